"""``cliquebound colour``: find the chromatic number, and print, draw or certify the colouring."""

import sys
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Annotated

import typer

from cliquebound.cli.answer_files import require_answer_file, require_fits, write_colouring
from cliquebound.cli.colouring_arguments import ColouringArguments
from cliquebound.cli.files import numbered_graphs, require_output_file
from cliquebound.cli.output import (
    INTERRUPTED,
    NO_CERTIFICATE,
    TARGET_STATUS,
    emit,
    emit_json,
    notice,
)
from cliquebound.cli.progress import running, status_line
from cliquebound.cli.statistics import statistics_records, statistics_text
from cliquebound.cli.typer_options import (
    AllowedOption,
    AnswerFileOption,
    EdgesOption,
    FixedOption,
    GraphArgument,
    JsonOption,
    StatsOption,
    TimeLimitOption,
    reads_a_graph,
)
from cliquebound.colouring.problem import ColouringProblem
from cliquebound.graphs import InputError, Interrupted
from cliquebound.graphs.errors import counted
from cliquebound.graphs.formats.parsing.source import ReadOptions
from cliquebound.graphs.results.colouring import Colouring, ColouringProgress
from cliquebound.text import label_text


@reads_a_graph()
def colour(
    source: GraphArgument,
    time_limit: TimeLimitOption = None,
    fixed: FixedOption = None,
    allowed: AllowedOption = None,
    complement: Annotated[
        bool, typer.Option("--complement", help="Cover the vertices by the fewest cliques.")
    ] = False,
    edges: EdgesOption = False,
    at_most: Annotated[
        int | None,
        typer.Option(
            metavar="K", min=0, help="Stop at K colours or fewer, or prove that K are too few."
        ),
    ] = None,
    start: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="A colouring to begin from, such as -o writes."),
    ] = None,
    output: AnswerFileOption = None,
    certificate: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Write the colouring, and a proof that none is better."),
    ] = None,
    stats: StatsOption = False,
    as_json: JsonOption = False,
    *,
    reading: ReadOptions,
) -> None:
    """Find the chromatic number and a colouring with that many colours. Also spelt color."""
    _run(_Request(**locals()))


# The most vertices of a lower bound's witness that the text lists. JSON lists them all.
_MOST_SHOWN = 60


@dataclass(frozen=True, kw_only=True)
class _Request(ColouringArguments):
    """The parsed arguments of ``colour``."""

    source: str
    time_limit: float | None = None
    at_most: int | None = None
    start: str | None = None
    output: str | None = None
    certificate: str | None = None
    stats: bool = False
    as_json: bool = False


def _run(request: _Request) -> None:
    """Colour each graph of the source, and report and certify as the request asks."""
    from cliquebound.colouring.search import solve_colouring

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
    """Write a certificate in what is left of the time `limit`, or else say why there is none."""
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
    except NoProof as error:
        notice(str(error))


def _status(state: ColouringProgress) -> str:
    best = f"{state.colours} colours" if state.colours else "no colouring yet"
    return f"{best}, lower bound {state.lower_bound}, {state.seconds:.0f} s{running(state.running)}"


def _report(
    problem: ColouringProblem, found: Colouring, index: int | None, request: _Request
) -> None:
    """Print a colouring, and then write the file that ``-o`` names."""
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
    """Words for what is proved about a colouring, and about any target."""
    proved = "optimal" if found.optimal else f"not proved optimal, at least {found.lower_bound}"
    if found.feasible is False:
        proved = "no colouring keeps to the allowed colours"
    elif found.feasible is None:
        proved = "the search stopped before it found a colouring or ruled one out"
    if found.at_most is not None:
        proved += f"; the target {found.at_most} {TARGET_STATUS[found.reached]}"
    return proved


def _lines(problem: ColouringProblem, found: Colouring, index: int | None) -> list[str]:
    """The lines of the text report. A graph with an `index` among several gets only one."""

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
