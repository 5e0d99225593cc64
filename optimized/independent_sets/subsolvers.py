"""The subsolvers for independent sets, and the table of which run on a component, and when."""

from cliquebound.graphs import Graph, complement
from cliquebound.graphs.limits import MAX_DENSE_VERTICES
from cliquebound.graphs.system.checkpoints import not_timed
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.matrices import complement_of
from cliquebound.optimized.independent_sets.branching import branch_and_reduce
from cliquebound.optimized.independent_sets.component import (
    Component,
    is_close,
    suits_cliques,
)
from cliquebound.optimized.independent_sets.narrow_order import follow_narrow_order
from cliquebound.optimized.independent_sets.unweighted import local_search
from cliquebound.optimized.independent_sets.unweighted.learning import learn_clauses
from cliquebound.optimized.independent_sets.weighted import local_search as weighted_local_search
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.modules import contract_modules
from cliquebound.optimized.search.scheduler import ALONE, Row, Subsolver, always, schedule
from cliquebound.optimized.search.steps import Steps, time_slices
from cliquebound.optimized.search.subproblem import Subproblem


def search_component(graph: Graph, bounds: Subproblem, context: Context) -> Steps:
    component = Component(graph, bounds, context, _search_below_a_branch)
    return schedule(TABLE, component, bounds, context.options, context.monitor)


def _search_below_a_branch(graph: Graph, bounds: Subproblem, context: Context) -> Steps:
    component = Component(graph, bounds, context, _search_below_a_branch)
    table = [row for row in TABLE if row.subsolver in (CLIQUES, LP)]
    return schedule(table, component, bounds, context.options, context.monitor)


def _improve_partition(own: Component) -> Steps:
    for ticks in time_slices():
        own.partition.improve(ticks, own.bounds.lower)
        own.bound_by(own.partition)
        yield ticks


def _search_locally(own: Component) -> Steps:
    if own.is_weighted:
        return weighted_local_search.search_locally(own.graph, own.bounds, own.context.options.seed)
    return local_search.search_locally(own.graph, own.bounds, own.context.options.seed)


def _learn_clauses(own: Component) -> Steps:
    yield from learn_clauses(own.graph, own.partition, own.bounds, own.context.monitor)


def _solve_the_lp(own: Component) -> Steps:
    with not_timed():
        from cliquebound.optimized.independent_sets.lp.search import solve_by_lp

    return solve_by_lp(own)


def _search_for_cliques(own: Component) -> Steps:
    """A complement that is sparse goes to the clique solver as a graph, and else as a matrix."""
    is_sparse = own.degree > (1 - tuning.MATRIX_DENSITY) * own.order
    graph = complement(own.graph) if is_sparse else complement_of(own.graph.matrix())
    yield own.context.search(graph, own.bounds.complement())


def _contract_modules(own: Component) -> Steps:
    return contract_modules(own.graph, own.bounds, own.context, independent=True)


def _is_unweighted(own: Component) -> bool:
    return not own.is_weighted


def _has_no_log(own: Component) -> bool:
    return not own.bounds.log


def _fits_a_matrix(own: Component) -> bool:
    return own.order <= MAX_DENSE_VERTICES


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


def has_structure(own: Component) -> bool:
    """The partition into cliques, or with weights any bound, is close to the incumbent."""
    if own.degree > tuning.LP_DENSITY * own.order or not is_close(own.bounds.upper, own.bounds):
        return False
    return own.is_weighted or is_close(own.partition.total, own.bounds)


def is_dense(own: Component) -> bool:
    is_allowed = own.context.options.cliques is not False
    return is_allowed and suits_cliques(own.graph, own.bounds, lambda: has_structure(own))


def is_sparse(own: Component) -> bool:
    return not is_dense(own)


def is_promising(own: Component) -> bool:
    """The graph is sparse or has structure, so that cheap searches may close the gap."""
    return is_sparse(own) or has_structure(own)


def has_tight_partition(own: Component) -> bool:
    """A large set misses few of the cliques, so each choice of a vertex forces others."""
    return is_promising(own) and own.partition.total <= tuning.TIGHT_BOUNDS * own.bounds.lower + 1


def has_large_cliques(own: Component) -> bool:
    """The rules fold little of such a graph, while the clique solver's bounds are strong on it."""
    if not is_small_and_unweighted(own) or has_tight_partition(own):
        return False
    return own.order >= tuning.LARGE_CLIQUE * own.partition.total


def is_branchable(own: Component) -> bool:
    """Without weights each open node holds a copy of the graph, which must therefore be small."""
    is_last_resort = own.is_weighted or own.context.options.learning is False
    return is_sparse(own) and (own.order <= tuning.LARGEST_BRANCHED or is_last_resort)


def suits_the_lp(own: Component) -> bool:
    most = min(tuning.LP_DEGREE, tuning.LP_DENSITY * own.order)
    return own.order >= tuning.LEAST_LP_ORDER and own.degree <= most


def is_weighted_and_promising(own: Component) -> bool:
    return own.is_weighted and is_promising(own)


def lacks_an_lp_bound(own: Component) -> bool:
    return own.lp_estimate is None and suits_the_lp(own)


def has_a_tight_lp(own: Component) -> bool:
    """The LP's estimate closes half of the gap that it found."""
    return _promise_of_the_lp(own) >= 1 / 2


def has_a_useful_lp(own: Component) -> bool:
    return _promise_of_the_lp(own) >= 1 / 4


def is_sparse_with_an_lp(own: Component) -> bool:
    return own.lp_estimate is not None and is_sparse(own)


def _promise_of_the_lp(own: Component) -> float:
    """The part of the gap that its estimate closes, or 0 if that is far from the incumbent."""
    if not own.lp_estimate:
        return 0
    (rival, estimate), lower = own.lp_estimate, own.bounds.lower
    most = (tuning.TIGHT_BOUNDS if is_dense(own) else tuning.CLOSE_BOUNDS) * lower + 1
    return (rival - estimate) / max(rival - lower, 1) if estimate <= most else 0


def is_small_and_unweighted(own: Component) -> bool:
    return own.order <= tuning.LARGEST_AS_CLIQUES and not own.is_weighted


# When a row starts or lapses.


def opening(_: Component) -> int:
    return tuning.OPENING


def first_local_search(own: Component) -> int:
    return min(tuning.FIRST_LOCAL_TICKS_PER_EDGE * own.graph.size, 4 * tuning.OPENING)


def first_lp_bound(own: Component) -> int:
    """The others first get about what the LP's first bound costs, and more in a dense graph.

    In a large graph with weights they seldom finish, so there the LP does not wait.
    """
    if own.is_weighted and own.order > tuning.SLOW_START_ORDER:
        return 0
    cost = tuning.FIRST_LP_TICKS_PER_EDGE * own.graph.size + tuning.OPENING // 8
    return 4 * cost if is_dense(own) else cost


def first_lp_solution(own: Component) -> int:
    """Enough for the simplex method to solve the root, which is when its bound first moves."""
    return 16 * (tuning.LONG_SEARCH + tuning.FIRST_LP_TICKS_PER_EDGE * own.graph.size)


def start_of_cliques(own: Component) -> int:
    """Preparing a search for cliques takes time cubic in the order."""
    return own.order**3 // tuning.CELLS_PER_TICK_OF_A_START


# Rows that are due at the same time run in this order.
TABLE = (
    Row(LOCAL_SEARCH, is_weighted_and_promising, ALONE, limit=first_local_search),
    Row(PARTITION, is_promising, 1, limit=lambda _: 2 * tuning.OPENING),
    Row(PARTITION, is_promising, 1 / 16, 1 / 2),
    Row(LEARNING, lambda own: is_sparse(own) and has_tight_partition(own), 4),
    Row(LEARNING, has_tight_partition, 1),
    Row(LEARNING, is_sparse, 1 / 16, 1 / 2),
    Row(LOCAL_SEARCH, is_promising, 1 / 2, limit=opening),
    Row(LOCAL_SEARCH, is_promising, 1 / 8, 1 / 2),
    Row(CLIQUES, is_dense, 2, 8),
    Row(CLIQUES, has_large_cliques, 8, after=start_of_cliques),
    Row(CLIQUES, is_small_and_unweighted, 1 / 2, after=start_of_cliques),
    Row(NARROW_ORDER, is_sparse, 2, after=lambda _: tuning.OPENING // 2),
    Row(MODULES, always, ALONE, after=lambda _: tuning.OPENING // 2),
    Row(LP, lacks_an_lp_bound, ALONE, after=first_lp_bound),
    Row(LP, has_a_tight_lp, 8, 32, limit=first_lp_solution),
    Row(LP, has_a_useful_lp, 1, 32),
    Row(LP, is_sparse_with_an_lp, 1 / 16, 4),
    Row(BRANCHING, is_branchable, 1 / 2),
)
