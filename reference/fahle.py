"""Fahle's algorithm."""

from cliquebound.reference.basics.adjacency import Adjacency, Colouring, induced
from cliquebound.reference.basics.colourings import place
from cliquebound.reference.basics.greedy_clique import greedy_clique
from cliquebound.reference.basics.orderings import degree_order
from cliquebound.reference.framework.events import Steps
from cliquebound.reference.framework.loop import Numbering, Search, branch_and_bound
from cliquebound.reference.framework.solver import solver


@solver()
def fahle(graph: Adjacency) -> Steps:
    """Filter the candidates by their degrees, then bound by a colouring (Fahle 2002).

    A reconstruction. His abstract gives the combination, and a third party's implementation,
    github.com/sergei-sl/MaxClique, the two filters: drop a candidate with too few neighbours to
    beat the incumbent, and never branch on one that is adjacent to all others. Ours are the
    repetition of the first filter, the greedy first clique, first-fit in degree order, and
    branching on the least degree first.
    A node is a call with at least one candidate before filtering, the root included.

    >>> fahle("complete:10").nodes
    1
    """
    search = Search(graph)
    yield search.offer(greedy_clique(graph))
    yield branch_and_bound(search, list(graph), _by_filtering)


def _by_filtering(search: Search, candidates: list[int]) -> Numbering:
    graph = _core(induced(search.graph, candidates), search.threshold)
    if not graph:
        return Numbering(dict.fromkeys(candidates, 0), [])
    # These come first in degree order, so they stay in every branch and need none of their own.
    forced = [v for v in graph if len(graph[v]) == len(graph) - 1]
    classes: Colouring = []
    numbers = {}
    for v in degree_order(graph):
        place(graph, classes, v)
        numbers[v] = len(classes)
    return Numbering(numbers | dict.fromkeys(forced, 0), classes, forced)


def _core(graph: Adjacency, least_degree: int) -> Adjacency:
    """The largest subgraph in which no degree is below `least_degree`."""
    while len(kept := [v for v in graph if len(graph[v]) >= least_degree]) < len(graph):
        graph = induced(graph, kept)
    return graph
