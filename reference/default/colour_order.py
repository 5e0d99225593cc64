"""The colour-based vertex order."""

from cliquebound.reference.basics.adjacency import Adjacency, Colouring, complement, without
from cliquebound.reference.default.local_search import tabu_clique


def independent_sets(graph: Adjacency) -> Colouring:
    """A colouring in which each class is the largest that a short local search finds."""
    classes = []
    rest = complement(graph)
    while rest:
        classes.append(tabu_clique(rest, moves=len(rest)))
        rest = without(rest, *classes[-1])
    return classes
