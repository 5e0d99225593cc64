"""The summary of what ``verify`` finds about the paper, in a screen of plain sentences.

Each sentence is made from the findings, so a claim whose check broke is never said to hold.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from cliquebound.graphs.errors import counted
from cliquebound.proofs.harness.claim import ErratumKind, Evidence, Verdict
from cliquebound.proofs.ledger import HEADLINE, Finding

_HEADINGS = {
    ErratumKind.MISPRINT: "Misprints:",
    ErratumKind.MISSING_CONDITION: "Missing conditions:",
    ErratumKind.NAMING: "A slip in naming:",
    ErratumKind.NARROWED: "True only in a narrower form:",
    Verdict.FAILS: "False:",
    Verdict.PARTLY_REPRODUCED: "Reproduced in part:",
    Verdict.NOT_ESTABLISHED: "Neither confirmed nor refuted:",
}
# What theorems of our own add to the headline claim, by the id of each.
_WIDER_BOUNDS = {
    "c5-fractional": "Its exponent is also proved for searches with MCC's fractional colouring",
    "h13-conflicts": "For MaxCLQ it is measured and not proved; the exponent 0.1538 is proved",
}


class Paragraph(NamedTuple):
    """Some sentences, and then a list of `items`."""

    text: str
    items: tuple[str, ...] = ()


def paragraphs(findings: list[Finding], cite: Callable[[str], str] = str) -> list[Paragraph]:
    """The paragraphs of the summary. `cite` turns a claim's id into text, such as a link."""
    papers = [finding for finding in findings if finding.claim.in_paper]
    said = [_headline(findings, cite), _what_holds(papers), _unchecked(papers, cite)]
    others = [finding for finding in papers if finding.claim.id not in HEADLINE]
    for label, heading in _HEADINGS.items():
        items = [f"{_erratum(f)} ({cite(f.claim.id)})" for f in others if f.label == label]
        said.append(Paragraph(heading * bool(items), tuple(items)))
    return [paragraph for paragraph in said if paragraph.text]


def _headline(findings: list[Finding], cite: Callable[[str], str]) -> Paragraph:
    """The paragraph on Proposition 6.1, the paper's main claim."""
    checked = {finding.claim.id: finding for finding in findings if not finding.failure}
    literal, narrowed, last_step = map(checked.get, HEADLINE)
    sentences = []
    if literal:
        verdict = {Verdict.NOT_ESTABLISHED: "is not established"}.get(
            literal.verdict, literal.verdict
        )
        sentences.append(f"As printed, Proposition 6.1 {verdict} ({cite(literal.claim.id)}).")
    if narrowed and (erratum := narrowed.claim.erratum):
        how = "proved in Coq" if narrowed.claim.theorem else "checked"
        sentences.append(f"It says that {erratum.printed}.")
        sentences.append(
            f"A narrower form is {how}: {erratum.corrected} ({cite(narrowed.claim.id)})."
        )
    sentences += [f"{text} ({cite(id)})." for id, text in _WIDER_BOUNDS.items() if id in checked]
    if last_step:
        verdict = {Verdict.FAILS: "is false"}.get(last_step.verdict, last_step.verdict)
        sentences.append(
            f"The last step of the printed proof {verdict} ({cite(last_step.claim.id)})."
        )
    return Paragraph(" ".join(["The headline claim.", *sentences] if sentences else []))


def _what_holds(findings: list[Finding]) -> Paragraph:
    holding = [finding.claim for finding in findings if finding.verdict == Verdict.HOLDS]
    numbered = [claim for claim in holding if claim.is_numbered]
    proved = [claim.id for claim in numbered if claim.theorem]
    sentences = []
    if proved:
        noun, verbs = (
            ("Propositions", "hold as printed, and are")
            if proved[1:]
            else ("Proposition", "holds as printed, and is")
        )
        sentences.append(f"{noun} {_listed(proved)} {verbs} proved in Coq.")
    for claim in (claim for claim in numbered if not claim.theorem):
        sentences.append(f"{claim.id.replace('table-', 'Table ')} comes out as printed.")
    if further := [claim for claim in holding if not claim.is_numbered]:
        only_tested = sum(claim.evidence != Evidence.PROVED for claim in further)
        sentences.append(
            f"Of the other statements in the text, {len(further) - only_tested} are proved, "
            f"and {only_tested} hold on the cases that were checked."
        )
    return Paragraph(" ".join(["What holds.", *sentences] if sentences else []))


def _unchecked(findings: list[Finding], cite: Callable[[str], str]) -> Paragraph:
    broken = [cite(finding.claim.id) for finding in findings if finding.failure]
    text = (
        f"Nothing is said of {counted(len(broken), 'claim')} whose check broke: {_listed(broken)}."
    )
    return Paragraph(text * bool(broken))


def _erratum(finding: Finding) -> str:
    claim = finding.claim
    if claim.erratum:
        return f"Printed: {claim.erratum.printed}. Corrected: {claim.erratum.corrected}."
    return f"{claim.statement} {claim.correction}"


def _listed(words: Iterable[str]) -> str:
    *others, last = list(words) or [""]
    return f"{', '.join(others)} and {last}" if others else last
