"""The layout of an edge list: its title, its header, and the columns that hold the ends.

A title is text above the table, and a header names the columns. Both are optional, so they are
guessed from the first rows. Where a wrong guess would give another graph, the file is refused with
the options that settle it.
"""

import re
from bisect import bisect_left
from collections.abc import Sequence
from itertools import takewhile
from typing import Any

from cliquebound.graphs.edge_tables.columns import (
    TWO_ROWS,
    Kind,
    are_alike,
    are_paired,
    candidate_columns,
    doubt_about_ends,
    is_counting,
    is_walk,
    named_columns,
    places_named,
    places_of,
)
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.edge_list.body import Ends, width_of
from cliquebound.graphs.formats.parsing.names import (
    has_integer_value,
    shape_of,
)
from cliquebound.graphs.formats.parsing.rows import (
    SPACES,
    Row,
    declared_sizes,
    find_delimiter,
    is_integer,
    is_number,
    remark_on_title,
    row_in_comment,
    split_anyhow,
    states_counts,
)
from cliquebound.graphs.formats.parsing.source import Source

# The number of rows at the top among which the end of a title is looked for.
MOST_TITLE_ROWS = 6
# The number of rows at the top that are searched for the column names that the user gave.
_MOST_ROWS_ABOVE_NAMED_HEADER = 20
_HEADER_OPTIONS = "--header", "--no-header"
_LINK = re.compile(r"<?[-=\u2013\u2014]+>?|<-+|[~:\u2192\u2194]")
_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~\u2500-\u257f]+")
_SPLIT_IN_BRACKETS = re.compile(r"[^\n)(]*\([^\n)]*\n.*\)|\[[^\n\]]*\n.*\]|\{[^\n}]*\n.*\}", re.S)


def without_title(source: Source, sample: list[Row]) -> list[Row]:
    """Return the `sample` without its title.

    A title is whatever stands above a header, or is in one field, or is in words above numbers.
    Leading rows that state counts are dropped too, unless a header option is given.
    """
    counts = list(takewhile(lambda row: states_counts(" ".join(row.fields)), sample[:-1]))
    if counts and source.options.header is None:
        remark_on_title(source, counts[-1])
        sample = sample[len(counts) :]
    top = sample[:MOST_TITLE_ROWS]
    named = [index for index, row in enumerate(top) if named_columns(row.fields)]
    wide = [
        index for index, row in enumerate(top) if sum(map(bool, row.fields)) > 1 or _has_gap(row)
    ]
    numeric = [all(map(is_number, row.fields[:2])) and len(row.fields) > 1 for row in sample]
    skipped = (named or wide or [0])[0]
    if not named and True in numeric[:MOST_TITLE_ROWS] and all(numeric[numeric.index(True) :]):
        worded = [
            row for row in sample[: numeric.index(True)] if not any(map(is_number, row.fields[:2]))
        ]
        if len(worded) == numeric.index(True) < len(sample) / 2:
            skipped = max(skipped, len(worded) - 1)
    if named and source.options.header is False:
        skipped = wide[0]
    if skipped and not named and not source.options.describe_a_table:
        title, rows = sample[:skipped], sample[skipped:]
        names = {field for row in rows for field in row.fields[:2]}
        _require_no_lone_vertex(source, title, rows, names)
        _require_no_unsplit_edge(source, title, names, width_of(rows[0]))
    if skipped:
        remark_on_title(source, sample[skipped - 1])
    return sample[skipped:]


def _require_no_lone_vertex(
    source: Source, title: list[Row], rows: list[Row], names: set[str]
) -> None:
    """Refuse a supposed title that may be an isolated vertex, or may head the only column."""
    shapes = {shape_of(name) for name in names if not has_integer_value(name)} - {""}
    for row in title:
        word, *others = row.fields
        if not word and len(others) == 1 and is_counting([below.fields[0] for below in rows]):
            cause = f"beside the row numbers there is only the column {quoted(others[0])}"
            raise source.error_at(row.end - 1, f"{cause}; if they are vertices, give --columns 1,2")
        if (
            not others
            and word not in names
            and not has_integer_value(word)
            and shape_of(word) in shapes
        ):
            cause = f"{quoted(word)} may be a title or a vertex"
            raise source.doubt_at(row.end - 1, cause, "--format edgelist", "--format adjlist")


def _require_no_unsplit_edge(source: Source, title: list[Row], names: set[str], width: int) -> None:
    """Refuse a supposed title that may be an edge with another delimiter than the other rows."""
    are_numbered = all(map(has_integer_value, names))
    for row in title:
        ends = split_anyhow(row.fields[0])
        if not 2 <= len(ends) <= width:
            continue
        if all(map(has_integer_value, ends[:2])) if are_numbered else names.intersection(ends[:2]):
            cause = "may be a title, or an edge with another delimiter than the rest"
            choice = "mend it, or give --format edgelist to skip it"
            raise source.error_at(row.end - 1, f"{quoted(row.fields[0])} {cause}; {choice}")


def _has_gap(row: Row) -> bool:
    """Whether a row with only one filled field is data: a number after empty fields."""
    return len(row.fields) > 1 and is_number(row.fields[-1])


def with_row_names_headed(source: Source, first: Row, below: list[Row]) -> Row:
    """Return the `first` row, with an empty name in front if it is a header that R wrote.

    R leaves the column of row names out of its header.
    """
    width = width_of(first) + 1
    is_one_wider = all(width in (len(row.fields), width_of(row)) for row in below)
    if width < 3 or not below or not is_one_wider or source.options.header is False:
        return first
    names, tails, heads = ([row.fields[i] for row in below] for i in range(3))
    if len(set(names)) < len(names) or max(map(width_of, below)) < width:
        return first
    are_quoted = source.text.startswith('"', first.end) and '"' in source.text[: first.end]
    is_unlike = Kind.of(names) != Kind.of(tails) == Kind.of(heads)
    is_numbering = (
        is_counting(names)
        and not all(map(is_number, first.fields))
        and are_alike(tails, heads)
        and not (len(names) > 1 and is_walk(names, tails) and not is_walk(tails, heads))
    )
    if (
        is_numbering
        or (are_quoted and source.options.column_names)
        or (Kind.of(names) == Kind.INTEGER and (are_quoted or is_unlike))
    ):
        return first._replace(fields=["", *first.fields])
    if are_quoted and not source.options.columns:
        cause = "the header is one name short, so the first column may name the rows"
        raise source.doubt_at(first.end - 1, cause, "--columns")
    return first


def from_named_header(source: Source, sample: list[Row]) -> list[Row]:
    """Return the rows from the header with the user's column names on. It may be in a comment."""
    names = source.options.column_names
    if source.options.header is False:
        raise InputError("--columns has names, which need a header, but --no-header was given")

    def found_in(row: Row) -> int:
        return sum(bool(places_named(name, row.fields)) for name in names)

    header = max(
        sample[:_MOST_ROWS_ABOVE_NAMED_HEADER], key=lambda row: (found_in(row), len(row.fields) > 1)
    )
    commented = row_in_comment(source, sample[0]) if found_in(header) < len(names) else None
    if commented and found_in(commented) > found_in(header):
        return [commented, *sample]
    return sample[sample.index(header) :]


def edge_columns(source: Source, first: Row, below: list[Row]) -> tuple[int, ...]:
    """Return the positions from 0 of the ends, and of the value if the user chose it.

    The `first` row may be a header or an edge.
    """
    if given := source.options.columns:
        places = places_of(given, first.fields)
        is_short = below and all(width_of(row) > len(first.fields) for row in below)
        if source.options.column_names and is_short:
            cause = f"the rows have more fields than the header {quoted(', '.join(first.fields))}"
            raise source.error_at(first.end - 1, f"{cause}; give --columns by number")
        return places
    if source.options.header is not False and (named := named_columns(first.fields)):
        return named
    if declared_sizes(source) is None:
        _require_bare_names(source, below or [first])
    if has_link_column(below or [first]):
        return 0, 2
    kept = candidate_columns(first.fields, [row.fields for row in below])
    if len(kept) < 2:
        return 0, 1
    if declared_sizes(source) is None:
        _require_no_doubt(source, first, below, kept)
    return kept[0], kept[1]


def _require_no_doubt(source: Source, first: Row, below: list[Row], kept: list[int]) -> None:
    """Refuse a table whose ends may not be in the first two of the `kept` columns."""
    ends = [first.fields[column] for column in kept[:2]]
    rows = [[r.fields[c] for c in kept[: bisect_left(kept, width_of(r))]] for r in (first, *below)]
    if len(set(map(len, rows[1:]))) > 1:
        if len({len(row.fields) for row in below}) > 1:
            return
        # What looked like a trailing comment is a name that starts with #.
        rows = [[r.fields[c] for c in kept if c < len(r.fields)] for r in (first, *below)]
    # node1 and node2 are a header, but v1 and v2 above v3 are vertices.
    shapes = {shape_of(field) for row in rows[1:2] for field in row[:2]} - {""}
    if are_paired(*ends) and min(map(len, ends)) > 1 and shape_of(ends[0]) not in shapes:
        return
    header = source.options.header
    if header is None:
        above, under = (list(map(is_number, row)) for row in (rows[0], rows[-1]))
        header = not first.fields[0] or (above != under and not any(above))
    body = rows[bool(header) :]
    # So few rows do not overrule a user who has described the table.
    if source.options.describe_a_table and len(body) <= 2:
        return
    doubt = doubt_about_ends(body, find_delimiter(source) == SPACES)
    if not doubt and source.options.header is None and len(rows) > 3:
        may_be_header = not any(end in row for end in ends for row in rows[1:])
        doubt = doubt_about_ends(rows[1:]) if may_be_header or is_counting(rows[0]) else None
    if doubt:
        if doubt == TWO_ROWS:
            raise source.doubt_at(first.end - 1, doubt, "--columns 1,2", "--format two-rows")
        raise source.doubt_at(first.end - 1, doubt, "--columns", "--format")


def has_link_column(rows: list[Row]) -> bool:
    """Whether every row is like ``a -> b`` or ``1 - 2``."""
    return all(len(row.fields) > 2 and _LINK.fullmatch(row.fields[1]) for row in rows)


def _require_bare_names(source: Source, rows: list[Row]) -> None:
    """Refuse rows with punctuation around the ends, which would pass for a part of their names."""
    ends = [row.fields[:2] for row in rows if len(row.fields) > 1]
    are_marks = [[bool(_PUNCTUATION.fullmatch(end)) for end in pair] for pair in ends]
    if all(row.fields[0].endswith(":") for row in rows):
        cause = "each row starts with a name and a colon; for neighbours give --format adjlist"
    elif not has_link_column(rows) and (
        any(map(all, zip(*are_marks, strict=True)))
        or any(all(marks) and len(pair[0]) > 1 for marks, pair in zip(are_marks, ends, strict=True))
    ):
        cause = "punctuation stands where the ends of the edges should be"
    elif all(_SPLIT_IN_BRACKETS.match("\n".join(row.fields)) for row in rows):
        cause = "the rows are split inside brackets; remove those, or see --delimiter"
    else:
        return
    raise source.error_at(rows[0].end - 1, f"{cause}. If these are the names, give --columns")


def starts_with_header(
    source: Source,
    first: Row,
    below: list[Row],
    columns: tuple[int, int],
    ends: Ends,
    labels: list[Any] | None,
) -> bool:
    """Whether the `first` row is a header, given the `ends` and `labels` of the rows below it.

    Raise a `Doubt` if it could be an edge as well.
    """
    if source.options.header is not None:
        return source.options.header
    if (declared_sizes(source) or (0, 0))[1] == len(ends) + 1:
        return False
    if columns[0] and not first.fields[0] and (not below or below[0].fields[0]):
        return True
    is_pandas_header = first.fields == ["0", "1"] and source.text.endswith("0,1\n", 0, first.end)
    if labels is None and is_pandas_header and len(ends):
        if ends.min() > 2:
            cause = "'0,1' may be an edge, or the header that pandas writes"
            raise source.doubt_at(first.end - 1, cause, *_HEADER_OPTIONS)
        source.remarks.append(
            "'0,1' read as an edge; if pandas wrote it as a header, give --header"
        )
    known = ends[:1, 0].tolist() if labels is None else labels
    verdict = _is_header(first.fields, below[0].fields if below else [], columns, known)
    if verdict is None:
        cause = f"{quoted(', '.join(first.fields))} may be a header or an edge"
        raise source.doubt_at(first.end - 1, cause, *_HEADER_OPTIONS)
    return verdict


def _is_header(
    first: Sequence[str], second: Sequence[str], columns: tuple[int, int], labels: Sequence[Any]
) -> bool | None:
    """Judge the first row by the second and by the `labels` below. Return None if it is unclear."""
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
    if (
        labels
        and all(map(has_integer_value, ends))
        and not any(map(has_integer_value, labels[:200]))
    ):
        return False if any(recur) else is_numbering or None
    if is_numbering and labels and not any(recur):
        return None
    if any(recur) or any(is_number(above) for above, _ in extras):
        return False
    if any(map(has_integer_value, ends)) or {shape_of(end) for end in ends} <= set(
        map(shape_of, labels[:200])
    ) - {""}:
        return False
    is_pair = are_paired(*ends)
    if not labels:  # The only row: "node1,node2" is a header, but "a b" is an edge.
        return is_pair and len(ends[0]) > 3
    return True if is_pair else None
