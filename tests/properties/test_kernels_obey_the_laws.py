"""The four default solvers on small graphs, with the fast path and past it."""

from functools import cache, partial

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound import as_graph
from cliquebound.graphs import complement, shuffled
from cliquebound.optimized import auto, solver
from cliquebound.optimized.covers.solver import independent_set
from cliquebound.optimized.engine.jit import Kernel
from cliquebound.optimized.weighted.solver import heaviest_clique
from cliquebound.properties import laws, strategies
from cliquebound.reference.basics.definitions import cliques


class Subject:
    """A solver as one for cliques. A vertex's weight goes by its label, so relabelling keeps it."""

    def __init__(self, solver, is_weighted, independent, has_fast_path):
        self._solver, self.is_weighted, self._independent = solver, is_weighted, independent
        self._has_fast_path = has_fast_path
        self.kernel_calls = 0

    def __call__(self, graph):
        weights = [np.array(list(map(weight, graph.labels)), np.int64)] * self.is_weighted
        off = {"fast_path": False}
        searched, before = complement(graph) if self._independent else graph, self.kernel_calls
        result = self._solver(searched, *weights, threads=1, **{} if self._has_fast_path else off)
        if not self._has_fast_path and graph.size and complement(graph).size:
            assert self.kernel_calls > before, "no kernel ran"
        return result

    def require_best(self, graph, result):
        laws.is_a_clique(graph, result)
        value = sum(map(weight, result.clique)) if self.is_weighted else result.size
        optimum = heaviest(graph) if self.is_weighted else laws.true_omega(graph)
        assert value == result.lower_bound == result.upper_bound == optimum


def weight(label):
    return 1 + label * label % 5


def heaviest(graph):
    return max(sum(map(weight, graph.labels_of(c))) for c in cliques(graph.neighbour_sets()))


SOLVERS = {
    "clique": (auto, False, False),
    "independent set": (independent_set, False, True),
    "weighted clique": (heaviest_clique, True, False),
    "weighted independent set": (partial(solver.solve, independent=True), True, True),
}


@pytest.fixture(params=[(name, way) for name in SOLVERS for way in ("fast", "kernels")], ids=str)
def solve(request, monkeypatch):
    name, way = request.param
    subject, entry = Subject(*SOLVERS[name], has_fast_path=way == "fast"), Kernel.entry

    def counted(kernel, *arguments):
        subject.kernel_calls += 1
        return entry(kernel, *arguments)

    monkeypatch.setattr(Kernel, "entry", counted)
    return subject


@cache
def atlas():
    return list(map(as_graph, nx.graph_atlas_g()))


def test_all_graphs_up_to_seven_vertices(solve):
    for graph in atlas():
        solve.require_best(graph, solve(graph))


@settings(max_examples=40)
@given(graph=strategies.small_graphs(), seed=st.integers(0, 99))
def test_the_answer_is_a_best_one_under_any_numbering(solve, graph, seed):
    for numbered in graph, shuffled(graph, seed):
        solve.require_best(numbered, solve(numbered))
