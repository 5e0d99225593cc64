"""`Bounds`: the best vertex set found so far, and the bounds on the optimal size or weight."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Members: TypeAlias = Sequence[int] | NDArray[np.int64]


class Bounds:
    """The incumbent of a maximisation, with a `lower` and an `upper` bound on its optimum.

    A set's value is its size, or its total of `weights`. Only a value above `lower` is of interest.
    The `incumbent` is the last set that `offer` accepted, and at first None, or empty in a
    `Monitor`. `lower` may exceed its value, if `lower` comes from an enclosing problem.
    """

    def __init__(
        self, upper: int, lower: int = 0, weights: NDArray[np.int64] | None = None
    ) -> None:
        self.upper, self.lower, self.weights = upper, lower, weights
        self.incumbent: Members | None = None

    def value_of(self, members: Members) -> int:
        if self.weights is None or not len(members):
            return len(members)
        return int(self.weights.take(members).sum())

    def offer(self, members: Members) -> bool:
        """Make `members` the incumbent if its value exceeds `lower`, and return whether it did."""
        if is_better := (value := self.value_of(members)) > self.lower:
            self.incumbent, self.lower = members, value
        return is_better

    def tighten(self, bound: int) -> bool:
        """Reduce `upper` to the proved `bound`, but not below `lower`. Return whether it fell."""
        if is_tighter := (bound := max(bound, self.lower)) < self.upper:
            self.upper = bound
        return is_tighter
