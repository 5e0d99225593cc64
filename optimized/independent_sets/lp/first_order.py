"""A first-order method for the LP: Bregman's projections on its entropic smoothing, as in Sinkhorn.

A vertex's primal value is exp(reduced cost / temperature). A *sweep* gives each row, one after
another, the least dual value at which the row holds. The caller lowers the temperature between
runs. A sweep takes linear time, so the method suits LPs of any size.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import kernel
from cliquebound.optimized.engine.workspace import Workspace
from cliquebound.optimized.independent_sets.arrays import Numbers, Words
from cliquebound.optimized.independent_sets.lp.relaxation import Floats, Inequalities

# Exponents are clipped to this magnitude, so that no float overflows.
_LARGEST_EXPONENT = 200.0


@dataclass(eq=False)
class Sweep(Workspace):
    """The kernel's workspace: rows whose coefficients are all 1, and the `point`.

    Each row has multiplied its members' primal values by its `factor`. At its `max_factor`, its
    dual value is 0.
    """

    row_count: int
    ends: Words
    members: Numbers
    rhs: Words
    point: Floats
    factor: Floats
    max_factor: Floats


class DualAscent:
    """The method's state: the `rows`, their `duals`, and the `point` that these give."""

    def __init__(self, weights: Words) -> None:
        self._weights, self.rows = weights.astype(np.float64), Inequalities.joined()
        self.duals, self.point = np.zeros(0), np.zeros(len(weights))
        self._unit = max(float(self._weights.mean()), 1.0)

    def add(self, rows: Inequalities) -> None:
        """Add those of the `rows` whose coefficients are all 1, with duals of 0."""
        rows = rows.only(rows.sums(rows.coefficients - 1.0) == 0)
        self.rows = Inequalities.joined(self.rows, rows)
        self.duals = np.concatenate([self.duals, np.zeros(rows.row_count)])

    def run(self, inverse_temperature: float, sweeps: int) -> Iterator[int]:
        """Make so many `sweeps` at the temperature mean weight / `inverse_temperature`.

        Yield the ticks spent.
        """
        rows, temperature = self.rows, self._unit / inverse_temperature
        covered = np.bincount(rows.members, self.duals.repeat(rows.lengths), len(self._weights))
        exponents = (self._weights - covered) / temperature
        point = np.exp(exponents.clip(-_LARGEST_EXPONENT, _LARGEST_EXPONENT))
        max_factor = np.exp((self.duals / temperature).clip(max=_LARGEST_EXPONENT))
        ends, members = rows.lengths.cumsum(), rows.members.astype(np.int32)
        own = Sweep(rows.row_count, ends, members, rows.rhs, point, np.ones(len(ends)), max_factor)
        work = len(members) + 2 * rows.row_count + 1
        at_once = tuning.WORK_PER_SLICE // work + 1
        for left in range(sweeps, 0, -at_once):
            _sweep(own, min(left, at_once))
            yield work * min(left, at_once) + tuning.TICKS_PER_CALL // 2
        self.duals = (self.duals - temperature * np.log(own.factor)).clip(min=0)
        self.point = np.nan_to_num(point).clip(0, 1)


@kernel
def _sweep(own: Sweep, sweeps: int) -> None:
    """Rescale each row's members so that the row is tight or its dual is 0, `sweeps` times over."""
    for _ in range(sweeps):
        start = 0
        for row in range(own.row_count):
            total, end = 1e-100, own.ends[row]
            for entry in range(start, end):
                total += own.point[own.members[entry]]
            factor = own.factor[row] * own.rhs[row] / total + 1e-200
            if factor > own.max_factor[row]:  # A kernel's `min` is for integers.
                factor = own.max_factor[row]
            if factor != own.factor[row]:
                change, own.factor[row] = factor / own.factor[row], factor
                for entry in range(start, end):
                    own.point[own.members[entry]] *= change
            start = end
