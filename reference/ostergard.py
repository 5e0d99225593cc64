"""Östergård's algorithm: solve ever longer prefixes of the vertices.

The clique numbers of the shorter prefixes bound the search of the next, as in a Russian doll
search. The order is that of a greedy colouring.

Source: Östergård (2002).

Departures: the steps follow Cliquer's manual. The ties of the order are unconfirmed against the
original.
"""

from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.basics.colourings import first_fit
from cliquebound.reference.basics.orderings import degree_order
from cliquebound.reference.framework.events import Steps
from cliquebound.reference.framework.loop import Numbering, Search, branch_and_bound
from cliquebound.reference.framework.solver import solver


@solver()
def ostergard(graph: Adjacency) -> Steps:
    """Find a maximum clique of ever longer prefixes of the vertices (Östergård 2002).

    A node is a call with at least one candidate.

    Example:
        >>> ostergard("c5:3").size
        6
    """
    search = Search(graph)
    # c[v] is the clique number of the vertices up to v.
    c: dict[int, int] = {}

    def number(search: Search, candidates: list[int]) -> Numbering:
        # One more vertex adds at most one to the clique number, so the first better clique ends it.
        most = max(c.values()) + 1 - len(search.clique)
        counted = enumerate(candidates, start=1)
        return Numbering({u: min(count, c[u], most) for count, u in counted}, classes=[])

    for members in first_fit(graph, degree_order(graph)):
        for v in members:
            search.clique = [v]
            yield branch_and_bound(search, [u for u in c if u in graph[v]], number)
            c[v] = len(search.best)
