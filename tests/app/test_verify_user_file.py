"""``cliquebound verify FILE.py``, which checks a user's propositions."""

import json

import pytest

from cliquebound import InputError, counterexample, proposition, proposition_tests
from support import ROOT

PAPER = """
from cliquebound import proposition
true = proposition("omega <= chi", source="<b>x</b> | *y* [z](w)")
known = proposition("chi == omega", expect="fails")
empty = proposition("n < 0", given="chi < omega")
family = proposition("5 * gap == n", family="c5")
alias = true
@proposition
def own(G):
    return G.size < G.order**2
"""
QUICK = "--max-vertices", 5


def verdicts(out):
    return {row["id"]: row["verdict"] for row in json.loads(out)}


def test_each_verdict_and_an_expected_failure_are_reported(cli, saved):
    status, out, _ = cli("verify", saved(PAPER, "paper.py"), *QUICK, "--json")
    assert status == 0
    assert verdicts(out) == {
        **{"true": "not refuted", "known": "fails", "empty": "vacuous"},
        **{"family": "holds", "own": "not refuted"},
    }
    assert json.loads(out)[1]["counterexample"]["graph6"] == "Dhc"


def test_an_unexpected_failure_exits_with_1(cli, saved):
    file = saved(PAPER.replace(', expect="fails"', ""), "paper.py")
    assert cli("verify", file, *QUICK).status == 1
    assert cli("verify", file, "true", *QUICK).status == 0


@pytest.mark.parametrize("fault", ["1 / 0", "__import__('sys').exit(0)", "None"])
def test_a_faulty_function_breaks_only_its_own_claim(cli, saved, fault):
    file = saved(PAPER.replace("G.size < G.order**2", fault), "paper.py")
    status, out, _ = cli("verify", file, *QUICK, "--json")
    assert (status, verdicts(out)["own"], verdicts(out)["known"]) == (1, "broken", "fails")


def test_the_users_text_stays_text_in_markdown(cli, saved):
    out = cli("verify", saved(PAPER, "paper.py"), "true", *QUICK, "--markdown").out
    assert not any(mark in out for mark in ("<b>", "*y*", "[z]", " | *"))
    assert "&#60;b&#62;x" in out


@pytest.mark.parametrize(
    ("text", "arguments", "cause"),
    [
        ("x = 1", [], "defines no proposition"),
        (PAPER, ["nothing"], "has no proposition 'nothing'"),
        (PAPER.replace("omega <=", "omgea <="), [], "line 3: the statement, at column 1"),
        (PAPER, ["--formal"], "has none"),
        (PAPER, ["--time-limit", "-1"], "time limit"),
    ],
)
def test_bad_input_is_refused(cli, saved, text, arguments, cause):
    status, _, err = cli("verify", saved(text, "paper.py"), *arguments)
    assert (status, cause in err) == (2, True), err


def test_our_own_propositions_hold_only_where_their_theorems_are_attached(cli):
    out = cli("verify", ROOT / "proofs/paper/propositions.py", "--max-vertices", 3, "--json").out
    assert list(verdicts(out).values()) == ["not refuted"] * 7
    assert verdicts(cli("verify", "2.1", "--json").out) == {"2.1": "holds"}


@pytest.mark.parametrize(
    ("claim", "passes"),
    [
        (proposition("omega <= chi"), True),
        (proposition("omega == chi", expect="fails"), True),
        (proposition("omega == chi"), False),
        (proposition("omega <= chi", expect="fails"), False),
        (proposition("omega <= chi", given="n < 0"), False),
    ],
)
def test_a_proposition_becomes_a_test(claim, passes):
    test = proposition_tests({"claim": claim}, max_vertices=5)
    if passes:
        assert test("claim") is None
    else:
        with pytest.raises(pytest.fail.Exception, match="claim: omega"):
            test("claim")


def test_counterexample_takes_a_proposition_but_not_a_second_hypothesis():
    claim = proposition("chi <= 2", given="triangle_free")
    assert counterexample(claim).order == 5
    with pytest.raises(InputError, match="hypothesis of its own"):
        counterexample(claim, given="connected")
