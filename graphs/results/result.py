"""What a search for a clique, independent set or cover returns, and what it reports on the way."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

from cliquebound.graphs.errors import counted, quoted
from cliquebound.graphs.results.statistics import SubsolverStatistics

# The most members, and the most characters of each, that a result's `repr` shows.
_MEMBERS_SHOWN, _LONGEST_LABEL_SHOWN = 6, 20

# A size or a total weight: an integer, unless the weights are floats.
Amount: TypeAlias = int | Any

# After weights were rounded, bounds count as equal if they differ by at most this fraction of the
# answer's weight.
TOLERANCE = 1e-9


def are_within(lower: Amount, upper: Amount, tolerance: float, value: Amount) -> bool:
    """Whether two bounds differ by at most `tolerance` times `value`, in exact arithmetic."""
    if not tolerance or math.inf in (abs(lower), abs(upper)):
        return bool(lower == upper)
    return Fraction(upper) - Fraction(lower) <= Fraction(tolerance) * abs(Fraction(value))


@dataclass(frozen=True, repr=False)
class Result:
    """The best set of vertices that a search found, and what is proved about the optimum.

    Attributes:
        clique: The vertices, in the caller's labels. `members` is another name for them.
        lower_bound: The optimum is at least this. It is a size, or with weights a weight.
        upper_bound: The optimum is at most this.
        nodes: The number of nodes searched.
        seconds: The time for everything after loading the graph, except compilation.
        algorithm: The name of the algorithm.
        weight: The total weight of the vertices, or None without weights.
        tolerance: If weights were rounded, the bounds of a finished search differ by up to this
            fraction of the `weight`.
        ran_out_of: ``"memory"`` or ``"threads"`` if a lack of that ended the search.
        statistics: What presolve and each subsolver of `auto` did. Other algorithms have none.

    Example:
        >>> from cliquebound import max_clique
        >>> result = max_clique([("a", "b"), ("b", "c"), ("a", "c"), ("c", "d")])
        >>> result.clique, result.size, result.optimal
        (['a', 'b', 'c'], 3, True)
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
        """The number of vertices in the set."""
        return len(self.clique)

    @property
    def optimal(self) -> bool:
        """Whether the set is proved optimal: the bounds meet, up to the `tolerance`."""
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
    """The state of a running search, as a `progress` function receives it.

    Attributes:
        size: The number of vertices in the best set so far.
        upper_bound: The upper bound on the optimal size, or with weights on the optimal weight.
        nodes: The number of nodes searched so far.
        seconds: The time so far.
        weight: The weight of the best set so far, or None without weights.
        running: The name of the subsolver that is at work, if the algorithm has subsolvers.

    Example:
        >>> Progress(size=4, upper_bound=6, nodes=500, seconds=2.0).rate
        250.0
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
    """The `KeyboardInterrupt` that Ctrl-C raises during a search, with the best answer so far.

    Attributes:
        result: What the function would have returned at that point: a `Result` or a `Colouring`.

    Example:
        >>> from cliquebound import max_clique
        >>> try:
        ...     result = max_clique("c5:2")
        ... except Interrupted as stop:
        ...     result = stop.result
        >>> result.size
        4
    """

    def __init__(self, result: Any) -> None:
        super().__init__(result)
        self.result = result
