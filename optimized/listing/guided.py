"""The guided search: Bron and Kerbosch's search, with the default solver as its bound.

It enters a branch only if the default solver finds a large enough clique there. That clique is the
*witness*. The search follows it first, and need not call the solver again wherever enough of it is
left.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from cliquebound.graphs import Graph
from cliquebound.graphs.limits import MAX_VERTICES
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.listing.oracle import Oracle
from cliquebound.optimized.listing.race import TimeSlice


def guided_slices(
    graph: Graph,
    oracle: Oracle,
    monitor: Monitor,
    least: int,
    most: int = MAX_VERTICES,
    witness: Indices | None = None,
) -> Iterator[TimeSlice]:
    """Yield the maximal cliques with a value of `least` or more, and at most `most` vertices.

    The `oracle` defines the value. `witness` is a clique of such a value, if one is known.
    """
    nothing = np.empty(0, np.int64)
    stack = [(nothing, np.arange(graph.order), nothing, nothing if witness is None else witness)]
    while stack:
        monitor.check()
        monitor.nodes += 1
        clique, candidates, excluded, witness = stack.pop()
        missing = least - oracle.value_of(clique)
        if not len(candidates):
            if not len(excluded) and missing <= 0:
                yield TimeSlice([np.sort(clique).astype(np.int32)[np.newaxis]], 0)
            continue
        if len(clique) >= most:
            continue
        pivot, arcs = _pivot(graph, candidates, excluded)
        branches = np.setdiff1d(candidates, graph.neighbours(pivot), assume_unique=True)
        ticks = tuning.TICKS_PER_CALL + 4 * arcs
        if len(branches) and oracle.value_of(witness) < missing:
            before, witness = monitor.tally.ticks, oracle.find(candidates, missing)
            ticks += monitor.tally.ticks - before
        yield TimeSlice([], ticks)
        if witness is None or not len(branches):
            continue
        # A witness that avoids the branches is adjacent to the pivot, which then extends it.
        preferred = _common(branches, np.append(witness, pivot))
        vertex = preferred[0] if len(preferred) else branches[0]
        others = candidates[candidates != vertex], np.append(excluded, vertex)
        stack.append((clique, *others, witness[witness != vertex]))
        row = graph.neighbours(vertex)
        within = _common(candidates, row), _common(excluded, row), _common(witness, row)
        stack.append((np.append(clique, vertex), *within))


def _common(first: Indices, second: ArrayLike) -> Indices:
    return first[np.isin(first, second)]


def _pivot(graph: Graph, candidates: Indices, excluded: Indices) -> tuple[int, int]:
    """Return the vertex with most neighbours among the candidates, and the number of arcs read."""
    vertices = np.concatenate([excluded, candidates])
    starts = graph.offsets[vertices]
    degrees = graph.offsets[vertices + 1] - starts
    ends = np.concatenate([[0], degrees.cumsum()])
    heads = graph.targets[np.arange(ends[-1]) + (starts - ends[:-1]).repeat(degrees)]
    inside = np.concatenate([[0], np.isin(heads, candidates).cumsum()])
    return int(vertices[np.diff(inside[ends]).argmax()]), len(heads)
