"""``cliquebound verify``: check the paper's claims, or the propositions in a user's file."""

import re
import sys
from contextlib import ExitStack
from typing import Annotated

import typer

from cliquebound.cli.output import CHECK_FAILED, emit, emit_json, notice
from cliquebound.cli.progress import progress_bar
from cliquebound.cli.typer_options import (
    AllUpToOption,
    JsonOption,
    MaxVerticesOption,
    SeedOption,
    StepsOption,
)
from cliquebound.graphs import InputError


def verify(
    ids: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[FILE.py] [ID]...",
            help="Claims to explain, such as 6.1 or table-7-1. With a file, its propositions are "
            "checked in place of the paper's.",
        ),
    ] = None,
    as_json: JsonOption = False,
    as_markdown: Annotated[
        bool, typer.Option("--markdown", help="Write a report with the findings and each claim.")
    ] = False,
    formal: Annotated[
        bool, typer.Option("--formal", help="Also recheck the Coq proofs. This needs Coq.")
    ] = False,
    shows_all: Annotated[
        bool, typer.Option("--all", help="List our own claims too, and not only the paper's.")
    ] = False,
    time_limit: Annotated[
        float | None, typer.Option(help="Search this many seconds for each proposition of a file.")
    ] = None,
    all_up_to: AllUpToOption = None,
    max_vertices: MaxVerticesOption = None,
    steps: StepsOption = None,
    seed: SeedOption = 0,
) -> None:
    """Check the claims of Lavnikevich (2013), or your own, and say what the evidence is."""
    if as_json and as_markdown:
        raise InputError("choose one of --json and --markdown")
    effort = {"time_limit": time_limit, "all_up_to": all_up_to, "max_vertices": max_vertices}
    effort |= {"steps": steps, "seed": seed or None}
    effort = {name: value for name, value in effort.items() if value is not None}
    if ids and re.fullmatch(r".+\.py(:\w+)?", ids[0], re.DOTALL):
        from cliquebound.cli.verification.user_propositions import verify_file

        if formal:
            raise InputError("--formal rechecks our Coq proofs, and a file of yours has none")
        return verify_file(ids[0], ids[1:], effort, as_json, as_markdown)
    if effort:
        option = next(iter(effort)).replace("_", "-")
        raise InputError(f"--{option} is for the propositions of a file: verify FILE.py")
    _verify_the_paper(ids or [], as_json, as_markdown, formal, shows_all)


def _verify_the_paper(
    ids: list[str], as_json: bool, as_markdown: bool, formal: bool, shows_all: bool
) -> None:
    """Check the ledger's claims, or those with these ids, and print the report."""
    from cliquebound.cli.verification import markdown_report, terminal_report
    from cliquebound.proofs import ledger
    from cliquebound.proofs.formal.coq import scratch_copy
    from cliquebound.proofs.formal.extraction import require_means_to_compare
    from cliquebound.proofs.harness.subject import Subject

    # A terminal has a progress bar, and then a report that leads with whatever broke.
    is_streamed = not (as_json or as_markdown or sys.stdout.isatty())
    findings: list[ledger.Finding] = []
    with ExitStack() as stack:
        coq = scratch_copy(on_stage=lambda stage: notice(f"Coq: {stage}"))
        subject = Subject(coq=stack.enter_context(coq) if formal else None)
        if subject.coq:
            require_means_to_compare(subject.coq)
        chosen = ledger.chosen_claims(ids, subject)
        overview = terminal_report.Overview(
            [entry for entry in chosen if shows_all or entry.in_paper]
        )
        if is_streamed and not ids:
            emit(overview.header())
        show = stack.enter_context(progress_bar("claims"))
        for finding in ledger.verify(ids, subject):
            if is_streamed and (ids or terminal_report.has_a_row(finding, shows_all)):
                gap = "\n" * bool(findings)
                emit(gap + terminal_report.explained(finding) if ids else overview.line(finding))
            findings.append(finding)
            show(len(findings), len(chosen))
    if as_json:
        emit_json([terminal_report.as_record(finding) for finding in findings])
    elif as_markdown:
        emit(markdown_report.as_markdown(findings))
    elif not is_streamed:
        broken_first = sorted(findings, key=lambda finding: not finding.failure)
        explanations = "\n\n".join(map(terminal_report.explained, broken_first if ids else []))
        emit(explanations or terminal_report.as_table(findings, shows_all))
    elif not ids:
        ending = [
            terminal_report.breakage(findings),
            terminal_report.conclusion(findings, shows_all),
        ]
        emit("\n" + "\n\n".join(filter(None, ending)))
    if any(finding.failure for finding in findings):
        raise typer.Exit(CHECK_FAILED)
