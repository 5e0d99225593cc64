"""A largest clique and an optimal colouring of a tiny graph, by backtracking in Python.

Vertex sets are Python's integers, so no kernel needs to be loaded.
"""

from itertools import count

from cliquebound.optimized.engine.integer_sets import members_of

# Bit u of row v says whether u and v are adjacent.
BitRows = list[int]


def largest_clique(rows: BitRows, candidates: int, lower: int = 0) -> list[int]:
    """A largest clique among the `candidates`, or none if that has at most `lower` vertices."""
    best: list[int] = []
    while candidates and candidates.bit_count() > lower:
        vertex = candidates.bit_length() - 1
        candidates ^= 1 << vertex
        clique = [vertex, *largest_clique(rows, candidates & rows[vertex], lower - 1)]
        if len(clique) > lower:
            best, lower = clique, len(clique)
    return best


def fewest_classes(rows: BitRows, lower: int) -> list[int]:
    """The classes, as bit sets, of an optimal colouring. The search starts at `lower` colours."""
    tries = (_completed(rows, (1 << len(rows)) - 1, [], [], most) for most in count(lower))
    return next(classes for classes in tries if classes is not None)


def _completed(
    rows: BitRows, left: int, classes: list[int], barred: list[int], most: int
) -> list[int] | None:
    """Extend the `classes` by the vertices `left`, within `most` colours, or return None.

    `barred[i]` is the neighbours of class i. The next vertex is the one that the most classes bar
    (DSATUR).
    """
    if not left:
        return classes
    vertex = max(
        members_of(left), key=lambda v: (sum(b >> v & 1 for b in barred), rows[v].bit_count(), v)
    )
    if len(classes) < most:
        classes, barred = [*classes, 0], [*barred, 0]
    for index in range(len(classes)):
        if not barred[index] >> vertex & 1:
            used = len(classes) - (not classes[-1] and index < len(classes) - 1)
            grown, wider = classes[:used], barred[:used]
            grown[index], wider[index] = grown[index] | 1 << vertex, wider[index] | rows[vertex]
            if (found := _completed(rows, left ^ 1 << vertex, grown, wider, most)) is not None:
                return found
    return None
