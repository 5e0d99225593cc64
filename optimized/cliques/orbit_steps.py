"""A branch on an orbit, as a step of a certificate."""

import numpy as np

from cliquebound.optimized.engine.matrices import Indices, Matrix
from cliquebound.optimized.proof_log.log import ProofLog, line


def orbit_step(log: ProofLog, generators: Indices, orbit: Indices, is_open: Matrix) -> bytes:
    """The open vertices are whole orbits, so each generator permutes them.

    The checker tests a generator on every edge, so one is added only when the others are stuck.
    """
    reached, used = [int(orbit[0])], list[int]()
    is_reached = np.arange(len(is_open)) == orbit[0]
    while len(reached) < len(orbit):
        used.append(int((~is_reached[generators[:, reached]]).sum(axis=1).argmax()))
        images = generators[used].T.tolist()
        for vertex in reached:  # It grows.
            for image in images[vertex]:
                if not is_reached[image]:
                    is_reached[image] = True
                    reached.append(image)
    return line(
        orbit=log.named(reached),
        vertices=log.names[is_open].tolist(),
        generators=[log.named(generators[index, is_open]) for index in used],
    )
