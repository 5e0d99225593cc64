"""The cells of a comparison, each of which is a run of one solver on one graph, and their store."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

import cliquebound
from cliquebound.comparison.machine import this_machine
from cliquebound.comparison.solvers import Answer, ComparedSolver
from cliquebound.experiments import CellStore, warn_of_damage
from cliquebound.fingerprint import require_unchanged_code, solver_fingerprint
from cliquebound.graphs import Graph

FORMAT_VERSION = 1

# The types of the stored fields: those of `Answer`, and then those of `Origin`.
_FIELDS: list[Any] = [*[int | None] * 3, float | int, bool, *[str | None] * 3]


class Cell(NamedTuple):
    """One `algorithm` on the graph with this `name` and `order`.

    `place` is its rank in the table, and `key` is a digest of all that its answer depends on.
    """

    place: int
    name: str
    order: int
    algorithm: str
    key: str


class Task(NamedTuple):
    """A cell with all that a worker needs to search it. Only the cell is kept afterwards."""

    cell: Cell
    solver: ComparedSolver
    graph: Graph
    time_limit: float


class Origin(NamedTuple):
    """The version of cliquebound and the machine that searched a cell. Older cells lack both."""

    version: str | None = None
    machine: str | None = None


class Outcome(NamedTuple):
    """A finished cell. `code` is the fingerprint of the solver code that searched it."""

    cell: Cell
    answer: Answer
    code: str
    origin: Origin

    @property
    def error(self) -> str | None:
        return self.answer.error


def tasks_of(
    graphs: Iterable[tuple[str, Graph]], digests: dict[ComparedSolver, str], time_limit: float
) -> Iterator[Task]:
    """Yield a task for each named graph and each solver. `digests` has each solver's digest."""
    places = count()
    for name, given in graphs:
        graph = Graph(given.offsets, given.targets, range(given.order))
        edges = hashlib.sha256(graph.offsets.tobytes() + graph.targets.tobytes()).hexdigest()
        for solver, digest in digests.items():
            depends_on = edges, solver.name, digest, time_limit, solver_fingerprint()
            key = hashlib.sha256(repr(depends_on).encode()).hexdigest()[:24]
            cell = Cell(next(places), name, graph.order, solver.name, key)
            yield Task(cell, solver, graph, time_limit)


def search_cell(task: Task) -> Outcome:
    """Run a task's solver on its graph. Workers call this."""
    answer = task.solver.answer(task.graph, task.time_limit)
    require_unchanged_code()
    origin = Origin(cliquebound.__version__, this_machine())
    return Outcome(task.cell, answer, solver_fingerprint(), origin)


class ComparisonStore(CellStore):
    """The finished cells of comparisons, in the subfolder ``compared``, named by their keys."""

    def __init__(self, folder: Path) -> None:
        super().__init__(folder / "compared")

    def file_of(self, outcome: Outcome) -> tuple[Path, dict[str, Any]]:
        cell, answer, _, origin = outcome
        record = {"format": FORMAT_VERSION, "graph": cell.name, "algorithm": cell.algorithm}
        return self._path(cell), record | answer._asdict() | origin._asdict()

    def current(self, task: Task) -> Outcome | None:
        if not (path := self._path(task.cell)).exists():
            return None
        try:
            record = json.loads(path.read_bytes())
            answer = Answer(*(record[name] for name in Answer._fields))
            origin = Origin(*map(record.get, Origin._fields))
            is_typed = all(map(isinstance, (*answer, *origin), _FIELDS))
            if record["format"] == FORMAT_VERSION and is_typed:
                return Outcome(task.cell, answer, solver_fingerprint(), origin)
        except (OSError, ValueError, KeyError, TypeError):
            pass
        warn_of_damage(path)
        return None

    def _path(self, cell: Cell) -> Path:
        return self.folder / f"{cell.key}.json"
