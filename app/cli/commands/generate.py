"""``cliquebound generate``: write a member of a family, or convert a graph's file."""

import sys
from typing import Annotated

import typer

from cliquebound.cli.files import load_graph, require_output_file
from cliquebound.cli.output import writing_results
from cliquebound.cli.typer_options import reads_a_graph
from cliquebound.graphs import InputError, shuffled
from cliquebound.graphs.families import FAMILIES, join_of_copies, usage
from cliquebound.graphs.formats import WRITERS, write_graph, writer_named
from cliquebound.graphs.formats.parsing.source import ReadOptions


@reads_a_graph("--input-format")
def generate(
    source: Annotated[
        str,
        typer.Argument(
            metavar="GRAPH",
            help=f"A file to convert, or a family: {' '.join(map(usage, FAMILIES))}",
        ),
    ],
    output: Annotated[
        str,
        typer.Option(
            "--output", "-o", help="The file to write; its extension sets format and compression."
        ),
    ] = "-",
    file_format: Annotated[
        str | None, typer.Option("--format", help=f"The format to write: {', '.join(WRITERS)}.")
    ] = None,
    shuffle: Annotated[
        int | None, typer.Option(metavar="SEED", help="Number the vertices at random.")
    ] = None,
    copies: Annotated[
        int | None,
        typer.Option("--join", min=1, metavar="Q", help="Write the join of Q copies of the graph."),
    ] = None,
    *,
    reading: ReadOptions,
) -> None:
    """Write a graph to a file."""
    if output != "-":
        require_output_file(output, source)
    try:
        graph = load_graph(source, reading)
    except InputError as error:  # Readers advise --format, which here is the output's.
        raise InputError(str(error).replace(" --format", " --input-format")) from None
    if copies is not None:
        graph = join_of_copies(graph, copies)
    if shuffle is not None:
        graph = shuffled(graph, shuffle)
    if output == "-":
        with writing_results():
            writer_named(file_format or "dimacs")(graph, sys.stdout.buffer)
    else:
        write_graph(graph, output, file_format)
