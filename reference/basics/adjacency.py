"""The plain form of a graph that reference code works on."""

from collections.abc import Callable, Iterable, Sequence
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
    return induced(graph, (u for u in graph if u in graph[vertex]))


def without(graph: Adjacency, *vertices: int) -> Adjacency:
    return induced(graph, (u for u in graph if u not in vertices))


def complement(graph: Adjacency) -> Adjacency:
    return {v: frozenset(graph) - graph[v] - {v} for v in graph}


def is_clique(graph: Adjacency, vertices: Iterable[int]) -> bool:
    return all(u in graph[v] for u, v in combinations(vertices, 2))


def is_independent(graph: Adjacency, vertices: Iterable[int]) -> bool:
    return not any(u in graph[v] for u, v in combinations(vertices, 2))


def adjacency_of(graph: Adjacency | GraphLike) -> Adjacency:
    """For the heuristics that users also call themselves, on any graph. Its labels are kept."""
    # Sets that a caller wrote out may list an edge at one end only.
    if isinstance(graph, dict) and all(isinstance(row, frozenset) for row in graph.values()):
        return graph
    given = as_graph(graph)
    labelled: Any = {
        given.labels[v]: frozenset(given.labels_of(others))
        for v, others in given.neighbour_sets().items()
    }
    return dict(labelled)
