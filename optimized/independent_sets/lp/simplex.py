"""HiGHS's dual simplex method, warm-started and in slices. Nothing that it returns is trusted."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.independent_sets.lp.dual import Dual, Verdict, whole
from cliquebound.optimized.independent_sets.lp.inequalities import Floats, Inequalities
from cliquebound.optimized.independent_sets.rows import Flags, Words
from cliquebound.optimized.search.highs import new_highs, pivoting

_DEVEX, _STEEPEST_EDGE = 1, 2


class Simplex:
    """After `solve`, `point` has a share for each vertex, and `prices` one for each of `rows`."""

    def __init__(self, weights: Words, rows: Inequalities) -> None:
        import highspy

        self._highspy: Any = highspy
        self._highs, order = new_highs(), len(weights)
        # With equal weights the LP is degenerate, and the dearer pricing saves most of the pivots.
        pricing = _STEEPEST_EDGE if weights.min() == weights.max() else _DEVEX
        self._highs.setOptionValue("simplex_dual_edge_weight_strategy", pricing)
        self._unit = max(int(weights.max()), 1) / tuning.LARGEST_COST
        self._lower: Floats = np.zeros(order)
        self._upper: Floats = np.ones(order)
        self._highs.addVars(order, self._lower, self._upper)
        self._highs.changeColsCost(order, np.arange(order, dtype=np.int32), -weights / self._unit)
        self.rows, self._idle = Inequalities.joined(), np.zeros(0, np.int64)
        self.point: Floats = np.zeros(order)
        self.prices: Floats = np.zeros(0)
        self.add(rows)
        self._lasting = rows.height

    def add(self, rows: Inequalities) -> None:
        lower, upper = np.full(rows.height, -np.inf), rows.limits.astype(np.float64)
        matrix = (
            rows.starts.astype(np.int32),
            rows.members.astype(np.int32),
            1.0 * rows.coefficients,
        )
        self._highs.addRows(rows.height, lower, upper, len(rows.members), *matrix)
        self.rows = Inequalities.joined(self.rows, rows)
        self._idle = np.concatenate([self._idle, np.zeros(rows.height, np.int64)])

    def forget(self) -> None:
        """Drop the cuts that have been slack for some solves."""
        self._idle = (self._idle + 1) * (self.rows.slacks(self.point) > tuning.LEAST_FRACTION)
        self._idle[: self._lasting] = 0
        if (stale := self._idle > tuning.MOST_IDLE_SOLVES).any():
            self._highs.deleteRows(int(stale.sum()), np.flatnonzero(stale).astype(np.int32))
            self.rows, self._idle = self.rows.only(~stale), self._idle[~stale]

    def solve(self, taken: Flags, free: Flags) -> Iterator[int]:
        """Yield the work. After a failure the numbers are poor, which only weakens the bound."""
        highs, lower, upper = self._highs, 1.0 * taken, 1.0 * (taken | free)
        changed = np.flatnonzero((lower != self._lower) | (upper != self._upper)).astype(np.int32)
        highs.changeColsBounds(len(changed), changed, lower[changed], upper[changed])
        self._lower, self._upper = lower, upper
        yield from pivoting(highs, len(self.rows.members))
        point, prices = self._solution()
        is_whole = (len(point), len(prices)) == (len(lower), self.rows.height)
        self.point = np.nan_to_num(point).clip(lower, upper) if is_whole else lower
        self.prices = prices if is_whole else np.zeros(self.rows.height)

    def _solution(self) -> tuple[Floats, Floats]:
        solution = self._highs.getSolution()
        return np.array(solution.col_value), np.array(solution.row_dual) * -self._unit

    def refined(self, dual: Dual, verdict: Verdict) -> Dual:
        """A step of iterative refinement, for weights with more digits than a float.

        The reduced costs of the basic vertices should be 0, and the basis says how to make them so.
        """
        status, basic = self._highs.getBasicVariables()
        if status != self._highspy.HighsStatus.kOk:
            return dual
        errors = np.where(basic >= 0, verdict.costs[basic.clip(min=0)].astype(np.float64), 0)
        size = max(float(np.abs(errors).max(initial=0)), 1.0)
        status, change = self._highs.getBasisTransposeSolve(errors / size)
        if status != self._highspy.HighsStatus.kOk:
            return dual
        multipliers = dual.multipliers.astype(object) + whole(change * size)
        return dual._replace(multipliers=np.maximum(multipliers, 0))
