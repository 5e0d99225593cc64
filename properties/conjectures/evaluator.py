"""Evaluating a conjecture on the graphs that the stages of a search propose, and keeping the tally.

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

# The graphs that a conjecture is evaluated on: G alone, or G and H.
Case = tuple[Invariants, ...]
Graphs = tuple[Graph, ...]

# The reason for skipping a case on which a term has no value.
UNDEFINED = "undefined"
# The time limit for one invariant in a quick judgement.
QUICK_SECONDS = 0.2
# The time limit for one invariant when an exact judgement first runs the solvers in full.
_FIRST_TRY_SECONDS = 0.05
# The time limit for one invariant at an exact judgement's second run of the full solvers.
EXACT_SECONDS = 1.0
# The most items that a statement's generator expressions may visit in a quick judgement.
_QUICK_STEPS = 200_000
# The most items that a statement's generator expressions may visit in an exact judgement.
_EXACT_STEPS = 5_000_000
# How many cases `examine_all` judges between two checks of the time limit.
_CASES_BETWEEN_CHECKPOINTS = 16


class Outcome(Enum):
    """What a conjecture comes to on one case."""

    HOLDS = "the claim holds"
    FAILS = "the claim is false"
    OUTSIDE = "the hypothesis is not met"
    SKIPPED = "there is no verdict"


class Judgement(NamedTuple):
    """The `outcome` on one case, with the `reason` if the case was skipped.

    The `slack` says how far the claim is from failing, or an unmet hypothesis from being met.
    """

    outcome: Outcome
    slack: float = math.inf
    reason: str = ""

    @property
    def is_unsettled(self) -> bool:
        """Whether the case was skipped for lack of effort or precision, not as undefined."""
        return self.outcome is Outcome.SKIPPED and self.reason != UNDEFINED


class Refuted(Exception):  # noqa: N818 - not an error: it ends the search
    """Raised to end the search when the counterexample `graphs` is confirmed."""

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
    """Judges one conjecture on cases, and keeps their `tally`.

    The `monitor` keeps the time, and is checked between cases.
    """

    def __init__(self, conjecture: Conjecture, monitor: Monitor) -> None:
        self.conjecture, self.monitor, self.tally = conjecture, monitor, Tally()
        # An exact judgement's time for each invariant. If `is_unlimited`, a last try has no limit.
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
        """Judge a case well enough to steer a search, without counting it.

        A failure is confirmed exactly. So is a guessed pass while no case has met the hypothesis,
        since that pass alone would keep the report from being vacuous.
        """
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

    def exactly(self, graphs: Graphs, starts_quick: bool = True) -> tuple[Judgement, list[Side]]:
        """Judge the graphs in exact arithmetic. Also return the values that the claim compared.

        The invariants get more effort only as long as their bounds leave the outcome open.
        """
        efforts = [(QUICK_SECONDS, True), (_FIRST_TRY_SECONDS, False)] * starts_quick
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
        """Evaluate the hypothesis and then the claim, whose compared values go into `sides`."""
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


# A stage at work. It yields whenever it can be paused, and says whether its planned part is done.
Steps = Generator[bool, None, None]


class Stage(Protocol):
    """A stage of the search: a source of graphs, which hands each to the `Evaluator`.

    Each stage has a *planned part*, which every search runs. A search goes past that part only if
    it has a time limit to use up.
    """

    # What it is doing, for a line of progress.
    activity: str

    def steps(self) -> Steps: ...

    def covered(self) -> list[str]:
        """What it has tried so far, in words."""
