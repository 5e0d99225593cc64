"""Limits on the size of an input, which are checked before memory is allocated for it."""

from cliquebound.graphs.errors import InputError

# The most vertices in any graph.
MAX_VERTICES = 100_000_000
# The most vertices where an n-by-n table is needed: in complements, joins, families and the bitset
# searches.
MAX_DENSE_VERTICES = 16_384
# The most vertices or edges that a file may imply without listing them, as by a count, a range, or
# a set joined to a set.
MAX_IMPLIED_ITEMS = 5_000_000
# The most characters in a row that is nearly all of its file, unless the format is given.
MAX_LONE_ROW = 2_000_000

# The most bytes in an input, after decompression.
MAX_INPUT_BYTES = 4 << 30
# The most that a compressed input may expand by. Real graph files stay under 100 to 1.
MAX_COMPRESSION_RATIO = 200
# An input that expands to at most this many bytes may have any compression ratio.
ALWAYS_DECOMPRESSED_BYTES = 128 << 20


def require_order(order: int) -> None:
    """Refuse a graph with more than `MAX_VERTICES` vertices."""
    if order > MAX_VERTICES:
        raise InputError(f"{order:,} vertices are more than the limit of {MAX_VERTICES:,}")


def require_implied_order(order: int, edges: int) -> None:
    """Refuse a stated number of vertices that is far more than the `edges` could name.

    Otherwise a file of a few bytes could ask for gigabytes.
    """
    require_order(order)
    if order - 2 * edges > MAX_IMPLIED_ITEMS:
        raise InputError(
            f"{order:,} vertices are stated, but the edges name at most {2 * edges:,}; "
            f"the limit on vertices that are counted but not named is {MAX_IMPLIED_ITEMS:,}"
        )


def require_dense_order(order: int, purpose: str) -> None:
    """Refuse an `order` too large for an n-by-n table. The message names the table's `purpose`."""
    if order > MAX_DENSE_VERTICES:
        raise InputError(f"{purpose} is limited to {MAX_DENSE_VERTICES:,} vertices")
