"""The search for the chromatic number, and its techniques, against brute force and known values."""

from fractions import Fraction

import networkx
import pytest
from hypothesis import given, settings

from cliquebound import Graph, InputError, Interrupted, as_graph, chromatic_number, reference
from cliquebound.graphs import families, shuffled
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic import fractional
from cliquebound.optimized.chromatic.greedy import dsatur
from cliquebound.optimized.chromatic.local_search import LocalSearch
from cliquebound.optimized.chromatic.mycielski import shadowed_part
from cliquebound.optimized.chromatic.sat import Decision
from cliquebound.properties import strategies
from cliquebound.properties.invariants import Invariants
from cliquebound.reference.basics.adjacency import is_independent


def checked(graph, found):
    number, rows = graph.numbering(), graph.neighbour_sets()
    classes = [[number[label] for label in members] for members in found.classes]
    assert sorted(v for members in classes for v in members) == list(range(graph.order))
    assert all(members and is_independent(rows, members) for members in classes)
    return found.lower_bound, found.colours


@settings(max_examples=200)
@given(strategies.small_graphs())
def test_every_route_agrees_with_brute_force(graph):
    chi = reference.chi(graph)
    for small, depth in (14, 24), (0, 24), (0, 0):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(tuning, "SMALL_COLOURING_ORDER", small)
            patch.setattr(tuning, "DEEPEST_SPLIT", depth)
            assert checked(graph, chromatic_number(graph)) == (chi, chi)


@given(strategies.random_graphs(11, min_order=2))
def test_the_formula_and_mycielskis_bound_are_right(graph):
    chi, clique = reference.chi(graph), reference.bbmc(graph).clique
    for colours in range(len(clique), chi + 2):
        decision = Decision(graph, colours, clique[:2])
        while not decision.is_settled:
            decision.run(1)
        assert (decision.colouring is not None) == (colours >= chi)
    if found := shadowed_part(graph):
        assert reference.chi(graph.part(found.shadowed)) < chi


@pytest.mark.parametrize("is_weighted", [False, True])
def test_the_local_search_beats_dsatur(is_weighted):
    start = dsatur(graph := families.gnp(120, 0.5))
    search = LocalSearch(graph, start, max(start), is_weighted, 0)
    found = next(filter(None, (search.run() for _ in range(50))))
    assert 0 <= min(found) <= max(found) < max(start)
    assert all(found[u] != found[v] for u, v in graph.edges().tolist())


@pytest.mark.parametrize(
    ("source", "chi"),
    [("c5:60", 180), ("h13:20", 140), ("mycielski:7", 7), ("johnson:7,2,4", 5), ("cycle:5001", 3)],
)
def test_known_values(source, chi):
    graph = shuffled(as_graph(source), 1)
    assert checked(graph, chromatic_number(graph)) == (chi, chi)


@pytest.mark.parametrize("listed", [0, 1 << 19])
@pytest.mark.parametrize("seed", range(4))
def test_the_fractional_number_from_highs_is_that_of_exact_pivoting(seed, listed, monkeypatch):
    monkeypatch.setattr(tuning, "MOST_LISTED_ENTRIES", listed)
    graph = families.gnp(22, 0.2 + seed / 5, seed).noting(labels=range(22))
    exact = fractional._by_pivoting(graph, lambda: None)
    assert fractional._from_highs(graph, lambda: None) == exact > 2


def test_known_fractional_numbers():
    for source, value in ("mycielski:6", Fraction(969581, 272890)), ("h13:3", Fraction(39, 2)):
        assert fractional.fractional_chromatic_number(as_graph(source), lambda: None) == value


@pytest.mark.parametrize(
    ("order", "density", "chi"), [(70, 0.7, 17), (100, 0.8, 27), (125, 0.9, 43)]
)
def test_dense_random_graphs_are_proved(order, density, chi):
    graph = as_graph(networkx.gnp_random_graph(order, density, seed=1))
    assert checked(graph, chromatic_number(graph, time_limit=120)) == (chi, chi)


def test_brute_force_returns_on_the_papers_family():
    assert reference.chi("c5:7") == 21


def test_a_stopped_search_has_a_colouring_and_a_bound():
    graph, reports = families.gnp(200, 0.5), []

    def press_ctrl_c(progress):
        reports.append(progress)
        if len(reports) == 3:
            raise KeyboardInterrupt

    with pytest.raises(Interrupted) as stop:
        chromatic_number(graph, progress=press_ctrl_c)
    for found in stop.value.result, chromatic_number(graph, time_limit=0):
        lower, upper = checked(graph, found)
        assert (2 <= lower < upper < 40, found.optimal) == (True, False)
    assert reports[0].colours >= stop.value.result.colours
    with pytest.raises(InputError, match="time limit"):
        chromatic_number(graph, time_limit=-1)


@given(strategies.edge_by_edge(7) | strategies.joins(2, 4))
def test_the_invariants_agree_with_their_definitions(graph):
    known, chi, edges = Invariants(graph), reference.chi(graph), graph.edges().tolist()
    assert (known.alpha, known.omega, known.chi) == (
        reference.alpha(graph),
        reference.omega(graph),
        chi,
    )
    less_a_vertex = [graph.induced(set(range(graph.order)) - {v}) for v in range(graph.order)]
    less_an_edge = [Graph.from_edges(graph.order, [f for f in edges if f != e]) for e in edges]
    assert known.vertex_critical == all(reference.chi(part) < chi for part in less_a_vertex)
    assert known.critical == all(reference.chi(part) < chi for part in less_a_vertex + less_an_edge)


def test_the_color_and_invariants_commands_report_chi(cli, saved):
    file = saved("".join(f"{u} {v}\n" for u, v in networkx.petersen_graph().edges), "p.edges")
    assert '"colours": 3' in cli("color", file, "--json").out
    assert '"chi": null' in cli("invariants", "gnp:200,0.5", "--time-limit", "0.1", "--json").out
