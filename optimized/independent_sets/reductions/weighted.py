"""The reduction rules for independent sets with weights.

- *Heavy vertex*: take a vertex that weighs at least as much as all its neighbours together.
- *Weight transfer*: if a vertex's neighbours are a clique, remove it, and subtract its weight from
  each of theirs.
- *Domination*: drop a neighbour that a vertex can always replace without loss.
- *Folding*: remove a vertex of degree 2, and let one neighbour stand for taking both.

They follow Lamm, Schulz, Strash, Williger and Zhang. `reference/independent_sets/weighted.py` says
why each is sound. While steps are recorded, two cases are left out, as a certificate has no rule
for them: domination by a vertex that has further neighbours, and a fold with a heavier neighbour.
"""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.independent_sets.arrays import Flags, Numbers, Words, flags_of, is_edge
from cliquebound.optimized.independent_sets.greedy import greedy_bounds
from cliquebound.optimized.independent_sets.reductions.stages import Reduction
from cliquebound.optimized.independent_sets.reductions.weighted_crowns import (
    MinimumCut,
    minimum_cut,
)
from cliquebound.optimized.independent_sets.reductions.weighted_dynamic_graph import (
    CHANGED,
    CLOCK,
    GAINED,
    HEAD,
    MOST_DEGREE,
    QUEUED,
    USED,
    WORK,
    DynamicGraph,
    append,
    compact_row,
    remove_to_trail,
    reweigh,
    unwind,
)
from cliquebound.optimized.independent_sets.weighted_clique_partition import CliquePartition
from cliquebound.optimized.proof_log.tokens import DROP, FOLD, PAY, is_full
from cliquebound.optimized.proof_log.transcript import (
    Transcript,
    begin_step,
    end_payment,
    end_step,
    payments,
    payments_for_crown,
    put_pair,
    put_vertex,
)
from cliquebound.optimized.search.options import Options

# The switches of the rules, and the field of `Options` that controls each.
_HEAVY, _TRANSFER, _FOLDING, _DOMINATION = 1, 2, 4, 8
RULES = {"heavy": _HEAVY, "transfer": _TRANSFER, "folding": _FOLDING, "domination": _DOMINATION}


def reduced(graph: Graph, weights: Words, options: Options, transcript: Transcript) -> DynamicGraph:
    """Apply the rules, at the vertices of low degree first. Return the edited graph."""
    rules = sum(bit for rule, bit in RULES.items() if getattr(options, rule) is not False)
    own = DynamicGraph.of(graph, weights, transcript.recorder)
    for most_degree in (tuning.CHEAP_DEGREE, tuning.HUB_DEGREE):
        is_due = own.is_alive & ((own.degree <= most_degree) | (most_degree == tuning.HUB_DEGREE))
        own.begin_pass(is_due, most_degree)
        while _apply_some(own, rules):
            transcript.collect()
            checkpoint()
    transcript.collect()
    return own


@kernel
def _apply_some(own: DynamicGraph, rules: int) -> int:
    """Apply the `rules` for one slice of work. Return whether there is more to do."""
    own.cursor[WORK] = 0
    while own.cursor[WORK] < tuning.WORK_PER_SLICE and not is_full(own.recorder):
        own.cursor[WORK] += 4
        if own.cursor[CHANGED]:
            own.cursor[CHANGED] -= 1
            _update_neighbours(own, own.changed[own.cursor[CHANGED]])
        elif own.cursor[QUEUED]:
            head = own.cursor[HEAD]
            vertex = own.queue[head]
            own.cursor[HEAD] = head + 1 if head + 1 < own.order else 0
            own.cursor[QUEUED] -= 1
            own.is_queued[vertex] = False
            if own.is_alive[vertex]:
                _examine(own, vertex, rules)
        else:
            return 0
    return 1


@inline
def _enqueue(own: DynamicGraph, vertex: int) -> None:
    """Queue a vertex to be examined, if it is alive and its degree is low enough for this pass."""
    is_due = own.is_alive[vertex] and own.degree[vertex] <= own.cursor[MOST_DEGREE]
    if is_due and not own.is_queued[vertex]:
        slot = own.cursor[HEAD] + own.cursor[QUEUED]
        own.queue[slot if slot < own.order else slot - own.order] = vertex
        own.is_queued[vertex] = True
        own.cursor[QUEUED] += 1


@inline
def _update_neighbours(own: DynamicGraph, vertex: int) -> None:
    """Queue a vertex that lost weight and its neighbours. If it is gone, lower their degrees."""
    _enqueue(own, vertex)
    lost = 0 if own.is_alive[vertex] else 1
    if lost or own.length[vertex] <= 4 * own.cursor[MOST_DEGREE]:
        for arc in range(own.start[vertex], own.start[vertex] + own.length[vertex]):
            own.degree[own.arena[arc]] -= lost
            _enqueue(own, own.arena[arc])
        own.cursor[WORK] += own.length[vertex]


@inline
def _examine(own: DynamicGraph, vertex: int, rules: int) -> None:
    """Apply at most one of the `rules` at a vertex."""
    compact_row(own, vertex)
    first, degree, weight = own.start[vertex], own.length[vertex], own.weights[vertex]
    own.cursor[CLOCK] += 1
    around = 0
    for arc in range(first, first + degree):
        around += own.weights[own.arena[arc]]
        own.mark[own.arena[arc]] = own.cursor[CLOCK]
    transfers = degree == 0 or (rules & _HEAVY != 0 and weight >= around)
    if not transfers and degree <= tuning.HUB_DEGREE:
        transfers = rules & _TRANSFER != 0
        for arc in range(first, first + degree):
            other = own.arena[arc]
            may_go = rules & _DOMINATION != 0 and own.weights[other] <= weight
            if transfers or may_go:
                count, shared = _in_common(own, vertex, other)
                transfers = transfers and count == degree - 1
                most = own.weights[other] if own.recorder.is_on else weight
                if may_go and around - shared <= most:
                    if own.recorder.is_on:
                        put_pair(own.recorder, DROP, other, vertex)
                        end_step(own.recorder)
                    reweigh(own, other, 0)
                    return
    if transfers:
        if own.recorder.is_on:
            _record_transfer(own, vertex, around)
        for arc in range(first, first + degree):
            reweigh(own, own.arena[arc], own.weights[own.arena[arc]] - weight)
        remove_to_trail(own, vertex, -1, -1)
    elif degree == 2 and rules & _FOLDING and weight < around:
        light, heavy = own.arena[first], own.arena[first + 1]
        if own.weights[light] > own.weights[heavy]:
            light, heavy = heavy, light
        is_local = own.degree[light] + own.degree[heavy] <= tuning.HUB_DEGREE
        if own.weights[heavy if own.recorder.is_on else light] <= weight and is_local:
            _fold(own, vertex, light, heavy)


@inline
def _record_transfer(own: DynamicGraph, vertex: int, around: int) -> None:
    """Record the `pay` steps for a vertex whose neighbours weigh `around` in all.

    A heavy vertex has one for each edge and one for the rest of its weight. A simplicial vertex has
    one for its clique.
    """
    recorder, first, weight = own.recorder, own.start[vertex], own.weights[vertex]
    if weight >= around:
        for arc in range(first, first + own.length[vertex]):
            put_pair(recorder, PAY, vertex, own.arena[arc])
            end_payment(recorder, own.weights[own.arena[arc]])
        if weight > around:
            begin_step(recorder, PAY, vertex)
            end_payment(recorder, weight - around)
    else:
        begin_step(recorder, PAY, vertex)
        for arc in range(first, first + own.length[vertex]):
            put_vertex(recorder, own.arena[arc])
        end_payment(recorder, weight)


@inline
def _in_common(own: DynamicGraph, vertex: int, other: int) -> tuple[int, int]:
    """The number and the weight of the common neighbours. Those of `vertex` must be marked.

    If `other` has a long row, its row in the original graph is searched by bisection instead. Edges
    that folds added are then missed, which is safe.
    """
    count, shared = 0, 0
    is_long = own.length[other] > 16 * own.length[vertex]
    scanned = vertex if is_long else other
    for arc in range(own.start[scanned], own.start[scanned] + own.length[scanned]):
        third = own.arena[arc]
        if own.mark[third] == own.cursor[CLOCK] and (not is_long or is_edge(own, other, third)):
            count += 1
            shared += own.weights[third]
    own.cursor[WORK] += own.length[scanned] * (1 + 8 * is_long)
    return count, shared


@inline
def _fold(own: DynamicGraph, vertex: int, light: int, heavy: int) -> None:
    """Fold a vertex of degree 2, so that `light` stands for taking both its neighbours.

    Nothing happens if the two are adjacent, or if the arena has no room.
    """
    compact_row(own, light)
    compact_row(own, heavy)
    own.cursor[CLOCK] += 1
    for arc in range(own.start[light], own.start[light] + own.length[light]):
        own.mark[own.arena[arc]] = own.cursor[CLOCK]
    first, last = own.start[heavy], own.start[heavy] + own.length[heavy]
    room = 8 * tuning.HUB_DEGREE
    for arc in range(first, last):
        room += 2 * own.length[own.arena[arc]] + 2
    if own.mark[heavy] == own.cursor[CLOCK] or own.cursor[USED] + room > own.arena_size:
        return
    for arc in range(first, last):
        if own.mark[own.arena[arc]] != own.cursor[CLOCK]:
            append(own, light, own.arena[arc])
            append(own, own.arena[arc], light)
    surplus = own.weights[heavy] - own.weights[vertex]
    if own.recorder.is_on:
        if surplus < 0:
            put_pair(own.recorder, PAY, vertex, light)
            end_payment(own.recorder, -surplus)
        put_pair(own.recorder, FOLD, vertex, heavy)
        put_vertex(own.recorder, light)
        end_step(own.recorder)
    reweigh(own, light, own.weights[light] + min(surplus, 0))
    reweigh(own, heavy, surplus)
    remove_to_trail(own, vertex, light, heavy)


if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog

# The most tokens that a rule records for an edge. A heavy vertex has a `pay` step for each.
_TOKENS_PER_EDGE = 12


class WeightedReduction(Reduction):
    """The reduction of a graph with weights."""

    weights: Words

    def remove_crowns(self) -> None:
        while self.graph.order and (cut := minimum_cut(self.graph, self.weights)).zeros.any():
            self.apply_rules(self._crown_steps(cut, self.log) if self.log else None, cut.zeros)
            if len(self._stages) >= tuning.MOST_WEIGHTED_STAGES:
                return
        self._note_no_crown(lambda: cut.flows())

    def good_set(self) -> Flags:
        return greedy_bounds(self.graph, self.weights)[0]

    def partition(self, labels: Numbers | None = None, enough: int = 0) -> CliquePartition:
        return CliquePartition(self.graph, self.weights, self._options.clique_partition)

    def _crown_steps(self, cut: MinimumCut, log: "ProofLog") -> Flags:
        """Record the `pay` steps for the crown, and return it.

        The crown is the vertices whose neighbours are all among the cut's `zeros`.
        """
        graph, kept = self.graph, ~cut.zeros
        crown = kept & ~flags_of(graph.order, graph.targets[kept.repeat(graph.degrees())])
        (edges, amounts), residual = cut.crown_flows(), self.weights * crown
        np.subtract.at(residual, edges.ravel(), amounts.repeat(2))
        (rest,) = (residual > 0).nonzero()
        self.steps.append(payments_for_crown(log, edges, rest, np.r_[amounts, residual[rest]]))
        return crown

    def _add_stage(self, taken: Flags, alive: Flags) -> bool:
        if self.log and len(weightless := (alive & (self.weights == 0)).nonzero()[0]):
            ones = np.ones_like(weightless)
            self.steps.append(payments(self.log, weightless, ones, self.weights[weightless]))
        transcript = Transcript(self.log, _TOKENS_PER_EDGE * (self.graph.order + 2))
        own = reduced(self.graph, self.weights * alive, self._options, transcript)
        graph, names = own.remainder()
        self._end_stage(graph, names, transcript)
        self._stages.append((taken, names, partial(unwind, own)))
        self.weights, self.gain = own.weights[names], self.gain + int(own.cursor[GAINED])
        return True
