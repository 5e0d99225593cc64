"""The graph invariants by brute force. These are the definitions that all else is held to."""

from collections.abc import Callable, Iterator
from functools import partial, reduce
from itertools import count
from operator import or_

from cliquebound.graphs import Graph, GraphLike, as_graph
from cliquebound.reference.basics.adjacency import Adjacency, Colouring, complement
from cliquebound.reference.basics.step_budget import (
    StepBudget,
    number_of_cliques,
    steps_to_colour,
    steps_to_look_at_pairs,
)

_INSTEAD_OF_CHI = "call cliquebound.chromatic_number(graph).colours"
_MOST_REMEMBERED = 100_000


def omega(graph: GraphLike) -> int:
    """The clique number: the size of a largest set of pairwise adjacent vertices.

    >>> omega("c5:1"), alpha("c5:1"), chi("c5:1")
    (2, 2, 3)
    """
    return _largest_clique(as_graph(graph), "omega", "max_clique")


def alpha(graph: GraphLike) -> int:
    """The independence number: the size of a largest set with no edge inside."""
    return _largest_clique(as_graph(graph), "alpha", "max_independent_set")


def chi(graph: GraphLike) -> int:
    """The chromatic number: the fewest independent sets that cover the vertices."""
    return len(smallest_colouring(as_graph(graph).neighbour_sets()))


def _largest_clique(graph: Graph, invariant: str, solver: str) -> int:
    budget = StepBudget(invariant, f"call cliquebound.{solver}(graph).size")
    budget.require(steps_to_look_at_pairs(graph.order))
    adjacency = graph.neighbour_sets()
    if invariant == "alpha":
        # One in every (largest degree + 1) vertices can be chosen independently, with all subsets.
        budget.require(2.0 ** min(graph.order // (graph.degrees().max(initial=0) + 1), 64))
        adjacency = complement(adjacency)
    largest, estimate = 0, partial(number_of_cliques, adjacency)
    for clique in cliques(adjacency):
        budget.step(estimate)
        largest = max(largest, len(clique))
    return largest


def cliques(graph: Adjacency) -> Iterator[tuple[int, ...]]:
    """Every clique once, the empty one included."""
    unfinished: list[tuple[tuple[int, ...], list[int]]] = [((), list(graph))]
    while unfinished:
        clique, later = unfinished.pop()
        yield clique
        for i, v in enumerate(later):
            unfinished.append(((*clique, v), [u for u in later[i + 1 :] if u in graph[v]]))


def colourings(
    graph: Adjacency, most: int, is_wanted: Callable[[int, Colouring], bool] = lambda *_: True
) -> Iterator[Colouring]:
    """Every partition of the vertices into at most `most` independent sets.

    Classes of the first so many vertices are extended only if they are wanted.
    """
    vertices = list(graph)
    unfinished: list[tuple[int, Colouring]] = [(0, [])]
    while unfinished:
        placed, classes = unfinished.pop()
        if not is_wanted(placed, classes):
            continue
        if placed == len(vertices):
            yield classes
            continue
        v = vertices[placed]
        if len(classes) < most:
            unfinished.append((placed + 1, [*classes, [v]]))
        for i in reversed(range(len(classes))):
            if graph[v].isdisjoint(classes[i]):
                unfinished.append((placed + 1, [*classes[:i], [*classes[i], v], *classes[i + 1 :]]))


def smallest_colouring(graph: Adjacency) -> Colouring:
    budget = StepBudget("chi", _INSTEAD_OF_CHI)
    place = {v: index for index, v in enumerate(graph)}
    rows = {v: sum(1 << place[u] for u in graph[v]) for v in graph}

    def within(most: int) -> Iterator[Colouring]:
        estimate = partial(steps_to_colour, graph, most)
        met: set[tuple[int, ...]] = set()

        def is_new(placed: int, classes: Colouring) -> bool:
            """All that matters of a class is which of the later vertices it bars."""
            budget.step(estimate)
            if len(met) > _MOST_REMEMBERED:
                return True
            barred = (reduce(or_, map(rows.__getitem__, members)) >> placed for members in classes)
            before = len(met)
            met.add((placed, *sorted(barred)))
            return len(met) > before

        return colourings(graph, most, is_new)

    return next(colouring for most in count() for colouring in within(most))
