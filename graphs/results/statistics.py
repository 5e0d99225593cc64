"""What each subsolver of a search did: its time, its effort, and how it moved the bounds."""

from dataclasses import dataclass, field
from typing import Any, Protocol
from weakref import proxy

PRESOLVE = "presolve"


@dataclass
class SubsolverStatistics:
    """The totals of one subsolver, over all the parts of the graph that it ran on.

    `effort` is in ticks, which are counted and not timed. It raised the lower bound of the whole
    problem `lower_moves` times, at last to `lower_bound`, which is None if it never did. The
    upper bound is recorded likewise. Only the entry named ``"presolve"`` has `removed`: how many
    vertices each kind of reduction took out of the graph.
    """

    name: str
    seconds: float = 0.0
    effort: int = 0
    lower_moves: int = 0
    lower_bound: Any = None
    upper_moves: int = 0
    upper_bound: Any = None
    removed: dict[str, int] = field(default_factory=dict)


class Clock(Protocol):
    @property
    def seconds(self) -> float: ...


class Tally:
    """Keeps the statistics during a search. All that happens is put down to the `running` entry.

    `ticks` is the effort of all subsolvers so far.
    """

    def __init__(self, clock: Clock) -> None:
        # The clock owns the tally, and a cycle would keep its graph in memory.
        self._clock, self._since, self.ticks = proxy(clock), 0.0, 0
        self.running = SubsolverStatistics(PRESOLVE)
        self._entries, self._shows_inner = {PRESOLVE: self.running}, True

    def enter(self, name: str | None, shows_inner: bool = False) -> tuple[Any, ...]:
        """Let a subsolver run, and return what `leave` needs. With no name, the entry stays.

        What it calls counts as its own work, unless it `shows_inner` subsolvers.
        """
        outer = self.running, self._shows_inner, self.ticks
        if name and self._shows_inner:
            if name not in self._entries:
                self._entries[name] = SubsolverStatistics(name)
            self._switch_to(self._entries[name])
            self._shows_inner = shows_inner
        return outer

    def leave(self, outer: tuple[Any, ...], ticks: int = 0) -> None:
        """Return to the `outer` subsolver. The `ticks` include those of inner ones."""
        entry, self._shows_inner, before = outer
        if (own := before + ticks - self.ticks) > 0:
            self.running.effort, self.ticks = self.running.effort + own, self.ticks + own
        self._switch_to(entry)

    def note_lower(self, bound: int) -> None:
        self.running.lower_moves, self.running.lower_bound = self.running.lower_moves + 1, bound

    def note_upper(self, bound: int) -> None:
        self.running.upper_moves, self.running.upper_bound = self.running.upper_moves + 1, bound

    def note_removed(self, reduction: str, vertices: int) -> None:
        """Reductions below a branch are a part of that search, and are not counted."""
        if vertices and self._shows_inner:
            removed = self._entries[PRESOLVE].removed
            removed[reduction] = removed.get(reduction, 0) + vertices

    def entries(self) -> list[SubsolverStatistics]:
        """In the order in which they first ran."""
        self._switch_to(self.running)
        return list(self._entries.values())

    def _switch_to(self, entry: SubsolverStatistics) -> None:
        now = self._clock.seconds
        self.running.seconds += max(now - self._since, 0)
        self.running, self._since = entry, now
