"""The driver for independent sets: it chooses the route that a graph takes.

A small graph first gets the fast path, a short search in Python for cliques of its complement. A
graph whose degrees are too high for the reduction rules goes straight to the subsolvers. Any other
is reduced and split by `decomposition`. Those modules load kernels, so they are imported only when
needed.
"""

from cliquebound.graphs import Graph, complement
from cliquebound.graphs.limits import MAX_DENSE_VERTICES
from cliquebound.graphs.system.checkpoints import not_timed
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.fast_path import fast_path
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.steps import Steps
from cliquebound.optimized.search.subproblem import Subproblem


def solve_independent_sets(graph: Graph, bounds: Subproblem, context: Context) -> Steps:
    """Search for a maximum (weight) independent set, until the `bounds` meet."""
    bounds.offer(())  # A lower bound may be negative.
    weights = bounds.weights
    is_trivial = bounds.is_solved or not graph.order or (weights is not None and not weights.any())
    if not (is_trivial or _takes_fast_path(graph, bounds, context)):
        with not_timed():
            from cliquebound.optimized.independent_sets.decomposition import reduce_and_solve
            from cliquebound.optimized.independent_sets.subsolvers import search_component

        is_reduced = context.options.tries_first and _is_irreducible(graph, bounds)
        search = search_component if is_reduced else reduce_and_solve
        # The clique solver must not hand a complement from here back to this driver.
        yield from search(graph, bounds, context.with_options(complement=False))
    bounds.tighten(0)


def _takes_fast_path(graph: Graph, bounds: Subproblem, context: Context) -> bool:
    """Run the fast path if the graph is small enough. Return whether that solved it."""
    most = tuning.FAST_PATH_ORDER if bounds.weights is None else tuning.FAST_PATH_NON_NEIGHBOURS
    is_due = graph.order <= most and context.options.uses_fast_path
    return is_due and fast_path(complement(graph), bounds.complement(), context)


def _is_irreducible(graph: Graph, bounds: Subproblem) -> bool:
    """Whether every vertex has so many neighbours that the rules would find nothing."""
    least = max(tuning.IRREDUCIBLE_DEGREE, tuning.IRREDUCIBLE_FRACTION * graph.order)
    is_dense = bounds.weights is None or 2 * graph.size > tuning.LP_DENSITY * graph.order**2
    return is_dense and graph.order <= MAX_DENSE_VERTICES and graph.degrees().min() >= least
