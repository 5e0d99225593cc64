"""The ways in which a solver can fail."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from textwrap import indent

from cliquebound.graphs import Graph
from cliquebound.graphs.errors import counted
from cliquebound.properties.audit.oracle import is_weighted, weights_of
from cliquebound.properties.laws import Answer

_MOST_SHOWN = 60


class Kind(StrEnum):
    WRONG = "wrong answer"
    CRASH = "crash"
    HANG = "hang"
    UNREADABLE = "unreadable output"
    REFUSAL = "refuses the graph with no vertices"


class NoAnswer(Exception):  # noqa: N818 - reads as the fact it reports
    def __init__(self, kind: Kind, detail: str, traceback: str = "") -> None:
        super().__init__(detail)
        self.kind = kind
        self.traceback = traceback


@dataclass(frozen=True)
class SolverUnderTest:
    """`answer(graph, seconds)` may raise `NoAnswer`. It calls the first vertex `first_label`."""

    answer: Callable[[Graph, float], Answer]
    first_label: int = 0


@dataclass(frozen=True)
class Fault:
    """On `graph`, of which `expected` is an optimal clique, the solver gave `actual` or nothing.

    If `is_minimal`, the fault went away without any one vertex or edge. Otherwise
    `why_not_minimal` says what cut the shrinking short.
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
