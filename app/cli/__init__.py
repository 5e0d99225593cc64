"""The command line: `main` runs it, and `app` is the typer application, which is loaded on demand.

`commands` has a module for each command, and `typer_app` lists them. `verification` has the reports
of ``verify``. The other modules are shared by several commands, or must work without typer:
`shortcut` parses an ordinary ``solve`` by itself, and `solve_request` runs it.
"""

import logging
import os
import sys
from typing import TYPE_CHECKING, Any

from cliquebound.cli.output import BAD_INPUT, NoticeHandler, notice
from cliquebound.cli.shortcut import plain_request
from cliquebound.cli.solve_request import run_solve
from cliquebound.graphs import InputError
from cliquebound.graphs.system.atomic import guarding_inputs
from cliquebound.graphs.system.disk_cache import cache_folder
from cliquebound.graphs.system.machine import exhausted_resource
from cliquebound.user_code.files import reporting_user_errors

if TYPE_CHECKING:
    from cliquebound.cli.typer_app import app
else:

    def __getattr__(name: str) -> Any:
        if name != "app":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from cliquebound.cli.typer_app import app

        return app


__all__ = ["app", "main"]

_SILENCE = logging.NullHandler()


def main() -> None:
    """Run the command in `sys.argv`, and exit with its status.

    The library's remarks go to standard error. So does bad input or a lack of memory, as one line,
    with the exit status 2.
    """
    log = logging.getLogger("cliquebound")
    handler = NoticeHandler()
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    # Without a handler at the root, dask and asyncio print tracebacks of what we say in one line.
    # The handler stays, because a cluster's thread may still be closing after the command ends.
    logging.getLogger().addHandler(_SILENCE)
    try:
        with guarding_inputs(), reporting_user_errors():
            _dispatch()
    except InputError as error:
        notice(f"error: {error}")
        sys.exit(BAD_INPUT)
    except Exception as error:
        if not (resource := exhausted_resource(error)):
            raise
        notice(f"error: not enough {resource} for this input")
        sys.exit(BAD_INPUT)
    finally:
        log.removeHandler(handler)


def _dispatch() -> None:
    """Run an ordinary ``solve`` directly, and any other command through typer."""
    if request := plain_request(sys.argv[1:]):
        run_solve(request)
        sys.exit(0)
    from cliquebound.cli.typer_app import app

    # Otherwise hypothesis leaves a folder wherever verify or audit is run.
    os.environ.setdefault("HYPOTHESIS_STORAGE_DIRECTORY", str(cache_folder() / "hypothesis"))
    app(prog_name="cliquebound")
