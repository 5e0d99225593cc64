"""Initial orders of the vertices. Ties always go to the earlier vertex."""

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.reference.basics.adjacency import Adjacency, Ordering
from cliquebound.reference.basics.colourings import first_fit


def input_order(graph: Adjacency) -> list[int]:
    return list(graph)


def degree_order(graph: Adjacency) -> list[int]:
    """The vertices by falling degree."""
    return sorted(graph, key=lambda v: -len(graph[v]))


def degeneracy_order(graph: Adjacency) -> list[int]:
    """Delete a vertex of least remaining degree until none is left; the last deleted is first."""
    degree = {v: len(graph[v]) for v in graph}
    deleted = []
    while degree:
        v = min(degree, key=degree.__getitem__)
        del degree[v]
        deleted.append(v)
        for u in graph[v] & degree.keys():
            degree[u] -= 1
    return deleted[::-1]


def singletons_last(graph: Adjacency) -> list[int]:
    """Input order, but the vertices that first-fit leaves alone in a class come last.

    On C(5,q) this is the order behind the paper's Table 6-1: v1 .. v4 of every cycle, then
    every v5.
    """
    alone = {members[0] for members in first_fit(graph) if len(members) == 1}
    return sorted(graph, key=lambda v: v in alone)


ORDERINGS: dict[str, Ordering] = {
    "degeneracy": degeneracy_order,
    "degree": degree_order,
    "input": input_order,
    "singletons-last": singletons_last,
}


def ordering_named(ordering: str | Ordering) -> Ordering:
    """Look a name up in `ORDERINGS`. A function is returned as it is."""
    if callable(ordering):
        return ordering
    if ordering not in ORDERINGS:
        raise InputError(f"unknown ordering {quoted(ordering)}; choose from {', '.join(ORDERINGS)}")
    return ORDERINGS[ordering]
