"""Splitting a graph into components. Those that fit in a word are solved at once, in a kernel."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.independent_sets.rows import (
    NONE,
    Flags,
    Numbers,
    Words,
    flags_of,
    rows_of,
)
from cliquebound.optimized.independent_sets.small_components import (
    OPEN_GOALS,
    WIDEST,
    WORK,
    SmallSearch,
    open_goal,
    prove_some,
    solve_small,
)
from cliquebound.optimized.proof_log.tokens import BOUND, CLOSE, COMPLEMENT, END, PART, is_full, put
from cliquebound.optimized.proof_log.transcript import (
    UNRECORDED,
    Transcript,
    begin_step,
    put_vertex,
)

# The side of a vertex whose component has an odd cycle.
BOTH_SIDES = 2
# The further slots of `Splitting.state`.
_LISTED, _LARGE = range(OPEN_GOALS + 1, OPEN_GOALS + 3)
# In tokens, for two lists of a small component and a step about it.
LONGEST_STEP = 8 * WIDEST


class Part(NamedTuple):
    """Vertex i of `graph` is `names[i]` in the whole."""

    graph: Graph
    names: Numbers
    weights: Words | None


@dataclass(eq=False)
class Splitting(SmallSearch):
    """The large components are listed in `members`, one after another, up to their `ends`.

    `place` is a vertex's number in its component. A `small` one is solved at once.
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
    """A best independent set of the small components, and the others, by rising order.

    The steps in the `transcript` take the small ones out of the graph.
    """
    if is_wanted is False or not graph.order:
        whole = Part(graph, np.arange(graph.order, dtype=np.int32), weights)
        return flags_of(graph.order), [whole] if graph.order else []
    small = tuning.SMALL_COMPONENT if weights is None else tuning.SMALL_WEIGHTED_COMPONENT
    if transcript.recorder.is_on:
        small = min(small, tuning.SMALL_PROVED_COMPONENT)
    own, parts, start = _visited(graph, weights, small, transcript), [], 0
    for end in own.ends[: own.state[_LARGE]].tolist():
        checkpoint()
        parts.append(_part(graph, weights, np.sort(own.members[start:end])))
        start = end
    return own.chosen, sorted(parts, key=lambda part: part.graph.order)


def sides_of(graph: Graph) -> Numbers:
    """0 or 1, which differs across each edge of a bipartite component, and else `BOTH_SIDES`."""
    return _visited(graph, None, 0, UNRECORDED).side


def _visited(graph: Graph, weights: Words | None, small: int, transcript: Transcript) -> Splitting:
    chosen, state = flags_of(graph.order), np.zeros(_LARGE + 1, dtype=np.int64)
    lists, words = np.full((4, graph.order), NONE, np.int32), np.ones((6, WIDEST + 2), np.int64)
    search = (weights is not None, transcript.recorder, state, *words)
    values = words[0] if weights is None else weights
    fields: tuple[Any, ...] = (*search, small, values, chosen, *lists)
    own, done = Splitting(*rows_of(graph), *fields), 0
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
def _set_apart(own: Splitting, start: int, order: int, optimum: int) -> None:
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
    open_goal(own, (1 << order) - 1, optimum)


@kernel
def _split_some(own: Splitting, root: int) -> int:
    state, members = own.state, own.members
    state[WORK] = 0
    while state[WORK] < tuning.WORK_PER_SLICE:
        prove_some(own)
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
                row |= 1 << min(own.place[other], WIDEST)
            own.adjacent[min(index, WIDEST)] = row
            state[WORK] += own.offsets[vertex + 1] - own.offsets[vertex]
            index += 1
        if order > own.small:
            for index in range(order if is_odd else 0):
                own.side[members[start + index]] = BOTH_SIDES
            own.ends[state[_LARGE]], state[_LISTED] = start + order, start + order
            state[_LARGE] += 1
        elif order:
            for index in range(order if own.is_weighted else 0):
                own.worth[index] = own.weights[members[start + index]]
            best, optimum = solve_small(own, order)
            if own.recorder.is_on:
                _set_apart(own, start, order, optimum)
            for index in range(order):
                own.chosen[members[start + index]] = best >> index & 1
        root += 1
    return root
