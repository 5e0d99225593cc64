"""DIMACS text and binary: their dialects, their faults, and a write that fails."""

import gzip

import pytest

from cliquebound.graphs import InputError, as_graph
from cliquebound.graphs.formats import read_graph, write_graph

PAW = "p edge 5 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n"
PAW_BINARY = b"11\np edge 5 4\n\x00\x80\xc0\x20\x00"
PAW_EDGES = [[0, 1], [0, 2], [1, 2], [2, 3]]


@pytest.mark.parametrize(
    "content",
    [
        PAW,
        PAW.rstrip(),
        PAW.upper(),
        PAW.replace(" ", "\t").replace("\n", " \r\n\r\n"),
        "c comment\nc\n" + PAW.replace("edge", "col") + "n 1 7\nf 2 1\nd 1\nv 1 0.5\nx a\n",
        PAW.replace("edge 5 4", "band 5 5") + "e  4  4  10\n",
        PAW.replace("5 4", "5 8"),
        PAW.replace("5 4", "5 8") + "e 2 1\ne 3 1\ne 3 2\ne 4 3\n",
        PAW.replace("edge", "tw").replace("e ", ""),
        PAW_BINARY,
        PAW_BINARY.replace(b"\xc0", b"\xe0"),
        PAW_BINARY.replace(b"5 4", b"5 8"),
        PAW_BINARY.replace(b"11", b"12"),
        gzip.compress(PAW_BINARY, mtime=0),
    ],
)
def test_dialects_give_the_same_graph(saved, content):
    graph = read_graph(saved(content))
    assert (list(graph.labels), graph.edges().tolist()) == ([1, 2, 3, 4, 5], PAW_EDGES)


def test_without_a_problem_line_the_largest_vertex_is_the_order(saved):
    assert read_graph(saved("e 1 2\ne 2 7\n")).order == 7


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "line 1: the file is empty"),
        ("c nothing else\n", "line 1: the file ends without"),
        (PAW[:-6], "line 4: cut short: the 'p' line promises 4 edges, found 3"),
        (PAW[:-3], "line 5: expected 'e VERTEX VERTEX', found 'e 3'"),
        ("p edge 3 4\ne 1 2\ne 2 1\n", "line 3: cut short"),
        (PAW.replace("2 3", "2 x"), "line 4: expected"),
        (PAW.replace("2 3", "2 6"), "line 4: vertex 6 is outside 1 .. 5"),
        (PAW.replace("1 3", "0 3"), "line 3: vertex 0 is outside"),
        (PAW + PAW, "line 6: a 'p' line must come once"),
        ("p edge five 4\n", "line 1: expected 'p edge VERTICES EDGES'"),
        ("p edge 1000000000000 0\n", "line 1: 1,000,000,000,000 vertices are more than the limit"),
        (PAW_BINARY[:-1], "byte 18: cut short by 1 byte"),
        (PAW_BINARY[:8], "byte 8: cut short inside the preamble"),
        (PAW_BINARY + b"\0", "byte 20: 1 byte too long"),
        (gzip.compress(PAW.encode(), mtime=0)[:-12], "the compressed data is cut short"),
        (b"\x1f\x8b" + bytes(40), "the compressed data is damaged"),
    ],
)
def test_a_fault_is_named_with_its_file_and_place(saved, content, message):
    path = saved(content, "g.clq")
    with pytest.raises(InputError) as error:
        read_graph(path)
    assert str(error.value).startswith(f"{path}: ")
    assert message in str(error.value)


def test_a_failed_write_keeps_the_old_file(saved):
    path = saved("precious", "g.clq.b")
    with pytest.raises(InputError, match="limited to"):
        write_graph(as_graph([(v, v + 1) for v in range(20_000)]), path)
    assert [file.read_text() for file in path.parent.iterdir()] == ["precious"]
