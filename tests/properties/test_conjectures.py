"""The language of propositions, the search for counterexamples, and families of joins."""

import json
import random
import signal
from fractions import Fraction

import networkx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound import Graph, InputError, Interrupted, counterexample, proposition, reference
from cliquebound.graphs import families
from cliquebound.graphs.formats import graph6
from cliquebound.properties import laws, strategies
from cliquebound.properties.conjectures import all_graphs, annealing, catalogue, enumeration
from cliquebound.properties.conjectures.conjecture import Conjecture
from cliquebound.properties.conjectures.joins import JOIN_FORMULAS, Copies, decide
from cliquebound.properties.conjectures.named_graphs import named_graphs
from cliquebound.properties.conjectures.parser import Statement
from cliquebound.properties.conjectures.terms import Scope
from cliquebound.properties.invariants import PAPERS_NUMBERS, Invariants
from cliquebound.properties.invariants.arithmetic import EXACT
from cliquebound.properties.invariants.spectra import Spectrum
from cliquebound.properties.sampling import draw_examples

C5 = families.c5(1)
needs_nauty = pytest.mark.skipif(not all_graphs.has_nauty(), reason="needs nauty")


def test_the_counterexample_that_is_shown_refutes_the_statement(cli):
    status, out, _ = cli("conjecture", "alpha != 2 or 5 * gap <= n", "--json", "--all-up-to", 6)
    found = json.loads(out)["counterexample"]
    graph = graph6.from_text(found["graph6"])
    assert (status, graph.edges().tolist(), found["smallest"]) == (1, found["edges"], False)
    assert reference.alpha(graph) == 2
    gap = reference.chi(graph) - reference.omega(graph)
    assert found["sides"] == {"alpha": "2", "5 * gap": str(5 * gap), "n": str(graph.order)}
    assert 5 * gap > graph.order <= 13


@pytest.mark.parametrize(
    ("claim", "order"),
    [("gap == 0", 5), ("omega > 2 or chi < 4", 11), ("alpha < 20", 20), ("m / (n - 1) <= n", None)],
)
def test_the_smallest_counterexample_is_found(claim, order):
    found = counterexample(claim, all_up_to=6, steps=200, max_vertices=26)
    assert (found and found.order) == order


def test_the_catalogue_refutes_what_no_small_graph_does():
    claim = "chi <= max(omega, max_degree - 1)"
    found = counterexample(claim, given="max_degree >= 8", all_up_to=5, steps=0, max_vertices=30)
    assert (found.order, found.degrees().max(), reference.omega(found)) == (15, 8, 6)


def test_the_local_search_refutes_what_the_catalogue_does_not_hold(monkeypatch):
    monkeypatch.setattr(catalogue, "SERIES", {})
    monkeypatch.setattr(enumeration, "SPECIAL_CLASSES", {})
    claim = proposition("spectrum[0] + matching >= sqrt(n - 1) + 1", given="tree and n >= 3")
    reports = [claim.check(all_up_to=5, steps=60_000, seed=1) for _ in range(2)]
    assert reports[0].origin.startswith("a local search")
    assert reports[0].tried == reports[1].tried
    tree = reports[0].counterexample.graph.to_networkx()
    index = max(np.linalg.eigvalsh(networkx.to_numpy_array(tree)))
    assert networkx.is_tree(tree)
    assert index + len(networkx.max_weight_matching(tree)) < (len(tree) - 1) ** 0.5 + 1


def test_every_recipe_and_every_move_gives_a_simple_graph():
    def is_simple(matrix):
        return matrix.dtype == bool and (matrix == matrix.T).all() and not matrix.diagonal().any()

    for series in catalogue.SERIES:
        recipes = (recipe for recipe in series(range(2, 41)) if recipe.order <= 40)
        for _, recipe in zip(range(300), recipes, strict=False):
            assert len(graph := recipe.build()) == recipe.order, recipe.name
            assert is_simple(graph), recipe.name
    rng, graph = random.Random(0), families.gnp(9, 0.4).matrix()
    all_moves = [*annealing.KEEPING_THE_ORDER, *annealing.GROWING, *annealing.SHRINKING]
    for move in (all_moves + annealing.symmetric_moves(9, rng)) * 30:
        assert (moved := move(graph, rng)) is None or is_simple(moved)
    assert (graph == families.gnp(9, 0.4).matrix()).all()


@pytest.mark.parametrize(
    ("name", "facts"),
    [
        ("Brinkmann", "n == 21 and regular and max_degree == 4 and girth == 5 and chi == 4"),
        ("Coxeter", "n == 28 and regular and max_degree == 3 and girth == 7"),
        ("McGee", "n == 24 and regular and girth == 7"),
        ("Schläfli", "n == 27 and regular and max_degree == 16 and spectrum[1] == 4"),
        ("Shrikhande", "n == 16 and regular and max_degree == 6 and omega == 3"),
    ],
)
def test_a_named_graph_is_what_its_name_says(name, facts):
    assert proposition(facts)(named_graphs()[f"the {name} graph"])


def test_a_tie_is_no_counterexample_and_a_tiny_excess_is_one():
    report = proposition("chi <= 1 + spectrum[0]").check(max_vertices=6)
    assert (report.verdict, report.met, report.skipped) == ("not refuted", 208, {})
    found = counterexample("chi <= 1 + spectrum[0] - 1 / 10**30", given="n > 4 and not complete")
    assert found.order == 5


def test_wrong_estimates_never_refute(monkeypatch):
    monkeypatch.setattr(Spectrum, "estimates", [0])
    assert counterexample("chi <= 1 + spectrum[0]", max_vertices=5) is None


def test_bounds_on_chi_are_enough_to_refute():
    report = proposition("chi <= 8").check(graphs=["gnp:150,0.5"], time_limit=5)
    assert report.verdict == "false"


def test_a_pair_is_reported_with_its_second_graph(cli):
    status, out, _ = cli("conjecture", "alpha(strong(G, H)) == alpha(G) * alpha(H)", "--json")
    found = json.loads(out)["counterexample"]
    pair = [graph6.from_text(one["graph6"]).to_networkx() for one in (found, found["second"])]
    assert (status, reference.alpha(networkx.strong_product(*pair))) == (1, 5)
    assert (found["alpha"], found["second"]["alpha"]) == (2, 2)


def test_a_hypothesis_that_nothing_meets_is_vacuous(cli):
    arguments = "conjecture", "n < 0", "--given", "chi < omega", "--max-vertices", 5
    status, out, _ = cli(*arguments, "--json")
    report = json.loads(out)
    assert (status, report["verdict"], report["met_hypothesis"]) == (0, "vacuous", 0)
    assert cli(*arguments).out.startswith("Vacuous")


def test_a_hypothesis_on_g_does_not_confine_h():
    assert [graph.order for graph in counterexample("n(H) < 4", given="n <= 2")] == [1, 4]


def test_a_vertex_is_shown_by_its_label():
    report = proposition("all(degree(v) < 2 for v in V)").check(graphs=[[("a", "b"), ("b", "c")]])
    assert report.counterexample.sides == {"v": "b", "degree(v)": "2"}


def test_undefined_graphs_are_counted():
    report = proposition("diameter < n").check(max_vertices=4)
    assert (report.tried, report.met, report.skipped) == (18, 10, {"undefined": 8})


def test_given_graphs_keep_their_labels_and_come_from_a_pipe(cli, saved, tmp_path):
    file = saved("a $b$\n$b$ c\nc a\nc d\n", "g.edges")
    status, out, _ = cli("conjecture", "omega < 3", "--graphs", file, "--draw", tmp_path / "g.svg")
    assert (status, "a-$b$" in out, "4 vertices" in out) == (1, True, True)
    assert "$b$" in (tmp_path / "g.svg").read_text()
    out = cli("conjecture", "gap == 0", "--graphs", "-", "--json", stdin=b"Bw\nCF\nDhc\nBw\n").out
    assert json.loads(out)["counterexample"]["origin"].endswith("at number 3")
    assert cli("conjecture", "n > 9", "--graphs", file, "--draw", tmp_path / "g.txt").status == 2


def test_own_functions_join_the_language():
    using = {
        "half": lambda graph: Fraction(graph.order, 2),
        "index": lambda graph: max(np.linalg.eigvalsh(graph.matrix())) - 1e-13,
        "square": lambda graph: networkx.power(graph.to_networkx(), 2),
    }
    assert counterexample("matching <= half", using=using, max_vertices=5) is None
    assert counterexample("chi <= 1 + index", using=using, max_vertices=5) is None
    assert counterexample("omega(square(G)) <= max_degree + 1", using=using).order == 4
    with pytest.raises(InputError, match=r"square returned .*; expected a number"):
        counterexample("square > 0", using=using)


def test_a_predicates_verdict_is_called_the_users_own(cli, saved):
    file = saved("def small(G):\n    return G.order < 3\n", "mine.py")
    status, out, _ = cli("conjecture", f"{file}:small")
    assert (status, "The verdict is your own" in out) == (1, True)
    assert "relies on your own code" in cli("conjecture", "small", "--using", f"{file}:small").out


def test_ctrl_c_keeps_the_report():
    def press(_):
        signal.raise_signal(signal.SIGINT)

    with pytest.raises(Interrupted) as stop:
        proposition("omega <= chi").check(time_limit=600, progress=press)
    assert stop.value.result.tried < 10**6


def test_a_time_limit_is_used_up_and_what_was_cut_short_is_not_called_all():
    report = proposition("omega <= chi").check(time_limit=1)
    assert report.seconds >= 1
    assert proposition("omega <= chi").check(time_limit=0).covered == []


@needs_nauty
def test_nauty_generates_only_what_the_hypothesis_allows():
    report = proposition("m == n - 1", given="tree").check(all_up_to=12, max_vertices=12)
    assert report.covered[1] == f"all {23 + 47 + 106 + 235 + 551} trees of 8 to 12 vertices"


@needs_nauty
@pytest.mark.slow
def test_a_long_order_is_shared_among_processes(cli, monkeypatch):
    monkeypatch.setattr(enumeration, "_MANY_GRAPHS", 10_000)
    options = "--all-up-to", 9, "--max-vertices", 9, "--jobs", 2, "--json"
    assert json.loads(cli("conjecture", "omega <= chi", *options).out)["tried"] == 288_266
    found = json.loads(cli("conjecture", "n < 9 or m != 17", *options).out)["counterexample"]
    assert (found["n"], found["m"], found["smallest"]) == (9, 17, True)


@pytest.mark.parametrize(
    ("text", "column", "hint"),
    [
        ("__import__('os').system('true') == 0", 1, "not allowed"),
        ("chi <= omgea", 8, "did you mean omega"),
        ("sum(degree(v) for v in neighbors(v)) > 0", 24, "did you mean neighbours"),
        ("  chi.real > 0", 3, "not allowed"),
        ("chi = omega", 5, "=="),
        ("chi + 1", 1, "expected a condition"),
        ("n > 0 and gap", 11, "expected a condition"),
        ("n ^ 2 > m", 3, r"write \*\*"),
        ("n > 1e999", 5, "not allowed"),
        ("n > 0 # and m > 0", 7, "no meaning"),
        ("degree(0) > 1", 8, "expected a vertex"),
        ("chi(G, H) > 1", 1, "takes 1 argument"),
        ("-" * 500 + "n > 0", 101, "nested too deeply"),
        ("n < 2**300000", 5, "too large"),
        ("n < (((10**40)**40)**40)**40", 5, "too large"),
        ("n(" + "mycielskian(" * 9 + "G" + ")" * 10 + " > 0", 15, "too large"),
        ("all(n > 0" + " for v in V" * 6 + ")", 70, "nested loops"),
        ("", 1, ""),
    ],
)
def test_a_bad_statement_is_refused_with_its_place(text, column, hint):
    with pytest.raises(InputError, match=f"at column {column}: .*{hint}"):
        Statement(text)


@pytest.mark.parametrize("part", ["cycle:5", "gnp:5,0.5,3", "complete:2", "edgeless:2"])
@pytest.mark.parametrize("q", [1, 2, 3])
def test_the_formulas_give_the_invariants_of_a_join_of_copies(part, q):
    graph = families.parse_family(part)
    copies, whole = Copies(Invariants(graph), q), Invariants(families.join_of_copies(graph, q))
    assert [getattr(copies, name) for name in JOIN_FORMULAS] == [
        getattr(whole, name) for name in JOIN_FORMULAS
    ]


@pytest.mark.parametrize(
    ("text", "verdict", "q", "reason"),
    [
        ("5 * gap == n", "proved", None, ""),
        ("gap != 123456", "false", 123456, ""),
        ("m < 10**12", "false", 282844, ""),
        ("gap < 5000 or gap % 7 != 3", "false", 5001, ""),
        ("floor(n / 2) + ceil(n / 2) == n", "proved", None, ""),
        ("1 / (gap - 2000) < 5", "undefined", 2000, ""),
        ("regular and max_degree == (n - 3 if gap > 0 else 0)", "proved", None, ""),
        ("2 ** gap > gap", "undecided", None, "exponent that depends on q"),
        ("2 ** gap < 10 * n", "false", 9, ""),
        ("n < ((10**40)**40)**3", "undecided", None, "more than 1,000 digits"),
        ("n < ((n**40)**40)**40", "undecided", None, "degree above 40"),
        ("n < n ** n ** n", "undecided", None, "at q = 2 it is too large"),
        ("girth == 5", "false", 2, ""),
        ("connected", "undecided", None, "gives connected"),
    ],
)
def test_a_family_is_decided_or_says_why_not(text, verdict, q, reason):
    ruling = decide(Conjecture(text), C5, "c5")
    assert (ruling.verdict, ruling.q, reason in ruling.reason) == (verdict, q, True)


def test_a_family_takes_a_hypothesis():
    assert decide(Conjecture("gap > 100", "n > 500"), C5, "c5").verdict == "proved"
    assert decide(Conjecture("gap > 100", "n >= 500"), C5, "c5").q == 100
    assert decide(Conjecture("gap > 100", "n == 501"), C5, "c5").verdict == "vacuous"
    assert decide(Conjecture("gap > 100", "sqrt(n) > 1000"), C5, "c5").verdict == "undecided"


def _terms(inner):
    pair = st.tuples(inner, inner)
    forms = st.sampled_from(["({} + {})", "({} - {})", "({} * {})", "min({}, {})", "abs({} - {})"])
    return st.builds(lambda form, two: form.format(*two), forms, pair) | inner.map(
        "({} // 2)".format
    )


TERMS = st.recursive(st.sampled_from([*PAPERS_NUMBERS, "7", "40", "333"]), _terms, max_leaves=4)


@settings(max_examples=12)
@given(TERMS, st.sampled_from(["<", "<=", "!=", ">"]), TERMS)
def test_the_verdict_on_a_family_agrees_with_trying_each_q(left, sign, right):
    conjecture, part = Conjecture(f"{left} {sign} {right}"), Invariants(C5)
    verdicts = {q: conjecture.claim.holds(Scope([Copies(part, q)], EXACT)) for q in range(1, 400)}
    ruled = decide(conjecture, C5, "c5").q
    assert next((q for q in verdicts if not verdicts[q]), None) == (
        ruled if ruled in verdicts else None
    )


def test_the_strategies_draw_h13():
    assert families.h13(1) in draw_examples(strategies.small_graphs(), 1000)


@given(strategies.small_graphs())
def test_a_graph_prints_as_the_code_that_builds_it(graph):
    named = graph.noting(labels=[f"v'{v}" for v in range(graph.order)])
    assert [eval(repr(g), {"Graph": Graph}) for g in (graph, named)] == [graph, named]


@pytest.mark.parametrize(
    "solve", [networkx.max_weight_clique, "mcq", lambda g: max(networkx.find_cliques(g), key=len)]
)
def test_the_laws_take_what_the_audit_takes(solve):
    laws.adds_over_joins(solve, families.c5(1), families.h13(1))
    laws.survives_relabelling(solve, families.c5(2))
    with pytest.raises(laws.LawBroken):
        laws.adds_over_joins(lambda g: min(len(g), 3), families.c5(1), families.c5(1))
