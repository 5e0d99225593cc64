"""BBMC."""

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
    """Colour every node first-fit in one fixed order (San Segundo et al. 2011).

    This is the form that Prosser (2012) published node counts for, with the same tree as his
    MCSa: the root is coloured like any node, and there is no first clique. San Segundo's own
    root numbering is unconfirmed and not used. A node is a call with at least one candidate.

    >>> bbmc("hamming:6,4", ordering="degree").nodes
    82
    """
    order = list(checked_ordering(ordering_named(ordering))(graph))
    return branch_and_bound(Search(graph), order, in_static_order(order, by_first_fit))
