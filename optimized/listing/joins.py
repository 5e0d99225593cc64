"""Listing the maximal cliques of a join, each of which is one maximal clique from each part.

The graph is split into its parts. The fast path lists an *easy* part in plain Python, which needs
no kernel, and the *hard* ones are left to the caller. The parts' cliques are then combined in every
way, or their counts are multiplied.

Vertex sets are integers. Work is counted and not timed, so a part is easy on every run or on none.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from typing import NamedTuple

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.limits import MAX_DENSE_VERTICES
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.cores import Numbers
from cliquebound.optimized.engine.integer_sets import TooLong, join_parts, members_of, rows_of
from cliquebound.optimized.listing.request import Batch, Settings, Sizes, with_vertices
from cliquebound.optimized.search.options import is_on

# All the maximal cliques of a part, as a batch for each size.
Table = dict[int, Batch]


class Parts(NamedTuple):
    """The cliques of the easy parts as `tables`, and the vertices of each of the `hard` ones."""

    tables: list[Table]
    hard: list[Numbers]


def is_dense(graph: Graph) -> bool:
    """Return whether about a quarter or more of the pairs of vertices are edges."""
    return 8 * graph.size >= graph.order**2


def parts_of(graph: Graph, settings: Settings, monitor: Monitor) -> Parts:
    """Split a join into its parts, and list the easy ones. A very large graph is one hard part."""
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
    """Return the subgraph on the increasing `members` of a graph that `parts_of` has split."""
    if len(members) == graph.order:
        return graph
    is_member = np.zeros(graph.order, np.bool_)
    is_member[members] = True
    adjacent = np.zeros((len(members), graph.order), np.bool_)
    for row, vertex in zip(adjacent, members, strict=True):
        row[graph.neighbours(vertex)] = True
    return Graph.from_matrix(adjacent[:, is_member])


class _FastPath:
    """Bron and Kerbosch's search with a pivot, which raises `TooLong` beyond its `budget`."""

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


# Combining the parts' cliques and counts.


def convolved(first: Mapping[int, int], second: Mapping[int, int]) -> Counter[int]:
    """Return the numbers of maximal cliques by size in a join, given those in its two parts."""
    checkpoint()
    counts: Counter[int] = Counter()
    for (size, count), (other_size, other_count) in product(first.items(), second.items()):
        counts[size + other_size] += count * other_count
    return counts


def joined(batches: Iterable[Batch], tables: list[Table], sizes: Sizes) -> Iterator[Batch]:
    """Yield each clique of `batches` with one from each table, if the total size is wanted."""
    tables = _merged(tables)
    # Bit s of reach[i] says that the tables from i on can add s vertices.
    reach = [1]
    for table in reversed(tables):
        sums = 0
        for size in table:
            sums |= reach[-1] << size
        reach.append(sums)
    reach.reverse()
    for batch in batches:
        choices = [([batch], batch.shape[1])]
        while choices:
            chosen, size = choices.pop()
            index, least = len(chosen) - 1, max(sizes.least - size, 0)
            sums = reach[index] >> least
            if not sums or size + least + (sums & -sums).bit_length() - 1 > sizes.most:
                continue
            if index == len(tables):
                yield from _every_combination(chosen)
            else:
                choices += [([*chosen, rows], size + more) for more, rows in tables[index].items()]


def _merged(tables: list[Table]) -> list[Table]:
    """Multiply small tables out into larger ones, so that the batches are not tiny."""
    merged: list[Table] = []
    for table in sorted(tables, key=_count):
        checkpoint()
        if not merged or _count(merged[-1]) * _count(table) > tuning.MERGED_CLIQUES:
            merged.append(table)
            continue
        by_size: dict[int, list[Batch]] = {}
        for left, right in product(merged.pop().values(), table.values()):
            pairs = np.hstack([left.repeat(len(right), axis=0), np.tile(right, (len(left), 1))])
            by_size.setdefault(pairs.shape[1], []).append(pairs)
        merged.append({size: np.vstack(batches) for size, batches in by_size.items()})
    return merged


def _count(table: Table) -> int:
    return sum(map(len, table.values()))


def _every_combination(batches: list[Batch]) -> Iterator[Batch]:
    """Yield, in batches, every union of one clique from each of the `batches`."""
    *others, longest = sorted(batches, key=len)
    for rows in product(*others):
        yield with_vertices(longest, np.concatenate([longest[0, :0], *rows]))
