"""The basics of `max_clique`, `max_independent_set`, `min_vertex_cover` and `write_graph`."""

import networkx as nx
import pytest

import cliquebound
from cliquebound import InputError, Interrupted, as_graph, max_clique
from cliquebound.properties import laws
from support import SOLVERS


def test_the_callers_labels_come_back():
    graph = nx.Graph([("a", (1, 2)), ((1, 2), 3), (3, "a"), (3, "z")])
    assert set(max_clique(graph).clique) == {"a", (1, 2), 3}


def test_independent_set_and_cover_split_the_vertices():
    graph = nx.petersen_graph()
    independent, cover = cliquebound.max_independent_set(graph), cliquebound.min_vertex_cover(graph)
    assert (independent.size, cover.size, cover.optimal) == (4, 6, True)
    assert not graph.subgraph(independent.clique).edges
    assert all(u in cover.clique or v in cover.clique for u, v in graph.edges)


def test_a_cover_stopped_early_is_a_cover_with_a_lower_bound():
    graph = as_graph("gnp:400,0.1")
    cover = cliquebound.min_vertex_cover(graph, time_limit=0)
    assert cover.lower_bound < cover.size == cover.upper_bound
    assert all(u in cover.clique or v in cover.clique for u, v in graph.edges().tolist())


@pytest.mark.parametrize(("name", "engine"), SOLVERS)
def test_a_time_limit_gives_a_clique_and_a_valid_bound(name, engine):
    graph = as_graph("gnp:250,0.9")
    result = max_clique(graph, name, time_limit=0.05, engine=engine)
    laws.is_a_clique(graph, result)
    assert not result.optimal
    known = max_clique(graph, "bbmc", time_limit=0.05).size
    assert result.size >= 1
    assert result.upper_bound >= max(known, result.size + 1)


@pytest.mark.parametrize("engine", ["reference", "optimized"])
def test_an_interruption_stops_the_caller_and_carries_the_result(engine):
    def press_ctrl_c(progress):
        if progress.size > 1:
            raise KeyboardInterrupt

    graph = as_graph("gnp:250,0.9")
    with pytest.raises(Interrupted) as interruption:
        max_clique(graph, "bbmc", engine=engine, progress=press_ctrl_c)
    laws.is_a_clique(graph, interruption.value.result)
    assert not interruption.value.result.optimal


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"algorithm": "quick"}, "unknown algorithm 'quick'"),
        ({"engine": "gpu"}, "no engine 'gpu'"),
        ({"algorithm": "bbmc", "ordering": "best"}, "unknown ordering 'best'"),
        ({"time_limit": -1}, "time limit"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"threads": 0}, "threads"),
    ],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        max_clique("c5:1", **options)


def test_any_kind_of_graph_can_be_written(tmp_path):
    cliquebound.write_graph(nx.complete_graph(4), tmp_path / "g.clq")
    assert cliquebound.read_graph(tmp_path / "g.clq").size == 6
