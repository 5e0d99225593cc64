"""MCR: MCQ with a better order at the root.

Vertices of least degree are peeled off, to be branched on first, until the rest is regular. Only
that rest is coloured. `framework/roots.py` has the code.

Source: Tomita and Kameda (2007).

Departures: the steps follow two independent implementations. The last tie-break, the smaller vertex
number, is unconfirmed.
"""

from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.framework.events import Steps
from cliquebound.reference.framework.loop import by_first_fit, from_root
from cliquebound.reference.framework.roots import mcr_root
from cliquebound.reference.framework.solver import solver


@solver()
def mcr(graph: Adjacency) -> Steps:
    """Find a maximum clique by MCQ from a root ordered by peeling (Tomita and Kameda 2007).

    A node is a call with at least one candidate, the root included.

    Example:
        >>> mcr("c5:3").nodes
        81
    """
    return from_root(graph, mcr_root(graph), by_first_fit)


@solver()
def mcr_table(graph: Adjacency) -> Steps:
    """Run the form of `mcr` that gives the MCR column of Lavnikevich's Table 7-1.

    It peels one vertex before it first asks whether the graph is regular, as C(5,q) is.
    Nodes are counted as in `mcr`. The change is inferred from the printed counts and is
    unconfirmed: the code behind the table is not available.

    Example:
        >>> mcr_table("c5:3").nodes
        18
    """
    return from_root(graph, mcr_root(graph, delete_first=True), by_first_fit)
