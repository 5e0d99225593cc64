"""The fingerprint of the solvers' source code, with which stored results are labelled.

It is taken when this module is imported. Solvers load later, on first use, so
`require_unchanged_code` checks that their files have not changed in between.
"""

import sys
from importlib.util import find_spec
from pathlib import Path

from cliquebound.graphs import InputError
from cliquebound.graphs.system.disk_cache import source_fingerprint

_SOLVER_CODE = ("graphs", "reference", "optimized")


def _stamp(file: str) -> tuple[int, int] | None:
    """A file's time of modification and its size, or None if it cannot be read."""
    try:
        status = Path(file).stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def _stamps_of_unloaded_files() -> dict[str, tuple[int, int] | None]:
    specs = (find_spec(f"cliquebound.{name}") for name in _SOLVER_CODE)
    folders = (Path(spec.origin).parent for spec in specs if spec and spec.origin)
    files = {str(file) for folder in folders for file in folder.rglob("*.py")}
    return {file: _stamp(file) for file in files - _loaded_files()}


def _loaded_files() -> set[str]:
    ours = (module for name, module in sys.modules.copy().items() if name.startswith("cliquebound"))
    return {getattr(module, "__file__", None) or "" for module in ours}


_unloaded = _stamps_of_unloaded_files()
_FINGERPRINT = source_fingerprint(*_SOLVER_CODE)


def solver_fingerprint() -> str:
    """A digest of the source of `graphs`, `reference` and `optimized`."""
    return _FINGERPRINT


def require_unchanged_code() -> None:
    """Refuse to go on if a solver's file was changed between the fingerprint and its import."""
    for file in _loaded_files():
        if (stamp := _unloaded.get(file)) and stamp != _stamp(file):
            raise InputError("cliquebound was changed under a running worker; start it again")
        _unloaded.pop(file, None)


def require_same_code(fingerprint: str) -> None:
    """Refuse a result from a worker with other solver code.

    Call it for each result, since a worker may start after a run has begun.
    """
    if fingerprint != solver_fingerprint():
        raise InputError("a worker has other solver code; all need the same version of cliquebound")
