"""Searching many cells at once."""

import math
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from typing import Any, Protocol

from cliquebound.fingerprint import require_same_code, solver_fingerprint
from cliquebound.graphs import InputError
from cliquebound.sweep.cells import search_cell

# On Windows, Ctrl-C does not end a wait.
_POLL_SECONDS = 0.1


class CellStore(Protocol):
    """An outcome has its `cell`, any `error`, and the fingerprint of its solver `code`."""

    def prepare(self) -> None: ...
    def save(self, outcome: Any, /) -> None: ...
    def current(self, cell: Any) -> Any: ...


def search_cells(
    cells: Iterable[Any],
    store: CellStore,
    executor: Executor,
    search: Callable[[Any], Any] = search_cell,
    most_at_once: Callable[[], float] = lambda: math.inf,
) -> Iterator[Any]:
    """Yield each cell as it finishes, by which time it is stored.

    A cell is taken from `cells` only while fewer than `most_at_once` are unfinished.
    """
    waiting, running = iter(cells), set[Future[Any]]()
    refusal: InputError | None = None
    while True:
        try:
            while not refusal and len(running) < most_at_once():
                if (cell := next(waiting, None)) is None:
                    break
                running.add(executor.submit(search, cell))
        except InputError as error:  # The cells that are under way are stored first.
            refusal = error
        if not running:
            break
        done, running = wait(running, _POLL_SECONDS, FIRST_COMPLETED)
        # Failures come last, so that no finished cell is lost to one.
        for future in sorted(done, key=_has_failed):
            count = future.result()
            require_same_code(count.code)
            store.save(count)
            yield count
    if refusal:
        raise refusal


def _has_failed(future: Future[Any]) -> bool:
    return future.exception() is not None or future.result().code != solver_fingerprint()
