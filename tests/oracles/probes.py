"""Plain probes: lowering the upper bound by refuting cliques of ever smaller sizes."""

from collections.abc import Iterator

from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.framework.events import outcome
from cliquebound.reference.framework.loop import Numberer, Search, branch_and_bound


def falling_bounds(graph: Adjacency, number: Numberer, bound: int, step: int = 1) -> Iterator[int]:
    """Upper bounds on omega, from a known `bound` down to omega itself.

    A probe searches as if the incumbent had `step` vertices fewer than the bound. Far above omega
    that prunes nearly all. The first probe to beat its pretended incumbent finds a maximum clique.
    """
    while bound:
        target = max(bound - step, 0)
        search = Search(graph, best=range(target))
        outcome(branch_and_bound(search, list(graph), number))
        yield (bound := len(search.best))
        if bound > target:
            return
