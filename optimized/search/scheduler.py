"""The scheduler: the one loop that shares a problem's time among its subsolvers.

A *subsolver* is a named, resumable search that reports to the problem's bounds. Each kind of
problem has a table, whose rows say when a subsolver applies and what share of the effort it gets.
The next time slice goes to the subsolver that has had the least of its share.

Shares adapt by one rule. A subsolver's *merit*, from 0 to 1, is the part of the gap between the
bounds that it has closed, and fades while it closes no more. Its share rises with its merit,
geometrically, from the row's `share` to the row's `most`.

The design follows the subsolvers of OR-Tools' CP-SAT, and the ticks of CaDiCaL.
"""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple, Protocol

from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.threads import side_by_side
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.search.steps import Call, Resumable, Steps, slice_after

# The share of a subsolver that, once it has started, runs alone until it ends.
ALONE = math.inf


class Gap(Protocol):
    """What the scheduler reads of a problem's bounds."""

    @property
    def gap(self) -> int: ...

    @property
    def is_solved(self) -> bool: ...


def always(_: object) -> bool:
    return True


def at_once(_: object) -> int:
    return 0


class Subsolver(NamedTuple):
    """A named technique. `search` makes its steps from a problem that meets what it `requires`.

    The option called `switch`, by default its `name`, turns it off or forces it on. Forced on, it
    starts at once with its largest share. If it also `is_exact`, which means that it can close any
    gap, the other exact subsolvers wait for it.
    """

    name: str
    search: Callable[[Any], Steps]
    requires: Callable[[Any], bool] = always
    switch: str = ""
    is_exact: bool = False
    is_detached: bool = False  # Its kernel can run in another thread, beside another subsolver.
    has_threads: bool = False  # It uses all threads itself.
    shows_inner: bool = False  # The statistics name the subsolvers that it calls.


class Row(NamedTuple):
    """A line of a table of subsolvers: when one runs, and what share of the effort it gets.

    While the row `applies`, the subsolver gets `share` ticks for each tick of a subsolver whose
    share is 1. Merit raises that share towards `most`, if that is given. The row counts only
    `after` the exact subsolvers have spent so many ticks, and only until its own subsolver has
    spent the `limit`. Of several rows for one subsolver, the most generous counts.
    """

    subsolver: Subsolver
    applies: Callable[[Any], bool]
    share: float
    most: float = 0
    after: Callable[[Any], int] = at_once
    limit: Callable[[Any], int] | None = None


class _Run:
    """A subsolver at work on one problem, with the ticks that it has `spent`."""

    def __init__(self, subsolver: Subsolver, problem: object, monitor: Monitor) -> None:
        self.subsolver, self.spent, self._credit = subsolver, 0, 0.0
        steps = subsolver.search(problem)
        self.search = Resumable(steps, monitor, subsolver.name, subsolver.shows_inner)

    def has_used_up(self, row: Row, problem: object) -> bool:
        """Whether the subsolver has ended, or has reached the row's limit."""
        return self.search.is_over or bool(row.limit and self.spent >= row.limit(problem))

    def share(self, row: Row, gap: int) -> float:
        """Return the row's share, raised by the subsolver's merit."""
        merit = self._credit / (self._credit + gap) if row.most and self._credit else 0
        return float(row.share * (row.most / row.share) ** merit)

    def advance(self, bounds: Gap, ticks: int, holds_calls: bool = False) -> int:
        """Run for so many `ticks`, credit any gap that is closed, and return the ticks spent."""
        gap, age = bounds.gap, self.spent + tuning.LONG_SEARCH_TICKS
        self.spent += (spent := self.search.run(ticks, lambda: bounds.is_solved, holds_calls))
        self._credit = self._credit * age / (age + spent) + max(gap - bounds.gap, 0)
        return spent


def schedule(
    table: Sequence[Row], problem: object, bounds: Gap, options: Options, monitor: Monitor
) -> Steps:
    """Run the subsolvers of the `table` until the `bounds` meet, or no row applies."""
    rows, forced = _switched(table, problem, options)
    runs: dict[str, _Run] = {}

    def due() -> Iterator[_Run]:
        """Yield the subsolvers that apply, the most overdue first, testing conditions lazily."""
        gap, queue = bounds.gap, list[tuple[float, int, Row]]()
        is_forcing = any(name not in runs or not runs[name].search.is_over for name in forced)
        searched = sum(run.spent for run in runs.values() if run.subsolver.is_exact)
        for row in rows:
            if searched < row.after(problem):
                continue
            run = runs.get(name := row.subsolver.name)
            is_waiting = is_forcing and row.subsolver.is_exact and name not in forced
            if not (is_waiting or (run and run.has_used_up(row, problem))):
                lateness = run.spent / run.share(row, gap) if run else 0
                queue.append((-1 if row.share == ALONE else lateness, len(queue), row))
        for _, _, row in sorted(queue):
            if row.applies(problem):
                if row.subsolver.name not in runs:
                    runs[row.subsolver.name] = _Run(row.subsolver, problem, monitor)
                yield runs[row.subsolver.name]

    try:
        while not bounds.is_solved and (first := next(queue := due(), None)):
            if (
                options.threads > 1
                and len(group := _concurrent_runs(first, queue, options.threads)) > 1
            ):
                yield _run_side_by_side(group, bounds, monitor)
            else:
                yield first.advance(bounds, slice_after(first.spent))
    finally:
        for run in runs.values():
            run.search.close()


def _switched(
    table: Sequence[Row], problem: object, options: Options
) -> tuple[list[Row], set[str]]:
    """Return the rows as the switches leave them, and the exact subsolvers that are forced on."""
    rows, forced = [], dict[str, Subsolver]()
    for row in table:
        subsolver = row.subsolver
        switch = getattr(options, subsolver.switch or subsolver.name, None)
        if switch is False or subsolver.name in forced or not subsolver.requires(problem):
            continue
        if switch:
            shares = [max(own.share, own.most) for own in table if own.subsolver == subsolver]
            row = Row(subsolver, always, max(filter(math.isfinite, shares), default=ALONE))
            forced[subsolver.name] = subsolver
        rows.append(row)
    return rows, {name for name, subsolver in forced.items() if subsolver.is_exact}


def _concurrent_runs(first: _Run, others: Iterator[_Run], threads: int) -> list[_Run]:
    """Return the most overdue subsolver and some to run beside it.

    All but the first in the result are detached. Threads cost more than they gain on a short time
    slice, so others join only a subsolver that has already run long.
    """
    group = [first]
    if not first.subsolver.has_threads and first.spent >= tuning.LONGEST_SLICE:
        for run in others:
            is_free = run.subsolver.is_detached or all(r.subsolver.is_detached for r in group)
            if len(group) < threads and is_free and run.spent and run not in group:
                group.append(run)
    return sorted(group, key=lambda run: run.subsolver.is_detached)


def _run_side_by_side(group: list[_Run], bounds: Gap, monitor: Monitor) -> int:
    """Run the first for a slice in this thread, and the others' kernels in threads of their own.

    Only this thread reports to the bounds. Return the ticks of all.
    """
    leader, spent, calls, seconds = group[0], 0, dict[_Run, Call](), dict[_Run, float]()
    for run in group[1:]:
        spent += run.advance(bounds, 1, holds_calls=True)
        if call := run.search.take_call():
            calls[run] = call

    def timed(run: _Run) -> int:
        started = time.perf_counter()
        calls[run]()
        seconds[run] = time.perf_counter() - started
        return 0

    ticks = max(slice_after(run.spent) for run in group)
    lead = partial(leader.advance, bounds, ticks)
    spent += side_by_side([lead, *(partial(timed, run) for run in calls)])[0]
    for run in calls:
        outer = monitor.tally.enter(run.subsolver.name)
        monitor.tally.running.seconds += seconds[run]
        monitor.tally.leave(outer)
        spent += run.advance(bounds, 1)
    return spent
