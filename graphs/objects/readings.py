"""The ways to read an object's rows as a graph, between which ``format=`` chooses."""

from enum import StrEnum

from cliquebound.graphs.errors import InputError, quoted

_ALIASES = {"edges": "edgelist", "adjacency": "matrix"}


class Reading(StrEnum):
    """A value of ``format=`` for a Python object."""

    MATRIX = "matrix"
    EDGES = "edgelist"
    TWO_ROWS = "two-rows"
    NEIGHBOURS = "adjlist"
    GROUPS = "groups"

    @classmethod
    def named(cls, name: str) -> "Reading":
        """Return the reading with this name or alias, or raise `InputError`."""
        try:
            return cls(_ALIASES.get(name, name))
        except (ValueError, TypeError):
            choices = ", ".join(cls)
            raise InputError(
                f"an object's format is one of {choices}, not {quoted(name)}"
            ) from None


def choice(*readings: Reading) -> str:
    """Return the part of a message that offers these `readings` to the user."""
    return "choose with " + " or ".join(f'format="{reading}"' for reading in readings)
