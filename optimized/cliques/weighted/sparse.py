"""Searching the neighbourhoods of a large sparse graph with weights.

The weight of a vertex and all its later neighbours in the degeneracy order is an upper bound on the
cliques that start there. The vertices are taken by decreasing upper bound, until that no longer
exceeds the incumbent. One kernel searches many neighbourhoods without returning to Python. Only the
*hard* ones, which are too large for it or take too long, go to the driver.
"""

from bisect import bisect_left
from dataclasses import dataclass

import numpy as np

from cliquebound.graphs.limits import MAX_DENSE_VERTICES
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.cores import Numbers, Peeled
from cliquebound.optimized.cliques.neighbourhoods import Neighbourhoods, sort_last_peeled_first
from cliquebound.optimized.cliques.weighted.proof_logging import StepBuffer
from cliquebound.optimized.cliques.weighted.search import (
    BEST,
    FOUND,
    NODES,
    WORK,
    Handle,
    Path,
    blank_trees,
    handle_of,
    new_path,
    resume_through,
    set_root,
)
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.sets import WORD_BITS, width_for
from cliquebound.optimized.engine.workspace import Workspace
from cliquebound.optimized.search.steps import Steps


@dataclass(eq=False)
class NeighbourhoodSearch(Workspace):
    """The queue of neighbourhoods, and the `tree` into which each is copied.

    Entry i is the vertex at `places[i]` in the degeneracy order, with `upper_bounds[i]`. When it
    was finished, its slice had searched `nodes_after[i]` nodes. A neighbourhood that needs more
    work than `work_limit` is hard. `row_of` is 0 outside the subgraph that is being copied.
    """

    peeled: Peeled
    weights: Indices
    places: Indices
    upper_bounds: Indices
    row_of: Numbers
    path: Path
    tree: Handle
    work_limit: int
    nodes_after: Indices


def search_neighbourhoods(graph: Neighbourhoods) -> Steps:
    """Search the neighbourhoods by decreasing upper bound, and a hard dense core as one matrix."""
    peeled, bounds, weights = graph.peeled, graph.bounds, graph.bounds.weights
    assert weights is not None
    options, monitor = graph.context.options, graph.context.monitor
    places, upper_bounds = _by_falling_bound(peeled, weights)
    bounds.tighten(int(upper_bounds[0]))
    monitor.check()
    width = width_for(min(int(np.diff(peeled.start).max()), tuning.LARGEST_QUICK_NEIGHBOURHOOD))
    path = new_path(WORD_BITS * width + 1, options.conflicts)
    steps = StepBuffer.allocate(bounds.log.names, WORD_BITS * width) if bounds.log else None
    trees = blank_trees(width, path, options.narrowing is not False, steps)
    rest = graph.marks, path, handle_of(trees[0]), tuning.WEIGHTED_SLICE * options.tries_first
    search = NeighbourhoodSearch(
        peeled, weights, places, upper_bounds, *rest, np.empty_like(places)
    )
    state, index, has_solved_core = path.state, 0, False
    while upper_bounds[index] > bounds.lower and not bounds.is_solved:
        state[BEST], state[FOUND], state[NODES], state[WORK] = bounds.lower, 0, 0, 0
        begun, (index, is_hard) = index, divmod(_search_some(search, index), 2)
        if steps:
            _keep_proofs(graph, steps, places[begun:index], search.nodes_after[begun:index])
        monitor.nodes += int(state[NODES])
        bounds.offer(path.incumbent[: state[FOUND]].tolist())
        yield int(state[WORK]) // tuning.WEIGHTED_WORK_PER_TICK
        if is_hard and not has_solved_core and (first := _dense_core(search, index)) is not None:
            has_solved_core = True
            _drop_core(places[index:], upper_bounds[index:], first)
            yield from graph.solve_core(first, int(upper_bounds[index]))
        elif is_hard:
            yield from graph.solve_at(
                int(places[index]), int(upper_bounds[index]), int(upper_bounds[index + 1])
            )
            index += 1
        bounds.tighten(int(upper_bounds[index]))
    graph.log_proof(np.array(sorted(graph.proofs), np.int64), graph.proofs.__getitem__)


def _keep_proofs(graph: Neighbourhoods, steps: StepBuffer, places: Indices, ends: Indices) -> None:
    """Split the logged steps into a proof for each of the `places`.

    The proof for `places[i]` ends after `ends[i]` lines. Any further lines are from an unfinished
    search, and are dropped.
    """
    assert graph.bounds.log is not None
    text = steps.tokens.take_text()
    breaks = np.flatnonzero(np.frombuffer(text, dtype=np.uint8) == ord("\n"))
    stops = np.append(0, breaks + 1)[ends].tolist()
    for place, start, stop in zip(places.tolist(), [0, *stops], stops, strict=False):
        graph.proofs[place] = graph.bounds.log.spool.keep(text[start:stop])


def _by_falling_bound(peeled: Peeled, weights: Indices) -> tuple[Indices, Indices]:
    """Return the places by decreasing upper bound, and those bounds with an extra 0 at the end."""
    upper_bounds = weights[peeled.order]
    used = np.flatnonzero(np.diff(peeled.start))
    if len(used):
        later = weights[peeled.later[: peeled.start[-1]]]
        upper_bounds[used] += np.add.reduceat(later, peeled.start[used])
    places = np.argsort(-upper_bounds, kind="stable")
    return places, np.append(upper_bounds[places], 0)


def _dense_core(search: NeighbourhoodSearch, index: int) -> int | None:
    """Return the first place of a dense core around entry `index` of the queue, or None."""
    peeled = search.peeled
    degree = int(peeled.core[peeled.order[search.places[index]]])
    first = bisect_left(peeled.order, degree // 2, key=peeled.core.__getitem__)
    is_dense = len(peeled.order) - first <= min(
        tuning.DENSE_CORE_RATIO * degree, MAX_DENSE_VERTICES
    )
    return first if is_dense else None


def _drop_core(places: Indices, upper_bounds: Indices, first: int) -> None:
    """Remove the places from `first` on from the queue, because that core is solved as a whole.

    Threads and probes work best on a hard core in one piece.
    """
    kept = np.flatnonzero(places < first)
    places[: len(kept)], upper_bounds[: len(kept)] = places[kept], upper_bounds[kept]
    upper_bounds[len(kept) :] = 0


@inline
def _copy_subgraph(search: NeighbourhoodSearch, count: int) -> None:
    """Copy into the tree the subgraph on its first `count` names."""
    peeled, row_of = search.peeled, search.row_of
    members, words, width = search.tree.names, search.tree.adjacency, search.tree.width
    for row in range(count):
        row_of[members[row]] = row + 1
    for word in range(count * width):
        words[word] = 0
    for row in range(count):
        place = peeled.position[members[row]]
        for arc in range(peeled.start[place], peeled.start[place + 1]):
            column = row_of[peeled.later[arc]] - 1
            if column >= 0:
                words[row * width + (column >> 6)] |= 1 << (column & 63)
                words[column * width + (row >> 6)] |= 1 << (row & 63)
        search.path.state[WORK] += tuning.WORK_PER_ARC * (
            peeled.start[place + 1] - peeled.start[place] + 8
        )
    for row in range(count):
        row_of[members[row]] = 0


@kernel
def _search_some(search: NeighbourhoodSearch, index: int) -> int:
    """Search the neighbourhoods from entry `index` of the queue on, for one slice.

    Return twice the index reached, plus 1 if that neighbourhood is hard.
    """
    peeled, path, tree, state = search.peeled, search.path, search.tree, search.path.state
    while search.upper_bounds[index] > state[BEST] and state[WORK] < tuning.WEIGHTED_SLICE:
        place = search.places[index]
        count = peeled.start[place + 1] - peeled.start[place]
        if count > WORD_BITS * tree.width:
            return 2 * index + 1
        for row in range(count):
            tree.names[row] = peeled.later[peeled.start[place] + row]
        sort_last_peeled_first(peeled, tree.names, 0, count)
        _copy_subgraph(search, count)
        for row in range(count):
            tree.weights[row] = search.weights[tree.names[row]]
        path.clique[0], path.gained[1] = peeled.order[place], search.weights[peeled.order[place]]
        set_root(tree, count, 1)
        if not resume_through(tree, state[WORK] + search.work_limit):
            return 2 * index + 1
        search.nodes_after[index] = state[NODES]
        index += 1
    return 2 * index
