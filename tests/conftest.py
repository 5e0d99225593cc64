"""Options of pytest, the seeded profile of hypothesis, and the fixtures that many tests use."""

import gc
import io
import signal
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from cliquebound.cli import main
from cliquebound.proofs.certificates import checker
from support import compared_with_the_proved_checker

settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--stress", type=int, default=20, metavar="N", help="seeded graphs for auto")
    parser.addoption(
        "--full-sweep", type=Path, metavar="DIR", help="search all of Table 7-1, and store it here"
    )
    parser.addoption(
        "--both-checkers", action="store_true", help="give every certificate to the proved one too"
    )


def pytest_configure(config):
    """Before the tests are collected, since some import the function itself."""
    # A shell starts a background job with Ctrl-C ignored, and the tests that send it would hang.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    if config.getoption("--both-checkers"):
        checker.check = compared_with_the_proved_checker(checker.check)


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, monkeypatch):
    """Run the command line in this process. Notices of compilation are left out."""

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "argv", ["cliquebound", *map(str, arguments)])
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        with pytest.raises(SystemExit) as exit_:
            main()
        out, err = capsys.readouterr()
        kept = [line for line in err.splitlines(keepends=True) if ": compiling " not in line]
        return Outcome(exit_.value.code, out, "".join(kept))

    return run


@pytest.fixture
def saved(tmp_path):
    """Write text or bytes to a file of the given name."""

    def save(content, name="graph"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def short_gc_pauses():
    """Hide earlier tests' objects from the garbage collector, as a long pause looks like a hang."""
    gc.freeze()
    yield
    gc.unfreeze()
