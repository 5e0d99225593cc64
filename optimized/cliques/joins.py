"""Taking a join apart."""

import numpy as np

from cliquebound.optimized.engine.matrices import Indices, Matrix


def join_parts(adjacent: Matrix) -> list[Indices]:
    """The components of the complement. Their clique numbers add up (Proposition 4.3)."""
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
