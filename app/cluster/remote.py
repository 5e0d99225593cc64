"""Sending a call to a worker, which may have another version of this package, or none.

Dask sees only builtins and bytes. Given a function of ours, a worker that cannot import it would
fail while reading the scheduler's message, where no client hears why.
"""

import pickle
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

from cliquebound.fingerprint import require_unchanged_code, solver_fingerprint

# The expression that a worker evaluates. Unlike a function that is sent by value, it means the same
# to every version of Python.
ENTRY = "__import__('cliquebound.cluster.remote', fromlist=['run']).run(code, call, shared)"

_CODE = f"{version('cliquebound')} {solver_fingerprint()}"


def packed(call: Callable[..., object], shared: list[Any]) -> dict[str, Any]:
    """The variables for `ENTRY`. `shared` has dask's futures of the pickled last arguments."""
    return {"code": _CODE, "call": pickle.dumps(call), "shared": shared}


def run(code: str, call: bytes, shared: list[bytes]) -> bytes:
    """On a worker, make a pickled call and pickle its result. Another version's `code` is refused.

    Every version must keep this signature, or it could not refuse the others.
    """
    if code != _CODE:
        raise ImportError(f"it has {_CODE}, not {code}")
    result = pickle.loads(call)(*map(pickle.loads, shared))
    require_unchanged_code()
    return pickle.dumps(result)
