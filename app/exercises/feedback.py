"""The feedback on an answer, and the exceptions with which a check rejects one."""

from dataclasses import dataclass
from textwrap import fill

from cliquebound.reference.basics.adjacency import Adjacency

# The width in characters to which an exercise and its feedback are wrapped.
WIDTH = 88
# Ends a sentence about the graph that a function failed on.
SEE_GRAPH = ": see .graph"


@dataclass(frozen=True, repr=False)
class Feedback:
    """The result of `check`. It is true if the answer passed, and shows as its message.

    Attributes:
        passed: Whether the answer is right.
        message: What the answer shows, or what is wrong with it.
        graph: The argument on which a function failed, or None.

    Example:
        >>> from cliquebound.exercises import check
        >>> feedback = check(1, [])
        >>> bool(feedback), feedback.message
        (False, 'It has no vertices.')
    """

    passed: bool
    message: str
    graph: Adjacency | None = None

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return fill(f"{'Passed' if self.passed else 'Not yet'}. {self.message}", WIDTH)


class Wrong(Exception):  # noqa: N818 - a verdict on an answer, not an error of ours
    """Raised to reject an answer, with a message in full sentences and any `graph` it failed on."""

    def __init__(self, message: str, graph: Adjacency | None = None) -> None:
        super().__init__(message)
        self.graph = graph


class TooSlow(Wrong):
    """Raised when a call runs too many lines. Its graph is too costly to shrink."""


class OutOfSteps(TooSlow):
    """The calls of one check have together used up its budget, so no more can be made."""


def require(holds: object, otherwise: str) -> None:
    """Raise `Wrong` with the message `otherwise`, unless the condition `holds`."""
    if not holds:
        raise Wrong(otherwise)
