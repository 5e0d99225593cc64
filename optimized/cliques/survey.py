"""A first look at an adjacency matrix: its degeneracy order, a greedy clique and a colouring."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquebound.optimized.cliques.keys import VERTEX_BITS, VERTEX_MASK, Keys
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.matrices import Indices, Matrix, grouped, submatrix

Flags = NDArray[np.uint8]

# Above every key of a degree and a vertex.
_GONE = 1 << 30


class Survey(NamedTuple):
    """In `order` the first peeled is last. No clique through `order[i]` exceeds `reach[i]`."""

    order: Indices
    reach: Indices
    clique: list[int]
    colours: int
    colour: Indices

    def classes(self) -> list[Indices]:
        return grouped(self.colour)


def survey(adjacent: Matrix) -> Survey:
    count = len(adjacent)
    order, reach, clique, colour = np.empty((4, count), dtype=np.int64)
    keys, (free, uncoloured) = np.empty(count, dtype=np.int32), np.ones((2, count), np.uint8)
    rows = np.ascontiguousarray(adjacent).view(np.uint8)
    found = _survey(rows, count, order, reach, clique, colour, keys, free, uncoloured)
    size, colours = divmod(found, count + 1)
    return Survey(order, reach, clique[:size].tolist(), colours, colour)


def colour_bound(adjacent: Matrix, part: Indices, weights: Indices | None) -> int:
    """On the cliques within `part`. Each colour class counts as its heaviest member."""
    found = survey(submatrix(adjacent, part))
    if weights is None:
        return found.colours
    return sum(int(weights[part[members]].max()) for members in found.classes())


@inline
def _peel(rows: Flags, count: int, order: Indices, reach: Indices, keys: Keys) -> None:
    core = 0
    for vertex in range(count):
        degree = 0
        for other in range(count):
            degree += rows[vertex * count + other]
        keys[vertex] = degree << VERTEX_BITS | vertex
    for slot in range(count - 1, -1, -1):
        least = np.int32(_GONE)
        for other in range(count):
            least = min(least, keys[other])
        vertex = int(least) & VERTEX_MASK
        core = max(core, int(least) >> VERTEX_BITS)
        order[slot], reach[slot], keys[vertex] = vertex, core + 1, _GONE
        for other in range(count):
            keys[other] -= rows[vertex * count + other] << VERTEX_BITS


@kernel
def _survey(
    rows: Flags,
    count: int,
    order: Indices,
    reach: Indices,
    clique: Indices,
    colour: Indices,
    keys: Keys,
    free: Flags,
    uncoloured: Flags,
) -> int:
    """Return the size of the clique and the number of colours, as digits in base `count` + 1."""
    _peel(rows, count, order, reach, keys)
    size = 0
    for slot in range(count):
        vertex = order[slot]
        if free[vertex]:
            clique[size] = vertex
            size += 1
            for other in range(count):
                free[other] &= rows[vertex * count + other]
    colours, left = 0, count
    while left:
        colours += 1
        for vertex in range(count):
            free[vertex] = uncoloured[vertex]
        for slot in range(count):
            vertex = order[slot]
            if free[vertex]:
                uncoloured[vertex], colour[vertex] = 0, colours - 1
                left -= 1
                for other in range(count):
                    free[other] &= ~rows[vertex * count + other]
    return size * (count + 1) + colours
