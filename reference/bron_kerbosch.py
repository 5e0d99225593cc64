"""Bron and Kerbosch's algorithm, which visits every maximal clique once.

It keeps the candidates, and the excluded vertices, whose branches are finished. A clique is maximal
when both sets are empty. Every maximal clique contains the pivot or a non-neighbour of it, so only
those need a branch.

Source: Bron and Kerbosch (1973), with the pivot of Tomita et al. (2006).

Departures: the steps are the textbook ones, unconfirmed against the originals. Ties between pivots
go to the smaller vertex number.
"""

from collections.abc import Hashable, Iterator

from cliquebound.graphs import GraphLike, as_graph
from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.framework.events import Call, Leaf, Steps
from cliquebound.reference.framework.loop import Search
from cliquebound.reference.framework.solver import solver


@solver()
def bron_kerbosch(graph: Adjacency) -> Steps:
    """Find a maximum clique by visiting every maximal one (Bron and Kerbosch 1973).

    A node is a call with at least one candidate.

    Example:
        >>> bron_kerbosch("c5:2").size
        4
    """
    return _extend(Search(graph), set(graph), set())


def maximal_cliques(graph: GraphLike) -> Iterator[list[Hashable]]:
    """List, lazily, the cliques that no vertex extends.

    Args:
        graph: Anything that `as_graph` takes.

    Returns:
        An iterator over the maximal cliques, each once, as lists of the caller's labels.

    Example:
        >>> list(maximal_cliques([("a", "b"), ("b", "c")]))
        [['a', 'b'], ['b', 'c']]
    """
    graph = as_graph(graph)
    leaves = (event for event in bron_kerbosch.steps(graph) if isinstance(event, Leaf))
    return (graph.labels_of(sorted(leaf.clique)) for leaf in leaves if leaf.clique)


def _extend(search: Search, candidates: set[int], excluded: set[int]) -> Steps:
    if not candidates:
        if not excluded:
            yield search.leaf()
        return
    graph = search.graph
    yield Call(tuple(search.clique), tuple(candidates))
    pivot = max(sorted(candidates | excluded), key=lambda u: len(candidates & graph[u]))
    for v in sorted(candidates - graph[pivot]):
        search.clique.append(v)
        yield _extend(search, candidates & graph[v], excluded & graph[v])
        search.clique.pop()
        candidates.remove(v)
        excluded.add(v)
