"""One graph in each representation that its invariants are computed from, and their time limit."""

import math
import time
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.graphs.system.lazy import cached_property
from cliquebound.optimized.engine.integer_sets import rows_of
from cliquebound.properties.invariants.errors import TooLarge, Undecided, Undefined

Matrix = NDArray[np.bool_]

# The most vertices for which an adjacency matrix is built.
LARGEST_MATRIX = 4096
# The most vertices for a computation that takes cubic time and cannot be stopped, such as that of
# the eigenvalues.
LARGEST_CUBIC = 1024
# The most edges for which lists of neighbours are built.
_MOST_LISTED_EDGES = 5_000_000
# The most vertices and edges together for which a networkx graph is built.
_MOST_NETWORKX_ITEMS = 200_000


class Forms:
    """The representations of one graph, made from a `Graph` or an adjacency matrix.

    Each other form is built on first use, and raises `TooLarge` beyond its limit. Each invariant
    may take `time_limit` seconds. If `is_quick`, a hard invariant gets only a small fixed number of
    steps, and raises `Undecided` with its bounds if those are not enough.
    """

    # The `Batch` of graphs that are solved together with this one, and this one's index in it.
    batch: Any = None
    place = 0
    # When the invariant under way must end, by `time.perf_counter`.
    deadline = math.inf

    def __init__(
        self, graph: Graph | Matrix, time_limit: float | None = None, is_quick: bool = False
    ) -> None:
        self.time_limit, self.is_quick = time_limit, is_quick
        self.has_graph = isinstance(graph, Graph)
        if isinstance(graph, Graph):
            self.order = graph.order
            vars(self)["graph"] = graph
        else:
            self.order = len(graph)
            vars(self)["matrix"] = graph

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            """`Invariants` adds an attribute for each row of the table."""

    @cached_property
    def graph(self) -> Graph:
        return Graph.from_matrix(self.matrix)

    @cached_property
    def matrix(self) -> Matrix:
        self.require_order(LARGEST_MATRIX)
        return self.graph.matrix()

    @cached_property
    def integer_matrix(self) -> NDArray[np.int64]:
        """The adjacency matrix as integers, for linear algebra."""
        self.require_order(LARGEST_CUBIC)
        return self.matrix.astype(np.int64)

    @cached_property
    def rows(self) -> list[int]:
        """The neighbours of each vertex, as the bits of an integer."""
        return rows_of(self.matrix)

    @cached_property
    def degree_of(self) -> list[int]:
        degrees = self.graph.degrees() if self.has_graph else self.matrix.sum(axis=1)
        return list(degrees.tolist())

    @cached_property
    def neighbours_of(self) -> list[list[int]]:
        if sum(self.degree_of) > 2 * _MOST_LISTED_EDGES:
            raise TooLarge(f"more than {_MOST_LISTED_EDGES:,} edges")
        heads = (self.graph.targets if self.has_graph else self.matrix.nonzero()[1]).tolist()
        end = 0
        return [heads[end : (end := end + degree)] for degree in self.degree_of]

    @cached_property
    def edges(self) -> list[tuple[int, int]]:
        return [(u, v) for u, near in enumerate(self.neighbours_of) for v in near if u < v]

    @cached_property
    def networkx(self) -> Any:
        import networkx

        if self.order + sum(self.degree_of) // 2 > _MOST_NETWORKX_ITEMS:
            raise TooLarge(f"more than {_MOST_NETWORKX_ITEMS:,} vertices and edges")
        graph = networkx.empty_graph(self.order)
        graph.add_edges_from(self.edges)
        return graph

    @cached_property
    def distances(self) -> NDArray[np.int16]:
        """The distance matrix, by Floyd and Warshall. With no path, an entry is the order."""
        self.require_order(LARGEST_CUBIC)
        lengths = np.where(self.matrix, 1, self.order).astype(np.int16)
        np.fill_diagonal(lengths, 0)
        for row in lengths:
            np.minimum(lengths, row[:, None] + row, out=lengths)
        return lengths

    @cached_property
    def finite_distances(self) -> NDArray[np.int16]:
        """The distance matrix, which is `Undefined` unless the graph is connected."""
        if not self.connected:
            raise Undefined
        return self.distances

    @cached_property
    def distance_rows(self) -> list[list[int]]:
        return list(self.distances.tolist())

    def require_order(self, most: int) -> None:
        """Raise `TooLarge` if the graph has more than `most` vertices."""
        if self.order > most:
            raise TooLarge(f"more than {most:,} vertices")

    def seconds_left(self) -> float | None:
        """The time that is left for the invariant under way, or None if there is no limit."""
        return None if self.deadline == math.inf else max(self.deadline - time.perf_counter(), 0)

    def check_time(self) -> float | None:
        """Pass a checkpoint, and return `seconds_left`. Raise `Undecided` if the time is up."""
        checkpoint()
        if (seconds := self.seconds_left()) == 0:
            raise Undecided
        return seconds
