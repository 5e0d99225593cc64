"""The rules of the layout: who may import whom, what loads lazily, and the docstring examples."""

import ast
import doctest
import importlib
import pkgutil
import re
import shutil
import subprocess
import sys
from functools import cache

import pytest
from imports import Imports

import cliquebound
from support import ROOT, run_python

MAY_IMPORT = {
    "graphs": set(),
    "reference": {"graphs"},
    "optimized": {"graphs"},
    "properties": {"graphs", "reference", "optimized"},
    "proofs": {"graphs", "reference", "optimized", "properties"},
}
FOLDERS = list(MAY_IMPORT)


def imported_subpackages(file):
    for node in ast.walk(ast.parse(file.read_text())):
        names = []
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{file} has a relative import, which this test cannot follow"
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        yield from (f"{name}.".split(".")[1] for name in names if name.startswith("cliquebound"))


@pytest.mark.parametrize("folder", FOLDERS)
def test_imports_only_point_up_the_table(folder):
    for file in (ROOT / folder).rglob("*.py"):
        assert set(imported_subpackages(file)) <= MAY_IMPORT[folder] | {folder}, file


@cache
def our_imports(*folders):
    sources = {f"cliquebound.{other}.__init__": "" for other in FOLDERS}
    for folder in folders:
        for file in (ROOT / folder).rglob("*.py"):
            parts = file.relative_to(ROOT).with_suffix("").parts[folder == "app" :]
            sources[".".join(["cliquebound", *parts])] = file.read_text()
    return Imports(sources)


# The table rules out a cycle through two folders, so each is searched alone.
@pytest.mark.parametrize("folder", ["app", *FOLDERS])
def test_no_modules_import_each_other_in_a_cycle(folder):
    assert our_imports(folder).module_cycle() == []


@pytest.mark.parametrize("folder", ["app", *FOLDERS])
def test_no_packages_import_each_other_in_a_cycle(folder):
    assert our_imports(folder).package_cycle() == []


def test_no_module_uses_the_private_names_of_another():
    assert our_imports("app", *FOLDERS).private_uses() == []


@pytest.mark.parametrize(
    "back",
    [
        "import p.a",
        "from p import a",
        "def late():\n from p.a import f",
        "if TYPE_CHECKING:\n from p.a import f",
        "from p import f",
    ],
)
def test_a_planted_cycle_of_modules_is_found(back):
    sources = {"p.__init__": "from p.a import f", "p.a": "from p import b", "p.b": ""}
    assert Imports(sources).module_cycle() == []
    assert {"p.a", "p.b"} <= set(Imports(sources | {"p.b": back}).module_cycle())


@pytest.mark.parametrize(("module", "member"), [("p.y.b", "p.y"), ("p.b", "p.b")])
def test_a_planted_cycle_of_packages_is_found(module, member):
    sources = {"p.x.high": f"import {module}", module: "", "p.x.low": ""}
    assert Imports(sources).package_cycle() == []
    planted = Imports(sources | {module: "import p.x.low"})
    assert (planted.module_cycle(), set(planted.package_cycle())) == ([], {"p.x", member})


@pytest.mark.parametrize(
    "use",
    [
        "from p.a import _x",
        "from p.a import _x as x",
        "from p import a\na._x()",
        "import p.a\np.a._x.y",
        "import p.a as m\nm._x = 1",
        "from p.a import Class\nClass._x",
    ],
)
def test_a_planted_use_of_a_private_name_is_found(use):
    assert Imports({"p.a": "_x = 1", "p.b": use.replace("_x", "x")}).private_uses() == []
    assert len(Imports({"p.a": "_x = 1", "p.b": use}).private_uses()) == 1


def test_a_call_without_weights_loads_only_what_it_needs():
    done = run_python(
        "import sys, cliquebound; cliquebound.max_clique([(1, 2)]); print(*sys.modules)"
    )
    loaded = {name.removeprefix("cliquebound.") for name in done.stdout.split()}
    assert "solving.driver" in loaded, done.stderr
    assert not loaded & {
        "graphs.weighting.scaling",
        "graphs.formats",
        "solving.refinement",
        "reference",
    }


@pytest.mark.parametrize(
    "code",
    [
        "import cliquebound.reference",
        "from cliquebound.cli import app; app(['--help'], standalone_mode=False)",
    ],
)
def test_light_uses_load_no_heavy_library(code):
    heavy = "{'numba', 'sympy', 'networkx', 'matplotlib', 'hypothesis'}"
    done = run_python(f"{code}; import sys; print({heavy} & set(sys.modules))")
    assert done.stdout.endswith("set()\n"), done.stderr


def test_installing_adds_no_generic_names(tmp_path):
    code = f"import importlib.util as u; print([n for n in {list(MAY_IMPORT)} if u.find_spec(n)])"
    assert run_python(code, cwd=tmp_path).stdout == "[]\n"


def test_examples_in_docstrings_hold():
    packages = [cliquebound, *(importlib.import_module(f"cliquebound.{f}") for f in FOLDERS)]
    names = {
        module.name
        for package in packages
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    }
    results = [doctest.testmod(importlib.import_module(name)) for name in sorted(names)]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) >= 10


def test_each_public_name_comes_from_where_type_checkers_are_told():
    told = {
        alias.name: node.module.removeprefix("cliquebound.")
        for node in ast.walk(ast.parse((ROOT / "app" / "__init__.py").read_text()))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("cliquebound.")
        for alias in node.names
    }
    assert told == cliquebound._HOMES
    assert sorted(told) == sorted(cliquebound.__all__)
    assert all(getattr(cliquebound, name) for name in told)


def test_type_checkers_see_no_getattr_of_a_module():
    """It belongs in the `else` of `if TYPE_CHECKING`, or they accept any name."""
    for file in (file for folder in ["app", *FOLDERS] for file in (ROOT / folder).rglob("*.py")):
        names = [getattr(node, "name", "") for node in ast.parse(file.read_text()).body]
        assert "__getattr__" not in names, file


def test_mypy_reports_a_misspelt_name(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "cliquebound").mkdir()
    shutil.copy(ROOT / "app" / "__init__.py", tmp_path / "cliquebound")
    code = "import cliquebound as c; c.max_clique, c.__version__, c.max_cliqe"
    options = ["--no-site-packages", "--ignore-missing-imports", "--follow-imports=silent"]
    command = [sys.executable, "-m", "mypy", *options, "-c", code]
    out = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    assert ('no attribute "max_cliqe"' in out, "Found 1 error" in out) == (True, True), out


def groups_repeated_possessively(line):
    """The opening of each group in a line of source that is repeated as in ``(...)*+``."""
    openings = []
    for token in re.findall(r"\\.|\[(?:\\.|[^]])*\]|\(\?.|\)(?:[*+?]|\{+[\d,]+\}+)\+|[()]", line):
        if token[0] == "(":
            openings.append(token)
        elif token[0] == ")" and openings and (opening := openings.pop()) and token != ")":
            yield opening


def test_each_group_that_is_repeated_possessively_is_atomic():
    """Before Python 3.11.5, any other such group may end in the middle of a failed repetition."""
    assert list(groups_repeated_possessively(r'r"(?:e \d++(?>[()])?+\n){1,9}+"')) == ["(?>", "(?:"]
    for file in (file for folder in ["app", *FOLDERS] for file in (ROOT / folder).rglob("*.py")):
        for line in file.read_text().splitlines():
            assert set(groups_repeated_possessively(line)) <= {"(?>"}, (file, line)
