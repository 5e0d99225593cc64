"""Greedy cliques and independent sets in plain numpy, for a search that is stopped early."""

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.graph import Graph

Numbers = NDArray[np.int64]

# The most start vertices from which a greedy clique is grown.
_STARTS = 8
# No further start is tried once the cliques so far have more than this many vertices in all.
_MOST_STEPS = 500


def greedy_clique(graph: Graph, weights: Numbers | None) -> list[int]:
    """Return the heaviest of a few greedy cliques.

    Each grows by the candidate with the largest product of weight and degree plus one.
    """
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
    """Return an independent set, built greedily by falling ratio of weight to degree plus one."""
    merit = (1.0 if weights is None else weights) / (graph.degrees() + 1.0)
    blocked = bytearray(graph.order)
    is_blocked, chosen = np.frombuffer(blocked, np.bool_), []
    for vertex in (-merit).argsort(kind="stable")[: np.count_nonzero(merit)].tolist():
        if not blocked[vertex]:
            chosen.append(vertex)
            is_blocked[graph.neighbours(vertex)] = True
    return chosen
