"""What a search for the chromatic number returns, and what it reports on the way."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from cliquebound.graphs.errors import counted
from cliquebound.graphs.results.statistics import SubsolverStatistics


@dataclass(frozen=True, repr=False)
class Colouring:
    """The best colouring that a search found, and what is proved about the chromatic number.

    Attributes:
        classes: The colour classes, in the caller's labels. Empty unless `feasible` is true.
        lower_bound: No colouring has fewer colours than this.
        seconds: The time that the search took.
        ran_out_of: ``"memory"`` or ``"threads"`` if a lack of that ended the search.
        statistics: What presolve and each subsolver did.
        bound_source: The kind of argument that proves `lower_bound`.
        bound_vertices: The clique or the subgraph that needs `lower_bound` colours.
        names: The colour of each class.
        feasible: False if no colouring keeps to the allowed colours, and None if the search
            stopped before it knew.
        at_most: The caller's target for the number of colours, if any.

    Example:
        >>> path = Colouring([["a", "c"], ["b"]], lower_bound=2, seconds=0.0)
        >>> path, path.colour_of
        (<Colouring: 2 colours, optimal>, {'a': 0, 'c': 0, 'b': 1})
    """

    classes: list[list[Hashable]]
    lower_bound: int
    seconds: float
    ran_out_of: str | None = None
    statistics: list[SubsolverStatistics] = field(default_factory=list, compare=False)
    bound_source: str = field(default="clique", compare=False)
    bound_vertices: list[Hashable] = field(default_factory=list, compare=False)
    names: list[Hashable] = field(default_factory=list)
    feasible: bool | None = True
    at_most: int | None = None

    @property
    def colours(self) -> int:
        """The number of colours used."""
        return len(self.classes)

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no colouring has fewer colours."""
        return bool(self.feasible) and self.colours == self.lower_bound

    @property
    def colour_of(self) -> dict[Hashable, Hashable]:
        """A new mapping from each vertex to its colour: a name, or else a number from 0."""
        named = zip(self.names or range(self.colours), self.classes, strict=True)
        return {vertex: name for name, members in named for vertex in members}

    @property
    def reached(self) -> bool | None:
        """Whether `at_most` colours suffice. None if that is still open, or was not asked."""
        if self.at_most is None:
            return None
        if self.feasible is False or self.lower_bound > self.at_most:
            return False
        return True if self.feasible and self.colours <= self.at_most else None

    def __repr__(self) -> str:
        if not self.feasible:
            return f"<Colouring: none {'was found' if self.feasible is None else 'exists'}>"
        proved = "optimal" if self.optimal else f"at least {self.lower_bound} are needed"
        return f"<Colouring: {counted(self.colours, 'colour')}, {proved}>"


@dataclass(frozen=True)
class ColouringProgress:
    """The state of a running search for a colouring, as a `progress` function receives it.

    Attributes:
        colours: The number of colours in the best colouring so far, or 0 while none within the
            allowed colours is known.
        lower_bound: No colouring has fewer colours than this.
        seconds: The time so far.
        running: The name of the subsolver that is at work.

    Example:
        >>> state = ColouringProgress(colours=5, lower_bound=3, seconds=0.1)
        >>> state.colours - state.lower_bound
        2
    """

    colours: int
    lower_bound: int
    seconds: float
    running: str | None = None
