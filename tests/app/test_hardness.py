"""`hardness` in both engines, and ``cliquebound hardness``."""

import json
import math
from functools import cache

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog
from sympy.utilities.iterables import multiset_partitions

from cliquebound import InputError, as_graph, hardness, reference
from cliquebound.graphs import complement, families, join, shuffled
from cliquebound.properties import strategies
from cliquebound.reference.basics.definitions import cliques
from cliquebound.reference.hardness import conflicts

bounds = st.sampled_from(
    ["chromatic", "fractional", "conflicts", "blocks:2", "blocks:4", "blocks:5"]
)


@st.composite
def imperfect_graphs(draw, most):
    """Random graphs are nearly all closed at the root, so these start from ones that are not."""
    bases = [
        "cycle:5",
        "cycle:7",
        "circulant:7,2,3",
        "circulant:8,1,4",
        "c5:2",
        "h13:1",
        "mycielski:4",
    ]
    graph = shuffled(as_graph(draw(st.sampled_from(bases))), draw(st.integers(0, 99)))
    adjacent = graph.induced(range(min(graph.order, most))).matrix()
    ends = st.integers(0, len(adjacent) - 1)
    for u, v in draw(st.lists(st.tuples(ends, ends), max_size=2)):
        adjacent[u, v] = adjacent[v, u] = not adjacent[u, v]
    return as_graph(adjacent)


def by_definition(graph, bound):
    if bound == "chromatic" or not graph.order:
        return reference.chi(graph)
    if bound == "fractional":
        classes = list(cliques(complement(graph).neighbour_sets()))
        lacks = [[-(v in members) for members in classes] for v in range(graph.order)]
        return math.floor(linprog([1] * len(classes), lacks, [-1] * graph.order).fun + 1e-6)
    omega = cache(lambda part: reference.omega(graph.induced(part)))
    if bound == "conflicts":
        chi = cache(lambda part: reference.chi(graph.induced(part)))
        return min(
            sum(max(omega(part), chi(part) - 1) for part in map(tuple, parts))
            for parts in multiset_partitions(list(range(graph.order)))
        )
    return min(
        sum(omega(tuple(part)) for part in parts)
        for parts in multiset_partitions(list(range(graph.order)))
        if all(len(part) <= int(bound[7:]) or omega(tuple(part)) == 1 for part in parts)
    )


def best_strategy(graph, bound):
    """Try every search tree, and count the leaves below which a maximum clique lies."""
    adjacency, omega = graph.neighbour_sets(), reference.omega(graph)
    maximum = [frozenset(c) for c in cliques(adjacency) if len(c) == omega]
    bound_on = cache(lambda left: by_definition(graph.induced(left), bound))

    @cache
    def fewest(clique, left):
        if not any(clique <= whole <= clique | left for whole in maximum):
            return 0
        if len(clique) + bound_on(left) <= omega:
            return 1
        return min(
            fewest(clique | {v}, left & adjacency[v]) + fewest(clique, left - {v}) for v in left
        )

    return fewest(frozenset(), frozenset(adjacency))


@settings(max_examples=150)
@given(imperfect_graphs(11) | strategies.random_graphs(10), bounds)
def test_the_twins_agree(graph, bound):
    assert hardness(graph, bound) == hardness(graph, bound, engine="reference")


@pytest.mark.parametrize(
    "family", ["h13:1", "mycielski:4", "circulant:11,1,3", "circulant:12,1,2,6"]
)
def test_the_twins_agree_where_the_linear_programs_are_not_half_integral(family):
    graph = as_graph(family).induced(range(11))
    for each in (graph, complement(graph)):
        assert hardness(each, "fractional") == hardness(each, "fractional", engine="reference")


@given(imperfect_graphs(8) | strategies.random_graphs(7), bounds)
def test_a_search_over_all_strategies_agrees(graph, bound):
    found = hardness(graph, bound)
    assert (found.omega, found.chi) == (reference.omega(graph), reference.chi(graph))
    assert found.leaves == best_strategy(graph, bound)


@pytest.mark.parametrize(
    ("bound", "leaves"),
    [("chromatic", 9), ("fractional", 6), ("blocks:5", 5), ("blocks:7", 5), ("blocks:10", 4),
     ("blocks:12", 2), ("blocks:13", 1), ("conflicts", 4)],
)  # fmt: skip
def test_the_hardness_of_h13_and_of_the_five_cycle(bound, leaves):
    assert hardness("h13:1", bound).leaves == leaves
    assert hardness("c5:1", bound).leaves == 1 + (bound == "chromatic")


@pytest.mark.parametrize("engine", ["optimized", "reference"])
def test_each_conflict_saves_one_colour(engine):
    # C(5,2) has two disjoint conflicts. Groetzsch's graph has a gap of 2, and H13 one of 3.
    graphs = ["c5:2", "mycielski:4", "h13:1"]
    assert [hardness(g, "conflicts", engine=engine).leaves for g in graphs] == [1, 2, 4]
    assert conflicts(families.h13(1).neighbour_sets())(frozenset(range(13))) == 6


def test_known_graphs_have_their_known_hardness():
    graphs = ["cycle:7", "circulant:7,2,3", "c5:2", nx.petersen_graph(), "mycielski:4"]
    graphs += [nx.chvatal_graph(), nx.from_graph6_bytes(b"HEhutxm"), "c5:4", []]
    assert [hardness(graph).leaves for graph in graphs] == [2, 2, 4, 4, 4, 5, 4, 16, 1]


@settings(max_examples=30)
@given(imperfect_graphs(8), imperfect_graphs(8), bounds)
def test_hardness_multiplies_over_joins(first, second, bound):
    whole, *parts = (hardness(g, bound).leaves for g in (join(first, second), first, second))
    assert whole >= math.prod(parts)


def test_the_command_gives_figures_and_a_sentence(cli):
    expected = {"vertices": 13, "omega": 4, "chi": 7, "leaves": 9, "bound": "chromatic"}
    expected["exponent"] = math.log2(9) / 13
    assert json.loads(cli("hardness", "circulant:13,2,3,4,6", "--json").out) == expected
    assert hardness("h13:1") == expected
    assert "has at least 6^q = 2^(0.1988 n)" in cli("hardness", "h13:1", "--bound=fractional").out
    assert "Nothing follows" in cli("hardness", "complete:3").out


def test_many_graphs_get_a_line_each_and_best_keeps_the_records(cli):
    graphs = [nx.path_graph(4), nx.cycle_graph(7), nx.cycle_graph(5), families.c5(2).to_networkx()]
    piped = b"".join(nx.to_graph6_bytes(graph, header=False) for graph in [*graphs, graphs[1]])
    assert len(cli("hardness", "-", stdin=piped).out.splitlines()) == 5
    records = map(
        json.loads, cli("hardness", "-", "--best", "--json", stdin=piped).out.splitlines()
    )
    # C(5,2) only equals the record of C5.
    assert [(r["index"], r["graph6"]) for r in records] == [(1, "Ch"), (2, "FhCKG"), (3, "Dhc")]


@pytest.mark.parametrize(
    ("graph", "bound", "message"),
    [
        ("c5:5", "chromatic", "limited to 24 vertices"),
        ("c5:4", "fractional", "limited to 18 vertices"),
        ("c5:5", "conflicts", "limited to 20 vertices"),
        ("c5:1", "blocks:0", "unknown bound"),
        ("c5:1", None, "unknown bound"),
        ("circulant:5,5", "chromatic", "each distance"),
        ("circulant:5,x", "chromatic", r"expected circulant:N,D1,D2,\.\.\."),
    ],
)
def test_bad_input_is_refused(graph, bound, message):
    with pytest.raises(InputError, match=message):
        hardness(graph, bound)


def test_generate_joins_copies_of_any_graph(cli, saved, tmp_path):
    cli("generate", saved("a b\nb c\nc d\nd e\ne a\n"), "--join", 3, "-o", tmp_path / "g.g6")
    assert as_graph(tmp_path / "g.g6") == families.c5(3)
    assert cli("generate", "c5:1", "--join", 0).status == 2
