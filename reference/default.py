"""`auto`, the default solver for cliques without weights, in plain Python.

It solves each part of a join separately (Proposition 4.3 of Lavnikevich 2013). A tabu search gives
the incumbent, and vertices of too low a degree are deleted. The rest is searched with an
infra-chromatic bound, in the manner of `bbmcx`, or with the *block bound*: for any partition of the
vertices into blocks, omega is at most the sum of the blocks' clique numbers.

The compiled `auto` has these techniques and more, and finer choices among them, so the two agree on
the size and not on the nodes.
"""

import random
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from cliquebound.reference.basics.adjacency import (
    Adjacency,
    Colouring,
    complement,
    core,
    induced,
    join_parts,
    without,
)
from cliquebound.reference.basics.colourings import first_fit
from cliquebound.reference.basics.definitions import cliques
from cliquebound.reference.basics.maxsat import refute
from cliquebound.reference.basics.orderings import degeneracy_order
from cliquebound.reference.framework.events import Call, Improved, Steps, flatten
from cliquebound.reference.framework.loop import (
    Numberer,
    Numbering,
    Search,
    above_threshold,
    branch_and_bound,
    in_static_order,
)
from cliquebound.reference.framework.solver import solver

# Another order or bound is used if it leaves at most this fraction of the gap between the first
# colouring and the incumbent.
_MUCH_CLOSER = 0.5
# A vertex that the tabu search removes stays out for this many moves.
_TENURE = 7
# The search for blocks visits each vertex this many times.
_SWEEPS = 5

Blocks = list[list[int]]


@solver()
def auto(graph: Adjacency) -> Steps:
    """Find a maximum clique with the main techniques of the default solver.

    A node is a call with at least one candidate.

    Example:
        >>> auto("c5:30").size
        60
    """
    clique: list[int] = []
    for part in join_parts(graph):
        before = clique
        for event in flatten(_solve(induced(graph, part))):
            if isinstance(event, Improved):
                clique = [*before, *event.clique]
                yield Improved(clique)
            elif isinstance(event, Call):
                yield event


def _solve(graph: Adjacency) -> Steps:
    """Search one part of a join, with the order and the bound that suit it."""
    search = Search(graph)
    yield search.offer(tabu_clique(graph, moves=min(2 * len(graph), 200)))
    found = len(search.best)
    graph = core(graph, found)
    order = degeneracy_order(graph)
    much_closer = found + _MUCH_CLOSER * (len(first_fit(graph, order)) - found)
    if len(classes := independent_sets(graph)) <= much_closer:
        order = [v for members in classes for v in members]
    number = in_static_order(order, by_infra_chromatic_bound)
    if block_bound(graph, blocks := communities(graph)) <= much_closer:
        number = by_blocks(blocks)
    for v, earlier in subtrees(graph, order):
        search.clique = [v]
        yield branch_and_bound(search, earlier, number)


def tabu_clique(graph: Adjacency, moves: int, seed: int = 0) -> list[int]:
    """Find a large clique by tabu search.

    Each move adds the vertex that displaces the fewest members, and those stay out for a while.
    """
    rng = random.Random(seed)
    clique: set[int] = set()
    best: list[int] = []
    free_at = dict.fromkeys(graph, 0)
    for move in range(moves):
        allowed = [v for v in graph if v not in clique and free_at[v] <= move]
        if not allowed:
            continue
        v = min(allowed, key=lambda u: (len(clique - graph[u]), rng.random()))
        free_at |= dict.fromkeys(clique - graph[v], move + _TENURE)
        clique = clique & graph[v] | {v}
        best = max(best, sorted(clique), key=len)
    return best


def independent_sets(graph: Adjacency) -> Colouring:
    """A colouring in which each class is the largest that a short local search finds."""
    classes = []
    rest = complement(graph)
    while rest:
        classes.append(tabu_clique(rest, moves=len(rest)))
        rest = without(rest, *classes[-1])
    return classes


def by_infra_chromatic_bound(search: Search, candidates: list[int]) -> Numbering:
    """Number the candidates so that few need a branch.

    The low classes are those up to the threshold. A further vertex needs no branch if recolouring
    fits it into one, or if unit propagation shows that it conflicts with some of them.
    """
    graph = search.graph
    low = first_fit(graph, candidates)[: max(search.threshold, 0)]
    overflow = [v for v in candidates if not any(v in members for members in low)]
    untried = [v for v in overflow if not _recolour(graph, low, v)]
    unspent = list(low)
    branches: list[int] = []
    while untried:
        # An independent set, and the classes that its members conflict with, hold no larger
        # clique than those classes alone.
        refuted: list[int] = []
        conflict: Colouring = []
        for v in list(untried):
            if graph[v].isdisjoint(refuted):
                untried.remove(v)
                reasons = refute(graph, unspent, v)
                (branches if reasons is None else refuted).append(v)
                conflict += reasons or []
        unspent = [members for members in unspent if members not in conflict]
    return above_threshold(search, candidates, low + first_fit(graph, branches))


def _recolour(graph: Adjacency, classes: Colouring, v: int) -> bool:
    """Put v in a class, if need be by moving its only neighbour there to another."""
    for home in classes:
        blockers = graph[v].intersection(home)
        if len(blockers) == 1:
            (w,) = blockers
            refuge = next((c for c in classes if c is not home and graph[w].isdisjoint(c)), None)
            if refuge:
                home.remove(w)
                refuge.append(w)
        if graph[v].isdisjoint(home):
            home.append(v)
            return True
    return False


def communities(graph: Adjacency, threshold: float = 0.25, largest: int = 12) -> Blocks:
    """Partition the vertices into blocks of at most `largest`, with many non-edges inside.

    Each vertex moves to the block in which its non-neighbours most exceed the fraction `threshold`
    of the members.
    """
    non_neighbours = complement(graph)
    block = {v: v for v in graph}
    for v in list(graph) * _SWEEPS:
        sizes = Counter(block[u] for u in graph if u != v)
        missed = Counter(block[u] for u in sorted(non_neighbours[v]) if sizes[block[u]] < largest)
        block[v] = max([block[v], *missed], key=lambda b: missed[b] - threshold * sizes[b])
    return [[v for v in graph if block[v] == label] for label in sorted(set(block.values()))]


def block_bound(graph: Adjacency, blocks: Iterable[Iterable[int]]) -> int:
    """The sum of the blocks' clique numbers."""
    return sum(max(map(len, cliques(induced(graph, block)))) for block in blocks)


def by_blocks(blocks: Blocks) -> Numberer:
    """List the candidates block by block, each numbered by the block bound up to itself."""

    def number(search: Search, candidates: list[int]) -> Numbering:
        numbers: dict[int, int] = {}
        for block in blocks:
            before, left = max(numbers.values(), default=0), [v for v in block if v in candidates]
            for count, v in enumerate(left, start=1):
                numbers[v] = before + block_bound(search.graph, [left[:count]])
        return Numbering(numbers, classes=[])

    return number


def subtrees(graph: Adjacency, order: Sequence[int]) -> Iterator[tuple[int, list[int]]]:
    """Yield each vertex with its earlier neighbours. Every clique lies in exactly one of these.

    In the degeneracy order of a sparse graph they are all small. Being independent of each other,
    they are also what threads and clusters divide up.
    """
    for index in reversed(range(len(order))):
        yield order[index], [u for u in order[:index] if u in graph[order[index]]]
