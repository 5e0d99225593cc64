"""A lower bound beyond the clique: Mycielski's construction, read backwards.

Let H avoid an apex and its neighbours, and let each vertex of H have a *shadow*: a neighbour of the
apex that is adjacent to all its neighbours in H. Then the graph needs a colour more than H, because
a vertex of H with the apex's colour can take its shadow's instead.
"""

from contextlib import closing

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.running import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.parts import Part
from cliquebound.optimized.chromatic.small import BitRows, bit_rows, members
from cliquebound.optimized.root import Indices
from cliquebound.optimized.search.steps import Steps


def bound_by_shadows(part: Part) -> Steps:
    """Colour such an H, for as long as it may raise the part's lower bound."""
    if (vertices := shadowed_part(part.graph)) is None:
        return
    inner = part.child(vertices)
    with closing(inner.search):
        while inner.upper >= part.target:
            inner.enough = part.target - 1
            ticks = inner.run(tuning.SHORTEST_SLICE)
            part.raise_lower(inner.lower + 1)
            yield ticks


def shadowed_part(graph: Graph) -> Indices | None:
    """A large such H, if a vertex of high degree is the apex of one."""
    if graph.order > tuning.LARGEST_WITH_DOMINATION:
        return None
    rows = bit_rows(graph)
    apexes = (-graph.degrees()).argsort(kind="stable")[: tuning.APEXES_TRIED].tolist()
    best = max((_shadowed(rows, apex) for apex in apexes), key=int.bit_count)
    is_large = best.bit_count() >= tuning.LEAST_SHADOWED_SHARE * graph.order
    return np.array(sorted(members(best))) if is_large else None


def _shadowed(rows: BitRows, apex: int) -> int:
    """Dropping a vertex asks less of the others' shadows, so one pass is enough."""
    checkpoint()
    part = (1 << len(rows)) - 1 & ~rows[apex] & ~(1 << apex)
    for vertex in members(part):
        shadows = rows[apex]
        for neighbour in members(rows[vertex] & part):
            if not (shadows := shadows & rows[neighbour]):
                break
        if not shadows:
            part ^= 1 << vertex
    return part
