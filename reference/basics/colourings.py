"""Colouring heuristics. Each partitions a graph into independent sets, the colour classes."""

from collections.abc import Iterable

from cliquebound.graphs import GraphLike
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.reference.basics.adjacency import Adjacency, Colouring, adjacency_of, induced
from cliquebound.reference.basics.definitions import smallest_colouring
from cliquebound.reference.basics.joins import join_parts


def first_fit(graph: Adjacency | GraphLike, vertices: Iterable[int] | None = None) -> Colouring:
    """Put each vertex in turn (by default all) in the first class that has no neighbour of it."""
    graph = adjacency_of(graph)
    classes: Colouring = []
    for v in graph if vertices is None else vertices:
        if v not in graph:
            raise InputError(f"the order holds {quoted(v)}, which is no vertex of the graph")
        place(graph, classes, v)
    return classes


def dsatur(graph: Adjacency | GraphLike) -> Colouring:
    """First-fit, always taking the vertex whose neighbours show most colours (Brelaz 1979).

    Ties go to the larger degree, then to the earlier vertex.
    """
    graph = adjacency_of(graph)
    classes: Colouring = []
    seen_colours: dict[int, set[int]] = {v: set() for v in graph}
    while seen_colours:
        v = max(seen_colours, key=lambda u: (len(seen_colours[u]), len(graph[u])))
        del seen_colours[v]
        colour = place(graph, classes, v)
        for u in graph[v] & seen_colours.keys():
            seen_colours[u].add(colour)
    return classes


def optimal_colouring(graph: Adjacency | GraphLike) -> Colouring:
    """A colouring with the fewest classes, the larger classes first.

    It is brute force on each part of a join, since no class can meet two parts.
    """
    whole = adjacency_of(graph)
    parts = (induced(whole, part) for part in join_parts(whole))
    classes = [members for part in parts for members in smallest_colouring(part)]
    return sorted(classes, key=len, reverse=True)


def place(graph: Adjacency, classes: Colouring, vertex: int) -> int:
    """Add `vertex` to the first class that admits it, or to a new one. Return its colour from 1."""
    for colour, members in enumerate(classes, start=1):
        if graph[vertex].isdisjoint(members):
            members.append(vertex)
            return colour
    classes.append([vertex])
    return len(classes)
