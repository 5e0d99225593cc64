"""Splitting a join into its parts, whose clique numbers add up (the paper's Proposition 4.3)."""

import numpy as np

from cliquebound.optimized.engine.matrices import Indices, Matrix


def join_parts(adjacent: Matrix) -> list[Indices]:
    """Return the parts of a join, which are the components of the complement, each sorted."""
    parts = []
    unreached = np.ones(len(adjacent), dtype=np.bool_)
    left = len(adjacent)
    while left:
        part = [int(unreached.argmax())]
        unreached[part[0]] = False
        for vertex in part:
            if len(part) == left:
                break
            part += (unreached > adjacent[vertex]).nonzero()[0].tolist()
            unreached &= adjacent[vertex]
        left -= len(part)
        parts.append(np.array(sorted(part)))
    return parts
