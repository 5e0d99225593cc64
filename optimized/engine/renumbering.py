"""Copying an induced subgraph into another table, under new vertex numbers.

Picking rows of a bit matrix is cheap and picking columns is not. The matrix is symmetric, so
this picks the rows, transposes them 64 at a time, and picks rows again.
"""

from llvmlite import ir

from cliquebound.optimized.engine.bits import is_empty, load_word, lowest, without_lowest
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.primitive import (
    WORD,
    Builder,
    Value,
    broadcast,
    primitive,
    slot,
    words_in,
)
from cliquebound.optimized.engine.sets import WORD_BITS, Bits, Sets
from cliquebound.optimized.engine.tree import Vertices, Words


@primitive(int)
def _swap_squares(builder: Builder, rows: Value, row: Value, side: Value, low: Value) -> Value:
    """Swap the bits outside the mask `low` in one row with those inside it `side` rows on."""
    count = words_in(rows.type.pointee)
    words = builder.bitcast(rows, ir.VectorType(WORD, count).as_pointer())
    slots = slot(builder, words, row), slot(builder, words, builder.add(row, side))
    upper, lower = (builder.load(one, align=8) for one in slots)
    shift, mask = broadcast(builder, side, count), broadcast(builder, low, count)
    change = builder.and_(builder.xor(builder.lshr(upper, shift), lower), mask)
    builder.store(builder.xor(upper, builder.shl(change, shift)), slots[0], align=8)
    builder.store(builder.xor(lower, change), slots[1], align=8)
    return row


@inline
def _transpose(rows: Sets) -> None:
    """Transpose each 64 x 64 square of 64 rows, by swapping ever smaller squares."""
    side, low = 32, 0xFFFFFFFF
    while side:
        for pair in range(WORD_BITS // 2):
            _swap_squares(rows, pair + (pair & -side), side, low)
        side >>= 1
        low ^= low << side


@inline
def list_members(members: Bits, vertices: Vertices) -> int:
    """Write the `members` to `vertices` in rising order, and return how many there are."""
    count = 0
    while not is_empty(members):
        vertices[count] = lowest(members)
        members = without_lowest(members)
        count += 1
    return count


@inline
def copy_induced(
    source: Sets, vertices: Vertices, count: int, scratch: Sets, target: Words, width: int
) -> None:
    """Make `target`, in rows of `width` words, the subgraph on ``vertices[:count]``.

    Its bits from `count` on are arbitrary. `scratch` has 64 rows of the source's width.
    """
    for first in range(0, count, WORD_BITS):
        for row in range(min(WORD_BITS, count - first)):
            scratch[row] = source[vertices[first + row]]
        _transpose(scratch)
        for row in range(count):
            column = vertices[row]
            target[row * width + (first >> 6)] = load_word(scratch, column & 63, column >> 6)
