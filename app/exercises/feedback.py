"""What a check says of an answer."""

from dataclasses import dataclass
from textwrap import fill

from cliquebound.reference.basics.adjacency import Adjacency

WIDTH = 88
# Ends a sentence about the graph that a function failed on.
SEE_GRAPH = ": see .graph"


@dataclass(frozen=True, repr=False)
class Feedback:
    """True if the answer `passed`. If a function failed, `graph` is the argument it failed on."""

    passed: bool
    message: str
    graph: Adjacency | None = None

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return fill(f"{'Passed' if self.passed else 'Not yet'}. {self.message}", WIDTH)


class Wrong(Exception):  # noqa: N818 - a verdict on an answer, not an error of ours
    """Ends a check. The message is whole sentences."""

    def __init__(self, message: str, graph: Adjacency | None = None) -> None:
        super().__init__(message)
        self.graph = graph


class TooSlow(Wrong):
    """Each try costs the whole budget, so the graph is not shrunk."""


class OutOfSteps(TooSlow):
    """The calls of one check have together used up its budget, so no more can be made."""


def require(holds: object, otherwise: str) -> None:
    if not holds:
        raise Wrong(otherwise)
