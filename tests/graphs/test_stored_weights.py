"""Vertex weights as people store them: in the graph's file, or in a table beside it."""

import csv
import json
import re

import pytest

from cliquebound import InputError, as_graph, min_vertex_cover, read_graph, write_graph
from cliquebound.graphs.formats.vertex_files.weights import read_weights
from support import PUBLIC_GRAPHS

CASES = PUBLIC_GRAPHS.parent / "more-cases"
PATH = "1 2\n2 3\n3 4\n"
EDGE_LINES = "e 1 2\ne 2 3\ne 3 4\n"
MATRIX = "0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n"
PREAMBLE = b"p edge 4 3\nn 1 50\nn 2 7\nn 4 9\n"


@pytest.mark.parametrize(
    "content",
    [
        "p edge 4 3\nn 1 50\nn 2 7\nn 4 9\n" + EDGE_LINES,
        "p edge 4 3\nv 1 50\nv 2 7\nv 3 1\nv 4 9\n" + EDGE_LINES,
        "p edge 4 3\nv 1 0.5 0.5\nn 1 50 # heavy\nn 2 7\nn 4 9\n" + EDGE_LINES,
        b"%d\n%s\x00\x80\x40\x20" % (len(PREAMBLE), PREAMBLE),
        "4 3\n50 7 1 9\n" + PATH,
        "4\n50 7 1 9\n" + PATH,
        "4\n3\n50 7 1 9\n" + PATH,
        "4\n50\n7\n1\n9\n" + PATH,
        "4 3\n50\n7\n1\n9\n" + PATH,
        "4 3\n1 50\n2 7\n3 1\n4 9\n" + PATH,
        "4\n1 50\n2 7\n3 1\n4 9\n" + PATH,
        "4\n3.0\n1 50.0\n2 7.0\n3 1.0\n4 9.0\n" + PATH,
        "4\n50 7 1 9\n" + MATRIX,
        "graph [ node [ id 1 weight 5e+01 ] node [ id 2 weight 70E-1 ] node [ id 3 weight 1 ]\n"
        "node [ id 4 weight 9. ] edge [ source 1 target 2 ] edge [ source 2 target 3 ]\n"
        "edge [ source 3 target 4 ] ]\n",
    ],
)
def test_weights_in_the_graphs_file(saved, content):
    graph = read_graph(saved(content), weighted=True)
    assert graph.edges().tolist() == [[0, 1], [1, 2], [2, 3]]
    assert graph.attributes["weight"] == [50, 7, 1, 9]


@pytest.mark.parametrize("rows", ["a 3\nb 0.5\nc 2\na b\nb c\n", "0 3\n1 0.5\n2 2\n0 1\n1 2\n"])
def test_weights_above_the_edges_need_no_sizes_if_they_are_unlike_vertices(saved, rows):
    graph = read_graph(saved(rows))
    assert (graph.order, graph.size, graph.attributes["weight"]) == (3, 2, [3, 0.5, 2])


def test_no_option_that_a_message_names_reads_weights_as_edges(saved):
    path = saved("4\n1 3\n2 1\n3 1\n4 2\n" + PATH)
    with pytest.raises(InputError) as refusal:
        read_graph(path)
    (named,) = re.findall(r"--\w+ ([\w-]+)", str(refusal.value))
    assert read_graph(path, named).attributes["weight"] == [3, 1, 1, 2]


def test_a_row_of_weights_is_refused_if_the_first_vertex_is_unknown(saved):
    with pytest.raises(InputError, match="from 0 or from 1"):
        read_graph(saved("4 1\n50 7 1 9\n1 2\n"), weighted=True)


@pytest.mark.parametrize(
    "table",
    [
        "a b,1.5\nc,2\nd,4\n",
        "\ufeffname;mass\r\nd;4\r\nc;2\r\na b;1,5\r\n",
        ",0\na b,1.5\nc,2.0\nd,4.0\n",
        '# masses\n"a b"  1.5\nc\t2 # two\n\nd 4 \n',
        "a b\t1,5\nc\t2\nd\t4",
        "Masses,\n,\nname,mass\na b,1.5\nc,2\nd,4\n",
        "sep=|\na b|1.5\nc|2\nd|4\n",
        "weight,name\n1.5,a b\n2,c\n4,d\n",
        "1.5,a b\n2,c\n4,d\n",
        "Id,Label,Year,Weight\na b,x,1999,1.5\nc,y,2000,2\nd,,2001,4\n",
        ",name,mass\n0,a b,1.5\n1,c,2\n2,d,4\n",
    ],
)
def test_a_table_of_weights_is_read(saved, table):
    graph = as_graph([("a b", "c"), ("c", "d")])
    assert read_weights(str(saved(table)), graph) == {"a b": 1.5, "c": 2, "d": 4}


@pytest.mark.parametrize(
    "table", ["3\n1\n2\n", "weight\n3\n1\n2\n", "1 3\n2 1\n3 2\n", "weight,id\n3,1\n1,2\n2,3\n"]
)
def test_weights_that_look_like_vertices(saved, table):
    assert read_weights(str(saved(table)), as_graph([(1, 2), (2, 3)])) == {1: 3, 2: 1, 3: 2}


def test_a_total_is_no_isolated_vertex(saved):
    with pytest.raises(InputError, match="line 3: 'Total' is no vertex"):
        read_weights(str(saved("a,1\nb,2\nTotal,3\n")), as_graph([("a", "b")]))


def test_labels_may_look_like_comments(saved):
    graph, table = as_graph([("#ai", "Flat # 1")]), "# ours\n#ai,2\nFlat # 1,3\n"
    assert read_weights(str(saved(table)), graph) == {"#ai": 2, "Flat # 1": 3}


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("1 1\n2 2\n", "vertex 3 has no weight"),
        ("1 1\n2 2\n3 4\n4 8\n", "line 4: the graph has no vertex '4'"),
        ("0 1\n1 2\n2 3\n", "line 1: the graph has no vertex '0'"),
        ("1 1\n2 2\n3 4\n2 8\n", "line 4: vertex '2' is given a second weight"),
        ("1 1\n2 2 2\n3 4\n", "line 2: expected a label and a weight"),
        ("1;1\n2;n/a\n3;4\n", "line 2: cannot read the weight 'n/a' as a number"),
        ("1;1,200\n2;2\n3;4\n", "line 1: the mark in '1,200' may be decimal"),
        ("1;7\n2;5.600\n3;4\n", "line 2: the mark in '5.600' may be decimal"),
        ("id,weight\n", "holds no weight"),
        ("1,5,7\n2,6,8\n3,7,9\n", "--weight-columns 1,2 or --weight-columns 1,3"),
        ("1\n2\n", "2 weights given for 3 vertices"),
    ],
)
def test_a_bad_table_of_weights_is_refused(cli, saved, table, message):
    graph = saved("p edge 3 2\ne 1 2\ne 2 3\n", "g.clq")
    status, _, err = cli("solve", graph, "--weights", saved(table, "w"))
    assert (status, message in err) == (2, True), err


def test_the_columns_can_be_named_and_an_item_without_edges_counts(cli, saved):
    graph, table = saved("a b\nb c\n"), saved("a,5,1\nb,6,9\nc,7,2\nd,8,4\n", "w")
    options = ["--complement", "--weights", table, "--weight-columns", "1,3", "--json"]
    answer = json.loads(cli("solve", graph, *options).out)
    assert (answer["clique"], answer["weight"], answer["vertices"]) == (["b", "d"], 13, 4)
    assert "needs --weights" in cli("solve", graph, "--weight-columns", "1,3").err


@pytest.mark.parametrize(
    ("content", "cover"),
    [
        ("a b\nb c\nc c\nd d\n", 2),
        ("# Nodes: 6 Edges: 4\n1 2\n2 3\n3 3\n5 5\n", 2),
        ("p edge 4 4\ne 1 2\ne 2 3\ne 3 3\ne 4 4\n", 3),
        ("*Vertices 3\n*Edges\n1 2\n3 3\n", 2),
        ("*Vertices 3\n*Matrix\n1 1 0\n1 1 0\n0 0 1\n", 1),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 1\n1 2\n3 3\n", 1),
        (MATRIX.replace("0 1 0 0", "1 1 0 0").replace("0 0 1 0", "0 0 1 1"), 2),
    ],
)
def test_a_cover_covers_the_loops_of_a_file_and_of_its_copy(saved, tmp_path, content, cover):
    write_graph(saved(content), tmp_path / "copy.clq")
    assert [min_vertex_cover(p).size for p in (saved(content), tmp_path / "copy.clq")] == [
        cover
    ] * 2


def shared_cases():
    """Return a parameter for each sample file. Others own them, so they are not shipped."""
    if not (CASES / "expected.csv").is_file():
        reason = "no folder 'more-cases' was found beside the public graphs: set CLIQUEBOUND_GRAPHS"
        return [pytest.param(None, marks=pytest.mark.skip(reason=reason))]
    with (CASES / "expected.csv").open() as file:
        return [pytest.param(row, id=row["file"]) for row in csv.DictReader(file)]


@pytest.mark.parametrize("row", shared_cases())
def test_sample_files_give_their_recorded_answers(cli, monkeypatch, row):
    monkeypatch.chdir(CASES)
    status, out, err = cli("solve", row["file"], *row["options"].split(), "--json")
    if status:
        assert (status, row["may_refuse"], err.count("\n")) == (2, "yes", 1), err
        return
    answer = json.loads(out)
    found = answer["vertices"], answer.get("weight", answer["size"]), answer["optimal"]
    assert found == (int(row["vertices"]), float(row["value"]), True)
