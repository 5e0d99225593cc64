"""Each printed cell of Table 7-1 as a test. ``--full-sweep DIR`` runs them all and stores them."""

import pytest

from cliquebound.proofs import paper
from cliquebound.sweep.cells import QUICK_MAX_Q, Cell, cells_of, longest_first, search_cell
from cliquebound.sweep.report import AGREES, DIFFERS, Row
from cliquebound.sweep.store import SweepStore


def pytest_generate_tests(metafunc):
    last_q = paper.LAST_Q if metafunc.config.getoption("--full-sweep") else QUICK_MAX_Q
    cells = [c for c in cells_of(paper.COLUMNS, last_q) if c.q in paper.printed_cells(c.algorithm)]
    metafunc.parametrize("cell", longest_first(cells), ids=lambda c: f"{c.algorithm}-{c.q}")


@pytest.fixture
def store(request, tmp_path):
    store = SweepStore(request.config.getoption("--full-sweep") or tmp_path)
    store.prepare()
    return store


def test_the_searched_count_is_the_printed_one(cell, store):
    count = store.current(cell) or search_cell(cell)
    store.save(count)
    row = Row(cell, count.nodes, count)
    if cell == Cell("mcq", 3):
        assert (row.nodes, row.printed, row.verdict) == (85, "0.083", DIFFERS)
    else:
        assert row.verdict == AGREES
