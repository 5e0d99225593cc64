"""The scheduler's rules, on made-up subsolvers, and what the switches do to the real ones."""

import re
import threading
from dataclasses import fields

import pytest
from cover_cases import hard_graph

from cliquebound.graphs import families
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import auto, tuning
from cliquebound.optimized.chromatic.subsolvers import TABLE as COLOURING
from cliquebound.optimized.cliques.subsolvers import TABLE as CLIQUES
from cliquebound.optimized.independent_sets.subsolvers import TABLE as INDEPENDENT_SETS
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.search.scheduler import ALONE, Row, Subsolver, always, schedule
from cliquebound.optimized.search.steps import Resumable, detached, run_to_the_end
from cliquebound.optimized.search.subproblem import Subproblem
from cliquebound.optimized.solver import solve
from support import ROOT

STEP = 1 << 16
SWITCHES = [field.name for field in fields(Options) if field.type == bool | None]


def idle(_):
    while True:
        yield STEP


def effort_after(ticks, *table, upper=100, **options):
    """The ticks of each subsolver, once all have had about so many."""
    bounds, monitor = Subproblem(upper), Monitor(families.cycle(5))
    steps = schedule(table, bounds, bounds, Options(**{"threads": 1} | options), monitor)
    Resumable(steps, monitor).run(ticks)
    return {entry.name: entry.effort for entry in monitor.tally.entries() if entry.effort}


def row(name, share, search=idle, applies=always, **given):
    exact = {key: given.pop(key) for key in ("is_exact", "is_detached") if key in given}
    return Row(Subsolver(name, search, **exact), applies, share, **given)


def test_effort_follows_the_shares():
    effort = effort_after(1 << 30, row("a", 3), row("b", 1), row("c", 9, applies=lambda _: False))
    assert list(effort) == ["a", "b"]
    assert effort["a"] / effort["b"] == pytest.approx(3, rel=0.05)


def test_a_subsolver_that_closes_the_gap_gets_more_and_then_less_again():
    def helpful(bounds):
        bounds.tighten(10)
        yield from idle(bounds)

    def ratio(ticks):
        effort = effort_after(ticks, row("a", 1), row("b", 1, helpful, most=8))
        return effort["b"] / effort["a"]

    assert ratio(tuning.LONG_SEARCH_TICKS) > 4
    assert 1 < ratio(200 * tuning.LONG_SEARCH_TICKS) < 1.4


def test_a_row_waits_for_the_exact_subsolvers_and_lapses_at_its_limit():
    late = row("b", ALONE, after=lambda _: 50 * STEP, limit=lambda _: 3 * STEP)
    assert list(effort_after(40 * STEP, row("a", 1, is_exact=True), late)) == ["a"]
    assert effort_after(1 << 28, row("a", 1, is_exact=True), late)["b"] == 3 * STEP


def test_switches_turn_a_subsolver_off_or_give_it_the_time_of_the_exact_ones():
    never = row("lp", 1, applies=lambda _: False, is_exact=True)
    table = row("learning", 1, is_exact=True), row("local_search", 1), never
    assert set(effort_after(1 << 24, *table, learning=False)) == {"local_search"}
    assert set(effort_after(1 << 24, *table, lp=True)) == {"lp", "local_search"}


def test_a_stopped_schedule_ends_its_subsolvers():
    ended = []

    def tidy(bounds):
        try:
            yield from idle(bounds)
        finally:
            ended.append(True)

    def fail(_):
        yield STEP
        raise MemoryError

    with pytest.raises(MemoryError):
        effort_after(1 << 30, row("a", 1, tidy), row("b", 1, fail))
    assert ended == [True]


def test_a_detached_kernel_runs_beside_another_subsolver_but_reports_from_the_main_thread():
    calls, reports, meeting = set(), set(), threading.Barrier(2, timeout=60)
    is_waiting = threading.Event()

    def kernel():
        calls.add(threading.current_thread())
        if threading.current_thread() is not threading.main_thread() and len(calls) == 2:
            calls.add(None)
            is_waiting.set()
            meeting.wait()

    def beside(_):
        while True:
            yield from detached(kernel)
            reports.add(threading.current_thread())
            yield tuning.LONGEST_SLICE

    def main(_):
        while True:
            if threading.active_count() > before and not reports & {None} and is_waiting.wait(60):
                meeting.wait()
                reports.add(None)
            yield STEP

    before = threading.active_count()
    effort_after(1 << 27, row("a", 1, main), row("b", 1, beside, is_detached=True), threads=2)
    assert reports == {threading.current_thread(), None}


def test_searches_nest_deeper_than_pythons_stack():
    def down(depth):
        yield down(depth - 1) if depth else 7

    run_to_the_end(down(5000), monitor := Monitor(families.cycle(5)))
    assert monitor.tally.ticks == 7


@pytest.mark.parametrize("table", [CLIQUES, INDEPENDENT_SETS])
def test_only_the_last_resort_has_no_switch(table):
    names = {row.subsolver.switch or row.subsolver.name for row in table}
    assert names - set(SWITCHES) in ({"branch_and_bound"}, {"branch_and_reduce"})


def test_the_manual_has_a_row_for_each_subsolver():
    text = (ROOT / "docs" / "subsolvers.md").read_text()
    tables = {"Cliques": CLIQUES, "Independent sets and covers": INDEPENDENT_SETS}
    for title, table in (tables | {"Colouring": COLOURING}).items():
        section = text.partition(f"### {title}\n")[2].partition("\n#")[0]
        names = {row.subsolver.name for row in table}
        assert set(re.findall(r"^\| `(\w+)`", section, re.M)) == names


@pytest.mark.parametrize("switch", sorted(set(SWITCHES) - {"fast_path"}))
def test_a_switch_leaves_the_fast_path_alone(switch):
    for value in (False, True):
        result = auto("gnp:30,0.5", **{switch: value})
        assert [entry.name for entry in result.statistics] == ["presolve", "fast_path"]


@pytest.mark.parametrize("switch", ["blocks", "constraints", "symmetry", "lp", "folding"])
def test_switching_off_a_technique_that_is_not_used_changes_nothing(switch):
    graph, weights = families.gnp(150, 0.7), [3] * 150
    nodes = solve(graph, threads=1).nodes
    assert solve(graph, threads=1, **{switch: False}).nodes == nodes
    assert solve(graph, weights, threads=1, **{switch: False}).nodes == nodes


@pytest.mark.parametrize("switch", ["learning", "lp", "cliques", "narrow_order", "local_search"])
def test_a_subsolver_that_is_off_does_not_run(switch):
    def names(**options):
        result = solve(hard_graph(170, 5), independent=True, threads=1, **options)
        return {entry.name for entry in result.statistics}

    assert switch in names(**{switch: True}) - names(**{switch: False})
