"""A search as records, as a table of calls and as a page, from Python and the command line."""

import json
from itertools import combinations, islice, product

import networkx as nx
import numpy as np
import pytest

from cliquebound import ALGORITHMS, InputError, max_clique, trace, trace_page
from cliquebound.reference import first_fit
from support import ROOT, TRACEABLE


def test_the_trace_of_c5_5_is_table_6_1(cli):
    printed = (ROOT / "proofs" / "paper" / "table-6-1.csv").read_text()
    assert cli("trace", "c5:5", "--csv").out == printed


def test_the_table_has_the_classes_and_the_reason_for_each_cut(cli):
    assert [" ".join(line.split()) for line in cli("trace", "c5:1").out.splitlines()[1:]] == [
        "new best, of 2: {0 1}",
        "1 0 [] (5, 2, 3) {0 2} {1 3} {4}",
        "2 1 [3] (2, 1, 1) {0 3}",
        "call 2 ends: level 1 + k 1 <= best 2",
        "call 1 ends: level 0 + k 2 <= best 2",
    ]


@pytest.mark.parametrize("name", TRACEABLE)
@pytest.mark.parametrize("family", ["c5:2", "gnp:14,0.6", "complete:3", "edgeless:0"])
def test_every_colouring_algorithm_gives_a_consistent_tree(cli, name, family):
    events = json.loads(cli("trace", family, "--algorithm", name, "--json").out)
    calls = {event["call"]: event for event in events if event["event"] == "call"}
    for event in events:
        if event["event"] == "call" and event["parent"]:
            assert set(event["candidates"]) < set(calls[event["parent"]]["candidates"])
        elif event["event"] in ("branch", "cut"):
            assert event["level"] == calls[event["call"]]["level"]
            assert (event["level"] + event["bound"] > event["best"]) == (event["event"] == "branch")
        elif event["event"] == "backtrack":
            assert event["vertex"] in calls[event["call"]]["candidates"]
    best = [[], *(event["clique"] for event in events if event["event"] == "improved")][-1]
    assert sorted(best) == max_clique(family, name, engine="reference").clique
    assert cli("trace", family, "--algorithm", name, "--csv").out.count("\n") == len(calls) + 1
    assert cli("trace", family, "--algorithm", name).out.count("\n") > len(calls)


def test_the_iterator_is_lazy_and_speaks_in_labels():
    assert len(list(islice(trace("c5:40"), 50))) == 50
    steps = trace([("a", "b"), ("b", "c")], "bbmc", ordering="input")
    assert next(step for step in steps if "classes" in step)["classes"] == [["a", "c"], ["b"]]


@pytest.mark.parametrize("form", [[], ["--csv"], ["--json"]])
def test_a_long_trace_is_cut_and_says_so(cli, form):
    status, out, err = cli("trace", "c5:30", "--limit=5", *form)
    assert (status, "cut at 5 calls" in err, out.count("\n") < 30) == (0, True, True)


@pytest.mark.parametrize("name", sorted(ALGORITHMS.keys() - TRACEABLE))
def test_other_algorithms_are_refused(cli, name):
    status, _, err = cli("trace", "c5:1", "--algorithm", name)
    assert (status, "no colourings to trace" in err) == (2, True)


@pytest.mark.parametrize("name", ["maxclq", "bbmcx"])
def test_conflicts_are_real_and_account_for_the_bound(name):
    checked = 0
    for seed in range(10):
        graph = nx.relabel_nodes(nx.gnp_random_graph(28, 0.65, seed), "v{}".format)
        for step in trace(graph, name):
            if step["event"] == "call":
                candidates = step["candidates"]
            if step["event"] != "coloured":
                continue
            sets = [members for conflict in step["conflicts"] for members in conflict]
            sets += [members for members in step["classes"] if members not in sets]
            assert sorted(v for members in sets for v in members) == sorted(candidates)
            assert step["bound"] == len(sets) - len(step["conflicts"])
            for conflict in step["conflicts"]:
                checked += 1
                for chosen in product(*conflict):
                    assert not all(graph.has_edge(*pair) for pair in combinations(chosen, 2))
    assert checked > 10


def test_the_table_names_a_conflict(cli):
    out = cli("trace", "c5:1", "--algorithm", "maxclq").out
    assert "no clique meets all of {0 2} {1 3} {4}" in out


def events_in(page):
    data = page.html.partition('type="application/json">')[2].partition("</script>")[0]
    return [search["events"] for search in json.loads(data)["searches"]]


def test_a_page_from_python_has_the_students_heuristics_beside_the_defaults(tmp_path):
    def backwards(graph):
        return first_fit(graph, np.array(list(graph))[::-1])

    page = trace_page("c5:4", colouring=backwards, against="exact_mc")
    calls = [sum(event["event"] == "call" for event in events) for events in events_in(page)]
    assert calls == [100, 16]
    assert "exact_mc (colouring: backwards) against exact_mc on c5:4" in repr(page)
    page.save(tmp_path / "page.html")
    assert (tmp_path / "page.html").read_text(encoding="utf-8") == page.html


def test_a_page_takes_fixed_answers_in_the_callers_labels():
    colours = {"b": 0, "c": 1, "a": 1}
    page = trace_page([("a", "b"), ("b", "c")], colouring=colours, ordering=["c", "b", "a"])
    _, call, coloured, *_ = events_in(page)[0]
    assert (call["candidates"], coloured["classes"]) == ([2, 1, 0], [[1], [2, 0]])
    assert trace_page(nx.empty_graph(1)).title == "exact_mc on a graph of 1 vertex"


@pytest.mark.parametrize("make", [trace, trace_page])
@pytest.mark.parametrize("limit", [-1, 2.5, "10", True, float("nan"), [3]])
def test_a_bad_limit_is_refused_at_once(make, limit):
    with pytest.raises(InputError, match="limit must be an integer"):
        make("c5:1", limit=limit)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: trace_page("c5:1", limit=0), "at least 1"),
        (lambda: trace_page("c5:41"), "up to 200 vertices"),
        (lambda: trace_page("c5:1", against="auto"), "no colourings to trace"),
        (lambda: trace_page("c5:1", against=first_fit), "a plain function is no algorithm"),
        (lambda: trace_page("c5:1", "mcq", colouring="dsatur"), "exact_mc is the one"),
        (lambda: trace_page("c5:1", colouring=lambda graph: [list(graph)]), "improper"),
        (lambda: trace_page("c5:1").save(None), "name of a file"),
    ],
)
def test_bad_arguments_for_a_page_are_refused(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_against_needs_a_page_and_says_if_either_search_is_cut(cli, tmp_path):
    status, _, err = cli("trace", "c5:1", "--against", "mcq")
    assert (status, "add --html" in err) == (2, True)
    arguments = ["complete:3", "--against=bbmc", "--limit=1", "--html", tmp_path / "page.html"]
    assert "cut at 1 call;" in cli("trace", *arguments).err
