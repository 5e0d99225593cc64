"""Listing cliques lazily, or counting them: the maximal, the largest, or those of one size."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from cliquebound.graphs import GraphLike, InputError, Interrupted, Progress, as_graph
from cliquebound.graphs.errors import counted, quoted
from cliquebound.graphs.loops import remark_on_loops
from cliquebound.graphs.monitoring.interrupts import DeferredInterrupts
from cliquebound.graphs.monitoring.monitor import Monitor, TimeUp
from cliquebound.graphs.system.machine import available_cores
from cliquebound.graphs.weighting.weights import WeightLike, weighted
from cliquebound.listing_question import (
    Largest,
    ListingQuestion,
    OfSize,
    Wanted,
    sizes_between,
    whole,
)
from cliquebound.optimized.listing.request import Batch, Settings, Sizes

Step = TypeVar("Step")


@dataclass(frozen=True)
class ListingProgress:
    """The state of a running listing or count: `count` cliques so far."""

    count: int
    nodes: int
    seconds: float


OnListing = Callable[[ListingProgress], None]


class Incomplete(TimeoutError):  # noqa: N818 - named like Interrupted
    """The time limit came before the end of a listing or count, after `count` cliques."""

    def __init__(self, count: int) -> None:
        super().__init__(count)
        self.count = count

    def __str__(self) -> str:
        return f"the time limit came after {counted(self.count, 'clique')}, and there may be more"


def maximal_cliques(
    graph: GraphLike,
    min_size: int | None = None,
    max_size: int | None = None,
    *,
    containing: Iterable[Hashable] | None = None,
    complement: bool = False,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: OnListing | None = None,
    format: str | None = None,
) -> Iterator[list[Hashable]]:
    """Each clique that no vertex extends, once, lazily, in the caller's labels.

    Only those of `min_size` to `max_size` vertices are searched for. `time_limit` seconds after
    the call, the iterator raises `Incomplete`. The order is the same on every run, unless more
    `threads` than one are asked for. Each clique has all the vertices of `containing`. With
    `complement`, independent sets are listed.

    >>> list(maximal_cliques([("a", "b"), ("b", "c")]))
    [['a', 'b'], ['b', 'c']]
    """
    sizes = sizes_between(min_size, max_size)
    return Listing(
        graph, sizes, time_limit, threads, progress, format, containing, complement
    ).cliques()


def maximum_cliques(
    graph: GraphLike,
    *,
    weight: WeightLike | None = None,
    containing: Iterable[Hashable] | None = None,
    complement: bool = False,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: OnListing | None = None,
    format: str | None = None,
) -> Iterator[list[Hashable]]:
    """Each largest clique, or with `weight` each heaviest one, once, lazily. See `maximal_cliques`.

    >>> list(maximum_cliques([(1, 2), (1, 3), (2, 3), (3, 4)]))
    [[1, 2, 3]]
    """
    wanted: Wanted = Sizes(maximum=True)
    if weight is not None:
        graph, wanted = weighted(as_graph(graph, format, weighted=True), weight)
        format = None
    return Listing(
        graph, wanted, time_limit, threads, progress, format, containing, complement
    ).cliques()


def cliques_of_size(
    graph: GraphLike,
    k: int,
    *,
    containing: Iterable[Hashable] | None = None,
    complement: bool = False,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: OnListing | None = None,
    format: str | None = None,
) -> Iterator[list[Hashable]]:
    """Each clique of exactly `k` vertices, maximal or not, once, lazily. See `maximal_cliques`.

    >>> sorted(cliques_of_size([(1, 2), (1, 3), (2, 3)], 2))
    [[1, 2], [1, 3], [2, 3]]
    """
    wanted = OfSize(whole(k, 1, "the size"))
    return Listing(
        graph, wanted, time_limit, threads, progress, format, containing, complement
    ).cliques()


def largest_cliques(
    graph: GraphLike,
    count: int,
    *,
    containing: Iterable[Hashable] | None = None,
    complement: bool = False,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: OnListing | None = None,
    format: str | None = None,
) -> Iterator[list[Hashable]]:
    """The `count` largest maximal cliques, lazily, from the largest down. See `maximal_cliques`.

    >>> list(largest_cliques([(1, 2), (1, 3), (2, 3), (3, 4)], 2))
    [[1, 2, 3], [3, 4]]
    """
    wanted = Largest(whole(count, 0, "the count"))
    return Listing(
        graph, wanted, time_limit, threads, progress, format, containing, complement
    ).cliques()


def count_maximal_cliques(
    graph: GraphLike,
    min_size: int | None = None,
    max_size: int | None = None,
    *,
    maximum: bool = False,
    containing: Iterable[Hashable] | None = None,
    complement: bool = False,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: OnListing | None = None,
    format: str | None = None,
) -> int:
    """How many cliques `maximal_cliques` would yield, or with `maximum` how many are largest.

    It uses one thread a core by default, and raises `Incomplete` after `time_limit` seconds.

    >>> count_maximal_cliques("c5:30") == 5**30
    True
    """
    sizes = sizes_between(min_size, max_size, maximum)
    return sum(
        Listing(
            graph, sizes, time_limit, threads, progress, format, containing, complement
        ).counts()
    )


class Listing:
    """One run, whose arguments are checked at once. `count` is of the cliques handed out."""

    def __init__(
        self,
        graph: GraphLike,
        wanted: Wanted,
        time_limit: float | None = None,
        threads: int | None = None,
        progress: OnListing | None = None,
        format: str | None = None,
        containing: Iterable[Hashable] | None = None,
        complement: bool = False,
    ) -> None:
        self._threads = None if threads is None else whole(threads, 1, "threads")
        if progress is not None and not callable(progress):
            raise InputError(f"progress must be a function, not {quoted(progress)}")

        def report(state: Progress) -> None:
            if progress is not None:
                progress(ListingProgress(self.count, state.nodes, state.seconds))

        self._graph = as_graph(graph, format)
        self._question = ListingQuestion(self._graph, wanted, containing, complement)
        remark_on_loops(self._graph, "a vertex with one is listed like any other")
        self._monitor = Monitor(self._graph, time_limit, report)
        self._is_timed = time_limit is not None
        self.count = 0

    def cliques(self) -> Iterator[list[Hashable]]:
        labels = np.fromiter(self._graph.labels, object, self._graph.order)
        for batch in self.batches():
            cliques = labels.take(batch).tolist()
            yield from self._in_time(cliques) if self._is_timed else cliques

    def batches(self) -> Iterator[Batch]:
        settings = Settings(self._threads or 1)
        for batch in self._run(self._question.batches(settings, self._monitor)):
            yield batch
            self.count += len(batch)

    def counts(self) -> Iterator[int]:
        settings = Settings(self._threads or available_cores())
        for more in self._run(self._question.counts(settings, self._monitor)):
            self.count += more
            yield more

    def _in_time(self, cliques: list[list[Hashable]]) -> Iterator[list[Hashable]]:
        """A slow caller could spend long on one batch."""
        for given, clique in enumerate(cliques):
            try:
                self._monitor.check()
            except TimeUp:
                raise Incomplete(self.count + given) from None
            yield clique

    def _run(self, steps: Iterator[Step]) -> Iterator[Step]:
        """The monitor is the running one only during a step: the caller may search in between."""
        while True:
            try:
                with DeferredInterrupts(), self._monitor:
                    self._monitor.check()
                    step = next(steps, None)
            except TimeUp:
                raise Incomplete(self.count) from None
            except Interrupted:  # Its result is that of an inner search, on some subgraph.
                raise KeyboardInterrupt from None
            if step is None:
                return
            yield step
