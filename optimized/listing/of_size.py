"""Listing and counting the cliques of one size, maximal or not.

The main method is Jain and Seshadhri's succinct clique tree, with integers as vertex sets. A leaf
has *held* vertices and *optional* ones, which together form a clique. Each clique of the graph is
the held vertices of one leaf with some of its optional ones.

In a sparse graph most cliques come from compiled backtracking instead (Chiba and Nishizeki 1985).
It finds each clique from its first vertex to be peeled, the *root*, among that vertex's few lower
neighbours. A root goes to the tree only if those do not fit in a word, or take too long.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, islice
from typing import NamedTuple

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.limits import MAX_DENSE_VERTICES
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.cores import Numbers
from cliquebound.optimized.engine.bits import trailing_zeros
from cliquebound.optimized.engine.integer_sets import greedy_clique, members_of, rows_of
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.workspace import Workspace
from cliquebound.optimized.listing.degeneracy_order import Ranked, ranked
from cliquebound.optimized.listing.joins import is_dense
from cliquebound.optimized.listing.oracle import Oracle
from cliquebound.optimized.listing.request import Batch, Settings, with_vertices


class _Leaf(NamedTuple):
    """A leaf of the tree: `held` with any `choose` of the `optional` vertices is a clique."""

    held: list[int]
    optional: list[int]
    choose: int


def batches_of_size(
    graph: Graph, size: int, settings: Settings, monitor: Monitor
) -> Iterator[Batch]:
    """Yield each clique of `size` vertices once, in batches."""
    for found in _leaves(graph, size, settings, monitor):
        if not isinstance(found, _Leaf):
            yield found
            continue
        choices = combinations(found.optional, found.choose)
        while chosen := list(islice(choices, tuning.OUTPUT_BUFFER_VERTICES // (size + 1) + 1)):
            yield with_vertices(np.array(chosen, np.int32), found.held)


def counts_of_size(graph: Graph, size: int, settings: Settings, monitor: Monitor) -> Iterator[int]:
    """Yield numbers whose sum is the number of cliques of `size` vertices."""
    for found in _leaves(graph, size, settings, monitor):
        yield (
            math.comb(len(found.optional), found.choose) if isinstance(found, _Leaf) else len(found)
        )


def _leaves(
    graph: Graph, size: int, settings: Settings, monitor: Monitor
) -> Iterator[_Leaf | Batch]:
    """Yield the leaves of the tree, and in a sparse graph the batches from backtracking."""
    if size <= 1:
        yield _Leaf([], list(range(graph.order)), size)
    elif size > graph.order:
        return
    elif graph.order <= (MAX_DENSE_VERTICES if is_dense(graph) else tuning.OF_SIZE_PLAIN_ORDER):
        yield from _tree(graph, np.arange(graph.order), [], size, settings, monitor)
    else:
        for found in cliques_or_roots(graph, size, monitor):
            if not isinstance(found, tuple):
                yield found
            elif (part := graph.part(found[1])).size >= math.comb(size - 1, 2):
                yield from _tree(part, found[1], [found[0]], size, settings, monitor)


def _tree(
    graph: Graph, names: Indices, taken: list[int], size: int, settings: Settings, monitor: Monitor
) -> Iterator[_Leaf]:
    """Yield the leaves for the cliques that extend `taken`. In them vertex v is `names[v]`."""
    rows, labels = rows_of(graph.matrix()), names.tolist()
    oracle = Oracle(graph, settings, monitor)
    # The last set is a witness: a clique among the candidates, which may spare the solver a call.
    stack = [(taken, 0, (1 << graph.order) - 1, 0)]
    while stack:
        monitor.check()
        monitor.nodes += 1
        held, optional, candidates, witness = stack.pop()
        choose = size - len(held)
        missing = choose - optional.bit_count()
        if candidates.bit_count() < missing:
            continue
        if choose == 1 or not candidates:
            yield _Leaf(held, [labels[v] for v in members_of(optional | candidates)], choose)
            continue
        if witness.bit_count() < missing >= tuning.ORACLE_LEAST_MISSING:
            witness = _witness(rows, candidates, missing, oracle)
            if not witness:
                continue
        degrees = {v: (rows[v] & candidates).bit_count() for v in members_of(candidates)}
        full = len(degrees) - 1
        if universal := sum(1 << v for v, degree in degrees.items() if degree == full):
            stack.append((held, optional | universal, candidates ^ universal, witness & ~universal))
            continue
        # Once its non-neighbours are decided, the pivot is adjacent to all and becomes optional.
        pivot = max(degrees, key=degrees.__getitem__)
        branches = candidates & ~rows[pivot] ^ 1 << pivot
        vertex = next(members_of(branches & witness or branches))
        row, bit = rows[vertex], 1 << vertex
        leaving = held, optional, candidates ^ bit, witness & ~bit
        taking = [*held, labels[vertex]], optional, candidates & row, witness & row
        stack += [leaving, taking] if witness & bit or not witness else [taking, leaving]


def _witness(rows: list[int], candidates: int, size: int, oracle: Oracle) -> int:
    """Return a clique of at least `size` among the `candidates`, or 0 if there is none."""
    clique = greedy_clique(rows, candidates)
    if len(clique) < size:
        found = oracle.find(np.fromiter(members_of(candidates), np.int64), size)
        clique = [] if found is None else found.tolist()
    return sum(1 << vertex for vertex in clique)


# Compiled backtracking, for the small neighbourhoods of a sparse graph.


# The most lower neighbours that a root may have for backtracking, so that they fit in a word.
_WIDEST = 63
# The slots of `Backtracking.state`: the next root, the cells of `output` in use, and the steps.
_ROOT, _WRITTEN, _STEPS = range(3)
_NONE = -1


@dataclass(eq=False)
class Backtracking(Workspace):
    """A search for the cliques of `size` vertices, which it writes to `output`, of `room` cells.

    `place` numbers a root's lower neighbours, and bit j of `later[i]` says that j > i is adjacent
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
    """Yield batches of cliques, and each root that is too hard with its sorted lower neighbours."""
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
        step = tuning.OUTPUT_BUFFER_VERTICES // size + 1
        yield from (found[start : start + step] for start in range(0, len(found), step))
        if left != _NONE:
            lower_neighbours = ranks.targets[ranks.offsets[left] :][: ranks.lower[left]]
            yield int(ranks.names[left]), np.sort(ranks.names[lower_neighbours]).astype(np.int64)


@inline
def _read_neighbourhood(own: Backtracking, first: int, count: int) -> None:
    """Fill `later` for the `count` vertices from ``targets[first]`` on."""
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
    """Write the cliques of `root`. If they are too many or slow, keep none and return False."""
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
    """Search roots until the output is half full or a slice ends. Return a hard root, or -1."""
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
