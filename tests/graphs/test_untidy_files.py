"""A file with comments, rules or stray marks gives the intended graph, or a clear error."""

import networkx as nx
import pytest

from cliquebound import InputError, as_graph, read_graph, write_graph
from support import labelled_edges

PAIRS = "1 2\n1 3\n2 3\n3 4\n3 5\n4 5\n5 6\n"
NAMED = "Ann,Bo\nAnn,Cy\nBo,Cy\nCy,Di\n"
SIF = "Ann pp Bo Cy\nBo pp Cy\nCy pp Di\n"
LGL = "# Ann\nBo 1.5\nCy 1.5\n# Bo\nCy 1.5\n# Cy\nDi 1.5\n"
TWO_ROWS = "1 1 1 2 2 3 3 4 5 6\n2 3 4 3 4 4 5 5 6 7\n"
TIDY = {
    "pairs.txt": PAIRS,
    "counted.txt": "8\n" + PAIRS,
    "sized.txt": "10 7\n" + PAIRS,
    "names.csv": "from,to\n" + NAMED,
    "two-rows.txt": TWO_ROWS,
    "g.sif": SIF,
    "g.lgl": LGL,
    "g.tgf": "1 Ann\n2 Bo\n3 Cy\n4 Di\n#\n1 2\n1 3\n2 3\n",
    "g.nde": "6\n1 2\n2 2\n3 4\n4 2\n5 3\n6 1\n" + PAIRS,
    "g.adjlist": "1 2 3\n2 3\n3 4 5\n4 5\n5 6\n6\n7\n",
    "colons.txt": "1: 2, 3\n2: 3\n3: 4, 5\n7:\n",
}


def shape(graph):
    return graph.order, sorted(graph.degrees().tolist())


def decorated(content):
    lines = content.splitlines(keepends=True)
    for place in range(len(lines) + 1):
        for line in ["// note", "// a note", "% a note", "# a note", "-----", "=====", "```"]:
            yield "".join([*lines[:place], line + "\n", *lines[place:]])
    for place, line in enumerate(lines):
        for mark in ["#", "%", "//"]:
            yield "".join([*lines[:place], f"{line[:-1]} {mark} a note\n", *lines[place + 1 :]])


@pytest.mark.parametrize("name", TIDY)
@pytest.mark.parametrize("is_named", [True, False], ids=["named", "nameless"])
def test_decoration_never_gives_another_graph(saved, name, is_named):
    meant, misread = shape(read_graph(saved(TIDY[name], name))), []
    for content in decorated(TIDY[name]):
        for comments in (None, True):
            try:
                graph = read_graph(saved(content, name if is_named else "g"), comments=comments)
            except InputError:
                continue
            misread += [content] * (shape(graph) != meant)
    assert not misread


@pytest.mark.parametrize(
    ("name", "old", "new", "line"),
    [
        ("pairs.txt", "3 4\n", "// more\n3 4\n", 4),
        ("counted.txt", "8\n", "8\n// the edges\n", 2),
        ("names.csv", "Ann,Cy", "Ann,Cy % new", 3),
        ("g.sif", "Bo pp", "-----\nBo pp", 2),
        ("g.sif", "Ann pp", "sep=,\nAnn pp", 1),
        ("g.adjlist", "2 3\n3", "2 3 // two\n3", 2),
    ],
)
def test_the_option_comments_settles_doubtful_text(saved, name, old, new, line):
    meant = read_graph(saved(TIDY[name], name))
    path = saved(TIDY[name].replace(old, new), name)
    with pytest.raises(InputError, match=f"line {line}: .* --comments or --no-comments"):
        read_graph(path)
    assert read_graph(path, comments=True) == meant
    assert shape(read_graph(path, comments=False)) != shape(meant)


def test_marks_in_names_stay_if_they_cannot_be_comments(saved):
    rows = "from,to\nFlat # 1,Flat # 2\nFlat # 2,10 % off\n"
    assert list(read_graph(saved(rows, "g.csv")).labels) == ["Flat # 1", "Flat # 2", "10 % off"]
    assert list(read_graph(saved("from,to\na,b // c\n", "g.csv")).labels) == ["a", "b // c"]


@pytest.mark.parametrize("name", ["g.csv", "g.txt"])
def test_our_own_files_keep_names_that_look_like_decoration(tmp_path, name):
    graph = as_graph(nx.complete_graph(["//", "a", "a % b", "a # b", "a // b", "___", "```"]))
    write_graph(graph, tmp_path / name)
    assert labelled_edges(read_graph(tmp_path / name)) == labelled_edges(graph)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("g", PAIRS.replace(" ", ";", 1), "another delimiter"),
        ("g", NAMED.replace(",", " ", 1), "another delimiter"),
        ("g.sif", SIF.replace(" ", ";", 3), "split in another way"),
        ("g.adjlist", TIDY["g.adjlist"].replace(" ", ",", 2), "--delimiter"),
        ("g", TWO_ROWS.replace("\n", ";\n"), "row of sources"),
        ("g", TWO_ROWS.replace(" ", ",", 9), "row of sources"),
        ("g.sif", '"Ann pp Bo"\n"Bo pp Cy"\n', "quotes around whole rows"),
        ("g.adjlist", '"1 2 3"\n"2 3"\n', "quotes around whole rows"),
        ("g", '"aa-bb"\n"bb-cc"\n', "quotes around whole rows"),
        ("g", TIDY["g.tgf"].replace("#", "# edges"), "line of only #"),
        ("g.csv", f"from,to\nFlat # 1,Ann\n{NAMED}Bo,Di # new\n", "one vertex with a comment"),
        ("g.csv", f'from,to\n{NAMED}Bo,Di # the "new" one\n', "--comments or --no-comments"),
        ("g", "# made by us\n" + LGL, "LGL with some other lines"),
        ("g", "# graphs\nD?{\nDQc\n", "list under a comment"),
        ("g", "# 1\n2 3\n3 4\n# 2\n1 5\n", "LGL and as an edge list"),
    ],
)
def test_rows_that_would_be_lost_or_misread_are_refused(saved, name, content, cause):
    with pytest.raises(InputError, match=cause):
        read_graph(saved(content, name))


@pytest.mark.parametrize(
    "content",
    [
        "# 3\n" + PAIRS,
        "# 1\n1 2\n1 3\n# 2\n2 3\n# 3\n3 4\n3 5\n# 4\n4 5\n# 5\n5 6\n",
        "# edges\n" + PAIRS,
        "Class of 2020\n" + PAIRS,
    ],
    ids=["count", "grouped", "word", "title"],
)
def test_an_edge_list_stays_one_under_short_comments(saved, content):
    assert read_graph(saved(content)) == read_graph(saved(PAIRS))


def test_lgl_may_have_loops(saved):
    graph = read_graph(saved(LGL + "Cy 2.5\n"))
    assert (list(graph.labels), graph.size) == (["Ann", "Bo", "Cy", "Di"], 4)


@pytest.mark.parametrize("name", TIDY)
def test_the_option_comments_means_the_same_in_every_format(saved, name):
    meant, (first, *rest) = read_graph(saved(TIDY[name], name)), TIDY[name].splitlines()
    lines = ["-----", f"{first} // why", "// 3 4", "#old row 9", *rest, "% the end", ""]
    assert read_graph(saved("\n".join(lines), name), comments=True) == meant


def test_a_failed_reading_names_the_option_that_mends_it(saved):
    with pytest.raises(InputError, match="if '// 3 4' is a comment, give --comments"):
        read_graph(saved("1 2\n// 3 4\n2 3\n1 3\n"))


def test_sif_names_may_start_with_a_mark(saved):
    assert read_graph(saved("#ai pp #ml\n#ml pp x\n", "g.sif")).labels == ["#ai", "#ml", "x"]
    with pytest.raises(InputError, match="--comments or --no-comments"):
        read_graph(saved(SIF + "#old pp Cy\n", "g.sif"))


@pytest.mark.parametrize("unit", ["1 ", "a", "x,", "# "])
@pytest.mark.parametrize("name", ["g", "g.clq", "g.graph"])
def test_one_huge_row_is_refused_by_its_length(saved, name, unit):
    with pytest.raises(InputError, match=r"line 1: one row of .* characters"):
        read_graph(saved(unit * 2_100_000, name))


def test_a_long_row_among_others_is_read(saved):
    leaves = range(2, 350_002)
    star = f"350001 350000\n{' '.join(map(str, leaves))}\n" + "1\n" * len(leaves)
    assert read_graph(saved(star)).degrees().max() == len(leaves)
