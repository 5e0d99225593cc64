"""What ``cliquebound colour`` does, once its arguments are read."""

import sys
from collections.abc import Hashable
from dataclasses import dataclass

from cliquebound.cli.answer_files import require_answer_file, require_fits, write_colouring
from cliquebound.cli.colouring_problems import ColouringArguments
from cliquebound.cli.files import numbered_graphs, require_output_file
from cliquebound.cli.output import INTERRUPTED, emit, emit_json, notice
from cliquebound.cli.progress import running, status_line
from cliquebound.cli.solving import NO_CERTIFICATE
from cliquebound.cli.statistics import statistics_records, statistics_text
from cliquebound.colouring.problem import ColouringProblem
from cliquebound.colouring.search import solve_colouring
from cliquebound.graphs import InputError, Interrupted
from cliquebound.graphs.errors import counted
from cliquebound.graphs.results.colouring import Colouring, ColouringProgress
from cliquebound.text import label_text

_MOST_SHOWN = 60
_VERDICTS = {True: "is reached", False: "cannot be reached", None: "is still open"}


@dataclass(frozen=True, kw_only=True)
class Request(ColouringArguments):
    source: str
    time_limit: float | None = None
    at_most: int | None = None
    start: str | None = None
    output: str | None = None
    certificate: str | None = None
    stats: bool = False
    as_json: bool = False


def carry_out(request: Request) -> None:
    output, certificate = request.output, request.certificate
    inputs = request.source, request.fixed, request.allowed, request.start
    if certificate is not None:
        require_output_file(certificate, *inputs)
    if output is not None:
        require_answer_file(output, *inputs, certificate=certificate)
    for index, graph in numbered_graphs(request.source, request.reading):
        if certificate and index:
            raise InputError(
                f"{request.source}: holds several graphs, and a certificate is for one"
            )
        if output:
            require_fits(output, graph, index)
        problem, start = request.problem_on(graph), request.colouring_in(request.start, graph)
        try:
            with status_line(_status) as progress:
                found = solve_colouring(
                    problem, request.time_limit, progress, at_most=request.at_most, start=start
                )
        except Interrupted as interruption:
            _report(problem, interruption.result, index, request)
            sys.exit(INTERRUPTED)
        _report(problem, found, index, request)
        if certificate:
            _certify(problem, found, certificate, request.time_limit)


def _certify(problem: ColouringProblem, found: Colouring, path: str, limit: float | None) -> None:
    from cliquebound.colouring.certificates import NoProof, prove_colouring

    if found.reached and not found.optimal:
        return notice("no certificate was written: the colouring itself reaches the target")
    if found.ran_out_of:
        return notice(f"no certificate was written: the search ran out of {found.ran_out_of}")
    is_settled = found.optimal or found.reached is False or found.feasible is False
    time_left = None if limit is None else max(limit - found.seconds, 0)
    try:
        with status_line(_status) as progress:
            if not (is_settled and prove_colouring(problem, found, path, time_left, progress)):
                notice(NO_CERTIFICATE)
    except NoProof as refusal:
        notice(str(refusal))


def _status(state: ColouringProgress) -> str:
    best = f"{state.colours} colours" if state.colours else "no colouring yet"
    return f"{best}, lower bound {state.lower_bound}, {state.seconds:.0f} s{running(state.running)}"


def _report(
    problem: ColouringProblem, found: Colouring, index: int | None, request: Request
) -> None:
    if request.as_json:
        emit_json(_record(problem, found, request.stats) | ({"index": index} if index else {}))
    else:
        shows_statistics = request.stats and found.statistics
        statistics = [statistics_text(found.statistics)] if shows_statistics else []
        emit("\n".join(_lines(problem, found, index) + statistics))
    if request.output and not found.feasible:
        notice(f"{request.output} was not written, as there is no colouring to write")
    elif request.output:
        amount = counted(found.colours, "clique" if problem.complement else "colour")
        title = f"{amount} ({_proved(found)})"
        write_colouring(
            request.output, problem.graph, found, title, problem.edges, problem.complement
        )


def _record(problem: ColouringProblem, found: Colouring, stats: bool) -> dict[str, object]:
    keys = ["colours", "classes", "lower_bound", "optimal", "seconds"]
    keys += ["names", "feasible", "bound_source", "bound_vertices"]
    keys += ["ran_out_of"] * bool(found.ran_out_of) + ["reached"] * (found.at_most is not None)
    record = {key: getattr(found, key) for key in keys}
    record |= {"vertices": problem.graph.order, "edges": problem.graph.size}
    return record | ({"statistics": statistics_records(found.statistics)} if stats else {})


def _proved(found: Colouring) -> str:
    proved = "optimal" if found.optimal else f"not proved optimal, at least {found.lower_bound}"
    if found.feasible is False:
        proved = "no colouring keeps to the allowed colours"
    elif found.feasible is None:
        proved = "the search stopped before it found a colouring or ruled one out"
    if found.at_most is not None:
        proved += f"; the target {found.at_most} {_VERDICTS[found.reached]}"
    return proved


def _lines(problem: ColouringProblem, found: Colouring, index: int | None) -> list[str]:
    def listed(labels: list[Hashable]) -> str:
        return " ".join(map(_edge_text if problem.edges else label_text, labels))

    graph, classes = problem.graph, list(map(listed, found.classes))
    counts = f"{counted(graph.order, 'vertex')}, {counted(graph.size, 'edge')}"
    counts += ", covered by cliques" * problem.complement + ", edges coloured" * problem.edges
    amount = f"{found.colours if found.feasible else 'none'} ({_proved(found)})"
    if problem.palette:
        named = zip(found.names, classes, strict=True)
        classes = [f"{label_text(name)}: {members}" for name, members in named]
    if index is not None:
        shown = " ".join(f"{{{members}}}" for members in classes)
        return [f"graph {index}: {counts}, colours {amount}: {shown}"]
    lines = [f"graph     {counts}", f"colours   {amount}"]
    for place, text in enumerate(classes, start=1):
        lines.append(f"colour    {text}" if problem.palette else f"class {place:<3} {text}")
    if (needed := found.bound_vertices) and found.feasible is not None:
        source = found.bound_source
        if source == "clique" and (problem.complement or problem.edges):
            source = "independent set" if problem.complement else "edges that meet"
        lead = f"bound     {found.lower_bound} by" if found.feasible else "cause    "
        shown = f": {listed(needed)}" if len(needed) <= _MOST_SHOWN else ", which --json lists"
        lines.append(f"{lead} {source}, on {counted(len(needed), problem.noun)}{shown}")
    return lines


def _edge_text(edge: Hashable) -> str:
    assert isinstance(edge, tuple)
    return f"({' '.join(map(label_text, edge))})"
