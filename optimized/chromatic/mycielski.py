"""A lower bound beyond the clique: Mycielski's construction, read backwards.

Let H avoid an apex and its neighbours, and let each vertex of H have a *shadow*: a neighbour of the
apex that is adjacent to all its neighbours in H. Then the graph needs a colour more than H, because
a vertex of H with the apex's colour can take its shadow's instead.
"""

from contextlib import closing
from typing import NamedTuple

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.parts import Part, Reason
from cliquebound.optimized.chromatic.small import BitRows, bit_rows, members
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.proof_log.log import line
from cliquebound.optimized.search.steps import Steps


class Construction(NamedTuple):
    """The rising vertices of H are `shadowed`, each by the one at its place in `shadows`."""

    apex: int
    shadowed: Indices
    shadows: Indices


def bound_by_shadows(part: Part) -> Steps:
    """Colour such an H, for as long as it may raise the part's lower bound."""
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
    """A large such H, if a vertex of high degree is the apex of one."""
    if graph.order > tuning.LARGEST_WITH_DOMINATION:
        return None
    rows = bit_rows(graph)
    apexes = (-graph.degrees()).argsort(kind="stable")[: tuning.APEXES_TRIED].tolist()
    shadow_of, apex = max(((_shadows(rows, a), a) for a in apexes), key=lambda pair: len(pair[0]))
    if len(shadow_of) < tuning.LEAST_SHADOWED_SHARE * graph.order:
        return None
    return Construction(apex, *np.array(sorted(shadow_of.items())).T)


def _shadows(rows: BitRows, apex: int) -> dict[int, int]:
    """A shadow for each vertex of H. Dropping one asks less of the others, so one pass does."""
    checkpoint()
    part, shadow_of = (1 << len(rows)) - 1 & ~rows[apex] & ~(1 << apex), {}
    for vertex in members(part):
        shadows = rows[apex]
        for neighbour in members(rows[vertex] & part):
            if not (shadows := shadows & rows[neighbour]):
                break
        if shadows:
            shadow_of[vertex] = shadows.bit_length() - 1
        else:
            part ^= 1 << vertex
    return shadow_of
