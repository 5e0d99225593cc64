"""Ctrl-C at any moment, the caller's own handlers, and running out of memory or threads."""

import json
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import networkx as nx
import pytest

from cliquebound import (
    Interrupted,
    as_graph,
    branch_and_bound,
    chromatic_number,
    count_maximal_cliques,
    max_clique,
    min_vertex_cover,
)
from cliquebound.graphs.monitoring import interrupts
from cliquebound.graphs.monitoring.interrupts import DeferredInterrupts
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.networkx_backend import searches
from cliquebound.optimized.engine.threads import Job
from support import COMMAND, run_python

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")

HARD = as_graph("gnp:300,0.9")


@pytest.fixture
def handler():
    """Install a handler of SIGINT for the test."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield lambda function: signal.signal(signal.SIGINT, function)
    signal.signal(signal.SIGINT, before)


def ctrl_c(*_):
    signal.raise_signal(signal.SIGINT)


def test_seeded_interrupts_at_random_moments_each_give_a_valid_result(request):
    count = max(60, request.config.getoption("--stress"))
    script = Path(__file__).with_name("random_interrupts.py")
    done = subprocess.run([sys.executable, script, str(count)], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, f"{count} valid\n"), done.stderr


def test_an_interrupt_waits_for_the_checkpoint(handler):
    monitor, reached = Monitor(HARD), []

    def search():
        ctrl_c()
        reached.append("after the signal")
        monitor.check()
        reached.append("after the checkpoint")

    with pytest.raises(Interrupted):
        monitor.run("test", search)
    assert reached == ["after the signal"]
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_an_interrupt_after_the_last_checkpoint_is_not_lost(handler):
    with pytest.raises(Interrupted) as stop:
        Monitor(as_graph("complete:1")).run("test", ctrl_c)
    assert stop.value.result.size == 1


def test_a_repeated_interrupt_does_not_wait_for_ever(handler, monkeypatch):
    monkeypatch.setattr(interrupts, "_LONGEST_DEFERRAL_SECONDS", 0)
    reached = []

    def twice():
        with DeferredInterrupts():
            reached.append(ctrl_c())
            reached.append(ctrl_c())

    with pytest.raises(KeyboardInterrupt):
        twice()
    assert len(reached) == 1


def test_a_handler_that_raises_nothing_lets_the_search_go_on(handler):
    calls = []
    handler(own := lambda *_: calls.append(1))
    result = max_clique(HARD, time_limit=0.35, progress=ctrl_c)
    assert calls
    assert result.seconds >= 0.35
    assert signal.getsignal(signal.SIGINT) is own


@pytest.mark.parametrize("solve", [max_clique, chromatic_number, count_maximal_cliques])
def test_what_a_handler_raises_reaches_the_caller(handler, solve):
    handler(lambda *_: sys.exit(7))
    with pytest.raises(SystemExit, match="7"):
        solve(HARD, progress=ctrl_c)


def test_a_handler_that_installs_another_keeps_it(handler):
    handler(lambda *_: signal.signal(signal.SIGINT, signal.SIG_IGN))
    max_clique(HARD, time_limit=0.25, progress=ctrl_c)
    assert signal.getsignal(signal.SIGINT) is signal.SIG_IGN


def test_the_users_own_code_is_interrupted_at_once(handler):
    def endless(_graph):
        ctrl_c()
        pytest.fail("the bound went on")

    with pytest.raises(Interrupted):
        max_clique("c5:2", branch_and_bound(endless))


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
def test_an_interrupt_that_lands_in_a_finaliser_is_not_lost(handler):
    class Finalised:
        __del__ = ctrl_c

    def bound(graph):
        Finalised()
        return len(graph)

    with pytest.raises(Interrupted):
        max_clique("c5:2", branch_and_bound(bound))


def test_a_job_keeps_what_its_work_refers_to():
    freed, may_end = [], threading.Event()

    class Memory:
        def __del__(self):
            freed.append(may_end.is_set())

    job = Job(lambda _memory=Memory(): may_end.wait(60))  # noqa: B008
    job.start()
    del job
    assert freed == []
    may_end.set()


def test_every_search_works_in_a_thread_that_outlives_the_main_one():
    done = run_python("""
import threading, networkx, cliquebound
def work():
    threading.main_thread().join()
    cubic = networkx.random_regular_graph(3, 200, seed=1)
    print(
        cliquebound.chromatic_number("gnp:45,0.5").optimal,
        cliquebound.count_maximal_cliques("gnp:150,0.6", threads=2) > 0,
        cliquebound.min_vertex_cover(cubic, threads=2, time_limit=1).size > 0,
    )
threading.Thread(target=work).start()""")
    assert (done.stdout, done.stderr) == ("True True True\n", "")


def running_out(_progress):
    raise MemoryError


@pytest.mark.parametrize(
    "options", [{}, {"algorithm": "mcq"}, {"engine": "reference"}, {"weight": range(1, 301)}]
)
def test_a_lack_of_memory_returns_the_best_clique_so_far(options, caplog):
    result = max_clique(HARD, progress=running_out, **options)
    assert (result.ran_out_of, result.optimal, result.size > 20) == ("memory", False, True)
    assert HARD.induced(result.clique).size == result.size * (result.size - 1) // 2
    assert "ran out of memory" in caplog.text


def test_a_lack_of_memory_returns_the_best_cover_and_colouring_so_far():
    sparse = as_graph("gnp:400,0.05")
    cover = min_vertex_cover(sparse, progress=running_out)
    assert cover.ran_out_of == "memory"
    assert all({u, v} & set(cover.members) for u, v in sparse.edges().tolist())
    colouring = chromatic_number(HARD, progress=running_out)
    assert (colouring.ran_out_of, sum(map(len, colouring.classes))) == ("memory", 300)


def test_a_lack_of_threads_is_named(monkeypatch, cli):
    start = threading.Thread.start

    def refusing(thread):
        if not thread.name.startswith("kernel"):
            raise RuntimeError("can't start new thread")
        start(thread)

    monkeypatch.setattr(threading.Thread, "start", refusing)
    status, out, err = cli("solve", "gnp:300,0.9", "--threads", 2, "--json")
    assert (status, json.loads(out)["ran_out_of"], "no further thread" in err) == (0, "threads", 1)


def test_networkx_never_gets_an_unproved_answer(monkeypatch):
    monkeypatch.setattr(Monitor, "check", running_out)
    with pytest.raises(MemoryError):
        searches.largest_clique(nx.gnp_random_graph(200, 0.9, seed=1))


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on the address space")
@pytest.mark.parametrize(
    ("megabytes", "words", "key"),
    [
        (1000, "colour gnp:3000,0.4", "colours"),
        (700, "colour gnp:3000,0.4", "colours"),
        (4000, "solve gnp:400,0.9 --threads 1024", "size"),
    ],
)
def test_under_a_real_limit_the_answer_is_kept(megabytes, words, key):
    import resource

    done = subprocess.run(
        [*COMMAND, *words.split(), "--json", "--time-limit", "60"],
        capture_output=True,
        text=True,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2),
    )
    assert (done.returncode, "Traceback" in done.stderr) == (0, False), done.stderr
    answer = json.loads(done.stdout)
    assert answer[key] > 20
    assert answer["ran_out_of"] in ("memory", "threads")
