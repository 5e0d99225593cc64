"""The way of a sparse graph: guess, reduce, split into components, solve each, and undo."""

from collections import deque

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.independent_sets.branching import reduction_for
from cliquebound.optimized.independent_sets.first_guess import first_guess
from cliquebound.optimized.independent_sets.subsolvers import search_component
from cliquebound.optimized.independent_sets.total import Total
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.steps import Resumable, Steps
from cliquebound.optimized.search.subproblem import Subproblem


def reduce_and_solve(graph: Graph, bounds: Subproblem, context: Context) -> Steps:
    options, monitor, given = context.options, context.monitor, (bounds.lower, bounds.upper)
    chosen, upper = first_guess(graph, bounds.weights)
    bounds.offer(chosen.nonzero()[0])
    bounds.tighten(upper)
    if bounds.is_solved:
        return
    yield graph.order + graph.size
    reduction = reduction_for(bounds)(graph, bounds.weights, options, bounds.log)
    reduction.apply_rules()
    monitor.tally.note_removed("reduction rules", graph.order - (left := reduction.graph.order))
    if bounds.weights is not None and left:
        # The minimum cut can take long, and a stopped search should gain from the rules.
        bounds.offer(reduction.lift(reduction.good_set()).nonzero()[0])
        bounds.tighten(reduction.gain + reduction.partition().total)
    if options.crowns is not False and not bounds.is_solved:
        reduction.remove_crowns()
        monitor.tally.note_removed("crowns", left - reduction.graph.order)
    bounds.tighten(reduction.gain + reduction.lp_bound())
    if bounds.is_solved:
        return
    chosen, parts = reduction.split()
    large = sum(part.graph.order for part in parts)
    monitor.tally.note_removed("small components", reduction.graph.order - large)
    total = Total(bounds, reduction, chosen, parts, given, monitor.tally)
    waiting = deque(
        (own, Resumable(search_component(part.graph, own, context), monitor))
        for part, own in zip(parts, total.parts, strict=True)
    )
    try:
        yield tuning.TICKS_PER_CALL + tuning.TICKS_PER_REDUCED_EDGE * graph.size
        # Each gets a time slice in turn, so that a hard one does not leave the others untouched.
        while waiting:
            own, search = waiting[0]
            if total.needs(own) and not search.is_over:
                ticks = search.run(tuning.LONGEST_SLICE)
                total.publish()
                yield ticks
                waiting.rotate(-1)
            else:
                waiting.popleft()[1].close()
    finally:
        for _, search in waiting:
            search.close()
        total.publish(now=True)
    total.note_proof()
