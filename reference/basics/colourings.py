"""Colouring heuristics. Each partitions a graph into independent sets, the colour classes."""

from collections.abc import Iterable

from cliquebound.graphs import GraphLike
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.reference.basics.adjacency import (
    Adjacency,
    Colouring,
    adjacency_of,
    induced,
    join_parts,
)
from cliquebound.reference.basics.definitions import smallest_colouring


def first_fit(graph: Adjacency | GraphLike, vertices: Iterable[int] | None = None) -> Colouring:
    """Colour greedily: put each vertex in the first class that has no neighbour of it.

    Args:
        graph: Anything that `as_graph` takes.
        vertices: The vertices to colour, in order. By default all, in the graph's order.

    Returns:
        The colour classes, as lists of the graph's labels.

    Example:
        >>> first_fit("cycle:5")
        [[0, 2], [1, 3], [4]]
    """
    graph = adjacency_of(graph)
    classes: Colouring = []
    for v in graph if vertices is None else vertices:
        if v not in graph:
            raise InputError(f"the order holds {quoted(v)}, which is no vertex of the graph")
        place(graph, classes, v)
    return classes


def dsatur(graph: Adjacency | GraphLike) -> Colouring:
    """Colour first-fit, always taking the vertex whose neighbours have the most colours.

    This is DSATUR (Brélaz 1979). Ties go to the larger degree, then to the earlier vertex.

    Args:
        graph: Anything that `as_graph` takes.

    Returns:
        The colour classes, as lists of the graph's labels.

    Example:
        >>> dsatur("cycle:6")
        [[0, 2, 4], [1, 3, 5]]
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
    """Find a colouring with the fewest classes, by brute force on each part of a join.

    Args:
        graph: Anything that `as_graph` takes.

    Returns:
        The colour classes, as lists of the graph's labels, the larger classes first.

    Raises:
        InputError: If the search would take hours.

    Example:
        >>> [len(members) for members in optimal_colouring("c5:2")]
        [2, 2, 2, 2, 1, 1]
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
