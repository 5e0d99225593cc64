"""A plain version of clause learning: whether an independent set meets most cliques of a cover.

Variables are numbered from 1, and a negative number denies one. A clause holds if one of its
literals does.
"""

from itertools import combinations

from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.independent_sets.reductions import Chosen
from cliquebound.reference.independent_sets.unweighted import Cover

Clause = frozenset[int]
# Each true literal, in order, with the clause that forced it. A decision has None.
Trail = dict[int, Clause | None]


def meeting(graph: Adjacency, cover: Cover, target: int) -> Chosen | None:
    """An independent set of at least `target` vertices, if there is one."""
    number = {vertex: index for index, vertex in enumerate(graph, 1)}
    relaxation_variables = range(len(graph) + 1, len(graph) + len(cover) + 1)
    clauses = [frozenset({-number[u], -number[v]}) for v in graph for u in graph[v] if u < v]
    for clique, relaxed in zip(cover, relaxation_variables, strict=True):
        clauses.append(frozenset({relaxed, *(number[v] for v in clique)}))
    for too_many in combinations(relaxation_variables, len(cover) - target + 1):
        clauses.append(frozenset(-relaxed for relaxed in too_many))
    true = satisfied(clauses, len(graph) + len(cover))
    return None if true is None else frozenset(v for v in graph if number[v] in true)


def satisfied(clauses: list[Clause], variables: int) -> set[int] | None:
    """Literals that make every clause hold, if there are any."""
    clauses = list(clauses)
    trail: Trail = {}
    while True:
        if (conflict := _propagate(clauses, trail)) is not None:
            if not (learnt := _analyse_conflict(conflict, trail)):
                return None
            clauses.append(learnt)
            trail = {}
        elif len(trail) == variables:
            return set(trail)
        else:
            trail[next(v for v in range(1, variables + 1) if not {v, -v} & trail.keys())] = None


def _propagate(clauses: list[Clause], trail: Trail) -> Clause | None:
    """Add what is forced to the trail. Return a clause that has become false."""
    before = -1
    while before < len(trail):
        before = len(trail)
        for clause in clauses:
            possible = [literal for literal in clause if -literal not in trail]
            if not possible:
                return clause
            if len(possible) == 1:
                trail.setdefault(possible[0], clause)
    return None


def _analyse_conflict(clause: Clause, trail: Trail) -> Clause:
    """Resolve a false clause with its reasons, until it denies only decisions."""
    for literal, reason in reversed(trail.items()):
        if reason is not None and -literal in clause:
            clause = (clause | reason) - {literal, -literal}
    return clause
