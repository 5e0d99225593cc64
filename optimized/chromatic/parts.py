"""A subgraph that is being coloured, with its best colouring, its lower bound and its search."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.bounds import Members
from cliquebound.graphs.results.statistics import Tally
from cliquebound.graphs.system.lazy import cached_property
from cliquebound.optimized.chromatic import greedy
from cliquebound.optimized.chromatic.greedy import UNCOLOURED, Colours
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.proof_log.log import Format, ProofLog, line
from cliquebound.optimized.proof_log.spool import Proof, Spool
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.steps import Resumable, Steps
from cliquebound.optimized.search.subproblem import Subproblem


class Reason(NamedTuple):
    """Why a part needs its lower bound of colours: the `source` of the bound, and its `vertices`.

    The vertices have their numbers in the whole graph. While a certificate is written, `proof` has
    the steps. `subsolver` is for the statistics.
    """

    source: str
    vertices: Indices
    proof: Proof = b""
    subsolver: str | None = None


def proof_by_clique(names: Indices) -> bytes:
    """The steps that show a clique to need a colour for each of its vertices."""
    return line(weighted=names.tolist(), weights=[1] * len(names), bound=1) + line(
        pay=[names.tolist()]
    )


class SharedState(NamedTuple):
    """What all parts share. `steps_of` makes a part's search, and proofs go to the `spool`."""

    context: Context
    steps_of: Callable[["Part"], Steps]
    spool: Spool | None = None


class Part:
    """A subgraph to be coloured. Its vertex i is `names[i]` in the whole graph.

    It needs `lower` colours, for a `reason`, and its best `colouring` has `upper`. The search ends
    once a colouring has only `enough` colours, or more than `at_most` are shown to be needed.
    `depth` counts the parts above it.

    While a certificate is written, `lower` is only what has a proof, and `refuted` is a number of
    colours that is known to be too few.
    """

    def __init__(
        self,
        graph: Graph,
        names: Indices,
        shared: SharedState,
        start: Colours | None = None,
        depth: int = 0,
    ) -> None:
        self.graph, self.names, self.depth, self._shared = graph, names, depth, shared
        self.context, self.spool = shared.context, shared.spool
        self.lower = self.enough = self.refuted = 0
        self.upper, self.at_most = graph.order + 1, graph.order
        by_degree = (-graph.degrees()).argsort(kind="stable").tolist()
        self.offer(greedy.first_fit(graph, by_degree, [UNCOLOURED] * graph.order))
        if start is not None:
            self.offer(start)
        self.reason, self.clique = Reason("clique", names[:0]), list[int]()
        for vertex in by_degree[:1]:
            self.note_clique([vertex, *graph.neighbours(vertex)[:1].tolist()])
        self.search = Resumable(shared.steps_of(self), self.context.monitor)

    @property
    def target(self) -> int:
        """The fewest colours that are still possible and of interest."""
        return max(self.lower, self.enough)

    @property
    def cutoff(self) -> int:
        """The lower bound that would end the search."""
        return min(self.upper, self.at_most + 1)

    @property
    def gap(self) -> int:
        return self.cutoff - self.target

    @property
    def is_solved(self) -> bool:
        return self.gap <= 0

    @cached_property
    def clique_search(self) -> Resumable:
        """The search for a largest clique, which raises the lower bound as it goes."""
        bounds = Subproblem(self.cutoff, len(self.clique), on_incumbent=self.note_clique)
        return Resumable(self.context.search(self.graph, bounds), self.context.monitor, "clique")

    def offer(self, colouring: Colours, subsolver: str | None = None) -> None:
        """Keep a colouring if it has fewer colours. Credit `subsolver`, or else the running one."""
        used, dense = np.unique(colouring, return_inverse=True)
        if len(used) < self.upper:
            self.colouring: Colours = dense.tolist()
            self.upper = len(used)
            self.coloured_by = self._credit(subsolver, lambda tally: tally.note_upper(self.upper))

    def raise_lower(self, bound: int, reason: Reason) -> None:
        """Keep a lower bound and its `reason`, if it is higher."""
        if bound > self.lower:
            name = self._credit(reason.subsolver, lambda tally: tally.note_lower(bound))
            self.lower, self.reason = bound, reason._replace(subsolver=name)

    def note_refuted(self, colours: int) -> None:
        """Record that so many colours are too few, from a search that leaves no proof."""
        self.refuted = max(self.refuted, colours)
        if not self.spool:
            self.raise_lower(colours + 1, Reason("exhaustive search", self.names))

    def note_clique(self, members: Members) -> None:
        """Keep a clique, and raise the lower bound to its size."""
        self.clique = sorted(map(int, members))
        names = self.names[self.clique]
        proof = proof_by_clique(names) if self.spool else b""
        self.raise_lower(len(names), Reason("clique", names, proof))

    def new_log(self, names: Indices, total: int | None = None) -> ProofLog | None:
        """A log for a search for independent sets, if a certificate is being written."""
        spool = self.spool
        return ProofLog.begin(spool, names, total, True, Format(needed=3)) if spool else None

    def child(self, vertices: Indices) -> "Part":
        """A new part for the subgraph on the rising `vertices`, starting from this colouring."""
        self.context.monitor.check()
        start = np.take(self.colouring, vertices).tolist()
        graph = self.graph.part(vertices)
        return Part(graph, self.names[vertices], self._shared, start, self.depth + 1)

    def run(self, ticks: int) -> int:
        """Search on for about so many ticks, and return how many it took."""
        return self.search.run(ticks, lambda: self.is_solved)

    def _credit(self, name: str | None, note: Callable[[Tally], None]) -> str:
        """Let `note` credit a subsolver with a new bound, and return the subsolver's name.

        Only the whole graph's bounds go into the statistics.
        """
        outer = (tally := self.context.monitor.tally).enter(name)
        if not self.depth:
            note(tally)
        name = tally.running.name
        tally.leave(outer)
        return name
