"""Progress displays, on standard error. Most appear only if that is a terminal."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from typing import Any

from cliquebound.cli.output import notice
from cliquebound.graphs import Progress
from cliquebound.graphs.errors import counted
from cliquebound.graphs.monitoring.monitor import OnProgress

# In a pipe, the first report after this much silence prints a line of progress.
_SECONDS_BETWEEN_LINES = 10


def search_status(noun: str = "clique") -> AbstractContextManager[OnProgress | None]:
    """A status line for the `Progress` of a search. `noun` names what is sought."""

    def in_words(progress: Progress) -> str:
        best = progress.size if progress.weight is None else f"of weight {progress.weight}"
        return (
            f"{noun} {best}, bound {progress.upper_bound}, {counted(progress.nodes, 'node')}, "
            f"{progress.rate:,.0f} a second, {progress.seconds:.0f} s{running(progress.running)}"
        )

    return status_line(in_words)


def running(subsolver: str | None) -> str:
    """The end of a status line, which names the running subsolver if there is one."""
    return f", running {subsolver}" if subsolver else ""


def conjecture_status(lead: str = "") -> AbstractContextManager[Callable[[Any], None] | None]:
    """A status line for a search for a counterexample, which starts with `lead`."""
    return status_line(lambda at: f"{lead}{at.activity}, {at.tried:,} tried, {at.seconds:.0f} s")


@contextmanager
def status_line(in_words: Callable[[Any], str]) -> Iterator[Callable[[Any], None] | None]:
    """Yield a function that shows a state `in_words`, or None unless on a terminal.

    The line appears at the first report, so a quick search never loads rich.
    """
    if not sys.stderr.isatty():
        yield None
        return
    status: Any = None
    with ExitStack() as stack:

        def show(state: Any) -> None:
            nonlocal status
            if status is None:
                from rich.console import Console

                status = stack.enter_context(Console(stderr=True).status(in_words(state)))
            status.update(in_words(state))

        yield show


@contextmanager
def progress_bar(what: str, even_if_piped: bool = False) -> Iterator[Callable[[int, int], None]]:
    """Show a bar, and yield the function ``show(done, total)`` that moves it.

    Without a terminal nothing is shown, or with `even_if_piped` a line now and then.
    """
    if even_if_piped and not sys.stderr.isatty():
        yield _progress_lines(what)
        return
    from rich import console, progress

    with progress.Progress(
        progress.TextColumn(what),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        console=console.Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        disable=not sys.stderr.isatty(),
    ) as bar:
        task = bar.add_task(what, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def _progress_lines(what: str) -> Callable[[int, int], None]:
    """Progress for a log: a line for each tenth of the work, and more where that is slow."""
    tenths, shown_at = 0, time.monotonic()

    def show(done: int, total: int) -> None:
        nonlocal tenths, shown_at
        if 10 * done // total > tenths or time.monotonic() - shown_at > _SECONDS_BETWEEN_LINES:
            tenths, shown_at = 10 * done // total, time.monotonic()
            notice(f"{what}: {done:,} of {total:,}")

    return show
