"""Certificates that a target cannot be reached, and those with required vertices."""

import json
import math
import shutil
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from cliquebound import (
    Graph,
    InputError,
    InvalidCertificate,
    NotMaximum,
    as_graph,
    check_certificate,
    max_clique,
    write_certificate,
)
from cliquebound.certificates.proving import Unprovable
from cliquebound.proofs.certificates import checker

needs_ocaml = pytest.mark.skipif(not shutil.which("ocamlopt"), reason="OCaml is not installed")
quickly = settings(
    max_examples=150,
    derandomize=True,
    deadline=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
WEIGHTS = [
    st.integers(-2, 9),
    st.just(7),
    st.sampled_from([0.1, 0.2, 0.3, 2.5, 1e-30]),
    st.sampled_from([1, 2**70, 2**70 + 1]),
]


@st.composite
def cases(draw):
    """A graph, the keywords of a problem, and all of its answers with their exact values."""
    order = draw(st.integers(1, 7))
    edges = {pair for pair in combinations(range(order), 2) if draw(st.booleans())}
    kind = draw(st.sampled_from([None, *WEIGHTS]))
    weight = None if kind is None else [draw(kind) for _ in range(order)]
    problem = draw(st.sampled_from(["clique", "independent set", "cover"]))
    loops = draw(st.sets(st.integers(0, order - 1), max_size=1))
    answers = {}
    for size in range(order + 1):
        for members in combinations(range(order), size):
            pairs = combinations(members, 2)
            if loops.isdisjoint(members) and all(
                (p in edges) == (problem == "clique") for p in pairs
            ):
                answer = frozenset(range(order)) - {*members} if problem == "cover" else members
                answers[frozenset(answer)] = sum(
                    Fraction(weight[v] if weight else 1) for v in answer
                )
    graph = Graph.from_edges(order, [*edges, *((v, v) for v in loops)])
    return graph, {"weight": weight, "problem": problem, "loops": True}, answers


def some_of_an_answer(data, answers):
    answer = data.draw(st.sampled_from(list(answers)))
    return [v for v in sorted(answer) if data.draw(st.booleans())]


def best_of(answers, required, asked):
    best = min if asked["problem"] == "cover" else max
    return best((answer for answer in answers if answer >= {*required}), key=answers.get)


def forge(path, **changes):
    header, *steps = path.read_text().splitlines()
    header = json.loads(header)
    header["question"] |= changes
    forged = path.with_name("forged")
    forged.write_text("\n".join([json.dumps(header), *steps]))
    return forged


@quickly
@given(cases(), st.data(), st.sampled_from([2, 3, 4]))
def test_just_the_targets_beyond_the_optimum_are_ruled_out(tmp_path, case, data, version):
    (graph, asked, answers), path = case, tmp_path / "p"
    required = some_of_an_answer(data, answers)
    asked = asked | {"containing": required}
    optimum = answers[best_of(answers, required, asked)]
    key, sign = ("at_most", -1) if asked["problem"] == "cover" else ("at_least", 1)
    is_float = bool(asked["weight"]) and isinstance(asked["weight"][0], float)
    reached = float(optimum) if is_float else int(optimum)
    is_huge = bool(asked["weight"]) and max(asked["weight"]) > 2**62
    with pytest.raises((NotMaximum, Unprovable) if is_huge else NotMaximum) as refusal:
        write_certificate(graph, None, path, version=version, **asked, **{key: reached})
    if refusal.type is NotMaximum:
        assert type(reached)(answers[frozenset(refusal.value.better)]) == reached

    margin = data.draw(st.sampled_from([1, 3, 100])) << 20 * is_huge
    beyond = {key: reached + sign * margin}
    assert write_certificate(graph, None, path, version=version, **asked, **beyond)
    assert check_certificate(graph, path, **asked, **beyond) is None
    with pytest.raises(InvalidCertificate, match="proves no optimum"):
        check_certificate(graph, path, **asked)
    with pytest.raises(InvalidCertificate, match="does not rule out"):
        check_certificate(graph, path, **asked, **{key: reached})
    with pytest.raises(InvalidCertificate, match="does not rule out"):
        check_certificate(graph, forge(path, **{key: str(reached)}), **asked, **beyond)

    # Under other required vertices, the proof may pass only if its claim is true of those too.
    others = some_of_an_answer(data, answers)
    if sign * answers[best_of(answers, others, asked)] >= sign * beyond[key]:
        forged = forge(path, containing=others)
        with pytest.raises(InvalidCertificate):
            check_certificate(graph, forged, **asked | {"containing": others}, **beyond)


@quickly
@given(cases(), st.data(), st.sampled_from([2, 4]))
def test_the_best_answer_with_required_vertices_is_proved(tmp_path, case, data, version):
    (graph, asked, answers), path = case, tmp_path / "p"
    required, others = some_of_an_answer(data, answers), some_of_an_answer(data, answers)
    best = best_of(answers, required, asked)
    try:
        assert write_certificate(graph, best, path, version=version, containing=required, **asked)
    except Unprovable:
        assert asked["problem"] == "cover"
        return
    assert set(check_certificate(graph, path, containing=required, **asked)) == best
    if not required:
        return
    with pytest.raises(InvalidCertificate, match="give --containing"):
        check_certificate(graph, path, **asked)
    try:
        found = check_certificate(graph, forge(path, containing=others), containing=others, **asked)
    except InvalidCertificate:
        return
    assert {*found} >= {*others}
    assert math.isclose(answers[frozenset(found)], answers[best_of(answers, others, asked)])


@pytest.mark.parametrize("formal", [[], pytest.param(["--formal"], marks=needs_ocaml)])
@pytest.mark.parametrize(
    ("problem", "target", "said"),
    [
        ([], ["--at-least", 3], "no clique has a size of at least 3"),
        (["--complement"], ["--at-least", 4], "no independent set has a size of at least 4"),
        (["--cover"], ["--at-most", 3], "no vertex cover has a size of at most 3"),
        (
            ["--cover", "--containing", "0,1,2"],
            ["--at-most", 4],
            "among those that contain 0 1 2, no vertex cover has a size of at most 4",
        ),
    ],
)
def test_solve_certifies_an_unreachable_target(cli, tmp_path, problem, target, said, formal):
    cli("solve", "cycle:7", *problem, *target, "--certificate", tmp_path / "p")
    check = "check", "cycle:7", tmp_path / "p", *problem, *formal
    assert cli(*check)[:2] == (0, f"valid: {said}\n")
    shown = json.loads(cli(*check, *target, "--json").out)
    assert shown.pop("containing", None) == ([0, 1, 2] if "--containing" in problem else None)
    assert shown == {"valid": True, "reached": False, target[0][2:].replace("-", "_"): target[1]}


@pytest.mark.parametrize("formal", [[], pytest.param(["--formal"], marks=needs_ocaml)])
def test_solve_and_certify_take_required_vertices(cli, saved, tmp_path, formal):
    graph, path = saved("a b\nb c\na c\nc d\n"), tmp_path / "p"
    for command in (["solve", "--certificate"], ["certify", "--clique", saved("c d", "set"), "-o"]):
        cli(command[0], graph, "--containing", "d", *command[1:], path)
        out = cli("check", graph, path, "--containing", "d", *formal).out
        assert out == "valid: among those that contain d, a maximum clique has 2 vertices: c d\n"
        assert cli("check", graph, path, *formal).status == 1
        path.unlink()


@needs_ocaml
@pytest.mark.parametrize("problem", ["clique", "independent set"])
@pytest.mark.parametrize("target", [1.0, 100])
def test_the_proved_checker_takes_rounded_weights(tmp_path, problem, target):
    asked = {"weight": [0.4999, 0.4999, 0.4999, 0.4999, 1e-30], "problem": problem}
    assert write_certificate("cycle:5", None, tmp_path / "p", at_least=target, **asked)
    assert not check_certificate("cycle:5", tmp_path / "p", at_least=target, formal=True, **asked)


def test_a_second_search_certifies_a_target_that_another_algorithm_ruled_out(cli, tmp_path):
    cli("solve", "c5:2", "-a", "mcq", "--at-least", 5, "--certificate", tmp_path / "p")
    assert "no clique has a size of at least 5" in cli("check", "c5:2", tmp_path / "p").out


def test_the_default_solver_searches_only_once(cli, tmp_path, monkeypatch):
    monkeypatch.delattr("cliquebound.certificates.proving._search_with_log")
    cli("solve", "gnp:70,0.15", "--complement", "--at-least", 26, "--certificate", tmp_path / "p")
    assert cli("check", "gnp:70,0.15", tmp_path / "p", "--complement").status == 0


def test_a_reached_target_needs_no_certificate(cli, tmp_path):
    status, _, err = cli("solve", "c5:2", "--at-least", 4, "--certificate", tmp_path / "p")
    assert (status, "the target is reached" in err, list(tmp_path.iterdir())) == (0, True, [])


def test_a_far_target_costs_no_proof_of_the_optimum(tmp_path):
    graph, path = as_graph("gnp:300,0.9"), tmp_path / "p"
    assert write_certificate(graph, max_clique(graph, at_least=150), path, 20, at_least=150)
    assert len(path.read_text().splitlines()) < 10
    assert not write_certificate(graph, None, tmp_path / "q", 0, at_least=55)


def test_a_proof_of_the_optimum_serves_for_what_follows_from_it(tmp_path):
    path = tmp_path / "p"
    write_certificate("cycle:5", [0, 1], path)
    assert check_certificate("cycle:5", path, at_least=3) is None
    assert check_certificate("cycle:5", path, containing=[1]) == [0, 1]
    for asked in ({"at_least": 2}, {"containing": [3]}):
        with pytest.raises(InvalidCertificate):
            check_certificate("cycle:5", path, **asked)


def test_a_target_within_the_rounding_is_not_ruled_out(tmp_path):
    asked = {"weight": [2**70, 1, 5], "at_least": 2**70 + 2}
    with pytest.raises(Unprovable):
        write_certificate(Graph.from_edges(3, [(0, 1)]), None, tmp_path / "p", **asked)


@pytest.mark.parametrize(
    "changes",
    [
        {"bound": 1, "at_least": "2"},
        {"bound": 2**63},
        {"at_least": "nan"},
        {"at_least": "1/0"},
        {"at_least": 3},
        {"at_most": "1"},
        {"containing": [9]},
    ],
)
def test_a_damaged_goal_is_invalid(cli, tmp_path, changes):
    write_certificate("cycle:5", None, tmp_path / "p", at_least=3)
    assert cli("check", "cycle:5", forge(tmp_path / "p", **changes)).status == 1


def test_a_checker_that_knows_no_goals_refuses_the_file(tmp_path):
    """The required vertex has a loop, so the steps are those for the unrestricted cover."""
    graph, path = Graph.from_edges(3, [(0, 1), (2, 2)]), tmp_path / "p"
    write_certificate(graph, [0, 2], path, problem="cover", containing=[2])
    with pytest.raises(InvalidCertificate, match="another graph"):
        checker.check(graph.induced([0, 1]), path.read_bytes().splitlines())


def test_bad_requests_are_refused(cli, tmp_path):
    path = tmp_path / "p"
    with pytest.raises(InputError, match="give at_least="):
        write_certificate("cycle:5", None, path, at_most=3)
    with pytest.raises(NotMaximum, match="lacks the vertex 3"):
        write_certificate("cycle:5", [0, 1], path, containing=[3])
    write_certificate("cycle:5", None, path, at_least=3)
    status, _, err = cli("check", "cycle:5", path, "--veripb", tmp_path / "out")
    assert (status, "--veripb exports only" in err, list(tmp_path.iterdir())) == (2, True, [path])
