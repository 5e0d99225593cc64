"""The invariants that take polynomial time, and whose code is too long for a row of the table."""

from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from cliquebound.optimized.engine.integer_sets import members_of
from cliquebound.properties.invariants.arithmetic import INFINITY
from cliquebound.properties.invariants.errors import Undefined
from cliquebound.properties.invariants.forms import LARGEST_CUBIC, Forms


def _breadth_first(graph: Forms, root: int, depth: dict[int, int]) -> Iterator[int]:
    """The vertices that the `root` reaches, nearest first. Their distances go into `depth`."""
    neighbours, queue, depth[root] = graph.neighbours_of, [root], 0
    for vertex in queue:
        yield vertex
        for other in neighbours[vertex]:
            if other not in depth:
                depth[other] = depth[vertex] + 1
                queue.append(other)


def is_connected(graph: Forms) -> bool:
    depth: dict[int, int] = {}
    reached = _breadth_first(graph, 0, depth) if graph.order else ()
    return any(len(depth) == graph.order for _ in reached)


def is_bipartite(graph: Forms) -> bool:
    depth: dict[int, int] = {}
    for root in range(graph.order):
        for vertex in () if root in depth else _breadth_first(graph, root, depth):
            if any(depth.get(other) == depth[vertex] for other in graph.neighbours_of[vertex]):
                return False
    return True


def girth(graph: Forms) -> Any:
    """Return the length of a shortest cycle, or infinity, by breadth-first search from each root.

    An edge inside a layer, or a vertex with two parents, closes a cycle.
    """
    shortest, neighbours = graph.order + 1, graph.neighbours_of
    for root in range(graph.order):
        graph.check_time()
        depth: dict[int, int] = {}
        for vertex in _breadth_first(graph, root, depth) if len(neighbours[root]) > 1 else ():
            if 2 * (own := depth[vertex]) >= shortest:
                break
            around = [depth.get(other) for other in neighbours[vertex]]
            if around.count(own - 1) > 1:
                shortest = 2 * own
            elif own in around:
                shortest = 2 * own + 1
        if shortest == 3:
            break
    return shortest if shortest <= graph.order else INFINITY


def distance(graph: Forms, one: int, other: int) -> int:
    """Return the length of a shortest path, which is `Undefined` if there is none."""
    if (length := graph.distance_rows[one][other]) == graph.order:
        raise Undefined
    return length


def common_neighbours(graph: Forms) -> Iterator[int]:
    """For each edge, how many triangles it is in."""
    rows = graph.rows
    for vertex, near in enumerate(graph.neighbours_of):
        graph.check_time()
        yield from ((rows[vertex] & rows[other]).bit_count() for other in near if other > vertex)


def is_claw_free(graph: Forms) -> bool:
    """Whether no vertex has three pairwise non-adjacent neighbours."""
    rows = graph.rows
    for later in rows:
        graph.check_time()
        for first in members_of(later):
            later ^= 1 << first
            apart = later & ~rows[first]
            if any(apart & ~rows[second] != 1 << second for second in members_of(apart)):
                return False
    return True


def degeneracy(graph: Forms) -> int:
    """Return the least k for which deleting vertices of degree at most k empties the graph."""
    degrees, left, k = dict(enumerate(graph.degree_of)), list[int](), 0
    while degrees:
        graph.check_time()
        k = min(degrees.values())
        left = [vertex for vertex, degree in degrees.items() if degree == k]
        for vertex in left:
            del degrees[vertex]
            for other in graph.neighbours_of[vertex]:
                if other in degrees:
                    degrees[other] -= 1
                    left += [other] * (degrees[other] == k)
    return k


def matching_number(graph: Forms) -> int:
    """Return the size of a maximum matching.

    An edge at a leaf is in some maximum matching, so those are taken first. networkx gets the rest
    only if a greedy matching leaves more than one of its vertices unmatched.
    """
    degrees, size = {v: degree for v, degree in enumerate(graph.degree_of) if degree}, 0
    leaves = [vertex for vertex, degree in degrees.items() if degree == 1]
    for leaf in leaves:
        if degrees.get(leaf):
            (stem,) = (other for other in graph.neighbours_of[leaf] if other in degrees)
            del degrees[leaf], degrees[stem]
            size += 1
            for other in filter(degrees.__contains__, graph.neighbours_of[stem]):
                degrees[other] -= 1
                leaves += [other] * (degrees[other] == 1)
    rest = [vertex for vertex, degree in degrees.items() if degree]
    if (greedy := _greedy_matching(graph, sorted(rest, key=degrees.__getitem__))) == len(rest) // 2:
        return size + greedy
    import networkx

    graph.require_order(LARGEST_CUBIC)
    core = graph.networkx.subgraph(rest).copy()
    return size + len(networkx.max_weight_matching(core, maxcardinality=True))


def _greedy_matching(graph: Forms, vertices: list[int]) -> int:
    """Return the size of a greedy matching among `vertices`, which prefers the earlier ones."""
    free = {vertex: place for place, vertex in enumerate(vertices)}
    size = 0
    for vertex in vertices:
        if free.pop(vertex, None) is not None and (
            partners := [other for other in graph.neighbours_of[vertex] if other in free]
        ):
            del free[min(partners, key=free.__getitem__)]
            size += 1
    return size


def residue(graph: Forms) -> int:
    """Return the number of zeros with which the Havel-Hakimi process on the degrees ends."""
    degrees = sorted(graph.degree_of)
    while degrees and degrees[-1]:
        graph.check_time()
        largest = degrees.pop()
        degrees[-largest:] = [degree - 1 for degree in degrees[-largest:]]
        degrees.sort()
    return len(degrees)


def annihilation(graph: Forms) -> int:
    """Return the most degrees that add up to at most the number of edges."""
    edges = sum(graph.degree_of) // 2
    return sum(total <= edges for total in accumulate(sorted(graph.degree_of)))


def is_planar(graph: Forms) -> bool:
    import networkx

    is_sparse = graph.order < 3 or graph.m <= 3 * graph.order - 6
    return is_sparse and bool(networkx.is_planar(graph.networkx))
