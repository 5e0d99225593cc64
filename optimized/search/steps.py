"""Resumable searches (`Steps`), and the ticks in which their effort is counted.

A *tick* is about one look at an arc, or five nanoseconds. Ticks are counted and not timed, so a
search in one thread is deterministic.

A search is a generator, which can be paused wherever it yields. It yields one of three things:

- the ticks that it has spent since it last yielded ticks;
- another search, which is run to its end first, so that no depth overflows Python's stack;
- a call of a kernel that may run in another thread, by way of `detached`.
"""

from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from typing import TypeAlias, TypeVar

from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import tuning

TICKS_PER_SECOND = 200_000_000

Value = TypeVar("Value")
Call: TypeAlias = Callable[[], object]
Step: TypeAlias = "int | Call | Steps"
Steps: TypeAlias = Generator[Step, None, None]


def slice_after(spent: int) -> int:
    """Return the ticks of the next time slice of a search that has `spent` so many.

    Time slices start small and grow, so that a short search is not held up by the others.
    """
    return min(max(spent // 2, tuning.SHORTEST_SLICE), tuning.LONGEST_SLICE)


def time_slices() -> Iterator[int]:
    """Yield the ticks of each of a search's time slices, without end."""
    spent = 0
    while True:
        yield (ticks := slice_after(spent))
        spent += ticks


def detached(call: Callable[[], Value]) -> Generator[Call, None, Value]:
    """Have the scheduler make a call, perhaps in another thread, and return the call's value.

    Use it as ``value = yield from detached(call)``. The call must touch nothing that other searches
    use.
    """
    values: list[Value] = []
    yield lambda: values.append(call())
    return values[0]


class Resumable:
    """A search that runs some ticks at a time, and appears in the statistics under its `name`."""

    def __init__(
        self, steps: Steps, monitor: Monitor, name: str | None = None, shows_inner: bool = False
    ) -> None:
        self._stack, self._monitor, self._entry = [steps], monitor, (name, shows_inner)
        self._held: Call | None = None

    @property
    def is_over(self) -> bool:
        return not self._stack

    def run(
        self, ticks: float, is_needless: Callable[[], bool] = bool, holds_calls: bool = False
    ) -> int:
        """Go on for at least so many `ticks`, or to the end. Return the ticks spent.

        The search pauses early once `is_needless` returns True. With `holds_calls` it also pauses
        at a detached call, which `take_call` hands out.
        """
        stack, monitor, spent = self._stack, self._monitor, 0
        outer = monitor.tally.enter(*self._entry)
        try:
            while stack and spent < ticks and not (self._held or is_needless()):
                if (step := next(stack[-1], None)) is None:
                    stack.pop()
                elif isinstance(step, int):
                    spent += step
                    monitor.check()
                elif not callable(step):
                    stack.append(step)
                elif holds_calls:
                    self._held = step
                else:
                    step()
        finally:
            monitor.tally.leave(outer, spent)
        return spent

    def take_call(self) -> Call | None:
        """Return the call at which the search has paused, if any. Make it before the next `run`."""
        call, self._held = self._held, None
        return call

    def close(self) -> None:
        """End the search where it is. Its `finally` clauses run, the innermost first."""
        while self._stack:
            self._stack.pop().close()


def named_steps(name: str, steps: Steps, monitor: Monitor, shows_inner: bool = False) -> Steps:
    """Return the same search, under a `name` of its own in the statistics."""
    with closing(Resumable(steps, monitor, name, shows_inner)) as search:
        while not search.is_over:
            yield search.run(tuning.SHORTEST_SLICE)


def run_to_the_end(steps: Steps, monitor: Monitor) -> None:
    with closing(Resumable(steps, monitor)) as search:
        search.run(float("inf"))
