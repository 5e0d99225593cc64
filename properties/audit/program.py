"""Running a program on a DIMACS file: with no shell, under a time limit, leaving nothing behind."""

import io
import os
import re
import shlex
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import IO

from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.formats import dimacs
from cliquebound.properties.audit.faults import Kind, NoAnswer

# A program that writes more than this to either stream is stopped, and counts as unreadable.
_MOST_OUTPUT_BYTES = 16 << 20
# The longest wait between two checks of a running program.
_POLL_SECONDS = 0.05
_WINDOWS_WORD = re.compile(r"""'([^']+)'(?!\S)|((?>\\[\\"]|"(?>\\[\\"]|[^"])*+"|[^\s"])++)|(")""")
_WINDOWS_QUOTE = re.compile(r'(\\*)"')


class Program:
    """A command that solves a DIMACS file, and ends with one of the `good_statuses`.

    ``{}`` in the command stands for the file. Without it, the file is standard input. `seconds` is
    how long the last process that ended by itself ran.
    """

    def __init__(self, command: str, good_statuses: Collection[int] = (0,)) -> None:
        try:
            self.words = _split(command)
        except ValueError as error:
            raise InputError(f"cannot split the command into words: {error}") from None
        if not self.words:
            raise InputError("the command is empty")
        self._reads_input = not any("{}" in word for word in self.words)
        self._good_statuses, self.seconds = good_statuses, 0.0

    def command_for(self, file: Path) -> str:
        """Return the shell command with which a user runs the program on `file`."""
        redirection = f" < {command_line([str(file)])}" if self._reads_input else ""
        return command_line(self._arguments(file)) + redirection

    def output_on(self, graph: Graph, seconds: float) -> str:
        """Run the program on the graph, and return its standard output.

        Raise `NoAnswer` if it crashes, writes too much, or takes more than `seconds`.
        """
        with (
            signals_held() as caught,
            # On Windows, a file cannot be deleted while a child of the program still has it open.
            tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
            tempfile.TemporaryFile() as out,
            tempfile.TemporaryFile() as errors,
        ):
            # Nor can every program there open a file that is still open for writing.
            with (file := Path(folder, "graph.clq")).open("wb") as writing:
                writing.write(as_dimacs(graph))
            with file.open("rb") as written:
                status = self._run(file, written, out, errors, seconds, caught)
            output, complaint = _text(out), _text(errors).strip()
        if status not in self._good_statuses:
            how = f"exit status {status}" if status >= 0 else signal.strsignal(-status)
            last_words = (complaint or output.strip()).rpartition("\n")[2]
            raise NoAnswer(Kind.CRASH, f"{how}; its last line: {quoted(last_words, 200)}")
        return output

    def _arguments(self, file: Path) -> list[str]:
        return [word.replace("{}", as_argument(file)) for word in self.words]

    def _run(
        self,
        file: Path,
        written: IO[bytes],
        out: IO[bytes],
        errors: IO[bytes],
        seconds: float,
        caught: list[int],
    ) -> int:
        """Run one process and return its exit status. A signal in `caught` ends it early."""
        deadline = (started := time.monotonic()) + seconds
        try:
            process = subprocess.Popen(
                self._arguments(file),
                stdin=written if self._reads_input else subprocess.DEVNULL,
                stdout=out,
                stderr=errors,
                start_new_session=True,
            )
        except OSError as error:
            raise InputError(f"cannot run {quoted(self.words[0])}: {error.strerror}") from None
        try:
            while time.monotonic() < deadline and not caught:
                # `wait` polls ever more slowly, so a longer one would spoil the measured time.
                with suppress(subprocess.TimeoutExpired):
                    status = process.wait(min((time.monotonic() - started) / 20, _POLL_SECONDS))
                    self.seconds = time.monotonic() - started
                    return status
                if max(os.fstat(f.fileno()).st_size for f in (out, errors)) > _MOST_OUTPUT_BYTES:
                    raise NoAnswer(Kind.UNREADABLE, f"over {_MOST_OUTPUT_BYTES >> 20} MB of output")
            raise NoAnswer(Kind.HANG, f"no answer within {seconds:g} s")
        finally:
            kill_with_children(process)


def as_dimacs(graph: Graph) -> bytes:
    """Return the graph as a DIMACS file. Any weights are on ``n`` lines, before the edges."""
    dimacs.write(replace(graph, attributes={}), plain := io.BytesIO())
    header, _, edges = plain.getvalue().partition(b"\n")
    weights = enumerate(graph.attributes.get("weight", []), start=1)
    return header + "".join(f"\nn {v} {weight}" for v, weight in weights).encode() + b"\n" + edges


def _split(command: str) -> list[str]:
    """Split a command into words, by the rules of this system.

    On Windows a backslash separates folders, and an apostrophe inside a word is a letter.
    """
    if sys.platform != "win32":
        return shlex.split(command)
    words = []
    for single, word, stray in _WINDOWS_WORD.findall(command):
        if stray:
            raise ValueError("No closing quotation")
        words.append(single or _WINDOWS_QUOTE.sub(_unescaped, word))
    return words


def _unescaped(quote: re.Match[str]) -> str:
    """Resolve the backslashes before a quote: a pair gives one, and an odd one keeps the quote."""
    pairs, odd = divmod(len(quote[1]), 2)
    return "\\" * pairs + '"' * odd


def as_argument(file: str | Path) -> str:
    """A file's name in a form that no command takes for an option."""
    return f".{os.sep}{file}" if str(file).startswith("-") else str(file)


def command_line(words: list[str]) -> str:
    """The words as a user types them into this system's shell."""
    return subprocess.list2cmdline(words) if sys.platform == "win32" else shlex.join(words)


@contextmanager
def signals_held() -> Iterator[list[int]]:
    """Collect the signals that would end this process, and obey the first once all is cleaned up.

    The program has a session of its own, so they would not reach it. An exception raised at once
    could land inside `Popen`, and leave a process that nobody knows of.
    """
    caught: list[int] = []
    is_main = threading.current_thread() is threading.main_thread()
    previous = {
        number: signal.signal(number, lambda number, _frame: caught.append(number))
        for number in signal.Signals
        if is_main
        and number.name in ("SIGINT", "SIGTERM", "SIGHUP")
        and signal.getsignal(number) in (signal.SIG_DFL, signal.default_int_handler)
    }
    try:
        yield caught
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)
        if caught:
            is_ctrl_c = caught[0] == signal.SIGINT
            raise (KeyboardInterrupt() if is_ctrl_c else SystemExit(128 + caught[0])) from None


def kill_with_children(process: subprocess.Popen[bytes]) -> None:
    """Kill a process that leads its own session, and all that it started, and wait for it."""
    with suppress(OSError):
        if sys.platform != "win32":
            os.killpg(process.pid, signal.SIGKILL)
        elif process.poll() is None:
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True)
    process.kill()
    process.wait()


def _text(file: IO[bytes]) -> str:
    file.seek(0)
    return file.read(_MOST_OUTPUT_BYTES).decode(errors="replace").replace("\r\n", "\n")
