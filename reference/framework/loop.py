"""The branch-and-bound loop that the colouring-based algorithms share.

At each node an algorithm *numbers* the candidates: it orders them, and gives each an upper bound on
the cliques among it and those before it, usually its colour. The loop branches from the last
candidate backwards, until the bound cannot beat the incumbent.

A Coq theorem is about the text of this file. After an edit, see `proofs/formal/programs.py`.
"""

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
    """The state of a search: the clique under construction, and the incumbent.

    Args:
        graph: Each vertex with the set of its neighbours.
        clique: The vertices that the branches above the current node have taken.
        best: The incumbent, which is the largest clique found so far.

    Example:
        >>> Search({}, clique=[0], best=(1, 2, 3)).threshold
        2
    """

    graph: Adjacency
    clique: list[int] = field(default_factory=list)
    best: Sequence[int] = ()

    @property
    def threshold(self) -> int:
        """The size that a clique among the candidates must exceed to improve the incumbent."""
        return len(self.best) - len(self.clique)

    def offer(self, clique: Sequence[int]) -> Steps:
        """Make `clique` the incumbent if it is larger, and yield `Improved` if so."""
        if len(clique) > len(self.best):
            self.best = tuple(clique)
            yield Improved(self.best)

    def leaf(self) -> Steps:
        """Report a node without candidates, and offer its clique."""
        yield Leaf(tuple(self.clique))
        yield self.offer(self.clique)


class Numbering(NamedTuple):
    """A node's candidates, each with an upper bound. The loop branches on the last first.

    Call a clique harmless if it is no larger than `found` or the search's threshold. The numbering
    is sound if no other clique among a vertex and those before it is larger than the vertex's
    number. So 0 marks vertices that need no branch, but only at the front. Candidates that lie only
    in harmless cliques may be left out, so long as one candidate is listed.

    Args:
        numbers: Each candidate with its number, in order. The loop empties this dictionary.
        classes: The colour classes behind the numbers, for a trace.
        found: A clique among the candidates that was met on the way.
        conflicts: The reasons, if any, for numbers that are below the colours.

    Example:
        >>> Numbering({0: 1, 2: 1, 1: 2}, classes=[[0, 2], [1]]).numbers.popitem()
        (1, 2)
    """

    numbers: dict[int, int]
    classes: Colouring
    found: Sequence[int] = ()
    conflicts: Sequence[Conflict] = ()


Numberer = Callable[[Search, list[int]], Numbering]


def in_class_order(classes: Colouring) -> Numbering:
    """List the vertices class after class, and number each by its colour.

    Args:
        classes: A colouring of the candidates, as a list of independent sets.

    Returns:
        The `Numbering`, with colours counted from 1.

    Example:
        >>> in_class_order([[0, 2], [1]]).numbers
        {0: 1, 2: 1, 1: 2}
    """
    numbers = {v: colour for colour, members in enumerate(classes, start=1) for v in members}
    return Numbering(numbers, classes)


def above_threshold(search: Search, candidates: list[int], classes: Colouring) -> Numbering:
    """Number the classes above the threshold by colour, after all other candidates, which get 0."""
    high = {v: k for v, k in in_class_order(classes).numbers.items() if k > search.threshold}
    return Numbering({v: 0 for v in candidates if v not in high} | high, classes)


def by_first_fit(search: Search, candidates: list[int]) -> Numbering:
    """Number the candidates by a first-fit colouring in their given order."""
    return in_class_order(first_fit(search.graph, candidates))


def branch_and_bound(
    search: Search, candidates: list[int], number: Numberer, root: Numbering | None = None
) -> Steps:
    """Search all extensions of `search.clique` by `candidates`, and keep the best in `search`.

    Args:
        search: The clique so far and the incumbent.
        candidates: The vertices that are adjacent to all of the clique so far.
        number: A function from the search and a node's candidates to their `Numbering`.
        root: A numbering to use at this first node, in place of a call of `number`.

    Returns:
        A generator of events and of recursive calls, for a `Solver` or `flatten` to run.

    Example:
        >>> from cliquebound.reference.framework.events import outcome
        >>> search = Search({0: frozenset({1}), 1: frozenset({0}), 2: frozenset()})
        >>> outcome(branch_and_bound(search, [0, 1, 2], by_first_fit))
        >>> sorted(search.best)
        [0, 1]
    """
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
    """Search the whole graph, with `root` as the root's numbering and `number` for the rest."""
    return branch_and_bound(Search(graph), list(root.numbers), number, root)


def in_static_order(order: Sequence[int], number: Numberer) -> Numberer:
    """Make `number` see its candidates in `order`, instead of in their parent's class order."""
    position = {v: i for i, v in enumerate(order)}
    return lambda search, vertices: number(search, sorted(vertices, key=position.__getitem__))
