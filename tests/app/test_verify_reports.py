"""What ``verify`` says of the paper: the findings, the table, one claim, and the report."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

import cliquebound
from cliquebound.cli.verification import markdown_report, terminal_report
from cliquebound.proofs.harness.claim import Verdict
from cliquebound.proofs.ledger import LEDGER, Finding
from support import ROOT

PASSED = [Finding(entry, ["A step."], None) for entry in LEDGER.values()]


def screen(all_findings):
    return " ".join(terminal_report.as_table(all_findings).partition("\nFindings\n")[2].split())


def with_changed(id, **changes):
    return [replace(f, **changes) if f.claim.id == id else f for f in PASSED]


def test_the_findings_end_the_output_and_fit_a_screen():
    lines = terminal_report.as_table(PASSED).partition("\nFindings\n")[2].splitlines()
    assert 10 < len(lines) <= 40
    assert max(map(len, lines)) <= 100


def test_the_findings_give_the_headline_and_each_erratum_in_both_forms():
    text = screen(PASSED)
    assert "As printed, Proposition 6.1 is not established" in text
    assert "2.1, 4.1, 4.2, 4.3, 4.4, 4.5, 5.1, 5.2 and 5.3 hold as printed" in text
    for entry in LEDGER.values():
        assert not entry.erratum or all(form in text for form in entry.erratum[1:]), entry.id
        assert f"({entry.id})" in text or entry.verdict == Verdict.HOLDS or not entry.in_paper


def test_a_misprint_and_a_narrowed_theorem_have_different_labels():
    labels = {f.claim.id: terminal_report.row(f)[2] for f in PASSED}
    assert (labels["join-definition"], labels["6.1"]) == ("misprint", "holds in a narrower form")


@pytest.mark.parametrize(
    ("id", "words"), [("4.3", "4.2, 4.3"), ("6.1", "narrower form"), ("cn2", "odd n from 5")]
)
def test_nothing_is_said_for_a_claim_whose_check_broke(id, words):
    text = screen(with_changed(id, failure="planted"))
    assert (words in screen(PASSED), words in text) == (True, False)
    assert f"whose check broke: {id}." in text


def test_our_claims_take_one_line_unless_asked_for_or_broken():
    def has_row(table):
        return bool(re.search(r"^g-join  ", table, re.MULTILINE))

    assert not has_row(terminal_report.as_table(PASSED))
    assert has_row(terminal_report.as_table(PASSED, shows_all=True))
    assert has_row(terminal_report.as_table(with_changed("g-join", failure="planted")))


@pytest.mark.parametrize("finding", PASSED, ids=lambda finding: finding.claim.id)
def test_an_explanation_points_at_the_lines_of_its_theorem_proof_and_check(finding):
    text, theorem = terminal_report.explained(finding), finding.claim.theorem
    places = re.findall(r"^(?:Stated|Proof|Check|) +(\S.*):(\d+) \((\w+)\)$", text, re.MULTILINE)
    assert len(places) >= (3 if theorem else 1)
    assert (f"Theorem {theorem} :" in text) == bool(theorem)
    for file, line, name in places:
        assert name in Path(file).read_text().splitlines()[int(line) - 1]


@pytest.mark.parametrize("chosen", [PASSED, PASSED[10:12]])
def test_the_report_leads_with_the_findings_and_its_links_work_anywhere(chosen):
    report = markdown_report.as_markdown(chosen)
    headings = re.findall(r"^#+ (.*)", report, re.MULTILINE)
    anchors = {"#" + re.sub(r"[^\w\- ]", "", h.lower()).replace(" ", "-") for h in headings}
    targets = set(re.findall(r"\]\(([^)]+)\)", report))
    assert (headings[1], cliquebound.__version__ in report) == ("Findings", True)
    assert targets - anchors == {"https://arxiv.org/abs/1303.2546"}
    assert all((ROOT / file).exists() for file in re.findall(r"`((?:proofs|docs)/\S+)`", report))
