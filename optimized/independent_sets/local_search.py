"""Local search with edge weights for large independent sets (after Cai and others' NuMVC).

The search holds one vertex more than the best set, and swaps vertices until there is no *conflict*,
an edge inside the set. A conflict that stays grows heavier, which drives the search out of local
optima. It is seeded, so it always does the same.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.randomness import below, seeded
from cliquebound.optimized.independent_sets.arrays import (
    NONE,
    CsrGraph,
    Flags,
    Numbers,
    Words,
    csr_fields,
    flags_of,
    value_of,
)
from cliquebound.optimized.search.steps import Steps, detached, time_slices
from cliquebound.optimized.search.subproblem import Subproblem

# The slots of `Swaps.state`. Slot 0 is the random generator's.
_STEP, _SIZE, _BEST, _CONFLICTS, _ADDED_WEIGHT, _LAST_OUT, _WORK = range(1, 8)
# Where the cost begins in a key, and two flags that keep a vertex from being the cheapest.
_COST_SHIFT, _INSIDE, _TABU = 37, 1 << 62, 1 << 61
# The least key is kept for each block of 2**7 vertices.
_BLOCK_SHIFT = 7


@dataclass(eq=False)
class Swaps(CsrGraph):
    """The kernel's workspace.

    A vertex's `key` packs its cost, which is the weight of its edges into the set, the step of its
    last move, and its number. No key in a block of vertices is below the block's entry in `minima`.
    `conflicts` lists one arc of each edge inside the set, at that arc's `place`. A vertex
    `may_leave` once a neighbour has moved (configuration checking).
    """

    vertex_bits: int
    inside: Flags
    best: Flags
    may_leave: Flags
    key: Words
    minima: Words
    state: Words
    reverse: Numbers
    weight: Numbers
    conflicts: Numbers
    place: Numbers


def search_locally(graph: Graph, bounds: Subproblem, seed: int) -> Steps:
    """Run the local search as a subsolver, starting from the incumbent."""
    search = LocalSearch(graph, flags_of(graph.order, bounds.incumbent), seed)
    for ticks in time_slices():
        best = yield from detached(partial(search.run, ticks, bounds.upper))
        bounds.offer(best.nonzero()[0])
        yield ticks


class LocalSearch:
    """A resumable local search, from the independent set `start`."""

    def __init__(self, graph: Graph, start: Flags, seed: int) -> None:
        order, state = graph.order, seeded(seed, _WORK + 1)
        state[_SIZE] = state[_BEST] = value_of(start)
        blocks = (order >> _BLOCK_SHIFT) + 1
        key, minima = np.full(blocks << _BLOCK_SHIFT, _INSIDE), np.full(blocks, _INSIDE)
        key[:order] = graph.offsets[:-1]
        flags = start.copy(), start.copy(), np.ones(order, dtype=np.bool_)
        arcs = np.zeros((4, len(graph.targets)), dtype=np.int32)
        self._own = Swaps(*csr_fields(graph), order.bit_length(), *flags, key, minima, state, *arcs)

    def run(self, work: int, enough: int) -> Flags:
        """Search on for so much `work`, or until a set has `enough` vertices. Return the best."""
        _run(self._own, work, enough)
        return self._own.best.copy()


@inline
def _add_to_key(own: Swaps, vertex: int, change: int) -> None:
    own.key[vertex] += change
    own.minima[vertex >> _BLOCK_SHIFT] = min(own.minima[vertex >> _BLOCK_SHIFT], own.key[vertex])


@inline
def _reweigh(own: Swaps) -> None:
    """Shrink all edge weights, so that old conflicts are forgotten, and compute the keys anew."""
    for vertex in range(own.order):
        cost = 0
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
            own.weight[arc] = own.weight[arc] * 5 // 16 + 1
            cost += own.weight[arc] if own.inside[own.targets[arc]] else 0
        own.key[vertex] = (_INSIDE if own.inside[vertex] else 0) | cost << _COST_SHIFT | vertex
        own.minima[vertex >> _BLOCK_SHIFT] = vertex
    own.state[_ADDED_WEIGHT], own.state[_LAST_OUT] = 0, NONE
    own.state[_WORK] += own.offsets[own.order]


@inline
def _cheapest(own: Swaps) -> int:
    """The vertex with the least key: outside the set, the cheapest and then the longest unmoved."""
    key, minima, mask = own.key, own.minima, (1 << own.vertex_bits) - 1
    while True:
        hoped, least = _INSIDE, _INSIDE
        for block in range((own.order >> _BLOCK_SHIFT) + 1):
            hoped = min(hoped, minima[block])
        block = (hoped & mask) >> _BLOCK_SHIFT
        for offset in range(1 << _BLOCK_SHIFT):
            least = min(least, key[(block << _BLOCK_SHIFT) + offset])
        minima[block] = least
        own.state[_WORK] += 16 + (own.order >> _BLOCK_SHIFT + 3)
        if least == hoped:
            return int(least & mask)


@inline
def _flip(own: Swaps, vertex: int) -> None:
    """Move a vertex into the set or out of it, and update the keys and the conflicts."""
    state, enters = own.state, own.inside[vertex] == 0
    sign = 1 if enters else -1
    own.inside[vertex], own.may_leave[vertex] = enters, False
    state[_SIZE] += sign
    state[_WORK] += own.offsets[vertex + 1] - own.offsets[vertex]
    moved = (state[_STEP] << own.vertex_bits | vertex) & ((1 << _COST_SHIFT) - 1)
    _add_to_key(own, vertex, sign * _INSIDE + moved - (own.key[vertex] & ((1 << _COST_SHIFT) - 1)))
    for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
        other = own.targets[arc]
        own.may_leave[other] = True
        _add_to_key(own, other, sign * own.weight[arc] << _COST_SHIFT)
        if own.inside[other]:
            edge = min(arc, own.reverse[arc])
            if enters:
                own.conflicts[state[_CONFLICTS]], own.place[edge] = edge, state[_CONFLICTS]
            else:
                last = own.conflicts[state[_CONFLICTS] - 1]
                own.conflicts[own.place[edge]], own.place[last] = last, own.place[edge]
            state[_CONFLICTS] += sign


@inline
def _vertex_to_remove(own: Swaps) -> int:
    """The costlier end of a random conflict, if it may leave. It is tabu until the next removal."""
    arc = own.conflicts[below(own.state, own.state[_CONFLICTS])]
    one, other = own.targets[arc], own.targets[own.reverse[arc]]
    older = (1 << _COST_SHIFT) - 1
    if not own.may_leave[other] or (
        own.may_leave[one] and own.key[one] ^ older > own.key[other] ^ older
    ):
        other = one
    if own.state[_LAST_OUT] != NONE:
        _add_to_key(own, own.state[_LAST_OUT], -_TABU)
    own.key[other] += _TABU
    own.state[_LAST_OUT] = other
    return int(other)


@inline
def _weigh_conflicts(own: Swaps) -> None:
    """Add 1 to the weight of each conflict. One that grows too heavy brings on `_reweigh`."""
    state = own.state
    for index in range(state[_CONFLICTS]):
        arc = own.conflicts[index]
        for _ in range(2):
            own.weight[arc] += 1
            own.key[own.targets[arc]] += 1 << _COST_SHIFT
            arc = own.reverse[arc]
        is_heavy = (
            own.weight[arc] > tuning.HEAVIEST_EDGE or own.key[own.targets[arc]] & _TABU >> 1 != 0
        )
        state[_ADDED_WEIGHT] += 1 << 40 if is_heavy else 1
    state[_WORK] += 2 * state[_CONFLICTS]


@kernel
def _run(own: Swaps, work: int, enough: int) -> None:
    state, arcs = own.state, own.offsets[own.order]
    most_weight = min(arcs * own.order >> 2, (1 << 40) - 1)
    if not state[_STEP]:
        # Rows are sorted, so the arcs into a vertex come in the order of its own row.
        for arc in range(arcs):
            own.reverse[arc] = own.key[own.targets[arc]]
            own.key[own.targets[arc]] += 1
        state[_ADDED_WEIGHT] = most_weight + 1
    state[_WORK] = 0
    while state[_WORK] < work and state[_BEST] < min(enough, own.order - 1):
        state[_STEP] += 1
        if state[_ADDED_WEIGHT] > most_weight:
            _reweigh(own)
        is_crowded = state[_SIZE] > state[_BEST] + 1
        vertex = _vertex_to_remove(own) if is_crowded and state[_CONFLICTS] else _cheapest(own)
        _flip(own, vertex)
        if is_crowded:
            _weigh_conflicts(own)
        if not state[_CONFLICTS] and state[_SIZE] > state[_BEST]:
            state[_BEST] = state[_SIZE]
            for vertex in range(own.order):
                own.best[vertex] = own.inside[vertex]
            state[_WORK] += own.order >> 4
