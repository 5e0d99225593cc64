"""Proofs by colouring and branching, made in plain Python for graphs too small for a kernel.

Vertex sets are integers, as in `engine.integer_sets`.
"""

from collections.abc import Iterator, Sequence

from cliquebound.optimized.engine.integer_sets import members_of
from cliquebound.optimized.proof_log.log import line


def by_colouring(
    rows: Sequence[int],
    names: Sequence[int],
    vertices: int,
    bound: int,
    weights: Sequence[int] = (),
) -> Iterator[bytes]:
    """Yield the steps of a proof that no clique among `vertices` exceeds `bound`.

    Each step gives colour classes whose weights total at most the bound, and branches on the
    vertices that are left. If a clique does exceed the bound, the checker refuses the proof.

    Vertex v has the neighbours `rows[v]`, and is `names[v]` in the certificate. The `weights` must
    not rise from vertex to vertex, and are all 1 if none are given.
    """
    classes: list[list[int]] = []
    class_weights: list[int] = []
    left, weights = vertices, weights or [1] * len(rows)
    while free := left:
        class_weight = weights[next(members_of(left))]
        if sum(class_weights) + class_weight > bound:
            break
        classes.append([])
        class_weights.append(class_weight)
        while free:
            vertex = (free & -free).bit_length() - 1
            classes[-1].append(names[vertex])
            left ^= 1 << vertex
            free &= left & ~rows[vertex]
    branch = [*members_of(left)][::-1] if bound >= 0 else []
    if vertices:
        weighted = {} if set(class_weights) <= {1} else {"shares": class_weights}
        yield line(classes=classes, **weighted, branch=[names[vertex] for vertex in branch])
    for vertex in branch:
        vertices ^= 1 << vertex
        yield from by_colouring(
            rows, names, vertices & rows[vertex], bound - weights[vertex], weights
        )
