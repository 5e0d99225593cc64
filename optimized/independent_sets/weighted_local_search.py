"""Iterated local search for a heavy independent set.

A move forces a random vertex into the set and removes its neighbours. Then it adds nearby vertices
that outweigh their neighbours in the set. A move that loses weight is undone, so the set never gets
lighter.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.randomness import below, seeded
from cliquebound.optimized.independent_sets.arrays import (
    CsrGraph,
    Flags,
    Numbers,
    Words,
    csr_fields,
    flags_of,
)
from cliquebound.optimized.search.steps import Steps, detached, time_slices
from cliquebound.optimized.search.subproblem import Subproblem


@dataclass(eq=False)
class Moves(CsrGraph):
    """The kernel's workspace. `blocking[v]` is the weight of v's `chosen` neighbours.

    A move queues the vertices to look at in `considered`, and lists its changes in `flipped`.
    """

    weights: Words
    chosen: Flags
    blocking: Words
    considered: Numbers
    flipped: Numbers
    random: Words


def search_locally(graph: Graph, bounds: Subproblem, seed: int) -> Steps:
    """Run the local search as a subsolver. It restarts from any better set that others find."""
    search, best = None, None
    assert bounds.weights is not None
    for ticks in time_slices():
        if not search or bounds.incumbent is not best:
            start = flags_of(graph.order, bounds.incumbent)
            search = LocalSearch(graph, bounds.weights, start, seed)
        bounds.offer((yield from detached(partial(search.run, ticks))).nonzero()[0])
        best = bounds.incumbent
        yield ticks


class LocalSearch:
    """A resumable local search, from the independent set `start`."""

    def __init__(self, graph: Graph, weights: Words, start: Flags, seed: int) -> None:
        chosen, blocking = flags_of(graph.order), np.zeros_like(weights)
        lists = np.empty((2, graph.order + 2 * tuning.MOST_CONSIDERED), np.int32)
        self._own = Moves(
            *csr_fields(graph), weights, chosen, blocking, lists[0], lists[1], seeded(seed)
        )
        _fill(self._own, start)

    def run(self, ticks: int) -> Flags:
        """Search on for so many `ticks`, and return the set."""
        _move_some(self._own, ticks)
        return self._own.chosen


@inline
def _flip(own: Moves, vertex: int) -> int:
    """Move a vertex into the set or out of it. Return the change in weight."""
    change = -own.weights[vertex] if own.chosen[vertex] else own.weights[vertex]
    own.chosen[vertex] = not own.chosen[vertex]
    for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
        own.blocking[own.targets[arc]] += change
    return int(change)


@inline
def _protect(own: Moves, vertex: int, sign: int) -> None:
    """Keep the vertex's neighbours out of the set, or with a `sign` of -1 let them in again."""
    for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
        other = own.targets[arc]
        own.blocking[other] += sign * own.weights[other]


@kernel
def _fill(own: Moves, start: Flags) -> None:
    for vertex in range(own.order):
        if start[vertex]:
            _flip(own, vertex)


@kernel
def _move_some(own: Moves, work: int) -> None:
    """Make moves until the `work` is spent."""
    while work > 0:
        forced = below(own.random, own.order)
        own.considered[0] = forced
        _protect(own, forced, 1)
        head, tail, flips, gain = 0, 1, 0, 0
        work -= own.offsets[forced + 1] - own.offsets[forced]
        while head < tail:
            vertex = own.considered[head]
            head, work = head + 1, work - 4
            if own.chosen[vertex] or (head > 1 and own.weights[vertex] <= own.blocking[vertex]):
                continue
            first, last = own.offsets[vertex], own.offsets[vertex + 1]
            work -= 2 * (last - first)
            for arc in range(first, last):
                neighbour = own.targets[arc]
                if own.chosen[neighbour]:
                    gain += _flip(own, neighbour)
                    own.flipped[flips], flips = neighbour, flips + 1
                    for onward in range(own.offsets[neighbour], own.offsets[neighbour + 1]):
                        if tail < tuning.MOST_CONSIDERED:
                            own.considered[tail], tail = own.targets[onward], tail + 1
                        work -= 2
            gain += _flip(own, vertex)
            own.flipped[flips], flips = vertex, flips + 1
        _protect(own, forced, -1)
        if gain < 0:
            for index in range(flips):
                _flip(own, own.flipped[index])
