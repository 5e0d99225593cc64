"""When loops count, in solvers, graph operations and certificates."""

import json

import networkx as nx
import numpy as np
import pytest

from cliquebound import (
    ALGORITHMS,
    InputError,
    NotMaximum,
    as_graph,
    check_certificate,
    max_clique,
    max_independent_set,
    maximal_cliques,
    min_vertex_cover,
    write_certificate,
)
from cliquebound.graphs import join, shuffled
from support import run_python

LOOPED = [("a", "b"), ("a", "c"), ("b", "b"), ("c", "c")]
DIMACS = "p edge 3 4\ne 1 2\ne 1 3\ne 2 2\ne 3 3\n"


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_algorithm_covers_loops(algorithm):
    result = min_vertex_cover(LOOPED, algorithm, engine="reference")
    assert (result.members, result.lower_bound, result.optimal) == (["b", "c"], 2, True)
    assert min_vertex_cover([(1, 1)], algorithm, engine="reference").members == [1]


def test_the_option_overrides_either_default(caplog):
    assert min_vertex_cover(LOOPED, loops=False).members == ["a"]
    assert max_independent_set(LOOPED, loops=True).members == ["a"]
    assert max_clique(LOOPED, loops=True).members == ["a"]
    assert max_clique(LOOPED, loops=False).size == 2
    assert not caplog.records
    assert max_independent_set(LOOPED).members == ["b", "c"]
    assert len(list(maximal_cliques(LOOPED))) == 2
    assert [text.split(";")[0] for text in caplog.messages] == ["2 loops ignored"] * 2
    with pytest.raises(InputError, match="True, False or None"):
        max_clique(LOOPED, loops="no")


def test_a_diagonal_counts_only_if_asked(caplog):
    matrix = np.eye(4)
    assert (max_clique(matrix).size, caplog.text) == (1, "")
    assert min_vertex_cover(matrix).size == 0
    assert "loops=True" in caplog.text
    assert min_vertex_cover(matrix, loops=True).size == 4


@pytest.mark.parametrize("family", ["complete:4", "c5:2", "cycle:5", "gnp:9,0.5"])
def test_families_have_no_loops(family):
    assert as_graph(family).loops == as_graph(family).nominal_loops == ()


def test_fixed_heuristics_may_name_looped_vertices():
    fixed = {"ordering": ["c", "b", "a"], "colouring": [("a",), ("b",), ("c",)], "clique": ["b"]}
    assert min_vertex_cover(LOOPED, "exact_mc", **fixed).members == ["b", "c"]


def test_operations_carry_loops():
    for seed in range(4):
        assert sorted(min_vertex_cover(shuffled(LOOPED, seed)).members) == ["b", "c"]
    joined = join(np.eye(2, dtype=bool), nx.Graph(LOOPED))
    assert (joined.loops, joined.nominal_loops) == ((3, 4), (0, 1))


def test_remarks_are_not_printed():
    done = run_python("from cliquebound.listing import *; maximal_cliques([(1, 1)])")
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    ("options", "answer"),
    [
        (["--cover"], [2, 3]),
        (["--cover", "--no-loops"], [1]),
        (["--loops"], [1]),
        (["--complement", "--loops"], [1]),
    ],
)
def test_solve_certify_and_check(cli, saved, tmp_path, options, answer):
    graph, proof, options = saved(DIMACS), tmp_path / "proof", [*options, "--json"]
    for command in (
        ["solve", graph, "--certificate", proof],
        ["check", graph, proof, "--veripb", tmp_path / "out"],
        ["certify", graph, "--clique", saved(str(answer), "found"), "-o", proof],
        ["check", graph, proof],
    ):
        assert json.loads(cli(*command, *options).out)["clique"] == answer


def test_the_certificate_functions_take_loops(tmp_path):
    with pytest.raises(NotMaximum, match="loop on 'b'"):
        write_certificate(LOOPED, ["a", "b"], tmp_path / "p", loops=True)
    assert write_certificate(LOOPED, ["a"], tmp_path / "p", loops=True)
    assert check_certificate(LOOPED, tmp_path / "p", loops=True) == ["a"]
