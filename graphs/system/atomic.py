"""Writing a file so that a failure never leaves half of it, nor destroys the old one.

A command also never writes over a file that it has read. A caller of the library may.
"""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.system.temporary_files import is_temporary, temporary

# For each command that is running, the device and inode of each of its inputs.
_inputs: list[set[tuple[int, int]]] = []


@contextmanager
def guarding_inputs() -> Iterator[None]:
    """Within the block, no file that is given to `note_input` can be written."""
    _inputs.append(set())
    try:
        yield
    finally:
        _inputs.pop()


def note_input(path: str | os.PathLike[str]) -> None:
    """Record that a file is read. The name ``-`` stands for standard input."""
    if _inputs and not is_temporary(Path(path)):
        with suppress(OSError, ValueError):
            status = os.fstat(0) if path == "-" else Path(path).stat()
            _inputs[-1].add((status.st_dev, status.st_ino))


def require_not_input(path: str | os.PathLike[str]) -> None:
    """Refuse an output that is an input, by whatever link or spelling it is reached."""
    try:
        # Resolved, ``new/../name`` is known even before the folder is made.
        status = Path(os.path.realpath(path)).stat()
    except (OSError, ValueError):
        return
    if _inputs and stat.S_ISREG(status.st_mode) and (status.st_dev, status.st_ino) in _inputs[-1]:
        raise InputError(f"{path}: cannot write: it is the input")


def path_text(path: str | os.PathLike[str]) -> str:
    """Return a path as text, and refuse anything that is no path."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the name of a file, not {quoted(path)}")
    return os.fspath(path)


@contextmanager
def atomic_write(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Open a draft beside `path`, which replaces it once the block ends without an exception."""
    require_not_input(path)
    try:
        if Path(path).exists() and not Path(path).is_file():
            # A device or a pipe must be written to, not replaced.
            with Path(path).open("wb") as stream:
                yield stream
            return
        target = Path(path).resolve()
        draft = target.with_name(f".{os.urandom(8).hex()}.part")
        with temporary(draft):
            with draft.open("wb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            require_not_input(path)  # The block may have read it.
            draft.replace(target)
    except OSError as error:
        raise _cannot_write(path, error) from None


def write_text(path: str | os.PathLike[str], text: str) -> None:
    """Write `text` to `path` atomically, in UTF-8."""
    with atomic_write(path) as stream:
        stream.write(text.encode(errors="backslashreplace"))


def make_folder(path: Path) -> None:
    """Create a folder and its parents if they are missing, or raise `InputError`."""
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _cannot_write(path, error) from None


def _cannot_write(path: str | os.PathLike[str], error: OSError) -> InputError:
    return InputError(f"{path}: cannot write: {error.strerror}")
