"""`Problem`: what the caller asks about a graph, and what a set of vertices is worth in it."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from cliquebound.graphs import Graph, GraphLike, as_graph
from cliquebound.graphs.graph import Vertices
from cliquebound.graphs.loops import counted_loops
from cliquebound.graphs.results.result import Amount, are_within
from cliquebound.graphs.system.lazy import cached_property
from cliquebound.graphs.weighting.exact import Exact
from cliquebound.graphs.weighting.weights import WeightLike, Weights, weighted
from cliquebound.solving.instance import Instance, compatible_with


class Valuation(NamedTuple):
    """An answer's size or weight, with bounds on the optimum, as they are reported.

    The bounds are rounded outward, and `gap` is the exact distance between them.
    """

    value: Amount
    lower: Amount
    upper: Amount
    gap: Exact

    def are_within(self, tolerance: float) -> bool:
        return are_within(self.lower, self.upper, tolerance, self.value)


@dataclass(frozen=True)
class Problem:
    """A graph, any weights, and the kind of set to find: a clique, unless `independent`.

    A `cover` is found as the vertices outside an independent set, so it is `independent` too.
    `loops` has the vertices whose loops count, and `required` those that the answer must hold.
    """

    graph: Graph
    weights: Weights | None = None
    independent: bool = False
    cover: bool = False
    loops: Vertices = ()
    required: Vertices = ()

    @classmethod
    def of(
        cls,
        source: GraphLike,
        format: str | None = None,
        weight: WeightLike | None = None,
        loops: bool | None = None,
        *,
        independent: bool = False,
        cover: bool = False,
    ) -> Self:
        """The problem that these arguments of a public function pose."""
        graph, weights = as_graph(source, format, weighted=weight is not None), None
        if weight is not None:
            graph, weights = weighted(graph, weight)
        return cls(graph, weights, independent, cover, counted_loops(graph, loops, cover))

    @property
    def noun(self) -> str:
        return "vertex cover" if self.cover else "independent set" if self.independent else "clique"

    @property
    def best(self) -> str:
        """The name of an optimal answer, such as "minimum vertex cover"."""
        return f"{'minimum' if self.cover else 'maximum'} {self.noun}"

    @cached_property
    def instance(self) -> Instance:
        """What is left for a solver, once loops and required vertices are taken into account."""
        if not self.required:
            return Instance.of(self.graph, self.weights, self.independent, self.loops)
        taken = () if self.cover else self.required
        is_out = np.ones(self.graph.order, np.bool_)
        is_out[compatible_with(self.graph, list(taken), self.independent)] = False
        is_out[[*self.loops, *self.required]] = True
        omitted = tuple(np.flatnonzero(is_out).tolist())
        instance = Instance.of(self.graph, self.weights, self.independent, omitted)
        return replace(instance, taken=taken, gain=self.value_of(list(taken)))

    def opposite_if_cover(self, vertices: list[int]) -> list[int]:
        """Turn a cover into its independent set, or back. Other answers stay as they are."""
        if self.cover:
            vertices = np.delete(np.arange(self.graph.order), vertices).tolist()
        return vertices

    def value_of(self, vertices: list[int]) -> Exact:
        return self.weights.total_of(vertices) if self.weights else len(vertices)

    def valuation(self, value: Exact, most: Exact) -> Valuation:
        """The answer's `Valuation`, from the exact `value` of its clique or independent set.

        No clique or independent set is worth more than `most`.
        """
        weights, gap = self.weights, most - value
        if self.cover:
            value = (weights.total if weights else self.graph.order) - value
        lower, upper = (value - gap, value) if self.cover else (value, value + gap)
        if weights is None:
            return Valuation(value, lower, upper, gap)
        least, greatest = weights.at_least(lower), weights.at_most(upper)
        gap = int(greatest - least) if weights.are_integers else gap
        return Valuation(weights.nearest(value), least, greatest, gap)
