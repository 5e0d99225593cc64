"""Carraghan and Pardalos's algorithm: bound each node by the number of its candidates.

It branches from the vertex of least degree on, in one order for the whole search.

Source: Carraghan and Pardalos (1990).

Departures: the steps are the textbook ones. The tie-breaks, and that no level is sorted again, are
unconfirmed against the original.
"""

from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.basics.orderings import degeneracy_order
from cliquebound.reference.framework.events import Steps
from cliquebound.reference.framework.loop import Numbering, Search, branch_and_bound, in_class_order
from cliquebound.reference.framework.reasons import explained
from cliquebound.reference.framework.solver import solver


@solver()
def carraghan_pardalos(graph: Adjacency) -> Steps:
    """Find a maximum clique, bounding by the candidates' number (Carraghan and Pardalos 1990).

    A node is a call with at least one candidate.

    Example:
        >>> carraghan_pardalos("complete:10").nodes
        10
    """
    return branch_and_bound(Search(graph), degeneracy_order(graph), _by_counting)


def _by_counting(_: Search, candidates: list[int]) -> Numbering:
    """Number each candidate by its position, as if each had a colour of its own."""
    reason = f"The bound is the number of candidates: k = {len(candidates)}."
    return in_class_order(explained([[v] for v in candidates], reason))
