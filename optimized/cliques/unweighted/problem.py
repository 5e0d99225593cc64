"""A clique problem without weights: its first bounds, its core, and the searches of that core."""

from functools import partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from cliquebound.graphs.system.lazy import cached_property
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.first_bounds import first_bounds
from cliquebound.optimized.cliques.problem import CliqueProblem
from cliquebound.optimized.cliques.unweighted.local_search import LocalSearch
from cliquebound.optimized.cliques.unweighted.worker import Space
from cliquebound.optimized.engine.matrices import Indices, Matrix, submatrix
from cliquebound.optimized.search.pool import WorkerPool
from cliquebound.optimized.search.steps import Steps, detached, time_slices
from cliquebound.optimized.search.subproblem import Subproblem


class Core(NamedTuple):
    """The vertices that have enough neighbours for a better clique, in degeneracy order."""

    adjacent: Matrix
    bounds: Subproblem


class UnweightedProblem(CliqueProblem):
    """A clique problem without weights.

    `colours` is the number of colours in the first colouring. `classes` is a better colouring of
    the core, once one is found, and `is_constraint_problem` says whether it suits forward checking.
    """

    def _initialise(self) -> None:
        bounds, self._first_bounds = self.bounds, first_bounds(self.adjacent)
        self.clique, self.colours = self._first_bounds.clique, self._first_bounds.colours
        self.classes, self.is_constraint_problem = list[Indices](), False
        bounds.offer(self.clique)
        bounds.tighten(self.colours)
        if bounds.log:
            bounds.log.note_classes(self._first_bounds.classes())
        self._node_ticks = _ticks_per_node(self.order, max(len(self.clique), bounds.lower))
        tries = self.context.options.tries_first
        self.first_try = tries * self._node_ticks * tuning.FIRST_TRY_NODES
        self.setup_ticks = self._node_ticks * tuning.SETUP_NODES_PER_VERTEX * self.order
        self.second_try = max(self.first_try, tries * self.setup_ticks * 5 // 8)

    @cached_property
    def core(self) -> Core:
        """The subgraph that can still hold a better clique.

        It is not empty, for otherwise the first colouring would have closed the bounds.
        """
        order, is_kept = self._first_bounds.order, self._first_bounds.reach > self.bounds.lower
        kept, peeled = order[is_kept], order[~is_kept][::-1]
        self.context.monitor.tally.note_removed("low degree", len(peeled))
        return Core(submatrix(self.adjacent, kept), self.bounds.renumbered(kept, peeled))

    def new_pool(self, order: Indices | None = None, blocks: tuple[int, ...] = ()) -> WorkerPool:
        """Return a search of the core in this `order`, with the block bound if there are `blocks`.

        `blocks` has the sizes of the runs of consecutive vertices that form the blocks.
        """
        (adjacent, bounds), options = self.core, self.context.options
        names = np.arange(len(adjacent)) if order is None else order
        adjacent = adjacent if order is None else submatrix(adjacent, order)
        space = Space(
            adjacent, blocks, options.infra_chromatic is not False, options.reordering is not False
        )
        cost = self._node_ticks * (tuning.NODES_PER_BLOCK_NODE if blocks else 1)
        return WorkerPool(space, names, bounds, self.context.monitor, cost)

    def local_search(self) -> Steps:
        adjacent, bounds = self.core
        search = LocalSearch(adjacent, self.context.options.seed)
        first = min(tuning.FIRST_MOVES_PER_VERTEX * len(adjacent), search.most_moves)
        later = (
            min(ticks // search.ticks_per_move + 1, search.most_moves) for ticks in time_slices()
        )
        for moves in chain([first], later):
            bounds.catch_up()
            bounds.offer((yield from detached(partial(search.run, moves, bounds.upper))))
            yield max(moves * search.ticks_per_move, tuning.SHORTEST_SLICE)

    def _first_pool(self) -> WorkerPool:
        return self.new_pool()


def _ticks_per_node(order: int, clique_size: int) -> int:
    """The cost of a node of branch and bound, as fitted to the benchmark graphs."""
    return 30 + order // 12 + clique_size**2 // 4
