"""TabuCol (Hertz and de Werra): recolour a vertex that clashes, and do not undo that soon."""

from collections.abc import Generator

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.lists.greedy import Colours, Domains

# The cost of a colour that a vertex may not take.
_BARRED = 1 << 28


def tabu_search(
    graph: Graph, domains: Domains, start: Colours | None
) -> Generator[int, None, Colours]:
    """Yield ticks until it has a colouring within the `domains`, which it may never have."""
    while not domains.any(axis=1).all():
        yield tuning.LONGEST_SLICE
    rng, everyone = np.random.default_rng(0), np.arange(graph.order)
    cost, colours = np.where(domains, 0, _BARRED), np.empty(graph.order, np.intp)
    is_kept = np.zeros(graph.order, np.bool_)
    if start is not None:
        colours[:] = start
        is_kept = (start < domains.shape[1]) & domains[everyone, start % domains.shape[1]]
    for vertex in (~is_kept).argsort(kind="stable").tolist():
        if not is_kept[vertex]:
            colours[vertex] = cost[vertex].argmin()
        cost[graph.neighbours(vertex), colours[vertex]] += 1
    tabu_until, own = np.zeros_like(cost), cost[everyone, colours]
    move = 0
    while len(clashing := np.flatnonzero(own)):
        move += 1
        gain = cost[clashing] - own[clashing, None] + _BARRED * (tabu_until[clashing] > move)
        gain[np.arange(len(clashing)), colours[clashing]] = _BARRED
        if (least := gain.min()) < _BARRED // 2:
            ties = np.flatnonzero(gain == least)
            row, colour = divmod(ties[rng.integers(len(ties))], domains.shape[1])
            vertex = clashing[row]
            neighbours = graph.neighbours(vertex)
            tabu_until[vertex, colours[vertex]] = move + rng.integers(2, 12) + len(clashing) // 2
            cost[neighbours, colours[vertex]] -= 1
            cost[neighbours, colour] += 1
            colours[vertex], own[vertex] = colour, cost[vertex, colour]
            own[neighbours] = cost[neighbours, colours[neighbours]]
        yield tuning.TICKS_PER_CALL // 4 + graph.order // 4 + gain.size
    return colours
