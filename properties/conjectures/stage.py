"""What a stage of the search for a counterexample is."""

from collections.abc import Generator
from typing import Protocol

Steps = Generator[bool, None, None]


class Stage(Protocol):
    """A source of graphs, which hands each to the examiner.

    Its `steps` can be paused after each item, which says whether its planned part is done. A search
    goes past that part only if it has a time limit to use up.
    """

    # What it is doing, for a line of progress.
    activity: str

    def steps(self) -> Steps: ...

    def covered(self) -> list[str]:
        """What it has tried so far, in words."""
