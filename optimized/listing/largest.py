"""The maximal cliques, from the largest down."""

from collections.abc import Iterator

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized.listing.request import Batch, Settings, Sizes
from cliquebound.optimized.listing.solver import clique_batches


def descending_batches(graph: Graph, settings: Settings, monitor: Monitor) -> Iterator[Batch]:
    size = 0
    for batch in clique_batches(graph, Sizes(maximum=True), settings, monitor):
        size = batch.shape[1] - 1
        yield batch
    # Sizes that no clique has are skipped in spans that double.
    span = 1
    while size > 0:
        batches = clique_batches(graph, Sizes(max(size - span + 1, 1), size), settings, monitor)
        if (first := next(batches, None)) is None:
            size, span = size - span, 2 * span
        elif span > 1:
            span = 1
        else:
            yield first
            yield from batches
            size -= 1
