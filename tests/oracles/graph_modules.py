"""Modules (Gallai): sets whose members all have the same neighbours outside."""

from itertools import combinations

from cliquebound.reference.basics.adjacency import Adjacency, induced, without
from cliquebound.reference.basics.definitions import cliques


def least_module(graph: Adjacency, vertices: set[int]) -> set[int]:
    """Any vertex that sees some of a module's members, and not all, is a member itself."""
    while splitters := {v for v in graph if set() < graph[v] & vertices < vertices} - vertices:
        vertices = vertices | splitters
    return vertices


def clique_by_modules(graph: Adjacency, weights: dict[int, int]) -> list[int]:
    """A heaviest clique has a heaviest one of a module, or none of it: so that is one vertex."""
    modules = (least_module(graph, set(pair)) for pair in combinations(graph, 2))
    module = next((sorted(found) for found in modules if len(found) < len(graph)), None)
    if module is None:
        return list(max(cliques(graph), key=lambda clique: sum(weights[v] for v in clique)))
    within, kept = clique_by_modules(induced(graph, module), weights), module[0]
    contracted = weights | {kept: sum(weights[v] for v in within)}
    clique = clique_by_modules(without(graph, *module[1:]), contracted)
    return [u for v in clique for u in (within if v == kept else [v])]
