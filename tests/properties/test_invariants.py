"""Each row of the table of invariants agrees with a definition that shares no code with it."""

import json
import math
import random
from functools import cache
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest
import sympy
from scipy.optimize import linprog

from cliquebound import chromatic_number
from cliquebound.optimized.chromatic.batches import clique_bounds, colouring_bounds
from cliquebound.properties.invariants import (
    Invariants,
    Undecided,
    Undefined,
    by_solvers,
    domination,
)
from cliquebound.properties.invariants.table import TABLE, Kind

ATLAS = nx.graph_atlas_g()


def atlas(least, most):
    return [graph for graph in ATLAS if least <= len(graph) <= most]


@cache
def seeded(count, least, most):
    rng = random.Random(count)
    return [
        nx.gnp_random_graph(rng.randint(least, most), rng.uniform(0.1, 0.8), seed)
        for seed in range(count)
    ]


def matrix_of(graph, vertices=None):
    return nx.to_numpy_array(graph, vertices).astype(bool)


def subsets(graph):
    return (set(some) for size in range(len(graph) + 1) for some in combinations(graph, size))


def omega(graph):
    return max(map(len, nx.find_cliques(graph)), default=0)


def maximal_independent_sets(graph):
    return list(nx.find_cliques(nx.complement(graph)))


def alpha(graph):
    return omega(nx.complement(graph))


def chi(graph):
    """The fewest independent sets that cover the vertices."""
    sets, left, count = maximal_independent_sets(graph), {frozenset(graph)}, 0
    while all(left):
        left = {rest.difference(one) for rest in left for one in sets if min(rest) in one}
        count += 1
    return count


def fractional_chi(graph):
    if not (sets := maximal_independent_sets(graph)):
        return 0
    covering = [[-(vertex in one) for one in sets] for vertex in graph]
    return linprog([1] * len(sets), covering, [-1] * len(graph)).fun


def degrees(graph):
    return sorted((degree for _, degree in graph.degree), reverse=True)


def matching(graph):
    """Half the rank of the Tutte matrix, at random values."""
    upper = np.triu(matrix_of(graph)) * np.random.default_rng(0).uniform(1, 2, (len(graph),) * 2)
    return np.linalg.matrix_rank(upper - upper.T) // 2 if graph else 0


def residue(graph):
    left = degrees(graph)
    while any(left):
        first, *rest = left
        left = sorted((d - (place < first) for place, d in enumerate(rest)), reverse=True)
    return len(left)


def annihilation(graph):
    edges, degree = graph.size(), dict(graph.degree)
    return max(len(some) for some in subsets(graph) if sum(map(degree.get, some)) <= edges)


def dominating(graph):
    return next(len(some) for some in subsets(graph) if nx.is_dominating_set(graph, some))


def connected(graph):
    return nx.number_connected_components(graph) == 1


def if_connected(definition):
    return lambda graph: definition(graph) if connected(graph) else None


def triangles(graph):
    return sum(nx.triangles(graph).values()) // 3


def claw_free(graph):
    triples = (three for vertex in graph for three in combinations(graph[vertex], 3))
    return all(any(graph.has_edge(*two) for two in combinations(three, 2)) for three in triples)


def without(graph, vertices=(), edges=()):
    smaller = graph.copy()
    smaller.remove_edges_from(edges)
    smaller.remove_nodes_from(vertices)
    return smaller


def vertex_critical(graph):
    return all(chi(without(graph, [vertex])) < chi(graph) for vertex in graph)


def critical(graph):
    return vertex_critical(graph) and all(
        chi(without(graph, edges=[edge])) < chi(graph) for edge in graph.edges
    )


def eigenvalues(matrix):
    return sorted(np.linalg.eigvalsh(matrix), reverse=True)


def laplacian(graph):
    adjacent = nx.to_numpy_array(graph)
    return np.diag(adjacent.sum(axis=0)) - adjacent


# None stands for undefined.
OF_ONE_GRAPH = {
    "n": len,
    "m": nx.number_of_edges,
    "alpha": alpha,
    "omega": omega,
    "chi": chi,
    "gap": lambda g: chi(g) - omega(g),
    "fractional_chi": fractional_chi,
    "max_degree": lambda g: max(degrees(g), default=None),
    "min_degree": lambda g: min(degrees(g), default=None),
    "degeneracy": lambda g: max(nx.core_number(g).values(), default=0),
    "matching": matching,
    "domination": dominating,
    "independent_domination": lambda g: min(map(len, maximal_independent_sets(g)), default=0),
    "diameter": if_connected(nx.diameter),
    "radius": if_connected(nx.radius),
    "girth": nx.girth,
    "triangles": triangles,
    "residue": residue,
    "annihilation": annihilation,
    "rank": lambda g: sympy.Matrix(matrix_of(g).astype(int).tolist()).to_DM().rank(),
    "connected": connected,
    "tree": lambda g: connected(g) and not nx.cycle_basis(g),
    "bipartite": nx.is_bipartite,
    "regular": lambda g: all(g.degree[u] == g.degree[v] for u, v in combinations(g, 2)),
    "complete": lambda g: not list(nx.non_edges(g)),
    "planar": nx.is_planar,
    "triangle_free": lambda g: omega(g) < 3,
    "claw_free": claw_free,
    "critical": critical,
    "vertex_critical": vertex_critical,
    "degrees": degrees,
    "spectrum": lambda g: eigenvalues(nx.to_numpy_array(g)),
    "laplacian_spectrum": lambda g: eigenvalues(laplacian(g)),
    "distance_spectrum": if_connected(lambda g: eigenvalues(nx.floyd_warshall_numpy(g))),
}
OPERATIONS = {
    "complement": nx.complement,
    "line_graph": nx.line_graph,
    "mycielskian": nx.mycielskian,
    "join": lambda g, h: nx.complement(nx.disjoint_union(nx.complement(g), nx.complement(h))),
    "union": nx.disjoint_union,
    "cartesian": nx.cartesian_product,
    "strong": nx.strong_product,
    "tensor": nx.tensor_product,
    "lexicographic": nx.lexicographic_product,
}
IN_G = {
    "V": list,
    "E": lambda g: sorted(tuple(sorted(edge)) for edge in g.edges),
    "degree": lambda g, v: g.degree[v],
    "neighbours": lambda g, v: sorted(g[v]),
    "distance": lambda g, u, v: nx.single_source_shortest_path_length(g, u).get(v),
}
HARD = ("omega", "alpha", "chi", "domination", "independent_domination")


def defined(compute, *arguments):
    try:
        return compute(*arguments)
    except Undefined:
        return None


def both_forms(graph):
    """Made from a matrix, and from a `Graph`."""
    return Invariants(matrix_of(graph)), Invariants(Invariants(matrix_of(graph)).graph)


def check_invariant(name, graphs):
    for graph in graphs:
        expected = OF_ONE_GRAPH[name](graph)
        for known in both_forms(graph):
            found = defined(getattr, known, name)
            if expected is None:
                assert found is None, graph.edges
            elif name.endswith("spectrum"):
                for values in (found.exact, found.estimates):
                    assert list(map(float, values)) == pytest.approx(expected, abs=1e-9)
            elif TABLE[name].gives == Kind.NUMBER:
                assert not isinstance(found, float)
                assert float(found) == pytest.approx(expected, abs=1e-7), graph.edges
            else:
                assert found == expected, graph.edges


def test_every_row_of_the_table_has_an_oracle():
    assert sorted([*OF_ONE_GRAPH, *OPERATIONS, *IN_G]) == sorted(TABLE)


@pytest.mark.parametrize("name", OF_ONE_GRAPH)
def test_an_invariant_agrees_with_its_definition(name):
    named = [nx.petersen_graph(), nx.mycielski_graph(4), nx.cycle_graph(9), nx.path_graph(10)]
    check_invariant(name, [*atlas(0, 6), *seeded(12, 8, 11), *named])


@pytest.mark.slow
@pytest.mark.parametrize("name", OF_ONE_GRAPH)
def test_an_invariant_agrees_with_its_definition_on_larger_graphs(name):
    check_invariant(name, [*atlas(7, 7), *seeded(60, 8, 13)])


@pytest.mark.parametrize("name", ["girth", "matching", "degeneracy", "bipartite", "residue"])
def test_a_polynomial_invariant_agrees_with_its_definition_on_sparse_graphs(name):
    check_invariant(name, [nx.gnm_random_graph(30, 15 + seed, seed) for seed in range(40)])


@pytest.mark.parametrize("name", OPERATIONS)
def test_an_operation_agrees_with_networkx(name):
    count = len(TABLE[name].takes)
    for graphs in product(atlas(0, 6 if count == 1 else 4), repeat=count):
        expected = OPERATIONS[name](*graphs)
        first, *others = (Invariants(matrix_of(graph)) for graph in graphs)
        found = first.apply(name, *others).matrix
        assert found.dtype == bool
        assert np.array_equal(found, matrix_of(expected, sorted(expected)))


@pytest.mark.parametrize("name", IN_G)
def test_a_function_of_vertices_agrees_with_networkx(name):
    for graph in [*atlas(0, 6), *seeded(12, 8, 11)]:
        for known in both_forms(graph):
            for vertices in product(graph, repeat=len(TABLE[name].takes)):
                found = defined(TABLE[name].compute, known, *vertices)
                found = found if TABLE[name].gives == Kind.NUMBER else list(found)
                assert found == IN_G[name](graph, *vertices)


@cache
def batch():
    """Graphs of one order, their matrices, and their hard invariants."""
    graphs = seeded(60, 12, 12)
    values = {name: np.array([OF_ONE_GRAPH[name](graph) for graph in graphs]) for name in HARD}
    return np.array([matrix_of(graph) for graph in graphs]), values


@pytest.mark.parametrize("budget", [0, 1, 30, 100, 300, 1000, 10**9])
def test_the_bounds_of_a_batch_enclose_the_true_value(budget):
    matrices, values = batch()
    cliques = clique_bounds(matrices, budget)
    for name, bounds in [
        ("omega", cliques),
        ("chi", colouring_bounds(matrices, cliques[:, 0], budget)),
        ("chi", colouring_bounds(matrices, np.ones(len(matrices), np.int64), budget)),
    ]:
        lower, upper = bounds.T
        assert np.all((lower <= values[name]) & (values[name] <= upper))
        if budget in (0, 10**9):
            assert np.array_equal(lower, upper) == bool(budget)


@pytest.mark.parametrize("steps", [0, 10, 20, 40])
@pytest.mark.parametrize("name", HARD)
def test_quick_bounds_enclose_the_true_value(name, steps, monkeypatch):
    monkeypatch.setattr(by_solvers, "_BATCH_STEPS", steps)
    monkeypatch.setattr(by_solvers, "_QUICK_NODES", 1)
    monkeypatch.setattr(domination, "_QUICK_STEPS", steps)
    matrices, values = batch()
    for known, value in zip(Invariants.of_batch(matrices, None), values[name], strict=True):
        try:
            bounds = [getattr(known, name)]
        except Undecided as undecided:
            bounds = undecided.bounds
        assert bounds[0] <= value <= bounds[-1]
        assert len(set(bounds)) == len(bounds), "equal bounds settle it"


def test_the_line_graph_of_k11_is_proved_to_need_11_colours():
    found = chromatic_number(nx.line_graph(nx.complete_graph(11)), time_limit=60)
    assert (found.colours, found.optimal) == (11, True)


@pytest.mark.parametrize("density", [0.1, 0.5, 0.9])
def test_the_lower_bound_on_chi_is_at_least_omega_and_n_over_alpha(cli, saved, density):
    path = saved(nx.to_graph6_bytes(nx.gnp_random_graph(90, density, 1)), "graph.g6")
    outcome = cli("invariants", path, "chi", "omega", "alpha", "--time-limit", 0.05, "--json")
    record = json.loads(outcome.out)

    def bounds(name):
        return record["bounds"][name] if record[name] is None else [record[name]] * 2

    assert bounds("chi")[0] >= max(bounds("omega")[0], math.ceil(90 / bounds("alpha")[1]))
