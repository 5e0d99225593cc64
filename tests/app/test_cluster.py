"""Searches, sweeps and comparisons on a real dask cluster on loopback."""

import json
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, contextmanager

import numpy as np
import pytest
from distributed import Client, LocalCluster

from cliquebound import InputError, as_graph, max_clique
from cliquebound.cluster import connected, search_on
from cliquebound.properties import laws
from cliquebound.properties.conjectures.all_graphs import has_nauty
from support import COMMAND

HARD = "gnp:240,0.88"


@contextmanager
def two_workers():
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    options["scheduler_kwargs"] = {"dashboard_address": "127.0.0.1:0"}
    # With a default client, code that leans on one would pass here and fail for users.
    with (
        LocalCluster(n_workers=2, **options) as cluster,
        Client(cluster, set_as_default=False) as reached,
    ):
        reached.wait_for_workers(2, timeout=300)
        yield reached


@pytest.fixture(scope="module")
def client():
    with two_workers() as reached:
        yield reached


@pytest.fixture
def address(client):
    return client.scheduler.address


@pytest.fixture
def doomed():
    """A cluster for one test, since dask does not always restart a worker that was killed."""
    with two_workers() as reached:
        yield reached


@pytest.fixture
def killed_at_work(doomed):
    """Kills a worker process once it has been given real work. Holds its id from then on."""
    pids, killed, is_over = doomed.run(os.getpid), [], threading.Event()

    def kill():
        while not killed and not is_over.is_set():
            for worker, keys in doomed.processing().items():
                if any(str(key).startswith(("_work", "search_cell")) for key in keys):
                    os.kill(pids[worker], signal.SIGKILL)
                    killed.append(pids[worker])
                    break
            time.sleep(0.01)

    killer = threading.Thread(target=kill)
    killer.start()
    yield killed
    is_over.set()
    killer.join()


def counts(cli, folder, *options):
    arguments = ["--algorithm=mcq", "--algorithm=mcr_table", "--max-q=11", "--json", *options]
    status, out, err = cli("sweep", "--out", folder, *arguments)
    assert status == 0, err
    return [(row["algorithm"], row["q"], row["nodes"]) for row in json.loads(out)]


@pytest.mark.slow
def test_a_sweep_gives_the_same_counts_though_a_worker_is_killed(
    cli, tmp_path, doomed, killed_at_work
):
    remote = counts(cli, tmp_path / "remote", "--scheduler", doomed.scheduler.address)
    assert killed_at_work
    assert len(list(tmp_path.glob("remote/cells/*.json"))) == 22
    assert remote == counts(cli, tmp_path / "local")


@pytest.mark.slow
def test_a_comparison_gives_the_same_cells_on_a_cluster(cli, saved, tmp_path, address):
    idea = saved("import cliquebound\nmine = cliquebound.branch_and_bound(bound=len)", "idea.py")
    given = ["c5:1..3", saved("a b\nb c\n"), "-a", "mcq", "-a", f"{idea}:mine", "--json"]

    def cells(*options):
        status, out, err = cli("compare", *given, "--out", *options)
        assert status == 0, err
        return [cell | {"seconds": None} for cell in json.loads(out)]

    remote = cells(tmp_path / "remote", "--scheduler", address)
    assert (len(remote), remote) == (8, cells(tmp_path / "local"))


@pytest.mark.slow
def test_a_search_loses_no_subtree_when_a_worker_is_killed(doomed, killed_at_work):
    remote, local = max_clique(HARD, scheduler=doomed.scheduler.address), max_clique(HARD)
    assert killed_at_work
    laws.is_a_clique(as_graph(HARD), remote)
    assert (remote.size, remote.optimal) == (local.size, True)
    assert remote.nodes > local.nodes / 2


@pytest.mark.parametrize("independent", [False, True])
def test_a_weighted_search_runs_on_the_cluster(address, independent):
    from cliquebound.optimized.solver import solve

    graph, weights = as_graph("gnp:150,0.2" if independent else "gnp:150,0.8"), np.arange(1, 151)
    local, handed = solve(graph, weights, independent=independent), []
    with connected(address) as client:
        remote = solve(
            graph,
            weights,
            independent=independent,
            local_search=False,
            tries_first=False,
            search_elsewhere=lambda pool: handed.append(search_on(client, pool)),
        )
    assert (remote.weight, remote.optimal, bool(handed)) == (local.weight, True, True)
    assert (
        max_clique(graph, weight=weights, scheduler=address).weight == solve(graph, weights).weight
    )


def test_a_clique_found_on_the_cluster_comes_back(address):
    from cliquebound.optimized import auto

    graph = as_graph("gnp:150,0.8")
    with connected(address) as client:
        result = auto(
            graph,
            local_search=False,
            tries_first=False,
            search_elsewhere=lambda pool: search_on(client, pool),
        )
    laws.is_a_clique(graph, result)
    assert result.size == max_clique(graph, "bbmc").size


def test_the_command_works_in_a_process_of_its_own(address):
    command = [*COMMAND, "solve", "gnp:200,0.85", "--scheduler", address, "--json"]
    answer = json.loads(subprocess.check_output(command))
    assert (answer["size"], answer["optimal"]) == (max_clique("gnp:200,0.85").size, True)


def test_a_time_limit_holds_on_a_cluster(cli, address):
    out = cli("solve", "gnp:500,0.9", "--scheduler", address, "--time-limit=2", "--json").out
    assert 40 < json.loads(out)["size"] < json.loads(out)["upper_bound"]


@pytest.mark.parametrize("command", [["solve", "c5:1"], ["sweep", "--max-q=1"]])
def test_an_unreachable_scheduler_and_a_missing_dask_are_reported(
    cli, monkeypatch, tmp_path, command
):
    monkeypatch.setattr("cliquebound.cluster.connection.CONNECT_SECONDS", 0.3)
    monkeypatch.chdir(tmp_path)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        arguments = [*command, "--scheduler", f"tcp://127.0.0.1:{closed.getsockname()[1]}"]
        status, _, err = cli(*arguments)
        assert (status, "error: cannot reach the scheduler at 'tcp:" in err) == (2, True)
        monkeypatch.setitem(sys.modules, "distributed", None)
        status, _, err = cli(*arguments)
        assert (status, "pip install 'cliquebound[cluster]'" in err) == (2, True)


def until(is_so):
    deadline = time.monotonic() + 120
    while not is_so():
        assert time.monotonic() < deadline
        time.sleep(0.02)


class OwnCluster:
    """A scheduler and workers in processes that a test may freeze. Only workers get the package."""

    def __init__(self, folder, stack):
        self._folder, self._stack = folder, stack
        file = folder / "scheduler.json"
        options = ["--port=0", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
        self.scheduler = self._start("scheduler", WITHOUT, *options, f"--scheduler-file={file}")
        until(lambda: file.exists() and file.read_text().endswith("}"))
        self.address = json.loads(file.read_text())["address"]

    def add_worker(self, setup="pass"):
        options = ["--nthreads=1", "--no-nanny", "--no-dashboard"]
        options += ["--dashboard-address=127.0.0.1:0", f"--local-directory={self._folder}"]
        return self._start("worker", setup, self.address, *options)

    def freeze(self):
        self.scheduler.send_signal(signal.SIGSTOP)

    def _start(self, role, setup, *options):
        code = f"{setup}; from distributed.cli.dask_{role} import main; main()"
        command = [sys.executable, "-c", code, "--host=127.0.0.1", *options]
        process = self._stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL))
        self._stack.callback(process.kill)
        return process


WITHOUT = "import sys; sys.modules['cliquebound'] = None"
OTHER = "import cliquebound.fingerprint as f; f._FINGERPRINT = 'other'"
ENDLESS_SWEEP = ["sweep", "--algorithm=fomin", "--max-q=300", "--search-all"]


@pytest.fixture
def own(tmp_path):
    with ExitStack() as stack:
        yield OwnCluster(tmp_path, stack)


@pytest.fixture
def sweeping(own, tmp_path):
    """A sweep in a process of its own, which has stored a cell and has many to go."""
    own.add_worker()
    code = (
        "from cliquebound.cluster import connection; connection.SILENT_SECONDS = 3;"
        "connection.CONNECT_SECONDS = 60;"
        "from cliquebound.__main__ import launch; launch()"
    )
    with subprocess.Popen(
        [sys.executable, "-c", code, *ENDLESS_SWEEP, "--out", tmp_path, "--scheduler", own.address],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            until(lambda: list(tmp_path.glob("cells/*.json")) or process.poll() is not None)
            yield process
        finally:
            process.kill()


@pytest.mark.parametrize(
    ("mishap", "status", "message"),
    [
        ("frozen", 2, "no answer for 3 s"),
        ("killed", 2, "lost the scheduler"),
        ("frozen, then Ctrl-C", 130, "the same command resumes"),
        (WITHOUT, 2, "need this same version"),
        (OTHER, 2, "need this same version"),
    ],
    ids=["frozen", "killed", "interrupted", "late-bare-worker", "late-other-worker"],
)
def test_a_cluster_failure_ends_a_sweep_with_one_line_and_keeps_its_cells(
    own, sweeping, tmp_path, mishap, status, message
):
    if mishap.startswith("frozen"):
        own.freeze()
    elif mishap == "killed":
        own.scheduler.kill()
    else:
        own.add_worker(mishap)
    if status == 130:
        sweeping.send_signal(signal.SIGINT)
    err = sweeping.communicate(timeout=120)[1]
    assert (sweeping.returncode, message in err, err.count("\n")) == (status, True, 1), err
    assert list(tmp_path.glob("cells/*.json"))


# Dask logs a traceback only if the scheduler dies while a batch of tasks is being written to it.
CUT_OFF_WHILE_SENDING = """
import logging
from cliquebound.__main__ import launch
from cliquebound.cluster.connection import Cluster

def submit(cluster, *arguments, real=Cluster.submit):
    from distributed.comm.tcp import TCP

    def write(comm, message, real=TCP.write, **options):
        if isinstance(message, list) and any(m["op"] == "update-graph" for m in message):
            for library in ("distributed.client", "tornado.application", "asyncio"):
                logging.getLogger(library).error("another account of the same loss")
            comm.abort()
        return real(comm, message, **options)

    TCP.write, Cluster.submit = write, real
    return real(cluster, *arguments)

Cluster.submit = submit
launch()
"""


@pytest.mark.parametrize("arguments", [["sweep", "--max-q=1"], ["solve", HARD]])
def test_the_logs_of_dask_do_not_bury_the_error(address, tmp_path, arguments):
    command = [sys.executable, "-c", CUT_OFF_WHILE_SENDING, *arguments, "--scheduler", address]
    ended = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, timeout=120)
    assert (ended.returncode, ended.stderr.count("\n")) == (2, 1), ended.stderr
    assert "lost the scheduler" in ended.stderr


@pytest.mark.parametrize("time_limit", [None, 1])
def test_a_search_on_a_frozen_scheduler_ends(own, monkeypatch, time_limit):
    from cliquebound.optimized import auto

    monkeypatch.setattr("cliquebound.cluster.connection.CONNECT_SECONDS", 60)
    monkeypatch.setattr("cliquebound.cluster.connection.SILENT_SECONDS", 600 if time_limit else 3)
    own.add_worker()
    with connected(own.address) as cluster:
        until(cluster.is_reached)
        own.freeze()
        options = {"time_limit": time_limit, "search_elsewhere": lambda t: search_on(cluster, t)}
        if time_limit:
            assert not auto(as_graph(HARD), **options).optimal
        else:
            with pytest.raises(InputError, match="no answer for 3 s"):
                auto(as_graph(HARD), **options)


def test_a_scheduler_that_is_frozen_from_the_start_is_given_up(own, monkeypatch, caplog):
    own.freeze()
    with connected(own.address, time_limit=0.1):
        pass
    assert "no worker within the time limit" in caplog.text
    monkeypatch.setattr("cliquebound.cluster.connection.CONNECT_SECONDS", 0.3)
    with pytest.raises(InputError, match="cannot reach"):
        max_clique("c5:1", scheduler=own.address)


def test_workers_of_other_code_are_refused_at_the_start(address, monkeypatch):
    monkeypatch.setattr("cliquebound.cluster.remote._CODE", "other")
    with pytest.raises(InputError, match="need this same version"):
        max_clique("c5:1", scheduler=address)


def test_losing_every_worker_gives_a_warning(own, monkeypatch, caplog):
    monkeypatch.setattr("cliquebound.cluster.connection.CONNECT_SECONDS", 60)
    worker = own.add_worker()
    with connected(own.address) as cluster:
        until(cluster.is_reached)
        worker.kill()
        until(lambda: "no workers left" in caplog.text)
        own.add_worker()
        assert cluster.submit(abs, -1).result(120) == 1


@pytest.mark.slow
def test_a_worker_runs_the_edited_module_of_a_users_solver(cli, saved, tmp_path, address):
    text = "import cliquebound, mybound\nmine = cliquebound.branch_and_bound(mybound.bound)"
    given = ["sweep", "-a", f"{saved(text, 'idea.py')}:mine", "--max-q=2", "--json", "--out"]

    def nodes(*options):
        status, out, err = cli(*given, *options)
        assert status == 0, err
        return [cell["nodes"] for cell in json.loads(out)]

    saved("def bound(graph): return len(graph)", "mybound.py")
    before = nodes(tmp_path / "remote", "--scheduler", address)
    saved("def bound(graph): return len(graph) + 9", "mybound.py")
    assert before < nodes(tmp_path / "remote", "--scheduler", address) == nodes(tmp_path / "local")


STUCK = """
import pathlib, cliquebound
def bound(graph):
    pathlib.Path(__file__).with_name("started").touch()
    while True: pass
mine = cliquebound.branch_and_bound(bound)
"""


@pytest.mark.parametrize(
    "stop", [signal.SIGINT, pytest.param(signal.SIGKILL, marks=pytest.mark.slow)]
)
def test_a_stopped_sweep_frees_its_workers(client, saved, tmp_path, address, stop):
    solver = f"{saved(STUCK, 'stuck.py')}:mine"
    with subprocess.Popen(
        [*COMMAND, "sweep", "-a", solver, "--out", tmp_path, "--scheduler", address],
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        until(lambda: (tmp_path / "started").exists() or process.poll() is not None)
        process.send_signal(stop)
    assert process.returncode == (130 if stop == signal.SIGINT else -stop)
    until(lambda: not any(client.run(lambda dask_worker: len(dask_worker.active_keys)).values()))


@pytest.mark.slow
@pytest.mark.skipif(not has_nauty(), reason="needs nauty")
def test_all_graphs_of_an_order_are_judged_on_the_cluster(cli, saved, address):
    file = saved("def edges(graph):\n    return graph.size\n", "mine.py")
    options = "--using", f"{file}:edges", "--all-up-to", 8, "--max-vertices", 8, "--json"
    out = cli("conjecture", "edges == m", *options, "--scheduler", address).out
    assert (json.loads(out)["verdict"], json.loads(out)["tried"]) == ("not refuted", 13_598)
    out = cli("conjecture", "edges < 28", *options, "--scheduler", address).out
    assert json.loads(out)["counterexample"]["graph6"] == "G~~~~{"
