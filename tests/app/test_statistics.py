"""What `--stats`, `Result.statistics` and the progress line say of a search."""

import json
from dataclasses import replace

import pytest
from cover_cases import hard_graph

from cliquebound import chromatic_number, max_clique, max_independent_set, min_vertex_cover
from cliquebound.cli.progress import running
from cliquebound.graphs import families
from support import run_python


def last_bounds(result):
    entries = result.statistics
    lowers = [entry.lower_bound for entry in entries if entry.lower_moves]
    return max(lowers), min(entry.upper_bound for entry in entries if entry.upper_moves)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("find", [max_clique, max_independent_set, min_vertex_cover])
def test_the_bounds_are_in_the_callers_terms_and_the_seconds_add_up(find, weighted):
    graph = families.gnp(120, 0.7) if find is max_clique else hard_graph(160, 5)
    weight = [1.5 + vertex % 7 for vertex in range(graph.order)] if weighted else None
    result = find(graph, weight=weight, threads=1)
    assert last_bounds(result) == (result.weight or result.size,) * 2
    assert sum(entry.seconds for entry in result.statistics) == pytest.approx(
        result.seconds, abs=0.2
    )
    assert len({entry.name for entry in result.statistics}) == len(result.statistics) > 2


@pytest.mark.parametrize(
    "run",
    [
        lambda: max_independent_set(hard_graph(220, 5), threads=1),
        lambda: max_clique("gnp:170,0.85", threads=1),
        lambda: chromatic_number("gnp:48,0.5"),
    ],
)
def test_one_thread_always_has_the_same_statistics(run):
    first, again = ([replace(entry, seconds=0) for entry in run().statistics] for _ in range(2))
    assert first == again
    assert sum(entry.effort for entry in first) > 100_000


def test_presolve_says_what_it_removed():
    assert max_independent_set("cycle:5001").statistics[0].removed == {"reduction rules": 5001}
    with_a_tail = [*families.mycielski(5).edges().tolist(), (0, "tail")]
    assert chromatic_number(with_a_tail).statistics[0].removed == {"low degree or dominated": 1}


def test_a_colouring_credits_its_bounds():
    found = chromatic_number("mycielski:6")
    assert last_bounds(found) == (6, 6)
    assert [entry.name for entry in found.statistics if entry.lower_bound == 6] == ["mycielski"]


@pytest.mark.parametrize(("command", "graph"), [("solve", "gnp:120,0.7"), ("colour", "gnp:40,0.5")])
def test_the_commands_print_the_statistics(cli, command, graph):
    entries = json.loads(cli(command, graph, "--stats", "--json").out)["statistics"]
    assert entries[0]["name"] == "presolve"
    assert all(
        {"name", "seconds", "effort", "lower_moves", "upper_bound"} < set(e) for e in entries
    )
    text = cli(command, graph, "--stats").out
    assert all(f"\n{entry['name']} " in text for entry in entries[:2])
    assert "statistics" not in cli(command, graph, "--json").out


def test_another_algorithm_says_that_it_has_none(cli):
    assert "no statistics" in cli("solve", "c5:2", "-a", "mcq", "--stats").out


def test_progress_names_what_is_running(monkeypatch):
    monkeypatch.setattr("cliquebound.graphs.monitoring.monitor._SECONDS_BETWEEN_REPORTS", 0)
    for find, name in (max_clique, "branch_and_bound"), (chromatic_number, "sat"):
        reports = []
        find("gnp:150,0.8" if find is max_clique else "gnp:40,0.5", progress=reports.append)
        assert name in {report.running for report in reports}
    assert running("lp") == ", running lp"


def test_no_module_is_imported_on_the_clock():
    code = """
import sys, time
import numpy
from cliquebound import as_graph, chromatic_number, max_clique, max_independent_set
from cliquebound.graphs.system.checkpoints import RUNNING

clock, ahead = time.perf_counter, 0
time.perf_counter = lambda: clock() + ahead
from cliquebound.graphs.monitoring.monitor import Monitor
Monitor.__init__.__defaults__ = (None, None, time.perf_counter)

class Slow:
    def find_spec(self, name, *_):
        global ahead
        ahead += 1000

sys.meta_path.insert(0, Slow())
results = [
    max_clique("gnp:120,0.7"),
    max_clique("gnp:120,0.7", weight=range(120)),
    max_clique("gnp:5000,0.002"),
    max_independent_set("gnp:200,0.025"),
    max_independent_set("gnp:600,0.008", weight=range(600)),
    chromatic_number("gnp:50,0.5"),
]
print([int(result.seconds // 1000) for result in results], ahead > 0)
"""
    assert run_python(code).stdout == "[0, 0, 0, 0, 0, 0] True\n"
