"""The graph that the rules with weights edit, which loses vertices and weight, and gains edges.

The rules leave a trail, along which `unwind` extends a solution of what is left to one of the whole
graph.
"""

from dataclasses import dataclass

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.independent_sets.arrays import (
    CsrGraph,
    Flags,
    Numbers,
    Words,
    csr_fields,
)
from cliquebound.optimized.proof_log.transcript import Recorder

# The slots of `DynamicGraph.cursor`.
HEAD, QUEUED, CHANGED, TRAIL, USED, GAINED, CLOCK, WORK, MOST_DEGREE = range(9)


@dataclass(eq=False)
class DynamicGraph(CsrGraph):
    """A graph being edited, with the work lists of the rules.

    The row of v is `length[v]` entries of `arena` from `start[v]`, and may include deleted
    vertices. `queue` is a ring buffer of the vertices to examine. `changed` is a stack of those
    that have lost weight, and whose neighbours are yet to be updated. The `trail` has three numbers
    for each vertex whose weight went into the gain: the vertex, and then -1 and -1, or the two
    neighbours of a fold.
    """

    weights: Words
    is_alive: Flags
    degree: Words
    start: Words
    length: Words
    capacity: Words
    arena: Numbers
    arena_size: int
    queue: Numbers
    is_queued: Flags
    changed: Numbers
    mark: Words
    trail: Numbers
    cursor: Words
    recorder: Recorder

    @classmethod
    def of(cls, graph: Graph, weights: Words, recorder: Recorder) -> "DynamicGraph":
        """Load a graph. `weights` is changed in place, and a vertex of weight 0 is deleted."""
        (order, offsets, targets), arcs, degrees = (
            csr_fields(graph),
            2 * graph.size,
            graph.degrees(),
        )
        arena, changed = np.empty(4 * arcs + 1024, np.int32), np.empty(order + 3, np.int32)
        arena[:arcs] = graph.targets
        is_alive = weights > 0
        (deleted,) = (~is_alive).nonzero()
        changed[: len(deleted)] = deleted
        return cls(
            order=order,
            offsets=offsets,
            targets=targets,
            weights=weights,
            is_alive=is_alive,
            degree=degrees,
            start=graph.offsets.copy(),
            length=degrees.copy(),
            capacity=degrees.copy(),
            arena=arena,
            arena_size=len(arena),
            queue=np.empty(order, np.int32),
            is_queued=np.zeros(order, np.bool_),
            changed=changed,
            mark=np.zeros(order, np.int64),
            trail=np.empty(3 * order, np.int32),
            cursor=np.array([0, 0, len(deleted), 0, arcs, 0, 0, 0, 0], np.int64),
            recorder=recorder,
        )

    def begin_pass(self, is_due: Flags, most_degree: int) -> None:
        """Queue the vertices that are due. A change requeues only those of up to `most_degree`."""
        (due,) = is_due.nonzero()
        self.queue[: len(due)], self.is_queued[:] = due, is_due
        self.cursor[[HEAD, QUEUED, MOST_DEGREE]] = 0, len(due), most_degree

    def remainder(self) -> tuple[Graph, Words]:
        """The living vertices as a new graph, and their numbers here."""
        names = self.is_alive.nonzero()[0]
        offsets = np.zeros(len(names) + 1, np.int64)
        self.degree[names].cumsum(out=offsets[1:])
        rest = CsrGraph(len(names), offsets, np.empty(offsets[-1], np.int32))
        ends, done = np.empty(self.order, np.int64), 0
        ends[names] = offsets[:-1]
        while done < rest.order:
            checkpoint()
            done = _copy_some(self, rest, names, ends, done)
        return Graph(offsets, rest.targets, range(rest.order)), names


@inline
def compact_row(own: DynamicGraph, vertex: int) -> None:
    """Drop the deleted vertices from a vertex's row."""
    end = own.start[vertex]
    for arc in range(own.start[vertex], own.start[vertex] + own.length[vertex]):
        own.arena[end] = own.arena[arc]
        end += own.is_alive[own.arena[arc]]
    own.cursor[WORK] += own.length[vertex]
    own.length[vertex] = end - own.start[vertex]


@inline
def reweigh(own: DynamicGraph, vertex: int, weight: int) -> None:
    """Lower a vertex's weight, and delete the vertex if that is not positive."""
    own.weights[vertex], own.is_alive[vertex] = weight, weight > 0
    own.changed[own.cursor[CHANGED]] = vertex
    own.cursor[CHANGED] += 1


@inline
def remove_to_trail(own: DynamicGraph, vertex: int, first: int, second: int) -> None:
    """Delete a vertex, and add its weight to the gain. `unwind` decides whether it is taken."""
    step = own.cursor[TRAIL]
    own.trail[step], own.trail[step + 1], own.trail[step + 2] = vertex, first, second
    own.cursor[TRAIL] = step + 3
    own.cursor[GAINED] += own.weights[vertex]
    reweigh(own, vertex, 0)


@inline
def append(own: DynamicGraph, vertex: int, other: int) -> None:
    """Add `other` to a vertex's row. A full row moves to the arena's end, with twice the room."""
    length = own.length[vertex]
    if length == own.capacity[vertex]:
        for index in range(length):
            own.arena[own.cursor[USED] + index] = own.arena[own.start[vertex] + index]
        own.start[vertex], own.capacity[vertex] = own.cursor[USED], 2 * length + 2
        own.cursor[USED] += 2 * length + 2
    own.arena[own.start[vertex] + length] = other
    own.length[vertex] = length + 1
    own.degree[vertex] += 1


@kernel
def _copy_some(own: DynamicGraph, rest: CsrGraph, names: Words, ends: Words, index: int) -> int:
    """Append each vertex from `index` on to its neighbours' rows, which so come out sorted.

    Stop after one slice of work, and return the next index.
    """
    work = 0
    while index < rest.order and work < tuning.WORK_PER_SLICE:
        vertex = names[index]
        for arc in range(own.start[vertex], own.start[vertex] + own.length[vertex]):
            other = own.arena[arc]
            if own.is_alive[other]:
                rest.targets[ends[other]] = index
                ends[other] += 1
        work += own.length[vertex] + 1
        index += 1
    return index


@kernel
def unwind(own: DynamicGraph, chosen: Flags) -> None:
    """Extend a solution of the remainder to one of the whole, heavier by the gain."""
    for step in range(own.cursor[TRAIL] - 3, -1, -3):
        vertex, first, second = own.trail[step], own.trail[step + 1], own.trail[step + 2]
        if first >= 0 and chosen[first]:
            chosen[second] = True
        # The row of a deleted vertex stays as it was.
        chosen[vertex] = True
        for arc in range(own.start[vertex], own.start[vertex] + own.length[vertex]):
            if chosen[own.arena[arc]]:
                chosen[vertex] = False
