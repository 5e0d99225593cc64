"""Adjacency sets, the form of a graph that reference code works on, and operations on them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations
from typing import Any

from cliquebound.graphs import GraphLike, as_graph

# Each vertex with its neighbours. The order of the keys is the order of the vertices.
Adjacency = dict[int, frozenset[int]]
Colouring = list[list[int]]

Ordering = Callable[[Adjacency], Sequence[int]]
CliqueHeuristic = Callable[[Adjacency], Sequence[int]]
ColouringHeuristic = Callable[[Adjacency], Colouring]


def induced(graph: Adjacency, vertices: Iterable[int]) -> Adjacency:
    """The subgraph on `vertices`, in their order."""
    ordered = list(vertices)
    kept = frozenset(ordered)
    return {v: graph[v] & kept for v in ordered}


def neighbourhood(graph: Adjacency, vertex: int) -> Adjacency:
    """The subgraph that the neighbours of `vertex` induce, in the graph's order."""
    return induced(graph, (u for u in graph if u in graph[vertex]))


def without(graph: Adjacency, *vertices: int) -> Adjacency:
    return induced(graph, (u for u in graph if u not in vertices))


def neighbours_of(graph: Adjacency, vertices: Iterable[int]) -> frozenset[int]:
    """The vertices that are adjacent to at least one of `vertices`."""
    return frozenset(u for v in vertices for u in graph[v])


def core(graph: Adjacency, k: int) -> Adjacency:
    """The k-core: the largest induced subgraph with no degree below k.

    It contains every clique of more than k vertices.
    """
    while len(kept := [v for v in graph if len(graph[v]) >= k]) < len(graph):
        graph = induced(graph, kept)
    return graph


def components(graph: Adjacency) -> Iterator[list[int]]:
    """The sorted vertices of each connected component, starting with that of the first vertex."""
    unreached = set(graph)
    for start in graph:
        if start in unreached:
            unreached.remove(start)
            component = [start]
            for v in component:
                reached = unreached & graph[v]
                unreached -= reached
                component.extend(reached)
            yield sorted(component)


def complement(graph: Adjacency) -> Adjacency:
    return {v: frozenset(graph) - graph[v] - {v} for v in graph}


def is_clique(graph: Adjacency, vertices: Iterable[int]) -> bool:
    return all(u in graph[v] for u, v in combinations(vertices, 2))


def is_independent(graph: Adjacency, vertices: Iterable[int]) -> bool:
    return not any(u in graph[v] for u, v in combinations(vertices, 2))


def adjacency_of(graph: Adjacency | GraphLike) -> Adjacency:
    """Convert any graph to adjacency sets that keep its labels, for heuristics that users call."""
    # Sets that a caller wrote out may list an edge at one end only.
    if isinstance(graph, dict) and all(isinstance(row, frozenset) for row in graph.values()):
        return graph
    given = as_graph(graph)
    labelled: Any = {
        given.labels[v]: frozenset(given.labels_of(others))
        for v, others in given.neighbour_sets().items()
    }
    return dict(labelled)


def join_parts(graph: Adjacency) -> list[list[int]]:
    """The finest parts of which `graph` is the join: the components of its complement."""
    parts = []
    unreached = list(graph)
    while unreached:
        part = [unreached.pop(0)]
        for v in part:
            part.extend(u for u in unreached if u not in graph[v])
            unreached = [u for u in unreached if u in graph[v]]
        parts.append(sorted(part))
    return parts
