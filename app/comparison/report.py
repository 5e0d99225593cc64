"""The outcomes of a comparison as tables, and whether they agree."""

from collections.abc import Iterable, Iterator
from typing import Any

from cliquebound.comparison.cells import Outcome
from cliquebound.comparison.entrants import Answer
from cliquebound.text import Table


class Report:
    """`answers[graph][algorithm]`, in the order in which they were asked for."""

    def __init__(self, outcomes: Iterable[Outcome]) -> None:
        self.answers: dict[str, dict[str, Answer]] = {}
        self.orders: dict[str, int] = {}
        for cell, answer, _ in sorted(outcomes, key=lambda outcome: outcome.cell.place):
            self.answers.setdefault(cell.name, {})[cell.algorithm] = answer
            self.orders[cell.name] = cell.order
        self.algorithms = list(next(iter(self.answers.values())))

    def records(self) -> list[dict[str, Any]]:
        return [
            {"graph": graph, "algorithm": name, "size": answer.size, "nodes": answer.nodes}
            | {"seconds": round(answer.seconds, 6), "optimal": answer.optimal}
            | {"upper_bound": answer.upper_bound, "vertices": self.orders[graph]}
            | {"error": answer.error}
            for graph, row in self.answers.items()
            for name, answer in row.items()
        ]

    def faults(self) -> Iterator[str]:
        """Failures, and each upper bound that another solver's answer exceeds."""
        for graph, row in self.answers.items():
            leader = max(row, key=lambda name: (row[name].size or 0, row[name].is_witnessed))
            largest, verb = row[leader].size or 0, "found" if row[leader].is_witnessed else "states"
            for name, answer in row.items():
                if answer.error:
                    yield f"{graph}: {name} failed: {answer.error}"
                elif answer.upper_bound is not None and answer.upper_bound < largest:
                    yield (
                        f"{graph}: the answers disagree: {name} says at most {answer.upper_bound}, "
                        f"but {leader} {verb} a clique of {largest}"
                    )

    def table(self) -> Table:
        """A row for each graph. A dash is an unfinished search."""
        units = [f"{name} {unit}" for name in self.algorithms for unit in ("nodes", "seconds")]
        rows: Table = [["graph", "vertices", "omega", *units]]
        for graph, row in self.answers.items():
            sizes = sorted({answer.size or 0 for answer in row.values() if answer.optimal})
            best = max(answer.size or 0 for answer in row.values())
            omega = " or ".join(map(str, sizes)) or f"at least {best}"
            rows.append([graph, self.orders[graph], omega])
            for answer in row.values():
                figures = ["" if answer.nodes is None else answer.nodes, f"{answer.seconds:.3f}"]
                rows[-1] += figures if answer.optimal else ["failed" if answer.error else "-"] * 2
        return rows
