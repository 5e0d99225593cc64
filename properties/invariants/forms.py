"""One graph in each of the forms that its invariants are computed from, and its time limit."""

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

LARGEST_MATRIX = 4096
# For whatever takes cubic time and cannot be stopped, such as eigenvalues.
LARGEST_CUBIC = 1024
_MOST_LISTED_EDGES = 5_000_000
_MOST_NETWORKX_ITEMS = 200_000


class Forms:
    """It is made from a `Graph` or an adjacency matrix. Each other form is built on first use.

    Each invariant may take `time_limit` seconds. One that `is_quick` gets a small fixed budget of
    steps, and gives bounds if that is not enough.
    """

    # The matrices of some graphs of one order, among which this one has the `place`.
    batch: Any = None
    place = 0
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
        """For linear algebra."""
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
        """By Floyd and Warshall. Where there is no path, the entry is the number of vertices."""
        self.require_order(LARGEST_CUBIC)
        lengths = np.where(self.matrix, 1, self.order).astype(np.int16)
        np.fill_diagonal(lengths, 0)
        for row in lengths:
            np.minimum(lengths, row[:, None] + row, out=lengths)
        return lengths

    @cached_property
    def finite_distances(self) -> NDArray[np.int16]:
        if not self.connected:
            raise Undefined
        return self.distances

    @cached_property
    def distance_rows(self) -> list[list[int]]:
        return list(self.distances.tolist())

    def require_order(self, most: int) -> None:
        if self.order > most:
            raise TooLarge(f"more than {most:,} vertices")

    def seconds_left(self) -> float | None:
        """The time that is left for the invariant under way, or None if there is no limit."""
        return None if self.deadline == math.inf else max(self.deadline - time.perf_counter(), 0)

    def check_time(self) -> float | None:
        """A checkpoint. Raise `Undecided` if the time is up, and else return `seconds_left`."""
        checkpoint()
        if (seconds := self.seconds_left()) == 0:
            raise Undecided
        return seconds
