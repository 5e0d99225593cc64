"""Deciding whether k colours suffice, by backtracking in DSATUR order (Brélaz).

The next vertex is always one whose neighbours have the most colours. This search stands in for the
SAT solver where that cannot be loaded, so that the chromatic number is still found.
"""

from collections.abc import Iterator

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.greedy import UNCOLOURED, Colours


class Backtracking:
    """A resumable search for a colouring with so many `colours`. The `clique` is coloured first.

    Once it `is_settled`, `colouring` is such a colouring, or None if there is none.
    """

    def __init__(self, graph: Graph, colours: int, clique: list[int]) -> None:
        self._graph, self.colours = graph, colours
        self._colour_of = np.full(graph.order, UNCOLOURED)
        self._neighbours_with = np.zeros((graph.order, colours), np.int32)
        self._priority = graph.degrees() / (graph.order + 1)
        self._clique = clique
        # For each vertex on the path, its remaining colours.
        self._path: list[Iterator[bool]] = [self._colouring_next(0)]
        self.is_settled = False
        self.colouring: Colours | None = None

    def run(self, ticks: int, _seconds_left: float = 0) -> int:
        """Search for about so many ticks, and for at least one step. Return the ticks spent."""
        spent = 0
        while not self.is_settled and spent <= ticks:
            spent += tuning.TICKS_PER_CALL // 8 + self._neighbours_with.size // 4
            if not next(self._path[-1], False):
                self._path.pop()
                self.is_settled = not self._path
            elif len(self._path) == self._graph.order:
                self.colouring, self.is_settled = self._colour_of.tolist(), True
            else:
                self._path.append(self._colouring_next(len(self._path)))
        return spent

    def _colouring_next(self, depth: int) -> Iterator[bool]:
        """Give the next vertex each possible colour, and yield after each.

        Unused colours are all alike, so only one of them is tried.
        """
        if depth < len(self._clique):
            vertex = self._clique[depth]
        else:
            saturation = np.count_nonzero(self._neighbours_with, axis=1) + self._priority
            vertex = int(np.where(self._colour_of == UNCOLOURED, saturation, -1).argmax())
        neighbours, used = self._graph.neighbours(vertex), int(self._colour_of.max()) + 1
        for colour in np.flatnonzero(self._neighbours_with[vertex, : used + 1] == 0).tolist():
            self._colour_of[vertex] = colour
            self._neighbours_with[neighbours, colour] += 1
            yield True
            self._neighbours_with[neighbours, colour] -= 1
        self._colour_of[vertex] = UNCOLOURED
