"""Signals, forks and a system that forbids executable memory."""

import os
import signal
import sys
from textwrap import dedent

import pytest

from support import run_python

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and fork")


def command(*arguments, setup="", **options):
    code = f"""import os, signal, sys, time\n{dedent(setup)}
sys.argv = ["cliquebound", *{[*map(str, arguments)]!r}]
from cliquebound.__main__ import launch
launch()"""
    return run_python(code, **options)


def signal_while_writing(name, disposition="SIG_DFL"):
    return f"""
        signal.signal(signal.{name}, signal.{disposition})
        os.fsync = lambda _: (os.kill(os.getpid(), signal.{name}), time.sleep(1))
    """


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
@pytest.mark.parametrize(
    "words", ["generate c5:2 -o", "solve c5:2 --certificate", "trace c5:1 --html"]
)
def test_a_terminated_command_leaves_the_old_file_and_no_other(saved, tmp_path, words, name):
    path = saved("precious", "g.clq")
    done = command(*words.split(), path, setup=signal_while_writing(name))
    assert done.returncode == -signal.Signals[name], done.stderr
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "precious")


def test_a_terminated_command_leaves_no_partial_kernel(tmp_path):
    environment = os.environ | {"CLIQUEBOUND_CACHE_DIR": str(tmp_path)}
    done = command("solve", "gnp:200,0.7", setup=signal_while_writing("SIGTERM"), env=environment)
    assert (done.returncode, list(tmp_path.rglob("*.part"))) == (-signal.SIGTERM, [])


def test_a_terminated_command_leaves_no_folder_for_coq(tmp_path):
    setup = """
        import shutil, subprocess
        shutil.which = lambda tool: tool
        from cliquebound.proofs.formal.coq import Coq
        Coq._run = lambda *_: signal.raise_signal(signal.SIGTERM)
    """
    done = command("verify", "--formal", setup=setup, env=os.environ | {"TMPDIR": str(tmp_path)})
    assert (done.returncode, list(tmp_path.iterdir())) == (-signal.SIGTERM, [])


def test_nohup_is_obeyed(tmp_path):
    setup = signal_while_writing("SIGHUP", "SIG_IGN")
    assert command("generate", "c5:2", "-o", tmp_path / "g.clq", setup=setup).returncode == 0


def test_the_library_leaves_termination_to_the_system(tmp_path):
    done = run_python(f"""
import os, signal, cliquebound
os.fsync = lambda _: print(signal.getsignal(signal.SIGTERM) is signal.SIG_DFL)
print(cliquebound.write_certificate("c5:1", [0, 1], {str(tmp_path / "proof")!r}))""")
    assert done.stdout == "True\nTrue\n", done.stderr


def in_child(before, work, **options):
    """What `work` gives after a fork. The alarm only ends a child that would hang for good."""
    done = run_python(
        f"""import os, signal, threading, cliquebound\n{dedent(before)}
if not os.fork():
    signal.alarm(200)
    # A new thread that got the number of a lost one would own its locks.
    for _ in range(8):
        threading.Thread(target=threading.Event().wait, daemon=True).start()
    print({work})
else:
    assert os.wait()[1] == 0""",
        **options,
    )
    assert (done.returncode, "Exception" in done.stderr) == (0, False), done.stderr
    return done.stdout


def test_a_threaded_listing_goes_on_after_a_fork():
    before = """
        from cliquebound.optimized.listing import pool
        pool.tuning.LISTING_SLICE = 1 << 10
        widths, side_by_side = set(), pool.side_by_side
        pool.side_by_side = lambda works: (widths.add(len(works)), side_by_side(works))[1]
        everything = sorted(cliquebound.maximal_cliques("gnp:80,0.5"))
        cliques, first = cliquebound.maximal_cliques("gnp:80,0.5", threads=2), []
        while len(first) < 500:
            first.append(next(cliques))
        assert 2 in widths
    """
    assert in_child(before, "sorted([*first, *cliques]) == everything") == "True\n"


def test_a_fork_is_safe_while_another_thread_compiles(tmp_path):
    before = """
        import time
        from cliquebound.optimized.engine import machine_code
        is_compiling, object_code = threading.Event(), machine_code.object_code
        def slowly(module):
            is_compiling.set()
            time.sleep(0.5)
            return object_code(module)
        machine_code.object_code = slowly
        solve = lambda: cliquebound.max_clique("cycle:9", "mcq", engine="optimized").size
        threading.Thread(target=solve).start()
        is_compiling.wait()
    """
    environment = os.environ | {"CLIQUEBOUND_CACHE_DIR": str(tmp_path)}
    assert in_child(before, "solve()", env=environment) == "2\n"


def test_a_fork_is_safe_while_another_thread_prepares_a_search():
    before = """
        from types import SimpleNamespace
        from cliquebound.optimized.independent_sets import problem
        is_inside, parent = threading.Event(), os.getpid()
        def cover(*_):
            is_inside.set()
            return os.getpid() != parent or threading.Event().wait()
        def prepare():
            own = object.__new__(problem.Component)
            own.graph, own.context = None, SimpleNamespace(options=SimpleNamespace(seed=0))
            own.bound_by = id
            return own.partition
        problem.CliquePartition = cover
        threading.Thread(target=prepare, daemon=True).start()
        is_inside.wait()
    """
    assert in_child(before, "prepare()") == "True\n"


@pytest.mark.skipif(sys.platform != "linux", reason="needs prctl")
def test_a_ban_on_executable_memory_gets_one_line_and_spares_the_reference_engine():
    # PR_SET_MDWE, as systemd's MemoryDenyWriteExecute sets it.
    setup = "import ctypes\nif ctypes.CDLL(None).prctl(65, 1, 0, 0, 0): sys.exit(77)"
    arguments = "solve", "cycle:9", "--algorithm", "mcq", "--engine"
    done = command(*arguments, "optimized", setup=setup)
    if done.returncode == 77:
        pytest.skip("needs Linux 6.3")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "forbids executable memory" in done.stderr
    assert command(*arguments, "reference", setup=setup).returncode == 0
