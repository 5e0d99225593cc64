"""A colouring with large classes, and the vertex order that it gives (San Segundo et al.).

A large independent set is removed from the graph again and again, and each becomes a colour class.
This often needs far fewer colours than first fit. The search then takes the vertices class by
class.
"""

from collections.abc import Callable

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.unweighted.forward_checking import suits_classes
from cliquebound.optimized.cliques.unweighted.local_search import LocalSearch
from cliquebound.optimized.cliques.unweighted.problem import UnweightedProblem
from cliquebound.optimized.engine.matrices import Indices, Matrix
from cliquebound.optimized.search.options import is_on
from cliquebound.optimized.search.probes import probe_the_bound
from cliquebound.optimized.search.steps import Steps


def improve_colouring(problem: UnweightedProblem) -> Steps:
    """Bound the core by a colouring with large classes, and keep it as `problem.classes`.

    Nothing is done if the problem has such a colouring already.
    """
    if problem.classes:
        return
    (adjacent, bounds), options = problem.core, problem.context.options
    bounds.catch_up()
    classes = local_search_colouring(adjacent, options.seed, problem.context.monitor.check)
    if len(classes) > bounds.lower and suits_classes(classes, bounds, options.constraints):
        classes = without_small_classes(adjacent, classes)
    problem.classes = classes
    problem.is_constraint_problem = suits_classes(classes, bounds, options.constraints)
    bounds.tighten(len(classes))
    if bounds.log:
        bounds.log.note_classes(classes)
    yield len(classes) * (tuning.MOVES_PER_CLASS + len(adjacent) // 4) * (len(adjacent) // 12 + 10)


def order_by_colours(problem: UnweightedProblem) -> Steps:
    """Search in the order of the improved colouring from now on, if that leaves a small gap."""
    yield from improve_colouring(problem)
    classes, bounds, options = problem.classes, problem.bounds, problem.context.options
    if len(classes) < problem.colours or options.colour_order:
        pool = problem.new_pool(np.concatenate(classes))
        # Forward checking looks for the same clique as the probe, and is faster.
        if not problem.is_constraint_problem and options.probes is not False:
            yield from probe_the_bound(pool, len(classes))
        most = tuning.COLOUR_ORDER_GAP * (problem.colours - bounds.lower)
        if is_on(options.colour_order, len(classes) - bounds.lower <= most):
            problem.pool = pool


def local_search_colouring(adjacent: Matrix, seed: int, check: Callable[[], None]) -> list[Indices]:
    """Return colour classes, largest first, each the largest that a short local search finds."""
    search = LocalSearch(adjacent, seed, independent=True)
    uncoloured = np.ones(len(adjacent), dtype=np.bool_)
    classes: list[Indices] = []
    left = enough = len(adjacent)
    while left:
        check()
        search.restart(uncoloured)
        classes.append(np.array(search.run(tuning.MOVES_PER_CLASS + left // 2, min(enough, left))))
        uncoloured[classes[-1]] = False
        # A class is seldom larger than the one before.
        left, enough = left - len(classes[-1]), len(classes[-1])
    return sorted(classes, key=len, reverse=True)


def without_small_classes(adjacent: Matrix, classes: list[Indices]) -> list[Indices]:
    """Dissolve the smallest colour classes, for as long as all their vertices can be recoloured.

    Such classes arise when an early class takes vertices that a later one needed, and leaves its
    own behind. `classes` and the result are sorted by decreasing size.
    """
    while len(classes[-1]) <= tuning.SMALL_CLASS_FRACTION * len(classes[0]):
        kept = [part.tolist() for part in classes[:-1]]
        if not all(_recolour(adjacent, kept, vertex) for vertex in classes[-1].tolist()):
            break
        classes = sorted(map(np.array, kept), key=len, reverse=True)
    return classes


def _recolour(adjacent: Matrix, classes: list[list[int]], vertex: int) -> bool:
    """Add `vertex` to a class whose neighbours of it can all move to other classes.

    Return whether there was such a class.
    """
    members, starts = np.concatenate(classes), np.cumsum([0, *map(len, classes[:-1])])
    clashes = np.add.reduceat(adjacent[vertex, members], starts, dtype=np.int64)
    for colour in clashes.argsort(kind="stable")[: tuning.RECOLOURINGS_TRIED].tolist():
        evicted = [other for other in classes[colour] if adjacent[vertex, other]]
        fits = ~np.logical_or.reduceat(adjacent[evicted][:, members], starts, axis=1)
        fits[:, colour] = False
        if fits.any(axis=1).all():
            # The evicted vertices were of one class, so they may move to the same one.
            for other, target in zip(evicted, fits.argmax(axis=1).tolist(), strict=True):
                classes[colour].remove(other)
                classes[target].append(other)
            classes[colour].append(vertex)
            return True
    return False
