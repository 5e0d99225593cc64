"""The cores and memory that this process may use, and recognising when it has run out."""

import errno
import mmap
import os
from typing import Any, Literal

Resource = Literal["memory", "threads"]

# How Python and the dynamic loader word a lack of resources, for which neither has an error class.
_PHRASES: dict[str, Resource] = {
    "can't start new thread": "threads",
    "can't create new thread": "threads",
    "can't allocate lock": "memory",
    "failed to map segment": "memory",
    "cannot allocate memory": "memory",
    "bad_alloc": "memory",
}


class Exhausted(MemoryError):  # noqa: N818 - named like Interrupted
    """A search ran out of a `resource`. Its `result` holds what had been found.

    The public functions return that result. Code that relies on an optimum lets this error pass.
    """

    def __init__(self, resource: Resource, result: Any = None) -> None:
        super().__init__(resource, result)
        self.resource, self.result = resource, result

    def __str__(self) -> str:
        if self.resource == "threads":
            return "no further thread could be started, for lack of memory or by a limit on threads"
        return "the process ran out of memory"


def available_cores() -> int:
    """Return the number of cores that this process may run on."""
    has_affinity = hasattr(os, "sched_getaffinity")
    return len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1


def require_memory(size: int) -> None:
    """Raise `MemoryError` unless `size` more bytes can be allocated. No page is touched.

    Call this before native code that would abort the process for lack of memory.
    """
    try:
        mmap.mmap(-1, size, access=mmap.ACCESS_COPY).close()
    except OSError:
        raise MemoryError from None


def exhausted_resource(error: BaseException | None) -> Resource | None:
    """Return the resource whose lack caused the `error`, or None if it had another cause."""
    if isinstance(error, MemoryError):
        return error.resource if isinstance(error, Exhausted) else "memory"
    if not isinstance(error, RuntimeError | OSError | ImportError):
        return None
    if isinstance(error, OSError) and error.errno == errno.ENOMEM:
        return "memory"
    named = (resource for phrase, resource in _PHRASES.items() if phrase in str(error).lower())
    return next(named, None) or exhausted_resource(error.__cause__ or error.__context__)
