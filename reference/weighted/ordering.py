"""The order of a weighted search."""

from heapq import heapify, heappop, heappush

from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.weighted.cover import Weights


def peeling_order(graph: Adjacency, weights: Weights) -> list[int]:
    """The vertex whose neighbours weigh least goes last, and so on without it."""
    loads = {v: sum(weights[u] for u in graph[v]) for v in graph}
    queue = [(load, -v) for v, load in loads.items()]
    heapify(queue)
    peeled = []
    while queue:
        vertex = -heappop(queue)[1]
        if vertex in loads:
            checkpoint()
            peeled.append(vertex)
            del loads[vertex]
            for other in graph[vertex] & loads.keys():
                loads[other] -= weights[vertex]
                heappush(queue, (loads[other], -other))
    return peeled[::-1]
