"""A transposed edge list: the sources in one row, and the targets in the next."""

from itertools import dropwhile, islice, takewhile

from cliquebound.graphs.edge_tables.columns import is_counting, named_columns
from cliquebound.graphs.errors import InputError
from cliquebound.graphs.formats.parsing.names import (
    has_integer_value,
    remarks_on_labels,
    typed_labels,
)
from cliquebound.graphs.formats.parsing.rows import find_delimiter, rows_of, split_anyhow
from cliquebound.graphs.formats.parsing.source import Fit, Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.numbering import number_by_appearance

# Two rows of at least this many integers are taken as sources and targets, not as two edges.
_CONCLUSIVE_WIDTH = 9
# The most rows in such a file, with its title, column numbers, weights and totals.
_MOST_ROWS = 10


def fits(source: Source) -> Fit:
    """Recognise two rows of equal length that are named as ends, indexed by pandas, or long."""
    rows, is_marked = _rows(source)
    if len(rows) == 2 and len(rows[0]) == len(rows[1]):
        is_long = len(rows[0]) >= _CONCLUSIVE_WIDTH and all(
            map(has_integer_value, rows[0] + rows[1])
        )
        if is_marked or is_long:
            return True
    return (
        not source.options.describe_a_table
        and _has_untidy_rows(source)
        and InputError(
            "this may be a row of sources above a row of targets, with stray marks or text; "
            "remove those, or give --columns 1,2 for an edge a row"
        )
    )


def read(source: Source) -> Graph:
    rows, _ = _rows(source)
    if len(rows) != 2 or len(rows[0]) != len(rows[1]) or not all(rows[0] + rows[1]):
        raise InputError("expected two rows of equal length, with a vertex in each place")
    ends = [end for pair in zip(*rows, strict=True) for end in pair]
    graph = number_by_appearance(typed_labels(ends))
    source.remarks += [
        "read as a row of sources above a row of targets",
        *remarks_on_labels(graph.labels),
    ]
    return graph.as_edge_list()


def _has_untidy_rows(source: Source) -> bool:
    """Whether the file ends in two long rows of integers, if any delimiter may split them.

    With a stray mark or a second delimiter, those would be misread as two edges.
    """
    lines = list(islice(source.lines(head_only=True), _MOST_ROWS + 1))
    rows = [split_anyhow(line) for _, line in lines]
    if not 2 <= len(rows) <= _MOST_ROWS or any(len(row) >= _CONCLUSIVE_WIDTH for row in rows[:-2]):
        return False
    above, below = (len(list(takewhile(has_integer_value, row))) for row in rows[-2:])
    return above == below >= _CONCLUSIVE_WIDTH


def _rows(source: Source) -> tuple[list[list[str]], bool]:
    """Return the rows without pandas' column numbers and row names, and whether they had names."""
    rows = [row.fields for row in islice(rows_of(source, find_delimiter(source)), _MOST_ROWS + 1)]
    if len(rows) > _MOST_ROWS:
        return [], False
    rows = list(dropwhile(lambda row: len(row) == 1, rows)) or rows  # A title.
    is_indexed = False
    is_numbered = len(rows) > 2 and is_counting(rows[0][not rows[0][0] :])
    if is_numbered and (len(rows[0]) > 4 or named_columns([row[0] for row in rows[1:3]])):
        is_indexed = not rows.pop(0)[0]
    is_named = named_columns([row[0] for row in rows[:2]]) is not None
    if len(rows) > 2:
        # Below named rows, others are weights or totals.
        if not is_named or len(rows[0]) < 4:
            return [], False
        rows = rows[:2]
    if is_named or is_indexed:
        rows = [row[1:] for row in rows]
    return rows, (is_named or is_indexed) and len(rows[0]) > 1
