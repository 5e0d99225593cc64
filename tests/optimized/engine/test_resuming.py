"""Pausing a compiled search, or moving it to narrower bitsets, leaves its tree as it is."""

import itertools

import pytest

from cliquebound import ALGORITHMS, as_graph, optimized, reference
from cliquebound.optimized.engine import pacing
from cliquebound.properties import laws
from support import TWINS


@pytest.mark.parametrize("name", TWINS)
def test_pausing_after_every_node_changes_nothing_and_the_bound_stays_valid(name, monkeypatch):
    graph, solve = as_graph("gnp:140,0.45"), ALGORITHMS[name].solver("optimized")
    whole = solve(graph)
    monkeypatch.setattr(pacing.Pacer, "__iter__", lambda _: itertools.repeat(1))
    monkeypatch.setattr("cliquebound.graphs.monitoring.monitor._SECONDS_BETWEEN_REPORTS", 0)
    reports = []
    paused = solve(graph, progress=reports.append)
    assert (paused.clique, paused.nodes) == (whole.clique, whole.nodes)
    assert len(reports) > 100
    assert all(report.size <= whole.size <= report.upper_bound for report in reports)


@pytest.mark.parametrize("family", ["gnp:300,0.3", "gnp:600,0.15", "gnp:1100,0.05"])
def test_narrowing_from_every_width_keeps_the_tree(family):
    laws.twins_agree(reference.bbmc, optimized.bbmc, as_graph(family))
