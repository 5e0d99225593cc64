"""The reduction rules for independent sets without weights.

- *Simplicial vertex*: if a vertex's neighbours are a clique, take it.
- *Funnel*: if all its neighbours but one, its *partner*, are a clique, some optimum has the vertex
  or the partner. Remove both, and join their other neighbours. *Folding* is the case of degree 2.
- *Domination*: drop a neighbour that is adjacent to all the vertex's other neighbours.
- *Twins*: of two vertices with the same three neighbours, some optimum has both, or else has all
  three neighbours.
- *Unconfined vertex*: drop a vertex if supposing it to be in every optimum is contradictory.

Twins, funnels and unconfined vertices are due to Xiao and Nagamochi. `reduce_some` applies the
rules, the cheapest first, and `UnweightedReduction` runs that kernel in stages.
"""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.independent_sets.arrays import NONE, Flags, Numbers, Words, flags_of
from cliquebound.optimized.independent_sets.clique_partition import CliquePartition
from cliquebound.optimized.independent_sets.reductions.crowns import crown, mates_of
from cliquebound.optimized.independent_sets.reductions.dynamic_graph import (
    ARCS,
    CHANGED,
    CURSOR,
    DELETED,
    LOW,
    PEAK,
    STAMP,
    SWEPT,
    THRESHOLD,
    TRAIL,
    WORK,
    DynamicGraph,
    add_arc,
    are_adjacent,
    delete,
    enqueue,
    list_neighbours,
    load,
    push_trail,
    record_edge,
    remainder,
    unwind,
)
from cliquebound.optimized.independent_sets.reductions.stages import Reduction
from cliquebound.optimized.proof_log.tokens import DROP, FOLD, PAY, is_full
from cliquebound.optimized.proof_log.transcript import (
    Transcript,
    begin_step,
    end_payment,
    end_step,
    payments_for_crown,
    put_pair,
    put_vertex,
)
from cliquebound.optimized.search.options import Options

# The rules. One that looks at a vertex finds its neighbours in `near`. Each leaves on the trail
# what is needed to undo it, and records the steps that lead a checker to the same graph.


@inline
def has_room(own: DynamicGraph, edges: int) -> bool:
    """Whether so many more `edges` fit in the dynamic graph."""
    return bool(own.state[ARCS] + 2 * edges <= own.arc_room)


@inline
def _put_near(own: DynamicGraph, degree: int, left_out: int) -> None:
    """Record the neighbours in `near`, except `left_out`."""
    for index in range(degree):
        if own.near[index] != left_out:
            put_vertex(own.recorder, own.near[index])


@inline
def take_simplicial(own: DynamicGraph, vertex: int, degree: int) -> None:
    """Take a vertex whose neighbours are a clique, and record the step."""
    if own.recorder.is_on:
        begin_step(own.recorder, PAY, vertex)
        _put_near(own, degree, NONE)
        end_payment(own.recorder, 1)
    _take(own, vertex, degree)


@inline
def _take(own: DynamicGraph, vertex: int, degree: int) -> None:
    """Put a vertex in the solution, and delete it and the first `degree` vertices of `near`."""
    push_trail(own, vertex, vertex)
    delete(own, vertex)
    for index in range(degree):
        delete(own, own.near[index])


@inline
def join_neighbours(own: DynamicGraph, degree: int, gone: int) -> None:
    """Join each living vertex of `near` to each neighbour of `gone`."""
    for place in range(list_neighbours(own, gone, own.far)):
        for index in range(degree):
            one, other = own.near[index], own.far[place]
            if own.alive[one] and record_edge(own, one, other):
                add_arc(own, one, other)
                add_arc(own, other, one)
        own.state[WORK] += 4 * degree


@inline
def fold_funnel(own: DynamicGraph, vertex: int, degree: int, partner: int) -> None:
    """Fold the funnel at `vertex`, whose neighbours other than `partner` are a clique."""
    if own.recorder.is_on:
        put_pair(own.recorder, FOLD, vertex, partner)
        _put_near(own, degree, partner)
        end_step(own.recorder)
    push_trail(own, vertex, partner)
    delete(own, vertex)
    for index in range(degree):
        if own.near[index] == partner or are_adjacent(own, own.near[index], partner):
            delete(own, own.near[index])
    join_neighbours(own, degree, partner)


@inline
def _non_neighbours(own: DynamicGraph, degree: int, left_out: int) -> int:
    """Two non-adjacent vertices of `near` other than `left_out`, packed in a word, or NONE."""
    for second in range(1, degree):
        for first in range(second):
            one, other = own.near[first], own.near[second]
            if one != left_out and other != left_out and not are_adjacent(own, one, other):
                return int(one << 32 | other)
    return NONE


@inline
def funnel_partner(own: DynamicGraph, vertex: int, degree: int, growth: int) -> int:
    """The neighbour without which the others are a clique, or `vertex` if they all are one.

    Return NONE if there is no such neighbour, or if its fold could add over `growth` edges more
    than it removes.
    """
    partner, pair = vertex, 0
    for trial in range(3):
        extra = own.degree[partner] - 1
        if trial == 0 or (degree - 1) * extra <= degree + extra + growth:
            found = _non_neighbours(own, degree, partner)
            if found == NONE:
                return partner
            if trial == 0:
                pair = found
        one, other = pair >> 32, pair & 0xFFFFFFFF
        partner = one if (own.degree[one] <= own.degree[other]) == (trial == 0) else other
    return NONE


@inline
def dominator_of(own: DynamicGraph, degree: int) -> int:
    """A vertex of `near` that is adjacent to all the others, and so is never needed, or NONE."""
    for index in range(degree):
        one, place = own.near[index], 0
        if own.degree[one] >= degree:
            while place < degree and (place == index or are_adjacent(own, one, own.near[place])):
                place += 1
            if place == degree:
                return int(one)
    return NONE


@inline
def drop_dominator(own: DynamicGraph, vertex: int, dominator: int) -> None:
    if own.recorder.is_on:
        put_pair(own.recorder, DROP, dominator, vertex)
        end_step(own.recorder)
    delete(own, dominator)


@inline
def twin_of(own: DynamicGraph, vertex: int) -> int:
    """Another vertex with the same three neighbours, or NONE. Sorts `near` by rising degree."""
    near = own.near
    for step in range(3):
        index = step & 1
        if own.degree[near[index]] > own.degree[near[index + 1]]:
            near[index], near[index + 1] = near[index + 1], near[index]
    if own.degree[near[0]] <= tuning.MOST_SCANNED_DEGREE:
        for index in range(list_neighbours(own, near[0], own.far)):
            other = own.far[index]
            is_alike = other != vertex and own.degree[other] == 3
            if is_alike and are_adjacent(own, other, near[1]) and are_adjacent(own, other, near[2]):
                return int(other)
    return NONE


@inline
def fold_twins(own: DynamicGraph, vertex: int, twin: int) -> None:
    """Take both twins if two of their neighbours are adjacent, and otherwise fold them.

    After the fold, the last neighbour stands for taking all three.
    """
    near = own.near
    for index in range(3):
        if are_adjacent(own, near[index], near[(index + 1) % 3]):
            if own.recorder.is_on:
                put_pair(own.recorder, FOLD, vertex, near[(index + 2) % 3])
                _put_near(own, 3, near[(index + 2) % 3])
                end_step(own.recorder)
                begin_step(own.recorder, PAY, twin)
                _put_near(own, 3, NONE)
                end_payment(own.recorder, 1)
            _take(own, vertex, 3)
            _take(own, twin, 0)
            return
    for index in range(2):
        if own.recorder.is_on:
            put_pair(own.recorder, FOLD, twin if index else vertex, near[index])
            put_vertex(own.recorder, near[2])
            end_step(own.recorder)
        push_trail(own, twin if index else vertex, near[index])
        delete(own, twin if index else vertex)
        delete(own, near[index])
    for index in range(2):
        join_neighbours(own, 3, near[index])
    enqueue(own, near[2])


@inline
def _outside_neighbour(own: DynamicGraph, child: int, stamp: int) -> int:
    """The only unmarked neighbour of `child`: `child` itself if there is none, NONE if several."""
    found, arc = child, own.first[child]
    while arc != NONE:
        other = own.target[arc]
        own.state[WORK] += 1
        if own.alive[other] and own.mark[other] != stamp:
            if found != child:
                return NONE
            found = other
        arc = own.following[arc]
    return found


@inline
def is_unconfined(own: DynamicGraph, vertex: int) -> bool:
    """Whether supposing that every optimum has `vertex` leads to one without it.

    The vertices that would be in every optimum are marked, and so are their neighbours. `hits`
    counts a neighbour's edges to those vertices. A *child*, which has a single such edge, could be
    swapped in unless it has an unmarked neighbour. If it has just one, that is in every optimum
    too. The chain of children is recorded as it grows, and taken back if it leads nowhere.
    """
    own.state[STAMP] += 1
    stamp, listed, recorder = own.state[STAMP], 0, own.recorder
    recorded = recorder.count[0]
    if recorder.is_on:
        begin_step(recorder, DROP, vertex)
    for _ in range(tuning.MOST_CONFINING):
        own.mark[vertex] = stamp
        for index in range(list_neighbours(own, vertex, own.far)):
            other = own.far[index]
            if own.mark[other] != stamp:
                own.mark[other], own.hits[other], own.near[listed] = stamp, 0, other
                listed += 1
            own.hits[other] += 1
        vertex, link = NONE, NONE
        for index in range(listed):
            child = own.near[index]
            if own.hits[child] == 1 and own.degree[child] <= listed + 1:
                outside = _outside_neighbour(own, child, stamp)
                if outside == child:
                    if recorder.is_on:
                        put_vertex(recorder, child)
                        end_step(recorder)
                    return True
                if outside != NONE and own.degree[outside] <= tuning.MOST_SCANNED_DEGREE:
                    vertex, link = outside, child
        if vertex == NONE:
            break
        if recorder.is_on:
            put_vertex(recorder, link)
    if recorder.is_on:
        recorder.count[0] = recorded
    return False


# The kernel that applies the rules.


# The switches of the rules. Peeling is a heuristic: where no rule applies, it drops a vertex of
# high degree, until no vertex is left.
FOLDING, DOMINATION, TWINS, FUNNELS, UNCONFINED, PEELING = (1 << bit for bit in range(6))
PAUSED, FINISHED, OUT_OF_ROOM = range(3)


@inline
def _examine(own: DynamicGraph, vertex: int, rules: int, growth: int) -> bool:
    """Apply a rule at the vertex if one fits. Return False if there is no room for that."""
    degree = list_neighbours(own, vertex, own.near)
    partner = NONE
    if degree == 0 or rules & (FOLDING if degree <= 2 else FUNNELS):
        partner = funnel_partner(own, vertex, degree, growth)
    if partner == vertex:
        take_simplicial(own, vertex, degree)
        return True
    if partner != NONE:
        if not has_room(own, (degree - 1) * (own.degree[partner] - 1)):
            return False
        fold_funnel(own, vertex, degree, partner)
        return True
    dominator = dominator_of(own, degree) if rules & DOMINATION else NONE
    if dominator != NONE:
        drop_dominator(own, vertex, dominator)
    elif degree == 3 and rules & TWINS:
        twin = twin_of(own, vertex)
        if twin != NONE:
            if not has_room(own, own.degree[own.near[0]] + own.degree[own.near[1]]):
                return False
            fold_twins(own, vertex, twin)
    return True


@inline
def _sweep(own: DynamicGraph, rules: int) -> bool:
    """Test the next vertex of a pass over the graph for being unconfined, or peel it.

    Return False at the end of a pass, if another is not worthwhile.
    """
    state = own.state
    vertex = state[CURSOR]
    if vertex == own.order:
        again = (
            state[PEAK] > 0 if rules & PEELING else state[SWEPT] > own.order >> tuning.SWEEP_SHIFT
        )
        state[THRESHOLD] = state[PEAK] - (state[PEAK] >> 4)
        state[CURSOR], state[SWEPT], state[PEAK] = 0, 0, 0
        return bool(again)
    state[CURSOR] += 1
    if not own.alive[vertex]:
        return True
    if rules & PEELING:
        if 0 < state[THRESHOLD] <= own.degree[vertex]:
            delete(own, vertex)
        else:
            state[PEAK] = max(state[PEAK], own.degree[vertex])
    elif rules & UNCONFINED and is_unconfined(own, vertex):
        delete(own, vertex)
        state[SWEPT] += 1
    return True


@kernel
def reduce_some(own: DynamicGraph, rules: int, growth: int) -> int:
    """Apply the `rules` for one slice of work. Return PAUSED, FINISHED or OUT_OF_ROOM."""
    state = own.state
    state[WORK] = 0
    while state[DELETED] or (state[WORK] < tuning.WORK_PER_SLICE and not is_full(own.recorder)):
        state[WORK] += 1
        if state[DELETED]:
            state[DELETED] -= 1
            for index in range(list_neighbours(own, own.deleted[state[DELETED]], own.far)):
                own.degree[own.far[index]] -= 1
                enqueue(own, own.far[index])
        elif state[LOW] or state[CHANGED]:
            if state[LOW]:
                state[LOW] -= 1
                vertex, most = own.low[state[LOW]], 2
                own.is_low[vertex] = False
            else:
                state[CHANGED] -= 1
                vertex, most = own.changed[state[CHANGED]], tuning.MOST_EXAMINED_DEGREE
                own.is_changed[vertex] = False
            is_due = own.alive[vertex] != 0 and own.degree[vertex] <= most
            if is_due and not _examine(own, vertex, rules, growth):
                return OUT_OF_ROOM
        elif not _sweep(own, rules):
            return FINISHED
    return PAUSED


if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog
    from cliquebound.optimized.proof_log.spool import Proof

# The reduction in stages.

# The switch of the rule that each field of `Options` controls.
RULES = {
    "folding": FOLDING,
    "domination": DOMINATION,
    "twins": TWINS,
    "funnels": FUNNELS,
    "unconfined": UNCONFINED,
}


class UnweightedReduction(Reduction):
    """The reduction of a graph without weights.

    A funnel is folded only if that adds at most `growth` edges more than it removes.
    """

    def __init__(
        self,
        graph: Graph,
        weights: Words | None,
        options: Options,
        log: "ProofLog | None" = None,
        growth: int = 0,
    ) -> None:
        super().__init__(graph, weights, options, log)
        self._rules = sum(bit for rule, bit in RULES.items() if getattr(options, rule) is not False)
        self._growth = growth

    def remove_crowns(self) -> None:
        while before := self.graph.order:
            mates = mates_of(self.graph)
            if not (found := crown(self.graph, mates)).any():
                break
            if self.log:
                self.steps.append(_crown_steps(self.graph, found, mates, self.log))
            self.apply_rules(found)
            if self.graph.order > before * (1 - tuning.CROWN_WORTH_REPEATING):
                return
        self._note_no_crown(lambda: (np.c_[np.arange(before), mates], np.ones(before, np.int64)))

    def good_set(self) -> Flags:
        """A set by reducing-peeling (Chang, Li and Zhang), which is the rules and `PEELING`."""
        peeling = UnweightedReduction(self.graph, None, self._options)
        peeling._rules |= PEELING
        peeling.apply_rules()
        return peeling.lift(flags_of(0))

    def partition(self, labels: Numbers | None = None, enough: int = 0) -> CliquePartition:
        graph, seed = self.graph, self._options.seed
        if labels is None:
            return CliquePartition(graph, seed)
        # The vertices that are left have only gained edges, so cliques survive.
        for _, names, _ in self._stages:
            labels = labels[names]
        partition = CliquePartition(graph, seed, labels)
        if graph.order:
            work = min(tuning.PARTITION_WORK_PER_EDGE * graph.size, tuning.WORK_PER_SLICE)
            partition.improve(work, enough)
        return partition

    def _add_stage(self, taken: Flags, alive: Flags) -> bool:
        transcript = Transcript(self.log, self.graph.order + tuning.MOST_CONFINING + 32)
        own = load(self.graph, alive, transcript.recorder)
        while (outcome := reduce_some(own, self._rules, self._growth)) == PAUSED:
            transcript.collect()
            checkpoint()
        transcript.collect()
        graph, names = remainder(own)
        trail = own.trail[: own.state[TRAIL]]
        undo = partial(unwind, trail, len(trail), own.first.copy(), own.following, own.target)
        self._stages.append((taken, names, undo))
        self._end_stage(graph, names, transcript)
        self.gain += len(trail) // 2
        return outcome == FINISHED


def _crown_steps(graph: Graph, found: Flags, mates: Numbers, log: "ProofLog") -> "Proof":
    """The `pay` steps for a crown: each of its neighbours with its mate, and the rest singly."""
    (heads,) = flags_of(graph.order, graph.targets[found.repeat(graph.degrees())]).nonzero()
    (unmatched,) = (found & ~flags_of(graph.order, mates[heads])).nonzero()
    return payments_for_crown(log, np.c_[heads, mates[heads]], unmatched)
