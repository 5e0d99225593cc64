"""What a search for the chromatic number returns, and what it reports on the way."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from cliquebound.graphs.errors import counted
from cliquebound.graphs.statistics import SubsolverStatistics


@dataclass(frozen=True, repr=False)
class Colouring:
    """The colour `classes`, in the caller's labels. No colouring has fewer than `lower_bound`.

    `ran_out_of` is ``"memory"`` or ``"threads"`` if a lack of that ended the search.
    `statistics` says what presolve and each subsolver did.
    """

    classes: list[list[Hashable]]
    lower_bound: int
    seconds: float
    ran_out_of: str | None = None
    statistics: list[SubsolverStatistics] = field(default_factory=list, compare=False)
    bound_source: str = "clique"
    bound_vertices: list[Hashable] = field(default_factory=list)

    @property
    def colours(self) -> int:
        return len(self.classes)

    @property
    def optimal(self) -> bool:
        return self.colours == self.lower_bound

    def __repr__(self) -> str:
        proved = "optimal" if self.optimal else f"at least {self.lower_bound} are needed"
        return f"<Colouring: {counted(self.colours, 'colour')}, {proved}>"


@dataclass(frozen=True)
class ColouringProgress:
    """The state of a running search. `running` is the name of the subsolver that is at work."""

    colours: int
    lower_bound: int
    seconds: float
    running: str | None = None
