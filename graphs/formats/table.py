"""Rows of fields, as edge lists and spreadsheets have them: the delimiter and quotes."""

import csv
import re
from collections.abc import Iterator
from itertools import islice, takewhile
from typing import NamedTuple

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.lexer import EXCEL_HINT
from cliquebound.graphs.formats.source import Doubt, Source

SPACES = " "

_DELIMITERS = ("\t", ";", ",", "|")
_NAMED_DELIMITERS = {"tab": "\t", "\\t": "\t", "space": SPACES, "comma": ",", "semicolon": ";"}
_EXCEL_HINT = re.compile(EXCEL_HINT, re.M)
# A line, with any further ones that a quoted field in it runs over.
_LINE = re.compile(r'(?:(?<![^\n\t ,;|])"(?:[^"]++|"")*+"(?=[\n\t ,;|])|[^\n"]++|")*+\n')
_SAMPLED_ROWS = 60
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
    """`end` is the position in the text after it. `fields` are trimmed, as are empty last ones."""

    end: int
    fields: list[str]


def is_integer(field: str) -> bool:
    """Only in its usual spelling: 007 is a name."""
    return _INTEGER.fullmatch(field) is not None


def is_number(field: str) -> bool:
    return _NUMBER.fullmatch(field) is not None


def declared_sizes(source: Source) -> tuple[int, int] | None:
    """The numbers of vertices and of rows that a SNAP or KONECT comment promises."""
    if found := _SNAP_COUNT.search(source.original.head):
        return int(found[1]), int(found[2])
    found = _KONECT_COUNT.match(source.original.head)
    return (int(found[2]), int(found[1])) if found else None


def states_counts(line: str) -> bool:
    """Whether a line is no more than ``vertices = 8`` or the like."""
    return _ONLY_COUNTS.fullmatch(line[:200]) is not None


def remark_on_title(source: Source, last: Row) -> None:
    source.remarks.append(f"up to line {source.line_at(last.end - 1)} read as a title")


def split_anyhow(text: str) -> list[str]:
    """The fields at any delimiter, for a row that lacks the one which the others have."""
    return re.findall(r"[^\s,;|]+", text)


def rows_of(
    source: Source, delimiter: str, start: int = 0, stop: int | None = None
) -> Iterator[Row]:
    """The rows that are not empty."""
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
    """The comment just above the `first` row, split as a row. It may be the header."""
    start = source.text.rfind("\n", 0, first.end - 1) + 1
    count = source.line_at(start) - 1
    above = source.original.text.split("\n", count)[:count]
    comment = next((line for line in reversed(above) if line.strip()), "").lstrip("#% \t")
    if comment.count('"') % 2:
        return None
    row = next(rows_of(Source(source.name, f"{comment}\n".encode()), find_delimiter(source)), None)
    return row and Row(start, row.fields)


def end_of_rows(source: Source, delimiter: str, start: int, about: int) -> int:
    """The end of a row near `about`. A quoted field may run over several lines."""
    stop = source.text.find("\n", about) + 1 or len(source.text)
    if source.text.find('"', start, stop) < 0:
        return stop
    row = _row_pattern(delimiter, after_quote="[^{}\\n]*+")
    found = re.compile(f"(?:{row})++").match(source.text, start, stop)
    found = found or re.compile(row).match(source.text, start)
    return found.end() if found else len(source.text)


def given_delimiter(source: Source) -> str | None:
    if not (given := source.options.delimiter):
        return hint[1] if (hint := _EXCEL_HINT.match(source.text)) else None
    chosen = _NAMED_DELIMITERS.get(given.lower(), given)
    if len(chosen) != 1 or chosen in '"\n\r':
        raise InputError(f"a delimiter is one character, 'tab' or 'space', not {quoted(given)}")
    return chosen


def possible_delimiters(source: Source) -> list[str]:
    """For a reader that can tell the right one by the names that it gives."""
    given = given_delimiter(source)
    return [given] if given else [*(mark for mark in _DELIMITERS if mark in source.text), SPACES]


def find_delimiter(source: Source, start: int = 0) -> str:
    if given := given_delimiter(source):
        return given
    # Several recognisers ask.
    if (key := f"delimiter from {start}") not in source.readings:
        source.readings[key] = _guessed_delimiter(source, start)
    return str(source.readings[key])


def _guessed_delimiter(source: Source, start: int) -> str:
    whole = takewhile(
        lambda row: row.start() < start + len(source.head), _LINE.finditer(source.text, start)
    )
    lines = [row[0].replace("\n", " ") for row in islice(whole, 1000) if row[0].strip(" \t\n;,")]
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
    unquoted = re.sub(
        r'"[^"]*"', lambda text: text[0][1:-1] if text[0][1:-1].isdigit() else "x", line
    )
    return [field.strip() for field in unquoted.split(None if mark == SPACES else mark)]


def _is_attribute(field: str) -> bool:
    """networkx's dictionary, or a weight with a decimal comma."""
    return re.fullmatch(r"\{.*|\d+,\d+", field) is not None


def _next_of_any_length(reader: Iterator[list[str]]) -> list[str] | None:
    """The csv module's limit on a field is shared by the whole process, so it is put back."""
    limit = csv.field_size_limit(_LONGEST_FIELD)
    try:
        return next(reader, None)
    finally:
        csv.field_size_limit(limit)


def _row_pattern(delimiter: str, after_quote: str) -> str:
    marks = r" \t" if delimiter == SPACES else re.escape(delimiter)
    field = rf' *+(?:"(?:[^"]++|"")*+"{after_quote.format(marks)}|(?!")[^{marks}\n]*+)'
    separator = rf"(?:[{marks}]|(?<= ))" if delimiter == SPACES else marks
    return rf"{field}(?:(?!\n){separator}{field})*+\n"


def _require_closed_quotes(source: Source, delimiter: str, start: int, stop: int) -> None:
    """Otherwise a stray quote would swallow the rows below it."""
    if not re.compile(_row_pattern(delimiter, after_quote=" *+")).fullmatch(
        source.text, start, stop
    ):
        is_last = stop == len(source.text)
        raise source.error_at(start, f"{'cut short: ' * is_last}a quote is never closed")
