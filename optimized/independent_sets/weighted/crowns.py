"""The Nemhauser-Trotter reduction: solve the LP relaxation as a minimum cut, by push and relabel.

Each vertex has a left node, which supplies its weight, and a right node, which takes as much. Any
amount flows from a left node to its neighbours' right nodes. A bipartite component would make two
equal networks, so it gets only one, whose cut then decides all its vertices.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.independent_sets.components import sides_of
from cliquebound.optimized.independent_sets.rows import Flags, Numbers, Rows, Words, rows_of

_HEAD, _QUEUED = range(2)
_FAR = 1 << 30


@dataclass(eq=False)
class Network(Rows):
    """Node v is the left one of vertex v, and node order + v the right one.

    `excess` is negative where a right node can take more, and `label` is at most the distance to
    such a node. `flow[arc]` enters the vertex in whose row the arc is; `mirror` reverses an arc.
    """

    excess: Words
    label: Numbers
    flow: Words
    mirror: Words
    queue: Numbers
    cursor: Words

    def enqueue(self, nodes: Words) -> None:
        self.queue[: len(nodes)] = nodes
        self.cursor[:] = 0, len(nodes)


class Cut(NamedTuple):
    """The `needless` vertices are 0 in an optimum of the relaxation. Some heaviest set has none."""

    needless: Flags
    has_left: Flags
    network: Network

    def flows(self) -> tuple[Words, Words]:
        """The edges that carry something, each from its left end to its right, and the amounts."""
        (arcs,) = self.network.flow.nonzero()
        rights = self.network.offsets.searchsorted(arcs, side="right") - 1
        return np.c_[self.network.targets[arcs], rights], self.network.flow[arcs]

    def crown_flows(self) -> tuple[Words, Words]:
        """Those that pay for the needless vertices. The other end of each is in the crown."""
        edges, amounts = self.flows()
        is_used = self.needless[edges[:, 0]] | (self.needless & ~self.has_left)[edges[:, 1]]
        return edges[is_used], amounts[is_used]


def minimum_cut(graph: Graph, weights: Words) -> Cut:
    order, arcs, side = graph.order, len(graph.targets), sides_of(graph)
    has_left, has_right = side != 1, side != 0
    excess = np.concatenate([weights * has_left, -weights * has_right])
    label, queue = np.empty((2, 2 * order), np.int32)
    flow, mirror = np.zeros((2, arcs), np.int64)
    own = Network(*rows_of(graph), excess, label, flow, mirror, queue, np.zeros(2, np.int64))
    ends, done = graph.offsets.copy(), 0
    while done < order:
        checkpoint()
        done = _mirror_some(own, ends, done)
    while True:
        (takers,) = (excess < 0).nonzero()
        label[:], label[takers] = _FAR, 0
        own.enqueue(takers)
        while _label_some(own):
            checkpoint()
        is_near = label < _FAR
        (active,) = (is_near & (excess > 0)).nonzero()
        if not len(active):
            is_cut: Flags = (is_near[:order] | ~has_left) & (~is_near[order:] | ~has_right)
            return Cut(is_cut, has_left, own)
        own.enqueue(active)
        # Labels go stale, so they are renewed after about as much work as that takes.
        for work in range(2 * (order + arcs) + 64, 0, -tuning.WORK_PER_SLICE):
            checkpoint()
            _push_some(own, min(work, tuning.WORK_PER_SLICE))


@kernel
def _mirror_some(own: Network, ends: Words, vertex: int) -> int:
    first = own.offsets[vertex]
    while vertex < own.order and own.offsets[vertex] - first < tuning.WORK_PER_SLICE:
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
            own.mirror[arc] = ends[own.targets[arc]]
            ends[own.targets[arc]] += 1
        vertex += 1
    return vertex


@kernel
def _label_some(own: Network) -> int:
    """Search backwards, breadth first, from the queue. Return whether there is more to do."""
    order = own.order
    head, tail, work = own.cursor[_HEAD], own.cursor[_QUEUED], 0
    while head < tail and work < tuning.WORK_PER_SLICE:
        node = own.queue[head]
        across = order if node < order else 0
        vertex = node + across - order
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
            other = own.targets[arc] + across
            if own.label[other] == _FAR and (node >= order or own.flow[own.mirror[arc]] > 0):
                own.label[other], own.queue[tail] = own.label[node] + 1, other
                tail += 1
        work += own.offsets[vertex + 1] - own.offsets[vertex] + 1
        head += 1
    own.cursor[_HEAD], own.cursor[_QUEUED] = head, tail
    return int(head < tail)


@inline
def _receive(own: Network, node: int, amount: int) -> None:
    """The queue is a ring of the nodes that have an excess."""
    before = own.excess[node]
    own.excess[node] = before + amount
    if before <= 0 and before + amount > 0:
        slot, size = own.cursor[_HEAD] + own.cursor[_QUEUED], 2 * own.order
        own.queue[slot if slot < size else slot - size] = node
        own.cursor[_QUEUED] += 1


@kernel
def _push_some(own: Network, work: int) -> None:
    order = own.order
    while own.cursor[_QUEUED] and work > 0:
        head = own.cursor[_HEAD]
        node = own.queue[head]
        own.cursor[_HEAD] = head + 1 if head + 1 < 2 * order else 0
        own.cursor[_QUEUED] -= 1
        vertex = node if node < order else node - order
        first, last = own.offsets[vertex], own.offsets[vertex + 1]
        work -= last - first + 1
        excess, own.excess[node] = own.excess[node], 0
        nearest, best = _FAR, first
        if node < order:
            for arc in range(first, last):
                other = own.targets[arc] + order
                amount = min(excess, -own.excess[other])
                if amount > 0:
                    own.flow[own.mirror[arc]] += amount
                    own.excess[other] += amount
                    excess -= amount
                if own.label[other] < nearest:
                    nearest, best = own.label[other], arc
            if excess and nearest < _FAR:
                own.flow[own.mirror[best]] += excess
                _receive(own, own.targets[best] + order, excess)
                excess = 0
        else:
            for arc in range(first, last):
                if own.flow[arc]:
                    nearest = min(nearest, own.label[own.targets[arc]])
            for arc in range(first, last):
                amount = min(excess, own.flow[arc])
                if amount and own.label[own.targets[arc]] == nearest and nearest < _FAR:
                    own.flow[arc] -= amount
                    _receive(own, own.targets[arc], amount)
                    excess -= amount
        own.label[node] = min(nearest + 1, _FAR)
        if nearest < _FAR:
            _receive(own, node, excess)
        else:
            own.excess[node] = excess
