"""omega, alpha and chi by brute force: the definitions against which the solvers are tested."""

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
# The search for a colouring stops looking for repeated states once it has stored this many.
_MOST_REMEMBERED = 100_000


def omega(graph: GraphLike) -> int:
    """Compute the clique number by listing every clique.

    Args:
        graph: Anything that `as_graph` takes.

    Returns:
        The size of a largest set of pairwise adjacent vertices.

    Raises:
        InputError: If that would take hours. `cliquebound.max_clique` is far faster.

    Example:
        >>> omega("c5:1")
        2
    """
    return _largest_clique(as_graph(graph), "omega", "max_clique")


def alpha(graph: GraphLike) -> int:
    """Compute the independence number by listing every independent set.

    Args:
        graph: Anything that `as_graph` takes.

    Returns:
        The size of a largest set of vertices with no edge inside.

    Raises:
        InputError: If that would take hours. `cliquebound.max_independent_set` is far faster.

    Example:
        >>> alpha("cycle:7")
        3
    """
    return _largest_clique(as_graph(graph), "alpha", "max_independent_set")


def chi(graph: GraphLike) -> int:
    """Compute the chromatic number by trying 0, 1, 2, ... colours.

    Args:
        graph: Anything that `as_graph` takes.

    Returns:
        The least number of independent sets that cover the vertices.

    Raises:
        InputError: If that would take hours. `cliquebound.chromatic_number` is far faster.

    Example:
        >>> chi("c5:1")
        3
    """
    return len(smallest_colouring(as_graph(graph).neighbour_sets()))


def _largest_clique(graph: Graph, invariant: str, solver: str) -> int:
    """Compute the `invariant` "omega" or "alpha". A refusal advises calling `solver`."""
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
    """Yield every partition of the vertices into at most `most` independent sets.

    A colouring of the first k vertices is extended only if ``is_wanted(k, classes)``.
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
    """A colouring with the fewest classes, by exhaustive search."""
    budget = StepBudget("chi", _INSTEAD_OF_CHI)
    place = {v: index for index, v in enumerate(graph)}
    rows = {v: sum(1 << place[u] for u in graph[v]) for v in graph}

    def within(most: int) -> Iterator[Colouring]:
        estimate = partial(steps_to_colour, graph, most)
        met: set[tuple[int, ...]] = set()

        def is_new(placed: int, classes: Colouring) -> bool:
            """Whether this state is new. Classes that exclude the same later vertices are alike."""
            budget.step(estimate)
            if len(met) > _MOST_REMEMBERED:
                return True
            barred = (reduce(or_, map(rows.__getitem__, members)) >> placed for members in classes)
            before = len(met)
            met.add((placed, *sorted(barred)))
            return len(met) > before

        return colourings(graph, most, is_new)

    return next(colouring for most in count() for colouring in within(most))
