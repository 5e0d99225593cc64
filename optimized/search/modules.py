"""Contracting the modules of a graph: sets whose members have the same neighbours outside.

A best clique or independent set meets a module (Gallai) in a best one of the module's own, or not
at all. So the module can be replaced by one vertex of that weight, which gives the *quotient*. Two
twin vertices are the smallest case. Modules are found by partition refinement (Ehrenfeucht, Gabow,
McConnell and Sullivan).
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.bounds import Members
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.matrices import Indices, Matrix, grouped, induced
from cliquebound.optimized.engine.workspace import Workspace
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.options import is_on
from cliquebound.optimized.search.steps import Steps, named_steps
from cliquebound.optimized.search.subproblem import Subproblem, named

_HEAD, _QUEUED, _PARTS = range(3)


@dataclass(eq=False)
class Refinement(Workspace):
    """The state of partition refinement: each vertex's `part`, and each part's `size`.

    The graph is in `cells` if it `is_matrix`, and otherwise in `offsets` and `targets`. The
    vertices in the ring buffer `queue` may yet split a part. If a vertex `has_moved` to a new part,
    its neighbours are queued again, because those in its old part may now split the new one.
    """

    order: int
    is_matrix: int
    cells: Matrix
    offsets: Indices
    targets: NDArray[np.int32]
    is_queued: NDArray[np.bool_]
    has_moved: NDArray[np.bool_]
    part: Indices
    size: Indices
    hits: Indices
    successor: Indices
    row: Indices
    queue: Indices
    state: Indices


def contract_modules(
    graph: Graph | Matrix, bounds: Subproblem, context: Context, independent: bool = False
) -> Steps:
    """Solve each module and then the quotient, if that saves enough vertices to pay."""
    modules, monitor = modules_of(graph), context.monitor
    order = graph.order if isinstance(graph, Graph) else len(graph)
    yield 4 * graph.size
    removed = sum(map(len, modules)) - len(modules)
    pays = removed >= tuning.LEAST_CONTRACTED_FRACTION * order
    if not removed or not is_on(context.options.modules, pays):
        return
    monitor.tally.note_removed("modules", removed)
    weights = np.ones(order, np.int64) if bounds.weights is None else bounds.weights.copy()
    best_within: dict[int, list[int]] = {}
    for module in modules:
        own = bounds.part(module, bounds.value_of(module))
        yield named_steps(
            "modules", context.search(induced(graph, module), own, independent), monitor
        )
        best_within[int(module[0])] = named(module, () if own.incumbent is None else own.incumbent)
        weights[module], weights[module[0]] = 0, own.lower
    kept = np.flatnonzero(weights)

    def expand(members: Members) -> None:
        bounds.offer([u for v in named(kept, members) for u in best_within.get(v, [v])])

    quotient = Subproblem(bounds.upper, bounds.lower, weights[kept], None, expand, bounds.tighten)
    yield context.search(induced(graph, kept), quotient, independent)


def modules_of(graph: Graph | Matrix) -> list[Indices]:
    """Return the maximal modules that avoid vertex 0 and have from two to half of the vertices.

    The modules that hold vertex 0 are found in the quotient, if that is solved this way too.
    """
    is_matrix = not isinstance(graph, Graph)
    rows = graph if isinstance(graph, Graph) else Graph.from_edges(0, ())
    cells = np.zeros((0, 0), np.bool_) if isinstance(graph, Graph) else graph
    order = max(rows.order, len(cells))
    if order < 4:
        return []
    part, size, hits, successor, row = np.zeros((5, order + 1), np.int64)
    part[0], size[:2] = 1, (order - 1, 1)
    flags, state = (np.ones(order, np.bool_), np.zeros(order, np.bool_)), np.array([0, order, 2])
    arrays = np.ascontiguousarray(cells), rows.offsets, rows.targets
    lists = part, size, hits, successor, row, np.arange(order), state
    own = Refinement(order, is_matrix, *arrays, *flags, *lists)
    while _refine_some(own):
        checkpoint()
    (members,) = ((size > 1) & (size <= order // 2))[part[:order]].nonzero()
    return [members[places] for places in grouped(part[members])]


@inline
def _enqueue(own: Refinement, vertex: int) -> None:
    if not own.is_queued[vertex]:
        own.queue[(own.state[_HEAD] + own.state[_QUEUED]) % own.order] = vertex
        own.is_queued[vertex] = True
        own.state[_QUEUED] += 1


@inline
def _list_neighbours(own: Refinement, vertex: int) -> int:
    """Write the neighbours of `vertex` to `own.row`, and return how many there are."""
    if not own.is_matrix:
        first = own.offsets[vertex]
        for arc in range(first, own.offsets[vertex + 1]):
            own.row[arc - first] = own.targets[arc]
        return int(own.offsets[vertex + 1] - first)
    degree = 0
    for other in range(own.order):
        own.row[degree] = other
        degree += own.cells[vertex * own.order + other]
    return degree


@inline
def _split_by(own: Refinement, pivot: int, degree: int) -> None:
    """Split each part but the pivot's own into the pivot's neighbours and its non-neighbours.

    The neighbours are the first `degree` entries of `own.row`.
    """
    for index in range(degree):
        own.hits[own.part[own.row[index]]] += 1
    for index in range(degree):
        vertex = own.row[index]
        part = own.part[vertex]
        hits = own.hits[part]
        if hits:
            own.hits[part], own.successor[part] = 0, part
            if hits < own.size[part] and part != own.part[pivot]:
                own.successor[part], own.size[own.state[_PARTS]] = own.state[_PARTS], hits
                own.size[part] -= hits
                own.state[_PARTS] += 1
        if own.successor[part] != part:
            own.part[vertex], own.has_moved[vertex] = own.successor[part], True
            _enqueue(own, vertex)


@kernel
def _refine_some(own: Refinement) -> int:
    """Refine the partition for one slice, and return whether there is more to do."""
    state, work = own.state, 0
    while state[_QUEUED] and state[_PARTS] < own.order:
        if work > tuning.WORK_PER_SLICE:
            return 1
        pivot = own.queue[state[_HEAD]]
        state[_HEAD], state[_QUEUED] = (state[_HEAD] + 1) % own.order, state[_QUEUED] - 1
        own.is_queued[pivot] = False
        degree = _list_neighbours(own, pivot)
        for index in range(degree if own.has_moved[pivot] else 0):
            _enqueue(own, own.row[index])
        own.has_moved[pivot] = False
        _split_by(own, pivot, degree)
        work += 4 * degree + 4 + own.is_matrix * own.order
    return 0
