"""Writing a node's weighted colouring as a step of a certificate.

A step lists each class once, but a class grows as MaxSAT reasoning lets vertices join it. If a
vertex that joined could spoil an earlier conflict, the class as it was then is listed as a class of
its own.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.weighted.colouring import (
    CLASSES,
    HISTORY_LIMIT,
    RECORDED,
    WeightedColouring,
)
from cliquebound.optimized.engine.bits import (
    emptied,
    is_empty,
    minus,
    plus,
    trailing_zeros,
    width_of,
    word_of,
)
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.sets import WORD_BITS, Bits, Sets
from cliquebound.optimized.engine.workspace import Workspace
from cliquebound.optimized.proof_log import tokens as marks
from cliquebound.optimized.proof_log.tokens import CLOSE, OPEN, Tokens, put


@dataclass(eq=False)
class StepBuffer(Workspace):
    """A buffer of `tokens` with room for two slices of work. `class_weights` is scratch space."""

    tokens: Tokens
    class_weights: Indices

    @classmethod
    def allocate(cls, names: Indices, order: int) -> Self:
        # Each class finishes covering a vertex, which is then in no later class.
        longest_step = (order // 2 + HISTORY_LIMIT + 32) * (order + 16)
        room = 2 * tuning.WEIGHTED_SLICE // tuning.WORK_PER_TOKEN + longest_step
        (tokens := Tokens.allocate(names, room)).take_text()  # Loads its kernel in this thread.
        return cls(tokens, np.empty(order + 1 + HISTORY_LIMIT, dtype=np.int64))


@inline
def highest(members: Bits) -> int:
    """Return the highest member of a set that is not empty."""
    index = width_of(members) - 1
    while not word_of(members, index):
        index -= 1
    word = word_of(members, index)
    while word & (word - 1):
        word &= word - 1
    return int(WORD_BITS * index + trailing_zeros(word))


@inline
def _put_class(tokens: Tokens, names: Indices, members: Bits) -> None:
    put(tokens, OPEN)
    for index in range(width_of(members)):
        word = word_of(members, index)
        while word:
            put(tokens, tokens.names[names[WORD_BITS * index + trailing_zeros(word)]])
            word &= word - 1
    put(tokens, CLOSE)


@inline
def _put_classes(
    tokens: Tokens,
    names: Indices,
    own: WeightedColouring,
    adjacency: Sets,
    rest: Bits,
    class_weights: Indices,
) -> int:
    """Write the classes without the branches, fill `class_weights`, and return their number.

    `rest` is the set of vertices that are not branches. The history is undone from its end, and its
    entries are renumbered to refer to the classes as written.
    """
    count, class_of, joined_later = own.counters[CLASSES], own.listed, own.deleted
    for index in range(count):
        _put_class(tokens, names, own.members[index] & rest)
        class_weights[index], class_of[index], joined_later[index] = (
            own.class_weight[index],
            index,
            emptied(rest),
        )
    end = own.counters[RECORDED]
    while end:
        first = end - 1
        while own.history_vertex[first] < 0:
            first -= 1
        vertex, delta = own.history_vertex[first], own.history_delta[first]
        for entry in range(first, end):
            index = own.history_class[entry]
            if not delta:
                own.members[index] = minus(own.members[index], vertex)
                joined_later[index] = plus(joined_later[index], vertex)
            elif not is_empty(joined_later[index] & adjacency[vertex]):
                _put_class(tokens, names, own.members[index])
                class_weights[count], class_of[index], joined_later[index] = 0, count, emptied(rest)
                count += 1
            own.history_class[entry] = class_of[index]
            class_weights[class_of[index]] += delta
        end = first
    return int(count)


@inline
def _put_conflicts(tokens: Tokens, names: Indices, own: WeightedColouring) -> None:
    """Write the conflicts, each as a group of its own, and then their amounts."""
    put(tokens, marks.ABSORBED)
    end = own.counters[RECORDED]
    for first in range(own.counters[RECORDED] - 1, -1, -1):
        if own.history_vertex[first] >= 0:
            if own.history_delta[first]:
                put(tokens, OPEN)
                put(tokens, OPEN)
                put(tokens, tokens.names[names[own.history_vertex[first]]])
                for entry in range(end - 1, first - 1, -1):
                    put(tokens, own.history_class[entry])
                put(tokens, CLOSE)
                put(tokens, CLOSE)
            end = first
    put(tokens, CLOSE)
    put(tokens, marks.AMOUNTS)
    for first in range(own.counters[RECORDED] - 1, -1, -1):
        if own.history_vertex[first] >= 0 and own.history_delta[first]:
            put(tokens, own.history_delta[first])
    put(tokens, CLOSE)


@inline
def put_step(
    tokens: Tokens,
    names: Indices,
    own: WeightedColouring,
    adjacency: Sets,
    branches: Bits,
    class_weights: Indices,
) -> None:
    """Write the step for a node, with its `branches` from the highest down.

    Vertex v is `names[v]` to the tokens. The colouring `own` is overwritten in the process.
    """
    put(tokens, marks.BEGIN)
    put(tokens, marks.CLASSES)
    count = _put_classes(tokens, names, own, adjacency, ~branches, class_weights)
    put(tokens, CLOSE)
    put(tokens, marks.SHARES)
    for index in range(count):
        put(tokens, class_weights[index])
    put(tokens, CLOSE)
    if own.counters[RECORDED]:
        _put_conflicts(tokens, names, own)
    if not is_empty(branches):
        put(tokens, marks.BRANCH)
        while not is_empty(branches):
            vertex = highest(branches)
            put(tokens, tokens.names[names[vertex]])
            branches = minus(branches, vertex)
        put(tokens, CLOSE)
    put(tokens, marks.END)
