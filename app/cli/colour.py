"""``cliquebound colour``."""

from typing import Annotated

import typer

from cliquebound.cli.arguments import (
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
from cliquebound.graphs.formats.source import ReadOptions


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
    arguments = dict(locals())
    from cliquebound.cli.colouring import Request, carry_out

    carry_out(Request(**arguments))
