"""The search kernels that write each node as a step of a certificate.

There is one for the infra-chromatic bound, and one for the block bound. Each searches every branch
that a step lists, even after it finds a better clique, because the checker expects a proof for
each.
"""

from dataclasses import dataclass

from cliquebound.optimized.cliques.unweighted.block_search import Blocks, expand_blocks
from cliquebound.optimized.cliques.unweighted.infra_chromatic import (
    EMPTIED,
    FILLED,
    STEPS,
    LowClasses,
    expanding,
)
from cliquebound.optimized.engine.bits import is_empty
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sets import Bits, Sets
from cliquebound.optimized.engine.tree import ORDER, Tree, Words
from cliquebound.optimized.proof_log import tokens as marks
from cliquebound.optimized.proof_log.tokens import CLOSE, OPEN, Tokens, is_full, put, put_set


@dataclass(eq=False)
class LoggedClasses(LowClasses):
    """The low classes, with a buffer for the certificate's `tokens`."""

    tokens: Tokens


@dataclass(eq=False)
class LoggedBlocks(Blocks):
    """The blocks, with a buffer for the certificate's `tokens`."""

    tokens: Tokens


def logging_kernel(names: Words, block_sizes: tuple[int, ...]) -> SearchKernel:
    """Return the kernel that logs its steps, in which vertex v is called `names[v]`.

    It uses the block bound if there are `block_sizes`, and otherwise the infra-chromatic bound. It
    never narrows its bitsets.
    """

    def workspace(adjacency: Sets) -> LoggedClasses | LoggedBlocks:
        # Each vertex's conflict may list every class.
        tokens = Tokens.allocate(names, len(names) ** 2 // 4 + 10 * len(names) + 16)
        if block_sizes:
            return LoggedBlocks(**Blocks.allocate(adjacency, block_sizes).by_field(), tokens=tokens)
        return LoggedClasses(**LowClasses.allocate(adjacency).by_field(), tokens=tokens)

    return (_BY_BLOCKS if block_sizes else _BY_CLASSES).with_extra(workspace)


@inline
def _put_conflict(low: LoggedClasses, vertex: int, starts_a_group: bool) -> None:
    """Write the vertex and the classes of its conflict, in the order of propagation."""
    tokens = low.tokens
    # The group is closed after each conflict, and opened again for the next.
    if starts_a_group:
        put(tokens, OPEN)
    else:
        tokens.count[0] -= 1
    put(tokens, OPEN)
    put(tokens, tokens.names[vertex])
    first, members = tokens.count[0], low.classes[low.last[EMPTIED]]
    put(tokens, low.last[EMPTIED])
    for step in range(low.last[STEPS] - 1, -1, -1):
        if not is_empty(low.deleted[step] & members):
            members |= low.classes[low.unit[step]]
            put(tokens, low.unit[step])
    items, last = tokens.items, tokens.count[0] - 1
    while first < last:
        items[first], items[last] = items[last], items[first]
        first, last = first + 1, last - 1
    put(tokens, CLOSE)
    put(tokens, CLOSE)


@inline
def _end_with_branches(tree: Tree, start: int, end: int) -> None:
    """Write the branches and end the step. Raise their bounds, so that none is pruned."""
    tokens = tree.extra.tokens
    put(tokens, CLOSE)
    put(tokens, marks.BRANCH)
    for position in range(end - 1, start - 1, -1):
        put(tokens, tokens.names[tree.vertex[position]])
        tree.number[position] = tree.state[ORDER]
    put(tokens, CLOSE)
    put(tokens, marks.END)


_expand_with_conflicts = expanding(_put_conflict)


@inline
def _expand_by_classes(tree: Tree, depth: int, candidates: Bits, threshold: int, start: int) -> int:
    if is_empty(candidates):
        return start
    low, tokens = tree.extra, tree.extra.tokens
    put(tokens, marks.BEGIN)
    put(tokens, marks.ABSORBED)
    end = _expand_with_conflicts(tree, depth, candidates, threshold, start)
    put(tokens, CLOSE)
    put(tokens, marks.CLASSES)
    for index in range(low.last[FILLED]):
        put_set(tokens, low.classes[index])
    _end_with_branches(tree, start, end)
    return end


@inline
def _expand_by_blocks(tree: Tree, depth: int, candidates: Bits, threshold: int, start: int) -> int:
    if is_empty(candidates):
        return start
    own, tokens = tree.extra, tree.extra.tokens
    end = expand_blocks(tree, depth, candidates, threshold, start)
    put(tokens, marks.BEGIN)
    put(tokens, marks.BLOCKS)
    for block in range(own.count):
        put_set(tokens, own.left[block])
    put(tokens, CLOSE)
    put(tokens, marks.BOUNDS)
    for block in range(own.count):
        put(tokens, own.omega[block])
    _end_with_branches(tree, start, end)
    return end


@inline
def _must_pause(tree: Tree) -> bool:
    return is_full(tree.extra.tokens)


_BY_CLASSES = SearchKernel("auto_logged", _expand_by_classes, must_pause=_must_pause)
_BY_BLOCKS = SearchKernel("auto_blocks_logged", _expand_by_blocks, must_pause=_must_pause)
