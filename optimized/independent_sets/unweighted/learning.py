"""Deciding by clause learning whether an independent set meets nearly all cliques of a partition.

Where the partition is nearly as small as the independence number, almost every choice forces
others, and this settles graphs that are far too large to branch on.
"""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.matrices import grouped
from cliquebound.optimized.independent_sets.rows import Flags, Numbers, Words, rows_of
from cliquebound.optimized.independent_sets.unweighted import clauses, conflict_analysis
from cliquebound.optimized.independent_sets.unweighted.clauses import LIFE, LITERALS, SIZE, Formula
from cliquebound.optimized.independent_sets.unweighted.clique_partition import CliquePartition
from cliquebound.optimized.independent_sets.unweighted.learning_steps import Trace
from cliquebound.optimized.proof_log.log import ProofLog, line
from cliquebound.optimized.proof_log.spool import Proof
from cliquebound.optimized.search.steps import Steps, detached, time_slices
from cliquebound.optimized.search.subproblem import Subproblem

_FIRST_BUMP = 1 << 32


def learn_clauses(
    graph: Graph, partition: CliquePartition, bounds: Subproblem, monitor: Monitor
) -> Steps:
    """Look for a set that meets the upper bound, and lower that bound when there is none."""
    learner, posed = None, None
    for ticks in time_slices():
        # The partition of a huge graph shrinks all the time, and writing its clauses takes long.
        writing = tuning.WRITING_TICKS_PER_VERTEX * graph.order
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
    """Looks for an independent set of `target` vertices. `label` gives each vertex's clique.

    With a `log`, there must be at least `target` cliques. `ticks` are those of the last `run`.
    """

    def __init__(
        self, graph: Graph, label: Numbers, target: int, log: ProofLog | None = None
    ) -> None:
        self.target, self._log, self._label = target, log, label.astype(np.int64)
        self._own, addresses = _formula(graph, label, target)
        self._trace = Trace.begin(self._own, addresses, log.names if log else None)
        self._steps: list[Proof] = []
        self._outcome, self._conflicts, self.ticks = conflict_analysis.PAUSED, 0, 0

    def new_conflicts(self) -> int:
        """How many there were since the last call."""
        before, self._conflicts = self._conflicts, int(self._own.state[clauses.CONFLICTS])
        return self._conflicts - before

    @property
    def is_refuted(self) -> bool:
        return self._outcome == conflict_analysis.REFUTED

    def run(self, work: int) -> Flags | None:
        """Go on for so much `work`. Return the set, if it is found."""
        own, self.ticks = self._own, 0
        while not self.is_refuted:
            self._outcome = conflict_analysis.search_some(own, self._trace, work - self.ticks)
            self.ticks += int(own.state[clauses.WORK])
            if self._log and (text := self._trace.tokens.take_text()):
                self._steps.append(self._log.spool.keep(text))
            if self._outcome != conflict_analysis.TRACE_IS_FULL:
                break
        if self._outcome == conflict_analysis.OUT_OF_ROOM:
            cells = np.concatenate([own.cells, np.zeros_like(own.cells)])
            self._own = replace(own, cells=cells, room=len(cells))
            if self._log:
                self._trace = self._trace.enlarged(self._own)
        if self._outcome == conflict_analysis.SATISFIED:
            return own.is_true[: 2 * own.order : 2].copy()
        return None

    def note_refutation(self) -> None:
        """Once it `is_refuted`, tell the log, if there is one. `run` may be in another thread."""
        if (log := self._log) and self.target <= log.bound:
            first = line(partition=[log.named(clique) for clique in grouped(self._label)])
            log.note(self.target - 1, log.pinned(self.target - 1, [first, self._steps]))


def _formula(graph: Graph, label: Numbers, target: int) -> tuple[Formula, Words]:
    """Return also the addresses of the cliques' clauses."""
    sizes = np.bincount(label)
    sizes = sizes[sizes > 0]
    order, cliques = graph.order, len(sizes)
    variables, allowed = order + cliques + 1, cliques - target + 1
    edge = 2 * variables + 2
    broken, relaxed = edge + 6, edge + 12
    first = relaxed + ((allowed + 7) & ~1)
    lengths = (sizes + 6) & ~1
    addresses, end = first + lengths.cumsum() - lengths, first + int(lengths.sum())
    cells = np.zeros(2 * end + (1 << 18), dtype=np.int32)
    cells[edge + SIZE] = cells[broken + SIZE] = 2
    cells[addresses + LIFE], cells[addresses + SIZE] = clauses.FOR_EVER, sizes + 1
    places = (addresses + LITERALS - sizes.cumsum() + sizes).repeat(sizes) + np.arange(order)
    cells[places] = 2 * label.argsort(kind="stable")
    cells[addresses + LITERALS + sizes] = 2 * np.arange(order, order + cliques)

    is_true, phase, seen = np.zeros((3, 2 * variables), dtype=np.bool_)
    state = np.zeros(clauses.FORGET_AT + 1, dtype=np.int64)
    state[[clauses.END, clauses.HEAP, clauses.BUMP]] = end, variables, _FIRST_BUMP
    activity, level_mark = np.zeros((2, variables + 1), dtype=np.int64)
    heap, heap_place, trail, *others = np.zeros((7, variables + 1), dtype=np.int32)
    # Before any conflict, the vertices of high degree come first.
    activity[:order] = graph.degrees()
    heap[:] = (-activity).argsort(kind="stable")
    heap_place[heap] = np.arange(variables + 1)
    # The last relaxation variable belongs to no clique and is always true.
    is_true[2 * variables - 2], trail[0], state[clauses.ASSIGNED] = True, 2 * variables - 2, 1
    layout = variables, allowed, edge, broken, relaxed, first, len(cells)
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
    return Formula(*rows_of(graph), *layout, *arrays, *others), addresses
