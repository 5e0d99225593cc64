"""What a certificate proves about the caller's own graph and weights."""

import json
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np

from cliquebound.certificates.claims import Claim, Target, padded, plain_header
from cliquebound.certificates.opening import OpenCertificate, opened
from cliquebound.graphs import Graph, InputError, complement
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.limits import MAX_DENSE_VERTICES, require_dense_order
from cliquebound.graphs.results.result import TOLERANCE
from cliquebound.graphs.weighting.exact import Exact
from cliquebound.graphs.weighting.scaling import scaled_as_floats
from cliquebound.proofs.certificates import checker
from cliquebound.proofs.certificates.header import read_header
from cliquebound.proofs.certificates.records import InvalidCertificate, Step, require
from cliquebound.solving.instance import Instance
from cliquebound.solving.problem import Problem, Valuation
from cliquebound.solving.vertex_sets import fault_of

PathLike = str | os.PathLike[str]

# Older certificates round more coarsely than ours, and are valid up to the last of these.
_TOLERANCES = (TOLERANCE, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3)

NOT_FOR_VERIPB = (
    "--veripb exports only a proof of the unrestricted optimum, and none for a target or for "
    "required vertices; --formal checks those"
)


class Proved(NamedTuple):
    """The optimum is within the `valuation`'s bounds, and a relative `tolerance` of it."""

    answer: list[int]
    valuation: Valuation
    tolerance: float


class Refused(NamedTuple):
    """No answer reaches the `target`. That says nothing more about the optimum."""

    target: Target


class _Verified(NamedTuple):
    """What a file proves, and the most that this leaves a clique or independent set to be worth.

    The proof is about `graph` and `weights`.
    """

    conclusion: Proved | Refused
    most: Exact
    claim: Claim
    graph: Graph
    weights: list[int] | None
    version: int


def require_certifiable(problem: Problem, version: int) -> None:
    """Format 2 is always about cliques: for an independent set, those of the complement."""
    if type(version) is not int or not 2 <= version <= checker.FORMAT_VERSION:
        formats = f"from 2 to {checker.FORMAT_VERSION}"
        raise InputError(f"the certificate's format must be {formats}, not {quoted(version)}")
    if problem.independent and version == 2:
        purpose = "a certificate of format 2 for an independent set or a cover"
        require_dense_order(problem.graph.order, purpose)


def graph_of_proof(problem: Problem, instance: Instance, independent: bool) -> Graph:
    """For a proof about `independent` sets, or else about cliques."""
    return instance.graph if independent == problem.independent else complement(instance.graph)


def proved_by(problem: Problem, instance: Instance, members: list[int], value: int) -> Proved:
    """About a clique or independent set, by a proof that none exceeds `value` in the instance."""
    valuation = problem.valuation(problem.value_of(members), instance.at_most(value))
    tolerance = next(filter(valuation.are_within, _TOLERANCES), np.inf) if valuation.gap else 0.0
    return Proved(problem.opposite_if_cover(members), valuation, tolerance)


def checked(problem: Problem, path: PathLike, formal: bool = False) -> Proved | Refused:
    """What the file at `path` proves. `formal` asks for the proved checker."""
    with opened(path, problem.graph) as file:
        return checked_file(problem, file, formal)


def checked_file(
    problem: Problem, file: OpenCertificate, formal: bool = False, target: Target | None = None
) -> Proved | Refused:
    """What an open file proves. Given a `target`, it must prove that no answer reaches that."""
    verified = _checked(problem, file, formal)
    conclusion = verified.conclusion
    if target:
        _require_beyond(problem, target, verified.most)
        return Refused(target)
    # A proof with fewer required vertices serves if its answer holds the others anyway.
    if isinstance(conclusion, Proved) and (fault := lack_in(problem, conclusion.answer)):
        raise InvalidCertificate(f"it was made without all the required vertices: {fault}")
    return conclusion


def lack_in(problem: Problem, answer: list[int]) -> str | None:
    """The complaint, if the answer lacks a required vertex."""
    if lacking := set(problem.required).difference(answer):
        return f"the answer lacks the vertex {quoted(problem.graph.labels[min(lacking)])}"
    return None


def exported(
    problem: Problem,
    path: PathLike,
    prefix: str,
    formal: bool,
    prove_in_format_2: Callable[[Proved, Path], None],
) -> Proved:
    """Also write the files for VeriPB, which must not appear unless all of the check succeeds."""
    from cliquebound.graphs.system.temporary_files import temporary_folder
    from cliquebound.proofs.certificates.veripb import LATEST_EXPORTABLE, export

    with _rereadable(path) as path, ExitStack() as stack:
        proved, _, claim, graph, weights, version = _checked_at(problem, path, formal)
        if claim != Claim() or isinstance(proved, Refused):
            raise InputError(NOT_FOR_VERIPB)
        if version > LATEST_EXPORTABLE:
            path = stack.enter_context(temporary_folder()) / "proof"
            prove_in_format_2(proved, path)
            again = _checked_at(problem, path, formal)
            graph, weights = again.graph, again.weights
        export(graph, path, prefix, weights)
    return proved


def _checked_at(problem: Problem, path: PathLike, formal: bool) -> _Verified:
    with opened(path, problem.graph) as file:
        return _checked(problem, file, formal)


def _checked(problem: Problem, file: OpenCertificate, formal: bool) -> _Verified:
    """Verify the claim in the file's header, which may require fewer vertices than the problem."""
    check: Callable[..., checker.Checked] = checker.check
    if formal:
        from cliquebound.proofs.certificates.proved_checker import check
    try:
        header, claim = read_header(file.header), Claim.read(file.header)
        problem, record = _problem_of(problem, claim), plain_header(file.header)
        instance = _instance_of(problem, record) if claim == Claim() else problem.instance
        _require_same_problem(problem, instance.graph, header.independent, record)
    except InvalidCertificate as error:
        raise InvalidCertificate(f"line 1: {error}") from None
    graph = graph_of_proof(problem, instance, header.independent)
    weights = None if instance.whole is None else instance.whole.tolist()
    if claim.target:
        graph, weights = padded(graph, weights, claim.bound, header.independent)
    file.graph = graph
    verdict = check(graph, chain([json.dumps(record).encode()], file.steps), weights)
    # The proved checker reads the header for itself, and its verdict is the one that counts.
    require(verdict.independent == header.independent, "it proves the other kind of claim")
    conclusion: Proved | Refused
    if claim.target:
        require(verdict.clique == [graph.order - 1], "line 1: it must list only the added vertex")
        conclusion, most = Refused(claim.target), instance.at_most(claim.bound)
        _require_beyond(problem, claim.target, most)
    else:
        conclusion = _conclusion(problem, instance, verdict.clique, record)
        most = instance.at_most(instance.value_of(verdict.clique))
    return _Verified(conclusion, most, claim, graph, weights, header.version)


def _problem_of(problem: Problem, claim: Claim) -> Problem:
    """The problem that the claim is about. It must have every answer that the caller's has."""
    if claim.target and (claim.target.key == "at_most") != problem.cover:
        raise InvalidCertificate(
            "its target is not for a cover: leave out --cover, or in Python change problem="
            if problem.cover
            else "its target is for a cover: give --cover, or in Python problem="
        )
    require(max(claim.required, default=-1) < problem.graph.order, "it was made for another graph")
    if not set(claim.required) <= set(problem.required):
        labels = quoted(problem.graph.labels_of(claim.required))
        raise InvalidCertificate(
            f"it is only about the {problem.noun}s that contain {labels}: "
            "give --containing, or in Python containing="
        )
    is_same = claim.required == problem.required
    return problem if is_same else replace(problem, required=claim.required)


def _require_beyond(problem: Problem, target: Target, most: Exact) -> None:
    if not target.is_beyond(problem, most):
        _, lower, upper, _ = problem.valuation(most, most)
        limit = f"at least {lower}" if problem.cover else f"at most {upper}"
        raise InvalidCertificate(
            f"it proves that the optimum is {limit}, "
            f"which does not rule out {target.in_words(problem)}"
        )


def _require_same_problem(problem: Problem, graph: Graph, independent: bool, record: Step) -> None:
    """A proof about the cliques of the complement is also one about independent sets."""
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
    """The one that the header names. A wrong choice only makes the checker refuse the file."""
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
    if older and instance.whole is not None and not np.array_equal(older.whole, instance.whole):
        is_older = header.get("weights") == checker.weights_digest(older.whole.tolist())
        return replace(instance, scaling=older) if is_older else instance
    return instance


def _without_added_vertices(problem: Problem, order: int) -> Instance | None:
    """Older proofs for cliques lack the isolated vertices that only the weights name."""
    graph, weights = problem.graph, problem.weights
    if not weights or problem.independent or problem.loops or graph.degrees()[order:].any():
        return None
    heaviest = weights.total_of([order + int(weights.values[order:].argmax())])
    instance = Instance.of(graph, weights, False, tuple(range(order, graph.order)))
    return replace(instance, others=heaviest)


@contextmanager
def _rereadable(path: PathLike) -> Iterator[PathLike]:
    """A pipe is copied to a file."""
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
