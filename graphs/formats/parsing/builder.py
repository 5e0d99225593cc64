"""`Builder`, for the readers of formats that name their vertices."""

from array import array
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from cliquebound.graphs.formats.parsing.names import typed_if_distinct
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.numbering import by_attribute, names_or_ids


class Builder:
    """Collects named vertices and edges, and numbers the vertices by first appearance.

    `numbers` maps each name to its number. A reader sets `has_weights` if the edges have weights,
    so that the user is told that they are ignored.
    """

    def __init__(self, source: Source, vertices: Iterable[Hashable] = ()) -> None:
        self._source = source
        self.numbers: dict[Any, int] = {}
        self.has_weights = False
        self._ends = array("q")
        self._records: dict[int, dict[str, Any]] = {}
        for name in vertices:
            self.add_vertex(name)

    @property
    def size(self) -> int:
        """The number of edges added so far, with repeats."""
        return len(self._ends) // 2

    def add_vertex(self, name: Hashable, record: Mapping[str, Any] | None = None) -> int:
        """Add a vertex if it is new, update its attributes from `record`, and return its number."""
        number = self.numbers.setdefault(name, len(self.numbers))
        if record:
            self._records.setdefault(number, {}).update(record)
        return number

    def add_edges(self, tail: Hashable, heads: Iterable[Hashable]) -> None:
        """Add an edge from `tail` to each of the `heads`, and any vertex that is new."""
        first, numbers = self.add_vertex(tail), self.numbers
        for head in heads:
            self._ends.extend((first, numbers.setdefault(head, len(numbers))))

    def graph(self, named_by: str | None = None, is_typed: bool = True) -> Graph:
        """Return the graph, labelled by the attribute `named_by` if that tells all vertices apart.

        With `is_typed`, the labels become integers if they all spell integers.
        """
        records = (self._records.get(v, {}) for v in range(len(self.numbers)))
        attributes = by_attribute(records) if self._records else {}
        labels: Any = names_or_ids(attributes.get(named_by or "", ()), list(self.numbers))
        listed = np.array(self._ends, dtype=np.int64).reshape(-1, 2)
        graph = Graph.from_edges(
            len(labels), listed, typed_if_distinct(list(map(str, labels))) if is_typed else labels
        )
        return self._source.remark_on(graph.having(attributes), listed, self.has_weights)
