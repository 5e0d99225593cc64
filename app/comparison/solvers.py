"""The solvers that can be compared: built-in algorithms, the user's own, and external programs."""

import hashlib
import shutil
import time
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from cliquebound.api import max_clique
from cliquebound.graphs import Graph, InputError, families
from cliquebound.graphs.system.atomic import note_input
from cliquebound.graphs.system.machine import exhausted_resource
from cliquebound.properties import laws
from cliquebound.properties.audit import answers
from cliquebound.properties.audit.faults import Kind, NoAnswer
from cliquebound.properties.audit.program import Program
from cliquebound.properties.bound_checks import UnsoundBound
from cliquebound.user_code.files import UserFile, reporting_user_errors


class Answer(NamedTuple):
    """What one run gave, with None for whatever is unknown.

    With `is_witnessed`, the solver gave a clique of that `size`, and not only the number.
    """

    size: int | None
    upper_bound: int | None
    nodes: int | None
    seconds: float
    is_witnessed: bool = False
    error: str | None = None

    @property
    def optimal(self) -> bool:
        return self.size is not None and self.size == self.upper_bound

    @property
    def timed_out(self) -> bool:
        return not (self.optimal or self.error)


@dataclass(frozen=True)
class PythonSolver:
    """A built-in algorithm, or the user's `own`. It gets one thread, like most programs."""

    name: str
    own: UserFile | None = None

    def digest(self) -> str:
        """A digest of the user's code, or nothing for a built-in algorithm."""
        return self.own.digest() if self.own else ""

    def answer(self, graph: Graph, time_limit: float) -> Answer:
        started = time.perf_counter()
        try:
            with reporting_user_errors():
                algorithm = self.own.algorithm() if self.own else self.name
                found = max_clique(graph, algorithm, time_limit, threads=1)
        except BaseException as error:
            # Workers ignore Ctrl-C, so even a KeyboardInterrupt is the solver's own doing.
            return Answer(None, None, None, time.perf_counter() - started, error=_cause(error))
        if found.ran_out_of:
            return Answer(None, None, None, found.seconds, error=f"ran out of {found.ran_out_of}")
        is_counted = isinstance(algorithm, str) or not algorithm.is_plain_function
        nodes = found.nodes if is_counted else None
        return Answer(found.size, found.upper_bound, nodes, found.seconds, True)


@dataclass(frozen=True)
class ProgramSolver:
    """An external program, whose output is read as in an audit. Its whole process is timed."""

    name: str
    command: str
    pattern: str | None = None
    nodes_pattern: str | None = None
    first_label: int = 1
    good_statuses: tuple[int, ...] = (0,)

    def digest(self) -> str:
        """A digest that changes when the program, or a file in its command, is built or edited.

        Bad patterns are refused here, before any search.
        """
        for pattern in filter(None, (self.pattern, self.nodes_pattern)):
            answers.compiled(pattern)
        files = [Path(shutil.which(word) or word) for word in Program(self.command).words]
        for file in files:
            note_input(file)
        stamps = [(f.stat().st_size, f.stat().st_mtime_ns) for f in files if _is_file(f)]
        return hashlib.sha256(repr((self, stamps)).encode()).hexdigest()[:16]

    def answer(self, graph: Graph, time_limit: float) -> Answer:
        program = Program(self.command, self.good_statuses)
        reader = answers.AnswerReader(answers.compiled(self.pattern) if self.pattern else None)
        graph = graph.noting(labels=range(self.first_label, self.first_label + graph.order))
        started = time.perf_counter()
        try:
            # Its answer for a triangle shows whether bare numbers are a size or a clique.
            reader.read(program.output_on(triangle := families.complete(3), time_limit), triangle)
            output = program.output_on(graph, time_limit)
            found = reader.read(output, graph)
            laws.is_a_clique(graph, found)
            counter = answers.compiled(self.nodes_pattern) if self.nodes_pattern else None
            nodes = counter and answers.node_count(counter, output)
        except (NoAnswer, laws.LawBroken) as error:
            if isinstance(error, NoAnswer) and error.kind == Kind.HANG:
                return Answer(None, None, None, time_limit)
            return Answer(None, None, None, time.perf_counter() - started, error=str(error))
        size = laws.answer_size(found)
        return Answer(size, size, nodes, program.seconds, not isinstance(found, int))


ComparedSolver = PythonSolver | ProgramSolver


def _cause(error: BaseException) -> str:
    """An exception as the words of a report."""
    if resource := exhausted_resource(error):
        return f"ran out of {resource}"
    if isinstance(error, InputError | UnsoundBound) and str(error):
        return str(error)
    return "KeyboardInterrupt" if isinstance(error, KeyboardInterrupt) else repr(error)


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):
        return False
