"""The fractional chromatic number, exactly, by column generation (Mehrotra and Trick 1996).

It is the least total weight of independent sets such that each vertex is in sets of weight 1. The
revised simplex method solves that linear program in rational numbers. The column that enters the
basis is an independent set whose dual values add up to more than 1.
"""

import math
from collections.abc import Callable
from fractions import Fraction

import numpy as np
from flint import fmpq_mat

from cliquebound.graphs import Graph
from cliquebound.optimized.solver import solve

_LARGEST_TOTAL = 1 << 62


def fractional_chromatic_number(graph: Graph, check: Callable[[], float | None]) -> Fraction | None:
    """The exact value, or None if the dual values grow too large for the weighted solver.

    `check` is called before each pivot. It returns the seconds that are left, or raises.

    >>> from cliquebound.graphs.families import cycle
    >>> fractional_chromatic_number(cycle(5), lambda: None)
    Fraction(5, 2)
    """
    order, numbered = graph.order, graph.noting(labels=range(graph.order))
    if not order:
        return Fraction(0)
    # The first basis has each vertex as a set of its own. A row of the tableau has the weight of
    # a basic set, and then a row of the inverse of the basis.
    tableau = fmpq_mat(np.c_[np.ones(order, int), np.eye(order, dtype=int)].tolist())
    costs = fmpq_mat([[1] * order])
    while True:
        seconds = check()
        total, *duals = (costs * tableau).entries()
        scale = math.lcm(*(int(dual.q) for dual in duals))
        weights = [max(int(dual.p) * (scale // int(dual.q)), 0) for dual in duals]
        members = _greedy(numbered, weights)
        if sum(weights[vertex] for vertex in members) <= scale:
            if sum(weights) > _LARGEST_TOTAL:
                return None
            found = solve(
                numbered, np.array(weights), independent=True, time_limit=seconds, threads=1
            )
            if found.upper_bound <= scale:
                return Fraction(int(total.p), int(total.q))
            if found.lower_bound <= scale:
                continue
            members = {vertex for vertex in range(order) if vertex in found.clique}
        column = [0, *(int(v in members and weights[v] > 0) for v in range(order))]
        tableau = _pivoted(tableau, tableau * fmpq_mat(order + 1, 1, column))


def _greedy(graph: Graph, weights: list[int]) -> set[int]:
    """An independent set, from the heaviest vertex down."""
    members, blocked = set[int](), set[int]()
    for vertex in sorted(range(graph.order), key=weights.__getitem__, reverse=True):
        if vertex not in blocked:
            members.add(vertex)
            blocked.update(graph.neighbours(vertex).tolist())
    return members


def _pivoted(tableau: fmpq_mat, entering: fmpq_mat) -> fmpq_mat:
    """The tableau after a pivot. The lexicographic rule chooses the row, so it cannot cycle."""
    rows = [row for row in range(tableau.nrows()) if entering[row, 0] > 0]
    for column in range(tableau.ncols()):
        ratios = {row: tableau[row, column] / entering[row, 0] for row in rows}
        least = min(ratios.values())
        if len(rows := [row for row in rows if ratios[row] == least]) == 1:
            break
    pivot, leaving = entering[rows[0], 0], rows[0]
    entering[leaving, 0] = pivot - 1
    row_of_pivot = fmpq_mat([[tableau[leaving, c] / pivot for c in range(tableau.ncols())]])
    return tableau - entering * row_of_pivot
