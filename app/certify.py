"""Writing and checking certificates for any graph that `max_clique` takes."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Literal, overload

from cliquebound.certificates.checking import (
    PathLike,
    Proved,
    Refused,
    checked_file,
    graph_of_proof,
    lack_in,
    proved_by,
    require_certifiable,
)
from cliquebound.certificates.claims import Target
from cliquebound.certificates.opening import opened
from cliquebound.graphs import GraphLike, InputError, Interrupted, Progress, Result
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.monitoring.monitor import OnProgress, TimeUp
from cliquebound.graphs.remarks import log
from cliquebound.graphs.results.colouring import Colouring
from cliquebound.graphs.results.result import TOLERANCE
from cliquebound.graphs.system.atomic import path_text
from cliquebound.graphs.weighting.weights import WeightLike
from cliquebound.proofs.certificates.checker import FORMAT_VERSION, InvalidCertificate
from cliquebound.proofs.certificates.header import is_about_colouring
from cliquebound.solving.dispatch import run_auto
from cliquebound.solving.driver import solve
from cliquebound.solving.options import Options
from cliquebound.solving.problem import Problem, Valuation
from cliquebound.solving.question import Question
from cliquebound.solving.results import reporting_to, result_of
from cliquebound.solving.vertex_sets import fault_of, requiring, vertices_named

if TYPE_CHECKING:
    from cliquebound.certificates.proof_writer import ProofWriter

__all__ = ["InvalidCertificate", "NotMaximum", "check_certificate", "write_certificate"]

ProblemName = Literal["clique", "independent set", "cover"]


class NotMaximum(InputError):  # noqa: N818 - reads as the fact it reports
    """The vertices are no maximum clique. If they are a clique at all, `better` beats them.

    Where a target was to be ruled out, `better` reaches it.
    """

    def __init__(self, cause: str, better: list[Hashable] | None = None) -> None:
        super().__init__(cause)
        self.better = better


class Unprovable(InputError):  # noqa: N818 - reads as the fact it reports
    """Rounding leaves a proof in whole weights too far from the answer."""

    def __init__(self, valuation: Valuation) -> None:
        super().__init__(
            "no certificate was written: with the weights rounded, it would prove only that the "
            f"optimum is from {valuation.lower} to {valuation.upper}"
        )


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
    """Write a proof that an answer to the `problem` is best. Return False if time ran out first.

    `result` is a `Result`, or the vertices. The default solver searches from that answer, and
    records its reasoning. The file appears whole or not at all. `version=2` keeps to the rules of
    that format, which VeriPB can check too.

    With `containing`, the proof is only about the answers that hold those vertices. With a target,
    `at_least` or for a cover `at_most`, it shows only that no answer reaches that; `result` is
    then any answer to start from, or None. If one does reach it, `NotMaximum` shows it.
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
    if target := Target.of(asked, Question(at_least, at_most)):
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
    """The answer that the file proves best. Raises `InvalidCertificate` if it proves nothing.

    With rounded weights, that is to within a relative 1e-9, or else what a remark states.
    `formal` uses the checker that is proved in Coq, which needs OCaml.

    With `containing`, only the answers that hold those vertices count. With a target, `at_least`
    or for a cover `at_most`, the file must prove that no answer reaches it, and None is returned.
    """
    asked = requiring(_problem_named(problem, graph, weight, loops), containing)
    target = Target.of(asked, Question(at_least, at_most))
    with opened(path_text(path), asked.graph) as file:
        if is_about_colouring(file.header):
            raise InvalidCertificate("it is about a colouring: use check_colouring_certificate")
        conclusion = checked_file(asked, file, formal, target)
    if isinstance(conclusion, Refused):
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


def prove(
    problem: Problem,
    answer: Iterable[Hashable],
    path: PathLike,
    options: Options,
    version: int = FORMAT_VERSION,
) -> Proved | None:
    """Write a proof that the answer is best, and return what it proves. None if time ran out."""
    require_certifiable(problem, version)
    instance, members = problem.instance, _members_of(problem, answer)
    clique = instance.inside(members)
    # Rounding accounts for less than one step a vertex.
    is_exact = not instance.scaling or instance.scaling.is_exact
    beaten_above = instance.value_of(clique) + (0 if is_exact else instance.graph.order)
    with writer_for(problem, path, version) as writer:
        started = replace(options, first_clique=clique)
        found = _record(problem, writer, started, lambda value, _: value > beaten_above)
        best = instance.improved(found.clique).tolist()
        _require_no_better(problem, members, instance.outside(best))
        if writer.record.bound > found.lower_bound:
            return None
        proved = proved_by(problem, instance, members, found.lower_bound)
        if proved.tolerance > TOLERANCE:
            labels = solve(problem, options.after(found.seconds)).clique
            rival = problem.opposite_if_cover(vertices_named(problem.graph, labels))
            _require_no_better(problem, members, rival)
            raise Unprovable(proved.valuation)
        writer.finish(clique if instance.value_of(clique) == found.lower_bound else best, clique)
    return proved


def refute(
    problem: Problem,
    target: Target,
    start: Iterable[Hashable] | None,
    path: PathLike,
    options: Options,
    version: int = FORMAT_VERSION,
) -> bool:
    """Write a proof that no answer reaches the target. Return False if time ran out first."""
    require_certifiable(problem, version)
    instance, threshold = problem.instance, target.question.threshold(problem)
    members = instance.outside([]) if start is None else _members_of(problem, start)
    _require_missed(problem, target, members)

    def is_reached(value: int, size: int) -> bool:
        return target.is_reached_by(problem, instance.at_least(value, size))

    with writer_for(problem, path, version) as writer:
        started = replace(options, first_clique=instance.inside(members), threshold=threshold)
        found = _record(problem, writer, started, is_reached)
        if writer.finish_refusal(problem, target):
            return True
        members = instance.outside(instance.improved(found.clique))
        _require_missed(problem, target, members)
        if (bound := writer.record.bound) > max(found.lower_bound, threshold):
            return False
    # The search is complete, but the target is within the error of rounding.
    rival = solve(problem, replace(options.after(found.seconds), question=target.question))
    _require_missed(problem, target, _members_of(problem, rival.clique))
    raise Unprovable(proved_by(problem, instance, members, bound).valuation)


def writer_for(problem: Problem, path: PathLike, version: int) -> "ProofWriter":
    """A writer for a proof about the problem's instance, or in format 2 about its cliques."""
    from cliquebound.certificates.proof_writer import ProofWriter

    instance, independent = problem.instance, problem.independent and version >= 3
    graph = graph_of_proof(problem, instance, independent)
    return ProofWriter(graph, instance.whole, path, independent, version, problem.required)


def _record(
    problem: Problem, writer: "ProofWriter", options: Options, is_futile: Callable[[int, int], bool]
) -> Result:
    """Search the writer's graph, until an incumbent's value and size show that it `is_futile`."""
    instance, report = problem.instance, reporting_to(problem, options.progress)

    def watch(state: Progress) -> None:
        if is_futile(state.size if state.weight is None else int(state.weight), state.size):
            raise TimeUp
        if report:
            report(state)

    numbered = writer.graph.noting(labels=range(writer.graph.order))
    recording = replace(options, record=writer.record, progress=watch)
    try:
        return run_auto(numbered, instance.whole, writer.record.is_independent, recording)
    except Interrupted as stop:
        chosen, most = instance.improved(stop.result.clique), stop.result.upper_bound
        so_far = result_of(problem, stop.result, chosen, instance.at_most(most), False)
        raise Interrupted(so_far) from None


def _members_of(problem: Problem, answer: Iterable[Hashable]) -> list[int]:
    """The clique or independent set of an answer, which must be one to the problem."""
    vertices = vertices_named(problem.graph, answer)
    members = problem.opposite_if_cover(vertices)
    if fault := fault_of(problem, members) or lack_in(problem, vertices):
        raise NotMaximum(fault)
    return members


def _require_missed(problem: Problem, target: Target, members: list[int]) -> None:
    if target.is_reached_by(problem, problem.value_of(members)):
        answer = problem.graph.labels_of(problem.opposite_if_cover(sorted(members)))
        raise NotMaximum(f"the target {target.amount} is reached", answer)


def _require_no_better(problem: Problem, members: list[int], rival: list[int]) -> None:
    if problem.value_of(rival) > problem.value_of(members):
        better = problem.graph.labels_of(problem.opposite_if_cover(rival))
        raise NotMaximum(f"this is not a {problem.best}", better)
