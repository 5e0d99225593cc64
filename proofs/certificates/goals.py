"""What the kinds of goal have in common: their interface, and the rule `unit`."""

from collections.abc import Collection, Iterable, Iterator
from typing import Protocol

from cliquebound.proofs.certificates.records import Step, number, require, require_keys


class Goal(Protocol):
    """A statement that no clique, or no independent set, of `vertices` weighs more than `bound`.

    A colouring goal says instead that `vertices` need at least `bound` colours.
    """

    bound: int

    @property
    def vertices(self) -> Collection[int]: ...

    def subgoals(self, step: Step) -> Iterator["Goal"]:
        """Check a step, and return the goals that it leaves.

        Each must be settled before the next is asked for, because they share their graph.
        """

    def held_by(self, step: Step, length: int) -> int:
        """The memory that a step of `length` bytes takes until its subgoals are settled."""


def bound_on_size(step: Step, weights: Iterable[int], bound: int) -> int:
    """Check a `unit` step, which turns a `bound` on weight into one on size, and return that.

    It applies to clique and independence goals. `weights` are those of the goal's vertices.
    """
    require_keys(step, {"unit"})
    unit = number(step["unit"])
    require(unit >= 1, "the unit must be 1 or more")
    require(max(weights, default=0) <= unit, "a vertex weighs more than the unit")
    return bound // unit
