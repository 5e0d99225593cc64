"""Which columns of an edge list's file hold the ends."""

import re
from bisect import bisect_left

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
from cliquebound.graphs.formats.edge_rows import width_of
from cliquebound.graphs.formats.headers import shape_of
from cliquebound.graphs.formats.source import Source
from cliquebound.graphs.formats.table import (
    SPACES,
    Row,
    declared_sizes,
    find_delimiter,
    is_number,
    row_in_comment,
)

_MOST_TITLE_ROWS = 20
_LINK = re.compile(r"<?[-=\u2013\u2014]+>?|<-+|[~:\u2192\u2194]")
_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~\u2500-\u257f]+")
_SPLIT_IN_BRACKETS = re.compile(r"[^\n)(]*\([^\n)]*\n.*\)|\[[^\n\]]*\n.*\]|\{[^\n}]*\n.*\}", re.S)


def with_row_names_headed(source: Source, first: Row, below: list[Row]) -> Row:
    """R leaves the column of row names out of its header. This gives it an empty name."""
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
        or (Kind.of(names) == Kind.WHOLE and (are_quoted or is_unlike))
    ):
        return first._replace(fields=["", *first.fields])
    if are_quoted and not source.options.columns:
        cause = "the header is one name short, so the first column may name the rows"
        raise source.doubt_at(first.end - 1, cause, "--columns")
    return first


def from_named_header(source: Source, sample: list[Row]) -> list[Row]:
    """The rows from the header that has the user's column names, which may be in a comment."""
    names = source.options.column_names
    if source.options.header is False:
        raise InputError("--columns has names, which need a header, but --no-header was given")

    def found_in(row: Row) -> int:
        return sum(bool(places_named(name, row.fields)) for name in names)

    header = max(sample[:_MOST_TITLE_ROWS], key=lambda row: (found_in(row), len(row.fields) > 1))
    commented = row_in_comment(source, sample[0]) if found_in(header) < len(names) else None
    if commented and found_in(commented) > found_in(header):
        return [commented, *sample]
    return sample[sample.index(header) :]


def edge_columns(source: Source, first: Row, below: list[Row]) -> tuple[int, ...]:
    """The ends, and the value if the user chose it, from 0. `first` may be a header."""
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
    """Punctuation around the ends would pass for part of their names."""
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
