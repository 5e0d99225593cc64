"""Decoding the bytes of an input to text, whatever its encoding and its line ends."""

import codecs
import re
import unicodedata

from cliquebound.graphs.errors import InputError, quoted

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding=["']([\w-]+)""")
# Windows-1252, in which the five unassigned bytes stay apart too.
_WESTERN = "".join(bytes([b]).decode("cp1252", errors="ignore") or chr(b) for b in range(256))
_PICKLE = "a pickle, which could run any code; save the graph in another format"
# The first bytes of common binary files, and what to tell the user about each.
_OTHER_FILES = {
    b"PK\x03\x04": "a zip archive or a workbook, and no text",
    b"\x80\x02": _PICKLE,
    b"\x80\x03": _PICKLE,
    b"\x80\x04": _PICKLE,
    b"\x80\x05": _PICKLE,
    b"MATLAB 5": "a MATLAB file; save the matrix with scipy.io.mmwrite",
    b"PAR1\x15": "a Parquet file; pass its pandas frame, or save that as CSV",
    b"\xd0\xcf\x11\xe0": "an Office file; save the sheet as CSV",
}


def text_of(data: bytes, encoding: str | None) -> tuple[str, bool]:
    """Return the text, with a line feed ending each line, and whether its encoding was guessed."""
    text, is_guessed = _decoded(data, encoding)
    # Files that were joined end to end have marks in the middle; DOS ended a file with ^Z.
    text = text.replace("\ufeff", "").removesuffix("\x1a")
    if not text.isascii():
        # A name must not become two vertices by how its accents or spaces are stored.
        text = unicodedata.normalize("NFC", text).replace("\xa0", " ")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"line {line}: a zero byte, so this is no text file, or a damaged one")
    return text if text.endswith("\n") else text + "\n", is_guessed


def _decoded(data: bytes, encoding: str | None) -> tuple[str, bool]:
    """Decode by the given or marked encoding, or as UTF-8, or else by a guess of Windows-1252."""
    for start, kind in _OTHER_FILES.items():
        if data.startswith(start):
            raise InputError(f"byte 0: this is {kind}")
    encoding = encoding or _marked_encoding(data)
    try:
        return data.decode(encoding or "utf-8"), False
    except LookupError:
        raise InputError(f"unknown encoding {quoted(encoding)}") from None
    except UnicodeError as error:
        if encoding:
            place = getattr(error, "start", 0)
            raise InputError(f"byte {place}: not valid {encoding}; see --encoding") from None
    text = data.decode(errors="surrogateescape")
    strays = len(text) - len(text.encode(errors="ignore").decode())
    if len(text) - len(text.encode("ascii", errors="ignore")) > 3 * strays:  # Mostly UTF-8.
        return text.translate({0xDC00 + byte: _WESTERN[byte] for byte in range(128, 256)}), True
    return codecs.charmap_decode(data, "strict", _WESTERN)[0], True


def _marked_encoding(data: bytes) -> str | None:
    """Return any encoding that a byte order mark, an XML declaration or zero bytes show."""
    for mark, name in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return name
    if declared := _DECLARED.match(data):
        # A declaration that reads as ASCII is not in UTF-16, whatever it says.
        return None if declared[1].lower().startswith(b"utf") else declared[1].decode()
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > 4 * min(even, odd) and 8 * max(even, odd) > len(data[:400]):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None
