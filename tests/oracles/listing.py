"""Plain versions of listing the maximal cliques of some sizes, and of counting those of a join."""

import math
from collections import Counter
from collections.abc import Iterator

from cliquebound.reference.basics.adjacency import Adjacency, complement, induced, without


def cliques_between(graph: Adjacency, least: int, most: float = math.inf) -> Iterator[list[int]]:
    """The maximal cliques of `least` to `most` vertices, each from its first vertex to be peeled.

    The order is that of Eppstein, Löffler and Strash (2010): it leaves each root few candidates.
    """
    # A vertex with fewer neighbours is in no such clique, and extends none.
    while too_small := [v for v in graph if len(graph[v]) < least - 1]:
        graph = without(graph, *too_small)
    left = set(graph)
    while left:
        root = min(sorted(left), key=lambda v: len(graph[v] & left))
        left.remove(root)
        yield from _extend(graph, [root], graph[root] & left, graph[root] - left, least, most)


def largest_cliques(graph: Adjacency) -> list[list[int]]:
    """Return the maximum cliques, by asking for ever larger cliques until there is none."""
    size = 0
    while larger := next(cliques_between(graph, size + 1), None):
        size = len(larger)
    return list(cliques_between(graph, size))


def counts_by_size(graph: Adjacency) -> Counter[int]:
    """Count the maximal cliques of each size, by multiplying the counts of a join's parts."""
    counts = Counter({0: 1} if graph else {})
    for part in _join_parts(graph):
        before, counts = counts, Counter()
        for clique in cliques_between(induced(graph, part), 1):
            for size, count in before.items():
                counts[size + len(clique)] += count
    return counts


def _extend(
    graph: Adjacency,
    clique: list[int],
    candidates: frozenset[int],
    excluded: frozenset[int],
    least: int,
    most: float,
) -> Iterator[list[int]]:
    if not candidates:
        if not excluded and least <= len(clique) <= most:
            yield sorted(clique)
        return
    # A maximal clique leaves no candidate, and each vertex that joins removes only so many.
    most_removed = max(len(candidates - graph[v]) for v in candidates)
    if len(clique) + math.ceil(len(candidates) / most_removed) > most:
        return
    # Each wanted clique has a vertex in each of these sets, so branching on one is enough.
    choices = [candidates - graph[pivot] for pivot in sorted(candidates | excluded)]
    choices.append(_uncoloured(graph, candidates, least - len(clique) - 1))
    fewest = min(choices, key=len)
    for v in sorted(fewest):
        yield from _extend(
            graph, [*clique, v], candidates & graph[v], excluded & graph[v], least, most
        )
        candidates, excluded = candidates - {v}, excluded | {v}


def _uncoloured(graph: Adjacency, vertices: frozenset[int], colours: int) -> frozenset[int]:
    for _ in range(colours):
        colour_class: set[int] = set()
        for v in sorted(vertices):
            if not graph[v] & colour_class:
                colour_class.add(v)
        vertices -= colour_class
    return vertices


def _join_parts(graph: Adjacency) -> Iterator[list[int]]:
    non_neighbours, left = complement(graph), set(graph)
    while left:
        part = [left.pop()]
        for v in part:
            part += non_neighbours[v] & left
            left -= non_neighbours[v]
        yield part
