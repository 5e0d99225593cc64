"""What the benchmarks share: timing our solver and outside commands, and printing a table."""

import argparse
import platform
import re
import shlex
import subprocess
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple, TypeVar

from cliquebound.comparison.machine import processor

T = TypeVar("T")

# A run of more than this many seconds is not repeated, since noise matters little to it.
_LONG_SECONDS = 2.0


class Peer(NamedTuple):
    """An outside solver. `{}` in its command stands for a DIMACS text file."""

    name: str
    command: list[str]

    @classmethod
    def parse(cls, text: str) -> "Peer":
        name, _, command = text.partition("=")
        if "{}" not in command:
            raise argparse.ArgumentTypeError("expected NAME='COMMAND {}'")
        return cls(name, shlex.split(command))

    def run(self, file: Path, time_limit: float) -> str | None:
        """Its output, or None if it ran out of time."""
        arguments = [word.replace("{}", str(file)) for word in self.command]
        try:
            return subprocess.run(
                arguments, capture_output=True, text=True, timeout=time_limit, check=True
            ).stdout
        except subprocess.TimeoutExpired:
            return None


def fastest(run: Callable[[], T], repeats: int = 3) -> tuple[float, T]:
    """The least time of several runs, and the value of that run."""
    runs = []
    while True:
        started = time.perf_counter()
        value = run()
        runs.append((time.perf_counter() - started, value))
        best = min(runs, key=lambda timed: timed[0])
        if len(runs) == repeats or best[0] > _LONG_SECONDS:
            return best


def number_in(output: str, pattern: str) -> int:
    found = re.search(pattern, output)
    if not found:
        raise SystemExit(f"the pattern {pattern!r} is not in the peer's output:\n{output}")
    return int(found[1])


def print_header(*columns: str) -> None:
    print(f"{processor()}, Python {platform.python_version()}\n")
    print_row(columns)
    print_row(["---"] * len(columns))


def print_row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def instance_name(source: str) -> str:
    return re.sub(r"(\.(w?clq|col|mis|mwvc|b|gz|xz))+$", "", Path(source).name)
