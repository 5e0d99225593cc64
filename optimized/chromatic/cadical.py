"""The SAT solver CaDiCaL, run a time slice at a time, with its effort estimated in ticks."""

import math
import time
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from pysat.solvers import Cadical195

from cliquebound.graphs import Graph
from cliquebound.graphs.system.machine import require_memory
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.threads import Job


class Cadical:
    """A formula about the colours of `graph`. Its `verdict` is None until it is decided."""

    def __init__(self, graph: Graph) -> None:
        self._solver, self._degree = Cadical195(), 2 * graph.size // max(graph.order, 1)
        self._conflicts, self._written = tuning.FIRST_CONFLICTS, 0
        self.verdict: bool | None = None

    def add(self, clauses: list[list[int]]) -> int:
        """Add some clauses, and return the ticks that it took."""
        self._require_memory()
        self._written += len(clauses)
        self.verdict = self.verdict if all(clauses) else False
        self._solver.append_formula(filter(None, clauses))
        return tuning.TICKS_PER_CLAUSE * len(clauses)

    def search(self, ticks: int, seconds_left: float = math.inf) -> int:
        """Search on for a time slice of so many ticks, and return the ticks that it took."""
        self._require_memory()
        self._solver.conf_budget(self._conflicts)
        before, started = self._ticks(), time.perf_counter()
        # On the main thread python-sat takes over Ctrl-C, and does not give it back.
        job: Job[bool | None] = Job(self._solver.solve_limited)
        job.start()
        self.verdict = job.result()
        spent = self._ticks() - before + 1
        # Each call restarts the search, so it is long. The clock matters only near a time limit.
        in_time = seconds_left / 4 / max(time.perf_counter() - started, 1e-6)
        growth = min(tuning.SLICES_PER_SAT_CALL * ticks / spent, in_time, 2)
        self._conflicts = max(int(self._conflicts * growth), tuning.FIRST_CONFLICTS)
        return spent

    def colours(self, variable: NDArray[np.int64]) -> NDArray[np.intp]:
        """The colouring that it has found. `variable` has a row for each vertex; 0 is none."""
        model = np.array(self._solver.get_model())
        return np.asarray(np.isin(variable, model[model > 0]).argmax(axis=1))

    def _require_memory(self) -> None:
        """CaDiCaL aborts the process if it runs out of memory."""
        require_memory(tuning.SAT_BYTES + tuning.SAT_BYTES_PER_CLAUSE * self._written)

    def _ticks(self) -> int:
        """An estimate of all its effort so far. A propagation visits a vertex's edges."""
        counts = self._solver.accum_stats()
        return int(counts["propagations"] * (40 + self._degree // 4) + counts["conflicts"] * 2000)


def proper_colouring_clauses(
    graph: Graph, variable: NDArray[np.int64]
) -> Iterator[list[list[int]]]:
    """In batches: each vertex has one of its colours, and the ends of an edge share none."""
    edges, step = graph.edges(), tuning.CLAUSES_AT_ONCE // variable.shape[1] + 1
    for start in range(0, len(variable), step):
        yield [row[row > 0].tolist() for row in variable[start : start + step]]
    for start in range(0, len(edges), step):
        pairs = variable[edges[start : start + step]].transpose(0, 2, 1).reshape(-1, 2)
        yield (-pairs[pairs.all(axis=1)]).tolist()
