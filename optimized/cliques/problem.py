"""A clique problem on an adjacency matrix, with all that its subsolvers share."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cliquebound.graphs.system.lazy import cached_property
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.automorphisms import Group
from cliquebound.optimized.engine.matrices import Indices, Matrix, submatrix
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.pool import WorkerPool
from cliquebound.optimized.search.steps import Steps
from cliquebound.optimized.search.subproblem import Subproblem


class Branch(NamedTuple):
    """A branch of orbital branching, which takes the vertex `pivot`.

    Vertex i of the branch is `names[i]` in the problem above. ``without_edges(vertex, others)``
    removes those edges and their orbits from that problem's graph, and returns its matrix.
    """

    pivot: int
    names: Indices
    without_edges: Callable[[int, Indices], Matrix]


class CliqueProblem(ABC):
    """An adjacency matrix, its bounds, and what the subsolvers have found out about it.

    The constructor offers a greedy `clique`. The rest is prepared when a subsolver first needs it.

    Branch and bound gets `first_try` ticks before the cheap tests for structure begin, and
    `second_try` ticks before the costly ones. Preparing such a search takes `setup_ticks`.

    `group` has the automorphisms, once they are found. `search_branch` returns the steps that solve
    a branch on an orbit, and the problem that it makes has that branch as `above`.
    """

    clique: list[int]
    first_try: int
    second_try: int
    setup_ticks: int

    def __init__(
        self,
        adjacent: Matrix,
        bounds: Subproblem,
        context: Context,
        search_branch: Callable[[Matrix, Subproblem, Context, Branch], Steps],
        above: Branch | None,
    ) -> None:
        self.adjacent, self.bounds, self.context = adjacent, bounds, context
        self.order, self.search_branch, self.above = len(adjacent), search_branch, above
        self.group, self.is_branching_on_orbits = Group(np.arange(0), []), False
        self._initialise()

    @cached_property
    def complement_degree(self) -> float:
        """The mean number of a vertex's non-neighbours."""
        return self.order - 1 - int(np.count_nonzero(self.adjacent)) / self.order

    @cached_property
    def had_close_bounds(self) -> bool:
        """Whether the bounds were close when this was first asked.

        The answer is kept, because the bounds of every long search are close towards its end.
        """
        return self.bounds.upper <= tuning.COMPLEMENT_BOUND_RATIO * self.bounds.lower

    @cached_property
    def complement_is_like_a_line_graph(self) -> bool:
        """Whether, in the complement, about two cliques hold all the neighbours of a vertex.

        The LP bound is then nearly exact, though no colouring bound is.
        """
        if self.order < tuning.LEAST_LP_ORDER or self.complement_degree > tuning.LP_DEGREE:
            return False
        sampled = range(0, self.order, self.order // tuning.SAMPLED_NEIGHBOURHOODS)
        others = sum(_independent_set_around(self.adjacent, vertex) - 1 for vertex in sampled)
        return self.complement_degree <= tuning.CLIQUES_PER_NEIGHBOURHOOD * others / len(sampled)

    @cached_property
    def pool(self) -> WorkerPool:
        """The branch-and-bound search. A subsolver with a better order or bound replaces it."""
        return self._first_pool()

    @abstractmethod
    def local_search(self) -> Steps:
        """Look for better cliques, without end."""

    @abstractmethod
    def _initialise(self) -> None:
        """Give the bounds their first values, and set the attributes that depend on the weights."""

    @abstractmethod
    def _first_pool(self) -> WorkerPool: ...


def _independent_set_around(adjacent: Matrix, vertex: int) -> int:
    """Return the size of a greedy independent set that contains `vertex`."""
    among, size = submatrix(adjacent, np.flatnonzero(~adjacent[vertex])), 0
    while among.any():
        fits = ~among[best := among.sum(axis=1).argmin()]
        fits[best] = False
        among, size = among[fits][:, fits], size + 1
    return size + len(among)
