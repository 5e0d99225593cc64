"""Greedy answers in plain numpy, for a search that is stopped before it has a good one."""

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.graph import Graph

Numbers = NDArray[np.int64]

_STARTS = 8
# Further starts are not worth their time once the cliques have so many vertices in all.
_MOST_STEPS = 500


def greedy_clique(graph: Graph, weights: Numbers | None) -> list[int]:
    """Add the candidate of the largest degree, times its weight. The best of a few starts."""
    values = np.ones(graph.order, np.int64) if weights is None else weights
    merit = values * (graph.degrees() + 1.0)
    is_near, cliques = np.zeros(graph.order, np.bool_), list[list[int]]()
    for first in (-merit).argsort(kind="stable")[:_STARTS].tolist():
        clique, candidates = [first], graph.neighbours(first)
        candidates = candidates[(-merit[candidates]).argsort(kind="stable")]
        while len(candidates) and values[vertex := int(candidates[0])]:
            clique.append(vertex)
            is_near[near := graph.neighbours(vertex)] = True
            candidates, is_near[near] = candidates[is_near[candidates]], False
        cliques.append(clique)
        if sum(map(len, cliques)) > _MOST_STEPS:
            break
    return max(cliques, key=lambda clique: int(values[clique].sum()), default=[])


def greedy_independent_set(graph: Graph, weights: Numbers | None) -> list[int]:
    """Add the free vertex of the least degree, over its weight."""
    merit = (1.0 if weights is None else weights) / (graph.degrees() + 1.0)
    blocked = bytearray(graph.order)
    is_blocked, chosen = np.frombuffer(blocked, np.bool_), []
    for vertex in (-merit).argsort(kind="stable")[: np.count_nonzero(merit)].tolist():
        if not blocked[vertex]:
            chosen.append(vertex)
            is_blocked[graph.neighbours(vertex)] = True
    return chosen
