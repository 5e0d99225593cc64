"""The values of the invariants on one graph, each computed on first use and then cached."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Self

from cliquebound.graphs import Graph
from cliquebound.graphs.system.lazy import cached_property
from cliquebound.optimized.chromatic.batches import Matrices
from cliquebound.properties.invariants.by_solvers import Batch
from cliquebound.properties.invariants.errors import Undecided
from cliquebound.properties.invariants.forms import Forms, Matrix
from cliquebound.properties.invariants.table import INVARIANTS, TABLE

_COMPUTE = {name: TABLE[name].compute for name in INVARIANTS}


class Invariants(Forms):
    """The invariants of one graph: each one in the table is an attribute.

    Reading one may raise `Undefined` or `Undecided`. `Forms` describes the arguments.

    >>> from cliquebound.graphs.families import h13
    >>> found = Invariants(h13(2))
    >>> found.alpha, found.omega, found.chi, found.gap, found.vertex_critical
    (2, 8, 14, 6, True)
    """

    # How often an assumed value has been read. What is computed from one must not be kept.
    _assumptions_read = 0
    # For each invariant that was not settled: why, or the value that is assumed for it.
    _unsettled: dict[str, Undecided | int] | None = None

    @classmethod
    def of_batch(cls, matrices: Matrices, time_limit: float | None) -> Iterator[Self]:
        """Yield quick `Invariants` for graphs of one order, which share their kernel calls."""
        batch = Batch(matrices)
        for place, matrix in enumerate(matrices):
            graph = cls(matrix, time_limit, True)
            graph.batch, graph.place = batch, place
            yield graph

    def __getattr__(self, name: str) -> Any:
        if name not in _COMPUTE:
            raise AttributeError(name)
        if self._unsettled and name in self._unsettled:
            if isinstance(unsettled := self._unsettled[name], Undecided):
                raise unsettled.with_traceback(None)
            self._assumptions_read += 1
            return unsettled
        outer_deadline, read = self.deadline, self._assumptions_read
        limit = math.inf if self.time_limit is None else self.time_limit
        self.deadline = time.perf_counter() + limit
        try:
            value = _COMPUTE[name](self)
        except Undecided as undecided:
            if not undecided.name and read == self._assumptions_read:
                undecided.name, undecided.graph = name, self
                self._unsettled = (self._unsettled or {}) | {name: undecided}
            raise
        finally:
            self.deadline = outer_deadline
        if read == self._assumptions_read:
            self.__dict__[name] = value
        return value

    def bounds(self, name: str) -> tuple[int, int]:
        """The least and the largest value that omega, alpha or chi may have."""
        try:
            return (getattr(self, name),) * 2
        except Undecided as undecided:
            lower, upper = undecided.bounds
            return lower, upper

    @contextmanager
    def assuming(self, name: str, value: int) -> Iterator[None]:
        """Within the block, an invariant that was not settled has this value."""
        assert self._unsettled
        undecided, self._unsettled[name] = self._unsettled[name], value
        try:
            yield
        finally:
            self._unsettled[name] = undecided

    def derived(self, graph: Graph | Matrix) -> "Invariants":
        """Return the `Invariants` of another graph, under the same limits."""
        return Invariants(graph, self.time_limit, self.is_quick)

    @cached_property
    def results(self) -> dict[tuple[Any, ...], Any]:
        """The cached results of operations and user's functions, by name and other arguments."""
        return {}

    def apply(self, operation: str, *others: "Invariants") -> "Invariants":
        """Apply an operation of the table to this graph and `others`, and return the result."""
        if (key := (operation, *others)) not in self.results:
            matrices = (graph.matrix for graph in (self, *others))
            self.results[key] = self.derived(TABLE[operation].compute(*matrices))
        made: Invariants = self.results[key]
        return made
