"""Edge lists and matrices as people save them."""

import logging

import pytest

from cliquebound import InputError, read_graph
from support import labelled_edges

NUMBERS = "1 2\n1 3\n2 3\n3 40\n"
NAMES = "Ann,Bo\nAnn,Cy\nBo,Cy\nCy,Di\n"
MATRIX = "0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n"
NAMED_MATRIX = ",Ann,Bo,Cy,Di\nAnn,0,1,1,0\nBo,1,0,1,0\nCy,1,1,0,1\nDi,0,0,1,0\n"


def paw(a, b, c, d):
    return {frozenset(edge) for edge in [(a, b), (a, c), (b, c), (c, d)]}


@pytest.fixture(params=[1 << 20, 5], ids=["whole", "in chunks"])
def read(request, saved, monkeypatch):
    monkeypatch.setattr(
        "cliquebound.graphs.formats.edge_list.body._CHUNK_CHARACTERS", request.param
    )
    return lambda content, **options: read_graph(saved(content, "g.csv"), **options)


@pytest.mark.parametrize(
    "content",
    [
        NUMBERS,
        *(NUMBERS.replace(" ", mark) for mark in (",", ";", "\t", "|", ", ", " \t ")),
        "# note\n% another, longer\n" + NUMBERS.replace("\n", "\n\n# between\n", 1),
        NUMBERS + "2 1\n3 3\n",
        NUMBERS.replace("\n", " 0.5 1700000000 x\n"),
        NUMBERS.replace("\n", " 0,5\n"),
        NUMBERS.replace(" ", ";").replace("\n", ";0,5\n"),
        NUMBERS.replace("\n", " {'a': 1, 'b': 2}\n", 2),
        NUMBERS.replace("2 3\n", "2 3 # why\n").replace("1 3", "1 3 0.5"),
        NUMBERS.replace("\n", ".0\n"),
        "".join(
            f"{float(u):.18e} {float(v):.18e}\n" for u, v in map(str.split, NUMBERS.splitlines())
        ),
        '"1","2"\n"1","3"\n"2","3"\n"3","40"\n',
        *(NUMBERS.replace(" ", link) for link in (" - ", " -> ", " -- ", "\t<->\t", " : ")),
        "(1, 2)\n(1, 3)\n(2, 3)\n(3, 40)\n",
        "left right\n" + NUMBERS,
        "My little graph\n\nu v\n" + NUMBERS,
        "4\n" + NUMBERS,
        "sep=;\n" + NUMBERS.replace(" ", ";"),
        ",0,1\n0,1,2\n1,1,3\n2,2,3\n3,3,40\n",
        "weight,Target,Source\n9,1,2\n9,1,3\n9,2,3\n9,3,40\n",
        "id,a,b\n1,1,2\n2,1,3\n3,2,3\n4,3,40\n",
        "# Nodes: 4 Edges: 4\n" + NUMBERS,
        "1: 2 3\n2: 1 3\n3: 1 2 40\n40: 3\n",
        "time,a,b\n" + "".join(f"10:01,{row.replace(' ', ',')}\n" for row in NUMBERS.splitlines()),
    ],
)
def test_numbered_edge_lists(read, content):
    graph = read(content)
    assert (list(graph.labels), labelled_edges(graph)) == ([1, 2, 3, 40], paw(1, 2, 3, 40))


@pytest.mark.parametrize(
    "content",
    [
        NAMES,
        NAMES.replace(",", " "),
        NAMES.replace(",", " , ").replace("\n", ",,\n,,,\n"),
        "SOURCE;TARGET\n" + NAMES.replace(",", ";"),
        "Friends, 2024\n\nfrom_node,to_node\n" + NAMES,
        "Friends,,\nperson1,person2,\n" + NAMES,
        "who,whom,since\n" + NAMES.replace("\n", ",1999\n"),
        'source,target,note\n' + NAMES.replace("Bo\n", 'Bo,"two\nlines, ""quoted"""\n'),
        "[('Ann', 'Bo'),\n ('Ann', 'Cy'),\n ('Bo', 'Cy'),\n ('Cy', 'Di')]\n",
        NAMED_MATRIX,
        NAMED_MATRIX.replace(",0", ","),
        NAMED_MATRIX.replace(",", ";").replace("1", "0,5"),
        NAMED_MATRIX.replace("1", "TRUE").replace("0", "FALSE"),
        "Who knows whom,,,,\n,,,,\nname" + NAMED_MATRIX,
        NAMED_MATRIX[1:].replace(",", " "),
        "Ann,Bo,Cy,Di\n" + MATRIX,
        NAMED_MATRIX.replace(",Ann,Bo,Cy,Di", ",ANN,BO,CY,DI"),
        "name2,,name1\n" + NAMES.replace(",", ",,"),
        NAMED_MATRIX.partition("\n")[2],
        ",Di,Bo,Cy,Ann\nAnn,0,1,1,0\nBo,0,0,1,1\nCy,1,1,0,1\nDi,0,0,1,0\n",
    ],
)  # fmt: skip
def test_named_edge_lists_and_matrices(read, content):
    graph = read(content)
    assert (graph.order, labelled_edges(graph)) == (4, paw("Ann", "Bo", "Cy", "Di"))


@pytest.mark.parametrize(
    "content",
    [
        MATRIX,
        MATRIX.replace(",", " ").replace("1", "1.000e+00"),
        MATRIX.replace("1", "7"),
        MATRIX.replace("1,0,1,0", "1,n/a,1,0", 1),
        "0,1,1,0\n0,0,1,0\n0,0,0,1\n0,0,0,0\n",
        ",0,1,2,3\n" + "".join(f"{i},{row}\n" for i, row in enumerate(MATRIX.split())),
    ],
)
def test_numbered_matrices(read, content):
    assert labelled_edges(read(content)) == paw(0, 1, 2, 3)


@pytest.mark.parametrize(
    ("content", "labels"),
    [
        ('"Lee, Ann","New York"\n"New York",Bo\n', ["Lee, Ann", "New York", "Bo"]),
        ("Lee, Ann;New York\nNew York;Wu, Bo\n", ["Lee, Ann", "New York", "Wu, Bo"]),
        ("New York\tSan José\nSan José\tLima\n", ["New York", "San José", "Lima"]),
        ("7 1\n1 007\n", ["7", "1", "007"]),
        ("1 2\n2 3\n3 x\n", ["1", "2", "3", "x"]),
        ("c d\np c\ne p\n", ["c", "d", "p", "e"]),
        ("a b\nc d\n", ["a", "b", "c", "d"]),
        ("v1 v2\nv3 v4\n", ["v1", "v2", "v3", "v4"]),
        ("1 2 5\n2 3 5\n1 3 5\n", [1, 2, 3]),
        ("0 1\n1 2\n", [0, 1, 2]),
        ("1e+00,1.5E+03\n1500,2\n", [1, 2, 1500]),
        ("Zoë,A\xa0B\nZoe\u0308,A B\n", ["Zoë", "A B"]),
        ("# ÿ\nZoë,José\nJosé,Zoë\n".encode().replace(b"\xc3\xbf", b"\xff"), ["Zoë", "José"]),
    ],
)
def test_labels_are_kept_distinct_and_intact(read, content, labels):
    assert list(read(content).labels) == labels


@pytest.mark.parametrize(
    ("content", "option", "settled", "size"),
    [
        ("cat,dog\n" + NAMES, "--header", {"header": True}, 4),
        ("cat,dog\n" + NAMES, "--no-header", {"header": False}, 5),
        ("40 4\n" + NUMBERS, "--header", {"header": True}, 4),
        ("#ai,#ml\nAnn,#ml\nAnn,Bo\n", "--no-comments", {"comments": False}, 3),
        ("a,b;c\nb,c;d\n", "--delimiter", {"delimiter": ",", "header": False}, 2),
        ("1 2 3 4\n2 3\n3 4\n", "--columns", {"columns": (1, 2)}, 3),
        ("Ann Bo\nNew York Bo\nBo Cy\n", "--columns", {"columns": (1, 2)}, 3),
        ("1,2,5,6\n2,3,5,6\n1,3,5,6\n3,4,5,6\n", "--format", {"format": "edgelist"}, 4),
    ],
)
def test_an_ambiguous_file_names_the_option_that_settles_it(read, content, option, settled, size):
    with pytest.raises(InputError, match=option):
        read(content)
    assert read(content, **settled).size == size


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (NUMBERS + "5", "line 5: expected the two ends of an edge, found '5'"),
        (NAMES + "Di,", "line 5: expected the two ends"),
        (NAMES + 'Di,"Ed', "line 5: cut short: a quote is never closed"),
        (NUMBERS.replace("\n", " 9\n") + "4 1", "line 5: 2 fields, where others have 3: cut short"),
        ("# Nodes: 4 Edges: 5\n" + NUMBERS, "cut short: a comment promises 5 edges, found 4"),
        ("% sym unweighted\n% 9 4 4\n" + NUMBERS, "cut short"),
        ("% bip unweighted\n" + NUMBERS, "bipartite"),
        ("source,target\n", "ends without an edge"),
        (",2\n" + NUMBERS.replace(" ", ","), "line 1: "),
        (NAMES + "#REF!,Bo\n", "line 5: #REF! is a spreadsheet's error"),
        ("(0, 1)\n(0, 2)\n(1, 2, 3)\n", "line 3: expected a pair"),
        (NAMES + "Bo,#REF!\n", "line 5: #REF! is a spreadsheet's error"),
        ('"Ann","Bo"\n"Ann","Cy"\n"Bo","#N/A"\n', "line 3: #N/A is a spreadsheet's error"),
        ("(0, 0) (0, 1) {}\n(0, 0) (1, 0) {}\n", "split inside brackets"),
        (",A,B,C\nA,,x,x\nB,x,,x\nC,x,x,\n", "line 2: expected a number in the matrix"),
        ("name1,name2\n", "ends without an edge"),
        (MATRIX.replace("1,0,1,0", "1,?,1,0", 1), "line 2: expected a number in the matrix"),
        ("a,b,c,\n0,1,1,a\n1,0,1,b\n1,1,0,c\n", "as if this were a matrix"),
        (MATRIX[:-8], "3 rows but 4 columns: cut short"),
        (NAMED_MATRIX.replace("Di,0,0", "Di,0,x"), "line 5: expected a number in the matrix"),
    ],
)
def test_faults_name_their_line_and_cause(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("content", "remark"),
    [
        (NAMES + "ANN,Di\n", "'Ann' and 'ANN' are different vertices"),
        (NAMES + "Di,Ed\n#ai,ml\n", "line 6 read as a comment, not an edge"),
        (NAMES + "Ann.,Di\n", "'Ann' and 'Ann.' are different vertices"),
        ('[["Ann", "Bo"], ["Cy", "Di"], ["Di", "Bo "]]', "'Bo' and 'Bo ' are different vertices"),
        (NUMBERS + "NaN 1\n", "'NaN' is a vertex too"),
        (NAMES + 'Di,"Ann, Bo"\n', "'Ann, Bo' is read as one vertex, not as a list"),
    ],
)
def test_likely_typing_mistakes_are_kept_but_pointed_out(read, caplog, content, remark):
    assert read(content).order == 5
    assert remark in caplog.text


def test_weights_that_differ_are_not_taken_for_names(read):
    star = "0,2,7,9,4\n2,0,0,0,0\n7,0,0,0,0\n9,0,0,0,0\n4,0,0,0,0\n"
    assert read(star).edges().tolist() == [[0, 1], [0, 2], [0, 3], [0, 4]]
    distances = "".join(",".join(str(abs(u - v)) for v in range(5)) + "\n" for u in range(5))
    with pytest.raises(InputError, match="names or weights"):
        read(distances)
    assert [read(distances, header=header).order for header in (False, True)] == [5, 4]


@pytest.mark.parametrize(("above", "below"), [("Title\n\n", ""), ("", "weight,5,6,7,8\n")])
def test_named_rows_of_ends_among_other_rows(read, above, below):
    graph = read(f"{above}source,1,1,2,3\ntarget,2,3,3,40\n{below}")
    assert labelled_edges(graph) == paw(1, 2, 3, 40)


def test_columns_that_were_guessed_are_named(read, caplog):
    read("Time,Your name,Partner\n10:01,Ann,Bo\n10:02,Bo,Cy\n", header=True)
    assert "edges read from the columns 'Time' and 'Your name': see --columns" in caplog.text


def test_long_names_and_names_whose_hashes_collide(read, monkeypatch):
    monkeypatch.setattr("cliquebound.graphs.formats.edge_list.body._HASH_MULTIPLIER", 0)
    assert labelled_edges(read(NAMES)) == paw("Ann", "Bo", "Cy", "Di")
    long = "x" * 41
    graph = read(NAMES.replace("Di", long + "1") + f"Bo,{long}2\n")
    assert list(graph.labels) == ["Ann", "Bo", "Cy", long + "1", long + "2"]


def test_a_code_page_is_guessed_with_a_warning_and_can_be_named(read, caplog):
    content = "Аня,Боря\nБоря,Вера\n".encode("cp1251")  # noqa: RUF001
    with caplog.at_level(logging.WARNING, "cliquebound"):
        assert read(content).size == 2
    assert "--encoding" in caplog.text
    assert read(content, encoding="cp1251").labels[0] == "Аня"
