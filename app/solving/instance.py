"""The instance of a problem: the plain graph and integer weights that a solver or checker gets."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.graph import Vertices
from cliquebound.graphs.weighting.exact import Exact
from cliquebound.graphs.weighting.weights import TOTAL_BITS, Weights

if TYPE_CHECKING:
    from cliquebound.graphs.weighting.scaling import Scaling

Numbers = NDArray[np.int64]


@dataclass(frozen=True)
class Instance:
    """A problem without the vertices that are already decided, and with integer weights.

    Vertex v of `graph` is vertex `kept[v]` of the caller's. `scaling` is None without weights.
    Every answer also holds the caller's vertices `taken`, which are worth `gain`. No answer that
    holds another vertex which is left out weighs more than `others`.
    """

    graph: Graph
    kept: Numbers
    scaling: "Scaling | None"
    others: Exact = 0
    taken: Vertices = ()
    gain: Exact = 0

    @classmethod
    def of(cls, graph: Graph, weights: Weights | None, independent: bool, omit: Vertices) -> Self:
        """The instance on all vertices but those to `omit`."""
        kept = np.arange(graph.order)
        if omit:
            kept = np.delete(kept, omit)
            graph, weights = graph.induced(kept.tolist()), weights and weights.on(kept)
        if not weights:
            return cls(graph, kept, None)
        from cliquebound.graphs.weighting.scaling import scaled

        return cls(graph, kept, scaled(graph, weights, independent))

    @property
    def integer_weights(self) -> Numbers | None:
        return self.scaling.integers if self.scaling else None

    def value_of(self, vertices: Sequence[int]) -> int:
        """The *value* of these vertices: their total integer weight, or their number."""
        return int(self.scaling.integers[list(vertices)].sum()) if self.scaling else len(vertices)

    def at_most(self, value: int) -> Exact:
        """Translate an upper bound on the value into one in the caller's weights."""
        return self.gain + (
            max(self.scaling.at_most(value), self.others) if self.scaling else value
        )

    def at_least(self, value: int, size: int) -> Exact:
        """The least that a set of this value and size is worth in the caller's weights."""
        return self.gain + (self.scaling.at_least(value, size) if self.scaling else value)

    def largest_within(self, amount: Exact) -> int:
        """The largest value that is sure to be worth no more than `amount`, or 0."""
        step, excess = (self.scaling.step, self.scaling.excess) if self.scaling else (1, 0)
        return min(max((amount - self.gain - excess) // step, 0), 1 << TOTAL_BITS)

    def improved(self, found: Sequence[object]) -> Numbers:
        """A solver's answer as an array. With weights, the `scaling` mends it for rounding."""
        vertices = np.array(found, np.int64)
        return self.scaling.improved(self.graph, vertices) if self.scaling else vertices

    def outside(self, vertices: Sequence[int] | Numbers) -> list[int]:
        """Translate vertices of this graph to the caller's numbers, and add those `taken`."""
        numbers: list[int] = self.kept[np.asarray(vertices, np.int64)].tolist()
        return [*numbers, *self.taken]

    def inside(self, vertices: Sequence[int]) -> list[int]:
        """Translate the caller's vertex numbers to this graph's, and drop those `taken`."""
        taken = set(self.taken)
        free = np.array([vertex for vertex in vertices if vertex not in taken], np.int64)
        numbers: list[int] = self.kept.searchsorted(free).tolist()
        return numbers


def compatible_with(graph: Graph, required: list[int], independent: bool) -> Numbers:
    """The other vertices that may share a clique, or an independent set, with the required ones."""
    is_compatible = np.ones(graph.order, np.bool_)
    for vertex in required:
        fits = np.full(graph.order, independent)
        fits[graph.neighbours(vertex)], fits[vertex] = not independent, True
        if not fits[required].all():
            pair = graph.labels_of([vertex, required[int(fits[required].argmin())]])
            fault = (
                "adjacent, so no independent set" if independent else "not adjacent, so no clique"
            )
            raise InputError(f"{' and '.join(map(quoted, pair))} are {fault} contains both")
        is_compatible &= fits
    is_compatible[required] = False
    return np.flatnonzero(is_compatible)
