"""Two searches for the same cliques share the time, until one ends or has clearly won.

The kernel is quick where cliques are many, and the guided search where they are rare. Effort is
counted, not timed, so the order of the cliques is the same on every run.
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


class Turn(NamedTuple):
    """What a search has found in so many `ticks`."""

    batches: list[Batch]
    ticks: int


class _Race(Generic[Found]):
    """Each search gives what it has found, how many cliques that is, and the ticks that it took."""

    gap = 1

    def __init__(self, *searches: Iterator[tuple[Found, int, int]]) -> None:
        self._searches, self._found, self.is_solved = searches, [0, 0], False
        self._finds: list[tuple[int, Found]] = []

    def has_won(self, side: int) -> bool:
        return self._found[side] >= tuning.RACE_CLIQUES

    def steps(self, side: int) -> Steps:
        for found, cliques, ticks in self._searches[side]:
            self._found[side] += cliques
            self._finds.append((side, found))
            yield ticks
        self.is_solved = True

    def finds(self, monitor: Monitor) -> Iterator[tuple[int, Found]]:
        """What each side finds, with the number of that side."""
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
    first: Iterator[Turn], second: Iterator[Turn], monitor: Monitor
) -> Iterator[Batch]:
    """Each clique once. The `first` search has a head start."""
    race = _Race(
        *(
            ((t.batches, sum(map(len, t.batches)), t.ticks) for t in turns)
            for turns in (first, second)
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
    tallies: Iterator[dict[int, int]], guided: Iterator[Turn], monitor: Monitor
) -> Iterator[dict[int, int]]:
    """How many more cliques of each size are known to exist. A tally takes the kernel a slice.

    The kernel counts far faster than the guided search can list, so only the kernel can win.
    """
    race = _Race[dict[int, int]](
        ((tally, sum(tally.values()), tuning.LISTING_SLICE_TICKS) for tally in tallies),
        ((Counter(len(row) for batch in t.batches for row in batch), 0, t.ticks) for t in guided),
    )
    counted, told = (Counter[int](), Counter[int]()), Counter[int]()
    for side, tally in race.finds(monitor):
        counted[side].update(tally)
        if more := (counted[0] | counted[1]) - told:
            yield more
            told += more


def _without(batch: Batch, given: set[bytes]) -> Batch:
    """A search finds no clique twice, so one that it meets in `given` can be forgotten."""
    if not given:
        return batch
    keys = [row.tobytes() for row in batch]
    fresh = batch[[key not in given for key in keys]]
    given.difference_update(keys)
    return fresh
