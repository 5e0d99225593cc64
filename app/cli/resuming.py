"""Running the cells of ``sweep`` or ``compare`` that are not stored yet, with a progress bar."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING, Any

import typer

from cliquebound.cli.output import INTERRUPTED, notice
from cliquebound.cli.progress import progress_bar

if TYPE_CHECKING:
    from cliquebound.experiments import CellStore


def finished_cells(
    cells: Iterable[Any],
    total: int,
    search: Callable[[Any], Any],
    store: "CellStore",
    jobs: int | None,
    scheduler: str | None,
) -> list[Any]:
    """The outcome of each of the `total` cells, in any order: from the store, or by `search`.

    Cells are taken and started in order, as workers become free. Ctrl-C ends the command, with a
    note that it can be resumed.
    """
    from cliquebound.executors import executor_for
    from cliquebound.experiments import search_cells

    outcomes: list[Any] = []

    def missing_cells() -> Iterator[Any]:
        for cell in cells:
            if outcome := store.current(cell):
                outcomes.append(outcome)
            else:
                yield cell

    store.prepare()
    missing = missing_cells()
    try:
        if (first := next(missing, None)) is not None:
            with executor_for(jobs, scheduler) as (pool, slots), progress_bar("cells") as show:
                show(len(outcomes), total)
                missing = chain([first], missing)
                # With one cell in reserve, a worker does not wait while a graph is built or sent.
                for outcome in search_cells(missing, store, pool, search, lambda: 2 * slots()):
                    outcomes.append(outcome)
                    show(len(outcomes), total)
    except KeyboardInterrupt:
        stored = sum(not outcome.error for outcome in outcomes)
        notice(f"at least {stored} of {total} cells are stored; the same command resumes")
        raise typer.Exit(INTERRUPTED) from None
    return outcomes
