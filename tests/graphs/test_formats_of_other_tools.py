"""Other tools' formats and tables are read correctly, and damage gives a one-line error."""

import csv
import io
import json
import random
import zipfile

import networkx as nx
import numpy as np
import openpyxl
import pytest
import scipy.sparse

from cliquebound import InputError, as_graph, max_clique, read_graph, read_graphs
from cliquebound.graphs import complement
from cliquebound.graphs.formats import READERS
from support import PUBLIC_GRAPHS, labelled_edges

CASES = PUBLIC_GRAPHS.parent / "cases"

# Two triangles at one vertex, with a tail. Some formats add an isolated seventh vertex.
EDGES = [(1, 2), (1, 3), (2, 3), (3, 4), (3, 5), (4, 5), (5, 6)]
NAMES = dict(enumerate(["Ann", "Bo", "Cy", "Di", "Ed", "Flo", "Gus"], start=1))
NAMED = [(NAMES[u], NAMES[v]) for u, v in EDGES]
FROM_0 = [(u - 1, v - 1) for u, v in EDGES]
GRAPH = nx.Graph(EDGES)
GRAPH.add_node(7)
MATRIX = nx.to_numpy_array(GRAPH, dtype=int)


def each(template, rows=EDGES):
    return "".join(template.format(*row, i=i) for i, row in enumerate(rows, start=1))


def bytes_of(save, *values):
    save(stream := io.BytesIO(), *values)
    return stream.getvalue()


def zipped(files):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return bytes_of(book.save)


def graphml(*graphs):
    return f"<graphml>\n{each('<graph>{}</graph>', zip(graphs))}\n</graphml>\n"


def matrix_rows(names, missing="0"):
    rows = (",".join(map(str, row)).replace("0", missing) for row in MATRIX)
    return each("{}{}\n", zip(names, rows, strict=True))


NODES, LINKS = each('<node id="{}"/>\n', zip(GRAPH)), each('<edge source="{}" target="{}"/>\n')
NUMBERS, WORDS, ZERO_UP = list(GRAPH), list(NAMES.values()), list(range(7))
SPACED = [f"{name} Lee" for name in WORDS[:6]]
BROKEN = [f"{name}\nLee" for name in WORDS[:6]]

# The content, and the labels of the vertices 1, 2, ...
SAMPLES = {
    "size-line.gr": ("10 7\n" + each("{} {}\n"), list(range(1, 11))),
    "size-line-from-0.txt": ("10 7\n" + each("{} {}\n", FROM_0), list(range(10))),
    "count-line.txt": ("8\n" + each("{} {}\n"), [*NUMBERS, 8]),
    "declared.edges": ("# Nodes: 7 Edges: 7\n" + each("{}\t{}\n"), NUMBERS),
    "g.sif": ("Ann pp Bo Cy\nBo pp Cy\nCy pd Di Ed\nEd pp Di Flo\nGus\n", WORDS),
    "tabs.sif": (each("{} Lee\tinteracts with\t{} Lee\n", NAMED), SPACED),
    "g.lad": ("7\n2 1 2\n2 0 2\n4 0 1 3 4\n2 2 4\n3 2 3 5\n1 4\n0\n", ZERO_UP),
    "g.lgl": ("# Ann\nBo\nCy\n# Bo\nCy\n# Cy\nDi\nEd 0.5\n# Ed\nDi\nFlo\n# Gus\n", WORDS),
    "g.tgf": (each("{} {}\n", NAMES.items()) + "#\n" + each("{} {} knows\n"), WORDS),
    "g.nde": ("7\n" + each("{} {}\n", GRAPH.degree) + each("{} {}\n"), NUMBERS),
    "g.lp": ("% note\nnode(1..6). vertex(7).\n" + each("edge({},{}). ") + "\n", NUMBERS),
    "g.adjlist": ("1 2 3\n2 3\n3 4 5\n4 5\n5 6\n6\n7\n", NUMBERS),
    "colons.txt": ("1: 2, 3\n2: 3\n3: 4, 5\n4: 5\n5: 6\n7:\n", NUMBERS),
    "g.net": ("*Vertices 7\n" + each('{} "{}"\n', NAMES.items()) + "*Edges\n" + each("{} {}\n"),
              WORDS),
    "lists.net": ("*Vertices 7\n*Arcslist\n1 2 3\n3 2 4 5\n5 4 6\n", NUMBERS),
    "g.gexf": (f"<gexf><graph><nodes>\n{NODES}</nodes><edges>\n{LINKS}</edges></graph></gexf>\n",
               NUMBERS),
    "g.dot": ('graph G {\n1 -- 2 -- 3 -- 1 [color="red"];\n// note\n3 -- {4 5}\n'
              'subgraph s { 4 -- 5 -- "6" }\n7\n}\n', NUMBERS),
    "node-link.json": (json.dumps(nx.node_link_data(GRAPH, edges="links")), NUMBERS),
    "pairs.json": (json.dumps(NAMED), WORDS[:6]),
    "g.jsonl": (each('{{"source": {}, "target": {}}}\n'), NUMBERS[:6]),
    "g.d6": ("&FWC@_OC???\n", ZERO_UP),
    "hyphens.txt": (each("{}-{}\n", NAMED), WORDS[:6]),
    "r-table.txt": ('"a" "b"\n' + each('"{i}" {} {}\n'), NUMBERS[:6]),
    "index.csv": (",from,to\n" + each("{i},{},{}\n"), NUMBERS[:6]),
    "unnamed.csv": ("0,1\n" + each("{},{}\n", NAMED), WORDS[:6]),
    "na.csv": (f",{','.join(WORDS)}\n" + matrix_rows([f"{w}," for w in WORDS], "NA"), WORDS),
    "numbered-columns.csv": ("1,2,3,4,5,6,7\n" + matrix_rows([""] * 7), NUMBERS),
    "numbered-rows.csv": (matrix_rows([f"{v}," for v in NUMBERS]), NUMBERS),
    "two-rows.csv": ("source" + each(",{0}") + "\ntarget" + each(",{1}") + "\n", NUMBERS[:6]),
    "spaced.tsv": (each("{} Lee\t{} Lee\n", NAMED), SPACED),
    "line-break.csv": ("from,to\n" + each('"{}\nLee","{}\nLee"\n', NAMED), BROKEN),
    "nested.graphml": (graphml(f'<node id="7"><graph>{LINKS}</graph></node>'), NUMBERS),
    "mixed.graphml": (graphml(NODES + LINKS.replace("<edge", '<edge directed="true"', 3)), NUMBERS),
    "nan.gml": ("graph [\n" + each("node [ id {} score NaN ]\n", zip(GRAPH))
                + each("edge [ source {} target {} value -Inf ]\n") + "]\n", NUMBERS),
    "ncon-0.graph": ("7 7 10 0\n9 2 3\n9 1 3\n9 1 2 4 5\n9 3 5\n9 3 4 6\n9 5\n9\n", NUMBERS),
    "g.npy": (bytes_of(np.save, MATRIX), ZERO_UP),
    "g.npz": (bytes_of(scipy.sparse.save_npz, scipy.sparse.csr_array(MATRIX), False), ZERO_UP),
    "g.xlsx": (workbook(empty=[], edges=[("source", "target"), *NAMED]), WORDS[:6]),
    "g.zip": (zipped({"README.txt": "Notes", "in/g.edges": each("{} {}\n")}), NUMBERS[:6]),
}  # fmt: skip


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("is_named", [True, False], ids=["named", "nameless"])
def test_each_format_is_read_correctly(saved, name, is_named):
    content, labels = SAMPLES[name]
    graph = read_graph(saved(content, name if is_named else "g"))
    assert sorted(map(str, graph.labels)) == sorted(map(str, labels))
    assert {frozenset(map(str, edge)) for edge in labelled_edges(graph)} == {
        frozenset((str(labels[u]), str(labels[v]))) for u, v in FROM_0
    }


def test_each_graph_in_graphml_is_a_result(saved):
    graphs = read_graphs(saved(graphml(NODES + LINKS, NODES)))
    assert [(graph.order, graph.size) for graph in graphs] == [(7, 7), (7, 0)]


@pytest.mark.parametrize(
    ("content", "option", "settled"),
    [
        (each("{0} ") + "\n" + each("{1} ") + "\n", "--format two-rows", {"format": "two-rows"}),
        (each("v{0} ") + "\n" + each("v{1} "), "--format two-rows", {"format": "two-rows"}),
        (each("{i},{},{}\n", NAMED).replace("Ed", "#Ed"), "--columns", {"columns": (2, 3)}),
        (zipped({"a.txt": "1 2", "b.txt": each("{} {}\n")}), "--member", {"member": "b.txt"}),
        (workbook(a=[(1, 2)], b=EDGES), "--member", {"member": "b"}),
    ],
    ids=["two rows", "two rows of names", "index", "zip", "xlsx"],
)
def test_a_doubt_names_the_option_that_settles_it(saved, content, option, settled):
    with pytest.raises(InputError, match=option):
        read_graph(saved(content))
    assert nx.is_isomorphic(
        nx.Graph(read_graph(saved(content), **settled).edges().tolist()), nx.Graph(EDGES)
    )


LISTS = SAMPLES["g.adjlist"][0]
RELATIONS = each("{} pp {}\n") + "7\n"


COMMENTED = {name: SAMPLES[name][0] for name in ("g.tgf", "g.nde")}
COMMENTED |= {"g.adjlist": LISTS, "g.sif": RELATIONS, "sized.txt": "10 7\n" + each("{} {}\n")}


@pytest.mark.parametrize("name", COMMENTED)
@pytest.mark.parametrize("is_named", [True, False], ids=["named", "nameless"])
@pytest.mark.parametrize(
    "comment",
    ["# one, two", "% one; two", "# one\ttwo", "\x1b[32m# in green\x1b[0m"],
    ids=["comma", "semicolon", "tab", "colour"],
)
def test_a_comment_changes_nothing(saved, name, is_named, comment):
    commented = saved(f"{comment}\n{COMMENTED[name]}", name if is_named else "g")
    assert read_graph(commented) == read_graph(saved(COMMENTED[name], name))


@pytest.mark.parametrize("line", [0, 1, 3])
@pytest.mark.parametrize("name", ["g.nde", "g.adjlist", "g.sif", "sized.txt", "r.txt"])
def test_a_comment_at_the_end_of_a_line_changes_nothing(saved, name, line):
    content = COMMENTED.get(name, '"from" "to"\n' + each('"{i}" "{}" "{}"\n', NAMED))
    expected, lines = read_graph(saved(content, name)), content.split("\n")
    lines[line] += " # a note"
    assert read_graph(saved("\n".join(lines), name)) == expected


@pytest.mark.parametrize("top", ["My graph\n10 7", "n m\n10 7", "Friends\n10"])
def test_a_size_line_under_a_title_is_a_doubt(saved, top):
    path = saved(f"{top}\n" + each("{} {}\n"))
    with pytest.raises(InputError, match="--format sized"):
        read_graph(path)
    graph = read_graph(path, "sized")
    assert (graph.order, graph.size) == (10, 7)


def test_an_indented_comment_declares_the_vertices_too(saved):
    assert read_graph(saved("  # Nodes: 9 Edges: 7\n" + each("{} {}\n", FROM_0))).order == 9


@pytest.mark.parametrize(("name", "content"), [("g.adjlist", LISTS), ("g.sif", RELATIONS)])
def test_a_tab_at_the_end_of_a_line_is_no_delimiter(saved, name, content):
    graph = read_graph(saved(content.replace("\n", "\t\n", 1), name))
    assert labelled_edges(graph) == labelled_edges(as_graph(GRAPH))


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("g.adjlist", LISTS.replace("\n", ";\n"), "--delimiter"),
        ("g.adjlist", "a,b,c\nb c d\n", "--delimiter"),
        ("g.sif", RELATIONS.replace(" ", "\t", 2), "'1 pp 3' .* split in another way"),
        ("g.csv", ",source\n" + each("{i},{0}\n", NAMED), "only the column 'source'"),
        ("g.txt", each("{} {}\n").replace("3", "\x1b[01;31m\x1b[K3\x1b[m", 1), "colour codes"),
        ("g.sif", RELATIONS.replace("3", "\x1b[31m3\x1b[0m", 1), "colour codes"),
        ("g.sif", RELATIONS.replace("\n", ";\n"), "every row ends in ';'"),
        ("g.tsv", each("{}\t{},\n", NAMED), "every row ends in ','"),
        ("g.csv", each("{},{}\n", NAMED).replace("Di\n", "Di # new\n"), "--no-comments"),
    ],
)
def test_rows_that_would_give_stray_vertices_are_refused(saved, name, content, cause):
    with pytest.raises(InputError, match=cause):
        read_graph(saved(content, name))


def test_names_may_hold_such_marks_if_the_user_says_so(saved):
    assert read_graph(saved("Flat,Flat # 2\n" * 2, "g.csv"), comments=False).order == 2
    assert read_graph(saved('a,"b,",\nb,"b,",\na,b,\n', "g.csv"), header=False).order == 3


def test_names_with_spaces_may_stand_alone(saved):
    graph = read_graph(saved("New York,Paris\nParis\nNew Haven\n", "g.adjlist"))
    assert (list(graph.labels), graph.size) == (["New York", "Paris", "New Haven"], 1)


def test_an_edge_without_an_end_is_an_error(saved):
    with pytest.raises(InputError, match="edge 8 has no target"):
        read_graph(saved(graphml(NODES + LINKS + '<edge source="1"/>')))


def test_a_large_csv_is_not_split_inside_a_quoted_field(saved):
    note = '"said ""no"",\n1,2\n# and ""left""\n"'
    content = "source,target,note\n" + "".join(f"{v},{v + 1},{note}\n" for v in range(50_000))
    assert len(content) > 2 << 20
    assert read_graph(saved(content, "g.csv")) == as_graph(nx.path_graph(50_001))


@pytest.mark.parametrize("field", ["x" * 1_200_000, '"' + "x,\n" * 400_000 + '"'], ids=len)
def test_a_very_long_field_is_read(saved, field):
    limit = csv.field_size_limit()
    content = "source,target,note\n" + each("{},{},n{i}\n").replace("n2", field)
    assert read_graph(saved(content, "g.csv")) == as_graph(nx.Graph(EDGES))
    assert csv.field_size_limit() == limit


def shared_cases():
    """Return a parameter for each sample file. Others own them, so they are not shipped."""
    if not (CASES / "expected.csv").is_file():
        reason = "no folder 'cases' was found beside the public graphs: set CLIQUEBOUND_GRAPHS"
        return [pytest.param(None, marks=pytest.mark.skip(reason=reason))]
    with (CASES / "expected.csv").open() as file:
        return [pytest.param(row, id=row["file"]) for row in csv.DictReader(file)]


@pytest.mark.parametrize("row", shared_cases())
def test_sample_files_give_their_recorded_answers(row):
    if row["vertices"] == "error":
        with pytest.raises(InputError):
            read_graph(CASES / row["file"])
        return
    graph = read_graph(CASES / row["file"])
    sizes = [max_clique(g, "mcq", engine="reference").size for g in (graph, complement(graph))]
    expected = [int(row[key]) for key in ("vertices", "edges", "omega", "alpha")]
    assert [graph.order, graph.size, *sizes] == expected


NOISE = [b"", b"\n", b"\n\n", b"9" * 19, b"9" * 5000, b"-1", b"1e999", b"null", b"nan", b"\xc2\xb2"]
NOISE += [b"[]", b"{}", b"..", b"--", *(bytes([mark]) for mark in b"\"',;: \t01#%*()[]{}<>\\&")]


def damaged(content, rng):
    for _ in range(rng.randint(1, 3)):
        start, other = (rng.randint(0, len(content)) for _ in range(2))
        patch = rng.choice([*rng.sample(NOISE, 3), rng.randbytes(1), content[other : other + 9]])
        removed = rng.choice([0, 1, len(patch), rng.randint(0, 12), rng.randint(0, len(content))])
        content = content[:start] + patch + content[start + removed :]
    return content


def fuzzed(name, seed):
    """A damaged file, with a name and options to read it under."""
    rng, content = random.Random(f"{name} {seed}"), SAMPLES[name][0]
    content = content if isinstance(content, bytes) else content.encode()
    if content.startswith(b"PK") and seed % 2:  # Damage inside gets past the checksums.
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            files = {member: archive.read(member) for member in archive.namelist()}
        member = rng.choice(list(files))
        content = zipped(files | {member: damaged(files[member], rng)})
    else:
        content = damaged(content, rng)
    options = [{"header": True}, {"header": False}, {"comments": False}]
    options += [{"format": rng.choice(list(READERS))}, *[{}] * 6]
    return content, rng.choice([name, "g"]), rng.choice(options)


@pytest.mark.parametrize("name", SAMPLES)
def test_damage_ends_in_a_graph_or_one_clear_line(saved, name, monkeypatch):
    monkeypatch.setattr("cliquebound.graphs.limits.MAX_VERTICES", 100_000)
    for seed in range(50):
        content, called, options = fuzzed(name, seed)
        try:
            sound = all(g.order <= 100_000 for g in read_graphs(saved(content, called), **options))
        except InputError as error:
            sound = "\n" not in str(error)
        assert sound, content


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("# ours\n*Vertices 3\n1 a\n2 b\n3 c\n*Edges 1\n1 2\n", ["ab"]),
        ("Our network\n*Vertices 3\n1 a\n2 b\n3 c\n*Edges\n1 2\n", ["ab"]),
        ("*Partition p\n*Vertices 1\n1\n*Network n\n*Vertices 2\n1 a\n2 b\n*Arcs\n1 2\n", ["ab"]),
        ("*Vertices 3 1\n1 a\n2 b\n3 c\n*Matrix\n0 1\n", ["ac"]),
        ("*Vertices 2\n1 a\n2 b\n*Matrix :1\n0 0\n0 0\n*Matrix :2\n0 1\n0 0\n", ["ab"]),
        ("graph { subgraph x { subgraph s {a} } subgraph y { b -- subgraph s {c} } }", ["bc"]),
        ("graph { subgraph s {a} b -- subgraph s {c} }", ["ab", "bc"]),
        ("graph [ node [ id a ] node [ id b ] edge [ source a target b ] ]", ["ab"]),
    ],
)
def test_pajek_dot_and_gml_as_other_programs_write_them(saved, content, edges):
    assert labelled_edges(read_graph(saved(content))) == set(map(frozenset, edges))
