"""``cliquebound hardness``: measure how hard the joins of a small graph are to search."""

from typing import Annotated

import typer

from cliquebound import join_hardness
from cliquebound.cli.files import numbered_graphs
from cliquebound.cli.output import emit, emit_json
from cliquebound.cli.typer_options import GraphArgument, JsonOption, reads_a_graph
from cliquebound.graphs import InputError
from cliquebound.graphs.formats import graph6
from cliquebound.graphs.formats.parsing.source import ReadOptions
from cliquebound.user_code.files import UserFile


@reads_a_graph()
def hardness(
    source: GraphArgument,
    bound: Annotated[
        str,
        typer.Option(
            help="The search's upper bound: chromatic (number), fractional (chromatic number), "
            "conflicts (colour classes, less their disjoint conflicts, as in MaxCLQ), "
            "blocks:K (colour classes, and sets of up to K vertices solved exactly), "
            "or your own as FILE.py:NAME."
        ),
    ] = "chromatic",
    best: Annotated[
        bool,
        typer.Option("--best", help="Show only the graphs that are harder than all before them."),
    ] = False,
    as_json: JsonOption = False,
    *,
    reading: ReadOptions,
) -> None:
    """Find the hardness g of a small graph: a search on a join of q copies needs g^q leaves."""
    own, record = UserFile.named(bound), None
    chosen = own.value() if own else join_hardness.bound_named(bound).name
    for index, graph in numbered_graphs(source, reading):
        try:
            found = join_hardness.hardness(graph, chosen)
        except InputError as error:
            raise InputError(f"graph {index}: {error}" if index else str(error)) from None
        if best and record and not found.is_harder_than(record):
            continue
        record = found
        if as_json:
            emit_json(found | {"index": index, "graph6": graph6.as_text(graph)} if index else found)
        elif index:
            emit(f"graph {index}: {_figures(found)}: {graph6.as_text(graph)}")
        elif own:
            emit(f"{_figures(found)}\n{found}")
        else:
            named = join_hardness.bound_named(bound)
            consequence = join_hardness.consequence(found.leaves, found.exponent, named)
            emit(f"{_figures(found)}\n{consequence}")


def _figures(found: join_hardness.Hardness) -> str:
    return ", ".join(
        f"{key} {value:.4f}" if key == "exponent" else f"{key} {value}"
        for key, value in found.items()
        if key != "text"
    )
