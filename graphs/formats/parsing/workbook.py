"""xlsx workbooks, through openpyxl. A sheet becomes CSV, and is then read as any table is."""

import csv
import io
import re
import warnings
from contextlib import closing
from dataclasses import replace
from typing import Any

from cliquebound.graphs.errors import InputError
from cliquebound.graphs.formats.parsing import archives
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.system.compression import require_expansion

# The most rows that an xlsx sheet can have.
_MOST_ROWS = 1 << 20
_UNCALCULATED = re.compile(rb'<c (?![^>]*t="str")[^>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>')


def has_signature(source: Source) -> bool:
    return "xl/workbook.xml" in archives.names_in(source)


def sheet_in(source: Source) -> Source:
    """Return the workbook's chosen or only filled sheet, as a CSV source."""
    try:
        import openpyxl
    except ImportError:
        raise InputError(
            "reading a workbook needs openpyxl: pip install 'cliquebound[xlsx]', "
            "or save the sheet as CSV"
        ) from None
    for name in archives.names_in(source):
        content = archives.content_of(source, name)
        if re.search(rb"<!(?:ENTITY|ATTLIST)", content.replace(b"\0", b"")):
            raise InputError("XML entities and attribute lists are refused, since they can expand")
        if name.startswith("xl/worksheets/") and _UNCALCULATED.search(content):
            raise InputError("a formula has no value yet: open the workbook, and save it again")
    with archives.refusing_damage("xlsx"), warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=True)
        with closing(book):
            sheets = {sheet.title: _as_csv(sheet, len(source.data)) for sheet in book.worksheets}
    name = archives.chosen_member(source, [name for name in sheets if sheets[name]], "sheet")
    options = replace(source.options, delimiter=",", encoding="utf-8", member=None)
    return replace(source, data=sheets[name].encode(), options=options, inner_name="sheet.csv")


def _as_csv(sheet: Any, compressed_bytes: int) -> str:
    """Return a sheet as CSV, or an empty string if it has no content."""
    sheet.reset_dimensions()  # Some writers state too few rows.
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for number, row in enumerate(sheet.iter_rows(values_only=True), start=1):
        if number > _MOST_ROWS:  # openpyxl makes up each row above the one that a file names.
            raise InputError(f"not valid xlsx: a sheet has at most {_MOST_ROWS:,} rows")
        writer.writerow(row)
        require_expansion(text.tell(), compressed_bytes)
    return text.getvalue() if text.getvalue().strip(',"\n ') else ""
