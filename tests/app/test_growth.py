"""`measure_growth`: its verdict, its table and its refusals."""

import time

import networkx as nx
import pytest

from cliquebound import InputError, reference
from cliquebound.growth import measure_growth


def test_the_verdict_goes_by_the_rate():
    doubling = measure_growth(lambda graph: 2 ** (len(graph) // 5))
    assert (doubling.rate, doubling.is_subject_to_the_bound) == (2, True)
    assert "at least as fast as 2^q" in str(doubling)
    assert measure_growth(len).is_subject_to_the_bound is False


def test_the_table_counts_single_nodes_in_every_column():
    rows = [line.split() for line in str(measure_growth(len)).splitlines()]
    table = {row[0]: dict(zip(rows[1][2:], row[1:], strict=False)) for row in rows[2:]}
    assert (table["3"]["MCQ"], table["6"]["MCQ"], table["6"]["2^q"]) == ("83", "16,000", "64")


def test_a_result_gives_its_nodes():
    growth = measure_growth("mcq", family="h13", time_limit=0.4)
    assert growth.nodes[1] == reference.mcq("h13:1").nodes


def test_too_few_counts_give_no_verdict():
    growth = measure_growth(lambda graph: time.sleep(99 * (len(graph) > 10)) or 1, time_limit=0.4)
    assert (growth.nodes, growth.is_subject_to_the_bound) == ({1: 1, 2: 1}, None)
    assert "At q = 3" in str(growth)


@pytest.mark.parametrize(
    ("solver", "options", "cause"),
    [
        (nx.max_weight_clique, {}, "expected a number of search nodes"),
        (lambda graph: 1 / 0, {}, "on c5:1: crash: ZeroDivisionError"),
        (7, {}, "must be a function"),
        (len, {"family": "c7"}, "unknown family"),
        (len, {"time_limit": 0}, "time limit"),
    ],
)
def test_bad_input_is_named(solver, options, cause):
    with pytest.raises(InputError, match=cause):
        measure_growth(solver, **options)
