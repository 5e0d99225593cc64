"""Splitting a text table into rows of fields: its delimiter, its quotes, and stated counts."""

import csv
import re
from collections.abc import Iterator
from itertools import islice, takewhile
from typing import NamedTuple

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing.lexer import EXCEL_HINT
from cliquebound.graphs.formats.parsing.source import Doubt, Source

# The delimiter that stands for any run of spaces and tabs.
SPACES = " "

_DELIMITERS = ("\t", ";", ",", "|")
_NAMED_DELIMITERS = {"tab": "\t", "\\t": "\t", "space": SPACES, "comma": ",", "semicolon": ";"}
_EXCEL_HINT = re.compile(EXCEL_HINT, re.M)
# A line, with any further ones that a quoted field in it runs over.
_LINE = re.compile(r'(?>(?<![^\n\t ,;|])"(?>[^"]++|"")*+"(?=[\n\t ,;|])|[^\n"]++|")*+\n')
# The number of rows from which the delimiter is guessed.
_SAMPLED_ROWS = 60
# The limit on a field's length that the csv module is given: the largest that it takes everywhere.
_LONGEST_FIELD = 2**31 - 1
_SNAP_COUNT = re.compile(
    r"#[ \t]*nodes:[ \t]*(\d{1,18})[ \t,;]+edges:[ \t]*(\d{1,18})\b", re.I | re.A
)
_KONECT_COUNT = re.compile(
    r"%[ \t]*a?sym\b.*\n%[ \t]*(\d{1,18})[ \t]+(\d{1,18})[ \t]+\d+", re.I | re.A
)
_NOUN = r"vertices|nodes|edges|arcs"
COUNT_AFTER_NOUN = rf"\b(?P<noun>{_NOUN}|[nm](?=\s*=))[\s\"=:,;]+(?P<count>[0-9]{{1,18}})\b"
COUNT_BEFORE_NOUN = rf"\b(?P<count>[0-9]{{1,18}}) (?P<noun>{_NOUN})\b"
_ONLY_COUNTS = re.compile(
    rf"(?:\W*+(?:(?:number|no|num)\W*+(?:of)?\W*+)?{COUNT_AFTER_NOUN})+\W*", re.I
)
_INTEGER = re.compile(r"-?(?:0|[1-9][0-9]{0,17})")
_NUMBER = re.compile(r"[-+]?(?:\d++[.,]?\d*+|[.,]\d++)(?:e[-+]?\d+)?", re.I | re.A)


class Row(NamedTuple):
    """A row's trimmed `fields`, without empty ones at its end, and the position after it, `end`."""

    end: int
    fields: list[str]


def is_integer(field: str) -> bool:
    """Whether a field is an integer in its usual spelling. 007 is a name."""
    return _INTEGER.fullmatch(field) is not None


def is_number(field: str) -> bool:
    """Whether a field is a finite number. A decimal comma is allowed."""
    return _NUMBER.fullmatch(field) is not None


def declared_sizes(source: Source) -> tuple[int, int] | None:
    """Return the numbers of vertices and of rows that a SNAP or KONECT comment states, or None."""
    if found := _SNAP_COUNT.search(source.original.head):
        return int(found[1]), int(found[2])
    found = _KONECT_COUNT.match(source.original.head)
    return (int(found[2]), int(found[1])) if found else None


def states_counts(line: str) -> bool:
    """Whether a line is no more than ``vertices = 8`` or the like."""
    return _ONLY_COUNTS.fullmatch(line[:200]) is not None


def remark_on_title(source: Source, last: Row) -> None:
    """Remark that the rows up to `last` were skipped as a title."""
    source.remarks.append(f"up to line {source.line_at(last.end - 1)} read as a title")


def split_anyhow(text: str) -> list[str]:
    """Split at every possible delimiter, for a row that may lack the one that the others have."""
    return re.findall(r"[^\s,;|]+", text)


def rows_of(
    source: Source, delimiter: str, start: int = 0, stop: int | None = None
) -> Iterator[Row]:
    """Yield the rows that are not empty, between the positions `start` and `stop` of the text."""
    hint = _EXCEL_HINT.match(source.text)
    position = max(start, hint.end() if hint else 0)
    stop = len(source.text) if stop is None else stop
    row_start = position

    def lines() -> Iterator[str]:
        nonlocal position
        while position < stop:
            line = source.text[position : (position := source.text.index("\n", position) + 1)]
            yield line.replace("\t", SPACES).lstrip(SPACES) if delimiter == SPACES else line

    try:
        reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True)
        while (cells := _next_of_any_length(reader)) is not None:
            fields = [cell.strip() for cell in cells]
            if any("\n" in cell for cell in cells):
                _require_closed_quotes(source, delimiter, row_start, position)
            row_start = position
            while fields and not fields[-1]:
                fields.pop()
            if fields:
                yield Row(position, fields)
    except csv.Error as error:
        raise source.error_at(position - 1, f"{error}; is a quote not closed?") from None


def row_in_comment(source: Source, first: Row) -> Row | None:
    """Return the comment just above the `first` row, split as a row, since it may be the header."""
    start = source.text.rfind("\n", 0, first.end - 1) + 1
    count = source.line_at(start) - 1
    above = source.original.text.split("\n", count)[:count]
    comment = next((line for line in reversed(above) if line.strip()), "").lstrip("#% \t")
    if comment.count('"') % 2:
        return None
    row = next(rows_of(Source(source.name, f"{comment}\n".encode()), find_delimiter(source)), None)
    return row and Row(start, row.fields)


def end_of_rows(source: Source, delimiter: str, start: int, about: int) -> int:
    """Return the end of a row near the position `about`. A quoted field may span several lines."""
    stop = source.text.find("\n", about) + 1 or len(source.text)
    if source.text.find('"', start, stop) < 0:
        return stop
    row = _row_pattern(delimiter, after_quote="[^{}\\n]*+")
    found = re.compile(f"(?>{row})++").match(source.text, start, stop)
    found = found or re.compile(row).match(source.text, start)
    return found.end() if found else len(source.text)


def given_delimiter(source: Source) -> str | None:
    """Return the delimiter that the user or Excel's ``sep=`` line names, or None."""
    if not (given := source.options.delimiter):
        return hint[1] if (hint := _EXCEL_HINT.match(source.text)) else None
    chosen = _NAMED_DELIMITERS.get(given.lower(), given)
    if len(chosen) != 1 or chosen in '"\n\r':
        raise InputError(f"a delimiter is one character, 'tab' or 'space', not {quoted(given)}")
    return chosen


def possible_delimiters(source: Source) -> list[str]:
    """Return the delimiters to try, for a reader that can judge them by the resulting names."""
    given = given_delimiter(source)
    return [given] if given else [*(mark for mark in _DELIMITERS if mark in source.text), SPACES]


def find_delimiter(source: Source, start: int = 0) -> str:
    """Return the given delimiter, or else guess it from the rows after the position `start`."""
    if given := given_delimiter(source):
        return given
    # Several recognisers ask, so the guess is remembered.
    if (key := f"delimiter from {start}") not in source.memo:
        source.memo[key] = _guessed_delimiter(source, start)
    return str(source.memo[key])


def _guessed_delimiter(source: Source, start: int) -> str:
    in_head = takewhile(
        lambda row: row.start() < start + len(source.head), _LINE.finditer(source.text, start)
    )
    lines = [row[0].replace("\n", " ") for row in islice(in_head, 1000) if row[0].strip(" \t\n;,")]
    # The first lines may be a title and a header.
    body = lines[min(len(lines) // 2, 5) :][:_SAMPLED_ROWS]
    splits = {mark: [_split(line, mark) for line in body] for mark in (*_DELIMITERS, SPACES)}
    for mark, rows in splits.items():
        if all(len(row) >= 2 and is_integer(row[0]) and is_integer(row[1]) for row in rows):
            return mark
    if all(len(row) > 2 and _is_attribute(row[2]) for row in splits[SPACES]):
        return SPACES
    viable = [
        mark for mark in _DELIMITERS if 2 * sum(len(r) >= 2 for r in splits[mark]) >= len(body)
    ]
    if len(viable) < 2 or viable[0] == "\t":
        return viable[0] if viable else SPACES
    steady = [
        mark for mark in viable if len({len(_split(line, mark)) for line in (lines[0], *body)}) == 1
    ]
    if len(steady) == 1:
        return steady[0]
    # Beside semicolons, commas that are decimal or followed by a space belong to the fields.
    if viable == [";", ","] and not re.search(r"(?<!\d),(?! )|,(?![\d ])", "".join(body)):
        return ";"
    raise Doubt(f"the columns may be split at {' or '.join(map(repr, viable))}", "--delimiter")


def _split(line: str, mark: str) -> list[str]:
    """Split a line roughly, for guessing the delimiter. Marks within quotes are ignored."""
    unquoted = re.sub(
        r'"[^"]*"', lambda text: text[0][1:-1] if text[0][1:-1].isdigit() else "x", line
    )
    return [field.strip() for field in unquoted.split(None if mark == SPACES else mark)]


def _is_attribute(field: str) -> bool:
    """Whether a field starts networkx's dictionary, or is a weight with a decimal comma."""
    return re.fullmatch(r"\{.*|\d+,\d+", field) is not None


def _next_of_any_length(reader: Iterator[list[str]]) -> list[str] | None:
    """Return the reader's next row or None, with the csv module's limit on a field lifted.

    The limit is shared by the whole process, so it is put back.
    """
    limit = csv.field_size_limit(_LONGEST_FIELD)
    try:
        return next(reader, None)
    finally:
        csv.field_size_limit(limit)


def _row_pattern(delimiter: str, after_quote: str) -> str:
    """Return a regular expression for one row. `after_quote` matches what may follow a quote."""
    marks = r" \t" if delimiter == SPACES else re.escape(delimiter)
    field = rf' *+(?:"(?>[^"]++|"")*+"{after_quote.format(marks)}|(?!")[^{marks}\n]*+)'
    separator = rf"(?:[{marks}]|(?<= ))" if delimiter == SPACES else marks
    return rf"{field}(?>(?!\n){separator}{field})*+\n"


def _require_closed_quotes(source: Source, delimiter: str, start: int, stop: int) -> None:
    """Refuse a row of several lines that a stray quote has made by swallowing the rows below it."""
    if not re.compile(_row_pattern(delimiter, after_quote=" *+")).fullmatch(
        source.text, start, stop
    ):
        is_last = stop == len(source.text)
        raise source.error_at(start, f"{'cut short: ' * is_last}a quote is never closed")
