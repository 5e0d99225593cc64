"""The audit itself: running a solver through the stages, and shrinking its first fault.

Each stage consists of *ladders*, which are series of ever harder graphs with known optima. The
solver runs on a ladder until it is wrong, times out, or has used the ladder's time. After a
timeout, the sizes just below are tried by bisection. Slowness alone is no fault.
"""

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

_NOT_REPEATABLE = "; its answers vary from call to call, so it keeps state or draws random numbers"
_EVERY_STAGE = "all"
# The most steps that the oracle may take on one subgraph during shrinking: about a fifth of a
# second. A subgraph that needs more is skipped.
_SEARCH_STEPS = 400_000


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
    """Test a maximum clique solver on graphs whose optimum is known.

    A pass is evidence, not proof.

    Args:
        solver: A function from a networkx graph with the vertices 0 .. n-1 to a maximum clique or
            its size, or the name of a reference solver.
        waive: The names of stages to leave out.
        require: The names of stages that must finish, or ``"all"``. A solver that is too slow for
            any other stage still passes.
        time_limit: The seconds allowed for each graph.
        seed: The seed of the random graphs, from 0 to 2^31 - 1.
        thorough: Whether to try up to ten times as many graphs.
        weighted: Whether the clique must be the heaviest by the vertices' attribute ``weight``. A
            bare number is then its weight.
        max_vertices: Leave out the graphs with more vertices than this.
        shrink_time: The seconds allowed for shrinking the graph of a fault.
        progress: Called before each graph, with the number of graphs done and the total.

    Returns:
        An `AuditReport`. The audit stops at the first fault.

    Raises:
        InputError: If an option is invalid, or nothing would be checked.

    Example:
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
        run.run_ladder(stage, ladder, lambda done: progress(done, total))
        if run.report.fault:
            break
    return run.report


def assert_correct(solver: Callable[[Any], Any], **options: Any) -> None:
    """Assert, in a test, that a solver passes the `audit`.

    If a stage did not run or did not finish, an `IncompleteAuditWarning` is given. To fail instead,
    name the stage in `require`.

    Args:
        solver: A function from a networkx graph to a maximum clique or its size.
        **options: The keywords of `audit`.

    Raises:
        AssertionError: If the audit fails. The message is the report, with the shrunk graph.

    Example:
        >>> try:
        ...     assert_correct(len, max_vertices=10)
        ... except AssertionError as error:
        ...     print(str(error).splitlines()[0])
        FAILED: wrong answer (stage: edge-cases)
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
    """Return a fault if the solver was made from a bound that is below omega on some graph.

    The bound is tried by itself because a lucky search can hide that it is unsound.
    """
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
    """Return the stages that an option names as a set, refusing any that is not among `choices`."""
    names = {stages} if isinstance(stages, str) else set(stages)
    if unknown := names - set(choices):
        raise InputError(f"unknown stage {quoted(min(unknown))}; choose from {', '.join(choices)}")
    return names


def _required(require: Collection[str], stages: list[str], weighted: bool) -> list[str]:
    """Return the stages that must finish, refusing any that will not run."""
    names = _named(require, (_EVERY_STAGE, *STAGES))
    if absent := names - {_EVERY_STAGE, *stages}:
        stage = min(absent)
        why = "is also in --waive (waive=)"
        if stage in WEIGHTED_STAGES and not weighted:
            why = "needs --weighted (weighted=True)"
        raise InputError(f"the stage {quoted(stage)} is required, but cannot run: it {why}")
    return [stage for stage in stages if names & {stage, _EVERY_STAGE}]


def _stages(waive: Collection[str], weighted: bool) -> list[str]:
    """Return the stages to run, in order."""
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
    """The state of one audit, which fills in its `report` ladder by ladder.

    `done` counts the graphs of all ladders that were begun, for progress. `first_passed` is the
    audit's first case that passed, and `orders_passed` has the orders that passed in the current
    ladder.
    """

    judge: Judge
    ladder_seconds: float
    shrink_seconds: float
    seed: int
    max_vertices: int | None
    report: AuditReport = field(default_factory=AuditReport)
    done: int = 0
    first_passed: Case | None = None
    orders_passed: list[int] = field(default_factory=list)

    def run_ladder(self, stage: str, ladder: Ladder, progress: Callable[[int], None]) -> None:
        """Try a ladder's cases in order, until a fault, a timeout, or the end of its time."""
        self.report.checked.setdefault(stage, 0)
        spent, before = 0.0, self.done
        self.done += len(ladder.cases)
        self.orders_passed.clear()
        for index, case in enumerate(ladder.cases):
            progress(before + index)
            if spent > self.ladder_seconds:
                self._note_unfinished(stage, ladder, index, timed_out=False)
                return
            started = time.perf_counter()
            if timeout := self._timeout_on(case, stage):
                self._after_timeout(stage, ladder, index, timeout)
            if timeout or self.report.fault:
                return
            # Start-up, tiny graphs and quick answers cost the ladder no time, so none is skipped.
            if case.graph.order > TINY_ORDER:
                free = 3 * self.judge.fastest + self.judge.time_limit / 100
                spent += max(0, time.perf_counter() - started - free)

    def _timeout_on(self, case: Case, stage: str) -> Fault | None:
        """Try a case, and record a pass or a fault. Return a timeout, which may be neither."""
        fault = self.judge.fault_on(case, stage)
        if not fault:
            self.report.checked[stage] += 1
            self.first_passed = self.first_passed or case
            self.orders_passed.append(case.graph.order)
        elif fault.kind == Kind.HANG:
            return fault
        else:
            self.report.fault = self._explained(case, fault)
        return None

    def _after_timeout(self, stage: str, ladder: Ladder, index: int, timeout: Fault) -> None:
        """Report a timeout as a hang if slowness cannot explain it, or else try smaller sizes."""

        def is_answered(case: Case) -> bool:
            is_too_large = self.max_vertices is not None and case.graph.order > self.max_vertices
            return not self.report.fault and (is_too_large or not self._timeout_on(case, stage))

        if hang := self.judge.true_hang(ladder.cases[index], ladder.is_steady):
            fault = self.judge.describe(hang, stage, Kind.HANG, timeout.detail)
            self.report.fault = self._explained(hang, fault)
            return
        bisect_below(ladder, index, self.seed, is_answered)
        if not self.report.fault:
            self._note_unfinished(stage, ladder, index, timed_out=True)

    def _note_unfinished(self, stage: str, ladder: Ladder, index: int, timed_out: bool) -> None:
        """Record that the cases of a ladder from `index` on have no answer."""
        graphs, vertices = len(ladder.cases) - index, ladder.cases[index].graph.order
        largest = max((order for order in self.orders_passed if order < vertices), default=0)
        left = Unfinished(stage, ladder.name, graphs, vertices, timed_out, largest)
        self.report.unfinished.append(left)

    def _explained(self, case: Case, fault: Fault) -> Fault:
        """Return the fault as it is reported: shrunk, or else marked as not repeatable."""
        stage, judge = fault.stage, self.judge
        if stage == EMPTY:
            return replace(fault, is_minimal=True)
        # A subgraph would mislead if the fault lies in what was solved before.
        if fault.kind != Kind.HANG and (
            not judge.fault_on(case, stage)
            or (self.first_passed and judge.fault_on(self.first_passed, stage))
        ):
            unrepeatable = replace(fault, detail=fault.detail + _NOT_REPEATABLE)
            return _cut_short(unrepeatable, "the solver's answers cannot be repeated")
        return _shrunk(judge, case, fault, self.shrink_seconds)


def bisect_below(
    ladder: Ladder, index: int, seed: int, is_answered: Callable[[Case], bool]
) -> None:
    """Try the sizes just below the case `index` of a ladder, on which the solver timed out.

    A solver may be wrong on a size that the ladder skips, and too slow on the next one that it has.
    The bisection closes in on the largest size for which `is_answered` is true.
    """
    family, slow = ladder.family, ladder.cases[index]

    def size_of(case: Case) -> int:
        return len(case.clique) if family else case.graph.order

    def members(size: int) -> Sequence[Case]:
        if family:
            return family.members(RandomState([seed, size]), size)
        return [trimmed(slow, size)]

    high = size_of(slow)
    low = max((size for size in map(size_of, ladder.cases[:index]) if size < high), default=0)
    possible = family.clique_sizes if family else range(TINY_ORDER + 1, high)
    sizes = [size for size in possible if low < size < high]
    while sizes:
        middle = len(sizes) // 2
        is_in_time = all(map(is_answered, members(sizes[middle])))
        sizes = sizes[middle + 1 :] if is_in_time else sizes[:middle]


class _OutOfTime(Exception):  # noqa: N818 - reads as the fact it reports
    """The time for shrinking has run out."""


def _shrunk(judge: Judge, case: Case, fault: Fault, seconds: float) -> Fault:
    """Return the same kind of fault on the smallest subgraph that is found within `seconds`.

    The graph is shrunk first, and then its weights.
    """
    deadline = time.perf_counter() + seconds
    case = Case(replace(case.graph, labels=range(case.graph.order)), case.clique)
    smallest, doubt = fault, ""
    # Each hang costs its whole limit, so look with a short one and confirm with the real one.
    trial_seconds = 0.2 + 5 * judge.fastest if fault.kind == Kind.HANG else judge.time_limit

    def still_fails(graph: Graph) -> bool:
        nonlocal case, smallest, doubt
        if time.perf_counter() >= deadline:
            raise _OutOfTime
        try:
            part = _subcase(case, graph)
        except TooHard:
            doubt = "the audit could not find the optimum of a smaller graph"
            return False
        other = judge.fault_on(part, fault.stage, min(trial_seconds, judge.time_limit))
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
        confirmed = judge.fault_on(case, fault.stage)
        if not confirmed or confirmed.kind != Kind.HANG:
            return _cut_short(fault, "a smaller graph was slow, but within the time limit")
        smallest = confirmed
    return _cut_short(smallest, doubt) if doubt else replace(smallest, is_minimal=True)


def _cut_short(fault: Fault, cause: str) -> Fault:
    """Mark a fault as possibly not minimal, for this `cause`."""
    return replace(
        fault, why_not_minimal=f"was cut short, so a smaller graph may fail too: {cause}"
    )


def _subcase(whole: Case, graph: Graph) -> Case:
    """Return the case for a subgraph of `whole` with no weight raised, or raise `TooHard`.

    The old optimum is reused if it survives, and otherwise the oracle finds a new one.
    """
    number = graph.numbering()
    kept = [number[label] for label in whole.graph.labels_of(whole.clique) if label in number]
    if is_clique(graph, kept) and (part := Case(graph, kept)).optimum == whole.optimum:
        return part
    return Case(graph, heaviest_clique(graph, _SEARCH_STEPS))


def _lighter(graph: Graph, still_fails: Callable[[Graph], bool]) -> Graph:
    """Lower to 1 each weight that the fault does not depend on."""
    weights = weights_of(graph)

    def on(heavy: list[int]) -> Graph:
        return with_weights(graph, [w if v in heavy else min(w, 1) for v, w in enumerate(weights)])

    heavy = [v for v, weight in enumerate(weights) if weight > 1]
    return on(fewest(heavy, lambda kept: still_fails(on(kept))))
