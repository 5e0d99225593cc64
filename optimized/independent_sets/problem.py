"""The problem that the subsolvers for independent sets share: one irreducible component."""

from collections.abc import Callable
from typing import NamedTuple

from cliquebound.graphs import Graph
from cliquebound.graphs.limits import MAX_DENSE_VERTICES
from cliquebound.graphs.system.lazy import cached_property
from cliquebound.optimized import tuning
from cliquebound.optimized.independent_sets.clique_partition import CliquePartition
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.steps import Steps
from cliquebound.optimized.search.subproblem import Subproblem


class LpEstimate(NamedTuple):
    """The LP's `value` as its first-order method estimates it, which proves nothing.

    `previous_bound` is the upper bound that the component had before the LP began.
    """

    previous_bound: int
    value: int


class Component:
    """A graph to be searched, with its bounds and all else that its subsolvers share.

    `degree` is the mean degree. `search_dense` makes the search for a dense graph that is left
    below a branch. It is passed in, because the table of subsolvers imports the branching.
    """

    def __init__(
        self,
        graph: Graph,
        bounds: Subproblem,
        context: Context,
        search_dense: Callable[[Graph, Subproblem, Context], Steps],
    ) -> None:
        self.graph, self.bounds, self.context = graph, bounds, context
        self.search_dense, self.is_weighted = search_dense, bounds.weights is not None
        self.order, self.degree = graph.order, 2 * graph.size / graph.order
        self.lp_estimate: LpEstimate | None = None

    @cached_property
    def partition(self) -> CliquePartition:
        """A partition into cliques, for a graph without weights. Making it tightens the bounds."""
        self.bound_by(partition := CliquePartition(self.graph, self.context.options.seed))
        return partition

    def bound_by(self, partition: CliquePartition) -> None:
        """Lower the upper bound to the number of cliques, and log the proof if one is kept."""
        self.bounds.tighten(partition.total)
        if self.bounds.log:
            partition.note(self.bounds.log)


def suits_cliques(graph: Graph, bounds: Subproblem, has_structure: Callable[[], bool]) -> bool:
    """Whether to search for cliques in the complement, and not to branch and reduce.

    That suits a graph so dense that the rules will find little below a branch, and a small one with
    weights. `has_structure` is called only at a density where the answer depends on it.
    """
    density = 2 * graph.size / graph.order**2
    if graph.order > MAX_DENSE_VERTICES:
        return False
    if bounds.weights is not None:
        return graph.order <= tuning.SLOW_SETUP_ORDER or density >= tuning.WEIGHTED_CLIQUES_DENSITY
    least = tuning.CLIQUES_DENSITY
    return density >= 2 * least or (density >= least and not has_structure())


def is_close(upper: int, bounds: Subproblem) -> bool:
    """Whether an upper bound is close to the incumbent, which is a sign of structure."""
    return upper <= tuning.CLOSE_BOUND_RATIO * bounds.lower
