"""The way of a sparse graph: guess, reduce, split into components, solve each, and undo."""

from collections import deque
from collections.abc import Callable
from typing import Protocol

from cliquebound.graphs import Graph
from cliquebound.optimized.independent_sets.first_guess import first_guess
from cliquebound.optimized.independent_sets.narrow_order import solve_by_narrow_order
from cliquebound.optimized.independent_sets.reduction import Reduction
from cliquebound.optimized.independent_sets.total import Total
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.modules import solve_by_modules
from cliquebound.optimized.search.subproblem import Subproblem


class Searches(Protocol):
    """Those that take turns on one component."""

    bounds: Subproblem

    def open(self) -> None:
        """A short effort, so that one hard component does not leave the others untouched."""

    def go_on(self) -> None:
        """Search for a turn, or until the bounds are closed."""


def reduce_and_solve(graph: Graph, bounds: Subproblem, context: Context) -> None:
    options, given = context.options, (bounds.lower, bounds.upper)
    chosen, upper = first_guess(graph, bounds.weights)
    bounds.offer(chosen.nonzero()[0])
    bounds.tighten(upper)
    if bounds.is_solved or (options.modules and solve_by_modules(graph, bounds, context, True)):
        return
    context.monitor.check()
    reduction = _reduction(graph, bounds, context)
    reduction.apply_rules()
    if bounds.weights is not None and reduction.graph.order:
        # The minimum cut can take long, and a stopped search should gain from the rules.
        bounds.offer(reduction.lift(reduction.good_set()).nonzero()[0])
        bounds.tighten(reduction.gain + reduction.partition().total)
    if options.crowns is not False and not bounds.is_solved:
        reduction.remove_crowns()
    bounds.tighten(reduction.gain + reduction.lp_bound())
    if bounds.is_solved:
        return
    chosen, parts = reduction.split()
    total = Total(bounds, reduction, chosen, parts, given, context.monitor)
    is_untouched, waiting = reduction.graph.order == graph.order, deque[Searches]()
    try:
        for part, own in zip(parts, total.parts, strict=True):
            if total.needs(own):
                waiting.append(_searches(part.graph, own, context, is_untouched, total.publish))
                waiting[-1].open()
                if own.is_solved:
                    waiting.pop()
        for part, own in zip(parts, total.parts, strict=True):
            if total.needs(own) and not solve_by_narrow_order(part.graph, own, context):
                solve_by_modules(part.graph, own, context, independent=True)
        while waiting:
            if total.needs((searches := waiting.popleft()).bounds):
                context.monitor.check()
                searches.go_on()
                waiting.append(searches)
    finally:
        total.publish(now=True)
    total.note_proof()


def _reduction(graph: Graph, bounds: Subproblem, context: Context) -> Reduction:
    if bounds.weights is None:
        from cliquebound.optimized.independent_sets.unweighted.reduction import UnweightedReduction

        return UnweightedReduction(graph, None, context.options, bounds.log)
    from cliquebound.optimized.independent_sets.weighted.reduction import WeightedReduction

    return WeightedReduction(graph, bounds.weights, context.options, bounds.log)


def _searches(
    graph: Graph, own: Subproblem, context: Context, is_untouched: bool, publish: Callable[[], None]
) -> Searches:
    if own.weights is None:
        from cliquebound.optimized.independent_sets.portfolio import Portfolio

        return Portfolio(graph, own, context, is_untouched, publish)
    from cliquebound.optimized.independent_sets.weighted_portfolio import WeightedPortfolio

    return WeightedPortfolio(graph, own.weights, own, context)
