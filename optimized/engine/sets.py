"""Bitsets of vertices, whose *width* in 64-bit words is part of their numba type.

Inside a kernel a set is a `Bits`: an LLVM integer or vector, which lives in registers and has
``&``, ``|`` and ``~``. A `Sets` is a table of them, which Python allocates and a kernel indexes.
"""

from typing import TYPE_CHECKING, Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquebound.optimized.engine.argument_kinds import kind, word_for

Bits: TypeAlias = Any

WORD_BITS = 64
# A set of up to this many words is fastest in general registers, a wider one in vector registers.
WIDEST_SCALAR = 4
_CACHE_LINE_WORDS = 8


def width_for(order: int) -> int:
    """Return the width of a set of `order` vertices: a power of two, so that few are compiled."""
    return 1 << max(0, (order - 1) // WORD_BITS).bit_length()


class Sets:
    """A table of vertex sets, all empty at first. `words` is the same memory, for Python."""

    def __init__(self, count: int, width: int) -> None:
        memory = np.zeros(count * width + _CACHE_LINE_WORDS, dtype=np.int64)
        address = word_for(memory)
        # A set that straddles two cache lines costs two loads.
        skipped = -(address // 8) % _CACHE_LINE_WORDS
        self.words = memory[skipped : skipped + count * width].reshape(count, width)
        self.address = address + 8 * skipped
        self.width = width
        self.kind = kind(width=width)

    @classmethod
    def from_rows(cls, rows: NDArray[np.bool_]) -> Self:
        """Return a table with one set for each row of a boolean matrix."""
        sets = cls(len(rows), width_for(rows.shape[1]))
        sets.assign(slice(None), rows)
        return sets

    def assign(self, index: int | slice, members: NDArray[np.bool_]) -> None:
        """Set the row or rows at `index` from boolean flags, one for each vertex."""
        packed = np.packbits(members, axis=-1, bitorder="little")
        self.words.view(np.uint8)[index, : packed.shape[-1]] = packed

    if TYPE_CHECKING:  # Indexing exists in kernels only.

        def __getitem__(self, index: int) -> Bits: ...
        def __setitem__(self, index: int, members: Bits) -> None: ...
