"""Splitting a join into its parts, and listing the easy ones in Python, which needs no kernel.

Vertex sets are integers. Work is counted, not timed, so a graph always takes the same way.
"""

from typing import NamedTuple

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.limits import MAX_DENSE_VERTICES
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.cores import Numbers
from cliquebound.optimized.engine.integer_sets import TooLong, join_parts, members_of, rows_of
from cliquebound.optimized.listing.request import Batch, Settings
from cliquebound.optimized.search.options import is_on

# All the maximal cliques of a part, by size.
Table = dict[int, Batch]


class Parts(NamedTuple):
    """The easy parts as `tables`, and the vertices of each of the `hard` ones."""

    tables: list[Table]
    hard: list[Numbers]


def is_dense(graph: Graph) -> bool:
    return 8 * graph.size >= graph.order**2


def parts_of(graph: Graph, settings: Settings, monitor: Monitor) -> Parts:
    if graph.order > (MAX_DENSE_VERTICES if is_dense(graph) else tuning.LISTING_SPARSE_ORDER):
        return Parts([], [np.arange(graph.order, dtype=np.int32)])
    rows = rows_of(graph.matrix())
    everything = (1 << graph.order) - 1
    is_sparse = graph.size <= tuning.LISTING_EDGES_PER_VERTEX * graph.order
    budget = tuning.LISTING_BUDGET + is_sparse * tuning.LISTING_BUDGET_PER_EDGE * graph.size
    budget *= is_on(settings.fast_path, True)
    parts = Parts([], [])
    for part in join_parts(rows, everything) if is_on(settings.joins, True) else [everything]:
        monitor.check()
        try:
            parts.tables.append(_FastPath(rows, budget).table(part))
        except TooLong:
            parts.hard.append(np.fromiter(members_of(part), np.int32))
    return parts


def subgraph(graph: Graph, members: Numbers) -> Graph:
    """On the `members`, which rise, of a graph that `parts_of` has split."""
    if len(members) == graph.order:
        return graph
    is_member = np.zeros(graph.order, np.bool_)
    is_member[members] = True
    adjacent = np.zeros((len(members), graph.order), np.bool_)
    for row, vertex in zip(adjacent, members, strict=True):
        row[graph.neighbours(vertex)] = True
    return Graph.from_matrix(adjacent[:, is_member])


class _FastPath:
    def __init__(self, rows: list[int], budget: int) -> None:
        self._rows, self._budget = rows, budget
        self._found: dict[int, list[list[int]]] = {}

    def table(self, part: int) -> Table:
        if (
            sum((self._rows[vertex] & part).bit_count() for vertex in members_of(part))
            > self._budget
        ):
            raise TooLong
        self._extend([], part, 0)
        return {size: np.array(sorted(found), np.int32) for size, found in self._found.items()}

    def _extend(self, clique: list[int], candidates: int, excluded: int) -> None:
        if not candidates:
            if not excluded:
                self._found.setdefault(len(clique), []).append(sorted(clique))
            return
        self._budget -= (candidates | excluded).bit_count()
        if self._budget < 0 or len(clique) > tuning.LISTING_DEPTH:
            raise TooLong
        rows = self._rows
        pivot = max(
            members_of(candidates | excluded), key=lambda v: (candidates & rows[v]).bit_count()
        )
        for vertex in members_of(candidates & ~rows[pivot]):
            self._budget -= 1
            self._extend([*clique, vertex], candidates & rows[vertex], excluded & rows[vertex])
            candidates ^= 1 << vertex
            excluded |= 1 << vertex
