"""``cliquebound certify``: write a certificate for an answer that another program found."""

from typing import Annotated

import typer

from cliquebound.certificates.proving import Unprovable, prove
from cliquebound.certify import NotMaximum
from cliquebound.cli.certificate_report import describe_answer, describe_conclusion
from cliquebound.cli.files import require_output_file
from cliquebound.cli.output import CHECK_FAILED, NO_CERTIFICATE, emit, emit_json
from cliquebound.cli.problem_arguments import ProblemArguments
from cliquebound.cli.progress import search_status
from cliquebound.cli.typer_options import (
    CertificateFormatOption,
    ComplementOption,
    ContainingOption,
    CoverOption,
    GraphArgument,
    JsonOption,
    LoopsOption,
    TimeLimitOption,
    WeightColumnsOption,
    WeightedOption,
    WeightsOption,
    reads_a_graph,
)
from cliquebound.cli.vertex_list import read_vertices
from cliquebound.graphs.errors import printable
from cliquebound.graphs.formats.parsing.source import ReadOptions
from cliquebound.proofs.certificates.header import FORMAT_VERSION
from cliquebound.solving.options import Options
from cliquebound.solving.vertex_sets import vertices_named


@reads_a_graph()
def certify(
    source: GraphArgument,
    clique: Annotated[
        str, typer.Option(metavar="FILE", help="A file with the labels of the clique's vertices.")
    ],
    output: Annotated[
        str, typer.Option("--output", "-o", metavar="CERT", help="The certificate file to write.")
    ],
    complement: ComplementOption = False,
    cover: CoverOption = False,
    weighted: WeightedOption = False,
    weights: WeightsOption = None,
    weight_columns: WeightColumnsOption = None,
    loops: LoopsOption = None,
    containing: ContainingOption = None,
    certificate_format: CertificateFormatOption = FORMAT_VERSION,
    time_limit: TimeLimitOption = None,
    threads: Annotated[
        int | None, typer.Option(help="Number of threads; by default one per core.")
    ] = None,
    as_json: JsonOption = False,
    *,
    reading: ReadOptions,
) -> None:
    """Prove that a clique from some other program is maximum, or show a larger one."""
    require_output_file(output, source, clique, weights)
    problem = ProblemArguments(
        source, complement, cover, weighted, weights, weight_columns, loops, reading
    ).load(containing)
    graph, reason = problem.graph, NO_CERTIFICATE
    labels = read_vertices(clique, graph, reading.encoding)
    try:
        with search_status() as progress:
            options = Options(time_limit=time_limit, threads=threads, progress=progress)
            proved = prove(problem, labels, output, options, certificate_format)
    except Unprovable as error:
        proved, reason = None, str(error)
    except NotMaximum as error:
        fields, text = describe_answer(problem, vertices_named(graph, error.better or []))
        better = None if error.better is None else fields
        if as_json:
            emit_json({"certified": False, "reason": str(error), "better": better})
        else:
            emit(printable(str(error)) + f"; a better one has {text}" * (error.better is not None))
        raise typer.Exit(CHECK_FAILED) from None
    fields, text = {"reason": reason}, reason
    if proved:
        fields, text = describe_conclusion(problem, proved)
    if as_json:
        emit_json({"certified": proved is not None} | fields)
    else:
        emit(f"certified: {text}" if proved else text)
