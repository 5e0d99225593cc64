"""The command line."""

import logging
import os
import sys
from typing import TYPE_CHECKING, Any

from cliquebound.cli.output import BAD_INPUT, NoticeHandler, notice
from cliquebound.cli.shortcut import plain_request
from cliquebound.cli.solving import carry_out
from cliquebound.graphs import InputError
from cliquebound.graphs.system.atomic import guarding_inputs
from cliquebound.graphs.system.machine import exhausted_resource
from cliquebound.graphs.system.storage import cache_folder
from cliquebound.user_code.files import blaming_own_files

if TYPE_CHECKING:
    from cliquebound.cli.commands import app
else:

    def __getattr__(name: str) -> Any:
        if name != "app":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from cliquebound.cli.commands import app

        return app


__all__ = ["app", "main"]

_SILENCE = logging.NullHandler()


def main() -> None:
    log = logging.getLogger("cliquebound")
    handler = NoticeHandler()
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    # Without a handler at the root, dask and asyncio print tracebacks of what we say in one line.
    # It stays, because a cluster's thread may still be closing after the command has ended.
    logging.getLogger().addHandler(_SILENCE)
    try:
        with guarding_inputs(), blaming_own_files():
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
    if request := plain_request(sys.argv[1:]):
        carry_out(request)
        sys.exit(0)
    from cliquebound.cli.commands import app

    # Otherwise hypothesis leaves a folder wherever verify or audit is run.
    os.environ.setdefault("HYPOTHESIS_STORAGE_DIRECTORY", str(cache_folder() / "hypothesis"))
    app(prog_name="cliquebound")
