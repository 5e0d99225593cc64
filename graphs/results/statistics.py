"""What each subsolver of a search did: its time, its effort, and how it moved the bounds."""

from dataclasses import dataclass, field
from typing import Any, Protocol
from weakref import proxy

PRESOLVE = "presolve"


@dataclass
class SubsolverStatistics:
    """The totals of one subsolver, over all the parts of the graph that it ran on.

    Attributes:
        name: The subsolver's name, or ``"presolve"``.
        seconds: The time that it ran for.
        effort: Its work in ticks, which are counted and not timed.
        lower_moves: How often it raised the lower bound of the whole problem.
        lower_bound: The last value that it raised that bound to, or None.
        upper_moves: How often it reduced the upper bound of the whole problem.
        upper_bound: The last value that it reduced that bound to, or None.
        removed: For presolve only, how many vertices each kind of reduction took out of the graph.

    Example:
        >>> from cliquebound import max_clique
        >>> max_clique("c5:2").statistics[0].name
        'presolve'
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
    """The part of a `Monitor` that a `Tally` needs."""

    @property
    def seconds(self) -> float: ...


class Tally:
    """Collects the statistics during a search, and credits each event to the `running` entry.

    `ticks` is the effort of all subsolvers so far.
    """

    def __init__(self, clock: Clock) -> None:
        # The clock owns the tally, and a cycle would keep its graph in memory.
        self._clock, self._since, self.ticks = proxy(clock), 0.0, 0
        self.running = SubsolverStatistics(PRESOLVE)
        self._entries, self._shows_inner = {PRESOLVE: self.running}, True

    def enter(self, name: str | None, shows_inner: bool = False) -> tuple[Any, ...]:
        """Make the subsolver `name` the running one, and return the state that `leave` restores.

        With no name, the running entry stays. Subsolvers that this one calls count as its own work,
        unless it `shows_inner` ones.
        """
        outer = self.running, self._shows_inner, self.ticks
        if name and self._shows_inner:
            if name not in self._entries:
                self._entries[name] = SubsolverStatistics(name)
            self._switch_to(self._entries[name])
            self._shows_inner = shows_inner
        return outer

    def leave(self, outer: tuple[Any, ...], ticks: int = 0) -> None:
        """Credit the `ticks`, less those credited to inner subsolvers, and return to `outer`."""
        entry, self._shows_inner, before = outer
        if (own := before + ticks - self.ticks) > 0:
            self.running.effort, self.ticks = self.running.effort + own, self.ticks + own
        self._switch_to(entry)

    def note_lower(self, bound: int) -> None:
        """Record that the running subsolver raised the lower bound to `bound`."""
        self.running.lower_moves, self.running.lower_bound = self.running.lower_moves + 1, bound

    def note_upper(self, bound: int) -> None:
        """Record that the running subsolver reduced the upper bound to `bound`."""
        self.running.upper_moves, self.running.upper_bound = self.running.upper_moves + 1, bound

    def note_removed(self, reduction: str, vertices: int) -> None:
        """Record the `vertices` that a reduction removed in presolve.

        Reductions below a branch are a part of that search, and are not recorded.
        """
        if vertices and self._shows_inner:
            removed = self._entries[PRESOLVE].removed
            removed[reduction] = removed.get(reduction, 0) + vertices

    def entries(self) -> list[SubsolverStatistics]:
        """Return the statistics of the subsolvers, in the order in which they first ran."""
        self._switch_to(self.running)
        return list(self._entries.values())

    def _switch_to(self, entry: SubsolverStatistics) -> None:
        """Charge the time since the last switch to the running entry, and let `entry` run."""
        now = self._clock.seconds
        self.running.seconds += max(now - self._since, 0)
        self.running, self._since = entry, now
