"""Forward checking (Haralick and Elliott), with the colour classes as variables.

A clique as large as a colouring has one vertex of every class. Finding it is a constraint problem,
in which a class is a variable and its vertices are the values. Choosing a vertex removes its
non-neighbours from the other domains. The next class is the one with the fewest vertices left for
each failure that it has caused (dom/wdeg, by Boussemart, Hemery, Lecoutre and Sais). To find a
smaller clique, the search may skip some classes.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np
from llvmlite import ir
from numpy.typing import NDArray

from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.bits import trailing_zeros
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.matrices import Indices, Matrix
from cliquebound.optimized.engine.primitive import (
    Builder,
    Value,
    call_llvm,
    primitive,
    resized,
    slot,
)
from cliquebound.optimized.engine.workspace import Workspace
from cliquebound.optimized.search.options import Switch, is_on
from cliquebound.optimized.search.steps import Steps, detached, time_slices
from cliquebound.optimized.search.subproblem import Subproblem

Domains = NDArray[np.int32] | NDArray[np.int64]

# The most vertices in a class. Its domain is one word, less the sign and a bit for skipping it.
_LARGEST_CLASS = 62
# The most classes whose numbers fit in the low bits of a key.
_MOST_CLASSES = 1 << 9
# The most values for which a domain is a word of 32 bits.
_NARROW_CLASS = 30
# A key has a class's score above its number. Only an assigned class has a key as large as this.
_ASSIGNED = 1 << 30
# The score of one value in the class with the fewest failures.
_LARGEST_FACTOR = 1 << 14
# The slots of `ConstraintProblem.state`.
_DEPTH, _SKIPS_LEFT, _NODES, _FAILURES = range(4)
# The results of `_search`.
_PAUSED, _FOUND, _REFUTED = range(3)


@dataclass(eq=False)
class ConstraintProblem(Workspace):
    """The constraints between the colour classes, and the state of the search.

    Value i of class c has the row ``c * values + i`` of `support`, which holds its neighbours in
    each class. The last value skips the class, and so supports everything. A row has `lanes`
    entries: the number of `classes`, rounded up to full vectors.

    Each depth has a row of `domains`, a class as its `variable`, that class's current `value`, and
    its `untried` ones. The class with the least *key* is next. A key is the size of the domain
    times the class's `factor`, plus its `offset`.
    """

    classes: int
    lanes: int
    values: int
    support: Domains
    domains: Domains
    factor: NDArray[np.int32]
    offset: NDArray[np.int32]
    failures: Indices
    variable: Indices
    untried: Indices
    value: Indices
    state: Indices


def suits_classes(classes: list[Indices], bounds: Subproblem, switch: Switch) -> bool:
    """Return whether to run forward checking on these colour classes.

    They must fit its words and keys. Unless `switch` decides, they must also be large, and not many
    more than the incumbent has vertices.
    """
    sizes = list(map(len, classes))
    if len(sizes) > _MOST_CLASSES or max(sizes) > _LARGEST_CLASS:
        return False
    are_few = len(sizes) <= tuning.CONSTRAINT_CLASSES * bounds.lower
    return is_on(switch, are_few and sum(sizes) >= tuning.LEAST_CONSTRAINT_CLASS * len(sizes))


def forward_checking(
    adjacent: Matrix, bounds: Subproblem, classes: list[Indices], monitor: Monitor
) -> Steps:
    """Lower the upper bound one at a time, until a clique meets it.

    A certificate has no step for these refutations, so with a proof log the search looks only for a
    clique that meets every class.
    """
    degrees = adjacent.sum(axis=1)
    # A vertex with many neighbours leaves the most choice, so it is tried first.
    classes = [part[(-degrees[part]).argsort(kind="stable")] for part in classes]
    own, target = _problem(adjacent, classes), None
    ticks_per_node = own.lanes // tuning.CLASSES_PER_TICK + 1
    for ticks in time_slices():
        bounds.catch_up()
        if bounds.is_solved or (bounds.log and bounds.upper < len(classes)):
            return
        if target != bounds.upper:
            target = bounds.upper
            own.offset[: own.classes] = np.arange(own.classes)
            own.state[_DEPTH], own.state[_SKIPS_LEFT] = -1, len(classes) - target
        outcome = yield from detached(partial(_search, own, ticks // ticks_per_node + 1))
        monitor.nodes += int(own.state[_NODES])
        if outcome == _FOUND:
            chosen = zip(own.variable.tolist(), own.value.tolist(), strict=True)
            bounds.offer([int(classes[c][i]) for c, i in chosen if i < own.values - 1])
        elif outcome == _REFUTED:
            bounds.tighten(target - 1)
        yield int(own.state[_NODES]) * ticks_per_node


def _problem(adjacent: Matrix, classes: list[Indices]) -> ConstraintProblem:
    """Build the constraint problem for these colour classes."""
    count, values = len(classes), max(map(len, classes)) + 1
    lanes, word = -(-count // _LANES) * _LANES, np.int32 if values <= _NARROW_CLASS else np.int64
    sizes, members = np.array(list(map(len, classes))), np.concatenate(classes)
    variable = np.arange(count).repeat(sizes)
    value = np.arange(len(members)) - (sizes.cumsum() - sizes).repeat(sizes)
    support = np.full((count, values, lanes), -1, word)
    cells = np.zeros((len(members), count * 8 * support.itemsize), np.bool_)
    cells[:, variable * 8 * support.itemsize + value] = adjacent[members][:, members]
    support[variable, value, :count] = np.packbits(cells, axis=1, bitorder="little").view(word)
    domains = np.zeros((count + 1, lanes), word)
    domains[0, :count] = (1 << sizes) - 1
    factor, offset = np.zeros(lanes, np.int32), np.full(lanes, _ASSIGNED, np.int32)
    # Before any failure, the classes that miss the most edges come first.
    missing = (
        np.bincount(variable, len(members) - adjacent.sum(axis=1)[members]) / sizes - sizes + 1
    )
    failures = (tuning.FIRST_FAILURES * missing / missing.mean()).astype(np.int64) + 1
    variables, untried, taken = np.zeros((3, count), np.int64)
    state = np.zeros(_FAILURES + 1, np.int64)
    arrays = support, domains, factor, offset, failures, variables, untried, taken, state
    return ConstraintProblem(count, lanes, values, *arrays)


@inline
def _rescore(own: ConstraintProblem) -> None:
    """Make each class's factor inversely proportional to its failures.

    This is done only now and then, since the order of the classes need not follow each failure.
    """
    least = own.failures[0]
    for index in range(own.classes):
        least = min(least, own.failures[index])
    for index in range(own.classes):
        own.factor[index] = (_LARGEST_FACTOR * least // own.failures[index] + 1) * _MOST_CLASSES


@inline
def _check_forward(own: ConstraintProblem, source: int, target: int, row: int) -> int:
    """Store at `target` the domains at `source` that `row` supports. Return the least key."""
    domains, support, factor, offset = own.domains, own.support, own.factor, own.offset
    least = _ASSIGNED
    for lane in range(0, own.lanes, _LANES):
        least = min(least, _narrow(domains, source, target, support, row, factor, offset, lane))
    return least


@kernel
def _search(own: ConstraintProblem, nodes: int) -> int:
    """Resume the search for up to `nodes` nodes. Return `_PAUSED`, `_FOUND` or `_REFUTED`."""
    state, lanes, skip = own.state, own.lanes, own.values - 1
    depth, skips_left, state[_NODES] = state[_DEPTH], state[_SKIPS_LEFT], 0
    _rescore(own)
    while state[_NODES] < nodes:
        row, is_skipping = skip, False
        if depth >= 0:
            variable, untried = own.variable[depth], own.untried[depth]
            if not untried:
                own.offset[variable] = variable
                skips_left += own.value[depth] == skip
                depth -= 1
                if depth < 0:
                    return _REFUTED
                continue
            own.value[depth], own.untried[depth] = trailing_zeros(untried), untried & untried - 1
            row, is_skipping = variable * own.values + own.value[depth], own.value[depth] == skip
        skips_left -= is_skipping
        state[_NODES] += 1
        key = _check_forward(own, max(depth, 0) * lanes, (depth + 1) * lanes, row * lanes)
        if key >= _ASSIGNED:
            return _FOUND
        following = key & _MOST_CLASSES - 1
        if key < _MOST_CLASSES and not skips_left:
            if depth < 0:
                return _REFUTED
            own.failures[following] += 1
            own.failures[own.variable[depth]] += 1
            state[_FAILURES] += 1
            if not state[_FAILURES] % tuning.FAILURES_BETWEEN_SCORES:
                _rescore(own)
            continue
        depth += 1
        own.variable[depth], own.offset[following] = following, _ASSIGNED
        own.untried[depth] = own.domains[depth * lanes + following] | (skips_left > 0) << skip
    state[_DEPTH], state[_SKIPS_LEFT] = depth, skips_left
    return _PAUSED


# The inner step of forward checking, for `_LANES` classes in one vector.


_LANES = 16
_KEYS = ir.VectorType(ir.IntType(32), _LANES)


def _vector_at(builder: Builder, table: Value, index: Value) -> Value:
    """Return a pointer to the vector that starts at ``table[index]``."""
    vector = ir.VectorType(table.type.pointee, _LANES)
    return builder.bitcast(slot(builder, table, index, _LANES), vector.as_pointer())


@primitive(int)
def _narrow(
    builder: Builder,
    domains: Value,
    source: Value,
    target: Value,
    support: Value,
    row: Value,
    factor: Value,
    offset: Value,
    lane: Value,
) -> Value:
    """Store ``domains[source] & support[row]`` at `target`, each from `lane` on.

    Return the least of ``size * factor + offset``.
    """

    def load(table: Value, index: Value) -> Value:
        return builder.load(_vector_at(builder, table, index), align=4)

    left = builder.and_(
        load(domains, builder.add(source, lane)), load(support, builder.add(row, lane))
    )
    builder.store(left, _vector_at(builder, domains, builder.add(target, lane)), align=4)
    sizes = call_llvm(builder, "ctpop", left.type, left)
    sizes = sizes if sizes.type == _KEYS else builder.trunc(sizes, _KEYS)
    keys = builder.add(builder.mul(sizes, load(factor, lane)), load(offset, lane))
    return resized(builder, call_llvm(builder, "vector.reduce.umin", _KEYS.element, keys))
