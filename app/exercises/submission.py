"""The process that runs one student's file and checks its answers, for `grading`.

It notes each step in a journal before taking it, so that whoever started it can tell which step
hung or crashed, and start it again without that step.
"""

import __future__

import ast
import json
import os
import sys
from contextlib import suppress
from pathlib import Path
from types import ModuleType
from typing import Any

from cliquebound.exercises.calling import raised
from cliquebound.exercises.feedback import SEE_GRAPH
from cliquebound.exercises.tasks import check

# The most memory that a student's process may allocate, on Linux.
_MOST_BYTES = 4 << 30
# The most characters of feedback that are kept for one exercise.
_MOST_CHARACTERS = 2000


class _Journal:
    """A file with one JSON object on each line."""

    def __init__(self, path: str) -> None:
        self._path, self._process = Path(path), os.getpid()

    def note(self, **entry: Any) -> None:
        if os.getpid() != self._process:  # The student's code has forked.
            os._exit(0)
        with self._path.open("a") as stream:
            stream.write(json.dumps(entry) + "\n")

    def verdict(self, number: int, passed: bool, feedback: str) -> None:
        if len(feedback) > _MOST_CHARACTERS:
            feedback = feedback[:_MOST_CHARACTERS] + "..."
        self.note(exercise=number, passed=passed, feedback=feedback)


def _grade(file: str, numbers: list[int], lost: list[list[Any]], journal: _Journal) -> None:
    """Run the file statement by statement, and check its answers to the exercises `numbers`.

    `lost` has the index of each statement that ended an earlier process, and what happened. Those
    statements are skipped.
    """
    journal.note(reading=True)
    try:
        tree = ast.parse(Path(file).read_bytes(), Path(file).name)
        flags = compile(tree, file, "exec").co_flags & __future__.annotations.compiler_flag
    except (OSError, SyntaxError, ValueError, RecursionError, MemoryError) as error:
        cause = f"The file cannot be run: {type(error).__name__}: {error}."
        for number in numbers:
            journal.verdict(number, False, cause)
        return
    module = sys.modules["submission"] = ModuleType("submission")
    module.__file__, sys.argv = file, [file]
    causes, faults = dict[int, str](map(tuple, lost)), []
    for index, statement in enumerate(tree.body):
        if not (cause := causes.get(index, "")):
            journal.note(statement=index)
            try:
                exec(compile(ast.Module([statement], []), file, "exec", flags), vars(module))
            except BaseException as error:
                cause = raised(error)
        if cause:
            faults.append((statement, f" The statement in line {statement.lineno} failed. {cause}"))
    for number in numbers:
        journal.note(checking=number)
        journal.verdict(number, *_judged(number, vars(module), faults))


def _judged(
    number: int, names: dict[str, Any], faults: list[tuple[ast.stmt, str]]
) -> tuple[bool, str]:
    """Check the variable ``answer_N`` among `names`. Return whether it passed, and the feedback.

    A failed statement may be why an answer fails, so the likeliest of the `faults` is mentioned.
    """
    name = f"answer_{number}"
    likeliest = [text for statement, text in faults if name in ast.unparse(statement)] or [
        text for _, text in faults
    ]
    remark = "".join(likeliest[:1])
    if name not in names:
        return False, f"The file defines no {name}.{remark}"
    try:
        feedback = check(number, names[name])
    except BaseException as error:
        return False, raised(error) + remark
    return feedback.passed, feedback.message.replace(SEE_GRAPH, "") + remark * (not feedback)


def _limit_memory() -> None:
    """Limit the memory, so that a runaway loop gets a `MemoryError` before it slows the machine."""
    if sys.platform == "linux":
        import resource

        with suppress(ValueError, OSError):  # A lower limit is in force.
            resource.setrlimit(resource.RLIMIT_DATA, (_MOST_BYTES, _MOST_BYTES))


if __name__ == "__main__":
    _limit_memory()
    _grade(sys.argv[1], json.loads(sys.argv[2]), json.loads(sys.argv[3]), _Journal(sys.argv[4]))
    os._exit(0)  # Without waiting for the student's threads.
