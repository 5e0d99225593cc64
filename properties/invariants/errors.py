"""The exceptions for a term that has no value on a graph, or whose value was not found."""

from typing import Any

NOT_IN_TIME = "not settled in time"


class Undefined(ArithmeticError):  # noqa: N818 - reads as the fact it reports
    """The term has no value, like a division by zero or the diameter of a disconnected graph."""


class Undecided(Exception):  # noqa: N818 - reads as the fact it reports
    """The term has a value, but it was not found. `reason` says why, in a few words.

    If there are `bounds`, the term is the invariant `name` of `graph`, an integer between them.
    """

    def __init__(self, *bounds: int, reason: str = NOT_IN_TIME) -> None:
        super().__init__(*bounds)
        self.bounds, self.reason = bounds, reason
        self.name = ""
        self.graph: Any = None


class TooLarge(Undecided):
    """The value was not found because a number or a graph exceeds a size limit."""

    def __init__(self, what: str) -> None:
        super().__init__(reason=f"too large: {what}")
