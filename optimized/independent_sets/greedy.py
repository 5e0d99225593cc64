"""Greedy independent sets, and an upper bound from a greedy matching.

One pass over the arcs gives both, so even a search that is stopped during the reductions has an
answer.
"""

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.optimized.engine.jit import kernel
from cliquebound.optimized.independent_sets.arrays import (
    CsrGraph,
    Flags,
    Words,
    csr_fields,
    flags_of,
)


def greedy_bounds(graph: Graph, weights: Words | None) -> tuple[Flags, int]:
    """Return a greedy independent set and an upper bound.

    Without weights, the bound is the order less the size of a matching, because an independent set
    misses an end of each matched edge. With weights, it is the total weight.
    """
    chosen, blocked, matched = np.zeros((3, graph.order), dtype=np.bool_)
    if weights is None:
        best_first = graph.degrees().clip(max=255).astype(np.uint8).argsort(kind="stable")
    else:
        best_first, blocked = (-weights / (graph.degrees() + 1)).argsort(), weights == 0
    pairs = _choose_greedily(CsrGraph(*csr_fields(graph)), best_first, chosen, blocked, matched)
    return chosen, graph.order - pairs if weights is None else int(weights.sum())


def greedy_set(graph: Graph, best_first: Words) -> Flags:
    """The maximal independent set that takes the vertices in the order `best_first`."""
    chosen, blocked = flags_of(graph.order), flags_of(graph.order)
    _choose_greedily(
        CsrGraph(*csr_fields(graph)), best_first, chosen, blocked, ~flags_of(graph.order)
    )
    return chosen


@kernel
def _choose_greedily(
    csr: CsrGraph, best_first: Words, chosen: Flags, blocked: Flags, matched: Flags
) -> int:
    """Flag a greedy independent set in `chosen`. Return the size of a greedy matching."""
    pairs = 0
    for index in range(csr.order):
        vertex = best_first[index]
        chosen[vertex] = not blocked[vertex]
        for arc in range(csr.offsets[vertex], csr.offsets[vertex + 1]):
            other = csr.targets[arc]
            if chosen[vertex]:
                blocked[other] = True
            elif matched[vertex]:
                break
            if not matched[vertex] and not matched[other]:
                matched[vertex], matched[other] = True, True
                pairs += 1
    return pairs
