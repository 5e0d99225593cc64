"""Listing all the cliques of greatest weight, with the weights compared exactly."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import reduce

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.graphs.weighting.scaling import scaled
from cliquebound.graphs.weighting.weights import Weights
from cliquebound.optimized.listing.guided import guided_slices
from cliquebound.optimized.listing.of_size import batches_of_size
from cliquebound.optimized.listing.oracle import Oracle
from cliquebound.optimized.listing.pool import searched_slices
from cliquebound.optimized.listing.race import TimeSlice, raced_batches
from cliquebound.optimized.listing.request import Batch, Settings, Sizes, with_vertices
from cliquebound.optimized.listing.solver import clique_batches


def heaviest_batches(
    graph: Graph, weights: Weights, settings: Settings, monitor: Monitor
) -> Iterator[Batch]:
    """Yield each clique of greatest weight once, in batches.

    A vertex of weight 0 may be taken or left. If no weight is positive, the empty clique counts.
    """
    positive, zero = np.flatnonzero(weights.values > 0), np.flatnonzero(weights.values == 0)
    for batch in _positive_batches(graph.part(positive), weights.on(positive), settings, monitor):
        yield (cliques := positive[batch].astype(np.int32))
        for clique in cliques if len(zero) else ():
            monitor.check()
            free = reduce(np.intersect1d, map(graph.neighbours, clique), zero)
            for more in _every_clique(graph.part(free), settings, monitor):
                yield with_vertices(free[more], clique)


def _every_clique(graph: Graph, settings: Settings, monitor: Monitor) -> Iterator[Batch]:
    """Yield all the cliques that are not empty, by increasing size."""
    for size in range(1, graph.order + 1):
        batches = batches_of_size(graph, size, settings, monitor)
        if (first := next(batches, None)) is None:
            return
        yield first
        yield from batches


def _positive_batches(
    graph: Graph, weights: Weights, settings: Settings, monitor: Monitor
) -> Iterator[Batch]:
    """Yield the heaviest cliques of a graph whose weights are all positive."""
    if not graph.order:
        yield np.empty((1, 0), np.int32)
        return
    if (weights.values == weights.values[0]).all():
        yield from clique_batches(graph, Sizes(maximum=True), settings, monitor)
        return
    scaling = scaled(graph, weights, independent=False)
    integers, oracle = scaling.integers, Oracle(graph, settings, monitor, scaling.integers)
    witness = oracle.best()
    least = math.ceil(Fraction(weights.total_of(witness)) / scaling.step)
    fewest = int(np.sort(integers)[::-1].cumsum().searchsorted(least)) + 1

    def heavy_batches() -> Iterator[Batch]:
        searched = (
            TimeSlice([batch[integers[batch].sum(axis=1) >= least] for batch in batches], ticks)
            for batches, ticks in searched_slices(graph, Sizes(fewest), settings, monitor)
        )
        return raced_batches(
            guided_slices(graph, oracle, monitor, least, witness=witness), searched, monitor
        )

    if scaling.is_exact:
        yield from heavy_batches()
        return
    # Rounding up lets in cliques that are a little too light, so one pass finds the exact optimum.
    optimum = max(weights.total_of(clique) for batch in heavy_batches() for clique in batch)
    for batch in heavy_batches():
        if len(best := batch[[weights.total_of(clique) == optimum for clique in batch]]):
            yield best
