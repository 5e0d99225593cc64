"""What the checker's loop knows of a goal, whichever its kind."""

from collections.abc import Collection, Iterator
from typing import Protocol

from cliquebound.proofs.certificates.records import Step


class Goal(Protocol):
    """It says that no clique, or no independent set, of `vertices` weighs more than `bound`.

    A colouring goal says instead that `vertices` need at least `bound` colours.
    """

    bound: int

    @property
    def vertices(self) -> Collection[int]: ...

    def subgoals(self, step: Step) -> Iterator["Goal"]:
        """Each must be settled before the next is asked for, because they share their graph."""

    def held_by(self, step: Step, length: int) -> int:
        """The room that a step of so many bytes takes until its subgoals are settled."""
