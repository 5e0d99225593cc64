"""MCQ: branch and bound that colours each child first-fit, in the class order of its parent.

The root is in degree order and is not coloured.

Source: Tomita and Seki (2003).

Departures: the steps follow the open-mcs implementation. Whether the original breaks ties by vertex
number, or counts the root, is unconfirmed.
"""

from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.framework.events import Steps
from cliquebound.reference.framework.loop import by_first_fit, from_root
from cliquebound.reference.framework.roots import mcq_root
from cliquebound.reference.framework.solver import solver


@solver()
def mcq(graph: Adjacency) -> Steps:
    """Find a maximum clique, with a first-fit colouring as the bound (Tomita and Seki 2003).

    A node is a call with at least one candidate, the root included.

    Example:
        >>> mcq("c5:3").nodes
        85
    """
    return from_root(graph, mcq_root(graph), by_first_fit)
