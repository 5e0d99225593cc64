"""The search that this thread is running, for slow steps far below it."""

from collections.abc import Iterator
from contextvars import ContextVar
from typing import Protocol


class Timekeeper(Protocol):
    def check(self) -> None: ...
    def leave_out(self, seconds: float) -> None: ...


RUNNING: ContextVar[Timekeeper | None] = ContextVar("running", default=None)


def checkpoint() -> None:
    """Let the running search, if there is one, report progress and be stopped."""
    if monitor := RUNNING.get():
        monitor.check()


def in_slices(count: int, size: int = 512) -> Iterator[slice]:
    """Slices of `count` rows, with a checkpoint between each two."""
    for start in range(0, count, size):
        if start:
            checkpoint()
        yield slice(start, min(start + size, count))


def in_steps(count: int, size: int = 512) -> Iterator[int]:
    """Like `range`, with a checkpoint after each `size`."""
    return (step for part in in_slices(count, size) for step in range(part.start, part.stop))
