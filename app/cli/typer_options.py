"""The typer arguments and options that several commands take."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from cliquebound.cli.files import columns_in
from cliquebound.graphs.formats import READERS
from cliquebound.graphs.formats.parsing.source import ReadOptions
from cliquebound.proofs.certificates.header import FORMAT_VERSION

GraphArgument = Annotated[
    str,
    typer.Argument(
        metavar="GRAPH", help="A file, - for standard input, or a family such as c5:30."
    ),
]
OrderingOption = Annotated[
    str | None,
    typer.Option(
        help="Vertex order for exact_mc and bbmc: degeneracy, degree, input or singletons-last."
    ),
]
StatsOption = Annotated[
    bool, typer.Option("--stats", help="Show what presolve and each subsolver did.")
]
SchedulerOption = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on this dask.distributed cluster.")
]
FamilyOption = Annotated[
    str, typer.Option(help="Joins of five-cycles (c5), or of a harder graph of 13 vertices (h13).")
]
ComplementOption = Annotated[
    bool, typer.Option("--complement", help="Work with independent sets instead of cliques.")
]
ContainingOption = Annotated[
    list[str] | None,
    typer.Option(
        metavar="VERTICES",
        help="Vertices that the answer must hold, such as 3,7. May be repeated.",
    ),
]
CertificateFormatOption = Annotated[
    int,
    typer.Option(
        min=2,
        max=FORMAT_VERSION,
        metavar="N",
        show_default=False,
        help=f"The newest format that the certificate may have; by default {FORMAT_VERSION}. "
        "Format 2 has fewer proof rules, all of which check --veripb can export.",
    ),
]
CoverOption = Annotated[
    bool, typer.Option("--cover", help="Work with vertex covers instead of cliques.")
]
FixedOption = Annotated[
    str | None,
    typer.Option(metavar="FILE", help="Colours that must be kept: a vertex and a colour per row."),
]
AllowedOption = Annotated[
    str | None,
    typer.Option(
        metavar="FILE", help="Limit vertices to some colours: a vertex and its colours per row."
    ),
]
EdgesOption = Annotated[bool, typer.Option("--edges", help="Colour the edges, not the vertices.")]
AnswerFileOption = Annotated[
    str | None,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help="Write the answer as a table (.csv), or draw it (.svg, .pdf or .png).",
    ),
]
TimeLimitOption = Annotated[float | None, typer.Option(help="Stop after this many seconds.")]
WeightedOption = Annotated[
    bool, typer.Option("--weighted", help="Use the vertex weights in the graph's file.")
]
WeightsOption = Annotated[
    str | None,
    typer.Option(
        metavar="FILE", help="Read vertex weights from this file: a label and a weight per row."
    ),
]
WeightColumnsOption = Annotated[
    str | None,
    typer.Option(metavar="L,W", help="The label and weight columns of --weights, such as 1,3."),
]
LoopsOption = Annotated[
    bool | None,
    typer.Option(
        "--loops/--no-loops",
        help="Whether a vertex with a loop is in every cover, and in no clique or independent set. "
        "By default loops count for a cover only, and a matrix's diagonal does not.",
        show_default=False,
    ),
]
PatternOption = Annotated[
    str | None, typer.Option(help="A regular expression whose group captures the program's answer.")
]
ZeroBasedOption = Annotated[
    bool, typer.Option("--zero-based", help="The program numbers vertices from 0, not from 1.")
]
ExitStatusOption = Annotated[
    list[int] | None,
    typer.Option(help="An exit status of the program that means success, besides 0."),
]
AllUpToOption = Annotated[
    int | None,
    typer.Option(
        metavar="N", help="Try all graphs of up to N vertices; by default 7, or more with nauty."
    ),
]
MaxVerticesOption = Annotated[
    int | None,
    typer.Option(
        help="Try no graph with more vertices than this; by default 300, or 26 for a function."
    ),
]
StepsOption = Annotated[
    int | None, typer.Option(min=0, help="The steps of the local search; by default 6,000.")
]
SeedOption = Annotated[int, typer.Option(help="The random seed of the local search.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def reads_a_graph(format_flag: str = "--format") -> Callable[[Callable[..., None]], Any]:
    """A decorator that adds the options for reading files, and passes them on as `reading`."""
    options: dict[str, tuple[type, str, str]] = {
        "format": (str, format_flag, f"The input's format, if not detected: {', '.join(READERS)}."),
        "encoding": (str, "--encoding", "The input's encoding, if it is not Unicode."),
        "header": (bool, "--header/--no-header", "Whether a table's first row is a header."),
        "delimiter": (
            str,
            "--delimiter",
            "The column separator: one character, or the word tab or space.",
        ),
        "columns": (
            str,
            "--columns",
            "The columns of an edge's ends, by name or number, such as 2,3; a third is its value.",
        ),
        "threshold": (
            str,
            "--threshold",
            "Keep the edges whose value is at least this, and all the vertices.",
        ),
        "comments": (bool, "--comments/--no-comments", "Whether #, % and // start comments."),
        "member": (str, "--member", "Which file of a zip, sheet of a workbook or array of an npz."),
    }
    added = [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            default=typer.Option(None, flag, help=text, show_default=False),
            annotation=kind | None,
        )
        for name, (kind, flag, text) in options.items()
    ]

    def decorate(command: Callable[..., None]) -> Any:
        @wraps(command)
        def with_options(**given: Any) -> None:
            chosen = {name: given.pop(name) for name in options}
            chosen["columns"] = columns_in(chosen["columns"])
            command(**given, reading=ReadOptions(**chosen))

        own = [p for p in inspect.signature(command).parameters.values() if p.name != "reading"]
        vars(with_options)["__signature__"] = inspect.Signature([*own, *added])
        with_options.__annotations__ = {p.name: p.annotation for p in (*own, *added)}
        return with_options

    return decorate
