"""The infra-chromatic bound (San Segundo et al.; Li, Jiang and Manyà), with Tomita's recolouring.

If a node needs more than T further vertices to beat the incumbent, its first T colour classes, the
*low* classes, cannot supply them. The search has to branch only on the other candidates, and two
rules make those fewer.

Recolouring fits a vertex into a low class, if need be by moving one other vertex.

Unit propagation may show that no clique through a vertex meets all of certain low classes. That is
a *conflict*. If each vertex of an independent set has one, then the set and the conflicting classes
together hold no more vertices of a clique than there are such classes. The set then needs no
branch, and those classes are not available for another set.

A set of classes is a bit mask, in one word for each *group* of 64.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from llvmlite import ir

from cliquebound.optimized import tuning
from cliquebound.optimized.engine.bits import (
    contains,
    emptied,
    is_empty,
    lowest,
    minus,
    plus,
    size_of,
    trailing_zeros,
    without_lowest,
)
from cliquebound.optimized.engine.bitset_colouring import colour_class
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.primitive import (
    PAIR,
    WORD,
    Builder,
    Value,
    as_words,
    broadcast,
    primitive,
    resized,
    slot,
)
from cliquebound.optimized.engine.sets import WORD_BITS, Bits, Sets
from cliquebound.optimized.engine.tree import Expand, Tree, Words, is_cancelled, push
from cliquebound.optimized.engine.workspace import Workspace

# The slots of `LowClasses.last`: the number of classes in use, the class that the last conflict
# emptied, and the length of that conflict's trail.
FILLED, EMPTIED, STEPS = range(3)


@dataclass(eq=False)
class LowClasses(Workspace):
    """The low colour `classes` of a node, and the state of unit propagation on them.

    `available` marks the classes that a new conflict may use, and `conflicting` those that are in
    one. During a propagation, `waiting` marks those that are not yet down to one vertex. The trail
    has each class that is, in `unit`, and the vertices that taking its vertex `deleted`. `planes`
    is a copy of the classes for `empty_and_unit_classes`.
    """

    classes: Sets
    planes: Sets
    available: Words
    conflicting: Words
    waiting: Words
    unit: Words
    deleted: Sets
    last: Words

    @classmethod
    def allocate(cls, adjacency: Sets) -> Self:
        order, width = adjacency.words.shape
        classes, planes, deleted = (Sets(order + _LANES, width) for _ in range(3))
        available, conflicting, waiting, unit = np.zeros((4, order + 1), dtype=np.int64)
        return cls(
            classes,
            planes,
            available,
            conflicting,
            waiting,
            unit,
            deleted,
            np.zeros(STEPS + 1, np.int64),
        )


@inline
def _groups_of(count: int) -> int:
    """Return the number of words in a bit mask of `count` classes."""
    return (count + WORD_BITS - 1) >> 6


@inline
def _set_class(low: LowClasses, index: int, members: Bits) -> None:
    low.classes[index] = members
    store_in_planes(low.planes, index, members)


@inline
def recolour(adjacency: Sets, low: LowClasses, count: int, vertex: int) -> bool:
    """Put `vertex` in a class, if need be by moving its only neighbour there to another class.

    Return whether that was possible.
    """
    for group in range(_groups_of(count)):
        none, one = empty_and_unit_classes(low.planes, group, count, adjacency[vertex])
        none &= low.available[group]
        if none:
            home = WORD_BITS * group + trailing_zeros(none)
            _set_class(low, home, plus(low.classes[home], vertex))
            return True
        one &= low.available[group]
        while one:
            home = WORD_BITS * group + trailing_zeros(one)
            one &= one - 1
            blocker = low.classes[home] & adjacency[vertex]
            # The blocker counts as its own neighbour, so that its present class is not offered.
            neighbours = adjacency[lowest(blocker)] | blocker
            for other in range(_groups_of(count)):
                free = (
                    empty_and_unit_classes(low.planes, other, count, neighbours)[0]
                    & low.available[other]
                )
                if free:
                    new_home = WORD_BITS * other + trailing_zeros(free)
                    _set_class(low, home, plus(low.classes[home] & ~blocker, vertex))
                    _set_class(low, new_home, low.classes[new_home] | blocker)
                    return True
    return False


@inline
def refute(adjacency: Sets, low: LowClasses, count: int, vertex: int) -> bool:
    """Find by unit propagation available classes that no clique through `vertex` meets all of.

    Return whether there are such classes, and mark them as conflicting.
    """
    for group in range(_groups_of(count)):
        low.waiting[group] = low.available[group]
    possible, steps, emptied, before = adjacency[vertex], 0, -1, -1
    while emptied < 0 and steps > before:
        before, group = steps, 0
        while emptied < 0 and group < _groups_of(count):
            none, one = empty_and_unit_classes(low.planes, group, count, possible)
            none &= low.waiting[group]
            # Prefer an empty class that is in a conflict already, since that uses up no other.
            due = none & low.conflicting[group] or none or one & low.waiting[group]
            low.waiting[group] &= ~due
            while due:
                index = WORD_BITS * group + trailing_zeros(due)
                due &= due - 1
                left = low.classes[index] & possible
                if is_empty(left):
                    emptied = index
                    break
                low.unit[steps], low.deleted[steps] = index, possible & ~adjacency[lowest(left)]
                possible &= adjacency[lowest(left)]
                steps += 1
            group += 1
    if emptied >= 0:
        _trace_conflict(low, emptied, steps)
        low.last[EMPTIED], low.last[STEPS] = emptied, steps
    return emptied >= 0


@inline
def _trace_conflict(low: LowClasses, emptied: int, steps: int) -> None:
    """Mark as conflicting the `emptied` class and the unit classes that caused its deletions."""
    members = low.classes[emptied]
    low.conflicting[emptied >> 6] |= 1 << (emptied & 63)
    while steps:
        steps -= 1
        if not is_empty(low.deleted[steps] & members):
            index = low.unit[steps]
            members |= low.classes[index]
            low.conflicting[index >> 6] |= 1 << (index & 63)


# Called right after each conflict, with the `LowClasses`, the vertex that needs no branch, and
# whether that vertex is the first of its independent set.
OnConflict = Callable[[Any, int, bool], None]


@inline
def _not_recoloured(tree: Tree, count: int, branches: Bits) -> Bits:
    """Make all `count` classes available, and return the `branches` that cannot be recoloured."""
    low, untried = tree.extra, branches
    for group in range(_groups_of(count)):
        spare = count - WORD_BITS * group
        low.available[group], low.conflicting[group] = (
            -1 if spare >= WORD_BITS else (1 << spare) - 1,
            0,
        )
    while not is_empty(untried) and not is_cancelled(tree):
        if recolour(tree.adjacency, low, count, lowest(untried)):
            branches = minus(branches, lowest(untried))
        untried = without_lowest(untried)
    return branches


@inline
def _list_in_runs(tree: Tree, left: Bits, number: int, end: int) -> int:
    """Push the vertices `left` as branches with bounds above `number`, and return the new end.

    They keep their static order, which was measured to beat colour order. The vertices of an
    independent run have the same bound.
    """
    in_run = emptied(left)
    while not is_empty(left):
        vertex = lowest(left)
        if not contains(in_run, vertex):
            number, in_run = number + 1, left
        in_run &= ~tree.adjacency[vertex]
        end = push(tree, end, vertex, number)
        left = without_lowest(left)
    return end


def expanding(on_conflict: OnConflict) -> Expand:
    """Return an `expand` function with this bound, which calls `on_conflict` for each conflict."""

    @inline
    def not_refuted(tree: Tree, count: int, branches: Bits) -> Bits:
        """Return the `branches` for which unit propagation finds no conflict."""
        adjacency, low = tree.adjacency, tree.extra
        untried, failures_left = branches, tuning.INFRA_CHROMATIC_FAILURES + (count >> 4)
        while not is_empty(untried) and failures_left and not is_cancelled(tree):
            independent, is_first = untried, True
            while not is_empty(independent) and failures_left and not is_cancelled(tree):
                vertex = lowest(independent)
                untried = minus(untried, vertex)
                independent &= untried
                if refute(adjacency, low, count, vertex):
                    on_conflict(low, vertex, is_first)
                    branches, is_first = minus(branches, vertex), False
                    independent &= ~adjacency[vertex]
                else:
                    failures_left -= 1
            for group in range(_groups_of(count)):
                low.available[group] &= ~low.conflicting[group]
        return branches

    @inline
    def expand(tree: Tree, _depth: int, left: Bits, threshold: int, end: int) -> int:
        number = tree.extra.last[FILLED] = max(threshold, 0)
        for index in range(number):
            if size_of(left) <= number - index:
                tree.extra.last[FILLED] = index
                return end
            members = colour_class(tree.adjacency, left)
            _set_class(tree.extra, index, members)
            left &= ~members
        if number > 1 and not is_empty(left):
            left = not_refuted(tree, number, _not_recoloured(tree, number, left))
        return _list_in_runs(tree, left, number, end)

    return expand


@inline
def _ignore(_low: LowClasses, _vertex: int, _is_first: bool) -> None:
    pass


expand_infra_chromatic = expanding(_ignore)


# Finding empty and unit classes with vector instructions. For this the classes are stored a second
# time in *planes*: for every eight classes, their first words side by side, then their second
# words, and so on.


_LANES = 8
_PLANE = ir.VectorType(WORD, _LANES)


@primitive(int)
def store_in_planes(builder: Builder, planes: Value, index: Value, members: Value) -> Value:
    """Store `members` as the class with this `index` in `planes`."""
    words = as_words(builder, members)
    eight = slot(builder, planes, builder.and_(index, WORD(-_LANES)), _LANES)
    first = builder.bitcast(eight, WORD.as_pointer())
    lane = builder.gep(first, [builder.and_(index, WORD(_LANES - 1))])
    for word in range(words.type.count):
        place = builder.gep(lane, [WORD(_LANES * word)])
        builder.store(builder.extract_element(words, WORD(word)), place)
    return index


@primitive(PAIR)
def _count_eight(builder: Builder, planes: Value, first: Value, possible: Value) -> Value:
    """Return bit masks of the eight classes from `first` on: the empty, and those of at most 1.

    Only the `possible` members of a class count.
    """
    words = as_words(builder, possible)
    start = builder.bitcast(slot(builder, planes, first, _LANES), _PLANE.as_pointer())
    # Few processors count the bits of a vector, so keep those seen once and those seen twice.
    once = twice = _PLANE(None)
    for word in range(words.type.count):
        plane = builder.load(builder.gep(start, [WORD(word)]), align=8)
        allowed = broadcast(builder, builder.extract_element(words, WORD(word)), _LANES)
        left = builder.and_(plane, allowed)
        once, twice = builder.or_(once, left), builder.or_(twice, builder.and_(once, left))
    twice = builder.or_(twice, builder.and_(once, builder.sub(once, _PLANE(WORD(1)))))
    masks = ir.ArrayType(WORD, 2)(None)
    for count, excess in enumerate((once, twice)):
        has_count = builder.icmp_unsigned("==", excess, _PLANE(None))
        mask = resized(builder, builder.bitcast(has_count, ir.IntType(_LANES)))
        masks = builder.insert_value(masks, mask, count)
    return masks


@inline
def empty_and_unit_classes(planes: Sets, group: int, count: int, possible: Bits) -> tuple[int, int]:
    """Return bit masks of the classes in `group` with no `possible` member, and with just one.

    The bits of the classes from `count` on are arbitrary.
    """
    none = one = shift = 0
    first = WORD_BITS * group
    while shift < min(count - first, WORD_BITS):
        masks = _count_eight(planes, first + shift, possible)
        none |= masks[0] << shift
        one |= masks[1] << shift
        shift += _LANES
    return none, one & ~none
