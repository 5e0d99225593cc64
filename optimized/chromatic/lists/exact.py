"""Deciding whether a list colouring with few colours exists, by CaDiCaL or else by backtracking."""

from collections.abc import Generator, Iterator

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.graphs.system.checkpoints import not_timed
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.lists.greedy import Colours, Domains
from cliquebound.optimized.search.outside_solvers import has_sat_solver
from cliquebound.optimized.search.steps import time_slices

Deciding = Generator[int, None, Colours | None]


def decide(graph: Graph, domains: Domains, most: int, monitor: Monitor) -> Deciding:
    """Yield ticks, and return a colouring within the `domains` and `most` colours, or None."""
    if graph.size * domains.shape[1] <= tuning.MOST_CLAUSES and has_sat_solver():
        return _by_sat(graph, domains, most, monitor)
    return _by_backtracking(graph, domains, most)


def _by_sat(graph: Graph, domains: Domains, most: int, monitor: Monitor) -> Deciding:
    """There is a variable for each vertex and colour, and one for each colour that is in use."""
    with not_timed():
        from pysat.card import CardEnc

        from cliquebound.optimized.chromatic.cadical import Cadical, proper_colouring_clauses

    variable, width = domains.cumsum().reshape(domains.shape) * domains, domains.shape[1]
    solver, top = Cadical(graph), int(variable.max())
    yield from map(solver.add, proper_colouring_clauses(graph, variable))
    if most < width:
        in_use = list(range(top + 1, top + 1 + width))
        for column, used in zip(variable.T, in_use, strict=True):
            yield solver.add([[-one, used] for one in column[column > 0].tolist()])
        yield solver.add(CardEnc.atmost(in_use, most, top_id=in_use[-1]).clauses)
    slices = time_slices()
    while solver.verdict is None:
        yield solver.search(next(slices), monitor.seconds_left)
    return solver.colours(variable) if solver.verdict else None


def _by_backtracking(graph: Graph, domains: Domains, most: int) -> Deciding:
    """Backtracking on the vertex with the fewest colours left, where no SAT solver can be used."""
    colours, barred = np.full(graph.order, -1), (~domains).astype(np.int32)
    sizes = np.zeros(domains.shape[1], np.intp)

    def colour_next() -> Iterator[bool]:
        is_open = (barred == 0) & ((sizes > 0) | (np.count_nonzero(sizes) < most))
        vertex = int(np.where(colours < 0, is_open.sum(axis=1), len(sizes) + 1).argmin())
        for colour in np.flatnonzero(is_open[vertex]).tolist():
            for change in 1, -1:
                colours[vertex] = colour if change > 0 else -1
                sizes[colour] += change
                barred[graph.neighbours(vertex), colour] += change
                if change > 0:
                    yield True

    path = [colour_next()]
    while path:
        yield tuning.TICKS_PER_CALL // 4 + barred.size // 2
        if not next(path[-1], False):
            path.pop()
        elif len(path) == graph.order:
            return colours
        else:
            path.append(colour_next())
    return None
