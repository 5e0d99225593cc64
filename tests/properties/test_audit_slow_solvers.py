"""What an audit does about the graphs that a slow solver leaves, and what it says of them."""

import time
import warnings

import networkx as nx
import numpy as np
import pytest

from cliquebound import assert_correct, audit
from cliquebound.properties.audit import IncompleteAuditWarning, Kind
from cliquebound.properties.audit.auditor import bisect_below
from cliquebound.properties.audit.constructions import searched
from cliquebound.properties.audit.faults import NoAnswer, SolverUnderTest
from cliquebound.properties.audit.ladders import BUILDERS
from cliquebound.properties.audit.oracle import heaviest_clique
from cliquebound.properties.audit.stages import STAGES, ladders_of


def only(*stages):
    return [stage for stage in STAGES if stage not in stages]


def slow_from(order, answer=heaviest_clique):
    """A solver that reports a timeout from `order` vertices on, without taking the time."""

    def answer_in_time(graph, seconds):
        if graph.order >= order:
            raise NoAnswer(Kind.HANG, "no answer in time")
        return answer(graph)

    return SolverUnderTest(answer_in_time)


def test_a_search_that_stops_at_depth_48_and_is_too_slow_on_the_next_graph_is_caught():
    def stops_at_depth_48(graph):
        time.sleep(99 * (len(graph) > 55))
        return nx.max_weight_clique(graph)[0][:48]

    fault = audit(stops_at_depth_48, waive=only("deep"), time_limit=0.5, shrink_time=0).fault
    assert (fault.kind, len(fault.actual)) == (Kind.WRONG, 48)
    assert 48 < fault.graph.order <= 55


@pytest.mark.parametrize("weighted", [False, True])
def test_one_wrong_size_just_below_the_timeouts_is_found(weighted):
    solver = slow_from(50, lambda graph: list(range(graph.order))[:48])
    fault = audit(solver, waive=only("deep"), weighted=weighted, shrink_time=0).fault
    assert (fault.kind, fault.graph.order) == (Kind.WRONG, 49)


@pytest.mark.parametrize("weighted", [False, pytest.param(True, marks=pytest.mark.slow)])
@pytest.mark.parametrize("stage", ["boundaries", *BUILDERS])
def test_every_ladder_is_bisected_to_the_last_size_that_is_answered(stage, weighted):
    for ladder in ladders_of(stage, 0, False, weighted):
        # The first case has every smaller size below it, and a later one only a gap.
        for index in (0, min(3, len(ladder.cases) - 1)):
            slow, tried = ladder.cases[index], []
            bisect_below(ladder, index, 0, lambda case, tried=tried: not tried.append(case))
            if ladder.family:
                nearest = len(slow.clique) - ladder.family.clique_sizes.step
                passed = [len(case.clique) for case in ladder.cases[:index] + tried]
            else:
                nearest = slow.graph.order - 1
                passed = [case.graph.order for case in ladder.cases[:index] + tried]
            assert nearest in passed or slow.graph.order <= 17, ladder.name
            for case in tried:
                assert ("weight" in case.graph.attributes) == weighted
                assert case.graph.order > 30 or searched(case.graph).optimum == case.optimum


@pytest.mark.parametrize("stage", ["deep", "long-proofs"])
def test_the_smallest_members_of_a_family_have_the_stated_optimum(stage):
    for family in filter(None, (ladder.family for ladder in ladders_of(stage, 0, False, False))):
        for size in family.clique_sizes[:2]:
            for case in family.members(np.random.RandomState(0), size):
                assert len(heaviest_clique(case.graph)) == len(case.clique) == size


def test_a_stage_that_the_solver_is_too_slow_for_is_warned_of():
    with pytest.warns(IncompleteAuditWarning, match="repeats: the solver was too slow") as caught:
        assert_correct(slow_from(0), waive=only("repeats"))
    assert caught[0].filename == __file__


def test_a_stage_that_is_over_the_size_limit_is_warned_of():
    with pytest.warns(IncompleteAuditWarning, match="repeats: its graphs are over the size limit"):
        assert_correct(nx.max_weight_clique, waive=only("repeats", "empty"), max_vertices=1)


def test_a_complete_audit_is_silent():
    with warnings.catch_warnings(action="error"):
        assert_correct(nx.max_weight_clique, waive=only("repeats", "empty"), require="all")


@pytest.mark.parametrize("require", ["all", "repeats", ["empty", "repeats"]])
def test_a_required_stage_must_finish(require):
    options = {"solver": slow_from(100), "waive": only("repeats", "empty")}
    with pytest.raises(AssertionError, match="required stages did not finish: repeats\n"):
        assert_correct(**options, require=require)
    with pytest.warns(IncompleteAuditWarning, match="below that, it passed at 99 vertices"):
        assert_correct(**options, require="empty")


@pytest.mark.parametrize(("seconds", "is_cut_short"), [(0, True), (60, False)])
def test_shrinking_says_when_its_time_ran_out(seconds, is_cut_short):
    fault = audit(lambda graph: 1, waive=only("edge-cases"), shrink_time=seconds).fault
    assert fault.is_minimal != is_cut_short
    assert ("shrinking was cut short" in str(fault)) == is_cut_short


def test_a_timeout_on_a_smaller_graph_leaves_the_fault_not_minimal():
    def answer(graph, seconds):
        if graph.order == 2:
            raise NoAnswer(Kind.HANG, "no answer in time")
        return 1

    fault = audit(SolverUnderTest(answer), waive=only("edge-cases")).fault
    assert (fault.is_minimal, "timed out on a smaller graph" in str(fault)) == (False, True)
