"""List colouring with the fewest colours: some vertices may take only the colours on their lists.

The listed colours are numbered first. A vertex without a list may take any colour, so a colouring
with k colours needs an unlisted one only if fewer than k are listed. The plain chromatic number is
a lower bound. DSATUR gives a first colouring. Then a tabu search (TabuCol, by Hertz and de Werra)
and an exact search, by CaDiCaL or else by backtracking, both try to save a colour.

Those three methods come first, and then the entry point, `fewest_listed_colours`.
"""

import heapq
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph, Progress
from cliquebound.graphs.monitoring.greedy import greedy_clique
from cliquebound.graphs.monitoring.interrupts import deferring_interrupts
from cliquebound.graphs.monitoring.monitor import Monitor, run_until_stopped
from cliquebound.graphs.results.colouring import Colouring, ColouringProgress
from cliquebound.graphs.system.checkpoints import checkpoint, not_timed
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.driver import colour_part
from cliquebound.optimized.chromatic.parts import Part, SharedState
from cliquebound.optimized.engine.matrices import grouped
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.search.outside_solvers import has_sat_solver
from cliquebound.optimized.search.scheduler import Row, Subsolver, always, schedule
from cliquebound.optimized.search.steps import Resumable, Steps, run_to_the_end, time_slices
from cliquebound.optimized.solver import dispatch

# The colour of each vertex.
ColourArray = NDArray[np.intp]
# Whether each vertex, a row, may take each colour, a column.
Domains = NDArray[np.bool_]


def list_dsatur(graph: Graph, is_listed: Domains, is_free: NDArray[np.bool_]) -> ColourArray | None:
    """A list colouring by DSATUR, or None if it gets stuck. `is_free` flags who has no list.

    The next vertex is one with the fewest colours left. If possible, it gets a colour that is in
    use.
    """
    left = [set(np.flatnonzero(row).tolist()) for row in is_listed]
    free, degrees, listed = is_free.tolist(), graph.degrees().tolist(), is_listed.shape[1]
    seen: list[set[int]] = [set() for _ in free]
    colours, used, demand = [-1] * graph.order, set[int](), is_listed.sum(axis=0).tolist()

    def entry(v: int) -> tuple[bool, int, int, int]:
        return free[v], -len(seen[v]) if free[v] else len(left[v]), -degrees[v], v

    queue = sorted(map(entry, range(graph.order)))
    while queue:
        if colours[vertex := heapq.heappop(queue)[-1]] >= 0:
            continue
        choices = (used - seen[vertex]) if free[vertex] else (used & left[vertex])
        if choices:
            colour = min(choices)
        elif left[vertex]:
            colour = max(left[vertex], key=demand.__getitem__)
        elif free[vertex]:
            colour = next(c for c in count(listed) if c not in used)
        else:
            return None
        colours[vertex] = colour
        used.add(colour)
        for other in graph.neighbours(vertex).tolist():
            if colours[other] < 0 and colour not in seen[other]:
                seen[other].add(colour)
                left[other].discard(colour)
                heapq.heappush(queue, entry(other))
    return np.array(colours, np.intp)


# The cost of a colour that a vertex may not take.
_BARRED = 1 << 28


def tabu_search(
    graph: Graph, domains: Domains, start: ColourArray | None
) -> Generator[int, None, ColourArray]:
    """TabuCol: recolour a conflicting vertex, and forbid its old colour for some moves.

    Yield ticks until there is a proper colouring within the `domains`, which may be never.
    """
    while not domains.any(axis=1).all():
        yield tuning.LONGEST_SLICE
    rng, everyone = np.random.default_rng(0), np.arange(graph.order)
    cost, colours = np.where(domains, 0, _BARRED), np.empty(graph.order, np.intp)
    is_kept = np.zeros(graph.order, np.bool_)
    if start is not None:
        colours[:] = start
        is_kept = (start < domains.shape[1]) & domains[everyone, start % domains.shape[1]]
    for vertex in (~is_kept).argsort(kind="stable").tolist():
        if not is_kept[vertex]:
            colours[vertex] = cost[vertex].argmin()
        cost[graph.neighbours(vertex), colours[vertex]] += 1
    tabu_until, conflicts = np.zeros_like(cost), cost[everyone, colours]
    move = 0
    while len(conflicting := np.flatnonzero(conflicts)):
        move += 1
        gain = (
            cost[conflicting]
            - conflicts[conflicting, None]
            + _BARRED * (tabu_until[conflicting] > move)
        )
        gain[np.arange(len(conflicting)), colours[conflicting]] = _BARRED
        if (least := gain.min()) < _BARRED // 2:
            ties = np.flatnonzero(gain == least)
            row, colour = divmod(ties[rng.integers(len(ties))], domains.shape[1])
            vertex = conflicting[row]
            neighbours = graph.neighbours(vertex)
            tabu_until[vertex, colours[vertex]] = move + rng.integers(2, 12) + len(conflicting) // 2
            cost[neighbours, colours[vertex]] -= 1
            cost[neighbours, colour] += 1
            colours[vertex], conflicts[vertex] = colour, cost[vertex, colour]
            conflicts[neighbours] = cost[neighbours, colours[neighbours]]
        yield tuning.TICKS_PER_CALL // 4 + graph.order // 4 + gain.size
    return colours


# It yields ticks, and returns a colouring, or None if there is none.
ExactSearch = Generator[int, None, ColourArray | None]


def decide(graph: Graph, domains: Domains, most: int, monitor: Monitor) -> ExactSearch:
    """Yield ticks, and return a colouring within the `domains` and `most` colours, or None."""
    if graph.size * domains.shape[1] <= tuning.MOST_CLAUSES and has_sat_solver():
        return _by_sat(graph, domains, most, monitor)
    return _by_backtracking(graph, domains, most)


def _by_sat(graph: Graph, domains: Domains, most: int, monitor: Monitor) -> ExactSearch:
    """Decide by CaDiCaL, with a variable for each vertex and colour, and for each colour in use."""
    with not_timed():
        from pysat.card import CardEnc

        from cliquebound.optimized.chromatic.sat import Cadical, proper_colouring_clauses

    variable, width = domains.cumsum().reshape(domains.shape) * domains, domains.shape[1]
    solver, top = Cadical(graph), int(variable.max())
    yield from map(solver.add, proper_colouring_clauses(graph, variable))
    if most < width:
        in_use = list(range(top + 1, top + 1 + width))
        for column, used in zip(variable.T, in_use, strict=True):
            yield solver.add([[-one, used] for one in column[column > 0].tolist()])
        yield solver.add(CardEnc.atmost(in_use, most, top_id=in_use[-1]).clauses)
    slices = time_slices()
    while solver.is_satisfiable is None:
        yield solver.search(next(slices), monitor.seconds_left)
    return solver.colours(variable) if solver.is_satisfiable else None


def _by_backtracking(graph: Graph, domains: Domains, most: int) -> ExactSearch:
    """Decide by backtracking on the vertex with the fewest colours left, without a SAT solver."""
    colours, barred = np.full(graph.order, -1), (~domains).astype(np.int32)
    sizes = np.zeros(domains.shape[1], np.intp)

    def colour_next() -> Iterator[bool]:
        is_open = (barred == 0) & ((sizes > 0) | (np.count_nonzero(sizes) < most))
        vertex = int(np.where(colours < 0, is_open.sum(axis=1), len(sizes) + 1).argmin())
        for colour in np.flatnonzero(is_open[vertex]).tolist():
            for change in 1, -1:
                colours[vertex] = colour if change > 0 else -1
                sizes[colour] += change
                barred[graph.neighbours(vertex), colour] += change
                if change > 0:
                    yield True

    path = [colour_next()]
    while path:
        yield tuning.TICKS_PER_CALL // 4 + barred.size // 2
        if not next(path[-1], False):
            path.pop()
        elif len(path) == graph.order:
            return colours
        else:
            path.append(colour_next())
    return None


# From a graph, its domains, the most colours and a start, to the ticks and the result of a search.
Method = Callable[
    [Graph, Domains, int, ColourArray | None], Generator[int, None, ColourArray | None]
]


@deferring_interrupts
def fewest_listed_colours(
    graph: Graph,
    lists: Mapping[int, frozenset[int]],
    time_limit: float | None = None,
    progress: Callable[[ColouringProgress], None] | None = None,
    *,
    start: ColourArray | None = None,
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
    search.offer(list_dsatur(graph, search.is_listed, search.is_free))
    return run_until_stopped(run, search.result)


class _Search:
    """The state that the subsolvers share: the `best` colouring so far, with `upper` colours.

    `bound` holds the lower bound and its source. The lists use the colours below `listed`.
    """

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
        self.best: ColourArray | None = None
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

    def offer(self, colours: ColourArray | None) -> None:
        """Keep a colouring if it is the first, or has fewer colours."""
        if colours is None or 0 < self.upper <= len(np.unique(colours)):
            return
        used = np.unique(colours)
        # Unlisted colours take the lowest numbers that are unused.
        renamed, unlisted = np.arange(used[-1] + 1), used[used >= self.listed]
        spare = np.setdiff1d(np.arange(len(used) + self.listed), used[used < self.listed])
        renamed[unlisted] = spare[: len(unlisted)]
        self.best, self.upper = renamed[colours], len(used)
        self.monitor.tally.note_upper(self.upper)

    def restarting(self, method: Method) -> Steps:
        """Run a method for the `wanted` number of colours, and restart it when that changes."""
        while True:
            wanted = self.wanted
            steps = self._find_any(method) if wanted is None else self._find(method, wanted)
            with closing(Resumable(steps, self.monitor)) as search:
                while wanted == self.wanted and not search.is_over:
                    yield search.run(tuning.SHORTEST_SLICE)

    def bound_without_lists(self) -> Steps:
        """Colour the plain graph. Its lower bound holds here, and its colourings may fit too."""
        shared = SharedState(Context(Options(threads=1), self.monitor, dispatch), colour_part)
        start = None if self.best is None else self.best.tolist()
        plain, tried = Part(self.graph, np.arange(self.graph.order), shared, start, depth=1), None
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
        """Show that there is no colouring, if some clique has too few colours on its lists."""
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
        return self.offer(list_dsatur(self.graph, only, self.is_free))

    def _find(self, method: Method, colours: int) -> Steps:
        """Look for a colouring with so many `colours`, and raise the bound if there is none."""
        domains = np.repeat(self.is_free[:, None], max(colours, self.listed), axis=1)
        domains[:, : self.listed] = self.is_listed
        if (found := (yield from method(self.graph, domains, colours, self.best))) is None:
            self._note_bound(colours + 1, "exhaustive search", range(self.graph.order))
        self.offer(found)

    def _rule_out(self, source: str, vertices: list[int]) -> None:
        """Record that the `vertices` cannot be coloured from their lists at all."""
        self.bound = replace(
            self.bound, feasible=False, bound_source=source, bound_vertices=[*vertices]
        )

    def _crowded_clique(self) -> list[int]:
        """A clique with fewer colours on its lists than vertices, or [] if none is found.

        A SAT solver is slow to refute such a case of the pigeonhole principle.
        """
        for vertex in (vertex for vertex, colours in self.lists.items() if not colours):
            return [vertex]
        distinct = dict.fromkeys([frozenset(range(self.listed)), *self.lists.values()])
        for colours in list(distinct)[: tuning.MOST_LISTS_TRIED]:
            checkpoint()
            inside = np.array(sorted(v for v, allowed in self.lists.items() if allowed <= colours))
            if len(inside) > len(colours):
                clique = np.asarray(greedy_clique(self.graph.part(inside), None))
                if len(clique) > len(colours):
                    return sorted(inside[clique].tolist())
        return []

    def _matched(self, plain: list[int]) -> ColourArray | None:
        """The plain colouring, if its classes can be given different colours from their lists."""
        colours = np.empty(self.graph.order, np.intp)
        classes = grouped(np.array(plain))
        named = list_dsatur(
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
    graph: Graph, domains: Domains, colours: int, start: ColourArray | None
) -> Generator[int, None, ColourArray]:
    """The tabu search as a `Method`, on domains cut down to so many `colours`.

    It keeps the colours that are some vertex's only choice, and then those that `start` uses most.
    """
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
    return search.restarting(
        lambda graph, domains, most, _: decide(graph, domains, most, search.monitor)
    )


def _cost_of_the_formula(search: _Search) -> int:
    """The ticks for which the SAT solver waits, in proportion to the cost of writing its formula.

    A large formula is often not needed.
    """
    return search.graph.size * max(search.upper, search.listed) * tuning.TICKS_PER_CLAUSE // 4


# The tabu search counts as exact only so that the SAT solver can wait for it.
_TABLE = (
    Row(
        Subsolver("without_lists", _Search.bound_without_lists),
        lambda search: search.best is not None,
        1 / 2,
    ),
    Row(
        Subsolver(
            "local_search", partial(_Search.restarting, method=_by_tabu_search), is_exact=True
        ),
        always,
        1,
    ),
    Row(Subsolver("sat", _decide, is_exact=True), always, 1, after=_cost_of_the_formula),
)
