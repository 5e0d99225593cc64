"""What a search for the chromatic number returns, and what it reports on the way."""

from collections.abc import Hashable
from dataclasses import dataclass

from cliquebound.graphs.errors import counted


@dataclass(frozen=True, repr=False)
class Colouring:
    """The colour `classes`, in the caller's labels. No colouring has fewer than `lower_bound`.

    `ran_out_of` is ``"memory"`` or ``"threads"`` if a lack of that ended the search.
    """

    classes: list[list[Hashable]]
    lower_bound: int
    seconds: float
    ran_out_of: str | None = None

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
    colours: int
    lower_bound: int
    seconds: float
