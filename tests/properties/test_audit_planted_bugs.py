"""The default audit against the bugs that are planted in `planted.c`."""

import ctypes
import re
import shlex
import shutil
import subprocess
import sys
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest

from cliquebound import audit
from cliquebound.properties.audit import Kind
from cliquebound.properties.audit.answers import from_program
from cliquebound.properties.audit.faults import NoAnswer, SolverUnderTest
from cliquebound.properties.audit.program import Program
from support import ROOT

SOURCE = Path(__file__).with_name("planted.c")
BUGS = re.findall(r"\bX\(([a-z]+_\w+)\)", SOURCE.read_text())
HANGS = "counter_loop_of_8_bits"
NAMED = ["word_one_for_a_neighbourhood", "buffer_depth_32", "budget_of_2000_nodes"]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    compiler = shutil.which("cc")
    if not compiler or sys.platform == "win32":
        pytest.skip("there is no Unix C compiler")
    folder = tmp_path_factory.mktemp("planted")
    for options in (
        ["-c", "-O2", "-fPIC", SOURCE, "-o", "planted.o"],
        ["planted.o", "-o", "planted"],
        ["planted.o", "-shared", "-o", "planted.so"],
    ):
        subprocess.run([compiler, *options], cwd=folder, check=True)
    return folder


def as_program(built, bug):
    return from_program(Program(shlex.join([str(built / "planted"), bug, "{}"])))


def as_library(built, bug):
    """The solver in this process, where it can keep state. All share the bug of the last call."""
    library = ctypes.CDLL(str(built / "planted.so"))
    assert library.choose(bug.encode())

    def answer(graph, seconds):
        ends, found = np.ascontiguousarray(graph.edges(), np.intc), np.zeros(4096, np.intc)
        size = library.solve(
            graph.order, graph.size, ends.ctypes, found.ctypes, int(1000 * seconds)
        )
        if size < 0:
            raise NoAnswer(Kind.HANG, "no answer in time")
        return found[:size].tolist()

    return SolverUnderTest(answer)


def is_clique(graph, vertices):
    plain = graph.to_networkx()
    return set(vertices) <= set(plain) and all(
        plain.has_edge(*e) for e in combinations(vertices, 2)
    )


@pytest.mark.slow
def test_the_solver_without_a_bug_passes(built):
    report = audit(as_program(built, "none"), time_limit=1)
    assert report.passed, report
    assert min(report.checked.values()) >= 1


@pytest.mark.parametrize(
    "bug",
    [pytest.param(b, marks=[pytest.mark.slow] * (b not in NAMED)) for b in BUGS if b != HANGS],
)
def test_each_bug_is_caught_and_is_really_wrong(built, bug):
    fault = audit(as_library(built, bug), shrink_time=0).fault
    assert fault.kind == Kind.WRONG
    assert is_clique(fault.graph, fault.expected)
    assert not is_clique(fault.graph, fault.actual) or len(fault.actual) < len(fault.expected)


@pytest.mark.slow
def test_a_loop_that_never_ends_on_a_large_graph_is_a_hang(built):
    fault = audit(as_program(built, HANGS), time_limit=2, shrink_time=0).fault
    assert (fault.kind, fault.graph.order) == (Kind.HANG, 256)


def test_the_manual_gives_this_score():
    page = (ROOT / "docs" / "auditing.md").read_text()
    assert f"{len(BUGS)} of {len(BUGS)}" in page
