"""Judging a solver on one graph: is its answer optimal, and is a timeout really a hang?"""

import math
import time
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from cliquebound.graphs import Graph, InputError, Result
from cliquebound.properties import laws
from cliquebound.properties.audit.constructions import Case, searched
from cliquebound.properties.audit.faults import Fault, Kind, NoAnswer, SolverUnderTest
from cliquebound.properties.audit.oracle import is_weighted, weights_of

# Up to this many vertices even trying every subset is quick, so a timeout is a hang.
TINY_ORDER = 16
# Up to this many vertices, one vertex more costs an exact search only a few times as much.
_SMALL_ORDER = 40
# A timeout is a hang if one vertex fewer is answered this many times faster than the time limit.
_HANG_RATIO = 50


class Judge:
    """Runs a solver on cases, under a time limit for each, and checks its answers.

    `fastest` is the time of the quickest answer so far: about what the solver needs to start.
    """

    def __init__(self, solver_under_test: SolverUnderTest, time_limit: float) -> None:
        self._contestant = solver_under_test
        self.time_limit = time_limit
        self.fastest = math.inf

    def fault_on(self, case: Case, stage: str, seconds: float | None = None) -> Fault | None:
        """Run the solver on a case, and return its fault or None. `seconds` overrides the limit."""
        graph = self._labelled(case.graph)
        answer, traceback, started = None, "", time.perf_counter()
        try:
            answer = self._contestant.answer(graph, seconds or self.time_limit)
            self.fastest = min(self.fastest, time.perf_counter() - started)
            _require_optimal(graph, answer, case.optimum)
        except laws.LawBroken as error:
            kind, detail = Kind.WRONG, str(error)
        except NoAnswer as error:
            is_refusal = error.kind == Kind.CRASH and not graph.order
            kind, detail = Kind.REFUSAL if is_refusal else error.kind, str(error)
            traceback = error.traceback
        else:
            return None
        return replace(self.describe(case, stage, kind, detail), actual=answer, traceback=traceback)

    def describe(self, case: Case, stage: str, kind: Kind, detail: str) -> Fault:
        """Return a `Fault` on a case, in the solver's labels and without an answer."""
        graph = self._labelled(case.graph)
        expected: list[Any] = graph.labels_of(sorted(case.clique))
        return Fault(kind, stage, graph, expected, None, detail)

    def true_hang(self, case: Case, is_steady: bool) -> Case | None:
        """After a timeout on `case`, look for a case whose timeout slowness cannot explain.

        That is a tiny graph, or an easy one that takes no time with one vertex fewer. A graph is
        easy if it is small, or if its ladder `is_steady`.
        """
        graph = case.graph
        if graph.order <= TINY_ORDER:
            return case
        if graph.order <= _SMALL_ORDER:
            quick, slow = 0, graph.order
            while slow - quick > 1:
                middle = (quick + slow) // 2
                is_quick = self._is_quick(graph.induced(range(middle)))
                quick, slow = (middle, slow) if is_quick else (quick, middle)
            if not quick:
                return None
            case = searched(graph.induced(range(slow)))
        elif not is_steady or not self._is_quick(_without(graph, case.clique[-1])):
            return None
        return None if self._ends(case.graph, self.time_limit) else case

    def _is_quick(self, graph: Graph) -> bool:
        """Whether the solver ends on the graph within a small fraction of the time limit."""
        moment = self.time_limit / _HANG_RATIO + 2 * self.fastest
        return self._ends(graph, min(moment, self.time_limit / 25))

    def _ends(self, graph: Graph, seconds: float) -> bool:
        """Whether the solver ends within `seconds`, with any answer or a crash."""
        try:
            self._contestant.answer(self._labelled(graph), seconds)
        except (NoAnswer, laws.LawBroken) as error:
            return not isinstance(error, NoAnswer) or error.kind != Kind.HANG
        return True

    def _labelled(self, graph: Graph) -> Graph:
        first = self._contestant.first_label
        return replace(graph, labels=range(first, first + graph.order))


def require_time_limit(seconds: float) -> None:
    if not 0 < seconds < 1e6:
        raise InputError(f"the time limit must be above 0 and below 10^6 seconds, not {seconds}")


def _without(graph: Graph, vertex: int) -> Graph:
    return graph.induced(v for v in range(graph.order) if v != vertex)


def weight_of(graph: Graph, answer: laws.Answer) -> int:
    """Return the weight of an answer, or its size in a graph without weights.

    Raise `LawBroken` unless the answer is a clique or a bare number.
    """
    laws.is_a_clique(graph, answer)
    members = answer.clique if isinstance(answer, Result) else answer
    if not is_weighted(graph) or not isinstance(members, Collection):
        return laws.answer_size(members)
    weights = dict(zip(graph.labels, weights_of(graph), strict=True))
    return sum(weights[label] for label in members)


def require_stated_weight(graph: Graph, clique: laws.Answer, stated: object) -> None:
    """Raise `LawBroken` unless the clique has the weight that the solver `stated`."""
    if stated != (weight := weight_of(graph, clique)):
        raise laws.LawBroken(f"it states the weight {stated}, but {clique} weighs {weight}")


def _require_optimal(graph: Graph, answer: laws.Answer, optimum: int) -> None:
    if (found := weight_of(graph, answer)) != optimum:
        measure, best = (
            ("weight", "the optimum") if is_weighted(graph) else ("size", "the clique number")
        )
        raise laws.LawBroken(f"the {measure} is {found}, but {best} is {optimum}")
