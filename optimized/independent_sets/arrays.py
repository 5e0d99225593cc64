"""The array types of the kernels for independent sets: a graph's adjacency, and vertex sets."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.bounds import Members
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.workspace import Workspace

# Vertex numbers and other small integers.
Numbers = NDArray[np.int32]
# Weights, offsets and counters.
Words = NDArray[np.int64]
# A set of vertices, as a flag for each.
Flags = NDArray[np.bool_]

# In place of a vertex or an index, where there is none.
NONE = -1


@dataclass(eq=False)
class CsrGraph(Workspace):
    """A graph in compressed sparse rows. A kernel's workspace extends it with further arrays.

    The *row* of v is its neighbours, ``targets[offsets[v] : offsets[v + 1]]``, in rising order. An
    index into `targets` is an *arc*.
    """

    order: int
    offsets: Words
    targets: Numbers


def csr_fields(graph: Graph) -> tuple[int, Words, Numbers]:
    """The fields of `CsrGraph`, which are the first arguments for any of its subclasses."""
    return graph.order, np.ascontiguousarray(graph.offsets), np.ascontiguousarray(graph.targets)


def flags_of(order: int, members: Members | Numbers | None = None) -> Flags:
    """A flag for each of `order` vertices, set for the `members`."""
    chosen = np.zeros(order, dtype=np.bool_)
    if members is not None:
        chosen[np.asarray(members, np.int64)] = True
    return chosen


def value_of(chosen: Flags, weights: Words | None = None) -> int:
    """The total weight of the `chosen` vertices, or their number if there are no weights."""
    return int(np.count_nonzero(chosen) if weights is None else weights[chosen].sum())


@inline
def is_edge(csr: CsrGraph, vertex: int, other: int) -> bool:
    """Whether two vertices are adjacent, by binary search in the first one's row."""
    low, high = csr.offsets[vertex], csr.offsets[vertex + 1]
    while low < high:
        middle = (low + high) >> 1
        if csr.targets[middle] == other:
            return True
        if csr.targets[middle] < other:
            low = middle + 1
        else:
            high = middle
    return False
