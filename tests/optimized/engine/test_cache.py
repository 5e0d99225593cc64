"""Compiling, and the cache of what was compiled. Each run is a process of its own."""

import os
import shutil
import stat
import subprocess
import sys
import time

import pytest

from cliquebound.graphs.system import disk_cache
from cliquebound.graphs.system.disk_cache import source_fingerprint
from support import COMMAND, ROOT, run_python

SOLVE = ["solve", "c5:3", "--algorithm", "carraghan_pardalos"]
SCRIPT = """
import logging, sys, cliquebound
logging.basicConfig(level="INFO")
{before}
assert cliquebound.max_clique("c5:3", "carraghan_pardalos").size == 6
{after}
"""


def environment(cache, **settings):
    return os.environ | {"CLIQUEBOUND_CACHE_DIR": str(cache), "CLIQUEBOUND_CHECKED": "0"} | settings


def solve(cache, **settings):
    done = subprocess.run(
        [*COMMAND, *SOLVE], env=environment(cache, **settings), capture_output=True, text=True
    )
    assert "6 (optimal)" in done.stdout, done.stderr
    return done.stderr


def script(cache, before="", after="", **settings):
    done = run_python(SCRIPT.format(before=before, after=after), env=environment(cache, **settings))
    assert done.returncode == 0, done.stderr
    return done.stderr


@pytest.fixture(scope="module")
def filled(tmp_path_factory):
    cache = tmp_path_factory.mktemp("filled") / "cache"
    done = subprocess.run(
        [*COMMAND, "compile", *SOLVE[2:], "--vertices", "64"],
        env=environment(cache),
        capture_output=True,
        text=True,
        umask=0,
    )
    assert (done.stdout, done.stderr.count("compiling")) == (f"1 kernels are in {cache}\n", 1)
    return cache


@pytest.fixture
def stored(filled, tmp_path):
    (file,) = shutil.copytree(filled, tmp_path / "cache").glob("*/*")
    return file


def test_a_stored_kernel_runs_without_numba(filled):
    assert script(filled, after="assert 'numba' not in sys.modules") == ""


@pytest.mark.skipif(os.name != "posix", reason="modes are POSIX")
def test_the_cache_is_private_whatever_the_umask(filled):
    assert {stat.S_IMODE(p.stat().st_mode) & 0o77 for p in (filled, *filled.rglob("*"))} == {0}


def change_owner(file):
    if os.geteuid():
        pytest.skip("only root can give a file away")
    os.chown(file, 12345, -1)


@pytest.mark.skipif(os.name != "posix", reason="modes are POSIX")
@pytest.mark.parametrize(
    "spoil",
    [
        lambda file: file.write_bytes(file.read_bytes()[:-100]),
        lambda file: file.chmod(0o666),
        lambda file: file.parent.chmod(0o777),
        change_owner,
    ],
)
def test_a_file_that_is_damaged_or_open_to_others_is_not_loaded(stored, spoil):
    code = disk_cache.load_code(stored)
    spoil(stored)
    assert disk_cache.load_code(stored) is None
    disk_cache.save_code(stored, code)
    assert disk_cache.load_code(stored) == code != None  # noqa: E711


def test_a_setting_that_changes_the_code_changes_the_key(stored):
    assert "compiling" in solve(stored.parents[1], NUMBA_OPT="1")
    assert len(list(stored.parent.iterdir())) == 2


def test_solving_works_with_jit_disabled_and_no_cache(saved):
    remarks = solve(saved("a file, not a folder") / "cache", NUMBA_DISABLE_JIT="1")
    assert "set CLIQUEBOUND_CACHE_DIR" in remarks


def test_solving_works_with_no_home_and_no_user(tmp_path):
    nobody = """
import os, pwd
for name in ("HOME", "XDG_CACHE_HOME", "CLIQUEBOUND_CACHE_DIR"):
    os.environ.pop(name, None)
pwd.getpwuid = {}.__getitem__
"""
    script("", nobody, TMPDIR=str(tmp_path))
    assert len(list(tmp_path.glob("cliquebound-*/*/*"))) == 1


def test_a_changed_private_api_costs_only_the_cache(tmp_path):
    change = "import numba.core.untyped_passes as passes, numba.core.compiler; del passes.FixupArgs"
    more = "assert cliquebound.optimized.auto('c5:3', fast_path=False).size == 6"
    remarks = script(tmp_path, change, more)
    assert (remarks.count("every run compiles"), remarks.count("FixupArgs")) == (1, 1)
    assert not list(tmp_path.iterdir())


def test_a_compiler_error_is_not_blamed_on_numbas_version(caplog):
    from cliquebound.optimized.engine.jit import kernel

    @kernel
    def allocating(count):  # numba's public API would compile this.
        return len([0] * count)

    with pytest.raises(Exception, match="NRT"):
        allocating(3)
    assert "every run compiles" not in caplog.text


def old_source(stored, name, days):
    """A folder with one kernel, last used so many days ago."""
    file = stored.parents[1] / name / stored.name
    disk_cache.save_code(file, b"code")
    age(file.parent, days)
    return file


def age(folder, days):
    os.utime(folder, (time.time() - days * 24 * 3600,) * 2)


@pytest.mark.skipif(os.name != "posix", reason="modes are POSIX")
def test_compiling_prunes_only_our_own_kernels_that_are_long_unused(stored, tmp_path):
    root = stored.parents[1]
    gone = [old_source(stored, name, 31).parent for name in ("a" * 16, "a" * 16 + "-checked")]
    recent, other_name = old_source(stored, "b" * 16, 29), old_source(stored, "mine", 31)
    shared, linked, mixed = (old_source(stored, digit * 16, 31) for digit in "cde")
    shared.parent.chmod(0o755)
    linked.parent.symlink_to(linked.parent.rename(tmp_path / linked.parent.name))
    foreign = mixed.with_name("notes-" + "0" * 16)
    foreign.write_text("not a kernel")
    age(mixed.parent, 31)
    stored.unlink()
    assert "compiling" in solve(root)
    assert not any(path.exists() for path in (*gone, mixed))
    assert all(path.exists() for path in (stored, recent, other_name, shared, linked, foreign))


def test_using_a_source_saves_it_from_another_versions_pruning(stored):
    from cliquebound.optimized.engine import cache

    age(stored.parent, 31)
    assert "compiling" not in solve(stored.parents[1])
    cache.prune(stored.parents[1])
    assert stored.exists()


def test_checked_kernels_are_cached_apart(stored):
    root, code = stored.parents[1], stored.read_bytes()
    assert "compiling" in solve(root, CLIQUEBOUND_CHECKED="1")
    assert "compiling" not in solve(root, CLIQUEBOUND_CHECKED="1")
    assert (len(list(root.glob("*-checked/*"))), stored.read_bytes()) == (1, code)


def test_only_one_file_uses_numbas_private_api():
    users = [p.name for p in (ROOT / "optimized").rglob("*.py") if "numba.core" in p.read_text()]
    assert users == ["numba_private.py"]


def test_an_upgrade_under_a_live_process_stores_nothing(tmp_path):
    package = shutil.copytree(ROOT / "app", tmp_path / "cliquebound")
    for part in ("graphs", "optimized"):
        shutil.copytree(ROOT / part, package / part)
    upgrade = "import cliquebound.optimized as o; print('# newer', file=open(o.__file__, 'a'))"
    assert "compiling" in script(tmp_path / "cache", upgrade, PYTHONPATH=str(tmp_path))
    assert not (tmp_path / "cache").exists()


def test_line_endings_do_not_change_a_fingerprint(tmp_path):
    package = shutil.copytree(ROOT / "app", tmp_path / "cliquebound")
    for file in shutil.copytree(ROOT / "graphs", package / "graphs").rglob("*.py"):
        file.write_bytes(file.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    code = "from cliquebound.graphs.system.disk_cache import *; print(source_fingerprint('graphs'))"
    done = run_python(code, env=os.environ | {"PYTHONPATH": str(tmp_path)})
    assert done.stdout.strip() == source_fingerprint("graphs")


@pytest.mark.parametrize("graph", ["c5:30", "hamming:6,4", "gnp:60,0.5", "gnp:1500,0.004"])
def test_an_easy_graph_needs_neither_a_kernel_nor_typer(graph):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], "solve", graph, "--threads", "1"],
        capture_output=True,
        text=True,
    )
    assert "(optimal)" in done.stdout
    assert not {"numba", "llvmlite.binding", "typer"} & set(done.stderr.split())


@pytest.mark.slow
def test_compile_reaches_every_kernel_of_the_default_solver():
    code = """
import importlib, pkgutil
from cliquebound import optimized
from cliquebound.optimized.ahead_of_time import steps_for
from cliquebound.optimized.engine.jit import Kernel
for step in steps_for("auto", 256):
    step()
for found in pkgutil.walk_packages(optimized.__path__, "cliquebound.optimized."):
    if found.name.count(".") < 3 or ".hardness." in found.name:
        continue  # The published algorithms and the hardness tables are not the default solver's.
    for name, value in vars(importlib.import_module(found.name)).items():
        if isinstance(value, Kernel) and not value._entries:
            print(found.name, name)
"""
    done = run_python(code)
    assert (done.returncode, done.stdout) == (0, ""), done.stderr
