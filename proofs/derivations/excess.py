"""The proof of Proposition 6.1, by a node's *excess* on C(5,q): level + chi(subgraph) - 2q.

Every subgraph that the search meets is a join of induced subgraphs of C5, its *blocks*.
"""

from collections.abc import Iterable
from functools import cache

from cliquebound.graphs import families
from cliquebound.proofs.harness.claim import require
from cliquebound.proofs.harness.subject import Subject
from cliquebound.proofs.samples.small_graphs import subsets
from cliquebound.reference.framework.events import Backtrack, Call, Cut, Event

Block = frozenset[int]

_CYCLE = families.cycle(5)
_NEIGHBOURS = _CYCLE.neighbour_sets()


def block_colours(subject: Subject) -> dict[Block, int]:
    """The chromatic number of each of the 32 blocks."""
    return {frozenset(block): subject.chi(_CYCLE.induced(block)) for block in subsets(range(5))}


def largest_drops(chi: dict[Block, int]) -> tuple[int, int]:
    """How far the excess can fall into a child, and how far when a vertex is deleted."""
    cases = [(block, v) for block in chi for v in block]
    into_child = max(chi[block] - chi[block & _NEIGHBOURS[v]] - 1 for block, v in cases)
    return into_child, max(chi[block] - chi[block - {v}] for block, v in cases)


def fewest_calls(chi: dict[Block, int], q: int) -> int:
    """The least Calls over every choice of branch vertex, with the exact chi as the bound."""

    @cache
    def below(level: int, blocks: tuple[Block, ...]) -> int:
        if level + sum(chi[block] for block in blocks) <= 2 * q:
            return 0
        costs = []
        for block in set(blocks):
            others = list(blocks)
            others.remove(block)
            for v in block:
                child = _canonical([*others, block & _NEIGHBOURS[v]])
                rest = _canonical([*others, block - {v}])
                costs.append(bool(child) + below(level + 1, child) + below(level, rest))
        return min(costs)

    return 1 + below(0, (frozenset(range(5)),) * q)


def audit_search(chi: dict[Block, int], q: int, events: Iterable[Event]) -> int:
    """Check each node of a real search against the proof's steps. Return the number of calls."""

    def excess(level: int, vertices: set[int]) -> int:
        blocks = (frozenset(v % 5 for v in vertices if v // 5 == j) for j in range(q))
        return level + sum(chi[block] for block in blocks) - 2 * q

    calls = 0
    open_nodes: list[tuple[int, int, set[int]]] = []
    for event in events:
        match event:
            case Call(clique, candidates):
                open_nodes.append((calls, excess(len(clique), set(candidates)), set(candidates)))
                calls += 1
            case Backtrack(vertex):
                open_nodes[-1][2].remove(vertex)
            case Cut(level=level):
                calls_before, first_excess, left = open_nodes.pop()
                require(excess(level, left) <= 0, "a loop stopped while its excess was positive")
                made = calls - calls_before
                require(
                    made >= 2**first_excess,
                    f"a node of excess {first_excess} made only {made} calls",
                )
    return calls


def _canonical(blocks: list[Block]) -> tuple[Block, ...]:
    """The same join, up to the order of its blocks and the symmetries of each cycle."""
    return tuple(sorted(map(_least_image, filter(None, blocks)), key=sorted))


@cache
def _least_image(block: Block) -> Block:
    images = (frozenset((t + s * v) % 5 for v in block) for t in range(5) for s in (1, -1))
    return min(images, key=sorted)
