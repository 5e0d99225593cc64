"""Tarjan and Trojanowski's algorithm for independent sets, run on the complement.

It has no bound. It is a case analysis on the least degree, in which each case lists a few sets of
which some maximum independent set contains one.

Source: Tarjan and Trojanowski (1976).

Departures: this is a partial reconstruction, to which their O(2^(n/3)) is not known to apply. The
cases and their numbers follow a third party's incomplete implementation, github.com/TravisPetit/GA,
and are unconfirmed against the original. Where it has gaps the rules are ours: 3.3.1, 3.4.3.3 and
3.4.3.4 branch as the cases beside them do, and 4.1 branches in two. So are the tie-breaks, and the
choice of the largest degree in case 6.
"""

from cliquebound.reference.basics.adjacency import (
    Adjacency,
    components,
    induced,
    neighbours_of,
    without,
)
from cliquebound.reference.framework.complement_search import (
    anti_edges,
    largest,
    on_complement,
    taking,
)
from cliquebound.reference.framework.events import Call, Steps
from cliquebound.reference.framework.solver import solver


@solver()
def tarjan_trojanowski(graph: Adjacency) -> Steps:
    """Find a maximum clique by cases on the complement's degrees (Tarjan and Trojanowski 1976).

    A node is a call with at least one vertex.

    Example:
        >>> tarjan_trojanowski("c5:30").nodes
        31
    """
    return on_complement(_maxset, graph)


def _maxset(graph: Adjacency) -> Steps:
    """Return a maximum independent set."""
    if not graph:
        return []
    yield Call((), tuple(graph))
    parts = list(components(graph))
    if len(parts) > 1:  # case 0
        found = []
        for part in parts:
            found += yield _maxset(induced(graph, part))
        return found
    degree = {v: len(graph[v]) for v in graph}
    v = min(graph, key=degree.__getitem__)
    is_regular = degree[v] == max(degree.values())
    if degree[v] == 2 and is_regular:  # case 2.1
        return _alternate_vertices(graph)
    if degree[v] == 2:
        v, _ = _uneven_edge(graph, 2)
    if degree[v] <= 3:  # cases 1 to 3
        return (yield largest(*(taking(_maxset, graph, *taken) for taken in _choices(graph, v))))
    if degree[v] == 5 and len(graph) == 6:  # case 5.1
        return [v]
    if degree[v] == 4 and not is_regular:  # case 4.2
        _, v = _uneven_edge(graph, 4)
    else:  # cases 4.1, 5.2 and 6
        v = max(graph, key=degree.__getitem__)
    branches = largest(taking(_maxset, graph, v), _maxset(without(graph, v)))
    del graph  # Otherwise a long chain of second branches keeps a dense graph at each level.
    return (yield branches)


def _choices(graph: Adjacency, v: int) -> list[tuple[int, ...]]:
    """List sets of which some maximum independent set contains one, for v of degree 3 or less."""
    # A single neighbour is no choice, since v could replace it.
    pairs = anti_edges(graph, graph[v])
    if len(pairs) < 3:  # cases 1 to 3.3
        return [(v,), *pairs]
    # Case 3.4. If a pair frees only one vertex more than all three, the third can replace it.
    blocked = len(neighbours_of(graph, graph[v]))
    needed = [pair for pair in pairs if len(neighbours_of(graph, pair)) <= blocked - 2]
    return [(v,), *needed, tuple(sorted(graph[v]))]


def _uneven_edge(graph: Adjacency, degree: int) -> tuple[int, int]:
    """A vertex of this degree, and a neighbour of a larger one."""
    low = (v for v in graph if len(graph[v]) == degree)
    return next((v, w) for v in low for w in sorted(graph[v]) if len(graph[w]) > degree)


def _alternate_vertices(cycle: Adjacency) -> list[int]:
    """Every second vertex of a cycle, which is a maximum independent set."""
    walk = [min(cycle)]
    while len(walk) < len(cycle):
        walk.append(min(cycle[walk[-1]].difference(walk[-2:])))
    return walk[1::2]
