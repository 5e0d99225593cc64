"""Trying a function on many graphs, and making the first one that it fails on small."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache

import numpy as np

from cliquebound.exercises.feedback import SEE_GRAPH, OutOfSteps, TooSlow, Wrong
from cliquebound.graphs import Graph, InputError, shuffled
from cliquebound.graphs.errors import counted
from cliquebound.proofs.samples.small_graphs import (
    all_graphs,
    seeded_graphs,
    seeded_joins,
    seeded_traps,
)

# Raises `Wrong`, or the `InputError` of a guard.
Judge = Callable[[Graph], None]

_MOST_SHRUNK = 40
_MOST_EDGES_SHOWN = 40


def renumbered(graph: Graph, seed: int) -> Graph:
    return Graph.from_matrix(shuffled(graph, seed).matrix())


@cache
def usual_graphs() -> list[Graph]:
    """All graphs of 1 to 7 vertices, the smaller first, then the one with none, and larger ones."""
    larger = [*seeded_joins(20), *seeded_traps(20), *seeded_graphs(42, range(8, 25, 2))]
    return [
        *all_graphs(),
        Graph.from_edges(0, []),
        *(renumbered(graph, seed) for seed, graph in enumerate(larger)),
    ]


def try_all(judge: Judge, graphs: Iterable[Graph]) -> None:
    """For a rule about every graph, so that a part of one can show the fault too."""
    for graph in graphs:
        if fault := _fault(judge, graph):
            if graph.order <= _MOST_SHRUNK and not isinstance(fault, TooSlow):
                graph, fault = _shrunk(judge, graph, fault)
            raise Wrong(f"{fault} {_described(graph)}", graph.neighbour_sets())


def try_one(judge: Judge, graph: Graph, name: str) -> None:
    if fault := _fault(judge, graph):
        raise Wrong(f"{fault} The graph is {name}{SEE_GRAPH}.", graph.neighbour_sets())


def _fault(judge: Judge, graph: Graph) -> Wrong | None:
    try:
        judge(graph)
    except Wrong as fault:
        return fault
    except InputError as error:
        return Wrong(f"{str(error)[0].upper()}{str(error)[1:]}.")
    return None


def _shrunk(judge: Judge, graph: Graph, fault: Wrong) -> tuple[Graph, Wrong]:
    while True:
        for part in _one_less(graph):
            if isinstance(found := _fault(judge, part), OutOfSteps):
                return graph, fault
            if found:
                graph, fault = part, found
                break
        else:
            return graph, fault
        if isinstance(fault, TooSlow):
            return graph, fault


def _one_less(graph: Graph) -> Iterator[Graph]:
    if graph.order > 1:
        for v in range(graph.order):
            yield Graph.from_matrix(np.delete(np.delete(graph.matrix(), v, 0), v, 1))
    for edge in range(graph.size):
        yield Graph.from_edges(graph.order, np.delete(graph.edges(), edge, 0))


def _described(graph: Graph) -> str:
    edges = counted(graph.size, "edge")
    if 0 < graph.size <= _MOST_EDGES_SHOWN:
        edges += ", " + " ".join(f"{u}-{v}" for u, v in graph.edges().tolist())
    return f"The graph has {counted(graph.order, 'vertex')} and {edges}{SEE_GRAPH}."
