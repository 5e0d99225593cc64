"""The local rules with weights: heavy vertex, weight transfer, domination and folding.

They follow Lamm, Schulz, Strash, Williger and Zhang. `reference/covers/weighted.py` says why each
is sound. While steps are recorded, two cases are left out, as a certificate has no rule for them:
domination by a vertex that has further neighbours, and a fold with a heavier neighbour.
"""

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.independent_sets.rows import Words, is_edge
from cliquebound.optimized.independent_sets.weighted.dynamic_graph import (
    CHANGED,
    CLOCK,
    HEAD,
    MOST_DEGREE,
    QUEUED,
    USED,
    WORK,
    DynamicGraph,
    append,
    give_away,
    reweigh,
    tidy,
)
from cliquebound.optimized.proof_log.tokens import DROP, FOLD, PAY, is_full
from cliquebound.optimized.proof_log.transcript import (
    Transcript,
    begin_step,
    end_payment,
    end_step,
    put_pair,
    put_vertex,
)
from cliquebound.optimized.search.options import Options

_HEAVY, _TRANSFER, _FOLDING, _DOMINATION = 1, 2, 4, 8
RULES = {"heavy": _HEAVY, "transfer": _TRANSFER, "folding": _FOLDING, "domination": _DOMINATION}


def reduced(graph: Graph, weights: Words, options: Options, transcript: Transcript) -> DynamicGraph:
    rules = sum(bit for rule, bit in RULES.items() if getattr(options, rule) is not False)
    own = DynamicGraph.of(graph, weights, transcript.recorder)
    for most_degree in (tuning.CHEAP_DEGREE, tuning.HUB_DEGREE):
        is_due = own.is_alive & ((own.degree <= most_degree) | (most_degree == tuning.HUB_DEGREE))
        own.begin_pass(is_due, most_degree)
        while _apply_some(own, rules):
            transcript.collect()
            checkpoint()
    transcript.collect()
    return own


@kernel
def _apply_some(own: DynamicGraph, rules: int) -> int:
    """Return whether there is more to do."""
    own.cursor[WORK] = 0
    while own.cursor[WORK] < tuning.WORK_PER_SLICE and not is_full(own.recorder):
        own.cursor[WORK] += 4
        if own.cursor[CHANGED]:
            own.cursor[CHANGED] -= 1
            _tell_neighbours(own, own.changed[own.cursor[CHANGED]])
        elif own.cursor[QUEUED]:
            head = own.cursor[HEAD]
            vertex = own.queue[head]
            own.cursor[HEAD] = head + 1 if head + 1 < own.order else 0
            own.cursor[QUEUED] -= 1
            own.is_queued[vertex] = False
            if own.is_alive[vertex]:
                _examine(own, vertex, rules)
        else:
            return 0
    return 1


@inline
def _wake(own: DynamicGraph, vertex: int) -> None:
    is_due = own.is_alive[vertex] and own.degree[vertex] <= own.cursor[MOST_DEGREE]
    if is_due and not own.is_queued[vertex]:
        slot = own.cursor[HEAD] + own.cursor[QUEUED]
        own.queue[slot if slot < own.order else slot - own.order] = vertex
        own.is_queued[vertex] = True
        own.cursor[QUEUED] += 1


@inline
def _tell_neighbours(own: DynamicGraph, vertex: int) -> None:
    _wake(own, vertex)
    lost = 0 if own.is_alive[vertex] else 1
    if lost or own.length[vertex] <= 4 * own.cursor[MOST_DEGREE]:
        for arc in range(own.start[vertex], own.start[vertex] + own.length[vertex]):
            own.degree[own.arena[arc]] -= lost
            _wake(own, own.arena[arc])
        own.cursor[WORK] += own.length[vertex]


@inline
def _examine(own: DynamicGraph, vertex: int, rules: int) -> None:
    tidy(own, vertex)
    first, degree, weight = own.start[vertex], own.length[vertex], own.weights[vertex]
    own.cursor[CLOCK] += 1
    around = 0
    for arc in range(first, first + degree):
        around += own.weights[own.arena[arc]]
        own.mark[own.arena[arc]] = own.cursor[CLOCK]
    transfers = degree == 0 or (rules & _HEAVY != 0 and weight >= around)
    if not transfers and degree <= tuning.HUB_DEGREE:
        transfers = rules & _TRANSFER != 0
        for arc in range(first, first + degree):
            other = own.arena[arc]
            may_go = rules & _DOMINATION != 0 and own.weights[other] <= weight
            if transfers or may_go:
                count, shared = _in_common(own, vertex, other)
                transfers = transfers and count == degree - 1
                most = own.weights[other] if own.recorder.is_on else weight
                if may_go and around - shared <= most:
                    if own.recorder.is_on:
                        put_pair(own.recorder, DROP, other, vertex)
                        end_step(own.recorder)
                    reweigh(own, other, 0)
                    return
    if transfers:
        if own.recorder.is_on:
            _record_transfer(own, vertex, around)
        for arc in range(first, first + degree):
            reweigh(own, own.arena[arc], own.weights[own.arena[arc]] - weight)
        give_away(own, vertex, -1, -1)
    elif degree == 2 and rules & _FOLDING and weight < around:
        light, heavy = own.arena[first], own.arena[first + 1]
        if own.weights[light] > own.weights[heavy]:
            light, heavy = heavy, light
        is_local = own.degree[light] + own.degree[heavy] <= tuning.HUB_DEGREE
        if own.weights[heavy if own.recorder.is_on else light] <= weight and is_local:
            _fold(own, vertex, light, heavy)


@inline
def _record_transfer(own: DynamicGraph, vertex: int, around: int) -> None:
    """A heavy vertex pays for each edge and for itself, and a simplicial one for its clique."""
    recorder, first, weight = own.recorder, own.start[vertex], own.weights[vertex]
    if weight >= around:
        for arc in range(first, first + own.length[vertex]):
            put_pair(recorder, PAY, vertex, own.arena[arc])
            end_payment(recorder, own.weights[own.arena[arc]])
        if weight > around:
            begin_step(recorder, PAY, vertex)
            end_payment(recorder, weight - around)
    else:
        begin_step(recorder, PAY, vertex)
        for arc in range(first, first + own.length[vertex]):
            put_vertex(recorder, own.arena[arc])
        end_payment(recorder, weight)


@inline
def _in_common(own: DynamicGraph, vertex: int, other: int) -> tuple[int, int]:
    """The number and weight of the marked neighbours of `other`.

    A long row is bisected in the original. Edges that folds added are then missed, which is safe.
    """
    count, shared = 0, 0
    is_long = own.length[other] > 16 * own.length[vertex]
    scanned = vertex if is_long else other
    for arc in range(own.start[scanned], own.start[scanned] + own.length[scanned]):
        third = own.arena[arc]
        if own.mark[third] == own.cursor[CLOCK] and (not is_long or is_edge(own, other, third)):
            count += 1
            shared += own.weights[third]
    own.cursor[WORK] += own.length[scanned] * (1 + 8 * is_long)
    return count, shared


@inline
def _fold(own: DynamicGraph, vertex: int, light: int, heavy: int) -> None:
    """From now on `light` stands for taking both neighbours, unless the two are adjacent."""
    tidy(own, light)
    tidy(own, heavy)
    own.cursor[CLOCK] += 1
    for arc in range(own.start[light], own.start[light] + own.length[light]):
        own.mark[own.arena[arc]] = own.cursor[CLOCK]
    first, last = own.start[heavy], own.start[heavy] + own.length[heavy]
    room = 8 * tuning.HUB_DEGREE
    for arc in range(first, last):
        room += 2 * own.length[own.arena[arc]] + 2
    if own.mark[heavy] == own.cursor[CLOCK] or own.cursor[USED] + room > own.arena_size:
        return
    for arc in range(first, last):
        if own.mark[own.arena[arc]] != own.cursor[CLOCK]:
            append(own, light, own.arena[arc])
            append(own, own.arena[arc], light)
    surplus = own.weights[heavy] - own.weights[vertex]
    if own.recorder.is_on:
        if surplus < 0:
            put_pair(own.recorder, PAY, vertex, light)
            end_payment(own.recorder, -surplus)
        put_pair(own.recorder, FOLD, vertex, heavy)
        put_vertex(own.recorder, light)
        end_step(own.recorder)
    reweigh(own, light, own.weights[light] + min(surplus, 0))
    reweigh(own, heavy, surplus)
    give_away(own, vertex, light, heavy)
