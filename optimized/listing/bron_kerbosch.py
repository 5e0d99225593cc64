"""Listing maximal cliques by Bron and Kerbosch's search with Tomita's pivot, as a resumable kernel.

A node has a clique, the *candidates* that may extend it, and the *excluded* vertices that could too
but have been searched. The clique is maximal once there are neither. Only the candidates that are
not adjacent to a *pivot* need a branch.

The vertices are numbered in reverse degeneracy order, and a clique is found from its highest
vertex, the *root*. The root's lower neighbours are few, and are held in bitsets (Eppstein, Löffler
and Strash 2010). Cores, colouring and degrees prune the branches that hold no clique of a wanted
size.
"""

from dataclasses import dataclass

import numpy as np

from cliquebound.graphs.limits import require_dense_order
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.cores import Numbers
from cliquebound.optimized.engine.bits import (
    contains,
    emptied,
    is_empty,
    load_word,
    lowest,
    minus,
    plus,
    size_of,
    store_word,
    width_of,
    without_lowest,
)
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.primitive import FLAG, WORD, Builder, Value, call_llvm, primitive
from cliquebound.optimized.engine.sets import Bits, Sets, width_for
from cliquebound.optimized.engine.workspace import Workspace
from cliquebound.optimized.listing.degeneracy_order import Ranked
from cliquebound.optimized.listing.request import Settings, Sizes
from cliquebound.optimized.search.options import is_on

# The slots of `Search.cursor`.
DEPTH, ROOT, NODES, WORK = range(4)


@dataclass(eq=False)
class Search(Workspace):
    """The state of one thread's search for cliques of `least` to `most` vertices.

    Sets hold the root's lower neighbours, and `rows` has the adjacency of each at its `place` less
    1. From `first_outer` on, `rows` has the adjacency of the *outer* vertices: the root's higher
    neighbours below `outer_end`, which can only show that a clique is not maximal. The first
    `outer[d]` of these are adjacent to all of ``clique[:d]``.

    `counts[s]` counts the cliques of size s. They are stored in an output buffer that starts at
    ``buffers[s * buffer_size]``, unless `buffer_size` is 0.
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
    counts: Indices
    buffer_size: int
    buffers: Numbers
    cursor: Indices


def new_search(
    graph: Ranked, sizes: Sizes, settings: Settings, stores: bool, least_width: int = 1
) -> Search:
    """Allocate a search, which only counts the cliques unless it `stores` them.

    With `sizes.maximum`, `sizes.least` must be the clique number.
    """
    degeneracy = int(graph.lower.max())
    require_dense_order(degeneracy, "the neighbourhood of a vertex in the densest core")
    width, depths = max(width_for(degeneracy), least_width), degeneracy + 2
    # A vertex outside this core is in no clique that is large enough, and extends none.
    roots = len(graph.names)
    if is_on(settings.cores, True):
        roots = int(np.count_nonzero(graph.core >= min(sizes.least - 1, depths)))
    buffer_size = max(tuning.OUTPUT_BUFFER_VERTICES, depths) if stores else 0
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
        counts=np.zeros(depths, np.int64),
        buffer_size=buffer_size,
        buffers=np.empty(depths * buffer_size + 1, np.int32),
        cursor=np.array([0, -1, 0, 0], np.int64),
    )


# Loading the neighbourhood of a root as rows of bits.


@inline
def _add(sets: Sets, row: int, member: int) -> None:
    word = load_word(sets, row, member >> 6)
    store_word(sets, row, member >> 6, word | 1 << (member & 63))


@inline
def load_root(own: Search, root: int) -> bool:
    """Fill depth 0 with the root's neighbours. Return whether it may have a wanted clique."""
    graph = own.graph
    first, count = graph.offsets[root], graph.lower[root]
    if count + 1 < own.least:
        return False
    for member in range(count):
        own.place[graph.targets[first + member]] = member + 1
    is_open = _load_outer(own, root)
    if is_open:
        _load_inner(own, first, count)
    for member in range(count):
        own.place[graph.targets[first + member]] = 0
    own.cursor[WORK] += count
    return is_open


@inline
def _load_outer(own: Search, root: int) -> bool:
    """Fill the rows of the outer vertices. Return False if one extends every clique of the root."""
    graph, row = own.graph, own.first_outer
    for arc in range(graph.offsets[root] + graph.lower[root], graph.offsets[root + 1]):
        other = graph.targets[arc]
        if other >= own.outer_end:
            break
        own.rows[row] = emptied(own.rows[row])
        shared, onward = 0, graph.offsets[other]
        while graph.targets[onward] < root:
            place = own.place[graph.targets[onward]]
            if place:
                _add(own.rows, row, place - 1)
                shared += 1
            onward += 1
        own.cursor[WORK] += onward - graph.offsets[other] + 16
        if shared == graph.lower[root]:
            return False
        row += shared >= max(1, own.least - 1)
    own.outer[0] = row - own.first_outer
    return True


@inline
def _load_inner(own: Search, first: int, count: int) -> None:
    """Fill the rows of the root's `count` lower neighbours, and make them the candidates."""
    graph = own.graph
    own.candidates[0] = emptied(own.candidates[0])
    for member in range(count):
        vertex = graph.targets[first + member]
        own.names[member] = graph.names[vertex]
        own.rows[member] = emptied(own.rows[member])
        _add(own.candidates, 0, member)
        for arc in range(graph.offsets[vertex], graph.offsets[vertex] + graph.lower[vertex]):
            place = own.place[graph.targets[arc]]
            if place:
                _add(own.rows, member, place - 1)
                _add(own.rows, place - 1, member)
        own.cursor[WORK] += graph.lower[vertex] + 16


# The search itself.

# The results of `advance`: no root is left, the budget is used up, or an output buffer is full.
FINISHED, PAUSED, FULL = range(3)

# A pivot's key is its number of neighbours among the candidates, above its row.
_ROW_BITS = 32
_ROW_MASK = (1 << _ROW_BITS) - 1


@kernel
def advance(own: Search, stride: int, budget: int) -> int:
    """Search every `stride`-th root from the cursor's down, until the work reaches `budget`.

    Return `FINISHED`, `PAUSED` or `FULL`.
    """
    depth, nodes, work, status = own.cursor[DEPTH], 0, 0, PAUSED
    while work + own.cursor[WORK] < budget:
        outer, vertex = own.outer[depth], -1
        if depth == 0:
            root = own.cursor[ROOT]
            if root < 0:
                status = FINISHED
                break
            own.cursor[ROOT] = root - stride
            work += 1
            if not load_root(own, root):
                continue
            own.clique[0], outer = own.graph.names[root], own.outer[0]
            candidates = own.candidates[0]
            excluded = emptied(candidates)
        elif is_empty(own.branches[depth]):
            depth -= 1
            continue
        else:
            vertex = _highest(own.branches, depth)
            own.clique[depth] = own.names[vertex]
            candidates = own.candidates[depth] & own.rows[vertex]
            excluded = own.excluded[depth] & own.rows[vertex]
            own.branches[depth] = minus(own.branches[depth], vertex)
            own.candidates[depth] = minus(own.candidates[depth], vertex)
            own.excluded[depth] = plus(own.excluded[depth], vertex)

        size, count = depth + 1, size_of(candidates)
        nodes += 1
        work += (count + outer + 4) * (width_of(candidates) + 1)
        if size + count < own.least:
            continue
        branches = candidates
        if own.colours and own.least - size > 1:
            branches = _uncoloured(own.rows, candidates, own.least - size - 1)
            if is_empty(branches):
                continue
        if vertex >= 0:
            outer = _keep_outer(own, outer, vertex)
        pivot = _excluded_pivot(own, outer, excluded, candidates)
        if pivot >> _ROW_BITS == count:
            continue

        least_degree = 0
        if own.pivots and count > 1:
            least_degree, rest = count, candidates
            while not is_empty(rest):
                member, rest = lowest(rest), without_lowest(rest)
                degree = size_of(candidates & own.rows[member])
                least_degree = min(least_degree, degree)
                pivot = max(pivot, degree << _ROW_BITS | member)
            non_neighbours = candidates & ~own.rows[pivot & _ROW_MASK]
            if own.least - size <= 1 or size_of(non_neighbours) < size_of(branches):
                branches = non_neighbours
        # No vertex that joins the clique removes more than count - least_degree candidates.
        if (own.most - size) * (count - least_degree) < count or size > own.most:
            continue
        if least_degree < count - 1:
            own.candidates[size], own.excluded[size] = candidates, excluded
            own.branches[size], own.outer[size] = branches, outer
            depth = size
        elif _record(own, size, candidates, size + count):
            status = FULL
            break
    own.cursor[DEPTH] = depth
    own.cursor[NODES] += nodes
    own.cursor[WORK] += work
    return status


@primitive(int)
def _leading_zeros(builder: Builder, word: Value) -> Value:
    return call_llvm(builder, "ctlz", WORD, word, FLAG(0))


@inline
def _highest(sets: Sets, row: int) -> int:
    """Return the highest member of ``sets[row]``, which is not empty."""
    index = width_of(sets[row]) - 1
    while index and not load_word(sets, row, index):
        index -= 1
    return int(64 * index + 63 - _leading_zeros(load_word(sets, row, index)))


@inline
def _uncoloured(rows: Sets, rest: Bits, colours: int) -> Bits:
    """Return the vertices of `rest` that first fit with so many `colours` leaves uncoloured.

    Every clique with more vertices than `colours` contains one of them.
    """
    for _ in range(colours):
        free = rest
        while not is_empty(free):
            member = lowest(free)
            free = without_lowest(free) & ~rows[member]
            rest = minus(rest, member)
    return rest


@inline
def _keep_outer(own: Search, outer: int, vertex: int) -> int:
    """Swap the outer rows that are adjacent to `vertex` to the front, and count them.

    Every row is swapped, so that the loop has no conditional jump.
    """
    kept = own.first_outer
    for index in range(own.first_outer, own.first_outer + outer):
        row = own.rows[index]
        own.rows[index] = own.rows[kept]
        own.rows[kept] = row
        kept += contains(row, vertex)
    return kept - own.first_outer


@inline
def _excluded_pivot(own: Search, outer: int, excluded: Bits, candidates: Bits) -> int:
    """Return the greatest pivot key of an excluded or outer vertex, or -1 if there is none."""
    pivot = -1
    for index in range(own.first_outer, own.first_outer + outer):
        pivot = max(pivot, size_of(candidates & own.rows[index]) << _ROW_BITS | index)
    while not is_empty(excluded):
        member, excluded = lowest(excluded), without_lowest(excluded)
        pivot = max(pivot, size_of(candidates & own.rows[member]) << _ROW_BITS | member)
    return pivot


@inline
def _record(own: Search, size: int, rest: Bits, total: int) -> bool:
    """Count and store the clique with all of `rest` added. Return whether its buffer is full."""
    earlier = own.counts[total]
    own.counts[total] = earlier + 1
    if not own.buffer_size:
        return False
    slot = total * (own.buffer_size + earlier)
    for index in range(size):
        own.buffers[slot + index] = own.clique[index]
    for index in range(size, total):
        own.buffers[slot + index] = own.names[lowest(rest)]
        rest = without_lowest(rest)
    return bool((earlier + 2) * total > own.buffer_size)
