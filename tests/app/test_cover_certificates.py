"""Certificates for independent sets and covers, through the commands and the functions."""

import json

import pytest
from certificate_cases import FORGED, VALID

from cliquebound import (
    Graph,
    InputError,
    InvalidCertificate,
    NotMaximum,
    as_graph,
    check_certificate,
    max_independent_set,
    min_vertex_cover,
    write_certificate,
)

GRAPH = "gnp:30,0.2"


def header_of(path):
    return json.loads(path.read_text().splitlines()[0])


@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize("is_weighted", [False, True])
@pytest.mark.parametrize("problem", ["--complement", "--cover"])
def test_solve_certify_and_check(cli, saved, tmp_path, problem, is_weighted, version):
    weights = saved("".join(f"{v} {v * v % 11 + 1}\n" for v in range(30)), "weights")
    asked, path = [problem, "--json", *["--weights", weights] * is_weighted], tmp_path / "p"
    made = *asked, "--certificate-format", version
    solved = json.loads(cli("solve", GRAPH, "--certificate", path, *made).out)
    answer = saved(json.dumps(solved["clique"]), "answer")
    assert cli("certify", GRAPH, "--clique", answer, "-o", tmp_path / "q", *made).status == 0
    for proof in (path, tmp_path / "q"):
        header = header_of(proof)
        assert (header["version"], "independent" in header) == (version, version == 3)
        assert json.loads(cli("check", GRAPH, proof, *asked).out)["clique"] == solved["clique"]


def test_a_large_graph_needs_no_complement(tmp_path):
    graph = Graph.from_edges(20_000, [(v, v * v % 20_000) for v in range(2, 20_000, 3)])
    cover = min_vertex_cover(graph, loops=False)
    assert write_certificate(graph, cover, tmp_path / "p", problem="cover", loops=False)
    proved = check_certificate(graph, tmp_path / "p", problem="independent set", loops=False)
    assert len(proved) == graph.order - cover.size


def test_a_better_answer_is_shown(tmp_path):
    with pytest.raises(NotMaximum, match="minimum vertex cover") as refusal:
        write_certificate("cycle:6", [0, 1, 3, 4], tmp_path / "p", problem="cover")
    assert (len(refusal.value.better), list(tmp_path.iterdir())) == (3, [])


def test_a_proof_for_another_problem_is_refused(cli, tmp_path):
    cli("solve", GRAPH, "--cover", "--certificate", tmp_path / "sets")
    cli("solve", GRAPH, "--certificate", tmp_path / "cliques")
    status, out, _ = cli("check", GRAPH, tmp_path / "sets")
    assert (status, "give --complement or --cover" in out) == (1, True)
    status, out, _ = cli("check", GRAPH, tmp_path / "cliques", "--cover")
    assert (status, "about cliques, not vertex covers" in out) == (1, True)


@pytest.mark.parametrize("version", [2, 3])
def test_veripb_says_when_it_exports_another_proof(cli, tmp_path, version):
    path = tmp_path / "p"
    cli("solve", GRAPH, "--cover", "--certificate", path, "--certificate-format", version)
    status, _, err = cli("check", GRAPH, path, "--cover", "--veripb", tmp_path / "out")
    assert (status, (tmp_path / "out.pbp").exists()) == (0, True)
    assert ("no translation for VeriPB" in err) == (version == 3)


def test_veripb_asks_for_format_2_if_it_finds_no_such_proof(cli, tmp_path, monkeypatch):
    path = tmp_path / "p"
    cli("solve", "gnp:600,0.003", "--cover", "--certificate", path)
    monkeypatch.setattr("cliquebound.cli.commands.check._SECONDS_FOR_FORMAT_2", 0.001)
    status, _, err = cli("check", "gnp:600,0.003", path, "--cover", "--veripb", tmp_path / "out")
    assert (status, "--certificate-format 2" in err, list(tmp_path.iterdir())) == (2, True, [path])


@pytest.mark.parametrize(
    "given", [{"problem": "covers"}, {"version": 1}, {"version": 5}, {"version": "3"}]
)
def test_bad_keywords_are_refused(tmp_path, given):
    result = max_independent_set(as_graph("cycle:5"))
    with pytest.raises(InputError, match="must be"):
        write_certificate("cycle:5", result, tmp_path / "p", **given)


@pytest.mark.parametrize("formal", [False, pytest.param(True, marks=pytest.mark.formal)])
def test_either_checker_accepts_a_valid_file_and_refuses_a_forged_one(cli, saved, formal):
    path = saved(b"".join(VALID["fold"].lines))
    assert cli("check", "cycle:5", path, "--cover", *["--formal"] * formal).status == 0
    forged = FORGED["learn beyond the slack"]
    with pytest.raises(InvalidCertificate):
        check_certificate(
            forged.graph, saved(b"".join(forged.lines)), problem="independent set", formal=formal
        )
