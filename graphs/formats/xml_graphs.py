"""GraphML and GEXF, the XML formats.

networkx's readers are not used: they drop nested graphs, and refuse edges of mixed direction.
"""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing.archives import refusing_damage
from cliquebound.graphs.formats.parsing.builder import Builder
from cliquebound.graphs.formats.parsing.names import as_number
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_HOLDERS = {"graph", "node", "edge", "nodes", "edges"}
_BEYOND_GRAPHS = {"hyperedge": "a hyperedge", "locator": "a link to another file"}


def read_graphml(source: Source) -> Iterator[Graph]:
    root = _root(source, "GraphML")
    keys = [key for key in _children(root, "key") if key.get("for", "all") in ("node", "all")]
    names = {key.get("id"): key.get("attr.name") for key in _children(root, "key")}
    defaults = {
        key.get("attr.name"): as_number(d.text) for key in keys for d in _children(key, "default")
    }
    for graph in _graphs(root, "GraphML"):
        builder, edges = Builder(source), []
        for element in _parts(graph):
            data = {names.get(d.get("key")): as_number(d.text) for d in _children(element, "data")}
            if _tag(element) == "node":
                _add_node(builder, element, defaults | data)
            else:
                edges.append(element)
                builder.has_weights |= "weight" in data or "value" in data
        _add_edges(builder, edges)
        yield builder.graph(is_typed=False)


def read_gexf(source: Source) -> Iterator[Graph]:
    for graph in _graphs(_root(source, "GEXF"), "GEXF"):
        tables = [t for t in _children(graph, "attributes") if t.get("class") != "edge"]
        declared = [attribute for table in tables for attribute in table]
        names = {attribute.get("id"): attribute.get("title") for attribute in declared}
        defaults = {
            a.get("title"): as_number(d.text) for a in declared for d in _children(a, "default")
        }
        builder, edges = Builder(source), []
        for element in _parts(graph):
            if _tag(element) == "node":
                values = [value for held in _children(element, "attvalues") for value in held]
                data = {
                    names.get(v.get("for", v.get("id"))): as_number(v.get("value")) for v in values
                }
                _add_node(builder, element, defaults | data | {"label": element.get("label")})
            else:
                edges.append(element)
                builder.has_weights |= "weight" in element.attrib
        _add_edges(builder, edges)
        if graph.get("mode") == "dynamic":
            source.remarks.append("times ignored: every edge that is ever there was read")
        yield builder.graph(named_by="label", is_typed=False)


def has_element(name: str, source: Source) -> bool:
    """Whether the file is XML with an element `name` near its start."""
    head = source.head.lstrip()
    return head.startswith("<") and re.search(rf"<(?:\w+:)?{name}\b", head, re.I) is not None


def _root(source: Source, format_name: str) -> "Element":
    """Parse the XML, unless it has declarations that could expand without limit."""
    from xml.etree import ElementTree

    if (entity := source.text.find("<!ENTITY")) >= 0:
        raise source.error_at(entity, "XML entities are refused, since they can expand without end")
    if (default := source.text.find("<!ATTLIST")) >= 0:
        raise source.error_at(default, "XML attribute lists are refused, since they can expand")
    with refusing_damage(format_name):
        return ElementTree.fromstring(source.text.lstrip())


def _tag(element: "Element") -> str:
    """Return an element's tag without its namespace."""
    return element.tag.rpartition("}")[2]


def _children(element: "Element", tag: str) -> list["Element"]:
    return [child for child in element if _tag(child) == tag]


def _graphs(root: "Element", format_name: str) -> list["Element"]:
    if not (graphs := _children(root, "graph")):
        raise InputError(f"not valid {format_name}: it has no graph element")
    return graphs


def _parts(graph: "Element") -> Iterator["Element"]:
    """Yield the nodes and edges at any depth, in the order of the file."""
    waiting = [graph]
    while waiting:
        element = waiting.pop()
        if (tag := _tag(element)) in _BEYOND_GRAPHS:
            raise InputError(f"the graph has {_BEYOND_GRAPHS[tag]}, which cannot be read as edges")
        if tag in ("node", "edge"):
            yield element
        if tag in _HOLDERS:
            waiting += reversed(element)


def _add_node(builder: Builder, node: "Element", record: dict[Any, Any]) -> None:
    if (name := node.get("id")) is None:
        raise InputError(f"node {len(builder.numbers) + 1} has no id")
    builder.add_vertex(name, record)


def _add_edges(builder: Builder, edges: list["Element"]) -> None:
    for number, edge in enumerate(edges, start=1):
        for end in ("source", "target"):
            if end not in edge.attrib or not (edge.get(end) or "" in builder.numbers):
                raise InputError(f"edge {number} has no {end}: {quoted(edge.attrib)}")
        builder.add_edges(edge.get("source"), [edge.get("target")])
