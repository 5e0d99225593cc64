"""Running a solver through the stages, and shrinking its first fault."""

import time
import warnings
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from numpy.random import RandomState

from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.errors import quoted
from cliquebound.properties import laws
from cliquebound.properties.audit.constructions import (
    Case,
    Ladder,
    is_clique,
    trimmed,
    with_weights,
)
from cliquebound.properties.audit.faults import Fault, Kind, SolverUnderTest
from cliquebound.properties.audit.function import from_function
from cliquebound.properties.audit.judge import TINY_ORDER, Judge, require_time_limit
from cliquebound.properties.audit.oracle import (
    TooHard,
    heaviest_clique,
    is_weighted,
    weights_of,
)
from cliquebound.properties.audit.report import AuditReport, IncompleteAuditWarning, Unfinished
from cliquebound.properties.audit.stages import EMPTY, STAGES, WEIGHTED_STAGES, ladders_of
from cliquebound.properties.bound_checks import shortfall, unsound_on
from cliquebound.properties.shrinking import fewest, shrink
from cliquebound.reference.framework.solver import Solver

_UNSTEADY = "; its answers vary from call to call, so it keeps state or draws random numbers"
_EVERY_STAGE = "all"


def audit(
    solver: Callable[[Any], Any] | SolverUnderTest | str,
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
    solver_under_test = solver if isinstance(solver, SolverUnderTest) else from_function(solver)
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
    run = _Run(
        Judge(solver_under_test, time_limit), ladder_seconds, shrink_time, seed, max_vertices
    )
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
    examiner: Judge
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
            return _cut_short(unsteady, "the solver's answers cannot be repeated")
        return _shrunk(examiner, case, fault, self.shrink_seconds)


# MERGED The sizes that a ladder steps over. A solver may be wrong on those, and too slow on the next.


def bisect_below(ladder: Ladder, rung: int, seed: int, is_answered: Callable[[Case], bool]) -> None:
    """Close in on the largest size that is answered in time, below the `rung` that was not."""
    family, slow = ladder.family, ladder.cases[rung]

    def size_of(case: Case) -> int:
        return len(case.clique) if family else case.graph.order

    def members(size: int) -> Sequence[Case]:
        if family:
            return family.members(RandomState([seed, size]), size)
        return [trimmed(slow, size)]

    high = size_of(slow)
    low = max((size for size in map(size_of, ladder.cases[:rung]) if size < high), default=0)
    possible = family.clique_sizes if family else range(TINY_ORDER + 1, high)
    sizes = [size for size in possible if low < size < high]
    while sizes:
        middle = len(sizes) // 2
        is_in_time = all(map(is_answered, members(sizes[middle])))
        sizes = sizes[middle + 1 :] if is_in_time else sizes[:middle]


# MERGED Shrinking a fault of a solver: its graph, and then its weights.

# About a fifth of a second. A subgraph that needs more is passed over, never guessed at.
_SEARCH_STEPS = 400_000


class _OutOfTime(Exception):  # noqa: N818 - reads as the fact it reports
    pass


def _shrunk(examiner: Judge, case: Case, fault: Fault, seconds: float) -> Fault:
    """The same kind of fault on the smallest subgraph that is found in so many seconds."""
    deadline = time.perf_counter() + seconds
    case = Case(replace(case.graph, labels=range(case.graph.order)), case.clique)
    smallest, doubt = fault, ""
    # Each hang costs its whole limit, so look with a short one and confirm with the real one.
    brief = 0.2 + 5 * examiner.fastest if fault.kind == Kind.HANG else examiner.time_limit

    def still_fails(graph: Graph) -> bool:
        nonlocal case, smallest, doubt
        if time.perf_counter() >= deadline:
            raise _OutOfTime
        try:
            part = _part_of(case, graph)
        except TooHard:
            doubt = "the audit could not find the optimum of a smaller graph"
            return False
        other = examiner.fault_on(part, fault.stage, min(brief, examiner.time_limit))
        if not other or other.kind != fault.kind:
            if other and other.kind == Kind.HANG:
                doubt = "the solver timed out on a smaller graph"
            return False
        if (graph.order, graph.size) != (case.graph.order, case.graph.size):
            doubt = ""  # Every part of the new graph is yet to be tried.
        case, smallest = part, other
        return True

    try:
        graph = shrink(case.graph, still_fails)
        if is_weighted(graph):
            _lighter(graph, still_fails)
    except _OutOfTime:
        doubt = f"its {seconds:g} s ran out (raise shrink_time, or --shrink-time)"
    if fault.kind == Kind.HANG and smallest is not fault:
        confirmed = examiner.fault_on(case, fault.stage)
        if not confirmed or confirmed.kind != Kind.HANG:
            return _cut_short(fault, "a smaller graph was slow, but within the time limit")
        smallest = confirmed
    return _cut_short(smallest, doubt) if doubt else replace(smallest, is_minimal=True)


def _cut_short(fault: Fault, cause: str) -> Fault:
    return replace(
        fault, why_not_minimal=f"was cut short, so a smaller graph may fail too: {cause}"
    )


def _part_of(whole: Case, graph: Graph) -> Case:
    """An optimum that survives in a subgraph, with no weight raised, is still an optimum."""
    number = graph.numbering()
    kept = [number[label] for label in whole.graph.labels_of(whole.clique) if label in number]
    if is_clique(graph, kept) and (part := Case(graph, kept)).optimum == whole.optimum:
        return part
    return Case(graph, heaviest_clique(graph, _SEARCH_STEPS))


def _lighter(graph: Graph, still_fails: Callable[[Graph], bool]) -> Graph:
    """Lower to 1 the weights that do not matter."""
    weights = weights_of(graph)

    def on(heavy: list[int]) -> Graph:
        return with_weights(graph, [w if v in heavy else min(w, 1) for v, w in enumerate(weights)])

    heavy = [v for v, weight in enumerate(weights) if weight > 1]
    return on(fewest(heavy, lambda kept: still_fails(on(kept))))
