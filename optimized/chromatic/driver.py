"""The driver for colouring: it presolves and splits a part, and schedules what is left.

A tiny part is solved by backtracking. A join or a disconnected graph is split, and vertices that
can be coloured last are removed. Each resulting subgraph is a new `Part`, which comes back here. A
part that none of this shrinks gets the table of subsolvers.
"""

from operator import attrgetter

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic import greedy, reduction, small_graphs
from cliquebound.optimized.chromatic.greedy import UNCOLOURED
from cliquebound.optimized.chromatic.parts import Part, Reason
from cliquebound.optimized.chromatic.subsolvers import TABLE
from cliquebound.optimized.engine.integer_sets import members_of, rows_of
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.proof_log.log import line
from cliquebound.optimized.proof_log.spool import Proof
from cliquebound.optimized.search.scheduler import schedule
from cliquebound.optimized.search.steps import Steps, time_slices


def colour_part(part: Part) -> Steps:
    """The search that closes a part's bounds. The caller stops running it once they meet."""
    graph, may_split = part.graph, part.depth < tuning.DEEPEST_SPLIT
    options, monitor = part.context.options, part.context.monitor
    if graph.order <= tuning.SMALL_COLOURING_ORDER:
        yield from _solve_small(part)
    if may_split and len(places := reduction.parts_of_join(graph)) > 1:
        return (yield from _colour_split(part, places, is_join=True))
    yield from _first_clique(part)
    if part.is_solved:
        return None
    if may_split and (removed := reduction.removable(graph, part.target)):
        monitor.tally.note_removed("low degree or dominated", len(removed))
        return (yield from _colour_without(part, removed))
    if may_split and len(places := reduction.components(graph)) > 1:
        return (yield from _colour_split(part, places, is_join=False))
    part.offer(greedy.dsatur(graph))
    yield tuning.TICKS_PER_COLOURED_VERTEX * (graph.order + graph.size)
    yield from schedule(TABLE, part, part, options, monitor)


def _solve_small(part: Part) -> Steps:
    """Solve a part by backtracking. That leaves no proof, so a certified search goes on."""
    rows = rows_of(part.graph.matrix())
    if len(clique := small_graphs.largest_clique(rows, (1 << len(rows)) - 1)) > len(part.clique):
        part.note_clique(clique)
    classes = small_graphs.fewest_classes(rows, len(clique))
    colour_of = {v: c for c, members in enumerate(classes) for v in members_of(members)}
    part.offer([colour_of[v] for v in range(len(rows))])
    part.note_refuted(len(classes) - 1)
    yield tuning.TICKS_PER_CALL


def _first_clique(part: Part) -> Steps:
    """Search briefly for a large clique, which the reductions need.

    Under a time limit, half of the time is left for the colouring.
    """
    monitor, search, spent = part.context.monitor, part.clique_search, 0
    reserve = monitor.seconds_left / 2 if monitor.seconds_left < np.inf else 0
    while (
        not search.is_over and spent < tuning.FIRST_CLIQUE_TICKS and monitor.seconds_left > reserve
    ):
        yield (ticks := search.run(tuning.SHORTEST_SLICE))
        spent += ticks


def _colour_without(part: Part, removed: list[int]) -> Steps:
    """Colour a part without the `removed` vertices, and extend each colouring to them."""
    graph, kept = part.graph, np.delete(np.arange(part.graph.order), removed)
    rest, lifted = part.child(kept), None
    for ticks in time_slices():
        rest.enough, rest.at_most = part.target, part.at_most
        spent = rest.run(ticks)
        _take_bound_of(rest, part)
        if rest.colouring is not lifted:
            colours, lifted = np.full(graph.order, UNCOLOURED), rest.colouring
            colours[kept] = lifted
            completed = greedy.first_fit(graph, reversed(removed), colours.tolist())
            part.offer(completed, rest.coloured_by)
        yield spent


def _colour_split(whole: Part, places: list[Indices], is_join: bool) -> Steps:
    """Colour the parts of a join, or the components, whose vertices are given by `places`.

    The colours of a join's parts add up (Proposition 4.4), and components reuse the same ones. The
    parts take time slices in rotation, so that a hard one does not leave the others untouched.
    """
    parts, total = [whole.child(vertices) for vertices in places], sum if is_join else max
    for ticks in time_slices():
        spent, raised, lowered = 0, parts[0], parts[0]
        for part in parts:
            if not is_join:
                part.enough, part.at_most = whole.target, whole.at_most
            lower, upper = part.lower, part.upper
            spent += part.run(ticks)
            raised = part if part.lower > lower else raised
            lowered = part if part.upper < upper else lowered
        if is_join:
            _add_bounds(parts, whole, raised.reason.subsolver)
        else:
            _take_bound_of(max(parts, key=attrgetter("lower")), whole)
        if total(part.upper for part in parts) < whole.upper:
            colours, first = np.empty(whole.graph.order, np.int64), 0
            for part, vertices in zip(parts, places, strict=True):
                colours[vertices] = np.add(part.colouring, first)
                first += part.upper * is_join
            whole.offer(colours.tolist(), lowered.coloured_by)
        yield spent


def _take_bound_of(subgraph: Part, whole: Part) -> None:
    """Raise the lower bound of the `whole` to that of its `subgraph`."""
    if subgraph.lower > whole.lower:
        step = line(subgraph=subgraph.names.tolist()) if whole.spool else b""
        reason = subgraph.reason._replace(proof=[step, subgraph.reason.proof])
        whole.raise_lower(subgraph.lower, reason)


def _add_bounds(parts: list[Part], join: Part, subsolver: str | None) -> None:
    """Raise the lower bound of a `join` to the sum of those of its `parts`."""
    if (bound := sum(part.lower for part in parts)) > join.lower:
        proof: list[Proof] = []
        for part in parts if join.spool else ():
            if part is not parts[-1]:
                proof.append(line(join=part.names.tolist(), bound=part.lower))
            proof.append(part.reason.proof)
        source = "clique" if all(part.reason.source == "clique" for part in parts) else "join"
        vertices = np.concatenate([part.reason.vertices for part in parts])
        join.raise_lower(bound, Reason(source, vertices, proof, subsolver))
