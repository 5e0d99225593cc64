"""Vertex labels as the cells of a CSV file, written so that they can be read back."""

from collections.abc import Hashable, Iterable

from cliquebound.graphs.formats.labels import as_cell
from cliquebound.text.tables import spreadsheet_text


def label_cell(label: Hashable) -> int | str:
    """A whole number as it is, and any other label as text that a spreadsheet will not run."""
    return label if isinstance(label, int) else spreadsheet_text(as_cell(str(label)))


def spellings(labels: Iterable[Hashable]) -> dict[str, list[Hashable]]:
    """The labels that each cell may stand for. Our own spelling goes before the plain one."""
    plain: dict[str, list[Hashable]] = {}
    written: dict[str, list[Hashable]] = {}
    for label in labels:
        plain.setdefault(str(label).strip(), []).append(label)
        written.setdefault(str(label_cell(label)).strip(), []).append(label)
    return plain | written
