"""A clique problem with weights: its first bounds, its vertex order, and the searches in it."""

from functools import partial

import numpy as np

from cliquebound.graphs.system.lazy import cached_property
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.problem import CliqueProblem
from cliquebound.optimized.cliques.weighted.local_search import LocalSearch
from cliquebound.optimized.cliques.weighted.ordering import peeling_order
from cliquebound.optimized.cliques.weighted.worker import Space
from cliquebound.optimized.engine.matrices import Indices, submatrix
from cliquebound.optimized.engine.orderings import greedy_clique
from cliquebound.optimized.search.pool import WorkerPool
from cliquebound.optimized.search.steps import Steps, detached, time_slices
from cliquebound.optimized.search.subproblem import Subproblem


class WeightedProblem(CliqueProblem):
    """A clique problem whose vertices have positive integer weights."""

    def _initialise(self) -> None:
        assert self.bounds.weights is not None
        self._weights: Indices = self.bounds.weights
        self.clique = greedy_clique(self.adjacent, np.argsort(-self._weights, kind="stable"))
        self.bounds.offer(self.clique)
        self.bounds.tighten(int(self._weights.sum()))
        tries = self.context.options.tries_first
        self.first_try = tries * tuning.SHORTEST_SLICE
        self.second_try = tries * tuning.WEIGHTED_TRY_PER_VERTEX * self.order
        self.setup_ticks = tuning.WEIGHTED_SETUP_PER_VERTEX * self.order

    @cached_property
    def _ordered(self) -> tuple[Space, Subproblem]:
        """The graph in search order, and the bounds in that numbering."""
        options, order = self.context.options, peeling_order(self.adjacent, self._weights)
        self.bounds.offer(greedy_clique(self.adjacent, order))
        graph = submatrix(self.adjacent, order), self._weights[order]
        splits_at = self.second_try * tuning.WEIGHTED_WORK_PER_TICK
        space = Space(*graph, options.conflicts, options.narrowing is not False, splits_at)
        return space, self.bounds.renumbered(order)

    def local_search(self) -> Steps:
        space, bounds = self._ordered
        search = LocalSearch(space.adjacent, space.weights, self.context.options.seed)
        for ticks in time_slices():
            work = ticks * tuning.WEIGHTED_WORK_PER_TICK
            bounds.offer((yield from detached(partial(search.run, work))))
            yield ticks

    def _first_pool(self) -> WorkerPool:
        space, bounds = self._ordered
        cost = 1 / tuning.WEIGHTED_WORK_PER_TICK
        pool = WorkerPool(space, np.arange(self.order), bounds, self.context.monitor, cost)
        pool.bound_root()
        return pool
