"""Certificates for cliques, from the solver to `check`: true ones pass, and damaged ones fail."""

import json
import tempfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cliquebound import (
    InputError,
    InvalidCertificate,
    as_graph,
    check_certificate,
    max_clique,
    write_certificate,
)
from cliquebound.graphs import Graph, Result
from cliquebound.proofs.certificates import checker
from cliquebound.properties import laws, strategies
from oracles import format_1_writer
from support import ROOT, public_graphs, run_python

# A certificate for c5:2 as the first release writes it. Every later release must accept it.
FORMAT_1 = """\
{"format":"cliquebound-certificate","version":1,"vertices":10,"edges":35,\
"sha256":"7ddadc930a09f03436a6a54c235898e31857d67edb67046d27e5fdeba13ba3ad","clique":[3,4,8,9]}
{"blocks":[[0,1,2,3,4],[5,6,7,8,9]],"bounds":[2,2]}
{"classes":[[4,2],[3,1]],"branch":[0]}
{"classes":[[4,1]],"branch":[]}
{"classes":[[9,7],[8,6]],"branch":[5]}
{"classes":[[9,6]],"branch":[]}
{"end":5}
"""


def certificate(graph):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "proof")
        assert write_certificate(graph, max_clique(graph), path)
        return [json.loads(line) for line in path.read_text().splitlines()]


def check(graph, records):
    return checker.check(as_graph(graph), (json.dumps(record).encode() for record in records))


def test_format_1_is_accepted(saved):
    assert len(check_certificate("c5:2", saved(FORMAT_1))) == 4


@given(strategies.small_graphs() | strategies.random_graphs(40))
def test_every_certificate_checks(graph):
    laws.is_maximum(graph, check(graph, certificate(graph)).clique)


def test_the_hard_family_has_a_short_one(cli, tmp_path):
    path = tmp_path / "proof"
    assert cli("solve", "c5:30", "--certificate", path).status == 0
    assert path.stat().st_size < 10_000
    assert json.loads(cli("check", "c5:30", path, "--json").out)["size"] == 60


@pytest.mark.parametrize(
    "row", public_graphs(lambda row: "brock200_2" in row["file"] or "evil" in row["file"])
)
def test_public_graphs(row):
    assert len(check(row["path"], certificate(row["path"])).clique) == int(row["omega"])


@given(strategies.small_graphs())
def test_the_plain_writer_of_format_1(tmp_path_factory, graph):
    path = tmp_path_factory.mktemp("plain") / "proof"
    clique = [graph.labels.index(label) for label in max_clique(graph).clique]
    format_1_writer.write_certificate(path, graph, clique, range(graph.order))
    laws.is_maximum(graph, check_certificate(graph, path))


def test_the_example_in_the_specification():
    text = (ROOT / "docs" / "certificates.md").read_text(encoding="utf-8")
    text = (
        text.partition("## Format 2\n")[2]
        .split("```json\n")[1]
        .split("```")[0]
        .replace("…", checker.graph_digest(as_graph("c5:1")))
    )
    assert checker.check(as_graph("c5:1"), text.encode().splitlines()) == ([0, 1], 1, False)


def test_the_checkers_files_are_short():
    for file in Path(checker.__file__).parent.glob("*.py"):
        assert len(file.read_text().splitlines()) < 250


def test_a_certificate_cut_short_at_any_byte_is_refused():
    text = FORMAT_1.encode()
    for length in range(len(text) - 1):
        with pytest.raises(InvalidCertificate, match="cut short"):
            checker.check(as_graph("c5:2"), text[:length].splitlines())


def test_a_certificate_for_another_graph_is_refused(cli, saved):
    status, out, _ = cli("check", "cycle:10", saved(FORMAT_1))
    assert (status, "made for another graph" in out) == (1, True)


@given(strategies.small_graphs(), st.data())
def test_a_forged_digest_does_not_carry_a_proof_to_a_graph_with_a_larger_clique(graph, data):
    records = certificate(graph)
    size = len(records[0]["clique"])
    if size == graph.order:
        return
    planted = data.draw(st.permutations(range(graph.order)))[: size + 1]
    added = [(u, v) for u in planted for v in planted]
    other = Graph.from_edges(graph.order, [*graph.edges().tolist(), *added])
    records[0] |= {"edges": other.size, "sha256": checker.graph_digest(other)}
    with pytest.raises(InvalidCertificate, match="line"):
        check(other, records)


@pytest.mark.parametrize(
    ("line", "change", "message"),
    [
        (0, {"clique": [0, 2, 5, 6]}, "no clique"),
        (0, {"clique": [0, 1, 5, 5]}, "repeats"),
        (0, {"clique": [0, 1, 5, 10]}, "the graph lacks"),
        (0, {"clique": [0, 1, 5]}, "add up to more than 3"),
        (0, {"format": "other"}, "not a certificate"),
        (1, {"bounds": [2, float("nan")]}, "integers"),
        (1, {"bounds": [4]}, "one bound"),
        (1, {"bounds": [-1, 5]}, "none below 0"),
        (1, {"blocks": [[0, 1, 2, 3], [5, 6, 7, 8, 9]]}, "each vertex"),
        (2, {"classes": [[0, 1], [2, 3]], "branch": [4]}, "holds an edge"),
        (2, {"classes": [[0, 2], [1, 3], [4]], "branch": []}, "exceed the bound 2"),
        (2, {"branch": []}, "each vertex"),
        (2, {"classes": "ab"}, "expected lists"),
        (-1, {"end": 0}, "no end mark"),
    ],
)
def test_an_altered_certificate_is_refused(line, change, message):
    records = [json.loads(text) for text in FORMAT_1.splitlines()]
    records[line] |= change
    with pytest.raises(InvalidCertificate, match=message):
        check("c5:2", records)


def test_a_step_dropped_or_added():
    records = certificate("gnp:25,0.6")
    for index in range(1, len(records)):
        for changed in (records[:index] + records[index + 1 :], [*records, records[index]]):
            with pytest.raises(InvalidCertificate):
                check("gnp:25,0.6", changed)


def test_a_later_format_and_a_missing_file_are_bad_input(cli, saved, tmp_path):
    later = saved(FORMAT_1.replace('"version":1', f'"version":{checker.FORMAT_VERSION + 1}'))
    assert cli("check", "c5:2", later).status == cli("check", "c5:2", tmp_path / "no").status == 2


def test_no_proof_is_written_for_a_clique_that_is_not_maximum(saved):
    path = saved("precious")
    with pytest.raises(InputError, match="not a maximum clique"):
        write_certificate("complete:4", Result([0, 1], 2, 2, 1, 0.0, "wrong"), path)
    assert path.read_text() == "precious"


def test_none_is_written_at_a_time_limit(cli, tmp_path):
    status, _, err = cli("solve", "gnp:400,0.9", "--time-limit=0", "--certificate", tmp_path / "p")
    assert (status, "no certificate" in err, list(tmp_path.iterdir())) == (0, True, [])


def test_an_independent_set(cli, tmp_path):
    cli("solve", "cycle:9", "--complement", "--certificate", tmp_path / "p")
    assert "set has 4 vertices" in cli("check", "cycle:9", tmp_path / "p", "--complement").out
    assert cli("check", "cycle:9", tmp_path / "p").status == 1


def test_the_checker_loads_no_solver():
    code = "import sys, cliquebound.proofs.certificates.checker; print(*sys.modules)"
    loaded = {name.split(".")[1] for name in run_python(code).stdout.split() if "bound." in name}
    assert loaded == {"graphs", "proofs"}
