"""The two tables of Lavnikevich (2013) as printed. They are compared against, never solved from."""

import csv
from functools import cache
from importlib.resources import files

# The solver that reproduces each column of Table 7-1, and that column's key and heading.
COLUMNS = {
    "mcc": ("mcc", "MCC"),
    "mcq": ("mcq", "MCQ"),
    "vcolor_u": ("vcolor_u", "VColor-u"),
    "mcq_dyn_table": ("mcq_dyn", "MCQ-Dyn"),
    "mcr_table": ("mcr", "MCR"),
    "imaxclique": ("imaxclique", "iMaxClique"),
    "mcs_table": ("mcs", "MCS"),
}
# These solvers were inferred from the printed counts, so their agreement is no independent
# evidence.
INFERRED = ("mcq_dyn_table", "mcr_table", "imaxclique", "mcs_table")
LAST_Q = 30


@cache
def table(number: str) -> list[dict[str, str]]:
    """The rows of the table "6-1" or "7-1", as printed."""
    text = files(__name__).joinpath(f"table-{number}.csv").read_text()
    return list(csv.DictReader(text.splitlines()))


def printed_cells(algorithm: str) -> dict[int, str]:
    """A solver's column of Table 7-1 by q, in thousands of nodes, without the timed-out cells."""
    if algorithm not in COLUMNS:
        return {}
    key, _ = COLUMNS[algorithm]
    return {int(row["q"]): row[key] for row in table("7-1") if row[key]}


def as_printed(nodes: int) -> str:
    """A count in the table's notation: thousands, to the nearest one from 1,000 nodes on.

    >>> as_printed(85), as_printed(2805)
    ('0.085', '3')
    """
    return f"0.{nodes:03}" if nodes < 1000 else str((nodes + 500) // 1000)
