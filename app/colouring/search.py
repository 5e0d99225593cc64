"""Solving a `ColouringProblem`, and putting the answer in the caller's terms."""

import math
from collections.abc import Callable
from dataclasses import replace
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np

from cliquebound.colouring.edges import edge_colours, largest_star
from cliquebound.colouring.problem import ColouringProblem, ColourOf
from cliquebound.graphs import InputError, Interrupted
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.monitoring.interrupts import deferring_interrupts
from cliquebound.graphs.monitoring.monitor import best_so_far
from cliquebound.graphs.results.colouring import Colouring, ColouringProgress
from cliquebound.optimized.chromatic.list_colouring import fewest_listed_colours
from cliquebound.optimized.chromatic.solver import fewest_colours

OnProgress: TypeAlias = Callable[[ColouringProgress], None]


@deferring_interrupts
def solve_colouring(
    problem: ColouringProblem,
    time_limit: float | None = None,
    progress: OnProgress | None = None,
    *,
    at_most: int | None = None,
    start: Colouring | ColourOf | None = None,
) -> Colouring:
    """The best colouring of `problem`. The other arguments are those of `chromatic_number`."""
    at_most = _target(at_most)
    first = None if start is None else problem.colours_given("start", start)
    if pair := problem.clash(problem.fixed):
        # Two adjacent items are each allowed only the same colour. Unlike a clash in `fixed`,
        # that is no error in the input: the problem is infeasible.
        found = Colouring([], 2, 0.0, bound_source="allowed colours", bound_vertices=[*pair])
        return _labelled(problem, replace(found, feasible=False), at_most)
    search = _with_lists if problem.graph_of_proof() is None else _without_lists
    is_interrupted = False
    try:
        found = best_so_far(lambda: search(problem, time_limit, progress, at_most, first))
    except Interrupted as interruption:
        found, is_interrupted = interruption.result, True
    found = _labelled(problem, _expanded(problem, found), at_most)
    if is_interrupted:
        raise Interrupted(found)
    return found


def _target(at_most: Any) -> int | None:
    """Check `at_most`, and return it as an int."""
    if at_most is None:
        return None
    is_number = isinstance(at_most, Real) and not isinstance(at_most, bool)
    is_whole = is_number and (isinstance(at_most, Integral) or float(at_most).is_integer())
    if not is_whole or at_most < 0:
        raise InputError(f"at_most must be an integer of at least 0, not {quoted(at_most)}")
    return int(at_most)


def _without_lists(
    problem: ColouringProblem,
    time_limit: float | None,
    progress: OnProgress | None,
    at_most: int | None,
    first: list[int] | None,
) -> Colouring:
    """Colour the contracted graph, where no item has a list of several allowed colours."""
    starts = [] if first is None else [problem.contract(first)]
    if problem.edges and not problem.lists:
        starts.append(problem.contract(edge_colours(problem.graph)))
    start = min(starts, key=lambda colours: len(set(colours)), default=None)
    graph = problem.contracted.noting(labels=range(problem.contracted.order))
    return fewest_colours(graph, time_limit, progress, start=start, at_most=at_most)


def _with_lists(
    problem: ColouringProblem,
    time_limit: float | None,
    progress: OnProgress | None,
    at_most: int | None,
    first: list[int] | None,
) -> Colouring:
    """Colour the contracted graph, keeping to the lists of allowed colours."""
    graph = problem.contracted.noting(labels=range(problem.contracted.order))
    lists = {int(problem.vertex_of[item]): colours for item, colours in problem.lists.items()}
    start = None
    if first is not None:
        start = np.zeros(graph.order, np.intp)
        start[problem.vertex_of] = first
    return fewest_listed_colours(graph, lists, time_limit, progress, start=start, at_most=at_most)


def _expanded(problem: ColouringProblem, found: Colouring) -> Colouring:
    """Translate a colouring of the contracted graph to the items. Names are places in the palette.

    For an edge colouring, the lower bound is first raised to the maximum degree.
    """
    if problem.edges and found.feasible is not False:
        star = largest_star(problem.graph)
        if len(star) > found.lower_bound:
            vertices = problem.vertex_of[star].tolist()
            found = replace(
                found, lower_bound=len(star), bound_source="clique", bound_vertices=vertices
            )
    if not problem.fixed:
        return found
    items: dict[Any, list[int]] = {}
    for item, vertex in enumerate(problem.vertex_of.tolist()):
        items.setdefault(vertex, []).append(item)
    classes: list[list[Any]] = [sorted(i for v in one for i in items[v]) for one in found.classes]
    names = found.names or [
        next((problem.fixed[item] for item in one if item in problem.fixed), len(problem.palette))
        for one in classes
    ]
    needed = sorted(item for vertex in found.bound_vertices for item in items[vertex])
    source = found.bound_source
    if source == "clique" and not problem.fixed.keys().isdisjoint(needed):
        needed = _witnesses(problem, needed)
        if problem.conflicts.part(np.array(needed)).size < math.comb(len(needed), 2):
            source = "fixed colours"
    return replace(
        found, classes=classes, names=names, bound_source=source, bound_vertices=[*needed]
    )


def _witnesses(problem: ColouringProblem, items: list[int]) -> list[int]:
    """The items that show a contracted clique's bound: all free ones, and enough fixed ones."""
    free = [item for item in items if item not in problem.fixed]
    kept, reached = [*free], dict[int, set[int]]()
    for item in (item for item in items if item in problem.fixed):
        beside = set(free).intersection(problem.conflicts.neighbours(item).tolist())
        colour = problem.fixed[item]
        if colour not in reached or not beside <= reached[colour]:
            kept.append(item)
            reached.setdefault(colour, set()).update(beside)
    return sorted(kept)


def _labelled(problem: ColouringProblem, found: Any, at_most: int | None) -> Colouring:
    """Translate items to the caller's labels, and places in the palette to the caller's colours."""
    palette, invented, labels_of = (
        problem.palette,
        problem.unused_names(),
        problem.conflicts.labels_of,
    )
    places = found.names or [len(palette)] * found.colours
    ordered = sorted(zip(places, found.classes, strict=True), key=lambda pair: pair[0])
    result: Colouring = replace(
        found,
        classes=[labels_of(members) for _, members in ordered],
        names=[palette[place] if place < len(palette) else next(invented) for place, _ in ordered],
        bound_vertices=labels_of(found.bound_vertices),
        at_most=at_most,
    )
    return result
