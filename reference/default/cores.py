"""Core reduction, and cutting a search into subtrees."""

from collections.abc import Iterator, Sequence

from cliquebound.reference.basics.adjacency import Adjacency, without


def core(graph: Adjacency, k: int) -> Adjacency:
    """Delete vertices of degree below k until none is left. No clique above k loses a vertex."""
    while thin := [v for v in graph if len(graph[v]) < k]:
        graph = without(graph, *thin)
    return graph


def subtrees(graph: Adjacency, order: Sequence[int]) -> Iterator[tuple[int, list[int]]]:
    """Each vertex with its earlier neighbours. Every clique lies in exactly one of these.

    In the degeneracy order of a sparse graph they are all small. Being independent of each other,
    they are also what threads and clusters share out.
    """
    for index in reversed(range(len(order))):
        yield order[index], [u for u in order[:index] if u in graph[order[index]]]
