"""The Nemhauser-Trotter reduction without weights, by a maximum matching.

A *crown* is an independent set whose neighbours can be matched into it. Some maximum independent
set contains it. The vertices with value 1 in an optimum of the LP relaxation are a crown. They are
found from a maximum matching in the bipartite double cover, which has a left and a right copy of
each vertex.
"""

from dataclasses import dataclass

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
    flags_of,
)

_FAR = 1 << 30
# The slots of `Matching.state`.
_NEXT, _UNMATCHED, _MEASURED, _QUEUED, _PUSHES_LEFT = range(5)


@dataclass(eq=False)
class Matching(CsrGraph):
    """The workspace for matching by push and relabel.

    `left[r]` is the mate of the right copy r, and `right` is its inverse. No alternating path from
    r to a free right copy is shorter than `distance[r]`. The left copies that may yet find a mate
    are in the ring buffer `waiting`.
    """

    left: Numbers
    right: Numbers
    distance: Numbers
    queue: Numbers
    waiting: Numbers
    state: Words


@dataclass(eq=False)
class Walk(CsrGraph):
    """The workspace for Tarjan's search for strong components.

    The digraph has an arc from each vertex to the mates of its neighbours.
    """

    left: Numbers
    crown: Flags
    next_arc: Words
    state: Words
    number: Numbers
    least: Numbers
    path: Numbers
    open: Numbers


def mates_of(graph: Graph) -> Numbers:
    """The mate of each right copy in a maximum matching, or `NONE`."""
    order, rows = graph.order, csr_fields(graph)
    left, right, distance, queue = np.full((4, order), NONE, dtype=np.int32)
    waiting, state = np.arange(order, dtype=np.int32), np.zeros(_PUSHES_LEFT + 1, dtype=np.int64)
    state[_UNMATCHED] = order
    matching = Matching(*rows, left, right, distance, queue, waiting, state)
    while state[_UNMATCHED]:
        checkpoint()
        _match_some(matching)
    return matching.left


def crown(graph: Graph, mates: Numbers | None = None) -> Flags:
    """A crown whose removal leaves a graph whose LP has one optimum: a half for every vertex."""
    order, rows, left = graph.order, csr_fields(graph), mates_of(graph) if mates is None else mates
    found, next_arc = flags_of(order), graph.offsets[:-1].copy()
    lists = np.zeros((4, order), dtype=np.int32)
    walk, done = Walk(*rows, left, found, next_arc, np.array([NONE, 0]), *lists), 0
    while (done := _walk_some(walk, done)) < order:
        checkpoint()
    return found


@inline
def _start_measuring(own: Matching) -> None:
    """Begin a global relabelling: a breadth-first search from the free right copies."""
    end = 0
    for vertex in range(own.order):
        own.distance[vertex] = 0 if own.left[vertex] == NONE else _FAR
        if own.left[vertex] == NONE:
            own.queue[end] = vertex
            end += 1
    own.state[_MEASURED], own.state[_QUEUED], own.state[_PUSHES_LEFT] = 0, end, own.order


@inline
def _measure_from(own: Matching, vertex: int) -> None:
    """Give a distance to the right copies that are one step further than `vertex`."""
    for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
        mate = own.right[own.targets[arc]]
        if mate != NONE and own.distance[mate] == _FAR:
            own.distance[mate], own.queue[own.state[_QUEUED]] = own.distance[vertex] + 1, mate
            own.state[_QUEUED] += 1


@inline
def _push(own: Matching, vertex: int) -> int:
    """Match a left copy to its neighbour that is nearest to a free one.

    Return the left copy that this leaves without a mate, or NONE.
    """
    best, nearest, second = NONE, _FAR, _FAR
    for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
        distance = own.distance[own.targets[arc]]
        second = min(second, max(nearest, distance))
        if distance < nearest:
            best, nearest = own.targets[arc], distance
    if best == NONE:
        return NONE
    evicted = own.left[best]
    own.left[best], own.right[vertex], own.distance[best] = vertex, best, min(second + 1, _FAR)
    if evicted != NONE:
        own.right[evicted] = NONE
    return int(evicted)


@kernel
def _match_some(own: Matching) -> None:
    """Push for one slice of work. The distances are renewed after as many pushes as vertices."""
    state, work = own.state, 0
    while state[_UNMATCHED] and work < tuning.WORK_PER_SLICE:
        if not state[_PUSHES_LEFT]:
            _start_measuring(own)
        if state[_MEASURED] < state[_QUEUED]:
            vertex = own.queue[state[_MEASURED]]
            state[_MEASURED] += 1
            _measure_from(own, vertex)
        else:
            vertex = own.waiting[state[_NEXT]]
            evicted = _push(own, vertex)
            own.waiting[(state[_NEXT] + state[_UNMATCHED]) % own.order] = evicted
            state[_NEXT] = (state[_NEXT] + 1) % own.order
            state[_UNMATCHED] -= evicted == NONE
            state[_PUSHES_LEFT] -= 1
        work += own.offsets[vertex + 1] - own.offsets[vertex] + 4


@inline
def _close_component(own: Walk, start: int, end: int) -> None:
    """Add the strong component `open[start:end]` to the crown, if that stays a crown."""
    for index in range(start, end):
        own.crown[own.open[index]], own.least[own.open[index]] = True, _FAR
    fits = True
    for index in range(start, end):
        vertex = own.open[index]
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
            other = own.targets[arc]
            if not fits or own.crown[other] or own.left[other] == NONE:
                fits = False
                break
            fits = own.crown[own.left[other]] != 0
    for index in range(start, end):
        own.crown[own.open[index]] = fits


@kernel
def _walk_some(own: Walk, root: int) -> int:
    """Go on with Tarjan's search for one slice of work. Return the root that it has reached.

    The `number` of a vertex is its place in `open`, counted from 1.
    """
    depth, end = own.state[0], own.state[1]
    for _ in range(tuning.WORK_PER_SLICE >> 1):
        if depth == NONE:
            while root < own.order and own.number[root]:
                root += 1
            if root == own.order:
                break
            depth, own.path[0] = 0, root
        vertex = own.path[depth]
        if not own.number[vertex]:
            own.open[end] = vertex
            end += 1
            own.number[vertex], own.least[vertex] = end, end
        if own.next_arc[vertex] == own.offsets[vertex + 1]:
            depth -= 1
            if own.least[vertex] == own.number[vertex]:
                _close_component(own, own.number[vertex] - 1, end)
                end = own.number[vertex] - 1
            continue
        mate = own.left[own.targets[own.next_arc[vertex]]]
        if mate != NONE and not own.number[mate]:
            depth += 1
            own.path[depth] = mate
            continue
        own.next_arc[vertex] += 1
        if mate != NONE:
            own.least[vertex] = min(own.least[vertex], own.least[mate])
    own.state[0], own.state[1] = depth, end
    return root
