"""Orbital branching (Ostrowski, Linderoth, Rossi and Smriglio): search one vertex of each orbit.

If no better clique contains a vertex, none contains any vertex of its orbit. The same holds for an
edge and its orbit, so each finished branch also removes edges from the node two levels above it. A
certificate has no step for those edges, so they stay while one is written.
"""

from functools import partial

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.automorphisms import automorphisms
from cliquebound.optimized.cliques.problem import Branch, CliqueProblem
from cliquebound.optimized.engine.jit import kernel
from cliquebound.optimized.engine.matrices import Indices, Matrix, submatrix
from cliquebound.optimized.proof_log.log import ProofLog, line
from cliquebound.optimized.proof_log.spool import Proof
from cliquebound.optimized.search.options import is_on
from cliquebound.optimized.search.steps import Steps


def find_automorphisms(problem: CliqueProblem) -> Steps:
    """Look for automorphisms, and keep them as the problem's `group` if the orbits are few."""
    options, order = problem.context.options, problem.order
    if order <= tuning.LARGEST_SYMMETRIC:
        group = automorphisms(problem.adjacent, problem.bounds.weights, options.seed)
        if is_on(options.symmetry, len(group.orbits) <= tuning.MOST_ORBITS_PER_VERTEX * order):
            problem.group = group
        yield order * order


def branch_on_orbits(problem: CliqueProblem) -> Steps:
    """Solve the neighbourhood of one vertex of each orbit, without the orbits before it."""
    bounds, generators, orbits = problem.bounds, problem.group.generators, [*problem.group.orbits]
    if not 0 < len(orbits) < problem.order:
        return
    problem.is_branching_on_orbits = True
    adjacent, is_open = problem.adjacent.copy(), np.ones(problem.order, np.bool_)
    without_edges = partial(_without_edges, adjacent, generators)
    below = problem.context.with_options(complement=False)
    steps: list[Proof] = []
    if bounds.log:
        bounds.log.use_format_3()
    while orbits and not bounds.is_solved:
        orbit = orbits.pop(_next_orbit(adjacent, orbits, is_open))
        pivot = int(orbit[0])
        names = np.flatnonzero(adjacent[pivot] & is_open)
        bounds.offer([pivot])
        case = bounds.case(names, bounds.upper, bounds.upper if orbits else 0, [pivot])
        if bounds.value_of(names) > case.lower:
            branch = Branch(pivot, names, without_edges)
            yield problem.search_branch(submatrix(adjacent, names), case, below, branch)
        if bounds.log and case.log:
            step = _orbit_step(bounds.log, generators, orbit, is_open)
            steps += bounds.log.spool.keep(step), case.log.proof
        is_open[orbit] = False
        if (above := problem.above) and not bounds.log:
            adjacent &= submatrix(above.without_edges(above.pivot, above.names[orbit]), above.names)
    bounds.tighten(0)
    if bounds.log and not orbits:
        bounds.log.note(bounds.lower, steps)


def _without_edges(adjacent: Matrix, images: Indices, vertex: int, others: Indices) -> Matrix:
    """Remove the orbit of each edge from `vertex` to one of `others`, and return `adjacent`.

    The caller has shown that no better clique contains such an edge. `images` are the generators.
    """
    stack = np.empty(len(adjacent) ** 2 // 2 + 1, np.int64)
    for other in others.tolist():
        if adjacent[vertex, other]:
            _remove_orbit(adjacent, len(adjacent), images, len(images), stack, vertex, other)
    return adjacent


def _next_orbit(adjacent: Matrix, orbits: list[Indices], is_open: Matrix) -> int:
    """Return the index of the orbit to branch on: a large one whose vertices have a low degree."""
    degrees = (adjacent[[orbit[0] for orbit in orbits]] & is_open).sum(axis=1)
    return int((degrees * tuning.ORBIT_DEGREE_COST - np.log(list(map(len, orbits)))).argmin())


@kernel
def _remove_orbit(
    cells: Matrix, order: int, images: Indices, count: int, stack: Indices, one: int, other: int
) -> None:
    """Remove the edge from `one` to `other`, and its orbit under the `count` generators."""
    top = 1
    stack[0], cells[one * order + other], cells[other * order + one] = one << 16 | other, 0, 0
    while top:
        top -= 1
        edge = stack[top]
        for start in range(0, count * order, order):
            one, other = images[start + (edge >> 16)], images[start + (edge & 0xFFFF)]
            if cells[one * order + other]:
                cells[one * order + other], cells[other * order + one] = 0, 0
                stack[top], top = one << 16 | other, top + 1


def _orbit_step(log: ProofLog, generators: Indices, orbit: Indices, is_open: Matrix) -> bytes:
    """Return the certificate's step for a branch on `orbit`.

    The open vertices are a union of orbits, so each generator permutes them. The checker tests a
    generator on every edge, so one is added only when those before it reach no further vertex.
    """
    reached, used = [int(orbit[0])], list[int]()
    is_reached = np.arange(len(is_open)) == orbit[0]
    while len(reached) < len(orbit):
        used.append(int((~is_reached[generators[:, reached]]).sum(axis=1).argmax()))
        images = generators[used].T.tolist()
        for vertex in reached:  # A breadth-first search: the list grows during the loop.
            for image in images[vertex]:
                if not is_reached[image]:
                    is_reached[image] = True
                    reached.append(image)
    return line(
        orbit=log.named(reached),
        vertices=log.names[is_open].tolist(),
        generators=[log.named(generators[index, is_open]) for index in used],
    )
