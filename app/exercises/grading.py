"""Grading a student's file in a process of its own, under a time limit. This is no sandbox.

If a step hangs or kills the process, a new process goes on without that step.
"""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from cliquebound.exercises.tasks import EXERCISES
from cliquebound.graphs.errors import InputError
from cliquebound.properties.audit.program import kill_with_children, signals_held

# The wait between two reads of the process's journal.
_POLL_SECONDS = 0.02
# The time that a process gets to import this package, which is not charged to the student.
_START_SECONDS = 120
# A file is given up once so many of its top-level statements have each cost a process.
_MOST_LOST_STATEMENTS = len(EXERCISES)

# One line of the journal in which `submission` notes each step.
_Entry = dict[str, Any]


class Score(NamedTuple):
    """One student's result in one exercise."""

    student: str
    exercise: int
    passed: bool
    feedback: str


def grade_file(file: Path, time_limit: float) -> list[Score]:
    """Score a file on each exercise. Each check and each top-level statement gets `time_limit`."""
    verdicts: dict[int, tuple[bool, str]] = {}
    lost: list[tuple[int, str]] = []
    while left := [number for number in EXERCISES if number not in verdicts]:
        journal, ending = _run([str(file.absolute()), *map(json.dumps, (left, lost))], time_limit)
        if not journal:
            raise InputError(f"cannot start a process to grade {file.name}. {ending}")
        verdicts |= {e["exercise"]: (e["passed"], e["feedback"]) for e in journal if "passed" in e}
        match journal[-1]:
            case {"checking": number}:
                verdicts[number] = False, ending
            case {"statement": index} if len(lost) < _MOST_LOST_STATEMENTS:
                lost.append((index, ending))
            case {"passed": _}:
                pass
            case _:
                verdicts |= dict.fromkeys(left, (False, f"The file cannot be run. {ending}"))
    return [Score(file.stem, number, *verdicts[number]) for number in EXERCISES]


def _run(arguments: list[str], time_limit: float) -> tuple[list[_Entry], str]:
    """Run `submission` in an empty folder. Return its journal, and how the process ended."""
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path),
        "PYTHONHASHSEED": "0",  # Sets of strings come in the same order at each grading.
        "OPENBLAS_NUM_THREADS": "1",  # Its buffers would count against the limit on memory.
    }
    with (
        signals_held() as caught,
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
    ):
        (journal := Path(folder, "journal")).touch()
        (working := Path(folder, "work")).mkdir()
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.submission", *arguments, str(journal)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            cwd=working,
            env=environment,
            start_new_session=True,
        )
        with journal.open("rb") as stream:
            try:
                written, deadline = b"", time.monotonic() + _START_SECONDS
                while (status := process.poll()) is None and not caught:
                    if news := stream.read():
                        written, deadline = written + news, time.monotonic() + time_limit
                    elif time.monotonic() > deadline:
                        break
                    time.sleep(_POLL_SECONDS)
            finally:
                kill_with_children(process)
            written += stream.read()
    entries = []
    for line in written.splitlines():
        with suppress(ValueError):  # The last line may be cut short.
            entries.append(json.loads(line))
    return entries, _ending(status, time_limit)


def _ending(status: int | None, time_limit: float) -> str:
    """Say how a process ended, from its exit `status`, which is None after a timeout."""
    if status is None:
        return f"It did not end within {time_limit:g} s. Does a loop never end?"
    if status < 0:
        return f"It crashed Python: {signal.strsignal(-status)}."
    return f"It ended the process, with exit status {status}."
