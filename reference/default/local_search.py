"""A tabu search for large cliques."""

import random

from cliquebound.reference.basics.adjacency import Adjacency

_TENURE = 7


def tabu_clique(graph: Adjacency, moves: int, seed: int = 0) -> list[int]:
    """Again and again bring in a vertex that displaces the fewest; those stay out for a while."""
    rng = random.Random(seed)
    clique: set[int] = set()
    best: list[int] = []
    free_at = dict.fromkeys(graph, 0)
    for move in range(moves):
        allowed = [v for v in graph if v not in clique and free_at[v] <= move]
        if not allowed:
            continue
        v = min(allowed, key=lambda u: (len(clique - graph[u]), rng.random()))
        free_at |= dict.fromkeys(clique - graph[v], move + _TENURE)
        clique = clique & graph[v] | {v}
        best = max(best, sorted(clique), key=len)
    return best
