"""Bron and Kerbosch's enumeration of maximal cliques."""

from collections.abc import Hashable, Iterator

from cliquebound.graphs import GraphLike, as_graph
from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.framework.events import Call, Leaf, Steps
from cliquebound.reference.framework.loop import Search
from cliquebound.reference.framework.solver import solver


@solver()
def bron_kerbosch(graph: Adjacency) -> Steps:
    """Visit every maximal clique (Bron and Kerbosch 1973), with the pivot of Tomita et al. (2006).

    A node is a call with at least one candidate. The steps are the textbook ones, unconfirmed
    against the originals; ties between pivots go to the smaller vertex number.

    >>> bron_kerbosch("c5:2").size
    4
    """
    return _extend(Search(graph), set(graph), set())


def maximal_cliques(graph: GraphLike) -> Iterator[list[Hashable]]:
    """Each clique that no vertex extends, once, lazily, in the caller's labels.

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
