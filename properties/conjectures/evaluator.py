"""Judging a conjecture on the graphs that a search proposes, and keeping the tally.

Each graph is first judged quickly: with bounds on its hard invariants, and with estimated
eigenvalues. It counts as a counterexample only after a second judgement, from nothing but its
edges, in exact arithmetic.
"""

import math
from collections import Counter
from collections.abc import Generator, Iterable
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple, Protocol

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.properties.conjectures.conjecture import Conjecture, truth
from cliquebound.properties.conjectures.terms import TOO_COSTLY, Scope, Side
from cliquebound.properties.invariants import Invariants, Undecided, Undefined
from cliquebound.properties.invariants.arithmetic import EXACT, Arithmetic, QuickArithmetic
from cliquebound.properties.invariants.errors import NOT_IN_TIME
from cliquebound.properties.invariants.forms import Matrix

# G alone, or G and H.
Case = tuple[Invariants, ...]
Graphs = tuple[Graph, ...]

UNDEFINED = "undefined"
# For each invariant of one graph: in a hurry, at a first try of the solvers, and at the second.
QUICK_SECONDS, _BRIEF_SECONDS, EXACT_SECONDS = 0.2, 0.05, 1.0
# For the generators of one evaluation.
_QUICK_STEPS, _EXACT_STEPS = 200_000, 5_000_000
_CASES_BETWEEN_CHECKPOINTS = 16


class Outcome(Enum):
    HOLDS = "the claim holds"
    FAILS = "the claim is false"
    OUTSIDE = "the hypothesis is not met"
    SKIPPED = "there is no verdict"


class Judgement(NamedTuple):
    """The `slack` is that of the claim, or that of a hypothesis that is not met."""

    outcome: Outcome
    slack: float = math.inf
    reason: str = ""

    @property
    def is_unsettled(self) -> bool:
        return self.outcome is Outcome.SKIPPED and self.reason != UNDEFINED


class Refuted(Exception):  # noqa: N818 - not an error: it ends the search
    """A counterexample is confirmed."""

    def __init__(self, graphs: Graphs) -> None:
        super().__init__(graphs)
        self.graphs = graphs


@dataclass
class Tally:
    """How many cases were `tried`, `met` the hypothesis and got a verdict, or were `skipped`.

    Of those on which the claim holds, the `closest` has the least `slack`.
    """

    tried: int = 0
    met: int = 0
    skipped: Counter[str] = field(default_factory=Counter)
    slack: float = math.inf
    closest: Graphs = ()

    def add(self, other: "Tally") -> None:
        self.tried, self.met = self.tried + other.tried, self.met + other.met
        self.skipped += other.skipped
        if other.slack < self.slack:
            self.slack, self.closest = other.slack, other.closest


def quick_case(*matrices: Matrix) -> Case:
    """The case of these adjacency matrices, for a quick judgement."""
    return tuple(Invariants(matrix, QUICK_SECONDS, is_quick=True) for matrix in matrices)


class Evaluator:
    """It judges one conjecture. The `monitor` keeps the time, and is checked as it goes."""

    def __init__(self, conjecture: Conjecture, monitor: Monitor) -> None:
        self.conjecture, self.monitor, self.tally = conjecture, monitor, Tally()
        # For each invariant in an exact judgement, unless that is too little and it `is_unlimited`.
        self.exact_seconds, self.is_unlimited = EXACT_SECONDS, False
        # The values on the counterexample that was confirmed last.
        self.refuting_sides: list[Side] = []
        self._quick = QuickArithmetic()

    def examine_all(self, cases: Iterable[Case]) -> None:
        """Judge and count each case, leaving nothing to a guess. Raise `Refuted` if one fails."""
        for count, case in enumerate(cases):
            if not count % _CASES_BETWEEN_CHECKPOINTS:
                self.monitor.check()
            judgement = self._quickly(case)
            if (
                judgement.outcome is Outcome.FAILS
                or self._quick.has_guessed
                or judgement.is_unsettled
            ):
                self.monitor.check()
                judgement = self.exactly(graphs_of(case))[0]
            self.record(case, judgement)

    def screen(self, case: Case) -> Judgement:
        """A judgement to steer a search by. It is exact if it fails, or if no other has met yet."""
        self.monitor.check()
        judgement = self._quickly(case)
        is_first = self._quick.has_guessed and not self.tally.met
        if judgement.outcome is Outcome.FAILS or (is_first and judgement.outcome is Outcome.HOLDS):
            return self.exactly(graphs_of(case))[0]
        return judgement

    def seems_to_fail(self, case: Case) -> bool:
        """Whether the claim fails, as far as a quick judgement can tell. It confirms nothing."""
        self.monitor.check()
        judgement = self._quickly(case)
        if judgement.is_unsettled or (
            judgement.outcome is Outcome.FAILS and self._quick.has_guessed
        ):
            judgement = self.exactly(graphs_of(case))[0]
        return judgement.outcome is Outcome.FAILS

    def record(self, case: Case, judgement: Judgement) -> None:
        """Count a judgement. Raise `Refuted` if it fails."""
        tally, outcome = self.tally, judgement.outcome
        tally.tried += 1
        if outcome is Outcome.HOLDS:
            tally.met += 1
            if judgement.slack < tally.slack:
                tally.slack, tally.closest = judgement.slack, graphs_of(case)
        elif outcome is Outcome.SKIPPED:
            tally.skipped[judgement.reason] += 1
        elif outcome is Outcome.FAILS:
            tally.met += 1
            raise Refuted(graphs_of(case))

    def exactly(self, graphs: Graphs, hurries_first: bool = True) -> tuple[Judgement, list[Side]]:
        """The judgement that decides, and the values that the claim compared.

        The invariants get more effort only as long as their bounds leave it open.
        """
        efforts = [(QUICK_SECONDS, True), (_BRIEF_SECONDS, False)] * hurries_first
        efforts += [(self.exact_seconds, False)]
        for seconds, is_quick in efforts + [(math.inf, False)] * self.is_unlimited:
            limit = min(seconds, max(self.monitor.seconds_left, QUICK_SECONDS))
            case = [Invariants(g, None if limit == math.inf else limit, is_quick) for g in graphs]
            scope = Scope(case, EXACT, 1 << 62 if seconds == math.inf else _EXACT_STEPS)
            judgement = self._judged(scope, sides := list[Side]())
            if judgement.reason not in (NOT_IN_TIME, TOO_COSTLY):
                break
        if judgement.outcome is Outcome.FAILS:
            self.refuting_sides = sides
        return judgement, sides

    def _quickly(self, case: Case) -> Judgement:
        arithmetic: Arithmetic = self._quick
        arithmetic.has_guessed = False
        return self._judged(Scope(case, arithmetic, _QUICK_STEPS))

    def _judged(self, scope: Scope, sides: list[Side] | None = None) -> Judgement:
        conjecture = self.conjecture
        try:
            if conjecture.hypothesis and not truth(conjecture.hypothesis, scope):
                return Judgement(Outcome.OUTSIDE, scope.slack)
            scope.sides = sides
            holds = truth(conjecture.claim, scope)
        except Undefined:
            return Judgement(Outcome.SKIPPED, reason=UNDEFINED)
        except Undecided as undecided:
            return Judgement(Outcome.SKIPPED, reason=undecided.reason)
        return Judgement(Outcome.HOLDS if holds else Outcome.FAILS, scope.slack)


def graphs_of(case: Case) -> Graphs:
    return tuple(known.graph for known in case)


# MERGED What a stage of the search for a counterexample is.

Steps = Generator[bool, None, None]


class Stage(Protocol):
    """A source of graphs, which hands each to the examiner.

    Its `steps` can be paused after each item, which says whether its planned part is done. A search
    goes past that part only if it has a time limit to use up.
    """

    # What it is doing, for a line of progress.
    activity: str

    def steps(self) -> Steps: ...

    def covered(self) -> list[str]:
        """What it has tried so far, in words."""
