"""What ``--stats`` prints: the work of presolve and of each subsolver."""

from dataclasses import asdict
from typing import Any

from cliquebound.graphs.errors import counted
from cliquebound.graphs.results.statistics import SubsolverStatistics
from cliquebound.text import Table, aligned


def statistics_records(entries: list[SubsolverStatistics]) -> list[dict[str, Any]]:
    return [asdict(entry) for entry in entries]


def statistics_text(entries: list[SubsolverStatistics]) -> str:
    """A line on what presolve removed, and a table with a row for each subsolver."""
    if not entries:
        return "\nonly the compiled auto has subsolvers, so there are no statistics"
    removed = [f"{counted(n, 'vertex')} ({kind})" for kind, n in entries[0].removed.items()]
    table: Table = [
        ["subsolver", "seconds", "effort", "raised the lower bound", "lowered the upper bound"]
    ]
    for entry in entries:
        moves = (
            _moves(entry.lower_moves, entry.lower_bound),
            _moves(entry.upper_moves, entry.upper_bound),
        )
        table.append([entry.name, f"{entry.seconds:7.3f}", entry.effort, *moves])
    return f"\npresolve removed {', '.join(removed) or 'nothing'}\n{aligned(table)}"


def _moves(count: int, reached: object) -> str:
    """Words for how often a subsolver improved a bound, and the value that it reached."""
    return f"{counted(count, 'time')}, to {reached}" if count else "-"
