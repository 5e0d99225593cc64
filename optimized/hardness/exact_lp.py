"""The fractional chromatic number by the simplex method, in whole numbers.

Every entry is a minor of a matrix of zeros and ones, over one common denominator (Bareiss). For up
to 20 vertices Hadamard's bound keeps a product of two of them within a word.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.tree import Words
from cliquebound.optimized.engine.workspace import Workspace


@dataclass(eq=False)
class Tableau(Workspace):
    """Row 0 is the objective and column 0 the constants. The names are those of the variables."""

    entries: Words
    row_name: Words
    column_name: Words

    @classmethod
    def allocate(cls, rows: int, columns: int) -> Self:
        sizes = ((rows + 1) * (columns + 1), rows + 1, columns + 1)
        return cls(*(np.zeros(size, dtype=np.int64) for size in sizes))


@inline
def _pivot(own: Tableau, rows: int, width: int, row: int, column: int, denominator: int) -> int:
    entries, pivot = own.entries, own.entries[row * width + column]
    for other in range(rows):
        factor = entries[other * width + column]
        if other != row and (factor or pivot != denominator):
            for j in range(width):
                product = entries[other * width + j] * pivot - factor * entries[row * width + j]
                entries[other * width + j] = product if denominator == 1 else product // denominator
            entries[other * width + column] = -factor
    entries[row * width + column] = denominator
    own.row_name[row], own.column_name[column] = own.column_name[column], own.row_name[row]
    return int(pivot)


@inline
def _leaving_row(own: Tableau, rows: int, width: int, column: int) -> int:
    entries, best = own.entries, 0
    for row in range(1, rows):
        rate = entries[row * width + column]
        if rate > 0:
            ahead = (
                entries[best * width] * rate - entries[row * width] * entries[best * width + column]
            )
            if not best or ahead > 0 or (ahead == 0 and own.row_name[row] < own.row_name[best]):
                best = row
    return best


@inline
def heaviest_weighting(own: Tableau, independent: Words, members: int, order: int) -> int:
    """The most weight on `members` that gives no independent set more than 1, rounded down."""
    rows, width = independent[0] + 1, order + 1
    for row in range(rows):
        own.entries[row * width], own.row_name[row] = row > 0, width + row
        for vertex in range(order):
            is_member = (members & independent[row] if row else members) >> vertex & 1
            own.entries[row * width + vertex + 1] = is_member if row else -is_member
    for column in range(width):
        own.column_name[column] = column
    denominator = 1
    while True:
        entering = 0  # Bland's rule, by which no basis comes twice.
        for column in range(1, width):
            is_earlier = not entering or own.column_name[column] < own.column_name[entering]
            if own.entries[column] < 0 and is_earlier:
                entering = column
        if not entering:
            return int(own.entries[0] // denominator)
        leaving = _leaving_row(own, rows, width, entering)
        denominator = _pivot(own, rows, width, leaving, entering, denominator)
