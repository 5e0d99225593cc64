"""The bytes of an input, unpacked within limits."""

import bz2
import gzip
import io
import lzma
import re
import sys
import zlib
from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from cliquebound.graphs import limits
from cliquebound.graphs.errors import InputError
from cliquebound.graphs.system.atomic import note_input

STANDARD_INPUT = "-"
PACKERS: dict[str, Callable[..., Any]] = {".gz": gzip.open, ".bz2": bz2.open, ".xz": lzma.open}

_PACKED_STARTS = {".gz": rb"\x1f\x8b", ".bz2": rb"BZh[1-9][1\x17]", ".xz": rb"\xfd7zXZ\x00"}
_CHUNK_BYTES = 1 << 20


def format_suffix(name: str) -> str:
    """The part of a file's name that tells its format: ``.clq`` for ``a.CLQ.gz``."""
    path = Path(name.lower())
    return (path.with_suffix("") if path.suffix in PACKERS else path).suffix


def packing_of(head: bytes) -> str | None:
    """The suffix for the packing of a file that starts so."""
    return next((key for key, start in _PACKED_STARTS.items() if re.match(start, head)), None)


def read_bytes(path: str) -> bytes:
    """The content of a file or of standard input, unpacked if it is gz, bz2 or xz."""
    note_input(path)
    try:
        opened = nullcontext(sys.stdin.buffer) if path == STANDARD_INPUT else Path(path).open("rb")  # noqa: SIM115
        with opened as file:
            return unpacked(file)
    except OSError as error:
        raise InputError(error.strerror or str(error)) from None


def require_expansion(unpacked_bytes: int, packed_bytes: int) -> None:
    if unpacked_bytes > limits.MAX_INPUT_BYTES:
        raise InputError(f"larger than the limit of {limits.MAX_INPUT_BYTES:,} bytes")
    if unpacked_bytes > max(limits.ALWAYS_UNPACKED_BYTES, limits.MAX_PACKING_RATIO * packed_bytes):
        raise InputError(
            f"expands more than {limits.MAX_PACKING_RATIO}-fold, which is the limit; "
            "if it really is a graph, unpack it first"
        )


def unpacked(file: Any, packed_bytes: int | None = None) -> bytes:
    """`packed_bytes` is the size of the archive, if `file` comes out of one."""
    raw = _CountingReader(file)
    suffix = packing_of(raw.head)
    content = io.BytesIO()
    try:
        stream = PACKERS[suffix](raw) if suffix else raw
        while chunk := stream.read(_CHUNK_BYTES):
            content.write(chunk)
            require_expansion(content.tell(), packed_bytes or raw.count)
    except EOFError:
        raise InputError(f"byte {raw.count}: the compressed data is cut short") from None
    except (OSError, zlib.error, lzma.LZMAError) as error:
        cause = getattr(error, "strerror", None) or f"the compressed data is damaged ({error})"
        raise InputError(cause) from None
    return content.getvalue()


class _CountingReader(io.RawIOBase):
    """Shows the first bytes of a stream that cannot seek, and counts those that are read."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream
        self.head: bytes = stream.read(8)
        self.count = 0

    def readable(self) -> bool:
        return True

    def read(self, size: int = -1) -> bytes:
        chunk: bytes = self.head[self.count :][:size] or self._stream.read(size)
        self.count += len(chunk)
        return chunk
