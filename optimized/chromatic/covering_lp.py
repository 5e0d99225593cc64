"""The LP of covering a graph's vertices by independent sets, solved by column generation.

Its optimum is the fractional chromatic number (Mehrotra and Trick 1996). The LP holds only some of
the sets as columns. Its duals are vertex weights, and *pricing* looks for a set that outweighs 1.

Floating point only suggests the weights. They are rounded to integers w, and if no independent set
is heavier than W, then every colouring has at least w(V) / W colours (Held, Cook and Sewell 2012).
"""

from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph, complement
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.matrices import Indices, Matrix, submatrix
from cliquebound.optimized.independent_sets.arrays import Flags, flags_of
from cliquebound.optimized.independent_sets.weighted_local_search import LocalSearch
from cliquebound.optimized.listing.pool import searched_slices
from cliquebound.optimized.listing.request import Settings, Sizes
from cliquebound.optimized.proof_log.log import ProofLog
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.highs import new_highs, pivoting
from cliquebound.optimized.search.steps import Resumable, Step
from cliquebound.optimized.search.subproblem import Subproblem

# The weight that stands for a dual value of 1.
SCALE = 1 << 24
# A set is added as a column only if it is heavier than this, which rounding alone cannot make it.
IMPROVING = SCALE + (SCALE >> 20)


class Columns(NamedTuple):
    """A pool of independent sets, each a row of `members` that is padded with -1.

    They `are_complete` if every independent set lies within one of them.
    """

    members: NDArray[np.int16]
    are_complete: bool = False

    @classmethod
    def of(cls, sets: Sequence[NDArray[np.integer[Any]]], are_complete: bool = False) -> "Columns":
        """A pool made from arrays, each of which has sets of one size as its rows."""
        width = max((batch.shape[1] for batch in sets), default=1)
        padded = [np.pad(b, ((0, 0), (0, width - b.shape[1])), constant_values=-1) for b in sets]
        return cls(np.concatenate([np.empty((0, width)), *padded]).astype(np.int16), are_complete)

    def weights(self, weights: Indices) -> Indices:
        """The total of the vertex `weights` in each column."""
        return np.asarray(np.append(weights, 0)[self.members].sum(axis=1))

    def having(self, vertex: int) -> Flags:
        """Which columns hold the `vertex`."""
        return np.asarray((self.members == vertex).any(axis=1))


def first_columns(graph: Graph, context: Context) -> Generator[int, None, Columns]:
    """The first pool: all maximal independent sets if they are few, and otherwise none."""
    batches, nodes = list[Indices](), context.monitor.nodes
    for time_slice in searched_slices(complement(graph), Sizes(), Settings(), context.monitor):
        batches += [batch.astype(np.int64) for batch in time_slice.batches]
        yield tuning.TICKS_PER_CALL + 100 * (context.monitor.nodes - nodes)
        nodes = context.monitor.nodes
        if sum(batch.size for batch in batches) > tuning.MOST_LISTED_ENTRIES:
            return Columns.of([])
    return Columns.of(batches, are_complete=True)


class CoveringLp:
    """The LP for the vertices that are `alive` in a matrix, with a pool of `columns`.

    After `solve`, `weights` has the duals times `SCALE`, and `primal_values` has a value for each
    of the columns that are `used` in the LP. Each vertex is also a column by itself, at the
    `singleton_cost`.
    """

    def __init__(
        self,
        adjacent: Matrix,
        alive: Flags,
        columns: Columns,
        context: Context,
        singleton_cost: float = 1,
    ) -> None:
        self._adjacent, self._alive, self.columns, self._context = adjacent, alive, columns, context
        self.highs, order, nothing = new_highs(), len(alive), np.zeros(0, np.int32)
        self.highs.addRows(order, 1.0 * alive, np.full(order, np.inf), 0, nothing, nothing, nothing)
        self._entries, self.used = 0, np.zeros(0, np.int64)
        self.weights, self.primal_values = np.zeros(order, np.int64), np.zeros(0)
        self._add(np.arange(order, dtype=np.int16)[:, None], singleton_cost)

    def use(self, indices: Indices) -> None:
        """Put some columns of the pool into the LP."""
        self._add(self.columns.members[indices], 1)
        self.used = np.append(self.used, indices)

    def solve(self) -> Iterator[int]:
        """Solve the LP over the whole pool. After a failure the weights are poor, but safe."""
        order = len(self._alive)
        while True:
            yield from pivoting(self.highs, self._entries)
            solution = self.highs.getSolution()
            duals, primal_values = np.array(solution.row_dual), np.array(solution.col_value)[order:]
            if (len(duals), len(primal_values)) != (order, len(self.used)):
                duals, primal_values = np.zeros(order), np.zeros(len(self.used))
            duals = np.nan_to_num(duals).clip(0, order) * self._alive
            self.weights, self.primal_values = (
                (duals * SCALE).astype(np.int64),
                np.nan_to_num(primal_values),
            )
            weights = self.columns.weights(self.weights)
            weights[self.used] = 0
            yield tuning.TICKS_PER_CALL + self.columns.members.size
            if not len(better := np.flatnonzero(weights > IMPROVING)):
                return
            self.use(better[(-weights[better]).argsort(kind="stable")[: 2 * order]])

    def price(self, most: int, log: ProofLog | None = None) -> Generator[Step, None, bool]:
        """Add new sets that weigh more than `most` to the LP, and return whether there are any.

        If there are none, the `log` has a proof of that, about the vertices that have a weight.
        """
        names = np.flatnonzero(self.weights)
        graph = Graph.from_matrix(submatrix(self._adjacent, names))
        weights, found = self.weights[names], list[Indices]()
        if not self.columns.are_complete:
            found = yield from self._by_local_search(graph, names, min(most, IMPROVING))
        if not any(self.weights[members].sum() > most for members in found):
            bounds = Subproblem(int(weights.sum()), most, weights, log)
            steps = self._context.search(graph, bounds, independent=True)
            with closing(Resumable(steps, self._context.monitor)) as search:
                while bounds.incumbent is None and not search.is_over:
                    yield search.run(tuning.SHORTEST_SLICE)
            if bounds.incumbent is None:
                return False
            found.append(names.take(bounds.incumbent))
        new = [self._made_maximal(members)[None] for members in found]
        before = len(self.columns.members)
        self.columns = Columns.of([self.columns.members, *new], self.columns.are_complete)
        self.use(np.arange(before, len(self.columns.members)))
        return True

    def _by_local_search(
        self, graph: Graph, names: Indices, most: int
    ) -> Generator[int, None, list[Indices]]:
        """Improve some columns of the solution, and return those that then exceed `most`."""
        found, weights, seed = dict[bytes, Indices](), self.weights[names], len(self.used)
        support = self.used[self.primal_values > 0]
        for index in np.random.default_rng(seed).permutation(support)[: tuning.PRICING_STARTS]:
            members = self.columns.members[index]
            start = flags_of(len(self._alive), members[members >= 0].tolist())[names]
            search = LocalSearch(graph, weights, start, seed + int(index))
            chosen = search.run(ticks := 4 * graph.size)
            if weights[chosen].sum() > most:
                found[chosen.tobytes()] = names[chosen]
            yield tuning.TICKS_PER_CALL // 2 + ticks
        return list(found.values())

    def _made_maximal(self, members: Indices) -> Indices:
        """Extend an independent set greedily to a maximal one."""
        is_free = self._alive & ~self._adjacent[members].any(axis=0)
        is_free[members] = False
        while is_free.any():
            members = np.append(members, vertex := is_free.argmax())
            is_free &= ~self._adjacent[vertex]
            is_free[vertex] = False
        return members

    def _add(self, members: NDArray[np.int16], cost: float) -> None:
        """Give HiGHS a column of this `cost` for each row of `members`."""
        count, is_entry = len(members), members >= 0
        sizes, rows = is_entry.sum(axis=1), members[is_entry].astype(np.int32)
        matrix = len(rows), (sizes.cumsum() - sizes).astype(np.int32), rows, np.ones(len(rows))
        self.highs.addCols(
            count, np.full(count, cost), np.zeros(count), np.full(count, np.inf), *matrix
        )
        self._entries += len(rows)
