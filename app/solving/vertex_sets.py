"""Checking sets of vertices that the caller names: an answer, a start, or required vertices."""

from collections.abc import Hashable, Iterable
from dataclasses import replace

from cliquebound.graphs import Graph, InputError, Result
from cliquebound.graphs.errors import quoted
from cliquebound.solving.problem import Problem


def vertices_named(graph: Graph, labels: Iterable[Hashable]) -> list[int]:
    """The numbers of these labels, in order. An unknown or repeated label is an error."""
    number = graph.numbering()
    vertices: dict[int, None] = {}
    for label in labels:
        if not isinstance(label, Hashable) or label not in number:
            raise InputError(f"the graph has no vertex {quoted(label)}")
        if number[label] in vertices:
            raise InputError(f"the vertex {quoted(label)} is listed twice")
        vertices[number[label]] = None
    return list(vertices)


def fault_of(problem: Problem, members: list[int]) -> str | None:
    """A message that says why `members` are no clique or independent set, or None if they are.

    For a cover, `members` are the vertices outside it.
    """
    graph, chosen, noun = problem.graph, set(members), problem.noun
    if looped := chosen.intersection(problem.loops):
        fault = "is not covered" if problem.cover else "keeps that vertex out"
        return (
            f"this is no {noun}: the loop on {quoted(graph.labels[min(looped)])} {fault}; "
            "--no-loops or loops=False ignores loops"
        )
    for vertex in members:
        beside = chosen.intersection(graph.neighbours(vertex).tolist())
        if wrong := beside if problem.independent else chosen - beside - {vertex}:
            pair = " and ".join(map(quoted, graph.labels_of([vertex, min(wrong)])))
            if problem.independent:
                fault = "is not covered" if problem.cover else "lies inside it"
                return f"this is no {noun}: the edge between {pair} {fault}"
            return f"this is not a clique of this graph: {pair} are not adjacent"
    return None


def requiring(problem: Problem, labels: Iterable[Hashable] | None) -> Problem:
    """The same problem, for the answers that hold these vertices."""
    if labels is None:
        return problem
    vertices = vertices_given("containing", problem.graph, labels)
    if not problem.cover and (fault := fault_of(problem, vertices)):
        raise InputError(f"containing: {fault}")
    return replace(problem, required=tuple(vertices))


def start_vertices(problem: Problem, labels: Iterable[Hashable] | Result) -> list[int]:
    """Check a `start`, and return its clique or independent set in the instance's numbers."""
    vertices = vertices_given(
        "start", problem.graph, labels.members if isinstance(labels, Result) else labels
    )
    members = problem.opposite_if_cover(vertices)
    if fault := fault_of(problem, members):
        raise InputError(f"start: {fault}")
    if lacking := set(problem.required).difference(vertices):
        label = quoted(problem.graph.labels[min(lacking)])
        raise InputError(f"start: it lacks the vertex {label}, which the answer must contain")
    return problem.instance.inside(sorted(set(members).difference(problem.required)))


def vertices_given(name: str, graph: Graph, labels: Iterable[Hashable]) -> list[int]:
    """The sorted numbers of the labels in the argument called `name`. Repeats are dropped."""
    if isinstance(labels, str | bytes) or not isinstance(labels, Iterable):
        raise InputError(f"{name} takes a list of vertices, not {quoted(labels)}")
    labels, known = list(labels), graph.numbering()
    for label in labels:
        if not isinstance(label, Hashable) or label not in known:
            raise InputError(f"{name}: the graph has no vertex {quoted(label)}")
    return sorted({known[label] for label in labels})
