"""Running the cells of an experiment in parallel, and storing each so that a stopped run resumes.

An experiment is a ``sweep`` or a ``compare``. A *cell* is one solver on one graph.
"""

import json
import logging
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from pathlib import Path
from typing import Any

from cliquebound.fingerprint import require_same_code, solver_fingerprint
from cliquebound.graphs import InputError
from cliquebound.graphs.system.atomic import make_folder, write_text

# The longest single wait for a cell. On Windows, Ctrl-C does not end a wait.
_POLL_SECONDS = 0.1


class CellStore(ABC):
    """A folder with one small JSON file for each finished cell, written whole or not at all.

    A subclass chooses the files' names and keys. The *outcome* of a cell has the attributes `cell`,
    `error`, and `code`, which is the fingerprint of the solver code that searched it.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def prepare(self) -> None:
        """Make the folder, so that an unwritable one is refused before any search."""
        make_folder(self.folder)

    def save(self, outcome: Any) -> None:
        """Store an outcome. A failure is not stored, because its cause may be mended later."""
        if not outcome.error:
            path, record = self.file_of(outcome)
            write_text(path, json.dumps(record) + "\n")

    @abstractmethod
    def file_of(self, outcome: Any, /) -> tuple[Path, dict[str, Any]]:
        """The path and the JSON object of an outcome's file."""

    @abstractmethod
    def current(self, cell: Any, /) -> Any:
        """The stored outcome of a cell, or None unless the present solver code has searched it."""


def warn_of_damage(path: Path) -> None:
    """Log that a stored cell cannot be read."""
    logging.getLogger("cliquebound").warning("%s: damaged, so not used", path)


def search_cells(
    cells: Iterable[Any],
    store: CellStore,
    executor: Executor,
    search: Callable[[Any], Any],
    most_at_once: Callable[[], float] = lambda: math.inf,
) -> Iterator[Any]:
    """Call `search` on each cell in the executor, and store and yield each outcome as it comes.

    A cell is taken from `cells` only while fewer than `most_at_once` are unfinished.
    """
    waiting, running = iter(cells), set[Future[Any]]()
    bad_input: InputError | None = None
    while True:
        try:
            while not bad_input and len(running) < most_at_once():
                if (cell := next(waiting, None)) is None:
                    break
                running.add(executor.submit(search, cell))
        except InputError as error:  # The cells that are under way are stored first.
            bad_input = error
        if not running:
            break
        done, running = wait(running, _POLL_SECONDS, FIRST_COMPLETED)
        # Failures come last, so that no finished cell is lost to one.
        for future in sorted(done, key=_has_failed):
            outcome = future.result()
            require_same_code(outcome.code)
            store.save(outcome)
            yield outcome
    if bad_input:
        raise bad_input


def _has_failed(future: Future[Any]) -> bool:
    return future.exception() is not None or future.result().code != solver_fingerprint()
