"""MCC: a greedy clique, a colouring and a fractional colouring at every node.

If every vertex has i colours, a clique of k vertices needs i * k of them. So further rounds of
colouring can give a bound below the chromatic number.

Source: Wood (1997).

Departures: this is a reconstruction. Only the abstract was at hand, so every step is unconfirmed.
The first clique is greedy, not chordal.
"""

from fractions import Fraction
from math import floor

from cliquebound.reference.basics.adjacency import Adjacency, Colouring
from cliquebound.reference.basics.colourings import first_fit
from cliquebound.reference.basics.greedy_clique import greedy_clique
from cliquebound.reference.basics.orderings import degree_order
from cliquebound.reference.framework.events import Steps
from cliquebound.reference.framework.loop import (
    Numbering,
    Search,
    branch_and_bound,
    in_static_order,
)
from cliquebound.reference.framework.reasons import colour_classes, explained
from cliquebound.reference.framework.solver import solver

# A fractional colouring gives each vertex at most this many colours. Without a limit, its value
# could fall for ever.
MOST_ROUNDS = 8


@solver(root_nodes=2)
def mcc(graph: Adjacency) -> Steps:
    """Find a maximum clique, with a fractional colouring as the bound (Wood 1997).

    A node is a call with at least one candidate. The count starts from 1, not 0, because Table 7-1
    of Lavnikevich (2013) is one higher throughout.

    Example:
        >>> mcc("c5:3").nodes
        82
    """
    order = degree_order(graph)
    return branch_and_bound(Search(graph), order, in_static_order(order, by_fractional_colouring))


def by_fractional_colouring(search: Search, candidates: list[int]) -> Numbering:
    """Number the candidates by first-fit colour, but none above the fractional bound."""
    graph = search.graph
    classes = first_fit(graph, candidates)
    f = fractional_bound(graph, candidates, classes)
    numbers = {
        v: min(colour, f)
        for colour, members in enumerate(classes, start=1)
        # The branch is on the last vertex, which is to be one of largest degree.
        for v in sorted(members, key=lambda u: len(graph[u]))
    }
    if f < len(classes):
        reason = f"{colour_classes(len(classes))}, but a fractional colouring gives k = {f}."
        classes = explained(classes, reason)
    return Numbering(numbers, classes, found=greedy_clique(graph, candidates))


def fractional_bound(graph: Adjacency, vertices: list[int], colouring: Colouring) -> int:
    """Bound the clique number by adding rounds to `colouring` while classes per round fall."""
    classes = [set(members) for members in colouring]
    lowest = Fraction(len(classes))
    for i in range(2, MOST_ROUNDS + 1):
        for v in vertices:
            home = next((c for c in classes if v not in c and graph[v].isdisjoint(c)), None)
            if home is None:
                classes.append({v})
            else:
                home.add(v)
        if Fraction(len(classes), i) >= lowest:
            break
        lowest = Fraction(len(classes), i)
    return floor(lowest)
