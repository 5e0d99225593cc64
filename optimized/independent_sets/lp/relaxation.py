"""The LP relaxation of independent sets: its rows, its solution by HiGHS, and its exact bound.

The LP maximises the weight of a *point*, which has a primal value from 0 to 1 for each vertex. Its
*rows* are inequalities that hold for every independent set.

Nothing that HiGHS returns is trusted. Its duals are rounded to integer multipliers, and the bound
is computed from those exactly. Any non-negative multipliers prove a bound, because the weight that
they leave uncovered at a vertex is added to it (as in Neumaier and Shcherbina's safe bounds). Bad
floats can thus only make the bound weak.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from cliquebound.optimized import tuning
from cliquebound.optimized.independent_sets.arrays import Flags, Words
from cliquebound.optimized.search.highs import new_highs, pivoting

Floats = NDArray[np.floating[Any]]
# For each row, how it was derived: an `Origin` of `proof.py`.
Origins = NDArray[Any]


class Inequalities(NamedTuple):
    """Rows of the LP with integer coefficients, as a sparse matrix.

    Row r has the next `lengths[r]` entries of `members` and `coefficients`. In an independent set,
    the coefficients of its members add up to at most `rhs[r]`, the right-hand side. The rows have
    `origins` only while a certificate is written.
    """

    lengths: Words
    members: Words
    coefficients: Words
    rhs: Words
    origins: Origins = np.empty(0, object)

    @classmethod
    def joined(cls, *several: "Inequalities") -> Self:
        """All the rows of several systems, in order. With no argument, the empty system."""
        none = np.empty(0, np.int64)
        nothing = cls(none, none, none, none)
        return cls(*map(np.concatenate, zip(nothing, *several, strict=True)))

    @property
    def row_count(self) -> int:
        return len(self.rhs)

    @property
    def starts(self) -> Words:
        """The index of each row's first entry."""
        return np.asarray(self.lengths.cumsum() - self.lengths)

    def only(self, kept: Flags) -> "Inequalities":
        """The rows that are flagged in `kept`."""
        entries = kept.repeat(self.lengths)
        members, coefficients = self.members[entries], self.coefficients[entries]
        origins = self.origins[kept] if len(self.origins) else self.origins
        return Inequalities(self.lengths[kept], members, coefficients, self.rhs[kept], origins)

    def among(self, kept: Flags) -> "Inequalities":
        """The same rows with only the `kept` vertices, which are numbered anew."""
        entries, numbers = kept[self.members], kept.cumsum() - 1
        lengths = self.sums(entries.astype(np.float64)).astype(np.int64)
        members = numbers[self.members[entries]]
        return Inequalities(lengths, members, self.coefficients[entries], self.rhs, self.origins)

    def sums(self, entries: Floats) -> Floats:
        """Add up, row by row, an array with a value for each entry."""
        rows = np.arange(self.row_count).repeat(self.lengths)
        return np.asarray(np.bincount(rows, entries, self.row_count), np.float64)

    def slacks(self, point: Floats) -> Floats:
        """Each row's right-hand side less its value at the `point`: negative if it is violated."""
        return self.rhs - self.sums(point[self.members] * self.coefficients)


# Machine words where no sum can overflow, and otherwise Python's integers.
Integers = NDArray[Any]
# The largest magnitude at which machine words are still used.
_SAFE = 2.0**61


def to_integers(values: Floats) -> Integers:
    """Round to the nearest integers. What is not a number, or absurdly large, counts as 0."""
    values = np.where(np.abs(values) < 2.0**200, values, 0).round()
    if np.abs(values).max(initial=0) < _SAFE:
        return values.astype(np.int64)
    return np.array([int(value) for value in values.tolist()], object)


class DualBound(NamedTuple):
    """What a dual solution proves: no set of a node weighs more than `total / scale`.

    `costs` has the reduced cost of each vertex, times the `scale`.
    """

    total: int
    costs: Integers
    scale: int

    @property
    def bound(self) -> int:
        return self.total // self.scale

    def fixed(self, free: Flags, lower: int) -> tuple[Flags, Flags]:
        """Fix by reduced costs: the free vertices in every set that beats `lower`, and in none."""
        spare = self.total - (lower + 1) * self.scale
        return free & (self.costs > spare), free & (self.costs < -spare)


class Dual(NamedTuple):
    """A dual solution in integers, in which row r counts `multipliers[r] / scale` times.

    This is all that a certificate needs.
    """

    rows: Inequalities
    multipliers: Integers
    scale: int

    @classmethod
    def rounded(cls, rows: Inequalities, duals: Floats) -> Self:
        """The dual solution nearest to some floats. A negative one counts as 0."""
        scale = 1 << tuning.DUAL_BITS
        return cls(rows, np.maximum(to_integers(np.clip(duals, 0, 2.0**100) * scale), 0), scale)

    def check(self, weights: Words, taken: Flags, free: Flags) -> DualBound:
        """Bound the sets that are made of all the `taken` vertices and some `free` ones."""
        used = self.multipliers > 0
        rows, multipliers = self.rows.only(used), self.multipliers[used]
        # Every term is positive, so this bounds each partial sum, with room for its own rounding.
        most = rows.rhs + rows.lengths * float(rows.coefficients.max(initial=0))
        size = (multipliers.astype(np.float64) * most).sum() + weights.sum(dtype=float) * self.scale
        kind = np.int64 if size < _SAFE else object
        multipliers, costs = multipliers.astype(kind), weights.astype(kind) * self.scale
        np.subtract.at(costs, rows.members, multipliers.repeat(rows.lengths) * rows.coefficients)
        uncovered = costs[taken | (free & (costs > 0))].sum()
        return DualBound(int((multipliers * rows.rhs).sum()) + int(uncovered), costs, self.scale)


# HiGHS's codes for two pricing rules of the dual simplex method.
_DEVEX, _STEEPEST_EDGE = 1, 2


class Simplex:
    """The LP in HiGHS's dual simplex method, warm-started and run in time slices.

    After `solve`, `point` has the primal value of each vertex, and `duals` the dual value of each
    of the `rows`.
    """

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
        self.duals: Floats = np.zeros(0)
        self.add(rows)
        self._lasting = rows.row_count

    def add(self, rows: Inequalities) -> None:
        """Append rows to the LP."""
        lower, upper = np.full(rows.row_count, -np.inf), rows.rhs.astype(np.float64)
        matrix = (
            rows.starts.astype(np.int32),
            rows.members.astype(np.int32),
            1.0 * rows.coefficients,
        )
        self._highs.addRows(rows.row_count, lower, upper, len(rows.members), *matrix)
        self.rows = Inequalities.joined(self.rows, rows)
        self._idle = np.concatenate([self._idle, np.zeros(rows.row_count, np.int64)])

    def drop_slack_cuts(self) -> None:
        """Drop the cuts that have been slack for several solves. The first rows always stay."""
        self._idle = (self._idle + 1) * (self.rows.slacks(self.point) > tuning.LP_TOLERANCE)
        self._idle[: self._lasting] = 0
        if (stale := self._idle > tuning.MOST_IDLE_SOLVES).any():
            self._highs.deleteRows(int(stale.sum()), np.flatnonzero(stale).astype(np.int32))
            self.rows, self._idle = self.rows.only(~stale), self._idle[~stale]

    def solve(self, taken: Flags, free: Flags) -> Iterator[int]:
        """Solve with the `taken` vertices at 1, and any other that is not `free` at 0.

        Yield the ticks spent. After a failure the numbers are poor, which only weakens the bound.
        """
        highs, lower, upper = self._highs, 1.0 * taken, 1.0 * (taken | free)
        changed = np.flatnonzero((lower != self._lower) | (upper != self._upper)).astype(np.int32)
        highs.changeColsBounds(len(changed), changed, lower[changed], upper[changed])
        self._lower, self._upper = lower, upper
        yield from pivoting(highs, len(self.rows.members))
        point, duals = self._solution()
        is_complete = (len(point), len(duals)) == (len(lower), self.rows.row_count)
        self.point = np.nan_to_num(point).clip(lower, upper) if is_complete else lower
        self.duals = duals if is_complete else np.zeros(self.rows.row_count)

    def _solution(self) -> tuple[Floats, Floats]:
        solution = self._highs.getSolution()
        return np.array(solution.col_value), np.array(solution.row_dual) * -self._unit

    def refined(self, dual: Dual, dual_bound: DualBound) -> Dual:
        """Improve a dual by a step of iterative refinement, for weights too long for a float.

        The reduced costs of the basic vertices should be 0, and the basis says how to make them so.
        """
        status, basic = self._highs.getBasicVariables()
        if status != self._highspy.HighsStatus.kOk:
            return dual
        errors = np.where(basic >= 0, dual_bound.costs[basic.clip(min=0)].astype(np.float64), 0)
        size = max(float(np.abs(errors).max(initial=0)), 1.0)
        status, change = self._highs.getBasisTransposeSolve(errors / size)
        if status != self._highspy.HighsStatus.kOk:
            return dual
        multipliers = dual.multipliers.astype(object) + to_integers(change * size)
        return dual._replace(multipliers=np.maximum(multipliers, 0))
