"""Running the search in rounds, in each of which every thread does one slice of work.

Nothing runs between two rounds, so a listing that is left unfinished costs nothing.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.threads import side_by_side
from cliquebound.optimized.listing.race import Turn
from cliquebound.optimized.listing.ranking import ranked
from cliquebound.optimized.listing.request import Settings, Sizes
from cliquebound.optimized.listing.search import FINISHED, SPENT, advance
from cliquebound.optimized.listing.state import NODES, ROOT, WORK, Search, new_search


def searched_turns(
    graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor
) -> Iterator[Turn]:
    for search in _slices(graph, sizes, settings, monitor, stores=True):
        batches = []
        for size, count in _take_tally(search).items():
            start = size * search.shelf
            batches.append(
                np.sort(search.shelves[start : start + count * size].reshape(count, size))
            )
        yield Turn(batches, tuning.LISTING_SLICE_TICKS)


def searched_counts(
    graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor
) -> Iterator[dict[int, int]]:
    """Again and again, how many more cliques of each size have been found."""
    return map(_take_tally, _slices(graph, sizes, settings, monitor, stores=False))


def prepare_listing(width: int) -> None:
    """Compile the kernels for sets of this width."""
    graph = ranked(Graph.from_edges(1, []), checkpoint)
    advance(new_search(graph, Sizes(), Settings(), False, width), 1, 0)


def _take_tally(search: Search) -> dict[int, int]:
    (sizes,) = search.tally.nonzero()
    tally = dict(zip(sizes.tolist(), search.tally[sizes].tolist(), strict=True))
    search.tally[sizes] = 0
    return tally


def _slices(
    graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor, stores: bool
) -> Iterator[Search]:
    """Each search after each of its slices, to have its tally taken."""
    if sizes.least > sizes.most:
        return
    new = partial(new_search, ranked(graph, monitor.check), sizes, settings, stores)
    workers = [new()]
    roots = workers[0].roots
    stride = min(roots, 1 if settings.threads == 1 else tuning.LISTING_SHARES)
    work = partial(_work, shares=iter(range(roots - 1, roots - 1 - stride, -1)), stride=stride)
    helpers_to_make, is_busy = min(settings.threads, stride) - 1, False
    while workers:
        monitor.check()
        if is_busy:
            workers += [new() for _ in range(helpers_to_make)]
            helpers_to_make = 0
        # While the shelves fill within a slice, the caller is what takes the time.
        active = workers[: None if is_busy else 1]
        statuses = side_by_side([partial(work, search) for search in active])
        is_busy = SPENT in statuses
        for search, status in zip(active, statuses, strict=True):
            monitor.nodes += int(search.cursor[NODES])
            yield search
            if status == FINISHED:
                workers.remove(search)


def _work(search: Search, shares: Iterator[int], stride: int) -> int:
    search.cursor[WORK] = search.cursor[NODES] = 0
    while (status := advance(search, stride, tuning.LISTING_SLICE)) == FINISHED:
        if (root := next(shares, None)) is None:
            break
        search.cursor[ROOT] = root
    return status
