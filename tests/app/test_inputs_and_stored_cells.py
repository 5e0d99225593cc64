"""No command overwrites its input, and `compare` and `sweep` store only what is true."""

import json
import os
import sys
import weakref
from pathlib import Path

import pytest

from cliquebound import InputError, read_graph, write_graph
from cliquebound.cli import files
from cliquebound.graphs import families
from cliquebound.graphs.system.atomic import atomic_write, guarding_inputs
from cliquebound.user_code.files import UserFile

TRIANGLE = "a,b\nb,c\na,c\n"
FAULTY = """
import sys
from cliquebound import branch_and_bound, solver
def failing(fail):
    def search(graph):
        yield from branch_and_bound(len).steps(graph)
        if len(graph) == 5:
            fail()
    return solver(search)
def throw(error): raise error
raises, exits = failing(lambda: 1 / 0), failing(lambda: sys.exit(0))
starves = failing(lambda: throw(MemoryError))
interrupts = failing(lambda: throw(KeyboardInterrupt))
"""
IMPORTING = {
    "top": "from helper import VALUE\ndef mine(): return VALUE",
    "late": "def mine():\n import helper\n return helper.VALUE",
    "named": "import importlib\ndef mine(): return importlib.import_module('helper').VALUE",
    "path": "import os, sys\nsys.path.append(os.path.dirname(__file__) + '/parts/inner')\n"
    "def mine():\n import more\n return more.VALUE",
    "package": "def mine():\n from parts.inner import more\n return more.VALUE",
}


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("spelling", ["plain", "dots", "symbolic", "hard", "folder", "linked out"])
def test_a_comparison_refuses_to_overwrite_its_input_before_any_search(cli, spelling):
    Path("comparison.csv").write_text(TRIANGLE)
    Path("symbolic.csv").symlink_to("comparison.csv")
    os.link("comparison.csv", "hard.csv")
    Path("out").mkdir()
    Path("out/growth.png").symlink_to("../comparison.csv")
    source, out = {
        "plain": ("comparison.csv", "."),
        "dots": ("./comparison.csv", "new/.."),
        "folder": (".", "."),
        "linked out": ("hard.csv", "out"),
    }.get(spelling, (f"{spelling}.csv", "."))
    status, _, err = cli("compare", source, "-a", "fomin", "--out", out)
    assert (status, "it is the input" in err) == (2, True), err
    assert Path("comparison.csv").read_text() == TRIANGLE
    assert not list(Path().rglob("compared"))


@pytest.mark.parametrize("victim", ["idea.py", "beside.py"])
def test_the_users_code_is_an_input_too(cli, victim):
    Path("idea.py").write_text("from beside import mine")
    Path("beside.py").write_text("import cliquebound\nmine = cliquebound.branch_and_bound(len)")
    before = Path(victim).read_text()
    status, _, err = cli("trace", "c5:1", "-a", "idea.py:mine", "--html", victim)
    assert (status, "it is the input" in err, Path(victim).read_text()) == (2, True, before)


def test_only_a_command_is_guarded_and_also_against_a_late_reading():
    Path("g.csv").write_text(TRIANGLE)
    with guarding_inputs(), pytest.raises(InputError, match="is the input"), atomic_write("g.csv"):
        read_graph("g.csv")
    assert Path("g.csv").read_text() == TRIANGLE
    write_graph(read_graph("g.csv"), "g.csv")
    assert read_graph("g.csv").size == 3


def test_a_failing_solver_costs_one_cell_which_is_not_stored(cli):
    Path("bad.py").write_text(FAULTY)
    causes = {"raises": "ZeroDivision", "exits": "SystemExit", "starves": "ran out of memory"}
    causes["interrupts"] = "KeyboardInterrupt"
    solvers = [f"--algorithm=bad.py:{name}" for name in causes]
    status, out, err = cli("compare", "edgeless:5..6", *solvers, "--json")
    errors = [cell["error"] for cell in json.loads(out)]
    assert (status, errors[4:]) == (1, [None] * 4), err
    assert all(cause in error for cause, error in zip(causes.values(), errors[:4], strict=True))
    assert len(list(Path().glob("*/compared/*"))) == 4


def test_a_sweep_stores_no_count_of_a_search_that_ran_out_of_memory(cli):
    Path("bad.py").write_text(FAULTY)
    status, out, err = cli("sweep", "-a", "bad.py:starves", "--max-q=2", "--jobs=1", "--json")
    assert (status, "failed at q = 1: ran out of memory" in err) == (1, True), err
    assert [cell["q"] for cell in json.loads(out)] == [2]
    assert len(list(Path().glob("*/cells/*"))) == 1


def test_a_comparison_holds_only_a_few_graphs_at_once(cli, monkeypatch):
    built, alive, build = [], [], files.as_graph

    def counting(name, **options):
        built.append(weakref.ref((graph := build(name, **options)).targets))
        alive.append(sum(reference() is not None for reference in built))
        return graph

    monkeypatch.setattr(files, "as_graph", counting)
    status, out, _ = cli("compare", "cycle:4..33", "-a", "fomin", "--json")
    assert (status, [cell["vertices"] for cell in json.loads(out)]) == (0, list(range(4, 34)))
    assert len(alive) == 30
    assert max(alive) <= 6


@pytest.mark.parametrize("bad", ["complete:9000..17000", "c5:3000..3300", "gnp:9,1..2", "no.clq"])
def test_a_bad_graph_is_refused_before_any_is_built(cli, monkeypatch, bad):
    monkeypatch.setattr(files, "as_graph", lambda *_, **__: pytest.fail("a graph was built"))
    assert cli("compare", "c5:1", bad, "-a", "fomin").status == 2


@pytest.mark.parametrize("name", families.FAMILIES)
def test_checking_a_family_refuses_what_building_it_does(name):
    def refusal(function, text):
        try:
            function(text)
        except InputError as error:
            return str(error)

    for arguments in ("-1", "0", "3", "20000", "3,0", "3,6000", "4,2,0", "4,1", "2,1"):
        text = f"{name}:{arguments}"
        assert refusal(families.require_family, text) == refusal(families.parse_family, text)


def test_a_comparison_reads_standard_input_and_remarks_once(cli):
    Path("twice.edges").write_text("a b\nb a\n")
    status, out, err = cli("compare", "-", "twice.edges", "-a", "fomin", "--json", stdin=b"Bw\n")
    assert (status, [cell["size"] for cell in json.loads(out)]) == (0, [3, 2])
    assert err.count("merged") == 1


def own_file(folder, text, value):
    Path(folder, "parts/inner").mkdir(parents=True, exist_ok=True)
    Path(folder, "idea.py").write_text(text)
    Path(folder, "helper.py").write_text(f"VALUE = {value}")
    Path(folder, "parts/inner/more.py").write_text("from helper import VALUE")
    return UserFile.named(f"{folder}/idea.py:mine").pinned()


@pytest.mark.parametrize("how", IMPORTING)
def test_a_pinned_file_runs_the_text_that_was_digested(how):
    versions = [own_file(folder, IMPORTING[how], value) for value, folder in enumerate("aab")]
    Path("a/helper.py").unlink()
    assert [own.value()() for own in versions * 2] == [0, 1, 2] * 2
    assert len({own.digest() for own in versions}) == 3
    assert sys.modules["helper"].VALUE == 2
