"""Robson's algorithm for independent sets in polynomial space, run on the complement.

It has no bound. It branches near a vertex of least degree, and remembers what a branch must
contain: `_ms1` and `_ms2` are promised that every maximum independent set contains at least one, or
two, of `among`. If the promise is false they return some independent set, and another branch wins.

Source: the functions ms, ms1 and ms2 of Robson (1986).

Departures: this is a reconstruction, without the table of the exponential-space version. The cases
follow a third party's implementation, Matvey Bryksin's for QuickGraph, and the split into
components another, github.com/Pau1Bruno/Robson-algorithm. They are unconfirmed against the
original. We chose the tie-breaks, and the direction of the two tests of inclusion, which Bryksin
has the other way round.
"""

from collections.abc import Iterable
from functools import partial
from itertools import combinations

from cliquebound.reference.basics.adjacency import (
    Adjacency,
    components,
    induced,
    neighbours_of,
    without,
)
from cliquebound.reference.framework.complement_search import (
    anti_edges,
    dominates,
    largest,
    on_complement,
    taking,
    two_steps_from,
)
from cliquebound.reference.framework.events import Call, Steps
from cliquebound.reference.framework.solver import solver


@solver()
def robson(graph: Adjacency) -> Steps:
    """Find a maximum clique by Robson's case analysis on the complement (Robson 1986).

    A node is a call of ms, ms1 or ms2 with at least one vertex.

    Example:
        >>> robson("c5:30").size
        60
    """
    return on_complement(_ms, graph)


def _ms(graph: Adjacency) -> Steps:
    """Return a maximum independent set."""
    if graph:
        yield Call((), tuple(graph))
    if len(graph) <= 1:
        return list(graph)
    part = min(components(graph), key=len)
    if len(part) < len(graph):
        found = part[:1] if len(part) <= 2 else (yield _ms(induced(graph, part)))
        return found + (yield _ms(without(graph, *part)))
    a, b = _most_uneven_edge(graph)
    if len(graph[a]) <= 2:
        if not anti_edges(graph, graph[a]):
            return (yield taking(_ms, graph, a))
        # Both neighbours could replace a and one vertex two steps away, so a needs two of those.
        with_a = taking(partial(_ms2, among=two_steps_from(graph, a)), graph, a)
        return (yield largest(taking(_ms, graph, *sorted(graph[a])), with_a))
    if len(graph[a]) == 3:
        return (yield largest(_ms2(without(graph, a), graph[a]), taking(_ms, graph, a)))
    branches = _ms(without(graph, b))
    if not dominates(graph, a, b):
        branches = largest(taking(_ms, graph, b), branches)
    del graph  # Otherwise a long chain of branches without b keeps a dense graph at each level.
    return (yield branches)


def _ms1(graph: Adjacency, among: Iterable[int]) -> Steps:
    """Return a maximum independent set, given that each has one of the two vertices `among`."""
    yield Call((), tuple(graph))
    s1, s2 = _by_degree(graph, among)
    if len(graph[s1]) <= (3 if s2 in graph[s1] else 1):
        return (yield _ms(graph))
    with_s1, with_s2 = taking(_ms, graph, s1), taking(_ms, graph, s2)
    if s2 in graph[s1]:
        return (yield largest(with_s1, with_s2))
    if common := graph[s1] & graph[s2]:
        return (yield _ms1(without(graph, *common), (s1, s2)))
    if len(graph[s2]) > 2:
        without_s2 = taking(partial(_ms2, among=graph[s2]), without(graph, s2), s1)
        return (yield largest(with_s2, without_s2))
    e, f = sorted(graph[s1])
    if e in graph[f]:
        return (yield with_s1)
    without_s1 = taking(_ms, graph, e, f, s2)
    if neighbours_of(graph, (e, f)) - {s1} <= graph[s2]:
        return (yield without_s1)
    return (yield largest(with_s1, without_s1))


def _ms2(graph: Adjacency, among: Iterable[int]) -> Steps:
    """Return a maximum independent set, given that each contains at least two of `among`."""
    yield Call((), tuple(graph))
    among = _by_degree(graph, among)
    if len(among) <= 3:
        return (yield _two_of_three(graph, among))
    if len(among) > 4 or any(len(graph[v]) <= 3 for v in graph):
        return (yield _ms(graph))
    s1, *others = among
    return (yield largest(taking(_ms, graph, s1), _ms2(without(graph, s1), others)))


def _two_of_three(graph: Adjacency, among: list[int]) -> Steps:
    """The cases of `_ms2` for at most three vertices, least degree first."""

    def with_one_more(s: int) -> Steps:
        return taking(partial(_ms1, among=set(among) - {s}), graph, s)

    pairs = anti_edges(graph, among)
    if not pairs:
        return []
    if len(pairs) == 1:
        return (yield taking(_ms, graph, *pairs[0]))
    s1, s2, s3 = among
    if len(pairs) == 2 or not graph[s1]:
        return (yield with_one_more(next(s for s in among if graph[s].isdisjoint(among))))
    for s, t in combinations(among, 2):
        if common := graph[s] & graph[t]:
            return (yield _ms2(without(graph, min(common)), among))
    if len(graph[s1]) == 1:
        return (yield with_one_more(s1))
    without_s1 = taking(partial(_ms2, among=graph[s1]), without(graph, s1), s2, s3)
    return (yield largest(with_one_more(s1), without_s1))


def _most_uneven_edge(graph: Adjacency) -> tuple[int, int]:
    """A vertex of least degree and a neighbour, whose degree is as large as can be."""
    least = min(map(len, graph.values()))
    edges = ((a, b) for a in graph if len(graph[a]) == least for b in sorted(graph[a]))
    return max(edges, key=lambda edge: len(graph[edge[1]]))


def _by_degree(graph: Adjacency, vertices: Iterable[int]) -> list[int]:
    return sorted(vertices, key=lambda v: (len(graph[v]), v))
