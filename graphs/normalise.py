"""`as_graph`, the one function through which every kind of input becomes a `Graph`."""

import os
import re
from collections.abc import Iterable
from typing import Any, Protocol, TypeAlias

from cliquebound.graphs.edge_tables.columns import Columns, require_columns
from cliquebound.graphs.edge_tables.threshold import COMPLETE_REMARK, Number, Threshold
from cliquebound.graphs.errors import InputError
from cliquebound.graphs.families import FAMILIES, looks_like_family, parse_family
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.objects.dispatch import from_object
from cliquebound.graphs.objects.readings import Reading
from cliquebound.graphs.objects.selection import NEEDS_A_TABLE, from_selection, hides_values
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
    """Convert any supported input to a `Graph`.

    Directions and repeated edges are merged, loops are set apart, and labels are kept.

    Args:
        source: A networkx, igraph or rustworkx graph, an adjacency matrix, edges, a pandas frame,
            a mapping from vertices to their neighbours, a path, a family such as ``"c5:3"``, or a
            `Graph`.
        format: How to read an ambiguous input. For a file it is as in `read_graph`. For an object
            it is ``"matrix"``, ``"edgelist"``, ``"two-rows"``, ``"adjlist"`` or ``"groups"``.
        weighted: Whether a file's vertex weights will be used. If not, a warning says that they
            are ignored.
        columns: The columns of a table that hold the two ends, and optionally the value, each by
            its name or by its position from 1.
        threshold: Keep only the edges whose value is at least this. All vertices are kept.

    Returns:
        The graph. A `Graph` is returned as it is.

    Raises:
        InputError: The input is no graph, or could be read in more than one way.

    Example:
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
        return from_selection(source, reading, columns, least)
    graph = from_object(source, reading)
    if reading in (None, Reading.MATRIX, Reading.EDGES) and hides_values(source, graph):
        log.warning(COMPLETE_REMARK)
    return graph


def _is_family_misspelt(text: str) -> bool:
    """Whether `text` is no file, but a family's bare name, or is like the paper's C(5,3)."""
    is_like = text.lower() in FAMILIES or re.fullmatch(r"\w+\([\d,. ]+\)", text)
    return bool(is_like) and not os.access(text, os.F_OK)


def names_family(text: str) -> bool:
    """Whether `text` is to be read as a family. An existing file of that name takes precedence."""
    return looks_like_family(text) and not os.access(text, os.F_OK)
