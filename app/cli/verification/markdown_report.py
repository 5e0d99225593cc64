"""The findings of ``verify`` as a Markdown report that stands alone.

The report may be sent anywhere, so its links lead only to its own sections and to the paper.
"""

import re
from collections.abc import Callable
from pathlib import Path

import cliquebound
from cliquebound import proofs
from cliquebound.cli.verification import paper_summary, terminal_report
from cliquebound.cli.verification.terminal_report import wrapped
from cliquebound.proofs.formal.locations import theorem_named
from cliquebound.proofs.ledger import NEEDING_COQ, SECTIONS, UNCHECKED, Finding
from cliquebound.text import markdown_table

Escape = Callable[[str], str]

_PREFACE = (
    "A check of N. Lavnikevich, [*On the Complexity of Maximum Clique Algorithms*]"
    "(https://arxiv.org/abs/1303.2546) (2013), written by `cliquebound verify --markdown` of "
    "version {} from the checks themselves."
)
_LABELS = (
    "Statements are in our words. The evidence is *proved* if a theorem in Coq or one finite check "
    "covers every case, *exhaustive* if all cases up to a size were checked, and *sampled* if some "
    "were. The numbered steps of a claim are what Python checks. Files are named as in the source "
    "of cliquebound, whose `docs/trust.md` lists all that these verdicts take on trust."
)


def as_markdown(findings: list[Finding]) -> str:
    """The report on the paper: the findings first, then the tables, and then each claim."""
    by_id = {finding.claim.id: finding for finding in findings}
    parts = ["# The paper, claim by claim", wrapped("", _PREFACE.format(cliquebound.__version__))]
    parts += ["## Findings", terminal_report.breakage(findings)]
    for text, items in paper_summary.paragraphs(findings, lambda id: _link(by_id[id])):
        parts += [wrapped("", text), "\n".join(wrapped("- ", item) for item in items)]
    parts += [terminal_report.formal_note(findings), "## The claims", wrapped("", _LABELS)]
    for heading, in_paper in (("### The paper's", True), ("### Our own", False)):
        if included := [finding for finding in findings if finding.claim.in_paper == in_paper]:
            parts += [heading, overview(included)]
    parts += ["## What we leave unchecked", "\n".join(wrapped("- ", line) for line in UNCHECKED)]
    for title, entries in (SECTIONS | {"Rechecked with Coq": [*NEEDING_COQ.values()]}).items():
        if included := [finding for finding in findings if finding.claim in entries]:
            parts += [f"## {title}", *map(section, included)]
    return "\n\n".join(filter(None, parts))


def overview(findings: list[Finding], escaped: Escape = str) -> str:
    """A table with a row for each claim, which links to its section."""
    header = terminal_report.columns([finding.claim for finding in findings])
    rows = [
        [_link(f, escaped), *map(escaped, terminal_report.row(f)[1 : len(header)])]
        for f in findings
    ]
    return markdown_table([header, *rows])


def section(finding: Finding, escaped: Escape = str) -> str:
    """The section on one claim: its fields, theorem and steps. A user's text must be `escaped`."""
    said = {label: escaped(text) for label, text in terminal_report.fields(finding).items()}
    # Line numbers would be wrong for the reader's version as soon as a comment changed.
    for label, places in terminal_report.places(finding.claim).items():
        said[label] = ", ".join(f"`{place.name}` in `{_in_source(place.file)}`" for place in places)
    theorem = theorem_named(finding.claim.theorem)
    parts = [
        f"### {escaped(_heading(finding))}",
        "\n".join(wrapped("- ", f"**{label}:** {text}") for label, text in said.items()),
        f"```coq\n{theorem.text}\n```" if theorem else "",
        "\n".join(wrapped(f"{n}. ", escaped(step)) for n, step in enumerate(finding.steps, 1)),
    ]
    return "\n\n".join(filter(None, parts))


def _in_source(file: Path) -> str:
    return file.relative_to(Path(proofs.__file__).parents[1]).as_posix()


def _heading(finding: Finding) -> str:
    return f"{finding.claim.id}: {finding.claim.title}"


def _link(finding: Finding, escaped: Escape = str) -> str:
    """A link to the claim's section, whose anchor is made from the heading as GitHub does."""
    anchor = re.sub(r"[^\w\- ]", "", _heading(finding).lower()).replace(" ", "-")
    return f"[{escaped(finding.claim.id)}](#{anchor})"
