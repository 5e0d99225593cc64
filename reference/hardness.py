"""The hardness g of a small graph, by brute force, and the ideal bounds under which it is taken.

A search that branches with and without a vertex, and whose bound is never below b, has at least g
leaves, where g is the hardness under b. `g_in` in proofs/formal/Definitions.v is the definition. An
*ideal bound* is the best value that one kind of bound could give, on every vertex set.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from itertools import combinations
from math import floor

from cliquebound.graphs import Graph
from cliquebound.reference.basics.adjacency import Adjacency, complement
from cliquebound.reference.basics.definitions import cliques
from cliquebound.reference.zykov import subset_omega

Vertices = frozenset[int]
Bound = Callable[[Vertices], int]


def fewest_leaves(graph: Adjacency, bound: Bound) -> int:
    """Compute g: the fewest leaves that contain a maximum clique, in any search with `bound`.

    Example:
        >>> from cliquebound.graphs.families import cycle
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


def measure(
    graph: Graph, largest_block: int = 0, is_fractional: bool = False, has_conflicts: bool = False
) -> tuple[int, ...]:
    """Compute omega, chi, and the hardness g under the bound that the options choose."""
    adjacency = graph.neighbour_sets()
    whole = frozenset(adjacency)
    if is_fractional:
        bound = fractional(adjacency)
    else:
        bound = conflicts(adjacency) if has_conflicts else blocks(adjacency, largest_block)
    return (
        subset_omega(adjacency)(whole),
        chromatic(adjacency)(whole),
        fewest_leaves(adjacency, bound),
    )


def chromatic(graph: Adjacency) -> Bound:
    """The chromatic number."""
    return blocks(graph, largest=0)


def blocks(graph: Adjacency, largest: int) -> Bound:
    """The least sum of omega over independent sets and sets of at most `largest` vertices."""
    omega, independent = subset_omega(graph), _maximal_independent_sets(graph)

    @cache
    def bound(vertices: Vertices) -> int:
        if not vertices:
            return 0
        v, *others = vertices
        parts = [members & vertices for members in independent if v in members]
        parts += [
            frozenset([v, *c])
            for k in range(min(largest, len(vertices)))
            for c in combinations(others, k)
        ]
        return min(omega(part) + bound(vertices - part) for part in parts)

    return bound


def conflicts(graph: Adjacency) -> Bound:
    """The least sum of max(omega, chi - 1) over the parts of a partition.

    It is the best that colour classes less their disjoint conflicts can give. A conflict is k
    classes of which no clique meets all, so it counts k - 1, and they are one of the parts.
    """
    omega, chi = subset_omega(graph), chromatic(graph)
    worth = cache(lambda part: max(omega(part), chi(part) - 1))

    @cache
    def bound(vertices: Vertices) -> int:
        if chi(vertices) == omega(vertices):
            return omega(vertices)
        v, *others = vertices
        parts = (frozenset([v, *c]) for k in range(len(vertices)) for c in combinations(others, k))
        return min(worth(part) + bound(vertices - part) for part in parts)

    return bound


def fractional(graph: Adjacency) -> Bound:
    """The fractional chromatic number, rounded down."""
    exact = fractional_chi(graph)
    return lambda vertices: floor(exact(vertices))


def fractional_chi(graph: Adjacency) -> Callable[[Vertices], Fraction]:
    """The fractional chromatic number."""
    independent = _maximal_independent_sets(graph)
    return cache(lambda vertices: _heaviest_weighting(vertices, independent))


def _maximal_independent_sets(graph: Adjacency) -> list[Vertices]:
    sets = map(frozenset, cliques(complement(graph)))
    return [s for s in sets if all(v in s or graph[v] & s for v in graph)]


def _heaviest_weighting(vertices: Vertices, independent: list[Vertices]) -> Fraction:
    """The most weight on the vertices that leaves no independent set more than 1.

    By duality that is the fractional chromatic number. This is the simplex method, with Bland's
    rule.
    """
    sets = list({members & vertices for members in independent})
    rows = [
        list(map(Fraction, [*(v in one for v in vertices), *(one == o for o in sets), True]))
        for one in sets
    ]
    basis = [len(vertices) + i for i in range(len(rows))]
    gains = [Fraction(column < len(vertices)) for column in range(len(rows[0]))]
    while improving := [column for column, gain in enumerate(gains[:-1]) if gain > 0]:
        entering = improving[0]
        limiting = (i for i, row in enumerate(rows) if row[entering] > 0)
        _, _, leaving = min((rows[i][-1] / rows[i][entering], basis[i], i) for i in limiting)
        pivot = [entry / rows[leaving][entering] for entry in rows[leaving]]
        for row in (gains, *rows):
            if factor := row[entering]:
                row[:] = (entry - factor * p for entry, p in zip(row, pivot, strict=True))
        basis[leaving], rows[leaving] = entering, pivot
    return -gains[-1]
