"""``cliquebound invariants``: print a graph's invariants. Its help lists their names."""

from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from cliquebound.cli.files import numbered_graphs
from cliquebound.cli.output import emit, emit_json
from cliquebound.cli.typer_options import GraphArgument, JsonOption, reads_a_graph
from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.formats.parsing.source import ReadOptions
from cliquebound.graphs.loops import remark_on_loops

# The default time limit for an invariant that is neither named nor one of the paper's.
_DEFAULT_SECONDS = 1.0
# The most entries of a list, such as a spectrum, that the text shows. JSON has them all.
_ENTRIES_SHOWN = 12


class CommandListingInvariants(TyperCommand):
    """A command whose help ends with the table of invariants, which is loaded only then."""

    def format_epilog(self, ctx: Any, formatter: Any) -> None:
        from cliquebound.properties.invariants.table import INVARIANTS, sections

        for heading, meanings in sections().items():
            if self.name != "invariants" or set(meanings) <= set(INVARIANTS):
                with formatter.section(heading):
                    formatter.write_dl(list(meanings.items()))


@reads_a_graph()
def invariants(
    source: GraphArgument,
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[NAME]...", help="Give only these invariants.")
    ] = None,
    time_limit: Annotated[
        float | None,
        typer.Option(
            help="Time limit in seconds for each invariant. By default there is none for those "
            "that are named and those of the paper, and 1 second for the others."
        ),
    ] = None,
    as_json: JsonOption = False,
    *,
    reading: ReadOptions,
) -> None:
    """Give the invariants of a graph: all that a conjecture can speak of, or the named ones."""
    from cliquebound.properties.invariants.table import INVARIANTS, PAPERS_NUMBERS

    if time_limit is not None and not time_limit >= 0:
        raise InputError("the time limit must be 0 or more seconds")
    asked = [name.replace("-", "_") for name in names or ()]
    if unknown := [name for name in asked if name not in INVARIANTS]:
        raise InputError(
            f"unknown invariant {quoted(unknown[0])}; choose from {', '.join(INVARIANTS)}"
        )
    limits: dict[str, float | None]
    limits = dict.fromkeys(asked or [*PAPERS_NUMBERS, "critical", "vertex_critical"], time_limit)
    for name in () if asked else INVARIANTS:
        limits.setdefault(name, _DEFAULT_SECONDS if time_limit is None else time_limit)
    for index, graph in numbered_graphs(source, reading):
        remark_on_loops(graph, "the invariants are those of the graph without them")
        record, words = _described(graph, limits)
        if as_json:
            emit_json(record | ({"index": index} if index else {}))
        elif index:
            emit(f"graph {index}: {', '.join(f'{name} {text}' for name, text in words.items())}")
        else:
            width = max(map(len, words)) + 2
            emit(
                "\n".join(f"{name.replace('_', '-'):{width}}{text}" for name, text in words.items())
            )


def _described(
    graph: Graph, limits: dict[str, float | None]
) -> tuple[dict[str, Any], dict[str, str]]:
    """The invariants in `limits`, for JSON and in words. Each has its own time limit there."""
    from cliquebound.properties.invariants import Invariants, Undecided, Undefined

    known, words = Invariants(graph), dict[str, str]()
    record: dict[str, Any] = dict.fromkeys(limits) | {"bounds": {}}
    for name, limit in limits.items():
        known.time_limit = limit
        try:
            record[name], words[name] = _shown(getattr(known, name))
        except Undefined:
            words[name] = "undefined"
        except Undecided as undecided:
            words[name] = undecided.reason
            if undecided.bounds and undecided.name == name:
                record["bounds"][name] = undecided.bounds
                words[name] += ", from {} to {}".format(*undecided.bounds)
    return record, words


def _shown(value: Any) -> tuple[Any, str]:
    """A value for JSON, and in words. Eigenvalues are rounded to nine decimals."""
    from cliquebound.properties.invariants.arithmetic import written
    from cliquebound.properties.invariants.spectra import Spectrum

    if isinstance(value, bool):
        return value, ("no", "yes")[value]
    if isinstance(value, Spectrum):
        value = [round(float(ball), 9) + 0 for ball in value.estimates]
    if isinstance(value, list):
        first = " ".join(f"{entry:.10g}" for entry in value[:_ENTRIES_SHOWN])
        return value, first + " ..." * (len(value) > _ENTRIES_SHOWN)
    return value if isinstance(value, int) else written(value), written(value)
