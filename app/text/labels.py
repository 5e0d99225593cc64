"""Vertex labels as text: as words of a line, and as CSV cells that can be read back."""

import json
from collections.abc import Hashable, Iterable

from cliquebound.graphs.errors import printable
from cliquebound.graphs.formats.parsing.names import as_cell
from cliquebound.text.tables import spreadsheet_text


def label_text(label: object) -> str:
    """A vertex label as one word of a line: in quotes if it would not read as one.

    Example:
        >>> print(label_text("Ann"), label_text("Ann Lee"))
        Ann "Ann Lee"
    """
    text = str(label)
    is_word = text.isprintable() and text.split() == [text] and '"' not in text
    return text if is_word else printable(json.dumps(text, ensure_ascii=False))


def label_cell(label: Hashable) -> int | str:
    """A label as a CSV cell: an integer as it is, or else text that a spreadsheet will not run."""
    return label if isinstance(label, int) else spreadsheet_text(as_cell(str(label)))


def spellings(labels: Iterable[Hashable]) -> dict[str, list[Hashable]]:
    """The labels that each text in a cell may stand for. `label_cell`'s spelling has priority."""
    plain: dict[str, list[Hashable]] = {}
    written: dict[str, list[Hashable]] = {}
    for label in labels:
        plain.setdefault(str(label).strip(), []).append(label)
        written.setdefault(str(label_cell(label)).strip(), []).append(label)
    return plain | written
