"""Running the Bron-Kerbosch kernel on several threads.

The search runs in rounds, in each of which every thread does one slice of work. Nothing runs
between two rounds, so a listing that is left unfinished costs nothing.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.threads import side_by_side
from cliquebound.optimized.listing.bron_kerbosch import (
    FINISHED,
    NODES,
    PAUSED,
    ROOT,
    WORK,
    Search,
    advance,
    new_search,
)
from cliquebound.optimized.listing.degeneracy_order import ranked
from cliquebound.optimized.listing.race import TimeSlice
from cliquebound.optimized.listing.request import Settings, Sizes


def searched_slices(
    graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor
) -> Iterator[TimeSlice]:
    """Yield the maximal cliques of the wanted `sizes` that each slice of work finds."""
    for search in _slices(graph, sizes, settings, monitor, stores=True):
        batches = []
        for size, count in _take_counts(search).items():
            start = size * search.buffer_size
            batches.append(
                np.sort(search.buffers[start : start + count * size].reshape(count, size))
            )
        yield TimeSlice(batches, tuning.LISTING_SLICE_TICKS)


def searched_counts(
    graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor
) -> Iterator[dict[int, int]]:
    """Yield, for each slice of work, how many more cliques of each size it has found."""
    return map(_take_counts, _slices(graph, sizes, settings, monitor, stores=False))


def prepare_listing(width: int) -> None:
    """Compile the kernels for sets of this width."""
    graph = ranked(Graph.from_edges(1, []), checkpoint)
    advance(new_search(graph, Sizes(), Settings(), False, width), 1, 0)


def _take_counts(search: Search) -> dict[int, int]:
    """Return the search's counts by size and reset them, which also frees its output buffers."""
    (sizes,) = search.counts.nonzero()
    counts = dict(zip(sizes.tolist(), search.counts[sizes].tolist(), strict=True))
    search.counts[sizes] = 0
    return counts


def _slices(
    graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor, stores: bool
) -> Iterator[Search]:
    """Yield each thread's search after each of its slices. The caller must take its counts."""
    if sizes.least > sizes.most:
        return
    new = partial(new_search, ranked(graph, monitor.check), sizes, settings, stores)
    workers = [new()]
    roots = workers[0].roots
    stride = min(roots, 1 if settings.threads == 1 else tuning.LISTING_STRIDE)
    work = partial(_work, first_roots=iter(range(roots - 1, roots - 1 - stride, -1)), stride=stride)
    helpers_to_make, is_busy = min(settings.threads, stride) - 1, False
    while workers:
        monitor.check()
        if is_busy:
            workers += [new() for _ in range(helpers_to_make)]
            helpers_to_make = 0
        # If the output buffers fill within a slice, the caller is the bottleneck: use one thread.
        active = workers[: None if is_busy else 1]
        statuses = side_by_side([partial(work, search) for search in active])
        is_busy = PAUSED in statuses
        for search, status in zip(active, statuses, strict=True):
            monitor.nodes += int(search.cursor[NODES])
            yield search
            if status == FINISHED:
                workers.remove(search)


def _work(search: Search, first_roots: Iterator[int], stride: int) -> int:
    """Run one slice of `search`, and return its status.

    The search takes every `stride`-th root. When it runs out, it goes on from the next of the
    `first_roots`, which all threads draw from.
    """
    search.cursor[WORK] = search.cursor[NODES] = 0
    while (status := advance(search, stride, tuning.LISTING_SLICE)) == FINISHED:
        if (root := next(first_roots, None)) is None:
            break
        search.cursor[ROOT] = root
    return status
