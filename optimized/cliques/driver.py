"""The driver for cliques: it presolves a graph, splits it, and schedules each dense piece.

The fast path comes first. If that does not finish, a large sparse graph is cut into the
neighbourhoods of its vertices, and a join into its parts. The subsolvers then run on each piece as
an adjacency matrix.
"""

from functools import partial
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.limits import MAX_DENSE_VERTICES
from cliquebound.graphs.monitoring.bounds import Members
from cliquebound.graphs.system.checkpoints import not_timed
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.fast_path import fast_path
from cliquebound.optimized.cliques.first_bounds import colour_bound
from cliquebound.optimized.cliques.joins import join_parts
from cliquebound.optimized.engine.matrices import Indices, Matrix, submatrix
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.options import is_on
from cliquebound.optimized.search.steps import Steps, named_steps
from cliquebound.optimized.search.subproblem import Subproblem, named

if TYPE_CHECKING:
    from cliquebound.optimized.cliques.problem import Branch


def solve_cliques(graph: Graph | Matrix, bounds: Subproblem, context: Context) -> Steps:
    """Return the steps that close `bounds` on the largest or heaviest clique of the graph."""
    if not isinstance(graph, Graph):
        yield from _solve_matrix(graph, bounds, context)
    elif not graph.order or (context.options.uses_fast_path and fast_path(graph, bounds, context)):
        pass
    elif is_on(context.options.sparse, not suits_a_matrix(graph)):
        yield from _solve_sparse(graph, bounds, context)
    else:
        yield from _solve_matrix(graph.matrix(), bounds, context)
    bounds.tighten(0)


def suits_a_matrix(graph: Graph) -> bool:
    """Return whether the graph is small or dense enough to be searched as an adjacency matrix."""
    is_dense = 2 * graph.size >= tuning.MATRIX_DENSITY * graph.order**2
    return graph.order <= (MAX_DENSE_VERTICES if is_dense else tuning.MATRIX_ORDER)


def _solve_sparse(graph: Graph, bounds: Subproblem, context: Context) -> Steps:
    """Search a large sparse graph one neighbourhood at a time."""
    with not_timed():
        from cliquebound.optimized.cliques.neighbourhoods import Neighbourhoods

        if bounds.weights is None:
            from cliquebound.optimized.cliques.unweighted.sparse import search_neighbourhoods
        else:
            from cliquebound.optimized.cliques.weighted.sparse import search_neighbourhoods

    search = search_neighbourhoods(Neighbourhoods(graph, bounds, context))
    yield 4 * graph.size
    yield from named_steps("sparse", search, context.monitor, shows_inner=True)


def _solve_matrix(
    adjacent: Matrix, bounds: Subproblem, context: Context, above: "Branch | None" = None
) -> Steps:
    """Drop the vertices of weight 0, split a join, or else schedule the subsolvers."""
    with not_timed():
        from cliquebound.optimized.cliques.subsolvers import TABLE, problem_of
        from cliquebound.optimized.search.scheduler import schedule

    options, monitor = context.options, context.monitor
    if bounds.weights is not None and not bounds.weights.all():
        kept = np.flatnonzero(bounds.weights)
        monitor.tally.note_removed("no weight", len(adjacent) - len(kept))
        positive = bounds.case(kept, bounds.upper, 0)
        yield context.search(submatrix(adjacent, kept), positive)
        bounds.bound_by([positive])
        return
    problem = problem_of(bounds)(adjacent, bounds, context, _solve_matrix, above)
    yield tuning.TICKS_PER_CALL + adjacent.size // 2
    if bounds.is_solved:
        return
    may_split = is_on(options.joins, len(adjacent) > tuning.LARGEST_UNSPLIT)
    if may_split and len(parts := join_parts(adjacent)) > 1:
        yield from _solve_join(adjacent, parts, problem.clique, bounds, context)
    else:
        yield from schedule(TABLE, problem, bounds, options, monitor)


def _solve_join(
    adjacent: Matrix, parts: list[Indices], clique: list[int], bounds: Subproblem, context: Context
) -> Steps:
    """Solve the `parts` of a join one by one, starting from the pieces of `clique`.

    The largest part comes last, when the optima of the others tell it what to beat.
    """
    parts.sort(key=len)
    in_clique = set(clique)
    pieces = [[v for v in part.tolist() if v in in_clique] for part in parts]
    # Without a first bound for each, a stopped search would count all the later vertices.
    uppers = [
        colour_bound(adjacent, part, bounds.weights)
        if len(part) > tuning.LARGEST_UNCOLOURED
        else bounds.value_of(part)
        for part in parts
    ]
    total, solved = sum(uppers), []

    def improve(index: int, piece: Members) -> None:
        pieces[index] = named(parts[index], piece)
        bounds.offer(list(chain.from_iterable(pieces)))

    for index, part in enumerate(parts):
        others = total - uppers[index]
        lower = max(bounds.value_of(pieces[index]), bounds.lower - others)
        on_upper = partial(lambda others, own: bounds.tighten(others + own), others)
        solved.append(bounds.part(part, uppers[index], lower, partial(improve, index), on_upper))
        if not solved[-1].is_solved:
            yield context.search(submatrix(adjacent, part), solved[-1])
        total = others + solved[-1].lower
    bounds.bound_by(solved)
