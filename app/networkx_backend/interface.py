"""The functions that networkx dispatches to. Each checks its arguments as networkx's own does.

networkx takes any name here that matches one of its functions, such as `max_clique`, for an
implementation. If the backend has a priority, networkx loads this module on any call, so the
searches are imported late.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from inspect import signature
from typing import Any

import networkx as nx

Clique = list[Hashable]

# Under a backend priority, graphs with fewer nodes are left to networkx, which is mostly done with
# them before our solvers are set up.
_FEWEST_NODES_WORTH_CONVERTING = 50
# A larger total weight is declined, because the solver would round. This is 2 ** TOTAL_BITS, but
# importing that would load numpy.
_MOST_TOTAL_WEIGHT = 1 << 62


def find_cliques(G: Any, nodes: Clique | None = None) -> Iterator[Clique]:
    """Yield the maximal cliques. As in networkx, the graph is read only at the first `next`."""
    yield from find_cliques_recursive(G, nodes)


def find_cliques_recursive(G: Any, nodes: Clique | None = None) -> Iterator[Clique]:
    """An iterator of the maximal cliques that hold `nodes`. The graph is read at the call."""
    from cliquebound.networkx_backend import searches

    if len(G) == 0:
        return iter([])
    if not nodes:
        return searches.cliques_among(G)
    given, common = list(nodes), _common_neighbours(G, nodes)
    if not common:
        return iter([given])
    return (given + rest for rest in searches.cliques_among(G, common))


def max_weight_clique(G: Any, weight: Hashable = "weight") -> tuple[Clique, int]:
    """A heaviest clique and its weight. If `weight` is None, each node weighs 1."""
    from cliquebound.networkx_backend import searches

    if weight is None:
        clique = searches.largest_clique(G)
        return clique, len(clique)
    weights = _positive_weights(G, weight)
    clique = searches.heaviest_clique(G, weights)
    return clique, sum(weights[node] for node in clique)


def node_clique_number(
    G: Any, nodes: Any = None, cliques: None = None, separate_nodes: bool = False
) -> int | dict[Hashable, int]:
    """The size of a largest clique with a node: for one node, or by node for several or all.

    `can_run` declines a call with `cliques`, and networkx itself ignores `separate_nodes`.
    """
    from cliquebound.networkx_backend import searches

    def clique_number(node: Hashable) -> int:
        if node not in G:
            raise nx.NodeNotFound(f"Source {node} is not in G")
        return 1 + len(searches.largest_clique(G, _common_neighbours(G, [node])))

    if nodes is None:
        return defaultdict(int, searches.clique_numbers(G))
    return clique_number(nodes) if nodes in G else {node: clique_number(node) for node in nodes}


def can_run(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> bool | str:
    """True if we can answer this call exactly, or else the reason, which networkx logs."""
    given = _arguments(name, args, kwargs)
    graph = given["G"]
    if graph.is_directed():
        return "the graph is directed"
    if given.get("cliques") is not None:
        return "the cliques are given, so there is nothing to search for"
    if name.startswith("find_cliques") and not isinstance(given["nodes"], list | None):
        return "`nodes` is not a list"
    if given.get("weight") is not None:
        weights = (data.get(given["weight"]) for _, data in graph.nodes.data())
        if sum(w for w in weights if isinstance(w, int) and w > 0) > _MOST_TOTAL_WEIGHT:
            return "the weights are too large to search without rounding"
    if hasattr(graph, "_graph") and not _is_symmetric(graph):
        return "the view's filter keeps an edge in one direction only"
    return True


def should_run(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> bool | str:
    """True if this call is worth taking, or else the reason.

    networkx asks only under a backend priority, and not if the call names the backend.
    """
    if len(_arguments(name, args, kwargs)["G"]) < _FEWEST_NODES_WORTH_CONVERTING:
        return "networkx is as fast on so small a graph"
    return True


def convert_from_nx(graph: Any, *_args: Any, **_kwargs: Any) -> Any:
    """Return the graph itself, and drop networkx's cached copy, so that each call reads it anew.

    A cached copy would miss `G.nodes[v]["weight"] = 2`, and any change beneath a view. Without our
    part of the cache, networkx keeps nothing, and does not warn of a stale copy on the next call.
    """
    cache = getattr(graph, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("cliquebound", None)
    return graph


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    return result


def _arguments(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> dict[str, Any]:
    bound = signature(globals()[name]).bind(*args, **kwargs)
    bound.apply_defaults()
    return bound.arguments


def _is_symmetric(view: Any) -> bool:
    rows = {node: set(others) for node, others in view.adjacency()}
    return all(node in rows[other] for node, others in rows.items() for other in others)


def _common_neighbours(graph: Any, nodes: Clique) -> Clique:
    """The nodes adjacent to all of a clique, in an order that is the same on every run."""
    common = graph.adj
    for node in nodes:
        if node not in common:
            raise ValueError(f"The given `nodes` {nodes} do not form a clique")
        common = {other: None for other in graph.adj[node] if other in common}
        common.pop(node, None)
    return list(common)


def _positive_weights(graph: Any, weight: Hashable) -> dict[Hashable, int]:
    """The positive weights, by node, checked as networkx checks them.

    networkx leaves the other nodes out, even one of weight 0 that would extend the clique.
    """
    weights = {}
    for node, data in graph.nodes.data():
        if weight not in data:
            raise KeyError(f"Node {node!r} does not have the requested weight field.")
        if not isinstance(data[weight], int):
            raise ValueError(f"The {weight!r} field of node {node!r} is not an integer.")
        if data[weight] > 0:
            weights[node] = int(data[weight])
    return weights
