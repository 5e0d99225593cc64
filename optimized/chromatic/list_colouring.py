"""List colouring with the fewest colours: some vertices may take only the colours on their lists.

The listed colours are numbered first. A vertex without a list may take any colour, so a colouring
with k colours needs an unlisted one only if fewer than k are listed. The plain chromatic number is
a lower bound. From above, DSATUR gives a first colouring, and then a tabu search and an exact
search take turns to save a colour.
"""

import heapq
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph, Interrupted, Progress
from cliquebound.graphs.colouring import Colouring, ColouringProgress
from cliquebound.graphs.greedy import greedy_clique
from cliquebound.graphs.interrupts import deferring_interrupts
from cliquebound.graphs.machine import Exhausted, require_memory
from cliquebound.graphs.monitor import Monitor, TimeUp, run_until_stopped
from cliquebound.graphs.running import checkpoint, in_slices, not_timed
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.solver import fewest_colours
from cliquebound.optimized.dependencies import has_sat_solver
from cliquebound.optimized.engine.threads import Job

Colours = NDArray[np.intp]
# Whether each vertex, a row, may take each colour, a column.
Domains = NDArray[np.bool_]
# A search yields None after each step, and a colouring if it finds one. It ends if there is none.
Attempt = Iterator[Colours | None]

_FIRST_BOUND_SECONDS = 0.5  # The plain search first gets this long, and then twice as long.
_BOUND_SHARE = 1 / 4  # It runs again while it has had less than this share of the time.
_MOVES_PER_STEP = 500  # Of the tabu search. A step of any search takes some hundredths of a second.
_CLAUSES_PER_STEP = 1 << 14
_NODES_PER_STEP = 200
_CONFLICTS_TIMES_VERTICES = 200_000  # Of one call of the SAT solver.
_MOST_LISTS_TRIED = 200  # In the search for a clique with too few colours.
_BARRED = 1 << 28  # The cost of a colour that a vertex may not take.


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
            search.run(at_most)

    monitor = Monitor(graph, time_limit, report if callable(progress) else progress)
    monitor.has_subsolvers, search = True, _Search(graph, lists, monitor)
    search.offer(start)
    search.offer(_dsatur(graph, search.is_listed, search.is_free))
    return run_until_stopped(run, search.result)


class _Search:
    """The `best` colouring so far, with `upper` colours. `bound` holds the lower bound."""

    def __init__(self, graph: Graph, lists: Mapping[int, frozenset[int]], monitor: Monitor) -> None:
        self.graph, self.lists, self.monitor = graph, lists, monitor
        self.listed = 1 + max((max(one) for one in lists.values() if one), default=-1)
        self.is_free = np.ones(graph.order, np.bool_)
        self.is_listed = np.ones((graph.order, self.listed), np.bool_)
        for vertex, colours in lists.items():
            self.is_free[vertex] = self.is_listed[vertex] = False
            self.is_listed[vertex, list(colours)] = True
        self.best: Colours | None = None
        self.upper, self.bound = 0, Colouring([], 1, 0.0, bound_vertices=[0], feasible=None)
        self._bound_seconds = 0.0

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

    def run(self, at_most: int | None) -> None:
        if self.best is None and not self._find_any():
            return
        self._bound_without_lists()
        while self.upper > (at_most if at_most is not None else self.bound.lower_bound):
            colours = self.upper - 1 if at_most is None else at_most
            if colours < self.bound.lower_bound:
                return
            domains = np.repeat(self.is_free[:, None], max(colours, self.listed), axis=1)
            domains[:, : self.listed] = self.is_listed
            attempts = {
                "local_search": _tabu(self.graph, self._narrowed(domains, colours), self.best),
                "sat": _exact(self.graph, domains, colours),
            }
            for name, found in self._in_turns(attempts):
                self.offer(found)
                if name is None:
                    self._note_bound(colours + 1, "exhaustive search", range(self.graph.order))
                self._bound_without_lists()
                if not self.bound.lower_bound <= colours < self.upper:
                    break

    def result(self) -> Colouring:
        found = replace(self.bound, seconds=self.monitor.seconds)
        found = replace(found, statistics=self.monitor.tally.entries())
        if self.best is None:
            return found
        names = np.unique(self.best).tolist()
        members = (np.flatnonzero(self.best == colour).tolist() for colour in names)
        classes = list(map(self.graph.labels_of, members))
        return replace(found, classes=classes, names=names, feasible=True)

    def _find_any(self) -> bool:
        """Find some colouring, or prove that there is none. Only vertices with lists matter."""
        vertices = np.flatnonzero(~self.is_free)
        reason, source = self._crowded_clique(), "allowed colours"
        if not reason:
            part, domains = self.graph.part(vertices), self.is_listed[vertices]
            attempts = {
                "local_search": _tabu(part, domains, None),
                "sat": _exact(part, domains, self.listed),
            }
            for _, found in self._in_turns(attempts):
                if found is not None:
                    only = self.is_listed.copy()
                    only[vertices] = found[:, None] == np.arange(self.listed)
                    self.offer(_dsatur(self.graph, only, self.is_free))
                    return True
            reason, source = vertices.tolist(), "exhaustive search"
        self.bound = replace(
            self.bound, feasible=False, bound_source=source, bound_vertices=[*reason]
        )
        return False

    def _crowded_clique(self) -> list[int]:
        """A clique with fewer colours on its lists than vertices, which is hard for resolution."""
        for vertex in (vertex for vertex, colours in self.lists.items() if not colours):
            return [vertex]
        distinct = dict.fromkeys([frozenset(range(self.listed)), *self.lists.values()])
        for colours in list(distinct)[:_MOST_LISTS_TRIED]:
            checkpoint()
            inside = np.array(sorted(v for v, own in self.lists.items() if own <= colours))
            if len(inside) > len(colours):
                clique = np.asarray(greedy_clique(self.graph.part(inside), None))
                if len(clique) > len(colours):
                    return sorted(inside[clique].tolist())
        return []

    def _in_turns(self, attempts: dict[str, Attempt]) -> Iterator[tuple[str | None, Any]]:
        """Each step's subsolver and what it found. The last has no name: there is no colouring."""
        tally = self.monitor.tally
        while True:
            for name, attempt in attempts.items():
                outer = tally.enter(name, shows_inner=True)
                try:
                    self.monitor.check()
                    yield name, next(attempt)
                except StopIteration:
                    yield None, None
                    return
                finally:
                    tally.leave(outer)

    def _narrowed(self, domains: Domains, colours: int) -> Domains:
        """Only so many of the colours: first those that vertices rely on, then the most used."""
        assert self.best is not None
        sizes = np.bincount(self.best, minlength=domains.shape[1])[: domains.shape[1]]
        domains, choices = domains.copy(), domains.sum(axis=1)
        spare = domains.shape[1] - colours
        for colour in sizes.argsort(kind="stable"):
            if spare and not (domains[:, colour] & (choices == 1)).any():
                choices -= domains[:, colour]
                domains[:, colour], spare = False, spare - 1
        return domains & (not spare)

    def _bound_without_lists(self) -> None:
        """Let the plain search raise the lower bound, unless it has had its share."""
        monitor, spent = self.monitor, self._bound_seconds
        if spent > _BOUND_SHARE * monitor.seconds or self.upper == self.bound.lower_bound:
            return
        seconds = min(max(2 * spent, _FIRST_BOUND_SECONDS), monitor.seconds_left / 2)
        stops: list[TimeUp] = []

        def check(_: ColouringProgress) -> None:
            try:
                monitor.check()
            except TimeUp as stop:
                stops.append(stop)
                raise

        started, outer = monitor.seconds, monitor.tally.enter("without_lists")
        try:
            plain = fewest_colours(self.graph, seconds, check)
        except (Interrupted, Exhausted) as stop:
            raise (MemoryError if isinstance(stop, Exhausted) else KeyboardInterrupt) from None
        monitor.leave_out(max(monitor.seconds - started - plain.seconds, 0))
        self._bound_seconds = math.inf if plain.optimal else spent + plain.seconds
        self._note_bound(plain.lower_bound, plain.bound_source, plain.bound_vertices)
        self.offer(self._matched(plain))
        monitor.tally.leave(outer)
        if stops:
            raise stops[0]

    def _matched(self, plain: Colouring) -> Colours | None:
        """The plain colouring, if its classes can be given different colours from their lists."""
        colours = np.empty(self.graph.order, np.intp)
        classes = [np.array(members) for members in plain.classes]
        named = _dsatur(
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


def _dsatur(graph: Graph, is_listed: Domains, is_free: NDArray[np.bool_]) -> Colours | None:
    """Colour the vertex with the fewest colours left, if possible with a colour that is in use."""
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


def _tabu(graph: Graph, domains: Domains, start: Colours | None) -> Attempt:
    """TabuCol (Hertz and de Werra): recolour a vertex that clashes, and do not undo that soon."""
    while not domains.any(axis=1).all():
        yield None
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
    tabu_until, own = np.zeros_like(cost), cost[everyone, colours]
    for move in count(1):
        if not len(clashing := np.flatnonzero(own)):
            yield colours
        gain = cost[clashing] - own[clashing, None] + _BARRED * (tabu_until[clashing] > move)
        gain[np.arange(len(clashing)), colours[clashing]] = _BARRED
        if (least := gain.min()) < _BARRED // 2:
            ties = np.flatnonzero(gain == least)
            row, colour = divmod(ties[rng.integers(len(ties))], domains.shape[1])
            vertex = clashing[row]
            neighbours = graph.neighbours(vertex)
            tabu_until[vertex, colours[vertex]] = move + rng.integers(2, 12) + len(clashing) // 2
            cost[neighbours, colours[vertex]] -= 1
            cost[neighbours, colour] += 1
            colours[vertex], own[vertex] = colour, cost[vertex, colour]
            own[neighbours] = cost[neighbours, colours[neighbours]]
        if not move % _MOVES_PER_STEP:
            yield None


def _exact(graph: Graph, domains: Domains, most: int) -> Attempt:
    """A search that ends if no colouring within the `domains` uses at `most` so many colours."""
    clauses = graph.size * domains.shape[1]
    # A large formula waits about as long as it would take to write, as it is often not needed.
    for _ in range(clauses // _CLAUSES_PER_STEP):
        yield None
    if clauses <= tuning.MOST_CLAUSES and has_sat_solver():
        yield from _sat(graph, domains, most)
    else:
        yield from _backtrack(graph, domains, most)


def _sat(graph: Graph, domains: Domains, most: int) -> Attempt:
    """CaDiCaL, with a variable for each vertex and colour, and one for each colour in use."""
    with not_timed():
        from pysat.card import CardEnc
        from pysat.solvers import Cadical195

    variable, width = domains.cumsum().reshape(domains.shape) * domains, domains.shape[1]
    top, edges, written = int(variable.max()), graph.edges(), 0

    def formula() -> Iterator[list[list[int]]]:
        step, in_use = _CLAUSES_PER_STEP // width + 1, list(range(top + 1, top + 1 + width))
        for rows in in_slices(graph.order, step):
            yield [row[row > 0].tolist() for row in variable[rows]]
        for rows in in_slices(len(edges), step):
            pairs = variable[edges[rows]].transpose(0, 2, 1).reshape(-1, 2)
            yield (-pairs[pairs.all(axis=1)]).tolist()
        if most < width:
            for column, used in zip(variable.T, in_use, strict=True):
                yield [[-one, used] for one in column[column > 0].tolist()]
            yield CardEnc.atmost(in_use, most, top_id=in_use[-1]).clauses

    with Cadical195() as solver:
        for clauses in formula():
            # CaDiCaL aborts the process if it runs out of memory.
            require_memory(tuning.SAT_BYTES + tuning.SAT_BYTES_PER_CLAUSE * written)
            solver.append_formula(clauses)
            written += len(clauses)
            if written > _CLAUSES_PER_STEP:
                yield None
        while True:
            require_memory(tuning.SAT_BYTES + tuning.SAT_BYTES_PER_CLAUSE * written)
            solver.conf_budget(
                max(_CONFLICTS_TIMES_VERTICES // graph.order, tuning.FIRST_CONFLICTS)
            )
            # On the main thread python-sat takes over Ctrl-C, and does not give it back.
            job: Job[bool | None] = Job(solver.solve_limited)
            job.start()
            if (verdict := job.result()) is not None:
                break
            yield None
        if not verdict:
            return
        model = np.array(solver.get_model())
    yield np.isin(variable, model[model > 0]).argmax(axis=1)


def _backtrack(graph: Graph, domains: Domains, most: int) -> Attempt:
    """Backtracking on the vertex with the fewest colours left, where no SAT solver can be used."""
    colours, barred = np.full(graph.order, -1), (~domains).astype(np.int32)
    sizes = np.zeros(domains.shape[1], np.intp)

    def colour_next() -> Iterator[bool]:
        is_open = (barred == 0) & ((sizes > 0) | (np.count_nonzero(sizes) < most))
        vertex = int(np.where(colours < 0, is_open.sum(axis=1), _BARRED).argmin())
        for colour in np.flatnonzero(is_open[vertex]).tolist():
            for change in 1, -1:
                colours[vertex] = colour if change > 0 else -1
                sizes[colour] += change
                barred[graph.neighbours(vertex), colour] += change
                if change > 0:
                    yield True

    path = [colour_next()]
    for node in count(1):
        checkpoint()
        if not next(path[-1], False):
            path.pop()
            if not path:
                return
        elif len(path) == graph.order:
            yield colours
        else:
            path.append(colour_next())
        if not node % _NODES_PER_STEP:
            yield None
