"""Greedy colourings. A colouring here is a list with each vertex's colour, counted from 0."""

import heapq
from collections.abc import Iterable

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import in_steps

Colours = list[int]

UNCOLOURED = -1


def least_free(taken: set[int]) -> int:
    """The lowest colour that is not `taken`."""
    return next(colour for colour in range(len(taken) + 1) if colour not in taken)


def first_fit(graph: Graph, vertices: Iterable[int], colours: Colours) -> Colours:
    """Extend `colours` to the `vertices` in order, giving each the lowest colour that it can have.

    There is no checkpoint, so even a search that is out of time gets a colouring.
    """
    colour, offsets = np.array(colours, np.intp), graph.offsets.tolist()
    # The last vertex that had a neighbour of each colour. The last cell is for UNCOLOURED.
    barred_for = np.full(graph.order + 1, -1)
    for vertex in vertices:
        start, end = offsets[vertex], offsets[vertex + 1]
        barred_for[colour.take(graph.targets[start:end])] = vertex
        colour[vertex] = (barred_for[: end - start + 1] == vertex).argmin()
    return list(colour.tolist())


def dsatur(graph: Graph) -> Colours:
    """A colouring by DSATUR (Brélaz): the next vertex is one whose neighbours have most colours."""
    degrees, colours = graph.degrees().tolist(), [UNCOLOURED] * graph.order
    seen: list[set[int]] = [set() for _ in colours]
    queue = sorted((0, -degree, vertex) for vertex, degree in enumerate(degrees))
    for _ in in_steps(graph.order, 16):
        while colours[vertex := heapq.heappop(queue)[2]] != UNCOLOURED:
            pass
        colour = colours[vertex] = least_free(seen[vertex])
        for other in graph.neighbours(vertex).tolist():
            if colours[other] == UNCOLOURED and colour not in seen[other]:
                seen[other].add(colour)
                heapq.heappush(queue, (-len(seen[other]), -degrees[other], other))
    return colours
