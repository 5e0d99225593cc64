"""Which cliques a listing is to give, and the search that finds them."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from numbers import Integral

import numpy as np

from cliquebound.graphs import Graph, InputError, complement
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.limits import MAX_VERTICES
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.graphs.weighting.weights import Weights
from cliquebound.optimized.listing.largest import descending_batches
from cliquebound.optimized.listing.of_size import batches_of_size, counts_of_size
from cliquebound.optimized.listing.request import Batch, Settings, Sizes, with_vertices
from cliquebound.optimized.listing.solver import clique_batches, clique_counts
from cliquebound.solving.instance import compatible_with
from cliquebound.solving.vertex_sets import vertices_given


@dataclass(frozen=True)
class OfSize:
    """Every clique of this size, maximal or not."""

    size: int


@dataclass(frozen=True)
class Largest:
    """So many maximal cliques, from the largest down."""

    count: int


# `Sizes` asks for maximal cliques, and `Weights` for the heaviest ones.
Wanted = Sizes | OfSize | Largest | Weights


def sizes_between(min_size: int | None, max_size: int | None, maximum: bool = False) -> Sizes:
    least = 0 if min_size is None else whole(min_size, 0, "the minimum size")
    most = max(least, MAX_VERTICES) if max_size is None else whole(max_size, 0, "the maximum size")
    if least > most:
        raise InputError(f"the minimum size, {least}, is above the maximum size, {most}")
    return Sizes(max(least, 1), most, maximum)


def whole(value: object, least: int, what: str) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{what} must be a whole number from {least}, not {quoted(value)}")
    return int(value)


class ListingQuestion:
    """The required vertices are set aside, and only those that could join them are searched."""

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
        """Each clique once, as a rising row of the caller's vertex numbers."""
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
        """What each clique has beside the required vertices."""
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
