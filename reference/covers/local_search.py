"""Finding large independent sets, with no proof that they are the largest."""

import random
from collections import Counter
from collections.abc import Callable

from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.covers.rules import Chosen, dropping, folding


def greedy_set(graph: Adjacency, merit: Callable[[int], float]) -> list[int]:
    """Take each vertex that still fits, in order of falling merit."""
    chosen: set[int] = set()
    for vertex in sorted(graph, key=merit, reverse=True):
        if graph[vertex].isdisjoint(chosen):
            chosen.add(vertex)
    return sorted(chosen)


def peeled(graph: Adjacency) -> Chosen:
    """Fold where possible, and otherwise give up a vertex of the highest degree."""
    lifts = []
    while graph:
        checkpoint()
        by_degree = [v for _, v in sorted((len(graph[v]), v) for v in graph)]
        graph, lift = folding(graph, by_degree[0]) or dropping(graph, by_degree[-1])
        lifts.append(lift)
    chosen: Chosen = frozenset()
    for lift in reversed(lifts):
        chosen = lift(chosen)
    return chosen


def by_edge_weights(graph: Adjacency, best: Chosen, swaps: int, seed: int = 0) -> Chosen:
    """Hold one vertex more than the best set, and swap until no edge is left inside.

    Edges that stay inside grow heavier, which drives the search out of local optima.
    """
    rng, inside, last_out = random.Random(seed), set(best), None
    extra_weight: Counter[Chosen] = Counter()

    def cost(vertex: int) -> tuple[int, float]:
        edges = [frozenset({vertex, other}) for other in graph[vertex] & inside]
        return sum(1 + extra_weight[edge] for edge in edges), rng.random()

    def clashes() -> list[Chosen]:
        return [frozenset({u, v}) for v in inside for u in graph[v] & inside if u < v]

    for _ in range(swaps):
        checkpoint()
        if not (outside := [v for v in graph if v not in inside and v != last_out]):
            break
        inside.add(min(outside, key=cost))
        if len(inside) > len(best) + 1:
            last_out = max(rng.choice(clashes()), key=cost)
            inside.remove(last_out)
            extra_weight.update(clashes())
        if not clashes():
            best = frozenset(inside)
    return best
