"""Conflict-driven clause learning (CDCL) for independent sets without weights.

Given a partition into cliques, a set of `target` vertices must have a vertex from all but a few of
them. The solver decides whether there is such a set. Where the partition is nearly as small as the
independence number, almost every choice forces others, and this settles graphs that are far too
large to branch on.

There is a variable for each vertex. Each clique has a clause, and a *relaxation variable* that lets
it stay empty. Literal 2v says that v is true, and 2v + 1 that it is false. Edges need no clauses,
because they are read from the graph. The search decides a variable, propagates by watched literals,
learns the first-UIP clause of a conflict, and backjumps (Marques-Silva and Sakallah). It decides by
VSIDS (Moskewicz and others).

The kernel's pieces come first. `learn_clauses`, near the end, is the subsolver.
"""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Self

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.matrices import grouped
from cliquebound.optimized.engine.workspace import Workspace
from cliquebound.optimized.independent_sets.arrays import (
    NONE,
    CsrGraph,
    Flags,
    Numbers,
    Words,
    csr_fields,
)
from cliquebound.optimized.independent_sets.clique_partition import CliquePartition
from cliquebound.optimized.proof_log import tokens as marks
from cliquebound.optimized.proof_log.log import ProofLog, line
from cliquebound.optimized.proof_log.spool import Proof
from cliquebound.optimized.proof_log.tokens import Tokens, is_full, put
from cliquebound.optimized.search.steps import Steps, detached, time_slices
from cliquebound.optimized.search.subproblem import Subproblem

# The formula, and propagation.


# The slots of `Formula.state`.
ASSIGNED, PROPAGATED, LEVEL, END, HEAP, BUMP, WORK = range(7)
CONFLICTS, RESTARTS, RESTART_AT, FORGETTINGS, FORGET_AT = range(7, 12)
# Where the cells of a clause lie from its address, which is even. The two cells at the address
# link it to the next clauses that watch its first two literals.
LIFE, SIZE, LITERALS = -2, -1, 2
# A clause's `LIFE` is how many more calls of `forget` it survives. This value never runs out.
FOR_EVER = 1 << 30


@dataclass(eq=False)
class Formula(CsrGraph):
    """The clauses, and all the state of the search.

    `cells` begins with the first watcher of each literal. The stored clauses follow, from the
    address `first` on, and `room` is its length.

    Three clauses are written as needed. `reason_edge` is an edge that forced a literal, and
    `conflict_edge` one with both ends true. `relaxed` denies the relaxation variables that are
    true. At most `allowed` may be, counting one that always is.

    A variable's `reason` is the address of a clause, or ``~literal`` for the false literal at the
    other end of an edge, or 0 for a decision.
    """

    variables: int
    allowed: int
    reason_edge: int
    conflict_edge: int
    relaxed: int
    first: int
    room: int
    cells: Numbers
    is_true: Flags
    phase: Flags
    seen: Flags
    state: Words
    activity: Words
    level_mark: Words
    heap: Numbers
    heap_place: Numbers
    trail: Numbers
    level: Numbers
    reason: Numbers
    level_start: Numbers
    learnt: Numbers


@inline
def assign(own: Formula, literal: int, reason: int) -> None:
    """Make a literal true at the current level, and put it on the trail."""
    own.is_true[literal], own.trail[own.state[ASSIGNED]] = True, literal
    own.level[literal >> 1], own.reason[literal >> 1] = own.state[LEVEL], reason
    own.state[ASSIGNED] += 1


@inline
def watch(cells: Numbers, link: int) -> None:
    """Put a clause on the watch list of its first literal, or of its second if `link` is odd."""
    literal = cells[link + LITERALS]
    cells[link], cells[literal] = cells[literal], link


@inline
def edge_clause(own: Formula, clause: int, one: int, other: int) -> int:
    """Write two literals into the scratch clause at the address `clause`, and return that."""
    own.cells[clause + LITERALS], own.cells[clause + LITERALS + 1] = one, other
    return clause


@inline
def _exclude_neighbours(own: Formula, vertex: int) -> int:
    """Make the neighbours of a true vertex false. Return a conflicting clause, or 0."""
    own.state[WORK] += own.offsets[vertex + 1] - own.offsets[vertex]
    for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
        literal = 2 * own.targets[arc]
        if own.is_true[literal]:
            return edge_clause(own, own.conflict_edge, 2 * vertex + 1, literal + 1)
        if not own.is_true[literal + 1]:
            assign(own, literal + 1, ~(2 * vertex + 1))
    return 0


@inline
def _count_relaxed(own: Formula, variable: int) -> int:
    """Count a true relaxation variable, and make all others false once the limit is reached.

    Return a conflicting clause, or 0.
    """
    used = own.cells[own.relaxed + SIZE] + 1
    own.cells[own.relaxed + SIZE] = used
    own.cells[own.relaxed + LITERALS + used - 1] = 2 * variable + 1
    if used == own.allowed:
        own.state[WORK] += own.variables - own.order
        for other in range(own.order, own.variables):
            if not own.is_true[2 * other] and not own.is_true[2 * other + 1]:
                assign(own, 2 * other + 1, own.relaxed)
    return own.relaxed if used > own.allowed else 0


@inline
def _visit_watchers(own: Formula, false: int) -> int:
    """Find new watches for the clauses that watch a `false` literal, or else propagate them.

    Return a conflicting clause, or 0.
    """
    cells, is_true, previous = own.cells, own.is_true, false
    while cells[previous]:
        link = cells[previous]
        other, clause = cells[(link ^ 1) + LITERALS], link & ~1
        own.state[WORK] += 3
        if not is_true[other]:
            place, end = clause + LITERALS + 2, clause + LITERALS + cells[clause + SIZE]
            while place < end and is_true[cells[place] ^ 1]:
                place += 1
            if place < end:
                cells[link + LITERALS], cells[place] = cells[place], false
                cells[previous] = cells[link]
                watch(cells, link)
                continue
            if is_true[other ^ 1]:
                return int(clause)
            assign(own, other, clause)
        previous = link
    return 0


@inline
def propagate(own: Formula) -> int:
    """Assign all that is forced. Return a clause that has become false, or 0."""
    state, conflict = own.state, 0
    while not conflict and state[PROPAGATED] < state[ASSIGNED]:
        literal = own.trail[state[PROPAGATED]]
        state[PROPAGATED] += 1
        state[WORK] += 4
        if not literal & 1:
            if literal >> 1 < own.order:
                conflict = _exclude_neighbours(own, literal >> 1)
            else:
                conflict = _count_relaxed(own, literal >> 1)
        if not conflict:
            conflict = _visit_watchers(own, literal ^ 1)
    return conflict


@inline
def forget(own: Formula) -> None:
    """Age the clauses, drop those whose life has run out, and watch the rest. Only at level 0."""
    cells, clause, kept = own.cells, own.first, own.first
    for literal in range(2 * own.variables):
        cells[literal] = 0
    while clause < own.state[END]:
        length = (cells[clause + SIZE] + 5) & ~1
        if cells[clause + LIFE]:
            for offset in range(LIFE, LIFE + length):
                cells[kept + offset] = cells[clause + offset]
            cells[kept + LIFE] -= cells[kept + LIFE] != FOR_EVER
            watch(cells, kept)
            watch(cells, kept + 1)
            kept += length
        clause += length
    own.state[END], own.state[PROPAGATED], cells[own.relaxed + SIZE] = kept, 0, 0


# VSIDS: decide next the variable that was most involved in recent conflicts.


@inline
def sift_up(own: Formula, variable: int, place: int) -> None:
    """Put the variable in the max-heap of activities, at `place` or above."""
    while place and own.activity[own.heap[(place - 1) >> 1]] < own.activity[variable]:
        parent = own.heap[(place - 1) >> 1]
        own.heap[place], own.heap_place[parent] = parent, place
        place = (place - 1) >> 1
    own.heap[place], own.heap_place[variable] = variable, place


@inline
def pop_most_active(own: Formula) -> int:
    """Take the most active variable out of the heap, and return it."""
    heap, top, place = own.heap, own.heap[0], 0
    own.state[HEAP] -= 1
    end = own.state[HEAP]
    while 2 * place + 1 < end:
        child = 2 * place + 1
        child += own.activity[heap[child + 1]] > own.activity[heap[child]]
        heap[place], own.heap_place[heap[child]] = heap[child], place
        place = child
    sift_up(own, heap[end], place)
    own.heap_place[top] = NONE
    own.state[WORK] += 12
    return int(top)


@inline
def bump(own: Formula, variable: int) -> None:
    """Raise a variable's activity: more for a high degree, as deciding it forces more."""
    degree = own.offsets[variable + 1] - own.offsets[variable] if variable < own.order else 4
    own.activity[variable] += (own.state[BUMP] >> 6) * min(degree, 64)
    if own.heap_place[variable] != NONE:
        sift_up(own, variable, own.heap_place[variable])


@inline
def decay_activities(own: Formula) -> None:
    """Make later bumps larger, and scale all activities down before they overflow."""
    own.state[BUMP] += own.state[BUMP] >> 5
    if own.state[BUMP] >> 56:
        own.state[BUMP] >>= 24
        for variable in range(own.variables):
            own.activity[variable] >>= 24


# Certificates. Each learnt clause is a step, with the clauses from which it follows as its *hints*.
# The checker propagates along edges and counts the missed cliques itself, so those need no hints.


# The slots of `Trace.state`: the next clause's number, and how much of the trail the checker knows.
_NEXT, _UNITS = range(2)
_TOKENS_PER_UNIT = 8
# No two clauses lie closer than so many cells, so an address divided by this is unique.
_CELLS_PER_NUMBER = 4


@dataclass(eq=False)
class Trace(Workspace):
    """The workspace for writing learnt clauses into a certificate.

    `numbers` has each clause's number in the certificate, by its address. The other arrays serve
    the search for hints: the last clause for which a variable was `visited`, and for each depth a
    clause on the `path` and the `place` of its next literal.
    """

    is_on: int
    tokens: Tokens
    state: Words
    numbers: Words
    visited: Words
    path: Numbers
    place: Numbers

    @classmethod
    def begin(cls, own: Formula, addresses: Words, names: Words | None) -> Self:
        """A new trace, which is off without `names`. The cliques' clauses are at `addresses`."""
        variables = 0 if names is None else own.variables + 1
        trace = cls(
            names is not None,
            Tokens.allocate(np.arange(0) if names is None else names, 0),
            np.array([len(addresses), 0], np.int64),
            np.zeros(0, np.int64),
            np.zeros(variables, np.int64),
            *np.zeros((2, variables), np.int32),
        )
        if names is not None:
            trace = trace.enlarged(own)
            trace.numbers[addresses // _CELLS_PER_NUMBER] = np.arange(len(addresses))
        return trace

    def enlarged(self, own: Formula) -> Self:
        """A copy with room for as many clauses as the formula. Take the buffered text first."""
        numbers = np.zeros(own.room // _CELLS_PER_NUMBER + 1, np.int64)
        numbers[: len(self.numbers)] = self.numbers
        longest = len(numbers) + _TOKENS_PER_UNIT * (own.variables + 2)
        return replace(self, tokens=Tokens.allocate(self.tokens.names, longest), numbers=numbers)


@inline
def _begin_clause(trace: Trace) -> None:
    put(trace.tokens, marks.BEGIN)
    put(trace.tokens, marks.LEARN)


@inline
def _put_literal(own: Formula, trace: Trace, literal: int) -> None:
    """Write a literal in the certificate's code: 4 * vertex or 4 * clique + 2, plus 1 if false."""
    variable = literal >> 1
    if variable < own.order:
        put(trace.tokens, 4 * trace.tokens.names[variable] + (literal & 1))
    else:
        put(trace.tokens, 4 * (variable - own.order) + 2 + (literal & 1))


@inline
def _begin_hints(trace: Trace) -> None:
    put(trace.tokens, marks.CLOSE)
    put(trace.tokens, marks.BY)


@inline
def _put_hint(own: Formula, trace: Trace, reason: int) -> None:
    """Write the number of a `reason`, if it is a stored clause."""
    if reason >= own.first:
        put(trace.tokens, trace.numbers[reason // _CELLS_PER_NUMBER])


@inline
def _end_clause(trace: Trace) -> None:
    put(trace.tokens, marks.CLOSE)
    put(trace.tokens, marks.END)
    trace.state[_NEXT] += 1


@inline
def log_units(own: Formula, trace: Trace) -> None:
    """Log each literal that a clause has forced at level 0, so that no later hints repeat it."""
    for index in range(trace.state[_UNITS], own.state[ASSIGNED]):
        reason = own.reason[own.trail[index] >> 1]
        if reason >= own.first:
            _begin_clause(trace)
            _put_literal(own, trace, own.trail[index])
            _begin_hints(trace)
            _put_hint(own, trace, reason)
            _end_clause(trace)
    trace.state[_UNITS] = own.state[ASSIGNED]


@inline
def log_refutation(own: Formula, trace: Trace, conflict: int) -> None:
    """Log the empty clause, which follows from a `conflict` at level 0."""
    _begin_clause(trace)
    _begin_hints(trace)
    for index in range(trace.state[_UNITS], own.state[ASSIGNED]):
        _put_hint(own, trace, own.reason[own.trail[index] >> 1])
    _put_hint(own, trace, conflict)
    _end_clause(trace)


@inline
def log_learnt(own: Formula, trace: Trace, clause: int, conflict: int) -> None:
    """Log a learnt clause. Call this before the backjump.

    The hints come from a depth-first search from the `conflict`, which lists each reason after
    those that it needs.
    """
    cells, number, depth = own.cells, trace.state[_NEXT], 0
    trace.numbers[clause // _CELLS_PER_NUMBER] = number
    trace.state[_UNITS] += cells[clause + SIZE] == 1  # It will be the next on the trail.
    _begin_clause(trace)
    for place in range(clause + LITERALS, clause + LITERALS + cells[clause + SIZE]):
        _put_literal(own, trace, cells[place])
        trace.visited[cells[place] >> 1] = number
    _begin_hints(trace)
    trace.path[0], trace.place[0] = conflict, 0
    while depth >= 0:
        reason = trace.path[depth]
        if trace.place[depth] == cells[reason + SIZE]:
            _put_hint(own, trace, reason)
            depth -= 1
            continue
        variable = cells[reason + LITERALS + trace.place[depth]] >> 1
        trace.place[depth] += 1
        if own.reason[variable] < 0 and trace.visited[variable] != number:
            variable = ~own.reason[variable] >> 1
        if own.level[variable] and trace.visited[variable] != number:
            trace.visited[variable], depth = number, depth + 1
            trace.path[depth], trace.place[depth] = own.reason[variable], 0
    _end_clause(trace)


@inline
def log_forgetting(own: Formula, trace: Trace) -> None:
    """Log the clauses that `forget` is about to drop, and move the others' numbers as it will."""
    clause, kept, start = own.first, own.first, trace.tokens.count[0]
    put(trace.tokens, marks.BEGIN)
    put(trace.tokens, marks.FORGET)
    while clause < own.state[END]:
        length = (own.cells[clause + SIZE] + 5) & ~1
        number = trace.numbers[clause // _CELLS_PER_NUMBER]
        if own.cells[clause + LIFE]:
            trace.numbers[kept // _CELLS_PER_NUMBER], kept = number, kept + length
        else:
            put(trace.tokens, number)
        clause += length
    put(trace.tokens, marks.CLOSE)
    put(trace.tokens, marks.END)
    if kept == clause:
        trace.tokens.count[0] = start


# Conflict analysis, and the search loop.


# What `search_some` returns.
PAUSED, SATISFIED, REFUTED, OUT_OF_ROOM, TRACE_IS_FULL = range(5)


@inline
def _backjump(own: Formula, level: int) -> None:
    """Undo the assignments above `level`, and save their phases."""
    state, cells, relaxed = own.state, own.cells, own.relaxed
    if level < state[LEVEL]:
        for index in range(own.level_start[level], state[ASSIGNED]):
            literal = own.trail[index]
            own.is_true[literal], own.phase[literal >> 1] = False, literal & 1 == 0
            if own.heap_place[literal >> 1] == NONE:
                sift_up(own, literal >> 1, state[HEAP])
                state[HEAP] += 1
        state[LEVEL], state[ASSIGNED] = level, own.level_start[level]
        state[PROPAGATED] = state[ASSIGNED]
        while not own.is_true[cells[relaxed + LITERALS + cells[relaxed + SIZE] - 1] ^ 1]:
            cells[relaxed + SIZE] -= 1


@inline
def _reason_for(own: Formula, variable: int) -> int:
    """The address of the clause that forced a variable, or 0 for a decision."""
    reason = own.reason[variable]
    return edge_clause(own, own.reason_edge, ~reason, ~reason) if reason < 0 else int(reason)


@inline
def _analyse(own: Formula, clause: int) -> int:
    """Resolve a conflict until one literal of this level is left: the first UIP.

    The clause goes to `learnt`, with that literal first. Return its size.
    """
    cells, state = own.cells, own.state
    size, unresolved, index, pivot = 1, 0, state[ASSIGNED], NONE
    while True:
        cells[clause + LIFE] = max(cells[clause + LIFE], 1)
        state[WORK] += 2 * cells[clause + SIZE]
        for place in range(clause + LITERALS, clause + LITERALS + cells[clause + SIZE]):
            literal = cells[place]
            # Resolving with the edge that excluded a vertex makes many literals into one.
            if own.reason[literal >> 1] < 0 and own.level[literal >> 1] < state[LEVEL]:
                literal = ~own.reason[literal >> 1]
            variable = literal >> 1
            if variable != pivot and not own.seen[variable] and own.level[variable]:
                own.seen[variable] = True
                bump(own, variable)
                own.learnt[size] = literal
                size += own.level[variable] < state[LEVEL]
                unresolved += own.level[variable] == state[LEVEL]
        index -= 1
        while not own.seen[own.trail[index] >> 1]:
            index -= 1
        pivot, unresolved = own.trail[index] >> 1, unresolved - 1
        own.seen[pivot] = False
        if not unresolved:
            own.learnt[0] = own.trail[index] ^ 1
            return size
        clause = _reason_for(own, pivot)


@inline
def _is_implied(own: Formula, variable: int) -> bool:
    """Whether the other literals of the learnt clause make this one false."""
    clause, cells = _reason_for(own, variable), own.cells
    if not clause:
        return False
    for place in range(clause + LITERALS, clause + LITERALS + cells[clause + SIZE]):
        if not own.seen[cells[place] >> 1] and own.level[cells[place] >> 1]:
            return False
    return True


@inline
def _write_learnt(own: Formula, size: int) -> int:
    """Minimise and store the learnt clause, with its deepest other literal second.

    Return the level of that literal, which is the one to backjump to.
    """
    cells, state, clause = own.cells, own.state, own.state[END]
    kept, levels, deepest, start = 1, 0, 0, clause + LITERALS
    cells[start] = own.learnt[0]
    for index in range(1, size):
        literal = own.learnt[index]
        if not _is_implied(own, literal >> 1):
            level, cells[start + kept] = own.level[literal >> 1], literal
            if level > deepest:
                deepest, cells[start + kept], cells[start + 1] = level, cells[start + 1], literal
            levels += own.level_mark[level] != state[CONFLICTS]
            own.level_mark[level] = state[CONFLICTS]
            kept += 1
    for index in range(1, size):
        own.seen[own.learnt[index] >> 1] = False
    # A clause that spans few levels is likely to be of use again.
    cells[clause + LIFE], cells[clause + SIZE] = (FOR_EVER if levels < 3 else levels < 6), kept
    if kept > 1:
        watch(cells, clause)
        watch(cells, clause + 1)
        state[END] += (kept + 5) & ~1
    return deepest


@kernel
def search_some(own: Formula, trace: Trace, work: int) -> int:
    """Search on for about so much `work`. Return why it has stopped."""
    state, is_traced = own.state, trace.is_on
    state[WORK] = 0
    while state[WORK] < work:
        if state[END] + own.variables + 8 > own.room:
            return OUT_OF_ROOM
        if is_traced and is_full(trace.tokens):
            return TRACE_IS_FULL
        if not state[LEVEL] and state[CONFLICTS] >= state[FORGET_AT]:
            if is_traced:
                log_forgetting(own, trace)
            forget(own)
            state[FORGETTINGS] += 1
            state[FORGET_AT] = state[CONFLICTS] + tuning.FORGET_CONFLICTS
            state[FORGET_AT] += tuning.FORGET_INCREMENT * state[FORGETTINGS]
        conflict, clause, level = propagate(own), state[END], 0
        if is_traced and not state[LEVEL]:
            if conflict:
                log_refutation(own, trace, conflict)
            else:
                log_units(own, trace)
        if conflict:
            if not state[LEVEL]:
                return REFUTED
            state[CONFLICTS] += 1
            level = _write_learnt(own, _analyse(own, conflict))
            if is_traced:
                log_learnt(own, trace, clause, conflict)
            decay_activities(own)
        elif state[ASSIGNED] == own.variables:
            return SATISFIED
        elif state[CONFLICTS] >= state[RESTART_AT]:
            # Runs of 1, 2, 1, 4, 1, 2, 1, 8 ... units.
            state[RESTARTS] += 1
            run = state[RESTARTS] & -state[RESTARTS]
            state[RESTART_AT] = state[CONFLICTS] + tuning.RESTART_CONFLICTS * run
        else:
            variable = pop_most_active(own)
            if not own.is_true[2 * variable] and not own.is_true[2 * variable + 1]:
                own.level_start[state[LEVEL]] = state[ASSIGNED]
                state[LEVEL] += 1
                assign(own, 2 * variable + (own.phase[variable] == 0), 0)
            continue
        _backjump(own, level)
        if conflict:
            assign(own, own.cells[clause + LITERALS], clause)
    return PAUSED


# The subsolver, and the Python side of the kernel.

# The first increment of an activity. It is large, because activities are integers.
_FIRST_BUMP = 1 << 32


def learn_clauses(
    graph: Graph, partition: CliquePartition, bounds: Subproblem, monitor: Monitor
) -> Steps:
    """The subsolver: look for a set that meets the upper bound, or else lower that bound."""
    learner, posed = None, None
    for ticks in time_slices():
        # The partition of a huge graph shrinks all the time, and writing its clauses takes long.
        writing = tuning.ENCODING_TICKS_PER_VERTEX * graph.order
        if not learner or posed != (bounds.proved, partition.total):
            learner = Learner(graph, partition.label, bounds.proved, bounds.log)
            posed = bounds.proved, partition.total
            yield writing
        found = yield from detached(partial(learner.run, max(ticks, writing)))
        monitor.nodes += learner.new_conflicts()
        if found is not None:
            bounds.offer(found.nonzero()[0])
        elif learner.is_refuted:
            bounds.tighten(learner.target - 1)
            learner.note_refutation()
        yield learner.ticks


class Learner:
    """One CDCL search for an independent set of `target` vertices.

    `label` gives each vertex's clique. With a `log`, there must be at least `target` cliques.
    `ticks` is the effort of the last `run`.
    """

    def __init__(
        self, graph: Graph, label: Numbers, target: int, log: ProofLog | None = None
    ) -> None:
        self.target, self._log, self._label = target, log, label.astype(np.int64)
        self._own, addresses = _formula(graph, label, target)
        self._trace = Trace.begin(self._own, addresses, log.names if log else None)
        self._steps: list[Proof] = []
        self._outcome, self._conflicts, self.ticks = PAUSED, 0, 0

    def new_conflicts(self) -> int:
        """The number of conflicts since the last call."""
        before, self._conflicts = self._conflicts, int(self._own.state[CONFLICTS])
        return self._conflicts - before

    @property
    def is_refuted(self) -> bool:
        return self._outcome == REFUTED

    def run(self, work: int) -> Flags | None:
        """Search on for about so much `work`. Return the set, if it is found."""
        own, self.ticks = self._own, 0
        while not self.is_refuted:
            self._outcome = search_some(own, self._trace, work - self.ticks)
            self.ticks += int(own.state[WORK])
            if self._log and (text := self._trace.tokens.take_text()):
                self._steps.append(self._log.spool.keep(text))
            if self._outcome != TRACE_IS_FULL:
                break
        if self._outcome == OUT_OF_ROOM:
            cells = np.concatenate([own.cells, np.zeros_like(own.cells)])
            self._own = replace(own, cells=cells, room=len(cells))
            if self._log:
                self._trace = self._trace.enlarged(self._own)
        if self._outcome == SATISFIED:
            return own.is_true[: 2 * own.order : 2].copy()
        return None

    def note_refutation(self) -> None:
        """Give the refutation to the log, if there is one. Call this once `is_refuted`.

        `run` cannot do so, because it may be in another thread.
        """
        if (log := self._log) and self.target <= log.bound:
            first = line(partition=[log.named(clique) for clique in grouped(self._label)])
            log.note(self.target - 1, log.pinned(self.target - 1, [first, self._steps]))


def _formula(graph: Graph, label: Numbers, target: int) -> tuple[Formula, Words]:
    """Build the formula. Return it, and the addresses of the cliques' clauses."""
    sizes = np.bincount(label)
    sizes = sizes[sizes > 0]
    order, cliques = graph.order, len(sizes)
    variables, allowed = order + cliques + 1, cliques - target + 1
    reason_edge = 2 * variables + 2
    conflict_edge, relaxed = reason_edge + 6, reason_edge + 12
    first = relaxed + ((allowed + 7) & ~1)
    lengths = (sizes + 6) & ~1
    addresses, end = first + lengths.cumsum() - lengths, first + int(lengths.sum())
    cells = np.zeros(2 * end + (1 << 18), dtype=np.int32)
    cells[reason_edge + SIZE] = cells[conflict_edge + SIZE] = 2
    cells[addresses + LIFE], cells[addresses + SIZE] = FOR_EVER, sizes + 1
    places = (addresses + LITERALS - sizes.cumsum() + sizes).repeat(sizes) + np.arange(order)
    cells[places] = 2 * label.argsort(kind="stable")
    cells[addresses + LITERALS + sizes] = 2 * np.arange(order, order + cliques)

    is_true, phase, seen = np.zeros((3, 2 * variables), dtype=np.bool_)
    state = np.zeros(FORGET_AT + 1, dtype=np.int64)
    state[[END, HEAP, BUMP]] = end, variables, _FIRST_BUMP
    activity, level_mark = np.zeros((2, variables + 1), dtype=np.int64)
    heap, heap_place, trail, *others = np.zeros((7, variables + 1), dtype=np.int32)
    # Before any conflict, the vertices of high degree come first.
    activity[:order] = graph.degrees()
    heap[:] = (-activity).argsort(kind="stable")
    heap_place[heap] = np.arange(variables + 1)
    # The last relaxation variable belongs to no clique and is always true.
    is_true[2 * variables - 2], trail[0], state[ASSIGNED] = True, 2 * variables - 2, 1
    layout = variables, allowed, reason_edge, conflict_edge, relaxed, first, len(cells)
    arrays: tuple[Any, ...] = (
        cells,
        is_true,
        phase,
        seen,
        state,
        activity,
        level_mark,
        heap,
        heap_place,
        trail,
    )
    return Formula(*csr_fields(graph), *layout, *arrays, *others), addresses
