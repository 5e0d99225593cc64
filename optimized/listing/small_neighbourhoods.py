"""The cliques of one size in a sparse graph, by plain backtracking (Chiba and Nishizeki 1985).

Each clique is found from its last vertex in the degeneracy order, its *root*, whose earlier
neighbours are few. A root is left to the caller if they do not fit in a word, or take too long.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.cores import Numbers
from cliquebound.optimized.engine.bits import trailing_zeros
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.workspace import Workspace
from cliquebound.optimized.listing.ranking import Ranked, ranked
from cliquebound.optimized.listing.request import Batch

_WIDEST = 63
# The slots of `Backtracking.state`: the next root, the cells of `output` in use, and the steps.
_ROOT, _WRITTEN, _STEPS = range(3)
_NONE = -1


@dataclass(eq=False)
class Backtracking(Workspace):
    """A search for the cliques of `size` vertices, which it writes to `output`, of `room` cells.

    `place` numbers a root's earlier neighbours, and bit j of `later[i]` says that j > i is adjacent
    to i. For each level, `candidates` has those that are left, and `chosen` the one that is taken.
    """

    graph: Ranked
    order: int
    size: int
    room: int
    output: Numbers
    place: Numbers
    later: Indices
    candidates: Indices
    chosen: Indices
    state: Indices


def cliques_or_roots(
    graph: Graph, size: int, monitor: Monitor
) -> Iterator[Batch | tuple[int, Indices]]:
    """Batches of cliques, and for each root that is left: it, and its rising earlier neighbours."""
    ranks, room = ranked(graph, monitor.check), max(tuning.BACKTRACKING_OUTPUT, size)
    output, place = np.empty(room, np.int32), np.full(graph.order, _NONE, np.int32)
    own = Backtracking(
        ranks, graph.order, size, room, output, place, *np.zeros((4, _WIDEST + 1), np.int64)
    )
    while own.state[_ROOT] < graph.order:
        monitor.check()
        left = _list_some(own)
        monitor.nodes += int(own.state[_STEPS])
        found = np.sort(own.output[: own.state[_WRITTEN]].reshape(-1, size))
        step = tuning.SHELF_VERTICES // size + 1
        yield from (found[start : start + step] for start in range(0, len(found), step))
        if left != _NONE:
            earlier = ranks.targets[ranks.offsets[left] :][: ranks.lower[left]]
            yield int(ranks.names[left]), np.sort(ranks.names[earlier]).astype(np.int64)


@inline
def _read_neighbourhood(own: Backtracking, first: int, count: int) -> None:
    graph = own.graph
    for index in range(count):
        own.place[graph.targets[first + index]], own.later[index] = index, 0
    for index in range(count):
        vertex = graph.targets[first + index]
        for arc in range(graph.offsets[vertex], graph.offsets[vertex] + graph.lower[vertex]):
            if own.place[graph.targets[arc]] != _NONE:
                own.later[own.place[graph.targets[arc]]] |= 1 << index
    for index in range(count):
        own.place[graph.targets[first + index]] = _NONE


@inline
def _write_cliques(own: Backtracking, root: int) -> bool:
    """Write those of one root. Return False, with nothing written, if they are too many or slow."""
    graph, first, count = own.graph, own.graph.offsets[root], own.graph.lower[root]
    _read_neighbourhood(own, first, count)
    written, steps, level, last = own.state[_WRITTEN], count, 0, own.size - 2
    own.candidates[0] = ~(-1 << count)
    while level >= 0 and steps < tuning.BACKTRACKING_STEPS and written + own.size <= own.room:
        candidates = own.candidates[level]
        if not candidates:
            level -= 1
            continue
        own.chosen[level], steps = trailing_zeros(candidates), steps + 1
        own.candidates[level] = candidates & (candidates - 1)
        if level < last:
            own.candidates[level + 1], level = candidates & own.later[own.chosen[level]], level + 1
            continue
        own.output[written] = graph.names[root]
        for index in range(last + 1):
            own.output[written + 1 + index] = graph.names[graph.targets[first + own.chosen[index]]]
        written += own.size
    own.state[_STEPS] += steps
    if level < 0:
        own.state[_WRITTEN] = written
    return level < 0


@kernel
def _list_some(own: Backtracking) -> int:
    """Search roots until the output is half full. Return one that is left, or else -1."""
    state = own.state
    state[_WRITTEN] = state[_STEPS] = 0
    while state[_ROOT] < own.order and 2 * state[_WRITTEN] < own.room:
        root = state[_ROOT]
        state[_ROOT] += 1
        if own.graph.lower[root] < own.size - 1:
            continue
        if own.graph.lower[root] > _WIDEST or not _write_cliques(own, root):
            return int(root)
        if state[_STEPS] > tuning.WORK_PER_SLICE:
            break
    return _NONE
