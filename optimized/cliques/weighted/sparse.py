"""Searching a sparse graph's neighbourhoods with weights.

They are taken by falling *ceiling*: the weight of a vertex and all its later neighbours.
"""

from bisect import bisect_left

import numpy as np

from cliquebound.graphs.limits import MAX_DENSE_VERTICES
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.cores import Peeled
from cliquebound.optimized.cliques.neighbourhoods import Neighbourhoods
from cliquebound.optimized.cliques.weighted.logging_steps import StepBuffer
from cliquebound.optimized.cliques.weighted.search import BEST, FOUND, NODES, WORK
from cliquebound.optimized.cliques.weighted.sieve import Sieve, sift
from cliquebound.optimized.cliques.weighted.trees import blank_trees, handle_of, new_path
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.sets import WORD_BITS, width_for
from cliquebound.optimized.search.steps import Steps


def search_neighbourhoods(graph: Neighbourhoods) -> Steps:
    peeled, bounds, weights = graph.peeled, graph.bounds, graph.bounds.weights
    assert weights is not None
    options, monitor = graph.context.options, graph.context.monitor
    places, ceilings = _by_falling_ceiling(peeled, weights)
    bounds.tighten(int(ceilings[0]))
    monitor.check()
    width = width_for(min(int(np.diff(peeled.start).max()), tuning.LARGEST_SIFTED))
    path = new_path(WORD_BITS * width + 1, options.conflicts)
    steps = StepBuffer.allocate(bounds.log.names, WORD_BITS * width) if bounds.log else None
    trees = blank_trees(width, path, options.narrowing is not False, steps)
    rest = graph.marks, path, handle_of(trees[0]), tuning.WEIGHTED_SLICE * options.tries_first
    sieve = Sieve(peeled, weights, places, ceilings, *rest, np.empty_like(places))
    state, turn, has_solved_core = path.state, 0, False
    while ceilings[turn] > bounds.lower and not bounds.is_solved:
        state[BEST], state[FOUND], state[NODES], state[WORK] = bounds.lower, 0, 0, 0
        begun, (turn, is_hard) = turn, divmod(sift(sieve, turn), 2)
        if steps:
            _keep_proofs(graph, steps, places[begun:turn], sieve.nodes_by[begun:turn])
        monitor.nodes += int(state[NODES])
        bounds.offer(path.incumbent[: state[FOUND]].tolist())
        yield int(state[WORK]) // tuning.WEIGHTED_WORK_PER_TICK
        if is_hard and not has_solved_core and (first := _dense_core(sieve, turn)) is not None:
            has_solved_core = True
            _drop_turns(places[turn:], ceilings[turn:], first)
            yield from graph.solve_core(first, int(ceilings[turn]))
        elif is_hard:
            yield from graph.solve_at(
                int(places[turn]), int(ceilings[turn]), int(ceilings[turn + 1])
            )
            turn += 1
        bounds.tighten(int(ceilings[turn]))
    graph.log_proof(np.array(sorted(graph.proofs), np.int64), graph.proofs.__getitem__)


def _keep_proofs(graph: Neighbourhoods, steps: StepBuffer, places: Indices, ends: Indices) -> None:
    """The proof for `places[i]` ends after `ends[i]` lines. What follows is unfinished."""
    assert graph.bounds.log is not None
    text = steps.tokens.take_text()
    breaks = np.flatnonzero(np.frombuffer(text, dtype=np.uint8) == ord("\n"))
    stops = np.append(0, breaks + 1)[ends].tolist()
    for place, start, stop in zip(places.tolist(), [0, *stops], stops, strict=False):
        graph.proofs[place] = graph.bounds.log.spool.keep(text[start:stop])


def _by_falling_ceiling(peeled: Peeled, weights: Indices) -> tuple[Indices, Indices]:
    """The ceilings end with an extra 0."""
    ceilings = weights[peeled.order]
    used = np.flatnonzero(np.diff(peeled.start))
    if len(used):
        later = weights[peeled.later[: peeled.start[-1]]]
        ceilings[used] += np.add.reduceat(later, peeled.start[used])
    places = np.argsort(-ceilings, kind="stable")
    return places, np.append(ceilings[places], 0)


def _dense_core(sieve: Sieve, turn: int) -> int | None:
    """The first place of a dense core around the vertex whose turn it is, if there is one."""
    peeled = sieve.peeled
    degree = int(peeled.core[peeled.order[sieve.places[turn]]])
    first = bisect_left(peeled.order, degree // 2, key=peeled.core.__getitem__)
    is_dense = len(peeled.order) - first <= min(tuning.DENSE_CORE * degree, MAX_DENSE_VERTICES)
    return first if is_dense else None


def _drop_turns(places: Indices, ceilings: Indices, first: int) -> None:
    """Threads and probes work best on a hard core as a whole, so its vertices lose their turns."""
    kept = np.flatnonzero(places < first)
    places[: len(kept)], ceilings[: len(kept)] = places[kept], ceilings[kept]
    ceilings[len(kept) :] = 0
