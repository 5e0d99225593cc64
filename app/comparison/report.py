"""The outcomes of a comparison as tables, and whether they agree."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from textwrap import shorten
from typing import Any

from cliquebound.comparison.runs import Origin, Outcome
from cliquebound.comparison.solvers import Answer
from cliquebound.graphs.errors import counted, printable
from cliquebound.text import Table, aligned, latex_table
from cliquebound.text.tables import significant

_UNITS = ("nodes", "seconds")


class Report:
    """The answers of a comparison, as `answers[graph][algorithm]`, in the order asked for.

    `labels` has the name under which each algorithm is shown.
    """

    def __init__(
        self, outcomes: Iterable[Outcome], time_limit: float, labels: Mapping[str, str]
    ) -> None:
        self.time_limit = time_limit
        self.answers: dict[str, dict[str, Answer]] = {}
        self.orders: dict[str, int] = {}
        self._origins: dict[tuple[str, str], Origin] = {}
        for cell, answer, _, origin in sorted(outcomes, key=lambda outcome: outcome.cell.place):
            self.answers.setdefault(cell.name, {})[cell.algorithm] = answer
            self.orders[cell.name] = cell.order
            self._origins[cell.name, cell.algorithm] = origin
        self.algorithms = list(next(iter(self.answers.values())))
        self.labels = {name: labels.get(name, name) for name in self.algorithms}

    def records(self) -> list[dict[str, Any]]:
        """A record for each run, for JSON and CSV."""
        return [
            {"graph": graph, "algorithm": name, "size": answer.size, "nodes": answer.nodes}
            | {"seconds": round(answer.seconds, 6), "optimal": answer.optimal}
            | {"upper_bound": answer.upper_bound, "vertices": self.orders[graph]}
            | {"error": answer.error, "label": self.labels[name], "time_limit": self.time_limit}
            | self._origins[graph, name]._asdict()
            for graph, row in self.answers.items()
            for name, answer in row.items()
        ]

    def faults(self) -> Iterator[str]:
        """Yield a message for each failed run, and each upper bound that another answer exceeds."""
        for graph, row in self.answers.items():
            for name, answer in row.items():
                if answer.error:
                    yield f"{graph}: {name} failed: {answer.error}"
        for graph, how in self._disagreements():
            yield f"{graph}: the answers disagree: {how}"

    def _disagreements(self) -> Iterator[tuple[str, str]]:
        for graph, row in self.answers.items():
            leader = max(row, key=lambda name: (row[name].size or 0, row[name].is_witnessed))
            largest, verb = row[leader].size or 0, "found" if row[leader].is_witnessed else "states"
            for name, answer in row.items():
                if answer.upper_bound is not None and answer.upper_bound < largest:
                    claim = f"{name} says at most {answer.upper_bound}"
                    yield graph, f"{claim}, but {leader} {verb} a clique of {largest}"

    def conditions(self) -> list[str]:
        """Sentences on the time limit, and on each version and machine that gave results."""
        origins = Counter(self._origins.values())
        sentences = [f"Time limit: {self.time_limit:.12g} s for each solver on each graph."]
        for (version, machine), count in origins.items():
            runs = counted(count, "run") if len(origins) > 1 else "All runs"
            source = f"cliquebound {version} on {machine}"
            sentences.append(
                f"{runs}: {source if version else 'version and machine not recorded'}."
            )
        return sentences

    def text(self) -> str:
        """The table for a terminal, with its summary and notes."""
        units = [f"{label} {unit}" for label in self.labels.values() for unit in _UNITS]
        table = [["graph", "vertices", "omega", *units], *self._rows(), *self._summary()]
        return "\n".join([aligned(table, is_numeric=True), "", *map(printable, self._notes())])

    def latex(self) -> str:
        header = ["graph", "vertices", "\N{GREEK SMALL LETTER OMEGA}", *_UNITS * len(self.labels)]
        groups = [("", 3), *((label, len(_UNITS)) for label in self.labels.values())]
        return latex_table([header, *self._rows()], groups, self._summary(), self._notes())

    def _rows(self) -> Table:
        rows: Table = []
        for graph, row in self.answers.items():
            sizes = sorted({answer.size or 0 for answer in row.values() if answer.optimal})
            best = max(answer.size or 0 for answer in row.values())
            omega = " or ".join(map(str, sizes)) or f"at least {best}"
            rows.append([graph, self.orders[graph], omega])
            for answer in row.values():
                if answer.optimal:
                    rows[-1] += _totals([answer])
                else:
                    rows[-1] += (
                        ["failed"] * 2 if answer.error else ["-", f">{self.time_limit:.12g}"]
                    )
        return rows

    def _solved_by_all(self) -> list[dict[str, Answer]]:
        return [row for row in self.answers.values() if all(one.optimal for one in row.values())]

    def _summary(self) -> Table:
        """How many graphs each solver finished, and its totals on those that all finished.

        A total over each solver's own graphs would favour the solver that times out.
        """
        solved: list[Any] = ["solved", "", ""]
        totals: list[Any] = ["total", "", ""]
        common = self._solved_by_all()
        for name in self.algorithms:
            count = sum(row[name].optimal for row in self.answers.values())
            solved += ["", f"{count:,} of {len(self.answers):,}"]
            totals += _totals([row[name] for row in common]) if common else ["-", "-"]
        if len(common) < len(self.answers):
            totals[0] = "total*"
        return [solved, totals]

    def _notes(self) -> list[str]:
        notes, common, total = [], len(self._solved_by_all()), len(self.answers)
        if common < total:
            graphs = counted(total, "graph")
            notes.append(f"* Only over what every solver finished: {common:,} of {graphs}.")
        if any(answer.timed_out for row in self.answers.values() for answer in row.values()):
            notes.append(f">{self.time_limit:.12g} marks a run that reached the time limit.")
        if graphs := ", ".join(dict.fromkeys(graph for graph, _ in self._disagreements())):
            notes.append(f"The answers disagree on {shorten(graphs, 200, placeholder=' ...')}.")
        return notes + self.conditions()


def _totals(answers: list[Answer]) -> list[int | str]:
    """The nodes, if every answer has a count, and the seconds."""
    counts = [answer.nodes for answer in answers if answer.nodes is not None]
    seconds = significant(sum(answer.seconds for answer in answers))
    return [sum(counts) if len(counts) == len(answers) else "", seconds]
