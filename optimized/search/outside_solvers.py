"""Whether the outside solvers, HiGHS and python-sat, can be loaded. A search goes on without one.

Each is a compiled library, which can clash with another one in the caller's process.
"""

from functools import cache
from importlib import import_module

from cliquebound.graphs.errors import quoted
from cliquebound.graphs.remarks import log
from cliquebound.graphs.system.checkpoints import not_timed


def has_highs() -> bool:
    return _is_importable("highspy", "HiGHS (highspy)")


def has_sat_solver() -> bool:
    return _is_importable("pysat.solvers", "python-sat")


@cache
def _is_importable(module: str, title: str) -> bool:
    """Whether `module` imports. A failure is tried, and logged, only once in a process."""
    try:
        with not_timed():
            import_module(module)
    except (ImportError, OSError) as error:
        cause = quoted(str(error), 200)
        log.warning("going on without %s, which may be slower; its import says %s", title, cause)
        return False
    return True
