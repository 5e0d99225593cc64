"""The root numberings of Tomita's algorithms, which do not colour the whole graph."""

from collections.abc import Sequence

from cliquebound.graphs.errors import counted
from cliquebound.reference.basics.adjacency import Adjacency, Colouring, is_clique, without
from cliquebound.reference.basics.colourings import first_fit
from cliquebound.reference.basics.orderings import degree_order
from cliquebound.reference.framework.loop import Numbering, in_class_order
from cliquebound.reference.framework.reasons import colour_classes, explained


def mcq_root(graph: Adjacency) -> Numbering:
    """Order the vertices by falling degree, and number each by position, up to top degree + 1."""
    return _counting_on(graph, [], degree_order(graph))


def mcr_root(graph: Adjacency, delete_first: bool = False) -> Numbering:
    """Peel off vertices of least degree until the rest is regular, and colour only that rest.

    If the rest is a clique, it is the first incumbent. With `delete_first`, a regular graph
    loses a vertex too.
    """
    rest = graph
    peeled: list[int] = []
    while not _is_regular(rest) or (delete_first and not peeled and len(rest) > 1):
        peeled.insert(0, _least_connected(rest))
        rest = without(rest, peeled[0])
    root = _counting_on(graph, first_fit(rest), peeled)
    return root._replace(found=list(rest) if is_clique(rest, rest) else [])


def _is_regular(graph: Adjacency) -> bool:
    return len(set(map(len, graph.values()))) <= 1


def _least_connected(graph: Adjacency) -> int:
    """A vertex of least degree. Ties go to the least total degree of the neighbours."""
    least = min(map(len, graph.values()))
    tied = (v for v in graph if len(graph[v]) == least)
    return min(tied, key=lambda v: sum(len(graph[u]) for u in graph[v]))


def _counting_on(graph: Adjacency, classes: Colouring, later: Sequence[int]) -> Numbering:
    """Number `classes` by colour, and each `later` vertex one higher, up to top degree + 1."""
    cap = max(map(len, graph.values()), default=0) + 1
    numbers = in_class_order(classes).numbers
    numbers |= {v: min(number, cap) for number, v in enumerate(later, start=len(classes) + 1)}
    if later:
        classes = explained(
            classes,
            f"{colour_classes(len(classes))}, and {counted(len(later), 'candidate')} in none. One "
            f"more for each, up to the top degree + 1 = {cap}, gives k = {numbers[later[-1]]}.",
        )
    return Numbering(numbers, classes)
