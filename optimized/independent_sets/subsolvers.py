"""The subsolvers for independent sets, and the table of which run on a component, and when.

`search/scheduler.py` explains the columns of the table, and `docs/subsolvers.md` its rows.
"""

from cliquebound.graphs import Graph, complement
from cliquebound.graphs.limits import MAX_DENSE_VERTICES
from cliquebound.graphs.system.checkpoints import not_timed
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.matrices import complement_of
from cliquebound.optimized.independent_sets import local_search, weighted_local_search
from cliquebound.optimized.independent_sets.branch_and_reduce import branch_and_reduce
from cliquebound.optimized.independent_sets.cdcl import learn_clauses
from cliquebound.optimized.independent_sets.narrow_order import follow_narrow_order
from cliquebound.optimized.independent_sets.problem import (
    Component,
    is_close,
    suits_cliques,
)
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.modules import contract_modules
from cliquebound.optimized.search.scheduler import ALONE, Row, Subsolver, always, schedule
from cliquebound.optimized.search.steps import Steps, time_slices
from cliquebound.optimized.search.subproblem import Subproblem


def search_component(graph: Graph, bounds: Subproblem, context: Context) -> Steps:
    """The search that runs the whole table on a graph which the rules cannot shrink."""
    component = Component(graph, bounds, context, _search_below_a_branch)
    return schedule(TABLE, component, bounds, context.options, context.monitor)


def _search_below_a_branch(graph: Graph, bounds: Subproblem, context: Context) -> Steps:
    """The search for a dense graph that branching has left: only the clique solver and the LP."""
    component = Component(graph, bounds, context, _search_below_a_branch)
    table = [row for row in TABLE if row.subsolver in (CLIQUES, LP)]
    return schedule(table, component, bounds, context.options, context.monitor)


def _improve_partition(component: Component) -> Steps:
    """Keep looking for a partition into fewer cliques, which lowers the upper bound."""
    for ticks in time_slices():
        component.partition.improve(ticks, component.bounds.lower)
        component.bound_by(component.partition)
        yield ticks


def _search_locally(component: Component) -> Steps:
    if component.is_weighted:
        return weighted_local_search.search_locally(
            component.graph, component.bounds, component.context.options.seed
        )
    return local_search.search_locally(
        component.graph, component.bounds, component.context.options.seed
    )


def _learn_clauses(component: Component) -> Steps:
    yield from learn_clauses(
        component.graph, component.partition, component.bounds, component.context.monitor
    )


def _solve_the_lp(component: Component) -> Steps:
    with not_timed():
        from cliquebound.optimized.independent_sets.lp.branch_and_cut import solve_by_lp

    return solve_by_lp(component)


def _search_for_cliques(component: Component) -> Steps:
    """Hand the complement to the clique solver: as a graph if it is sparse, else as a matrix."""
    is_sparse = component.degree > (1 - tuning.MATRIX_DENSITY) * component.order
    graph = complement(component.graph) if is_sparse else complement_of(component.graph.matrix())
    yield component.context.search(graph, component.bounds.complement())


def _contract_modules(component: Component) -> Steps:
    return contract_modules(component.graph, component.bounds, component.context, independent=True)


def _is_unweighted(component: Component) -> bool:
    return not component.is_weighted


def _has_no_log(component: Component) -> bool:
    return not component.bounds.log


def _fits_a_matrix(component: Component) -> bool:
    return component.order <= MAX_DENSE_VERTICES


PARTITION = Subsolver("clique_partition", _improve_partition, _is_unweighted)
LOCAL_SEARCH = Subsolver("local_search", _search_locally, is_detached=True)
LEARNING = Subsolver("learning", _learn_clauses, _is_unweighted, is_exact=True, is_detached=True)
BRANCHING = Subsolver("branch_and_reduce", branch_and_reduce, is_exact=True)
LP = Subsolver("lp", _solve_the_lp, is_exact=True)
NARROW_ORDER = Subsolver(
    "narrow_order", follow_narrow_order, _has_no_log, is_exact=True, is_detached=True
)
MODULES = Subsolver("modules", _contract_modules, _has_no_log, has_threads=True, shows_inner=True)
CLIQUES = Subsolver(
    "cliques",
    _search_for_cliques,
    _fits_a_matrix,
    is_exact=True,
    has_threads=True,
    shows_inner=True,
)


# When a row applies.


def has_structure(component: Component) -> bool:
    """Whether the graph is not too dense and its upper bound is close to the incumbent.

    Without weights, the partition into cliques must be close too.
    """
    if component.degree > tuning.LP_DENSITY * component.order or not is_close(
        component.bounds.upper, component.bounds
    ):
        return False
    return component.is_weighted or is_close(component.partition.total, component.bounds)


def is_dense(component: Component) -> bool:
    """Whether the clique solver is allowed, and suits the graph better than branching does."""
    is_allowed = component.context.options.cliques is not False
    return is_allowed and suits_cliques(
        component.graph, component.bounds, lambda: has_structure(component)
    )


def is_sparse(component: Component) -> bool:
    return not is_dense(component)


def is_promising(component: Component) -> bool:
    """Whether the graph is sparse or has structure, so that cheap searches may close the gap."""
    return is_sparse(component) or has_structure(component)


def has_tight_partition(component: Component) -> bool:
    """Whether the graph is promising, and the incumbent misses few cliques of the partition.

    Each choice of a vertex then forces others, which suits clause learning.
    """
    return (
        is_promising(component)
        and component.partition.total <= tuning.TIGHT_BOUND_RATIO * component.bounds.lower + 1
    )


def has_large_cliques(component: Component) -> bool:
    """Whether a small graph without weights has a partition that is loose but has large cliques.

    The rules fold little of such a graph, while the clique solver's bounds are strong on it.
    """
    if not is_small_and_unweighted(component) or has_tight_partition(component):
        return False
    return component.order >= tuning.LARGE_CLIQUE_SIZE * component.partition.total


def is_branchable(component: Component) -> bool:
    """Whether to run branch and reduce: on a sparse graph that is small, or as the last resort.

    Without weights each open node holds a copy of the graph, which limits its order.
    """
    is_last_resort = component.is_weighted or component.context.options.learning is False
    return is_sparse(component) and (component.order <= tuning.LARGEST_BRANCHED or is_last_resort)


def suits_the_lp(component: Component) -> bool:
    """Whether the graph is large and sparse enough for the LP to be worth a try."""
    most = min(tuning.LP_DEGREE, tuning.LP_DENSITY * component.order)
    return component.order >= tuning.LEAST_LP_ORDER and component.degree <= most


def is_weighted_and_promising(component: Component) -> bool:
    return component.is_weighted and is_promising(component)


def lacks_an_lp_bound(component: Component) -> bool:
    """Whether the graph suits the LP, and the first-order method has yet to give its estimate."""
    return component.lp_estimate is None and suits_the_lp(component)


def has_a_tight_lp(component: Component) -> bool:
    """Whether the LP's estimate closes at least half of the gap that was open before it."""
    return _gap_closed_by_the_lp(component) >= 1 / 2


def has_a_useful_lp(component: Component) -> bool:
    """Whether the LP's estimate closes at least a quarter of the gap that was open before it."""
    return _gap_closed_by_the_lp(component) >= 1 / 4


def is_sparse_with_an_lp(component: Component) -> bool:
    return component.lp_estimate is not None and is_sparse(component)


def _gap_closed_by_the_lp(component: Component) -> float:
    """The fraction of the gap that the LP's estimate closes; 0 if far from the incumbent."""
    if not component.lp_estimate:
        return 0
    (previous_bound, estimate), lower = component.lp_estimate, component.bounds.lower
    most = (
        tuning.TIGHT_BOUND_RATIO if is_dense(component) else tuning.CLOSE_BOUND_RATIO
    ) * lower + 1
    return (previous_bound - estimate) / max(previous_bound - lower, 1) if estimate <= most else 0


def is_small_and_unweighted(component: Component) -> bool:
    return component.order <= tuning.LARGEST_AS_CLIQUES and not component.is_weighted


# When a row starts or lapses.


def opening(_: Component) -> int:
    """The ticks of the opening, a short first phase of the search."""
    return tuning.OPENING_TICKS


def first_local_search(component: Component) -> int:
    """The ticks for which the local search with weights runs alone at the start."""
    return min(tuning.FIRST_LOCAL_TICKS_PER_EDGE * component.graph.size, 4 * tuning.OPENING_TICKS)


def first_lp_bound(component: Component) -> int:
    """The ticks that the other subsolvers get before the LP starts.

    That is about what the LP's first bound costs, and more in a dense graph. In a large graph with
    weights they seldom finish, so there the LP does not wait.
    """
    if component.is_weighted and component.order > tuning.SLOW_SETUP_ORDER:
        return 0
    cost = tuning.FIRST_LP_TICKS_PER_EDGE * component.graph.size + tuning.OPENING_TICKS // 8
    return 4 * cost if is_dense(component) else cost


def first_lp_solution(component: Component) -> int:
    """The ticks in which the simplex method should solve the root, and so first move its bound."""
    return 16 * (tuning.LONG_SEARCH_TICKS + tuning.FIRST_LP_TICKS_PER_EDGE * component.graph.size)


def start_of_cliques(component: Component) -> int:
    """The ticks that the clique solver waits, as preparing it takes time cubic in the order."""
    return component.order**3 // tuning.SETUP_CELLS_PER_TICK


# Rows that are due at the same time run in this order.
TABLE = (
    Row(LOCAL_SEARCH, is_weighted_and_promising, ALONE, limit=first_local_search),
    Row(PARTITION, is_promising, 1, limit=lambda _: 2 * tuning.OPENING_TICKS),
    Row(PARTITION, is_promising, 1 / 16, 1 / 2),
    Row(LEARNING, lambda component: is_sparse(component) and has_tight_partition(component), 4),
    Row(LEARNING, has_tight_partition, 1),
    Row(LEARNING, is_sparse, 1 / 16, 1 / 2),
    Row(LOCAL_SEARCH, is_promising, 1 / 2, limit=opening),
    Row(LOCAL_SEARCH, is_promising, 1 / 8, 1 / 2),
    Row(CLIQUES, is_dense, 2, 8),
    Row(CLIQUES, has_large_cliques, 8, after=start_of_cliques),
    Row(CLIQUES, is_small_and_unweighted, 1 / 2, after=start_of_cliques),
    Row(NARROW_ORDER, is_sparse, 2, after=lambda _: tuning.OPENING_TICKS // 2),
    Row(MODULES, always, ALONE, after=lambda _: tuning.OPENING_TICKS // 2),
    Row(LP, lacks_an_lp_bound, ALONE, after=first_lp_bound),
    Row(LP, has_a_tight_lp, 8, 32, limit=first_lp_solution),
    Row(LP, has_a_useful_lp, 1, 32),
    Row(LP, is_sparse_with_an_lp, 1 / 16, 4),
    Row(BRANCHING, is_branchable, 1 / 2),
)
