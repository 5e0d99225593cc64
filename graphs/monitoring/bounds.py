"""What is known about an optimum: the best set so far, and the bounds on its size or weight."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Members: TypeAlias = Sequence[int] | NDArray[np.int64]


class Bounds:
    """Only a set whose value exceeds `lower` is of interest, and none exceeds `upper`.

    A set's value is its size, or its total of `weights`. The `incumbent` is the set that raised
    `lower` last. It is None while none has beaten the value that `lower` began with.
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
        """Return whether it becomes the incumbent."""
        if is_better := (value := self.value_of(members)) > self.lower:
            self.incumbent, self.lower = members, value
        return is_better

    def tighten(self, bound: int) -> bool:
        """Note that no set exceeds both `bound` and `lower`. Return whether `upper` falls."""
        if is_tighter := (bound := max(bound, self.lower)) < self.upper:
            self.upper = bound
        return is_tighter
