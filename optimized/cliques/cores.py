"""The core decomposition and degeneracy order of a large graph, in linear time and memory.

To *peel* a graph is to remove a vertex of least degree again and again. Batagelj and Zaversnik's
algorithm does so with the vertices sorted into buckets by degree.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import kernel
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.workspace import Workspace

Numbers = NDArray[np.int32]


@dataclass(eq=False)
class Peeled(Workspace):
    """The vertices in the `order` in which they are peeled, with each one's `position` in it.

    The neighbours that `order[i]` had when it was peeled are ``later[start[i]:start[i + 1]]``.
    Their number is at most its core number, `core[order[i]]`. The other fields are used only while
    peeling.
    """

    order: Numbers
    position: Numbers
    core: Numbers
    start: Indices
    later: Numbers
    offsets: Indices
    targets: Numbers
    first_of_degree: Indices


def peel(graph: Graph, check: Callable[[], None]) -> Peeled:
    """Return the core decomposition of the graph, calling `check` between slices of work."""
    degrees = graph.degrees().astype(np.int32)
    order = np.argsort(degrees, kind="stable").astype(np.int32)
    position = np.empty_like(order)
    position[order] = np.arange(graph.order, dtype=np.int32)
    start, later = np.zeros(graph.order + 1, np.int64), np.empty(graph.size + 1, np.int32)
    counts = np.bincount(degrees)
    rows = np.ascontiguousarray(graph.offsets), np.ascontiguousarray(graph.targets)
    peeled = Peeled(order, position, degrees, start, later, *rows, np.cumsum(counts) - counts)
    done = 0
    while done < graph.order:
        check()
        done = _peel_some(peeled, done, graph.order)
    return peeled


@kernel
def _peel_some(own: Peeled, index: int, count: int) -> int:
    """Peel vertices from position `index` on for one slice, and return the position reached."""
    work = 0
    while index < count and work < tuning.ARCS_PER_SLICE:
        vertex, end = own.order[index], own.start[index]
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
            other = own.targets[arc]
            place = own.position[other]
            own.later[end] = other
            end += place > index
            degree = own.core[other]
            if degree > own.core[vertex]:
                # Swap the neighbour to the front of its bucket, and move that boundary past it.
                front = own.first_of_degree[degree]
                displaced = own.order[front]
                own.order[front], own.order[place] = other, displaced
                own.position[displaced], own.position[other] = place, front
                own.first_of_degree[degree], own.core[other] = front + 1, degree - 1
        work += own.offsets[vertex + 1] - own.offsets[vertex] + 1
        index += 1
        own.start[index] = end
    return index
