"""BBMCX: BBMC with an infra-chromatic bound, which can be lower than the chromatic number.

Call a colour class low if its colour is too small to need a branch. A vertex that forms no triangle
with two low classes adds nothing to their bound, so it needs no colour and no branch. Each low
class is used in at most one such conflict.

Source: San Segundo, Nikolaev and Batsyn (2015).

Departures: the test follows two third-party sources. The original's root numbering and first clique
are unconfirmed, and neither is used.
"""

from cliquebound.graphs.errors import counted
from cliquebound.reference.basics.adjacency import Adjacency, Colouring
from cliquebound.reference.basics.orderings import degeneracy_order
from cliquebound.reference.framework.events import Steps
from cliquebound.reference.framework.loop import (
    Numbering,
    Search,
    above_threshold,
    branch_and_bound,
    in_static_order,
)
from cliquebound.reference.framework.reasons import colour_classes, explained
from cliquebound.reference.framework.solver import solver


@solver()
def bbmcx(graph: Adjacency) -> Steps:
    """Find a maximum clique with an infra-chromatic bound (San Segundo, Nikolaev, Batsyn 2015).

    A node is a call with at least one candidate, the root included.

    Example:
        >>> bbmcx("c5:8").nodes
        44
    """
    order = degeneracy_order(graph)
    return branch_and_bound(Search(graph), order, in_static_order(order, _by_infra_chromatic_bound))


def _by_infra_chromatic_bound(search: Search, candidates: list[int]) -> Numbering:
    classes: Colouring = []
    unspent: Colouring = []
    conflicts: list[Colouring] = []
    uncoloured = candidates
    while uncoloured:
        is_low = len(classes) < search.threshold
        members: list[int] = []
        blocked = []
        for v in uncoloured:
            if not search.graph[v].isdisjoint(members):
                blocked.append(v)
            elif not is_low and (spent := _take_conflict(search.graph, unspent, v)):
                conflicts.append([*spent, [v]])
            else:
                members.append(v)
        if members:
            classes.append(members)
        if is_low:
            unspent.append(members)
        uncoloured = blocked
    if conflicts:
        classes = explained(
            classes,
            f"{colour_classes(len(classes))}, and {counted(len(conflicts), 'candidate')} in none. "
            f"{'It' if len(conflicts) == 1 else 'Each'} forms no triangle with the two classes of "
            f"its conflict, so needs no colour: k = {len(classes)}.",
        )
    return above_threshold(search, candidates, classes)._replace(conflicts=conflicts)


def _take_conflict(graph: Adjacency, unspent: Colouring, v: int) -> Colouring | None:
    """Remove from `unspent`, and return, two classes that form no triangle with v, if found."""
    for i, a in enumerate(unspent):
        neighbours = graph[v].intersection(a)
        if len(neighbours) != 1:
            continue
        (w,) = neighbours
        for b in unspent[i + 1 :] + unspent[:i]:
            if (graph[v] & graph[w]).isdisjoint(b):
                unspent.remove(a)
                unspent.remove(b)
                return [a, b]
    return None
