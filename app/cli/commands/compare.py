"""``cliquebound compare``: run several solvers on several graphs, and write tables and plots."""

import json
import os
import re
from collections import Counter
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cliquebound.cli.files import numbered_graphs
from cliquebound.cli.output import CHECK_FAILED, emit, emit_json, notice
from cliquebound.cli.resuming import finished_cells
from cliquebound.cli.typer_options import (
    ExitStatusOption,
    JsonOption,
    PatternOption,
    SchedulerOption,
    ZeroBasedOption,
    reads_a_graph,
)
from cliquebound.graphs import InputError
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.formats.parsing.source import ReadOptions
from cliquebound.graphs.system.atomic import require_not_input, write_text
from cliquebound.registry import ALGORITHMS, algorithm_named
from cliquebound.text import csv_table

if TYPE_CHECKING:
    from cliquebound.comparison.report import Report
    from cliquebound.comparison.solvers import ComparedSolver

_TABLES = [f"comparison.{suffix}" for suffix in ("txt", "csv", "tex", "json")]
_PICTURES = ("png", "pdf", "svg")
_PLOTS = [f"{plot}.{suffix}" for plot in ("cactus", "growth") for suffix in _PICTURES]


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
    label: Annotated[
        list[str] | None,
        typer.Option(
            metavar="SOLVER=TEXT", help="A solver's name in the tables and plots. Repeatable."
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
    from cliquebound.comparison import runs
    from cliquebound.comparison.graph_sources import GraphSources
    from cliquebound.comparison.report import Report
    from cliquebound.comparison.solvers import ProgramSolver

    if not 0 < time_limit < 1e9:
        raise InputError("the time limit must be above 0 seconds")
    # An option takes one word, so the further names of "-a mcq bbmc" arrive among the graphs.
    further = [word for word in sources if algorithm and _is_algorithm(word)]
    names = [*(algorithm or ()), *further]
    commands = [name for name in names if "{}" in name] + (command or [])
    solvers = [solver for name in names if "{}" not in name for solver in _python_solvers(name)]
    for text in commands:
        found = re.fullmatch(r"([\w.+-]+)=(.+)", text, re.DOTALL)
        title, line = found.groups() if found else (text, text)
        statuses = (0, *(exit_status or ()))
        solvers.append(ProgramSolver(title, line, pattern, nodes_pattern, 1 - zero_based, statuses))
    solvers = list(dict.fromkeys(solvers))
    if not solvers:
        raise InputError("no solver was given: add --algorithm NAME or --command './solver {}'")
    name, uses = Counter(solver.name for solver in solvers).most_common(1)[0]
    if uses > 1:
        advice = "rename one, as in --command 'NAME=./solver {}'"
        raise InputError(f"two solvers are named {quoted(name)}: {advice}")
    labels = _labels(label or [], [solver.name for solver in solvers])
    words = [word for word in sources if word not in further]
    if not (graphs := GraphSources(words, partial(numbered_graphs, reading=reading))):
        raise InputError("name a graph to compare them on")
    digests = {solver: solver.digest() for solver in solvers}
    for file in _TABLES + _PLOTS:
        require_not_input(out / file)
    tasks, total = runs.tasks_of(graphs, digests, time_limit), len(graphs) * len(solvers)
    store = runs.ComparisonStore(out)
    outcomes = finished_cells(tasks, total, runs.search_cell, store, jobs, scheduler)
    report = Report(outcomes, time_limit, labels)
    _write_files(report, out)
    if as_json:
        emit_json(report.records())
    else:
        emit(report.text())
    for fault in (faults := list(report.faults())):
        notice(fault)
    if faults:
        raise typer.Exit(CHECK_FAILED)


def _is_algorithm(word: str) -> bool:
    """Whether a word among the graphs names a solver, and no file."""
    is_named = word.lower() in ALGORITHMS or re.fullmatch(r".+\.py:\w+", word) or "{}" in word
    return bool(is_named) and not os.access(word, os.F_OK)


def _python_solvers(given: str) -> "list[ComparedSolver]":
    """The solvers in one value of ``--algorithm``, which may have several between commas."""
    from cliquebound.comparison.solvers import PythonSolver
    from cliquebound.user_code.files import UserFile

    names = (
        [given]
        if os.access(given.rpartition(":")[0], os.F_OK) and given.rpartition(":")[2].isidentifier()
        else given.split(",")
    )
    owns = map(UserFile.named, names)
    return [
        PythonSolver(own.algorithm().name, own.pinned())
        if own
        else PythonSolver(algorithm_named(name).name)
        for name, own in zip(names, owns, strict=True)
    ]


def _labels(given: list[str], names: list[str]) -> dict[str, str]:
    """The label of each solver, from options such as ``mcq=Tomita's MCQ``."""
    labels: dict[str, str] = {}
    for text in given:
        # Either side may hold an equals sign, so each is tried, from the last.
        splits = [(text[: at.start()], text[at.end() :]) for at in re.finditer("=", text)]
        found = [
            (name, label.strip())
            for solver, label in reversed(splits)
            for name in (solver, solver.lower(), Path(solver).name)
            if name in names
        ]
        if not found or not found[0][1]:
            solvers = ", ".join(map(quoted, names))
            raise InputError(f"--label {quoted(text)}: expected SOLVER=TEXT for one of {solvers}")
        name, label = found[0]
        if labels.setdefault(name, label) != label:
            raise InputError(f"--label: {quoted(name)} has two labels")
    label, uses = Counter(labels.get(name, name) for name in names).most_common(1)[0]
    if uses > 1:
        raise InputError(f"--label: two solvers would be shown as {quoted(label)}")
    return labels


def _write_files(report: "Report", out: Path) -> None:
    from cliquebound.comparison.plots import cactus_plot, growth_plot
    from cliquebound.plot_style import save

    records = report.records()
    as_json = json.dumps(records, indent=1) + "\n"
    texts = report.text() + "\n", csv_table(records), report.latex(), as_json
    for file, text in zip(_TABLES, texts, strict=True):
        write_text(out / file, text)
    figures = {"cactus": cactus_plot(report), "growth": growth_plot(report)}
    for file in _PLOTS:
        plot, suffix = file.split(".")
        save(figures[plot], out / file, suffix, dpi=150)
        figures[plot].set_layout_engine("none")  # The other formats keep this layout.
    plots = "cactus and growth as .png, .pdf and .svg"
    notice(f"wrote comparison.txt, .csv, .tex and .json, and the plots {plots}, in {out}")
