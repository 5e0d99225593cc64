"""Running the checker that is proved in Coq. `CheckerStatements.v` says what its verdict means.

It reads the graph as DIMACS text, and the certificate through a pipe. Only the header's digests,
on which no proof relies, are compared here.
"""

import json
import re
import subprocess
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import chain, islice
from pathlib import Path
from typing import IO, TypeVar

from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.formats import dimacs
from cliquebound.graphs.system.temporary_files import temporary_folder
from cliquebound.proofs.certificates import ocaml
from cliquebound.proofs.certificates.checker import Checked, CheckedColouring
from cliquebound.proofs.certificates.header import FORMAT_NAME, check_colouring_header, check_header
from cliquebound.proofs.certificates.records import InvalidCertificate, Reader, Step

# Extracted functions recurse along lists, which may be as long as the graph is large.
_WITH_ALL_STACK = ("/bin/sh", "-c", 'ulimit -s "$(ulimit -H -s)" 2> /dev/null; exec "$@"', "sh")
_ACCEPTANCE = re.compile(r"valid: (\d+) steps prove this (clique|independent set) .*:([ \d]*)")
_COLOURS = re.compile(r"valid: (\d+) steps prove .* needs (at least|exactly) (\d+) colours")

_Header = TypeVar("_Header")


def check(
    graph: Graph,
    lines: Iterable[bytes],
    weights: Sequence[int] | None = None,
    source: Path = ocaml.SOURCE,
) -> Checked:
    """Do what `checker.check` does, with the proved checker as built from the folder `source`."""
    numbered = _numbered(lines)
    with _program(source) as program:
        header = _header_in(numbered, lambda record: check_header(record, graph, weights))
        write_dimacs(graph, weights, text := program.with_name("graph.clq"))
        return run(program, text, chain([_claim(graph, header._asdict())], numbered))


def check_colouring(
    graph: Graph, lines: Iterable[bytes], source: Path = ocaml.SOURCE
) -> CheckedColouring:
    """Do what `checker.check_colouring` does, with the proved checker as built from `source`."""
    numbered = _numbered(lines)
    with _program(source) as program:
        header = _header_in(numbered, lambda record: check_colouring_header(record, graph))
        write_dimacs(graph, None, text := program.with_name("graph.clq"))
        claim = _claim(graph, header._asdict())
        found = _acceptance(_COLOURS, *_outcome(program, text, chain([claim], numbered)))
    colouring = header.colouring if found[2] == "exactly" else None
    return CheckedColouring(int(found[3]), colouring, int(found[1]))


@contextmanager
def _program(source: Path) -> Iterator[Path]:
    """The program, in a temporary folder that also takes its files."""
    try:
        with temporary_folder() as folder:
            yield ocaml.program_in(folder, source)
    except OSError as error:
        raise InputError(
            f"cannot run the proved checker in a temporary folder: {error.strerror}; set TMPDIR"
        ) from None


def write_dimacs(graph: Graph, weights: Sequence[int] | None, path: Path) -> None:
    with path.open("wb") as file:
        dimacs.write(graph, file)
        file.writelines(b"n %d %d\n" % pair for pair in enumerate(weights or (), 1))


def run(program: Path, graph_file: Path, lines: Iterable[bytes]) -> Checked:
    """Run the program, and return the answer that it read, which is what the theorem is about."""
    found = _acceptance(_ACCEPTANCE, *_outcome(program, graph_file, lines))
    return Checked(list(map(int, found[3].split())), int(found[1]), found[2] != "clique")


def _outcome(program: Path, graph_file: Path, lines: Iterable[bytes]) -> tuple[int, str]:
    """The exit status and the output, which goes to a file so that neither side can block."""
    output = program.with_name("output")
    command = [*_WITH_ALL_STACK, str(program), str(graph_file), "-"]
    with (
        output.open("wb") as file,
        subprocess.Popen(command, stdin=subprocess.PIPE, stdout=file, stderr=file) as process,
    ):
        assert process.stdin is not None
        try:
            _send(lines, process.stdin)
            process.wait()
        finally:
            process.kill()
            process.wait()
            with suppress(BrokenPipeError):
                process.stdin.close()
    return process.returncode, output.read_text("utf-8", "replace").strip()


def _send(lines: Iterable[bytes], pipe: IO[bytes]) -> None:
    with suppress(BrokenPipeError):  # It stops reading at the first fault.
        pipe.writelines(line if line.endswith(b"\n") else line + b"\n" for line in lines)
        pipe.close()


def _numbered(lines: Iterable[bytes]) -> Iterator[bytes]:
    """Pass on the lines, and add the line's number to an error in reading them."""
    count = 0
    try:
        for line in lines:
            count += 1
            yield line
    except InvalidCertificate as error:
        raise InvalidCertificate(f"line {count + 1}: {error}") from None


def _header_in(lines: Iterator[bytes], checked: Callable[[Step], _Header]) -> _Header:
    first = list(islice(lines, 1))
    try:
        return checked(Reader(first).take())
    except InvalidCertificate as error:
        raise InvalidCertificate(f"line 1: {error}") from None


def _claim(graph: Graph, header: Step) -> bytes:
    """The header without its digests, and without further keys, which the program would refuse."""
    stated = {key: value for key, value in header.items() if value is not None}
    return json.dumps({"format": FORMAT_NAME, "vertices": graph.order} | stated).encode()


def _acceptance(wording: re.Pattern[str], status: int, said: str) -> re.Match[str]:
    """Match the program's message of acceptance, or raise its refusal or its failure."""
    if status == 0 and (found := wording.fullmatch(said)):
        return found
    if status == 1:
        raise InvalidCertificate(said)
    cause = f"it was ended by signal {-status}" if status < 0 else said[:400]
    raise InputError(f"the proved checker gave no verdict: {cause}")
