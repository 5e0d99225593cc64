"""All that one thread's search holds, so that it can stop after any node."""

from dataclasses import dataclass

import numpy as np

from cliquebound.graphs.limits import require_dense_order
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.cores import Numbers
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.sets import Sets, width_for
from cliquebound.optimized.engine.workspace import Workspace
from cliquebound.optimized.listing.ranking import Ranked
from cliquebound.optimized.listing.request import Settings, Sizes
from cliquebound.optimized.search.options import is_on

DEPTH, ROOT, NODES, WORK = range(4)


@dataclass(eq=False)
class Search(Workspace):
    """A clique is found from its highest vertex, the root. Sets hold the root's lower neighbours.

    `rows` has the adjacency of those, by their `place` less 1. From `first_outer` on, it has that
    of the root's higher neighbours below `outer_end`, which only ever show that a clique is not
    maximal. The first `outer[d]` of these are adjacent to all of ``clique[:d]``.

    `tally[s]` counts the cliques of size s. They are stored from ``shelves[s * shelf]``, unless
    `shelf` is 0.
    """

    graph: Ranked
    roots: int
    outer_end: int
    least: int
    most: int
    colours: int
    pivots: int
    place: Numbers
    names: Numbers
    rows: Sets
    first_outer: int
    candidates: Sets
    excluded: Sets
    branches: Sets
    outer: Indices
    clique: Numbers
    tally: Indices
    shelf: int
    shelves: Numbers
    cursor: Indices


def new_search(
    graph: Ranked, sizes: Sizes, settings: Settings, stores: bool, least_width: int = 1
) -> Search:
    """With `sizes.maximum`, `sizes.least` must be the clique number."""
    degeneracy = int(graph.lower.max())
    require_dense_order(degeneracy, "the neighbourhood of a vertex in the densest core")
    width, depths = max(width_for(degeneracy), least_width), degeneracy + 2
    # A vertex outside this core is in no clique that is large enough, and extends none.
    roots = len(graph.names)
    if is_on(settings.cores, True):
        roots = int(np.count_nonzero(graph.core >= min(sizes.least - 1, depths)))
    shelf = max(tuning.SHELF_VERTICES, depths) if stores else 0
    return Search(
        graph=graph,
        roots=roots,
        outer_end=0 if sizes.maximum else roots,
        least=min(sizes.least, depths),
        most=min(sizes.most, depths),
        colours=is_on(settings.colouring, True),
        pivots=is_on(settings.pivoting, not sizes.maximum),
        place=np.zeros(len(graph.names), np.int32),
        names=np.zeros(depths, np.int32),
        rows=Sets(depths + int(np.diff(graph.offsets).max()), width),
        first_outer=degeneracy,
        candidates=Sets(depths, width),
        excluded=Sets(depths, width),
        branches=Sets(depths, width),
        outer=np.zeros(depths, np.int64),
        clique=np.zeros(depths, np.int32),
        tally=np.zeros(depths, np.int64),
        shelf=shelf,
        shelves=np.empty(depths * shelf + 1, np.int32),
        cursor=np.array([0, -1, 0, 0], np.int64),
    )
