"""Certificates for colourings, from the command line and from Python."""

import json
import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound import (
    InputError,
    InvalidCertificate,
    check_certificate,
    check_colouring_certificate,
    chromatic_number,
    write_colouring_certificate,
)
from cliquebound.properties import strategies

FORMAL = [(), pytest.param(("--formal",), marks=pytest.mark.formal)]


@settings(max_examples=60)
@given(strategies.edge_by_edge(6), st.sampled_from(["", "complement", "edges"]), st.data())
def test_every_option_is_certified(graph, kind, data):
    options = {kind: True} if kind else {}
    plain = chromatic_number(graph, **options).colour_of
    kept = data.draw(st.lists(st.sampled_from([*plain]), unique=True)) if plain else []
    options["fixed"] = {item: f"own {place}" for place, item in enumerate(kept)}
    found = chromatic_number(graph, **options)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "proof")
        assert write_colouring_certificate(graph, found, path, **options)
        proved = check_colouring_certificate(graph, path, **options)
    assert (proved.optimal, proved.colours) == (True, found.colours)
    assert options["fixed"].items() <= proved.colour_of.items()


@pytest.mark.parametrize("formal", FORMAL)
@pytest.mark.parametrize(
    ("graph", "options", "colours"),
    [
        ("c5:30", [], 90),
        ("h13:5", [], 35),
        ("cycle:7", ["--complement"], 4),
        ("complete:5", ["--edges"], 5),
    ],
)
def test_colour_writes_a_certificate_that_check_accepts(
    cli, tmp_path, formal, graph, options, colours
):
    path = tmp_path / "proof.jsonl.gz"
    assert cli("colour", graph, *options, "--certificate", path).status == 0
    checked = json.loads(cli("check", graph, path, *options, *formal, "--json").out)
    assert (checked["valid"], checked["colours"], len(checked["classes"])) == (
        True,
        colours,
        colours,
    )
    assert cli("check", "cycle:8", path, *options, *formal).status == 1
    assert cli("check", graph, path, *options, "--at-most", colours).status == 1


@pytest.mark.parametrize("formal", FORMAL)
def test_an_unreachable_target_proves_only_a_lower_bound(cli, tmp_path, formal):
    cli("colour", "gnp:200,0.5", "--at-most", 9, "--certificate", path := tmp_path / "proof")
    checked = json.loads(cli("check", "gnp:200,0.5", path, "--at-most", 9, *formal, "--json").out)
    assert (checked["reached"], checked["optimal"], "colours" in checked) == (False, False, False)


def test_allowed_colours_are_checked_and_get_no_proof_of_their_own(tmp_path):
    path, graph = tmp_path / "proof", [("a", "b"), ("b", "c")]
    fitting = {"a": ["red", "blue"], "c": ["red", "green"]}
    apart = {"a": ["red", "blue"], "c": ["green", "pink"]}
    assert write_colouring_certificate(graph, chromatic_number(graph, allowed=fitting), path)
    assert check_colouring_certificate(graph, path, allowed=fitting).colour_of["c"] == "red"
    with pytest.raises(InvalidCertificate, match="no allowed colour"):
        check_colouring_certificate(graph, path, allowed=apart)
    with pytest.raises(InputError, match="no proof rule"):
        write_colouring_certificate(
            graph, chromatic_number(graph, allowed=apart), path, allowed=apart
        )


def test_a_poor_colouring_or_the_wrong_function_is_refused(tmp_path):
    path = tmp_path / "proof"
    with pytest.raises(InputError, match="2 colours would do"):
        write_colouring_certificate("cycle:4", {0: 0, 1: 1, 2: 0, 3: 2}, path)
    assert not path.exists()
    write_colouring_certificate("cycle:4", {0: 0, 1: 1, 2: 0, 3: 1}, path)
    with pytest.raises(InvalidCertificate, match="check_colouring_certificate"):
        check_certificate("cycle:4", path)


def test_a_time_limit_leaves_the_answer_and_no_file(cli, tmp_path):
    done = cli("colour", "gnp:200,0.5", "--time-limit", 0.1, "--certificate", tmp_path / "proof")
    assert (done.status, "no certificate" in done.err, list(tmp_path.iterdir())) == (0, True, [])
