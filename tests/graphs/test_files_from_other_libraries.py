"""What other libraries write is read as the same graph, or refused. It is never misread."""

import io
import json
import os
import random
import warnings
from collections.abc import Callable
from functools import partial
from typing import NamedTuple
from unittest.mock import patch

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

from cliquebound import InputError, read_graph
from support import labelled_edges

WORDS = ["Ann", "Bo", "Cy", "Di", "Eve", "Zoë", "TP53", "x_1", "c", "p", "e", "graph", "NA", "007"]
WORDS += ["7", "1.5", "a-b", "O'Neil", "東京", "nan"]
PHRASES = ["New York", "Lee, Ann", 'the "Boss"', "a;b", "#tag", "50%", "A & B", "<b>", "x: y"]
LABELS = {
    "from 0": lambda order, rng: list(range(order)),
    "from 1": lambda order, rng: list(range(1, order + 1)),
    "with gaps": lambda order, rng: rng.sample(range(200), order),
    "numbered": lambda order, rng: [f"v{i}" for i in range(order)],
    "words": lambda order, rng: rng.sample(WORDS, order),
    "phrases": lambda order, rng: rng.sample(WORDS[:8] + PHRASES, order),
}


class Writer(NamedTuple):
    """`write` takes a networkx graph and a path. The flags say what the file can hold."""

    suffix: str
    write: Callable
    isolated: bool = True
    labels: bool = True
    phrases: bool = True
    words: bool = True
    beyond_ascii: bool = True


def random_graph(writer, seed):
    rng = random.Random(seed)
    kinds = list(LABELS)[: 3 if not writer.words else 5 if not writer.phrases else 6]
    labels = LABELS[rng.choice(kinds)](rng.randint(4, 14), rng)
    if not writer.beyond_ascii:
        labels = [v if str(v).isascii() else v.encode("punycode").decode() for v in labels]
    graph = nx.Graph()
    graph.add_nodes_from(labels)
    pairs = [(u, v) for i, u in enumerate(labels) for v in labels[:i]]
    for u, v in rng.sample(pairs, rng.randint(3, len(pairs) // rng.choice([1, 2]))):
        graph.add_edge(u, v)
    if rng.random() < 0.4:
        for record in graph.edges.values():
            record["weight"] = rng.randint(1, 9) if seed % 2 else rng.randint(1, 99) / 8
    return graph


def _text(function):
    return lambda graph, path: path.write_text(function(graph), encoding="utf-8")


def _json(function):
    return _text(lambda graph: json.dumps(function(graph)))


def _as_text(write):
    return lambda graph, path: write(nx.relabel_nodes(graph, str), path)


def _igraph(format):
    def write(graph, path):
        place = {v: i for i, v in enumerate(graph)}
        other = igraph.Graph(len(graph), [(place[u], place[v]) for u, v in graph.edges])
        other.vs["name"] = list(map(str, graph))
        if nx.is_weighted(graph):
            other.es["weight"] = [weight for *_, weight in graph.edges(data="weight")]
        flow = {"source": 0, "target": 1} if format == "dimacs" else {}
        other.write(str(path), format=format, **flow)

    return write


def _frame(make, method, **options):
    return lambda graph, path: getattr(make(graph), method)(path, **options)


def _array(make, save, **options):
    return lambda graph, path: save(path, make(graph), **options)


def _unnamed(graph):
    return pd.DataFrame(list(graph.edges))


def _ends(graph):
    return np.array(list(graph.edges))


def _dot(graph, path):
    # pydot takes a colon for a port, and leaves quoting to its caller.
    names = {v: json.dumps(str(v), ensure_ascii=False) for v in graph}
    path.write_text(nx.nx_pydot.to_pydot(nx.relabel_nodes(graph, names)).to_string(), "utf-8")


def _sparse(layout):
    return partial(nx.to_scipy_sparse_array, format=layout)


pairs = partial(Writer, isolated=False)
bare_pairs = partial(pairs, phrases=False)
numbered = partial(Writer, labels=False)
EDGES, MATRIX, DENSE = nx.to_pandas_edgelist, nx.to_pandas_adjacency, nx.to_numpy_array

WRITERS = {
    "networkx edgelist": bare_pairs(".edgelist", nx.write_edgelist),
    "networkx pairs": bare_pairs(".edges", partial(nx.write_edgelist, data=False)),
    "networkx tabs": pairs(".tsv", partial(nx.write_edgelist, data=False, delimiter="\t")),
    "networkx weighted": bare_pairs(".edgelist", nx.write_weighted_edgelist),
    "networkx adjlist": Writer(".adjlist", nx.write_adjlist, phrases=False),
    "networkx multiline": Writer(".adjlist", nx.write_multiline_adjlist, phrases=False),
    "networkx gml": Writer(".gml", nx.write_gml),
    "networkx graphml": Writer(".graphml", nx.write_graphml),
    "networkx gexf": Writer(".gexf", nx.write_gexf),
    "networkx pajek": Writer(".net", _as_text(nx.write_pajek)),
    "networkx dot": Writer(".dot", _dot),
    "networkx graph6": numbered(".g6", nx.write_graph6, words=False),
    "networkx sparse6": numbered(".s6", nx.write_sparse6, words=False),
    "networkx text": Writer(".txt", lambda graph, path: nx.write_network_text(graph, str(path))),
    "networkx latex": Writer(".tex", _text(nx.to_latex)),
    "networkx node-link": Writer(".json", _json(nx.node_link_data)),
    "networkx adjacency": Writer(".json", _json(nx.adjacency_data)),
    "networkx cytoscape": Writer(".cyjs", _json(nx.cytoscape_data)),
    "networkx lists": Writer(".json", _json(nx.to_dict_of_lists)),
    "networkx dicts": Writer(".json", _json(nx.to_dict_of_dicts)),
    "networkx json pairs": pairs(".json", _json(lambda graph: list(graph.edges))),
    "igraph edgelist": numbered(".edges", _igraph("edgelist"), isolated=False),
    "igraph ncol": bare_pairs(".ncol", _igraph("ncol"), beyond_ascii=False),
    "igraph lgl": Writer(".lgl", _igraph("lgl"), phrases=False, beyond_ascii=False),
    "igraph adjacency": numbered(".adj", _igraph("adjacency")),
    **{
        f"igraph {format}": numbered(suffix, _igraph(format))
        for format, suffix in [
            ("gml", ".gml"), ("graphml", ".graphml"), ("graphmlz", ".graphmlz"), ("dot", ".dot"),
            ("pajek", ".net"), ("leda", ".gw"), ("dimacs", ".dimacs"), ("pickle", ".pickle"),
        ]
    },
    "pandas csv": pairs(".csv", _frame(EDGES, "to_csv", index=False)),
    "pandas index": pairs(".csv", _frame(EDGES, "to_csv")),
    "pandas tsv": pairs(".tsv", _frame(EDGES, "to_csv", sep="\t")),
    "pandas no header": pairs(".csv", _frame(EDGES, "to_csv", index=False, header=False)),
    "pandas index alone": pairs(".csv", _frame(EDGES, "to_csv", header=False)),
    "pandas unnamed": pairs(".csv", _frame(_unnamed, "to_csv", index=False)),
    "pandas unnamed index": pairs(".csv", _frame(_unnamed, "to_csv")),
    "pandas as R": pairs(".txt", _frame(EDGES, "to_csv", sep=" ", index_label=False)),
    "pandas on its side": pairs(".csv", _frame(lambda graph: _unnamed(graph).T, "to_csv")),
    "pandas named rows": pairs(".csv", _frame(lambda graph: EDGES(graph).T, "to_csv")),
    "pandas xlsx": pairs(".xlsx", _frame(EDGES, "to_excel")),
    "pandas zip": pairs(".csv.zip", _frame(EDGES, "to_csv", index=False)),
    "pandas string": bare_pairs(".txt", _frame(EDGES, "to_string")),
    "pandas html": pairs(".html", _frame(EDGES, "to_html")),
    "pandas xml": pairs(".xml", _frame(EDGES, "to_xml", parser="etree")),
    "pandas pickle": pairs(".pkl", _frame(EDGES, "to_pickle")),
    "pandas json lines": pairs(".jsonl", _frame(EDGES, "to_json", orient="records", lines=True)),
    **{
        f"pandas json {orient}": pairs(".json", _frame(EDGES, "to_json", orient=orient))
        for orient in ("columns", "records", "index", "split", "table", "values")
    },
    "pandas json unnamed": pairs(".json", _frame(_unnamed, "to_json")),
    "pandas matrix": Writer(".csv", _frame(MATRIX, "to_csv")),
    "pandas matrix no index": Writer(".csv", _frame(MATRIX, "to_csv", index=False)),
    "pandas matrix no header": Writer(".csv", _frame(MATRIX, "to_csv", header=False)),
    "pandas matrix as R": Writer(".txt", _frame(MATRIX, "to_csv", sep=" ", index_label=False)),
    "pandas matrix NA": Writer(".csv", _frame(partial(MATRIX, nonedge=np.nan), "to_csv")),
    "pandas matrix xlsx": Writer(".xlsx", _frame(MATRIX, "to_excel")),
    "pandas matrix json": Writer(".json", _frame(MATRIX, "to_json")),
    "pandas matrix split": Writer(".json", _frame(MATRIX, "to_json", orient="split")),
    "pandas matrix records": Writer(".json", _frame(MATRIX, "to_json", orient="records")),
    "pandas matrix table": Writer(".json", _frame(MATRIX, "to_json", orient="table")),
    "pandas matrix values": numbered(".json", _frame(MATRIX, "to_json", orient="values")),
    "numpy matrix": numbered(".npy", _array(DENSE, np.save)),
    "numpy matrix npz": numbered(".npz", _array(DENSE, np.savez_compressed)),
    "numpy matrix text": numbered(".txt", _array(DENSE, np.savetxt)),
    "numpy matrix csv": numbered(".csv", _array(DENSE, np.savetxt, fmt="%g", delimiter=",")),
    "numpy edges": pairs(".npy", _array(_ends, np.save)),
    "numpy edges text": pairs(".txt", _array(_ends, np.savetxt), words=False),
    "numpy two rows": pairs(".npy", _array(lambda graph: _ends(graph).T, np.save)),
    "numpy two rows text": bare_pairs(".txt", _array(lambda g: _ends(g).T, np.savetxt, fmt="%s")),
    **{
        f"scipy {layout}": numbered(".npz", _array(_sparse(layout), scipy.sparse.save_npz))
        for layout in ("csr", "csc", "coo", "bsr", "dia")
    },
    "scipy mtx": numbered(".mtx", _array(_sparse("coo"), scipy.io.mmwrite)),
    "scipy dense mtx": numbered(".mtx", _array(DENSE, scipy.io.mmwrite)),
    "scipy mat": numbered(".mat", _array(lambda g: {"A": DENSE(g)}, scipy.io.savemat)),
    "scipy hb": numbered(".hb", _array(_sparse("csc"), scipy.io.hb_write)),
}  # fmt: skip
EXAMPLES = int(os.environ.get("CLIQUEBOUND_EXAMPLES", "6"))
UNSUPPORTED = ("text", "latex", "leda", "pickle", "html", "xml", "mat", "hb")
# These seldom say enough about their layout, so that most need an option.
DOUBTFUL = ("index alone", "json unnamed", "matrix records", "matrix table", "two rows text")


def readings(path):
    """The graph or the error: under the usual suffix, under .txt, and through a pipe."""
    plain = path.with_name("copy.txt")
    plain.write_bytes(content := path.read_bytes())
    for name in (path, plain, "-"):
        with patch("sys.stdin", io.TextIOWrapper(io.BytesIO(content))):
            try:
                yield read_graph(name)
            except InputError as error:
                yield error


def is_same(found, graph, writer):
    meant = graph if writer.isolated else graph.edge_subgraph(graph.edges)
    if not writer.labels:
        unlabelled = nx.empty_graph(found.order)
        unlabelled.add_edges_from(found.edges().tolist())
        return nx.is_isomorphic(unlabelled, meant)
    return sorted(map(str, found.labels)) == sorted(map(str, meant)) and {
        frozenset(map(str, edge)) for edge in labelled_edges(found)
    } == {frozenset(map(str, edge)) for edge in meant.edges}


def is_undecidable(name, graph, remarks):
    """Whether the same bytes are also the usual way to write another graph."""
    if name in ("numpy two rows text", "pandas on its side"):
        return len(graph.edges) == 3  # Or two edges with a weight each.
    if name in ("pandas index alone", "pandas as R", "pandas string"):
        # Beside an index from 0, these sources make a path with weights.
        return [u for u, _ in graph.edges][:-1] == list(range(1, len(graph.edges)))
    if name.startswith("pandas matrix") and next(iter(graph)) == "#tag":
        return name.endswith("no index")  # The header is a comment, so only the names are lost.
    is_header = name == "pandas unnamed" and "if pandas wrote it as a header" in remarks
    return is_header or ("#tag" in graph and "read as a comment" in remarks)


def outcomes(name, folder, caplog, seeds):
    writer = WRITERS[name]
    for seed in seeds:
        graph, path = random_graph(writer, seed), folder / f"g{writer.suffix}"
        with warnings.catch_warnings(action="ignore"):
            writer.write(graph, path)
        caplog.clear()
        for found in readings(path):
            if isinstance(found, InputError):
                yield "refused", seed, found
            elif is_same(found, graph, writer) or is_undecidable(name, graph, caplog.text):
                yield "read", seed, found
            else:
                yield "misread", seed, found


@pytest.mark.parametrize("name", WRITERS)
def test_a_file_is_read_as_the_same_graph_or_refused(name, tmp_path, caplog):
    found = list(outcomes(name, tmp_path, caplog, range(EXAMPLES)))
    assert [seed for outcome, seed, _ in found if outcome == "misread"] == []
    refusals = [str(error) for outcome, _, error in found if outcome == "refused"]
    if name.partition(" ")[2] in UNSUPPORTED:
        assert len(refusals) == len(found)
    elif name.partition(" ")[2] not in DOUBTFUL:
        assert 2 * len(refusals) <= len(found), refusals
