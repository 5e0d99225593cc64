"""Graphs with a name, and members of classical families, for the catalogue to try.

Each is an adjacency matrix, built from its definition or taken from networkx.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import combinations, product
from math import comb, isqrt
from typing import Any, NamedTuple, TypeVar

import networkx
import numpy as np

from cliquebound.graphs import families
from cliquebound.properties.extremal import extremal_graphs_by_name
from cliquebound.properties.invariants.forms import Matrix
from cliquebound.properties.invariants.operations import complement

Point = TypeVar("Point")


class Recipe(NamedTuple):
    """A graph of known `order` that is built only if it is tried."""

    name: str
    order: int
    build: Callable[[], Matrix]


def from_edges(order: int, edges: Iterable[Sequence[int]]) -> Matrix:
    matrix = np.zeros((order, order), np.bool_)
    tails, heads = np.array(list(edges), np.int64).reshape(-1, 2).T
    matrix[tails, heads] = matrix[heads, tails] = True
    return matrix


def circulant(order: int, distances: Iterable[int]) -> Matrix:
    row, vertices = np.zeros(order, np.bool_), np.arange(order)
    for distance in distances:
        row[distance % order] = row[-distance % order] = True
    return row.take(vertices[:, None] - vertices)


def multipartite(*sizes: int) -> Matrix:
    part = np.arange(len(sizes)).repeat(sizes)
    return np.asarray(part[:, None] != part)


def _by_relation(points: Iterable[Point], are_adjacent: Callable[[Point, Point], Any]) -> Matrix:
    """Return the graph on the `points` in which two are adjacent if `are_adjacent` says so."""
    listed = list(points)
    pairs = combinations(range(len(listed)), 2)
    return from_edges(len(listed), [(u, v) for u, v in pairs if are_adjacent(listed[u], listed[v])])


def _of_networkx(graph: Any) -> Matrix:
    return np.asarray(networkx.to_numpy_array(graph) > 0)


def _cubelike(bits: int, weights: Sequence[int]) -> Matrix:
    """The words of so many bits, adjacent if the count of their differences is among `weights`."""
    words = np.arange(1 << bits)
    return np.isin(np.bitwise_count(words[:, None] ^ words), weights)


def _subsets(points: int, size: int, common: int) -> Matrix:
    """The subsets of one size, adjacent if they have so many points in `common`."""
    words = np.array([sum(1 << p for p in subset) for subset in combinations(range(points), size)])
    return np.asarray(np.bitwise_count(words[:, None] & words) == common)


def _rings(length: int, steps: Sequence[int], spokes: Sequence[tuple[int, int, int]]) -> Matrix:
    """Rings of one length, each with a step (0 for none), and spokes (ring, other ring, shift)."""
    links = [(ring, ring, step) for ring, step in enumerate(steps) if step] + list(spokes)
    edges = [
        (ring * length + i, other * length + (i + shift) % length)
        for ring, other, shift in links
        for i in range(length)
    ]
    return from_edges(length * len(steps), edges)


def _flower_snark(petals: int) -> Matrix:
    """Claws whose first leaves form a cycle, and whose other leaves form one twice as long."""
    edges = [(i, petals * ring + i) for i in range(petals) for ring in (1, 2, 3)]
    edges += [(petals + i, petals + (i + 1) % petals) for i in range(petals)]
    edges += [(2 * petals + i, 2 * petals + (i + 1) % (2 * petals)) for i in range(2 * petals)]
    return from_edges(4 * petals, edges)


def _symplectic(half: int) -> Matrix:
    """The non-zero words of 2 * `half` bits, adjacent if the symplectic form on them is 1."""
    low = (1 << half) - 1
    return _by_relation(
        range(1, 1 << 2 * half), lambda x, y: (x & (y >> half | (y & low) << half)).bit_count() % 2
    )


_IN_NETWORKX = """bull desargues dodecahedral frucht heawood hoffman_singleton house
    icosahedral krackhardt_kite moebius_kantor octahedral pappus sedgewick_maze
    truncated_cube truncated_tetrahedron tutte""".split()  # noqa: SIM905
# Cubic Hamiltonian graphs in LCF notation: the chords, and how often they repeat.
_BY_CHORDS = {
    "Franklin": ([5, -5], 6),
    "bidiakis": ([6, 4, -4], 4),
    "McGee": ([12, 7, -7], 8),
    "Nauru": ([5, -9, 7, -7, 9, -5], 4),
    "F26A": ([-7, 7], 13),
    "Tutte-Coxeter": ([-13, -9, 7, -7, 9, 13], 5),
    "Dyck": ([5, -5, 13, -13], 8),
    "Gray": ([-25, 7, -7, 13, -13, 25], 9),
    "Foster": ([17, -9, 37, -37, 9, -17], 15),
}


@cache
def named_graphs() -> dict[str, Matrix]:
    """Return the named graphs and their complements, in order of their number of vertices."""
    named = {"mycielski:6": families.mycielski(6).matrix()}
    for name in _IN_NETWORKX:
        named[f"networkx's {name}_graph"] = _of_networkx(getattr(networkx, f"{name}_graph")())
    for name, (chords, repeats) in _BY_CHORDS.items():
        graph = networkx.LCF_graph(len(chords) * repeats, chords, repeats)
        named[f"the {name} graph"] = _of_networkx(graph)
    torus = list(product(range(4), repeat=2))
    steps = {(0, 1), (1, 0), (1, 1), (0, 3), (3, 0), (3, 3)}
    spindle = [
        (0, 1),
        (0, 2),
        (1, 2),
        (1, 3),
        (2, 3),
        (0, 4),
        (0, 5),
        (4, 5),
        (4, 6),
        (5, 6),
        (3, 6),
    ]
    roots = [word for word in range(1 << 6) if word.bit_count() == 2]
    named |= {
        "the Moser spindle": from_edges(7, spindle),
        "the Shrikhande graph": _by_relation(
            torus, lambda a, b: ((a[0] - b[0]) % 4, (a[1] - b[1]) % 4) in steps
        ),
        "the Brinkmann graph": _rings(7, [2, 0, 3], [(0, 1, 0), (0, 1, 1), (1, 2, 0), (1, 2, 5)]),
        "the Coxeter graph": _rings(7, [0, 1, 2, 3], [(0, 1, 0), (0, 2, 0), (0, 3, 0)]),
        "the Schläfli graph": _schlafli(roots),
    }
    named |= {f"the complement of {name}": complement(graph) for name, graph in named.items()}
    named |= {name: graph.matrix() for name, graph in extremal_graphs_by_name().items()}
    return dict(sorted(named.items(), key=lambda item: len(item[1])))


def _schlafli(pairs: list[int]) -> Matrix:
    """The 27 lines of a cubic surface, adjacent if they are skew: a double six, and 15 `pairs`."""

    def meet(one: tuple[str, int], other: tuple[str, int]) -> bool:
        shares = bool(one[1] & other[1])
        if one[0] == other[0]:
            return one[0] == "c" and not shares
        return shares == ("c" in (one[0], other[0]))

    sixes = [(side, 1 << index) for side in "ab" for index in range(6)]
    return complement(_by_relation([*sixes, *(("c", pair) for pair in pairs)], meet))


def classical_families(most: int) -> Iterator[Recipe]:
    """The members of up to `most` vertices of families with much symmetry."""
    for bits in range(3, most.bit_length()):
        for weights in ([1], [1, bits], [1, 2], [2], [1, 2, bits], [1, bits - 1, bits], [2, 3]):
            name = f"the graph of {bits}-bit words at the distances {weights}"
            yield Recipe(name, 1 << bits, partial(_cubelike, bits, weights))
    for points, size in product(range(4, 26), range(2, 6)):
        for common in range(size * (2 * size <= points and comb(points, size) <= most)):
            name = f"the graph of {size}-subsets of {points} points with {common} in common"
            yield Recipe(name, comb(points, size), partial(_subsets, points, size, common))
    for prime in (p for p in range(5, most + 1) if all(p % d for d in range(2, isqrt(p) + 1))):
        for power in (power for power in (2, 3, 4) if prime % (2 * power) == 1):
            residues = {pow(x, power, prime) for x in range(1, prime)}
            name = f"the Paley graph of the powers x^{power} modulo {prime}"
            yield Recipe(name, prime, partial(circulant, prime, residues))
    for length in range(3, min(most // 2, 16) + 1):
        for step in range(1, (length + 1) // 2):
            build = partial(_rings, length, [1, step], [(0, 1, 0)])
            yield Recipe(f"the generalised Petersen graph GP({length},{step})", 2 * length, build)
    for petals in range(3, min(most // 4, 11) + 1, 2):
        yield Recipe(f"the flower snark J{petals}", 4 * petals, partial(_flower_snark, petals))
    for half in range(2, (most + 1).bit_length() // 2 + 1):
        name = f"the symplectic graph Sp({2 * half},2)"
        yield Recipe(name, 4**half - 1, partial(_symplectic, half))
