"""MaxSAT reasoning with weights (Fang, Li and Xu): covering more vertices within the same bound.

It continues the bound of the module `colouring`. An uncovered vertex joins each class in which it
has no neighbour, and its residual weight forms a class of its own. Unit propagation may show that
no clique meets that class and all of certain others, which is a *conflict*. An amount delta can
then be taken from the weight of each, and be counted once fewer. That covers delta of the vertex's
weight.
"""

from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.weighted.colouring import (
    CLASSES,
    HISTORY_LIMIT,
    MEMBERS,
    RECORDED,
    STEPS,
    WeightedColouring,
)
from cliquebound.optimized.engine.bits import (
    emptied,
    is_empty,
    is_single,
    less_row,
    lowest,
    minus,
    plus,
    size_of,
    without_lowest,
)
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.sets import Bits, Sets


@inline
def _is_hopeless(residual: int, in_units: int) -> bool:
    """Whether the `residual` weight exceeds half of the weight `in_units`, that of unit classes.

    A unit class has just one neighbour of the vertex, and nearly every conflict uses two of them.
    """
    return residual > in_units >> 1


@inline
def _trace_conflict(own: WeightedColouring, emptied_class: int, units: int, recorded: int) -> int:
    """Append to the history the places of an emptied class and of the units that emptied it.

    The history had `recorded` entries. Return its new length.
    """
    own.history_class[recorded], involved = emptied_class, own.reduced[emptied_class]
    recorded += 1
    for unit in range(units - 1, -1, -1):
        own.history_class[recorded] = own.trail[unit]
        is_involved = not is_empty(own.deleted[unit] & involved)
        involved |= own.reduced[own.trail[unit]] if is_involved else involved
        recorded += is_involved
    return recorded


@inline
def _subtract_conflict(
    own: WeightedColouring, first: int, end: int, residual: int
) -> tuple[int, int, int]:
    """Take the same delta from each class of the conflict in the history from `first` to `end`.

    Return the delta, how many of the classes were units from the start, and the place of the
    earliest class on the trail whose weight is used up.
    """
    delta, singles, used_up = residual, 0, 0
    for entry in range(first, end):
        delta = min(delta, own.class_weight[own.listed[own.history_class[entry]]])
    for entry in range(first, end):
        place = own.history_class[entry]
        index, reduced = own.listed[place], own.reduced[place]
        own.history_vertex[entry], own.history_class[entry] = -1, index
        own.history_delta[entry] = delta
        own.class_weight[index] -= delta
        singles += is_single(reduced)
        # A class with no weight left gets every vertex, so that it is in no further conflict.
        own.reduced[place] = reduced if own.class_weight[index] else ~emptied(reduced)
        used_up = used_up if own.class_weight[index] else place
    own.counters[RECORDED] = end
    return delta, singles, used_up


@inline
def _refute(
    own: WeightedColouring, adjacency: Sets, vertex: int, residual: int, count: int, in_units: int
) -> bool:
    """Cover the `residual` weight of `vertex` by conflicts among the first `count` classes.

    The classes are `reduced` to the neighbours of the vertex. Return whether all of the weight is
    covered.
    """
    alive = adjacency[vertex]
    forced = emptied(alive)
    units, place, quiet, steps = 0, 0, count, count
    while quiet:
        rest = own.reduced[place] & alive
        quiet -= 1
        if size_of(rest) + size_of(rest & forced) <= 1:
            steps, quiet = steps + count - quiet + 8, count
            if not is_empty(rest):
                deleted = less_row(alive & ~rest, adjacency, lowest(rest))
                own.trail[units], own.deleted[units], own.forced[units] = place, deleted, forced
                alive, forced, units = alive & ~deleted, forced | rest, units + 1
            else:
                first = own.counters[RECORDED]
                end = _trace_conflict(own, place, units, first)
                delta, singles, place = _subtract_conflict(own, first, end, residual)
                own.history_vertex[first] = vertex
                residual, in_units = residual - delta, in_units - delta * singles
                steps += 2 * units + 8 * (end - first)
                if not residual or _is_hopeless(residual, in_units) or end >= HISTORY_LIMIT:
                    break
                # Backtrack only to the class that is used up. A restart would repeat the rest.
                kept = 0
                while kept < units and own.trail[kept] != place:
                    kept += 1
                while units > kept:
                    units -= 1
                    alive, forced = alive | own.deleted[units], own.forced[units]
        place = place + 1 if place + 1 < count else 0
    own.counters[STEPS] += steps
    return residual == 0


@inline
def _cover_vertex(own: WeightedColouring, adjacency: Sets, vertex: int, residual: int) -> bool:
    """Cover all of the vertex's weight, or else change no class. Return whether it is covered."""
    neighbours, class_weight, listed = adjacency[vertex], own.class_weight, own.listed
    units = others = joins = in_units = 0
    for index in range(own.counters[CLASSES]):
        size = (
            size_of(own.members[index] & neighbours)
            if class_weight[index]
            else tuning.LARGEST_PROPAGATED_CLASS + 1
        )
        listed[units] = own.trail[others] = own.joined[joins] = index
        is_joined = (size == 0) & (residual > 0)
        units, joins = units + (size == 1), joins + is_joined
        others += (size > 1) & (size <= tuning.LARGEST_PROPAGATED_CLASS)
        residual -= class_weight[index] * is_joined
        in_units += class_weight[index] * (size == 1)
    own.counters[STEPS] += 2 * own.counters[CLASSES]
    first = own.counters[RECORDED]
    if residual > 0:
        if _is_hopeless(residual, in_units):
            return False
        for place in range(others):
            listed[units + place] = own.trail[place]
        for place in range(units + others):
            own.reduced[place] = own.members[listed[place]] & neighbours
        if not _refute(own, adjacency, vertex, residual, units + others, in_units):
            for entry in range(first, own.counters[RECORDED]):
                class_weight[own.history_class[entry]] += own.history_delta[entry]
            own.counters[RECORDED] = first
            return False
    recorded = own.counters[RECORDED]
    for place in range(joins):
        index = own.joined[place]
        own.members[index] = plus(own.members[index], vertex)
        own.history_vertex[recorded], own.history_class[recorded] = vertex, index
        own.history_delta[recorded] = 0
        recorded += 1
    own.counters[RECORDED] = recorded
    return True


@inline
def uncovered_after_conflicts(
    own: WeightedColouring, adjacency: Sets, weights: Indices, left: Bits, failures: int
) -> Bits:
    """Cover what can be of the vertices `left` by MaxSAT reasoning, and return the others.

    These partly covered vertices are first taken out of the classes. Large classes seldom become
    units, so if the classes are large, reasoning gives up after so many `failures`.
    """
    if own.counters[MEMBERS] <= tuning.SMALL_CLASS_SIZE * own.counters[CLASSES]:
        failures = size_of(left)
    for index in range(own.counters[CLASSES]):
        own.members[index] &= ~left
    untried, counters = left, own.counters
    while failures and not is_empty(untried):
        if counters[RECORDED] >= HISTORY_LIMIT or counters[STEPS] >= tuning.MOST_CONFLICT_STEPS:
            break
        vertex = lowest(untried)
        if _cover_vertex(own, adjacency, vertex, weights[vertex]):
            left = minus(left, vertex)
        else:
            failures -= 1
        untried = without_lowest(untried)
    return left
