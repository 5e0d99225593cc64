"""The fractional chromatic number, exactly.

That is the least total weight of independent sets such that the sets which hold any one vertex
weigh at least 1. HiGHS solves this LP in floating point, and its basis is then checked in rational
numbers. If that fails, or the graph is small, the revised simplex method solves the LP in rational
numbers from the start.
"""

import math
from collections.abc import Callable, Generator
from contextlib import closing
from fractions import Fraction
from typing import Any

import numpy as np
from flint import fmpq_mat

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.covering_lp import IMPROVING, CoveringLp, first_columns
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.search.outside_solvers import has_highs
from cliquebound.optimized.search.steps import Resumable, Step
from cliquebound.optimized.solver import dispatch, solve

# The largest total weight that is given to the solver for weighted independent sets.
_LARGEST_TOTAL = 1 << 62


def fractional_chromatic_number(graph: Graph, check: Callable[[], float | None]) -> Fraction | None:
    """The fractional chromatic number, or None if the duals outgrow the weighted solver.

    `check` is called often. It returns the seconds that are left, or raises.

    >>> from cliquebound.graphs.families import cycle
    >>> fractional_chromatic_number(cycle(5), lambda: None)
    Fraction(5, 2)
    """
    numbered = graph.noting(labels=range(graph.order))
    if not graph.order:
        return Fraction(0)
    is_large = graph.order > tuning.SMALL_COLOURING_ORDER and has_highs()
    return (_from_highs(numbered, check) if is_large else None) or _by_pivoting(numbered, check)


def _from_highs(graph: Graph, check: Callable[[], float | None]) -> Fraction | None:
    """The value of HiGHS's optimal basis if it and its dual are exactly feasible, or else None."""
    bases: list[tuple[Matrix, Matrix]] = []
    context = Context(Options(threads=1), Monitor(graph), dispatch)
    with closing(Resumable(_find_basis(graph, context, bases), context.monitor)) as search:
        while not search.is_over:
            check()
            search.run(tuning.SHORTEST_SLICE)
    holds, is_tight = bases[0]
    if (size := holds.shape[1]) != is_tight.sum():
        return None
    covers, square = (fmpq_mat(rows.astype(int).tolist()) for rows in (holds, holds[is_tight]))
    if not size or not square.det():
        return None
    primal_values, duals = (
        a.solve(fmpq_mat(size, 1, [1] * size)) for a in (square, square.transpose())
    )
    if (
        min(primal_values.entries() + duals.entries()) < 0
        or min((covers * primal_values).entries()) < 1
    ):
        return None
    scale, weights = _in_integers(duals.entries())
    if sum(weights) > _LARGEST_TOTAL:
        return None
    tight = graph.part(np.flatnonzero(is_tight))
    given: dict[str, Any] = {"independent": True, "threads": 1, "threshold": scale}
    found = solve(tight, np.array(weights), time_limit=check(), **given)
    return Fraction(sum(weights), scale) if found.upper_bound <= scale else None


def _find_basis(
    graph: Graph, context: Context, bases: list[tuple[Matrix, Matrix]]
) -> Generator[Step, None, None]:
    """Solve the LP by column generation, and append its basis to `bases`.

    A basis is which vertices each basic set holds, and which vertices' rows are tight.
    """
    import highspy

    order, columns = graph.order, (yield from first_columns(graph, context))
    lp = CoveringLp(graph.matrix(), np.ones(order, np.bool_), columns, context)
    yield from lp.solve()
    while lp.columns.weights(lp.weights).max(initial=0) <= IMPROVING and (
        yield from lp.price(IMPROVING)
    ):
        yield from lp.solve()
    basis, basic = lp.highs.getBasis(), highspy.HighsBasisStatus.kBasic
    holds = np.eye(order + 1, order + len(lp.used), dtype=np.bool_)
    holds[lp.columns.members[lp.used], order + np.arange(len(lp.used))[:, None]] = True
    is_basic = np.array([status == basic for status in basis.col_status], np.bool_)
    bases.append((holds[:order, is_basic], np.array([s != basic for s in basis.row_status])))


def _in_integers(duals: list[Any]) -> tuple[int, list[int]]:
    """The duals' common denominator, and their numerators over it. A negative one counts as 0."""
    scale = math.lcm(*(int(dual.q) for dual in duals))
    return scale, [max(int(dual.p) * (scale // int(dual.q)), 0) for dual in duals]


def _by_pivoting(numbered: Graph, check: Callable[[], float | None]) -> Fraction | None:
    """Solve the LP by the revised simplex method in rational numbers.

    The column that enters the basis is an independent set whose duals add up to more than 1. Return
    None if they grow too large for the search for such a set.
    """
    order = numbered.order
    # The first basis has each vertex as a set of its own. A row of the tableau has the weight of
    # a basic set, and then a row of the inverse of the basis.
    tableau = fmpq_mat(np.c_[np.ones(order, int), np.eye(order, dtype=int)].tolist())
    costs = fmpq_mat([[1] * order])
    while True:
        seconds = check()
        total, *duals = (costs * tableau).entries()
        scale, weights = _in_integers(duals)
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
    """A greedy independent set, from the heaviest vertex down."""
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
