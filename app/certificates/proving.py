"""Finding a proof: running the default solver with a proof log, and writing the certificate."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from cliquebound.certificates.checking import (
    PathLike,
    Proved,
    graph_of_proof,
    missing_vertex_fault,
    proved_by,
    require_certifiable,
)
from cliquebound.certificates.goals import Target
from cliquebound.graphs import InputError, Interrupted, Progress, Result
from cliquebound.graphs.monitoring.monitor import TimeUp
from cliquebound.graphs.results.result import TOLERANCE
from cliquebound.proofs.certificates.checker import FORMAT_VERSION
from cliquebound.solving.dispatch import run_auto
from cliquebound.solving.driver import solve
from cliquebound.solving.options import Options
from cliquebound.solving.problem import Problem, Valuation
from cliquebound.solving.results import reporting_to, result_of
from cliquebound.solving.vertex_sets import fault_of, vertices_named

if TYPE_CHECKING:
    from cliquebound.certificates.writer import ProofWriter


class NotMaximum(InputError):  # noqa: N818 - reads as the fact it reports
    """The vertices to certify are not a best answer, or the target to rule out is reached.

    Attributes:
        better: A better answer, or one that reaches the target, in the caller's labels. It is None
            if the vertices are no answer at all.

    Example:
        >>> import pathlib, tempfile, cliquebound
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     try:
        ...         cliquebound.write_certificate([(1, 2)], [1], pathlib.Path(folder, "proof"))
        ...     except NotMaximum as error:
        ...         print(sorted(error.better))
        [1, 2]
    """

    def __init__(self, cause: str, better: list[Hashable] | None = None) -> None:
        super().__init__(cause)
        self.better = better


class Unprovable(InputError):  # noqa: N818 - reads as the fact it reports
    """No certificate can be written: after the weights are rounded, it would prove too little."""

    def __init__(self, valuation: Valuation) -> None:
        super().__init__(
            "no certificate was written: with the weights rounded, it would prove only that the "
            f"optimum is from {valuation.lower} to {valuation.upper}"
        )


def prove(
    problem: Problem,
    answer: Iterable[Hashable],
    path: PathLike,
    options: Options,
    version: int = FORMAT_VERSION,
) -> Proved | None:
    """Write a proof that an answer is best. Return what it proves, or None if time ran out."""
    require_certifiable(problem, version)
    instance, members = problem.instance, _members_of(problem, answer)
    clique = instance.inside(members)
    # Rounding errs by under 1 a vertex, so any value above this one is truly better.
    is_exact = not instance.scaling or instance.scaling.is_exact
    beaten_above = instance.value_of(clique) + (0 if is_exact else instance.graph.order)
    with writer_for(problem, path, version) as writer:
        started = replace(options, first_clique=clique)
        found = _search_with_log(problem, writer, started, lambda value, _: value > beaten_above)
        best = instance.improved(found.clique).tolist()
        _require_no_better(problem, members, instance.outside(best))
        if writer.record.bound > found.lower_bound:
            return None
        proved = proved_by(problem, instance, members, found.lower_bound)
        if proved.tolerance > TOLERANCE:
            labels = solve(problem, options.after(found.seconds)).clique
            other = problem.opposite_if_cover(vertices_named(problem.graph, labels))
            _require_no_better(problem, members, other)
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
    instance, threshold = problem.instance, target.criteria.threshold(problem)
    members = instance.outside([]) if start is None else _members_of(problem, start)
    _require_missed(problem, target, members)

    def is_reached(value: int, size: int) -> bool:
        return target.is_reached_by(problem, instance.at_least(value, size))

    with writer_for(problem, path, version) as writer:
        started = replace(options, first_clique=instance.inside(members), threshold=threshold)
        found = _search_with_log(problem, writer, started, is_reached)
        if writer.finish_unreachable(problem, target):
            return True
        members = instance.outside(instance.improved(found.clique))
        _require_missed(problem, target, members)
        if (bound := writer.record.bound) > max(found.lower_bound, threshold):
            return False
    # The search is complete, but the target is within the error of rounding.
    other = solve(problem, replace(options.after(found.seconds), criteria=target.criteria))
    _require_missed(problem, target, _members_of(problem, other.clique))
    raise Unprovable(proved_by(problem, instance, members, bound).valuation)


def writer_for(problem: Problem, path: PathLike, version: int) -> "ProofWriter":
    """A writer for a proof about the problem's instance.

    Format 2 has no rules for independent sets, so there the proof is about the complement's
    cliques.
    """
    from cliquebound.certificates.writer import ProofWriter

    instance, independent = problem.instance, problem.independent and version >= 3
    graph = graph_of_proof(problem, instance, independent)
    return ProofWriter(
        graph, instance.integer_weights, path, independent, version, problem.required
    )


def _search_with_log(
    problem: Problem, writer: "ProofWriter", options: Options, is_futile: Callable[[int, int], bool]
) -> Result:
    """Search the writer's graph, and log the proof.

    The search stops early once ``is_futile(value, size)`` holds for the incumbent, which means that
    what was to be proved is false.
    """
    instance, report = problem.instance, reporting_to(problem, options.progress)

    def watch(state: Progress) -> None:
        if is_futile(state.size if state.weight is None else int(state.weight), state.size):
            raise TimeUp
        if report:
            report(state)

    numbered = writer.graph.noting(labels=range(writer.graph.order))
    recording = replace(options, record=writer.record, progress=watch)
    try:
        return run_auto(numbered, instance.integer_weights, writer.record.is_independent, recording)
    except Interrupted as stop:
        chosen, most = instance.improved(stop.result.clique), stop.result.upper_bound
        so_far = result_of(problem, stop.result, chosen, instance.at_most(most), False)
        raise Interrupted(so_far) from None


def _members_of(problem: Problem, answer: Iterable[Hashable]) -> list[int]:
    """The clique or independent set behind an answer. Raises `NotMaximum` if it is no answer."""
    vertices = vertices_named(problem.graph, answer)
    members = problem.opposite_if_cover(vertices)
    if fault := fault_of(problem, members) or missing_vertex_fault(problem, vertices):
        raise NotMaximum(fault)
    return members


def _require_missed(problem: Problem, target: Target, members: list[int]) -> None:
    """Raise `NotMaximum` if this clique or independent set reaches the target."""
    if target.is_reached_by(problem, problem.value_of(members)):
        answer = problem.graph.labels_of(problem.opposite_if_cover(sorted(members)))
        raise NotMaximum(f"the target {target.amount} is reached", answer)


def _require_no_better(problem: Problem, members: list[int], other: list[int]) -> None:
    """Raise `NotMaximum` if the `other` clique or independent set is worth more than `members`."""
    if problem.value_of(other) > problem.value_of(members):
        better = problem.graph.labels_of(problem.opposite_if_cover(other))
        raise NotMaximum(f"this is not a {problem.best}", better)
