"""`Subproblem`: the bounds on a subgraph, which report to the problem that it is a part of."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from cliquebound.graphs.monitoring.bounds import Bounds, Members
from cliquebound.optimized.engine.matrices import Indices

if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog


class Subproblem(Bounds):
    """The incumbent and the upper bound for one graph, with a callback for each improvement.

    With a proof `log`, the problem is not solved until the log proves the bound too.
    """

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
        # For a `case`: the enclosing problem, and the value of the vertices that the case takes.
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
        """Update a `case` with the bounds that others have found for the enclosing problem."""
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
        """Return the same bounds, for the other solver to close on the complement of the graph."""
        return _Complement(self, self.log.complement()) if self.log else self

    def renumbered(self, names: Indices, peeled: Members = ()) -> "Subproblem":
        """Return the same problem with `names[i]` as vertex i, and the `peeled` vertices gone."""
        same = self.case(names, self.upper, others=0)
        same.log = self.log and self.log.renumbered(names, peeled)
        return same

    def case(self, names: Indices, upper: int, others: int, taken: Members = ()) -> "Subproblem":
        """Return the subproblem of the solutions that consist of `taken` and some of `names`.

        `upper` bounds those solutions, and `others` bounds all the rest. The case reports its
        improvements to this problem.
        """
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
        """Return the subproblem on the vertices `names`, renumbered, with its own proof log."""
        weights = None if self.weights is None else self.weights[names]
        log = self.log and self.log.part(names, self.value_of(names))
        return Subproblem(upper, lower, weights, log, on_incumbent, on_upper)

    def bound_by(self, parts: "list[Subproblem]") -> None:
        """Bound this problem by the sum of the optima of solved `parts`.

        Together the parts must hold every vertex that has a weight.
        """
        self.tighten(sum(part.lower for part in parts))
        if self.log:
            self.log.note_blocks((part.log, part.lower) for part in parts if part.log)


class _Complement(Subproblem):
    """A view of the `original` with another log, so that both solvers see the same bounds."""

    __slots__ = ("log",)

    def __init__(self, original: Subproblem, log: "ProofLog") -> None:
        self.__dict__, self.log = original.__dict__, log


def named(names: Indices, members: Members) -> list[int]:
    """Return `members` translated to the enclosing graph, in which vertex i is `names[i]`."""
    renamed: list[int] = names.take(members).tolist() if len(members) else []
    return renamed
