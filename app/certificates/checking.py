"""Checking a certificate, and saying what it proves about the caller's own graph and weights.

The checker knows only a graph with integer weights. This module builds the graph that the file's
header names, calls the checker, and translates its verdict back to the `Problem`. It also accepts
the files of older releases, which rounded weights and treated loops differently.
"""

import json
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from cliquebound.certificates.goals import Goal, Target, padded, plain_header
from cliquebound.graphs import Graph, InputError, complement
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.limits import MAX_DENSE_VERTICES, require_dense_order
from cliquebound.graphs.results.result import TOLERANCE
from cliquebound.graphs.weighting.exact import Exact
from cliquebound.graphs.weighting.scaling import scaled_as_floats
from cliquebound.proofs.certificates import checker
from cliquebound.proofs.certificates.header import read_header
from cliquebound.proofs.certificates.limits import lines_of
from cliquebound.proofs.certificates.records import InvalidCertificate, Reader, Step, require
from cliquebound.solving.instance import Instance
from cliquebound.solving.problem import Problem, Valuation
from cliquebound.solving.vertex_sets import fault_of

PathLike = str | os.PathLike[str]

# The relative errors that a certificate may be said to have. One with a larger error than the last
# is invalid. Only older releases round so coarsely as to need more than the first.
_TOLERANCES = (TOLERANCE, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3)

NOT_FOR_VERIPB = (
    "--veripb exports only a proof of the unrestricted optimum, and none for a target or for "
    "required vertices; --formal checks those"
)


class OpenCertificate:
    """An open certificate file, with its `header` parsed and its `steps` still to be read.

    The file is read only once, so it may be a pipe. A line may be only as long as a step about
    `graph` can be, so set `graph` to the graph of the proof before reading the steps.
    """

    def __init__(self, path: PathLike, graph: Graph) -> None:
        self.graph = graph
        self.steps = lines_of(path, graph, lambda: self.graph)
        try:
            self.header = Reader(islice(self.steps, 1)).take()
        except InvalidCertificate as error:
            self.steps.close()
            raise InvalidCertificate(f"line 1: {error}") from None


@contextmanager
def open_certificate(path: PathLike, graph: Graph) -> Iterator[OpenCertificate]:
    """Open a certificate for a block, and put its path before any `InputError` from that block."""
    try:
        file = OpenCertificate(path, graph)
        with closing(file.steps):
            yield file
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


class Proved(NamedTuple):
    """The conclusion that an `answer` is best, to within a relative `tolerance`.

    The optimum lies between the bounds of the `valuation`.
    """

    answer: list[int]
    valuation: Valuation
    tolerance: float


class Unreachable(NamedTuple):
    """The conclusion that no answer reaches the `target`. It says no more about the optimum."""

    target: Target


class _Verified(NamedTuple):
    """A checked file: its `conclusion`, and the `graph` and `weights` that its proof is about.

    No clique or independent set is worth more than `most`.
    """

    conclusion: Proved | Unreachable
    most: Exact
    goal: Goal
    graph: Graph
    weights: list[int] | None
    version: int


def require_certifiable(problem: Problem, version: int) -> None:
    """Refuse an unknown format, or a graph that is too large for format 2.

    Format 2 is always about cliques, so for an independent set it needs the dense complement.
    """
    if type(version) is not int or not 2 <= version <= checker.FORMAT_VERSION:
        formats = f"from 2 to {checker.FORMAT_VERSION}"
        raise InputError(f"the certificate's format must be {formats}, not {quoted(version)}")
    if problem.independent and version == 2:
        purpose = "a certificate of format 2 for an independent set or a cover"
        require_dense_order(problem.graph.order, purpose)


def graph_of_proof(problem: Problem, instance: Instance, independent: bool) -> Graph:
    """The instance's graph or its complement, for a proof about `independent` sets or cliques."""
    return instance.graph if independent == problem.independent else complement(instance.graph)


def proved_by(problem: Problem, instance: Instance, members: list[int], value: int) -> Proved:
    """What follows for `members` from a proof that no set in the instance exceeds `value`."""
    valuation = problem.valuation(problem.value_of(members), instance.at_most(value))
    tolerance = next(filter(valuation.are_within, _TOLERANCES), np.inf) if valuation.gap else 0.0
    return Proved(problem.opposite_if_cover(members), valuation, tolerance)


def check_path(problem: Problem, path: PathLike, formal: bool = False) -> Proved | Unreachable:
    """Check the file at `path`, and return what it proves. `formal` uses the Coq-proved checker."""
    with open_certificate(path, problem.graph) as file:
        return check_file(problem, file, formal)


def check_file(
    problem: Problem, file: OpenCertificate, formal: bool = False, target: Target | None = None
) -> Proved | Unreachable:
    """Check an open file, and return what it proves. It must rule out any given `target`."""
    verified = _checked(problem, file, formal)
    conclusion = verified.conclusion
    if target:
        _require_beyond(problem, target, verified.most)
        return Unreachable(target)
    # A proof with fewer required vertices serves if its answer holds the others anyway.
    if isinstance(conclusion, Proved) and (
        fault := missing_vertex_fault(problem, conclusion.answer)
    ):
        raise InvalidCertificate(f"it was made without all the required vertices: {fault}")
    return conclusion


def missing_vertex_fault(problem: Problem, answer: list[int]) -> str | None:
    """A message that names a required vertex which the answer lacks, or None if it has them all."""
    if lacking := set(problem.required).difference(answer):
        return f"the answer lacks the vertex {quoted(problem.graph.labels[min(lacking)])}"
    return None


def check_and_export(
    problem: Problem,
    path: PathLike,
    prefix: str,
    formal: bool,
    prove_in_format_2: Callable[[Proved, Path], None],
) -> Proved:
    """Check a certificate, and only if it is valid write the files for VeriPB under `prefix`.

    A file in a format that cannot be exported is replaced by a new proof from `prove_in_format_2`.
    """
    from cliquebound.graphs.system.temporary_files import temporary_folder
    from cliquebound.proofs.veripb import LATEST_EXPORTABLE, export

    with _rereadable(path) as path, ExitStack() as stack:
        proved, _, goal, graph, weights, version = _checked_at(problem, path, formal)
        if goal != Goal() or isinstance(proved, Unreachable):
            raise InputError(NOT_FOR_VERIPB)
        if version > LATEST_EXPORTABLE:
            path = stack.enter_context(temporary_folder()) / "proof"
            prove_in_format_2(proved, path)
            again = _checked_at(problem, path, formal)
            graph, weights = again.graph, again.weights
        export(graph, path, prefix, weights)
    return proved


def _checked_at(problem: Problem, path: PathLike, formal: bool) -> _Verified:
    with open_certificate(path, problem.graph) as file:
        return _checked(problem, file, formal)


def _checked(problem: Problem, file: OpenCertificate, formal: bool) -> _Verified:
    """Verify the goal in the file's header, which may require fewer vertices than the problem."""
    check: Callable[..., checker.Checked] = checker.check
    if formal:
        from cliquebound.proofs.certificates.proved_checker import check
    try:
        header, goal = read_header(file.header), Goal.read(file.header)
        problem, record = _problem_of(problem, goal), plain_header(file.header)
        instance = _instance_of(problem, record) if goal == Goal() else problem.instance
        _require_same_problem(problem, instance.graph, header.independent, record)
    except InvalidCertificate as error:
        raise InvalidCertificate(f"line 1: {error}") from None
    graph = graph_of_proof(problem, instance, header.independent)
    weights = None if instance.integer_weights is None else instance.integer_weights.tolist()
    if goal.target:
        graph, weights = padded(graph, weights, goal.bound, header.independent)
    file.graph = graph
    verdict = check(graph, chain([json.dumps(record).encode()], file.steps), weights)
    # The proved checker reads the header for itself, and its verdict is the one that counts.
    require(verdict.independent == header.independent, "it proves the other kind of claim")
    conclusion: Proved | Unreachable
    if goal.target:
        require(verdict.clique == [graph.order - 1], "line 1: it must list only the added vertex")
        conclusion, most = Unreachable(goal.target), instance.at_most(goal.bound)
        _require_beyond(problem, goal.target, most)
    else:
        conclusion = _conclusion(problem, instance, verdict.clique, record)
        most = instance.at_most(instance.value_of(verdict.clique))
    return _Verified(conclusion, most, goal, graph, weights, header.version)


def _problem_of(problem: Problem, goal: Goal) -> Problem:
    """The problem that the goal is about. It must admit every answer that the caller's does."""
    if goal.target and (goal.target.key == "at_most") != problem.cover:
        raise InvalidCertificate(
            "its target is not for a cover: leave out --cover, or in Python change problem="
            if problem.cover
            else "its target is for a cover: give --cover, or in Python problem="
        )
    require(max(goal.required, default=-1) < problem.graph.order, "it was made for another graph")
    if not set(goal.required) <= set(problem.required):
        labels = quoted(problem.graph.labels_of(goal.required))
        raise InvalidCertificate(
            f"it is only about the {problem.noun}s that contain {labels}: "
            "give --containing, or in Python containing="
        )
    is_same = goal.required == problem.required
    return problem if is_same else replace(problem, required=goal.required)


def _require_beyond(problem: Problem, target: Target, most: Exact) -> None:
    """Refuse the file unless its upper bound, `most`, rules out the target."""
    if not target.is_beyond(problem, most):
        _, lower, upper, _ = problem.valuation(most, most)
        limit = f"at least {lower}" if problem.cover else f"at most {upper}"
        raise InvalidCertificate(
            f"it proves that the optimum is {limit}, "
            f"which does not rule out {target.in_words(problem)}"
        )


def _require_same_problem(problem: Problem, graph: Graph, independent: bool, record: Step) -> None:
    """Refuse a proof about independent sets where cliques are asked for, and the reverse.

    A proof about the cliques of the complement counts as one about independent sets.
    """
    if independent:
        require(
            problem.independent,
            "it is about independent sets and covers, not cliques: "
            "give --complement or --cover, or in Python problem=",
        )
    elif problem.independent and graph.order > 1:
        is_own = record.get("sha256") == checker.graph_digest(graph)
        require(
            not is_own and graph.order <= MAX_DENSE_VERTICES,
            f"it is about cliques, not {problem.noun}s: "
            "leave out --complement and --cover, or in Python problem=",
        )


def _conclusion(problem: Problem, instance: Instance, clique: list[int], header: Step) -> Proved:
    """What a checked `clique` proves about the answer in the header, which is checked here."""
    answer = header.get("answer", clique)
    is_list = type(answer) is list and set(map(type, answer)) <= {int}
    if not is_list or len(set(answer).intersection(range(instance.graph.order))) < len(answer):
        raise InvalidCertificate("line 1: the answer must list different vertices of the graph")
    members = instance.outside(answer)
    if fault := fault_of(problem, members):
        raise InvalidCertificate(fault)
    # No tolerance for rounding excuses an answer that the file itself refutes.
    if problem.value_of(instance.outside(clique)) > problem.value_of(members):
        raise InvalidCertificate(
            f"line 1: the answer is no {problem.best}, for the header itself shows a better one"
        )
    proved = proved_by(problem, instance, members, instance.value_of(clique))
    is_exact = not instance.scaling or instance.scaling.is_exact
    if proved.tolerance > (0 if is_exact else _TOLERANCES[-1]):
        value, lower, upper, _ = proved.valuation
        raise InvalidCertificate(
            f"it proves only that the optimum is from {lower} to {upper}, not that {value} is best"
        )
    return proved


def _instance_of(problem: Problem, header: Step) -> Instance:
    """The instance that the header names, which for an older file may differ from today's.

    A wrong choice is safe: it only makes the checker refuse the file.
    """
    instance, order = problem.instance, problem.graph.order
    stated = header.get("vertices")
    if type(stated) is not int or stated < 0:
        stated = order
    if problem.loops and stated == order:
        # Loops only rule answers out, so a bound that ignores them holds too.
        instance = replace(problem, loops=()).instance
    elif problem.graph.is_edges_only and stated < order:
        instance = _without_added_vertices(problem, stated) or instance
    older = instance.scaling and scaled_as_floats(instance.scaling.weights)
    if (
        older
        and instance.integer_weights is not None
        and not np.array_equal(older.integers, instance.integer_weights)
    ):
        is_older = header.get("weights") == checker.weights_digest(older.integers.tolist())
        return replace(instance, scaling=older) if is_older else instance
    return instance


def _without_added_vertices(problem: Problem, order: int) -> Instance | None:
    """The instance on the first `order` vertices, or None if the others cannot be left out.

    Older proofs for cliques lack the isolated vertices that only the weights name.
    """
    graph, weights = problem.graph, problem.weights
    if not weights or problem.independent or problem.loops or graph.degrees()[order:].any():
        return None
    heaviest = weights.total_of([order + int(weights.values[order:].argmax())])
    instance = Instance.of(graph, weights, False, tuple(range(order, graph.order)))
    return replace(instance, others=heaviest)


@contextmanager
def _rereadable(path: PathLike) -> Iterator[PathLike]:
    """A path from which the file can be read twice: its own, or for a pipe that of a copy."""
    with ExitStack() as stack:
        try:
            if Path(path).is_fifo():
                copy = stack.enter_context(tempfile.NamedTemporaryFile())
                with Path(path).open("rb") as pipe:
                    shutil.copyfileobj(pipe, copy)
                copy.flush()
                path = copy.name
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}") from None
        yield path
