"""Reading iterables of edges: pairs, triples with a weight or data, records, and groups."""

from collections.abc import Iterable, Mapping, Sequence, Set
from itertools import chain, combinations
from numbers import Integral, Real
from typing import Any

from cliquebound.graphs.edge_tables.columns import (
    SAMPLED_ROWS,
    TWO_ROWS,
    candidate_columns,
    doubt_about_ends,
    doubt_about_pairs,
    named_columns,
)
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.numbering import number_by_appearance
from cliquebound.graphs.objects.readings import Reading, choice


def from_edges(edges: list[Any], reading: Reading | None = None) -> Graph:
    """Build a graph from a list of edges. Without a `reading`, an ambiguous list is refused."""
    if edges and hasattr(edges[0], "_fields") and len(set(map(type, edges))) == 1:
        return from_records(edges[0]._fields, edges, reading)
    if edges and isinstance(edges[0], Mapping) and all(isinstance(e, Mapping) for e in edges):
        return _from_dictionaries(edges)
    if reading is None:
        _require_no_other_table(edges)
    rows = [e if type(e) is tuple else _fields_of(e) for e in edges]
    widths = set(map(len, rows))
    # networkx puts a key, a weight or a dictionary after the ends.
    if not widths <= {2, 3}:
        for position, row in enumerate(rows):
            if len(row) < 2 or (len(row) > 3 and not reading and not isinstance(row[3], Mapping)):
                raise InputError(
                    f"edge {position} is not a pair of vertices: {quoted(edges[position])}"
                    + (": pass the two ends of each" if len(row) > 3 else "")
                )
    if reading is None and (doubt := _doubt(rows[:SAMPLED_ROWS])):
        raise InputError(f"{doubt}: pass pairs of vertices, or {choice(Reading.EDGES)}")
    return from_pairs(rows if widths == {2} else [row[:2] for row in rows])


def from_pairs(pairs: Iterable[Sequence[Any]], vertices: Iterable[Any] | None = None) -> Graph:
    """Build a graph from pairs of labels. Any `vertices` come first, and may be isolated."""
    try:
        graph = number_by_appearance(chain.from_iterable(pairs), dict.fromkeys(vertices or ()))
    except TypeError as error:
        raise InputError(f"a vertex label must be hashable: {error}") from None
    if not set(map(type, graph.labels)) <= {int, str}:
        for label in filter(_is_missing, graph.labels):
            raise InputError(f"an end of an edge is missing: {quoted(label)} is no vertex")
    return graph.noting(is_edges_only=True) if vertices is None else graph


def from_groups(source: Any) -> Graph:
    """Build a graph in which each row of a frame or list, or value of a mapping, is a clique."""
    if isinstance(source, Mapping):
        source = source.values()
    elif hasattr(source, "itertuples"):
        source = source.itertuples(index=False, name=None)
    if not isinstance(source, Iterable) or hasattr(source, "adjacency"):
        raise InputError(f"cannot read groups from a value of type {type(source).__name__}")
    groups = []
    for position, row in enumerate(source):
        if isinstance(row, str | bytes | Mapping) or not isinstance(row, Iterable):
            raise InputError(f"group {position} is not a collection of vertices: {quoted(row)}")
        members = row.tolist() if hasattr(row, "tolist") else row
        # A frame pads its short rows, and thereby turns integers into floats.
        kept = [v for v in members if not _is_missing(v) and v != ""]
        groups.append([int(v) if isinstance(v, float) and v.is_integer() else v for v in kept])
    pairs = ((u, v) for group in groups for u, v in combinations(group, 2) if u != v)
    return from_pairs(pairs, chain.from_iterable(groups)).noting(is_edges_only=True)


def from_records(
    header: Sequence[Any], rows: Sequence[Sequence[Any]], reading: Reading | None = None
) -> Graph:
    """Build a graph from rows of a table, whose `header` tells which columns hold the ends."""
    tail, head = ends_under(header, rows[:SAMPLED_ROWS], reading)
    return from_pairs((row[tail], row[head]) for row in rows)


def ends_under(
    header: Sequence[Any], sample: Sequence[Sequence[Any]], reading: Reading | None = None
) -> tuple[int, int]:
    """Return the positions of the two columns of ends, judged by the `header` and a `sample`."""
    names, rows = list(map(str, header)), [list(map(_spelled, row)) for row in sample]
    if doubt := doubt_about_pairs(names, rows):
        raise InputError(f"{doubt}; name the ends with --columns (columns=)")
    if named := named_columns(names):
        return named
    kept = candidate_columns(names, rows)
    if len(kept) < 2:
        raise InputError(f"edges need two columns, but there is only {quoted(names)}")
    doubt = doubt_about_ends([[row[column] for column in kept] for row in rows])
    if len(kept) > 3:
        doubt = f"none of the {len(kept)} columns are called source and target"
    if doubt and reading is None:
        raise InputError(f"{doubt}: pass just the two columns of ends, or {choice(Reading.EDGES)}")
    return kept[0], kept[1]


def _from_dictionaries(records: list[Mapping[Any, Any]]) -> Graph:
    keys = list(records[0])
    # With two keys there is no choice. Their values tell them from a vertex's weighted neighbours.
    is_pair = len(keys) == 2 and all(record.keys() == set(keys) for record in records)
    if is_pair and len(records) == 2 and set(map(str, keys)) == {"0", "1"}:
        raise InputError("these two records could be a matrix or edges: pass pairs of vertices")
    ends = (0, 1) if is_pair else named_columns(list(map(str, keys)))
    if not ends:
        raise InputError(
            f"edge 0 is not a pair of vertices, nor has a source and a target: {quoted(records[0])}"
        )
    return from_pairs([record.get(keys[end]) for end in ends] for record in records)


def _fields_of(edge: Any) -> Sequence[Any]:
    """Return the items of an edge, or nothing if the object cannot be one."""
    if hasattr(edge, "tolist"):  # The scalars in a tensor are all distinct to a dictionary.
        edge = edge.tolist()
    if isinstance(edge, str | bytes | Mapping) or not isinstance(edge, Iterable):
        return ()
    fields = tuple(edge)
    return () if isinstance(edge, Set) and len(fields) != 2 else fields


def _require_no_other_table(rows: list[Any]) -> None:
    """Refuse rows that could be a matrix, lists of neighbours, or sources above targets."""
    if not rows or not isinstance(rows[0], list | set | tuple):
        return
    are_lists = all(isinstance(row, list) for row in rows)
    if len(rows[0]) == len(rows) > 2 and all(len(_fields_of(row)) == len(rows) for row in rows):
        cells = [cell for row in rows for cell in row]
        if all(isinstance(cell, Real) for cell in cells) and (are_lists or set(cells) <= {0, 1}):
            raise InputError(
                "a square list of lists could be a matrix or edges; "
                + choice(Reading.MATRIX, Reading.EDGES)
            )
    if _are_neighbour_lists(rows):
        raise InputError(
            "these lists could be each vertex's neighbours, or edges; "
            + choice(Reading.NEIGHBOURS, Reading.EDGES)
        )
    if len(rows) == 2 and len(rows[0]) == len(_fields_of(rows[1])) > 4:
        raise InputError(f"{TWO_ROWS}; {choice(Reading.TWO_ROWS, Reading.EDGES)}")


def _are_neighbour_lists(rows: list[Any]) -> bool:
    """Whether all entries are numbers of rows, and the rows are ragged or list each other."""
    if not all(isinstance(row, list | set) for row in rows):
        return False
    if not all(isinstance(v, Integral) and 0 <= int(v) < len(rows) for row in rows for v in row):
        return False
    if len(set(map(len, rows))) > 1:
        return True
    # Three such pairs are a triangle either way.
    return len(rows) > 3 and all(u in rows[v] for u, row in enumerate(rows) for v in row)


def _doubt(rows: list[Sequence[Any]]) -> str | None:
    """Return why the first two fields of these rows may not be edges, or None."""
    if not rows:
        return None
    if len(rows[0]) > 2:
        if any(isinstance(row[-1], Mapping) for row in rows):
            return None
        return doubt_about_ends([list(map(_spelled, row)) for row in rows])
    nested = (tuple, frozenset)
    if isinstance(rows[0][0], nested) == isinstance(rows[0][1], nested):
        return None
    keys, values = ([row[side] for row in rows] for side in (0, 1))
    sides = {
        (isinstance(k, nested), isinstance(v, nested)) for k, v in zip(keys, values, strict=True)
    }
    if len(sides) == 1 and len(set(map(repr, keys))) == len(keys) > 1:
        return "these may be the items of a mapping, or numbered edges"
    return None


def _spelled(value: Any) -> str:
    """Return a value as a file would have it, with 3.0 written as 3."""
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)


def _is_missing(label: Any) -> bool:
    """Whether a label is None, NaN, or pandas' NA or NaT."""
    if isinstance(label, Real):
        return bool(label != label)
    return label is None or type(label).__name__ in ("NAType", "NaTType")
