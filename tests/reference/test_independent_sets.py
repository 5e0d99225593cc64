"""The reference engine's solvers for independent sets, and probes that lower an upper bound."""

from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound import Interrupted, as_graph, max_independent_set, min_vertex_cover
from cliquebound.graphs import families
from cliquebound.properties import strategies
from cliquebound.reference import omega
from cliquebound.reference.basics.adjacency import complement, is_independent
from cliquebound.reference.basics.definitions import cliques
from cliquebound.reference.default import by_infra_chromatic_bound
from cliquebound.reference.framework.loop import by_first_fit
from oracles.probes import falling_bounds

both = pytest.mark.parametrize("is_weighted", [False, True])


def weights_for(graph, is_weighted):
    return [3 + v * v % 7 if is_weighted else 1 for v in range(graph.order)]


def solved(graph, is_weighted, find=max_independent_set, **options):
    weight = weights_for(graph, True) if is_weighted else None
    return find(graph, engine="reference", weight=weight, **options)


def by_brute_force(graph, is_weighted):
    weights = weights_for(graph, is_weighted)
    return max(sum(weights[v] for v in c) for c in cliques(complement(graph.neighbour_sets())))


def require_sound(graph, is_weighted, result, optimum):
    assert is_independent(graph.neighbour_sets(), result.members)
    value = sum(weights_for(graph, is_weighted)[v] for v in result.members)
    assert value == result.lower_bound <= optimum <= result.upper_bound


@both
@settings(max_examples=60)
@given(graph=strategies.small_graphs())
def test_the_set_is_a_best_one(is_weighted, graph):
    result = solved(graph, is_weighted)
    require_sound(graph, is_weighted, result, by_brute_force(graph, is_weighted))
    assert result.optimal


@both
def test_the_command_needs_no_complement_and_no_deep_stack(is_weighted, cli, saved, monkeypatch):
    monkeypatch.delattr("cliquebound.solving.dispatch.complement")
    weights = ["--weights", saved("".join(f"{v} 1\n" for v in range(1101)))] * is_weighted
    outcome = cli("solve", "cycle:1101", "--cover", "--engine", "reference", *weights)
    assert " 551 (optimal)" in outcome.out, outcome


@both
@pytest.mark.parametrize("family", ["circulant:19,1,7,8", "gnp:20,0.35,1", "gnp:24,0.2,3"])
def test_ctrl_c_at_any_time_leaves_a_set_and_valid_bounds(is_weighted, family, monkeypatch):
    monkeypatch.setattr("cliquebound.graphs.monitoring.monitor._SECONDS_BETWEEN_REPORTS", 0)
    graph, reports = as_graph(family), []
    optimum = by_brute_force(graph, is_weighted)
    assert solved(graph, is_weighted, progress=reports.append).lower_bound == optimum
    states = [(report.size, report.weight, report.upper_bound) for report in reports]
    assert len(set(states)) > 1
    for state in set(states):

        def press_ctrl_c(report, state=state):
            if (report.size, report.weight, report.upper_bound) == state:
                raise KeyboardInterrupt

        with pytest.raises(Interrupted) as stop:
            solved(graph, is_weighted, progress=press_ctrl_c)
        require_sound(graph, is_weighted, stop.value.result, optimum)


@both
def test_a_time_limit_leaves_a_cover(is_weighted):
    graph = families.gnp(300, 0.1)
    result = solved(graph, is_weighted, min_vertex_cover, time_limit=0.05)
    assert is_independent(graph.neighbour_sets(), set(range(300)) - set(result.members))
    assert result.lower_bound < result.upper_bound


@pytest.mark.parametrize("number", [by_first_fit, by_infra_chromatic_bound])
@settings(max_examples=40)
@given(graph=strategies.small_graphs(), step=st.integers(1, 3))
def test_probes_lower_the_bound_step_by_step_to_omega(number, graph, step):
    bounds = [graph.order, *falling_bounds(graph.neighbour_sets(), number, graph.order, step)]
    assert bounds[-1] == omega(graph)
    assert all(0 <= before - after <= step for before, after in pairwise(bounds))
