"""What is kept between runs: where it goes, and which version of the code made it."""

import hashlib
import os
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path


def cache_folder() -> Path:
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
    """A digest of the source of these subpackages as it is now, the same on every system.

    None of them is imported.
    """
    digest = hashlib.sha256()
    for name in subpackages:
        spec = find_spec(f"cliquebound.{name}")
        if spec is None or spec.origin is None:
            raise ModuleNotFoundError(f"cliquebound.{name} is not installed")
        for file in sorted(Path(spec.origin).parent.rglob("*.py"), key=Path.as_posix):
            digest.update(file.read_bytes().replace(b"\r\n", b"\n") + b"\0")
    return digest.hexdigest()[:16]
