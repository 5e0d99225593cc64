"""Carraghan and Pardalos's algorithm."""

from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.basics.orderings import degeneracy_order
from cliquebound.reference.framework.events import Steps
from cliquebound.reference.framework.loop import Numbering, Search, branch_and_bound, in_class_order
from cliquebound.reference.framework.reasons import explained
from cliquebound.reference.framework.solver import solver


@solver()
def carraghan_pardalos(graph: Adjacency) -> Steps:
    """Bound each node by the number of its candidates (Carraghan and Pardalos 1990).

    Branches go from the vertex of least degree on, in one order for the whole search. A node is a
    call with at least one candidate. The steps are the textbook ones; ties, and that no level is
    sorted again, are unconfirmed against the original.

    >>> carraghan_pardalos("complete:10").nodes
    10
    """
    return branch_and_bound(Search(graph), degeneracy_order(graph), _by_counting)


def _by_counting(_: Search, candidates: list[int]) -> Numbering:
    """Counting is the colouring in which each vertex is alone."""
    reason = f"The bound is the number of candidates: k = {len(candidates)}."
    return in_class_order(explained([[v] for v in candidates], reason))
