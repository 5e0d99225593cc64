"""The weighted colouring bound, with weight splitting (Babel; Warren and Hicks).

Each colour class is an independent set with a *class weight*, and a vertex may be in several
classes. A vertex is *covered* once the weights of its classes add up to its own, and until then the
difference is its *residual* weight. A clique meets each class at most once, so no clique of covered
vertices outweighs the sum of the class weights.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.engine.bits import (
    is_empty,
    less_row,
    load_word,
    minus,
    opaque,
    store_word,
    trailing_zeros,
    width_of,
    word_of,
)
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.sets import WORD_BITS, Bits, Sets
from cliquebound.optimized.engine.workspace import Workspace

# The slots of `WeightedColouring.counters`: the number of classes, the sums of their sizes and of
# their weights, the entries in the history, and the steps of work on this node.
CLASSES, MEMBERS, TOTAL, RECORDED, STEPS = range(5)
# MaxSAT reasoning on a node stops once its history has this many entries.
HISTORY_LIMIT = 1 << 12


@dataclass(eq=False)
class WeightedColouring(Workspace):
    """The colour classes of the last node, and the history of MaxSAT reasoning on them.

    Class k has the `members[k]`, and `class_weight[k]` is the weight that it has left.

    The history says how `conflicts` covered further vertices. Entry i took the weight
    `history_delta[i]` from the class `history_class[i]`, with the members that this class had then.
    A conflict is a run of entries, from the class that was emptied back to the first unit class.
    Its first entry has the vertex that it helps to cover as `history_vertex`, and the others have
    -1. A delta of 0 means that the vertex joined the class, for the weight left in it by then.

    The other fields are scratch space.
    """

    members: Sets
    class_weight: Indices
    counters: Indices
    history_vertex: Indices
    history_class: Indices
    history_delta: Indices
    residual: Indices
    listed: Indices
    joined: Indices
    trail: Indices
    reduced: Sets
    deleted: Sets
    forced: Sets

    @classmethod
    def allocate(cls, order: int, width: int) -> Self:
        """Return the workspace for `order` vertices, in sets of `width` words.

        Each class but the last finishes covering a vertex, so there are no more classes than
        vertices.
        """
        members, reduced, deleted, forced = (Sets(order + 1, width) for _ in range(4))
        class_weight, residual, listed, joined, trail = np.empty((5, order + 1), dtype=np.int64)
        vertices, classes, deltas = np.empty((3, HISTORY_LIMIT + 2 * order + 1), dtype=np.int64)
        scratch = residual, listed, joined, trail, reduced, deleted, forced
        return cls(
            members, class_weight, np.zeros(5, np.int64), vertices, classes, deltas, *scratch
        )


@inline
def _next_class(
    own: WeightedColouring, adjacency: Sets, members: Bits, place: int
) -> tuple[int, int, int]:
    """Build class number `place` from `members` by first fit, and list its vertices.

    Return its size, and the least and the greatest residual weight in it.
    """
    size, least, most = 0, 1 << 62, 0
    for index in range(width_of(members)):
        word = word_of(members, index)
        while word:
            vertex = WORD_BITS * index + trailing_zeros(word)
            members = less_row(members, adjacency, vertex)
            word = opaque(word & (word - 1)) & ~load_word(adjacency, vertex, index)
            least, most = min(least, own.residual[vertex]), max(most, own.residual[vertex])
            own.listed[size] = vertex
            size += 1
    own.members[place] = members
    return size, least, most


@inline
def uncovered_by_colouring(
    own: WeightedColouring, adjacency: Sets, weights: Indices, left: Bits, allowance: int
) -> Bits:
    """Colour the vertices `left` with class weights that total at most `allowance`.

    Return the vertices that are not covered.
    """
    residual, classes, total, steps = own.residual, 0, 0, 0
    for index in range(width_of(left)):
        word = word_of(left, index)
        while word:
            vertex = WORD_BITS * index + trailing_zeros(word)
            residual[vertex], word = weights[vertex], word & (word - 1)
    own.deleted[0] = left
    while total < allowance and not is_empty(left):
        size, least, most = _next_class(own, adjacency, left, classes)
        class_weight = least if steps < tuning.MOST_SPLIT_EXACTLY else max(least, most >> 3)
        class_weight = min(class_weight, allowance - total)
        for index in range(size):
            vertex = own.listed[index]
            residual[vertex] -= class_weight
            covered = (residual[vertex] <= 0) << (vertex & 63)
            if width_of(left) <= tuning.WIDEST_IN_REGISTERS:
                left = minus(left, vertex) if covered else left
            else:
                store_word(
                    own.deleted, 0, vertex >> 6, load_word(own.deleted, 0, vertex >> 6) ^ covered
                )
        if width_of(left) > tuning.WIDEST_IN_REGISTERS:
            left = own.deleted[0]
        own.class_weight[classes] = class_weight
        classes, total, steps = classes + 1, total + class_weight, steps + size
    own.counters[CLASSES], own.counters[TOTAL], own.counters[RECORDED] = classes, total, 0
    own.counters[MEMBERS], own.counters[STEPS] = steps, 4 * steps
    return left
