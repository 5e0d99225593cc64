"""The branch and bound loop that the colouring-based algorithms share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from cliquebound.reference.basics.adjacency import Adjacency, Colouring
from cliquebound.reference.basics.colourings import first_fit
from cliquebound.reference.framework.events import (
    Backtrack,
    Branch,
    Call,
    Coloured,
    Conflict,
    Cut,
    Improved,
    Leaf,
    Steps,
)


@dataclass
class Search:
    """The clique under construction, and the incumbent."""

    graph: Adjacency
    clique: list[int] = field(default_factory=list)
    best: Sequence[int] = ()

    @property
    def threshold(self) -> int:
        """T: vertices of colour at most this cannot beat the incumbent by themselves."""
        return len(self.best) - len(self.clique)

    def offer(self, clique: Sequence[int]) -> Steps:
        if len(clique) > len(self.best):
            self.best = tuple(clique)
            yield Improved(self.best)

    def leaf(self) -> Steps:
        yield Leaf(tuple(self.clique))
        yield self.offer(self.clique)


class Numbering(NamedTuple):
    """A node's candidates in branching order, last first, and the classes behind the numbers.

    `found` is a clique among the candidates, met on the way. A clique is harmless if it is no
    larger than `found` or the threshold. No other clique among a vertex and those before it is
    larger than its number. So 0 marks vertices that need no branch, but only at the front.
    Candidates that lie in harmless cliques alone may be left out, if one is listed. The loop
    empties `numbers`. `conflicts` are the reasons, if any, for numbers below the colours.
    """

    numbers: dict[int, int]
    classes: Colouring
    found: Sequence[int] = ()
    conflicts: Sequence[Conflict] = ()


Numberer = Callable[[Search, list[int]], Numbering]


def in_class_order(classes: Colouring) -> Numbering:
    """Class after class, each vertex numbered by its colour."""
    numbers = {v: colour for colour, members in enumerate(classes, start=1) for v in members}
    return Numbering(numbers, classes)


def above_threshold(search: Search, candidates: list[int], classes: Colouring) -> Numbering:
    """Only the high classes are in class order. All other candidates come first, as they were."""
    high = {v: k for v, k in in_class_order(classes).numbers.items() if k > search.threshold}
    return Numbering({v: 0 for v in candidates if v not in high} | high, classes)


def by_first_fit(search: Search, candidates: list[int]) -> Numbering:
    return in_class_order(first_fit(search.graph, candidates))


def branch_and_bound(
    search: Search, candidates: list[int], number: Numberer, root: Numbering | None = None
) -> Steps:
    """Extend the clique from `candidates`. Algorithms differ in how they `number` a node."""
    if not candidates:
        yield search.leaf()
        return
    yield Call(tuple(search.clique), tuple(candidates))
    numbers, classes, found, conflicts = root or number(search, candidates)
    yield Coloured(classes, max(numbers.values()) or len(classes), conflicts)
    if found:
        yield search.offer([*search.clique, *found])
    level = len(search.clique)
    while numbers:
        v, bound = numbers.popitem()
        if level + bound <= len(search.best):
            yield Cut(level, bound, len(search.best))
            return
        yield Branch(v, level, bound, len(search.best))
        search.clique.append(v)
        yield branch_and_bound(search, [u for u in numbers if u in search.graph[v]], number)
        search.clique.pop()
        yield Backtrack(v)
    yield Cut(level, 0, len(search.best))


def from_root(graph: Adjacency, root: Numbering, number: Numberer) -> Steps:
    """Search from a root that was numbered in a way of its own."""
    return branch_and_bound(Search(graph), list(root.numbers), number, root)


def in_static_order(order: Sequence[int], number: Numberer) -> Numberer:
    """Make `number` see its candidates in `order`, instead of in their parent's class order."""
    position = {v: i for i, v in enumerate(order)}
    return lambda search, vertices: number(search, sorted(vertices, key=position.__getitem__))
