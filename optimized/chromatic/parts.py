"""A part of a graph that is being coloured: its best colouring, and its lower bound."""

from collections.abc import Callable

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.bounds import Members
from cliquebound.graphs.lazy import cached_property
from cliquebound.graphs.statistics import Tally
from cliquebound.optimized.chromatic import greedy
from cliquebound.optimized.chromatic.greedy import UNCOLOURED, Colours
from cliquebound.optimized.root import Indices
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.steps import Resumable, Steps
from cliquebound.optimized.search.subproblem import Subproblem


class Part:
    """The graph needs `lower` colours, and `colouring` has `upper`.

    Nobody cares for fewer than `enough`, as another part of the whole needs so many. `lower_by` and
    `upper_by` name the subsolvers that found the bounds. `steps_of` makes a part's `search`.
    """

    def __init__(
        self,
        graph: Graph,
        context: Context,
        steps_of: Callable[["Part"], Steps],
        enough: int = 0,
        depth: int = 0,
    ) -> None:
        self.graph, self.context, self.depth, self.enough = graph, context, depth, enough
        self._steps_of, self.clique = steps_of, list[int]()
        self.lower, self.upper = 0, graph.order + 1
        by_degree = (-graph.degrees()).argsort(kind="stable").tolist()
        self.offer(greedy.first_fit(graph, by_degree, [UNCOLOURED] * graph.order))
        self.lower_by = self.upper_by
        self.raise_lower(min(self.upper, 2))
        self.search = Resumable(steps_of(self), context.monitor)

    @property
    def target(self) -> int:
        """The fewest colours that are still possible and of interest."""
        return max(self.lower, self.enough)

    @property
    def gap(self) -> int:
        return self.upper - self.target

    @property
    def is_solved(self) -> bool:
        return self.gap <= 0

    @cached_property
    def clique_search(self) -> Resumable:
        """The search for a largest clique, which raises the lower bound as it goes."""

        def note(members: Members) -> None:
            self.clique = sorted(map(int, members))
            self.raise_lower(len(members), "clique")

        bounds = Subproblem(self.upper, on_incumbent=note)
        return Resumable(self.context.search(self.graph, bounds), self.context.monitor, "clique")

    def offer(self, colouring: Colours, by: str | None = None) -> None:
        """Take a colouring if it has fewer colours. By default it is the running subsolver's."""
        used, dense = np.unique(colouring, return_inverse=True)
        if len(used) < self.upper:
            self.colouring: Colours = dense.tolist()
            self.upper = len(used)
            self.upper_by = self._credit(by, lambda tally: tally.note_upper(self.upper))

    def raise_lower(self, bound: int, by: str | None = None) -> None:
        if bound > self.lower:
            self.lower = bound
            self.lower_by = self._credit(by, lambda tally: tally.note_lower(bound))

    def child(self, vertices: Indices, enough: int = 0) -> "Part":
        self.context.monitor.check()
        return Part(self.graph.part(vertices), self.context, self._steps_of, enough, self.depth + 1)

    def run(self, ticks: int) -> int:
        """Search on for about so many ticks, and return how many it took."""
        return self.search.run(ticks, lambda: self.is_solved)

    def _credit(self, name: str | None, note: Callable[[Tally], None]) -> str:
        """Only a move of the whole graph's bounds goes into the statistics."""
        outer = (tally := self.context.monitor.tally).enter(name)
        if not self.depth:
            note(tally)
        name = tally.running.name
        tally.leave(outer)
        return name
