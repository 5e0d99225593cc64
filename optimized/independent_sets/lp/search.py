"""The LP as a subsolver for independent sets.

A first-order method comes first. It needs no HiGHS, and shows cheaply whether the LP is tight.
Branch and cut then starts from its rows.
"""

from cliquebound.optimized import tuning
from cliquebound.optimized.independent_sets.component import Component, LpEstimate
from cliquebound.optimized.independent_sets.lp.ascent import Ascent
from cliquebound.optimized.independent_sets.lp.branch_and_cut import BranchAndCut, weights_of
from cliquebound.optimized.independent_sets.lp.dual import Dual
from cliquebound.optimized.independent_sets.lp.origins import Spelling
from cliquebound.optimized.independent_sets.lp.rounding import rounded
from cliquebound.optimized.independent_sets.lp.separation import Separator
from cliquebound.optimized.independent_sets.lp.steps import DualStep
from cliquebound.optimized.independent_sets.rows import flags_of
from cliquebound.optimized.search.outside_solvers import has_highs
from cliquebound.optimized.search.steps import Steps


def solve_by_lp(own: Component) -> Steps:
    """Without HiGHS it ends after the first-order method."""
    graph, bounds, context, rival = own.graph, own.bounds, own.context, own.bounds.upper
    separator = Separator(graph, Spelling(bounds.log) if bounds.log else None)
    ascent, nothing = Ascent(weights := weights_of(graph, bounds)), flags_of(graph.order)
    ascent.add((yield from separator.cover()))
    stages = tuning.COOLING + tuning.LONG_COOLING * (graph.order > tuning.LEAST_COOLED_LONG)
    for index, (coolness, sweeps) in enumerate(stages):
        if index > 1:
            ascent.add((yield from separator.cliques(ascent.point, tuning.ROUGH_VIOLATION)))
        if index > 2:
            ascent.add((yield from separator.odd_cycles(ascent.point, tuning.ROUGH_VIOLATION)))
        yield from ascent.run(coolness, sweeps)
        if index + 1 >= len(tuning.COOLING):
            dual = Dual.rounded(ascent.rows, ascent.prices)
            bounds.tighten(bound := dual.check(weights, nothing, ~nothing).bound)
            if bounds.log:
                bounds.log.note(bound, DualStep(dual))
            found = yield from rounded(graph, weights, ascent.point, context.options)
            bounds.offer(found.nonzero()[0])
            own.lp_estimate = LpEstimate(rival, int(ascent.point @ weights))
            yield tuning.SHORTEST_SLICE
    yield tuning.LONGEST_SLICE  # For loading HiGHS, which the scheduler may now put off.
    if has_highs():
        rows = ascent.rows.only((ascent.rows.limits == 1) | (ascent.prices > 0))
        yield BranchAndCut(graph, rows, bounds, context).search()
