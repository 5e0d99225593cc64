"""Running ``cliquebound solve`` and printing its result, once the arguments are parsed.

This is apart from `commands.solve` so that `shortcut` can call it without loading typer.
"""

import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from cliquebound.cli.files import require_output_file
from cliquebound.cli.output import (
    INTERRUPTED,
    NO_CERTIFICATE,
    TARGET_STATUS,
    emit,
    emit_json,
    notice,
)
from cliquebound.cli.problem_arguments import ProblemArguments, amount_in
from cliquebound.cli.progress import search_status
from cliquebound.cli.statistics import statistics_records, statistics_text
from cliquebound.graphs import InputError, Interrupted, Result
from cliquebound.graphs.errors import counted
from cliquebound.graphs.results.result import TOLERANCE
from cliquebound.proofs.certificates.header import FORMAT_VERSION
from cliquebound.registry import algorithm_named
from cliquebound.solving.driver import solve
from cliquebound.solving.options import Options
from cliquebound.solving.problem import Problem
from cliquebound.solving.vertex_sets import requiring, vertices_named
from cliquebound.text import label_text
from cliquebound.user_code.files import algorithm_from

_NONE_NEEDED = "no certificate was written: the target is reached, and the answer itself shows that"


@dataclass(frozen=True)
class SolveRequest(ProblemArguments):
    """The parsed arguments of ``solve``."""

    algorithm: str = "auto"
    engine: str | None = None
    ordering: str | None = None
    time_limit: float | None = None
    threads: int | None = None
    scheduler: str | None = None
    at_least: str | None = None
    at_most: str | None = None
    containing: list[str] | None = None
    start: str | None = None
    node_limit: int | None = None
    tolerance: float | None = None
    certificate: str | None = None
    certificate_format: int = FORMAT_VERSION
    as_json: bool = False
    stats: bool = False
    output: str | None = None


def run_solve(request: SolveRequest) -> None:
    """Solve each graph of the source, print its result, and write any files that are asked for."""
    source, certificate = request.source, request.certificate
    if certificate:
        require_output_file(certificate, source, request.weights, request.start)
        for name in ("node_limit", "tolerance"):
            if getattr(request, name) is not None:
                option = "--" + name.replace("_", "-")
                raise InputError(
                    f"a certificate needs a full search, so it cannot go with {option}"
                )
    if (output := request.output) is not None:
        from cliquebound.cli.answer_files import require_answer_file, require_fits

        require_answer_file(output, source, request.weights, request.start, certificate=certificate)
    names = ("time_limit", "threads", "engine", "ordering", "scheduler", "node_limit", "tolerance")
    given = {name: getattr(request, name) for name in names}
    given |= {"at_least": amount_in(request.at_least), "at_most": amount_in(request.at_most)}
    time_limit, threads = given.pop("time_limit"), given.pop("threads")
    options_with = partial(
        Options.of, algorithm_from(request.algorithm), time_limit, threads, **given
    )
    options = options_with()
    for place, graph in request.graphs():
        if certificate and place:
            raise InputError(f"{source}: holds several graphs, and a certificate is for one")
        problem = request.problem_on(graph)
        if output:
            require_fits(output, problem.graph, place)
        if request.containing or request.start:
            from cliquebound.cli.vertex_list import read_vertices, vertices_in_option

            required = vertices_in_option("--containing", request.containing or [], problem.graph)
            problem = requiring(problem, required)
            if request.start:
                start = read_vertices(request.start, problem.graph, request.reading.encoding)
                options = options_with(start=start)
        report = partial(_deliver, problem, options, index=place, request=request)
        if certificate:
            _solve_and_certify(problem, options, certificate, request.certificate_format, report)
        else:
            _solve(problem, options, report)


def _solve(problem: Problem, options: Options, report: Callable[[Result], None]) -> Result:
    """Solve with a status line, and report the result. After Ctrl-C, report and exit."""
    try:
        with search_status("independent set" if problem.independent else "clique") as progress:
            result = solve(problem, replace(options, progress=progress))
    except Interrupted as interruption:
        report(interruption.result)
        sys.exit(INTERRUPTED)
    report(result)
    return result


def _solve_and_certify(
    problem: Problem, options: Options, path: str, version: int, report: Callable[[Result], None]
) -> None:
    """Solve, report the result, and write a certificate, or else say why there is none.

    The default solver logs its proof during the search. Otherwise a second search finds one.
    """
    from cliquebound.certificates.checking import proved_by, require_certifiable
    from cliquebound.certificates.goals import Target
    from cliquebound.certificates.proving import Unprovable, prove, refute, writer_for

    require_certifiable(problem, version)
    instance, target = problem.instance, Target.of(problem, options.criteria)
    if options.can_record and (version >= 3 or not problem.independent):
        with writer_for(problem, path, version) as writer:
            result = _solve(problem, replace(options, record=writer.record), report)
            if target:
                if writer.finish_unreachable(problem, target):
                    return
            else:
                members = problem.opposite_if_cover(vertices_named(problem.graph, result.clique))
                proved = proved_by(problem, instance, members, writer.record.bound)
                if proved.tolerance <= TOLERANCE and writer.finish(instance.inside(members)):
                    return
    else:
        result = _solve(problem, options, report)
    reached = target.criteria.is_reached_by(result) if target else None
    if reached:
        return notice(_NONE_NEEDED)
    if not result.optimal and reached is None:
        lack = f"no certificate was written: the search ran out of {result.ran_out_of}"
        return notice(lack if result.ran_out_of else NO_CERTIFICATE)
    time_left = options.after(result.seconds).time_limit
    try:
        with search_status() as progress:
            again = Options(time_limit=time_left, threads=options.threads, progress=progress)
            if target:
                is_written = refute(problem, target, result.clique, path, again, version)
            else:
                is_written = prove(problem, result.clique, path, again, version) is not None
    except Unprovable as error:
        return notice(str(error))
    if not is_written:
        notice(NO_CERTIFICATE)


def _deliver(
    problem: Problem, options: Options, result: Result, index: int | None, request: SolveRequest
) -> None:
    """Print the answer, and then write the file that ``-o`` names."""
    _report(problem, options, result, index, request)
    if request.output:
        from cliquebound.cli.answer_files import write_members

        write_members(request.output, problem.graph, result.members, problem.noun)


def _report(
    problem: Problem, options: Options, result: Result, index: int | None, request: SolveRequest
) -> None:
    """Print a result. `index` numbers the graphs of a file with several, which get a line each."""
    graph, is_weighted = problem.graph, result.weight is not None
    criteria = options.criteria
    target = criteria and (criteria.at_most if problem.cover else criteria.at_least)
    reached = criteria.is_reached_by(result) if criteria else None
    is_plain = algorithm_named(options.algorithm).is_plain_function
    if request.as_json:
        keys = ["size", "clique", "optimal", "upper_bound", "nodes", "seconds", "algorithm"]
        keys += ["weight"] * is_weighted + ["lower_bound"] * (
            problem.cover or bool(result.tolerance)
        )
        keys += [key for key in ("tolerance", "ran_out_of") if getattr(result, key)]
        shown = {key: getattr(result, key) for key in keys}
        shown |= {"nodes": None} if is_plain else {}
        shown |= {"vertices": graph.order, "edges": graph.size}
        shown |= {} if target is None else {"reached": reached}
        shown |= {"statistics": statistics_records(result.statistics)} if request.stats else {}
        emit_json(shown if index is None else shown | {"index": index})
        return
    bound = f"at least {result.lower_bound}" if problem.cover else f"at most {result.upper_bound}"
    optimal = "optimal if the function is right" if is_plain else "optimal"
    proved = optimal if result.optimal else f"not proved optimal, {bound}"
    if target is not None:
        proved += f"; the target {target} {TARGET_STATUS[reached]}"
    counts = f"{counted(graph.order, 'vertex')}, {counted(graph.size, 'edge')}"
    counts += f", {len(problem.required)} required" if problem.required else ""
    counts += ", solved for an independent set" if problem.noun == "independent set" else ""
    amounts = [("size", result.size), *[("weight", result.weight)] * is_weighted]
    members = " ".join(map(label_text, result.clique))
    stats = f"\n{statistics_text(result.statistics)}" if request.stats else ""
    if index is not None:
        found = ", ".join(f"{name} {amount}" for name, amount in amounts)
        emit(f"graph {index}: {counts}, {found} ({proved}): {members}{stats}")
        return
    found = "\n".join(f"{name:8}{amount}" for name, amount in amounts)
    nodes = "nodes not counted" if is_plain else counted(result.nodes, "node")
    emit(
        f"graph   {counts}\n"
        f"{found} ({proved})\n"
        f"{problem.noun.split()[-1]:8}{members}\n"
        f"search  {result.algorithm}, {nodes}, {result.seconds:.3f} s"
        f"{stats}"
    )
