"""``cliquebound check``: verify a certificate, and perhaps export it for VeriPB."""

import os
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from cliquebound.certificates.checking import (
    NOT_FOR_VERIPB,
    OpenCertificate,
    Proved,
    check_and_export,
    check_file,
    open_certificate,
)
from cliquebound.certificates.goals import Target
from cliquebound.cli.certificate_report import describe_conclusion
from cliquebound.cli.colouring_arguments import ColouringArguments
from cliquebound.cli.files import require_output_file
from cliquebound.cli.output import CHECK_FAILED, emit, emit_json, notice
from cliquebound.cli.problem_arguments import ProblemArguments, amount_in
from cliquebound.cli.typer_options import (
    AllowedOption,
    ComplementOption,
    ContainingOption,
    CoverOption,
    EdgesOption,
    FixedOption,
    GraphArgument,
    JsonOption,
    LoopsOption,
    WeightColumnsOption,
    WeightedOption,
    WeightsOption,
    reads_a_graph,
)
from cliquebound.graphs.errors import InputError, counted, printable, quoted
from cliquebound.graphs.formats.parsing.source import ReadOptions
from cliquebound.proofs.certificates.checker import InvalidCertificate
from cliquebound.proofs.certificates.header import is_about_colouring
from cliquebound.proofs.certificates.records import require
from cliquebound.proofs.veripb import (
    LATEST_EXPORTABLE,
    count_non_edges,
    file_names,
    require_modest_model,
)
from cliquebound.solving.options import Options
from cliquebound.solving.problem import Problem
from cliquebound.solving.stopping_criteria import StoppingCriteria

# The time limit for finding another proof, if a certificate's format cannot be exported.
_SECONDS_FOR_FORMAT_2 = 10
_NO_COLOURING = "it is not about a colouring: leave out --fixed, --allowed and --edges"


@reads_a_graph()
def check(
    source: GraphArgument,
    certificate: Annotated[str, typer.Argument(help="A file from --certificate or from certify.")],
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
        typer.Option(
            metavar="K", help="Demand a proof that every cover or colouring exceeds this."
        ),
    ] = None,
    containing: ContainingOption = None,
    fixed: FixedOption = None,
    allowed: AllowedOption = None,
    edges: EdgesOption = False,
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
    colouring = ColouringArguments(fixed, allowed, complement, edges, reading)
    criteria = StoppingCriteria(amount_in(at_least), amount_in(at_most))
    try:
        if veripb is None:
            with open_certificate(certificate, problem.graph) as file:
                if is_about_colouring(file.header):
                    fields, text = _about_colouring(problem, colouring, criteria, file, formal)
                else:
                    require(not (fixed or allowed or edges), _NO_COLOURING)
                    target = Target.of(problem, criteria)
                    fields, text = describe_conclusion(
                        problem, check_file(problem, file, formal, target)
                    )
        elif Target.of(problem, criteria) or problem.required or fixed or allowed or edges:
            raise InputError(NOT_FOR_VERIPB)
        else:
            given = problem.graph
            require_modest_model(given.size if problem.independent else count_non_edges(given))
            proved = check_and_export(
                problem, certificate, veripb, formal, partial(_prove_again, problem)
            )
            fields, text = describe_conclusion(problem, proved)
    except InvalidCertificate as error:
        if as_json:
            emit_json({"valid": False, "reason": str(error)})
        else:
            emit(printable(f"invalid: {certificate}: {error}"))
        raise typer.Exit(CHECK_FAILED) from None
    if as_json:
        emit_json({"valid": True} | fields | ({"veripb": list(outputs)} if outputs else {}))
    else:
        emit(f"valid: {text}")
        if outputs:
            emit(printable(f"wrote {' and '.join(outputs)}"))


def _about_colouring(
    given: Problem,
    arguments: ColouringArguments,
    criteria: StoppingCriteria,
    file: OpenCertificate,
    formal: bool,
) -> tuple[dict[str, object], str]:
    """What a certificate for a colouring proves, as JSON fields and as text."""
    from cliquebound.colouring.certificates import checked_colouring

    require(
        not (given.cover or given.weights or given.required or criteria.at_least is not None),
        "it is about a colouring, which has no weights, cover, required vertices or --at-least",
    )
    found = checked_colouring(arguments.problem_on(given.graph), file, formal)
    amount = counted(found.lower_bound, "clique" if arguments.complement else "colour")
    kind = "edge colouring" if arguments.edges else "cover" if arguments.complement else "colouring"
    fields: dict[str, object] = {"lower_bound": found.lower_bound, "optimal": found.optimal}
    if (most := criteria.at_most) is not None:
        require(found.lower_bound > most, f"it proves {amount} needed, which {most} may reach")
        fields["reached"] = False
    if not found.optimal:
        return fields, f"every {kind} has at least {amount}"
    fields |= {"colours": found.colours, "classes": found.classes}
    return fields | ({"names": found.names} if found.names else {}), f"a best {kind} has {amount}"


def _prove_again(problem: Problem, proved: Proved, path: Path) -> None:
    """Write another proof of the same answer to `path`, in a format that can be exported."""
    from cliquebound.certificates.proving import prove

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
    """The names of the files that ``--veripb`` will write, which are checked here."""
    if prefix == "-" or not os.path.basename(prefix):  # noqa: PTH119 - Path drops a final slash
        raise InputError(f"--veripb needs the start of a file's name, not {quoted(prefix)}")
    for name in file_names(prefix):
        require_output_file(name, *inputs)
    return file_names(prefix)
