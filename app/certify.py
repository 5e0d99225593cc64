"""The public functions that write and check a certificate for a clique, independent set or cover.

A certificate is a file with a proof that an answer is best, or that no answer reaches a target. The
work is done in `cliquebound.certificates`.
"""

from collections.abc import Hashable, Iterable
from typing import Literal, overload

from cliquebound.certificates.checking import (
    PathLike,
    Unreachable,
    check_file,
    open_certificate,
)
from cliquebound.certificates.goals import Target
from cliquebound.certificates.proving import NotMaximum, prove, refute
from cliquebound.graphs import GraphLike, InputError, Result
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.monitoring.monitor import OnProgress
from cliquebound.graphs.remarks import log
from cliquebound.graphs.results.colouring import Colouring
from cliquebound.graphs.results.result import TOLERANCE
from cliquebound.graphs.system.atomic import path_text
from cliquebound.graphs.weighting.weights import WeightLike
from cliquebound.proofs.certificates.checker import FORMAT_VERSION, InvalidCertificate
from cliquebound.proofs.certificates.header import is_about_colouring
from cliquebound.solving.options import Options
from cliquebound.solving.problem import Problem
from cliquebound.solving.stopping_criteria import StoppingCriteria
from cliquebound.solving.vertex_sets import requiring

__all__ = ["InvalidCertificate", "NotMaximum", "check_certificate", "write_certificate"]

ProblemName = Literal["clique", "independent set", "cover"]


def write_certificate(
    graph: GraphLike,
    result: Result | Iterable[Hashable] | None,
    path: PathLike,
    time_limit: float | None = None,
    progress: OnProgress | None = None,
    *,
    weight: WeightLike | None = None,
    threads: int | None = None,
    loops: bool | None = None,
    problem: ProblemName = "clique",
    version: int = FORMAT_VERSION,
    at_least: float | None = None,
    at_most: float | None = None,
    containing: Iterable[Hashable] | None = None,
) -> bool:
    """Write a proof that an answer is best, or that no answer reaches a target.

    The default solver searches again from the answer, and logs its reasoning.

    Args:
        graph: Anything that `as_graph` takes, such as a networkx graph, a list of edges, a matrix,
            a file's path or a family like ``"c5:3"``.
        result: The answer, as a `Result` or as vertices. With a target it is any answer to start
            from, or None.
        path: The file to write. It appears whole or not at all.
        time_limit: Seconds after which to give up.
        progress: A function that is called with a `Progress` several times a second.
        weight: The vertex weights that the answer was found with.
        threads: The number of threads; by default one a core.
        loops: Whether loops count; by default only for a cover.
        problem: ``"clique"``, ``"independent set"`` or ``"cover"``.
        version: The newest certificate format to use. Format 2 can be exported to VeriPB.
        at_least: A target. Prove only that no answer has this size or weight, or more.
        at_most: The target for a cover. Prove only that every cover exceeds it.
        containing: Make the proof about only the answers that hold these vertices.

    Returns:
        True if the file was written, and False if time ran out first.

    Raises:
        NotMaximum: The vertices are no answer, a better answer exists, or the target is reached.
        InputError: An argument is bad, or rounding the weights leaves too weak a proof.

    Example:
        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     write_certificate("cycle:5", [0, 1], pathlib.Path(folder, "proof.jsonl"))
        True
    """
    if isinstance(result, Colouring):
        raise InputError("for a colouring, use write_colouring_certificate")
    has_target = at_least is not None or at_most is not None
    if isinstance(result, Result):
        if not (result.optimal or has_target):
            raise InputError(
                "this result is not proved optimal; to search on from it, pass result.members"
            )
        if result.weight is not None and weight is None:
            raise InputError("this result is weighted: pass the same weight= here")
        result = result.clique
    is_list = isinstance(result, Iterable) and not isinstance(result, str | bytes)
    if not (is_list or (result is None and has_target)):
        raise InputError(f"expected a Result or a list of vertices, not {quoted(result)}")
    options = Options(time_limit=time_limit, threads=threads, progress=progress)
    asked = requiring(_problem_named(problem, graph, weight, loops), containing)
    if target := Target.of(asked, StoppingCriteria(at_least, at_most)):
        return refute(asked, target, result, path_text(path), options, version)
    assert result is not None
    return prove(asked, result, path_text(path), options, version) is not None


@overload
def check_certificate(
    graph: GraphLike,
    path: PathLike,
    *,
    weight: WeightLike | None = None,
    loops: bool | None = None,
    problem: ProblemName = "clique",
    formal: bool = False,
    at_least: None = None,
    at_most: None = None,
    containing: Iterable[Hashable] | None = None,
) -> list[Hashable]: ...


@overload
def check_certificate(
    graph: GraphLike,
    path: PathLike,
    *,
    weight: WeightLike | None = None,
    loops: bool | None = None,
    problem: ProblemName = "clique",
    formal: bool = False,
    at_least: float | None = None,
    at_most: float | None = None,
    containing: Iterable[Hashable] | None = None,
) -> list[Hashable] | None: ...


def check_certificate(
    graph: GraphLike,
    path: PathLike,
    *,
    weight: WeightLike | None = None,
    loops: bool | None = None,
    problem: ProblemName = "clique",
    formal: bool = False,
    at_least: float | None = None,
    at_most: float | None = None,
    containing: Iterable[Hashable] | None = None,
) -> list[Hashable] | None:
    """Check a certificate against a graph, and return the answer that it proves best.

    With rounded weights, the answer is best to within a relative 1e-9, or else to within what a
    remark in the log states.

    Args:
        graph: Anything that `as_graph` takes, such as a networkx graph, a list of edges, a matrix,
            a file's path or a family like ``"c5:3"``.
        path: The certificate's file.
        weight: The vertex weights that the certificate was written with.
        loops: Whether loops count; by default only for a cover.
        problem: ``"clique"``, ``"independent set"`` or ``"cover"``.
        formal: Use the checker that is proved in Coq, which needs OCaml.
        at_least: A target. The file must prove that no answer has this size or weight, or more.
        at_most: The target for a cover. The file must prove that every cover exceeds it.
        containing: Consider only the answers that hold these vertices.

    Returns:
        The answer in the caller's labels, or None if a target is given.

    Raises:
        InvalidCertificate: The file does not prove what is asked.

    Example:
        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     _ = write_certificate("cycle:5", [0, 1], path := pathlib.Path(folder, "proof"))
        ...     check_certificate("cycle:5", path)
        [0, 1]
    """
    asked = requiring(_problem_named(problem, graph, weight, loops), containing)
    target = Target.of(asked, StoppingCriteria(at_least, at_most))
    with open_certificate(path_text(path), asked.graph) as file:
        if is_about_colouring(file.header):
            raise InvalidCertificate("it is about a colouring: use check_colouring_certificate")
        conclusion = check_file(asked, file, formal, target)
    if isinstance(conclusion, Unreachable):
        if target:
            return None
        raise InvalidCertificate(
            "it proves no optimum, but only that a target cannot be reached: "
            f"pass {conclusion.target.key}={conclusion.target.amount}"
        )
    answer, valuation, tolerance = conclusion
    if tolerance > TOLERANCE:
        remark = "%s: valid only to within a relative %g: the optimum is from %s to %s"
        log.warning(remark, path, tolerance, valuation.lower, valuation.upper)
    return asked.graph.labels_of(answer)


def _problem_named(
    name: ProblemName, graph: GraphLike, weight: WeightLike | None, loops: bool | None
) -> Problem:
    if not isinstance(name, str) or name not in ("clique", "independent set", "cover"):
        raise InputError(
            f'problem must be "clique", "independent set" or "cover", not {quoted(name)}'
        )
    return Problem.of(
        graph, weight=weight, loops=loops, independent=name != "clique", cover=name == "cover"
    )
