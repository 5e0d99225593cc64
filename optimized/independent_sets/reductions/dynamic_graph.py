"""The graph that the rules without weights edit, which loses vertices and gains edges.

`load` makes one, and `remainder` writes out what is left. The rules leave a trail, along which
`unwind` extends a solution of the remainder to one of the whole graph.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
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
from cliquebound.optimized.proof_log.transcript import OFF, Recorder

# The slots of `DynamicGraph.state`. The first five are lengths.
ARCS, TRAIL, DELETED, LOW, CHANGED, WORK, STAMP, CURSOR, SWEPT, PEAK, THRESHOLD = range(11)


@dataclass(eq=False)
class DynamicGraph(CsrGraph):
    """A graph being edited, with the work lists of the rules.

    A vertex's neighbours are a linked list of arcs, from `first` along `following`, each with its
    `target`. Deleted neighbours are unlinked when the list is read. `table` is a hash set of the
    edges, so that no test for adjacency reads a long list.

    A vertex waits in `deleted` until its neighbours' degrees are lowered. `low` and `changed` are
    the vertices that the rules have yet to look at. `near`, `far` and `hits` are scratch space for
    one rule.

    The `trail` holds pairs: the first vertex joins the solution if none of its neighbours has, and
    otherwise the second does.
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
    deleted: Numbers
    low: Numbers
    changed: Numbers
    near: Numbers
    far: Numbers
    hits: Numbers


def load(graph: Graph, alive: Flags, recorder: Recorder = OFF) -> DynamicGraph:
    """The subgraph on `alive`, with room for as many edges again, which any one rule fits in."""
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
        *csr_fields(graph), 2 * room, slots - 1, recorder, *arrays, *np.zeros((8, order), np.int32)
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
def enqueue(own: DynamicGraph, vertex: int) -> None:
    """Put a vertex whose degree has changed on the work lists that it is due for."""
    degree, state = own.degree[vertex], own.state
    if degree <= 2 and not own.is_low[vertex]:
        own.is_low[vertex], own.low[state[LOW]] = True, vertex
        state[LOW] += 1
    is_due = degree < tuning.REQUEUE_DEGREE or degree & (tuning.REQUEUE_DEGREE - 1) == 0
    if is_due and not own.is_changed[vertex]:
        own.is_changed[vertex], own.changed[state[CHANGED]] = True, vertex
        state[CHANGED] += 1


@inline
def delete(own: DynamicGraph, vertex: int) -> None:
    """Remove a vertex. Its neighbours' degrees are lowered later."""
    own.alive[vertex], own.deleted[own.state[DELETED]] = False, vertex
    own.state[DELETED] += 1


@inline
def push_trail(own: DynamicGraph, vertex: int, otherwise: int) -> None:
    """Record that the solution gets `vertex` if it has no neighbour of it, or else `otherwise`."""
    end = own.state[TRAIL]
    own.trail[end], own.trail[end + 1], own.state[TRAIL] = vertex, otherwise, end + 2


@inline
def list_neighbours(own: DynamicGraph, vertex: int, into: Numbers) -> int:
    """List the vertex's living neighbours in `into`, and return their number."""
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
    """Copy rows from `vertex` on, for one slice of work. Return the next vertex."""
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
            enqueue(own, vertex)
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


# Writing out what is left.


_ROOT, _LISTED = range(2)


def remainder(own: DynamicGraph) -> tuple[Graph, Words]:
    """The graph that is left, and the old number of each of its vertices."""
    names = own.alive.nonzero()[0]
    order, done = len(names), 0
    if order > tuning.LARGEST_IN_CACHE:
        # Neighbours then lie close in memory, and a greedy matching leaves few vertices out.
        names = breadth_first(own)
    offsets = np.zeros(order + 1, dtype=np.int64)
    own.degree[names].cumsum(out=offsets[1:])
    targets = np.empty(offsets[-1], dtype=np.int32)
    own.mark[names] = offsets[:-1]
    while (done := _write_some(own, names, targets, done, order)) < order:
        checkpoint()
    return Graph(offsets, targets, range(order)), names


def breadth_first(own: DynamicGraph) -> Words:
    """The living vertices, in breadth-first order."""
    unreached, state = own.alive.copy(), np.zeros(2, dtype=np.int64)
    names, done = np.empty(np.count_nonzero(unreached), dtype=np.int64), 0
    while (done := _list_some(own, unreached, names, state, done, len(names))) < len(names):
        checkpoint()
    return names


@kernel
def _list_some(
    own: DynamicGraph, unreached: Flags, names: Words, state: Words, index: int, order: int
) -> int:
    """Go on with the breadth-first search at `names[index]`. Return the next index."""
    own.state[WORK] = 0
    while index < order and own.state[WORK] < tuning.WORK_PER_SLICE:
        if index == state[_LISTED]:
            while not unreached[state[_ROOT]]:
                state[_ROOT] += 1
            names[index], unreached[state[_ROOT]], state[_LISTED] = state[_ROOT], False, index + 1
        for place in range(list_neighbours(own, names[index], own.near)):
            if unreached[own.near[place]]:
                names[state[_LISTED]], unreached[own.near[place]] = own.near[place], False
                state[_LISTED] += 1
        index += 1
    return index


@kernel
def _write_some(own: DynamicGraph, names: Words, targets: Numbers, index: int, order: int) -> int:
    """Append each vertex from `index` on to its neighbours' rows, which so come out sorted.

    Stop after one slice of work, and return the next index.
    """
    own.state[WORK] = 0
    while index < order and own.state[WORK] < tuning.WORK_PER_SLICE:
        for place in range(list_neighbours(own, names[index], own.near)):
            targets[own.mark[own.near[place]]] = index
            own.mark[own.near[place]] += 1
        index += 1
    return index
