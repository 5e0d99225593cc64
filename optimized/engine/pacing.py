"""Pacing: choosing a kernel's budget so that each call takes about the same short time.

Python checks the time limit and Ctrl-C only between calls.
"""

import time

from cliquebound.optimized import tuning


class Pacer:
    """An endless iterator of budgets for a kernel on a graph of `order` vertices.

    Each budget is the last one, scaled by the time that it took to aim at `slice_seconds`.
    """

    def __init__(self, order: int, slice_seconds: float = tuning.SLICE_SECONDS) -> None:
        # No unit of work takes much more than order^2 steps.
        self._budget = max(1, (1 << 22) // (order * order + 1))
        self._slice = slice_seconds
        self._since: float | None = None

    def spent(self, work: int) -> None:
        """Note the work that the last call did. Only a budget that was used up is scaled."""
        if work < self._budget:
            self._since = None

    def __iter__(self) -> "Pacer":
        return self

    def __next__(self) -> int:
        now = time.perf_counter()
        if self._since is not None:
            growth = self._slice / max(now - self._since, self._slice / tuning.SLICE_GROWTH)
            self._budget = min(max(1, int(self._budget * growth)), 1 << 24)
        self._since = now
        return self._budget
