"""Fomin, Grandoni and Kratsch's algorithm for independent sets, run on the complement.

It has no bound. It splits components, drops dominated vertices and folds vertices of low degree.
Otherwise it branches on a vertex of largest degree, and drops that vertex's mirrors with it.

Source: Fomin, Grandoni and Kratsch (2006).

Departures: the rules are recalled from the original and are unconfirmed against it. The tests
compare the answers with brute force. Ties go to the earlier vertex.
"""

from itertools import combinations

from cliquebound.reference.basics.adjacency import (
    Adjacency,
    components,
    induced,
    is_clique,
    is_independent,
    without,
)
from cliquebound.reference.framework.complement_search import (
    anti_edges,
    dominates,
    largest,
    left_free,
    on_complement,
    taking,
    two_steps_from,
)
from cliquebound.reference.framework.events import Call, Steps
from cliquebound.reference.framework.solver import solver


@solver()
def fomin(graph: Adjacency) -> Steps:
    """Find a maximum clique by domination, folding and mirrors (Fomin, Grandoni, Kratsch 2006).

    A node is a call with at least one vertex.

    Example:
        >>> fomin("c5:30").size
        60
    """
    return on_complement(_mis, graph)


def _mis(graph: Adjacency) -> Steps:
    """Return a maximum independent set."""
    if graph:
        yield Call((), tuple(graph))
    if len(graph) <= 1:
        return list(graph)
    component = next(components(graph))
    if len(component) < len(graph):
        return (yield _mis(induced(graph, component))) + (yield _mis(without(graph, *component)))
    for v in graph:
        if any(dominates(graph, w, v) for w in graph[v]):
            return (yield _mis(without(graph, v)))
    for v in sorted(graph, key=lambda u: len(graph[u])):
        if _is_worth_folding(graph, v):
            folded, pairs = _fold(graph, v)
            found = yield _mis(folded)
            unfolded = next((pairs[u] for u in found if u in pairs), (v,))
            return [*(u for u in found if u not in pairs), *unfolded]
    v = max(graph, key=lambda u: len(graph[u]))
    without_v = _mis(without(graph, v, *_mirrors(graph, v)))
    return (yield largest(without_v, taking(_mis, graph, v)))


def _is_worth_folding(graph: Adjacency, v: int) -> bool:
    """Whether no three neighbours of v are independent, and folding would shrink the graph."""
    return (
        len(graph[v]) <= 4
        and len(anti_edges(graph, graph[v])) <= 3
        and not any(is_independent(graph, three) for three in combinations(graph[v], 3))
    )


def _fold(graph: Adjacency, v: int) -> tuple[Adjacency, dict[int, tuple[int, int]]]:
    """Replace N[v] by a clique with a vertex for each anti-edge in N(v). alpha falls by one."""
    pairs = dict(enumerate(anti_edges(graph, graph[v]), start=max(graph) + 1))
    rest = left_free(graph, v)
    reach = {new: (graph[a] | graph[b]).intersection(rest) for new, (a, b) in pairs.items()}
    old_rows = {u: rest[u].union(new for new in pairs if u in reach[new]) for u in rest}
    new_rows = {new: reach[new].union(pairs) - {new} for new in pairs}
    return old_rows | new_rows, pairs


def _mirrors(graph: Adjacency, v: int) -> list[int]:
    """The vertices two steps from v that may be dropped whenever v is."""
    return [u for u in two_steps_from(graph, v) if is_clique(graph, graph[v] - graph[u])]
