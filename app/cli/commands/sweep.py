"""``cliquebound sweep``: rerun Table 7-1, and write the node counts as tables and a plot."""

import json
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from cliquebound.cli.output import CHECK_FAILED, emit, emit_json, notice
from cliquebound.cli.resuming import finished_cells
from cliquebound.cli.typer_options import FamilyOption, JsonOption, SchedulerOption
from cliquebound.fingerprint import solver_fingerprint
from cliquebound.graphs import InputError
from cliquebound.graphs.errors import counted
from cliquebound.graphs.system.atomic import require_not_input, write_text
from cliquebound.proofs.derivations.hard_families import family_named
from cliquebound.proofs.paper import LAST_Q
from cliquebound.sweep import tables
from cliquebound.sweep.cells import (
    COLUMNS,
    QUICK_MAX_Q,
    cells_of,
    default_columns,
    longest_first,
    pinned_files,
    search_cell,
)
from cliquebound.sweep.report import Report, derived_rows
from cliquebound.sweep.store import SweepStore
from cliquebound.text import csv_table


def sweep(
    algorithm: Annotated[
        list[str] | None,
        typer.Option(
            "--algorithm",
            "-a",
            help="Run only this solver: a name, or FILE.py:NAME. Repeatable.",
        ),
    ] = None,
    max_q: Annotated[
        int | None,
        typer.Option(help=f"The most copies to join; by default {QUICK_MAX_Q}. Overrides --full."),
    ] = None,
    full: Annotated[
        bool, typer.Option("--full", help=f"Run up to q = {LAST_Q}. This takes minutes.")
    ] = False,
    search_all: Annotated[
        bool,
        typer.Option(
            "--search-all",
            help="Also run the slow searches, whose counts otherwise come from a proved recurrence "
            "or are left out.",
        ),
    ] = False,
    shuffle: Annotated[
        int | None, typer.Option(metavar="SEED", help="Number the vertices at random.")
    ] = None,
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="The folder for node counts and reports.")
    ] = Path("sweep-results"),
    stored: Annotated[
        bool,
        typer.Option("--stored", help="Do not search; show the counts that are stored in DIR."),
    ] = False,
    jobs: Annotated[
        int | None, typer.Option(min=1, help="Number of processes; by default one per core.")
    ] = None,
    scheduler: SchedulerOption = None,
    as_json: JsonOption = False,
    family: FamilyOption = "c5",
) -> None:
    """Rerun the paper's Table 7-1, or run every solver on h13. A stopped sweep resumes."""
    store, family = SweepStore(out), family_named(family).name
    failed = []
    if stored:
        report = _stored_report(store, out, shuffle, family)
    else:
        last_q = max_q if max_q is not None else LAST_Q if full else QUICK_MAX_Q
        files = pinned_files(algorithm or ())
        cells = cells_of(algorithm or default_columns(family), last_q, shuffle, family, files)
        stem = "table-7-1" if family == "c5" else family
        stem += "" if shuffle is None else f"-shuffle{shuffle}"
        for suffix in ("csv", "json", "md", "png"):
            require_not_input(out / f"{stem}.{suffix}")
        searched = [
            cell for cell in cells if search_all or cell.is_within_reach or (cell.own and max_q)
        ]
        derived = derived_rows(set(cells) - set(searched))
        search = partial(search_cell, files=files)
        counts = finished_cells(
            longest_first(searched), len(searched), search, store, jobs, scheduler
        )
        failed = sorted(count for count in counts if count.error)
        for count in failed:
            notice(f"{count.cell.algorithm} failed at q = {count.cell.q}: {count.error}")
        report = Report((count for count in counts if not count.error), derived)
        if failed and len(failed) == len(counts):
            raise typer.Exit(CHECK_FAILED)
        if algorithm and (missing := len(cells) - len(report.rows) - len(failed)):
            notice(f"left out as too long: {counted(missing, 'cell')}; see --search-all")
        for name in algorithm or ():
            if (
                family == "c5"
                and (variant := f"{name}_table") in COLUMNS
                and variant not in (algorithm or ())
            ):
                notice(
                    f"{name} follows the algorithm's published descriptions; for the variant "
                    f"inferred from Table 7-1, give --algorithm {variant}"
                )
        _write_files(report, out, stem)
    if as_json:
        emit_json(report.records())
    else:
        emit(tables.as_terminal(report))
    if failed:
        raise typer.Exit(CHECK_FAILED)


def _stored_report(store: SweepStore, out: Path, shuffle: int | None, family: str) -> Report:
    """The report on the stored cells of this family and shuffle, whichever code searched them."""
    counts = [count for count in store.everything() if count.cell[2:4] == (shuffle, family)]
    if not counts:
        raise InputError(
            f"{out}: no node counts are stored there for this --family and --shuffle; "
            "check --out, or run without --stored"
        )
    if older := sum(count.code != solver_fingerprint() for count in counts):
        notice(f"{older} of these cells were searched by other solver code than this")
    return Report(counts)


def _write_files(report: Report, out: Path, stem: str) -> None:
    from cliquebound.sweep.node_count_plot import write_plot

    write_text(out / f"{stem}.csv", csv_table(report.records()))
    write_text(out / f"{stem}.json", json.dumps(report.records(), indent=1) + "\n")
    write_text(out / f"{stem}.md", tables.as_markdown(report))
    write_plot(report, out / f"{stem}.png")
    notice(f"wrote {out / stem}.csv, .json, .md and .png")
