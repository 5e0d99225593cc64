"""What ``cliquebound cliques`` does, once its arguments are read."""

import json
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from cliquebound.cli.output import INTERRUPTED, emit, emit_json, notice, writing_results
from cliquebound.cli.problems import ProblemArguments
from cliquebound.cli.vertex_list import vertices_in_option
from cliquebound.graphs import Graph
from cliquebound.graphs.errors import counted
from cliquebound.graphs.monitoring.interrupts import DeferredInterrupts
from cliquebound.listing import Incomplete, Listing, ListingProgress, OnListing
from cliquebound.listing_question import Wanted
from cliquebound.text import label_text

_LIMIT, _TIME_LIMIT, _CTRL_C = "--limit", "the time limit", "Ctrl-C"


class Request(NamedTuple):
    posed: ProblemArguments
    wanted: Wanted
    containing: list[str] | None
    limit: int | None
    counts: bool
    time_limit: float | None
    threads: int | None
    as_json: bool


def carry_out(request: Request) -> None:
    for index, graph in request.posed.graphs():
        problem = request.posed.problem_on(graph)
        graph, wanted = problem.graph, problem.weights or request.wanted
        report, stop = _Report(request, graph, index), None
        # A status line would be mixed up with cliques on the same terminal.
        with _status(sys.stderr.isatty() and (request.counts or not sys.stdout.isatty())) as show:
            listing = Listing(
                graph,
                wanted,
                request.time_limit,
                request.threads,
                show,
                containing=request.containing
                and vertices_in_option("--containing", request.containing, graph),
                complement=problem.independent,
            )
            try:
                stop = report.add_up(listing) if request.counts else report.write_out(listing)
            except Incomplete:
                stop = _TIME_LIMIT
            except KeyboardInterrupt:
                stop = _CTRL_C
        report.finish(stop)
        if stop == _CTRL_C:
            sys.exit(INTERRUPTED)


class _Report:
    """The output for one graph. `index` counts the graphs of a file that has many."""

    def __init__(self, request: Request, graph: Graph, index: int | None) -> None:
        self._request, self._graph, self._index = request, graph, index
        self._prefix = "" if index is None else f"graph {index}: "
        self._count = 0

    def add_up(self, listing: Listing) -> str | None:
        limit = self._request.limit
        for more in listing.counts():
            self._count += more
            if limit is not None and self._count > limit:
                self._count = limit
                return _LIMIT
        return None

    def write_out(self, listing: Listing) -> str | None:
        limit, as_json, labels = self._request.limit, self._request.as_json, self._graph.labels
        # Each label is turned into text when it is first needed: there may be millions.
        words, is_known = np.empty(len(labels), object), np.zeros(len(labels), np.bool_)
        word = json.JSONEncoder(default=str).encode if as_json else label_text
        for batch in listing.batches():
            wanted = batch if limit is None else batch[: min(limit - self._count, len(batch))]
            for vertex in set(wanted[~is_known[wanted]].tolist()):
                words[vertex], is_known[vertex] = word(labels[vertex]), True
            if len(wanted):
                self._write(words.take(wanted).tolist())
            # Only JSON says whether that was all, which takes a search for one more.
            if len(wanted) < len(batch) or (self._count == limit and not as_json):
                return _LIMIT
        return None

    def _write(self, cliques: list[list[str]]) -> None:
        with DeferredInterrupts():  # Half a line would read as another clique.
            if self._request.as_json:
                opening = ", [" if self._count else '{"cliques": [['
                _write_whole(opening + "], [".join(map(", ".join, cliques)) + "]")
            else:
                prefix = self._prefix
                _write_whole(prefix + f"\n{prefix}".join(map(" ".join, cliques)) + "\n")
            self._count += len(cliques)

    def finish(self, stop: str | None) -> None:
        """`stop` names what ended the search early, if anything did."""
        request, count = self._request, self._count
        fields = {"count": count, "complete": stop is None}
        fields |= {} if self._index is None else {"index": self._index}
        is_cut_short = stop in (_TIME_LIMIT, _CTRL_C)
        if request.as_json and request.counts:
            emit_json(fields)
        elif request.as_json:
            emit(("], " if count else '{"cliques": [], ') + json.dumps(fields).removeprefix("{"))
        elif request.counts:
            emit(f"{self._prefix}{'at least ' if is_cut_short else ''}{count}")
        if not request.as_json and (is_cut_short or (stop and request.counts)):
            notice(f"{self._prefix}incomplete: stopped by {stop} after {counted(count, 'clique')}")


def _write_whole(text: str) -> None:
    """An unbuffered `sys.stdout` drops the rest of a write that a signal cuts short."""
    data = memoryview(text.encode(sys.stdout.encoding or "utf-8", "backslashreplace"))
    with writing_results():
        while data:
            data = data[sys.stdout.buffer.write(data) :]


@contextmanager
def _status(is_wanted: bool) -> Iterator[OnListing | None]:
    """A status line, which appears at the first report: a quick search never loads rich."""
    with ExitStack() as stack:

        @cache
        def line() -> Any:
            from rich import console, live

            shown = live.Live(
                console=console.Console(stderr=True), transient=True, redirect_stdout=False
            )
            return stack.enter_context(shown)

        def show(progress: ListingProgress) -> None:
            count, nodes, seconds = progress.count, progress.nodes, progress.seconds
            line().update(f"{counted(count, 'clique')}, {counted(nodes, 'node')}, {seconds:.0f} s")

        yield show if is_wanted else None
