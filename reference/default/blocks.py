"""The block bound: for any partition, omega is at most the sum of the blocks' clique numbers."""

from collections import Counter
from collections.abc import Iterable

from cliquebound.reference.basics.adjacency import Adjacency, complement, induced
from cliquebound.reference.basics.definitions import cliques
from cliquebound.reference.framework.loop import Numberer, Numbering, Search

Blocks = list[list[int]]

_SWEEPS = 5


def communities(graph: Adjacency, threshold: float = 0.25, largest: int = 12) -> Blocks:
    """Move each vertex to the block in which it misses most beyond the share `threshold`."""
    non_neighbours = complement(graph)
    block = {v: v for v in graph}
    for v in list(graph) * _SWEEPS:
        sizes = Counter(block[u] for u in graph if u != v)
        missed = Counter(block[u] for u in sorted(non_neighbours[v]) if sizes[block[u]] < largest)
        block[v] = max([block[v], *missed], key=lambda b: missed[b] - threshold * sizes[b])
    return [[v for v in graph if block[v] == label] for label in sorted(set(block.values()))]


def block_bound(graph: Adjacency, blocks: Iterable[Iterable[int]]) -> int:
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
