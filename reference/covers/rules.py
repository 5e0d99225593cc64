"""Reduction rules. Each looks at one vertex, and gives a smaller graph if it applies there."""

from collections.abc import Callable, Iterable
from itertools import product
from typing import NamedTuple

from cliquebound.reference.basics.adjacency import Adjacency, is_clique, is_independent, without

Chosen = frozenset[int]


class Reduced(NamedTuple):
    """`lift` makes a maximum independent set of `graph` into one of the graph that it came from."""

    graph: Adjacency
    lift: Callable[[Chosen], Chosen]


Rule = Callable[[Adjacency, int], Reduced | None]


def neighbours_of(graph: Adjacency, vertices: Iterable[int]) -> Chosen:
    return frozenset(u for v in vertices for u in graph[v])


def taking(graph: Adjacency, taken: Chosen) -> Reduced:
    return Reduced(without(graph, *taken, *neighbours_of(graph, taken)), taken.union)


def dropping(graph: Adjacency, *dropped: int) -> Reduced:
    return Reduced(without(graph, *dropped), frozenset)


def folding(graph: Adjacency, vertex: int) -> Reduced | None:
    """A vertex of degree 2 or less is taken, unless it has two neighbours that both could be."""
    if len(graph[vertex]) > 2:
        return None
    if is_clique(graph, graph[vertex]):
        return taking(graph, frozenset({vertex}))
    return _merging(graph, frozenset({vertex}))


def twins(graph: Adjacency, vertex: int) -> Reduced | None:
    """Two vertices with the same three neighbours are taken, unless all three could be."""
    alike = [other for other in graph if other != vertex and graph[other] == graph[vertex]]
    if len(graph[vertex]) != 3 or not alike:
        return None
    pair = frozenset({vertex, alike[0]})
    return _merging(graph, pair) if is_independent(graph, graph[vertex]) else taking(graph, pair)


def domination(graph: Adjacency, vertex: int) -> Reduced | None:
    """A neighbour that is adjacent to all the other neighbours can be swapped for the vertex."""
    for other in graph[vertex]:
        if graph[vertex] - {other} <= graph[other]:
            return dropping(graph, other)
    return None


def funnel(graph: Adjacency, vertex: int) -> Reduced | None:
    """If the neighbours but one are a clique, some solution has that one or the vertex."""
    spout = next((u for u in graph[vertex] if is_clique(graph, graph[vertex] - {u})), None)
    if spout is None:
        return None
    rest = without(graph, vertex, spout, *graph[vertex] & graph[spout])
    # A solution with a neighbour of each would leave room for neither.
    rest = _joined(rest, graph[vertex] & set(rest), graph[spout] & set(rest))
    return Reduced(rest, lambda chosen: chosen | {spout if chosen & graph[vertex] else vertex})


def unconfined(graph: Adjacency, vertex: int) -> Reduced | None:
    """Suppose that every solution has the vertex, and follow what they must then have too.

    A child, which has one neighbour among those, could be swapped for it. Only a further
    neighbour in the solution prevents that, so a child with none refutes the supposition.
    """
    certain = {vertex}
    while True:
        around = neighbours_of(graph, certain)
        children = [u for u in around if len(graph[u] & certain) == 1]
        ways_out = min((graph[u] - around - certain for u in children), key=len, default=None)
        if ways_out is None or len(ways_out) > 1:
            return None
        if not ways_out:
            return dropping(graph, vertex)
        certain |= ways_out


def _merging(graph: Adjacency, inner: Chosen) -> Reduced:
    """Some solution has `inner`, or all its neighbours, which are one more. One stands for them."""
    outer = neighbours_of(graph, inner)
    kept, *merged = outer
    rest = without(graph, *inner, *merged)
    rest = _joined(rest, frozenset({kept}), neighbours_of(graph, outer) - inner)
    return Reduced(rest, lambda chosen: chosen | (outer if kept in chosen else inner))


def _joined(graph: Adjacency, one_side: Chosen, other_side: Chosen) -> Adjacency:
    joined = dict(graph)
    for u, v in product(one_side, other_side):
        joined[u], joined[v] = joined[u] | {v}, joined[v] | {u}
    return joined


RULES: tuple[Rule, ...] = (folding, domination, twins, funnel, unconfined)
