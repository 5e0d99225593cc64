"""A tabu search for heavy cliques."""

from random import Random

from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.weighted.cover import Weights

_TENURE = 5
_MOVES_BETWEEN_KICKS = 32


def tabu_search(graph: Adjacency, weights: Weights, moves: int, seed: int = 0) -> list[int]:
    """Each move pushes a vertex in, and its non-neighbours out, which then stay out for a while.

    It is the vertex that leaves the heaviest clique, or now and then a random one.
    """
    random, free_at = Random(seed), dict.fromkeys(graph, 0)
    clique: set[int] = set()
    best: set[int] = set()

    def weight(vertices: set[int]) -> int:
        return sum(weights[v] for v in vertices)

    for move in range(1, moves + 1):
        checkpoint()
        free = [v for v in graph if v not in clique and free_at[v] <= move]
        if not free:
            continue
        random.shuffle(free)
        is_kick = move % _MOVES_BETWEEN_KICKS == 0
        vertex = free[0] if is_kick else max(free, key=lambda v: weight(clique & graph[v] | {v}))
        for member in clique - graph[vertex]:
            free_at[member] = move + _TENURE + random.randrange(2 * _TENURE)
        clique = clique & graph[vertex] | {vertex}
        best = max(best, clique, key=weight)
    return sorted(best)
