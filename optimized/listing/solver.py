"""The entry points for listing and counting maximal cliques.

The easy parts of a join are listed in advance, as tables. The rest goes to the Bron-Kerbosch
kernel, which on a dense graph may race the guided search.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, reduce

import numpy as np

from cliquebound.graphs import Graph, Progress
from cliquebound.graphs.monitoring.monitor import Monitor, TimeUp
from cliquebound.optimized.listing.guided import guided_slices
from cliquebound.optimized.listing.joins import (
    Parts,
    convolved,
    is_dense,
    joined,
    parts_of,
    subgraph,
)
from cliquebound.optimized.listing.oracle import Oracle
from cliquebound.optimized.listing.pool import searched_counts, searched_slices
from cliquebound.optimized.listing.race import TimeSlice, raced_batches, raced_counts
from cliquebound.optimized.listing.request import Batch, Settings, Sizes
from cliquebound.optimized.search.options import is_on
from cliquebound.optimized.solver import auto


def clique_batches(
    graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor
) -> Iterator[Batch]:
    """Yield each maximal clique of the wanted `sizes` once, as an increasing row of a batch."""
    if not graph.order:
        return
    tables, hard = _parts(graph, sizes, settings, monitor)
    if not hard:
        yield from joined([np.empty((1, 0), np.int32)], tables, sizes)
        return
    members = np.sort(np.concatenate(hard))
    rest = subgraph(graph, members)
    own = sizes.less(sum(map(min, tables)), sum(map(max, tables)))
    search = _maximum_batches if sizes.maximum else _hard_batches
    batches = search(rest, own, settings, monitor)
    yield from joined((members[batch] for batch in batches), tables, sizes) if tables else batches


def clique_counts(
    graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor
) -> Iterator[int]:
    """Yield numbers whose sum is the number of maximal cliques of the wanted `sizes`.

    Each counts cliques that are known to exist, so a partial sum is a lower bound.
    """
    if not graph.order:
        return
    tables, hard = _parts(graph, sizes, settings, monitor)
    counted = ({size: len(rows) for size, rows in table.items()} for table in tables)
    known = reduce(convolved, counted, Counter({0: 1}))

    @cache
    def completions(size: int) -> int:
        return sum(n for more, n in known.items() if sizes.least <= size + more <= sizes.most)

    if not hard:
        yield completions(0)
        return
    graphs = [subgraph(graph, members) for members in sorted(hard, key=len)]
    largest = [part.order for part in graphs]
    if sizes.maximum or (len(graphs) > 1 and sizes.least > len(graphs)):
        largest = [len(_maximum_clique(part, settings, monitor)) for part in graphs]
    for index, part in enumerate(graphs):
        later = largest[index + 1 :]
        own = sizes.less(min(known) + len(later), max(known) + sum(later))
        if sizes.maximum:
            own = own._replace(least=max(own.least, largest[index]))
        found: Counter[int] = Counter()
        for counts in _hard_counts(part, own, settings, monitor):
            found.update(counts)
            if not later:
                yield sum(count * completions(size) for size, count in counts.items())
        if not found:
            return
        known = convolved(known, found)


def _parts(graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor) -> Parts:
    """Split a join. With `sizes.maximum`, each table keeps only its largest cliques."""
    tables, hard = parts_of(graph, settings, monitor)
    if sizes.maximum:
        tables = [{max(table): table[max(table)]} for table in tables]
    return Parts(tables, hard)


def _is_guided(graph: Graph, sizes: Sizes, settings: Settings) -> bool:
    """Whether the guided search races the kernel.

    On a sparse graph it does not, because the default solver has little to add to cores and
    colouring there.
    """
    return (
        is_on(settings.guiding, sizes.least > 2 and is_dense(graph)) and sizes.least <= sizes.most
    )


def _guided(
    graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor
) -> Iterator[TimeSlice]:
    return guided_slices(graph, Oracle(graph, settings, monitor), monitor, sizes.least, sizes.most)


def _hard_batches(
    graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor
) -> Iterator[Batch]:
    """Yield the wanted cliques of a graph that is too hard for the fast path."""
    slices = searched_slices(graph, sizes, settings, monitor)
    if _is_guided(graph, sizes, settings):
        return raced_batches(slices, _guided(graph, sizes, settings, monitor), monitor)
    return (batch for time_slice in slices for batch in time_slice.batches)


def _hard_counts(
    graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor
) -> Iterator[dict[int, int]]:
    """Yield increments of the counts by size, for a graph that is too hard for the fast path."""
    increments = searched_counts(graph, sizes, settings, monitor)
    if _is_guided(graph, sizes, settings):
        return raced_counts(increments, _guided(graph, sizes, settings, monitor), monitor)
    return increments


def _maximum_batches(
    graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor
) -> Iterator[Batch]:
    """Yield the maximum cliques, if their size is wanted.

    The default solver's clique comes first, because the listing may take long to find any.
    """
    first = np.array([_maximum_clique(graph, settings, monitor)], np.int32)
    if not sizes.least <= first.size <= sizes.most:
        return
    yield first
    for batch in _hard_batches(graph, sizes._replace(least=first.size), settings, monitor):
        if len(others := batch[(batch != first).any(axis=1)]):
            yield others


def _maximum_clique(graph: Graph, settings: Settings, monitor: Monitor) -> list[object]:
    """Return the default solver's clique, and charge its time and nodes to `monitor`."""
    seconds, nodes = monitor.seconds, monitor.nodes

    def follow(progress: Progress) -> None:
        # The solver's clock leaves compiling out.
        monitor.leave_out(monitor.seconds - seconds - progress.seconds)
        monitor.nodes = nodes + progress.nodes
        monitor.check()

    numbered = replace(graph, labels=range(graph.order))
    result = auto(numbered, progress=follow, threads=settings.threads)
    if not result.optimal:
        raise TimeUp
    follow(Progress(result.size, result.size, result.nodes, result.seconds))
    return list(result.clique)


def descending_batches(graph: Graph, settings: Settings, monitor: Monitor) -> Iterator[Batch]:
    """Yield all the maximal cliques, by decreasing size."""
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
