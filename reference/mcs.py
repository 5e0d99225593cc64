"""MCS: MCR with one fixed vertex order, and with recolouring.

A vertex whose colour is high enough to need a branch moves to a low class, if its only neighbour
there can move to another low class.

Source: Tomita, Sutani, Higashi et al. (2010).

Departures: the steps follow open-mcs and Prosser's MCSb. Those differ on which classes the repair
tries. The ranges here are recalled from the original, and are unconfirmed.
"""

from cliquebound.reference.basics.adjacency import Adjacency, Colouring
from cliquebound.reference.basics.colourings import place
from cliquebound.reference.framework.events import Steps
from cliquebound.reference.framework.loop import (
    Numbering,
    Search,
    by_first_fit,
    from_root,
    in_class_order,
    in_static_order,
)
from cliquebound.reference.framework.roots import mcr_root
from cliquebound.reference.framework.solver import solver


@solver()
def mcs(graph: Adjacency) -> Steps:
    """Find a maximum clique by MCR with a fixed order and recolouring (Tomita et al. 2010).

    A node is a call with at least one candidate, the root included.

    Example:
        >>> mcs("hamming:6,4").nodes
        82
    """
    root = mcr_root(graph)
    return from_root(graph, root, in_static_order(list(root.numbers), by_recolouring))


@solver()
def mcs_table(graph: Adjacency) -> Steps:
    """Run the form of `mcs` that gives the MCS column of Lavnikevich's Table 7-1.

    It has the root of `mcr_table` and the static order of `mcs`, without recolouring. Nodes are
    counted as in `mcs`. The form is inferred from the printed counts and is unconfirmed.

    Example:
        >>> mcs_table("c5:3").nodes
        18
    """
    root = mcr_root(graph, delete_first=True)
    return from_root(graph, root, in_static_order(list(root.numbers), by_first_fit))


def by_recolouring(search: Search, candidates: list[int]) -> Numbering:
    """Colour first-fit, and try to repair each vertex that lands in a last, high class."""
    classes: Colouring = []
    for p in candidates:
        k = place(search.graph, classes, p)
        if k > search.threshold and k == len(classes):
            _repair(search.graph, classes, max(search.threshold, 0))
    return in_class_order(classes)


def _repair(graph: Adjacency, classes: Colouring, threshold: int) -> None:
    """Move the newest vertex p to a low class a, by moving its one neighbour there to a class b."""
    p = classes[-1][-1]
    for a in range(threshold - 1):
        blockers = graph[p].intersection(classes[a])
        if len(blockers) != 1:
            continue
        (w,) = blockers
        for b in range(a + 1, threshold):
            if graph[w].isdisjoint(classes[b]):
                classes[a].remove(w)
                classes[b].append(w)
                classes[a].append(classes[-1].pop())
                if not classes[-1]:
                    classes.pop()
                return
