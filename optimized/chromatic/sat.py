"""Deciding whether k colours suffice, with the SAT solver CaDiCaL.

There is a variable for each vertex and colour. To break symmetry, a clique is coloured in advance,
and the other colours are put in the order of their first use. CaDiCaL runs a time slice at a time,
and its effort is estimated in ticks.
"""

import math
import time
from collections.abc import Iterator
from itertools import chain

import numpy as np
from numpy.typing import NDArray
from pysat.solvers import Cadical195

from cliquebound.graphs import Graph
from cliquebound.graphs.system.machine import require_memory
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.greedy import Colours
from cliquebound.optimized.engine.threads import Job


class Cadical:
    """CaDiCaL, with a formula about the colours of `graph`.

    `is_satisfiable` is None until the formula is decided.
    """

    def __init__(self, graph: Graph) -> None:
        self._solver, self._degree = Cadical195(), 2 * graph.size // max(graph.order, 1)
        self._conflicts, self._written = tuning.LEAST_SAT_CONFLICTS, 0
        self.is_satisfiable: bool | None = None

    def add(self, clauses: list[list[int]]) -> int:
        """Add some clauses, and return the ticks that it took."""
        self._require_memory()
        self._written += len(clauses)
        self.is_satisfiable = self.is_satisfiable if all(clauses) else False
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
        self.is_satisfiable = job.result()
        spent = self._ticks() - before + 1
        # Each call restarts the search, so it is long. The clock matters only near a time limit.
        in_time = seconds_left / 4 / max(time.perf_counter() - started, 1e-6)
        growth = min(tuning.SLICES_PER_SAT_CALL * ticks / spent, in_time, 2)
        self._conflicts = max(int(self._conflicts * growth), tuning.LEAST_SAT_CONFLICTS)
        return spent

    def colours(self, variable: NDArray[np.int64]) -> NDArray[np.intp]:
        """Each vertex's colour in the model. `variable[v, c]` is 0 where there is no variable."""
        model = np.array(self._solver.get_model())
        return np.asarray(np.isin(variable, model[model > 0]).argmax(axis=1))

    def _require_memory(self) -> None:
        """Raise if memory is short, because CaDiCaL would abort the process."""
        require_memory(tuning.SAT_BYTES + tuning.SAT_BYTES_PER_CLAUSE * self._written)

    def _ticks(self) -> int:
        """An estimate of all the effort so far. A propagation visits a vertex's edges."""
        counts = self._solver.accum_stats()
        return int(counts["propagations"] * (40 + self._degree // 4) + counts["conflicts"] * 2000)


def proper_colouring_clauses(
    graph: Graph, variable: NDArray[np.int64]
) -> Iterator[list[list[int]]]:
    """Yield in batches the clauses that each vertex has a colour, and no neighbour has the same.

    `variable[v, c]` says that v has the colour c, and is 0 if v may not have it.
    """
    edges, step = graph.edges(), tuning.CLAUSES_AT_ONCE // variable.shape[1] + 1
    for start in range(0, len(variable), step):
        yield [row[row > 0].tolist() for row in variable[start : start + step]]
    for start in range(0, len(edges), step):
        pairs = variable[edges[start : start + step]].transpose(0, 2, 1).reshape(-1, 2)
        yield (-pairs[pairs.all(axis=1)]).tolist()


class Decision:
    """A resumable SAT search for a colouring with so many `colours`, given a `clique`.

    Once it `is_settled`, `colouring` is such a colouring, or None if there is none.
    """

    def __init__(self, graph: Graph, colours: int, clique: list[int]) -> None:
        self._graph, self.colours, self._clique = graph, colours, clique
        is_allowed = np.ones((graph.order, colours), np.bool_)
        for colour, vertex in enumerate(clique):
            is_allowed[graph.neighbours(vertex), colour] = False
            is_allowed[vertex] = np.arange(colours) == colour
        self._variable = is_allowed.cumsum().reshape(is_allowed.shape) * is_allowed
        self._solver = Cadical(graph)
        self._unwritten = chain(proper_colouring_clauses(graph, self._variable), self._first_uses())
        self.is_settled = False
        self.colouring: Colours | None = None

    def run(self, ticks: int, seconds_left: float = math.inf) -> int:
        """Write some clauses, or search for about so many ticks. Return the ticks spent."""
        solver, clauses = self._solver, next(self._unwritten, None)
        spent = solver.search(ticks, seconds_left) if clauses is None else solver.add(clauses)
        self.is_settled = solver.is_satisfiable is not None
        if solver.is_satisfiable:
            self.colouring = solver.colours(self._variable).tolist()
        return spent

    def _first_uses(self) -> Iterator[list[list[int]]]:
        """Yield the clauses that a vertex has the colour c + 1 only if an earlier one has c."""
        order, unused = self._connected_order(), int(self._variable.max()) + 1
        for colour in range(len(self._clique), self.colours - 1):
            clauses, earlier = [], list[int]()
            for this, following in self._variable[order, colour : colour + 2].tolist():
                clauses += [[-following, *earlier], [-unused, this, *earlier]]
                earlier, unused = [unused], unused + 1
            yield clauses

    def _connected_order(self) -> list[int]:
        """The first vertices after the clique, each with the most neighbours before it.

        In that order, `_first_uses` prunes early.
        """
        graph, order = self._graph, list[int]()
        score = graph.degrees() / (graph.order + 1)
        for index in range(min(graph.order, len(self._clique) + tuning.SYMMETRY_BREAKING_VERTICES)):
            order.append(self._clique[index] if index < len(self._clique) else int(score.argmax()))
            score[graph.neighbours(order[-1])] += 1
            score[order[-1]] = -np.inf
        return order[len(self._clique) :]
