"""The Nemhauser-Trotter reduction with weights, by a minimum cut.

Some heaviest independent set avoids the vertices that are 0 in an optimum of the LP relaxation.
That LP is a minimum cut, which push and relabel finds.

Each vertex has a left node, which supplies its weight, and a right node, which takes as much. Any
amount can flow from a left node to its neighbours' right nodes. A bipartite component would make
two equal networks, so it gets only one, whose cut then decides all its vertices.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.independent_sets.arrays import (
    CsrGraph,
    Flags,
    Numbers,
    Words,
    csr_fields,
)
from cliquebound.optimized.independent_sets.components import sides_of

_HEAD, _QUEUED = range(2)
_FAR = 1 << 30


@dataclass(eq=False)
class Network(CsrGraph):
    """The flow network. Node v is the left node of vertex v, and node order + v the right one.

    `excess` is negative where a right node can take more, and `label` is at most the distance to
    such a node. `flow[arc]` enters the vertex in whose row the arc is, and `reverse[arc]` is the
    opposite arc.
    """

    excess: Words
    label: Numbers
    flow: Words
    reverse: Words
    queue: Numbers
    cursor: Words

    def enqueue(self, nodes: Words) -> None:
        """Replace the contents of the queue by the `nodes`."""
        self.queue[: len(nodes)] = nodes
        self.cursor[:] = 0, len(nodes)


class MinimumCut(NamedTuple):
    """A solved network. `zeros` flags the vertices that are 0 in an optimum of the LP."""

    zeros: Flags
    has_left: Flags
    network: Network

    def flows(self) -> tuple[Words, Words]:
        """The edges that carry flow, each from its left end to its right, and the amounts."""
        (arcs,) = self.network.flow.nonzero()
        rights = self.network.offsets.searchsorted(arcs, side="right") - 1
        return np.c_[self.network.targets[arcs], rights], self.network.flow[arcs]

    def crown_flows(self) -> tuple[Words, Words]:
        """The `flows` that cover the weight of the `zeros`. Each has its other end in the crown."""
        edges, amounts = self.flows()
        is_used = self.zeros[edges[:, 0]] | (self.zeros & ~self.has_left)[edges[:, 1]]
        return edges[is_used], amounts[is_used]


def minimum_cut(graph: Graph, weights: Words) -> MinimumCut:
    """Solve the LP relaxation, which has a constraint for each edge."""
    order, arcs, side = graph.order, len(graph.targets), sides_of(graph)
    has_left, has_right = side != 1, side != 0
    excess = np.concatenate([weights * has_left, -weights * has_right])
    label, queue = np.empty((2, 2 * order), np.int32)
    flow, reverse = np.zeros((2, arcs), np.int64)
    own = Network(*csr_fields(graph), excess, label, flow, reverse, queue, np.zeros(2, np.int64))
    ends, done = graph.offsets.copy(), 0
    while done < order:
        checkpoint()
        done = _reverse_some(own, ends, done)
    while True:
        (sinks,) = (excess < 0).nonzero()
        label[:], label[sinks] = _FAR, 0
        own.enqueue(sinks)
        while _label_some(own):
            checkpoint()
        is_near = label < _FAR
        (active,) = (is_near & (excess > 0)).nonzero()
        if not len(active):
            is_cut: Flags = (is_near[:order] | ~has_left) & (~is_near[order:] | ~has_right)
            return MinimumCut(is_cut, has_left, own)
        own.enqueue(active)
        # Labels go stale, so they are renewed after about as much work as that takes.
        for work in range(2 * (order + arcs) + 64, 0, -tuning.WORK_PER_SLICE):
            checkpoint()
            _push_some(own, min(work, tuning.WORK_PER_SLICE))


@kernel
def _reverse_some(own: Network, ends: Words, vertex: int) -> int:
    """Fill `reverse` from the row of `vertex` on, for one slice of work. Return the next vertex."""
    first = own.offsets[vertex]
    while vertex < own.order and own.offsets[vertex] - first < tuning.WORK_PER_SLICE:
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
            own.reverse[arc] = ends[own.targets[arc]]
            ends[own.targets[arc]] += 1
        vertex += 1
    return vertex


@kernel
def _label_some(own: Network) -> int:
    """Label nodes backwards from the queue, breadth first. Return whether more are left."""
    order = own.order
    head, tail, work = own.cursor[_HEAD], own.cursor[_QUEUED], 0
    while head < tail and work < tuning.WORK_PER_SLICE:
        node = own.queue[head]
        across = order if node < order else 0
        vertex = node + across - order
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
            other = own.targets[arc] + across
            if own.label[other] == _FAR and (node >= order or own.flow[own.reverse[arc]] > 0):
                own.label[other], own.queue[tail] = own.label[node] + 1, other
                tail += 1
        work += own.offsets[vertex + 1] - own.offsets[vertex] + 1
        head += 1
    own.cursor[_HEAD], own.cursor[_QUEUED] = head, tail
    return int(head < tail)


@inline
def _receive(own: Network, node: int, amount: int) -> None:
    """Add to a node's excess. The queue is a ring buffer of the nodes that have an excess."""
    before = own.excess[node]
    own.excess[node] = before + amount
    if before <= 0 and before + amount > 0:
        slot, size = own.cursor[_HEAD] + own.cursor[_QUEUED], 2 * own.order
        own.queue[slot if slot < size else slot - size] = node
        own.cursor[_QUEUED] += 1


@kernel
def _push_some(own: Network, work: int) -> None:
    """Push the excess of queued nodes on and relabel them, for about so much `work`."""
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
                    own.flow[own.reverse[arc]] += amount
                    own.excess[other] += amount
                    excess -= amount
                if own.label[other] < nearest:
                    nearest, best = own.label[other], arc
            if excess and nearest < _FAR:
                own.flow[own.reverse[best]] += excess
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
