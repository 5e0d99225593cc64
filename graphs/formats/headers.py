"""Whether the first row of an edge list is a header or an edge."""

import re
from collections.abc import Sequence
from typing import Any

from cliquebound.graphs.edge_tables.columns import are_paired, is_counting, named_columns
from cliquebound.graphs.formats.labels import is_whole
from cliquebound.graphs.formats.table import is_integer, is_number


def is_header(
    first: Sequence[str], second: Sequence[str], columns: tuple[int, int], labels: Sequence[Any]
) -> bool | None:
    """Judge the first row by the second and by the `labels` below it. None if it may be either."""
    ends = [first[column] if column < len(first) else "" for column in columns]
    are_numbers = bool(labels) and not isinstance(labels[0], str)
    # pandas heads unnamed columns with their numbers.
    is_numbering = first[0] == "0" and is_counting(first)
    if are_numbers and is_numbering and not all(map(is_integer, second[2 : len(first)])):
        return None
    if are_numbers:
        return {0: True, 1: None, 2: False}[sum(map(is_number, ends))]
    recur = [end in labels for end in ends]
    extras = [
        pair for index, pair in enumerate(zip(first, second, strict=False)) if index not in columns
    ]
    names_a_weight = any(
        is_number(below) and above and not is_number(above) for above, below in extras
    )
    if named_columns(first) or names_a_weight:
        return None if all(recur) else True
    if labels and all(map(is_whole, ends)) and not any(map(is_whole, labels[:200])):
        return False if any(recur) else is_numbering or None
    if is_numbering and labels and not any(recur):
        return None
    if any(recur) or any(is_number(above) for above, _ in extras):
        return False
    if any(map(is_whole, ends)) or {shape_of(end) for end in ends} <= set(
        map(shape_of, labels[:200])
    ) - {""}:
        return False
    is_pair = are_paired(*ends)
    if not labels:  # The only row: "node1,node2" is a header, but "a b" is an edge.
        return is_pair and len(ends[0]) > 3
    return True if is_pair else None


def shape_of(label: str) -> str:
    """What v1 has in common with v27, and a with b. Other names have no shape."""
    numbered = re.sub(r"[0-9]+", "0", label)
    return "a" if len(label) == 1 else numbered if "0" in numbered else ""
