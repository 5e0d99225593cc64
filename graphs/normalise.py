"""The one place where whatever the caller has becomes a `Graph`."""

import os
import re
from collections.abc import Iterable
from typing import Any, Protocol, TypeAlias

from cliquebound.graphs.edge_tables.columns import Columns, require_columns
from cliquebound.graphs.edge_tables.threshold import COMPLETE_REMARK, Number, Threshold
from cliquebound.graphs.errors import InputError
from cliquebound.graphs.families import FAMILIES, looks_like_family, parse_family
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.objects.chosen import NEEDS_A_TABLE, from_chosen, hides_values
from cliquebound.graphs.objects.readings import Reading
from cliquebound.graphs.objects.values import from_value
from cliquebound.graphs.remarks import log


class _IgraphLike(Protocol):
    def get_edgelist(self) -> Any: ...


class _RustworkxLike(Protocol):
    def edge_list(self) -> Any: ...


# networkx graphs, frames and scipy matrices are iterable, which spares importing any to name them.
GraphLike: TypeAlias = Graph | str | os.PathLike[str] | Iterable[Any] | _IgraphLike | _RustworkxLike


def as_graph(
    source: GraphLike,
    format: str | None = None,
    *,
    weighted: bool = False,
    columns: Columns | None = None,
    threshold: Number | None = None,
) -> Graph:
    """Normalise a graph: directions and repeats are merged, loops set apart, labels kept.

    `source` is a networkx, igraph or rustworkx graph, an adjacency matrix, edges, a pandas frame,
    a mapping from vertices to their neighbours, a path, a family such as ``"c5:3"``, or a `Graph`.
    `format` settles what could be read in two ways. For an object it is ``"matrix"``,
    ``"edgelist"``, ``"two-rows"``, ``"adjlist"`` or ``"groups"``. With `weighted` a file's vertex
    weights are not remarked on as ignored.

    `columns` are those of a table that hold the two ends, and perhaps the value, by name or by
    place from 1. `threshold` keeps the edges whose value is at least that, and all the vertices.

    >>> as_graph([("a", "b"), ("b", "a"), ("c", "c")]).labels
    ['a', 'b', 'c']
    >>> as_graph([("a", "b", 0.9), ("b", "c", 0.2)], threshold=0.7)
    Graph.from_edges(3, [(0, 1)], labels=['a', 'b', 'c'])
    """
    is_chosen = columns is not None or threshold is not None
    if is_chosen and (
        isinstance(source, Graph) or (isinstance(source, str) and names_family(source))
    ):
        raise InputError(f"{NEEDS_A_TABLE}, but this graph has no values")
    if isinstance(source, Graph):
        return source
    if isinstance(source, str) and names_family(source):
        return parse_family(source)
    if isinstance(source, str) and _is_family_misspelt(source):
        raise InputError(f"{source}: No such file or directory; a family is written like c5:3")
    if isinstance(source, str | os.PathLike):
        from cliquebound.graphs.formats import read_graph

        return read_graph(source, format, weighted=weighted, columns=columns, threshold=threshold)
    reading = None if format is None else Reading.named(format)
    if columns is not None:
        require_columns(columns, threshold is not None)
    if is_chosen:
        least = None if threshold is None else Threshold.of(threshold)
        return from_chosen(source, reading, columns, least)
    graph = from_value(source, reading)
    if reading in (None, Reading.MATRIX, Reading.EDGES) and hides_values(source, graph):
        log.warning(COMPLETE_REMARK)
    return graph


def _is_family_misspelt(text: str) -> bool:
    """As its bare name, or with brackets, as the paper writes C(5,3)."""
    is_like = text.lower() in FAMILIES or re.fullmatch(r"\w+\([\d,. ]+\)", text)
    return bool(is_like) and not os.access(text, os.F_OK)


def names_family(text: str) -> bool:
    """Whether `text` is to be read as a family. A file of that name comes first."""
    return looks_like_family(text) and not os.access(text, os.F_OK)
