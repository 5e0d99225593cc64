"""Helpers for the algorithms that find a clique as an independent set of the complement.

Those are `tarjan_trojanowski`, `robson` and `fomin`. Each search is a generator of events that
returns the independent set that it found.
"""

from collections.abc import Callable, Iterable
from itertools import combinations

from cliquebound.reference.basics.adjacency import Adjacency, complement, induced, neighbours_of
from cliquebound.reference.basics.greedy_clique import greedy_clique
from cliquebound.reference.framework.events import Improved, Steps

SetSearch = Callable[[Adjacency], Steps]


def on_complement(search: SetSearch, graph: Adjacency) -> Steps:
    """Find a maximum clique as a maximum independent set of the complement."""
    # The recursion has no answer until it ends, and a time limit needs one.
    yield Improved(greedy_clique(graph))
    yield Improved((yield search(complement(graph))))


def taking(search: SetSearch, graph: Adjacency, *taken: int) -> Steps:
    """Return the independent vertices `taken`, plus what `search` finds in `left_free`."""
    return [*taken, *(yield search(left_free(graph, *taken)))]


def largest(*searches: Steps) -> Steps:
    """Run each search in order, and return the largest set. Ties go to the earlier search."""
    found = []
    for search in searches:
        found.append((yield search))
    return max(found, key=len)


def left_free(graph: Adjacency, *taken: int) -> Adjacency:
    """The graph without `taken` and their neighbours."""
    blocked = neighbours_of(graph, taken).union(taken)
    return induced(graph, (v for v in graph if v not in blocked))


def two_steps_from(graph: Adjacency, v: int) -> frozenset[int]:
    """The vertices at distance exactly 2 from v."""
    return neighbours_of(graph, graph[v]) - graph[v] - {v}


def anti_edges(graph: Adjacency, vertices: Iterable[int]) -> list[tuple[int, int]]:
    """The pairs of `vertices` that are not adjacent."""
    return [(a, b) for a, b in combinations(sorted(vertices), 2) if a not in graph[b]]


def dominates(graph: Adjacency, v: int, neighbour: int) -> bool:
    """Whether N[v] lies within N[neighbour], so that v can replace it in any independent set."""
    return graph[v] - {neighbour} <= graph[neighbour]
