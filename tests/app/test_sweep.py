"""``cliquebound sweep``: its reports, its stored cells and its worker processes."""

import csv
import json
import os
import shutil
import signal
import subprocess
import time
from concurrent.futures import Future
from types import SimpleNamespace

import pytest

from cliquebound import ALGORITHMS, InputError
from cliquebound.executors import pool_size
from cliquebound.experiments import search_cells
from cliquebound.graphs.system.disk_cache import source_fingerprint
from cliquebound.proofs import paper
from cliquebound.sweep.cells import COLUMNS, cells_of, search_cell
from cliquebound.sweep.report import derived_rows
from cliquebound.sweep.store import SweepStore
from support import COMMAND, ROOT, run_python

# A cell as the first release stores it. Every later release must open it.
FORMAT_1 = {
    "format": 1,
    "algorithm": "mcq",
    "q": 2,
    "shuffle": None,
    "nodes": 17,
    "seconds": 0.5,
    "code": "0123456789abcdef",
}


@pytest.fixture
def sweep(cli, tmp_path):
    def run(*arguments):
        status, out, err = cli("sweep", "--out", tmp_path, "--json", "--jobs=1", *arguments)
        assert status == 0, err
        return json.loads(out)

    return run


def test_the_full_sweep_searches_every_printed_cell():
    reached = {cell[:2] for cell in cells_of(COLUMNS, paper.LAST_Q) if cell.is_within_reach}
    printed = {(name, q) for name in paper.COLUMNS for q in paper.printed_cells(name)}
    assert len(printed) == 126
    assert printed <= reached


def test_the_report_has_verdicts_in_every_form(sweep, cli, tmp_path):
    rows = sweep("--algorithm=mcq", "--algorithm=fomin", "--max-q=5")
    keys = ("algorithm", "q", "nodes", "method", "paper", "verdict", "bound")
    assert [tuple(rows[index][key] for key in keys) for index in (2, 4, 5)] == [
        ("mcq", 3, 85, "searched", 0.083, "differs", 8),
        ("mcq", 5, 2811, "searched", 3, "agrees", 32),
        ("fomin", 1, 4, "searched", None, "not in the paper", 2),
    ]
    assert rows[0]["growth"] == round((2811 / 4) ** 0.25, 3)
    assert json.loads((tmp_path / "table-7-1.json").read_text()) == rows
    with (tmp_path / "table-7-1.csv").open() as file:
        assert [int(row["nodes"]) for row in csv.DictReader(file)] == [r["nodes"] for r in rows]
    assert "**85 (0.083, differs)**" in (tmp_path / "table-7-1.md").read_text()
    assert (tmp_path / "table-7-1.png").read_bytes().startswith(b"\x89PNG")
    assert "4 of 5 printed cells agree" in cli("sweep", "--stored", "--out", tmp_path).out


def test_relabelling_changes_the_counts(sweep):
    plain, shuffled = (sweep("--algorithm=mcq", "--max-q=5", *o) for o in ([], ["--shuffle=1"]))
    assert shuffled[-1]["shuffle"] == 1
    assert shuffled[-1]["nodes"] != plain[-1]["nodes"]


def test_a_stored_cell_is_reused_unless_it_is_damaged(sweep, tmp_path):
    first = sweep("--algorithm=fomin", "--max-q=2")
    assert sweep("--algorithm=fomin", "--max-q=2") == first
    next(tmp_path.glob("cells/fomin-q2-*")).write_text('{"format": 1, "nodes": ')
    again = sweep("--algorithm=fomin", "--max-q=2")
    assert again[0] == first[0]
    assert (again[1]["nodes"], again[1]["seconds"] != first[1]["seconds"]) == (9, True)


def test_a_cell_of_other_code_is_kept_and_opens_but_is_not_reused(sweep, tmp_path):
    (tmp_path / "cells").mkdir()
    old = tmp_path / "cells" / "mcq-q2-0123456789abcdef.json"
    old.write_text(json.dumps(FORMAT_1 | {"nodes": 99}))
    assert [(row["nodes"], row["current_code"]) for row in sweep("--stored")] == [(99, False)]
    assert sweep("--algorithm=mcq", "--max-q=2")[1]["nodes"] == 17
    assert json.loads(old.read_text())["nodes"] == 99


def test_the_harder_family_has_its_floors_and_cells_of_its_own(sweep, cli, tmp_path):
    (tmp_path / "cells").mkdir()
    (tmp_path / "cells" / "old.json").write_text(json.dumps(FORMAT_1))
    solvers = [f"--algorithm={name}" for name in ("mcq", "bbmcx", "maxclq")]
    rows = [row for row in sweep("--family=h13", "--max-q=3", *solvers) if row["q"] == 3]
    assert [(row["bound"], row["floor"], row["paper"]) for row in rows] == [
        (729, 729, None),
        (729, 64, None),
        (729, 125, None),
    ]
    assert [row["nodes"] for row in rows[1:]] == [217, 187]
    assert "| bbmcx | 3 | 5^q |" in (tmp_path / "h13.md").read_text()
    assert (tmp_path / "h13.png").read_bytes().startswith(b"\x89PNG")
    assert [(row["family"], row["nodes"]) for row in sweep("--stored")] == [("c5", 17)]
    assert len(sweep("--stored", "--family=h13")) == 9
    assert "proved bound" in cli("sweep", "--stored", "--family=h13", "--out", tmp_path).out


def test_the_harder_family_is_swept_by_every_solver(sweep):
    rows = sweep("--family=h13", "--max-q=1")
    assert {row["algorithm"] for row in rows} == set(ALGORITHMS)
    assert [row for row in rows if row["nodes"] < (row["floor"] or 0)] == []


def test_a_later_format_is_refused(cli, tmp_path):
    (tmp_path / "cells").mkdir()
    (tmp_path / "cells" / "any.json").write_text(json.dumps(FORMAT_1 | {"format": 4}))
    status, _, err = cli("sweep", "--stored", "--out", tmp_path)
    assert (status, "needs a later release" in err) == (2, True)


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_sweep_keeps_its_cells_and_leaves_no_worker(tmp_path, stop):
    with subprocess.Popen(
        [*COMMAND, "sweep", "--out", tmp_path, "--algorithm=fomin", "--max-q=90", "--search-all"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while not list(tmp_path.glob("cells/*.json")):
            assert process.poll() is None
            time.sleep(0.01)
        os.kill(process.pid, stop)
        # The pipes close only when the workers, which share them, are gone too.
        process.communicate(timeout=60)
    assert process.returncode == (130 if stop == signal.SIGINT else -stop)
    stored = [json.loads(path.read_text()) for path in tmp_path.glob("cells/*.json")]
    assert 0 < len(stored) < 90
    assert all(cell["nodes"] == 5 * cell["q"] - 1 for cell in stored)


@pytest.mark.parametrize(
    "option", ["--max-q=0", "--algorithm=quick", "--jobs=0", "--stored", "--family=c7"]
)
def test_bad_usage_is_refused(cli, tmp_path, option):
    assert cli("sweep", "--out", tmp_path, option).status == 2


def test_an_unwritable_folder_is_refused_before_any_search(cli, saved):
    status, _, err = cli("sweep", "--full", "--out", saved("a file") / "below")
    assert (status, "cannot write" in err) == (2, True)


def test_the_timed_out_cells_are_derived():
    unsearched = [cell for cell in cells_of(COLUMNS, paper.LAST_Q) if not cell.is_within_reach]
    rows = {row.cell[:2]: row for row in derived_rows(unsearched)}
    assert len(rows) == 70
    assert rows["mcr_table", 30].nodes == 2**31 + 29
    assert rows["mcc", 14].method == "derived"
    assert derived_rows(cell._replace(shuffle=1) for cell in unsearched) == []


def test_the_pool_fits_the_allowed_cores_and_windows(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(77)), raising=False)
    for platform, sizes in {"linux": [77, 3, 100], "win32": [61, 3, 61]}.items():
        monkeypatch.setattr("cliquebound.executors.sys", SimpleNamespace(platform=platform))
        assert [pool_size(jobs) for jobs in (None, 3, 100)] == sizes


@pytest.mark.parametrize("fault", ["lost", "other solver code"])
def test_a_failure_costs_no_cell_that_has_finished(tmp_path, fault):
    def submit(_, cell):
        future = Future()
        if cell.q < 9:
            future.set_result(search_cell(cell))
        elif fault == "lost":
            future.set_exception(InputError(fault))
        else:
            future.set_result(search_cell(cell)._replace(code="other"))
        return future

    store = SweepStore(tmp_path)
    store.prepare()
    with pytest.raises(InputError, match=fault):
        list(
            search_cells(cells_of(["fomin"], 9), store, SimpleNamespace(submit=submit), search_cell)
        )
    assert len(store.everything()) == 8


@pytest.mark.parametrize("is_loaded", [True, False])
def test_an_upgrade_under_a_live_process_mislabels_no_cell(tmp_path, is_loaded):
    package = shutil.copytree(ROOT / "app", tmp_path / "cliquebound")
    for folder in ("graphs", "reference", "optimized", "proofs", "properties"):
        shutil.copytree(ROOT / folder, package / folder)
    before = source_fingerprint("graphs", "reference", "optimized")
    changed = "reference.fomin" if is_loaded else "optimized.mcq"
    code = f"""
import cliquebound.reference.fomin
from cliquebound.sweep.cells import Cell, search_cell
open("cliquebound/{changed.replace(".", "/")}.py", "a").write("# upgraded")
import cliquebound.{changed}
print(search_cell(Cell("fomin", 1)).code)
"""
    done = run_python(code, cwd=tmp_path)
    if is_loaded:
        assert done.stdout.strip() == before, done.stderr
    else:
        assert "changed under a running worker" in done.stderr


def test_a_sweep_is_plotted_for_a_user_with_no_home_and_no_name(tmp_path):
    # As sitecustomize, this reaches the workers too.
    (tmp_path / "sitecustomize.py").write_text("import pwd; pwd.getpwuid = {}.__getitem__")
    path = os.pathsep.join(filter(None, [str(tmp_path), os.environ.get("PYTHONPATH")]))
    done = subprocess.run(
        [*COMMAND, "sweep", "--out", tmp_path, "--algorithm=fomin", "--max-q=1", "--jobs=1"],
        env={"PYTHONPATH": path, "TMPDIR": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "table-7-1.png").exists()
