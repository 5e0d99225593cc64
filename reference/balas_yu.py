"""Balas and Yu's algorithm: branch only outside a subgraph that cannot beat the incumbent.

A largest clique of a triangulated (chordal) graph is easy to find. Each node finds a maximal
triangulated subgraph and its largest clique, extends the subgraph to a maximal k-colourable one,
and branches on the vertices that are left.

Source: Balas and Yu (1986).

Departures: this is a reconstruction from their abstract and a third party's summary on bohrium.com.
Those give the two subgraphs, the clique, and the lexicographic labels. We chose the use of both
subgraphs at every node, first-fit, k as large as the incumbent allows, the branching order and the
tie-breaks.
"""

from cliquebound.reference.basics.adjacency import Adjacency, induced
from cliquebound.reference.basics.colourings import first_fit, place
from cliquebound.reference.framework.events import Steps
from cliquebound.reference.framework.loop import Numbering, Search, branch_and_bound
from cliquebound.reference.framework.solver import solver


@solver()
def balas_yu(graph: Adjacency) -> Steps:
    """Find a maximum clique, with bounds from triangulated subgraphs (Balas and Yu 1986).

    A node is a call with at least one candidate, the root included.

    Example:
        >>> balas_yu("c5:5").nodes
        32
    """
    return branch_and_bound(Search(graph), list(graph), _by_triangulated_subgraph)


def triangulated_subgraph(graph: Adjacency) -> dict[int, list[int]]:
    """A maximal vertex set without a chordless cycle of four or more vertices.

    Each vertex comes with its earlier neighbours in the set, which form a clique.
    """
    kept: dict[int, list[int]] = {}
    earlier: dict[int, list[int]] = {v: [] for v in graph}
    # A bit for each kept neighbour, the earliest highest, so labels compare lexicographically.
    label = dict.fromkeys(graph, 0)
    while label:
        v = max(label, key=label.__getitem__)
        del label[v]
        # The latest one's own earlier neighbours are known to be a clique.
        if not earlier[v] or graph[earlier[v][-1]].issuperset(earlier[v][:-1]):
            kept[v] = earlier[v]
            bit = 1 << len(label)
            for u in graph[v] & label.keys():
                label[u] |= bit
                earlier[u].append(v)
    return kept


def _by_triangulated_subgraph(search: Search, candidates: list[int]) -> Numbering:
    graph = induced(search.graph, candidates)
    triangulated = triangulated_subgraph(graph)
    clique = max(([*earlier, v] for v, earlier in triangulated.items()), key=len)
    # In this order first-fit needs no more classes than the clique has vertices.
    classes = first_fit(graph, triangulated)
    for v in candidates:
        if v not in triangulated:
            place(graph, classes, v)
    k = max(len(clique), search.threshold)
    uncoloured = {v for members in classes[k:] for v in members}
    inside = {v: 0 for v in candidates if v not in uncoloured}
    outside = [v for v in candidates if v in uncoloured]
    numbers = inside | {v: number for number, v in enumerate(outside, start=k + 1)}
    return Numbering(numbers, classes[:k] + [[v] for v in outside], clique)
