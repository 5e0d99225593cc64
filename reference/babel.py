"""Babel's algorithm: one run of DSATUR gives both an upper and a lower bound.

The number of colours bounds a node from above. The first vertices that DSATUR colours form a
clique, which may improve the incumbent.

Source: Babel and Tinhofer (1990). Whether Lavnikevich (2013) means this paper of Babel's is
unconfirmed.

Departures: this is a reconstruction from their abstract, which gives the idea and no more. They
modify DSATUR in a way that it does not state. We chose plain DSATUR at every node, the way in which
the clique is read from it, and branching in class order, last first.
"""

from cliquebound.reference.basics.adjacency import Adjacency, induced
from cliquebound.reference.basics.colourings import dsatur
from cliquebound.reference.basics.greedy_clique import greedy_clique
from cliquebound.reference.framework.events import Steps
from cliquebound.reference.framework.loop import Numbering, Search, branch_and_bound, in_class_order
from cliquebound.reference.framework.solver import solver


@solver()
def babel(graph: Adjacency) -> Steps:
    """Find a maximum clique, with both bounds from DSATUR (Babel and Tinhofer 1990).

    A node is a call with at least one candidate, the root included.

    Example:
        >>> babel("c5:5").size
        10
    """
    return branch_and_bound(Search(graph), list(graph), _by_dsatur)


def _by_dsatur(search: Search, candidates: list[int]) -> Numbering:
    classes = dsatur(induced(search.graph, candidates))
    # DSATUR begins with a maximal clique, each vertex of which opens a class.
    clique = greedy_clique(search.graph, (members[0] for members in classes))
    return in_class_order(classes)._replace(found=clique)
