"""``cliquebound cliques``: list or count cliques, printing them as they are found."""

import json
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

import numpy as np
import typer

from cliquebound.cli.output import INTERRUPTED, emit, emit_json, notice, writing_results
from cliquebound.cli.problem_arguments import ProblemArguments
from cliquebound.cli.typer_options import (
    GraphArgument,
    JsonOption,
    WeightColumnsOption,
    WeightedOption,
    WeightsOption,
    reads_a_graph,
)
from cliquebound.cli.vertex_list import vertices_in_option
from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.errors import counted
from cliquebound.graphs.formats.parsing.source import ReadOptions
from cliquebound.graphs.monitoring.interrupts import DeferredInterrupts
from cliquebound.text import label_text

if TYPE_CHECKING:
    from cliquebound.listing import Listing, ListingProgress, OnListing, Wanted

# What can stop a listing early, in the words of the notice.
_LIMIT, _TIME_LIMIT, _CTRL_C = "--limit", "the time limit", "Ctrl-C"


@reads_a_graph()
def cliques(
    source: GraphArgument,
    maximum: Annotated[
        bool,
        typer.Option("--maximum", help="Only the largest cliques, or with weights the heaviest."),
    ] = False,
    min_size: Annotated[
        int | None, typer.Option(metavar="K", help="Only those of K vertices or more.")
    ] = None,
    max_size: Annotated[
        int | None, typer.Option(metavar="K", help="Only those of K vertices or fewer.")
    ] = None,
    size: Annotated[
        int | None,
        typer.Option(metavar="K", min=1, help="All cliques of K vertices, maximal or not."),
    ] = None,
    largest: Annotated[
        int | None,
        typer.Option(metavar="N", min=0, help="The N largest maximal cliques, largest first."),
    ] = None,
    containing: Annotated[
        list[str] | None,
        typer.Option(metavar="VERTICES", help="Only those with these, such as 3,7. Repeatable."),
    ] = None,
    complement: Annotated[
        bool, typer.Option("--complement", help="List independent sets instead of cliques.")
    ] = False,
    weighted: WeightedOption = False,
    weights: WeightsOption = None,
    weight_columns: WeightColumnsOption = None,
    limit: Annotated[
        int | None, typer.Option(metavar="N", min=0, help="Stop after N cliques of a graph.")
    ] = None,
    count: Annotated[bool, typer.Option("--count", help="Print only how many there are.")] = False,
    time_limit: Annotated[
        float | None, typer.Option(help="Stop after this many seconds on a graph.")
    ] = None,
    threads: Annotated[
        int | None, typer.Option(help="By default one thread to list, and one per core to count.")
    ] = None,
    as_json: JsonOption = False,
    *,
    reading: ReadOptions,
) -> None:
    """List cliques, one a line, or count them. By default these are the maximal cliques."""
    from cliquebound.listing import Largest, OfSize, Wanted, sizes_between

    has_weights = weighted or weights is not None
    if has_weights and not maximum:
        raise InputError("weights are only for listing the heaviest cliques: add --maximum")
    given = {
        "--size": size is not None,
        "--largest": largest is not None,
        "--weighted" if weighted else "--weights": has_weights,
        "--maximum": maximum and not has_weights,
        "--min-size": min_size is not None,
        "--max-size": max_size is not None,
    }
    flags = [flag for flag, is_given in given.items() if is_given]
    if len(flags) > 1 and (size is not None or largest is not None or has_weights):
        raise InputError(f"{flags[0]} cannot be combined with {flags[1]}")
    wanted: Wanted = sizes_between(min_size, max_size, maximum)
    if size is not None:
        wanted = OfSize(size)
    elif largest is not None:
        wanted = Largest(largest)
    # The listing itself remarks on loops.
    arguments = ProblemArguments(
        source, complement, False, weighted, weights, weight_columns, loops=False, reading=reading
    )
    _run(_Request(arguments, wanted, containing, limit, count, time_limit, threads, as_json))


class _Request(NamedTuple):
    """The parsed arguments of ``cliques``."""

    arguments: ProblemArguments
    wanted: "Wanted"
    containing: list[str] | None
    limit: int | None
    counts: bool
    time_limit: float | None
    threads: int | None
    as_json: bool


def _run(request: _Request) -> None:
    """List or count the cliques of each graph of the source."""
    from cliquebound.listing import Incomplete, Listing

    for index, graph in request.arguments.graphs():
        problem = request.arguments.problem_on(graph)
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
                stop = (
                    report.count_cliques(listing)
                    if request.counts
                    else report.print_cliques(listing)
                )
            except Incomplete:
                stop = _TIME_LIMIT
            except KeyboardInterrupt:
                stop = _CTRL_C
        report.finish(stop)
        if stop == _CTRL_C:
            sys.exit(INTERRUPTED)


class _Report:
    """Prints the output for one graph. `index` numbers the graphs of a file with several."""

    def __init__(self, request: _Request, graph: Graph, index: int | None) -> None:
        self._request, self._graph, self._index = request, graph, index
        self._prefix = "" if index is None else f"graph {index}: "
        self._count = 0

    def count_cliques(self, listing: "Listing") -> str | None:
        """Count the cliques. Return `_LIMIT` if there are more than the limit allows."""
        limit = self._request.limit
        for more in listing.counts():
            self._count += more
            if limit is not None and self._count > limit:
                self._count = limit
                return _LIMIT
        return None

    def print_cliques(self, listing: "Listing") -> str | None:
        """Print the cliques as they come. Return `_LIMIT` if the limit stopped that."""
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
                _write_all(opening + "], [".join(map(", ".join, cliques)) + "]")
            else:
                prefix = self._prefix
                _write_all(prefix + f"\n{prefix}".join(map(" ".join, cliques)) + "\n")
            self._count += len(cliques)

    def finish(self, stop: str | None) -> None:
        """Print the end of the output. `stop` names what ended the search early, if anything."""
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


def _write_all(text: str) -> None:
    """Write all of a text, since an unbuffered `sys.stdout` drops what a signal cuts short."""
    data = memoryview(text.encode(sys.stdout.encoding or "utf-8", "backslashreplace"))
    with writing_results():
        while data:
            data = data[sys.stdout.buffer.write(data) :]


@contextmanager
def _status(is_wanted: bool) -> Iterator["OnListing | None"]:
    """Yield a function that shows a listing's progress, or None unless it `is_wanted`.

    The line appears at the first report, so a quick search never loads rich.
    """
    with ExitStack() as stack:

        @cache
        def line() -> Any:
            from rich import console, live

            shown = live.Live(
                console=console.Console(stderr=True), transient=True, redirect_stdout=False
            )
            return stack.enter_context(shown)

        def show(progress: "ListingProgress") -> None:
            count, nodes, seconds = progress.count, progress.nodes, progress.seconds
            line().update(f"{counted(count, 'clique')}, {counted(nodes, 'node')}, {seconds:.0f} s")

        yield show if is_wanted else None
