"""Certificates from a release that rounded all weights up as floats, and ignored loops."""

import json
import os
import threading
from decimal import Decimal
from pathlib import Path

import pytest

from cliquebound import InvalidCertificate, check_certificate

FOLDER = Path(__file__).with_name("older_certificates")


@pytest.fixture
def check(cli):
    def run(name, *options):
        return cli("check", FOLDER / f"{name}.clq", FOLDER / f"{name}.jsonl", "--cover", *options)

    return run


@pytest.mark.parametrize(
    ("name", "optimum", "tolerance"), [("fine", 3.001, 1e-9), ("coarse", 3.1, 1e-5)]
)
def test_the_tolerance_is_what_was_proved(check, name, optimum, tolerance):
    answer = json.loads(check(name, "--weighted", "--json").out)
    assert (answer["valid"], answer["tolerance"]) == (True, tolerance)
    assert answer["lower_bound"] < optimum <= answer["upper_bound"]
    assert f"to within a relative {tolerance:g}" in check(name, "--weighted").out


def test_a_proof_that_rounding_empties_is_refused(check, tmp_path):
    status, out, _ = check("forbidding", "--weighted", "--veripb", tmp_path / "out")
    assert (status, "proves only that the optimum is from 0.0 to" in out) == (1, True)
    assert not list(tmp_path.iterdir())


def test_a_cover_must_hold_the_looped_vertices(check):
    assert check("loop-covered").status == check("loop-uncovered", "--no-loops").status == 0
    status, out, _ = check("loop-uncovered")
    assert (status, "--no-loops" in out) == (1, True)


def test_decimals_were_converted_to_floats():
    weight = {"a": Decimal("0.1"), "b": Decimal("0.7"), "c": Decimal("0.3")}
    path = [("a", "b"), ("b", "c")]
    assert check_certificate(path, FOLDER / "decimals.jsonl", weight=weight) == ["b", "c"]


def test_labels_only_in_the_weights_were_left_out():
    path, weight = FOLDER / "stray-label.jsonl", {"a": 0.1, "b": 0.7}
    assert check_certificate([("a", "b")], path, weight=weight | {"c": 0.3}) == ["a", "b"]
    with pytest.raises(InvalidCertificate, match=r"to 0\.9,"):
        check_certificate([("a", "b")], path, weight=weight | {"c": 0.9})


@pytest.mark.parametrize("answer", [[0], [0, 0, 2], [0, 1], [0, 3], [-1, 0], "ab", [[0]]])
def test_the_answer_in_a_header_is_checked(cli, saved, answer):
    header, rest = (FOLDER / "loop-covered.jsonl").read_text().split("\n", 1)
    proof = saved(f"{json.dumps(json.loads(header) | {'answer': answer})}\n{rest}")
    assert cli("check", FOLDER / "loop-covered.clq", proof, "--cover").status == 1


@pytest.mark.parametrize("exports", [False, True])
def test_a_certificate_is_read_from_a_pipe(cli, tmp_path, exports):
    os.mkfifo(pipe := tmp_path / "pipe")
    text = (FOLDER / "fine.jsonl").read_text()
    threading.Thread(target=pipe.write_text, args=[text], daemon=True).start()
    options = ["--cover", "--weighted", *["--veripb", tmp_path / "out"] * exports]
    assert cli("check", FOLDER / "fine.clq", pipe, *options).status == 0
