"""Solvers made from the user's bound, in the API and in each command."""

import csv
import json
import sys

import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquebound
from cliquebound import InputError, UnsoundBound, audit, branch_and_bound, hardness, max_clique
from cliquebound.properties import laws, strategies
from cliquebound.reference import first_fit, optimal_colouring
from cliquebound.reference.framework.events import Improved
from cliquebound.reference.framework.own_bound import BRANCHINGS
from cliquebound.text import latex_table

IDEA = """
from cliquebound import branch_and_bound, solver
from cliquebound.reference import first_fit
from cliquebound.reference.framework.events import Improved
def colours(graph): return len(first_fit(graph))
mine, low, crash = map(branch_and_bound, (colours, lambda g: 2, lambda g: 1 / 0))
@solver
def lazy(graph): yield Improved([0])
"""


def colours(graph):
    return len(first_fit(graph))


@pytest.fixture
def idea(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "idea.py").write_text(IDEA)
    return tmp_path / "idea.py"


@given(
    strategies.small_graphs(),
    st.sampled_from([*BRANCHINGS, min]),
    st.sampled_from(["greedy", "none"]),
)
def test_a_sound_bound_gives_a_maximum_clique(graph, branching, clique):
    mine = branch_and_bound(colours, branching=branching, clique=clique)
    laws.is_maximum(graph, max_clique(graph, mine))


def test_a_users_solver_goes_wherever_a_name_does():
    mine = branch_and_bound(lambda g: max(networkx.greedy_color(g).values()) + 1.5, name="auto")
    assert cliquebound.min_vertex_cover("cycle:7", mine, ordering="input").size == 4
    result = max_clique("c5:3", mine)
    assert (result.algorithm, result.nodes >= 2**3) == ("auto", True)
    assert sum(step["event"] == "call" for step in cliquebound.trace("c5:3", mine)) == result.nodes
    assert not max_clique("c5:30", mine, time_limit=0.05).optimal


def test_an_unsound_bound_is_shown_on_a_smallest_graph():
    mine = branch_and_bound(lambda graph: min(len(graph), 3))
    assert (audit(mine).fault.graph.order, audit(mine).fault.graph.size) == (4, 6)
    with pytest.raises(UnsoundBound, match="of 4 vertices"):
        max_clique("complete:9", mine)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: colours, "branch_and_bound"),
        (lambda: branch_and_bound(lambda graph: None), "must return a number"),
        (lambda: branch_and_bound(len, branching=lambda graph: 99), "no candidate"),
        (lambda: cliquebound.solver(lambda graph: [0]), "must yield"),
        (lambda: cliquebound.solver(lambda graph: (Improved([0, 2]) for _ in "x")), "no clique"),
        (lambda: "idea.py:mine", "unknown algorithm"),
    ],
)
def test_mistakes_get_messages_that_name_them(idea, make, cause):
    with pytest.raises(InputError, match=cause):
        max_clique("cycle:5", make())


def test_hardness_says_whether_the_lower_bound_follows():
    exact = hardness("c5:1", lambda graph: len(optimal_colouring(graph)))
    assert (exact.leaves, exact.follows, "only sampled" in str(exact)) == (2, True, True)
    padded, low = hardness("c5:1", lambda graph: len(graph) + 1), hardness("c5:1", lambda graph: 2)
    assert (padded.sound, padded.superadditive, padded.follows) == (True, False, False)
    assert (low.sound, low.follows) == (False, False)


def test_the_commands_take_a_file(cli, idea):
    assert json.loads(cli("solve", "c5:2", "-a", "idea.py:mine", "--json").out)["size"] == 4
    assert "call 1 ends" in cli("trace", "c5:1", "--algorithm", "idea.py:mine").out
    assert "leaves 2" in cli("hardness", "c5:1", "--bound", "idea.py:colours").out
    assert cli("audit", "--algorithm", "idea.py:low").status == 1
    for name, cause in ("crash", "line 6: ZeroDivisionError"), ("other", "defines no 'other'"):
        status, _, err = cli("solve", "c5:2", "--algorithm", f"idea.py:{name}")
        assert (status, cause in err) == (2, True), err


def test_a_sweep_searches_an_edited_file_again(cli, idea):
    def nodes(*more):
        out = cli("sweep", "-a", "idea.py:mine", "--max-q", 2, "--json", "--jobs", 1, *more).out
        return [cell["nodes"] for cell in json.loads(out)]

    before = nodes()
    idea.write_text(IDEA.replace("len(first_fit(graph))", "len(graph)"))
    assert before < nodes() == nodes("--stored")


def test_a_comparison_writes_its_files_and_resumes(cli, idea, tmp_path):
    (folder := tmp_path / "=a_b&c").mkdir()
    (folder / "t.edges").write_text("a b\nb c\na c\n")
    size = "import sys, cliquebound as c; print(c.max_clique(sys.argv[1]).size)"
    program = f'prog={sys.executable} -c "{size}" {{}}'
    command = [
        "compare",
        "c5:1..2",
        folder.name,
        "-a",
        "idea.py:mine",
        "fomin",
        "--command",
        program,
    ]
    status, out, err = cli(*command, "--json", "--time-limit", 120)
    assert (status, [cell["size"] for cell in json.loads(out)]) == (
        0,
        [2, 2, 2, 4, 4, 4, 3, 3, 3],
    ), err
    assert cli(*command, "--json", "--time-limit", 120).out == out
    results = tmp_path / "compare-results"
    assert (
        list(csv.reader((results / "comparison.csv").read_text().splitlines()))[-1][0][:2] == "'="
    )
    assert r"=a\_b\&c" in (results / "comparison.tex").read_text()
    assert all((results / f"{plot}.png").stat().st_size > 5000 for plot in ("cactus", "growth"))


def test_a_comparison_fails_if_answers_disagree_but_not_at_a_time_limit(cli, idea):
    status, _, err = cli("compare", "complete:3", "-a", "fomin,idea.py:lazy", "-a", "idea.py:low")
    assert (status, "lazy says at most 1" in err, "unsound" in err) == (1, True, True)
    status, out, _ = cli("compare", "c5:20", "-a", "zykov", "fomin", "--time-limit", 1, "--json")
    assert (status, json.loads(out)[0]["optimal"]) == (0, False)


@pytest.mark.parametrize(
    ("solvers", "cause"),
    [([], "no solver was given"), (["-a", "mcq", "--command", "mcq=cat {}"], "named 'mcq'")],
)
def test_a_comparison_needs_solvers_with_names_of_their_own(cli, solvers, cause):
    status, _, err = cli("compare", "c5:1", *solvers)
    assert (status, cause in err) == (2, True), err


def test_text_stays_text_in_latex():
    assert r"\textbackslash{}input\{x\} & \ensuremath{\$}\% \\" in latex_table(
        [["a", "b"], [r"\input{x}", "$%"]]
    )
