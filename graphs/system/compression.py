"""Reading the bytes of an input, and decompressing gzip, bzip2 and xz within the size limits."""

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
COMPRESSORS: dict[str, Callable[..., Any]] = {".gz": gzip.open, ".bz2": bz2.open, ".xz": lzma.open}

_MAGIC_BYTES = {".gz": rb"\x1f\x8b", ".bz2": rb"BZh[1-9][1\x17]", ".xz": rb"\xfd7zXZ\x00"}
# The size limits are checked each time that this many bytes have been read.
_CHUNK_BYTES = 1 << 20


def format_suffix(name: str) -> str:
    """Return the suffix that tells a file's format: ``.clq`` for ``a.CLQ.gz``."""
    path = Path(name.lower())
    return (path.with_suffix("") if path.suffix in COMPRESSORS else path).suffix


def compression_of(head: bytes) -> str | None:
    """Return the key in `COMPRESSORS` for a file that starts with `head`, or None."""
    return next((key for key, start in _MAGIC_BYTES.items() if re.match(start, head)), None)


def read_bytes(path: str) -> bytes:
    """Return the content of a file, or of standard input for ``-``, decompressed if need be."""
    note_input(path)
    try:
        opened = nullcontext(sys.stdin.buffer) if path == STANDARD_INPUT else Path(path).open("rb")  # noqa: SIM115
        with opened as file:
            return decompressed(file)
    except OSError as error:
        raise InputError(error.strerror or str(error)) from None


def require_expansion(plain_bytes: int, compressed_bytes: int) -> None:
    """Refuse an input that is too large, or that expands too much to be a real graph file."""
    if plain_bytes > limits.MAX_INPUT_BYTES:
        raise InputError(f"larger than the limit of {limits.MAX_INPUT_BYTES:,} bytes")
    if plain_bytes > max(
        limits.ALWAYS_DECOMPRESSED_BYTES, limits.MAX_COMPRESSION_RATIO * compressed_bytes
    ):
        raise InputError(
            f"expands more than {limits.MAX_COMPRESSION_RATIO}-fold, which is the limit; "
            "if it really is a graph, unpack it first"
        )


def decompressed(file: Any, compressed_bytes: int | None = None) -> bytes:
    """Read an open binary `file` to its end, and decompress it if need be.

    `compressed_bytes` is the size of the archive that `file` comes out of, if any.
    """
    raw = _CountingReader(file)
    suffix = compression_of(raw.head)
    content = io.BytesIO()
    try:
        stream = COMPRESSORS[suffix](raw) if suffix else raw
        while chunk := stream.read(_CHUNK_BYTES):
            content.write(chunk)
            require_expansion(content.tell(), compressed_bytes or raw.count)
    except EOFError:
        raise InputError(f"byte {raw.count}: the compressed data is cut short") from None
    except (OSError, zlib.error, lzma.LZMAError) as error:
        cause = getattr(error, "strerror", None) or f"the compressed data is damaged ({error})"
        raise InputError(cause) from None
    return content.getvalue()


class _CountingReader(io.RawIOBase):
    """Wraps a stream that cannot seek, to show its first bytes and count those that are read."""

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
