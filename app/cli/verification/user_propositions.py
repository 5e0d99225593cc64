"""``cliquebound verify FILE.py``: checking the propositions that a user's file states."""

from contextlib import ExitStack
from typing import Any, NamedTuple

import typer

import cliquebound
from cliquebound.cli.output import CHECK_FAILED, INTERRUPTED, emit, emit_json, notice
from cliquebound.cli.progress import conjecture_status
from cliquebound.cli.proposition_arguments import PropositionArguments, workers_for
from cliquebound.cli.verification import markdown_report, terminal_report
from cliquebound.graphs import InputError
from cliquebound.graphs.errors import counted, printable, quoted
from cliquebound.proofs.harness.claim import Verdict
from cliquebound.proofs.harness.proposition_claims import users_claim
from cliquebound.proofs.harness.subject import Subject
from cliquebound.proofs.ledger import Finding, run_check
from cliquebound.properties.audit.program import as_argument, command_line
from cliquebound.properties.conjectures.api import Proposition, propositions_in
from cliquebound.properties.conjectures.search import Effort
from cliquebound.text.tables import markdown_text
from cliquebound.user_code.files import UserFile, reporting_user_errors

_MEANINGS = (
    'A proposition "fails" on a counterexample, and "holds" only where it is proved. '
    '"Not refuted" means that the search found none, which is no proof. '
    '"Vacuous" means that no graph that was tried met the hypothesis.'
)


class _Checked(NamedTuple):
    """The `finding` on a proposition, and the keys that ``conjecture --json`` has for it."""

    proposition: Proposition
    finding: Finding
    details: dict[str, Any]

    @property
    def is_unexpected(self) -> bool:
        """Whether the check broke, or refuted a proposition that was not expected to fail."""
        fails = self.finding.verdict == Verdict.FAILS
        return bool(self.finding.failure) or (fails and not self.proposition.is_expected_to_fail)

    def record(self) -> dict[str, Any]:
        own = {"source": self.proposition.source or None}
        expected = {"expected_to_fail": self.proposition.is_expected_to_fail}
        return self.details | terminal_report.as_record(self.finding) | own | expected


def verify_file(
    given: str, ids: list[str], effort: dict[str, Any], as_json: bool, as_markdown: bool
) -> None:
    """Check the file's propositions, or those with these `ids`, and print the report."""
    file, _, named = (given, "", "") if given.endswith(".py") else given.rpartition(":")
    ids = [named, *ids] if named else ids
    Effort(**effort)  # A bad option is an error, and not a fault of each proposition.
    checked, is_interrupted = [], False
    try:
        own = UserFile.read(file, file)
        for id, proposition in _chosen(own, ids).items():
            checked.append(_check(own, id, proposition, effort))
    except KeyboardInterrupt:
        is_interrupted = True
        notice(f"interrupted after {counted(len(checked), 'proposition')}")
    findings = [one.finding for one in checked]
    if as_json:
        emit_json([one.record() for one in checked])
    elif findings:
        emit(_as_markdown(file, findings) if as_markdown else _as_text(file, findings, bool(ids)))
    for one in checked:
        if one.proposition.is_expected_to_fail and one.finding.verdict != Verdict.FAILS:
            notice(f"{one.finding.claim.id} was expected to fail, but no counterexample was found")
    if is_interrupted or any(one.is_unexpected for one in checked):
        raise typer.Exit(INTERRUPTED if is_interrupted else CHECK_FAILED)


def _chosen(own: UserFile, ids: list[str]) -> dict[str, Proposition]:
    """The file's propositions with these ids, or all of them if none is given."""
    file = own.given
    try:
        stated = propositions_in(own.variables())
    except InputError as error:
        raise InputError(f"{_place_of(error, own) or file}: {error}") from None
    if unknown := [id for id in ids if id not in stated]:
        raise InputError(
            f"{file} has no proposition {quoted(unknown[0])}; it has {', '.join(stated)}"
        )
    return {id: stated[id] for id in ids} or stated


def _place_of(error: Exception, own: UserFile) -> str | None:
    """The line of the user's file at which a statement was refused."""
    import traceback

    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == str(own.path)]
    return f"{own.given}, line {frames[-1].lineno}" if frames else None


def _check(own: UserFile, id: str, proposition: Proposition, effort: dict[str, Any]) -> _Checked:
    """Check one proposition. An error in the user's function breaks only this one."""
    outcome: Any
    try:
        with (
            reporting_user_errors(),
            conjecture_status(f"{id}: ") as progress,
            ExitStack() as stack,
        ):
            arguments = PropositionArguments(
                own._replace(given=f"{own.given}:{id}").pinned(), None, []
            )
            workers = workers_for(stack, arguments, None, None) if "all_up_to" in effort else None
            outcome = proposition.check(**effort, progress=progress, workers=workers)
    except InputError as error:
        outcome = error
    finding = run_check(users_claim(id, proposition, outcome), Subject())
    return _Checked(proposition, finding, {} if finding.failure else outcome.record())


def _as_text(file: str, findings: list[Finding], is_in_detail: bool) -> str:
    if is_in_detail:
        return "\n\n".join(map(terminal_report.explained, findings))
    parts = [terminal_report.overview_table(findings)]
    parts += [f"{f.claim.id}: {f.steps[0]}" for f in findings if f.verdict == Verdict.FAILS]
    command = command_line(["cliquebound", "verify", as_argument(file), "ID"])
    hint = f"`{printable(command)}` shows a proposition, and what was searched."
    return "\n\n".join([*parts, f"{_count(findings)}\n{hint}"])


def _as_markdown(file: str, findings: list[Finding]) -> str:
    parts = [f"# The propositions of {markdown_text(file)}"]
    parts += [f"{_count(findings)}. They were checked by cliquebound {cliquebound.__version__}."]
    parts += [_MEANINGS, markdown_report.overview(findings, markdown_text), "## Each proposition"]
    return "\n\n".join(parts + [markdown_report.section(f, markdown_text) for f in findings])


def _count(findings: list[Finding]) -> str:
    return f"{counted(len(findings), 'proposition')}. {terminal_report.tally(findings)}"
