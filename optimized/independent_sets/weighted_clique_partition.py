"""An upper bound with weights: cliques among which the weight of each vertex is divided.

Each clique has a *class weight*, and those of the cliques that hold a vertex add up to the vertex's
weight. An independent set has at most one vertex of a clique, so it weighs at most the sum of all
class weights. The cliques are grown greedily, from the vertices of low degree first.
"""

from typing import TYPE_CHECKING

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import kernel
from cliquebound.optimized.independent_sets.arrays import (
    CsrGraph,
    Numbers,
    Words,
    csr_fields,
    is_edge,
)
from cliquebound.optimized.independent_sets.components import Part
from cliquebound.optimized.proof_log.tokens import PAY, is_full
from cliquebound.optimized.proof_log.transcript import (
    UNRECORDED,
    LazyProof,
    Recorder,
    Transcript,
    begin_step,
    end_payment,
    put_vertex,
)

if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog
    from cliquebound.optimized.proof_log.spool import Proof


class CliquePartition:
    """The greedy cliques of a graph, whose class weights add up to the bound `total`.

    Only the class weights are kept, each charged to the vertex that its clique grew from. If
    `is_wanted` is False, each vertex is a clique by itself.
    """

    def __init__(self, graph: Graph, weights: Words, is_wanted: bool | None = None) -> None:
        self._charges = weights if is_wanted is False else _charges(graph, weights)
        self.total = int(self._charges.sum())

    def within(self, component: Numbers) -> int:
        """The sum of the class weights in a component."""
        return int(self._charges[component].sum())

    def inherited_by(self, component: Numbers) -> None:
        """None: each branch makes its own partition, because the rules change the weights."""

    def proof(self, component: Part, log: "ProofLog") -> "Proof":
        """The proof of the bound `within` a component, which has that `log`.

        The cliques are not kept, but the component on its own gets the same ones again.
        """

        def pay_steps() -> "Proof":
            assert component.weights is not None
            transcript = Transcript(log, component.graph.order + 16)
            _charges(component.graph, component.weights, transcript)
            return transcript.steps

        return LazyProof(pay_steps)


def _charges(graph: Graph, weights: Words, transcript: Transcript = UNRECORDED) -> Words:
    """For each vertex, the sum of the class weights of the cliques that grow from it."""
    csr, residual, charges = CsrGraph(*csr_fields(graph)), weights.copy(), np.zeros_like(weights)
    order, clique, done = graph.degrees().argsort(kind="stable"), np.empty_like(residual), 0
    while done < graph.order:
        checkpoint()
        done = _charge_some(csr, order, done, residual, charges, clique, transcript.recorder)
        transcript.collect()
    return charges


@kernel
def _charge_some(
    csr: CsrGraph,
    order: Words,
    index: int,
    residual: Words,
    charges: Words,
    clique: Words,
    recorder: Recorder,
) -> int:
    """Grow cliques from `order[index]` on, for one slice of work. Return the next index.

    Each clique takes the least `residual` weight among its members from all of them.
    """
    work = 0
    while index < csr.order and work < tuning.WORK_PER_SLICE and not is_full(recorder):
        vertex = order[index]
        class_weight, size = residual[vertex], 0
        work += 1
        if not class_weight:
            index += 1
            continue
        for arc in range(csr.offsets[vertex], csr.offsets[vertex + 1]):
            other, met = csr.targets[arc], 0
            if residual[other]:
                while met < size and is_edge(csr, other, clique[met]):
                    met += 1
                if met == size:
                    clique[size], class_weight = other, min(class_weight, residual[other])
                    size += 1
            work += 4 * met + 4
        if recorder.is_on:
            begin_step(recorder, PAY, vertex)
            for member in range(size):
                put_vertex(recorder, clique[member])
            end_payment(recorder, class_weight)
        for member in range(size):
            residual[clique[member]] -= class_weight
        residual[vertex] -= class_weight
        charges[vertex] += class_weight
    return index
