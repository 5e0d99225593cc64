"""HiGHS and python-sat beside the caller's own use of them, and when they cannot be loaded."""

import pytest
from hypothesis import given

from cliquebound import max_independent_set
from cliquebound.graphs import families
from cliquebound.optimized.chromatic.backtracking import Backtracking
from cliquebound.optimized.independent_sets.lp import branch_and_cut
from cliquebound.optimized.solver import solve
from cliquebound.properties import strategies
from cliquebound.reference import chi
from support import run_python

LP = """
import numpy as np
from cliquebound import as_graph
from cliquebound.optimized.solver import solve
def ours():
    graph, weights = as_graph("gnp:60,0.15"), 90 + np.arange(60) % 10
    return solve(graph, weights, independent=True, lp=True, threads=1)
"""
THEIRS = """
import sys
def theirs():
    import highspy
    model = highspy.Highs()
    model.silent()
    model.setOptionValue("threads", 2)
    model.addVar(0, 1)
    return model.run() == highspy.HighsStatus.kOk
"""
BROKEN = """
import logging, sys
class Broken:
    def find_spec(self, name, *_):
        if name in ("highspy", "pysolvers"):
            raise {}("undefined symbol")
sys.meta_path.insert(0, Broken())
logging.basicConfig()
import cliquebound
"""


def test_the_callers_highs_works_after_ours_and_ours_after_it():
    steps = "print(ours().optimal, 'highspy' in sys.modules, theirs(), ours().optimal, theirs())"
    done = run_python(LP + THEIRS + steps)
    assert done.stdout.split() == ["True"] * 5, done.stderr


@pytest.mark.parametrize("error", [pytest.param("ImportError", marks=pytest.mark.slow), "OSError"])
def test_a_library_that_cannot_be_loaded_costs_one_warning(error):
    steps = (
        "found = [cliquebound.chromatic_number('gnp:45,0.5').optimal for _ in 'ab'];"
        "print(*found, ours().optimal, ours().optimal)"
    )
    done = run_python(BROKEN.format(error) + LP + steps)
    assert done.stdout.split() == ["True"] * 4, done.stderr
    assert [done.stderr.count(f"without {name}") for name in ("HiGHS", "python-sat")] == [1, 1]


@pytest.mark.parametrize("is_weighted", [False, True])
@pytest.mark.parametrize("density", [0.08, 0.5])
def test_the_optimum_is_the_same_without_highs(monkeypatch, is_weighted, density):
    graph = families.gnp(90, density, 1)
    weights = 90 + graph.degrees().astype("int64") if is_weighted else None
    expected = max_independent_set(graph, weight=weights).upper_bound
    monkeypatch.setattr(branch_and_cut, "has_highs", lambda: False)
    found = solve(graph, weights, independent=True, lp=True, fast_path=False, threads=1)
    assert (found.lower_bound, found.upper_bound) == (expected, expected)


@given(strategies.random_graphs(9).filter(lambda graph: graph.size))
def test_the_fallback_for_python_sat_decides_as_brute_force_does(graph):
    fewest = chi(graph.neighbour_sets())
    for colours in (fewest - 1, fewest):
        decision = Backtracking(graph, colours, graph.edges()[0].tolist())
        while not decision.is_settled:
            decision.run(0)
        assert (decision.colouring is not None) == (colours == fewest)
    assert max(decision.colouring) < fewest
    assert all(decision.colouring[u] != decision.colouring[v] for u, v in graph.edges())
