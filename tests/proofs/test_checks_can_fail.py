"""Faults planted in what the checks examine. Each is caught by the claim's own check."""

import re
import sys
from dataclasses import replace
from functools import partial

import pytest

from cliquebound import optimized, proposition, reference
from cliquebound.graphs import join
from cliquebound.proofs import ledger
from cliquebound.proofs.claims import recurrences
from cliquebound.proofs.derivations import induction
from cliquebound.proofs.derivations.induction import q
from cliquebound.proofs.formal.programs import source_of
from cliquebound.proofs.harness.proposition_claims import our_claim
from cliquebound.proofs.harness.subject import Subject
from support import ROOT, checker_with, exact_mc_with, join_less_an_edge, rewritten


def failure(id, **faults):
    return ledger.run_check(ledger.LEDGER[id], Subject(**faults)).failure or ""


def join_sharing_a_vertex(first, *others):
    return join(first, *(part.induced(range(1, part.order)) for part in others))


def miscounting(side, algorithms, wrong):
    """The solvers of one side, of which some report `wrong(nodes, q)` nodes."""

    def solve(name, graph):
        result = getattr(side, name)(graph)
        nodes = wrong(result.nodes, graph.order // 5) if name in algorithms else result.nodes
        return replace(result, nodes=nodes)

    return lambda name: partial(solve, name)


def losing_a_node(algorithm, from_q, lost=1):
    return {
        "twin": miscounting(optimized, [algorithm], lambda nodes, q: nodes - lost * (q >= from_q))
    }


def taking(base, *algorithms):
    return {"solver": miscounting(reference, algorithms, lambda _, q: base**q + 1)}


def solver_with(name, module, old, new):
    faulty = rewritten(f"reference.{module}", old, new)[name]
    faulty.is_own = False  # The claim must catch it, not the guard on users' solvers.
    return {"solver": lambda other: faulty if other == name else getattr(reference, other)}


CUTTING_EARLY = {"exact_mc": exact_mc_with("level + k >", "level + k - 1 >")}
CUTTING_LATE = {"exact_mc": exact_mc_with("level + k >", "k and level + k >=")}
BROKEN_BY_A_MISSING_EDGE = [
    *("4.2", "4.3", "4.4", "4.5", "join-size", "join-maximal-cliques", "join-first-fit"),
    *("5.1", "5.3", "moon-moser", "table-6-1", "g1-g2", "g-c5"),
]
# For each claim, a fault and the words with which its check must report it.
PLANTED = {
    **dict.fromkeys(BROKEN_BY_A_MISSING_EDGE, ({"join": join_less_an_edge}, "found")),
    **dict.fromkeys(
        ["4.1", "join-definition", "bound-column"],
        ({"join": join_sharing_a_vertex}, "found"),
    ),
    "sound-exact-mc": (CUTTING_EARLY, "exact_mc misses the maximum clique"),
    "sound-solvers": (
        solver_with("maxclq", "maxclq", "- len(conflicts)", "- 2 * len(conflicts)"),
        "maxclq has an unsound bound",
    ),
    "sound-guards": (
        {"exact_mc": exact_mc_with("checked_colouring(colouring),", "colouring,")},
        "accepts a class that holds an edge",
    ),
    "sound-certificates": (
        checker_with("if not neighbours[v].isdisjoint(members):", "if False:"),
        "accepts a class that holds an edge",
    ),
    "certificate-rules": (
        checker_with("unspent[blamed] -= amount", "unspent[blamed] -= 1"),
        "accepts a false proof",
    ),
    "formal-text": ({"formal_folder": ROOT}, "belongs in checker/Extract.v alone"),
    "proved-checker": ({"formal_folder": ROOT}, "No such file"),
    "proved-colours": ({"chi": reference.omega}, "but chi is 2"),
    **dict.fromkeys(
        ["python-is-a-run", "python-loop-is-right"],
        (
            {"source": lambda name: source_of(name).replace("level + ", "level - ")},
            "not the program",
        ),
    ),
    "chi-monotone": ({"chi": lambda graph: 9 - graph.order}, "chi rises"),
    "exact-mc-right": (CUTTING_EARLY, "the size for"),
    "exact-mc-ends": (
        {"exact_mc": exact_mc_with("yield Backtrack(v)", "return")},
        "the loops that ended",
    ),
    "mcc-outside": (taking(2, "mcc"), "obeys the bound"),
    "g-calls": (CUTTING_EARLY, "only 1 calls"),
    "g-leaves": (
        solver_with("imaxclique", "maxclq", "if level + bound <=", "if level + bound - 9 <="),
        "only 1 leaves",
    ),
    "g-join": ({"join": lambda first, second: first}, "g is 2"),
    **dict.fromkeys(
        ["h13-calls", "h13-colouring", "h13-fractional", "h13-blocks", "h13-conflicts"],
        ({"join": lambda *parts: join(*parts).induced(range(12))}, "omega, chi and g of H13"),
    ),
    "h13-bbmcx": (
        solver_with("bbmcx", "bbmcx", "unspent.remove(b)", "unspent.append(a)"),
        "bbmcx cuts where blocks:7 cannot",
    ),
    "h13-covered": (
        {"solver": lambda name: getattr(reference, "bbmcx" if name == "mcq" else name)},
        "mcq cuts where chromatic cannot",
    ),
    "h13-maxclq": (losing_a_node("maxclq", 1, 9), "under 5^q"),
    "c5-fractional": ({"twin": miscounting(optimized, ["mcc"], lambda _, q: q)}, "under 2^q / 2"),
    **dict.fromkeys(
        ["c5-fahle", "h13-fahle"],
        ({"join": lambda *parts: join(*parts).induced(range(1, parts[0].order))}, "the potential"),
    ),
    "c5-covered": (
        solver_with("mcc", "mcc", "floor(lowest)", "floor(lowest * 4 / 5 + Fraction(1, 5))"),
        "mcc cuts where fractional cannot",
    ),
    "alpha-two-colouring": (
        solver_with("imaxclique", "maxclq", "if level + bound <=", "if level + bound - 9 <="),
        "only 1 leaves",
    ),
    "woven-colouring": ({"complement": lambda graph: graph}, "three independent vertices"),
    "h13-escape": (taking(2, "fomin"), "fomin takes"),
    "floor-is-reached": (CUTTING_LATE, "the calls on C(5,q) at q = 1"),
    "h13-floor-is-reached": (CUTTING_LATE, "the calls on h13:q at q = 1"),
    "fibonacci-ceiling": (
        {"exact_mc": exact_mc_with("level + k > len(Q_max)", "k")},
        "over the upper bound",
    ),
    "equivalence": ({"complement": lambda graph: graph}, "they differ"),
    "2.1": ({"chi": lambda graph: reference.chi(graph) - 1}, "omega <= chi: found"),
    "zykov": ({"omega": lambda graph: min(reference.omega(graph), 6)}, "found"),
    "critical-definition": ({"chi": reference.omega}, "no graph tells"),
    "c5": ({"chi": reference.omega}, "found"),
    "cn2": ({"join": join_less_an_edge}, "C(3,2) has"),
    "5.2": ({"join": join_less_an_edge}, "not critical"),
    "6.1": ({"join": join_less_an_edge}, "made only 3 calls"),
    "heuristic-clique": ({"join": lambda *parts: join(*parts[:2])}, "sizes in C(5,3)"),
    "6.1-every-order": (CUTTING_EARLY, "only 1 calls on 5 vertices"),
    "6.1-last-step": (taking(2, "bbmcx"), "bbmcx at q = 4"),
    "6.1-any-algorithm": (losing_a_node("maxclq", 1, 9), "maxclq takes 10 nodes at n = 17"),
    "loop-condition": (CUTTING_EARLY, "the calls"),
    "level-1-colouring": (
        {"exact_mc": exact_mc_with("neighbourhood(G_level, v)", "neighbourhood(G_level, v - 1)")},
        "the classes of the last cycle",
    ),
    "table-7-1": (losing_a_node("mcq_dyn_table", 4), "the cells that differ"),
    "mcq-misprint": (losing_a_node("mcq", 3), "MCQ at q = 3"),
    "conclusion-bound": (losing_a_node("mcq_dyn_table", 1, 2), "takes 1 nodes"),
    "conclusion-best": (taking(4, "mcs"), "our mcs does much better"),
    "conclusion-unsolved": (taking(3, "bbmcx"), "does not solve it sooner"),
    "recurrence-mcc": (losing_a_node("mcc", 9), "against the search"),
    "recurrence-mcq": (losing_a_node("mcq", 1), "against the search"),
    "recurrence-vcolor_u": (losing_a_node("vcolor_u", 5), "against the search"),
    "recurrence-mcr": (losing_a_node("mcr_table", 20), "against the search"),
    "recurrence-imaxclique": (losing_a_node("imaxclique", 11), "against the search"),
    "recurrence-mcs": (losing_a_node("mcs_table", 8), "against the search"),
}


@pytest.mark.parametrize("id", ledger.LEDGER)
def test_every_check_catches_a_fault(id):
    faults, words = PLANTED[id]
    assert words in failure(id, **faults)


@pytest.mark.parametrize(
    ("id", "name", "old", "new"),
    [
        ("h13-maxclq", "maxclq", "- len(conflicts)", "- 2 * len(conflicts)"),
        ("h13-maxclq", "maxclq", "if u != v]", "if u != v][1:]"),
        ("h13-covered", "mcc", "floor(lowest)", "floor(lowest - Fraction(1, 2))"),
        ("h13-covered", "fahle", "search.threshold)", "search.threshold * 3)"),
        ("c5-covered", "fahle", "search.threshold)", "search.threshold * 3)"),
    ],
)
def test_a_solver_that_prunes_outside_its_kind_of_search(id, name, old, new):
    assert re.match(f"{name} .* where .* cannot", failure(id, **solver_with(name, name, old, new)))


def test_calls_counted_wrongly():
    miscounted = exact_mc_with("Calls += 1", "Calls += 7")
    assert "Calls and the reported nodes" in failure("sound-exact-mc", exact_mc=miscounted)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("if members not in noted]", "if members != tested]"),
        ("for v in tested:", "for v in tested[:1]:"),
        ("reasons.append(unit)", "pass"),
    ],
)
def test_faults_in_maxsat_reasoning_are_caught(monkeypatch, old, new):
    faulty = rewritten("reference.basics.maxsat", old, new)["find_conflicts"]
    monkeypatch.setattr(sys.modules["cliquebound.reference.maxclq"], "find_conflicts", faulty)
    assert "maxclq" in failure("sound-solvers")


@pytest.mark.parametrize(
    "test",
    [
        "residual <= slack,",
        "is_clique,",
        "is_conflict,",
        "goal.bound >= 0,",
        "min(unspent, default=0) >= 0,",
    ],
)
def test_each_test_of_the_certificate_checker(test):
    faults = checker_with(f"require({test}", "require(True,")
    assert "the checker accepts" in failure("sound-certificates", **faults)


def test_a_wrong_join_breaks_table_7_1():
    assert failure("table-7-1", join=join_less_an_edge)


@pytest.mark.parametrize("off", [-1, 1])
@pytest.mark.parametrize("id", ["4.4", "4.5", "5.1", "c5", "cn2", "5.2", "5.3", "6.1"])
def test_chi_off_by_one(id, off):
    assert "found" in failure(id, chi=lambda graph: reference.chi(graph) + off)


@pytest.mark.parametrize(
    ("forms", "message"),
    [
        ({"chi": 3 * q + 1}, "at q = 1"),
        # Right for q = 1, 2 and 3, so only the induction can tell.
        ({"omega": 2 * q + (q - 1) * (q - 2) * (q - 3)}, "induction step for omega"),
    ],
)
def test_a_wrong_closed_form_for_an_invariant(monkeypatch, forms, message):
    monkeypatch.setattr(induction, "CLOSED_FORMS", induction.CLOSED_FORMS._replace(**forms))
    assert message in failure("5.2")


def test_a_wrong_join_rule_fails_on_numbers_and_on_symbols(monkeypatch):
    wrong = proposition("alpha(join(G, H)) == alpha(G) + alpha(H)")
    finding = ledger.run_check(our_claim("4.2", "", wrong), Subject())
    assert "found a counterexample of 1 and 1 vertices" in finding.failure
    monkeypatch.setitem(induction.JOIN_RULES, "alpha", induction.rule_of(wrong))
    assert "induction step for alpha" in failure("5.2")


def test_a_wrong_closed_form_for_a_column(monkeypatch):
    monkeypatch.setitem(recurrences.CLOSED_FORMS, "mcr_table", 2 ** (q + 1) + q)
    assert "the closed form is" in failure("recurrence-mcr")


def test_an_improper_colouring():
    merged = "[[*c[0], *c[1]], *c[2:]] if len(c := colouring(g)) > 1 else c"
    unguarded = exact_mc_with("checked_colouring(colouring),", f"lambda g: {merged},")
    assert "stopped while its excess was positive" in failure("6.1", exact_mc=unguarded)
    guarded = exact_mc_with(
        "checked_colouring(colouring),", f"checked_colouring(lambda g: {merged}),"
    )
    assert "improper" in failure("6.1", exact_mc=guarded)


@pytest.mark.parametrize("id", ["6.1", "table-6-1"])
def test_greater_or_equal_in_the_bound(id):
    weaker = exact_mc_with("level + k > len(Q_max)", "k and level + k >= len(Q_max)")
    assert "calls" in failure(id, exact_mc=weaker)


@pytest.mark.parametrize("id", ["6.1", "table-6-1"])
def test_a_solver_that_skips_a_branch(id):
    call = "yield EXACT_MC(G_next, level + 1)"
    skipping = exact_mc_with(call, f"if Calls != 3: {call}")
    assert "calls" in failure(id, exact_mc=skipping)
