"""The weighted graph of an independence goal, which steps change in place and branches restore."""

from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple, Self

from cliquebound.proofs.certificates.limits import MemoryBudget
from cliquebound.proofs.certificates.records import require

# A vertex counts against the memory budget as much as this many neighbours.
_VERTEX = 4


class _Branch(NamedTuple):
    """The record to undo a branch: the memory `held` and `weights` before it, and changed edges."""

    held: int
    weights: dict[int, int]
    deleted: list[tuple[int, set[int]]]
    joined: list[tuple[int, set[int]]]


class ChangingGraph:
    """A graph on the keys of `weights`. `depth` counts the complement steps that led to it.

    A vertex's neighbours are taken from `source` when they are first needed, because sets for all
    would take far more memory than the graph. Until then, it has gained none.
    """

    def __init__(
        self,
        weights: dict[int, int],
        source: Callable[[int], Iterable[int]],
        budget: MemoryBudget,
        depth: int = 0,
    ) -> None:
        self.weights, self._source, self.budget, self.depth = weights, source, budget, depth
        self._neighbours: dict[int, set[int]] = {}
        self._trail: list[_Branch] = []
        self._held = 0

    @classmethod
    def of_rows(
        cls, weights: dict[int, int], rows: Iterable[set[int]], budget: MemoryBudget, depth: int
    ) -> Self:
        """Make a graph from `rows`, the neighbours of each vertex in the order of `weights`."""
        graph = cls(weights, lambda _: (), budget, depth)
        for v, row in zip(weights, rows, strict=True):
            graph._hold(_VERTEX + len(row), "the parts and complements are larger")
            graph._neighbours[v] = row
        return graph

    @property
    def is_in_a_branch(self) -> bool:
        return bool(self._trail)

    def neighbours(self, vertex: int) -> set[int]:
        """The vertex's neighbours: no copy, but the set that changes with the graph."""
        found = self._neighbours.get(vertex)
        if found is None:
            found = set(filter(self.weights.__contains__, self._source(vertex)))
            self._neighbours[vertex] = found
        return found

    def is_clique(self, vertices: Collection[int]) -> bool:
        """Whether the vertices are distinct and pairwise adjacent."""
        others = set(vertices)
        if len(others) < len(vertices):
            return False
        while len(others) > 1:
            if not self.neighbours(others.pop()) >= others:
                return False
        return True

    def clique_left_of(self, listed: list[int]) -> list[int]:
        """Return the listed vertices that are not deleted, and require that they are a clique."""
        left = [v for v in listed if v in self.weights]
        require(self.is_clique(left), "expected a clique of different vertices")
        return left

    def induced(self, vertices: set[int]) -> Self:
        weights = {v: self.weights[v] for v in vertices}
        rows = (self.neighbours(v) & vertices for v in weights)
        return self.of_rows(weights, rows, self.budget, self.depth)

    def delete(self, vertex: int) -> None:
        neighbours, made, gone = self.neighbours(vertex), self._neighbours, {vertex}
        for u in neighbours:
            if u in made:
                made[u] -= gone  # Unlike `remove`, this lets the set shrink.
        weight = self.weights.pop(vertex)
        del made[vertex]
        if self._trail:
            self._trail[-1].weights.setdefault(vertex, weight)
            self._trail[-1].deleted.append((vertex, neighbours))
        else:
            self._release(2 * len(neighbours))

    def lighten(self, vertex: int, amount: int) -> None:
        """Subtract from a vertex's weight, and delete the vertex if none is left."""
        if self.weights[vertex] <= amount:
            self.delete(vertex)
        else:
            self._reweigh(vertex, self.weights[vertex] - amount)

    def forget_weights(self) -> None:
        """Give every vertex the weight 1."""
        for vertex, weight in self.weights.items():
            if weight != 1:
                self._reweigh(vertex, 1)

    def _reweigh(self, vertex: int, weight: int) -> None:
        if self._trail and vertex not in self._trail[-1].weights:
            self._hold(1, "the branches change more weights")
            self._trail[-1].weights[vertex] = self.weights[vertex]
        self.weights[vertex] = weight

    def join(self, vertex: int, others: set[int]) -> None:
        """Add the missing edges between the vertex and the `others`."""
        if new := others - self.neighbours(vertex):
            size = 3 * len(new) + _VERTEX if self._trail else 2 * len(new)
            self._hold(size, "the folds add more edges")
            self.neighbours(vertex).update(new)
            for u in new:
                self.neighbours(u).add(vertex)
            if self._trail:
                self._trail[-1].joined.append((vertex, new))

    def begin_branch(self) -> None:
        self._trail.append(_Branch(self._held, {}, [], []))

    def undo_branch(self) -> None:
        branch, made = self._trail.pop(), self._neighbours
        self.weights.update(branch.weights)
        for v, neighbours in reversed(branch.deleted):
            made[v] = neighbours
            for u in neighbours:
                if u in made:
                    made[u].add(v)
        for v, new in branch.joined:
            made[v] -= new
            for u in new:
                made[u] -= {v}
        self._release(self._held - branch.held)

    def close(self) -> None:
        """Give the graph's memory back to the budget, once the graph is no longer needed."""
        self._release(self._held)

    def _hold(self, amount: int, excess: str) -> None:
        self.budget.use(amount, excess)
        self._held += amount

    def _release(self, amount: int) -> None:
        self.budget.free(amount)
        self._held -= amount
