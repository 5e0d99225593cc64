"""``cliquebound solve``: its options and help. `cli.solve_request` does the work."""

from typing import Annotated

import typer

from cliquebound.cli.solve_request import SolveRequest, run_solve
from cliquebound.cli.typer_options import (
    AnswerFileOption,
    CertificateFormatOption,
    ComplementOption,
    ContainingOption,
    CoverOption,
    GraphArgument,
    JsonOption,
    LoopsOption,
    OrderingOption,
    SchedulerOption,
    StatsOption,
    WeightColumnsOption,
    WeightedOption,
    WeightsOption,
    reads_a_graph,
)
from cliquebound.graphs.formats.parsing.source import ReadOptions
from cliquebound.proofs.certificates.header import FORMAT_VERSION
from cliquebound.registry import ALGORITHMS


@reads_a_graph()
def solve(
    source: GraphArgument,
    algorithm: Annotated[
        str,
        typer.Option(
            "--algorithm",
            "-a",
            help=f"Your own as FILE.py:NAME, or one of: {', '.join(ALGORITHMS)}.",
        ),
    ] = "auto",
    engine: Annotated[
        str | None, typer.Option(help="optimized (compiled) or reference (plain Python).")
    ] = None,
    ordering: OrderingOption = None,
    time_limit: Annotated[
        float | None, typer.Option(help="Stop after this many seconds with the best so far.")
    ] = None,
    threads: Annotated[
        int | None, typer.Option(help="Number of threads for auto; by default one per core.")
    ] = None,
    scheduler: SchedulerOption = None,
    complement: ComplementOption = False,
    cover: CoverOption = False,
    weighted: WeightedOption = False,
    weights: WeightsOption = None,
    weight_columns: WeightColumnsOption = None,
    loops: LoopsOption = None,
    at_least: Annotated[
        str | None,
        typer.Option(
            metavar="K",
            help="Stop at an answer of at least this size or weight, or prove that there is none.",
        ),
    ] = None,
    at_most: Annotated[
        str | None,
        typer.Option(
            metavar="K",
            help="Stop at a cover of at most this size or weight, or prove that there is none.",
        ),
    ] = None,
    containing: ContainingOption = None,
    start: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="An answer to begin from, by the graph's labels."),
    ] = None,
    node_limit: Annotated[
        int | None, typer.Option(help="Stop after about this many nodes.")
    ] = None,
    tolerance: Annotated[
        float | None, typer.Option(help="Stop when the bound is this close, such as 0.05 for 5%.")
    ] = None,
    certificate: Annotated[
        str | None,
        typer.Option(
            metavar="FILE", help="Write a proof that no answer is better, or reaches the target."
        ),
    ] = None,
    certificate_format: CertificateFormatOption = FORMAT_VERSION,
    output: AnswerFileOption = None,
    stats: StatsOption = False,
    as_json: JsonOption = False,
    *,
    reading: ReadOptions,
) -> None:
    """Find a maximum clique or independent set, or a minimum vertex cover.

    If the file holds several graphs, each is solved.
    """
    run_solve(SolveRequest(**locals()))
