"""Dynamic programming along a narrow vertex order, for independent sets with and without weights.

The vertices are decided one by one. The *boundary* is the undecided vertices that have a decided
neighbour. A partial set affects the later decisions only through the boundary vertices that it
*blocks*, by having a neighbour of theirs. So each such subset is a *state*, and only the best set
that leads to it is kept. This is the exact decision diagram of Bergman, Cire, van Hoeve and Hooker
(2012).

It suits graphs whose conflicts are local along a line, such as labels along a road. Its cost is
judged by the states, which can be few although the boundary is wide.
"""

from collections.abc import Generator
from dataclasses import dataclass
from functools import partial

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.independent_sets.arrays import (
    NONE,
    CsrGraph,
    Flags,
    Numbers,
    Words,
    csr_fields,
)
from cliquebound.optimized.independent_sets.problem import Component
from cliquebound.optimized.search.steps import Step, Steps, detached

_BITS, _TICKS_PER_STATE = 64, 3
# The slots of `Diagram.state`: the layers that are done, the states of the last one, and all links.
_LAYERS, _STATES, _LINKS = range(3)
_GOES_ON, _IS_DONE, _HAS_GIVEN_UP = range(3)
_UNSEEN, _DECIDED = NONE, NONE - 1


@dataclass(eq=False)
class Ordering(CsrGraph):
    """The workspace for finding the `sequence` in which the vertices are decided.

    While v is on the boundary, a state uses the bit `slot[v]` for it. `unseen[v]` counts its
    neighbours that are neither decided nor on the boundary. `boundary` lists the vertices on it,
    oldest first, and `free` the bits that none of those has.
    """

    sequence: Numbers
    slot: Numbers
    mark: Numbers
    unseen: Numbers
    boundary: Numbers
    free: Numbers


@dataclass(eq=False)
class Diagram(CsrGraph):
    """The decision diagram. Only its last two layers are stored, of at most `room` states each.

    A state has a `value`, and so many `words` of `blocked` bits. Each state of every layer also has
    a link: twice the index of the state before it, plus 1 if the vertex was taken. The links of
    layer i begin at `first_link[i]`.
    """

    words: int
    room: int
    weights: Words
    sequence: Numbers
    slot: Numbers
    is_decided: Flags
    blocked: Words
    value: Words
    table: Numbers
    links: Numbers
    first_link: Words
    newly_blocked: Words
    state: Words


def follow_narrow_order(component: Component) -> Steps:
    """Solve a component as a subsolver, or give up if the states grow too many.

    The technique has no certificate rule.
    """
    graph, bounds = component.graph, component.bounds
    if (members := (yield from best_independent_set(graph, bounds.weights))) is not None:
        bounds.offer(members)
        bounds.tighten(bounds.value_of(members))


def best_independent_set(
    graph: Graph, weights: Words | None
) -> Generator[Step, None, Words | None]:
    """Return a largest or heaviest independent set, or None if it takes too many states."""
    order, lists = graph.order, np.empty((4, graph.order), np.int32)
    slots = np.empty((2, tuning.WIDEST_BOUNDARY), np.int32)
    ordering = Ordering(*csr_fields(graph), *lists, *slots)
    if (width := _find_order(ordering, _far_end(ordering, _far_end(ordering, 0)))) < 0:
        return None
    mean = tuning.MOST_DIAGRAM_STATES // order
    room = min(tuning.PEAK_OVER_MEAN_STATES * mean, tuning.MOST_STATES_PER_VERTEX * order) + 2
    words = width // _BITS + 1
    own = Diagram(
        *csr_fields(graph),
        words,
        room,
        np.ones(order, np.int64) if weights is None else np.ascontiguousarray(weights),
        ordering.sequence,
        ordering.slot,
        np.zeros(order, np.bool_),
        np.zeros(2 * (room + 1) * words, np.int64),
        np.zeros(2 * (room + 1), np.int64),
        np.empty(8 * room, np.int32),
        np.empty(min(order * room, tuning.MOST_DIAGRAM_STATES + room) + 1, np.int32),
        np.zeros(order, np.int64),
        np.zeros(words, np.int64),
        np.array([0, 1, 0]),
    )
    yield 8 * graph.size + width * order // 8
    status = _GOES_ON
    while status == _GOES_ON:
        before = int(own.state[_LINKS])
        status = yield from detached(partial(_add_layers, own))
        yield _TICKS_PER_STATE * words * (int(own.state[_LINKS]) - before)
    if status == _HAS_GIVEN_UP:
        return None
    _trace_back(own)
    return np.flatnonzero(own.is_decided)


@kernel
def _far_end(own: Ordering, root: int) -> int:
    """The vertex that a breadth-first search from the `root` reaches last."""
    for vertex in range(own.order):
        own.mark[vertex] = 0
    own.sequence[0], own.mark[root], done, reached = root, 1, 0, 1
    while done < reached:
        vertex = own.sequence[done]
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
            if not own.mark[own.targets[arc]]:
                own.sequence[reached], own.mark[own.targets[arc]] = own.targets[arc], 1
                reached += 1
        done += 1
    return int(own.sequence[reached - 1])


@inline
def _enter_boundary(own: Ordering, vertex: int, count: int) -> None:
    """Put a vertex on the boundary, which has `count` others."""
    own.boundary[count], own.slot[vertex], own.mark[vertex] = vertex, own.free[count], 0
    for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
        own.unseen[own.targets[arc]] -= 1


@kernel
def _find_order(own: Ordering, start: int) -> int:
    """Fill `sequence`, always deciding next the vertex that widens the boundary least.

    Return the largest size of the boundary, or -1 if it grows too wide.
    """
    for vertex in range(own.order):
        own.mark[vertex], own.unseen[vertex] = (
            _UNSEEN,
            own.offsets[vertex + 1] - own.offsets[vertex],
        )
    for bit in range(tuning.WIDEST_BOUNDARY):
        own.free[bit] = bit
    count, widest, next_unseen = 0, 1, 0
    for place in range(own.order):
        if not count:  # A new component begins.
            while own.mark[next_unseen] != _UNSEEN:
                next_unseen += 1
            _enter_boundary(own, next_unseen if place else start, 0)
            count = 1
        best = 0
        for index in range(1, count):
            if own.unseen[own.boundary[index]] < own.unseen[own.boundary[best]]:
                best = index
        vertex = own.boundary[best]
        if count + own.unseen[vertex] > tuning.WIDEST_BOUNDARY:
            return -1
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
            if own.mark[own.targets[arc]] == _UNSEEN:
                _enter_boundary(own, own.targets[arc], count)
                count += 1
        widest, count = max(widest, count), count - 1
        for index in range(best, count):
            own.boundary[index] = own.boundary[index + 1]
        own.sequence[place], own.mark[vertex], own.free[count] = vertex, _DECIDED, own.slot[vertex]
    return widest


@inline
def _merge_state(own: Diagram, layer: int, count: int, mask: int, value: int, link: int) -> int:
    """Keep the state just written after the `count` states of a layer, or merge it with its equal.

    Return the new count. `layer` is where that layer begins, and `mask` fits the hash table.
    """
    new, digest = (layer + count) * own.words, 0
    for word in range(own.words):
        digest = (digest ^ own.blocked[new + word]) * 0x2545F4914F6CDD1D
        digest ^= digest >> 32
    cell, index, is_equal = (digest * 0x2545F4914F6CDD1D >> 36) & mask, 0, False
    while not is_equal and own.table[cell] != NONE:
        index, is_equal = own.table[cell], True
        for word in range(own.words):
            is_equal &= own.blocked[(layer + index) * own.words + word] == own.blocked[new + word]
        cell = (cell + 1) & mask
    if not is_equal:
        index, own.table[cell] = count, count
    if not is_equal or value > own.value[layer + index]:
        own.value[layer + index], own.links[own.state[_LINKS] + index] = value, link
    return count if is_equal else count + 1


@kernel
def _add_layers(own: Diagram) -> int:
    """Decide more vertices, for one slice of work, and return the status.

    Each state leads to one without the vertex and, unless it blocks the vertex, to one with it.
    """
    state, words, work = own.state, own.words, 0
    while state[_LAYERS] < own.order and work < tuning.WORK_PER_SLICE:
        vertex = own.sequence[state[_LAYERS]]
        old = (state[_LAYERS] & 1) * (own.room + 1)
        new, own.is_decided[vertex] = own.room + 1 - old, True
        for word in range(words):
            own.newly_blocked[word] = 0
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
            if not own.is_decided[own.targets[arc]]:
                slot = own.slot[own.targets[arc]]
                own.newly_blocked[slot // _BITS] |= 1 << slot % _BITS
        cells, count = 4, 0
        while cells < 4 * state[_STATES]:
            cells *= 2
        for cell in range(cells):
            own.table[cell] = NONE
        own_word, own_bit = own.slot[vertex] // _BITS, 1 << own.slot[vertex] % _BITS
        for index in range(state[_STATES]):
            before = (old + index) * words
            for is_taken in range(1 if own.blocked[before + own_word] & own_bit else 2):
                if count == own.room:
                    return _HAS_GIVEN_UP
                after = (new + count) * words
                for word in range(words):
                    newly = own.newly_blocked[word] if is_taken else 0
                    own.blocked[after + word] = own.blocked[before + word] | newly
                own.blocked[after + own_word] &= ~own_bit
                value = own.value[old + index] + is_taken * own.weights[vertex]
                count = _merge_state(own, new, count, cells - 1, value, 2 * index + is_taken)
        own.first_link[state[_LAYERS]], work = state[_LINKS], work + count + words
        state[_LAYERS], state[_STATES] = state[_LAYERS] + 1, count
        state[_LINKS] += count
        # It gives up as soon as the layers so far suggest that all of them would not fit.
        if state[_LINKS] * own.order > tuning.MOST_DIAGRAM_STATES * state[_LAYERS]:
            return _HAS_GIVEN_UP
    return _GOES_ON if state[_LAYERS] < own.order else _IS_DONE


@kernel
def _trace_back(own: Diagram) -> int:
    """Follow the links from the one last state. `is_decided` then flags the set."""
    index = 0
    for layer in range(own.order - 1, -1, -1):
        link = own.links[own.first_link[layer] + index]
        own.is_decided[own.sequence[layer]], index = link & 1, link >> 1
    return 0
