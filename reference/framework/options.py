"""The forms in which a caller may give a heuristic: a name, a function, or its fixed answer.

A function works on vertex numbers. A fixed answer is in the caller's labels.
"""

import inspect
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from cliquebound.graphs import Graph
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.reference.basics.adjacency import Adjacency, Colouring
from cliquebound.reference.basics.colourings import dsatur, first_fit, optimal_colouring
from cliquebound.reference.basics.greedy_clique import greedy_clique
from cliquebound.reference.basics.orderings import ORDERINGS
from cliquebound.reference.framework.guards import classes_of

_NAMED: dict[str, Mapping[str, Callable[..., Any]]] = {
    "ordering": ORDERINGS,
    "clique": {"greedy": greedy_clique, "none": lambda _: []},
    "colouring": {
        "first-fit": first_fit,
        "greedy": first_fit,
        "dsatur": dsatur,
        "optimal": optimal_colouring,
    },
}


def resolved(
    search: Callable[..., Any], graph: Graph, options: Mapping[str, Any]
) -> dict[str, Any]:
    """Check the names of the `options`, and return them with each heuristic as a function."""
    known = list(inspect.signature(search).parameters)[1:]
    for name in options.keys() - known:
        takes = (
            f"it takes {', '.join(known)}" if known else "exact_mc is the one that takes heuristics"
        )
        raise InputError(f"{search.__name__} has no option {quoted(name)}; {takes}")
    return {
        name: as_function(name, value, graph) if name in _NAMED else value
        for name, value in options.items()
        if value is not None
    }


def as_function(role: str, value: Any, graph: Graph) -> Callable[[Adjacency], Any]:
    """Convert a heuristic's name, function or fixed answer to a function of adjacency sets.

    `role` is "ordering", "clique" or "colouring".
    """
    if isinstance(value, str):
        if (name := value.lower().replace("_", "-")) not in _NAMED[role]:
            raise InputError(
                f"unknown {role} {quoted(value)}; choose from {', '.join(_NAMED[role])}"
            )
        return _NAMED[role][name]
    if callable(value) and not isinstance(value, Iterable):
        _require_one_argument(role, value)
        return partial(_call, value)
    if not isinstance(value, Iterable):
        raise InputError(f"{role} takes a name, a function or a fixed answer, not {quoted(value)}")
    number = graph.numbering()
    if role == "colouring":
        return partial(
            _restricted, [_numbers(number, members, role) for members in classes_of(value)]
        )
    vertices = _numbers(number, value, role)
    return lambda _: vertices


def _require_one_argument(role: str, heuristic: Callable[..., Any]) -> None:
    try:
        inspect.signature(heuristic).bind({})
    except ValueError:  # Some built-in functions have no signature.
        pass
    except TypeError as error:
        raise InputError(f"the {role} function is called with the graph alone: {error}") from None


def _call(heuristic: Callable[[Any], Any], graph: Adjacency) -> Any:
    """Call a user's heuristic. If it asks for a missing attribute, retry with a networkx graph."""
    try:
        return heuristic(graph)
    except AttributeError as error:
        if error.obj is not graph:
            raise
    import networkx

    return heuristic(networkx.from_dict_of_lists(graph))


def _restricted(classes: Colouring, graph: Adjacency) -> Colouring:
    return [[v for v in members if v in graph] for members in classes]


def _numbers(number: Mapping[Any, int], labels: Iterable[Any], role: str) -> list[int]:
    """Convert the labels in a fixed answer to vertex numbers."""
    vertices = []
    for label in labels:
        with suppress(KeyError, TypeError):
            vertices.append(number[label])
            continue
        raise InputError(f"the {role} holds {quoted(label)}, which is no vertex of the graph")
    return vertices
