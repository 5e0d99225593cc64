"""A seeded tabu search for large cliques, with the add and swap moves of Battiti and Protasi.

Each move puts a vertex into the current clique and drops its non-neighbours, which are then tabu
for a few moves. Sets are rows of words, so that one kernel serves graphs of any size.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cliquebound.optimized import tuning
from cliquebound.optimized.engine.bits import size_of, trailing_zeros
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.randomness import ALL_BITS, below, seeded
from cliquebound.optimized.engine.sets import WORD_BITS
from cliquebound.optimized.engine.tree import Words
from cliquebound.optimized.engine.workspace import Workspace

# The slots of `TabuState.state`.
_RANDOM, _MOVE, _SIZE, _BEST, _DIGITS = range(5)
# The most binary digits that a count in `TabuState.missing` can have.
_MOST_DIGITS = 16
# The most moves that are added at random to the tabu tenure. It is used as a bit mask.
_TENURE_SPREAD = 7
# The rows of the ring buffer `TabuState.barred`: a power of 2 above the longest tenure.
_RING = 16


@dataclass(eq=False)
class TabuState(Workspace):
    """The current clique `members`, the `best` one so far, and what a move needs to know.

    `missing` counts each vertex's non-neighbours among the members, itself included. The counts of
    64 vertices are held in binary, with a word for each digit. A dropped vertex waits in the row of
    `barred` for the move at which it is `allowed` again.
    """

    non_neighbours: Words
    width: int
    state: Words
    missing: Words
    barred: Words
    allowed: Words
    members: Words
    best: Words
    addable: Words
    swappable: Words


class LocalSearch:
    """A resumable tabu search for cliques, or with `independent` for independent sets.

    A move adds a vertex if it can, or else swaps one in, or else forces a random one in.
    """

    def __init__(self, adjacent: Matrix, seed: int, independent: bool = False) -> None:
        order, width = len(adjacent), -(-len(adjacent) // WORD_BITS)
        rows = np.zeros((order, 8 * width), dtype=np.uint8)
        rows[:, : -(-order // 8)] = np.packbits(adjacent, axis=1, bitorder="little")
        if independent:
            vertices = np.arange(order)
            rows[vertices, vertices >> 3] |= (1 << (vertices & 7)).astype(np.uint8)
        non_neighbours = (rows if independent else ~rows).view(np.int64)
        self._memory = np.zeros((_MOST_DIGITS + _RING + 5, width), dtype=np.int64)
        missing, barred, sets = np.split(self._memory, [_MOST_DIGITS, _MOST_DIGITS + _RING])
        state = seeded(seed, _DIGITS + 1)
        self._tabu = TabuState(non_neighbours, width, state, missing, barred, *sets)
        self.ticks_per_move = 5 * (width + 2)
        self.most_moves = tuning.WORK_PER_SLICE // self.ticks_per_move
        self.restart(np.ones(order, dtype=np.bool_))

    def run(self, moves: int, enough: int) -> list[int]:
        """Make up to `moves` moves, but at most a slice, and return the best clique so far.

        The search stops early once a clique has `enough` vertices.
        """
        _run(self._tabu, min(moves, self.most_moves), enough)
        is_member = np.unpackbits(self._tabu.best.view(np.uint8), bitorder="little")
        best: list[int] = is_member.nonzero()[0].tolist()
        return best

    def restart(self, allowed: NDArray[np.bool_]) -> None:
        """Start again from the empty clique, and use only the `allowed` vertices."""
        self._memory.fill(0)
        self._tabu.state[_MOVE:] = 0, 0, 0, 1
        packed = np.packbits(allowed, bitorder="little")
        self._tabu.allowed.view(np.uint8)[: len(packed)] = packed


@inline
def _choose(tabu: TabuState, move: int) -> int:
    """Return a random vertex to add, else to swap in, else to force in; -1 if all are tabu."""
    free = addable = swappable = 0
    for word in range(tabu.width):
        due = (move & _RING - 1) * tabu.width + word
        allowed = tabu.allowed[word] | tabu.barred[due]
        tabu.allowed[word], tabu.barred[due] = allowed, 0
        free += size_of(allowed)
        for digit in range(1, tabu.state[_DIGITS]):
            allowed &= ~tabu.missing[_MOST_DIGITS * word + digit]
        is_odd = tabu.missing[_MOST_DIGITS * word]
        tabu.addable[word], tabu.swappable[word] = allowed & ~is_odd, allowed & is_odd
        addable += size_of(allowed & ~is_odd)
        swappable += size_of(allowed & is_odd)
    pool, count = tabu.allowed, free
    if move % tuning.MOVES_BETWEEN_KICKS and addable + swappable:
        pool, count = (tabu.addable, addable) if addable else (tabu.swappable, swappable)
    rank = below(tabu.state, count)
    for word in range(tabu.width):
        bits = pool[word]
        if rank < size_of(bits):
            for _ in range(rank):
                bits &= bits - 1
            return int(WORD_BITS * word + trailing_zeros(bits))
        rank -= size_of(bits)
    return -1


@inline
def _count_missing(tabu: TabuState, vertex: int, borrow: int) -> None:
    """Add 1 to the counts of the vertex's non-neighbours, or with a `borrow` of -1 subtract 1."""
    missing, digits = tabu.missing, tabu.state[_DIGITS]
    for word in range(tabu.width):
        carry = tabu.non_neighbours[vertex * tabu.width + word]
        for place in range(_MOST_DIGITS * word, _MOST_DIGITS * word + digits):
            digit = missing[place]
            missing[place] = digit ^ carry
            carry &= digit ^ borrow


@kernel
def _run(tabu: TabuState, moves: int, enough: int) -> None:
    state = tabu.state
    for _ in range(moves):
        if state[_BEST] >= enough:
            return
        state[_MOVE] += 1
        vertex = _choose(tabu, state[_MOVE])
        if vertex < 0:
            continue
        for word in range(tabu.width):
            dropped = tabu.members[word] & tabu.non_neighbours[vertex * tabu.width + word]
            tabu.members[word] ^= dropped
            while dropped:
                tenure = tuning.TABU_TENURE + (below(state, ALL_BITS) & _TENURE_SPREAD)
                due = (state[_MOVE] + tenure) & _RING - 1
                tabu.barred[due * tabu.width + word] |= dropped & -dropped
                _count_missing(tabu, WORD_BITS * word + trailing_zeros(dropped), -1)
                dropped &= dropped - 1
                state[_SIZE] -= 1
        tabu.members[vertex >> 6] |= 1 << (vertex & 63)
        tabu.allowed[vertex >> 6] &= ~(1 << (vertex & 63))
        state[_SIZE] += 1
        state[_DIGITS] += state[_SIZE] >> state[_DIGITS]
        _count_missing(tabu, vertex, 0)
        if state[_SIZE] > state[_BEST]:
            state[_BEST] = state[_SIZE]
            for word in range(tabu.width):
                tabu.best[word] = tabu.members[word]
