"""Probes: short searches that lower the upper bound by refuting ever lower targets.

A probe looks for a clique that exceeds its target. If there is none, the target is the new upper
bound. A target far above the optimum is refuted in a few nodes, and each lower one costs a little
more.
"""

import math
from functools import partial

from cliquebound.optimized import tuning
from cliquebound.optimized.search.pool import WorkerPool
from cliquebound.optimized.search.steps import Steps, detached
from cliquebound.optimized.search.subproblem import named
from cliquebound.optimized.search.worker import Outcome, SearchSpace


class Probes:
    """A series of probes in one search space.

    The `step` down to the next target doubles while probes are cheap, and halves otherwise.
    """

    def __init__(self, space: SearchSpace, step: int = 1) -> None:
        self._worker, self._root = space.worker(), space.root()
        self._target, self._step = 0, step
        self._nodes = self._earlier_nodes = 0

    def advance(self, lower: int, upper: int, work: int) -> tuple[Outcome, int]:
        """Do so much `work` on the current probe or a new one.

        Return the outcome and upper bound.
        """
        if self._worker.task is None or not lower <= self._target < upper:
            longest = (upper - lower) // tuning.FEWEST_PROBES
            self._target = upper - max(1, min(self._step, longest))
            self._worker.start(self._root)
        total = Outcome()
        # The kernel pauses by the clock, which must not change what a time slice does.
        while self._worker.task and total.work < work and self._target < upper:
            outcome = self._worker.advance(self._target, work - total.work)
            self._target, best = (
                max(self._target, outcome.value),
                outcome if outcome.clique else total,
            )
            total = best._replace(nodes=total.nodes + outcome.nodes, work=total.work + outcome.work)
        self._nodes += total.nodes
        if self._worker.task:
            return total, upper
        is_cheap = self._nodes <= max(self._earlier_nodes, self._root.candidates.bit_length())
        self._step = min(2 * self._step, upper) if is_cheap else max(1, (upper - self._target) // 2)
        self._nodes, self._earlier_nodes = 0, self._earlier_nodes + self._nodes
        return total, self._target


def probes_of(pool: WorkerPool) -> Probes:
    """Return probes that use the vertex order of the pool's search."""
    gap = pool.bounds.upper - pool.bounds.lower
    return Probes(
        pool.space, 1 if pool.bounds.weights is None else gap // tuning.WEIGHTED_PROBES + 1
    )


def probe_for(ticks: int, probes: Probes, pool: WorkerPool) -> Steps:
    """Probe for so many `ticks`, or until a probe ends, and report to the pool's bounds."""
    bounds, work = pool.bounds, pool.monitor.allowed(math.ceil(ticks / pool.ticks_per_work))
    bounds.catch_up()
    outcome, upper = yield from detached(partial(probes.advance, bounds.lower, bounds.upper, work))
    pool.monitor.nodes += outcome.nodes
    bounds.offer(named(pool.names, outcome.clique))
    bounds.tighten(upper)
    yield math.ceil((outcome.work + 1) * pool.ticks_per_work)


def probe_the_bound(pool: WorkerPool, colours: int) -> Steps:
    """Look briefly for a clique with a vertex of every colour, which local search can miss.

    With no slack in the bound, nearly every wrong branch is refuted at once.
    """
    bounds, upper = pool.bounds, pool.bounds.upper
    if colours > tuning.FIRST_PROBE_RATIO * bounds.lower or bounds.lower + 1 >= upper:
        return
    probes = probes_of(pool)
    left = int(tuning.FIRST_PROBE_NODES_PER_VERTEX * len(pool.names) * pool.ticks_per_work)
    while left > 0 and bounds.lower + 1 < bounds.upper == upper:
        yield from probe_for(min(left, tuning.LONGEST_SLICE), probes, pool)
        left -= tuning.LONGEST_SLICE
