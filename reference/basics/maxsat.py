"""MaxSAT reasoning on colour classes (Li and Quan 2010).

A clique has at most one vertex in each class. A *conflict* is a set of classes of which no clique
meets all, so each of several disjoint conflicts lowers the colouring bound by one.
"""

from collections.abc import Sequence

from cliquebound.reference.basics.adjacency import Adjacency, Colouring


def find_conflicts(graph: Adjacency, classes: Colouring) -> list[Colouring]:
    """Find disjoint conflicts, by refuting every vertex of a class, smallest class first."""
    unretired = list(classes)
    conflicts = []
    for tested in sorted(classes, key=len):
        if tested not in unretired:
            continue
        others = [members for members in unretired if members != tested]
        noted = [tested]
        for v in tested:
            reasons = refute(graph, others, v)
            if reasons is None:
                break
            noted += reasons
        else:
            unretired = [members for members in unretired if members not in noted]
            conflicts.append([members for members in classes if members in noted])
    return conflicts


def refute(graph: Adjacency, classes: Sequence[list[int]], v: int) -> Colouring | None:
    """Find classes that no clique through v meets all of, by unit propagation, or return None."""
    waiting = list(classes)
    possible = graph[v]
    # Each class that was down to one vertex, with what assuming that vertex deleted.
    trail: list[tuple[list[int], frozenset[int]]] = []
    while not (emptied := next(filter(possible.isdisjoint, waiting), None)):
        unit = next((c for c in waiting if len(possible.intersection(c)) == 1), None)
        if unit is None:
            return None
        (assumed,) = possible.intersection(unit)
        waiting.remove(unit)
        trail.append((unit, possible - graph[assumed]))
        possible &= graph[assumed]
    reasons = [emptied]
    for unit, deleted in reversed(trail):
        if not all(map(deleted.isdisjoint, reasons)):
            reasons.append(unit)
    return reasons
