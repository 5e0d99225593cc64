"""With a certificate too, equal weights take the same search as none."""

import json
import shutil
import subprocess

import numpy as np
import pytest

from cliquebound.certificates.writer import ProofWriter
from cliquebound.graphs import complement, families
from cliquebound.graphs.operations import join
from cliquebound.optimized.solver import solve
from cliquebound.proofs.certificates import checker, ocaml, proved_checker

needs_ocaml = pytest.mark.skipif(not shutil.which("ocamlopt"), reason="OCaml is not installed")
KINDS = {"clique": [], "independent set": ["--complement"], "cover": ["--cover"]}


def records_in(path):
    return list(map(json.loads, path.read_text().splitlines()))


@pytest.fixture
def certified(tmp_path):
    """Search, check the certificate, and give the nodes, its format and its steps."""

    def certified(graph, weights, independent=False, version=checker.FORMAT_VERSION):
        path, whole = tmp_path / "proof", None if weights is None else np.array(weights)
        with ProofWriter(graph, whole, path, independent, version) as writer:
            result = solve(graph, whole, independent=independent, record=writer.record, threads=1)
            assert writer.finish(result.clique)
        checker.check(graph, path.read_bytes().splitlines(), weights)
        header, *steps, _ = records_in(path)
        return result.nodes, header["version"], steps

    return certified


@pytest.mark.parametrize("unit", [1, 7])
@pytest.mark.parametrize(
    ("graph", "independent"),
    [
        pytest.param(families.gnp(30, 0.5, 0), False, id="fast path"),
        pytest.param(families.gnp(110, 0.7, 0), False, id="dense"),
        pytest.param(families.johnson(14, 2, 4), False, id="symmetric"),
        pytest.param(complement(families.gnp(130, 0.05, 0)), False, id="nearly complete"),
        pytest.param(families.gnp(100, 0.3, 0), True, id="dense sets"),
        pytest.param(families.gnp(150, 0.05, 0), True, id="sparse sets"),
    ],
)
def test_the_search_is_that_without_weights(certified, graph, independent, unit):
    nodes, version, steps = certified(graph, None, independent)
    expected = (nodes, version, steps) if unit == 1 else (nodes, 4, [{"unit": unit}, *steps])
    assert nodes > 0
    assert certified(graph, [unit] * graph.order, independent) == expected


@pytest.mark.parametrize("unit", [1, 7])
@pytest.mark.parametrize("independent", [False, True])
def test_vertices_without_weight_are_left_out(certified, independent, unit):
    graph, kept = families.gnp(120, 0.3 if independent else 0.7, 1), [*range(20, 120)]
    nodes, version, _ = certified(graph.induced(kept).noting(labels=range(100)), None, independent)
    found = certified(graph, [0] * 20 + [unit] * 100, independent)
    assert found[:2] == (nodes, version if unit == 1 else 4)


@pytest.mark.parametrize(("version", "independent"), [(2, False), (3, False), (3, True)])
def test_an_older_format_does_without_the_step(certified, version, independent):
    _, written, steps = certified(families.gnp(60, 0.5, 0), [7] * 60, independent, version)
    assert written <= version
    assert not any("unit" in step for step in steps)


def test_a_part_with_equal_weights_keeps_a_proof_in_format_2(certified):
    graph = join(families.gnp(60, 0.5, 0), families.gnp(60, 0.5, 1))
    assert certified(graph, [2] * 60 + [3] * 60)[1] == 2


def test_a_bound_in_weights_is_rounded_up_to_a_size(tmp_path):
    """Another search may note it meanwhile, and its proof does not hold for 14."""
    with ProofWriter(families.cycle(5), np.full(5, 7), tmp_path / "proof") as writer:
        sizes = writer.record.by_size(7)
        writer.record.note(15, b"")
        assert sizes.bound == 3
        sizes.note(2, b"")
        assert writer.record.bound == 14


@pytest.mark.parametrize("formal", [[], pytest.param(["--formal"], marks=needs_ocaml)])
@pytest.mark.parametrize(("weight", "is_one"), [(1, True), (0.5, True), (7, False), (2.5, False)])
@pytest.mark.parametrize("kind", KINDS)
def test_solve_certify_and_check(cli, saved, tmp_path, kind, weight, is_one, formal):
    graph, table = "gnp:40,0.4", saved("".join(f"{v} {weight}\n" for v in range(40)), "weights")
    asked, paths = [*KINDS[kind], "--weights", table, "--json"], (tmp_path / "p", tmp_path / "q")
    solved = json.loads(cli("solve", graph, "--certificate", paths[0], *asked).out)
    answer = saved(json.dumps(solved["clique"]), "answer")
    assert cli("certify", graph, "--clique", answer, "-o", paths[1], *asked).status == 0
    for path in paths:
        assert records_in(path)[0]["version"] == ((2 if kind == "clique" else 3) if is_one else 4)
        checked = json.loads(cli("check", graph, path, *asked, *formal).out)
        assert (checked["valid"], checked["weight"]) == (True, weight * len(solved["clique"]))


@pytest.fixture
def proved_for_sevens(cli, tmp_path):
    """A DIMACS file in which every vertex weighs 7, and a certificate for it in format 4."""

    def proved(kind):
        text, path = tmp_path / "graph.clq", tmp_path / "proof"
        proved_checker.write_dimacs(families.gnp(40, 0.4, 0), [7] * 40, text)
        assert cli("solve", text, "--weighted", *KINDS[kind], "--certificate", path).status == 0
        assert records_in(path)[1] == {"unit": 7}
        return text, path

    return proved


@needs_ocaml
@pytest.mark.parametrize("kind", KINDS)
def test_the_proved_checker_takes_equal_weights(proved_for_sevens, tmp_path, kind):
    text, path = proved_for_sevens(kind)
    command = [ocaml.program_in(tmp_path), text, path]
    assert subprocess.run(command, capture_output=True).returncode == 0
    text.write_text(text.read_text().replace("n 40 7", "n 40 8"))
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stdout[:7]) == (1, "line 2:")


@pytest.mark.parametrize("kind", KINDS)
def test_veripb_gets_another_proof(cli, proved_for_sevens, tmp_path, kind):
    asked = "--weighted", *KINDS[kind], "--veripb", tmp_path / "out"
    status, _, err = cli("check", *proved_for_sevens(kind), *asked)
    assert (status, "no translation" in err, (tmp_path / "out.pbp").exists()) == (0, True, True)
