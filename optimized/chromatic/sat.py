"""Deciding whether k colours suffice, with CaDiCaL: a variable for each vertex and colour.

A clique is coloured in advance. The other colours are interchangeable, so they are put in the order
of their first use.
"""

import math
import time
from collections.abc import Iterator

import numpy as np
from pysat.solvers import Cadical195

from cliquebound.graphs import Graph
from cliquebound.graphs.machine import require_memory
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.greedy import Colours
from cliquebound.optimized.engine.threads import Job

_AT_ONCE = 1 << 14


class Decision:
    """Once it is `is_settled`, it has a `colouring`, or else there is none."""

    def __init__(self, graph: Graph, colours: int, clique: list[int]) -> None:
        self._graph, self.colours, self._clique = graph, colours, clique
        is_allowed = np.ones((graph.order, colours), np.bool_)
        for colour, vertex in enumerate(clique):
            is_allowed[graph.neighbours(vertex), colour] = False
            is_allowed[vertex] = np.arange(colours) == colour
        self._variable = is_allowed.cumsum().reshape(is_allowed.shape) * is_allowed
        self._solver, self._unwritten = Cadical195(), self._clauses()
        self._conflicts, self._written = tuning.FIRST_CONFLICTS, 0
        self.is_settled = False
        self.colouring: Colours | None = None

    def run(self, ticks: int, seconds_left: float = math.inf) -> int:
        """Write some clauses, or search for about so many ticks. Return the ticks spent."""
        # CaDiCaL aborts the process if it runs out of memory.
        require_memory(tuning.SAT_BYTES + tuning.SAT_BYTES_PER_CLAUSE * self._written)
        if (clauses := next(self._unwritten, None)) is not None:
            self._written += len(clauses)
            self.is_settled = not all(clauses)
            self._solver.append_formula(filter(None, clauses))
            return tuning.TICKS_PER_CLAUSE * len(clauses)
        self._solver.conf_budget(self._conflicts)
        before, started = self._ticks(), time.perf_counter()
        # On the main thread python-sat takes over Ctrl-C, and does not give it back.
        job: Job[bool | None] = Job(self._solver.solve_limited)
        job.start()
        verdict = job.result()
        spent = self._ticks() - before + 1
        # Each call restarts the search, so it is long. The clock matters only near a time limit.
        in_time = seconds_left / 4 / max(time.perf_counter() - started, 1e-6)
        growth = min(tuning.SLICES_PER_SAT_CALL * ticks / spent, in_time, 2)
        self._conflicts = max(int(self._conflicts * growth), tuning.FIRST_CONFLICTS)
        self.is_settled = verdict is not None
        if verdict:
            is_true = np.zeros(self._variable.max() + 1, np.bool_)
            model = np.array(self._solver.get_model())
            is_true[model[(model > 0) & (model < len(is_true))]] = True
            self.colouring = is_true[self._variable].argmax(axis=1).tolist()
        return spent

    def _ticks(self) -> int:
        """An estimate of all the solver's effort so far. A propagation visits a vertex's edges."""
        counts, degree = self._solver.accum_stats(), 2 * self._graph.size // self._graph.order
        return int(counts["propagations"] * (40 + degree // 4) + counts["conflicts"] * 2000)

    def _clauses(self) -> Iterator[list[list[int]]]:
        variable, edges = self._variable, self._graph.edges()
        step = _AT_ONCE // self.colours + 1
        for start in range(0, len(variable), step):
            yield [row[row > 0].tolist() for row in variable[start : start + step]]
        for start in range(0, len(edges), step):
            pairs = variable[edges[start : start + step]].transpose(0, 2, 1).reshape(-1, 2)
            yield (-pairs[pairs.all(axis=1)]).tolist()
        yield from self._first_uses()

    def _first_uses(self) -> Iterator[list[list[int]]]:
        """A vertex has the colour c + 1 only if an earlier one has c."""
        order, unused = self._connected_order(), int(self._variable.max()) + 1
        for colour in range(len(self._clique), self.colours - 1):
            clauses, earlier = [], list[int]()
            for this, following in self._variable[order, colour : colour + 2].tolist():
                clauses += [[-following, *earlier], [-unused, this, *earlier]]
                earlier, unused = [unused], unused + 1
            yield clauses

    def _connected_order(self) -> list[int]:
        """Each next vertex has the most neighbours before it, so that the order prunes early."""
        graph, order = self._graph, list[int]()
        score = graph.degrees() / (graph.order + 1)
        for index in range(min(graph.order, len(self._clique) + tuning.MOST_ORDERED)):
            order.append(self._clique[index] if index < len(self._clique) else int(score.argmax()))
            score[graph.neighbours(order[-1])] += 1
            score[order[-1]] = -np.inf
        return order[len(self._clique) :]
