"""Machine code in the cache. It is run as it is, so only its owner may be able to write it."""

import hashlib
import logging
import os
import stat
from contextlib import suppress
from functools import cache
from pathlib import Path

from cliquebound.graphs.errors import InputError
from cliquebound.graphs.system.atomic import atomic_write
from cliquebound.graphs.system.storage import cache_folder

_log = logging.getLogger("cliquebound")
_DIGEST_BYTES = hashlib.sha256().digest_size


def load(path: Path) -> bytes | None:
    with suppress(OSError), path.open("rb") as file:
        if _is_trusted(path.parent.stat()) and _is_trusted(os.fstat(file.fileno())):
            digest, code = file.read(_DIGEST_BYTES), file.read()
            # Damaged machine code would crash the process or, worse, not crash it.
            if digest == _digest(path, code):
                return code
    return None


def save(path: Path, code: bytes) -> None:
    try:
        for folder in (path.parent.parent, path.parent):
            folder.mkdir(stat.S_IRWXU, parents=True, exist_ok=True)
        if not _is_trusted(path.parent.stat()):
            path.parent.chmod(stat.S_IRWXU)
        if not _is_trusted(path.parent.stat()):
            raise PermissionError
        path.unlink(missing_ok=True)  # A link would be followed.
        with atomic_write(path) as file:
            Path(file.name).chmod(stat.S_IRUSR | stat.S_IWUSR)
            file.write(_digest(path, code) + code)
    except (OSError, InputError):
        _warn_unwritable(cache_folder())


def _digest(path: Path, code: bytes) -> bytes:
    return hashlib.sha256(f"{path.parent.name}/{path.name}".encode() + code).digest()


def _is_trusted(status: os.stat_result) -> bool:
    """Windows keeps its rights elsewhere, and a user's folders private."""
    if os.name != "posix":
        return True
    is_shared = status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)
    return status.st_uid in (0, os.geteuid()) and not is_shared


@cache
def _warn_unwritable(folder: Path) -> None:
    _log.warning("cannot write to %s, so every run compiles; set CLIQUEBOUND_CACHE_DIR", folder)
