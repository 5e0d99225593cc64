"""A graph renumbered in reverse degeneracy order, so that each vertex has few lower neighbours."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.cores import Numbers, peel
from cliquebound.optimized.engine.jit import kernel
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.workspace import Workspace


@dataclass(eq=False)
class Ranked(Workspace):
    """Sorted adjacency lists, in which vertex 0 is the last to be peeled and v was `names[v]`.

    The neighbours of v start at ``targets[offsets[v]]``. The first `lower[v]` of them are below v,
    and that number is at most its core number, `core[v]`.
    """

    names: Numbers
    offsets: Indices
    targets: Numbers
    lower: Indices
    core: Numbers


def ranked(graph: Graph, check: Callable[[], None]) -> Ranked:
    """Return the graph in reverse degeneracy order, calling `check` between slices of work."""
    peeled = peel(graph, check)
    names, rank = peeled.order[::-1].copy(), graph.order - 1 - peeled.position
    offsets = np.concatenate([[0], graph.degrees()[names].cumsum()])
    lower = np.diff(peeled.start)[::-1].copy()
    own = Ranked(names, offsets, np.empty_like(peeled.targets), lower, peeled.core[names])
    ends, done = offsets.copy(), 0
    while done < graph.order:
        check()
        done = _transpose_some(own, peeled.offsets, peeled.targets, rank, ends, done, graph.order)
    return own


@kernel
def _transpose_some(
    own: Ranked,
    offsets: Indices,
    targets: Numbers,
    rank: Numbers,
    ends: Indices,
    vertex: int,
    order: int,
) -> int:
    """Append the vertices from `vertex` on to their neighbours' rows, for one slice.

    The rows therefore come out sorted. Return the vertex reached.
    """
    work = 0
    while vertex < order and work < tuning.ARCS_PER_SLICE:
        first, last = offsets[own.names[vertex]], offsets[own.names[vertex] + 1]
        for arc in range(first, last):
            other = rank[targets[arc]]
            own.targets[ends[other]] = vertex
            ends[other] += 1
        work += last - first + 1
        vertex += 1
    return vertex
