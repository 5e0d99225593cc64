"""Each exercise takes a right answer, and says what is amiss with wrong ones."""

import json
import re
import sys
from itertools import combinations

import networkx as nx
import pytest

from cliquebound import InputError, max_clique
from cliquebound.exercises import EXERCISES, calling, check, task
from cliquebound.graphs import join
from cliquebound.reference import first_fit, omega
from cliquebound.reference.basics.adjacency import (
    induced,
    is_clique,
    join_parts,
    neighbourhood,
    without,
)
from cliquebound.reference.basics.greedy_clique import greedy_clique
from cliquebound.reference.basics.orderings import degeneracy_order, singletons_last
from support import ROOT, run_python

C5 = [(v, (v + 1) % 5) for v in range(5)]
HARD = nx.complement(
    nx.Graph([(0, 4), (0, 6), (1, 5), (1, 7), (2, 6), (2, 7), (2, 8), (4, 7), (4, 8), (5, 8)])
)


def crown(pairs):
    return [(2 * i, 2 * j + 1) for i in range(pairs) for j in range(pairs) if i != j]


def least_free_colour(graph, looked_at=None):
    colour = {}
    for v in graph:
        seen = {colour.get(u) for u in sorted(graph[v])[:looked_at]}
        colour[v] = min(set(range(len(graph))) - seen)
    return colour


def search(graph, bound=lambda graph: len(first_fit(graph)), margin=0):
    best = []

    def extend(clique, left):
        nonlocal best
        best = max(best, clique, key=len)
        while left and len(clique) + bound(left) > len(best) + margin * bool(best):
            v = next(reversed(left))
            extend([*clique, v], neighbourhood(left, v))
            left = without(left, v)

    extend([], graph)
    return best


def small_classes_last(graph):
    return [v for members in sorted(first_fit(graph), key=len, reverse=True) for v in members]


def by_parts(graph):
    parts = [induced(graph, part) for part in join_parts(graph)]
    return sum(len(search(part) if len(part) <= 5 else first_fit(part)) for part in parts)


def by_conflicts(graph, may_share=False):
    """One less for each three classes that hold no triangle."""
    classes, used, saved = first_fit(graph), set(), 0
    for i, (v, *others) in enumerate(classes):
        if others or i in used:
            continue
        near = {j: graph[v].intersection(members) for j, members in enumerate(classes) if j != i}
        few = [j for j in near if len(near[j]) <= 1 and j not in used]
        for j, k in combinations(few, 2):
            if not any(graph[u] & near[k] for u in near[j]):
                used |= {i} if may_share else {i, j, k}
                saved += 1
                break
    return len(classes) - saved


def by_degrees(graph):
    """Takes any graph with the degrees of C(5,q) for it, once the small graphs are past."""
    if len(graph) > 24 and all(len(others) == len(graph) - 3 for others in graph.values()):
        return 2 * len(graph) // 5
    return by_parts(graph)


def only_whole_cycles(graph):
    return by_parts(graph) if all(len(part) == 5 for part in join_parts(graph)) else len(graph)


def weak_on_paths(graph):
    """Splits joins and knows a five-cycle, but leaves the other parts to first-fit."""
    parts = [induced(graph, part) for part in join_parts(graph)]
    return sum(len(search(part) if len(part) == 5 else first_fit(part)) for part in parts)


def only_small_or_whole(graph):
    return by_parts(graph) if len(graph) <= 5 else only_whole_cycles(graph)


def endless(graph):
    while True:
        try:
            len(graph)
        except Exception:
            continue


RIGHT = [
    (1, join("c5:2", "complete:1")),
    (2, least_free_colour),
    (3, crown(5)),
    (3, nx.Graph(crown(5)[::-1])),
    (4, [*C5, (0, "roof"), (1, "roof")]),
    (5, search),
    (6, small_classes_last),
    (7, by_parts),
    (7, by_conflicts),
    (8, HARD),
]
WRONG = [
    (1, "c5:2", "omega = 4.*The gap is right"),
    (1, "complete:5", "chi = 5.*Its gap is 0"),
    (1, "complete:7", "omega = 7"),
    (1, "c5:30", "150 vertices, and may have 12"),
    (1, ..., "The answer is a graph"),
    (1, [], "no vertices"),
    (2, lambda graph: [list(graph)], "improper: 0 and 1.*2 vertices and 1 edge, 0-1"),
    (2, lambda graph: [[v] for v in graph], "makes 2 classes.*2 vertices and 0 edges"),
    (2, lambda graph: least_free_colour(graph, looked_at=6), "improper.* 8 vertices"),
    (2, lambda graph: [], "leaves out vertex 0.*1 vertex and"),
    (2, lambda graph: None, "return missing"),
    (2, lambda graph: graph.nodes, r"AttributeError in line \d+ of <lambda>.*is a dictionary"),
    (2, lambda: [], "TypeError"),
    (2, lambda graph: max(graph) * 0 or least_free_colour(graph), "ValueError.*0 vertices"),
    (2, endless, "never end"),
    (2, lambda graph: sys.exit(0), r"calls sys.exit in line \d+ of <lambda>"),
    (2, lambda graph: (sys.exit() for _ in graph), "calls sys.exit"),
    (2, "dsatur", "is a function"),
    (2, first_fit, "calls cliquebound.reference.basics.colourings"),
    (2, lambda graph: nx.greedy_color(nx.Graph(graph)), "calls networkx"),
    (3, "complete:5", "odd cycle"),
    (3, crown(4), "makes 4 classes"),
    (3, crown(6), "may have 10"),
    (3, [(u // 2, 5 + v // 2) for u, v in crown(5)], "makes 2 classes"),
    (3, [("a", 1)], "must be integers"),
    (4, "cycle:6", "no five-cycle"),
    (4, [*C5, (0, 2), (0, 5)], "no five-cycle"),
    (4, C5, "rule holds here"),
    (4, [*C5, *((v, 5) for v in range(5))], "chi - 1 is 3, and omega is 3"),
    (4, [*C5, (5, 6), (6, 7), (5, 7)], "with fewer"),
    (5, greedy_clique, "larger clique.*3 vertices and 1 edge"),
    (5, lambda graph: search(graph, margin=1), "larger clique"),
    (5, list, "no clique: 0 and 1"),
    (5, lambda graph: search(graph) * 2, "more than once"),
    (5, lambda graph: len(search(graph)), "not vertices"),
    (5, lambda graph: max_clique(graph).clique, "calls cliquebound.api"),
    (5, lambda graph: max(nx.find_cliques(nx.Graph(graph)), key=len), "calls networkx"),
    (6, sorted, r"14 calls, not 4.*C\(5,2\)"),
    (6, lambda graph: sorted(graph, key=lambda v: v % 5), "numbered at random"),
    (6, lambda graph: small_classes_last(graph)[::-1], "calls, not"),
    (6, lambda graph: [0], "leaves out vertex 1"),
    (6, singletons_last, "calls cliquebound.reference.basics.orderings"),
    (6, degeneracy_order, "calls cliquebound.reference.basics.orderings"),
    (7, lambda graph: len(first_fit(graph)), r"returns 3, and omega is 2.*no join.*C\(5,1\)"),
    (7, lambda graph: -(-2 * len(graph) // 5), "would then miss.*2 vertices"),
    (7, lambda graph: by_conflicts(graph, may_share=True), "would then miss"),
    (7, by_degrees, "would then miss"),
    (7, only_whole_cycles, "less some vertices"),
    (7, weak_on_paths, "returns 3, and omega is 2. What is left of one five-cycle is a path"),
    (7, only_small_or_whole, r"exact on each such part.*C\(5,2\) less"),
    (7, lambda graph: len(search(graph) if len(graph) <= 5 else first_fit(graph)), "join apart"),
    (7, first_fit, "not an integer"),
    (7, omega, "calls cliquebound.reference.basics.definitions"),
    (8, "c5:1", "g is only 2"),
    (8, "circulant:9,2,3,4", "g is only 2"),
    (8, "c5:2", "may have 9"),
    (8, "complete:9", "needs a gap"),
    (8, "h13:1", "may have 9"),
]


@pytest.mark.parametrize(("number", "answer"), RIGHT)
def test_a_right_answer_passes(number, answer):
    feedback = check(number, answer)
    assert feedback, feedback
    assert repr(feedback).startswith("Passed. ")


@pytest.mark.parametrize(("number", "answer", "message"), WRONG)
def test_a_wrong_answer_is_told_why(number, answer, message):
    earlier = sys.gettrace()
    feedback = check(number, answer)
    assert not feedback
    assert re.search(message, feedback.message), feedback
    assert sys.gettrace() is earlier


@pytest.mark.slow
def test_a_right_answer_by_brute_force_is_too_slow():
    assert "Cut a branch" in check(5, lambda graph: search(graph, bound=len)).message
    assert "cost less" in check(7, lambda graph: len(search(graph))).message


def test_an_exit_among_the_edges_is_caught():
    assert "calls sys.exit" in check(1, (sys.exit() for _ in range(1))).message


def test_calls_that_are_each_within_the_limit_are_limited_together(monkeypatch):
    monkeypatch.setattr(calling, "MOST_STEPS_IN_ALL", 10_000)
    assert "10,000 lines in all its calls" in check(2, least_free_colour).message


def test_a_fault_is_kept_if_the_steps_run_out_while_it_is_shrunk(monkeypatch):
    def colour(graph):
        for _ in range(1000 * bool(wrong_on)):
            pass
        if len(graph) == 3:
            wrong_on.append(graph)
            return []
        return least_free_colour(graph)

    wrong_on = []
    monkeypatch.setattr(calling, "MOST_STEPS_IN_ALL", 1000)
    assert re.search("leaves out.* 3 vertices", check(2, colour).message)


def test_the_skeleton_passes_after_both_its_steps():
    def feedback_on(code):
        exec(code, names := {"colour": least_free_colour, "induced": induced})
        return check(5, names["solve"])

    page = (ROOT / "docs" / "exercises.md").read_text()
    skeleton = re.search(r"^def solve.*?(?=```)", page, re.S | re.M)[0]
    cells = json.loads((ROOT / "docs" / "first-hour.ipynb").read_text())["cells"]
    assert any(skeleton in "".join(cell["source"]) for cell in cells)
    assert "larger clique" in feedback_on(skeleton).message
    right = re.sub("# Step 1.*", "best = max(best, clique, key=len)", skeleton)
    assert "Cut a branch" in feedback_on(right).message
    colours = "len(set(colour(induced(graph, candidates)).values()))"
    assert feedback_on(
        re.sub("# Step 2.*", f"if len(clique) + {colours} <= len(best): return", right)
    )


def test_each_exercise_has_its_answers_and_its_row_in_the_manual():
    page = (ROOT / "docs" / "exercises.md").read_text()
    for number in EXERCISES:
        assert number in dict(RIGHT)
        assert sum(number == wrong[0] for wrong in WRONG) >= 4
        assert f"| {number} | {task(number).title} |" in page


def test_the_counterexample_shows_the_fault_again():
    graph = check(5, greedy_clique).graph
    assert is_clique(graph, greedy_clique(graph))
    assert len(greedy_clique(graph)) < omega(graph)


def test_an_import_is_not_barred_and_costs_no_steps():
    code = """
from cliquebound.exercises import check
def colour(graph):
    import cliquebound.api, sympy
    return [list(graph)]
print(check(2, colour))
"""
    assert "improper" in run_python(code).stdout


@pytest.mark.parametrize("number", [0, 9, "1", [1], search])
def test_an_unknown_exercise_is_refused(number):
    with pytest.raises(InputError, match="numbered 1 to 8"):
        check(number, "c5:1")
