"""Racing two searches for the same cliques, until one ends or has clearly won.

The Bron-Kerbosch kernel is quick where the wanted cliques are many, and the guided search where
they are rare. The two get equal time. Effort is counted and not timed, so the order of the cliques
is the same on every run.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from typing import Generic, NamedTuple, TypeVar

from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import tuning
from cliquebound.optimized.listing.request import Batch
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.search.scheduler import Row, Subsolver, schedule
from cliquebound.optimized.search.steps import Steps

Found = TypeVar("Found")


class TimeSlice(NamedTuple):
    """The cliques that a search has found in one time slice, and the `ticks` that it took."""

    batches: list[Batch]
    ticks: int


class _Race(Generic[Found]):
    """Two searches, as a problem for the scheduler. It is solved when either of them ends.

    Each search yields what it has found, how many cliques that is, and the ticks that it took.
    """

    gap = 1

    def __init__(self, *searches: Iterator[tuple[Found, int, int]]) -> None:
        self._searches, self._found, self.is_solved = searches, [0, 0], False
        self._finds: list[tuple[int, Found]] = []

    def has_won(self, side: int) -> bool:
        """Whether this search has found so many cliques that it goes on alone."""
        return self._found[side] >= tuning.RACE_CLIQUES

    def steps(self, side: int) -> Steps:
        for found, cliques, ticks in self._searches[side]:
            self._found[side] += cliques
            self._finds.append((side, found))
            yield ticks
        self.is_solved = True

    def finds(self, monitor: Monitor) -> Iterator[tuple[int, Found]]:
        """Run the race, and yield what each search finds together with its number, 0 or 1."""
        with closing(schedule(_TABLE, self, self, Options(threads=1), monitor)) as slices:
            for _ in slices:
                yield from self._finds
                self._finds.clear()


_TABLE = (
    Row(
        Subsolver("first", lambda race: race.steps(0), is_exact=True),
        lambda race: not race.has_won(1),
        1,
    ),
    Row(
        Subsolver("second", lambda race: race.steps(1)),
        lambda race: not race.has_won(0),
        1,
        after=lambda _: tuning.RACE_HEAD_START,
    ),
)


def raced_batches(
    first: Iterator[TimeSlice], second: Iterator[TimeSlice], monitor: Monitor
) -> Iterator[Batch]:
    """Yield each clique of two racing searches once. The `first` search has a head start."""
    race = _Race(
        *(
            ((piece.batches, sum(map(len, piece.batches)), piece.ticks) for piece in slices)
            for slices in (first, second)
        )
    )
    # The cliques that only this search has found so far.
    ahead: tuple[set[bytes], set[bytes]] = (set(), set())
    for side, batches in race.finds(monitor):
        for batch in batches:
            if len(fresh := _without(batch, ahead[1 - side])):
                if not race.has_won(side):
                    ahead[side].update(row.tobytes() for row in fresh)
                yield fresh


def raced_counts(
    increments: Iterator[dict[int, int]], guided: Iterator[TimeSlice], monitor: Monitor
) -> Iterator[dict[int, int]]:
    """Race the kernel's counts against the guided search, and yield the newly known counts.

    Each of the `increments` is from one slice of the kernel. The kernel counts far faster than the
    guided search can list, so the guided search never goes on alone.
    """
    race = _Race[dict[int, int]](
        ((counts, sum(counts.values()), tuning.LISTING_SLICE_TICKS) for counts in increments),
        (
            (Counter(len(row) for batch in piece.batches for row in batch), 0, piece.ticks)
            for piece in guided
        ),
    )
    counted, reported = (Counter[int](), Counter[int]()), Counter[int]()
    for side, counts in race.finds(monitor):
        counted[side].update(counts)
        if more := (counted[0] | counted[1]) - reported:
            yield more
            reported += more


def _without(batch: Batch, given: set[bytes]) -> Batch:
    """Return the cliques of `batch` that are not in `given`, and remove the others from `given`.

    A search finds no clique twice, so those need not be remembered.
    """
    if not given:
        return batch
    keys = [row.tobytes() for row in batch]
    fresh = batch[[key not in given for key in keys]]
    given.difference_update(keys)
    return fresh
