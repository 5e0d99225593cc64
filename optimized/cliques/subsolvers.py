"""The subsolvers for cliques, and the table that says which run on a matrix, and when."""

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import not_timed
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.orbital_branching import branch_on_orbits, find_automorphisms
from cliquebound.optimized.cliques.problem import CliqueProblem
from cliquebound.optimized.cliques.unweighted.blocks import bound_by_blocks
from cliquebound.optimized.cliques.unweighted.colour_order import (
    improve_colouring,
    order_by_colours,
)
from cliquebound.optimized.cliques.unweighted.forward_checking import forward_checking
from cliquebound.optimized.cliques.unweighted.problem import UnweightedProblem
from cliquebound.optimized.engine.matrices import complement_of
from cliquebound.optimized.search.modules import contract_modules
from cliquebound.optimized.search.probes import probe_for, probe_the_bound, probes_of
from cliquebound.optimized.search.scheduler import ALONE, Row, Subsolver, always
from cliquebound.optimized.search.steps import Steps, slice_after, time_slices
from cliquebound.optimized.search.subproblem import Subproblem


def problem_of(bounds: Subproblem) -> type[CliqueProblem]:
    """Return the class of problem for these bounds, which is weighted if they are."""
    if bounds.weights is None:
        return UnweightedProblem
    with not_timed():
        from cliquebound.optimized.cliques.weighted.problem import WeightedProblem

    return WeightedProblem


def _is_unweighted(problem: CliqueProblem) -> bool:
    return problem.bounds.weights is None


def _is_weighted(problem: CliqueProblem) -> bool:
    return problem.bounds.weights is not None


def _has_no_log(problem: CliqueProblem) -> bool:
    return not problem.bounds.log


def _allows_format_3(problem: CliqueProblem) -> bool:
    return not problem.bounds.log or problem.bounds.log.allows_format_3


def branch_and_bound(problem: CliqueProblem) -> Steps:
    """Run the problem's worker pool, one time slice at a time.

    The search starts on one thread. Once it has run for `second_try` ticks, it uses all threads, or
    is offered to `search_elsewhere`, such as a cluster.
    """
    options, spent, offered = problem.context.options, 0, None
    while True:
        pool, is_long = problem.pool, spent >= problem.second_try
        pool.bounds.catch_up()
        if is_long and options.search_elsewhere and pool is not offered:
            offered = pool
            yield from options.search_elsewhere(pool) or ()
        if pool.bounds.is_solved:
            return
        if is_long and options.threads > 1:
            ticks = pool.run(min(max(spent, 1), tuning.LONG_SEARCH_TICKS), options.threads)
        else:
            ticks = pool.run(slice_after(spent))
        spent += ticks
        yield ticks


def probes(problem: CliqueProblem) -> Steps:
    """Lower the upper bound step by step. The probes restart when the pool is replaced."""
    pool, own = problem.pool, probes_of(problem.pool)
    for ticks in time_slices():
        if pool is not problem.pool:
            pool, own = problem.pool, probes_of(problem.pool)
        yield from probe_for(ticks, own, pool)


def _search_the_complement(problem: CliqueProblem) -> Steps:
    """Hand the complement of the graph to the solver for independent sets."""
    graph = Graph.from_matrix(complement_of(problem.adjacent))
    yield problem.context.search(graph, problem.bounds.complement(), independent=True)


def _check_forward(problem: UnweightedProblem) -> Steps:
    """Run forward checking, if the improved colouring suits it."""
    yield from improve_colouring(problem)
    if problem.is_constraint_problem:
        yield from forward_checking(*problem.core, problem.classes, problem.context.monitor)


def _first_probe(problem: UnweightedProblem) -> Steps:
    yield from probe_the_bound(problem.pool, problem.colours)


LOCAL_SEARCH = Subsolver("local_search", lambda problem: problem.local_search(), is_detached=True)
BRANCH_AND_BOUND = Subsolver("branch_and_bound", branch_and_bound, is_exact=True, has_threads=True)
FIRST_PROBE = Subsolver("first_probe", _first_probe, _is_unweighted, "probes")
PROBES = Subsolver("probes", probes, is_detached=True)
COLOURING = Subsolver("colouring", improve_colouring, _is_unweighted)
COLOUR_ORDER = Subsolver("colour_order", order_by_colours, _is_unweighted)
CONSTRAINTS = Subsolver(
    "constraints", _check_forward, _is_unweighted, is_exact=True, is_detached=True
)
BLOCKS = Subsolver("blocks", bound_by_blocks, _is_unweighted)
MODULES = Subsolver(
    "modules",
    lambda p: contract_modules(p.adjacent, p.bounds, p.context),
    _has_no_log,
    has_threads=True,
    shows_inner=True,
)
AUTOMORPHISMS = Subsolver("automorphisms", find_automorphisms, _allows_format_3, "symmetry")
SYMMETRY = Subsolver(
    "symmetry", branch_on_orbits, _allows_format_3, is_exact=True, has_threads=True
)
COMPLEMENT = Subsolver(
    "complement", _search_the_complement, _allows_format_3, has_threads=True, shows_inner=True
)


# The conditions under which a row of the table applies.


def is_nearly_complete(problem: CliqueProblem) -> bool:
    """Whether the graph is large and misses so few edges that any search for cliques is slow."""
    if problem.order >= tuning.COMPLEMENT_ORDER:
        return problem.complement_degree <= _sparse_density(problem) * problem.order
    return problem.order >= tuning.SLOW_SETUP_ORDER and has_sparsest_complement(problem)


def has_sparsest_complement(problem: CliqueProblem) -> bool:
    """Whether so few edges are missing that blocks would only be the complement's components."""
    return problem.complement_degree <= tuning.SPARSEST_COMPLEMENT_DEGREE


def suits_the_complement(problem: CliqueProblem) -> bool:
    """Whether the solver for independent sets is likely to do better on the complement.

    That is so if the complement is sparse, the bounds are close, or the complement is like a line
    graph.
    """
    order, degree = problem.order, problem.complement_degree
    if degree > tuning.LP_DENSITY * order or may_skip_a_class(problem):
        return False
    is_sparse = degree <= max(tuning.SPARSE_COMPLEMENT_DEGREE, _sparse_density(problem) * order)
    if is_sparse or problem.had_close_bounds:
        return True
    return len(problem.group.orbits) != 1 and problem.complement_is_like_a_line_graph


def may_skip_no_class(problem: CliqueProblem) -> bool:
    """Whether this is a constraint problem whose upper bound is its number of classes."""
    return _classes_to_skip(problem) == 0


def may_skip_a_class(problem: CliqueProblem) -> bool:
    """Whether this is a constraint problem with at most one class more than its upper bound."""
    return _classes_to_skip(problem) in (0, 1)


def has_orbits(problem: CliqueProblem) -> bool:
    """Whether automorphisms were found that put some vertices in the same orbit."""
    return 0 < len(problem.group.orbits) < problem.order


def has_many_orbits(problem: CliqueProblem) -> bool:
    """Whether the orbits are many or unknown, or a certificate delays orbital branching.

    Otherwise orbital branching will do better than any bound.
    """
    are_few = 0 < len(problem.group.orbits) <= tuning.FEW_ORBITS_PER_VERTEX * problem.order
    return not are_few or _try_for_format_2(problem) > 0


def is_plain_search(problem: CliqueProblem) -> bool:
    """Whether orbital branching, whose branches have their own subsolvers, has not begun."""
    return not problem.is_branching_on_orbits


def has_room_for_probes(problem: CliqueProblem) -> bool:
    """Whether the gap exceeds 1, and the problem is not a branch on an orbit.

    In such a branch, a lower upper bound would tell the caller nothing.
    """
    return problem.bounds.lower + 1 < problem.bounds.upper and not problem.above


def tries_first(problem: CliqueProblem) -> bool:
    return problem.context.options.tries_first


# The ticks after which a row starts, or to which it is limited.


def first_try(problem: CliqueProblem) -> int:
    return problem.first_try


def second_try(problem: CliqueProblem) -> int:
    """The ticks before the costly tests for structure.

    They wait much longer in a constraint problem, where forward checking is often by far the
    fastest.
    """
    return problem.second_try + 2 * tuning.LONG_SEARCH_TICKS * may_skip_no_class(problem)


def brief_try(problem: CliqueProblem) -> int:
    """The ticks before a very sparse complement goes to the solver for independent sets."""
    return problem.second_try + _try_for_format_2(problem) // 32


def long_try(problem: CliqueProblem) -> int:
    """The ticks before any other suitable complement goes to the solver for independent sets."""
    return problem.second_try + tuning.LONG_SEARCH_TICKS + _try_for_format_2(problem)


def start_of_each_orbit(problem: CliqueProblem) -> int:
    """The ticks before orbital branching begins.

    It has to prepare a search for each orbit, so the plain search first gets as many ticks as that
    would take.
    """
    starts = len(problem.group.orbits) * problem.setup_ticks
    return problem.second_try + starts + _try_for_format_2(problem)


def opening(_: CliqueProblem) -> int:
    """The ticks for which the local search gets its larger share of the time."""
    return tuning.OPENING_TICKS // 4


# Rows that are due at the same time run in this order.
TABLE = (
    Row(COMPLEMENT, is_nearly_complete, ALONE),
    Row(LOCAL_SEARCH, lambda p: _is_unweighted(p) and is_plain_search(p), 1 / 8, limit=opening),
    Row(LOCAL_SEARCH, _is_weighted, 1 / 2, after=first_try, limit=opening),
    Row(LOCAL_SEARCH, is_plain_search, 1 / 24, after=first_try),
    Row(FIRST_PROBE, tries_first, ALONE),
    Row(COLOURING, always, ALONE, after=first_try),
    Row(COLOUR_ORDER, always, ALONE, after=first_try),
    Row(CONSTRAINTS, may_skip_no_class, 16, after=first_try),
    Row(CONSTRAINTS, may_skip_a_class, 1 / 8, after=first_try),
    Row(MODULES, always, ALONE, after=second_try),
    Row(COMPLEMENT, has_sparsest_complement, ALONE, after=brief_try),
    Row(AUTOMORPHISMS, always, ALONE, after=second_try),
    Row(BLOCKS, has_many_orbits, ALONE, after=second_try),
    Row(COMPLEMENT, suits_the_complement, ALONE, after=long_try),
    Row(SYMMETRY, has_orbits, 1, after=start_of_each_orbit),
    Row(BRANCH_AND_BOUND, is_plain_search, 1),
    Row(PROBES, has_room_for_probes, 1 / 40, after=lambda _: 2 * tuning.LONG_SEARCH_TICKS),
)


def _classes_to_skip(problem: CliqueProblem) -> int | None:
    """How many classes a clique that meets the upper bound misses, in a constraint problem."""
    if isinstance(problem, UnweightedProblem) and problem.is_constraint_problem:
        return len(problem.classes) - problem.bounds.upper
    return None


def _sparse_density(problem: CliqueProblem) -> float:
    """The density up to which a complement counts as sparse."""
    if _is_weighted(problem):
        return tuning.WEIGHTED_COMPLEMENT_DENSITY
    return tuning.COMPLEMENT_DENSITY


def _try_for_format_2(problem: CliqueProblem) -> int:
    """The extra ticks for which steps of format 3 wait, while a certificate has none.

    Only a certificate of format 2 can be exported to VeriPB.
    """
    log = problem.bounds.log
    return tuning.FORMAT_2_TICKS if log and log.format.needed < 3 else 0
