"""The LP rule (Nemhauser and Trotter), by way of matchings.

The LP gives each vertex a share between 0 and 1, with at most 1 on any edge, and maximises the
sum. The vertices with a share of 1 in an optimum are all in some maximum independent set.
"""

from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.covers.rules import Reduced, taking


def twice_the_lp(graph: Adjacency) -> int:
    """By König's theorem, from a maximum matching between two copies of the vertices."""
    mates: dict[int, int] = {}
    for vertex in graph:
        checkpoint()
        mates |= _augmenting_path(graph, mates, vertex)
    return 2 * len(graph) - len(mates)


def _augmenting_path(graph: Adjacency, mates: dict[int, int], start: int) -> dict[int, int]:
    """The new mates that make room for `start`, if any do, by a breadth-first search."""
    visited: set[int] = set()
    queue: list[tuple[int, dict[int, int]]] = [(start, {})]
    for vertex, path in queue:
        for other in graph[vertex] - visited:
            if other not in mates:
                return path | {other: vertex}
            visited.add(other)
            queue.append((mates[other], path | {other: vertex}))
    return {}


def crown(graph: Adjacency, vertex: int) -> Reduced | None:
    """Take the vertex if the LP loses nothing by that."""
    reduced = taking(graph, frozenset({vertex}))
    return reduced if 2 + twice_the_lp(reduced.graph) == twice_the_lp(graph) else None
