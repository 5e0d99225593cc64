"""Writing out what is left of a dynamic graph."""

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import kernel
from cliquebound.optimized.independent_sets.rows import Flags, Numbers, Words
from cliquebound.optimized.independent_sets.unweighted.dynamic_graph import (
    WORK,
    DynamicGraph,
    gather,
)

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
    unreached, state = own.alive.copy(), np.zeros(2, dtype=np.int64)
    names, done = np.empty(np.count_nonzero(unreached), dtype=np.int64), 0
    while (done := _list_some(own, unreached, names, state, done, len(names))) < len(names):
        checkpoint()
    return names


@kernel
def _list_some(
    own: DynamicGraph, unreached: Flags, names: Words, state: Words, index: int, order: int
) -> int:
    own.state[WORK] = 0
    while index < order and own.state[WORK] < tuning.WORK_PER_SLICE:
        if index == state[_LISTED]:
            while not unreached[state[_ROOT]]:
                state[_ROOT] += 1
            names[index], unreached[state[_ROOT]], state[_LISTED] = state[_ROOT], False, index + 1
        for place in range(gather(own, names[index], own.near)):
            if unreached[own.near[place]]:
                names[state[_LISTED]], unreached[own.near[place]] = own.near[place], False
                state[_LISTED] += 1
        index += 1
    return index


@kernel
def _write_some(own: DynamicGraph, names: Words, targets: Numbers, index: int, order: int) -> int:
    """Each vertex in turn joins the rows of its neighbours, so the rows come out sorted."""
    own.state[WORK] = 0
    while index < order and own.state[WORK] < tuning.WORK_PER_SLICE:
        for place in range(gather(own, names[index], own.near)):
            targets[own.mark[own.near[place]]] = index
            own.mark[own.near[place]] += 1
        index += 1
    return index
