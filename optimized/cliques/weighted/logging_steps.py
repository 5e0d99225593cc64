"""Logging a node's `Shares` as a step of a certificate. They are used up by that.

A step lists each class once and for all, but a set grows as vertices join it. If a vertex that
joined could spoil an earlier conflict, the set as it was then becomes a class of its own.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.weighted.shares import CLASSES, LOG_LENGTH, LOGGED, Shares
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
    """The `tokens` have room for two slices of work. `shares` is scratch."""

    tokens: Tokens
    shares: Indices

    @classmethod
    def allocate(cls, names: Indices, order: int) -> Self:
        # Each set completes a vertex, which the later ones then lack.
        longest_step = (order // 2 + LOG_LENGTH + 32) * (order + 16)
        room = 2 * tuning.WEIGHTED_SLICE // tuning.WORK_PER_TOKEN + longest_step
        (tokens := Tokens.allocate(names, room)).take_text()  # Loads its kernel in this thread.
        return cls(tokens, np.empty(order + 1 + LOG_LENGTH, dtype=np.int64))


@inline
def highest(members: Bits) -> int:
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
    tokens: Tokens, names: Indices, own: Shares, adjacency: Sets, rest: Bits, shares: Indices
) -> int:
    """Undo the log from its end, and make it refer to the classes. Return how many there are."""
    count, class_of, latecomers = own.tally[CLASSES], own.listed, own.struck
    for index in range(count):
        _put_class(tokens, names, own.members[index] & rest)
        shares[index], class_of[index], latecomers[index] = own.share[index], index, emptied(rest)
    end = own.tally[LOGGED]
    while end:
        first = end - 1
        while own.log_vertex[first] < 0:
            first -= 1
        vertex, delta = own.log_vertex[first], own.log_delta[first]
        for entry in range(first, end):
            index = own.log_class[entry]
            if not delta:
                own.members[index] = minus(own.members[index], vertex)
                latecomers[index] = plus(latecomers[index], vertex)
            elif not is_empty(latecomers[index] & adjacency[vertex]):
                _put_class(tokens, names, own.members[index])
                shares[count], class_of[index], latecomers[index] = 0, count, emptied(rest)
                count += 1
            own.log_class[entry] = class_of[index]
            shares[class_of[index]] += delta
        end = first
    return int(count)


@inline
def _put_conflicts(tokens: Tokens, names: Indices, own: Shares) -> None:
    """Each is a group of its own."""
    put(tokens, marks.ABSORBED)
    end = own.tally[LOGGED]
    for first in range(own.tally[LOGGED] - 1, -1, -1):
        if own.log_vertex[first] >= 0:
            if own.log_delta[first]:
                put(tokens, OPEN)
                put(tokens, OPEN)
                put(tokens, tokens.names[names[own.log_vertex[first]]])
                for entry in range(end - 1, first - 1, -1):
                    put(tokens, own.log_class[entry])
                put(tokens, CLOSE)
                put(tokens, CLOSE)
            end = first
    put(tokens, CLOSE)
    put(tokens, marks.AMOUNTS)
    for first in range(own.tally[LOGGED] - 1, -1, -1):
        if own.log_vertex[first] >= 0 and own.log_delta[first]:
            put(tokens, own.log_delta[first])
    put(tokens, CLOSE)


@inline
def put_step(
    tokens: Tokens, names: Indices, own: Shares, adjacency: Sets, branches: Bits, shares: Indices
) -> None:
    """Vertex v is `names[v]` to the tokens. The branches are listed from the highest down."""
    put(tokens, marks.BEGIN)
    put(tokens, marks.CLASSES)
    count = _put_classes(tokens, names, own, adjacency, ~branches, shares)
    put(tokens, CLOSE)
    put(tokens, marks.SHARES)
    for index in range(count):
        put(tokens, shares[index])
    put(tokens, CLOSE)
    if own.tally[LOGGED]:
        _put_conflicts(tokens, names, own)
    if not is_empty(branches):
        put(tokens, marks.BRANCH)
        while not is_empty(branches):
            vertex = highest(branches)
            put(tokens, tokens.names[names[vertex]])
            branches = minus(branches, vertex)
        put(tokens, CLOSE)
    put(tokens, marks.END)
