"""Split a graph into connected components, and solve the small ones on the way.

A reduced graph can have a great many tiny components, too many to handle in Python. So the kernel
that finds them by breadth-first search solves each small one at once, by branch and bound on sets
that fit in a machine word. The bound is a greedy partition into cliques.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.bits import size_of, trailing_zeros
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.independent_sets.arrays import (
    NONE,
    CsrGraph,
    Flags,
    Numbers,
    Words,
    csr_fields,
    flags_of,
)
from cliquebound.optimized.proof_log.tokens import (
    BEGIN,
    BOUND,
    BRANCH,
    CLASSES,
    CLOSE,
    COMPLEMENT,
    END,
    OPEN,
    PART,
    SHARES,
    is_full,
    put,
)
from cliquebound.optimized.proof_log.transcript import (
    UNRECORDED,
    Recorder,
    Transcript,
    begin_step,
    end_step,
    put_vertex,
)

# The most vertices of a set that fits in a word, with a bit to spare for all further vertices.
WORD_VERTICES = 62
# The first slots of `SmallSearch.state`. `OPEN_GOALS` is the depth of an unfinished proof.
WORK, OPEN_GOALS = range(2)


@dataclass(eq=False)
class SmallSearch(CsrGraph):
    """The workspace for branch and bound on one small component.

    Vertex v has its neighbours as the bits of `adjacent[v]`, and its weight in `local_weight[v]`.
    Each depth has the candidates that are `left`, the `current` set, its `value`, and the untried
    `branches`. In a proof, `value` is the bound of the goal instead, and `current` has the class
    weights of one step.
    """

    is_weighted: int
    recorder: Recorder
    state: Words
    adjacent: Words
    local_weight: Words
    left: Words
    current: Words
    value: Words
    branches: Words


@inline
def _branching_set(own: SmallSearch, left: int, budget: int, records: bool) -> int:
    """The vertices of `left` that greedy cliques within the `budget` do not cover.

    A clique costs the weight of its heaviest member, so a set heavier than the budget has one of
    the vertices returned. If it `records`, the cliques go into the certificate.
    """
    too_heavy, cliques = 0, 0
    while left and budget > 0:
        common, class_weight = left, 0
        while common:
            vertex = trailing_zeros(common)
            left ^= 1 << vertex
            if own.local_weight[vertex] > budget:
                common, too_heavy = common & left, too_heavy | 1 << vertex
            else:
                if records:
                    if not class_weight:
                        put(own.recorder, OPEN)
                    put(own.recorder, vertex)
                common, class_weight = (
                    common & own.adjacent[vertex],
                    max(class_weight, own.local_weight[vertex]),
                )
        budget -= class_weight
        if records and class_weight:
            put(own.recorder, CLOSE)
            own.current[cliques] = class_weight
            cliques += 1
    if records and own.is_weighted:
        put(own.recorder, CLOSE)
        put(own.recorder, SHARES)
        for index in range(cliques):
            put(own.recorder, own.current[index])
    return left | too_heavy


@inline
def _solve_small(own: SmallSearch, order: int) -> tuple[int, int]:
    """Return an optimal set of the loaded component, as bits, and its value."""
    best, best_value, depth = 0, 0, 0
    own.left[0], own.current[0], own.branches[0] = (1 << order) - 1, 0, (1 << order) - 1
    own.value[0] = 0
    while depth >= 0:
        branches = own.branches[depth]
        if not branches:
            depth -= 1
            continue
        vertex = trailing_zeros(branches)
        own.branches[depth] ^= 1 << vertex
        # Those tried before it may join it, so the first branches are the smallest.
        left = own.left[depth] & ~branches & ~own.adjacent[vertex]
        current, value = (
            own.current[depth] | 1 << vertex,
            own.value[depth] + own.local_weight[vertex],
        )
        depth += 1
        if value > best_value:
            best, best_value = current, value
        own.left[depth], own.current[depth], own.value[depth] = left, current, value
        own.branches[depth] = _branching_set(own, left, best_value - value, False)
        own.state[WORK] += size_of(left) + 1
    return best, best_value


@inline
def _open_goal(own: SmallSearch, left: int, bound: int) -> None:
    """Record the step that no clique of the complement within `left` exceeds the `bound`."""
    recorder, depth = own.recorder, own.state[OPEN_GOALS]
    put(recorder, BEGIN)
    put(recorder, CLASSES)
    branches = _branching_set(own, left, bound, True)
    own.left[depth], own.value[depth], own.branches[depth] = left, bound, branches
    own.state[OPEN_GOALS] += 1
    if branches:
        put(recorder, CLOSE)
        put(recorder, BRANCH)
    while branches:
        put(recorder, trailing_zeros(branches))
        branches &= branches - 1
    end_step(recorder)


@inline
def _prove_some(own: SmallSearch) -> None:
    """Record the branches of the open goals, until none is left or the buffer is full.

    The checker takes the largest branch first, and the search takes it last. So the proof is a
    second pass.
    """
    while own.state[OPEN_GOALS] and not is_full(own.recorder):
        depth = own.state[OPEN_GOALS] - 1
        if own.branches[depth]:
            vertex = trailing_zeros(own.branches[depth])
            own.branches[depth] ^= 1 << vertex
            own.left[depth] ^= 1 << vertex
            left = own.left[depth] & ~own.adjacent[vertex]
            if left:
                _open_goal(own, left, own.value[depth] - own.local_weight[vertex])
        else:
            own.state[OPEN_GOALS] = depth


# The side of a vertex whose component has an odd cycle.
BOTH_SIDES = 2
# The further slots of `Splitting.state`: the vertices in large components, and those components.
_LISTED, _LARGE = range(OPEN_GOALS + 1, OPEN_GOALS + 3)
# The most tokens that recording a small component adds at once: two vertex lists and one step.
LONGEST_STEP = 8 * WORD_VERTICES


class Part(NamedTuple):
    """A connected component. Vertex i of its `graph` is `names[i]` in the whole graph."""

    graph: Graph
    names: Numbers
    weights: Words | None


@dataclass(eq=False)
class Splitting(SmallSearch):
    """The workspace for finding components. One of at most `small` vertices is solved at once.

    Its optimal set is flagged in `chosen`. The larger components are listed in `members`, one after
    another, up to their `ends`. `place` is a vertex's number in its component, and `side` is as in
    `sides_of`.
    """

    small: int
    weights: Words
    chosen: Flags
    place: Numbers
    members: Numbers
    ends: Numbers
    side: Numbers


def split(
    graph: Graph,
    weights: Words | None = None,
    is_wanted: bool | None = None,
    transcript: Transcript = UNRECORDED,
) -> tuple[Flags, list[Part]]:
    """Return an optimal independent set of the small components, and the others by rising order.

    The `transcript` gets the steps that take the small components out of the graph. If `is_wanted`
    is False, the whole graph is returned as one part.
    """
    if is_wanted is False or not graph.order:
        whole = Part(graph, np.arange(graph.order, dtype=np.int32), weights)
        return flags_of(graph.order), [whole] if graph.order else []
    small = tuning.SMALL_COMPONENT if weights is None else tuning.SMALL_WEIGHTED_COMPONENT
    if transcript.recorder.is_on:
        small = min(small, tuning.SMALL_PROVED_COMPONENT)
    own, parts, start = _traversed(graph, weights, small, transcript), [], 0
    for end in own.ends[: own.state[_LARGE]].tolist():
        checkpoint()
        parts.append(_part(graph, weights, np.sort(own.members[start:end])))
        start = end
    return own.chosen, sorted(parts, key=lambda part: part.graph.order)


def sides_of(graph: Graph) -> Numbers:
    """The side of each vertex: 0 or 1 in a bipartite component, and otherwise `BOTH_SIDES`."""
    return _traversed(graph, None, 0, UNRECORDED).side


def _traversed(
    graph: Graph, weights: Words | None, small: int, transcript: Transcript
) -> Splitting:
    """Run the kernel over the whole graph, and return its workspace."""
    chosen, state = flags_of(graph.order), np.zeros(_LARGE + 1, dtype=np.int64)
    lists, words = (
        np.full((4, graph.order), NONE, np.int32),
        np.ones((6, WORD_VERTICES + 2), np.int64),
    )
    search = (weights is not None, transcript.recorder, state, *words)
    values = words[0] if weights is None else weights
    fields: tuple[Any, ...] = (*search, small, values, chosen, *lists)
    own, done = Splitting(*csr_fields(graph), *fields), 0
    while (done := _split_some(own, done)) < graph.order or state[OPEN_GOALS]:
        transcript.collect()
        checkpoint()
    transcript.collect()
    return own


def _part(graph: Graph, weights: Words | None, names: Numbers) -> Part:
    if len(names) == graph.order:
        return Part(graph, names, weights)
    return Part(graph.part(names), names, None if weights is None else weights[names])


@inline
def _record_component(own: Splitting, start: int, order: int, optimum: int) -> None:
    """Record that a small component is a `part`, whose proof is about its `complement`."""
    for key in (PART, COMPLEMENT):
        begin_step(own.recorder, key, own.members[start])
        for index in range(1, order):
            put_vertex(own.recorder, own.members[start + index])
        put(own.recorder, CLOSE)
        if key == PART:
            put(own.recorder, BOUND)
            put(own.recorder, optimum)
        put(own.recorder, END)
    _open_goal(own, (1 << order) - 1, optimum)


@kernel
def _split_some(own: Splitting, root: int) -> int:
    """Find components from the vertex `root` on, for one slice of work. Return the next root."""
    state, members = own.state, own.members
    state[WORK] = 0
    while state[WORK] < tuning.WORK_PER_SLICE:
        _prove_some(own)
        if root == own.order or is_full(own.recorder):
            break
        start, index, order, is_odd = state[_LISTED], 0, 0, False
        if own.place[root] == NONE:
            members[start], own.place[root], own.side[root], order = root, 0, 0, 1
        while index < order:
            vertex, row = members[start + index], 0
            for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
                other = own.targets[arc]
                if own.place[other] == NONE:
                    members[start + order], own.place[other] = other, order
                    own.side[other], order = 1 - own.side[vertex], order + 1
                elif not is_odd:
                    is_odd = own.side[other] == own.side[vertex]
                row |= 1 << min(own.place[other], WORD_VERTICES)
            own.adjacent[min(index, WORD_VERTICES)] = row
            state[WORK] += own.offsets[vertex + 1] - own.offsets[vertex]
            index += 1
        if order > own.small:
            for index in range(order if is_odd else 0):
                own.side[members[start + index]] = BOTH_SIDES
            own.ends[state[_LARGE]], state[_LISTED] = start + order, start + order
            state[_LARGE] += 1
        elif order:
            for index in range(order if own.is_weighted else 0):
                own.local_weight[index] = own.weights[members[start + index]]
            best, optimum = _solve_small(own, order)
            if own.recorder.is_on:
                _record_component(own, start, order, optimum)
            for index in range(order):
                own.chosen[members[start + index]] = best >> index & 1
        root += 1
    return root
