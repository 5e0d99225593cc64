"""``cliquebound trace``: show a search step by step, as text, CSV, JSON or a page."""

import json
from itertools import islice
from typing import Annotated

import typer

from cliquebound.cli.files import load_graph, require_output_file
from cliquebound.cli.output import emit, notice
from cliquebound.cli.typer_options import GraphArgument, OrderingOption, reads_a_graph
from cliquebound.graphs import InputError
from cliquebound.graphs.errors import counted
from cliquebound.graphs.formats.parsing.source import ReadOptions
from cliquebound.registry import ALGORITHMS
from cliquebound.user_code.files import algorithm_from

_TRACEABLE = ", ".join(name for name, entry in ALGORITHMS.items() if entry.traceable)


@reads_a_graph()
def trace(
    source: GraphArgument,
    algorithm: Annotated[
        str,
        typer.Option(
            "--algorithm", "-a", help=f"Your own as FILE.py:NAME, or one of: {_TRACEABLE}."
        ),
    ] = "exact_mc",
    ordering: OrderingOption = None,
    limit: Annotated[int, typer.Option(min=1, help="Cut the trace after so many calls.")] = 2000,
    as_csv: Annotated[
        bool, typer.Option("--csv", help="Print the columns of Table 6-1; its chi is the bound k.")
    ] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the events as JSON.")] = False,
    html: Annotated[
        str | None, typer.Option(metavar="FILE", help="Write a page that plays the search.")
    ] = None,
    against: Annotated[
        str | None,
        typer.Option(metavar="ALGORITHM", help="With --html: show this search beside the first."),
    ] = None,
    *,
    reading: ReadOptions,
) -> None:
    """Show a search step by step."""
    from cliquebound.tracing import call_table, page, records

    if as_csv and as_json:
        raise InputError("choose one of --csv and --json")
    if against is not None and not html:
        raise InputError("--against shows two searches on a page: add --html FILE")
    if html:
        require_output_file(html, source)
    graph, chosen = load_graph(source, reading), algorithm_from(algorithm)
    if html:
        page.require_drawable(graph)
    searches = [page.Recording.of(graph, chosen, limit, {"ordering": ordering}, algorithm)]
    if against is not None:
        searches.append(page.Recording.of(graph, algorithm_from(against), limit, {}, against))
    steps = searches[0].records
    if html:
        page.page(source, graph, searches).save(html)
        notice(f"wrote {html}")
    if as_json:
        lines = (json.dumps(records.labelled(graph, step), default=str) for step in steps)
        emit("[\n" + ",\n".join(lines) + "\n]")
    elif as_csv or not html:
        rows = call_table.rows(
            graph, chosen.solver("reference").steps(graph, **chosen.options(ordering))
        )
        emit(
            call_table.as_csv(islice(rows, limit))
            if as_csv
            else call_table.as_text(graph, steps, rows)
        )
    if any(search.is_truncated for search in searches):
        notice(f"the trace is cut at {counted(limit, 'call')}; --limit sets how many")
