"""The checks of the exercises that ask for a graph.

Each returns the feedback for a right answer, or raises `Wrong`.
"""

from itertools import combinations
from numbers import Integral
from typing import Any

from cliquebound.exercises.feedback import Wrong, require
from cliquebound.graphs import Graph, InputError, as_graph
from cliquebound.graphs.errors import counted
from cliquebound.join_hardness import hardness
from cliquebound.reference import chi, first_fit, mcq, optimal_colouring
from cliquebound.reference.basics.adjacency import induced


def gap_of_two(answer: Any) -> str:
    """Check exercise 1: a graph with omega = 5 and chi = 7."""
    graph = _graph(answer, most=12)
    clique, classes = mcq(graph).clique, optimal_colouring(graph)
    gap = len(classes) - len(clique)
    hint = (
        "The gap is right. What can you join to it that has no gap?"
        if gap == 2 and len(clique) < 5
        else f"Its gap is {gap}. A five-cycle has a gap of 1, and in a join both numbers add."
    )
    require(
        (len(clique), len(classes)) == (5, 7),
        f"It has omega = {len(clique)}, with the clique {clique}, and chi = {len(classes)}, "
        f"with the classes {classes}. {hint}",
    )
    return "It has omega = 5 and chi = 7, so no colouring proves that a clique of 5 is maximum."


def fools_first_fit(answer: Any) -> str:
    """Check exercise 3: a bipartite graph on which first-fit uses at least 5 colours."""
    graph = _graph(answer, most=10)
    labels: Any = graph.labels
    require(
        all(isinstance(label, Integral) for label in labels),
        "The vertices must be integers, since they give the order.",
    )
    needed, classes = chi(graph), first_fit(graph, sorted(labels))
    require(needed <= 2, f"It has an odd cycle, so chi is {needed}, not 2.")
    require(
        len(classes) >= 5,
        f"First-fit makes {counted(len(classes), 'class')}: {classes}. A vertex gets colour k "
        "only if it has earlier neighbours of all the colours below k. Try two of each colour.",
    )
    return f"First-fit makes {classes}, where two classes would do. The order matters."


def breaks_the_bound(answer: Any) -> str:
    """Check exercise 4: a smallest graph with a chordless five-cycle and omega = chi."""
    graph = _graph(answer, most=12)
    adjacency = graph.neighbour_sets()
    # Five vertices with two neighbours each cannot be two cycles.
    cycles = [
        five
        for five in combinations(adjacency, 5)
        if all(len(others) == 2 for others in induced(adjacency, five).values())
    ]
    require(cycles, "It has no five-cycle without a chord, so the rule says nothing of it.")
    clique, colours = mcq(graph).clique, chi(graph)
    require(
        len(clique) == colours,
        f"The rule holds here: chi - 1 is {colours - 1}, and omega is {len(clique)}. "
        "Can a clique grow while chi stays the same?",
    )
    require(
        graph.order == 6,
        f"That breaks the rule, with {graph.order} vertices. It can be done with fewer.",
    )
    return (
        f"It has the five-cycle on {graph.labels_of(cycles[0])}, yet {clique} is a clique of chi "
        "vertices. With five vertices there is only the cycle, so this is a smallest one."
    )


def is_hard(answer: Any) -> str:
    """Check exercise 8: a graph of at most 9 vertices whose hardness is at least 3."""
    found = hardness(_graph(answer, most=9), engine="reference")
    require(
        found.chi > found.omega,
        f"It has omega = chi = {found.omega}, so a search can stop at the root: its "
        "hardness g is 1. A hard graph needs a gap.",
    )
    require(
        found.leaves >= 3,
        f"It has a gap, but its hardness g is only {found.leaves}. The gap must outlast any "
        "first branch. Let a program search: try complements of random graphs without triangles.",
    )
    verdict = (
        "That is above the paper's 2^(0.2 n)."
        if found.is_harder_than(hardness("c5:1", engine="reference"))
        else "Beating the paper's 2^(0.2 n) with 9 vertices takes g = 4, which is rare."
    )
    return (
        f"It has hardness g = {found.leaves}, so on the join of q copies EXACT_MC needs "
        f"{found.leaves}^q calls, or 2^({found.exponent:.4f} n), with any colouring. {verdict}"
    )


def _graph(answer: Any, most: int) -> Graph:
    """Convert an answer to a graph of 1 to `most` vertices, or raise `Wrong`."""
    try:
        graph = as_graph(answer)
    except InputError as error:
        raise Wrong(f"The answer is a graph, such as a list of edges: {error}.") from None
    require(graph.order, "It has no vertices.")
    require(graph.order <= most, f"It has {graph.order:,} vertices, and may have {most}.")
    return graph
