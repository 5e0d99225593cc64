"""Sets guided by the LP: keep what is whole, round the rest greedily, and search locally there."""

from collections.abc import Generator

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.independent_sets.first_guess import greedy_set
from cliquebound.optimized.independent_sets.lp.inequalities import Floats
from cliquebound.optimized.independent_sets.rows import Flags, Words, flags_of
from cliquebound.optimized.independent_sets.weighted.local_search import LocalSearch
from cliquebound.optimized.search.options import Options


def neighbours_of(graph: Graph, chosen: Flags) -> Flags:
    reached = flags_of(graph.order)
    reached[graph.targets[chosen.repeat(graph.degrees())]] = True
    return reached


def rounded(
    graph: Graph, weights: Words, point: Floats, options: Options
) -> Generator[int, None, Flags]:
    chosen = greedy_set(graph, (-point).argsort(kind="stable"))
    is_sure = chosen & (point > tuning.SURE_SHARE)
    is_open = ~(is_sure | neighbours_of(graph, is_sure))
    if is_open.any() and options.local_search is not False:
        rest = graph.part(np.flatnonzero(is_open))
        search = LocalSearch(rest, weights[is_open], chosen[is_open], options.seed)
        for left in range(tuning.ROUNDING_WORK_PER_EDGE * rest.size, 0, -tuning.WORK_PER_SLICE):
            chosen[is_open] = search.run(ticks := min(left, tuning.WORK_PER_SLICE))
            yield ticks
    return chosen
