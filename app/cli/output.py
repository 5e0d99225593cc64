"""Printing and exit statuses. Results go to standard output, and all else to standard error."""

import json
import logging
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from cliquebound.graphs.errors import InputError, printable

CHECK_FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130
PIPE_CLOSED = 141

NO_CERTIFICATE = "no certificate was written: the time limit came before the end of its proof"
# What is said of a target, by the value of `reached`.
TARGET_STATUS = {True: "is reached", False: "cannot be reached", None: "is still open"}


@contextmanager
def writing_results() -> Iterator[None]:
    """Flush standard output after the block. A closed pipe exits, and other failures are errors."""
    try:
        yield
        sys.stdout.flush()
    except OSError as error:
        # Python would otherwise try the rest again on exit, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            sys.exit(PIPE_CLOSED)
        raise InputError(f"standard output: cannot write: {error.strerror}") from None


def emit(text: str) -> None:
    """Print a result, and a newline, on standard output."""
    # A label may hold characters that the terminal's encoding lacks.
    encoding = sys.stdout.encoding or "utf-8"
    with writing_results():
        sys.stdout.write(text.encode(encoding, "backslashreplace").decode(encoding) + "\n")


def emit_json(value: object) -> None:
    emit(json.dumps(value, default=str))


def notice(text: str) -> None:
    """Print a one-line remark on standard error."""
    sys.stderr.write(f"cliquebound: {printable(text)}\n")


class NoticeHandler(logging.Handler):
    """A logging handler that prints the library's remarks as notices."""

    def emit(self, record: logging.LogRecord) -> None:
        notice(record.getMessage())
