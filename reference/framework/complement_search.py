"""What the algorithms for independent sets share. Each search returns the set that it found."""

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations

from cliquebound.reference.basics.adjacency import Adjacency, complement, induced
from cliquebound.reference.basics.greedy_clique import greedy_clique
from cliquebound.reference.framework.events import Improved, Steps

SetSearch = Callable[[Adjacency], Steps]


def on_complement(search: SetSearch, graph: Adjacency) -> Steps:
    """Find a maximum clique as a maximum independent set of the complement."""
    # The recursion has no answer until it ends, and a time limit needs one.
    yield Improved(greedy_clique(graph))
    yield Improved((yield search(complement(graph))))


def taking(search: SetSearch, graph: Adjacency, *taken: int) -> Steps:
    """The independent vertices `taken`, and what `search` finds among those they leave free."""
    return [*taken, *(yield search(left_free(graph, *taken)))]


def largest(*searches: Steps) -> Steps:
    """Run each search in turn. Ties go to the earlier one."""
    found = []
    for search in searches:
        found.append((yield search))
    return max(found, key=len)


def left_free(graph: Adjacency, *taken: int) -> Adjacency:
    """The graph without `taken` and their neighbours."""
    blocked = neighbours_of(graph, taken).union(taken)
    return induced(graph, (v for v in graph if v not in blocked))


def neighbours_of(graph: Adjacency, vertices: Iterable[int]) -> frozenset[int]:
    return frozenset().union(*(graph[v] for v in vertices))


def two_steps_from(graph: Adjacency, v: int) -> frozenset[int]:
    return neighbours_of(graph, graph[v]) - graph[v] - {v}


def anti_edges(graph: Adjacency, vertices: Iterable[int]) -> list[tuple[int, int]]:
    return [(a, b) for a, b in combinations(sorted(vertices), 2) if a not in graph[b]]


def dominates(graph: Adjacency, v: int, neighbour: int) -> bool:
    """N[v] lies within N[neighbour], so v can replace it in any independent set."""
    return graph[v] - {neighbour} <= graph[neighbour]


def components(graph: Adjacency) -> Iterator[list[int]]:
    """The vertices of each component, sorted. That of the first vertex comes first."""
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
