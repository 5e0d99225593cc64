"""graph6, Matrix Market, METIS, GraphML and GML; and what holds for all formats."""

import bz2
import gzip
import lzma
import re

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound import InputError, as_graph, max_clique, read_graph, read_graphs, write_graph
from cliquebound.graphs import Graph, families
from cliquebound.properties.strategies import random_graphs
from support import labelled_edges, public_graphs

# A triangle with a tail, and an isolated vertex.
PAW_EDGES = [[0, 1], [0, 2], [1, 2], [2, 3]]
MTX = "%%MatrixMarket matrix coordinate pattern symmetric\n% note\n5 5 4\n2 1\n3 1\n3 2\n4 3\n"
METIS = "% note\n5 4\n2 3\n1 3\n1 2 4\n3\n\n"
GRAPHML = (
    '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    '<graph edgedefault="directed">'
    + "".join(f'<node id="{v}"/>' for v in "äbcde")
    + "".join(f'<edge source="{u}" target="{v}"/>' for u, v in ["äb", "bä", "äc", "bc", "cd"])
    + "</graph></graphml>\n"
)
GML = (
    'Creator "x"\ngraph [\n'
    + "".join(f' node [ id {i} label "{v}" ]\n' for i, v in enumerate("äbcde"))
    + "".join(f" edge [ source {u} target {v} ]\n" for u, v in [*PAW_EDGES, [1, 0]])
    + "]\n"
)
SAMPLES = {
    "g.clq": "c note\np edge 5 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n",
    "g.mtx": MTX,
    "g.graph": METIS,
    "g.graphml": GRAPHML,
    "g.gml": GML,
    "g.g6": "Dx?\n",
    "g.s6": ":Da@i\n",
    "g.csv": "from,to\nä,b\nä,c\nb,c\nc,d\ne,e\n",
    "m.csv": ",ä,b,c,d,e\nä,0,1,1,0,0\nb,1,0,1,0,0\nc,1,1,0,1,0\nd,0,0,1,0,0\ne,0,0,0,0,0\n",
}
SAVED_AS = {
    "plain": str.encode,
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "a code page": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "padded": lambda text: ("\n" + text.replace("\n", " \n") + "\n\n").encode(),
    "no last line feed": lambda text: text.rstrip().encode(),
    "gz": lambda text: gzip.compress(text.encode()),
    "bz2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
}


def is_the_paw(graph):
    return (graph.order, graph.edges().tolist()) == (5, PAW_EDGES)


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("how", SAVED_AS)
def test_every_format_however_it_is_saved_and_named(saved, name, how):
    clean = read_graph(saved(SAMPLES[name], name))
    assert is_the_paw(clean)
    for other in (name.upper(), "nameless"):
        assert read_graph(saved(SAVED_AS[how](SAMPLES[name]), other)) == clean


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g", MTX.replace("%%", "%")),
        ("g", MTX.partition("\n")[2]),
        ("g", MTX.upper().replace("\n", "\n   ").replace(" 5 ", "\t5 ")),
        ("g", "%%MatrixMarket matrix coordinate real general\n5 5 7\n1 2 .5\n2 1 1e3\n1 3 -1\n"
         "2 3 1\n3 4 1\n4 4 1\n1 5 0\n"),
        ("g", "%%MatrixMarket matrix array real symmetric\n5 5\n" + "\n".join("011000100010000")),
        ("g", "%%MatrixMarket matrix array real skew-symmetric\n5 5\n" + "\n".join("1100100100")),
        ("g.graph", "5 4 1\n2 9 3 9\n1 9 3 9\n1 9 2 9 4 9\n% note\n3 9\n"),
        ("g.graph", "5 4 011 2\n7 7 2 9 3 9\n7 7 1 9 3 9\n7 7 1 9 2 9 4 9\n7 7 3 9\n7 7\n"),
        ("g.graph", "5 4 100\n7 2 3\n7 1 3\n7 1 2 4\n7 3\n7\n"),
        ("g", ">>graph6<<Dx?\n"),
        ("g", f'{{"nodes": [0, 1, 2, 3, 4], "links": {PAW_EDGES}}}'),
        ("g", "graph {\n a -- b -- c -- a\n c -- d\n e\n}\n"),
        ("g.g6", ">>sparse6<<:Da@i\n"),
        ("g", GRAPHML.replace(' xmlns="http://graphml.graphdrawing.org/xmlns"', "")),
        ("g", GRAPHML.replace("UTF-8", "ISO-8859-1").encode("latin-1")),
        ("g", GML.replace('label "b"', 'label "c"')),
    ],
)  # fmt: skip
def test_quirks_of_each_format_are_read(saved, name, content):
    assert is_the_paw(read_graph(saved(content, name)))


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("g", MTX[:-4], "cut short: 4 entries promised, found 3"),
        ("g", MTX[:-2], "line 7: expected 2 numbers, found '4'"),
        ("g", MTX.replace("5 5", "5 6"), "line 3: 5 rows but 6 columns"),
        ("g", MTX.replace("4 3", "6 3"), "entry 4: needs a row and a column in 1 .. 5"),
        ("g", MTX.replace("5 5", f"{10**12} {10**12}"), "more than the limit"),
        ("g.graph", METIS[:-4], "cut short: 4 edges promised"),
        ("g.graph", METIS.replace("1 3\n", "\n1 3\n"), "is a line out of place"),
        ("g.graph", "1 2\n2 3\n3 1\n", "see --format"),
        ("g.graph", f"{10**12} 0\n", "more than the limit"),
        ("g", "3 3\n2 3\n1 3\n1 2\n", "METIS and as an edge list; choose with --format"),
        ("g.g6", "Dx\n", "line 1: cut short"),
        ("g.g6", "Dx?\nD x\n", "line 2: expected graph6"),
        ("g.g6", "Dx?\nDx?\n", "holds several graphs"),
        ("g", ":~~~~~~~~\n", "more than the limit"),
        ("g", GRAPHML[:-30], "not valid GraphML"),
        ("g", GRAPHML.replace("\n", '<!DOCTYPE a [<!ENTITY b "c">]>', 1), "entities are refused"),
        ("g", GML[:-3], "not valid GML"),
        ("g.xlsx", b"PK\x03\x04 and so on", "save the sheet as CSV"),
        ("g", '{"nodes": [1, 2], "links": [', "not valid JSON"),
        ("g", "graph {\n a -- b\n", "not valid DOT"),
        ("g", b"1 2\n2 3\n" * 99 + bytes(99), "line 199: a zero byte"),
    ],
)
def test_faults_name_their_cause(saved, name, content, message):
    with pytest.raises(InputError, match=message):
        read_graph(saved(content, name))


def test_many_graphs_with_prefixes_and_lines_that_begin_with_c_or_p(saved):
    graphs = [nx.path_graph(36), nx.cycle_graph(49), nx.complete_graph(70), nx.empty_graph(0)]
    for header in (False, True):
        content = b"".join(nx.to_graph6_bytes(graph, header=header) for graph in graphs)
        assert list(read_graphs(saved(content))) == list(map(as_graph, graphs))
    assert [nx.to_graph6_bytes(graph, header=False)[:1] for graph in graphs[:2]] == [b"c", b"p"]


@pytest.mark.parametrize("row", public_graphs())
def test_public_files_have_their_recorded_sizes(row):
    graph = read_graph(row["path"])
    assert (graph.order, graph.size) == (int(row["vertices"]), int(row["edges"]))
    if row["file"].startswith("formats"):
        assert max_clique(graph).size == int(row["omega"])


@given(
    random_graphs(70),
    st.sampled_from([".clq", ".clq.b", ".g6"]),
    st.sampled_from(["", ".gz", ".bz2", ".xz"]),
)
def test_what_is_written_reads_back(tmp_path, graph, suffix, packing):
    write_graph(graph, path := tmp_path / f"g{suffix}{packing}")
    again = as_graph(path)
    assert (again.order, again.edges().tolist()) == (graph.order, graph.edges().tolist())


names = st.text("ab 1,;|\"'#%=+-@{é", min_size=1, max_size=4).map(str.strip).filter(bool)


@settings(max_examples=300)
@given(random_graphs(8, min_order=1), st.sampled_from([".csv", ".txt"]), st.data())
def test_edge_lists_keep_their_labels(tmp_path, graph, suffix, data):
    kind = data.draw(st.sampled_from([st.integers(-5, 20), names.filter(lambda n: n.strip("-1"))]))
    labels = data.draw(st.lists(kind, min_size=graph.order, max_size=graph.order, unique=True))
    graph = Graph.from_edges(graph.order, graph.edges(), labels)
    write_graph(graph, path := tmp_path / f"g{suffix}")
    again = as_graph(path)
    assert (set(again.labels), labelled_edges(again)) == (set(labels), labelled_edges(graph))


def test_a_label_cannot_become_a_formula_or_a_terminal_command(tmp_path):
    write_graph(as_graph([("=1+1", "@a"), ("-2", "\x1b[2J")]), path := tmp_path / "g.csv")
    assert path.read_text() == "source,target\n'=1+1,'@a\n-2,\\x1b[2J\n"


def test_a_format_that_is_only_read_is_not_written_as_another(tmp_path):
    with pytest.raises(InputError, match=r"cannot write '\.mtx'"):
        write_graph(families.c5(1), tmp_path / "g.mtx")


@settings(max_examples=1500)
@given(st.sampled_from(list(SAMPLES)), st.booleans(), st.data())
def test_damaged_input_gives_a_graph_or_one_clear_line(saved, name, is_named, data):
    content = SAMPLES[name].encode()
    for _ in range(data.draw(st.integers(1, 3))):
        start = data.draw(st.integers(0, len(content)))
        noise = st.sampled_from([b"", b"\n", b'"', b",", b" ", b"0", b"-", b"9" * 19, b"#", b"\t"])
        patch = data.draw(noise | st.binary(max_size=3))
        content = content[:start] + patch + content[start + data.draw(st.integers(0, 12)) :]
    try:
        sound = all(
            graph.size <= len(content) * 6
            for graph in read_graphs(saved(content, name * is_named or "g"))
        )
    except InputError as error:
        sound = "\n" not in str(error)
    assert sound


@pytest.mark.parametrize(
    "name", ["g.clq", "g.mtx", "g.graph", "g.graphml", "g.gml", "g.g6", "m.csv"]
)
def test_a_file_cut_short_is_never_silently_taken_for_another_graph(saved, name, caplog):
    content = SAMPLES[name].encode()
    for length in range(len(content)):
        caplog.clear()
        try:
            graph = read_graph(saved(content[:length], name))
        except InputError:
            continue
        assert is_the_paw(graph) or re.search("half is missing|row is short", caplog.text), content[
            :length
        ]


@pytest.mark.parametrize("order", [1, 2, 4, 8, 16, 17, 63, 64, 300])
def test_sparse6_agrees_with_networkx(saved, order):
    for seed in range(10):
        graph = nx.gnm_random_graph(order, seed * order // 4, seed=seed)
        assert read_graph(saved(nx.to_sparse6_bytes(graph))) == as_graph(graph)


def test_incremental_sparse6_keeps_and_flips_loops(saved):
    graphs = read_graphs(saved(":AF\n;\n;F\n;F\n"))
    assert [graph.loops for graph in graphs] == [(0,), (0,), (), (0,)]


def test_incremental_sparse6_lists_what_differs(saved):
    flips = nx.empty_graph(5)
    flips.add_edges_from([(0, 1), (0, 4)])
    whole, change = (nx.to_sparse6_bytes(g, header=False) for g in (nx.path_graph(5), flips))
    first, second = read_graphs(saved(whole + b";" + change[2:]))
    assert first == as_graph(nx.path_graph(5))
    assert second.edges().tolist() == [[0, 4], [1, 2], [2, 3], [3, 4]]
