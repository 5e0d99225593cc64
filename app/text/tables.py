"""Tables as plain text, Markdown and CSV. The first row is the header."""

import csv
import io
import re
from decimal import Decimal
from typing import Any

from cliquebound.graphs.errors import printable

Table = list[list[Any]]


def aligned(table: Table, *, is_numeric: bool = False) -> str:
    """A table as text in columns, with integers to the right. No line is wrapped or cut.

    Args:
        table: The rows, of which the first is the header. The last decides each column's alignment.
        is_numeric: Align every column but the first to the right.

    Example:
        >>> print(aligned([["graph", "nodes"], ["c5:1", 7]]))
        graph  nodes
        c5:1       7
    """
    texts = [[cell_text(value) for value in row] for row in table]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    pads = [str.rjust if isinstance(value, int) else str.ljust for value in table[-1]]
    if is_numeric:
        pads[1:] = [str.rjust] * (len(pads) - 1)
    return "\n".join(
        "  ".join(
            pad(text, width) for pad, text, width in zip(pads, row, widths, strict=True)
        ).rstrip()
        for row in texts
    )


def markdown_table(table: Table) -> str:
    """A table, whose first row is the header, as Markdown.

    Example:
        >>> print(markdown_table([["q", "nodes"], [1, 7]]))
        | q | nodes |
        | --- | --- |
        | 1 | 7 |
    """
    header, *rows = table
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(_cell, line)) + " |" for line in lines)


def markdown_text(text: str) -> str:
    """Escape text for Markdown. Entities are used, as backslashes are not safe in a table."""
    return re.sub(r"[\\`*\[\]<>|&~$]|(?<![^\W_])_|_(?![^\W_])", _entity, printable(text))


def _entity(found: re.Match[str]) -> str:
    # A sign with a space on both sides has no meaning to Markdown, so it can stay legible.
    before, after = found.string[: found.start()], found.string[found.end() :]
    is_alone = before.endswith(" ") and after.startswith((" ", "= ")) and found[0] in "*<>"
    return found[0] if is_alone else f"&#{ord(found[0])};"


def spreadsheet_text(text: str) -> str:
    """The text, after an apostrophe if a spreadsheet would run it as a formula."""
    return re.sub(r"^(?=\s*[=+@-])", "'", printable(text))


def csv_table(records: list[dict[str, Any]]) -> str:
    """CSV text with a header and a row for each record. No cell can run as a formula.

    Example:
        >>> csv_table([{"q": 1, "nodes": 7}]).split()
        ['q,nodes', '1,7']
    """
    writer = csv.writer(text := io.StringIO(), lineterminator="\n")
    writer.writerow(records[0])
    for record in records:
        writer.writerow(
            spreadsheet_text(value) if isinstance(value, str) else value
            for value in record.values()
        )
    return text.getvalue()


def significant(number: float, digits: int = 3) -> str:
    """The number, rounded to so many significant digits, and without an exponent.

    >>> [significant(number) for number in (0.000012345, 0.5, 9.996, 12345)]
    ['0.0000123', '0.500', '10.0', '12,300']
    """
    return f"{Decimal(f'{number:.{digits - 1}e}'):,f}" if number else "0"


def _cell(value: object) -> str:
    return re.sub(r"[|<]", r"\\\g<0>", cell_text(value))


def cell_text(value: object) -> str:
    """A value as printable text. An integer gets commas between its thousands."""
    return f"{value:,}" if isinstance(value, int) else printable(str(value))
