"""The audit passes exact Python solvers, and catches and shrinks the faults of others."""

import time
from contextlib import suppress

import networkx as nx
import numpy as np
import pytest

from cliquebound import InputError, assert_correct, audit, max_clique
from cliquebound.properties.audit import Kind
from cliquebound.properties.audit.ladders import BUILDERS
from cliquebound.properties.audit.stages import STAGES, WEIGHTED_STAGES

pytestmark = pytest.mark.usefixtures("short_gc_pauses")

HEAVY = list(BUILDERS)


def only(*stages):
    return [stage for stage in STAGES if stage not in stages]


def exact(graph):
    return nx.max_weight_clique(graph, weight=None)[0]


def bound_off_by_one(graph):
    best = []

    def extend(clique, candidates):
        nonlocal best
        best = max(best, clique, key=len)
        while candidates and (not best or len(clique) + len(candidates) > len(best) + 1):
            v = candidates.pop()
            extend([*clique, v], [u for u in candidates if graph.has_edge(u, v)])

    # A greedy start hides the fault from the easy cases.
    for v in graph:
        best += [v] * all(graph.has_edge(u, v) for u in best)
    extend([], list(graph))
    return best


def one_word_only(graph):
    return exact(graph.subgraph(range(64)))


def repeats_a_vertex(graph):
    clique = exact(graph)
    return [*clique[:-1], clique[0]] if len(clique) > 3 else clique


def crashes_on_isolated_vertices(graph):
    max(1 / degree for _, degree in graph.degree)
    return exact(graph)


def hangs_on_a_long_hole(graph):
    while any(len(cycle) == 5 for cycle in nx.chordless_cycles(graph, 5)):
        time.sleep(0.01)
    return exact(graph)


@pytest.mark.parametrize("solver", [nx.max_weight_clique, max_clique, lambda g: len(exact(g))])
def test_exact_solvers_pass(solver):
    report = audit(solver, waive=HEAVY)
    assert report.passed, report
    assert report.checked["small"] == 208
    assert len(report.checked) == 8
    assert min(report.checked.values()) >= 1


def test_networkx_approximation_is_caught_on_a_small_graph():
    fault = audit(nx.approximation.max_clique, waive=HEAVY).fault
    assert (fault.kind, fault.graph.order <= 10) == (Kind.WRONG, True)
    assert len(nx.approximation.max_clique(fault.graph.to_networkx())) < len(fault.expected)


@pytest.mark.parametrize(
    ("solver", "kind", "order", "size", "cause"),
    [
        (bound_off_by_one, Kind.WRONG, 3, 1, "the size is 1, but the clique number is 2"),
        (one_word_only, Kind.WRONG, 65, 1, "the size is 1, but the clique number is 2"),
        (repeats_a_vertex, Kind.WRONG, 4, 6, "is repeated"),
        (crashes_on_isolated_vertices, Kind.CRASH, 1, 0, "ZeroDivisionError"),
        (hangs_on_a_long_hole, Kind.HANG, 5, 5, "no answer within 0.5 s"),
        (lambda graph: None, Kind.UNREADABLE, 1, 0, "found None"),
        (lambda graph: max(nx.find_cliques(graph), key=len), Kind.REFUSAL, 0, 0, "ValueError"),
    ],
)
def test_planted_faults_are_caught_and_shrunk(solver, kind, order, size, cause):
    seconds = 0.5 if kind == Kind.HANG else 30
    fault = audit(solver, waive=HEAVY, time_limit=seconds, shrink_time=300).fault
    assert (fault.kind, fault.graph.order, fault.graph.size) == (kind, order, size)
    assert cause in fault.detail
    assert fault.is_minimal


def test_assert_correct_shows_both_answers():
    with pytest.raises(
        AssertionError, match=r"expected  size 4, .*\n  actual    \[\d, \d, \d, \d\]"
    ):
        assert_correct(repeats_a_vertex, waive=HEAVY)
    assert_correct(one_word_only, waive=["boundaries", *HEAVY])
    assert_correct(one_word_only, waive=only("boundaries"), max_vertices=64)


@pytest.mark.slow
def test_networkx_passes_every_stage():
    report = audit(nx.max_weight_clique, time_limit=1)
    assert report.passed, report
    assert min(report.checked[stage] for stage in HEAVY if stage != "large") >= 1


def test_a_crash_shows_the_traceback_from_the_solver_on():
    report = audit(crashes_on_isolated_vertices, waive=HEAVY)
    assert "1 vertex, 0 edges" in str(report)
    assert "max(1 / degree for" in str(report)
    assert "in crashes_on_isolated_vertices" in report.fault.traceback.splitlines()[1]


def test_a_slow_solver_passes_and_is_checked_as_far_as_it_answers():
    def slow(graph):
        time.sleep(99 * (len(graph) > 124))
        return exact(graph)

    report = audit(slow, waive=only("boundaries", "empty"), time_limit=0.5)
    assert (report.passed, report.checked["empty"]) == (True, 1)
    assert (
        "boundaries: no answer in time at 128 vertices; 12 graphs left unchecked; "
        "below that, it passed at 124 vertices"
    ) in str(report)


def test_trying_every_clique_is_slow_but_no_hang():
    def every_clique(graph):
        return max(nx.enumerate_all_cliques(graph), key=len)

    report = audit(every_clique, waive=only("deep"), time_limit=0.5, max_vertices=31)
    assert (report.passed, report.unfinished[0].vertices > 20) == (True, True)


@pytest.mark.parametrize("order", [25, 65])
def test_a_timeout_that_one_vertex_brings_on_is_a_hang(order):
    def hangs(graph):
        time.sleep(99 * (len(graph) >= order))
        return exact(graph)

    fault = audit(hangs, waive=only("boundaries"), time_limit=1.5, shrink_time=0).fault
    assert (fault.kind, fault.graph.order) == (Kind.HANG, order)


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
def test_an_alarm_that_is_dropped_in_a_finaliser_rings_again():
    steps = []

    class Lingering:
        def __del__(self):
            time.sleep(20)

    def solver(graph):
        Lingering()
        steps.append("dropped")
        time.sleep(20)
        steps.append("never interrupted")

    fault = audit(solver, waive=only("empty"), time_limit=0.1).fault
    assert (fault.kind, steps) == (Kind.HANG, ["dropped"])


def test_what_is_returned_after_catching_the_alarm_is_no_answer():
    def gives_up(graph):
        with suppress(BaseException):
            time.sleep(20)
        return [7]

    assert audit(gives_up, waive=only("empty"), time_limit=0.1).fault.kind == Kind.HANG


def test_state_kept_between_calls_is_named():
    seen = set()

    def skips_what_it_has_seen(graph):
        fresh = set(graph) - seen
        seen.update(graph)
        return exact(graph.subgraph(fresh))

    assert "keeps state" in audit(skips_what_it_has_seen, waive=HEAVY).fault.detail


def test_a_large_fault_shrinks_with_the_right_optimum():
    fault = audit(lambda graph: exact(graph)[:32], waive=only("deep"), shrink_time=0.5).fault
    assert (fault.graph.order, len(fault.expected), len(fault.actual)) == (33, 33, 32)


def by_weights(change):
    def solver(graph):
        changed = {v: change(weight) for v, weight in graph.nodes(data="weight")}
        nx.set_node_attributes(graph, changed, "weight")
        return nx.max_weight_clique(graph)[0]

    return solver


def with_sums_of(bits):
    def solver(graph):
        def wrapped(clique):
            return sum(graph.nodes[v]["weight"] for v in clique) % 2**bits

        return max(nx.enumerate_all_cliques(graph), key=wrapped)

    return solver


def heaviest(graph):
    return nx.max_weight_clique(graph)[1]


@pytest.mark.parametrize(
    "solver", [nx.max_weight_clique, heaviest, lambda graph: max_clique(graph, weight="weight")]
)
def test_weighted_solvers_pass(solver):
    report = audit(solver, weighted=True, waive=only("edge-cases", *WEIGHTED_STAGES, "empty"))
    assert (report.passed, len(report.checked)) == (True, 9), report


@pytest.mark.parametrize(
    ("solver", "stage"),
    [
        (exact, "ties"),
        (lambda graph: (nx.max_weight_clique(graph)[0], 1), "ties"),
        (by_weights(lambda w: w or 1), "zero-weights"),
        (by_weights(lambda w: w % 2**8), "weights-8"),
        (with_sums_of(8), "weights-8"),
        (by_weights(lambda w: min(w, 2**16 - 1)), "weights-16"),
        (with_sums_of(16), "weights-16"),
        (by_weights(lambda w: int(np.float32(w))), "weights-24"),
        (with_sums_of(31), "weights-32"),
        (by_weights(lambda w: w % 2**32), "weights-32"),
        (by_weights(lambda w: int(float(w))), "weights-53"),
        (lambda graph: float(heaviest(graph)), "weights-53"),
    ],
)
def test_weighted_faults_are_caught_in_their_stage(solver, stage):
    fault = audit(solver, weighted=True, waive=only(*WEIGHTED_STAGES)).fault
    assert (fault.kind, fault.stage, fault.graph.order <= 8) == (Kind.WRONG, stage, True)
    graph = fault.graph.to_networkx()
    nx.set_node_attributes(graph, dict(enumerate(fault.weights)), "weight")
    assert f"expected  weight {heaviest(graph)}," in str(fault)


@pytest.mark.parametrize(
    "options",
    [
        {"waive": ["tiny"]},
        {"require": ["tiny"]},
        {"require": "deep", "waive": "deep"},
        {"require": "ties"},
        {"time_limit": 0},
        {"seed": -1},
        {"shrink_time": -1},
        {"waive": HEAVY, "max_vertices": -1},
    ],
)
def test_bad_options_are_refused(options):
    with pytest.raises(InputError):
        audit(exact, **options)
