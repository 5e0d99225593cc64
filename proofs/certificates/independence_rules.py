"""The rules for an independence goal (H, b): no independent set of H weighs more than b.

A step turns the goal itself into its last subgoal, so a long run of reductions holds no memory.
"""

from collections.abc import Collection, Iterable, Iterator

from cliquebound.proofs.certificates.changing_graph import ChangingGraph
from cliquebound.proofs.certificates.dual_rule import excluded_by
from cliquebound.proofs.certificates.goals import Goal, bound_on_size
from cliquebound.proofs.certificates.learning_rules import LearningGoal
from cliquebound.proofs.certificates.records import (
    InvalidCertificate,
    Step,
    amounts_in,
    distinct,
    lists_of_numbers,
    number,
    numbers,
    require,
    require_keys,
)

_NONE: Iterator[Goal] = iter(())


class IndependenceGoal:
    """The goal that no independent set of `graph` weighs more than `bound`."""

    def __init__(self, graph: ChangingGraph, bound: int) -> None:
        self.graph, self.bound, self.is_settled = graph, bound, False

    @property
    def vertices(self) -> Collection[int]:
        return self.graph.weights

    def until_settled(self) -> Iterator[Goal]:
        """Yield this goal once for each step that it takes, and once more if it becomes empty."""
        while self.graph.weights and not self.is_settled:
            yield self
        if not self.is_settled:
            yield self
        if not self.graph.is_in_a_branch:
            self.graph.close()

    def held_by(self, step: Step, length: int) -> int:
        is_listing = "complement" in step or "partition" in step
        return 16 + is_listing * (4 * len(self.vertices) + length // 4)

    def subgoals(self, step: Step) -> Iterator[Goal]:
        if "pay" in step:
            self._pay(step)
        elif "fold" in step:
            self._fold(step)
        elif "drop" in step:
            self._drop(step)
        elif "unit" in step:
            self.bound = bound_on_size(step, self.graph.weights.values(), self.bound)
            self.graph.forget_weights()
        elif "take" in step:
            return self._take(step)
        elif "part" in step:
            return self._part(step)
        elif "scale" in step:
            self._delete(excluded_by(step, self.graph, self.bound))
            self.is_settled = "excluded" not in step
        elif "partition" in step:
            self.is_settled = True
            return LearningGoal(self.graph, self.bound, step).until_settled()
        else:
            raise InvalidCertificate("this is no step for a goal about independent sets")
        return _NONE

    def _pay(self, step: Step) -> None:
        """Subtract each amount from the bound, and from the weights of its clique's vertices."""
        require_keys(step, {"pay", "amounts"})
        cliques = lists_of_numbers(step["pay"])
        for clique, amount in zip(cliques, amounts_in(step, "amounts", cliques), strict=True):
            self.bound -= amount
            for v in self.graph.clique_left_of(clique):
                self.graph.lighten(v, amount)

    def _fold(self, step: Step) -> None:
        """Fold away v and its neighbour u, given a clique through v, and lower the bound."""
        require_keys(step, {"fold"})
        graph, listed = self.graph, distinct(step["fold"], self.vertices)
        require(len(listed) >= 2, "a fold needs two vertices")
        v, u, *clique = listed
        require(u in graph.neighbours(v), "the first two vertices of a fold are not adjacent")
        require(graph.is_clique([v, *clique]), "a fold without its second vertex is no clique")
        self.bound -= max(map(graph.weights.__getitem__, listed))
        beside = graph.neighbours(u)
        kept, remaining = [k for k in clique if k not in beside], beside.difference(listed)
        self._delete(set(listed).difference(kept))
        for k in kept:
            graph.join(k, remaining)

    def _drop(self, step: Step) -> None:
        """Delete a vertex v that its witnesses show to be unconfined.

        If every heaviest set has v, it has all of `confined`. The last u then gives another.
        """
        require_keys(step, {"drop"})
        graph, listed = self.graph, self._present(step["drop"])
        require(len(listed) >= 2, "a drop needs two vertices")
        v, *witnesses = listed
        confined, covered = {v}, graph.neighbours(v) | {v}
        for place, u in enumerate(witnesses, start=1):
            # `confined` is independent, so a vertex with a neighbour in it lies outside it.
            inside = graph.neighbours(u) & confined
            require(len(inside) == 1, "a witness must have one neighbour among the confined")
            is_heavy = graph.weights[u] >= graph.weights[inside.pop()]
            require(is_heavy, "a witness is lighter than the vertex that it would replace")
            ways_out = graph.neighbours(u) - covered
            is_last = place == len(witnesses)
            require(len(ways_out) == (0 if is_last else 1), "a witness has the wrong ways out")
            for way in ways_out:
                confined.add(way)
                covered.add(way)
                covered |= graph.neighbours(way)
        graph.delete(v)

    def _take(self, step: Step) -> Iterator[Goal]:
        """Branch: first take the vertex, then delete it together with its mirrors."""
        require_keys(step, {"take", "mirrors"})
        graph, [v] = self.graph, self._present([step["take"]])
        mirrors = set(self._present(step.get("mirrors", [])))
        require(v not in mirrors, "a vertex is no mirror of itself")
        for mirror in mirrors:
            apart = graph.neighbours(v) - graph.neighbours(mirror)
            require(graph.is_clique(apart), "the neighbours that a mirror lacks are no clique")
            is_light = all(graph.weights[u] <= graph.weights[v] for u in apart)
            require(is_light, "a neighbour that a mirror lacks is heavier than the vertex")
        return self._branch([v, *graph.neighbours(v)], self.bound - graph.weights[v], {v, *mirrors})

    def _part(self, step: Step) -> Iterator[Goal]:
        """Split off some vertices with a bound of their own, which this goal's bound loses."""
        require_keys(step, {"part", "bound"})
        graph, bound = self.graph, number(step.get("bound"))
        part = set(distinct(step["part"], self.vertices))
        require(bound <= self.bound, f"the part's bound is more than {self.bound}")
        self.bound -= bound
        if graph.is_in_a_branch and 2 * len(part) > len(self.vertices):
            # A copy would be held beside the trail, at each level of a search.
            return self._branch(graph.weights.keys() - part, bound, part)
        first = IndependenceGoal(graph.induced(part), bound)
        self._delete(part)
        return first.until_settled()

    def _branch(self, without: Iterable[int], bound: int, then: set[int]) -> Iterator[Goal]:
        """Yield the goal `without` some vertices. Afterwards restore them, and delete `then`."""
        self.graph.budget.use(len(then), "the steps nest more deeply")
        self.graph.begin_branch()
        self._delete(without)
        yield from IndependenceGoal(self.graph, bound).until_settled()
        self.graph.undo_branch()
        self.graph.budget.free(len(then))
        self._delete(then)

    def _delete(self, vertices: Iterable[int]) -> None:
        for v in vertices:
            self.graph.delete(v)

    def _present(self, value: object) -> list[int]:
        """Read a list of vertices, which may repeat, and require that none is deleted."""
        listed = numbers(value)
        are_present = all(map(self.graph.weights.__contains__, listed))
        require(are_present, "each vertex must be one of the step's subgraph")
        return listed
