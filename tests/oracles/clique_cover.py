"""A plain local search for a partition into few cliques."""

import random

from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.independent_sets.unweighted import Cover


def improved(graph: Adjacency, cover: Cover, moves: int, seed: int = 0) -> Cover:
    """Let random cliques take a vertex from others, some of which end up empty."""
    rng, cover = random.Random(seed), [set(clique) for clique in cover]
    for _ in range(moves if cover else 0):
        growing = rng.choice(cover)
        if common := [v for v in graph if growing <= graph[v]]:
            moved = rng.choice(common)
            next(clique for clique in cover if moved in clique).remove(moved)
            growing.add(moved)
            cover = [clique for clique in cover if clique]
    return cover
