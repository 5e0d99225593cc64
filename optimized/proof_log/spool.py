"""The spool: a temporary file that holds the pieces of a proof until they are written out.

The pieces are found in one order, and the certificate needs them in another.
"""

import bz2
import gzip
import lzma
import os
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import IO, Any, NamedTuple, TypeAlias

# The compressor for each suffix. In these formats, compressed pieces may simply follow each other.
# Proofs are long, so gzip and xz use their fastest levels.
_PACKERS: dict[str, Callable[[bytes], bytes]] = {
    ".gz": partial(gzip.compress, compresslevel=1, mtime=0),
    ".xz": partial(lzma.compress, preset=0),
    ".bz2": bz2.compress,
}
# A piece of at least this many bytes is compressed on its own, and is not held in memory.
_LEAST_PACKED_BYTES = 1 << 15
# Smaller pieces are compressed together, in batches of about this many bytes.
_BATCH_BYTES = 1 << 20


class Span(NamedTuple):
    """A piece of a proof in the spool: its place in the file, and whether it is compressed."""

    start: int
    length: int
    lines: int
    is_packed: bool


# Whole lines, in memory or in the spool, or proofs one after another.
Proof: TypeAlias = "bytes | Span | Iterable[Proof]"


class Spool:
    """A nameless temporary file, if possible beside the certificate's path `target`.

    If writing to it fails, the search goes on, and `write` raises the error.
    """

    def __init__(self, target: str | os.PathLike[str]) -> None:
        self._pack = _PACKERS.get(Path(target).suffix.lower(), bytes)
        self._folder = Path(target).resolve().parent
        self._file: IO[bytes] | None = None
        self._failure: OSError | None = None
        self._end, self._is_at_end = 0, True
        self._lock = threading.Lock()

    def keep(self, text: bytes) -> Span:
        """Append whole lines to the file, and return their place. Any thread may call this."""
        is_packed = len(text) >= _LEAST_PACKED_BYTES and not self._failure
        data, lines = self._pack(text) if is_packed else text, text.count(b"\n")
        with self._lock:
            start, self._end = self._end, self._end + len(data)
            try:
                if not self._failure:
                    self._file = self._file or self._open()
                    if not self._is_at_end:  # A lazy proof may add a piece between two reads.
                        self._file.seek(start)
                        self._is_at_end = True
                    self._file.write(data)
            except OSError as error:
                self._failure = error
                self.close()
        return Span(start, len(data), lines, is_packed)

    def held(self, text: bytes) -> bytes | Span:
        """Return a short text as it is, to stay in memory, and `keep` a long one."""
        return self.keep(text) if len(text) >= _LEAST_PACKED_BYTES else text

    def gathered(self, proof: Proof) -> list[Span]:
        """Return the same proof with all its pieces moved to the spool."""
        spans: list[Span] = []
        for is_text, pieces in groupby(_pieces(proof), lambda piece: isinstance(piece, bytes)):
            run: list[Any] = list(pieces)
            spans += [self.keep(b"".join(run))] if is_text else run
        return spans

    def write(self, stream: IO[bytes], proof: Proof) -> int:
        """Write the proof to `stream`, compressed as the target's suffix says. Return its lines."""
        if self._failure:
            raise self._failure
        batch, lines = bytearray(), 0
        for piece in _pieces(proof):
            is_packed = isinstance(piece, Span) and piece.is_packed
            lines += piece.lines if isinstance(piece, Span) else piece.count(b"\n")
            if batch and (is_packed or len(batch) > _BATCH_BYTES):
                stream.write(self._pack(bytes(batch)))
                batch.clear()
            if is_packed:
                stream.write(self._read(piece))
            else:
                batch += self._read(piece)
        stream.write(self._pack(bytes(batch)))
        return lines

    def close(self) -> None:
        if self._file:
            with suppress(OSError):  # Whatever cannot be flushed is no longer needed.
                self._file.close()

    def _open(self) -> IO[bytes]:
        is_ordinary = os.access(self._folder, os.W_OK) and self._folder.parts[1:2] != ("dev",)
        return tempfile.TemporaryFile(dir=self._folder if is_ordinary else None)

    def _read(self, piece: bytes | Span) -> bytes:
        if isinstance(piece, bytes):
            return piece
        if self._failure:
            raise self._failure
        assert self._file is not None
        self._is_at_end = False
        self._file.seek(piece.start)
        return self._file.read(piece.length)


def _pieces(proof: Proof) -> Iterator[bytes | Span]:
    """Yield the pieces of a nested proof in order, without recursion."""
    pending = [iter([proof])]
    while pending:
        piece = next(pending[-1], None)
        if piece is None:
            pending.pop()
        elif isinstance(piece, bytes | Span):
            yield piece
        else:
            pending.append(iter(piece))
