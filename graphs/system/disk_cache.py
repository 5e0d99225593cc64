"""The cache that is kept between runs: its folder, its keys, and the machine code in it.

Cached machine code is run as it is. So it is stored with a digest, and is loaded only if nobody but
this user or root can write its file and its folder.
"""

import hashlib
import os
import stat
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from cliquebound.graphs.errors import InputError
from cliquebound.graphs.remarks import log
from cliquebound.graphs.system.atomic import atomic_write

_DIGEST_BYTES = hashlib.sha256().digest_size


def cache_folder() -> Path:
    """Return ``CLIQUEBOUND_CACHE_DIR``, or else the user's cache folder or a temporary one."""
    if chosen := os.environ.get("CLIQUEBOUND_CACHE_DIR"):
        return Path(chosen)
    import platformdirs

    # A container may have neither a home folder nor an entry for its user.
    with suppress(RuntimeError, KeyError):
        if (folder := platformdirs.user_cache_path("cliquebound")).is_absolute():
            return folder
    import tempfile

    return Path(tempfile.gettempdir(), f"cliquebound-{os.getuid() if os.name == 'posix' else 0}")


def source_fingerprint(*subpackages: str) -> str:
    """Return a digest of the present source of these subpackages, without importing them.

    It is the same on every system, and tells which version of the code made a stored result.
    """
    digest = hashlib.sha256()
    for name in subpackages:
        spec = find_spec(f"cliquebound.{name}")
        if spec is None or spec.origin is None:
            raise ModuleNotFoundError(f"cliquebound.{name} is not installed")
        for file in sorted(Path(spec.origin).parent.rglob("*.py"), key=Path.as_posix):
            digest.update(file.read_bytes().replace(b"\r\n", b"\n") + b"\0")
    return digest.hexdigest()[:16]


def load_code(path: Path) -> bytes | None:
    """Return the code stored at `path`, or None if it is missing, damaged or not to be trusted."""
    with suppress(OSError), path.open("rb") as file:
        if _is_trusted(path.parent.stat()) and _is_trusted(os.fstat(file.fileno())):
            digest, code = file.read(_DIGEST_BYTES), file.read()
            # Damaged machine code would crash the process or, worse, not crash it.
            if digest == _digest(path, code):
                return code
    return None


def save_code(path: Path, code: bytes) -> None:
    """Store `code` at `path` for this user alone. If that fails, warn once and carry on."""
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
    """Hash the code with its folder's and file's names, so that a misplaced file fails too."""
    return hashlib.sha256(f"{path.parent.name}/{path.name}".encode() + code).digest()


def _is_trusted(status: os.stat_result) -> bool:
    """Whether only this user or root can write a file.

    On Windows this is assumed: permissions are kept elsewhere, and a user's folders are private.
    """
    if os.name != "posix":
        return True
    is_shared = status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)
    return status.st_uid in (0, os.geteuid()) and not is_shared


@cache
def _warn_unwritable(folder: Path) -> None:
    log.warning("cannot write to %s, so every run compiles; set CLIQUEBOUND_CACHE_DIR", folder)
