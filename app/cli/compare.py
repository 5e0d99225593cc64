"""``cliquebound compare``."""

import json
import os
import re
from collections import Counter
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cliquebound.cli.arguments import (
    ExitStatusOption,
    JsonOption,
    PatternOption,
    SchedulerOption,
    ZeroBasedOption,
    reads_a_graph,
)
from cliquebound.cli.cells import finished_cells
from cliquebound.cli.files import numbered_graphs
from cliquebound.cli.output import CHECK_FAILED, emit, emit_json, notice
from cliquebound.graphs import InputError
from cliquebound.graphs.atomic import require_not_input, write_text
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.formats.source import ReadOptions
from cliquebound.registry import ALGORITHMS, algorithm_named
from cliquebound.text import aligned, csv_table, latex_table

if TYPE_CHECKING:
    from cliquebound.comparison.entrants import Entrant
    from cliquebound.comparison.report import Report

_TABLES = [f"comparison.{suffix}" for suffix in ("txt", "csv", "tex", "json")]
_PLOTS = ["cactus.png", "growth.png"]


@reads_a_graph()
def compare(
    sources: Annotated[
        list[str],
        typer.Argument(
            metavar="GRAPH...", help="Files, folders, families, or ranges like c5:1..12."
        ),
    ],
    algorithm: Annotated[
        list[str] | None,
        typer.Option(
            "--algorithm",
            "-a",
            metavar="NAME...",
            help="The solvers: built-in names, or your own as FILE.py:NAME.",
        ),
    ] = None,
    command: Annotated[
        list[str] | None,
        typer.Option(
            help="An external solver, such as 'NAME=./solver {}'. {} is the graph. Repeatable."
        ),
    ] = None,
    pattern: PatternOption = None,
    nodes_pattern: Annotated[
        str | None,
        typer.Option(help="A regular expression whose group captures a program's node count."),
    ] = None,
    zero_based: ZeroBasedOption = False,
    exit_status: ExitStatusOption = None,
    time_limit: Annotated[
        float, typer.Option(help="Time limit in seconds for each solver on each graph.")
    ] = 10,
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="The folder for results, tables and plots.")
    ] = Path("compare-results"),
    jobs: Annotated[
        int, typer.Option(min=1, help="Number of processes. More than one can distort the times.")
    ] = 1,
    scheduler: SchedulerOption = None,
    as_json: JsonOption = False,
    *,
    reading: ReadOptions,
) -> None:
    """Run several solvers on several graphs, check that they agree, and write tables and plots."""
    from cliquebound.comparison import cells
    from cliquebound.comparison.entrants import Outside
    from cliquebound.comparison.instances import Instances
    from cliquebound.comparison.report import Report

    if not 0 < time_limit < 1e9:
        raise InputError("the time limit must be above 0 seconds")
    # An option takes one word, so the further names of "-a mcq bbmc" arrive among the graphs.
    further = [word for word in sources if algorithm and _is_algorithm(word)]
    names = [*(algorithm or ()), *further]
    commands = [name for name in names if "{}" in name] + (command or [])
    entrants = [entrant for name in names if "{}" not in name for entrant in _inside(name)]
    for text in commands:
        found = re.fullmatch(r"([\w.+-]+)=(.+)", text, re.DOTALL)
        title, line = found.groups() if found else (text, text)
        statuses = (0, *(exit_status or ()))
        entrants.append(Outside(title, line, pattern, nodes_pattern, 1 - zero_based, statuses))
    entrants = list(dict.fromkeys(entrants))
    if not entrants:
        raise InputError("no solver was given: add --algorithm NAME or --command './solver {}'")
    name, uses = Counter(entrant.name for entrant in entrants).most_common(1)[0]
    if uses > 1:
        advice = "rename one, as in --command 'NAME=./solver {}'"
        raise InputError(f"two solvers are named {quoted(name)}: {advice}")
    words = [word for word in sources if word not in further]
    if not (graphs := Instances(words, partial(numbered_graphs, reading=reading))):
        raise InputError("name a graph to compare them on")
    digests = {entrant: entrant.digest() for entrant in entrants}
    for file in _TABLES + _PLOTS:
        require_not_input(out / file)
    tasks, total = cells.tasks_of(graphs, digests, time_limit), len(graphs) * len(entrants)
    store = cells.Store(out)
    report = Report(finished_cells(tasks, total, cells.search_cell, store, jobs, scheduler))
    _write_files(report, out)
    if as_json:
        emit_json(report.records())
    else:
        emit(aligned(report.table()))
    for fault in (faults := list(report.faults())):
        notice(fault)
    if faults:
        raise typer.Exit(CHECK_FAILED)


def _is_algorithm(word: str) -> bool:
    is_named = word.lower() in ALGORITHMS or re.fullmatch(r".+\.py:\w+", word) or "{}" in word
    return bool(is_named) and not os.access(word, os.F_OK)


def _inside(given: str) -> "list[Entrant]":
    from cliquebound.comparison.entrants import Inside
    from cliquebound.own_files import OwnFile

    names = (
        [given]
        if os.access(given.rpartition(":")[0], os.F_OK) and given.rpartition(":")[2].isidentifier()
        else given.split(",")
    )
    owns = map(OwnFile.named, names)
    return [
        Inside(own.algorithm().name, own.pinned()) if own else Inside(algorithm_named(name).name)
        for name, own in zip(names, owns, strict=True)
    ]


def _write_files(report: "Report", out: Path) -> None:
    from cliquebound.comparison.plots import write_cactus, write_growth

    table, records = report.table(), report.records()
    as_json = json.dumps(records, indent=1) + "\n"
    texts = aligned(table) + "\n", csv_table(records), latex_table(table), as_json
    for file, text in zip(_TABLES, texts, strict=True):
        write_text(out / file, text)
    for file, write in zip(_PLOTS, (write_cactus, write_growth), strict=True):
        write(report, out / file)
    notice(f"wrote comparison.txt, .csv, .tex and .json, cactus.png and growth.png in {out}")
