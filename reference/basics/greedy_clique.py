"""The greedy heuristic for a first clique."""

from collections.abc import Iterable

from cliquebound.reference.basics.adjacency import Adjacency


def greedy_clique(graph: Adjacency, vertices: Iterable[int] | None = None) -> list[int]:
    """Take each vertex in turn (by default all) that is adjacent to all those taken."""
    clique: list[int] = []
    for v in graph if vertices is None else vertices:
        if graph[v].issuperset(clique):
            clique.append(v)
    return clique
