"""List colouring with the fewest colours: some vertices may take only the colours on their lists.

The listed colours are numbered first. A vertex without a list may take any colour, so a colouring
with k colours needs an unlisted one only if fewer than k are listed. The plain chromatic number is
a lower bound. From above, DSATUR gives a first colouring, and then a tabu search and an exact
search share the time to save a colour.
"""

from collections.abc import Callable, Generator, Mapping
from contextlib import closing
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from cliquebound.graphs import Graph, Progress
from cliquebound.graphs.monitoring.greedy import greedy_clique
from cliquebound.graphs.monitoring.interrupts import deferring_interrupts
from cliquebound.graphs.monitoring.monitor import Monitor, run_until_stopped
from cliquebound.graphs.results.colouring import Colouring, ColouringProgress
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.driver import colour_part
from cliquebound.optimized.chromatic.lists.exact import decide
from cliquebound.optimized.chromatic.lists.greedy import Colours, Domains, dsatur
from cliquebound.optimized.chromatic.lists.tabu import tabu_search
from cliquebound.optimized.chromatic.parts import Part, Task
from cliquebound.optimized.engine.matrices import grouped
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.search.scheduler import Row, Subsolver, always, schedule
from cliquebound.optimized.search.steps import Resumable, Steps, run_to_the_end, time_slices
from cliquebound.optimized.solver import dispatch

# From a graph, its domains, the most colours and a start, to the ticks and the result of a search.
Method = Callable[[Graph, Domains, int, Colours | None], Generator[int, None, Colours | None]]


@deferring_interrupts
def fewest_listed_colours(
    graph: Graph,
    lists: Mapping[int, frozenset[int]],
    time_limit: float | None = None,
    progress: Callable[[ColouringProgress], None] | None = None,
    *,
    start: Colours | None = None,
    at_most: int | None = None,
) -> Colouring:
    """Colour a graph whose labels are its vertex numbers, within the `lists` of some vertices.

    The other arguments are those of `fewest_colours`. The result's `names` are the colours.

    >>> edge = Graph.from_edges(2, [(0, 1)])
    >>> fewest_listed_colours(edge, {0: frozenset([0, 1]), 1: frozenset([0])}).colour_of
    {1: 0, 0: 1}
    """

    def report(state: Progress) -> None:
        assert progress
        bounds = search.upper, search.bound.lower_bound
        progress(ColouringProgress(*bounds, state.seconds, state.running))

    def run() -> None:
        with monitor:
            search.rule_out_by_clique()
            run_to_the_end(schedule(_TABLE, search, search, Options(threads=1), monitor), monitor)

    monitor = Monitor(graph, time_limit, report if callable(progress) else progress)
    monitor.has_subsolvers, search = True, _Search(graph, lists, at_most, monitor)
    search.offer(start)
    search.offer(dsatur(graph, search.is_listed, search.is_free))
    return run_until_stopped(run, search.result)


class _Search:
    """The `best` colouring so far, with `upper` colours. `bound` holds the lower bound."""

    def __init__(
        self,
        graph: Graph,
        lists: Mapping[int, frozenset[int]],
        at_most: int | None,
        monitor: Monitor,
    ) -> None:
        self.graph, self.lists, self.at_most, self.monitor = graph, lists, at_most, monitor
        self.listed = 1 + max((max(one) for one in lists.values() if one), default=-1)
        self.is_free = np.ones(graph.order, np.bool_)
        self.is_listed = np.ones((graph.order, self.listed), np.bool_)
        for vertex, colours in lists.items():
            self.is_free[vertex] = self.is_listed[vertex] = False
            self.is_listed[vertex, list(colours)] = True
        self.best: Colours | None = None
        self.upper, self.bound = 0, Colouring([], 1, 0.0, bound_vertices=[0], feasible=None)

    @property
    def gap(self) -> int:
        return (self.upper or self.graph.order + 1) - self.bound.lower_bound

    @property
    def wanted(self) -> int | None:
        """The number of colours to look for next. It is None while any colouring will do."""
        if self.best is None:
            return None
        return self.upper - 1 if self.at_most is None else self.at_most

    @property
    def is_solved(self) -> bool:
        if (wanted := self.wanted) is None:
            return self.bound.feasible is False
        return not self.bound.lower_bound <= wanted < self.upper

    def offer(self, colours: Colours | None) -> None:
        if colours is None or 0 < self.upper <= len(np.unique(colours)):
            return
        used = np.unique(colours)
        # Unlisted colours take the lowest numbers that are unused.
        renamed, unlisted = np.arange(used[-1] + 1), used[used >= self.listed]
        spare = np.setdiff1d(np.arange(len(used) + self.listed), used[used < self.listed])
        renamed[unlisted] = spare[: len(unlisted)]
        self.best, self.upper = renamed[colours], len(used)
        self.monitor.tally.note_upper(self.upper)

    def attempts(self, method: Method) -> Steps:
        """Let a method look for what is wanted, and start it anew whenever that changes."""
        while True:
            wanted = self.wanted
            steps = self._find_any(method) if wanted is None else self._find(method, wanted)
            with closing(Resumable(steps, self.monitor)) as search:
                while wanted == self.wanted and not search.is_over:
                    yield search.run(tuning.SHORTEST_SLICE)

    def bound_without_lists(self) -> Steps:
        """Colour the plain graph. Its lower bound holds here, and its colourings may fit too."""
        task = Task(Context(Options(threads=1), self.monitor, dispatch), colour_part)
        start = None if self.best is None else self.best.tolist()
        plain, tried = Part(self.graph, np.arange(self.graph.order), task, start, depth=1), None
        with closing(plain.search):
            for ticks in time_slices():
                plain.at_most = self.graph.order if self.at_most is None else self.at_most
                spent = plain.run(ticks)
                self._note_bound(plain.lower, plain.reason.source, plain.reason.vertices.tolist())
                if plain.colouring is not tried:
                    self.offer(self._matched(tried := plain.colouring))
                yield spent
                if plain.is_solved:
                    return

    def rule_out_by_clique(self) -> None:
        if self.best is None and (clique := self._crowded_clique()):
            self._rule_out("allowed colours", clique)

    def result(self) -> Colouring:
        found = replace(self.bound, seconds=self.monitor.seconds)
        found = replace(found, statistics=self.monitor.tally.entries())
        if self.best is None:
            return found
        names = np.unique(self.best).tolist()
        members = (np.flatnonzero(self.best == colour).tolist() for colour in names)
        classes = list(map(self.graph.labels_of, members))
        return replace(found, classes=classes, names=names, feasible=True)

    def _find_any(self, method: Method) -> Steps:
        """Find some colouring, or prove that there is none. Only vertices with lists matter."""
        vertices = np.flatnonzero(~self.is_free)
        part = self.graph.part(vertices)
        if (
            found := (yield from method(part, self.is_listed[vertices], self.listed, None))
        ) is None:
            return self._rule_out("exhaustive search", vertices.tolist())
        only = self.is_listed.copy()
        only[vertices] = found[:, None] == np.arange(self.listed)
        return self.offer(dsatur(self.graph, only, self.is_free))

    def _find(self, method: Method, colours: int) -> Steps:
        domains = np.repeat(self.is_free[:, None], max(colours, self.listed), axis=1)
        domains[:, : self.listed] = self.is_listed
        if (found := (yield from method(self.graph, domains, colours, self.best))) is None:
            self._note_bound(colours + 1, "exhaustive search", range(self.graph.order))
        self.offer(found)

    def _rule_out(self, source: str, vertices: list[int]) -> None:
        self.bound = replace(
            self.bound, feasible=False, bound_source=source, bound_vertices=[*vertices]
        )

    def _crowded_clique(self) -> list[int]:
        """A clique with fewer colours on its lists than vertices, which is hard for resolution."""
        for vertex in (vertex for vertex, colours in self.lists.items() if not colours):
            return [vertex]
        distinct = dict.fromkeys([frozenset(range(self.listed)), *self.lists.values()])
        for colours in list(distinct)[: tuning.MOST_LISTS_TRIED]:
            checkpoint()
            inside = np.array(sorted(v for v, own in self.lists.items() if own <= colours))
            if len(inside) > len(colours):
                clique = np.asarray(greedy_clique(self.graph.part(inside), None))
                if len(clique) > len(colours):
                    return sorted(inside[clique].tolist())
        return []

    def _matched(self, plain: list[int]) -> Colours | None:
        """The plain colouring, if its classes can be given different colours from their lists."""
        colours = np.empty(self.graph.order, np.intp)
        classes = grouped(np.array(plain))
        named = dsatur(
            Graph.from_matrix(~np.eye(len(classes), dtype=np.bool_)),
            np.array([self.is_listed[members].all(axis=0) for members in classes]),
            np.array([self.is_free[members].all() for members in classes]),
        )
        if named is None:
            return None
        for members, colour in zip(classes, named, strict=True):
            colours[members] = colour
        return colours

    def _note_bound(self, bound: int, source: str, vertices: Any) -> None:
        if bound > self.bound.lower_bound:
            self.bound = replace(
                self.bound, lower_bound=bound, bound_source=source, bound_vertices=list(vertices)
            )
            self.monitor.tally.note_lower(bound)


def _by_tabu_search(
    graph: Graph, domains: Domains, colours: int, start: Colours | None
) -> Generator[int, None, Colours]:
    """It keeps only so many colours: first those that vertices rely on, then the most used."""
    if start is not None:
        sizes = np.bincount(start, minlength=domains.shape[1])[: domains.shape[1]]
        domains, choices, spare = domains.copy(), domains.sum(axis=1), domains.shape[1] - colours
        for colour in sizes.argsort(kind="stable"):
            if spare and not (domains[:, colour] & (choices == 1)).any():
                choices -= domains[:, colour]
                domains[:, colour], spare = False, spare - 1
        domains &= not spare
    return tabu_search(graph, domains, start)


def _decide(search: _Search) -> Steps:
    return search.attempts(
        lambda graph, domains, most, _: decide(graph, domains, most, search.monitor)
    )


def _cost_of_the_formula(search: _Search) -> int:
    """A large formula is often not needed, so the others first get as long as writing it takes."""
    return search.graph.size * max(search.upper, search.listed) * tuning.TICKS_PER_CLAUSE // 4


# The tabu search counts as exact only so that the SAT solver can wait for it.
_TABLE = (
    Row(
        Subsolver("without_lists", _Search.bound_without_lists),
        lambda own: own.best is not None,
        1 / 2,
    ),
    Row(
        Subsolver("local_search", partial(_Search.attempts, method=_by_tabu_search), is_exact=True),
        always,
        1,
    ),
    Row(Subsolver("sat", _decide, is_exact=True), always, 1, after=_cost_of_the_formula),
)
