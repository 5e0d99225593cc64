"""An upper bound without weights: a partition of the vertices into few cliques.

An independent set has at most one vertex of each clique. The first partition is greedy. A random
walk then improves it: a clique takes a vertex from another, which takes one from a third, as along
an augmenting path, until some clique is left empty.
"""

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.randomness import below, seeded
from cliquebound.optimized.independent_sets.arrays import NONE, CsrGraph, Numbers, Words, csr_fields
from cliquebound.optimized.independent_sets.components import Part
from cliquebound.optimized.proof_log.transcript import LazyProof, payments

if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog
    from cliquebound.optimized.proof_log.spool import Proof

# The slots of `Cliques.state`. Slot 0 is the random generator's.
_COUNT, _STAMP, _WORK = range(1, 4)


@dataclass(eq=False)
class Cliques(CsrGraph):
    """The kernels' workspace. Vertex v is in the clique `label[v]`, and each has its `size`."""

    by_degree: Words
    label: Numbers
    size: Numbers
    candidates: Numbers
    members: Numbers
    mark: Words
    state: Words


class CliquePartition:
    """A partition into cliques, in which `label` names each vertex's clique.

    Vertices with equal `labels` start in one clique. The vertices that are still alone are grouped
    greedily.
    """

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
        self._own = Cliques(*csr_fields(graph), by_degree, *lists, mark, state)
        self._own.state[_COUNT], done = np.count_nonzero(size), 0
        while (done := _partition_some(self._own, done)) < 2 * order:
            checkpoint()

    @property
    def total(self) -> int:
        """The number of cliques."""
        return int(self._own.state[_COUNT])

    def within(self, component: Numbers) -> int:
        """How many of the cliques lie in a component."""
        if len(component) == len(self.label):
            return self.total
        labels = np.sort(self.label[component])
        return 1 + int(np.count_nonzero(labels[1:] != labels[:-1]))

    def inherited_by(self, component: Numbers) -> Numbers:
        """The labels from which the partitions of a component's branches start."""
        return self.label[component]

    def proof(self, component: Part, log: "ProofLog") -> "Proof":
        """The proof of the bound `within` a component, which has that `log`."""
        return LazyProof(partial(_pay_steps, self.label[component.names], log))

    def note(self, log: "ProofLog") -> None:
        """Prove the `total` in the log of the whole graph, if that improves its bound."""
        if self.total < log.bound:
            log.note(self.total, LazyProof(partial(_pay_steps, self.label.copy(), log)))

    def improve(self, work: int, enough: int) -> None:
        """Look for fewer cliques for about so much `work`, or until only `enough` are left."""
        _improve(self._own, work, enough)


def _pay_steps(labels: Numbers, log: "ProofLog") -> "Proof":
    """A certificate's `pay` steps for the cliques of equal `labels`."""
    sizes = np.bincount(labels)
    return payments(log, labels.argsort(kind="stable"), sizes[sizes > 0])


@inline
def _keep_adjacent(own: Cliques, vertex: int, listed: int) -> int:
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
    """Move a vertex to the clique `label`."""
    own.size[own.label[vertex]] -= 1
    own.state[_COUNT] -= own.size[own.label[vertex]] == 0
    own.label[vertex] = label
    own.size[label] += 1


@inline
def _best_connected(own: Cliques, listed: int) -> int:
    """The candidate with the most neighbours among the others, and then with the fewest in all."""
    best, best_score = NONE, -(1 << 62)
    for index in range(min(listed, tuning.MOST_SCANNED_NEIGHBOURS)):
        vertex, shared = own.candidates[index], 0
        start, end = own.offsets[vertex], own.offsets[vertex + 1]
        for arc in range(start, min(end, start + tuning.MOST_SCANNED_NEIGHBOURS)):
            shared += own.mark[own.targets[arc]] == own.state[_STAMP]
        own.state[_WORK] += min(end - start, tuning.MOST_SCANNED_NEIGHBOURS)
        if (shared << 32) - (end - start) > best_score:
            best, best_score = vertex, (shared << 32) - (end - start)
    return best


@kernel
def _partition_some(own: Cliques, step: int) -> int:
    """Go on with two greedy passes from `step`, for one slice of work. Return the next step.

    The first pass makes no pairs, which would break up larger cliques.
    """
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
            listed = _keep_adjacent(own, other, listed)
            if other != vertex and (listed or own.size[label] > 1 or not is_first_pass):
                _move(own, other, label)
            other = _best_connected(own, listed)
    return step


@inline
def _pull_vertex(own: Cliques, vertex: int) -> int:
    """Move into the clique of `vertex` a vertex of another clique, preferably a small one.

    Return the vertex at which the walk goes on, or NONE.
    """
    label, listed, mates = own.label[vertex], 0, 0
    for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
        other = own.targets[arc]
        own.candidates[listed], own.members[mates] = other, other
        listed += own.label[other] != label
        mates += own.label[other] == label
    own.state[_WORK] += listed + mates + 4
    while mates and listed:
        mates -= 1
        listed = _keep_adjacent(own, own.members[mates], listed)
    moved, least = NONE, 1 << 62
    for index in range(listed):
        size = own.size[own.label[own.candidates[index]]]
        key = size * 64 + below(own.state, 160) if size > 1 else 0
        if key < least:
            moved, least = own.candidates[index], key
    if moved == NONE:
        return NONE
    source = own.label[moved]
    _move(own, moved, label)
    if own.size[source] <= own.size[label] or below(own.state, 2):
        for arc in range(own.offsets[moved], own.offsets[moved + 1]):
            if own.label[own.targets[arc]] == source:
                return int(own.targets[arc])
    return vertex


@kernel
def _improve(own: Cliques, work: int, enough: int) -> None:
    """Walk from random vertices, until the `work` is spent or only `enough` cliques are left."""
    own.state[_WORK] = 0
    while own.state[_WORK] < work and own.state[_COUNT] > enough:
        vertex = below(own.state, own.order)
        for _ in range(tuning.LONGEST_EJECTION_CHAIN):
            vertex = _pull_vertex(own, vertex)
            if vertex == NONE:
                break
