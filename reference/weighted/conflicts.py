"""Paying for further vertices by MaxSAT reasoning, without raising the bound."""

from collections.abc import Sequence

from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.weighted.cover import Class, Weights


def conflict(graph: Adjacency, vertex: int, classes: list[Class]) -> list[Class]:
    """Classes that no clique with `vertex` meets all of, by unit propagation; or none.

    If only one member of a class can still be in the clique, it has to be.
    """
    alive = set(graph[vertex])
    forced: set[int] = set()
    trail: list[tuple[Class, set[int]]] = []
    while True:
        before = len(trail)
        for one in classes:
            left = one.members & alive
            if not left:
                return _analyse_conflict(one, trail)
            if len(left) == 1 and not left <= forced:
                struck = alive - graph[min(left)] - left
                trail.append((one, struck))
                alive, forced = alive - struck, forced | left
        if len(trail) == before:
            return []


def _analyse_conflict(emptied: Class, trail: list[tuple[Class, set[int]]]) -> list[Class]:
    conflict = [emptied]
    for unit, struck in reversed(trail):
        if any(one.members & struck for one in conflict):
            conflict.append(unit)
    return conflict


def absorb(graph: Adjacency, vertex: int, weight: int, classes: list[Class]) -> bool:
    """Pay for all of the vertex's weight, or else change nothing.

    It joins the classes in which it has no neighbour. For the rest, think of it as a class of its
    own. A clique misses one class of a conflict, so if each gives up the same part of its share,
    those parts count once fewer than there are classes, and the vertex's part is free.
    """
    shares = [one.share for one in classes]
    joined = []
    for one in classes:
        if weight > 0 and one.share and not one.members & graph[vertex]:
            joined.append(one)
            weight -= one.share
    # The quick choices: only classes with few neighbours of the vertex take part, and it is given
    # up once those with a single neighbour cannot pay for it two by two.
    units = [one for one in classes if len(one.members & graph[vertex]) == 1]
    small = units + [one for one in classes if len(one.members & graph[vertex]) in (2, 3)]
    while 0 < 2 * weight <= sum(one.share for one in units):
        group = conflict(graph, vertex, [one for one in small if one.share])
        if not group:
            break
        delta = min(weight, *(one.share for one in group))
        weight -= delta
        for one in group:
            one.share -= delta
    if weight > 0:
        for one, share in zip(classes, shares, strict=True):
            one.share = share
        return False
    for one in joined:
        one.members.add(vertex)
    return True


def unabsorbed(
    graph: Adjacency,
    weights: Weights,
    classes: list[Class],
    left: Sequence[int],
    failure_limit: int | None = None,
) -> list[int]:
    """Take the partly paid vertices `left` out of the classes, and absorb those that can be.

    If the classes have more than four members on average, give up at the `failure_limit`.
    """
    are_large = sum(len(one.members) for one in classes) > 4 * len(classes)
    for one in classes:
        one.members -= set(left)
    failed: list[int] = []
    for index, vertex in enumerate(left):
        if are_large and len(failed) == failure_limit:
            return [*failed, *left[index:]]
        if not absorb(graph, vertex, weights[vertex], classes):
            failed.append(vertex)
    return failed
