"""Listing and counting: the easy parts of a join come from tables, the rest from the kernel."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, reduce

import numpy as np

from cliquebound.graphs import Graph, Progress
from cliquebound.graphs.monitoring.monitor import Monitor, TimeUp
from cliquebound.optimized.listing.guided import guided_turns
from cliquebound.optimized.listing.oracle import Oracle
from cliquebound.optimized.listing.parts import Parts, is_dense, parts_of, subgraph
from cliquebound.optimized.listing.pool import searched_counts, searched_turns
from cliquebound.optimized.listing.products import convolved, joined
from cliquebound.optimized.listing.race import Turn, raced_batches, raced_counts
from cliquebound.optimized.listing.request import Batch, Settings, Sizes
from cliquebound.optimized.search.options import is_on
from cliquebound.optimized.solver import auto


def clique_batches(
    graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor
) -> Iterator[Batch]:
    """Each wanted maximal clique once, as a rising row of vertex numbers."""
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
    """Numbers whose sum is the count. Each is of cliques that have been shown to exist."""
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
        for tally in _hard_counts(part, own, settings, monitor):
            found.update(tally)
            if not later:
                yield sum(count * completions(size) for size, count in tally.items())
        if not found:
            return
        known = convolved(known, found)


def _parts(graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor) -> Parts:
    tables, hard = parts_of(graph, settings, monitor)
    if sizes.maximum:
        tables = [{max(table): table[max(table)]} for table in tables]
    return Parts(tables, hard)


def _is_guided(graph: Graph, sizes: Sizes, settings: Settings) -> bool:
    """On a sparse graph the default solver has little to add to cores and colouring."""
    return (
        is_on(settings.guiding, sizes.least > 2 and is_dense(graph)) and sizes.least <= sizes.most
    )


def _guided(graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor) -> Iterator[Turn]:
    return guided_turns(graph, Oracle(graph, settings, monitor), monitor, sizes.least, sizes.most)


def _hard_batches(
    graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor
) -> Iterator[Batch]:
    turns = searched_turns(graph, sizes, settings, monitor)
    if _is_guided(graph, sizes, settings):
        return raced_batches(turns, _guided(graph, sizes, settings, monitor), monitor)
    return (batch for turn in turns for batch in turn.batches)


def _hard_counts(
    graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor
) -> Iterator[dict[int, int]]:
    tallies = searched_counts(graph, sizes, settings, monitor)
    if _is_guided(graph, sizes, settings):
        return raced_counts(tallies, _guided(graph, sizes, settings, monitor), monitor)
    return tallies


def _maximum_batches(
    graph: Graph, sizes: Sizes, settings: Settings, monitor: Monitor
) -> Iterator[Batch]:
    """The default solver's clique comes first: the search may take long to find any."""
    first = np.array([_maximum_clique(graph, settings, monitor)], np.int32)
    if not sizes.least <= first.size <= sizes.most:
        return
    yield first
    for batch in _hard_batches(graph, sizes._replace(least=first.size), settings, monitor):
        if len(others := batch[(batch != first).any(axis=1)]):
            yield others


def _maximum_clique(graph: Graph, settings: Settings, monitor: Monitor) -> list[object]:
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
