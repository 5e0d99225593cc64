"""The public functions that list cliques lazily, or count them.

Each function states which cliques are `Wanted`, and makes a `Listing`. That checks the arguments,
keeps the time limit and translates to the caller's labels. Its `_Search` calls the right search in
`optimized.listing`.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from numbers import Integral
from typing import TypeVar

import numpy as np

from cliquebound.graphs import (
    Graph,
    GraphLike,
    InputError,
    Interrupted,
    Progress,
    as_graph,
    complement,
)
from cliquebound.graphs.errors import counted, quoted
from cliquebound.graphs.limits import MAX_VERTICES
from cliquebound.graphs.loops import remark_on_loops
from cliquebound.graphs.monitoring.interrupts import DeferredInterrupts
from cliquebound.graphs.monitoring.monitor import Monitor, TimeUp
from cliquebound.graphs.system.machine import available_cores
from cliquebound.graphs.weighting.weights import WeightLike, Weights, weighted
from cliquebound.optimized.listing.of_size import batches_of_size, counts_of_size
from cliquebound.optimized.listing.request import Batch, Settings, Sizes, with_vertices
from cliquebound.optimized.listing.solver import clique_batches, clique_counts, descending_batches
from cliquebound.solving.instance import compatible_with
from cliquebound.solving.vertex_sets import vertices_given

Step = TypeVar("Step")


@dataclass(frozen=True)
class ListingProgress:
    """The state of a running listing or count, which its `progress` function is given.

    Attributes:
        count: The cliques so far.
        nodes: The search nodes so far.
        seconds: The time so far.

    Example:
        >>> def show(state: ListingProgress) -> None:
        ...     print(state.count)
        >>> show(ListingProgress(count=12, nodes=40, seconds=0.5))
        12
    """

    count: int
    nodes: int
    seconds: float


OnListing = Callable[[ListingProgress], None]


class Incomplete(TimeoutError):  # noqa: N818 - named like Interrupted
    """The time limit came before the end of a listing or count.

    Attributes:
        count: The number of cliques that had been given or counted.

    Example:
        >>> try:
        ...     list(maximal_cliques("c5:30", time_limit=0))
        ... except Incomplete as stop:
        ...     print(stop.count)
        0
    """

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
    """List the maximal cliques, those that no vertex extends, lazily.

    Args:
        graph: Anything that `as_graph` takes, such as a networkx graph, a list of edges, a matrix,
            a file's path or a family like ``"c5:3"``.
        min_size: Search only for cliques of this many vertices or more.
        max_size: Search only for cliques of this many vertices or fewer.
        containing: List only the cliques that hold all these vertices.
        complement: List independent sets instead of cliques.
        time_limit: Seconds, from the call, after which `Incomplete` is raised.
        threads: By default one, which gives the same order on every run.
        progress: A function that is called with a `ListingProgress` several times a second.
        format: The format of `graph`, needed only if it could be read in two ways.

    Returns:
        An iterator that gives each clique once, as a list of the caller's labels.

    Example:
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
    """List all the largest cliques, or with weights all the heaviest, lazily.

    Args:
        graph: Anything that `as_graph` takes, such as a networkx graph, a list of edges, a matrix,
            a file's path or a family like ``"c5:3"``.
        weight: Vertex weights, as the name of an attribute, a mapping or a sequence.
        containing: List only the cliques that hold all these vertices.
        complement: List independent sets instead of cliques.
        time_limit: Seconds, from the call, after which `Incomplete` is raised.
        threads: By default one, which gives the same order on every run.
        progress: A function that is called with a `ListingProgress` several times a second.
        format: The format of `graph`, needed only if it could be read in two ways.

    Returns:
        An iterator that gives each clique once, as a list of the caller's labels.

    Example:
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
    """List the cliques of exactly `k` vertices, maximal or not, lazily.

    Args:
        graph: Anything that `as_graph` takes, such as a networkx graph, a list of edges, a matrix,
            a file's path or a family like ``"c5:3"``.
        k: The number of vertices, from 1.
        containing: List only the cliques that hold all these vertices.
        complement: List independent sets instead of cliques.
        time_limit: Seconds, from the call, after which `Incomplete` is raised.
        threads: By default one, which gives the same order on every run.
        progress: A function that is called with a `ListingProgress` several times a second.
        format: The format of `graph`, needed only if it could be read in two ways.

    Returns:
        An iterator that gives each clique once, as a list of the caller's labels.

    Example:
        >>> sorted(cliques_of_size([(1, 2), (1, 3), (2, 3)], 2))
        [[1, 2], [1, 3], [2, 3]]
    """
    wanted = OfSize(_checked_integer(k, 1, "the size"))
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
    """List the `count` largest maximal cliques, from the largest down, lazily.

    Args:
        graph: Anything that `as_graph` takes, such as a networkx graph, a list of edges, a matrix,
            a file's path or a family like ``"c5:3"``.
        count: The most cliques to list.
        containing: List only the cliques that hold all these vertices.
        complement: List independent sets instead of cliques.
        time_limit: Seconds, from the call, after which `Incomplete` is raised.
        threads: By default one, which gives the same order on every run.
        progress: A function that is called with a `ListingProgress` several times a second.
        format: The format of `graph`, needed only if it could be read in two ways.

    Returns:
        An iterator that gives each clique once, as a list of the caller's labels.

    Example:
        >>> list(largest_cliques([(1, 2), (1, 3), (2, 3), (3, 4)], 2))
        [[1, 2, 3], [3, 4]]
    """
    wanted = Largest(_checked_integer(count, 0, "the count"))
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
    """Count the maximal cliques, which can be far quicker than listing them.

    Args:
        graph: Anything that `as_graph` takes, such as a networkx graph, a list of edges, a matrix,
            a file's path or a family like ``"c5:3"``.
        min_size: Count only the cliques of this many vertices or more.
        max_size: Count only the cliques of this many vertices or fewer.
        maximum: Count only the largest cliques.
        containing: Count only the cliques that hold all these vertices.
        complement: Count independent sets instead of cliques.
        time_limit: Seconds, from the call, after which `Incomplete` is raised.
        threads: The number of threads; by default one a core.
        progress: A function that is called with a `ListingProgress` several times a second.
        format: The format of `graph`, needed only if it could be read in two ways.

    Returns:
        The exact number of cliques.

    Example:
        >>> count_maximal_cliques("c5:30") == 5**30
        True
    """
    sizes = sizes_between(min_size, max_size, maximum)
    return sum(
        Listing(
            graph, sizes, time_limit, threads, progress, format, containing, complement
        ).counts()
    )


@dataclass(frozen=True)
class OfSize:
    """A request for every clique of this size, maximal or not."""

    size: int


@dataclass(frozen=True)
class Largest:
    """A request for this many maximal cliques, from the largest down."""

    count: int


# Which cliques to list. `Sizes` asks for maximal cliques, and `Weights` for the heaviest ones.
Wanted = Sizes | OfSize | Largest | Weights


def sizes_between(min_size: int | None, max_size: int | None, maximum: bool = False) -> Sizes:
    """Check the caller's limits on the size, and return the request for those maximal cliques."""
    least = 0 if min_size is None else _checked_integer(min_size, 0, "the minimum size")
    most = (
        max(least, MAX_VERTICES)
        if max_size is None
        else _checked_integer(max_size, 0, "the maximum size")
    )
    if least > most:
        raise InputError(f"the minimum size, {least}, is above the maximum size, {most}")
    return Sizes(max(least, 1), most, maximum)


def _checked_integer(value: object, least: int, what: str) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{what} must be an integer of at least {least}, not {quoted(value)}")
    return int(value)


class Listing:
    """One run of a listing or a count. Its arguments are checked at once, but it searches lazily.

    `count` is the number of cliques that have been given or counted so far.
    """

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
        self._threads = None if threads is None else _checked_integer(threads, 1, "threads")
        if progress is not None and not callable(progress):
            raise InputError(f"progress must be a function, not {quoted(progress)}")

        def report(state: Progress) -> None:
            if progress is not None:
                progress(ListingProgress(self.count, state.nodes, state.seconds))

        self._graph = as_graph(graph, format)
        self._search = _Search(self._graph, wanted, containing, complement)
        remark_on_loops(self._graph, "a vertex with one is listed like any other")
        self._monitor = Monitor(self._graph, time_limit, report)
        self._is_timed = time_limit is not None
        self.count = 0

    def cliques(self) -> Iterator[list[Hashable]]:
        """Yield each clique in the caller's labels."""
        labels = np.fromiter(self._graph.labels, object, self._graph.order)
        for batch in self.batches():
            cliques = labels.take(batch).tolist()
            yield from self._in_time(cliques) if self._is_timed else cliques

    def batches(self) -> Iterator[Batch]:
        """Yield the cliques in arrays, with a row of vertex numbers for each."""
        settings = Settings(self._threads or 1)
        for batch in self._run(self._search.batches(settings, self._monitor)):
            yield batch
            self.count += len(batch)

    def counts(self) -> Iterator[int]:
        """Yield numbers that add up to the number of cliques."""
        settings = Settings(self._threads or available_cores())
        for more in self._run(self._search.counts(settings, self._monitor)):
            self.count += more
            yield more

    def _in_time(self, cliques: list[list[Hashable]]) -> Iterator[list[Hashable]]:
        """Yield these cliques, and check the time limit before each, as the caller may be slow."""
        for given, clique in enumerate(cliques):
            try:
                self._monitor.check()
            except TimeUp:
                raise Incomplete(self.count + given) from None
            yield clique

    def _run(self, steps: Iterator[Step]) -> Iterator[Step]:
        """Yield the steps of a search, under the time limit and with Ctrl-C deferred.

        The monitor is active only during a step, because the caller may run other searches between
        steps.
        """
        while True:
            try:
                with DeferredInterrupts(), self._monitor:
                    self._monitor.check()
                    step = next(steps, None)
            except TimeUp:
                raise Incomplete(self.count) from None
            except Interrupted:  # Its result belongs to a search of a subgraph, so drop it.
                raise KeyboardInterrupt from None
            if step is None:
                return
            yield step


class _Search:
    """The search for the wanted cliques, on the graph's complement if they are `independent` sets.

    The required vertices are set aside, and only those that could join them are searched.
    """

    def __init__(
        self, graph: Graph, wanted: Wanted, containing: Iterable[Hashable] | None, independent: bool
    ) -> None:
        if not isinstance(independent, bool | np.bool_):
            raise InputError(f"complement must be True or False, not {quoted(independent)}")
        self._wanted = wanted
        self._required = (
            [] if containing is None else vertices_given("containing", graph, containing)
        )
        self._names = compatible_with(graph, self._required, independent)
        rest = graph.part(self._names) if self._required else graph
        self._graph = complement(rest) if independent else rest

    def batches(self, settings: Settings, monitor: Monitor) -> Iterator[Batch]:
        """Yield each clique once, as a row of the caller's vertex numbers in ascending order."""
        for batch in self._additions(settings, monitor):
            if self._required:
                yield with_vertices(self._names[batch], self._required)
            elif batch.size:
                yield batch

    def counts(self, settings: Settings, monitor: Monitor) -> Iterator[int]:
        wanted, graph, required = self._wanted, self._graph, len(self._required)
        if isinstance(wanted, Sizes) and graph.order:
            return clique_counts(graph, wanted.less(required, required), settings, monitor)
        if isinstance(wanted, OfSize) and wanted.size >= required:
            return counts_of_size(graph, wanted.size - required, settings, monitor)
        return map(len, self.batches(settings, monitor))

    def _additions(self, settings: Settings, monitor: Monitor) -> Iterator[Batch]:
        """Yield the cliques without the required vertices, in the numbers of the searched graph."""
        graph, required = self._graph, len(self._required)
        nothing: Batch = np.empty((1, 0), np.int32)
        match self._wanted:
            case Weights() as weights:
                from cliquebound.optimized.listing.heaviest import heaviest_batches

                yield from heaviest_batches(graph, weights.on(self._names), settings, monitor)
            case OfSize(size) if size >= required:
                yield from batches_of_size(graph, size - required, settings, monitor)
            case Largest(count) if count:
                for batch in (
                    descending_batches(graph, settings, monitor) if graph.order else [nothing]
                ):
                    yield batch[: min(count, len(batch))]
                    if (count := count - len(batch)) <= 0:
                        return
            case Sizes() as sizes if graph.order:
                yield from clique_batches(graph, sizes.less(required, required), settings, monitor)
            case Sizes(least, most) if least <= required <= most:
                yield nothing
