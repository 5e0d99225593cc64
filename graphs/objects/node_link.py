"""Reading node-link data: the lists of nodes and of links that networkx, d3 and Cytoscape use."""

from collections.abc import Mapping, Sequence
from typing import Any

from cliquebound.graphs.edge_tables.columns import named_columns
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.numbering import by_attribute
from cliquebound.graphs.objects.edges import from_pairs

_NODES = ("nodes", "vertices", "V")
_LINKS = ("links", "edges", "adjacency", "E")
_NAMES = ("id", "key", "name", "label")


def is_node_link(data: Mapping[Any, Any]) -> bool:
    """Whether a mapping is node-link data.

    An adjacency mapping may have vertices called "nodes" or "edges", but no records as neighbours.
    """
    data = _unwrapped(data)
    lists = [data[key] for key in _LINKS if isinstance(data.get(key), list | tuple | set)]
    if any(isinstance(link, Mapping | list | tuple) for links in lists for link in links):
        return True
    nodes = data.get("nodes")
    if isinstance(nodes, list | tuple) and any(isinstance(node, Mapping) for node in nodes):
        return bool(lists) or not _has_other_records(data)
    return bool(lists) and not any(lists) and any(key in data for key in _NODES[:2])


def _has_other_records(data: Mapping[Any, Any]) -> bool:
    """Whether another key holds a collection, which may be the edges under an unknown name."""
    return any(
        isinstance(value, list | tuple | Mapping) and value and key not in ("nodes", "graph")
        for key, value in data.items()
    )


def are_elements(items: Any) -> bool:
    """Whether `items` is Cytoscape's single list of both nodes and edges."""
    return isinstance(items, list | tuple) and all(
        isinstance(item, Mapping)
        and isinstance(item.get("data"), Mapping)
        and not {"id", "source"}.isdisjoint(item["data"])
        and not named_columns(list(map(str, item)))
        for item in items
    )


def from_node_link(data: Mapping[Any, Any]) -> Graph:
    data = _unwrapped(data)
    keys = [key for key in _LINKS if data.get(key)]
    if len(keys) > 1:
        raise InputError(f"both {keys[0]!r} and {keys[1]!r} list edges: keep one")
    nodes: Any = next((data[key] for key in _NODES if key in data), [])
    if isinstance(nodes, Mapping):
        nodes = [{**_record(record), "id": name} for name, record in nodes.items()]
    if not isinstance(nodes, list | tuple | set | range):
        raise InputError(f"the nodes must be a list, not {quoted(nodes)}")
    records = [_record(node) if isinstance(node, Mapping) else {"id": node} for node in nodes]
    naming = next((key for key in _NAMES if all(key in record for record in records)), None)
    labels = [_frozen(r[naming]) for r in records] if naming else list(range(len(records)))
    if from_pairs([], labels).order < len(labels):
        raise InputError(f"two nodes have the same {naming}")
    links = data[keys[0]] if keys else []
    if not isinstance(links, list | tuple | set):
        raise InputError(f"the edges must be a list, not {quoted(links)}")
    if keys == ["adjacency"]:
        pairs = _from_adjacency(labels, list(links))
    else:
        pairs = [_ends(position, link) for position, link in enumerate(links)]
    if not records:
        _require_no_count(data)
        return from_pairs(pairs)
    resolved = _resolved(pairs, labels, may_be_positions=naming != "id" or "directed" not in data)
    return from_pairs(resolved, labels).having(by_attribute(records))


def _unwrapped(data: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """Return the mapping with the nodes and edges, which may be under "elements" or "graph"."""
    if "nodes" in data:
        return data
    elements = data.get("elements")
    # A vertex that is called so, and has no neighbours, would stand among others of its kind.
    is_empty = elements in ([], {}) if isinstance(elements, list | dict) else False
    if is_empty and (len(data) == 1 or "zoom" in data or "data" in data):
        return {"nodes": [], "edges": []}
    if not is_empty and are_elements(elements):
        return {
            group: [item for item in data["elements"] if _group_of(item) == group]
            for group in ("nodes", "edges")
        }
    if isinstance(elements, Mapping) and elements.keys() == {"edges"}:
        return elements
    for key in ("elements", "graph"):
        inner = data.get(key)
        if isinstance(inner, Mapping) and "nodes" in inner:
            return inner
    return data


def _group_of(element: Mapping[Any, Any]) -> str:
    """Return "nodes" or "edges" for a Cytoscape element. Without a group, its ends tell."""
    if element.get("group") in ("nodes", "edges"):
        return str(element["group"])
    return "edges" if element["data"].keys() >= {"source", "target"} else "nodes"


def _record(item: Any) -> Mapping[Any, Any]:
    """Return the fields of a node or link, including those that Cytoscape keeps under "data"."""
    if not isinstance(item, Mapping):
        return {}
    return {**item["data"], **item} if isinstance(item.get("data"), Mapping) else item


def _frozen(label: Any) -> Any:
    """Make a label hashable by turning lists into tuples, which JSON lacks."""
    return tuple(map(_frozen, label)) if isinstance(label, list) else label


def _ends(position: int, link: Any) -> tuple[Any, Any]:
    if isinstance(link, list | tuple) and len(link) in (2, 3):
        return _frozen(link[0]), _frozen(link[1])
    record = _record(link)
    keys = ["source", "target"] if "source" in record and "target" in record else list(record)
    if not (ends := named_columns(list(map(str, keys)))):
        raise InputError(f"edge {position} lacks a source or a target: {quoted(link)}")
    return _frozen(record[keys[ends[0]]]), _frozen(record[keys[ends[1]]])


def _from_adjacency(labels: list[Any], rows: Sequence[Any]) -> list[tuple[Any, Any]]:
    """Return the edges in networkx's adjacency data, which has a list of records for each node."""
    if len(rows) != len(labels) or not all(
        isinstance(row, list) and all("id" in _record(other) for other in row) for row in rows
    ):
        raise InputError("'adjacency' must have, for each node, a list of records with an id")
    return [
        (label, _frozen(_record(other)["id"]))
        for label, row in zip(labels, rows, strict=True)
        for other in row
    ]


def _resolved(
    pairs: list[tuple[Any, Any]], labels: list[Any], may_be_positions: bool
) -> list[tuple[Any, Any]]:
    """Return the `pairs` with a label for each end.

    An end is a node's label, or that label as text, or as in d3 the node's position from 0.
    """
    ends = from_pairs(pairs).labels
    known = set(labels)
    if known.issuperset(ends):
        return pairs
    by_text = {str(label): label for label in labels}
    if len(by_text) == len(labels) and all(str(end) in by_text for end in ends):
        return [(by_text[str(u)], by_text[str(v)]) for u, v in pairs]
    are_positions = all(type(end) is int and 0 <= end < len(labels) for end in ends)
    if may_be_positions and are_positions and known.isdisjoint(ends):
        return [(labels[u], labels[v]) for u, v in pairs]
    unknown = next(end for end in ends if end not in known)
    raise InputError(f"an edge ends at {quoted(unknown)}, which is not among the nodes")


def _require_no_count(data: Mapping[Any, Any]) -> None:
    """Refuse data that counts its vertices but lists none, as isolated ones would be lost."""
    for key in ("n", "order", "num_nodes", "num_vertices"):
        if key in data:
            raise InputError(f"{key!r} may count vertices without edges: list them under 'nodes'")
