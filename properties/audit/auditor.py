"""Running a solver through the stages, and shrinking its first fault."""

import time
import warnings
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from typing import Any

from cliquebound.graphs import InputError
from cliquebound.graphs.errors import quoted
from cliquebound.properties import laws
from cliquebound.properties.audit.bisection import bisect_below
from cliquebound.properties.audit.cases import EMPTY, STAGES, WEIGHTED_STAGES, ladders_of
from cliquebound.properties.audit.examiner import TINY_ORDER, Examiner, require_time_limit
from cliquebound.properties.audit.exhaustive import heaviest_clique
from cliquebound.properties.audit.faults import Contestant, Fault, Kind
from cliquebound.properties.audit.function import from_function
from cliquebound.properties.audit.known import Case, Ladder
from cliquebound.properties.audit.report import AuditReport, IncompleteAuditWarning, Unfinished
from cliquebound.properties.audit.shrinking import cut_short, shrunk
from cliquebound.properties.bounds import shortfall, unsound_on
from cliquebound.reference.framework.solver import Solver

_UNSTEADY = "; its answers vary from call to call, so it keeps state or draws random numbers"
_EVERY_STAGE = "all"


def audit(
    solver: Callable[[Any], Any] | Contestant | str,
    *,
    waive: Collection[str] = (),
    require: Collection[str] = (),
    time_limit: float = 5,
    seed: int = 0,
    thorough: bool = False,
    weighted: bool = False,
    max_vertices: int | None = None,
    shrink_time: float = 20,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> AuditReport:
    """Test a function from a networkx graph to a maximum clique, or to its size.

    The graphs have the vertices 0 .. n-1. If `weighted`, the clique must be the heaviest by their
    attribute ``weight``, and a number is its weight. `waive` names stages to leave out, and
    `time_limit` is for each graph. A solver that is too slow for a stage still passes, unless
    `require` names that stage or is ``"all"``. A pass is evidence, not proof.

    >>> print(audit(lambda graph: min(len(graph), 3), max_vertices=10).fault)
    wrong answer (stage: edge-cases)
      graph     2 vertices, 0 edges: []
      expected  size 1, such as [0]
      actual    2
      cause     the size is 2, but the clique number is 1
    """
    stages = _stages(waive, weighted)
    required = _required(require, stages, weighted)
    require_time_limit(time_limit)
    if not 0 <= seed < 2**31:
        raise InputError(f"the seed must be from 0 to 2^31 - 1, not {seed}")
    if not shrink_time >= 0:
        raise InputError("the time for shrinking must be 0 seconds or more")
    solver = laws.solver_named(solver) if isinstance(solver, str) else solver
    contestant = solver if isinstance(solver, Contestant) else from_function(solver)
    planned = [
        (stage, _up_to(max_vertices, ladder))
        for stage in stages
        for ladder in ladders_of(stage, seed, thorough, weighted)
    ]
    if not (total := sum(len(ladder.cases) for _, ladder in planned)):
        raise InputError(f"no graph has at most {max_vertices} vertices: nothing would be checked")
    if fault := _unsound_bound(solver):
        return AuditReport(fault=fault)
    ladder_seconds = time_limit * (10 if thorough else 1)
    run = _Run(Examiner(contestant, time_limit), ladder_seconds, shrink_time, seed, max_vertices)
    run.report.required = required
    for stage, ladder in planned:
        run.climb(stage, ladder, lambda done: progress(done, total))
        if run.report.fault:
            break
    return run.report


def assert_correct(solver: Callable[[Any], Any], **options: Any) -> None:
    """For use in a test: `audit`, raising an `AssertionError` that shows the minimal graph.

    If a stage did not run or did not finish, it gives an `IncompleteAuditWarning`. To fail
    instead, name the stage in `require`.
    """
    __tracebackhide__ = True
    report = audit(solver, **options)
    if not report.passed:
        raise laws.LawBroken(str(report))
    if report.gaps:
        advice = (
            "To fail on a stage that is incomplete, name it in require=; to skip it, in waive=."
        )
        message = f"the audit found no fault, but is incomplete.\n{report.gaps}\n{advice}"
        warnings.warn(message, IncompleteAuditWarning, stacklevel=2)


def _unsound_bound(solver: object) -> Fault | None:
    """A lucky search can hide an unsound bound, so a solver's bound is first tried by itself."""
    if not (isinstance(solver, Solver) and solver.bound):
        return None
    try:
        graph = unsound_on(solver.bound)
    except Exception:  # The stages report a crash, with its graph and its traceback.
        return None
    if graph is None:
        return None
    cause, value = (
        f"the bound is unsound: {shortfall(solver.bound, graph)}",
        solver.bound(graph.neighbour_sets()),
    )
    return Fault(
        Kind.WRONG, "bound", graph, sorted(heaviest_clique(graph)), value, cause, is_minimal=True
    )


def _named(stages: Collection[str], choices: Collection[str]) -> set[str]:
    names = {stages} if isinstance(stages, str) else set(stages)
    if unknown := names - set(choices):
        raise InputError(f"unknown stage {quoted(min(unknown))}; choose from {', '.join(choices)}")
    return names


def _required(require: Collection[str], stages: list[str], weighted: bool) -> list[str]:
    names = _named(require, (_EVERY_STAGE, *STAGES))
    if absent := names - {_EVERY_STAGE, *stages}:
        stage = min(absent)
        why = "is also in --waive (waive=)"
        if stage in WEIGHTED_STAGES and not weighted:
            why = "needs --weighted (weighted=True)"
        raise InputError(f"the stage {quoted(stage)} is required, but cannot run: it {why}")
    return [stage for stage in stages if names & {stage, _EVERY_STAGE}]


def _stages(waive: Collection[str], weighted: bool) -> list[str]:
    waived = _named(waive, STAGES)
    stages = [s for s in STAGES if s not in waived and (weighted or s not in WEIGHTED_STAGES)]
    if not stages:
        raise InputError("every stage is waived, so nothing would be checked")
    return stages


def _up_to(order: int | None, ladder: Ladder) -> Ladder:
    cases = [case for case in ladder.cases if order is None or case.graph.order <= order]
    return replace(ladder, cases=cases)


@dataclass
class _Run:
    examiner: Examiner
    ladder_seconds: float
    shrink_seconds: float
    seed: int
    max_vertices: int | None
    report: AuditReport = field(default_factory=AuditReport)
    done: int = 0
    first_passed: Case | None = None
    orders_passed: list[int] = field(default_factory=list)

    def climb(self, stage: str, ladder: Ladder, progress: Callable[[int], None]) -> None:
        """Stop at a fault, at a timeout, or when the ladder has had its time."""
        self.report.checked.setdefault(stage, 0)
        spent, before = 0.0, self.done
        self.done += len(ladder.cases)
        self.orders_passed.clear()
        for rung, case in enumerate(ladder.cases):
            progress(before + rung)
            if spent > self.ladder_seconds:
                self._leave(stage, ladder, rung, timed_out=False)
                return
            started = time.perf_counter()
            if timeout := self._timeout_on(case, stage):
                self._after_timeout(stage, ladder, rung, timeout)
            if timeout or self.report.fault:
                return
            # Starting up, a tiny graph and a quick answer are free: no solver is spared those.
            if case.graph.order > TINY_ORDER:
                free = 3 * self.examiner.fastest + self.examiner.time_limit / 100
                spent += max(0, time.perf_counter() - started - free)

    def _timeout_on(self, case: Case, stage: str) -> Fault | None:
        """Record a pass or a fault. A timeout may be neither, so it is returned."""
        fault = self.examiner.fault_on(case, stage)
        if not fault:
            self.report.checked[stage] += 1
            self.first_passed = self.first_passed or case
            self.orders_passed.append(case.graph.order)
        elif fault.kind == Kind.HANG:
            return fault
        else:
            self.report.fault = self._explained(case, fault)
        return None

    def _after_timeout(self, stage: str, ladder: Ladder, rung: int, timeout: Fault) -> None:
        def is_answered(case: Case) -> bool:
            is_too_large = self.max_vertices is not None and case.graph.order > self.max_vertices
            return not self.report.fault and (is_too_large or not self._timeout_on(case, stage))

        if hang := self.examiner.true_hang(ladder.cases[rung], ladder.is_steady):
            fault = self.examiner.describe(hang, stage, Kind.HANG, timeout.detail)
            self.report.fault = self._explained(hang, fault)
            return
        bisect_below(ladder, rung, self.seed, is_answered)
        if not self.report.fault:
            self._leave(stage, ladder, rung, timed_out=True)

    def _leave(self, stage: str, ladder: Ladder, rung: int, timed_out: bool) -> None:
        graphs, vertices = len(ladder.cases) - rung, ladder.cases[rung].graph.order
        largest = max((order for order in self.orders_passed if order < vertices), default=0)
        left = Unfinished(stage, ladder.name, graphs, vertices, timed_out, largest)
        self.report.unfinished.append(left)

    def _explained(self, case: Case, fault: Fault) -> Fault:
        stage, examiner = fault.stage, self.examiner
        if stage == EMPTY:
            return replace(fault, is_minimal=True)
        # A subgraph would mislead if the fault lies in what was solved before.
        if fault.kind != Kind.HANG and (
            not examiner.fault_on(case, stage)
            or (self.first_passed and examiner.fault_on(self.first_passed, stage))
        ):
            unsteady = replace(fault, detail=fault.detail + _UNSTEADY)
            return cut_short(unsteady, "the solver's answers cannot be repeated")
        return shrunk(examiner, case, fault, self.shrink_seconds)
