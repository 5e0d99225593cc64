"""First-fit colouring in the order of a list, for algorithms that reorder at each node."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from cliquebound.optimized.engine.bits import (
    contains,
    is_empty,
    lowest,
    minus,
    signed,
    size_of,
    without_lowest,
)
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.sets import Bits, Sets
from cliquebound.optimized.engine.tree import Tree, Vertices, Words, list_start, push
from cliquebound.optimized.engine.workspace import Workspace


@dataclass(eq=False)
class Listed(Workspace):
    """One node's candidates as a list: `order` has the vertices, and `position` is its inverse.

    The other fields are the workspace of `sort_by_degree`.
    """

    order: Vertices
    position: Vertices
    degree: Vertices
    unsorted: Vertices
    slot: Words

    @classmethod
    def allocate(cls, adjacency: Sets) -> Self:
        room = len(adjacency.words) + 1
        order, position, degree, unsorted = np.zeros((4, room), dtype=np.uint16)
        return cls(order, position, degree, unsorted, np.zeros(room, dtype=np.int64))


@inline
def inherit_order(tree: Tree, listed: Listed, depth: int, candidates: Bits) -> int:
    """List the candidates as they stand in the parent's list. Return how many there are."""
    count = 0
    for entry in range(list_start(tree, depth - 1), tree.top[depth - 1]):
        # Writing each vertex, wanted or not, spares a jump that cannot be predicted.
        vertex = tree.vertex[entry]
        listed.order[count] = vertex
        listed.position[vertex] = count
        count += contains(candidates, vertex)
    return count


@inline
def measure_degrees(adjacency: Sets, listed: Listed, candidates: Bits, count: int) -> None:
    """Store each listed vertex's degree among the `candidates` in `listed.degree`."""
    for index in range(count):
        listed.degree[listed.order[index]] = size_of(candidates & adjacency[listed.order[index]])


@inline
def sort_by_degree(listed: Listed, count: int) -> None:
    """Sort the list by falling `listed.degree`, with a stable counting sort."""
    for index in range(count):
        listed.slot[index] = 0
    for index in range(count):
        listed.unsorted[index] = listed.order[index]
        listed.slot[listed.degree[listed.order[index]]] += 1
    before = count
    for degree in range(count):
        before -= listed.slot[degree]
        listed.slot[degree] = before
    for index in range(count):
        vertex = listed.unsorted[index]
        target = listed.slot[listed.degree[vertex]]
        listed.slot[listed.degree[vertex]] = target + 1
        listed.order[target] = vertex
        listed.position[vertex] = target


@inline
def push_first_fit(tree: Tree, listed: Listed, uncoloured: Bits, threshold: int, end: int) -> int:
    """Colour first-fit in list order, list all vertices class by class, and return the new end.

    No vertex is listed if no colour is above the threshold.
    """
    start, left = end, size_of(uncoloured)
    cursor = colour = 0
    while end - start < left:
        if colour + left - (end - start) <= threshold:
            return start
        colour += 1
        while not contains(uncoloured, listed.order[cursor]):
            cursor += 1
        vertex, free = signed(listed.order[cursor]), uncoloured
        cursor += 1
        while True:
            end = push(tree, end, vertex, colour)
            uncoloured = minus(uncoloured, vertex)
            free &= uncoloured & ~tree.adjacency[vertex]
            if is_empty(free):
                break
            vertex = _earliest(listed, free)
    return end if colour > threshold else start


@inline
def _earliest(listed: Listed, vertices: Bits) -> int:
    """Return the one of the `vertices` that comes first in the list."""
    earliest: int = lowest(vertices)
    vertices = without_lowest(vertices)
    while not is_empty(vertices):
        vertex = lowest(vertices)
        earliest = vertex if listed.position[vertex] < listed.position[earliest] else earliest
        vertices = without_lowest(vertices)
    return earliest
