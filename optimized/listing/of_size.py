"""The cliques of one size, maximal or not, by Jain and Seshadhri's succinct clique tree.

A leaf has *held* vertices and *optional* ones, which together form a clique. Each clique of the
graph is the held vertices of one leaf with some of its optional ones. Vertex sets are integers.
"""

import math
from collections.abc import Iterator
from itertools import combinations, islice
from typing import NamedTuple

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.limits import MAX_DENSE_VERTICES
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.integer_sets import greedy_clique, members_of, rows_of
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.listing.oracle import Oracle
from cliquebound.optimized.listing.parts import is_dense
from cliquebound.optimized.listing.request import Batch, Settings, with_vertices
from cliquebound.optimized.listing.small_neighbourhoods import cliques_or_roots


class _Leaf(NamedTuple):
    """`held` with any `choose` of the `optional` vertices is a clique of the wanted size."""

    held: list[int]
    optional: list[int]
    choose: int


def batches_of_size(
    graph: Graph, size: int, settings: Settings, monitor: Monitor
) -> Iterator[Batch]:
    for found in _leaves(graph, size, settings, monitor):
        if not isinstance(found, _Leaf):
            yield found
            continue
        choices = combinations(found.optional, found.choose)
        while chosen := list(islice(choices, tuning.SHELF_VERTICES // (size + 1) + 1)):
            yield with_vertices(np.array(chosen, np.int32), found.held)


def counts_of_size(graph: Graph, size: int, settings: Settings, monitor: Monitor) -> Iterator[int]:
    for found in _leaves(graph, size, settings, monitor):
        yield (
            math.comb(len(found.optional), found.choose) if isinstance(found, _Leaf) else len(found)
        )


def _leaves(
    graph: Graph, size: int, settings: Settings, monitor: Monitor
) -> Iterator[_Leaf | Batch]:
    """The leaves of the tree. In a sparse graph, most cliques come in plain batches instead."""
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
    """The leaves that add to `taken`. They call vertex v `names[v]`."""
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
        if witness.bit_count() < missing >= tuning.OF_SIZE_LEAST_ASKED:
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
    """A clique of at least that `size`, or else 0."""
    clique = greedy_clique(rows, candidates)
    if len(clique) < size:
        found = oracle.find(np.fromiter(members_of(candidates), np.int64), size)
        clique = [] if found is None else found.tolist()
    return sum(1 << vertex for vertex in clique)
