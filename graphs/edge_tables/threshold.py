"""Keeping the pairs whose value is at least a threshold. Values are compared without rounding."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.graph import Graph

Number: TypeAlias = int | float | str | Decimal | Fraction
Mask: TypeAlias = NDArray[np.bool_]

COMPLETE_REMARK = "every pair is an edge, whatever its value: see --threshold (threshold=)"

_MISSING = {"", "na", "n/a", "nan", "-nan", "#n/a", "<na>", "none", "null"}
_NUMBER = re.compile(
    r"[-+]?(?:(?:\d++[.,]?\d*+|[.,]\d++)(?:e[-+]?\d+)?|inf|infinity)", re.I | re.ASCII
)
_MAY_BE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
# For comparison with an integer array, a threshold is clamped to this, which no element reaches.
_HUGE = 1 << 70


def is_missing(cell: str) -> bool:
    """Whether a cell is empty, or is a word such as NA that stands for a missing value."""
    return cell.lower() in _MISSING


def is_value(cell: str) -> bool:
    """Whether a cell is a number. A decimal comma and infinity are allowed."""
    return _NUMBER.fullmatch(cell) is not None


def are_values(column: Iterable[str]) -> bool:
    """Whether at least half of the cells that are not missing are numbers.

    Half is enough, so that a few damaged cells cannot make another column pass for the values.
    """
    are_numbers = [is_value(cell) for cell in column if not is_missing(cell)]
    return 2 * sum(are_numbers) >= len(are_numbers) > 0


def is_complete(graph: Graph) -> bool:
    """Whether the graph is complete and has more than two vertices."""
    return graph.order > 2 and 2 * graph.size == graph.order * (graph.order - 1)


@dataclass(frozen=True)
class Threshold:
    """The `least` value of an edge. A float counts as the decimal that it is printed as."""

    least: Decimal | Fraction

    @classmethod
    def of(cls, given: Any) -> Self:
        """Parse the user's threshold, which is a number or its text."""
        if isinstance(given, Fraction):
            return cls(given)
        least = _decimal(text := str(given).strip())
        if least is None or not least.is_finite() or _MAY_BE_THOUSANDS.fullmatch(text):
            raise InputError(f"the threshold must be a number such as 0.7, not {quoted(given)}")
        return cls(least)

    def keeps_cells(self, cells: Sequence[str]) -> Mask:
        """Return for each value, given as text, whether it is an edge. A missing one is not."""
        distinct = dict.fromkeys(cells)
        with_commas = [cell for cell in distinct if "," in cell]
        if all(map(_MAY_BE_THOUSANDS.fullmatch, with_commas)):
            for cell in with_commas:
                if self._keeps(cell) != self._keeps(grouped := cell.replace(",", "")):
                    either = f"{grouped} or {cell.replace(',', '.')}"
                    raise InputError(f"the value {cell} may be {either}; write it without a comma")
        is_kept = {cell: self._keeps(cell) for cell in distinct}
        return np.fromiter(map(is_kept.__getitem__, cells), np.bool_, len(cells))

    def keeps(self, values: NDArray[Any]) -> Mask:
        """Return for each value in an array whether it is an edge. NaN and masked ones are not."""
        data = np.asarray(np.ma.getdata(values))
        if data.dtype.kind in "biu":
            integers = data.view(np.uint8) if data.dtype.kind == "b" else data
            is_kept = integers >= math.ceil(min(max(self.least, -_HUGE), _HUGE))
        elif data.dtype.kind == "f":
            with np.errstate(over="ignore"):
                nearest = data.dtype.type(float(self.least))
            is_kept = data >= nearest if self._keeps(str(nearest)) else data > nearest
        else:
            spelled = [
                ("inf" if cell >= self.least else "") if isinstance(cell, Fraction) else str(cell)
                for cell in data.ravel().tolist()
            ]
            is_kept = self.keeps_cells(spelled).reshape(data.shape)
        return np.asarray(is_kept & ~np.ma.getmaskarray(values))

    def require_positive(self) -> None:
        """Refuse a threshold that a sparse matrix's omitted entries would reach, if they are 0."""
        if self.least <= 0:
            raise InputError(
                "an entry that a sparse matrix leaves out may be 0 or missing, "
                "so the threshold must be above 0"
            )

    def _keeps(self, cell: str) -> bool:
        if is_missing(cell):
            return False
        if (value := _decimal(cell)) is None:
            raise InputError(f"expected a number as an edge's value, found {quoted(cell)}")
        return value >= self.least


def _decimal(text: str) -> Decimal | None:
    try:
        return Decimal(text.replace(",", ".")) if is_value(text) else None
    except InvalidOperation:  # The exponent is too long.
        return None


def without_blank_triangle(is_kept: Mask, is_nonzero: Mask) -> Mask:
    """Return `is_kept` without the unused half of a triangle, whose zeros are not values."""
    above, below = np.triu(is_nonzero, 1).any(), np.tril(is_nonzero, -1).any()
    return is_kept if above == below else np.triu(is_kept) if above else np.tril(is_kept)


def with_kept_rows(graph: Graph, ends: NDArray[Any], is_kept: Mask) -> Graph:
    """Return a graph with all vertices of `graph`, and only the kept rows of `ends` as edges."""
    kept = Graph.from_edges(graph.order, ends[is_kept], graph.labels)
    # A table that pairs every vertex with itself is a matrix, written a cell a row.
    has_diagonal = len(graph.loops) + len(graph.nominal_loops) == graph.order
    loops = set() if has_diagonal else set(graph.loops)
    return kept.noting(
        loops=tuple(v for v in kept.loops if v in loops),
        nominal_loops=tuple(v for v in kept.loops if v not in loops),
        is_edges_only=graph.is_edges_only,
    )
