"""Checks on the heuristics that users pass to EXACT_MC. A wrong one would give a wrong answer."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Set
from itertools import combinations
from numbers import Real
from typing import Any

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.reference.basics.adjacency import (
    Adjacency,
    CliqueHeuristic,
    Colouring,
    ColouringHeuristic,
    Ordering,
)


def checked_ordering(ordering: Ordering) -> Ordering:
    """Wrap an ordering so that it raises `InputError` unless it lists each vertex once."""

    def order(graph: Adjacency) -> list[int]:
        vertices = _as_list(ordering(dict(graph)), "the ordering must return a list of vertices")
        _require_each_once(graph, vertices, "the ordering")
        return vertices

    return order


def checked_clique(heuristic: CliqueHeuristic) -> CliqueHeuristic:
    """Wrap a clique heuristic so that it raises `InputError` unless it returns a clique."""

    def find(graph: Adjacency) -> list[int]:
        clique = _as_list(heuristic(dict(graph)), "the clique heuristic must return vertices")
        require_clique(graph, clique, "the first clique")
        return clique

    return find


def require_clique(graph: Adjacency, vertices: list[int], what: str) -> None:
    _require_distinct_vertices(graph, vertices, what)
    for u, v in combinations(vertices, 2):
        if u not in graph[v]:
            raise InputError(f"{what} is no clique: {u} and {v} are not adjacent")


def checked_colouring(heuristic: ColouringHeuristic) -> ColouringHeuristic:
    """Wrap a colouring heuristic so that it raises `InputError` unless its answer is proper.

    The wrapper returns a list of classes, none of them empty.
    """

    def colour(graph: Adjacency) -> Colouring:
        classes = classes_of(heuristic(dict(graph)))
        _require_each_once(graph, [v for members in classes for v in members], "the colouring")
        for number, members in enumerate(classes, start=1):
            for u, v in combinations(members, 2):
                if u in graph[v]:
                    raise InputError(
                        f"the colouring is improper: {u} and {v} are adjacent, "
                        f"but both are in class {number}"
                    )
        return [members for members in classes if members]

    return colour


def classes_of(colouring: object) -> list[list[Any]]:
    """Convert a colouring to a list of classes.

    It may be given as classes, as a mapping from colours to classes, or as a mapping from vertices
    to colours, as networkx returns it.
    """
    expected = "a colouring is a list of classes, or a dictionary from vertex to colour"
    if not isinstance(colouring, Mapping):
        return [_as_list(members, expected) for members in _as_list(colouring, expected)]
    if not all(
        isinstance(colour, Hashable) and not isinstance(colour, Set)
        for colour in colouring.values()
    ):
        return classes_of(list(colouring.values()))
    classes: dict[Any, list[Any]] = {}
    for v, colour in colouring.items():
        classes.setdefault(colour, []).append(v)
    are_numbered = all(isinstance(colour, Real) for colour in classes)
    return [classes[colour] for colour in (sorted(classes) if are_numbered else classes)]


def _as_list(value: object, expected: str) -> list[Any]:
    if not isinstance(value, Iterable):
        raise InputError(f"{expected}; found {quoted(value)}")
    return list(value)


def _require_distinct_vertices(graph: Adjacency, vertices: list[int], what: str) -> None:
    for v in vertices:
        if not isinstance(v, Hashable) or v not in graph:
            raise InputError(f"{what} holds {quoted(v)}, which is no vertex of the graph it got")
    for v, times in Counter(vertices).items():
        if times > 1:
            raise InputError(f"{what} holds vertex {v} more than once")


def _require_each_once(graph: Adjacency, vertices: list[int], what: str) -> None:
    _require_distinct_vertices(graph, vertices, what)
    if missing := graph.keys() - vertices:
        raise InputError(f"{what} leaves out vertex {min(missing)}")
