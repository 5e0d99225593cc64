"""A plain definition of modules (Gallai): sets whose members have the same neighbours outside."""

from cliquebound.reference.basics.adjacency import Adjacency


def least_module(graph: Adjacency, vertices: set[int]) -> set[int]:
    """Return the least module that contains `vertices`.

    Any vertex that is adjacent to some of a module's members, and not to all, is a member itself.
    """
    while splitters := {v for v in graph if set() < graph[v] & vertices < vertices} - vertices:
        vertices = vertices | splitters
    return vertices
