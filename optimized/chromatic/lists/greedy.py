"""A first list colouring, by DSATUR. Colours that are on some list are numbered first."""

import heapq
from itertools import count

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph

Colours = NDArray[np.intp]
# Whether each vertex, a row, may take each colour, a column.
Domains = NDArray[np.bool_]


def dsatur(graph: Graph, is_listed: Domains, is_free: NDArray[np.bool_]) -> Colours | None:
    """Colour the vertex with the fewest colours left, if possible with a colour that is in use."""
    left = [set(np.flatnonzero(row).tolist()) for row in is_listed]
    free, degrees, listed = is_free.tolist(), graph.degrees().tolist(), is_listed.shape[1]
    seen: list[set[int]] = [set() for _ in free]
    colours, used, demand = [-1] * graph.order, set[int](), is_listed.sum(axis=0).tolist()

    def entry(v: int) -> tuple[bool, int, int, int]:
        return free[v], -len(seen[v]) if free[v] else len(left[v]), -degrees[v], v

    queue = sorted(map(entry, range(graph.order)))
    while queue:
        if colours[vertex := heapq.heappop(queue)[-1]] >= 0:
            continue
        choices = (used - seen[vertex]) if free[vertex] else (used & left[vertex])
        if choices:
            colour = min(choices)
        elif left[vertex]:
            colour = max(left[vertex], key=demand.__getitem__)
        elif free[vertex]:
            colour = next(c for c in count(listed) if c not in used)
        else:
            return None
        colours[vertex] = colour
        used.add(colour)
        for other in graph.neighbours(vertex).tolist():
            if colours[other] < 0 and colour not in seen[other]:
                seen[other].add(colour)
                left[other].discard(colour)
                heapq.heappush(queue, entry(other))
    return np.array(colours, np.intp)
