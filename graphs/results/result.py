"""What a search returns, and what it reports on the way."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

from cliquebound.graphs.errors import counted, quoted
from cliquebound.graphs.results.statistics import SubsolverStatistics

_MEMBERS_SHOWN, _LONGEST_LABEL_SHOWN = 6, 20

# A whole number, unless the weights are floats.
Amount: TypeAlias = int | Any

# How close, relative to the answer's weight, bounds must be to count as equal after rounding.
TOLERANCE = 1e-9


def are_within(lower: Amount, upper: Amount, tolerance: float, value: Amount) -> bool:
    if not tolerance or math.inf in (abs(lower), abs(upper)):
        return bool(lower == upper)
    return Fraction(upper) - Fraction(lower) <= Fraction(tolerance) * abs(Fraction(value))


@dataclass(frozen=True, repr=False)
class Result:
    """The best set of vertices found, in the caller's labels, and what is proved about it.

    The optimum lies between `lower_bound` and `upper_bound`: it is a size, or with weights a
    `weight`. `seconds` covers everything after the graph is loaded, except compilation.
    If weights were rounded, the bounds of a finished search differ by up to `tolerance` times
    the `weight`. `ran_out_of` is ``"memory"`` or ``"threads"`` if a lack of that ended the search.
    `statistics` says what presolve and each subsolver of `auto` did. Other algorithms have none.
    """

    clique: list[Hashable]
    lower_bound: Amount
    upper_bound: Amount
    nodes: int
    seconds: float
    algorithm: str
    weight: float | None = None
    tolerance: float = 0.0
    ran_out_of: str | None = None
    statistics: list[SubsolverStatistics] = field(default_factory=list, compare=False)

    @property
    def members(self) -> list[Hashable]:
        """`clique`, by a name that also suits an independent set or a cover."""
        return self.clique

    @property
    def size(self) -> int:
        return len(self.clique)

    @property
    def optimal(self) -> bool:
        return are_within(self.lower_bound, self.upper_bound, self.tolerance, self.weight or 0)

    def __repr__(self) -> str:
        shown = [quoted(label, _LONGEST_LABEL_SHOWN) for label in self.clique[:_MEMBERS_SHOWN]]
        members = ", ".join(shown + ["..."] * (self.size > _MEMBERS_SHOWN))
        weight = "" if self.weight is None else f", weight {self.weight}"
        bounds = f"optimum from {self.lower_bound} to {self.upper_bound}"
        return (
            f"<Result: size {self.size}{weight}, {'optimal' if self.optimal else bounds}, "
            f"[{members}]; {self.algorithm}, {counted(self.nodes, 'node')}>"
        )


@dataclass(frozen=True)
class Progress:
    """The state of a running search. With weights, `upper_bound` is on the `weight`.

    `running` is the name of the subsolver that is at work, if the algorithm has subsolvers.
    """

    size: int
    upper_bound: Amount
    nodes: int
    seconds: float
    weight: float | None = None
    running: str | None = None

    @property
    def rate(self) -> float:
        """Nodes per second."""
        return self.nodes / self.seconds if self.seconds else 0.0


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a search. It still stops the caller; `result` holds what had been found.

    That is what the function would have returned: a `Result`, or a `Colouring`.
    """

    def __init__(self, result: Any) -> None:
        super().__init__(result)
        self.result = result
