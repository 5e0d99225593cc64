"""Checks that a solver's real searches prune only as its proved lower bound assumes."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache, partial
from math import floor

from cliquebound.graphs import Graph
from cliquebound.proofs.derivations.hard_families import (
    FILTERING,
    HARD_FAMILIES,
    NEVER_BELOW,
    HardFamily,
)
from cliquebound.proofs.harness.claim import require
from cliquebound.reference import hardness
from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.framework.events import (
    Backtrack,
    Branch,
    Call,
    Coloured,
    Cut,
    Event,
    Improved,
)
from cliquebound.reference.hardness import Vertices

ExactBound = Callable[[Vertices], int | Fraction]

_BOUNDS: dict[str, Callable[[Adjacency], ExactBound]] = {
    "chromatic": hardness.chromatic,
    "fractional": hardness.fractional_chi,
    "blocks:7": partial(hardness.blocks, largest=7),
    "conflicts": hardness.conflicts,
}


@cache
def _on_one_copy(family: str, bound: str) -> ExactBound:
    return _BOUNDS[bound](HARD_FAMILIES[family].member(1).neighbour_sets())


def _on_the_join(family: HardFamily, bound: str, graph: Graph) -> Callable[[Iterable[int]], int]:
    """The bound on any vertex set of a member: the sum over the copies, rounded down once."""
    on_copy, order = _on_one_copy(family.name, bound), family.member(1).order
    places = [divmod(int(str(label)), order) for label in graph.labels_of(range(graph.order))]

    def total(vertices: Iterable[int]) -> int:
        copies = defaultdict(set)
        for copy, vertex in map(places.__getitem__, vertices):
            copies[copy].add(vertex)
        return floor(sum(on_copy(frozenset(members)) for members in copies.values()))

    return total


def audit_cuts(name: str, family: HardFamily, graph: Graph, events: Iterable[Event]) -> int:
    """Require that the solver's stated bound allows all that it prunes. Return how often it does.

    `graph` is a member of the family, in any numbering. Each call must get all the candidates that
    its branch leaves. A candidate that a filter drops is a branch whose child is closed at once, so
    the bound must allow that too.
    """
    bound, neighbours = _on_the_join(family, NEVER_BELOW[name], graph), graph.neighbour_sets()
    left_at = {0: set(neighbours)}
    branch_levels = []
    pruned = level = best = 0

    def is_closed(depth: int, candidates: Iterable[int]) -> bool:
        return depth + bound(candidates) <= best

    for event in events:
        match event:
            case Call(clique, candidates):
                level = len(clique)
                is_whole = set(candidates) == left_at[level]
                require(is_whole, f"{name} makes a call where branching on a vertex cannot")
            case Coloured(classes) if name in FILTERING:
                left = left_at[level]
                while dropped := left.difference(*classes):
                    allowed = {v for v in dropped if is_closed(level + 1, left & neighbours[v])}
                    require(allowed, f"{name} drops a vertex where {NEVER_BELOW[name]} cannot")
                    left -= allowed
                    pruned += len(allowed)
            case Improved(clique):
                best = len(clique)
            case Branch(vertex):
                branch_levels.append(event.level)
                left_at[event.level + 1] = left_at[event.level] & neighbours[vertex]
            case Backtrack(vertex):
                left_at[branch_levels.pop()].remove(vertex)
            case Cut():
                is_allowed = is_closed(event.level, left_at[event.level])
                require(is_allowed, f"{name} cuts where {NEVER_BELOW[name]} cannot")
                pruned += 1
    return pruned


def require_lower_bound(name: str, family: HardFamily, counts: Iterable[int]) -> str:
    """Require that a solver's nodes for q = 1, 2, ... reach its lower bound, and list them."""
    least, nodes_by_q = family.lower_bound_for(name), dict(enumerate(counts, start=1))
    for q, nodes in nodes_by_q.items():
        is_reached = least and nodes >= least.at(q)
        require(is_reached, f"{name} takes {nodes} nodes at q = {q}, under {least}")
    listed = ", ".join(f"{nodes:,}" for nodes in nodes_by_q.values())
    return f"{name} takes {listed} nodes for q = 1 to {len(nodes_by_q)}, never under {least}."
