"""Pajek networks and projects: ``*Vertices``, then sections of edges, lists or a matrix.

networkx's reader is not used: it merges vertices of one label, and drops lists of neighbours.
"""

import re
from collections.abc import Iterator

import numpy as np

from cliquebound.graphs.errors import InputError, counted, quoted
from cliquebound.graphs.formats.parsing.names import as_number, typed_if_distinct
from cliquebound.graphs.formats.parsing.rows import is_number
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.limits import require_order
from cliquebound.graphs.numbering import names_or_ids

_START = re.compile(r"^[ \t]*+\*(?:vertices[ \t]+[0-9]|network\b)", re.I | re.M)
# networkx does not escape the quotes within a label.
_FIELD = re.compile(r'"((?:[^"\\]|\\.|"(?=\S))*)"|(\S+)')
_SECTIONS = ("*vertices", "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
# A project file has these beside its networks, each with *Vertices of its own.
_OTHER_OBJECTS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def has_signature(source: Source) -> bool:
    return _START.search(source.head) is not None


def read(source: Source) -> Iterator[Graph]:
    network: _Network | None = None
    # What stands above the first star is a title.
    section, is_skipping = "", True
    for number, line in source.lines():
        fields = [a.replace('\\"', '"') or b for a, b in _FIELD.findall(line)]
        word = fields[0].lower()
        try:
            if word == "*network" or word in _OTHER_OBJECTS:
                is_skipping = word != "*network"
                section = word if is_skipping else ""
            elif line.startswith("%") or (is_skipping and (section or word != "*vertices")):
                continue
            elif word == "*vertices":
                if network:
                    yield network.graph(source)
                section, is_skipping = word, False
                first_mode = map(_number, filter(str.isdigit, fields[2:3]))
                network = _Network(_number([*fields, ""][1]), *first_mode)
            elif network and word in _SECTIONS:
                section = word
                network.end_matrix()
            elif network and section and not line.startswith("*"):
                network.add(section, fields)
            else:
                raise InputError(
                    f"expected a Pajek section such as *Vertices, found {quoted(line)}"
                )
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
    if not network:
        raise source.error_at_end("the file ends without *Vertices")
    yield network.graph(source)


def _number(field: str) -> int:
    if not re.fullmatch("[0-9]{1,18}", field):
        raise InputError(f"expected a non-negative integer, found {quoted(field)}")
    return int(field)


class _Network:
    """Collects one network from the lines of its sections."""

    def __init__(self, order: int, first_mode: int = 0) -> None:
        require_order(order)
        # A two-mode matrix has the first mode in its rows, and the other in its columns.
        self._order, self._first_column = order, first_mode % max(order, 1)
        self._rows, self._columns = first_mode or order, order - self._first_column
        self._diagonal: set[int] = set()
        self._names: dict[int, str] = {}
        self._edges: list[tuple[int, int]] = []
        self._cells = 0
        self._has_weights = self._has_edge_section = False

    def add(self, section: str, fields: list[str]) -> None:
        """Add a line of the given `section`."""
        self._has_edge_section |= section != "*vertices"
        if section == "*vertices":
            if (vertex := self._vertex(fields[0])) in self._names:
                raise InputError(f"vertex {vertex + 1} is listed twice: is *Edges missing?")
            self._names[vertex] = fields[1] if len(fields) > 1 else fields[0]
        elif section == "*matrix":
            for cell in fields:
                row, column = divmod(self._cells, self._columns or 1)
                if not is_number(cell) or row >= self._rows:
                    raise InputError(f"expected {self._rows} rows of {self._columns} numbers")
                if as_number(cell) and row == column + self._first_column:
                    self._diagonal.add(row)
                elif as_number(cell):
                    self._edges.append((row, column + self._first_column))
                self._cells += 1
        elif section.endswith("list"):
            tail, *heads = map(self._vertex, fields)
            self._edges += [(tail, head) for head in heads]
        else:
            fields = fields[fields[0].endswith(":") :]  # The number of a relation.
            tail, head = map(self._vertex, [*fields, "", ""][:2])
            self._edges.append((tail, head))
            self._has_weights |= len(fields) > 2 and as_number(fields[2]) != 1

    def end_matrix(self) -> None:
        """Check at the end of a section that any matrix in it was complete."""
        if self._cells not in (0, self._rows * self._columns):
            raise InputError(f"cut short: the matrix needs {self._rows} rows of {self._columns}")
        self._cells = 0

    def graph(self, source: Source) -> Graph:
        self.end_matrix()
        if 0 < len(self._names) < self._order and not self._has_edge_section:
            raise InputError(
                f"cut short: {counted(self._order, 'vertex')} promised, found {len(self._names):,}"
            )
        names = typed_if_distinct([self._names[v] for v in sorted(self._names)])
        listed = np.array(self._edges, dtype=np.int64).reshape(-1, 2)
        labels = names_or_ids(names, range(1, self._order + 1))
        graph = Graph.from_edges(self._order, listed, labels)
        graph = graph.noting(nominal_loops=tuple(sorted(self._diagonal)))
        return source.remark_on(graph, listed, self._has_weights)

    def _vertex(self, field: str) -> int:
        if not 1 <= (vertex := _number(field)) <= self._order:
            raise InputError(f"vertex {vertex} is outside 1 .. {self._order}")
        return vertex - 1
