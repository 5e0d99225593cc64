"""A cell of a comparison is one solver on one graph. Each is stored as soon as it is finished."""

import hashlib
import json
import logging
from collections.abc import Iterable, Iterator
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

import cliquebound
from cliquebound.comparison.entrants import Answer, Entrant
from cliquebound.comparison.machine import this_machine
from cliquebound.fingerprint import require_unchanged_code, solver_fingerprint
from cliquebound.graphs import Graph
from cliquebound.graphs.system.atomic import make_folder, write_text

FORMAT_VERSION = 1

_log = logging.getLogger("cliquebound")
_FIELDS: list[Any] = [*[int | None] * 3, float | int, bool, *[str | None] * 3]


class Cell(NamedTuple):
    """The `key` is a digest of all that its answer depends on. `place` is its rank in the table."""

    place: int
    name: str
    order: int
    algorithm: str
    key: str


class Task(NamedTuple):
    """A cell with what it takes to search it. Only the cell is kept afterwards."""

    cell: Cell
    entrant: Entrant
    graph: Graph
    time_limit: float


class Origin(NamedTuple):
    """The version of cliquebound and the machine that searched a cell. Older cells lack both."""

    version: str | None = None
    machine: str | None = None


class Outcome(NamedTuple):
    cell: Cell
    answer: Answer
    code: str
    origin: Origin

    @property
    def error(self) -> str | None:
        return self.answer.error


def tasks_of(
    graphs: Iterable[tuple[str, Graph]], digests: dict[Entrant, str], time_limit: float
) -> Iterator[Task]:
    places = count()
    for name, given in graphs:
        graph = Graph(given.offsets, given.targets, range(given.order))
        edges = hashlib.sha256(graph.offsets.tobytes() + graph.targets.tobytes()).hexdigest()
        for entrant, digest in digests.items():
            depends_on = edges, entrant.name, digest, time_limit, solver_fingerprint()
            key = hashlib.sha256(repr(depends_on).encode()).hexdigest()[:24]
            cell = Cell(next(places), name, graph.order, entrant.name, key)
            yield Task(cell, entrant, graph, time_limit)


def search_cell(task: Task) -> Outcome:
    answer = task.entrant.answer(task.graph, task.time_limit)
    require_unchanged_code()
    origin = Origin(cliquebound.__version__, this_machine())
    return Outcome(task.cell, answer, solver_fingerprint(), origin)


class Store:
    """A failure is not kept, because its cause may have been mended since."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder / "compared"

    def prepare(self) -> None:
        make_folder(self._folder)

    def save(self, outcome: Outcome) -> None:
        cell, answer, _, origin = outcome
        if not answer.error:
            record = {"format": FORMAT_VERSION, "graph": cell.name, "algorithm": cell.algorithm}
            record |= answer._asdict() | origin._asdict()
            write_text(self._path(cell), json.dumps(record) + "\n")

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
        _log.warning("%s: damaged, so not used", path)
        return None

    def _path(self, cell: Cell) -> Path:
        return self._folder / f"{cell.key}.json"
