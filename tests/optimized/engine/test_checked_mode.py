"""The checked mode. It is chosen at start-up, so each run is a process of its own."""

import json
import os
import subprocess
import sys

import pytest

from support import ROOT, run_python

# Optimising takes longer than these short runs do.
CHECKED = os.environ | {"CLIQUEBOUND_CHECKED": "1", "NUMBA_OPT": "0"}
# One width in general registers, and one in vector registers.
WIDTHS = (2, 8)
NUMBERS = "index {} is outside Own.numbers of length 4"
ROWS = "index {} is outside Own.rows of length 12"
BAD_WRITE = NUMBERS.format(4) + ", in the kernel inner"


def cases(width):
    """For each way of access: the last good index, and what bad ones raise."""
    numbers = 3, {index: NUMBERS.format(index) for index in (4, -1)}
    rows = 11, {index: ROWS.format(index) for index in (12, -1)}
    words = width - 1, {i: f"word {i} is outside a set of {width} words" for i in (width, -1)}
    size = 64 * width
    bits = size - 1, {i: f"bit {i} is outside a set of {size} bits" for i in (size, -1)}
    return {
        **dict.fromkeys(["write", "read"], numbers),
        **dict.fromkeys(["load_word", "less_row", "read row"], rows),
        **dict.fromkeys(["store_word", "word_of"], words),
        **dict.fromkeys(["plus", "contains"], bits),
        "lowest": (0, {10: "an empty set has no lowest member"}),
        "write row": rows,
        "is_raised": (2, {3: "index 3 is outside Own.words of length 3"}),
        "store_in_planes": (7, {8: ROWS.format(15), -1: ROWS.format(-8)}),
        "empty_and_unit_classes": (8, {9: ROWS.format(15)}),
        "copy_induced": (0, {1: ROWS.format(32)}),
    }


@pytest.fixture(scope="module")
def raised():
    asked = [(w, {way: [good, *bad] for way, (good, bad) in cases(w).items()}) for w in WIDTHS]
    done = subprocess.run(
        [sys.executable, ROOT / "tests/optimized/planted_faults.py"],
        input=json.dumps(asked),
        env=CHECKED,
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stderr) == (0, "")
    return json.loads(done.stdout)


# One test, because xdist would run the fixture in each of its processes.
def test_planted_faults_are_caught_and_named(raised):
    for width in WIDTHS:
        found = raised[str(width)]
        for way, (_, bad) in cases(width).items():
            assert found[way] == [None, *(f"{text}, in the kernel inner" for text in bad.values())]
        assert found["by address"] == [None, BAD_WRITE + ", in the kernel outer"]
        assert found["address 0"] == "there is no kernel at address 0, in the kernel outer"
        assert found["argument"] == "index 4 is outside argument 1 of length 4, in the kernel bare"
        assert found["watched"] == BAD_WRITE
        assert found["memory"] == [0, 0, 0, 0, 1, 0]
    assert raised["2"]["worker"] == BAD_WRITE


SEEDED = """
import random
import cliquebound as cb
from cliquebound.graphs import complement, families
from cliquebound.optimized.engine.cache import stored_kernels

def by_kernels(solve, *arguments, **options):
    before = stored_kernels()
    result = solve(*arguments, threads=1 + seed % 2, **options)
    assert seed or stored_kernels() > before, (solve, options)
    return result

for seed in range(4):
    sparse = families.gnp(120, 0.08, seed)
    dense, weights = complement(sparse), random.Random(seed).choices(range(50, 100), k=120)
    for options in ({}, {"weight": weights}):
        clique = by_kernels(cb.max_clique, dense, **options)
        stable = by_kernels(cb.max_independent_set, sparse, **options)
        assert clique.optimal and stable.optimal
        assert clique.lower_bound == stable.lower_bound, (seed, options)
    graph = families.gnp(50, 0.5, seed)
    listed = by_kernels(lambda **options: list(cb.maximal_cliques(graph, **options)))
    assert len(listed) == len(list(cb.reference.maximal_cliques(graph)))
"""


def test_the_checked_kernels_of_each_solver_find_no_fault_on_seeded_graphs(tmp_path):
    done = run_python(SEEDED, env=CHECKED | {"CLIQUEBOUND_CACHE_DIR": str(tmp_path)})
    assert (done.returncode, done.stderr) == (0, "")
