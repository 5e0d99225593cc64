"""The report of a search for a counterexample: as data, in words and for JSON.

A *side* is a term that the claim compares, such as ``chi`` in ``chi <= 2``.
"""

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

# The time limit for each invariant that is shown with a graph.
_SECONDS_TO_DESCRIBE = 0.5
# The most edges of a counterexample that are printed.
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
    """Return n, m, alpha, omega, chi and the gap by name, with None for any that is undecided."""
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
        """The example as a JSON object."""
        first, *others = map(_described, self.graphs)
        return first | {"sides": self.sides} | ({"second": others[0]} if others else {})

    def orders_in_words(self) -> str:
        if self.second is None:
            return counted(self.graph.order, "vertex")
        return f"{self.graph.order} and {self.second.order} vertices"

    def sides_in_words(self) -> list[str]:
        return [f"{text} = {value}" for text, value in self.sides.items()]

    def in_brief(self) -> str:
        """The example on one line: its order, the graph6 of each graph, and the sides."""
        codes = " and ".join(_graph6(graph) or "too long to show" for graph in self.graphs)
        values = f", where {'; '.join(self.sides_in_words())}" * bool(self.sides)
        return f"{self.orders_in_words()}, graph6 {codes}{values}"


def _graph6(graph: Graph) -> str | None:
    return graph6.as_text(graph) if graph.order <= LARGEST_MATRIX else None


def _described(graph: Graph) -> dict[str, Any]:
    """Return a graph's edges, graph6, any labels and its main invariants, for JSON."""
    record = {"edges": graph.edges().tolist(), "graph6": _graph6(graph)}
    if list(graph.labels) != list(range(graph.order)):
        record["labels"] = list(graph.labels)
    return record | papers_numbers(Invariants(graph, _SECONDS_TO_DESCRIBE))


def trust_in_words(conjecture: Conjecture) -> list[str]:
    """Return a warning that the verdict relies on the user's code, or no line if it does not."""
    if not (names := ", ".join(conjecture.own_names)):
        return []
    if isinstance(conjecture.claim, Predicate):
        return [f"The verdict is your own: it is what {names} returned, and was not confirmed."]
    return [f"The verdict relies on your own code, which was not checked: {names}."]


@dataclass(frozen=True)
class Report:
    """The outcome of a search for a counterexample.

    Attributes:
        conjecture: What was tested.
        covered: Which graphs were tried, in words.
        tried: How many graphs, or pairs, were tried.
        met: How many of those met the hypothesis and got a verdict.
        skipped: How many got no verdict, by the reason.
        counterexample: The smallest `Example` found on which the claim is false, or None.
        origin: What found the counterexample.
        is_smallest: Whether every graph with fewer vertices was judged.
        closest: Without a counterexample, the `Example` on which the claim came nearest to failing.
        seconds: How long the search took, without shrinking.
        ran_out_of: The resource, such as memory, whose lack ended the search, or None.
        is_given: Whether the graphs were the user's own.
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
    is_given: bool = False

    @property
    def verdict(self) -> str:
        """``"false"``, ``"not refuted"``, or ``"vacuous"`` if no graph got a verdict."""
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
        """The report as ``cliquebound verify`` lists it under a claim."""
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
        """The lines on how many graphs met the hypothesis or were skipped, and on the closest."""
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
