"""What the kernels of this folder share: a graph's rows, and sets of vertices."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.bounds import Members
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.workspace import Workspace

Numbers = NDArray[np.int32]
Words = NDArray[np.int64]
# A set of vertices, as a flag for each.
Flags = NDArray[np.bool_]

NONE = -1


@dataclass(eq=False)
class Rows(Workspace):
    """They are sorted, as in a `Graph`."""

    order: int
    offsets: Words
    targets: Numbers


def rows_of(graph: Graph) -> tuple[int, Words, Numbers]:
    """The first fields of a subclass of `Rows`."""
    return graph.order, np.ascontiguousarray(graph.offsets), np.ascontiguousarray(graph.targets)


def flags_of(order: int, members: Members | Numbers | None = None) -> Flags:
    chosen = np.zeros(order, dtype=np.bool_)
    if members is not None:
        chosen[np.asarray(members, np.int64)] = True
    return chosen


def value_of(chosen: Flags, weights: Words | None = None) -> int:
    return int(np.count_nonzero(chosen) if weights is None else weights[chosen].sum())


@inline
def is_edge(rows: Rows, vertex: int, other: int) -> bool:
    low, high = rows.offsets[vertex], rows.offsets[vertex + 1]
    while low < high:
        middle = (low + high) >> 1
        if rows.targets[middle] == other:
            return True
        if rows.targets[middle] < other:
            low = middle + 1
        else:
            high = middle
    return False
