"""Bounding the weight of a clique by independent sets, over which weights are split."""

from collections.abc import Sequence
from dataclasses import dataclass

from cliquebound.reference.basics.adjacency import Adjacency

Weights = Sequence[int]


@dataclass
class Class:
    """An independent set, which pays `share` towards the weight of each member."""

    members: set[int]
    share: int


def cover(
    graph: Adjacency, weights: Weights, candidates: Sequence[int], allowance: int
) -> tuple[list[Class], list[int]]:
    """Classes whose shares total `allowance` at most, and the candidates not paid for in full.

    A clique has at most one member in a class, so among the others none outweighs the allowance.
    """
    lacking = {v: weights[v] for v in candidates}
    classes = []
    while lacking and allowance:
        members: set[int] = set()
        for vertex in lacking:
            if not graph[vertex] & members:
                members.add(vertex)
        share = min(allowance, *(lacking[v] for v in members))
        classes.append(Class(members, share))
        allowance -= share
        for vertex in members:
            lacking[vertex] -= share
            if not lacking[vertex]:
                del lacking[vertex]
    return classes, list(lacking)
