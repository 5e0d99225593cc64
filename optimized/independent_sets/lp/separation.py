"""Separation: finding the cliques and odd cycles whose rows a point violates."""

from collections.abc import Callable, Generator
from itertools import islice
from typing import TypeAlias

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.independent_sets.lp import growing
from cliquebound.optimized.independent_sets.lp.inequalities import Floats, Inequalities
from cliquebound.optimized.independent_sets.lp.odd_cycles import Paths, find_cycles, grow_again
from cliquebound.optimized.independent_sets.lp.origins import Half, Origin, Spelling, origins_of
from cliquebound.optimized.independent_sets.rows import flags_of, rows_of

# It yields its work, slice by slice.
Finding: TypeAlias = Generator[int, None, Inequalities]


class Separator:
    """With a `spelling`, the rows that it finds have their origins."""

    def __init__(self, graph: Graph, spelling: Spelling | None = None) -> None:
        self._graph, self.spelling, order = graph, spelling, graph.order
        share, level, clique = np.zeros((3, order), np.int64)
        found = np.empty((4, 5 * order), np.int64)  # The last row may pass the room by the order.
        state = np.zeros(growing.STAMP + 1, np.int64)
        self._own = growing.Growing(*rows_of(graph), 4 * order, share, state, level, clique, *found)
        seen, distance, parent, tally, tallied = np.zeros((5, 2 * order), np.int64)
        heap = np.empty(tuning.MOST_CYCLE_STEPS + order + 1, np.int64)
        # Two paths of two parities pass an entry's vertex. Untouched pages cost no memory.
        walked = np.empty(2 * 4 * found.shape[1], np.int32)
        self._paths = Paths(seen, distance, parent, heap, tally, tallied, walked)

    def cover(self) -> Finding:
        """Maximal cliques that hold every edge between them."""
        self._own.share[:] = self._graph.degrees() + 1
        return self._cliques(0)

    def cliques(self, point: Floats, violation: float) -> Finding:
        self._aim_at(point)
        return self._cliques(int((1 + violation) * growing.ONE))

    def odd_cycles(self, point: Floats, violation: float) -> Finding:
        self._aim_at(point)
        self._paths.seen[:] = -1
        longest, done = int((1 - 2 * violation) * growing.ONE), flags_of(len(point))
        return self._collect(
            lambda at: find_cycles(self._own, self._paths, at, longest, done),
            self._origins_of_cycles,
        )

    def _aim_at(self, point: Floats) -> None:
        """Only fractional vertices can be in a violated row, once every edge holds."""
        is_fractional = np.minimum(point, 1 - point) > tuning.LEAST_FRACTION
        self._own.share[:] = point * is_fractional * growing.ONE

    def _cliques(self, least: int) -> Finding:
        done = flags_of(2 * self._graph.size)
        return self._collect(
            lambda at: growing.find_cliques(self._own, at, least, done), _origins_of_cliques
        )

    def _collect(
        self, find: Callable[[int], int], explain: Callable[[Spelling, Inequalities], list[Origin]]
    ) -> Finding:
        own, vertex, found = self._own, 0, []
        while vertex < own.order:
            own.state[: growing.STAMP] = 0
            vertex = find(vertex)
            rows, work = self._found(), int(own.state[growing.WORK])
            if self.spelling:
                rows = rows._replace(origins=origins_of(explain(self.spelling, rows)))
            found.append(rows)
            yield 2 * work + tuning.TICKS_PER_CALL // 4
        return Inequalities.joined(*found)

    def _found(self) -> Inequalities:
        own = self._own
        rows, entries = own.state[: growing.WORK].tolist()
        lengths = own.ends[:rows].copy()
        lengths[1:] -= own.ends[:rows][:-1]
        members, coefficients = own.members[:entries].copy(), own.coefficients[:entries].copy()
        return Inequalities(lengths, members, coefficients, own.limits[:rows].copy())

    def _origins_of_cycles(self, spelling: Spelling, cycles: Inequalities) -> list[Origin]:
        own, edge, cliques = self._own, 0, []
        edges = int(own.state[growing.WALKED])
        while edge < edges:
            own.state[: growing.STAMP] = 0
            edge = grow_again(own, self._paths, edge, edges)
            cliques += _origins_of_cliques(spelling, self._found())
        terms = iter(cliques)
        return [Half(list(islice(terms, 2 * limit + 1))) for limit in cycles.limits.tolist()]


def _origins_of_cliques(spelling: Spelling, cliques: Inequalities) -> list[Origin]:
    return spelling.cliques(cliques.lengths, cliques.members)
