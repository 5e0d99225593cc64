"""`Monitor`, the bookkeeping around any search: its clock, limits, progress reports and result.

A search stops only at a checkpoint, which is a call of `Monitor.check`. `run_until_stopped` then
turns each kind of stop into an answer.
"""

import gc
import math
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from numbers import Real
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.monitoring.bounds import Bounds, Members
from cliquebound.graphs.monitoring.interrupts import (
    PromptInterrupts,
    deferring_interrupts,
    raise_noted_interrupt,
)
from cliquebound.graphs.remarks import log
from cliquebound.graphs.results.result import Interrupted, Progress, Result
from cliquebound.graphs.results.statistics import Tally
from cliquebound.graphs.system.checkpoints import RUNNING, not_timed
from cliquebound.graphs.system.machine import Exhausted, exhausted_resource

OnProgress = Callable[[Progress], None]
Answer = TypeVar("Answer")

# The least time between two calls of the `progress` function.
_SECONDS_BETWEEN_REPORTS = 0.1
# Above this many vertices, a stopped search that has an incumbent tries no greedy independent set.
# That would delay the stop, and the incumbent began as such a set.
_QUICK_GREEDY_ORDER = 100_000


class TimeUp(Exception):  # noqa: N818 - not an error: the search ends with what it has
    """Unwinds a search that has reached its time limit or another of its `Limits`."""


class StopSearch(TimeUp):
    """Raise this in a `progress` function to make the search return the best that it has found.

    Example:
        >>> from cliquebound import max_clique
        >>> def stop_at_four(state):
        ...     if state.size >= 4:
        ...         raise StopSearch
        >>> max_clique("c5:2", progress=stop_at_four).size
        4
    """


@deferring_interrupts
def run_until_stopped(search: Callable[[], object], conclude: Callable[[], Answer]) -> Answer:
    """Run `search` until it ends or is stopped, and then make the answer with `conclude`.

    After a limit the answer is returned. After Ctrl-C it is raised in an `Interrupted`, and after
    a lack of memory or threads in an `Exhausted`.
    """
    resource = None
    try:
        search()
    except TimeUp:
        pass
    except KeyboardInterrupt:
        raise Interrupted(conclude()) from None
    except Exception as error:
        if not (resource := exhausted_resource(error)):
            raise
    if not resource:
        return conclude()
    gc.collect()  # Only now has the traceback let go of the search's memory.
    raise Exhausted(resource, conclude())


def best_so_far(solver: Callable[[], Answer]) -> Answer:
    """Return the answer of `solver`, or its best until then if it runs out of memory or threads."""
    try:
        return solver()
    except Exhausted as stop:
        if stop.result is None:
            raise
        log.warning("the search stopped early, with its best answer so far: %s", str(stop))
        answer: Answer = replace(stop.result, ran_out_of=stop.resource)
        return answer


@dataclass(frozen=True)
class Limits:
    """A `progress` function that carries further stopping criteria, so any solver can take them.

    It passes progress on to `report`. The search stops at `nodes` nodes, or once `are_met` is true.
    """

    report: OnProgress | None
    nodes: int | None = None
    are_met: Callable[["Monitor"], bool] = lambda _: False

    def __call__(self, state: Progress) -> None:
        if self.report:
            self.report(state)

    def stop(self, monitor: "Monitor") -> bool:
        """Whether the search should stop now."""
        return (self.nodes is not None and monitor.nodes >= self.nodes) or self.are_met(monitor)


class Monitor(Bounds):
    """The bounds, clock and limits of one search for a clique or an `independent` set.

    The search keeps the bounds and `nodes` current, and calls `check` often. A search that sets
    `threshold` may skip the sets whose value does not exceed it. A search that `has_subsolvers`
    tells the `tally` which of them is running.
    """

    incumbent: Members

    def __init__(
        self,
        graph: Graph,
        time_limit: float | None = None,
        progress: OnProgress | None = None,
        clock: Callable[[], float] = time.perf_counter,
        *,
        weights: NDArray[np.int64] | None = None,
        independent: bool = False,
    ) -> None:
        if time_limit is not None and not (isinstance(time_limit, Real) and time_limit >= 0):
            raise InputError(f"the time limit must be 0 or more seconds, not {quoted(time_limit)}")
        self._limits = progress if isinstance(progress, Limits) else None
        progress = self._limits.report if self._limits else progress
        if progress and not callable(progress):
            raise InputError(f"progress must be a function, such as print, not {quoted(progress)}")
        self._graph, self._independent = graph, independent
        self._time_limit = math.inf if time_limit is None else time_limit
        self._progress = progress
        self._clock = clock
        self._started = clock()
        self._next_report = _SECONDS_BETWEEN_REPORTS
        if weights is not None:
            upper = int(weights.sum())
        else:
            upper = graph.order if independent else int(graph.degrees().max(initial=-1)) + 1
        super().__init__(upper, 0, weights)
        self.incumbent, self.nodes, self.threshold = (), 0, 0
        self.tally, self.has_subsolvers = Tally(self), False

    @property
    def seconds(self) -> float:
        return self._clock() - self._started

    @property
    def seconds_left(self) -> float:
        return max(self._time_limit - self.seconds, 0)

    def offer(self, members: Members) -> bool:
        if is_better := super().offer(members):
            self.tally.note_lower(self.lower)
        return is_better

    def tighten(self, bound: int) -> bool:
        if is_tighter := super().tighten(bound):
            self.tally.note_upper(self.upper)
        return is_tighter

    def allowed(self, work: int) -> int:
        """Cap an amount of `work` at the nodes that the node limit leaves, though not below 1.

        A node costs at least one unit of work.
        """
        if self._limits is None or self._limits.nodes is None:
            return work
        return min(work, max(self._limits.nodes - self.nodes, 1))

    def leave_out(self, seconds: float) -> None:
        """Subtract `seconds` from the time that the search is counted to have taken."""
        self._started += seconds

    def check(self) -> None:
        """A checkpoint: raise a noted interrupt, report progress, and raise `TimeUp` at a limit."""
        raise_noted_interrupt()
        seconds = self.seconds
        if self._progress and seconds >= self._next_report:
            self._next_report = seconds + _SECONDS_BETWEEN_REPORTS
            size, bound = len(self.incumbent), self.upper
            running = self.tally.running.name if self.has_subsolvers else None
            with PromptInterrupts():
                self._progress(Progress(size, bound, self.nodes, seconds, self._weight(), running))
        if seconds >= self._time_limit or (self._limits and self._limits.stop(self)):
            raise TimeUp

    def run(self, algorithm: str, search: Callable[[], object]) -> Result:
        """Run `search` and make its result. If `search` returns, that proves the incumbent optimal.

        With a `threshold`, it only proves that no set exceeds both the incumbent and the threshold.
        """

        def prove() -> None:
            with self:
                search()
            self.tighten(self.threshold)
            self.upper = max(self.upper, self.lower)

        return run_until_stopped(prove, partial(self._result, algorithm))

    def __enter__(self) -> None:
        """Make this the monitor that `checkpoints.checkpoint` calls within the `with` block."""
        self._outer = RUNNING.set(self)

    def __exit__(self, *_: object) -> None:
        RUNNING.reset(self._outer)

    def _weight(self) -> int | None:
        return None if self.weights is None else self.lower

    def _offer_greedy(self) -> None:
        with self, not_timed():
            from cliquebound.graphs.monitoring.greedy import greedy_clique, greedy_independent_set

        if not self._independent:
            self.offer(greedy_clique(self._graph, self.weights))
        elif self._graph.order <= _QUICK_GREEDY_ORDER or not len(self.incumbent):
            self.offer(greedy_independent_set(self._graph, self.weights))

    def _result(self, algorithm: str) -> Result:
        """Make the result. If a gap is left, a greedy answer is tried first."""
        if self.lower < self.upper:
            with suppress(MemoryError):
                self._offer_greedy()
        if self._graph.order and not len(self.incumbent):
            self.incumbent = [0 if self.weights is None else int(self.weights.argmax())]
            self.offer(self.incumbent)
        members = self.incumbent
        labels = self._graph.labels_of(
            sorted(members.tolist() if isinstance(members, np.ndarray) else members)
        )
        statistics = self.tally.entries() if self.has_subsolvers else []
        known = labels, self.lower, self.upper, self.nodes, self.seconds
        return Result(*known, algorithm, self._weight(), statistics=statistics)
