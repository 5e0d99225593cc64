"""The first bounds on an adjacency matrix: a greedy clique and a first-fit colouring.

Both take the vertices in reverse degeneracy order, which is computed here too.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.matrices import Indices, Matrix, grouped, submatrix

Flags = NDArray[np.uint8]
# A key has a degree above a vertex, so that one vector minimum finds both.
Keys = NDArray[np.int32]

# The bits of a vertex number below `MAX_DENSE_VERTICES`. A key has room for two such fields.
VERTEX_BITS = 14
VERTEX_MASK = (1 << VERTEX_BITS) - 1
# The key of a peeled vertex, which is above all other keys.
_PEELED = 1 << 30


class FirstBounds(NamedTuple):
    """A greedy `clique`, and a `colour` for each vertex, of which `colours` are used.

    `order` is the reverse degeneracy order, so the first vertex to be peeled is last. No clique
    through `order[i]` has more than `reach[i]` vertices, which is its core number plus 1.
    """

    order: Indices
    reach: Indices
    clique: list[int]
    colours: int
    colour: Indices

    def classes(self) -> list[Indices]:
        return grouped(self.colour)


def first_bounds(adjacent: Matrix) -> FirstBounds:
    count = len(adjacent)
    order, reach, clique, colour = np.empty((4, count), dtype=np.int64)
    keys, (free, uncoloured) = np.empty(count, dtype=np.int32), np.ones((2, count), np.uint8)
    rows = np.ascontiguousarray(adjacent).view(np.uint8)
    found = _compute(rows, count, order, reach, clique, colour, keys, free, uncoloured)
    size, colours = divmod(found, count + 1)
    return FirstBounds(order, reach, clique[:size].tolist(), colours, colour)


def colour_bound(adjacent: Matrix, part: Indices, weights: Indices | None) -> int:
    """Return an upper bound on the cliques within `part`, from a first-fit colouring.

    With `weights`, each colour class counts as its heaviest member.
    """
    found = first_bounds(submatrix(adjacent, part))
    if weights is None:
        return found.colours
    return sum(int(weights[part[members]].max()) for members in found.classes())


@inline
def _peel(rows: Flags, count: int, order: Indices, reach: Indices, keys: Keys) -> None:
    """Fill `order` and `reach`, by removing a vertex of least degree again and again."""
    core = 0
    for vertex in range(count):
        degree = 0
        for other in range(count):
            degree += rows[vertex * count + other]
        keys[vertex] = degree << VERTEX_BITS | vertex
    for slot in range(count - 1, -1, -1):
        least = np.int32(_PEELED)
        for other in range(count):
            least = min(least, keys[other])
        vertex = int(least) & VERTEX_MASK
        core = max(core, int(least) >> VERTEX_BITS)
        order[slot], reach[slot], keys[vertex] = vertex, core + 1, _PEELED
        for other in range(count):
            keys[other] -= rows[vertex * count + other] << VERTEX_BITS


@kernel
def _compute(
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
    """Fill the arrays. Return the clique's size times (`count` + 1), plus the number of colours."""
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
