"""The hardness g of a small graph, as `g_in` in proofs/formal/Definitions.v defines it."""

from collections.abc import Callable
from functools import cache

from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.zykov import subset_omega

Vertices = frozenset[int]
Bound = Callable[[Vertices], int]


def fewest_leaves(graph: Adjacency, bound: Bound) -> int:
    """g: the fewest sets that hold a maximum clique and that any search with `bound` must close.

    >>> from cliquebound.graphs.families import cycle
    >>> from cliquebound.reference.hardness.ideal_bounds import chromatic
    >>> five_cycle = cycle(5).neighbour_sets()
    >>> fewest_leaves(five_cycle, chromatic(five_cycle))
    2
    """
    omega = subset_omega(graph)

    @cache
    def g(candidates: Vertices) -> int:
        if bound(candidates) == omega(candidates):
            return 1
        return min(after_branching(candidates, v) for v in candidates)

    def after_branching(candidates: Vertices, v: int) -> int:
        with_v, without_v = candidates & graph[v], candidates - {v}
        is_held = omega(with_v) + 1 == omega(candidates)
        is_avoided = omega(without_v) == omega(candidates)
        return (g(with_v) if is_held else 0) + (g(without_v) if is_avoided else 0)

    return g(frozenset(graph))
