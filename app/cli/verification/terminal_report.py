"""The findings of ``verify`` for a terminal: a table, the explanation of one claim, and JSON."""

import inspect
import textwrap
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from cliquebound.cli.verification import paper_summary
from cliquebound.proofs.formal.locations import Place, theorem_named
from cliquebound.proofs.harness.claim import Claim, Verdict
from cliquebound.proofs.ledger import LEDGER, NEEDING_COQ, Finding, unproved_premises

_COLUMNS = ["id", "claim", "verdict", "evidence", "Coq theorem"]
# The width of a wrapped line, and of the labels in an explanation.
_WIDTH, _LABEL_WIDTH = 100, 12


class Overview:
    """The table of claims, with widths fixed in advance so that rows print as checks end."""

    def __init__(self, claims: list[Claim]) -> None:
        self._header = columns(claims)
        rows = [self._header, *(row(Finding(entry, [], None)) for entry in claims)]
        self._widths = [max(map(len, column)) for column in zip(*rows, strict=False)]

    def header(self) -> str:
        return self._padded(self._header)

    def line(self, finding: Finding) -> str:
        cause = f"\n    {finding.failure}" if finding.failure and not finding.root else ""
        return self._padded(row(finding)) + cause

    def _padded(self, cells: list[str]) -> str:
        return "  ".join(map(str.ljust, cells, self._widths)).rstrip()


def columns(claims: list[Claim]) -> list[str]:
    """The table's header. It has a column for Coq only if some claim has a theorem."""
    return _COLUMNS if any(entry.theorem for entry in claims) else _COLUMNS[:-1]


def row(finding: Finding) -> list[str]:
    """The cells of a finding's row in the table."""
    entry = finding.claim
    if finding.failure:
        cause = f"by {finding.root.claim.id}" if finding.root else ""
        return [entry.id, entry.title, "BROKEN", cause, ""]
    return [entry.id, entry.title, finding.label, entry.evidence, entry.theorem]


def has_a_row(finding: Finding, shows_all: bool) -> bool:
    """Whether the table shows a finding: ours appear only if they are asked for or have broken."""
    return shows_all or finding.claim.in_paper or bool(finding.failure)


def overview_table(findings: list[Finding]) -> str:
    overview = Overview([finding.claim for finding in findings])
    return "\n".join([overview.header(), *map(overview.line, findings)])


def as_table(findings: list[Finding], shows_all: bool = False) -> str:
    """The whole report for a terminal: whatever broke, the table, and the findings."""
    table = overview_table([finding for finding in findings if has_a_row(finding, shows_all)])
    return "\n\n".join(filter(None, [breakage(findings), table, conclusion(findings, shows_all)]))


def breakage(findings: list[Finding]) -> str:
    """Text on each check that broke by itself: the cause, and the claims that depend on it."""
    roots = {(f.root or f).claim.id: f.root or f for f in findings if f.failure}
    lines = []
    for id, root in roots.items():
        lines.append(f"{id} BROKE: {root.failure}")
        if fallen := [finding.claim.id for finding in findings if finding.root is root]:
            lines.append(
                wrapped("    ", f"Left unchecked, as they rest on it: {', '.join(fallen)}")
            )
    return "\n".join(lines)


def conclusion(findings: list[Finding], shows_all: bool) -> str:
    """The text after the table: a line for our own claims, and the summary of the paper."""
    ours = [finding for finding in findings if not finding.claim.in_paper]
    listing = "" if shows_all else "; --all lists them"
    notes = [f"Our own {len(ours)} claims ({tally(ours)}){listing}."] * bool(ours)
    notes += ["`cliquebound verify ID` explains a claim, and --markdown writes a report."]
    said = [
        "\n".join([wrapped("", text), *(wrapped("- ", item) for item in items)])
        for text, items in paper_summary.paragraphs(findings)
    ]
    return (
        "\n".join(filter(None, [*notes, formal_note(findings)]))
        + "\n\nFindings\n"
        + "\n".join(said)
    )


def tally(findings: list[Finding]) -> str:
    """Text that counts the findings with each verdict."""
    counts = Counter(finding.verdict for finding in findings)
    return "; ".join(f"{label}: {counts[label]}" for label in Verdict if counts[label])


def formal_note(findings: list[Finding]) -> str:
    """A sentence on whether this run rechecked the Coq theorems, or nothing if none is cited."""
    cited = [finding for finding in findings if finding.claim.theorem and not finding.root]
    if all(finding.is_rechecked for finding in cited):
        return "Coq rechecked the theorems in this run." if cited else ""
    return "This run did not recheck the Coq theorems; `cliquebound verify --formal` does."


def explained(finding: Finding) -> str:
    """One claim in full, with its theorem and the places of its proof and its check."""
    lines, indent = [f"{finding.claim.id}: {finding.claim.title}", ""], " " * _LABEL_WIDTH
    lines += [wrapped(f"{label:{_LABEL_WIDTH}}", text) for label, text in fields(finding).items()]
    if theorem := theorem_named(finding.claim.theorem):
        lines.append(f"{'Theorem':{_LABEL_WIDTH}}" + theorem.text.replace("\n", f"\n{indent}"))
    for label, found in places(finding.claim).items():
        shown = (f"{_as_opened(place.file)}:{place.line} ({place.name})" for place in found)
        lines.append(f"{label:{_LABEL_WIDTH}}" + f"\n{indent}".join(shown))
    lines.append("")
    lines += [wrapped(f"{n}. ", step) for n, step in enumerate(finding.steps, start=1)]
    return "\n".join(lines)


def places(entry: Claim) -> dict[str, list[Place]]:
    """Where a claim of our ledger is stated in Coq, proved, and checked, by label."""
    if (LEDGER | NEEDING_COQ).get(entry.id) is not entry:
        return {}
    check: Callable[..., Any] = (
        entry.check.func if isinstance(entry.check, partial) else entry.check
    )
    lines, first = inspect.getsourcelines(check)
    line = first + next(n for n, text in enumerate(lines) if text.lstrip().startswith("def "))
    found = {"Check": [Place(check.__name__, Path(inspect.getfile(check)), line)]}
    theorem = theorem_named(entry.theorem)
    return {"Stated": [theorem.stated], "Proof": theorem.proof} | found if theorem else found


def _as_opened(file: Path) -> Path:
    """The path of a file, from the working folder if it lies inside that."""
    return file.relative_to(Path.cwd()) if file.is_relative_to(Path.cwd()) else file


def as_record(finding: Finding) -> dict[str, Any]:
    """A finding as the object that ``verify --json`` prints."""
    entry = finding.claim
    return {
        "id": entry.id,
        "verdict": finding.verdict.value,
        "evidence": entry.evidence.value,
        "scope": entry.scope,
        "in_paper": entry.in_paper,
        "title": entry.title,
        "statement": entry.statement,
        "correction": entry.correction or None,
        "erratum": entry.erratum and entry.erratum._asdict(),
        "depends_on": list(entry.depends_on),
        "unproved_premises": [premise.id for premise in unproved_premises(entry)],
        "trusts": entry.trusts or None,
        "steps": finding.steps,
        "failure": finding.failure,
        "root_cause": (finding.root or finding).claim.id if finding.failure else None,
        "numbered": entry.is_numbered,
        "printed": entry.printed or None,
        "remark": entry.remark or None,
        "formal": {"theorem": entry.theorem, "rechecked": finding.is_rechecked}
        if entry.theorem
        else None,
    }


def fields(finding: Finding) -> dict[str, str]:
    """The labelled fields of a claim's explanation, without the empty ones."""
    entry = finding.claim
    stated = {"Statement": entry.statement, "As printed": entry.printed}
    run = "rechecked in this run" if finding.is_rechecked else "not rechecked in this run"
    judged = {
        "Verdict": f"{finding.label}. {entry.correction or entry.remark}".strip(),
        "Evidence": f"{entry.evidence} ({entry.scope})",
        "Depends on": ", ".join(entry.depends_on),
        "Unproved": _premises(entry),
        "Trusts": entry.trusts,
        "In Coq": entry.theorem and f"{entry.theorem}, {run}",
    }
    said = {"BROKEN": finding.failure} | stated if finding.failure else stated | judged
    return {label: text for label, text in said.items() if text}


def _premises(entry: Claim) -> str:
    """Text that lists the claim's premises which are not proved, grouped by their evidence."""
    by_evidence: dict[str, list[str]] = {}
    for premise in unproved_premises(entry):
        by_evidence.setdefault(f"{premise.evidence}: {premise.scope}", []).append(premise.id)
    return "; ".join(f"{', '.join(ids)} ({evidence})" for evidence, ids in by_evidence.items())


def wrapped(lead: str, text: str) -> str:
    """The text in lines that fit a screen. The first starts with `lead`, and the rest line up."""
    # A line of Markdown must not begin with a sign, which would start a list.
    glued = text.replace(" + ", "\0+ ").replace(" - ", "\0- ").replace(" >", "\0>")
    wrapper = textwrap.TextWrapper(_WIDTH, lead, " " * len(lead), break_on_hyphens=False)
    wrapper.break_long_words = False  # A graph6 code is one word.
    return wrapper.fill(glued).replace("\0", " ")
