"""The on-disk cache of kernels: each one's object code, in a file named by its inputs.

numba's own cache does not serve. It needs numba loaded, misses edits to the files that a kernel
calls into, and cannot recognise a closure.
"""

import hashlib
import os
import re
import stat
import time
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from cliquebound.graphs.system.disk_cache import cache_folder, load_code, source_fingerprint
from cliquebound.optimized.engine.checked import IS_CHECKED

# The kernels of a version of the source are pruned once it has gone unused for this long.
_UNUSED_SECONDS = 30 * 24 * 3600


def _stamps(folder: str = str(Path(__file__).parents[1])) -> set[tuple[str, int, int]]:
    """Return the path, modification time and size of each source file under `folder`.

    They change when the source does, and take a tenth of the time of its fingerprint.
    """
    stamps = set()
    for entry in list(os.scandir(folder)):
        if entry.name.endswith(".py"):
            stamps.add((entry.path, entry.stat().st_mtime_ns, entry.stat().st_size))
        elif entry.is_dir() and entry.name != "__pycache__":
            stamps |= _stamps(entry.path)
    return stamps


_STAMPS_AT_IMPORT = _stamps()
_SOURCE_AT_IMPORT = source_fingerprint("optimized")
_FOLDER = _SOURCE_AT_IMPORT + "-checked" * IS_CHECKED
_HARMLESS_SETTINGS = ("NUMBA_CACHE", "NUMBA_DISABLE_JIT", "NUMBA_NUM_THREADS", "NUMBA_THREADING")


def place_for(name: str, made_for: object) -> Path | None:
    """Return the cache file of the kernel `name`, for the arguments and processor in `made_for`.

    Return None once the source has changed on disk, because this process may then hold a mixture of
    old and new modules.
    """
    with suppress(OSError):
        if _stamps() == _STAMPS_AT_IMPORT or source_fingerprint("optimized") == _SOURCE_AT_IMPORT:
            digest = hashlib.sha256(repr((made_for, _toolchain())).encode()).hexdigest()[:16]
            with suppress(OSError):
                os.utime(cache_folder() / _FOLDER)  # Tells `prune` that this source is in use.
            return cache_folder() / _FOLDER / f"{name}-{digest}"
    return None


def stored_kernels() -> int:
    """Return the number of valid kernels that the cache holds for this version of the source."""
    return sum(load_code(path) is not None for path in (cache_folder() / _FOLDER).glob("*"))


@cache
def prune(root: Path) -> None:
    """Remove the kernels of versions of the source that have long been unused, once in a process.

    Only age decides, because a different version may still be installed elsewhere. A kernel that is
    already loaded does not need its file.
    """
    for folder in root.glob("*"):
        with suppress(OSError):  # Another process may be pruning too.
            if re.fullmatch("[0-9a-f]{16}(-checked)?", folder.name) and _is_stale(folder.lstat()):
                for path in folder.glob("*-" + "[0-9a-f]" * 16):
                    # A valid digest shows that the file is ours.
                    if path.is_file() and load_code(path) is not None:
                        path.unlink()
                folder.rmdir()


def _is_stale(folder: os.stat_result) -> bool:
    """Whether a folder of the cache is old enough to prune, and private to this user.

    Other users cannot mark a folder as used, so one that they may read is kept.
    """
    is_shared = os.name == "posix" and (folder.st_uid != os.geteuid() or folder.st_mode & 0o077)
    is_old = time.time() - folder.st_mtime > _UNUSED_SECONDS
    return stat.S_ISDIR(folder.st_mode) and is_old and not is_shared


@cache
def _toolchain() -> object:
    """Return the versions of numba and llvmlite, and the settings that may change their output.

    The versions are found without importing either.
    """
    releases = [
        record.name
        for package in ("numba", "llvmlite")
        if (spec := find_spec(package)) and spec.origin
        for record in Path(spec.origin).parents[1].glob(f"{package}-*-info")
    ]
    return releases, sorted(
        (name, value)
        for name, value in os.environ.items()
        if name.startswith("NUMBA_") and not name.startswith(_HARMLESS_SETTINGS)
    )
