"""The solver under test, and the ways in which it can fail."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from textwrap import indent

from cliquebound.graphs import Graph
from cliquebound.graphs.errors import counted
from cliquebound.properties.audit.oracle import is_weighted, weights_of
from cliquebound.properties.laws import Answer

# The most edges, weights or vertices that the text of a fault lists.
_MOST_SHOWN = 60


class Kind(StrEnum):
    """The kind of a `Fault`. Each value is the phrase that a report prints.

    Example:
        >>> print(Kind.WRONG)
        wrong answer
    """

    WRONG = "wrong answer"
    CRASH = "crash"
    HANG = "hang"
    UNREADABLE = "unreadable output"
    REFUSAL = "refuses the graph with no vertices"


class NoAnswer(Exception):  # noqa: N818 - reads as the fact it reports
    """Raised when a solver crashes, times out or gives unreadable output, as `kind` says."""

    def __init__(self, kind: Kind, detail: str, traceback: str = "") -> None:
        super().__init__(detail)
        self.kind = kind
        self.traceback = traceback


@dataclass(frozen=True)
class SolverUnderTest:
    """A function or a program, in the one form that the audit calls.

    `answer(graph, seconds)` runs it under a time limit, and may raise `NoAnswer`. The solver
    numbers the vertices from `first_label`.
    """

    answer: Callable[[Graph, float], Answer]
    first_label: int = 0


@dataclass(frozen=True)
class Fault:
    """A graph on which the audited solver failed. It prints as a short report.

    Attributes:
        kind: How the solver failed.
        stage: The stage in which it failed.
        graph: The graph, after shrinking, in the solver's labels.
        expected: An optimal clique of the graph.
        actual: The solver's answer, or None if it gave none.
        detail: What was wrong, in words.
        traceback: The traceback, if a Python function crashed.
        is_minimal: Whether the fault goes away without any one vertex or edge.
        why_not_minimal: What cut the shrinking short, if anything did.

    Example:
        >>> from cliquebound import audit
        >>> fault = audit(len, max_vertices=10).fault
        >>> fault.graph.order, fault.actual, fault.is_minimal
        (2, 2, True)
    """

    kind: Kind
    stage: str
    graph: Graph
    expected: list[int]
    actual: Answer | None
    detail: str
    traceback: str = ""
    is_minimal: bool = False
    why_not_minimal: str = ""

    @property
    def weights(self) -> list[int] | None:
        """The weight of each vertex of the graph, or None if it has no weights."""
        return list(weights_of(self.graph)) if is_weighted(self.graph) else None

    def __str__(self) -> str:
        graph, weights = self.graph, self.weights
        edges = [tuple(graph.labels_of(edge)) for edge in graph.edges()[: _MOST_SHOWN + 1].tolist()]
        optimum = f"size {len(self.expected)}"
        if weights is not None:
            optimum = f"weight {sum(weights[graph.labels.index(v)] for v in self.expected)}"
        actual = _shown(self.actual) if isinstance(self.actual, list) else repr(self.actual)
        counts = f"{counted(graph.order, 'vertex')}, {counted(graph.size, 'edge')}"
        lines = [
            f"{self.kind} (stage: {self.stage})",
            f"  graph     {counts}: {_shown(edges)}",
            f"  weights   {_shown(weights)}" if weights else "",
            f"  expected  {optimum}, such as {_shown(self.expected)}",
            f"  actual    {'no answer' if self.actual is None else actual}",
            f"  cause     {self.detail}",
            f"  shrinking {self.why_not_minimal}" if self.why_not_minimal else "",
            indent(self.traceback, "  "),
        ]
        return "\n".join(filter(None, lines))


def _shown(items: Sequence[object]) -> str:
    return f"{items[:_MOST_SHOWN]}{' and more' * (len(items) > _MOST_SHOWN)}"
