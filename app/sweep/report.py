"""The results of a sweep: our node counts, searched or derived, beside the paper's."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from cliquebound.fingerprint import solver_fingerprint
from cliquebound.proofs import paper
from cliquebound.proofs.derivations.hard_families import C5, HARD_FAMILIES, HardFamily
from cliquebound.sweep.cells import COLUMNS, Cell, Count

SEARCHED, DERIVED = "searched", "derived"
AGREES, DIFFERS, NOT_IN_THE_PAPER = "agrees", "differs", "not in the paper"

# A growth rate is taken over this many steps of q. One would not do: MCQ-Dyn's ratios alternate.
_GROWTH_STEPS = 4


@dataclass(frozen=True)
class Row:
    """A cell and its nodes. `count` is its search, or None if a recurrence gave the nodes."""

    cell: Cell
    nodes: int
    count: Count | None = None

    @property
    def method(self) -> str:
        return SEARCHED if self.count else DERIVED

    @property
    def printed(self) -> str | None:
        """The paper's figure for this cell, in thousands of nodes, or None if it has none."""
        is_in_paper = self.family is C5
        return paper.printed_cells(self.cell.algorithm).get(self.cell.q) if is_in_paper else None

    @property
    def verdict(self) -> str:
        if self.printed is None:
            return NOT_IN_THE_PAPER
        return AGREES if paper.as_printed(self.nodes) == self.printed else DIFFERS

    @property
    def bound(self) -> int:
        """The lower bound on the leaves of the paper's scheme."""
        return int(self.family.base**self.cell.q)

    @property
    def floor(self) -> int | None:
        """The lower bound that is proved for this solver's kind of search, if any is."""
        bound = self.family.lower_bound_for(self.cell.algorithm)
        return bound.at(self.cell.q) if bound else None

    @property
    def family(self) -> HardFamily:
        return HARD_FAMILIES[self.cell.family]


class Report:
    """A sweep's `rows`, and the same by algorithm in `columns`: the paper's first, each by q."""

    def __init__(self, counts: Iterable[Count], derived: Iterable[Row] = ()) -> None:
        position = {name: index for index, name in enumerate(COLUMNS)}
        self.rows = sorted(
            [*(Row(count.cell, count.nodes, count) for count in counts), *derived],
            key=lambda row: (position.get(row.cell.algorithm, len(position)), row.cell[:2]),
        )
        self.columns: dict[str, list[Row]] = {}
        for row in self.rows:
            self.columns.setdefault(row.cell.algorithm, []).append(row)

    @property
    def family(self) -> HardFamily:
        return self.rows[0].family

    def is_printed(self, algorithm: str) -> bool:
        """Whether Table 7-1 has a column for this algorithm on this family."""
        return self.family is C5 and algorithm in paper.COLUMNS

    def heading(self, algorithm: str) -> str:
        return heading(algorithm) if self.is_printed(algorithm) else algorithm

    def growth(self, algorithm: str) -> float | None:
        return growth_rate([(r.cell.q, r.nodes) for r in self.columns[algorithm] if r.count])

    def records(self) -> list[dict[str, Any]]:
        """The rows for JSON and CSV. `paper` is in thousands of nodes, as it is printed."""
        return [
            {
                "algorithm": row.cell.algorithm,
                "q": row.cell.q,
                "nodes": row.nodes,
                "method": row.method,
                "paper": row.printed and (float if "." in row.printed else int)(row.printed),
                "verdict": row.verdict,
                "fitted": False,  # Always false; kept for programs that read the key.
                "bound": row.bound,
                "growth": self.growth(row.cell.algorithm),
                "shuffle": row.cell.shuffle,
                "seconds": row.count and round(row.count.seconds, 6),
                "current_code": not row.count or row.count.code == solver_fingerprint(),
                "family": row.cell.family,
                "floor": row.floor,
                "proved": row.count is None,
            }
            for row in self.rows
        ]


def growth_rate(nodes_by_q: Sequence[tuple[int, float]]) -> float | None:
    """The factor by which the last few counts grow from each q to the next."""
    if len(nodes_by_q) < 2:
        return None
    (first_q, first), *_, (last_q, last) = nodes_by_q[-1 - _GROWTH_STEPS :]
    return round(float((last / (first or 1)) ** (1 / (last_q - first_q))), 3)


def heading(algorithm: str) -> str:
    """The paper's name for the column that this solver reproduces, or else its own."""
    return paper.COLUMNS[algorithm][1] if algorithm in paper.COLUMNS else algorithm


def derived_rows(unsearched: Iterable[Cell]) -> list[Row]:
    """Rows for the cells that are too long to search, from their columns' proved recurrences.

    The recurrences hold only for the paper's family and numbering, so other cells get no row.
    """
    cells = [cell for cell in unsearched if cell.shuffle is None and cell.family == "c5"]
    if not cells:
        return []
    from cliquebound.proofs.derivations.columns import WITH_RECURRENCE, recurrence_of
    from cliquebound.proofs.harness.subject import Subject

    rows = []
    for algorithm in WITH_RECURRENCE:
        if column := [cell for cell in cells if cell.algorithm == algorithm]:
            recurrence = recurrence_of(algorithm, Subject())
            counts = recurrence.counts(max(cell.q for cell in column))
            rows += [Row(cell, counts[cell.q]) for cell in column]
    return rows
