"""A lower bound beyond the clique number, by finding Mycielski's construction in a graph.

Let the subgraph H avoid an *apex* and its neighbours, and let each vertex of H have a *shadow*: a
neighbour of the apex that is adjacent to all the vertex's neighbours in H. Then the graph needs a
colour more than H, because a vertex of H with the apex's colour can take its shadow's instead.
"""

from contextlib import closing
from typing import NamedTuple

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.parts import Part, Reason
from cliquebound.optimized.engine.integer_sets import members_of, rows_of
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.proof_log.log import line
from cliquebound.optimized.search.steps import Steps


class Construction(NamedTuple):
    """An `apex`, the vertices of H in rising order (`shadowed`), and their `shadows`."""

    apex: int
    shadowed: Indices
    shadows: Indices


def bound_by_shadows(part: Part) -> Steps:
    """The subsolver: find a subgraph H, and colour it while that may raise the lower bound."""
    if not (found := shadowed_part(part.graph)):
        return
    inner, names = part.child(found.shadowed), part.names
    apex, shadows = names[[found.apex]], names[found.shadows]
    step = line(apex=int(apex[0]), shadowed=inner.names.tolist(), shadows=shadows.tolist())
    with closing(inner.search):
        while inner.upper >= part.target:
            inner.enough, inner.at_most = part.target - 1, part.cutoff - 2
            ticks = inner.run(tuning.SHORTEST_SLICE)
            if inner.lower >= part.lower:
                is_used = np.isin(inner.names, inner.reason.vertices)
                vertices = np.unique([*apex, *shadows[is_used], *inner.reason.vertices])
                reason = Reason("Mycielski", vertices, [step, inner.reason.proof], "mycielski")
                part.raise_lower(inner.lower + 1, reason)
            yield ticks


def shadowed_part(graph: Graph) -> Construction | None:
    """The construction with the largest H, among a few apexes of high degree, if H is large."""
    if graph.order > tuning.LARGEST_WITH_DOMINATION:
        return None
    rows = rows_of(graph.matrix())
    apexes = (-graph.degrees()).argsort(kind="stable")[: tuning.APEXES_TRIED].tolist()
    shadow_of, apex = max(((_shadows(rows, a), a) for a in apexes), key=lambda pair: len(pair[0]))
    if len(shadow_of) < tuning.LEAST_MYCIELSKI_FRACTION * graph.order:
        return None
    return Construction(apex, *np.array(sorted(shadow_of.items())).T)


def _shadows(rows: list[int], apex: int) -> dict[int, int]:
    """Choose H greedily for an `apex`, and return a shadow for each of its vertices.

    Dropping a vertex from H only makes shadows easier to find for the others, so one pass is
    enough.
    """
    checkpoint()
    part, shadow_of = (1 << len(rows)) - 1 & ~rows[apex] & ~(1 << apex), {}
    for vertex in sorted(members_of(part), reverse=True):
        shadows = rows[apex]
        for neighbour in members_of(rows[vertex] & part):
            if not (shadows := shadows & rows[neighbour]):
                break
        if shadows:
            shadow_of[vertex] = shadows.bit_length() - 1
        else:
            part ^= 1 << vertex
    return shadow_of
