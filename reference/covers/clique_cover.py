"""A partition into few cliques. An independent set has at most one vertex of each."""

import random

from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.reference.basics.adjacency import Adjacency

Cover = list[set[int]]


def greedy_cover(graph: Adjacency) -> Cover:
    cover, uncovered = [], set(graph)
    while uncovered:
        checkpoint()
        clique, common = set(), set(uncovered)
        while common:
            _, vertex = min((len(graph[v]), v) for v in common)
            clique.add(vertex)
            common &= graph[vertex]
        cover.append(clique)
        uncovered -= clique
    return cover


def improved(graph: Adjacency, cover: Cover, moves: int, seed: int = 0) -> Cover:
    """Let random cliques take a vertex from others, some of which end up empty."""
    rng, cover = random.Random(seed), [set(clique) for clique in cover]
    for _ in range(moves if cover else 0):
        thief = rng.choice(cover)
        if common := [v for v in graph if thief <= graph[v]]:
            stolen = rng.choice(common)
            next(clique for clique in cover if stolen in clique).remove(stolen)
            thief.add(stolen)
            cover = [clique for clique in cover if clique]
    return cover
