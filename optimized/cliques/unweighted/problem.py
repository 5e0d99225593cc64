"""A clique problem without weights: its first bounds, its core, and the searches of that core."""

from functools import partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from cliquebound.graphs.system.lazy import cached_property
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.problem import CliqueProblem
from cliquebound.optimized.cliques.survey import survey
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
    """`colours` are those of the first colouring. `classes` is a better one of the core, if any.

    It `is_constraint_problem` if those classes suit forward checking.
    """

    def _survey(self) -> None:
        bounds, self._first_look = self.bounds, survey(self.adjacent)
        self.clique, self.colours = self._first_look.clique, self._first_look.colours
        self.classes, self.is_constraint_problem = list[Indices](), False
        bounds.offer(self.clique)
        bounds.tighten(self.colours)
        if bounds.log:
            bounds.log.note_classes(self._first_look.classes())
        self._node = _ticks_per_node(self.order, max(len(self.clique), bounds.lower))
        tries = self.context.options.tries_first
        self.first_try = tries * self._node * tuning.FIRST_TRY_NODES
        self.start = self._node * tuning.NODES_PER_VERTEX_OF_A_START * self.order
        self.second_try = max(self.first_try, tries * self.start * 5 // 8)

    @cached_property
    def core(self) -> Core:
        """It is not empty, for otherwise the first colouring would have closed the bounds."""
        order, is_kept = self._first_look.order, self._first_look.reach > self.bounds.lower
        kept, peeled = order[is_kept], order[~is_kept][::-1]
        self.context.monitor.tally.note_removed("low degree", len(peeled))
        return Core(submatrix(self.adjacent, kept), self.bounds.renumbered(kept, peeled))

    def new_pool(self, order: Indices | None = None, blocks: tuple[int, ...] = ()) -> WorkerPool:
        """A search of the core in another `order`, which may bound by `blocks` of those sizes."""
        (adjacent, bounds), options = self.core, self.context.options
        names = np.arange(len(adjacent)) if order is None else order
        adjacent = adjacent if order is None else submatrix(adjacent, order)
        space = Space(
            adjacent, blocks, options.absorbing is not False, options.reordering is not False
        )
        cost = self._node * (tuning.NODES_PER_BLOCK_NODE if blocks else 1)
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
