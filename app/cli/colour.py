"""``cliquebound colour``."""

import typer

from cliquebound.cli.arguments import (
    GraphArgument,
    JsonOption,
    StatsOption,
    TimeLimitOption,
    reads_a_graph,
)
from cliquebound.cli.files import numbered_graphs
from cliquebound.cli.output import INTERRUPTED, emit, emit_json
from cliquebound.cli.progress import running, status_line
from cliquebound.cli.statistics import statistics_records, statistics_text
from cliquebound.graphs import Graph, Interrupted
from cliquebound.graphs.colouring import Colouring, ColouringProgress
from cliquebound.graphs.errors import counted
from cliquebound.graphs.formats.source import ReadOptions
from cliquebound.text import label_text


@reads_a_graph()
def colour(
    source: GraphArgument,
    time_limit: TimeLimitOption = None,
    stats: StatsOption = False,
    as_json: JsonOption = False,
    *,
    reading: ReadOptions,
) -> None:
    """Find the chromatic number and a colouring with that many colours. Also spelt color."""
    from cliquebound.api import chromatic_number

    for index, graph in numbered_graphs(source, reading):
        try:
            with status_line(_status) as progress:
                found = chromatic_number(graph, time_limit, progress=progress)
        except Interrupted as interruption:
            _report(graph, interruption.result, index, as_json, stats)
            raise typer.Exit(INTERRUPTED) from None
        _report(graph, found, index, as_json, stats)


def _status(state: ColouringProgress) -> str:
    bounds = f"{state.colours} colours, lower bound {state.lower_bound}"
    return f"{bounds}, {state.seconds:.0f} s{running(state.running)}"


def _report(graph: Graph, found: Colouring, index: int | None, as_json: bool, stats: bool) -> None:
    if as_json:
        keys = ["colours", "classes", "lower_bound", "optimal", "seconds"]
        keys += ["ran_out_of"] * bool(found.ran_out_of)
        record = {key: getattr(found, key) for key in keys}
        record |= {"vertices": graph.order, "edges": graph.size}
        record |= {"statistics": statistics_records(found.statistics)} if stats else {}
        return emit_json(record if index is None else record | {"index": index})
    counts = f"{counted(graph.order, 'vertex')}, {counted(graph.size, 'edge')}"
    proved = "optimal" if found.optimal else f"not proved optimal, at least {found.lower_bound}"
    classes = [" ".join(map(label_text, members)) for members in found.classes]
    if index is not None:
        shown = " ".join(f"{{{members}}}" for members in classes)
        lines = [f"graph {index}: {counts}, colours {found.colours} ({proved}): {shown}"]
    else:
        lines = [f"graph     {counts}", f"colours   {found.colours} ({proved})"]
        lines += [f"class {c:<3} {text}" for c, text in enumerate(classes, start=1)]
    emit("\n".join(lines + [statistics_text(found.statistics)] * stats))
