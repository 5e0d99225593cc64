"""Deciding whether k colours suffice, with CaDiCaL: a variable for each vertex and colour.

A clique is coloured in advance. The other colours are interchangeable, so they are put in the order
of their first use.
"""

import math
from collections.abc import Iterator
from itertools import chain

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.cadical import Cadical, proper_colouring_clauses
from cliquebound.optimized.chromatic.greedy import Colours


class Decision:
    """Once it is `is_settled`, it has a `colouring`, or else there is none."""

    def __init__(self, graph: Graph, colours: int, clique: list[int]) -> None:
        self._graph, self.colours, self._clique = graph, colours, clique
        is_allowed = np.ones((graph.order, colours), np.bool_)
        for colour, vertex in enumerate(clique):
            is_allowed[graph.neighbours(vertex), colour] = False
            is_allowed[vertex] = np.arange(colours) == colour
        self._variable = is_allowed.cumsum().reshape(is_allowed.shape) * is_allowed
        self._solver = Cadical(graph)
        self._unwritten = chain(proper_colouring_clauses(graph, self._variable), self._first_uses())
        self.is_settled = False
        self.colouring: Colours | None = None

    def run(self, ticks: int, seconds_left: float = math.inf) -> int:
        """Write some clauses, or search for about so many ticks. Return the ticks spent."""
        solver, clauses = self._solver, next(self._unwritten, None)
        spent = solver.search(ticks, seconds_left) if clauses is None else solver.add(clauses)
        self.is_settled = solver.verdict is not None
        if solver.verdict:
            self.colouring = solver.colours(self._variable).tolist()
        return spent

    def _first_uses(self) -> Iterator[list[list[int]]]:
        """A vertex has the colour c + 1 only if an earlier one has c."""
        order, unused = self._connected_order(), int(self._variable.max()) + 1
        for colour in range(len(self._clique), self.colours - 1):
            clauses, earlier = [], list[int]()
            for this, following in self._variable[order, colour : colour + 2].tolist():
                clauses += [[-following, *earlier], [-unused, this, *earlier]]
                earlier, unused = [unused], unused + 1
            yield clauses

    def _connected_order(self) -> list[int]:
        """Each next vertex has the most neighbours before it, so that the order prunes early."""
        graph, order = self._graph, list[int]()
        score = graph.degrees() / (graph.order + 1)
        for index in range(min(graph.order, len(self._clique) + tuning.MOST_ORDERED)):
            order.append(self._clique[index] if index < len(self._clique) else int(score.argmax()))
            score[graph.neighbours(order[-1])] += 1
            score[order[-1]] = -np.inf
        return order[len(self._clique) :]
