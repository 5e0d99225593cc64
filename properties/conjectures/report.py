"""What the check of a conjecture has found, as data, in words and for JSON."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from cliquebound.graphs import Graph
from cliquebound.graphs.errors import counted
from cliquebound.graphs.formats import graph6
from cliquebound.graphs.graph import Labels
from cliquebound.properties.conjectures.conjecture import Conjecture, Predicate
from cliquebound.properties.conjectures.terms import Side
from cliquebound.properties.invariants import PAPERS_NUMBERS, Invariants, Undecided
from cliquebound.properties.invariants.arithmetic import written
from cliquebound.properties.invariants.forms import LARGEST_MATRIX

_SECONDS_TO_DESCRIBE = 0.5
_MOST_EDGES_SHOWN = 2000


def side_in_words(side: Side, labels: Labels = ()) -> str:
    """The value of a side, as text. A vertex is shown by its label."""
    if isinstance(side.value, bool):
        return str(side.value).lower()
    if not side.is_of_vertices:
        return written(side.value)
    vertices = side.value if isinstance(side.value, tuple | list) else [side.value]
    return "-".join(str(labels[vertex] if labels else vertex) for vertex in vertices)


def papers_numbers(invariants: Any) -> dict[str, int | None]:
    """n, m, alpha, omega, chi and the gap. One that is not settled is None."""
    values: dict[str, int | None] = dict.fromkeys(PAPERS_NUMBERS)
    for name in PAPERS_NUMBERS:
        with suppress(Undecided):
            values[name] = getattr(invariants, name)
    return values


def numbers_in_words(values: dict[str, Any]) -> str:
    known = {name: values[name] for name in PAPERS_NUMBERS}
    return ", ".join(f"{name} {'unknown' if v is None else v}" for name, v in known.items())


@dataclass(frozen=True)
class Example:
    """A `graph`, and a `second` one for a conjecture about G and H.

    `sides` has the value of each term that the claim compared there, as text.
    """

    graph: Graph
    second: Graph | None
    sides: dict[str, str]

    @classmethod
    def of(cls, graphs: tuple[Graph, ...], sides: list[Side]) -> "Example":
        values = {side.text: side_in_words(side, graphs[0].labels) for side in sides}
        return cls(graphs[0], graphs[1] if len(graphs) > 1 else None, values)

    @property
    def graphs(self) -> tuple[Graph, ...]:
        return (self.graph,) if self.second is None else (self.graph, self.second)

    def record(self) -> dict[str, Any]:
        first, *others = map(_described, self.graphs)
        return first | {"sides": self.sides} | ({"second": others[0]} if others else {})

    def orders_in_words(self) -> str:
        if self.second is None:
            return counted(self.graph.order, "vertex")
        return f"{self.graph.order} and {self.second.order} vertices"

    def sides_in_words(self) -> list[str]:
        return [f"{text} = {value}" for text, value in self.sides.items()]

    def in_brief(self) -> str:
        """On one line, with the graph6 of each graph."""
        codes = " and ".join(_graph6(graph) or "too long to show" for graph in self.graphs)
        values = f", where {'; '.join(self.sides_in_words())}" * bool(self.sides)
        return f"{self.orders_in_words()}, graph6 {codes}{values}"


def _graph6(graph: Graph) -> str | None:
    return graph6.as_text(graph) if graph.order <= LARGEST_MATRIX else None


def _described(graph: Graph) -> dict[str, Any]:
    record = {"edges": graph.edges().tolist(), "graph6": _graph6(graph)}
    if list(graph.labels) != list(range(graph.order)):
        record["labels"] = list(graph.labels)
    return record | papers_numbers(Invariants(graph, _SECONDS_TO_DESCRIBE))


def trust_in_words(conjecture: Conjecture) -> list[str]:
    """A sentence on whose verdict it is, unless it is all ours."""
    if not (names := ", ".join(conjecture.own_names)):
        return []
    if isinstance(conjecture.claim, Predicate):
        return [f"The verdict is your own: it is what {names} returned, and was not confirmed."]
    return [f"The verdict relies on your own code, which was not checked: {names}."]


@dataclass(frozen=True)
class Report:
    """The outcome of a search for a counterexample.

    The `verdict` is ``"false"``, ``"not refuted"``, or ``"vacuous"`` if no graph got a verdict.
    Of the graphs that were `tried`, some `met` the hypothesis and got one, and some were
    `skipped`, which is counted by the reason. `covered` says which were tried.

    A `counterexample` comes from the `origin`. It `is_smallest` if every graph with fewer vertices
    was judged. Without one, `closest` is where the claim came nearest to failing.
    """

    conjecture: Conjecture
    covered: list[str]
    tried: int
    met: int
    skipped: dict[str, int] = field(default_factory=dict)
    counterexample: Example | None = None
    origin: str = ""
    is_smallest: bool = False
    closest: Example | None = None
    seconds: float = 0.0
    ran_out_of: str | None = None
    # Whether the graphs were the user's own.
    is_given: bool = False

    @property
    def verdict(self) -> str:
        return "false" if self.counterexample else "not refuted" if self.met else "vacuous"

    def record(self) -> dict[str, Any]:
        """The keys of ``cliquebound conjecture --json``."""
        found = self.counterexample and self.counterexample.record()
        return {
            "verdict": self.verdict,
            "counterexample": found
            and found | {"smallest": self.is_smallest, "origin": self.origin},
            "covered": self.covered,
            "tried": self.tried,
            "met_hypothesis": self.met,
            "skipped": sum(self.skipped.values()),
            "skipped_because": self.skipped,
            "closest": self.closest and self.closest.record(),
            "own_functions": self.conjecture.own_names,
            "seconds": self.seconds,
        } | ({"ran_out_of": self.ran_out_of} if self.ran_out_of else {})

    def lines(self) -> list[str]:
        """The report as ``cliquebound conjecture`` prints it."""
        if self.counterexample:
            return [*self._refutation(self.counterexample), *trust_in_words(self.conjecture)]
        headline = (
            "No counterexample was found, which is no proof." if self.met else self._vacuity()
        )
        covered = [f"  {item}" for item in self.covered] or ["  nothing, as it was stopped first"]
        return [f"{headline} The search covered:", *covered, *self._counts()]

    def sentences(self) -> list[str]:
        """The report as the steps of a claim in a ledger."""
        if found := self.counterexample:
            extent = " None has fewer vertices." * self.is_smallest
            first = f"It is false on a counterexample of {found.in_brief()}.{extent}"
            return [first, f"That was found by {self.origin}.", *trust_in_words(self.conjecture)]
        headline = "No counterexample was found." if self.met else self._vacuity()
        return [
            f"{headline} The search covered {'; '.join(self.covered) or 'nothing'}.",
            *self._counts(),
        ]

    def _vacuity(self) -> str:
        if self.conjecture.hypothesis and not self.skipped:
            return "Vacuous: no graph that was tried met the hypothesis, so nothing was tested."
        return "Vacuous: the statement got a verdict on no graph that was tried."

    def _counts(self) -> list[str]:
        noun, lines = "graph" if self.conjecture.graphs == 1 else "pair", []
        if self.conjecture.hypothesis and self.met:
            lines.append(f"Of {counted(self.tried, noun)} tried, {self.met:,} met the hypothesis.")
        for reason, count in self.skipped.items():
            why = "on which the statement is undefined" if reason == "undefined" else reason
            lines.append(f"It says nothing of {counted(count, noun)} among them, {why}.")
        if self.closest and self.closest.sides:
            lines.append(f"The closest had {self.closest.in_brief()}.")
        return lines + trust_in_words(self.conjecture)

    def _refutation(self, found: Example) -> list[str]:
        extent = "None has fewer." if self.is_smallest else "It is the smallest that was found."
        extent = "It is the first among those given." if self.is_given else extent
        rows = [("found by", self.origin)]
        rows += [
            ("" if place else "values", text) for place, text in enumerate(found.sides_in_words())
        ]
        for letter, graph in zip("GH", found.graphs, strict=False):
            described = _described(graph)
            edges = [graph.labels_of(edge) for edge in described["edges"][:_MOST_EDGES_SHOWN]]
            listed = " ".join(f"{u}-{v}" for u, v in edges) + " ..." * (graph.size > len(edges))
            own = [("invariants", numbers_in_words(described)), ("edges", listed or "none")]
            own += [("graph6", described["graph6"])] * bool(described["graph6"])
            rows += [(f"{letter} " * bool(found.second) + label, text) for label, text in own]
        width = 14 if found.second else 12
        headline = f"False: there is a counterexample with {found.orders_in_words()}. {extent}"
        return [headline, *(f"{label:{width}}{text}" for label, text in rows)]
