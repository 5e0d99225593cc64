"""The bounds on a subgraph, which pass what is found on to the problem that it is part of."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from cliquebound.graphs.monitoring.bounds import Bounds, Members
from cliquebound.optimized.engine.matrices import Indices

if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog


class Subproblem(Bounds):
    """With a proof `log`, it is not solved until that proves the bound too."""

    def __init__(
        self,
        upper: int,
        lower: int = 0,
        weights: Indices | None = None,
        log: "ProofLog | None" = None,
        on_incumbent: Callable[[Members], object] = lambda _: None,
        on_upper: Callable[[int], object] = lambda _: None,
    ) -> None:
        super().__init__(upper, lower, weights)
        self.log, self._on_incumbent, self._on_upper = log, on_incumbent, on_upper
        # For a `case`: the problem that it is one of, and the value of the vertices that it takes.
        self._outer: tuple[Subproblem, int] | None = None

    @property
    def is_solved(self) -> bool:
        return self.lower >= (self.log.bound if self.log else self.upper)

    @property
    def proved(self) -> int:
        """The upper bound, or with a log the one that it proves, which may be larger."""
        return max(self.log.bound, self.lower) if self.log else self.upper

    @property
    def gap(self) -> int:
        return self.proved - self.lower

    def catch_up(self) -> None:
        """Let a `case` learn the bounds that other searches have found for the problem above it."""
        if self._outer:
            outer, gain = self._outer
            outer.catch_up()
            self.lower = max(self.lower, outer.lower - gain)
            self.upper = max(self.lower, min(self.upper, outer.upper - gain))

    def offer(self, members: Members) -> bool:
        if is_better := super().offer(members):
            self._on_incumbent(members)
        return is_better

    def tighten(self, bound: int) -> bool:
        if is_tighter := super().tighten(bound):
            self._on_upper(self.upper)
        return is_tighter

    def complement(self) -> "Subproblem":
        """The same bounds, for the other solver to close on the complement of the graph."""
        return _Complement(self, self.log.complement()) if self.log else self

    def renumbered(self, names: Indices, peeled: Members = ()) -> "Subproblem":
        """The same problem, in which vertex i is `names[i]` and the `peeled` ones are gone."""
        same = self.case(names, self.upper, others=0)
        same.log = self.log and self.log.renumbered(names, peeled)
        return same

    def case(self, names: Indices, upper: int, others: int, taken: Members = ()) -> "Subproblem":
        """The sets made of `taken` and some of `names`. No other set exceeds `others`."""
        gain = self.value_of(taken)
        case = self.part(
            names,
            upper - gain,
            self.lower - gain,
            lambda members: self.offer([*taken, *named(names, members)]),
            lambda bound: self.tighten(max(gain + bound, others)),
        )
        case._outer = self, gain
        return case

    def part(
        self,
        names: Indices,
        upper: int,
        lower: int = 0,
        on_incumbent: Callable[[Members], object] = lambda _: None,
        on_upper: Callable[[int], object] = lambda _: None,
    ) -> "Subproblem":
        """Some of the vertices, numbered anew, with a proof log of their own."""
        weights = None if self.weights is None else self.weights[names]
        log = self.log and self.log.part(names, self.value_of(names))
        return Subproblem(upper, lower, weights, log, on_incumbent, on_upper)

    def bound_by(self, parts: "list[Subproblem]") -> None:
        """The solved `parts` hold every vertex that has a weight, so their optima add up."""
        self.tighten(sum(part.lower for part in parts))
        if self.log:
            self.log.note_blocks((part.log, part.lower) for part in parts if part.log)


class _Complement(Subproblem):
    """It shares all with the `original` but the log, so both solvers see the same bounds."""

    __slots__ = ("log",)

    def __init__(self, original: Subproblem, log: "ProofLog") -> None:
        self.__dict__, self.log = original.__dict__, log


def named(names: Indices, members: Members) -> list[int]:
    renamed: list[int] = names.take(members).tolist() if len(members) else []
    return renamed
