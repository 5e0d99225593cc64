"""The rules for a clique goal (S, b): no clique inside the vertex set S weighs more than b."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass
from itertools import chain
from typing import Self

from cliquebound.proofs.certificates.goals import Goal, bound_on_size
from cliquebound.proofs.certificates.limits import MemoryBudget
from cliquebound.proofs.certificates.records import (
    InvalidCertificate,
    Step,
    all_of,
    amounts_in,
    distinct,
    lists,
    lists_of_numbers,
    numbers,
    require,
    require_keys,
)

# The cache of neighbour sets is emptied when it has more entries than this. The limit halves with
# every second complement step.
_MOST_NEIGHBOURS_KEPT = 1 << 23


class FixedGraph:
    """The weighted graph that clique goals share. `depth` counts the complements that led to it."""

    def __init__(
        self,
        weights: Sequence[int],
        neighbours: Callable[[int], Iterable[int]],
        budget: MemoryBudget,
        depth: int = 0,
    ) -> None:
        self.weights, self.budget, self.depth = weights, budget, depth
        self.neighbours = _Neighbours(neighbours, _MOST_NEIGHBOURS_KEPT >> depth // 2)
        self._ones: list[int] = []

    def weight(self, vertices: Iterable[int]) -> int:
        return sum(map(self.weights.__getitem__, vertices))

    def unweighted(self) -> Self:
        """The graph with all weights 1. The copies share one list of them, as steps may nest."""
        self._ones = self._ones or [1] * len(self.weights)
        other = copy(self)
        other.weights = self._ones
        return other


class _Neighbours(dict[int, frozenset[int]]):
    """A bounded cache of neighbour sets, since sets for all take far more memory than the graph."""

    def __init__(self, source: Callable[[int], Iterable[int]], most: int) -> None:
        self._source, self._most, self._kept = source, most, 0

    def __missing__(self, vertex: int) -> frozenset[int]:
        if self._kept > self._most:
            self.clear()
            self._kept = 0
        self[vertex] = frozenset(self._source(vertex))
        self._kept += len(self[vertex]) + 4
        return self[vertex]


@dataclass(slots=True)
class CliqueGoal:
    """The goal that no clique among `vertices` weighs more than `bound`. It owns that set."""

    graph: FixedGraph
    vertices: set[int]
    bound: int

    def held_by(self, step: Step, length: int) -> int:
        return len(self.vertices) + 16 + ("blocks" in step) * length // 4

    def subgoals(self, step: Step) -> Iterator[Goal]:
        if "peel" in step:
            return self._peel(step)
        if "orbit" in step:
            return self._orbit(step)
        if "unit" in step:
            size = bound_on_size(step, (self.graph.weights[v] for v in self.vertices), self.bound)
            return iter([CliqueGoal(self.graph.unweighted(), self.vertices, size)])
        branch = distinct(step.get("branch", []), self.vertices)
        settle = self._by_blocks if "blocks" in step or "bounds" in step else self._by_classes
        return chain(settle(self.vertices.difference(branch), step), self._branches(branch))

    def _branches(self, branch: list[int]) -> Iterator["CliqueGoal"]:
        """Yield the goal for the cliques through each vertex, and remove the vertex here."""
        graph, vertices = self.graph, self.vertices
        for v in branch:
            vertices.remove(v)
            yield CliqueGoal(graph, vertices & graph.neighbours[v], self.bound - graph.weights[v])

    def _peel(self, step: Step) -> Iterator[Goal]:
        """Remove vertices that, even with their neighbours, are too light to exceed the bound."""
        require_keys(step, {"peel"})
        for goal in self._branches(distinct(step["peel"], self.vertices)):
            is_light = self.graph.weight(goal.vertices) <= goal.bound
            require(is_light, "a peeled vertex has too many neighbours")
        return iter([self])

    def _by_blocks(self, rest: set[int], step: Step) -> list[Goal]:
        """Split the unbranched vertices into blocks whose bounds add up to at most the goal's."""
        require_keys(step, {"branch", "blocks", "bounds"})
        blocks = [set(distinct(block, rest)) for block in lists(step.get("blocks", []))]
        bounds = numbers(step.get("bounds", []))
        require(len(blocks) == len(bounds), "each block needs one bound")
        require(sum(bounds) <= self.bound, f"the blocks' bounds add up to more than {self.bound}")
        _require_covered(self.graph.weight(rest.difference(*blocks)), self.bound - sum(bounds))
        return [CliqueGoal(self.graph, *pair) for pair in zip(blocks, bounds, strict=True)]

    def _by_classes(self, rest: set[int], step: Step) -> list[Goal]:
        """Bound the unbranched vertices by weighted colour classes, and by conflicts with them."""
        require_keys(step, {"branch", "classes", "shares", "absorbed", "amounts"})
        classes = list(map(set, lists_of_numbers(step.get("classes", []))))
        groups = lists(step.get("absorbed", []))
        has_vertices = all(lists_of_numbers(list(chain.from_iterable(groups))))
        require(has_vertices, "a conflict must begin with its vertex")
        class_weights = amounts_in(step, "shares", classes)
        amounts = amounts_in(step, "amounts", groups)
        require(
            sum(class_weights) <= self.bound, f"the colour classes exceed the bound {self.bound}"
        )
        absorbed = [{conflict[0] for conflict in conflicts} for conflicts in groups]
        neighbours, weights = self.graph.neighbours, self.graph.weights
        residual = {v: weights[v] for v in rest}
        for members, weight in zip(classes + absorbed, class_weights + amounts, strict=True):
            require(members <= rest, "a class or a group has a vertex that is not left to pay for")
            for v in members:
                residual[v] -= weight
                if not neighbours[v].isdisjoint(members):
                    raise InvalidCertificate("a colour class or an absorbed group holds an edge")
        uncovered = sum([left for left in residual.values() if left > 0])
        _require_covered(uncovered, self.bound - sum(class_weights))
        unspent = class_weights.copy()
        for conflicts, amount in zip(groups, amounts, strict=True):
            for blamed in {index for _, *indices in conflicts for index in indices}:
                require(blamed < len(classes), "a conflict names a class that the step lacks")
                unspent[blamed] -= amount
            for v, *indices in conflicts:
                is_conflict = self._is_conflict(v, [classes[index] for index in indices])
                require(is_conflict, "an absorbed vertex leads to no conflict")
        require(min(unspent, default=0) >= 0, "a class is blamed for more than its weight")
        return []

    def _is_conflict(self, vertex: int, classes: list[set[int]]) -> bool:
        """Whether propagating in this order shows that no clique with `vertex` meets them all."""
        neighbours = self.graph.neighbours
        forced, neighbourhoods = [vertex], [neighbours[vertex]]
        for members in classes:
            possible = members.intersection(*neighbourhoods)
            if len(possible) > 1 or not members.isdisjoint(forced):
                return False
            if not possible:
                return True
            forced.append(possible.pop())
            neighbourhoods.append(neighbours[forced[-1]])
        return False

    def _orbit(self, step: Step) -> Iterator[Goal]:
        """Branch on one vertex of an orbit of automorphisms, and remove the whole orbit."""
        require_keys(step, {"orbit", "vertices", "generators"})
        orbit = distinct(step["orbit"], self.vertices)
        require(bool(orbit), "the orbit is empty")
        listed = all_of(step.get("vertices", []), self.vertices)
        place, reached = {v: index for index, v in enumerate(orbit)}, {orbit[0]}
        for images in lists(step.get("generators", [])):
            image = dict(zip(listed, all_of(images, self.vertices), strict=True))
            self._require_automorphism(image)
            reached.update(image[v] for v in orbit if place.get(image[v], 0) > place[v])
        require(len(reached) == len(orbit), "a vertex of the orbit is the image of no earlier one")
        first = next(self._branches(orbit))
        self.vertices.difference_update(orbit)
        return iter([first, self])

    def _require_automorphism(self, image: dict[int, int]) -> None:
        """Require that the map keeps weights and edges. Only vertices that move need a test."""
        neighbours, weights = self.graph.neighbours, self.graph.weights
        for v, moved in image.items():
            if moved != v:
                require(weights[moved] == weights[v], "a generator does not keep the weights")
                images = map(image.__getitem__, self.vertices & neighbours[v])
                require(neighbours[moved].issuperset(images), "a generator does not keep adjacency")


def _require_covered(residual: int, slack: int) -> None:
    require(residual <= slack, "the step does not pay for each vertex that it does not branch on")
