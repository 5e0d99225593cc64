"""`Graph`, the immutable graph type that every solver takes, in compressed sparse row form."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cliquebound.graphs.errors import InputError, counted
from cliquebound.graphs.limits import require_dense_order, require_implied_order, require_order
from cliquebound.graphs.system.checkpoints import in_slices, in_steps

Labels = Sequence[Hashable]
Attributes = Mapping[str, Sequence[Any]]
# Vertex numbers, as opposed to labels.
Vertices = tuple[int, ...]

# A graph counts as dense if its matrix has fewer cells than this for each listed pair. Marking the
# edges in a matrix is then faster than sorting them.
_DENSE_CELLS_PER_EDGE = 16
# About this many cells of a matrix are converted to neighbour lists at a time.
_CELLS_AT_ONCE = 1 << 16
# About this many arcs are processed between two checkpoints.
_ARCS_AT_ONCE = 1 << 20
# The most edges, labels and attribute values that `repr` writes out.
_MOST_ITEMS_IN_REPR = 400
_OR_ANY = "as_graph takes graphs of other kinds, with any labels"


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A simple undirected graph on the vertices 0 .. n-1, in memory linear in its edges.

    Build one with `as_graph`, `from_edges` or `from_matrix`. Methods take and return vertex
    numbers, not labels. Graphs are equal if their edges and labels are; loops do not count.

    Attributes:
        offsets: Where each vertex's neighbours start in `targets`, and where the last ones end.
        targets: The neighbours of v, in increasing order, are ``targets[offsets[v]:offsets[v+1]]``.
        labels: The caller's name for each vertex.
        attributes: For each attribute's name, a value or None for each vertex.
        loops: The vertices that had a loop in the input. Loops are not among the edges.
        nominal_loops: The vertices that only seemed to have a loop: on a matrix's diagonal, or as
            an edge list's way to write an isolated vertex.
        is_edges_only: Whether the input listed only edges, so isolated vertices may be missing.

    Example:
        >>> path = Graph.from_edges(3, [(0, 1), (1, 2)], labels=["a", "b", "c"])
        >>> path.order, path.size, path.labels_of(path.neighbours(1))
        (3, 2, ['a', 'c'])
    """

    offsets: NDArray[np.int64]
    targets: NDArray[np.int32]
    labels: Labels
    attributes: Attributes = field(default_factory=dict)
    loops: Vertices = ()
    nominal_loops: Vertices = ()
    is_edges_only: bool = False
    # A dense graph that was built from a matrix keeps that matrix, packed to one bit a cell.
    _packed: NDArray[np.uint8] | None = field(default=None, init=False)

    @classmethod
    def from_edges(cls, order: int, edges: ArrayLike, labels: Labels | None = None) -> Self:
        """Build a graph from pairs of vertex numbers. Directions and repeats are merged.

        Args:
            order: The number of vertices.
            edges: Pairs of numbers from 0 to `order` - 1. A pair (v, v) goes into `loops`.
            labels: A name for each vertex; by default its number.

        Example:
            >>> Graph.from_edges(3, [(0, 1), (1, 0), (2, 2)])
            Graph.from_edges(3, [(0, 1), (2, 2)])
        """
        require_order(order)
        try:
            pairs = np.asarray(edges, dtype=np.int64).reshape(-1, 2)
        except (TypeError, ValueError):
            raise InputError(f"from_edges takes a list of pairs of numbers; {_OR_ANY}") from None
        if isinstance(labels, range):  # A reader passes a range if a file only states a count.
            require_implied_order(order, len(pairs))
        if len(pairs) and not 0 <= pairs.min() <= pairs.max() < order:
            raise InputError(f"an edge has an end outside 0 .. {order - 1}")
        tails, heads = pairs[:, 0], pairs[:, 1]
        proper = tails != heads
        loops = () if proper.all() else tuple(np.unique(tails[~proper]).tolist())
        if order * order < _DENSE_CELLS_PER_EDGE * len(pairs):
            adjacent = np.zeros(order * order, dtype=np.bool_)
            adjacent[tails * order + heads] = True
            graph = cls.from_matrix(adjacent.reshape(order, order), labels)
            return graph.noting(loops=loops, nominal_loops=()) if loops else graph
        # One sort of (tail, head) packed in a word orders the rows and brings repeats together.
        arcs = np.concatenate([(tails << 32 | heads)[proper], (heads << 32 | tails)[proper]])
        arcs.sort()
        is_first = np.ones(len(arcs), dtype=np.bool_)
        is_first[1:] = arcs[1:] != arcs[:-1]
        arcs = arcs[is_first]
        degrees = np.bincount(arcs >> 32, minlength=order)
        graph = cls._from_rows(degrees, arcs.astype(np.int32), labels)
        return graph.noting(loops=loops) if loops else graph

    @classmethod
    def from_matrix(cls, matrix: ArrayLike, labels: Labels | None = None) -> Self:
        """Build a graph from an adjacency matrix.

        Args:
            matrix: A square matrix. A nonzero entry on either side of the diagonal is an edge, and
                one on the diagonal goes into `nominal_loops`.
            labels: A name for each vertex; by default its number.

        Example:
            >>> Graph.from_matrix([[0, 1], [0, 0]])
            Graph.from_edges(2, [(0, 1)])
        """
        adjacent = np.asarray(matrix, dtype=np.bool_)
        if adjacent.ndim != 2 or adjacent.shape[0] != adjacent.shape[1]:
            raise InputError(f"from_matrix takes a square matrix; {_OR_ANY}")
        adjacent = adjacent | adjacent.T
        diagonal = tuple(np.flatnonzero(adjacent.diagonal()).tolist())
        np.fill_diagonal(adjacent, False)
        order = len(adjacent)
        degrees, targets = np.empty(order, np.int64), np.empty(np.count_nonzero(adjacent), np.int32)
        step, end = _CELLS_AT_ONCE // (order + 1) + 1, 0
        columns = np.tile(np.arange(order, dtype=np.int32), min(step, order))
        for first in range(0, order, step):
            rows = adjacent[first : first + step]
            cells = np.flatnonzero(rows)
            degrees[first : first + step] = np.diff(
                cells.searchsorted(np.arange(len(rows) + 1) * order)
            )
            columns.take(cells, out=targets[end : end + len(cells)], mode="clip")
            end += len(cells)
        graph = cls._from_rows(degrees, targets, labels)
        if order * order < _DENSE_CELLS_PER_EDGE * len(targets):
            object.__setattr__(graph, "_packed", np.packbits(adjacent, axis=1))
        return graph.noting(nominal_loops=diagonal) if diagonal else graph

    @classmethod
    def _from_rows(
        cls, degrees: NDArray[Any], targets: NDArray[np.int32], labels: Labels | None
    ) -> Self:
        """Build a graph from its degrees and its sorted neighbour lists, laid end to end."""
        order = len(degrees)
        if labels is not None and len(labels) != order:
            raise InputError(
                f"{counted(len(labels), 'label')} given for {counted(order, 'vertex')}"
            )
        offsets = np.zeros(order + 1, dtype=np.int64)
        np.cumsum(degrees, out=offsets[1:])
        return cls(offsets, targets, range(order) if labels is None else labels)

    @property
    def order(self) -> int:
        """The number of vertices."""
        return len(self.offsets) - 1

    @property
    def size(self) -> int:
        """The number of edges."""
        return len(self.targets) // 2

    def degrees(self) -> NDArray[np.int64]:
        """Return the number of neighbours of each vertex.

        Example:
            >>> Graph.from_edges(3, [(0, 1), (1, 2)]).degrees().tolist()
            [1, 2, 1]
        """
        return self.offsets[1:] - self.offsets[:-1]

    def neighbours(self, vertex: int) -> NDArray[np.int32]:
        """Return the neighbours of `vertex` in increasing order, as a view of `targets`.

        Example:
            >>> Graph.from_edges(3, [(0, 1), (1, 2)]).neighbours(1).tolist()
            [0, 2]
        """
        return self.targets[self.offsets[vertex] : self.offsets[vertex + 1]]

    def neighbour_sets(self) -> dict[int, frozenset[int]]:
        """Return a mapping from each vertex to the set of its neighbours.

        Example:
            >>> Graph.from_edges(2, [(0, 1)]).neighbour_sets()
            {0: frozenset({1}), 1: frozenset({0})}
        """
        return {v: frozenset(self.neighbours(v).tolist()) for v in in_steps(self.order, 128)}

    def edges(self) -> NDArray[np.int32]:
        """Return each edge once, as a row (u, v) with u < v, in increasing order.

        Example:
            >>> Graph.from_edges(3, [(2, 1), (1, 0)]).edges().tolist()
            [[0, 1], [1, 2]]
        """
        tails = np.repeat(np.arange(self.order, dtype=np.int32), self.degrees())
        forward = tails < self.targets
        return np.column_stack([tails[forward], self.targets[forward]])

    def arcs_in_slices(self) -> Iterator[tuple[NDArray[np.int64], NDArray[np.int32]]]:
        """Yield arrays of the tails and heads of all arcs, in batches with checkpoints between.

        Each edge is two arcs, one in each direction.
        """
        degrees = self.degrees()
        for rows in in_slices(
            self.order, _ARCS_AT_ONCE * self.order // (len(self.targets) + 1) + 1
        ):
            heads = self.targets[self.offsets[rows.start] : self.offsets[rows.stop]]
            yield np.arange(rows.start, rows.stop).repeat(degrees[rows]), heads

    def edges_with_loops(self, loops: Sequence[int]) -> NDArray[np.int32]:
        """Return `edges`, followed by a row (v, v) for each vertex in `loops`."""
        return np.vstack([self.edges(), np.array(loops, np.int32).repeat(2).reshape(-1, 2)])

    def matrix(self) -> NDArray[np.bool_]:
        """Return a new boolean adjacency matrix, whose diagonal is false.

        Raises:
            InputError: The graph has more than `limits.MAX_DENSE_VERTICES` vertices.

        Example:
            >>> Graph.from_edges(2, [(0, 1)]).matrix().tolist()
            [[False, True], [True, False]]
        """
        require_dense_order(self.order, "an adjacency matrix")
        if self._packed is not None:
            return np.unpackbits(self._packed, axis=1, count=self.order).view(np.bool_)
        adjacent = np.zeros((self.order, self.order), dtype=np.bool_)
        for tails, heads in self.arcs_in_slices():
            adjacent.reshape(-1)[tails * self.order + heads] = True
        return adjacent

    def induced(self, vertices: Iterable[int]) -> "Graph":
        """Return the subgraph on some vertices, which keep their labels, attributes and loops.

        Args:
            vertices: Vertex numbers, in the order in which the subgraph is to number them.

        Example:
            >>> Graph.from_edges(3, [(0, 1), (1, 2)]).induced([2, 1])
            Graph.from_edges(2, [(0, 1)], labels=[2, 1])
        """
        kept = list(vertices)
        renumbered = np.full(self.order, -1)
        try:
            renumbered[kept] = np.arange(len(kept))
        except IndexError:
            raise InputError(
                f"induced takes vertex numbers below {self.order:,}, not labels"
            ) from None
        edges = renumbered[self.edges()]
        part = Graph.from_edges(len(kept), edges[(edges >= 0).all(axis=1)], self.labels_of(kept))
        if self.loops or self.nominal_loops:
            loops, nominal = (
                tuple(sorted(v for v in renumbered[list(old)].tolist() if v >= 0))
                for old in (self.loops, self.nominal_loops)
            )
            part = part.noting(loops=loops, nominal_loops=nominal)
        return part.having({key: [row[v] for v in kept] for key, row in self.attributes.items()})

    def part(self, vertices: NDArray[Any]) -> "Graph":
        """Return the subgraph on the sorted array `vertices`, without labels, attributes or loops.

        Unlike `induced`, this takes time that depends only on the edges at those vertices.
        """
        starts = self.offsets[vertices]
        degrees = self.offsets[vertices + 1] - starts
        ends = np.concatenate([[0], degrees.cumsum()])
        heads = self.targets[np.arange(ends[-1]) + (starts - ends[:-1]).repeat(degrees)]
        if len(heads) > self.order // 16:  # Then a table of all vertices is faster than a search.
            table = np.zeros(self.order, np.int32)
            table[vertices] = np.arange(len(vertices))
            places = table[heads]
        else:
            places = vertices.searchsorted(heads).clip(max=max(len(vertices) - 1, 0))
        is_inside = vertices[places] == heads
        offsets = np.concatenate([[0], is_inside.cumsum()])[ends]
        return Graph(offsets, places[is_inside].astype(np.int32), range(len(vertices)))

    def with_isolated(self, labels: Labels) -> Self:
        """Return a copy with a further isolated vertex, numbered last, for each of the `labels`."""
        require_order(self.order + len(labels))
        return replace(
            self,
            offsets=np.pad(self.offsets, (0, len(labels)), mode="edge"),
            labels=[*self.labels, *labels],
            attributes={key: [*row, *[None] * len(labels)] for key, row in self.attributes.items()},
        )

    def having(self, attributes: Attributes) -> Self:
        """Return a copy that has these vertex `attributes` instead, or this graph if none is given.

        Example:
            >>> Graph.from_edges(2, [(0, 1)]).having({"weight": [5, 7]}).attributes
            {'weight': [5, 7]}
        """
        return self.noting(attributes=attributes) if attributes else self

    def noting(self, **fields: Any) -> Self:
        """Return a copy with the same edges and other `fields`, such as `labels` or `loops`."""
        graph = replace(self, **fields)
        object.__setattr__(graph, "_packed", self._packed)
        return graph

    def as_matrix_entries(self) -> Self:
        """Return the graph with its loops made nominal, for edges that were a matrix's entries."""
        return self.noting(loops=(), nominal_loops=self.loops) if self.loops else self

    def as_edge_list(self) -> Self:
        """Return the graph marked as `is_edges_only`, with loops on isolated vertices made nominal.

        In a file of edges alone, a loop is the only way to write an isolated vertex.
        """
        lone = {v for v in self.loops if not len(self.neighbours(v))}
        loops = tuple(v for v in self.loops if v not in lone)
        return self.noting(loops=loops, nominal_loops=tuple(sorted(lone)), is_edges_only=True)

    def labels_of(self, vertices: Iterable[int]) -> list[Hashable]:
        """Return the label of each of the `vertices`.

        Example:
            >>> Graph.from_edges(2, [(0, 1)], labels=["a", "b"]).labels_of([1])
            ['b']
        """
        return [self.labels[vertex] for vertex in vertices]

    def numbering(self) -> dict[Hashable, int]:
        """Return a mapping from each label to its vertex number.

        Example:
            >>> Graph.from_edges(2, [(0, 1)], labels=["a", "b"]).numbering()
            {'a': 0, 'b': 1}
        """
        return {label: vertex for vertex, label in enumerate(self.labels)}

    def to_networkx(self) -> Any:
        """Return a `networkx.Graph` whose nodes are the labels, without attributes or loops.

        Example:
            >>> list(Graph.from_edges(2, [(0, 1)], labels=["a", "b"]).to_networkx().edges)
            [('a', 'b')]
        """
        import networkx

        graph = networkx.Graph()
        graph.add_nodes_from(self.labels)
        graph.add_edges_from(self.labels_of(edge) for edge in self.edges().tolist())
        return graph

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Graph)
            and np.array_equal(self.offsets, other.offsets)
            and np.array_equal(self.targets, other.targets)
            and list(self.labels) == list(other.labels)
        )

    def __hash__(self) -> int:
        return hash((self.order, self.targets.tobytes()))

    def _repr_pretty_(self, printer: Any, _is_cycle: bool) -> None:
        """Show the `repr` in hypothesis and IPython, which would otherwise show the arrays."""
        printer.text(repr(self))

    def __repr__(self) -> str:
        """Return code that builds the graph, or only its sizes if the code would fill a screen."""
        is_numbered = self.labels == range(self.order)
        listed = self.order * ((not is_numbered) + len(self.attributes))
        if self.size + len(self.loops) + listed > _MOST_ITEMS_IN_REPR:
            return f"<Graph: {counted(self.order, 'vertex')}, {counted(self.size, 'edge')}>"
        edges = list(map(tuple, self.edges_with_loops(self.loops).tolist()))
        is_numbered = is_numbered or repr(list(self.labels)) == repr(list(range(self.order)))
        labels = "" if is_numbered else f", labels={list(self.labels)!r}"
        rows = {key: np.array(row, object).tolist() for key, row in self.attributes.items()}
        return f"Graph.from_edges({self.order}, {edges}{labels})" + f".having({rows})" * bool(rows)
