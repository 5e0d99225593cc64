"""The rules `partition`, `learn` and `forget`, which settle an independence goal by clauses.

An independent set above the bound must meet nearly every clique of a partition. Clauses that follow
by unit propagation, down to the empty one, show that no set does.

The literals 4v and 4v + 1 say that the set has the vertex v, and that it has not. 4i + 2 and 4i + 3
say that it misses clique i, and that it meets it. So the negation of a literal is `literal ^ 1`.
"""

from array import array
from collections.abc import Collection, Iterator, Sequence

from cliquebound.proofs.certificates.changing_graph import ChangingGraph
from cliquebound.proofs.certificates.goals import Goal
from cliquebound.proofs.certificates.records import (
    Step,
    distinct,
    lists,
    numbers,
    require,
    require_keys,
)

_HAS, _MISSES = 0, 2


class LearningGoal:
    """An independence goal from its `partition` to the empty clause."""

    def __init__(self, graph: ChangingGraph, bound: int, step: Step) -> None:
        require_keys(step, {"partition"})
        cliques = [distinct(clique, graph.weights) for clique in lists(step["partition"])]
        require(all(map(graph.is_clique, cliques)), "the partition has a part that is no clique")
        is_whole = len(set().union(*cliques)) == len(graph.weights)
        require(is_whole, "the partition leaves out a vertex")
        require(max(graph.weights.values()) <= 1, "clause learning takes no weight above 1")
        require(len(cliques) > bound, f"the partition needs more than {bound} cliques")
        self._graph, self.bound, self._parts = graph, bound, len(cliques)
        self._assumed = _Assumptions(graph, slack=len(cliques) - bound - 1)
        self._clauses: dict[int, Sequence[int]] = {}
        self._next, self._is_settled = 0, False
        for index, clique in enumerate(cliques):
            self._add([*(4 * v + _HAS for v in clique), 4 * index + _MISSES])

    @property
    def vertices(self) -> Collection[int]:
        return self._graph.weights

    def until_settled(self) -> Iterator[Goal]:
        while not self._is_settled:
            yield self
        self._forget(list(self._clauses))
        self._graph.budget.free(self._assumed.held)

    def held_by(self, step: Step, length: int) -> int:
        return 0

    def subgoals(self, step: Step) -> Iterator[Goal]:
        if "forget" in step:
            require_keys(step, {"forget"})
            self._forget(numbers(step["forget"]))
        else:
            require("learn" in step, "clause learning must go on until the empty clause")
            require_keys(step, {"learn", "by"})
            self._learn(numbers(step["learn"]), numbers(step.get("by", [])))
        return iter(())

    def _learn(self, clause: list[int], reasons: list[int]) -> None:
        """Check a clause against the clauses that are its `reasons`, and add it."""
        are_known = all(literal // 4 < self._parts for literal in clause if literal & _MISSES)
        require(are_known, "a literal names a clique that the partition lacks")
        require(max(clause, default=0) < 1 << 62, "a literal is too large")
        require(self._is_implied(clause, reasons), "the learnt clause leads to no conflict")
        self._assumed.back_to_facts()
        self._add(clause)
        if len(clause) == 1:
            self._assumed.add_fact(clause[0])
        self._is_settled = not clause

    def _is_implied(self, clause: list[int], reasons: list[int]) -> bool:
        """Whether negating the clause, and propagating the `reasons` in order, gives a conflict."""
        assumed = self._assumed
        if not all(assumed.assume(literal ^ 1) for literal in clause):
            return True
        for reason in filter(self._clauses.__contains__, reasons):
            possible = assumed.not_false(self._clauses[reason])
            if not possible:
                return True
            if len(possible) == 1:
                assumed.assume(possible[0])
        return False

    def _add(self, clause: list[int]) -> None:
        kept = array("q", clause) if max(clause, default=0) < 1 << 63 else clause
        self._graph.budget.use(_size(kept), "the clauses are larger")
        self._clauses[self._next] = kept
        self._next += 1

    def _forget(self, indices: list[int]) -> None:
        for index in filter(self._clauses.__contains__, indices):
            self._graph.budget.free(_size(self._clauses.pop(index)))


class _Assumptions:
    """The unit clauses, called facts, and what is assumed to check one clause.

    `held` is the memory that the facts take.
    """

    def __init__(self, graph: ChangingGraph, slack: int) -> None:
        self._graph, self.held = graph, 0
        self._negations: set[int] = set()
        self._since_facts: list[int] = []
        # How many more cliques may be missed.
        self._slack = self._slack_of_facts = slack

    def not_false(self, literals: Sequence[int]) -> list[int]:
        negations = self._negations
        left = [literal for literal in literals if literal not in negations]
        if self._slack:
            return left
        return [literal for literal in left if literal % 4 != _MISSES or literal ^ 1 in negations]

    def assume(self, literal: int) -> bool:
        """Make the literal true. On a conflict, change nothing and return False.

        The neighbours of a vertex give none: had one been assumed, the vertex would be false.
        """
        if literal ^ 1 in self._negations:
            return True
        if literal in self._negations or (literal % 4 == _MISSES and not self._slack):
            return False
        new = {literal ^ 1}
        if literal % 4 == _MISSES:
            self._slack -= 1
        elif literal % 4 == _HAS and literal // 4 in self._graph.weights:
            new |= {4 * u + _HAS for u in self._graph.neighbours(literal // 4)} - self._negations
        self._negations |= new
        self._since_facts += new
        return True

    def back_to_facts(self) -> None:
        self._negations.difference_update(self._since_facts)
        self._since_facts, self._slack = [], self._slack_of_facts

    def add_fact(self, literal: int) -> None:
        self.assume(literal)
        if self._since_facts:
            size = _size(self._since_facts)
            self._graph.budget.use(size, "the clauses are larger")
            self.held += size
        self._since_facts, self._slack_of_facts = [], self._slack


def _size(literals: Sequence[int]) -> int:
    """The memory that these literals count as."""
    if isinstance(literals, array):
        return 3 + len(literals) // 8
    return len(literals) * (1 + max(literals).bit_length() // 128)
