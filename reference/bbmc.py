"""BBMC: branch and bound that colours every node first-fit, in one fixed vertex order.

Source: San Segundo et al. (2011). The fixed order is what lets the original colour with bitsets.

Departures: this is the form that Prosser (2012) published node counts for, with the same tree as
his MCSa. The root is coloured like any node, and there is no first clique. San Segundo's own root
numbering is unconfirmed and not used.
"""

from cliquebound.reference.basics.adjacency import Adjacency, Ordering
from cliquebound.reference.basics.orderings import ordering_named
from cliquebound.reference.framework.events import Steps
from cliquebound.reference.framework.guards import checked_ordering
from cliquebound.reference.framework.loop import (
    Search,
    branch_and_bound,
    by_first_fit,
    in_static_order,
)
from cliquebound.reference.framework.solver import solver


@solver()
def bbmc(graph: Adjacency, ordering: str | Ordering = "degeneracy") -> Steps:
    """Find a maximum clique, colouring each node in one fixed order (San Segundo et al. 2011).

    A node is a call with at least one candidate. The option `ordering` sets the order: "degeneracy"
    (the default), "degree", "input", "singletons-last", a list of the vertices, or a function from
    adjacency sets to such a list.

    Example:
        >>> bbmc("hamming:6,4", ordering="degree").nodes
        82
    """
    order = list(checked_ordering(ordering_named(ordering))(graph))
    return branch_and_bound(Search(graph), order, in_static_order(order, by_first_fit))
