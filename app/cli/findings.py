"""The ledger's findings as a table, an explanation, JSON, and the annotated reading."""

import textwrap
from collections import Counter
from collections.abc import Callable
from typing import Any

from cliquebound.proofs.harness.claim import Claim, Verdict
from cliquebound.proofs.ledger import NEEDING_COQ, SECTIONS, UNCHECKED, Finding, unproved_premises
from cliquebound.text import markdown_table

_COLUMNS = ["id", "claim", "verdict", "evidence", "Coq theorem"]
_PREFACE = """# The paper, claim by claim

An annotated reading of N. Lavnikevich, *On the Complexity of Maximum Clique Algorithms* (2013,
arXiv:1303.2546). Statements are in our words. [What is trusted](trust.md) explains the labels.
`cliquebound verify --markdown` writes this page from the checks themselves. The theorems are in
[Statements.v](../proofs/formal/Statements.v); the numbered steps are what Python checks."""


class Overview:
    """A line a claim, in columns that are fixed before the first check has ended."""

    def __init__(self, claims: list[Claim]) -> None:
        self._header = _columns(claims)
        rows = [self._header, *(_row(Finding(entry, [], None)) for entry in claims)]
        self._widths = [max(map(len, column)) for column in zip(*rows, strict=False)]

    def header(self) -> str:
        return self._padded(self._header)

    def line(self, finding: Finding) -> str:
        cause = f"\n    {finding.failure}" if finding.failure and not finding.root else ""
        return self._padded(_row(finding)) + cause

    def _padded(self, row: list[str]) -> str:
        return "  ".join(map(str.ljust, row, self._widths)).rstrip()


def _columns(claims: list[Claim]) -> list[str]:
    return _COLUMNS if any(entry.theorem for entry in claims) else _COLUMNS[:-1]


def overview_table(findings: list[Finding]) -> str:
    overview = Overview([finding.claim for finding in findings])
    return "\n".join([overview.header(), *map(overview.line, findings)])


def as_table(findings: list[Finding]) -> str:
    parts = [breakage(findings), overview_table(findings), summary(findings)]
    return "\n\n".join(filter(None, parts))


def breakage(findings: list[Finding]) -> str:
    """Each check that broke by itself, with its cause, and the claims that it takes with it."""
    roots = {(f.root or f).claim.id: f.root or f for f in findings if f.failure}
    lines = []
    for id, root in roots.items():
        lines.append(f"{id} BROKE: {root.failure}")
        if fallen := [finding.claim.id for finding in findings if finding.root is root]:
            lines.append(
                _wrapped("    ", f"Left unchecked, as they rest on it: {', '.join(fallen)}")
            )
    return "\n".join(lines)


def summary(findings: list[Finding]) -> str:
    hint = "`cliquebound verify ID` shows a claim; --markdown also lists what we leave unchecked."
    return "\n".join(filter(None, [*_tallies(findings), _formal_note(findings), hint]))


def explained(finding: Finding) -> str:
    lines = [f"{finding.claim.id}: {finding.claim.title}", ""]
    for label, text in _fields(finding).items():
        lines.append(_wrapped(f"{label:12}", text))
    lines.append("")
    lines += [_wrapped(f"{n}. ", step) for n, step in enumerate(finding.steps, start=1)]
    return "\n".join(lines)


def as_record(finding: Finding) -> dict[str, Any]:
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
        "depends_on": list(entry.depends_on),
        "unproved_premises": [premise.id for premise in unproved_premises(entry)],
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


def as_markdown(findings: list[Finding]) -> str:
    tallies = "\n".join(f"- {line}" for line in _tallies(findings))
    parts = [_PREFACE, breakage(findings), tallies, markdown_overview(findings)]
    parts += ["## What we leave unchecked", "\n".join(_wrapped("- ", line) for line in UNCHECKED)]
    for section, entries in (SECTIONS | {"Rechecked with Coq": [*NEEDING_COQ.values()]}).items():
        if included := [finding for finding in findings if finding.claim in entries]:
            parts.append(f"## {section}")
        for finding in included:
            parts.append(markdown_section(finding))
    return "\n\n".join(filter(None, parts))


def markdown_overview(findings: list[Finding], escaped: Callable[[str], str] = str) -> str:
    header = _columns([finding.claim for finding in findings])
    return markdown_table([header, *([*map(escaped, _row(f)[: len(header)])] for f in findings)])


def markdown_section(finding: Finding, escaped: Callable[[str], str] = str) -> str:
    """One claim, with its fields and steps. A user's text must be `escaped`."""
    fields, steps = _fields(finding).items(), enumerate(finding.steps, start=1)
    parts = [
        f"### {escaped(finding.claim.id)}: {escaped(finding.claim.title)}",
        "\n".join(_wrapped("- ", f"**{label}:** {escaped(text)}") for label, text in fields),
        "\n".join(_wrapped(f"{n}. ", escaped(step)) for n, step in steps),
    ]
    return "\n\n".join(filter(None, parts))


def tally(findings: list[Finding]) -> str:
    """How many have each verdict."""
    counts = Counter(finding.verdict for finding in findings)
    return "; ".join(f"{verdict}: {counts[verdict]}" for verdict in Verdict if counts[verdict])


def _tallies(findings: list[Finding]) -> list[str]:
    groups: dict[str, list[Finding]] = {}
    for finding in sorted(findings, key=lambda f: (not f.claim.is_numbered, not f.claim.in_paper)):
        groups.setdefault(_whose(finding.claim), []).append(finding)
    return [f"{whose} ({len(group)}). {tally(group)}" for whose, group in groups.items()]


def _whose(entry: Claim) -> str:
    if entry.is_numbered:
        return "The paper's numbered propositions and tables"
    return "Other statements, as we cut them from its text" if entry.in_paper else "Our additions"


def _formal_note(findings: list[Finding]) -> str:
    cited = [finding for finding in findings if finding.claim.theorem and not finding.root]
    if all(finding.is_rechecked for finding in cited):
        return "Coq rechecked the theorems in this run." if cited else ""
    return "This run did not recheck the Coq theorems; `cliquebound verify --formal` does."


def _row(finding: Finding) -> list[str]:
    entry = finding.claim
    if finding.failure:
        cause = f"by {finding.root.claim.id}" if finding.root else ""
        return [entry.id, entry.title, "BROKEN", cause, ""]
    return [entry.id, entry.title, finding.verdict, entry.evidence, entry.theorem]


def _fields(finding: Finding) -> dict[str, str]:
    entry = finding.claim
    stated = {"Statement": entry.statement, "As printed": entry.printed}
    run = "rechecked in this run" if finding.is_rechecked else "not rechecked in this run"
    judged = {
        "Verdict": f"{finding.verdict}. {entry.correction or entry.remark}".strip(),
        "Evidence": f"{entry.evidence} ({entry.scope})",
        "In Coq": entry.theorem and f"{entry.theorem}, {run}",
        "Depends on": ", ".join(entry.depends_on),
        "Unproved": _premises(entry),
    }
    fields = {"BROKEN": finding.failure} | stated if finding.failure else stated | judged
    return {label: text for label, text in fields.items() if text}


def _premises(entry: Claim) -> str:
    by_evidence: dict[str, list[str]] = {}
    for premise in unproved_premises(entry):
        by_evidence.setdefault(f"{premise.evidence}: {premise.scope}", []).append(premise.id)
    return "; ".join(f"{', '.join(ids)} ({evidence})" for evidence, ids in by_evidence.items())


def _wrapped(lead: str, text: str) -> str:
    indent = " " * len(lead)
    # A line of Markdown must not begin with a sign, which would start a list.
    glued = text.replace(" + ", "\0+ ").replace(" - ", "\0- ").replace(" >", "\0>")
    wrapper = textwrap.TextWrapper(100, lead, indent, break_on_hyphens=False)
    wrapper.break_long_words = False  # A graph6 code is one word.
    lines = wrapper.fill(glued)
    return lines.replace("\0", " ")
