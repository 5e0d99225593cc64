"""Finding automorphisms by individualisation and refinement (McKay), along random paths.

A *path* gives one vertex after another a colour of its own, and refines the colouring after each,
until all colours differ. The final colourings of two paths give a permutation, which is checked.
The automorphisms found generate a subgroup, most often the whole group. Colours are hashes, so a
collision can hide an automorphism, but cannot invent one.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.matrices import Indices, Matrix, grouped
from cliquebound.optimized.engine.randomness import below, seeded
from cliquebound.optimized.engine.workspace import Workspace

Colours = NDArray[np.int32]


class Group(NamedTuple):
    """A group of automorphisms and its `orbits`. Each row of `generators` is a permutation."""

    generators: Indices
    orbits: list[Indices]


@dataclass(eq=False)
class RefinementPath(Workspace):
    """The colourings along the current path, and the record of the first path.

    `colours` has a row for each level. The hash table `table` holds the last row's colours, and
    `sizes` counts the vertices of each. To reach level i, the first path individualised a vertex of
    the colour `cell[i]`, and its colours then added up to `invariant[i]`.
    """

    order: int
    slots: int
    adjacent: Matrix
    colours: Colours
    sums: Colours
    table: Colours
    sizes: Colours
    cell: Indices
    invariant: Indices
    members: Indices
    random: Indices


def automorphisms(adjacent: Matrix, weights: Indices | None = None, seed: int = 0) -> Group:
    """Return a group of automorphisms that preserve the `weights`.

    If no automorphism is found, the list of orbits is empty too.
    """
    order, levels, slots = (
        len(adjacent),
        tuning.MOST_INDIVIDUALISED + 1,
        2 << len(adjacent).bit_length(),
    )
    colours, found, orbit = np.zeros((levels + 1, order), np.int32), [], np.arange(order)
    if weights is not None:
        colours[0] = np.unique(weights, return_inverse=True)[1]
    (sums, table, sizes), (cell, invariant) = (
        np.empty((3, slots), np.int32),
        np.empty((2, levels + 1), np.int64),
    )
    arrays = colours, sums, table, sizes, cell, invariant, np.empty(order, np.int64), seeded(seed)
    path, depth = RefinementPath(order, slots, np.ascontiguousarray(adjacent), *arrays), 1
    while (is_open := _extend_first(path, depth)) and depth < levels:
        checkpoint()
        depth += 1
    first_leaf, fruitless = colours[depth].argsort(), 0
    while depth > 1 and not is_open and fruitless < tuning.FRUITLESS_PATHS:
        fruitless += 1
        if _reaches_a_leaf(path, depth):
            image = np.empty(order, np.int64)
            image[first_leaf] = colours[depth].argsort()
            keeps_weights = weights is None or np.array_equal(weights[image], weights)
            if keeps_weights and _is_automorphism(path, image):
                found.append(image)
                fruitless *= not _merge_orbits(orbit, order, image)
    return Group(np.array(found, np.int64).reshape(-1, order), grouped(orbit) if found else [])


def _reaches_a_leaf(path: RefinementPath, depth: int) -> bool:
    """Follow a random path. Return whether it matched the first path at every level."""
    for level in range(2, depth + 1):
        checkpoint()
        if not _follow(path, level):
            return False
    return True


@inline
def _hashed(one: int, other: int) -> int:
    mixed = (one << 32 ^ other & 0xFFFFFFFF) * -7046029254386353131 + 1442695040888963407
    return ((mixed ^ mixed >> 29) * 6364136223846793005) >> 32


@inline
def _count_colours(own: RefinementPath, row: int) -> int:
    """Fill the hash table with the colours that start at `row`, and return how many differ."""
    count = 0
    for slot in range(own.slots):
        own.sizes[slot] = 0
    for vertex in range(own.order):
        colour = own.colours[row + vertex]
        slot = colour & own.slots - 1
        while own.sizes[slot] and own.table[slot] != colour:
            slot = slot + 1 & own.slots - 1
        count += not own.sizes[slot]
        own.table[slot], own.sizes[slot] = colour, own.sizes[slot] + 1
    return count


@inline
def _refine(own: RefinementPath, level: int, individualised: int) -> int:
    """Colour `level` from the level before it, and return the sum of the colours.

    The `individualised` vertex, unless it is -1, gets a colour of its own. Then each vertex's
    colour is hashed with its neighbours' colours, until that splits no class.
    """
    order, row, colours, sums = own.order, level * own.order, own.colours, own.sums
    for vertex in range(order):
        is_near = individualised >= 0 and own.adjacent[individualised * order + vertex] != 0
        distance = 2 if vertex == individualised else int(is_near)
        colours[row + vertex] = _hashed(colours[row - order + vertex], distance)
    before, count, total = 0, _count_colours(own, row), 0
    for _ in range(tuning.MOST_REFINEMENTS):
        if count == before or count == order:  # noqa: SIM109 - a kernel has no tuples
            break
        for vertex in range(order):
            sums[vertex] = 0
        for other in range(order):
            colour = colours[row + other]
            for vertex in range(order):
                sums[vertex] += colour if own.adjacent[other * order + vertex] else 0
        for vertex in range(order):
            colours[row + vertex] = _hashed(colours[row + vertex], sums[vertex])
        before, count = count, _count_colours(own, row)
    for vertex in range(order):
        total += colours[row + vertex]
    return total


@inline
def _list_cell(own: RefinementPath, level: int) -> int:
    """List in `members` the vertices that a path can individualise at `level`, and count them."""
    count = 0
    for vertex in range(own.order):
        if own.colours[(level - 1) * own.order + vertex] == own.cell[level]:
            own.members[count], count = vertex, count + 1
    return count


@kernel
def _extend_first(own: RefinementPath, level: int) -> int:
    """Extend the first path to `level`. Return whether some vertices still have equal colours.

    The next vertex is taken from a largest cell, which keeps the path short.
    """
    individualised = own.members[0] if level > 1 and _list_cell(own, level) else -1
    own.invariant[level], largest = _refine(own, level, individualised), 0
    for slot in range(own.slots):
        if own.sizes[slot] > own.sizes[largest]:
            largest = slot
    if level <= tuning.MOST_INDIVIDUALISED:
        own.cell[level + 1] = own.table[largest]
    return int(own.sizes[largest] > 1)


@kernel
def _follow(own: RefinementPath, level: int) -> int:
    """Extend a random path to `level`. Return whether a vertex gave the first path's invariant."""
    count = _list_cell(own, level)
    for last in range(count - 1, max(count - tuning.TRIES_PER_CELL, 0) - 1, -1):
        index = below(own.random, last + 1)
        if _refine(own, level, own.members[index]) == own.invariant[level]:
            return 1
        own.members[index] = own.members[last]
    return 0


@kernel
def _is_automorphism(own: RefinementPath, image: Indices) -> int:
    for vertex in range(own.order):
        row, image_row = vertex * own.order, image[vertex] * own.order
        for other in range(vertex):
            if own.adjacent[row + other] != own.adjacent[image_row + image[other]]:
                return 0
    return 1


@inline
def _root(orbit: Indices, vertex: int) -> int:
    """Return the representative of the vertex in the union-find forest `orbit`."""
    while orbit[vertex] != vertex:
        orbit[vertex] = orbit[orbit[vertex]]
        vertex = orbit[vertex]
    return vertex


@kernel
def _merge_orbits(orbit: Indices, order: int, image: Indices) -> int:
    """Unite the orbit of each vertex with that of its `image`. Return the number of merges."""
    merged = 0
    for vertex in range(order):
        one, other = _root(orbit, vertex), _root(orbit, image[vertex])
        orbit[max(one, other)] = min(one, other)
        merged += one != other
    for vertex in range(order):
        orbit[vertex] = _root(orbit, vertex)
    return merged
