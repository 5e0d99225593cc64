"""A graph as a tree of parts, each with a colouring and a lower bound that improve in turns."""

import time
from collections import deque
from collections.abc import Iterator
from itertools import count
from typing import TYPE_CHECKING

import numpy as np

from cliquebound.graphs import Graph, Result
from cliquebound.graphs.monitor import Monitor
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic import greedy, reduction, small
from cliquebound.optimized.chromatic.backtracking import Backtracking
from cliquebound.optimized.chromatic.greedy import UNCOLOURED, Colours
from cliquebound.optimized.chromatic.mycielski import shadowed_part
from cliquebound.optimized.dependencies import has_sat_solver
from cliquebound.optimized.root import Indices
from cliquebound.optimized.solver import solve

if TYPE_CHECKING:
    from cliquebound.optimized.chromatic.sat import Decision


class Part:
    """The graph needs `lower` colours, and `colouring` has `upper`.

    Nobody cares for fewer than `enough`, as another part of the whole needs so many. Each turn is
    short, so that one hard part does not leave the others untouched.
    """

    def __init__(self, graph: Graph, monitor: Monitor, enough: int = 0, depth: int = 0) -> None:
        self._graph, self._monitor, self._depth, self.enough = graph, monitor, depth, enough
        by_degree = (-graph.degrees()).argsort(kind="stable").tolist()
        self.colouring = greedy.first_fit(graph, by_degree, [UNCOLOURED] * graph.order)
        self.upper = max(self.colouring, default=-1) + 1
        self.lower = min(self.upper, 2)
        self._turns = self._steps()

    @property
    def is_done(self) -> bool:
        return self.upper <= self._target

    @property
    def _target(self) -> int:
        return max(self.lower, self.enough)

    def take_turn(self) -> None:
        self._monitor.check()
        next(self._turns, None)

    def _offer(self, colouring: Colours) -> None:
        used, dense = np.unique(colouring, return_inverse=True)
        if len(used) < self.upper:
            self.colouring, self.upper = dense.tolist(), len(used)

    def _child(self, vertices: Indices, enough: int = 0) -> "Part":
        self._monitor.check()
        return Part(self._graph.part(vertices), self._monitor, enough, self._depth + 1)

    def _steps(self) -> Iterator[None]:
        graph, may_split = self._graph, self._depth < tuning.DEEPEST_SPLIT
        if graph.order <= tuning.SMALL_COLOURED:
            return self._solve_small()
        if may_split and len(parts := reduction.parts_of_join(graph)) > 1:
            return (yield from self._together(parts, is_join=True))
        clique, is_maximum = self._clique(tuning.FIRST_CLIQUE_SECONDS)
        if self.is_done:
            return None
        if may_split and (removed := reduction.removable(graph, self._target)):
            return (yield from self._without(removed))
        if may_split and len(parts := reduction.components(graph)) > 1:
            return (yield from self._together(parts, is_join=False))
        self._offer(greedy.dsatur(graph))
        yield
        yield from self._search(clique, is_maximum)

    def _solve_small(self) -> None:
        rows = small.bit_rows(self._graph)
        classes = small.fewest_classes(rows, small.clique_number(rows, (1 << len(rows)) - 1))
        colour_of = {v: c for c, members in enumerate(classes) for v in small.members(members)}
        self._offer([colour_of[v] for v in range(len(rows))])
        self.lower = len(classes)

    def _solved(self, seconds: float, independent: bool = False) -> Result:
        """A search for a largest clique or independent set. Its compiling is not counted."""
        monitor, started = self._monitor, time.perf_counter()
        limit = min(seconds, monitor.seconds_left / 2)
        found = solve(self._graph, independent=independent, time_limit=limit, threads=1)
        monitor.leave_out(time.perf_counter() - started - found.seconds)
        return found

    def _clique(self, seconds: float) -> tuple[list[int], bool]:
        found = self._solved(seconds)
        self.lower = max(self.lower, found.size)
        return list(map(self._graph.labels.index, found.clique)), found.optimal

    def _without(self, removed: list[int]) -> Iterator[None]:
        kept = np.delete(np.arange(self._graph.order), removed)
        rest, lifted = self._child(kept, self._target), None
        while not self.is_done:
            rest.enough = self._target
            if not rest.is_done:
                rest.take_turn()
            self.lower = max(self.lower, rest.lower)
            if rest.colouring is not lifted:
                colours, lifted = np.full(self._graph.order, UNCOLOURED), rest.colouring
                colours[kept] = lifted
                self._offer(greedy.first_fit(self._graph, reversed(removed), colours.tolist()))
            yield

    def _together(self, places: list[Indices], is_join: bool) -> Iterator[None]:
        """The colours of a join add up (Proposition 4.4), and components share theirs."""
        parts, total = [self._child(vertices) for vertices in places], sum if is_join else max
        while not self.is_done:
            for part in parts:
                part.enough = 0 if is_join else self._target
                if not part.is_done:
                    part.take_turn()
            self.lower = max(self.lower, total(part.lower for part in parts))
            if total(part.upper for part in parts) < self.upper:
                colours, first = np.empty(self._graph.order, np.int64), 0
                for part, vertices in zip(parts, places, strict=True):
                    colours[vertices] = np.add(part.colouring, first)
                    first += part.upper * is_join
                self._offer(colours.tolist())
            yield

    def _search(self, clique: list[int], is_maximum: bool) -> Iterator[None]:
        """The next turn goes to the search that has had the least of its share of the time."""
        searches = {
            self._deciding(clique): 1.0,
            self._searching_locally(): tuning.LOCAL_COLOURING_SHARE,
            self._bounding(is_maximum): tuning.BOUNDING_SHARE,
        }
        spent = dict(zip(searches, (0, tuning.HEAD_START_OF_SAT, 0), strict=True))
        while not self.is_done:
            search, started = min(spent, key=spent.__getitem__), self._monitor.seconds
            try:
                next(search)
                spent[search] += (self._monitor.seconds - started) / searches[search]
            except StopIteration:
                del spent[search]
            yield

    def _deciding(self, clique: list[int]) -> Iterator[None]:
        """The least number of colours that is still possible is found or refuted."""
        method: type[Decision | Backtracking] = Backtracking
        if has_sat_solver():
            from cliquebound.optimized.chromatic import sat

            method = sat.Decision
        started = self._monitor.seconds
        while self._graph.size * self._target <= tuning.MOST_CLAUSES:
            decision = method(self._graph, self._target, clique)
            while not decision.is_settled and decision.colours == self._target:
                seconds = min((self._monitor.seconds - started) / 2, tuning.LONGEST_SAT_TURN)
                decision.run(min(seconds, self._monitor.seconds_left / 2))
                self._note(decision)
                yield

    def _note(self, decision: "Decision | Backtracking") -> None:
        if decision.colouring:
            self._offer(decision.colouring)
        elif decision.is_settled:
            self.lower = decision.colours + 1

    def _searching_locally(self) -> Iterator[None]:
        """Some searches aim at the lower bound, which can be easier to reach than what is above."""
        from cliquebound.optimized.chromatic.local_search import LocalSearch

        kinds = deque([(True, False), (False, False), (False, True), (True, True)])
        for attempt in count():
            is_weighted, is_bold = kinds[0]
            is_close = self.upper <= tuning.BOLD_BOUNDS * self._target
            colours = self._target if is_bold and is_close else self.upper - 1
            search = LocalSearch(self._graph, self.colouring, colours, is_weighted, attempt)
            for _ in range(tuning.FIRST_COLOURING_SLICES * (attempt // len(kinds) + 1)):
                if found := search.run():
                    self._offer(found)
                yield
                if not self._target <= colours < self.upper:
                    break
            else:
                kinds.rotate(-1)

    def _bounding(self, is_maximum: bool) -> Iterator[None]:
        knows_alpha = self._bound_by_alpha(tuning.FIRST_CLIQUE_SECONDS)
        yield
        if self._depth < tuning.DEEPEST_SPLIT and (inner := shadowed_part(self._graph)) is not None:
            part = self._child(inner)
            while part.upper >= self._target:
                part.enough = self._target - 1
                if not part.is_done:
                    part.take_turn()
                self.lower = max(self.lower, part.lower + 1)
                yield
        for doublings in count(1):
            seconds = tuning.FIRST_CLIQUE_SECONDS * 2**doublings
            if is_maximum and knows_alpha:
                return
            is_maximum = is_maximum or self._clique(seconds)[1]
            yield
            knows_alpha = knows_alpha or self._bound_by_alpha(seconds)
            yield

    def _bound_by_alpha(self, seconds: float) -> bool:
        """No class exceeds alpha, so chi >= n / alpha. Return whether that bound is exhausted."""
        order = self._graph.order
        if order <= self._target * np.bincount(self.colouring).max():
            return True
        found = self._solved(seconds, independent=True)
        self.lower = max(self.lower, -(-order // found.upper_bound))
        return found.optimal or order <= self._target * found.size
