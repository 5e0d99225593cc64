"""GML, the Graph Modelling Language. networkx parses it, after repairs to the text."""

import re
import warnings

from cliquebound.graphs.formats.parsing.archives import refusing_damage
from cliquebound.graphs.formats.parsing.builder import Builder
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph

_SIGNATURE = re.compile(r'(?:^|^[ \t]*Creator\s+"[^"\n]*")[ \t]*graph\s*\[', re.I | re.M)
# A string, a comment, or a key and its value without quotes.
_TOKEN = re.compile(r"""("[^"]*")|#.*|\b([a-z]\w*+\s++)([^\s"[\]#]++)""", re.I)
_NUMBER = re.compile(r"([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+))(e[-+]?[0-9]+)?", re.I)


def has_signature(source: Source) -> bool:
    # The search takes a millisecond, which is much beside an easy graph.
    return "[" in source.head and _SIGNATURE.search(source.head) is not None


def read(source: Source) -> Graph:
    import networkx

    text = source.text.encode("ascii", "xmlcharrefreplace").decode()
    # Otherwise networkx refuses a repeated edge.
    text = re.sub(r"\bgraph\s*\[", r"\g<0> multigraph 1 ", text, count=1)
    text = _TOKEN.sub(_as_networkx_spells, text)
    with refusing_damage("GML"), warnings.catch_warnings(action="ignore"):
        parsed = networkx.parse_gml(text, label=None)
    builder = Builder(source)
    for node, record in parsed.nodes(data=True):
        builder.add_vertex(node, record)
    for u, v, record in parsed.edges(data=True):
        builder.add_edges(u, [v])
        builder.has_weights |= "weight" in record or "value" in record
    return builder.graph(named_by="label", is_typed=False)


def _as_networkx_spells(found: re.Match[str]) -> str:
    """Rewrite a token so that networkx reads it correctly.

    networkx reads 2e-05 as 2, and refuses NaN, bare names and blank lines in strings.
    """
    string, key, value = found.groups()
    if key is None:
        return string.replace("\n", " ") if string and re.search(r"\n\s*\n", string) else found[0]
    if number := _NUMBER.fullmatch(value):
        return key + (f"{number[1]}.{number[2]}" if number[2] and "." not in value else value)
    if special := re.fullmatch(r"([-+]?)(nan|inf)(?:inity)?", value.lower()):
        return key + ("NAN" if special[2] == "nan" else f"{special[1] or '+'}INF")
    return f'{key}"{value}"'
