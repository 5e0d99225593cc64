"""A file that contradicts the way it was read is refused; similar consistent files are read."""

import re

import pytest

from cliquebound import InputError, as_graph, read_graph, write_graph

TWO_GRAPHS = "1: 2 3\n2: 1 3\n3: 1 2\n\n1: 2 4\n2: 1 3\n3: 2 4\n4: 1 3\n"
TWO_DELIMITERS = "Hub; Ash, Elm, Oak\nAsh; Hub, Elm\nElm; Hub, Ash\nOak; Hub\n"
STATED_LENGTHS = "4\n1 3\n2 3 4\n2 1\n1\n3 2\n1 4\n4 2\n1 3\n"
REFUSED = [
    (TWO_GRAPHS, "'1' heads two lists"),
    (TWO_GRAPHS.replace(":", ""), "'1' heads two lists"),
    (TWO_GRAPHS.replace("\n\n", "\n"), "'1' heads two lists"),
    ("nodes: 6\nedges: 2\n1 2\n2 3\n", "states 6 vertices, but the rows give 3"),
    ("n=3 m=5\n1 2\n2 3\n", "states 5 edges, but the rows give 2"),
    ("A graph with 9 vertices\na,b\nb,c\nc,d\n", "states 9 vertices"),
    ("3\n1 2\n2 5\n5 6\n6 7\n", "3 is a count, but the rows give 5 vertices"),
    ("3\n0.5 1.5 1 2\n2.5 3.5 0 2\n4.5 5.5 0 1\n", "3 (is a count|counts the rows)"),
    ("4\n100 200 1 2 3\n150 250 0 2\n300 10 0 1\n5 7 0\n", "4 counts the rows"),
    (STATED_LENGTHS, "every second row states the length"),
    (TWO_DELIMITERS, "holds another delimiter"),
    ('A,"B, C"\nB,"A, C"\nC,"A, B"\n', "holds another delimiter"),
    ("fam1,fam2,id1,id2\nf,f,a,b\nf,g,a,c\ng,g,c,d\n", "more than one pair of ends"),
    ("#fam1 id1 fam2 id2\na a b b\nb b c c\n", "more than one pair of ends"),
    ("source,target,from,to\nf,f,a,b\nf,g,a,c\ng,g,c,d\n", "more than one pair of ends"),
    ("[(0, 1), (1, 2)]\n[(0, 2)]\n", "several graphs"),
    ("[(0, 1), (1, 2),\n", "cut short"),
    ("p edge 4\n", "cut short"),
]


@pytest.mark.parametrize(("content", "cause"), REFUSED)
def test_the_cause_is_named_and_no_format_or_column_is_suggested(saved, content, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        read_graph(saved(content))
    assert not re.search("--format|--columns 1,2|--header", str(refusal.value))


@pytest.mark.parametrize(
    "content", [TWO_GRAPHS, TWO_DELIMITERS, STATED_LENGTHS, "3\n0 1 2\n1 0\n2 0\n"]
)
def test_a_format_does_not_overrule_the_file(saved, content):
    with pytest.raises(InputError, match=r"two lists|another delimiter|length|may count"):
        read_graph(saved(content), "adjlist")


def test_only_options_that_the_file_allows_are_suggested(saved):
    with pytest.raises(InputError, match=r"choose with --format groups$"):
        read_graph(saved("1 2 3 4\n2 5\n3 5 6\n1 6 7 2\n5 7\n"))


@pytest.mark.parametrize(
    ("content", "order", "size"),
    [
        ("Nodes: 4\nEdges: 3\n1 2\n2 3\n3 4\n", 4, 3),
        ("Friends (n = 30)\nsource,target\na,b\nb,c\n", 3, 2),
        ("2\nAnn Lee,Bo Kay\nBo Kay,Cy Ito\n", 3, 2),
        ("a: b\na: c\nb: c\n", 3, 3),
        ("source;target\nKay, Ann;Lee, Bo\nLee, Bo;Ito, Cy\n", 3, 2),
        ("source;target\nPortland, Oregon;Oregon\nSalem, Oregon;Oregon\n", 3, 2),
        ("from,to,start,end\na,b,1,2\na,c,2,3\n", 3, 2),
        ("gene1,gene2,chr1,chr2\na,b,1,1\na,c,1,2\nc,d,2,2\n", 4, 3),
        ("4\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", 4, 4),
        ("3\n0 1 1\n1 0 0\n1 0 0\n", 3, 2),
        ("p edge 4\ne 1 2\ne 2 3\n", 4, 2),
        ("[(0, 1), (1, 2),\n (2, 3)]\n", 4, 3),
        ("EdgeView([('a', 'b'), ('b', 'c')])", 3, 2),
        ("edges = {(0, 1), (1, 2)}", 3, 2),
    ],
)
def test_a_file_that_agrees_with_itself_is_read(saved, content, order, size):
    graph = read_graph(saved(content))
    assert (graph.order, graph.size) == (order, size)


def test_quotes_and_a_delimiter_keep_names_that_look_like_lists(saved):
    graph = read_graph(saved('A,"B, C"\nB,"A, C"\nC,A\n'), delimiter=",", header=False)
    assert set(graph.labels) == {"A", "B", "C", "B, C", "A, C"}


@pytest.mark.parametrize("name", ["g.csv", "g.txt"])
def test_written_names_that_look_like_lists_are_read_back(tmp_path, name):
    graph = as_graph([("a", "b"), ("a", "a,b"), ("b", "b;a"), ("b", "a:b")])
    write_graph(graph, tmp_path / name)
    assert read_graph(tmp_path / name) == graph
