"""A partition of the weight among cliques. A set weighs at most the sum of their shares."""

from typing import TYPE_CHECKING

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import kernel
from cliquebound.optimized.independent_sets.components import Part
from cliquebound.optimized.independent_sets.rows import Numbers, Rows, Words, is_edge, rows_of
from cliquebound.optimized.proof_log.tokens import PAY, is_full
from cliquebound.optimized.proof_log.transcript import (
    UNRECORDED,
    Later,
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
    """Each clique's share is charged to one of its vertices."""

    def __init__(self, graph: Graph, weights: Words, is_wanted: bool | None = None) -> None:
        self._charges = weights if is_wanted is False else _charges(graph, weights)
        self.total = int(self._charges.sum())

    def within(self, component: Numbers) -> int:
        return int(self._charges[component].sum())

    def inherited_by(self, component: Numbers) -> None:
        """Each branch makes its own, because the rules change the weights."""

    def proof(self, component: Part, log: "ProofLog") -> "Proof":
        """The cliques are not kept, but a component on its own gets the same ones again."""

        def paid() -> "Proof":
            assert component.weights is not None
            transcript = Transcript(log, component.graph.order + 16)
            _charges(component.graph, component.weights, transcript)
            return transcript.steps

        return Later(paid)


def _charges(graph: Graph, weights: Words, transcript: Transcript = UNRECORDED) -> Words:
    rows, left, charges = Rows(*rows_of(graph)), weights.copy(), np.zeros_like(weights)
    order, clique, done = graph.degrees().argsort(kind="stable"), np.empty_like(left), 0
    while done < graph.order:
        checkpoint()
        done = _charge_some(rows, order, done, left, charges, clique, transcript.recorder)
        transcript.collect()
    return charges


@kernel
def _charge_some(
    rows: Rows,
    order: Words,
    index: int,
    left: Words,
    charges: Words,
    clique: Words,
    recorder: Recorder,
) -> int:
    work = 0
    while index < rows.order and work < tuning.WORK_PER_SLICE and not is_full(recorder):
        vertex = order[index]
        share, size = left[vertex], 0
        work += 1
        if not share:
            index += 1
            continue
        for arc in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
            other, met = rows.targets[arc], 0
            if left[other]:
                while met < size and is_edge(rows, other, clique[met]):
                    met += 1
                if met == size:
                    clique[size], share = other, min(share, left[other])
                    size += 1
            work += 4 * met + 4
        if recorder.is_on:
            begin_step(recorder, PAY, vertex)
            for member in range(size):
                put_vertex(recorder, clique[member])
            end_payment(recorder, share)
        for member in range(size):
            left[clique[member]] -= share
        left[vertex] -= share
        charges[vertex] += share
    return index
