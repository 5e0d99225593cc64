"""Zykov's decomposition."""

from collections.abc import Callable
from functools import cache

from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.framework.events import Call, Steps
from cliquebound.reference.framework.loop import Search
from cliquebound.reference.framework.solver import solver


@solver()
def zykov(graph: Adjacency) -> Steps:
    """omega(G) = max(1 + omega(N(v)), omega(G - v)) for the first vertex v, with no bound.

    Zykov (1962), as section 3 of Lavnikevich (2013) quotes him; the original is unconfirmed.
    A node is a call with at least one vertex, which makes one for each clique that is not empty.

    >>> zykov("complete:10").nodes
    1023
    """
    return _decompose(Search(graph), list(graph))


def subset_omega(graph: Adjacency) -> Callable[[frozenset[int]], int]:
    """The clique number of any vertex set of a small graph, by the same recurrence, remembered."""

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
