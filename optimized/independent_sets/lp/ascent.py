"""A first-order method for the LP: Bregman's projections on its entropic smoothing, as in Sinkhorn.

A vertex's share is exp(reduced cost / temperature). Each row in turn takes the price at which it
just holds, and the temperature falls. A sweep takes linear time, so the size is no obstacle.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import kernel
from cliquebound.optimized.engine.workspace import Workspace
from cliquebound.optimized.independent_sets.lp.inequalities import Floats, Inequalities
from cliquebound.optimized.independent_sets.rows import Numbers, Words

_LARGEST_EXPONENT = 200.0


@dataclass(eq=False)
class Sweeping(Workspace):
    """A row has multiplied its shares by its `factor`. At the `ceiling` its price is 0."""

    height: int
    ends: Words
    members: Numbers
    limits: Words
    point: Floats
    factor: Floats
    ceiling: Floats


class Ascent:
    def __init__(self, weights: Words) -> None:
        self._weights, self.rows = weights.astype(np.float64), Inequalities.joined()
        self.prices, self.point = np.zeros(0), np.zeros(len(weights))
        self._unit = max(float(self._weights.mean()), 1.0)

    def add(self, rows: Inequalities) -> None:
        """It takes only rows whose coefficients are 1."""
        rows = rows.only(rows.sums(rows.coefficients - 1.0) == 0)
        self.rows = Inequalities.joined(self.rows, rows)
        self.prices = np.concatenate([self.prices, np.zeros(rows.height)])

    def run(self, coolness: float, sweeps: int) -> Iterator[int]:
        rows, temperature = self.rows, self._unit / coolness
        paid = np.bincount(rows.members, self.prices.repeat(rows.lengths), len(self._weights))
        exponents = (self._weights - paid) / temperature
        point = np.exp(exponents.clip(-_LARGEST_EXPONENT, _LARGEST_EXPONENT))
        ceiling = np.exp((self.prices / temperature).clip(max=_LARGEST_EXPONENT))
        ends, members = rows.lengths.cumsum(), rows.members.astype(np.int32)
        own = Sweeping(rows.height, ends, members, rows.limits, point, np.ones(len(ends)), ceiling)
        work = len(members) + 2 * rows.height + 1
        at_once = tuning.WORK_PER_SLICE // work + 1
        for left in range(sweeps, 0, -at_once):
            _sweep(own, min(left, at_once))
            yield work * min(left, at_once) + tuning.TICKS_PER_CALL // 2
        self.prices = (self.prices - temperature * np.log(own.factor)).clip(min=0)
        self.point = np.nan_to_num(point).clip(0, 1)


@kernel
def _sweep(own: Sweeping, sweeps: int) -> None:
    for _ in range(sweeps):
        start = 0
        for row in range(own.height):
            total, end = 1e-100, own.ends[row]
            for entry in range(start, end):
                total += own.point[own.members[entry]]
            factor = own.factor[row] * own.limits[row] / total + 1e-200
            if factor > own.ceiling[row]:  # A kernel's `min` is for whole numbers.
                factor = own.ceiling[row]
            if factor != own.factor[row]:
                change, own.factor[row] = factor / own.factor[row], factor
                for entry in range(start, end):
                    own.point[own.members[entry]] *= change
            start = end
