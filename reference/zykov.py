"""Zykov's recurrence: omega(G) = max(1 + omega(N(v)), omega(G - v)), with no bound.

Source: Zykov (1962), as section 3 of Lavnikevich (2013) quotes him.

Departures: the original is unconfirmed. Here v is always the first vertex.
"""

from collections.abc import Callable
from functools import cache

from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.framework.events import Call, Steps
from cliquebound.reference.framework.loop import Search
from cliquebound.reference.framework.solver import solver


@solver()
def zykov(graph: Adjacency) -> Steps:
    """Find a maximum clique by searching with and without each vertex (Zykov 1962).

    A node is a call with at least one vertex, which makes one for each clique that is not empty.

    Example:
        >>> zykov("complete:10").nodes
        1023
    """
    return _decompose(Search(graph), list(graph))


def subset_omega(graph: Adjacency) -> Callable[[frozenset[int]], int]:
    """Make a cached function that gives the clique number of any vertex set of a small graph."""

    @cache
    def omega(vertices: frozenset[int]) -> int:
        if not vertices:
            return 0
        v = min(vertices)
        return max(1 + omega(vertices & graph[v]), omega(vertices - {v}))

    return omega


def _decompose(search: Search, vertices: list[int]) -> Steps:
    if not vertices:
        yield search.leaf()
        return
    yield Call(tuple(search.clique), tuple(vertices))
    v, *others = vertices
    search.clique.append(v)
    yield _decompose(search, [u for u in others if u in search.graph[v]])
    search.clique.pop()
    yield _decompose(search, others)
