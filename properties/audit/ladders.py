"""The audit's stages of large or hard graphs, which are built around a known optimum.

Each function in `BUILDERS` is one stage, and returns its *ladders*: series of ever harder cases.
Its argument `times` is above 1 in a thorough audit, and asks for more graphs.
"""

from collections.abc import Callable, Iterable

import numpy as np
from numpy.random import RandomState

from cliquebound.graphs import families
from cliquebound.properties.audit.constructions import (
    Case,
    Family,
    Ladder,
    coloured,
    disjoint_union,
    joined,
    needle,
    renumbered,
    searched,
    sparsified,
)

# Orders at and beside the widths at which a bitset needs another word.
_AROUND_WORDS = [width + step for width in (32, 64, 128, 256) for step in (-1, 0, 1)]
# Orders, each with a clique size just above what chance gives at the density of `_hidden`.
_HIDDEN_SIZES = [(40, 9), (60, 10), (80, 11), (110, 12), (150, 13), (200, 14), (270, 15)]


def needles(random: RandomState, times: int, weighted: bool = False) -> list[Ladder]:
    """Graphs with one optimum and very many cliques that fall just short, and joins of those."""

    def drawn(order: int, fewest: int, most: int) -> Case:
        weights = random.randint(5, 16, order).tolist() if weighted else None
        return needle(random, order, random.randint(fewest, most + 1), weights)

    def variants(cases: Iterable[Case], count: int) -> list[Case]:
        fractions = np.linspace(0, 0.04, count)
        return [
            renumbered(random, sparsified(random, c, fraction))
            for c in cases
            for fraction in fractions
        ]

    orders = sorted([*range(14, 42)] * times)
    single = [drawn(order, max(4, order // 5), order // 3 + 1) for order in orders]
    wide = [drawn(order, 6, 6) for order in sorted([70, 80] * times)]
    pairs = [joined(drawn(n, 4, 6), drawn(n, 4, 6)) for n in sorted([*range(10, 22)] * times)]
    return [
        Ladder("needles", variants(single, 20) + variants(wide, 12)),
        Ladder("joins of needles", variants(pairs, 6)),
    ]


def dense(random: RandomState, times: int) -> list[Ladder]:
    """Dense graphs, and graphs whose degrees or first-fit colours cross the width of a word."""
    orders = sorted(_AROUND_WORDS * times)
    # With some edges deleted, the clique no longer stands out by its degrees.
    uneven = [sparsified(random, _two_sides(n), 0.05) for n in sorted([48, 96, 192] * 3 * times)]
    return [
        Ladder("dense graphs", [renumbered(random, _planted(random, n, 12, 0.55)) for n in orders]),
        Ladder("high degrees", [renumbered(random, _two_sides(n)) for n in orders], is_steady=True),
        Ladder("nearly bipartite graphs", [renumbered(random, case) for case in uneven]),
        Ladder("crowns", [_crown(n) for n in (33, 65, 129, 257)]),
    ]


def deep(random: RandomState, times: int) -> list[Ladder]:
    """Graphs with large cliques, which need a deep search.

    A first clique and a colouring settle a complete graph at the root, so two ladders add a part
    that forces the search to descend.
    """

    def trapped(random: RandomState, size: int) -> Case:
        return renumbered(random, joined(_complete(size - 6), _decoyed(random, 6, 8)))

    def nearly_complete(random: RandomState, size: int) -> Case:
        rest = _planted(random, size + 4, size - 4, 1 - 2 / size)
        return renumbered(random, joined(rest, needle(random, 12, 4)))

    def ladder(name: str, build: Callable[[RandomState, int], Case], sizes: list[int]) -> Ladder:
        family = Family(range(8, sizes[-1]), lambda random, size: [build(random, size)])
        return Ladder(name, [build(random, size) for size in sizes], family=family)

    sizes = sorted([*_AROUND_WORDS, 40, 72, 136, 264] * times)
    past = sorted([34, 40, 66, 72, 132, 260] * times)
    return [
        Ladder("complete graphs", [_complete(n) for n in _AROUND_WORDS], is_steady=True),
        ladder("large cliques with a trap", trapped, sizes),
        ladder("nearly complete graphs", nearly_complete, past),
    ]


def hidden(random: RandomState, times: int) -> list[Ladder]:
    """Random graphs with a planted clique that does not stand out by its size or its degrees."""
    cases = [
        renumbered(random, _hidden(random, order, size, degree))
        for order, size in _HIDDEN_SIZES
        for degree in (0.8, 0.9, 0.95, 1.0) * times
    ]
    return [Ladder("hidden cliques", cases)]


def long_proofs(random: RandomState, times: int) -> list[Ladder]:
    """Joins that take a long search to rule out, each beside a clique with one vertex more.

    That clique has first the lower degrees and then the higher, so that a solver which orders the
    vertices by degree, in either direction, reaches it late in one of them.
    """

    def ladder(name: str, part: Case, counts: range) -> Ladder:
        def members(random: RandomState, size: int) -> list[Case]:
            decoy = joined(*[part] * ((size - 1) // part.optimum))
            return [
                renumbered(random, disjoint_union(decoy, _decoyed(random, size, side)))
                for side in (decoy.optimum // 2 + 2, decoy.graph.order)
            ]

        cases = [case for q in counts for case in members(random, q * part.optimum + 1)]
        sizes = range(part.optimum + 1, len(cases[-1].clique), part.optimum)
        return Ladder(name, cases, family=Family(sizes, members))

    further = times > 1
    return [
        ladder("joins of five-cycles", searched(families.cycle(5)), range(4, 21 + 4 * further, 2)),
        ladder("joins of H13", searched(families.h13(1)), range(2, 7 + further)),
    ]


def large(random: RandomState, times: int) -> list[Ladder]:
    """Sparse graphs of about 1,024 and 2,048 vertices, which overflow arrays of a fixed size."""

    def sparse(order: int) -> Case:
        return _planted(random, order, 5, 10 / order)

    cases = [sparse(order) for order in (1023, 1024, 1025)]
    cases.append(joined(_complete(1), sparse(2048)))
    return [Ladder("large sparse graphs", cases, is_steady=True)]


def repeats(random: RandomState, times: int) -> list[Ladder]:
    """Sequences of equal, similar and smaller graphs, which expose state kept between calls."""
    cases = []
    for order in (40, 70, 140) * times:
        first = _planted(random, order, 9, 0.25)
        cases += [first, first, renumbered(random, first), _planted(random, order, 4, 0.25)]
        cases += [_planted(random, order // 2, 3, 0.3), _complete(2)]
    return [Ladder("graphs in turn", cases)]


# The function that builds each stage, by the stage's name.
BUILDERS: dict[str, Callable[[RandomState, int], list[Ladder]]] = {
    "needles": needles,
    "repeats": repeats,
    "large": large,
    "dense": dense,
    "deep": deep,
    "hidden": hidden,
    "long-proofs": long_proofs,
}


def _complete(order: int) -> Case:
    return Case(families.complete(order), list(range(order)))


def _planted(random: RandomState, order: int, size: int, density: float) -> Case:
    """A random graph of `size` colours, with a clique on its last vertices."""
    adjacent = np.triu(random.random_sample((order, order)) < density)
    return coloured(adjacent, np.arange(order) % size, list(range(order - size, order)))


def _two_sides(degree: int) -> Case:
    """A complete bipartite graph plus one edge in each side, whose four ends have this `degree`."""
    side = coloured(np.zeros((degree - 1,) * 2, bool), np.arange(degree - 1) % 2, [0, 1])
    return joined(side, side)


def _crown(pairs: int) -> Case:
    """A crown graph with one triangle: 3-colourable, but first-fit takes a colour for each pair."""
    pair, side = np.divmod(np.arange(2 * pairs), 2)
    adjacent = (pair[:, None] != pair) & (side[:, None] != side)
    side[-1] = 2
    return coloured(adjacent, side, [2 * pairs - 6, 2 * pairs - 3, 2 * pairs - 1])


def _decoyed(random: RandomState, size: int, side: int) -> Case:
    """A clique of `size`, tied at random to a complete tripartite graph with parts of `side`.

    The clique's neighbours of highest degree are in that graph, and lead a greedy search away.
    """
    order = size + 3 * side
    adjacent = np.ones((order, order), dtype=np.bool_)
    adjacent[:size, size:] = random.random_sample((size, 3 * side)) < 0.45
    colours = np.concatenate([np.arange(size), np.arange(3 * side) % 3])
    return coloured(np.triu(adjacent), colours, list(range(size)))


def _hidden(random: RandomState, order: int, size: int, degree: float) -> Case:
    """A random graph of density about 0.7, with a planted clique of `size`.

    Only one vertex has the last colour, so each optimum contains it. The clique's vertices have
    about `degree` times the usual degree.
    """
    chance = np.full((order, order), 0.7)
    chance[:size] = (degree * 0.7 * order - size) / (order - size)
    colours = np.concatenate([np.arange(size), np.arange(order - size) % (size - 1)])
    return coloured(np.triu(random.random_sample((order, order)) < chance), colours, [*range(size)])
