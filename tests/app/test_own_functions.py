"""A plain function that the audit takes also works in ``solve`` and ``compare``."""

import json

import pytest

FUNCTIONS = """
import networkx as nx
from cliquebound import reference
from cliquebound.reference.framework.events import Improved
pair = nx.max_weight_clique
def clique(graph):
    assert list(graph) == list(range(len(graph)))
    return set(pair(graph)[0])
def lazy(graph): yield from clique(graph)
def size(graph): return len(clique(graph))
def result(graph): return reference.mcq(graph)
def small(graph): return [0]
def everything(graph): return list(graph)
def bound(graph): return len(graph)
def nothing(graph): pass
def steps(graph): yield Improved((0,))
def exits(graph): raise SystemExit
def endless(graph):
    while True: pass
"""


@pytest.fixture(autouse=True)
def files(saved, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved(FUNCTIONS, "f.py"), saved("a b\nb c\nc d\nb d\n", "g.txt")


@pytest.mark.parametrize("name", ["pair", "clique", "lazy", "size", "result"])
def test_each_form_of_answer_comes_back_in_the_files_labels(cli, name):
    found = json.loads(cli("solve", "g.txt", "-a", f"f.py:{name}", "--json").out)
    assert (found["clique"], found["optimal"], found["nodes"]) == (["b", "c", "d"], True, None)


def test_a_clique_that_is_too_small_is_neither_improved_nor_called_proved(cli):
    assert "1 (optimal if the function is right)" in cli("solve", "g.txt", "-a", "f.py:small").out


def test_the_time_limit_interrupts_the_function(cli):
    out = cli("solve", "c5:2", "-a", "f.py:endless", "--time-limit", 0.05, "--json").out
    assert json.loads(out)["optimal"] is False


def test_compare_takes_a_plain_function(cli):
    status, out, err = cli("compare", "c5:2", "-a", "f.py:clique", "-a", "f.py:size", "--json")
    assert (status, [row["size"] for row in json.loads(out)]) == (0, [4, 4]), err
    assert [row["nodes"] for row in json.loads(out)] == [None, None]


@pytest.mark.parametrize(
    ("command", "name", "cause"),
    [
        ("solve c5:1", "everything", "not a clique"),
        ("solve c5:1", "bound", "no clique has the size 5. If it is a bound"),
        ("solve c5:1", "nothing", "expected vertices or a size"),
        ("solve c5:1", "steps", "with @solver"),
        ("solve c5:1", "exits", "crashed in line 17: SystemExit"),
        ("sweep --max-q 2", "clique", "counts no nodes"),
        ("trace c5:1", "clique", "no colourings to trace"),
        ("trace c5:1 --html t.html", "clique", "no colourings to trace"),
    ],
)
def test_what_cannot_be_used_is_explained(cli, command, name, cause):
    status, _, err = cli(*command.split(), "-a", f"f.py:{name}")
    assert (status, cause in err) == (2, True), err
