"""Columns by name, and keeping the edges whose value reaches a threshold."""

import json
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

from cliquebound import InputError, as_graph, min_vertex_cover, read_graph
from support import labelled_edges

PAIRS = [("a", "b", 0.9), ("b", "c", 0.7), ("a", "c", -0.8), ("c", "d", 0.1)]
ROWS = "".join(f"{u},{v},{value}\n" for u, v, value in PAIRS)
CELLS = np.array([[1, 0.9, -0.8, 0], [0.9, 1, 0.7, 0], [-0.8, 0.7, 1, 0.1], [0, 0, 0.1, 1]])
MATRIX = pd.DataFrame(CELLS, list("abcd"), list("abcd"))
TABLE = pd.DataFrame(PAIRS, columns=["one", "other", "r"])
KINSHIP = "FID1 IID1 FID2 IID2 N PHI\n" + "".join(f"f {u} g {v} 50 {r}\n" for u, v, r in PAIRS)


def is_the_path_and_a_lone_vertex(graph):
    return graph.order == 4 and graph.edges().tolist() == [[0, 1], [1, 2]]


@pytest.mark.parametrize(
    "content",
    [
        ROWS,
        ROWS + "a,d,NA\nb,d,\n",
        ROWS + "a,d,0.69999999999999999999\n",
        ROWS.replace(",", ";").replace(".", ","),
        TABLE.to_csv(),
        TABLE.rename(columns={"one": "from", "other": "to"}).iloc[:, ::-1].to_csv(index=False),
        json.dumps(PAIRS),
        "4 3\n1 2 0.9\n2 3 7e-1\n1 3 0.2\n",
        MATRIX.to_csv(),
        MATRIX.to_csv(sep=";", decimal=","),
        MATRIX.to_csv(index=False, header=False),
        MATRIX.where(np.tri(4, dtype=bool)).to_csv(),
        "%%MatrixMarket matrix coordinate real symmetric\n4 4 3\n2 1 .9\n3 2 .7\n4 3 .1\n",
    ],
)
def test_a_file_keeps_the_values_that_reach_the_threshold(saved, content):
    assert is_the_path_and_a_lone_vertex(read_graph(saved(content), threshold=0.7))


@pytest.mark.parametrize("threshold", [0.7, "0.7", Decimal("0.7"), Fraction(7, 10)])
@pytest.mark.parametrize(
    "source",
    [
        PAIRS,
        {(u, v): value for u, v, value in PAIRS},
        TABLE,
        TABLE.set_index(["one", "other"]).r,
        MATRIX,
        MATRIX.astype(np.float32),
        CELLS,
        CELLS.astype(np.float32),
        np.where(CELLS == 0, np.nan, CELLS),
        np.array([[0, 1, 0.9], [1, 2, 0.7], [0, 2, 0.2], [2, 3, 0.1]]),
        np.ma.masked_equal([[0, 1, 0.9], [1, 2, 0.7], [0, 2, 0.2], [2, 3, 99]], 99),
        scipy.sparse.csr_array(CELLS),
    ],
)
def test_an_object_keeps_the_values_that_reach_the_threshold(source, threshold):
    assert is_the_path_and_a_lone_vertex(as_graph(source, threshold=threshold))


def test_an_array_on_disk_takes_a_threshold(tmp_path):
    np.save(tmp_path / "r.npy", CELLS)
    assert is_the_path_and_a_lone_vertex(read_graph(tmp_path / "r.npy", threshold=0.7))


def test_zero_is_a_value_but_a_blank_half_is_not(saved):
    assert as_graph(CELLS, threshold=0).size == 5
    assert as_graph(np.tril(CELLS), threshold=0).size == 5
    for half in MATRIX, MATRIX * np.tri(4), MATRIX.where(np.tri(4, dtype=bool)):
        assert read_graph(saved(half.to_csv()), threshold=0).size == 5


def test_a_matrix_written_a_cell_a_row_has_no_loops(saved):
    cells = MATRIX.stack()
    for source in cells, saved(cells.to_csv(header=False)):
        assert min_vertex_cover(as_graph(source, threshold=0.7)).size == 1


@pytest.mark.parametrize("content", [KINSHIP, "#" + KINSHIP, "Relatives\n" + KINSHIP])
@pytest.mark.parametrize("columns", ["IID1,IID2,PHI", "iid1, 4, phi"])
def test_columns_are_found_by_name(cli, saved, content, columns):
    options = ["--columns", columns, "--threshold", "0.7", "--complement", "--json"]
    found = json.loads(cli("solve", saved(content), *options).out)
    assert (found["vertices"], found["edges"], found["size"]) == (4, 2, 3)


def test_a_frame_takes_column_names():
    graph = as_graph(TABLE.assign(n=5).iloc[:, ::-1], columns=("one", "other", "r"), threshold=0.8)
    assert labelled_edges(graph) == {frozenset("ab")}


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (KINSHIP, {"columns": ("IID1", "IID2")}, "any of the columns 'N, PHI'"),
        (KINSHIP, {"columns": ("IID1", "IID3")}, "no column is called 'IID3'"),
        (KINSHIP, {"columns": (2, 4, 6), "threshold": None}, "a third column is the value"),
        ("x,y,y\na,b,1\n", {"columns": ("x", "y")}, "several columns are called"),
        ("a,b\nb,c\n", {}, "needs a column of numbers"),
        (ROWS + "a,d,<0.01\n", {}, "line 5: expected a number"),
        (ROWS + "a,d,0,8\n", {}, "4 fields"),
        ("a;b;1,200\nb;c;3\n", {"threshold": 5}, "may be 1200 or 1.200"),
        (ROWS, {"threshold": "high"}, "must be a number"),
        (ROWS, {"threshold": float("nan")}, "must be a number"),
        ("p edge 2 1\ne 1 2 5\n", {}, "not for dimacs"),
    ],
)
def test_a_doubtful_value_or_column_is_refused(saved, content, options, cause):
    with pytest.raises(InputError, match=cause):
        read_graph(saved(content), **{"threshold": 0.7} | options)


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        ("c5:1", {}, "has no values"),
        (nx.path_graph(3), {}, "for a matrix or a table"),
        (scipy.sparse.csr_array(CELLS), {"threshold": 0}, "above 0"),
        (pd.DataFrame(PAIRS), {"columns": (1, 2)}, "a column's name, or its place"),
    ],
)
def test_an_object_that_cannot_take_the_option_is_refused(source, options, cause):
    with pytest.raises(InputError, match=cause):
        as_graph(source, **{"threshold": 0.7} | options)


def test_only_a_complete_graph_with_values_gets_the_remark(saved, caplog):
    triangle = "a,b,0.9\nb,c,0.7\na,c,0.1\n"
    for source in saved("a,b\nb,c\na,c\n", "bare"), saved(ROWS, "open"), 1 - np.eye(4):
        as_graph(source)
    as_graph(saved(triangle), threshold=0)
    assert "--threshold" not in caplog.text
    for source in saved(triangle), saved((MATRIX + 2).to_csv(), "full"), MATRIX + 2, PAIRS[:3]:
        caplog.clear()
        as_graph(source)
        assert "--threshold" in caplog.text
