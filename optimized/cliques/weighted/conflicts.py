"""MaxSAT reasoning with weights (Fang, Li and Xu), which pays for more vertices at no cost.

A vertex joins each set in which it has no neighbour. What it still lacks is a set of its own. If
unit propagation shows that no clique meets that set and all of some others, a delta can be taken
from each of them and be counted once fewer, which pays for that much of the vertex.
"""

from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.weighted.shares import (
    CLASSES,
    LOG_LENGTH,
    LOGGED,
    MEMBERS,
    STEPS,
    Shares,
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
def _is_hopeless(lacking: int, in_units: int) -> bool:
    """Nearly every conflict spends two of the sets in which the vertex has just one neighbour."""
    return lacking > in_units >> 1


@inline
def _blame(own: Shares, emptied_set: int, units: int, logged: int) -> int:
    """Log the places of a set and of the units that emptied it. Return the end of the log."""
    own.log_class[logged], blamed = emptied_set, own.reduced[emptied_set]
    logged += 1
    for unit in range(units - 1, -1, -1):
        own.log_class[logged] = own.trail[unit]
        is_blamed = not is_empty(own.struck[unit] & blamed)
        blamed |= own.reduced[own.trail[unit]] if is_blamed else blamed
        logged += is_blamed
    return logged


@inline
def _spend(own: Shares, first: int, end: int, lacking: int) -> tuple[int, int, int]:
    """Take one delta from each set of the conflict that is logged from `first` on.

    Return it, how many of them were units from the start, and the first place that is used up.
    """
    delta, singles, spent = lacking, 0, 0
    for entry in range(first, end):
        delta = min(delta, own.share[own.listed[own.log_class[entry]]])
    for entry in range(first, end):
        place = own.log_class[entry]
        index, reduced = own.listed[place], own.reduced[place]
        own.log_vertex[entry], own.log_class[entry], own.log_delta[entry] = -1, index, delta
        own.share[index] -= delta
        singles += is_single(reduced)
        # A set that is used up becomes one that cannot be emptied.
        own.reduced[place] = reduced if own.share[index] else ~emptied(reduced)
        spent = spent if own.share[index] else place
    own.tally[LOGGED] = end
    return delta, singles, spent


@inline
def _refute(
    own: Shares, adjacency: Sets, vertex: int, lacking: int, count: int, in_units: int
) -> bool:
    """Pay what the vertex lacks, by conflicts among the first `count` reduced sets."""
    alive = adjacency[vertex]
    forced = emptied(alive)
    units, place, quiet, steps = 0, 0, count, count
    while quiet:
        rest = own.reduced[place] & alive
        quiet -= 1
        if size_of(rest) + size_of(rest & forced) <= 1:
            steps, quiet = steps + count - quiet + 8, count
            if not is_empty(rest):
                struck = less_row(alive & ~rest, adjacency, lowest(rest))
                own.trail[units], own.struck[units], own.forced[units] = place, struck, forced
                alive, forced, units = alive & ~struck, forced | rest, units + 1
            else:
                first = own.tally[LOGGED]
                end = _blame(own, place, units, first)
                delta, singles, place = _spend(own, first, end, lacking)
                own.log_vertex[first] = vertex
                lacking, in_units = lacking - delta, in_units - delta * singles
                steps += 2 * units + 8 * (end - first)
                if not lacking or _is_hopeless(lacking, in_units) or end >= LOG_LENGTH:
                    break
                # Starting again would repeat all that came before the set that is used up.
                kept = 0
                while kept < units and own.trail[kept] != place:
                    kept += 1
                while units > kept:
                    units -= 1
                    alive, forced = alive | own.struck[units], own.forced[units]
        place = place + 1 if place + 1 < count else 0
    own.tally[STEPS] += steps
    return lacking == 0


@inline
def _absorb(own: Shares, adjacency: Sets, vertex: int, lacking: int) -> bool:
    """Pay all of the vertex's weight, or else change nothing."""
    neighbours, share, listed = adjacency[vertex], own.share, own.listed
    units = others = joins = in_units = 0
    for index in range(own.tally[CLASSES]):
        size = (
            size_of(own.members[index] & neighbours)
            if share[index]
            else tuning.LARGEST_REDUCED_SET + 1
        )
        listed[units] = own.trail[others] = own.joined[joins] = index
        is_joined = (size == 0) & (lacking > 0)
        units, joins = units + (size == 1), joins + is_joined
        others += (size > 1) & (size <= tuning.LARGEST_REDUCED_SET)
        lacking -= share[index] * is_joined
        in_units += share[index] * (size == 1)
    own.tally[STEPS] += 2 * own.tally[CLASSES]
    first = own.tally[LOGGED]
    if lacking > 0:
        if _is_hopeless(lacking, in_units):
            return False
        for place in range(others):
            listed[units + place] = own.trail[place]
        for place in range(units + others):
            own.reduced[place] = own.members[listed[place]] & neighbours
        if not _refute(own, adjacency, vertex, lacking, units + others, in_units):
            for entry in range(first, own.tally[LOGGED]):
                share[own.log_class[entry]] += own.log_delta[entry]
            own.tally[LOGGED] = first
            return False
    logged = own.tally[LOGGED]
    for place in range(joins):
        index = own.joined[place]
        own.members[index] = plus(own.members[index], vertex)
        own.log_vertex[logged], own.log_class[logged], own.log_delta[logged] = vertex, index, 0
        logged += 1
    own.tally[LOGGED] = logged
    return True


@inline
def unabsorbed(own: Shares, adjacency: Sets, weights: Indices, left: Bits, failures: int) -> Bits:
    """Take the partly paid vertices `left` out of the sets, and absorb those that can be.

    Large sets seldom become units, so among them it gives up after so many `failures`.
    """
    if own.tally[MEMBERS] <= tuning.SMALL_SET * own.tally[CLASSES]:
        failures = size_of(left)
    for index in range(own.tally[CLASSES]):
        own.members[index] &= ~left
    untried, tally = left, own.tally
    while failures and not is_empty(untried):
        if tally[LOGGED] >= LOG_LENGTH or tally[STEPS] >= tuning.MOST_CONFLICT_STEPS:
            break
        vertex = lowest(untried)
        if _absorb(own, adjacency, vertex, weights[vertex]):
            left = minus(left, vertex)
        else:
            failures -= 1
        untried = without_lowest(untried)
    return left
