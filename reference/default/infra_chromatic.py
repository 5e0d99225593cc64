"""The infra-chromatic bound of the default solver."""

from cliquebound.reference.basics.adjacency import Adjacency, Colouring
from cliquebound.reference.basics.colourings import first_fit
from cliquebound.reference.basics.maxsat import refute
from cliquebound.reference.framework.loop import Numbering, Search, above_threshold


def by_infra_chromatic_bound(search: Search, candidates: list[int]) -> Numbering:
    """Branch only on the vertices that the low classes cannot absorb."""
    graph = search.graph
    low = first_fit(graph, candidates)[: max(search.threshold, 0)]
    overflow = [v for v in candidates if not any(v in members for members in low)]
    untried = [v for v in overflow if not _recolour(graph, low, v)]
    unspent = list(low)
    branches: list[int] = []
    while untried:
        # An independent set, and the classes that its members conflict with, hold no larger
        # clique than those classes alone.
        absorbed: list[int] = []
        conflict: Colouring = []
        for v in list(untried):
            if graph[v].isdisjoint(absorbed):
                untried.remove(v)
                reasons = refute(graph, unspent, v)
                (branches if reasons is None else absorbed).append(v)
                conflict += reasons or []
        unspent = [members for members in unspent if members not in conflict]
    return above_threshold(search, candidates, low + first_fit(graph, branches))


def _recolour(graph: Adjacency, classes: Colouring, v: int) -> bool:
    """Put v in a class, if need be by moving its only neighbour there to another."""
    for home in classes:
        blockers = graph[v].intersection(home)
        if len(blockers) == 1:
            (w,) = blockers
            refuge = next((c for c in classes if c is not home and graph[w].isdisjoint(c)), None)
            if refuge:
                home.remove(w)
                refuge.append(w)
        if graph[v].isdisjoint(home):
            home.append(v)
            return True
    return False
