"""The distributions hold everything that installing and testing need."""

import shutil
import tarfile
import tomllib

from support import ROOT, run_python

SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]
FOLDERS = [*SETTINGS["package-dir"].values(), "benchmarks", "docs", "tests", ".ci"]
FILES = ["LICENSE", "MANIFEST.in", "README.md", "pyproject.toml", "tox.ini"]


def test_every_package_is_listed():
    found = {
        ".".join([package, *file.parent.relative_to(ROOT / folder).parts])
        for package, folder in SETTINGS["package-dir"].items()
        for file in (ROOT / folder).rglob("__init__.py")
    }
    assert found == set(SETTINGS["packages"])


def test_the_sdist_has_all_that_tox_needs_and_no_bytecode(tmp_path):
    # A copy, since an earlier build's list of files would be added to this one's.
    source, litter = tmp_path / "source", shutil.ignore_patterns("__pycache__", ".*")
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, source / folder, ignore=litter)
    for name in FILES:
        shutil.copy(ROOT / name, source)
    wanted = {file.relative_to(source).as_posix() for file in source.rglob("*") if file.is_file()}
    (source / "tests" / "stray.pyc").touch()
    done = run_python("from setuptools import build_meta as b; b.build_sdist('..')", cwd=source)
    assert done.returncode == 0, done.stderr
    with tarfile.open(next(tmp_path.glob("*.tar.gz"))) as sdist:
        packed = {name.partition("/")[2] for name in sdist.getnames()}
    assert wanted - packed == set()
    assert "tests/stray.pyc" not in packed
