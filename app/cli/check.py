"""``cliquebound check``."""

import os
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from cliquebound.certificates.checking import NOT_FOR_VERIPB, Proved, checked, exported
from cliquebound.certificates.claims import Target
from cliquebound.cli.answers import concluded
from cliquebound.cli.arguments import (
    ComplementOption,
    ContainingOption,
    CoverOption,
    GraphArgument,
    JsonOption,
    LoopsOption,
    WeightColumnsOption,
    WeightedOption,
    WeightsOption,
    reads_a_graph,
)
from cliquebound.cli.files import require_output_file
from cliquebound.cli.output import CHECK_FAILED, emit, emit_json, notice
from cliquebound.cli.problems import ProblemArguments
from cliquebound.cli.solving import amount_in
from cliquebound.graphs.errors import InputError, printable, quoted
from cliquebound.graphs.formats.source import ReadOptions
from cliquebound.proofs.certificates.checker import InvalidCertificate
from cliquebound.proofs.certificates.opb_model import count_non_edges, require_modest_model
from cliquebound.proofs.certificates.veripb import LATEST_EXPORTABLE, file_names
from cliquebound.solving.options import Options
from cliquebound.solving.problem import Problem
from cliquebound.solving.question import Question

_SECONDS_FOR_FORMAT_2 = 10


@reads_a_graph()
def check(
    source: GraphArgument,
    certificate: Annotated[str, typer.Argument(help="A file from solve --certificate or certify.")],
    complement: ComplementOption = False,
    cover: CoverOption = False,
    weighted: WeightedOption = False,
    weights: WeightsOption = None,
    weight_columns: WeightColumnsOption = None,
    loops: LoopsOption = None,
    at_least: Annotated[
        str | None,
        typer.Option(metavar="K", help="Demand a proof that no answer has this size or weight."),
    ] = None,
    at_most: Annotated[
        str | None,
        typer.Option(metavar="K", help="Demand a proof that every cover exceeds this."),
    ] = None,
    containing: ContainingOption = None,
    formal: Annotated[
        bool, typer.Option("--formal", help="Use the checker that is proved in Coq; needs OCaml.")
    ] = False,
    veripb: Annotated[
        str | None,
        typer.Option(metavar="PREFIX", help="Also write PREFIX.opb and PREFIX.pbp, for VeriPB."),
    ] = None,
    as_json: JsonOption = False,
    *,
    reading: ReadOptions,
) -> None:
    """Verify a certificate that an answer is optimal, or that none reaches a target.

    Give the options that you solved with. The target may be left out.
    """
    outputs = () if veripb is None else _outputs(veripb, source, certificate, weights)
    problem = ProblemArguments(
        source, complement, cover, weighted, weights, weight_columns, loops, reading
    ).load(containing)
    target = Target.of(problem, Question(amount_in(at_least), amount_in(at_most)))
    if veripb is not None and (target or problem.required):
        raise InputError(NOT_FOR_VERIPB)
    try:
        if veripb is None:
            proved = checked(problem, certificate, formal, target)
        else:
            given = problem.graph
            require_modest_model(given.size if problem.independent else count_non_edges(given))
            proved = exported(problem, certificate, veripb, formal, partial(_prove_again, problem))
    except InvalidCertificate as error:
        if as_json:
            emit_json({"valid": False, "reason": str(error)})
        else:
            emit(printable(f"invalid: {certificate}: {error}"))
        raise typer.Exit(CHECK_FAILED) from None
    fields, text = concluded(problem, proved)
    if as_json:
        emit_json({"valid": True} | fields | ({"veripb": list(outputs)} if outputs else {}))
    else:
        emit(f"valid: {text}")
        if outputs:
            emit(printable(f"wrote {' and '.join(outputs)}"))


def _prove_again(problem: Problem, proved: Proved, path: Path) -> None:
    from cliquebound.certify import prove

    notice(
        "the certificate is valid, but the rules after format 2 have no translation for VeriPB; "
        "looking for another proof of its answer, in format 2"
    )
    answer = problem.graph.labels_of(proved.answer)
    options = Options(time_limit=_SECONDS_FOR_FORMAT_2)
    if not prove(problem, answer, path, options, LATEST_EXPORTABLE):
        raise InputError(
            f"no proof for VeriPB was found in {_SECONDS_FOR_FORMAT_2} s; "
            "to search for longer, make the certificate with --certificate-format 2"
        )


def _outputs(prefix: str, *inputs: str | None) -> tuple[str, ...]:
    if prefix == "-" or not os.path.basename(prefix):  # noqa: PTH119 - Path drops a final slash
        raise InputError(f"--veripb needs the start of a file's name, not {quoted(prefix)}")
    for name in file_names(prefix):
        require_output_file(name, *inputs)
    return file_names(prefix)
