"""The format `groups`, in which each row of a file or an object is a clique."""

import json

import pandas as pd
import pytest

from cliquebound import InputError, as_graph, read_graph
from support import labelled_edges

GROUPS = [["Maths", "Fine Art", "Bio"], ["Maths", "Law"], ["Latin"]]
TEXT = "".join(",".join(group) + "\n" for group in GROUPS)
EDGES = [("Maths", "Fine Art"), ("Maths", "Bio"), ("Fine Art", "Bio"), ("Maths", "Law")]


def is_the_timetable(graph):
    return (
        graph.order == 5 and not graph.loops and labelled_edges(graph) == {*map(frozenset, EDGES)}
    )


@pytest.mark.parametrize(
    "content",
    [
        *(TEXT.replace(",", mark) for mark in (",", ";", "\t", ", ")),
        TEXT.replace("Fine Art", '"Fine Art"').replace(",", " "),
        "# exams\n" + TEXT.replace("Law", "Law,,Law").replace("Latin", "Latin,,"),
        json.dumps(GROUPS),
    ],
)
def test_each_row_of_a_file_is_a_clique(saved, content):
    assert is_the_timetable(read_graph(saved(content), "groups"))


@pytest.mark.parametrize(
    "source", [GROUPS, pd.DataFrame(map(pd.Series, GROUPS)), dict(enumerate(map(set, GROUPS)))]
)
def test_each_row_of_an_object_is_a_clique(source):
    assert is_the_timetable(as_graph(source, "groups"))


def test_many_pairs_give_the_same_graph(saved, monkeypatch):
    monkeypatch.setattr("cliquebound.graphs.formats.groups.MAX_IMPLIED_ITEMS", 1)
    assert is_the_timetable(read_graph(saved(TEXT), "groups"))


def test_a_stray_mark_in_a_name_is_no_delimiter(saved):
    graph = read_graph(saved(TEXT + "Law,R&amp;D\n"), "groups")
    assert frozenset(["Law", "R&amp;D"]) in labelled_edges(graph)
    with pytest.raises(InputError, match="--delimiter"):
        read_graph(saved("a b\nb c\nc d,e\n"), "groups")


def test_a_header_is_skipped_only_on_request(saved):
    file = saved("first,second,third\n" + TEXT)
    with pytest.raises(InputError, match="--header or --no-header"):
        read_graph(file, "groups")
    assert is_the_timetable(read_graph(file, "groups", header=True))


@pytest.mark.parametrize(
    ("content", "cause", "order"),
    [
        ("s1 a b\ns2 b c\ns3 a\ns4 c\n", "first column may name the groups", 7),
        ("a b c\na d NA\n", "may stand for an empty cell", 5),
        ("3\n10 11\n11 12\n10 12 13\n", "may count what follows", 5),
    ],
)
def test_a_field_that_may_not_be_a_vertex_is_refused(saved, content, cause, order):
    with pytest.raises(InputError, match=cause):
        read_graph(saved(content), "groups")
    assert read_graph(saved(content), "groups", header=False).order == order
