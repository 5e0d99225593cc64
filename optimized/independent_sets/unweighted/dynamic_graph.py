"""A dynamic graph, which loses vertices and gains edges, and the undo trail for a solution."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.independent_sets.rows import NONE, Flags, Numbers, Rows, Words, rows_of
from cliquebound.optimized.proof_log.transcript import OFF, Recorder

# The slots of `DynamicGraph.state`. The first five are lengths.
ARCS, TRAIL, DOOMED, LOW, CHANGED, WORK, STAMP, CURSOR, SWEPT, PEAK, THRESHOLD = range(11)


@dataclass(eq=False)
class DynamicGraph(Rows):
    """Neighbours are linked lists, from `first` along `following`, that drop the dead when read.

    `table` is a hash set of the edges, so that no test for adjacency reads the list of a hub.
    The dead wait in `doomed` until their neighbours' degrees are lowered. `low` and `changed`
    are the vertices that the rules have yet to look at. The `trail` holds pairs: the first joins
    the solution if none of its neighbours has, and otherwise the second.
    """

    arc_room: int
    table_mask: int
    recorder: Recorder
    alive: Flags
    is_low: Flags
    is_changed: Flags
    following: Numbers
    target: Numbers
    table: Words
    trail: Numbers
    mark: Words
    state: Words
    degree: Numbers
    first: Numbers
    doomed: Numbers
    low: Numbers
    changed: Numbers
    near: Numbers
    far: Numbers
    hits: Numbers


def load(graph: Graph, alive: Flags, recorder: Recorder = OFF) -> DynamicGraph:
    """The subgraph on `alive`, with room for as many edges again: enough for any one rule."""
    order, room = graph.order, 2 * graph.size + tuning.SPARE_EDGES
    slots = 1 << (room + room // 4).bit_length()
    is_low, is_changed = np.zeros((2, order), dtype=np.bool_)
    following, target = np.empty((2, 2 * room), dtype=np.int32)
    table, trail = np.zeros(slots, np.int64), np.empty(2 * order, np.int32)
    mark, state = np.zeros(order, np.int64), np.zeros(THRESHOLD + 1, np.int64)
    arrays: tuple[Any, ...] = (
        alive,
        is_low,
        is_changed,
        following,
        target,
        table,
        trail,
        mark,
        state,
    )
    own = DynamicGraph(
        *rows_of(graph), 2 * room, slots - 1, recorder, *arrays, *np.zeros((8, order), np.int32)
    )
    done = 0
    while (done := _load_some(own, done)) < order:
        checkpoint()
    return own


@inline
def _slot(own: DynamicGraph, one: int, other: int) -> int:
    """Where the edge is in the table, or else the empty slot for it."""
    key = min(one, other) << 32 | max(one, other)
    slot = (key * -7046029254386353131 >> 32) & own.table_mask
    while own.table[slot] != 0 and own.table[slot] != key:
        slot = (slot + 1) & own.table_mask
    return slot


@inline
def are_adjacent(own: DynamicGraph, one: int, other: int) -> bool:
    own.state[WORK] += 2
    return bool(own.table[_slot(own, one, other)] != 0)


@inline
def record_edge(own: DynamicGraph, one: int, other: int) -> bool:
    """Put the edge in the table. Return whether it is new."""
    slot = _slot(own, one, other)
    is_new = own.table[slot] == 0
    own.table[slot] = min(one, other) << 32 | max(one, other)
    return bool(is_new)


@inline
def add_arc(own: DynamicGraph, tail: int, head: int) -> None:
    arc = own.state[ARCS]
    own.target[arc], own.following[arc] = head, own.first[tail]
    own.first[tail], own.state[ARCS] = arc, arc + 1
    own.degree[tail] += 1


@inline
def wake(own: DynamicGraph, vertex: int) -> None:
    degree, state = own.degree[vertex], own.state
    if degree <= 2 and not own.is_low[vertex]:
        own.is_low[vertex], own.low[state[LOW]] = True, vertex
        state[LOW] += 1
    is_due = degree < tuning.WAKING_DEGREE or degree & (tuning.WAKING_DEGREE - 1) == 0
    if is_due and not own.is_changed[vertex]:
        own.is_changed[vertex], own.changed[state[CHANGED]] = True, vertex
        state[CHANGED] += 1


@inline
def doom(own: DynamicGraph, vertex: int) -> None:
    own.alive[vertex], own.doomed[own.state[DOOMED]] = False, vertex
    own.state[DOOMED] += 1


@inline
def note(own: DynamicGraph, vertex: int, otherwise: int) -> None:
    end = own.state[TRAIL]
    own.trail[end], own.trail[end + 1], own.state[TRAIL] = vertex, otherwise, end + 2


@inline
def gather(own: DynamicGraph, vertex: int, into: Numbers) -> int:
    """List the live neighbours, and return their number."""
    found, last, arc = 0, NONE, own.first[vertex]
    while arc != NONE:
        if own.alive[own.target[arc]]:
            into[found], last = own.target[arc], arc
            found += 1
        elif last == NONE:
            own.first[vertex] = own.following[arc]
        else:
            own.following[last] = own.following[arc]
        arc = own.following[arc]
    own.state[WORK] += found + 1
    return found


@kernel
def _load_some(own: DynamicGraph, vertex: int) -> int:
    last_arc = own.offsets[vertex] + tuning.WORK_PER_SLICE
    while vertex < own.order and own.offsets[vertex] <= last_arc:
        own.first[vertex] = NONE
        if own.alive[vertex]:
            for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
                other = own.targets[arc]
                if own.alive[other]:
                    add_arc(own, vertex, other)
                    if vertex < other:
                        record_edge(own, vertex, other)
            wake(own, vertex)
        vertex += 1
    return vertex


@kernel
def unwind(
    trail: Numbers, end: int, first: Numbers, following: Numbers, target: Numbers, chosen: Flags
) -> None:
    """Extend a solution of the remainder by one vertex for each pair on the trail."""
    while end:
        end -= 2
        vertex, otherwise = trail[end], trail[end + 1]
        arc = first[vertex] if vertex != otherwise else NONE
        while arc != NONE and not chosen[target[arc]]:
            arc = following[arc]
        chosen[vertex if arc == NONE else otherwise] = True
