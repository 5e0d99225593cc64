"""The interface of a reduction: shrink a graph in stages, and lift a solution back through them.

A stage applies the local rules, and writes out what is left as a new graph. A further stage follows
when a crown is removed, or when the rules run out of room for new edges.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Protocol

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.optimized.independent_sets.arrays import Flags, Numbers, Words, flags_of, value_of
from cliquebound.optimized.independent_sets.components import LONGEST_STEP, Part, split
from cliquebound.optimized.proof_log.transcript import MOST_LISTS, LazyProof, Transcript
from cliquebound.optimized.search.options import Options

if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog
    from cliquebound.optimized.proof_log.spool import Proof


class Partition(Protocol):
    """A partition of a graph into cliques, as an upper bound for independent sets."""

    @property
    def total(self) -> int:
        """The bound on the whole graph."""

    def within(self, component: Numbers) -> int:
        """The bound on the vertices of one component."""

    def inherited_by(self, component: Numbers) -> Numbers | None:
        """Labels from which the partitions of a component's branches can start."""

    def proof(self, component: Part, log: "ProofLog") -> "Proof":
        """The proof of the bound `within` a component, which has that `log`."""


class Reduction(ABC):
    """A graph being reduced. `graph` and `weights` are what is left of it.

    The original's optimum is `gain` more than theirs. Given a `log`, `steps` collects the
    certificate's steps from the original to what is left, and `log` is then about what is left. The
    caller must justify the vertices that it has taken or dropped.
    """

    def __init__(
        self, graph: Graph, weights: Words | None, options: Options, log: "ProofLog | None" = None
    ) -> None:
        self.graph, self.weights, self.gain, self.has_no_crown = graph, weights, 0, False
        self._options, self.log = options, log
        self.steps: list[Proof] = []
        # With a log and no crown: the edges that prove the LP bound, and twice their multipliers.
        self._matching: tuple[Words, Words] | None = None
        # For each stage: the vertices taken, the old numbers of those left, and its undo function.
        self._stages: list[tuple[Flags, Words, Callable[[Flags], None]]] = []

    def apply_rules(self, taken: Flags | None = None, dropped: Flags | None = None) -> None:
        """Put `taken` in the solution and keep `dropped` out, and then apply the local rules."""
        graph = self.graph
        alive = np.ones(graph.order, dtype=np.bool_) if dropped is None else ~dropped
        taken = flags_of(graph.order) if taken is None else taken
        if taken.any():
            alive[taken] = alive[graph.targets[taken.repeat(graph.degrees())]] = False
            self.gain += value_of(taken, self.weights)
        while not self._add_stage(taken, alive):
            taken, alive = flags_of(self.graph.order), np.ones(self.graph.order, dtype=np.bool_)

    def lp_bound(self, part: Part | None = None) -> int:
        """An upper bound on a component, or on all that is left.

        With no crown left, a half for every vertex is an optimum of the LP relaxation, so the bound
        is half the total weight. Otherwise it is the total weight.
        """
        graph, weights = (part.graph, part.weights) if part else (self.graph, self.weights)
        return (graph.order if weights is None else int(weights.sum())) >> self.has_no_crown

    def split(self) -> tuple[Flags, list[Part]]:
        """Return an optimal set of the small components, and the other components.

        Only the others are then left to prove.
        """
        transcript = Transcript(self.log, LONGEST_STEP)
        self.steps.append(transcript.steps)
        return split(self.graph, self.weights, self._options.components, transcript)

    def log_for(self, partition: Partition | None, part: Part | None = None) -> "ProofLog | None":
        """A new log for a component or all that is left, or None if no proof is kept.

        It starts with the proofs of the partition's bound and of `lp_bound`.
        """
        if not self.log:
            return None
        part = part or Part(self.graph, np.arange(self.graph.order, dtype=np.int32), self.weights)
        log = self.log.part(part.names, None if part.weights is None else int(part.weights.sum()))
        if partition and part.graph.order:
            log.note(partition.within(part.names), partition.proof(part, log))
        if self.has_no_crown:
            log.note(self.lp_bound(part), LazyProof(partial(self._by_matching, part)))
        return log

    def lift(self, chosen: Flags) -> Flags:
        """Extend an independent set of what is left to one of the original graph."""
        for taken, names, undo in reversed(self._stages):
            inner, chosen = chosen, flags_of(len(taken))
            chosen[names] = inner
            undo(chosen)
            chosen |= taken
        return chosen

    def original(self, vertex: int) -> int:
        """The number in the original graph of a vertex that is left."""
        for _, names, _ in reversed(self._stages):
            vertex = int(names[vertex])
        return vertex

    def _end_stage(self, graph: Graph, names: Words, transcript: Transcript) -> None:
        """Go on with `graph`, whose vertex i was `names[i]` before this stage."""
        self.graph = graph
        if self.log:
            self.steps.append(transcript.steps)
            self.log = self.log.renumbered(names)

    def _note_no_crown(self, matching: Callable[[], tuple[Words, Words]]) -> None:
        """Let `lp_bound` count on there being no crown.

        With a log, it may do so only if the `matching` that proves it fits in a line of the
        certificate.
        """
        self._matching = matching() if self.log and self.graph.order else None
        self.has_no_crown = self._matching is None or len(self._matching[0]) <= MOST_LISTS

    def _by_matching(self, part: Part) -> "Proof":
        """The step that proves `lp_bound` for a part, from the matched edges in it."""
        from cliquebound.optimized.proof_log.log import line

        assert self.log is not None
        assert self._matching is not None
        edges, halves = self._matching
        inside = flags_of(self.graph.order, part.names)[edges[:, 0]]
        cliques, multipliers = self.log.names[edges[inside]].tolist(), halves[inside].tolist()
        return line(cliques=cliques, halves=[], multipliers=multipliers, scale=2)

    @abstractmethod
    def remove_crowns(self) -> None:
        """Alternate the Nemhauser-Trotter reduction with the rules, while that is worthwhile."""

    @abstractmethod
    def good_set(self) -> Flags:
        """A heuristic independent set of what is left, in linear time."""

    @abstractmethod
    def partition(self, labels: Numbers | None = None, enough: int = 0) -> Partition:
        """A partition into cliques of what is left.

        One that is inherited, as `labels`, is improved for a while, or until its bound is down to
        `enough`.
        """

    @abstractmethod
    def _add_stage(self, taken: Flags, alive: Flags) -> bool:
        """Apply the rules to the `alive` vertices. Return False if they ran out of room."""
