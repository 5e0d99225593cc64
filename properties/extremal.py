"""Graphs that are extreme in omega, alpha or chi for their order, and so refute many guesses."""

from functools import cache

import networkx

from cliquebound.graphs import Graph, as_graph, complement, families

# The circulants include the Ramsey graphs for R(3,4), R(3,5) and R(4,4).
_FAMILIES = ["cycle:5", "cycle:7", "cycle:9", "cycle:11", "mycielski:4", "mycielski:5"]
_FAMILIES += ["circulant:8,1,4", "circulant:13,1,5", "circulant:13,1,3,4", "circulant:17,1,2,4,8"]
_FAMILIES += ["circulant:11,1,3", "circulant:16,1,3,8", "circulant:21,1,3,8", "johnson:6,2,4"]
_CLEBSCH = [(v, v ^ step) for v in range(16) for step in (1, 2, 4, 8, 15)]


@cache
def extremal_graphs_by_name() -> dict[str, Graph]:
    """Return the graphs and their complements by name, in order of their number of vertices."""
    named = {name: as_graph(name) for name in ["complete:1", "complete:2", *_FAMILIES]}
    named["Petersen's graph"] = families.johnson(5, 2, 4)
    named["Chvátal's graph"] = Graph.from_edges(12, list(networkx.chvatal_graph().edges))
    named["Clebsch's graph"] = Graph.from_edges(16, _CLEBSCH)
    named |= {f"the complement of {name}": complement(graph) for name, graph in named.items()}
    named["h13:1"] = named.pop("the complement of circulant:13,1,5")
    ordered = sorted(named.items(), key=lambda item: item[1].order)
    return {name: Graph.from_edges(graph.order, graph.edges()) for name, graph in ordered}
