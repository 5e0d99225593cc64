"""A plain version of the approximate degeneracy order for the candidates of a deep node."""

from cliquebound.reference.basics.adjacency import Adjacency


def by_peeling(graph: Adjacency, candidates: list[int], rounds: int) -> list[int]:
    """Sort by degree, leave the last quarter where it is, and do the same with the rest."""
    if not rounds:
        return candidates
    ranked = sorted(candidates, key=lambda vertex: -len(graph[vertex].intersection(candidates)))
    kept = 3 * len(ranked) // 4
    return by_peeling(graph, ranked[:kept], rounds - 1) + ranked[kept:]
