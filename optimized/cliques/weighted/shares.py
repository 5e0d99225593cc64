"""The bound of a node: a weighted colouring, by independent sets with a share each.

A vertex's weight is split over several sets (Babel; Warren and Hicks). A clique meets each set once
at most, so among the vertices that are paid for in full, none outweighs all the shares.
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
    settled,
    store_word,
    trailing_zeros,
    width_of,
    word_of,
)
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.sets import WORD_BITS, Bits, Sets
from cliquebound.optimized.engine.workspace import Workspace

# The slots of `Shares.tally`.
CLASSES, MEMBERS, TOTAL, LOGGED, STEPS = range(5)
LOG_LENGTH = 1 << 12


@dataclass(eq=False)
class Shares(Workspace):
    """After a node, set k of `tally[CLASSES]` is `members[k]`, with what is left of its `share`.

    The `tally[LOGGED]` entries of the log say how further vertices were absorbed. Entry i took
    `log_delta[i]` from the set `log_class[i]`, with the members that this had then. A conflict is
    a run of entries, from the set that was emptied back to the first unit. Its first entry has
    the vertex that it pays for as `log_vertex`, and the others have -1. A delta of 0 means that
    the vertex joined the set, for the share left in it by then. The other fields are scratch.
    """

    members: Sets
    share: Indices
    tally: Indices
    log_vertex: Indices
    log_class: Indices
    log_delta: Indices
    lacking: Indices
    listed: Indices
    joined: Indices
    trail: Indices
    reduced: Sets
    struck: Sets
    forced: Sets

    @classmethod
    def allocate(cls, order: int, width: int) -> Self:
        """Each set but the last completes a vertex, so there are no more sets than vertices."""
        members, reduced, struck, forced = (Sets(order + 1, width) for _ in range(4))
        share, lacking, listed, joined, trail = np.empty((5, order + 1), dtype=np.int64)
        vertices, classes, deltas = np.empty((3, LOG_LENGTH + 2 * order + 1), dtype=np.int64)
        scratch = lacking, listed, joined, trail, reduced, struck, forced
        return cls(members, share, np.zeros(5, np.int64), vertices, classes, deltas, *scratch)


@inline
def _next_set(own: Shares, adjacency: Sets, members: Bits, place: int) -> tuple[int, int, int]:
    """Store and list a first-fit set. Return its size, and the least and most that one lacks."""
    size, least, most = 0, 1 << 62, 0
    for index in range(width_of(members)):
        word = word_of(members, index)
        while word:
            vertex = WORD_BITS * index + trailing_zeros(word)
            members = less_row(members, adjacency, vertex)
            word = settled(word & (word - 1)) & ~load_word(adjacency, vertex, index)
            least, most = min(least, own.lacking[vertex]), max(most, own.lacking[vertex])
            own.listed[size] = vertex
            size += 1
    own.members[place] = members
    return size, least, most


@inline
def unpaid(own: Shares, adjacency: Sets, weights: Indices, left: Bits, allowance: int) -> Bits:
    """Pay for vertices, first fit, with shares that total `allowance` at most. Return the rest."""
    lacking, classes, total, steps = own.lacking, 0, 0, 0
    for index in range(width_of(left)):
        word = word_of(left, index)
        while word:
            vertex = WORD_BITS * index + trailing_zeros(word)
            lacking[vertex], word = weights[vertex], word & (word - 1)
    own.struck[0] = left
    while total < allowance and not is_empty(left):
        size, least, most = _next_set(own, adjacency, left, classes)
        share = least if steps < tuning.MOST_SPLIT_EXACTLY else max(least, most >> 3)
        share = min(share, allowance - total)
        for index in range(size):
            vertex = own.listed[index]
            lacking[vertex] -= share
            paid = (lacking[vertex] <= 0) << (vertex & 63)
            if width_of(left) <= tuning.WIDEST_IN_REGISTERS:
                left = minus(left, vertex) if paid else left
            else:
                store_word(own.struck, 0, vertex >> 6, load_word(own.struck, 0, vertex >> 6) ^ paid)
        if width_of(left) > tuning.WIDEST_IN_REGISTERS:
            left = own.struck[0]
        own.share[classes] = share
        classes, total, steps = classes + 1, total + share, steps + size
    own.tally[CLASSES], own.tally[TOTAL], own.tally[LOGGED] = classes, total, 0
    own.tally[MEMBERS], own.tally[STEPS] = steps, 4 * steps
    return left
