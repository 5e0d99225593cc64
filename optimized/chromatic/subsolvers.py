"""The subsolvers for colouring, and the table that says which run on a part, and when.

`search/scheduler.py` explains the columns of the table, and `docs/subsolvers.md` its rows.
"""

from contextlib import closing

import numpy as np

from cliquebound.graphs.system.checkpoints import not_timed
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.backtracking import Backtracking
from cliquebound.optimized.chromatic.local_search import search_locally
from cliquebound.optimized.chromatic.mycielski import bound_by_shadows
from cliquebound.optimized.chromatic.parts import Part, Reason
from cliquebound.optimized.proof_log.log import line
from cliquebound.optimized.search.outside_solvers import has_highs, has_sat_solver
from cliquebound.optimized.search.scheduler import Row, Subsolver, always
from cliquebound.optimized.search.steps import Resumable, Steps, time_slices
from cliquebound.optimized.search.subproblem import Subproblem


def _decide(part: Part) -> Steps:
    """Find a colouring with the fewest colours that are still possible, or refute that number."""
    with not_timed():
        if has_sat := has_sat_solver():
            from cliquebound.optimized.chromatic.sat import Decision

    slices, monitor = time_slices(), part.context.monitor
    while (colours := _next_to_decide(part)) < part.cutoff:
        decision = (Decision if has_sat else Backtracking)(part.graph, colours, part.clique)
        while not decision.is_settled and colours == _next_to_decide(part):
            ticks = decision.run(next(slices), monitor.seconds_left)
            if decision.colouring:
                part.offer(decision.colouring)
            elif decision.is_settled:
                part.note_refuted(colours)
            yield ticks


def _next_to_decide(part: Part) -> int:
    """The fewest colours that are of interest and not yet refuted."""
    return max(part.target, part.refuted + 1)


def _branch_and_price(part: Part) -> Steps:
    with not_timed():
        from cliquebound.optimized.chromatic.branch_and_price import branch_and_price

    if has_highs():
        yield from branch_and_price(part)


def _prove_refutation(part: Part) -> Steps:
    with not_timed():
        from cliquebound.optimized.chromatic.product import prove_refutation

    return prove_refutation(part)


def _find_cliques(part: Part) -> Steps:
    while not part.clique_search.is_over:
        yield part.clique_search.run(tuning.SHORTEST_SLICE)


def _bound_by_alpha(part: Part) -> Steps:
    """Raise the lower bound to order / alpha, as no colour class has more than alpha vertices.

    The search for alpha ends once it finds a set too large for that bound to help.
    """
    order, largest = part.graph.order, int(np.bincount(part.colouring).max())
    bounds = Subproblem(order, largest, log=(log := part.new_log(part.names)))
    steps = part.context.search(part.graph, bounds, independent=True)
    with closing(Resumable(steps, part.context.monitor)) as search:
        while order > part.target * bounds.lower and not search.is_over:
            ticks = search.run(tuning.SHORTEST_SLICE)
            if (bound := -(-order // bounds.proved)) > part.lower:
                step = line(weighted=part.names.tolist(), weights=[1] * order, bound=bounds.proved)
                proof = [step, log.proof] if log else b""
                part.raise_lower(bound, Reason("independence number", part.names, proof))
            yield ticks


SAT = Subsolver("sat", _decide, is_exact=True)
BRANCH_AND_PRICE = Subsolver("branch_and_price", _branch_and_price, is_exact=True)
PRODUCT = Subsolver("product", _prove_refutation, is_exact=True)
LOCAL_SEARCH = Subsolver("local_search", search_locally, is_detached=True)
CLIQUE = Subsolver("clique", _find_cliques, has_threads=True)
INDEPENDENT_SET = Subsolver("independent_set", _bound_by_alpha, has_threads=True)
MYCIELSKI = Subsolver("mycielski", bound_by_shadows, shows_inner=True)


def has_a_small_formula(part: Part) -> bool:
    """Whether the SAT formula has few enough clauses to be written."""
    return part.graph.size * part.target <= tuning.MOST_CLAUSES


def may_split(part: Part) -> bool:
    return part.depth < tuning.DEEPEST_SPLIT


def suits_pricing(part: Part) -> bool:
    """Whether the part is small enough for branch and price."""
    return part.graph.order <= tuning.LARGEST_PRICED


def is_dense(part: Part) -> bool:
    """Whether the part suits pricing, and is dense enough for small independent sets.

    The LP is then strong, and clause learning is weak.
    """
    return (
        suits_pricing(part) and 2 * part.graph.size >= tuning.PRICING_DENSITY * part.graph.order**2
    )


def lacks_a_proof(part: Part) -> bool:
    """Whether a refutation has left no proof, and its product is small enough to check."""
    cells = part.graph.order * part.refuted
    edges = (part.graph.size + cells // 2) * part.refuted
    fits = cells <= tuning.LARGEST_PRODUCT and edges <= tuning.MOST_PRODUCT_EDGES
    return fits and part.refuted >= part.target


def may_need_fewer_colours(part: Part) -> bool:
    """Whether a better colouring may exist, so that a local search can be of use."""
    return part.refuted + 1 < part.cutoff


def short_try(part: Part) -> int:
    """The ticks that the SAT solver gets before the local search or the LP starts.

    The wait spares an easy graph the loading of a kernel, or of HiGHS.
    """
    return tuning.OPENING_TICKS // (4 if is_dense(part) else 1) * has_a_small_formula(part)


# Rows that are due at the same time run in this order.
TABLE = (
    Row(SAT, has_a_small_formula, 1),
    Row(INDEPENDENT_SET, always, 1 / 8),
    Row(MYCIELSKI, may_split, 1 / 4, 1),
    Row(CLIQUE, always, 1 / 8),
    Row(PRODUCT, lacks_a_proof, 1),
    Row(LOCAL_SEARCH, may_need_fewer_colours, 0.7, 2, after=short_try),
    Row(
        LOCAL_SEARCH,
        lambda part: is_dense(part) and may_need_fewer_colours(part),
        2,
        after=short_try,
    ),
    Row(BRANCH_AND_PRICE, is_dense, 4, 8, after=short_try),
    Row(BRANCH_AND_PRICE, suits_pricing, 1 / 8, 2, after=lambda part: 4 * short_try(part)),
)
