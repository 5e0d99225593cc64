"""``cliquebound conjecture``: look for a counterexample to a statement about graphs."""

import textwrap
from collections.abc import Iterator
from contextlib import ExitStack
from typing import TYPE_CHECKING, Annotated, Any

import typer

from cliquebound.cli.files import load_graph, load_graphs, require_output_file
from cliquebound.cli.output import CHECK_FAILED, INTERRUPTED, emit, emit_json, notice
from cliquebound.cli.progress import conjecture_status
from cliquebound.cli.proposition_arguments import PropositionArguments, workers_for
from cliquebound.cli.typer_options import (
    AllUpToOption,
    JsonOption,
    MaxVerticesOption,
    SchedulerOption,
    SeedOption,
    StepsOption,
    reads_a_graph,
)
from cliquebound.graphs import Graph, InputError, Interrupted
from cliquebound.graphs.errors import printable
from cliquebound.graphs.formats.parsing.source import ReadOptions
from cliquebound.graphs.loops import remark_on_loops
from cliquebound.user_code.files import UserFile

if TYPE_CHECKING:
    from cliquebound.properties.conjectures.api import Proposition
    from cliquebound.properties.conjectures.joins import FamilyReport
    from cliquebound.properties.conjectures.report import Report


@reads_a_graph()
def conjecture(
    text: Annotated[
        str,
        typer.Argument(
            metavar="STATEMENT",
            help="A condition such as 'chi <= max_degree + 1', or FILE.py:NAME for a proposition.",
        ),
    ],
    given: Annotated[
        str | None,
        typer.Option(metavar="HYPOTHESIS", help="Test only the graphs that meet this condition."),
    ] = None,
    using: Annotated[
        list[str] | None,
        typer.Option(metavar="FILE.py:NAME", help="Add your function to the names below."),
    ] = None,
    graphs: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Try only the graphs in this file, or - for a pipe."),
    ] = None,
    family: Annotated[
        str | None,
        typer.Option(
            metavar="GRAPH",
            help="Decide it for the join of q copies of c5, h13 or a graph, for all q.",
        ),
    ] = None,
    time_limit: Annotated[
        float | None, typer.Option(help="Search on for this many seconds, and no longer.")
    ] = None,
    all_up_to: AllUpToOption = None,
    max_vertices: MaxVerticesOption = None,
    steps: StepsOption = None,
    seed: SeedOption = 0,
    jobs: Annotated[
        int | None,
        typer.Option(min=1, help="The processes for a long --all-up-to; by default one a core."),
    ] = None,
    scheduler: SchedulerOption = None,
    draw: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Draw the counterexample as .svg, .pdf or .png."),
    ] = None,
    as_json: JsonOption = False,
    *,
    reading: ReadOptions,
) -> None:
    """Look for a counterexample to a statement, or decide it on a family of joins.

    A statement is written like a Python expression, and is never run. G is the graph, and H an
    optional second one. A bare name, such as chi, means chi(G). Besides the names below, it may use
    numbers, + - * / // % **, comparisons, and, or, not, A if B else C, abs, floor, ceil, sqrt, log,
    and sum, min, max, all, any and len, as in sum(1 / degree(v) for v in V if degree(v) > 0).
    """
    from cliquebound import drawing

    arguments = PropositionArguments(
        _own_or_text(text), given and _own_or_text(given), _own_functions(using)
    )
    stated = arguments.proposition()
    on_a_family = family is not None or stated.family is not None
    if on_a_family and (graphs or draw):
        raise InputError("a family is decided without graphs, so leave out --graphs and --draw")
    if scheduler and (all_up_to is None or graphs or on_a_family):
        raise InputError("a cluster only serves to try all graphs: give --all-up-to N")
    if draw:
        drawing.picture_format(draw)
        require_output_file(draw, graphs)
    if on_a_family:
        return _finish(_decided(stated, family, reading, time_limit), None, as_json)
    options: dict[str, Any] = {
        "all_up_to": all_up_to,
        "max_vertices": max_vertices,
        "steps": steps,
        "seed": seed,
    }
    options |= {"time_limit": time_limit, "graphs": graphs and _without_loops(graphs, reading)}
    try:
        with ExitStack() as stack:
            if scheduler or (all_up_to and jobs != 1):
                options["workers"] = workers_for(stack, arguments, jobs, scheduler)
            outcome = stated.check(**options, progress=stack.enter_context(conjecture_status()))
    except Interrupted as stop:
        notice("interrupted; this is what had been found")
        _report(stop.result, draw, as_json)
        raise typer.Exit(INTERRUPTED) from None
    _finish(outcome, draw, as_json)


def _own_or_text(given: str) -> str | UserFile:
    return own.pinned() if (own := UserFile.named(given)) else given


def _own_functions(names: list[str] | None) -> list[UserFile]:
    functions = [_own_or_text(name) for name in names or ()]
    if not all(isinstance(function, UserFile) for function in functions):
        raise InputError("--using takes a function as FILE.py:NAME")
    return [function for function in functions if isinstance(function, UserFile)]


def _without_loops(source: str, reading: ReadOptions) -> Iterator[Graph]:
    for graph in load_graphs(source, reading):
        remark_on_loops(graph, "the statement is tested on the graph without them")
        yield graph


def _decided(
    stated: "Proposition", family: str | None, reading: ReadOptions, time_limit: float | None
) -> "Report | FamilyReport":
    """Decide a proposition for all joins of a graph: the given `family`, or else its own."""
    from cliquebound.properties.conjectures.joins import NAMED_PARTS, decide

    if family is None:
        return stated.check(time_limit=time_limit)
    part = load_graph(NAMED_PARTS.get(family, family), reading)
    return decide(stated.conjecture, part, family, time_limit)


def _finish(outcome: "Report | FamilyReport", draw: str | None, as_json: bool) -> None:
    """Report the outcome, and exit with 1 if the statement is false or undefined."""
    _report(outcome, draw, as_json)
    if outcome.verdict in ("false", "undefined"):
        raise typer.Exit(CHECK_FAILED)


def _report(outcome: Any, draw: str | None, as_json: bool) -> None:
    claim, hypothesis = outcome.conjecture.claim, outcome.conjecture.hypothesis
    if as_json:
        emit_json(
            {"statement": claim.text, "given": hypothesis and hypothesis.text, **outcome.record()}
        )
    else:
        emit("\n".join(map(printable, outcome.lines())))
    if draw and not outcome.counterexample:
        notice("there is no counterexample, so nothing was drawn")
    elif draw:
        from cliquebound import drawing

        found = outcome.counterexample
        caption = "\n".join(textwrap.shorten(side, 70) for side in found.sides_in_words()[:4])
        titles = [f"G\n{caption}", "H"] if found.second else [caption]
        drawing.draw(list(zip(titles, found.graphs, strict=True)), draw)
