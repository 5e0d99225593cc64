"""Our solvers on a networkx graph, or on some of its nodes.

They run on one thread, as networkx does: code that was written for it may have a process a core.
"""

from collections.abc import Collection, Hashable, Iterator, Mapping
from itertools import islice
from typing import Any

import cliquebound
from cliquebound.graphs import Graph
from cliquebound.graphs.numbering import number_symmetric

Nodes = Collection[Hashable]

# `clique_numbers` lists at most this many cliques for each node, and then searches each
# neighbourhood instead. One such search takes about as long as listing this many cliques.
_CLIQUES_WORTH_A_SEARCH = 100


def cliques_among(graph: Any, nodes: Nodes | None = None) -> Iterator[list[Hashable]]:
    return cliquebound.maximal_cliques(_simple_graph(graph, nodes))


def largest_clique(graph: Any, nodes: Nodes | None = None) -> list[Hashable]:
    return _optimum(_simple_graph(graph, nodes))


def heaviest_clique(graph: Any, weights: Mapping[Hashable, int]) -> list[Hashable]:
    """A heaviest clique among the nodes that have a weight."""
    simple = _simple_graph(graph, weights if len(weights) < len(graph) else None)
    return _optimum(simple, weights)


def clique_numbers(graph: Any) -> dict[Hashable, int]:
    """For each node, the size of a largest clique with it: by listing, if the cliques are few."""
    simple = _simple_graph(graph)
    sizes, cliques = dict.fromkeys(simple.labels, 0), cliquebound.maximal_cliques(simple)
    for clique in islice(cliques, _CLIQUES_WORTH_A_SEARCH * simple.order):
        size = len(clique)
        for node in clique:
            if sizes[node] < size:
                sizes[node] = size
    if next(cliques, None) is None:
        return sizes
    return {
        node: 1 + len(_optimum(simple.part(simple.neighbours(vertex))))
        for vertex, node in enumerate(simple.labels)
    }


def _optimum(graph: Graph, weights: Mapping[Hashable, int] | None = None) -> list[Hashable]:
    """A best clique. Raises `MemoryError` rather than return one that is not proved best."""
    result = cliquebound.max_clique(graph, threads=1, weight=weights)
    if result.ran_out_of and not result.optimal:
        raise MemoryError(f"the search for a clique ran out of {result.ran_out_of}")
    return result.clique


def _simple_graph(graph: Any, nodes: Nodes | None = None) -> Graph:
    """The subgraph on `nodes` as a `Graph`, without loops, on which the solvers would remark."""
    if nodes is None:
        rows = dict(graph.adjacency())
    else:
        kept = set(nodes)
        rows = {node: kept.intersection(graph.neighbors(node)) for node in nodes}
    return number_symmetric(rows, list(rows)).noting(loops=())
