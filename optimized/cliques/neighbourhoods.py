"""Searching a large sparse graph as many small dense ones.

A clique lies among the later neighbours of its first vertex in the degeneracy order, and those are
few (Eppstein, Löffler and Strash; Rossi et al.). A *place* is a position in that order. This module
solves the subproblems and joins their proofs. The `sparse` modules in `unweighted` and `weighted`
choose which ones need solving.
"""

from collections.abc import Callable, Iterator

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.limits import require_dense_order
from cliquebound.optimized.cliques.cores import Numbers, Peeled, peel
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.matrices import Indices, Matrix
from cliquebound.optimized.proof_log.log import ProofLog, line
from cliquebound.optimized.proof_log.spool import Proof
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.steps import Steps, named_steps
from cliquebound.optimized.search.subproblem import Subproblem


class Neighbourhoods:
    """A sparse graph in degeneracy order, whose subgraphs can be handed to the driver.

    `proofs` maps the place of each neighbourhood that was searched to its proof. `marks` is scratch
    space for kernels, which leave it all 0.
    """

    def __init__(self, graph: Graph, bounds: Subproblem, context: Context) -> None:
        self.bounds, self.context = bounds, context
        self.peeled = peel(graph, context.monitor.check)
        self.marks = np.zeros(graph.order, np.int32)
        self.proofs: dict[int, Proof] = {}
        self._core_log = bounds.log and bounds.log.part(np.arange(0))

    def solve_core(self, first: int, others: int) -> Steps:
        """Solve the vertices from place `first` on as one matrix.

        `others` is an upper bound on all the cliques that do not lie among them.
        """
        members = self.peeled.order[first:].astype(np.int64)
        core = self.bounds.case(members, self.bounds.upper, others)
        yield self.context.search(self._matrix(members), core)
        self._core_log = core.log

    def solve_at(self, place: int, upper: int, others: int) -> Steps:
        """Search the cliques whose first vertex is at `place`.

        `upper` is an upper bound on those cliques, and `others` on all the rest.
        """
        peeled, taken = self.peeled, [int(self.peeled.order[place])]
        members = peeled.later[peeled.start[place] : peeled.start[place + 1]].astype(np.int64)
        self.bounds.offer(taken)
        own = self.bounds.case(members, upper, others, taken)
        search = self.context.search(self._matrix(members), own)
        yield from named_steps("sparse", search, self.context.monitor)
        if own.log:
            self.proofs[place] = own.log.proof

    def log_proof(self, places: Indices, proof_at: Callable[[int], Proof]) -> None:
        """Log the proof for the whole graph, if a certificate is being written.

        `places` lists in increasing order the neighbourhoods that need a proof, which `proof_at`
        gives. All others are too small or too light to hold a better clique.
        """
        if self.bounds.log and self._core_log:
            steps = self._steps(self.bounds.log, self._core_log, places, proof_at)
            self.bounds.log.note(self.bounds.lower, steps)

    def _steps(
        self, log: ProofLog, core: ProofLog, places: Indices, proof_at: Callable[[int], Proof]
    ) -> Iterator[Proof]:
        """Yield the proof: peel the first vertices, and branch on the others outside the core."""
        order = self.peeled.order
        last = len(order) - len(core.names)
        stops = np.append(places[places < last], last)
        yield line(peel=log.names[order[: stops[0]]].tolist())
        if stops[0] == len(order):
            return
        branch = log.names[order[stops[0] : last]].tolist()
        yield line(branch=branch, blocks=[core.names.tolist()], bounds=[self.bounds.lower])
        yield core.proof
        # A branch without candidates has no step.
        steps_before = np.append(0, (np.diff(self.peeled.start) > 0).cumsum())
        plain_steps = steps_before[stops[1:]] - steps_before[stops[:-1] + 1]
        for place, count in zip(stops.tolist(), plain_steps.tolist(), strict=False):
            yield proof_at(place)
            yield b"{}\n" * count

    def _matrix(self, members: Indices) -> Matrix:
        require_dense_order(len(members), "the neighbourhood of a vertex in the densest core")
        adjacent = np.zeros((len(members), len(members)), dtype=np.bool_)
        _fill(self.peeled, self.marks, members, len(members), adjacent)
        return adjacent


@inline
def sort_last_peeled_first(
    peeled: Peeled, vertices: Numbers | Indices, first: int, last: int
) -> None:
    """Sort ``vertices[first:last]`` by decreasing place.

    Insertion sort is enough, because colouring or copying the subgraph afterwards costs as much.
    """
    for unsorted in range(first + 1, last):
        vertex, slot = vertices[unsorted], unsorted
        while slot > first and peeled.position[vertices[slot - 1]] < peeled.position[vertex]:
            vertices[slot] = vertices[slot - 1]
            slot -= 1
        vertices[slot] = vertex


@kernel
def _fill(peeled: Peeled, row_of: Numbers, members: Indices, count: int, adjacent: Matrix) -> None:
    """Write the subgraph on `members` into the zeroed matrix `adjacent`."""
    for row in range(count):
        row_of[members[row]] = row + 1
    for row in range(count):
        place = peeled.position[members[row]]
        for arc in range(peeled.start[place], peeled.start[place + 1]):
            column = row_of[peeled.later[arc]] - 1
            if column >= 0:
                adjacent[row * count + column] = adjacent[column * count + row] = True
    for row in range(count):
        row_of[members[row]] = 0
