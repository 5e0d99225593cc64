"""A partition into few cliques. An independent set has at most one vertex of each."""

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.randomness import below, seeded
from cliquebound.optimized.independent_sets.components import Part
from cliquebound.optimized.independent_sets.rows import NONE, Numbers, Rows, Words, rows_of
from cliquebound.optimized.proof_log.transcript import Later, payments

if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog
    from cliquebound.optimized.proof_log.spool import Proof

# The slots of `Cliques.state`, after the random one.
_COUNT, _STAMP, _WORK = range(1, 4)


@dataclass(eq=False)
class Cliques(Rows):
    """Vertex v is in the clique `label[v]`, which has `size[label[v]]` vertices."""

    by_degree: Words
    label: Numbers
    size: Numbers
    candidates: Numbers
    members: Numbers
    mark: Words
    state: Words


class CliquePartition:
    """It starts from the cliques of equal `labels`, or else from single vertices."""

    def __init__(self, graph: Graph, seed: int = 0, labels: Numbers | None = None) -> None:
        order, by_degree = graph.order, graph.degrees().argsort(kind="stable")
        self.label = np.arange(order, dtype=np.int32)
        size, candidates, members = np.ones((3, order), dtype=np.int32)
        if labels is not None:
            # Each clique takes the name of one of its vertices.
            member = np.empty(labels.max(initial=0) + 1, dtype=np.int32)
            member[labels] = self.label
            self.label = member[labels]
            size[:] = np.bincount(self.label, minlength=order)
        lists = self.label, size, candidates, members
        mark, state = np.zeros(order, np.int64), seeded(seed, _WORK + 1)
        self._own = Cliques(*rows_of(graph), by_degree, *lists, mark, state)
        self._own.state[_COUNT], done = np.count_nonzero(size), 0
        while (done := _partition_some(self._own, done)) < 2 * order:
            checkpoint()

    @property
    def total(self) -> int:
        return int(self._own.state[_COUNT])

    def within(self, component: Numbers) -> int:
        """How many of the cliques lie in a component."""
        if len(component) == len(self.label):
            return self.total
        labels = np.sort(self.label[component])
        return 1 + int(np.count_nonzero(labels[1:] != labels[:-1]))

    def inherited_by(self, component: Numbers) -> Numbers:
        return self.label[component]

    def proof(self, component: Part, log: "ProofLog") -> "Proof":
        return Later(partial(_paid, self.label[component.names], log))

    def note(self, log: "ProofLog") -> None:
        """Let the log of the whole graph prove the `total`."""
        if self.total < log.bound:
            log.note(self.total, Later(partial(_paid, self.label.copy(), log)))

    def improve(self, work: int, enough: int) -> None:
        """Move vertices between the cliques, which never become more, until they are `enough`."""
        _improve(self._own, work, enough)


def _paid(labels: Numbers, log: "ProofLog") -> "Proof":
    sizes = np.bincount(labels)
    return payments(log, labels.argsort(kind="stable"), sizes[sizes > 0])


@inline
def _narrow(own: Cliques, vertex: int, listed: int) -> int:
    """Keep the candidates that are adjacent to the vertex, and leave just those marked."""
    own.state[_STAMP] += 2
    stamp, kept = own.state[_STAMP], 0
    for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
        own.mark[own.targets[arc]] = stamp - 1
    for index in range(listed):
        other = own.candidates[index]
        if own.mark[other] == stamp - 1:
            own.candidates[kept], own.mark[other] = other, stamp
            kept += 1
    own.state[_WORK] += own.offsets[vertex + 1] - own.offsets[vertex] + listed
    return kept


@inline
def _move(own: Cliques, vertex: int, label: int) -> None:
    own.size[own.label[vertex]] -= 1
    own.state[_COUNT] -= own.size[own.label[vertex]] == 0
    own.label[vertex] = label
    own.size[label] += 1


@inline
def _best_connected(own: Cliques, listed: int) -> int:
    """The candidate with the most neighbours among the others, and then with the fewest in all."""
    best, best_score = NONE, -(1 << 62)
    for index in range(min(listed, tuning.MOST_READ)):
        vertex, shared = own.candidates[index], 0
        start, end = own.offsets[vertex], own.offsets[vertex + 1]
        for arc in range(start, min(end, start + tuning.MOST_READ)):
            shared += own.mark[own.targets[arc]] == own.state[_STAMP]
        own.state[_WORK] += min(end - start, tuning.MOST_READ)
        if (shared << 32) - (end - start) > best_score:
            best, best_score = vertex, (shared << 32) - (end - start)
    return best


@kernel
def _partition_some(own: Cliques, step: int) -> int:
    """Two greedy passes. The first makes no pairs, which would break up larger cliques."""
    own.state[_WORK] = 0
    while step < 2 * own.order and own.state[_WORK] < tuning.WORK_PER_SLICE:
        is_first_pass = step < own.order
        vertex = own.by_degree[step if is_first_pass else step - own.order]
        label, listed = own.label[vertex], 0
        step += 1
        if own.size[label] > 1:
            continue
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
            own.candidates[listed] = own.targets[arc]
            listed += own.size[own.label[own.targets[arc]]] == 1
        other = vertex
        while listed:
            listed = _narrow(own, other, listed)
            if other != vertex and (listed or own.size[label] > 1 or not is_first_pass):
                _move(own, other, label)
            other = _best_connected(own, listed)
    return step


@inline
def _steal(own: Cliques, vertex: int) -> int:
    """Let the clique of `vertex` take a vertex from another. Return where to go on, if anywhere."""
    label, listed, mates = own.label[vertex], 0, 0
    for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
        other = own.targets[arc]
        own.candidates[listed], own.members[mates] = other, other
        listed += own.label[other] != label
        mates += own.label[other] == label
    own.state[_WORK] += listed + mates + 4
    while mates and listed:
        mates -= 1
        listed = _narrow(own, own.members[mates], listed)
    stolen, least = NONE, 1 << 62
    for index in range(listed):
        size = own.size[own.label[own.candidates[index]]]
        key = size * 64 + below(own.state, 160) if size > 1 else 0
        if key < least:
            stolen, least = own.candidates[index], key
    if stolen == NONE:
        return NONE
    victim = own.label[stolen]
    _move(own, stolen, label)
    if own.size[victim] <= own.size[label] or below(own.state, 2):
        for arc in range(own.offsets[stolen], own.offsets[stolen + 1]):
            if own.label[own.targets[arc]] == victim:
                return int(own.targets[arc])
    return vertex


@kernel
def _improve(own: Cliques, work: int, enough: int) -> None:
    """A robbed clique robs the next, as along an augmenting path, until one is left empty."""
    own.state[_WORK] = 0
    while own.state[_WORK] < work and own.state[_COUNT] > enough:
        vertex = below(own.state, own.order)
        for _ in range(tuning.LONGEST_WALK):
            vertex = _steal(own, vertex)
            if vertex == NONE:
                break
