"""Certificates with weights, through the functions and the commands."""

import json

import numpy as np
import pytest

from cliquebound import (
    InvalidCertificate,
    NotMaximum,
    check_certificate,
    max_clique,
    write_certificate,
)
from cliquebound.graphs import families

PATH = "p edge 4 3\nn 1 5\nn 2 1\nn 3 2\nn 4 6\ne 1 2\ne 2 3\ne 3 4\n"


@pytest.fixture
def proof(tmp_path):
    return tmp_path / "proof.gz"


@pytest.mark.parametrize(
    ("question", "weight"), [([], 8), (["--complement"], 11), (["--cover"], 3)]
)
@pytest.mark.parametrize("is_inside", [True, False])
def test_solve_then_check(cli, saved, proof, question, weight, is_inside):
    graph, table = saved(PATH), saved("1 5\n2 1\n3 2\n4 6\n", "weights")
    options = [*question, *(["--weighted"] if is_inside else ["--weights", table]), "--json"]
    solved = cli("solve", graph, *options, "--certificate", proof)
    checked = cli("check", graph, proof, *options)
    assert (solved.status, checked.status) == (0, 0)
    assert json.loads(solved.out)["weight"] == json.loads(checked.out)["weight"] == weight


def test_other_weights_or_none_are_refused(cli, saved, proof):
    graph, other = saved(PATH), saved("1 5\n2 9\n3 2\n4 6\n", "weights")
    assert cli("solve", graph, "--weighted", "--certificate", proof).status == 0
    for options in [], ["--weights", other]:
        status, out, _ = cli("check", graph, proof, *options)
        assert (status, "weights" in out) == (1, True)
    assert cli("solve", graph, "--certificate", proof).status == 0
    status, out, _ = cli("check", graph, proof, "--weighted")
    assert (status, "made with no weights" in out) == (1, True)


def test_certify_proves_a_clique_or_shows_a_heavier_one(cli, saved, proof):
    graph = saved(PATH)
    command = "certify", graph, "--weighted", "-o", proof, "--json", "--clique"
    status, out, _ = cli(*command, saved("1 2", "light"))
    assert (status, json.loads(out)["better"]["weight"], proof.exists()) == (1, 8, False)
    assert cli(*command, saved("3 4", "heavy")).status == 0
    assert cli("check", graph, proof, "--weighted").status == 0


@pytest.mark.parametrize("order", [12, 100])
@pytest.mark.parametrize("kind", ["floats", "huge", "some zeros"])
def test_each_kind_of_weights_is_certified(proof, order, kind):
    graph, rng = families.gnp(order, 0.7, 0), np.random.default_rng(0)
    weight = {
        "floats": rng.random(order) * 1e-3,
        "huge": (1 << 62) // order - rng.integers(0, 99, order),
        "some zeros": rng.integers(0, 3, order),
    }[kind]
    result = max_clique(graph, weight=weight)
    assert write_certificate(graph, result, proof, weight=weight)
    assert check_certificate(graph, proof, weight=weight) == result.clique
    with pytest.raises(InvalidCertificate, match="other weights"):
        check_certificate(graph, proof, weight=weight[::-1])
    heaviest = max(result.clique, key=lambda label: weight[graph.labels.index(label)])
    with pytest.raises(NotMaximum):
        write_certificate(graph, set(result.clique) - {heaviest}, proof, weight=weight)


def test_a_stopped_search_leaves_no_file(proof):
    graph, weight = families.gnp(100, 0.7, 0), np.arange(100)
    result = max_clique(graph, weight=weight)
    assert not write_certificate(graph, result, proof, time_limit=0, weight=weight)
    assert not list(proof.parent.iterdir())
