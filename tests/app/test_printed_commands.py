"""Each command that a report, an error or the help tells the user to run is run here."""

import re
import subprocess
import sys
import tomllib

import pytest

from cliquebound.properties.audit.stages import STAGES
from support import ROOT

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell")

AWKWARD = "-it's $HOME; *"
FEW = [f"--waive={stage}" for stage in STAGES if stage not in ("edge-cases", "empty")]
EXACT = "import networkx as nx\nexact = lambda graph: nx.max_weight_clique(graph, None)[0]\n"
# Those without a user's file in them, by what is added to make each quick.
FIXED = {
    "conjecture --help": [],
    "sweep --full": ["--algorithm", "mcq", "--max-q", "2"],
    "verify --all": ["--json", "4.3"],
    "verify --markdown": ["4.3"],
    "verify ID": [],
}
# It needs Coq, and tests/proofs/test_formal.py runs it.
ELSEWHERE = {"verify --formal"}


@pytest.fixture
def typed(cli, tmp_path, monkeypatch):
    """Run a command line in this process, once a real shell has split and expanded it."""
    monkeypatch.chdir(tmp_path)

    def run(line, *more):
        show = 'cliquebound() { printf "%s\\0" "$@"; }; '
        words = subprocess.run(["sh", "-c", show + line], capture_output=True, check=True).stdout
        return cli(*words.decode().split("\0")[:-1], *more)

    return run


def in_the_source(pattern):
    folders = ["app", "graphs", "reference", "optimized", "properties", "proofs"]
    files = [file for folder in folders for file in (ROOT / folder).rglob("*.py")]
    return {found for file in files for found in re.findall(pattern, file.read_text())}


def test_every_fixed_command_in_the_source_is_listed_here():
    assert in_the_source(r"(?<!`)`cliquebound ([^`]+)`") == FIXED.keys() | ELSEWHERE


@pytest.mark.parametrize("command", FIXED)
def test_each_fixed_command_runs(typed, command):
    status, out, err = typed(f"cliquebound {command.replace('ID', '4.3')}", *FIXED[command])
    assert (status, bool(out)) == (0, True), err


def test_the_extras_that_we_say_to_install_exist():
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"][
        "optional-dependencies"
    ]
    assert in_the_source(r"pip install 'cliquebound\[(\w+)\]'") == extras.keys() & {
        "cluster",
        "xlsx",
    }


def test_the_examples_in_the_help_run(typed, saved, tmp_path):
    audit, grade = sorted(in_the_source(r"Example: (cliquebound .*)"))
    (tmp_path / "submissions").mkdir()
    saved("", "submissions/a.py")
    assert typed(grade).status == 0
    saved("#!/bin/sh\necho 1\n", "mysolver").chmod(0o755)
    status, out, _ = typed(audit)
    assert (status, "wrong answer" in out) == (1, True)


@pytest.mark.parametrize(
    ("answer", "options", "status", "shown"),
    [
        ("exact(graph)[:2]", [], 0, "size    2 (optimal if"),
        ("min(len(exact(graph)), 2)", [], 0, "size    2 (optimal if"),
        ("len(graph)", [], 2, "no clique has the size 2"),
        ("list(graph)", [], 2, "not a clique"),
        ("exact(graph) or 1 / 0", [], 2, "line 3: ZeroDivisionError"),
        ("__import__('time').sleep(999)", ["--time-limit=0.1", "--shrink-time=0"], 0, "search "),
        ("len(exact(graph))", ["--weighted"], 0, "It answers 1,"),
        ("1 / (graph.nodes[0]['weight'] == 1)", ["--weighted"], 1, "ZeroDivisionError"),
    ],
)
def test_the_audit_of_a_function_is_reproduced(cli, typed, saved, answer, options, status, shown):
    saved(f"{EXACT}mine = lambda graph: {answer}", f"{AWKWARD}.py")
    out = cli("audit", "-a", f"{AWKWARD}.py:mine", "--out", AWKWARD, *FEW, *options).out
    again = typed(re.search("Reproduce it with: (.*)", out)[1])
    assert (again.status, shown in again.out + again.err) == (status, True), (out, again)


@pytest.mark.parametrize("file", ["{}", ""])
def test_the_audit_of_a_program_is_reproduced(cli, typed, file):
    out = cli("audit", "--command", f"head -n 1 {file}", "--out", AWKWARD).out
    line = re.search("Reproduce it with: (.*)", out)[1]
    assert subprocess.run(line, shell=True, capture_output=True).stdout.startswith(b"p edge")


def test_the_audit_shows_progress_in_a_pipe(cli, typed, saved):
    status, out, err = cli("audit", "-a", f"{saved(EXACT, 'f.py')}:exact", *FEW, "--json")
    assert (status, out[0]) == (0, "{")
    assert re.fullmatch(r"(cliquebound: graphs: \d+ of \d+\n){5,}", err)


def test_the_command_that_verify_suggests_runs(cli, typed, saved):
    saved("from cliquebound import proposition\nID = proposition('omega <= chi')", f"{AWKWARD}.py")
    out = cli("verify", "--max-vertices=3", "--", f"{AWKWARD}.py").out
    status, out, err = typed(re.search("`(cliquebound .*)`", out)[1], "--max-vertices=3")
    assert (status, "omega <= chi" in out) == (0, True), err
