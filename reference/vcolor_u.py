"""VColor-u: colour the graph once, and bound each node by the colours that are still present.

Source: Kumlander (2005).

Departures: the steps follow a third party's implementation, with the degree order that Lavnikevich
(2013) reports. The author's definition of a node, and that the name belongs to this algorithm, are
unconfirmed.
"""

from cliquebound.reference.basics.adjacency import Adjacency, Colouring
from cliquebound.reference.basics.colourings import first_fit
from cliquebound.reference.basics.orderings import degree_order
from cliquebound.reference.framework.events import Steps
from cliquebound.reference.framework.loop import (
    Numberer,
    Numbering,
    Search,
    branch_and_bound,
    in_class_order,
)
from cliquebound.reference.framework.reasons import colour_classes, explained
from cliquebound.reference.framework.solver import solver


@solver(counts_leaves=True)
def vcolor_u(graph: Adjacency) -> Steps:
    """Find a maximum clique, with bounds from a single colouring (Kumlander 2005).

    A node is the root or a branch, even one that leaves no candidates.

    Example:
        >>> vcolor_u("c5:3").nodes
        111
    """
    root_classes = first_fit(graph, degree_order(graph))
    return branch_and_bound(Search(graph), list(graph), by_colours_present(root_classes))


def by_colours_present(root_classes: Colouring) -> Numberer:
    """Make a numberer that restricts the root's colour classes to a node's candidates."""

    def number(_: Search, candidates: list[int]) -> Numbering:
        present = set(candidates)
        classes = ([v for v in members if v in present] for members in root_classes)
        left = [members for members in classes if members]
        reason = f"The candidates meet {colour_classes(len(left))} of the root: k = {len(left)}."
        return in_class_order(explained(left, reason))

    return number
