"""The ledger's verdicts and labels, and how `verify` reports them."""

import json
import subprocess
from dataclasses import replace

import pytest

from cliquebound import proposition
from cliquebound.cli.verification import markdown_report, terminal_report
from cliquebound.proofs import ledger
from cliquebound.proofs.harness.claim import Evidence, Verdict
from cliquebound.proofs.harness.proposition_claims import our_claim
from cliquebound.proofs.harness.subject import Subject
from support import COMMAND, ROOT

SUBJECT = Subject()
LONG_CHECKS = {"table-7-1", "g-calls", "g-leaves", "zykov"}


@pytest.mark.parametrize(
    "id", [pytest.param(id, marks=[pytest.mark.slow] * (id in LONG_CHECKS)) for id in ledger.LEDGER]
)
def test_the_check_reaches_its_verdict_and_objects_to_another_label(id):
    entry = ledger.LEDGER[id]
    other = Verdict.CORRECTED if entry.verdict == Verdict.HOLDS else Verdict.HOLDS
    finding = ledger.run_check(replace(entry, verdict=other), SUBJECT)
    assert finding.failure == f'the check found "{entry.verdict}", the ledger has "{other}"'
    assert finding.steps


def test_whatever_does_not_simply_hold_says_why():
    for entry in ledger.LEDGER.values():
        assert bool(entry.correction) == (entry.verdict != Verdict.HOLDS), entry.id
        assert bool(entry.erratum) == (entry.verdict == Verdict.CORRECTED), entry.id


def test_our_own_additions_are_not_credited_to_the_paper():
    for entry in ledger.LEDGER.values():
        assert entry.in_paper == ("not in the paper" not in entry.statement.lower()), entry.id


def test_the_readme_counts_the_numbered_claims_apart():
    numbered = [entry for entry in ledger.LEDGER.values() if entry.is_numbered]
    propositions = [entry for entry in numbered if not entry.id.startswith("table")]
    assert (len(propositions), len(numbered)) == (10, 12)
    assert "All 10 numbered propositions" in (ROOT / "README.md").read_text()
    for entry in propositions:
        assert entry.theorem == f"proposition_{entry.id.replace('.', '_')}"


def test_what_is_proved_has_a_theorem_or_is_finite_and_has_no_unproved_premise():
    for entry in ledger.LEDGER.values():
        is_settled = bool(entry.theorem) or entry.scope in ("one graph", "a counterexample")
        assert (entry.evidence == Evidence.PROVED) == is_settled, entry.id
        assert not (is_settled and ledger.unproved_premises(entry)), entry.id


@pytest.mark.slow
def test_the_annotated_reading_is_current(caplog):
    all_findings = list(ledger.verify(subject=SUBJECT))
    assert not caplog.messages, "a check remarks on its own samples"
    # To renew it: cliquebound verify --markdown > docs/claims.md
    assert (ROOT / "docs" / "claims.md").read_text() == markdown_report.as_markdown(
        all_findings
    ) + "\n"
    assert "This run did not recheck the Coq theorems" in terminal_report.as_table(all_findings)


def test_a_known_misprint_is_no_failure(cli):
    status, out, _ = cli("verify", "bound-column", "critical-definition", "--json")
    assert status == 0
    assert [(row["id"], row["verdict"], row["evidence"]) for row in json.loads(out)] == [
        ("bound-column", "holds with a correction", "exhaustive"),
        ("critical-definition", "holds with a correction", "proved"),
    ]


@pytest.mark.slow
def test_an_explanation_has_the_theorem_beside_what_is_printed(cli):
    out = cli("verify", "6.1").out
    assert "Every run of EXACT_MC on C(5,q)" in out
    assert "As printed  Any maximum clique algorithm" in out
    assert "In Coq      proposition_6_1, not rechecked in this run" in out


def test_a_broken_check_exits_1_and_names_the_root_cause(cli, monkeypatch):
    wrong = proposition("omega(join(G, H)) == omega(G)")
    monkeypatch.setitem(ledger.LEDGER, "4.3", our_claim("4.3", "", wrong, "proposition_4_3"))
    status, out, _ = cli("verify", "5.3", "bound-column", "--json")
    broken, sound = json.loads(out)
    assert (status, broken["verdict"], broken["root_cause"]) == (1, "broken", "4.3")
    assert "depends on 4.3, whose check broke: omega(join(G, H))" in broken["failure"]
    assert (sound["root_cause"], sound["formal"]) == (None, None)
    table = terminal_report.as_table(list(ledger.verify(["bound-column", "5.3"], SUBJECT)))
    assert table.startswith("4.3 BROKE: omega(join(G, H))")
    assert "proved" not in table
    assert "Nothing is said of 1 claim whose check broke: 5.3." in table


def test_a_pipe_gets_each_claim_as_it_ends():
    with subprocess.Popen([*COMMAND, "verify"], stdout=subprocess.PIPE, text=True) as process:
        lines = [process.stdout.readline() for _ in range(2)]
        process.kill()
        rest = process.stdout.read()
    assert lines[1].startswith("equivalence")
    assert "table-7-1" not in rest


@pytest.mark.parametrize(
    ("id", "hint"),
    [("7.7", "--all"), ("7.1", "mean table-7-1?"), ("Proposition 4.2", "4.2?"), ("zykow", "zykov")],
)
def test_an_unknown_claim_is_bad_usage_and_gets_a_suggestion(cli, id, hint):
    status, _, err = cli("verify", id)
    assert (status, f"unknown claim '{id}'" in err, hint in err) == (2, True, True)
