"""The search for a counterexample: which stages run and for how long, and shrinking what they find.

Each stage first does its *planned part*, a fixed amount of work. If there is a time limit, the
stages then get time slices, round robin, until it is reached. The graphs that a stage proposes
depend on the seed alone, and the clock only cuts it short.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from numbers import Integral
from typing import NamedTuple

from cliquebound.graphs import Graph, InputError, Progress
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.monitoring.monitor import Monitor, TimeUp, best_so_far, run_until_stopped
from cliquebound.properties.conjectures import all_graphs, catalogue, enumeration
from cliquebound.properties.conjectures.annealing import Annealing, Elite
from cliquebound.properties.conjectures.conjecture import Conjecture, Predicate
from cliquebound.properties.conjectures.enumeration import Enumeration, PairEnumeration, Workers
from cliquebound.properties.conjectures.evaluator import (
    UNDEFINED,
    Evaluator,
    Graphs,
    Outcome,
    Refuted,
    Stage,
    Steps,
    quick_case,
)
from cliquebound.properties.conjectures.graph_class import GraphClass, class_of
from cliquebound.properties.conjectures.report import Example, Report
from cliquebound.properties.invariants.forms import LARGEST_MATRIX
from cliquebound.properties.shrinking import shrink

# The default for the most vertices of a graph, if the claim is a statement.
_MAX_VERTICES = 300
# The default for the most vertices if the claim is a function, which may take exponential time.
_MAX_VERTICES_OF_A_FUNCTION = 26
# The default number of steps of the local search, if the claim is a statement.
_STEPS = 6000
# The default number of steps of the local search, if the claim is a Python function.
_STEPS_OF_A_FUNCTION = 2000
# The largest `all_up_to` that is accepted, unless the hypothesis narrows the graphs.
_LARGEST_ENUMERATED = 12
# Without a time limit, each planned part is cut short at its share of this many seconds.
_NOTIONAL_SECONDS = 60
# After the planned parts, a stage's time slice is its share of this many seconds.
_SECONDS_PER_ROUND = 4
# The most time for shrinking a counterexample.
_SHRINKING_SECONDS = 3
# The time that shrinking gets even if the search has reached its time limit.
_LEAST_SHRINKING_SECONDS = 0.5
# The time limit for each invariant when the values on a reported graph are computed.
_SECONDS_FOR_VALUES = 0.5
# The effort that the catalogue spends on graphs smaller than a counterexample.
_SHRINKING_EFFORT = 2000


class SearchProgress(NamedTuple):
    """The state of a search for a counterexample: its `activity`, and the graphs `tried`."""

    activity: str
    tried: int
    seconds: float


@dataclass(frozen=True)
class Effort:
    """How hard to search. `cliquebound.counterexample` describes each field."""

    all_up_to: int | None = None
    max_vertices: int | None = None
    steps: int | None = None
    seed: int = 0
    time_limit: float | None = None
    graphs: Iterable[Graph] | None = None
    progress: Callable[[SearchProgress], None] | None = None
    workers: Workers | None = None

    def __post_init__(self) -> None:
        limits = {"all_up_to": (1, all_graphs.LARGEST_GENERATED), "steps": (0, math.inf)}
        for name, (least, most) in (limits | {"max_vertices": (1, LARGEST_MATRIX)}).items():
            value = getattr(self, name)
            if not (value is None or (isinstance(value, Integral) and least <= int(value) <= most)):
                span = f"from {least}" + f" to {most:,}" * (most < math.inf)
                option = f"--{name.replace('_', '-')} ({name}=)"
                raise InputError(f"{option} must be an integer {span}, not {quoted(value)}")
        # The monitor refuses a bad time limit, and a `progress` that is no function.
        Monitor(Graph.from_edges(0, []), self.time_limit, self.progress)  # type: ignore[arg-type]


class _Scheduled(NamedTuple):
    """A stage, its running `steps`, and its `share` of the time.

    If it `is_fixed`, the user set its amount of work: it does all its planned part, and no more.
    """

    stage: Stage
    steps: Steps
    share: float
    is_fixed: bool = False


def search(conjecture: Conjecture, effort: Effort) -> Report:
    """Look for a counterexample. Ctrl-C raises `Interrupted`, with the report so far."""
    run = _Search(conjecture, effort)
    return best_so_far(lambda: run_until_stopped(run.search, run.report))


class _Search:
    """One search: its schedule of stages, and the best counterexample so far."""

    def __init__(self, conjecture: Conjecture, effort: Effort) -> None:
        # The hypothesis's class is that of G, and H may be any graph.
        self._members = class_of(conjecture) if conjecture.graphs == 1 else GraphClass()
        self._conjecture, self._effort = conjecture, effort
        _require_enumerable(effort.all_up_to or 0, self._members, conjecture.graphs)
        self._monitor = self._new_monitor(effort.time_limit)
        self._evaluator = Evaluator(conjecture, self._monitor)
        self._is_function = isinstance(conjecture.claim, Predicate)
        default = _MAX_VERTICES_OF_A_FUNCTION if self._is_function else _MAX_VERTICES
        self._most = min(effort.max_vertices or default, max(self._members.most_order, 1))
        self._activity, self._origin, self._seconds_before = "", "", 0.0
        self._found: Example | None = None
        self._is_smallest = False
        self._complete: Enumeration | PairEnumeration | None = None
        self._schedule = list(self._plan())

    def _new_monitor(self, time_limit: float | None) -> Monitor:
        def report(state: Progress) -> None:
            if self._effort.progress:
                seconds = self._seconds_before + state.seconds
                self._effort.progress(
                    SearchProgress(self._activity, self._evaluator.tally.tried, seconds)
                )

        return Monitor(Graph.from_edges(0, []), time_limit, report)

    def _plan(self) -> Iterator[_Scheduled]:
        """The stages, in the order of their planned parts."""

        def scheduled(stage: Stage, share: float, is_fixed: bool = False) -> _Scheduled:
            return _Scheduled(stage, stage.steps(), share, is_fixed)

        evaluator, effort, members = self._evaluator, self._effort, self._members
        if effort.graphs is not None:
            evaluator.is_unlimited = True
            yield scheduled(enumeration.GivenGraphs(evaluator, effort.graphs), 1, is_fixed=True)
            return
        asked, last = effort.all_up_to, min(effort.all_up_to or self._most, self._most)
        if self._conjecture.graphs == 2:
            self._complete = PairEnumeration(
                evaluator, last, asked or enumeration.PLANNED_ORDER_OF_PAIRS
            )
        else:
            workers = effort.workers if asked else None
            self._complete = Enumeration(evaluator, members, last, asked, True, workers)
        yield scheduled(self._complete, 0.12, is_fixed=asked is not None)
        elite = Elite()
        yield scheduled(
            catalogue.Catalogue(evaluator, self._orders, elite, catalogue.PLANNED_EFFORT), 0.25
        )
        classes = {
            members & special: order for special, order in enumeration.SPECIAL_CLASSES.items()
        }
        names = {members.name}
        for narrower, order in classes.items() if self._conjecture.graphs == 1 else ():
            if narrower.name not in names and self._most > (asked or 0) and not members.tree:
                names.add(narrower.name)
                yield scheduled(
                    Enumeration(evaluator, narrower, self._most, order),
                    0.04 if narrower.tree else 0.015,
                )
        if effort.steps != 0:
            steps = effort.steps or (_STEPS_OF_A_FUNCTION if self._is_function else _STEPS)
            stage = Annealing(evaluator, self._orders, elite, steps, effort.seed)
            yield scheduled(stage, 0.5, is_fixed=effort.steps is not None)

    def _orders(self) -> range:
        """Return the orders that the hypothesis allows, and that were not covered in full."""
        reached = self._complete.reached if self._complete else 0
        return range(max(reached + 1, self._members.least_order), self._most + 1)

    def search(self) -> None:
        """Run the stages until one finds a counterexample, and shrink that."""
        try:
            with self._monitor:
                self._run_stages()
        except Refuted as refuted:
            self._note(refuted.graphs, self._evaluator)
        finally:
            for entry in self._schedule:
                entry.steps.close()  # That ends nauty, and the work of other processes.
        if self._found and self._effort.graphs is None:
            self._shrink()

    def _run_stages(self) -> None:
        """Run each planned part, and then time slices if there is a time limit to use up."""
        limit, going_on = self._effort.time_limit, []
        for entry in self._schedule:
            seconds = (
                math.inf
                if entry.is_fixed
                else entry.share * (_NOTIONAL_SECONDS if limit is None else limit)
            )
            if self._advance(entry, seconds, True) and not entry.is_fixed:
                going_on.append(entry)
        while limit is not None and going_on:
            going_on = [
                t for t in going_on if self._advance(t, t.share * _SECONDS_PER_ROUND, False)
            ]

    def _advance(self, entry: _Scheduled, seconds: float, only_planned: bool) -> bool:
        """Run a stage for about so long. Return whether it has more to try."""
        stage, monitor = entry.stage, self._monitor
        end = monitor.seconds + seconds
        try:
            for is_plan_done in entry.steps:
                self._activity = stage.activity
                monitor.check()
                if (is_plan_done and only_planned) or monitor.seconds >= end:
                    return True
        except Refuted:
            self._origin = _origin(stage)
            raise
        return False

    def _note(self, graphs: Graphs, evaluator: Evaluator) -> None:
        """Keep the counterexample that the `evaluator` has just confirmed."""
        self._found = Example.of(graphs, evaluator.refuting_sides)

    def _looked_at(self, graphs: Graphs) -> tuple[Outcome, Example]:
        """Return the outcome and the values on graphs to be shown, using no quick bounds."""
        evaluator = Evaluator(self._conjecture, Monitor(Graph.from_edges(0, [])))
        evaluator.exact_seconds = _SECONDS_FOR_VALUES
        judgement, sides = evaluator.exactly(graphs, starts_quick=False)
        return judgement.outcome, Example.of(graphs, sides)

    def _shrink(self) -> None:
        """Delete vertices and edges while the claim still fails, and look among smaller graphs."""
        assert self._found
        seconds = min(max(self._monitor.seconds_left, _LEAST_SHRINKING_SECONDS), _SHRINKING_SECONDS)
        self._activity, self._seconds_before = "shrinking a counterexample", self._monitor.seconds
        evaluator = Evaluator(self._conjecture, monitor := self._new_monitor(seconds))
        least, is_single = self._orders().start, self._found.second is None
        with suppress(TimeUp):
            while True:
                self._delete_from(self._found.graphs, evaluator)
                smaller = partial(range, least, self._found.graph.order * is_single)
                stage = catalogue.Catalogue(evaluator, smaller, Elite(), _SHRINKING_EFFORT)
                try:
                    with monitor:
                        any(stage.steps())
                    break
                except Refuted as refuted:
                    self._origin = _origin(stage)
                    self._note(refuted.graphs, evaluator)
        is_complete = is_single and set(self._evaluator.tally.skipped) <= {UNDEFINED}
        self._is_smallest = is_complete and self._found.graph.order <= least

    def _delete_from(self, found: Graphs, evaluator: Evaluator) -> None:
        """Shrink a counterexample by quick judgements, and keep the result if it is confirmed."""
        best = list(found)

        def still_fails(place: int, graph: Graph) -> bool:
            graphs = [*best[:place], Graph.from_matrix(graph.matrix()), *best[place + 1 :]]
            if fails := evaluator.seems_to_fail(quick_case(*(one.matrix() for one in graphs))):
                best[:] = graphs
            return fails

        with suppress(TimeUp), evaluator.monitor:
            for place in range(len(best)):
                shrink(best[place], partial(still_fails, place))
        if tuple(best) != found and evaluator.exactly(tuple(best))[0].outcome is Outcome.FAILS:
            self._origin += ", and shrinking"
            self._note(tuple(best), evaluator)

    def report(self) -> Report:
        """Return the report so far. The graph that it shows for a statement is judged again."""
        tally, closest = self._evaluator.tally, None
        if graphs := self._found.graphs if self._found else tally.closest:
            outcome, shown = Outcome.HOLDS, Example.of(graphs, [])
            if not self._is_function:
                outcome, shown = self._looked_at(graphs)
            if outcome is Outcome.FAILS:
                self._found = shown
                self._origin = self._origin or "an exact look at the closest graph"
            elif not self._found:
                closest = shown
        return Report(
            self._conjecture,
            [line for entry in self._schedule for line in entry.stage.covered()],
            tally.tried,
            tally.met,
            dict(tally.skipped),
            self._found,
            self._origin,
            self._is_smallest,
            closest,
            self._monitor.seconds,
            is_given=self._effort.graphs is not None,
        )


def _origin(stage: Stage) -> str:
    """What found a counterexample. It completes the sentence "found by ..."."""
    if isinstance(stage, catalogue.Catalogue):
        return f"the catalogue ({stage.latest})"
    if isinstance(stage, enumeration.GivenGraphs):
        return f"trying the given graphs, at number {stage.count:,}"
    return stage.activity if isinstance(stage, Annealing) else f"trying {stage.activity}"


def _require_enumerable(order: int, members: GraphClass, graphs: int) -> None:
    """Raise `InputError` if all graphs up to `order` are too many, or need a missing nauty."""
    is_narrow = replace(members, least_order=1, most_order=1) != GraphClass(most_order=1)
    if graphs == 1 and not is_narrow and order > _LARGEST_ENUMERATED:
        raise InputError(
            f"--all-up-to (all_up_to=) must be an integer from 1 to {_LARGEST_ENUMERATED}, "
            "unless the hypothesis narrows the graphs"
        )
    if graphs == 1 and order > all_graphs.ATLAS_ORDER and not all_graphs.has_nauty():
        raise InputError(
            f"all graphs of over {all_graphs.ATLAS_ORDER} vertices need nauty: "
            "sudo apt-get install nauty"
        )
