"""The ways in which rows of values can be a graph, which `format=` chooses between."""

from enum import StrEnum

from cliquebound.graphs.errors import InputError, quoted

_ALIASES = {"edges": "edgelist", "adjacency": "matrix"}


class Reading(StrEnum):
    MATRIX = "matrix"
    EDGES = "edgelist"
    TWO_ROWS = "two-rows"
    NEIGHBOURS = "adjlist"
    GROUPS = "groups"

    @classmethod
    def named(cls, name: str) -> "Reading":
        try:
            return cls(_ALIASES.get(name, name))
        except (ValueError, TypeError):
            choices = ", ".join(cls)
            raise InputError(
                f"an object's format is one of {choices}, not {quoted(name)}"
            ) from None


def choice(*readings: Reading) -> str:
    return "choose with " + " or ".join(f'format="{reading}"' for reading in readings)
