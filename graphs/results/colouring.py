"""What a search for the chromatic number returns, and what it reports on the way."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from cliquebound.graphs.errors import counted
from cliquebound.graphs.results.statistics import SubsolverStatistics


@dataclass(frozen=True, repr=False)
class Colouring:
    """The colour `classes`, in the caller's labels. No colouring has fewer than `lower_bound`.

    `names` has the colour of each class. `bound_source` says what proves the lower bound, and
    `bound_vertices` has the clique or the subgraph that needs so many colours. `feasible` is False
    if no colouring keeps to the allowed colours, and None if the search stopped before it knew.
    There are no classes then. `at_most` is the caller's target.

    `ran_out_of` is ``"memory"`` or ``"threads"`` if a lack of that ended the search.
    `statistics` says what presolve and each subsolver did.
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
        return len(self.classes)

    @property
    def optimal(self) -> bool:
        return bool(self.feasible) and self.colours == self.lower_bound

    @property
    def colour_of(self) -> dict[Hashable, Hashable]:
        """A new mapping from each vertex to its colour: a name, or else a number from 0."""
        named = zip(self.names or range(self.colours), self.classes, strict=True)
        return {vertex: name for name, members in named for vertex in members}

    @property
    def reached(self) -> bool | None:
        """Whether `at_most` colours suffice. It is None if that is open, or was not asked."""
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
    """The state of a running search. `running` is the name of the subsolver that is at work.

    `colours` is 0 while no colouring within the allowed colours is known.
    """

    colours: int
    lower_bound: int
    seconds: float
    running: str | None = None
