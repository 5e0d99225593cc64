"""Reduction rules for the maximum independent set without weights.

Each rule looks at one vertex. If it applies there, it returns a smaller graph and a way to lift
that graph's solution. A *solution* is a maximum independent set.

The last rule, `crown`, is that of Nemhauser and Trotter. The linear relaxation (LP) gives each
vertex a value between 0 and 1, with at most 1 on any edge, and maximises the sum. The vertices with
the value 1 in an optimum are all in some solution.
"""

from collections.abc import Callable
from itertools import product
from typing import NamedTuple

from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.reference.basics.adjacency import (
    Adjacency,
    is_clique,
    is_independent,
    neighbours_of,
    without,
)

Chosen = frozenset[int]


class Reduced(NamedTuple):
    """A smaller `graph`, and the function that lifts its solution to one of the original graph."""

    graph: Adjacency
    lift: Callable[[Chosen], Chosen]


Rule = Callable[[Adjacency, int], Reduced | None]


def taking(graph: Adjacency, taken: Chosen) -> Reduced:
    """Put the independent vertices `taken` in the solution, and delete their neighbours."""
    return Reduced(without(graph, *taken, *neighbours_of(graph, taken)), taken.union)


def dropping(graph: Adjacency, *dropped: int) -> Reduced:
    """Delete vertices that the solution does without."""
    return Reduced(without(graph, *dropped), frozenset)


def folding(graph: Adjacency, vertex: int) -> Reduced | None:
    """Take a vertex of degree 2 or less, or fold it if it has two non-adjacent neighbours."""
    if len(graph[vertex]) > 2:
        return None
    if is_clique(graph, graph[vertex]):
        return taking(graph, frozenset({vertex}))
    return _merging(graph, frozenset({vertex}))


def twins(graph: Adjacency, vertex: int) -> Reduced | None:
    """Take two vertices with the same three neighbours, or fold them if those are independent."""
    alike = [other for other in graph if other != vertex and graph[other] == graph[vertex]]
    if len(graph[vertex]) != 3 or not alike:
        return None
    pair = frozenset({vertex, alike[0]})
    return _merging(graph, pair) if is_independent(graph, graph[vertex]) else taking(graph, pair)


def domination(graph: Adjacency, vertex: int) -> Reduced | None:
    """Drop a neighbour that is adjacent to all other neighbours: the vertex can replace it."""
    for other in graph[vertex]:
        if graph[vertex] - {other} <= graph[other]:
            return dropping(graph, other)
    return None


def funnel(graph: Adjacency, vertex: int) -> Reduced | None:
    """Remove the vertex and a neighbour u, if its other neighbours are a clique.

    Some solution then contains u or the vertex.
    """
    partner = next((u for u in graph[vertex] if is_clique(graph, graph[vertex] - {u})), None)
    if partner is None:
        return None
    rest = without(graph, vertex, partner, *graph[vertex] & graph[partner])
    # A solution with a neighbour of each would leave room for neither.
    rest = _joined(rest, graph[vertex] & set(rest), graph[partner] & set(rest))
    return Reduced(rest, lambda chosen: chosen | {partner if chosen & graph[vertex] else vertex})


def unconfined(graph: Adjacency, vertex: int) -> Reduced | None:
    """Drop the vertex if it is unconfined, which shows that some solution does without it.

    Suppose that every solution has the vertex, and follow what they must then have too.

    A child, which has one neighbour among those, could be swapped for it. Only a further
    neighbour in the solution prevents that, so a child with none refutes the supposition.
    """
    certain = {vertex}
    while True:
        around = neighbours_of(graph, certain)
        children = [u for u in around if len(graph[u] & certain) == 1]
        outside = min((graph[u] - around - certain for u in children), key=len, default=None)
        if outside is None or len(outside) > 1:
            return None
        if not outside:
            return dropping(graph, vertex)
        certain |= outside


def _merging(graph: Adjacency, inner: Chosen) -> Reduced:
    """Fold `inner` and its neighbours, which are one more in number, into a single vertex.

    Some solution contains either `inner` or all of its neighbours.
    """
    outer = neighbours_of(graph, inner)
    kept, *merged = outer
    rest = without(graph, *inner, *merged)
    rest = _joined(rest, frozenset({kept}), neighbours_of(graph, outer) - inner)
    return Reduced(rest, lambda chosen: chosen | (outer if kept in chosen else inner))


def _joined(graph: Adjacency, one_side: Chosen, other_side: Chosen) -> Adjacency:
    """The graph with every edge between the two sides added."""
    joined = dict(graph)
    for u, v in product(one_side, other_side):
        joined[u], joined[v] = joined[u] | {v}, joined[v] | {u}
    return joined


RULES: tuple[Rule, ...] = (folding, domination, twins, funnel, unconfined)


def twice_the_lp(graph: Adjacency) -> int:
    """Twice the LP's optimum, by König's theorem on two copies of the vertices."""
    mates: dict[int, int] = {}
    for vertex in graph:
        checkpoint()
        mates |= _augmenting_path(graph, mates, vertex)
    return 2 * len(graph) - len(mates)


def _augmenting_path(graph: Adjacency, mates: dict[int, int], start: int) -> dict[int, int]:
    """Find the new mates along an augmenting path from `start`, breadth first, or return {}."""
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
    """Take the vertex if doing so leaves the LP's optimum as it is."""
    reduced = taking(graph, frozenset({vertex}))
    return reduced if 2 + twice_the_lp(reduced.graph) == twice_the_lp(graph) else None
