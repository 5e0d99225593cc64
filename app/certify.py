"""Writing and checking certificates for any graph that `max_clique` takes."""

from collections.abc import Hashable, Iterable
from dataclasses import replace
from typing import Literal

from cliquebound.certificates.checking import (
    PathLike,
    Proved,
    checked,
    graph_of_proof,
    proved_by,
    require_certifiable,
)
from cliquebound.graphs import GraphLike, InputError, Interrupted, Progress, Result
from cliquebound.graphs.atomic import path_text
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.monitor import OnProgress, TimeUp
from cliquebound.graphs.remarks import log
from cliquebound.graphs.result import TOLERANCE
from cliquebound.graphs.weights import WeightLike
from cliquebound.proofs.certificates.checker import FORMAT_VERSION, InvalidCertificate
from cliquebound.solve import solve
from cliquebound.solving.dispatch import run_auto
from cliquebound.solving.options import Options
from cliquebound.solving.problem import Problem
from cliquebound.solving.results import reporting_to, result_of
from cliquebound.solving.vertex_sets import fault_of, vertices_named

__all__ = ["InvalidCertificate", "NotMaximum", "check_certificate", "write_certificate"]

ProblemName = Literal["clique", "independent set", "cover"]


class NotMaximum(InputError):  # noqa: N818 - reads as the fact it reports
    """The vertices are no maximum clique. If they are a clique at all, `better` beats them."""

    def __init__(self, cause: str, better: list[Hashable] | None = None) -> None:
        super().__init__(cause)
        self.better = better


class Unprovable(InputError):  # noqa: N818 - reads as the fact it reports
    """Rounding leaves a proof in whole weights too far from the answer."""

    def __init__(self, proved: Proved) -> None:
        super().__init__(
            "no certificate was written: with the weights rounded, it would prove only that the "
            f"optimum is from {proved.valuation.lower} to {proved.valuation.upper}"
        )


def write_certificate(
    graph: GraphLike,
    result: Result | Iterable[Hashable],
    path: PathLike,
    time_limit: float | None = None,
    progress: OnProgress | None = None,
    *,
    weight: WeightLike | None = None,
    threads: int | None = None,
    loops: bool | None = None,
    problem: ProblemName = "clique",
    version: int = FORMAT_VERSION,
) -> bool:
    """Write a proof that an answer to the `problem` is best. Return False if time ran out first.

    `result` is a `Result`, or the vertices. The default solver searches from that answer, and
    records its reasoning. The file appears whole or not at all. `version=2` keeps to the rules of
    that format, which VeriPB can check too.
    """
    if isinstance(result, Result):
        if not result.optimal:
            raise InputError(
                "this result is not proved optimal; to search on from it, pass result.members"
            )
        if result.weight is not None and weight is None:
            raise InputError("this result is weighted: pass the same weight= here")
        result = result.clique
    if isinstance(result, str | bytes) or not isinstance(result, Iterable):
        raise InputError(f"expected a Result or a list of vertices, not {quoted(result)}")
    options = Options(time_limit=time_limit, threads=threads, progress=progress)
    asked = _problem_named(problem, graph, weight, loops)
    return prove(asked, result, path_text(path), options, version) is not None


def check_certificate(
    graph: GraphLike,
    path: PathLike,
    *,
    weight: WeightLike | None = None,
    loops: bool | None = None,
    problem: ProblemName = "clique",
    formal: bool = False,
) -> list[Hashable]:
    """The answer that the file proves best. Raises `InvalidCertificate` if it proves nothing.

    With rounded weights, that is to within a relative 1e-9, or else what a remark states.
    `formal` uses the checker that is proved in Coq, which needs OCaml.
    """
    asked = _problem_named(problem, graph, weight, loops)
    answer, valuation, tolerance = checked(asked, path_text(path), formal)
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
    """None if time ran out."""
    from cliquebound.certificates.proof_writer import ProofWriter

    require_certifiable(problem, version)
    instance, independent = problem.instance, problem.independent and version >= 3
    graph = graph_of_proof(problem, instance, independent)
    members = problem.opposite_if_cover(vertices_named(problem.graph, answer))
    if fault := fault_of(problem, members):
        raise NotMaximum(fault)
    clique = instance.inside(members)
    # Rounding accounts for less than one step a vertex.
    is_exact = not instance.scaling or instance.scaling.is_exact
    beaten_above = instance.value_of(clique) + (0 if is_exact else graph.order)
    report = reporting_to(problem, options.progress)

    def watch(state: Progress) -> None:
        if (state.size if state.weight is None else state.weight) > beaten_above:
            raise TimeUp
        if report:
            report(state)

    with ProofWriter(graph, instance.whole, path, independent, version) as writer:
        numbered = graph.noting(labels=range(graph.order))
        recording = replace(options, record=writer.record, first_clique=clique, progress=watch)
        try:
            found = run_auto(numbered, instance.whole, independent, recording)
        except Interrupted as stop:
            chosen, most = instance.improved(stop.result.clique), stop.result.upper_bound
            so_far = result_of(problem, stop.result, chosen, instance.at_most(most), False)
            raise Interrupted(so_far) from None
        best = instance.improved(found.clique).tolist()
        _require_no_better(problem, members, instance.outside(best))
        if writer.record.bound > found.lower_bound:
            return None
        proved = proved_by(problem, instance, members, found.lower_bound)
        if proved.tolerance > TOLERANCE:
            labels = solve(problem, options.after(found.seconds)).clique
            rival = problem.opposite_if_cover(vertices_named(problem.graph, labels))
            _require_no_better(problem, members, rival)
            raise Unprovable(proved)
        writer.finish(clique if instance.value_of(clique) == found.lower_bound else best, clique)
    return proved


def _require_no_better(problem: Problem, members: list[int], rival: list[int]) -> None:
    if problem.value_of(rival) > problem.value_of(members):
        better = problem.graph.labels_of(problem.opposite_if_cover(rival))
        raise NotMaximum(f"this is not a {problem.best}", better)
