"""Searching the neighbourhoods of a large sparse graph without weights.

The densest core is solved first. A kernel then colours the later neighbours of each other vertex in
the degeneracy order. That rules most of them out, and only the rest go to the driver.
"""

from dataclasses import dataclass

import numpy as np

from cliquebound.graphs.limits import MAX_DENSE_VERTICES
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.cores import Numbers, Peeled
from cliquebound.optimized.cliques.neighbourhoods import Neighbourhoods, sort_last_peeled_first
from cliquebound.optimized.engine.jit import kernel
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.workspace import Workspace
from cliquebound.optimized.proof_log.log import line
from cliquebound.optimized.proof_log.spool import Proof
from cliquebound.optimized.search.steps import Steps


@dataclass(eq=False)
class Marks(Workspace):
    """The state of the first-fit colouring of one neighbourhood.

    `of[v]` is the colour of v, or 0 outside the neighbourhood. Colour c is taken by a neighbour of
    the current vertex if `seen_by[c]` equals `clock[0]`. `colour` keeps the colour of each entry of
    `Peeled.later`, for a certificate.
    """

    of: Numbers
    colour: Numbers
    seen_by: Indices
    clock: Indices


def search_neighbourhoods(graph: Neighbourhoods) -> Steps:
    """Go back along the degeneracy order, until the core numbers rule out a better clique."""
    peeled, bounds = graph.peeled, graph.bounds
    degeneracy, colour = int(peeled.core.max()), np.empty_like(peeled.later)
    marks = Marks(graph.marks, colour, *np.zeros((2, degeneracy + 2), np.int64))
    bounds.tighten(degeneracy + 1)
    bounds.offer(_clique_at_the_end(peeled))
    place = len(peeled.order) - 1
    if dense := _dense_end(peeled, bounds.lower):
        place -= dense
        yield from graph.solve_core(place + 1, int(peeled.core[peeled.order[place]]) + 1)
    while place >= 0 and peeled.core[peeled.order[place]] >= bounds.lower:
        bounds.tighten(int(peeled.core[peeled.order[place]]) + 1)
        begun = place
        place, is_promising = divmod(_next_promising(peeled, marks, place, bounds.lower), 2)
        yield begun - place + 4 * int(peeled.start[begun + 1] - peeled.start[place + 1])
        if is_promising:
            size = int(peeled.start[place + 1] - peeled.start[place])
            yield from graph.solve_at(place, size + 1, bounds.upper)
            place -= 1
    graph.context.monitor.tally.note_removed("low degree", place + 1)

    def proof_at(place: int) -> Proof:
        if place in graph.proofs or not bounds.log:
            return graph.proofs[place]
        arcs, classes = slice(*peeled.start[place : place + 2]), dict[int, list[int]]()
        for vertex, own in zip(
            bounds.log.named(peeled.later[arcs]), colour[arcs].tolist(), strict=True
        ):
            classes.setdefault(own, []).append(vertex)
        return line(classes=list(classes.values()))

    if bounds.log:
        graph.log_proof(np.flatnonzero(np.diff(peeled.start) >= bounds.lower), proof_at)


def _clique_at_the_end(peeled: Peeled) -> list[int]:
    """Return the longest clique that consists of the last vertices to be peeled."""
    is_complete = np.diff(peeled.start)[::-1] == np.arange(len(peeled.order))
    size = len(is_complete) if is_complete.all() else int(is_complete.argmin())
    clique: list[int] = peeled.order[-size:].tolist()
    return clique


def _dense_end(peeled: Peeled, best: int) -> int:
    """How many of the last vertices to be peeled are better solved together, as one matrix."""
    counts = np.arange(min(len(peeled.order) // 2, MAX_DENSE_VERTICES)) + 1
    edges = peeled.start[-1] - peeled.start[-1 - counts]
    is_dense = 2 * edges >= tuning.DENSE_END_DENSITY * counts * counts
    return int(counts[is_dense & (peeled.core[peeled.order[-counts]] >= best)].max(initial=0))


@kernel
def _next_promising(peeled: Peeled, marks: Marks, index: int, best: int) -> int:
    """Go back from `index` to a vertex whose later neighbours need `best` colours or more.

    Return twice the index reached, plus 1 if it is such a vertex rather than the end of a slice.
    The neighbours are coloured from the last peeled to the first, so that each finds all its
    coloured neighbours in its own short list.
    """
    work = 0
    while index >= 0 and work < tuning.ARCS_PER_SLICE:
        first, last = peeled.start[index], peeled.start[index + 1]
        colours, work = 0, work + 1
        if last - first >= best:
            sort_last_peeled_first(peeled, peeled.later, first, last)
            for member in range(first, last):
                place = peeled.position[peeled.later[member]]
                marks.clock[0] += 1
                for arc in range(peeled.start[place], peeled.start[place + 1]):
                    marks.seen_by[marks.of[peeled.later[arc]]] = marks.clock[0]
                colour = 1
                while marks.seen_by[colour] == marks.clock[0]:
                    colour += 1
                marks.of[peeled.later[member]] = marks.colour[member] = colour
                colours = max(colours, colour)
                work += peeled.start[place + 1] - peeled.start[place] + 1
            for member in range(first, last):
                marks.of[peeled.later[member]] = 0
        if colours >= best:
            return 2 * index + 1
        index -= 1
    return 2 * index
