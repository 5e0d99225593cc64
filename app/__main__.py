"""``python -m cliquebound``, and the ``cliquebound`` command."""

import gc
import os
import signal
import sys
import threading

_INTERRUPTED = 128 + signal.SIGINT


def launch() -> None:
    # Collecting among the objects that imports and compilers make is a fifth of a short run.
    gc.set_threshold(200_000)
    try:
        from cliquebound.cli import main
        from cliquebound.graphs.system.temporary_files import claim_signals

        claim_signals()
        main()
    except KeyboardInterrupt:  # Before a command could answer it.
        _exit(_INTERRUPTED)
    except SystemExit as leaving:
        _exit(leaving.code)
    finally:
        gc.freeze()


def _exit(status: int | str | None) -> None:
    """Python would wait for a kernel that is still being compiled, and that nobody needs now."""
    if any(thread.name.startswith("kernel ") for thread in threading.enumerate()):
        from cliquebound.graphs.system.temporary_files import remove_all

        sys.stdout.flush()
        remove_all()
        os._exit(status if isinstance(status, int) else 0)
    sys.exit(status)


if __name__ == "__main__":
    launch()
