"""The LP as one of the searches that take turns on a component.

The first-order method comes first. It needs no HiGHS, and shows cheaply whether the LP is tight.
"""

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.dependencies import has_highs
from cliquebound.optimized.independent_sets.lp.ascent import Ascent
from cliquebound.optimized.independent_sets.lp.branch_and_cut import BranchAndCut, weights_of
from cliquebound.optimized.independent_sets.lp.dual import Dual
from cliquebound.optimized.independent_sets.lp.origins import Spelling
from cliquebound.optimized.independent_sets.lp.rounding import rounded
from cliquebound.optimized.independent_sets.lp.separation import Separator
from cliquebound.optimized.independent_sets.lp.steps import DualStep
from cliquebound.optimized.independent_sets.rows import flags_of
from cliquebound.optimized.independent_sets.turns import Steps, Turns
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.subproblem import Subproblem


class LpSearch:
    """`bound` is the least that it has proved. It `is_loaded` once HiGHS is.

    Without HiGHS it `has_given_up` after the first-order method.

    The first-order method's point nears the optimum long before its prices do. Its weight is the
    `estimate`, which proves nothing.
    """

    def __init__(self, graph: Graph, bounds: Subproblem, context: Context) -> None:
        self._graph, self._context, self._weights = graph, context, weights_of(graph, bounds)
        self._outer, self.bound = bounds, int(self._weights.sum())
        self._bounds = Subproblem(
            self.bound, bounds.lower, bounds.weights, bounds.log, bounds.offer, self._tighten
        )
        self.estimate = self.bound
        self._turns = Turns(self._steps(), context.monitor)
        self._is_open = self.is_loaded = self.has_given_up = False

    def open(self) -> None:
        while not (self._is_open or self._outer.is_solved):
            self.run(tuning.FIRST_TURN)

    def run(self, work: int) -> None:
        self._bounds.lower = self._outer.lower
        self._turns.run(work, lambda: self._outer.is_solved)

    def _tighten(self, bound: int) -> None:
        self.bound = bound
        self._outer.tighten(bound)

    def _steps(self) -> Steps:
        graph, bounds = self._graph, self._bounds
        separator = Separator(graph, Spelling(bounds.log) if bounds.log else None)
        ascent, nothing = Ascent(self._weights), flags_of(graph.order)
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
                bounds.tighten(bound := dual.check(self._weights, nothing, ~nothing).bound)
                if bounds.log:
                    bounds.log.note(bound, DualStep(dual))
                found = yield from rounded(
                    graph, self._weights, ascent.point, self._context.options
                )
                bounds.offer(found.nonzero()[0])
                self._is_open, self.estimate = True, int(ascent.point @ self._weights)
                yield tuning.FIRST_TURN
        if not has_highs():
            self.has_given_up = True
            return
        self.is_loaded = True
        rows = ascent.rows.only((ascent.rows.limits == 1) | (ascent.prices > 0))
        yield BranchAndCut(graph, rows, bounds, self._context).search()
