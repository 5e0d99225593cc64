"""The subsolvers for colouring, and the table that says which run on a part, and when."""

from contextlib import closing

import numpy as np

from cliquebound.graphs.running import not_timed
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.backtracking import Backtracking
from cliquebound.optimized.chromatic.local_search import search_locally
from cliquebound.optimized.chromatic.mycielski import bound_by_shadows
from cliquebound.optimized.chromatic.parts import Part
from cliquebound.optimized.dependencies import has_sat_solver
from cliquebound.optimized.search.scheduler import Row, Subsolver, always
from cliquebound.optimized.search.steps import Resumable, Steps, time_slices
from cliquebound.optimized.search.subproblem import Subproblem


def _decide(part: Part) -> Steps:
    """Find a colouring with the fewest colours that are still possible, or refute that number."""
    with not_timed():
        if has_sat := has_sat_solver():
            from cliquebound.optimized.chromatic.sat import Decision

    slices, monitor = time_slices(), part.context.monitor
    while True:
        decision = (Decision if has_sat else Backtracking)(part.graph, part.target, part.clique)
        while not decision.is_settled and decision.colours == part.target:
            ticks = decision.run(next(slices), monitor.seconds_left)
            if decision.colouring:
                part.offer(decision.colouring)
            elif decision.is_settled:
                part.raise_lower(decision.colours + 1)
            yield ticks


def _find_cliques(part: Part) -> Steps:
    while not part.clique_search.is_over:
        yield part.clique_search.run(tuning.SHORTEST_SLICE)


def _bound_by_alpha(part: Part) -> Steps:
    """Bound by n / alpha, as no class exceeds alpha, until a set is too large for that to help."""
    order, largest = part.graph.order, int(np.bincount(part.colouring).max())
    bounds = Subproblem(order, largest, on_upper=lambda alpha: part.raise_lower(-(-order // alpha)))
    steps = part.context.search(part.graph, bounds, independent=True)
    with closing(Resumable(steps, part.context.monitor)) as search:
        while order > part.target * bounds.lower and not search.is_over:
            yield search.run(tuning.SHORTEST_SLICE)


SAT = Subsolver("sat", _decide, is_exact=True)
LOCAL_SEARCH = Subsolver("local_search", search_locally, is_detached=True)
CLIQUE = Subsolver("clique", _find_cliques, has_threads=True)
INDEPENDENT_SET = Subsolver("independent_set", _bound_by_alpha, has_threads=True)
MYCIELSKI = Subsolver("mycielski", bound_by_shadows, shows_inner=True)


def has_a_small_formula(part: Part) -> bool:
    return part.graph.size * part.target <= tuning.MOST_CLAUSES


def may_split(part: Part) -> bool:
    return part.depth < tuning.DEEPEST_SPLIT


# Rows that are due at the same time run in this order.
TABLE = (
    Row(SAT, has_a_small_formula, 1),
    Row(INDEPENDENT_SET, always, 1 / 8),
    Row(MYCIELSKI, may_split, 1 / 4, 1),
    Row(CLIQUE, always, 1 / 8),
    # The wait spares an easy graph the loading of a kernel.
    Row(LOCAL_SEARCH, always, 0.7, after=lambda part: tuning.OPENING * has_a_small_formula(part)),
)
