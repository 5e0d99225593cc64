"""Reading the objects of networkx, igraph, rustworkx, scipy and pandas, without importing them."""

import sys
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.numbering import (
    by_attribute,
    names_or_ids,
    number_by_appearance,
    number_symmetric,
)
from cliquebound.graphs.objects.edges import from_pairs
from cliquebound.graphs.objects.frames import from_frame, from_series
from cliquebound.graphs.objects.matrices import from_entries
from cliquebound.graphs.objects.readings import Reading


def from_library(source: Any, reading: Reading | None) -> Graph | None:
    """Build a graph from another library's object. Return None if it is of no known library."""
    for library, name, convert in _CONVERTERS:
        if is_from(source, library, name):
            return convert(source)
    if is_from(source, "pandas", "DataFrame"):
        return from_frame(source, reading)
    if type(source).__module__ == "networkx.classes.reportviews":
        if "Edge" not in type(source).__name__:
            raise InputError(f"a {type(source).__name__} has no edges: pass the graph itself")
        return from_pairs(edge[:2] for edge in source)
    return None


def is_from(source: Any, library: str, name: str) -> bool:
    """Whether `source` is an instance of the class `name` of a `library`.

    Nothing is imported: a library that was never imported cannot have made the object.
    """
    return isinstance(source, getattr(sys.modules.get(library), name, ()))


def _from_networkx(graph: Any) -> Graph:
    adjacency = dict(graph.adjacency())
    if graph.is_directed():
        ends = [end for u, others in adjacency.items() for v in others for end in (u, v)]
        made = number_by_appearance(ends, known=graph)
    else:
        if hasattr(graph, "_graph"):
            _require_symmetric(adjacency)
        made = number_symmetric(adjacency, list(graph))
    records = [record for _, record in graph.nodes.data()]
    return made.having(by_attribute(records)) if any(records) else made


def _require_symmetric(adjacency: Mapping[Any, Any]) -> None:
    """Refuse an undirected view whose filter keeps an edge in only one direction.

    networkx's own answers about such a view are inconsistent.
    """
    rows = {vertex: set(others) for vertex, others in adjacency.items()}
    for u, v in ((u, v) for u, others in rows.items() for v in others if u not in rows[v]):
        raise InputError(
            f"this view has the edge from {quoted(u)} to {quoted(v)} but not back, though it is "
            "undirected: make its filter_edge give the same for both orders"
        )


def _from_igraph(graph: Any) -> Graph:
    attributes = {name: graph.vs[name] for name in graph.vs.attributes()}
    labels = names_or_ids(attributes.get("name", ()), range(graph.vcount()))
    return Graph.from_edges(len(labels), graph.get_edgelist(), labels).having(attributes)


def _from_rustworkx(graph: Any) -> Graph:
    """Build a graph whose labels are the node indices, as in rustworkx's own results."""
    indices = list(graph.node_indices())
    records: list[Any] = [graph[i] if isinstance(graph[i], Mapping) else {} for i in indices]
    return from_pairs(graph.edge_list(), indices).having(by_attribute(records))


def _from_scipy(matrix: Any) -> Graph:
    entries = matrix.tocoo()
    return from_entries(matrix.shape, entries.row, entries.col, np.asarray(entries.data))


_CONVERTERS: list[tuple[str, str, Callable[[Any], Graph]]] = [
    ("networkx", "Graph", _from_networkx),
    ("igraph", "Graph", _from_igraph),
    ("rustworkx", "PyGraph", _from_rustworkx),
    ("rustworkx", "PyDiGraph", _from_rustworkx),
    ("scipy.sparse", "sparray", _from_scipy),
    ("scipy.sparse", "spmatrix", _from_scipy),
    ("pandas", "Series", from_series),
]
