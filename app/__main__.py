"""The entry point of the ``cliquebound`` command and of ``python -m cliquebound``."""

import gc
import os
import signal
import sys
import threading

_INTERRUPTED = 128 + signal.SIGINT


def launch() -> None:
    """Run the command line as a process of its own, with its signal handlers and exit status."""
    # At the default threshold, garbage collection during imports takes a fifth of a short run.
    gc.set_threshold(200_000)
    try:
        from cliquebound.cli import main
        from cliquebound.graphs.system.temporary_files import claim_signals

        claim_signals()
        main()
    except KeyboardInterrupt:  # It came before a command could handle it.
        _exit(_INTERRUPTED)
    except SystemExit as leaving:
        _exit(leaving.code)
    finally:
        gc.freeze()


def _exit(status: int | str | None) -> None:
    """Exit with this status, without waiting for any thread that is still compiling a kernel."""
    if any(thread.name.startswith("kernel ") for thread in threading.enumerate()):
        from cliquebound.graphs.system.temporary_files import remove_all

        sys.stdout.flush()
        remove_all()
        os._exit(status if isinstance(status, int) else 0)
    sys.exit(status)


if __name__ == "__main__":
    launch()
