"""Fahle's algorithm: filter the candidates by their degrees, then bound by a colouring.

One filter drops a candidate with too few neighbours to beat the incumbent. The other never branches
on a candidate that is adjacent to all the others.

Source: Fahle (2002).

Departures: this is a reconstruction. His abstract gives the combination, and a third party's
implementation, github.com/sergei-sl/MaxClique, gives the two filters. We chose the repetition of
the first filter, the greedy first clique, first-fit in degree order, and branching on the least
degree first.
"""

from cliquebound.reference.basics.adjacency import Adjacency, Colouring, core, induced
from cliquebound.reference.basics.colourings import place
from cliquebound.reference.basics.greedy_clique import greedy_clique
from cliquebound.reference.basics.orderings import degree_order
from cliquebound.reference.framework.events import Steps
from cliquebound.reference.framework.loop import Numbering, Search, branch_and_bound
from cliquebound.reference.framework.solver import solver


@solver()
def fahle(graph: Adjacency) -> Steps:
    """Find a maximum clique, with degree filters and a colouring bound (Fahle 2002).

    A node is a call with at least one candidate before filtering, the root included.

    Example:
        >>> fahle("complete:10").nodes
        1
    """
    search = Search(graph)
    yield search.offer(greedy_clique(graph))
    yield branch_and_bound(search, list(graph), _by_filtering)


def _by_filtering(search: Search, candidates: list[int]) -> Numbering:
    graph = core(induced(search.graph, candidates), search.threshold)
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
