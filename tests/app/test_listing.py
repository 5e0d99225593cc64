"""Listing and counting maximal cliques, in Python and by ``cliquebound cliques``."""

import json
import pickle
import signal
import subprocess
from itertools import islice

import networkx
import pytest

from cliquebound import (
    Graph,
    Incomplete,
    InputError,
    as_graph,
    count_maximal_cliques,
    maximal_cliques,
    maximum_cliques,
)
from support import COMMAND, run_python

ENDLESS = "gnp:300,0.9"
KITE = "a,b\na,c\nb,c\nc,New York\n"


@pytest.mark.parametrize("source", ["gnp:12,0.5", "gnp:70,0.5"])
def test_cliques_come_in_the_callers_labels_and_vertex_order(source):
    graph = networkx.relabel_nodes(as_graph(source).to_networkx(), lambda v: (-v, "x"))
    expected = sorted(sorted(clique, reverse=True) for clique in networkx.find_cliques(graph))
    assert sorted(maximal_cliques(graph=graph)) == expected
    assert count_maximal_cliques(graph) == len(expected)
    largest = [clique for clique in expected if len(clique) == max(map(len, expected))]
    assert sorted(maximum_cliques(graph)) == largest


def test_the_empty_graph_has_no_clique_and_a_lone_vertex_is_one():
    empty = Graph.from_edges(0, [])
    assert [*maximal_cliques(empty), *maximum_cliques(empty), count_maximal_cliques(empty)] == [0]
    assert list(maximal_cliques(Graph.from_edges(2, []))) == [[0], [1]]
    assert count_maximal_cliques(Graph.from_edges(5000, [])) == 5000


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"min_size": -1}, "minimum size"),
        ({"max_size": 2.5}, "maximum size"),
        ({"min_size": 3, "max_size": 2}, "is above"),
        ({"threads": 0}, "threads"),
        ({"time_limit": -1}, "time limit"),
        ({"progress": True}, "progress"),
        ({"format": "nonsense"}, "nonsense"),
    ],
)
def test_bad_arguments_raise_at_the_call(options, cause):
    with pytest.raises(InputError, match=cause):
        maximal_cliques([(1, 2)], **options)


def test_huge_families_are_lazy_and_counted_exactly():
    assert [len(clique) for clique in islice(maximum_cliques("c5:30"), 3)] == [60] * 3
    assert len(list(islice(maximal_cliques(ENDLESS), 3))) == 3
    assert count_maximal_cliques("moon-moser:70") == 3**70
    assert (
        list(maximal_cliques("c5:30", min_size=61)) == list(maximal_cliques("c5:30", 0, 59)) == []
    )
    assert count_maximal_cliques("gnp:70,0.5", min_size=10**30) == 0


def test_a_time_limit_raises_with_the_count_so_far():
    given, reports = [], []
    with pytest.raises(Incomplete) as stop:
        given.extend(map(len, maximal_cliques(ENDLESS, time_limit=0.2)))
    assert stop.value.count == len(given) == pickle.loads(pickle.dumps(stop.value)).count
    with pytest.raises(Incomplete) as stop:
        count_maximal_cliques(ENDLESS, time_limit=0.3, threads=2, progress=reports.append)
    assert reports[-1].count <= stop.value.count
    with pytest.raises(Incomplete, match="after 0 cliques"):
        next(maximum_cliques("gnp:600,0.9", time_limit=0.1))


def test_an_easy_graph_loads_no_kernel():
    code = (
        "import sys, networkx, cliquebound as c; g = networkx.les_miserables_graph();"
        "print(len(list(c.maximal_cliques(g))), len(list(c.maximum_cliques(g))),"
        "'llvmlite.binding' in sys.modules)"
    )
    assert run_python(code).stdout == "59 2 False\n"


@pytest.mark.parametrize(
    ("options", "lines"),
    [
        ([], ["a b c", 'c "New York"']),
        (["--maximum"], ["a b c"]),
        (["--max-size", 2], ['c "New York"']),
        (["--min-size", 4], []),
        (["--limit", 0], []),
        (["--count"], ["2"]),
        (["--count", "--json", "--limit", 2], ['{"count": 2, "complete": true}']),
        (["--count", "--json", "--limit", 1], ['{"count": 1, "complete": false}']),
        (["--json", "--maximum"], ['{"cliques": [["a", "b", "c"]], "count": 1, "complete": true}']),
        (["--json", "--min-size", 4], ['{"cliques": [], "count": 0, "complete": true}']),
    ],
)
def test_the_command_lists_and_counts(cli, saved, options, lines):
    status, out, err = cli("cliques", saved(KITE, "kite.csv"), "--no-header", *options)
    assert (status, sorted(out.splitlines()), err) == (0, lines, "")


def test_the_command_takes_a_file_of_many_graphs(cli, saved):
    file = saved("Bw\nA?\n", "two.g6")
    assert cli("cliques", file).out == "graph 1: 0 1 2\ngraph 2: 0\ngraph 2: 1\n"
    lines = cli("cliques", file, "--count", "--json").out.splitlines()
    assert json.loads(lines[1]) == {"count": 2, "complete": True, "index": 2}


def test_the_command_says_when_it_stopped_early(cli):
    _, out, err = cli("cliques", ENDLESS, "--count", "--time-limit", 0.05)
    assert (out.startswith("at least "), "incomplete" in err) == (True, True)
    for stop in (["--time-limit", 0.05], ["--limit", 1000]):
        report = json.loads(cli("cliques", ENDLESS, "--json", *stop).out)
        assert (report["complete"], report["count"]) == (False, len(report["cliques"]))
    assert len(cli("cliques", "c5:30", "--maximum", "--limit", 7).out.splitlines()) == 7
    assert cli("cliques", "c5:2", "--min-size", -1).status == 2


def test_a_closed_pipe_or_ctrl_c_ends_the_command():
    command = [*COMMAND, "cliques", "c5:30", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.read(1)
        process.stdout.close()
        assert (process.wait(), process.stderr.read()) == (141, b"")
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        start = process.stdout.read(1)
        process.send_signal(signal.SIGINT)
        report = json.loads(start + process.stdout.read())
        assert (process.wait(), report["complete"]) == (130, False)
        assert report["count"] == len(report["cliques"])
