"""Checkpoints: places in a slow step where the running search can report progress and stop.

The search's monitor is kept in a context variable, so that it need not be passed down to every
step. Outside a search, a checkpoint does nothing.
"""

from collections.abc import Iterator
from contextvars import ContextVar
from typing import Protocol


class Timekeeper(Protocol):
    """The part of a `Monitor` that checkpoints need."""

    @property
    def seconds(self) -> float: ...
    def check(self) -> None: ...
    def leave_out(self, seconds: float) -> None: ...


# The monitor of the search that this thread is running, if any.
RUNNING: ContextVar[Timekeeper | None] = ContextVar("running", default=None)


def checkpoint() -> None:
    """Let the running search, if there is one, report progress and be stopped."""
    if monitor := RUNNING.get():
        monitor.check()


class not_timed:  # noqa: N801 - used like a function
    """Leave a `with` block, such as an import, out of the running search's time."""

    def __enter__(self) -> None:
        self._monitor = RUNNING.get()
        self._started = self._monitor.seconds if self._monitor else 0

    def __exit__(self, *_: object) -> None:
        if self._monitor:
            self._monitor.leave_out(self._monitor.seconds - self._started)


def in_slices(count: int, size: int = 512) -> Iterator[slice]:
    """Yield slices of `size` that cover `range(count)`, with a checkpoint between each two."""
    for start in range(0, count, size):
        if start:
            checkpoint()
        yield slice(start, min(start + size, count))


def in_steps(count: int, size: int = 512) -> Iterator[int]:
    """Iterate over `range(count)`, with a checkpoint after every `size` steps."""
    return (step for part in in_slices(count, size) for step in range(part.start, part.stop))
