"""``cliquebound audit``: test a program or a Python solver on graphs with known answers."""

import re
from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from cliquebound.cli.output import CHECK_FAILED, emit, emit_json
from cliquebound.cli.progress import progress_bar
from cliquebound.cli.typer_options import (
    ExitStatusOption,
    FamilyOption,
    JsonOption,
    PatternOption,
    ZeroBasedOption,
)
from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.errors import printable
from cliquebound.graphs.system.atomic import atomic_write, make_folder
from cliquebound.proofs.derivations.hard_families import family_named
from cliquebound.registry import algorithm_named
from cliquebound.user_code.files import UserFile

if TYPE_CHECKING:
    from cliquebound.properties.audit import Fault

_STAGES = (
    "edge-cases, small, random, joins, relabelling, additivity, ties, zero-weights, weights-8, "
    "weights-16, weights-24, weights-32, weights-53, boundaries, needles, repeats, large, dense, "
    "deep, hidden, long-proofs, empty"
)


def audit(
    command: Annotated[
        str | None,
        typer.Option(
            help="The command that runs your solver. {} stands for the path of a DIMACS file; "
            "without {}, the graph is sent to standard input."
        ),
    ] = None,
    algorithm: Annotated[
        str | None,
        typer.Option(
            "--algorithm",
            "-a",
            help="Instead of --command: a Python function as FILE.py:NAME, or the name of a "
            "built-in algorithm.",
        ),
    ] = None,
    pattern: PatternOption = None,
    nodes_pattern: Annotated[
        str | None,
        typer.Option(
            help="A regular expression whose first group is the program's number of search "
            "nodes. With it, the audit also measures how that number grows on --family."
        ),
    ] = None,
    zero_based: ZeroBasedOption = False,
    exit_status: ExitStatusOption = None,
    waive: Annotated[
        list[str] | None,
        typer.Option(
            metavar="STAGE", help=f"Skip this stage; may be repeated. The stages are: {_STAGES}."
        ),
    ] = None,
    require: Annotated[
        list[str] | None,
        typer.Option(
            metavar="STAGE",
            help="Fail unless this stage runs to its end; may be repeated. "
            "'all' means every stage that is not waived.",
        ),
    ] = None,
    time_limit: Annotated[
        float, typer.Option(help="Seconds that the solver gets for each graph.")
    ] = 5,
    seed: Annotated[int, typer.Option(help="The seed of the random graphs.")] = 0,
    thorough: Annotated[
        bool, typer.Option("--thorough", help="Test about eight times as many graphs.")
    ] = False,
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="The folder in which a failing graph is saved.")
    ] = Path(),
    as_json: JsonOption = False,
    family: FamilyOption = "c5",
    weighted: Annotated[
        bool,
        typer.Option(
            "--weighted",
            help="Test a maximum weight clique solver. Vertex weights are on DIMACS n lines.",
        ),
    ] = False,
    max_vertices: Annotated[
        int | None, typer.Option(help="Skip the graphs with more vertices than this.")
    ] = None,
    shrink_time: Annotated[
        float, typer.Option(help="Seconds to spend on making a failing graph smaller.")
    ] = 20,
    replay: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="Instead of an audit: show what --algorithm answers on a graph that one saved.",
        ),
    ] = None,
) -> None:
    """Test a maximum clique solver on graphs whose answers are known.

    The graphs come in groups, called stages. At the first wrong answer, crash or hang, the audit
    shrinks the graph to a small one that still fails, saves it, and exits with 1. A solver that
    is only too slow for a stage passes, unless you --require that stage.

    Example: cliquebound audit --command './mysolver {}' --require deep
    """
    from cliquebound.growth import growth_of
    from cliquebound.properties import audit as auditing
    from cliquebound.properties.audit import answers, constructions, faults, program

    hard_family = family_named(family)
    if (command is None) == (algorithm is None):
        raise InputError("give either --command, for a program, or --algorithm, for Python")
    if algorithm and (pattern or nodes_pattern):
        raise InputError(
            "--pattern and --nodes-pattern read a program's output: they need --command, "
            "not --algorithm"
        )
    if replay and (algorithm is None or as_json):
        raise InputError("--replay needs --algorithm, and cannot go with --json")
    counter = answers.compiled(nodes_pattern) if nodes_pattern else None
    if algorithm is None:
        solver = program.Program(command or "", [0, *(exit_status or [])])
        audited: Any = answers.from_program(solver, pattern, first_label=0 if zero_based else 1)
    else:
        own = UserFile.named(algorithm)
        audited = own.value() if own else algorithm_named(algorithm).solver()
        if replay:
            return _replay(audited, replay, time_limit, weighted)

    def reproduce(fault: "Fault", file: Path) -> str:
        if algorithm is None:
            return solver.command_for(file)
        # The solve command gives weights only to auto, so a weighted fault needs --replay.
        words = ["audit", "--weighted", "--replay"] if weighted else ["solve"]
        words += [program.as_argument(file), "--algorithm", algorithm]
        words += ["--time-limit", f"{time_limit:g}"] * (fault.kind == faults.Kind.HANG)
        return program.command_line(["cliquebound", *words])

    def count_nodes(pattern: re.Pattern[str], graph: Graph) -> int:
        graph = constructions.with_weights(graph, [1] * graph.order if weighted else None)
        return answers.node_count(pattern, solver.output_on(graph, time_limit))

    if counter:
        try:
            count_nodes(counter, hard_family.member(1))
        except faults.NoAnswer as error:
            if error.kind == faults.Kind.UNREADABLE:  # The audit says more about a crash or a hang.
                raise InputError(f"--nodes-pattern finds no node count: {error}") from None
    with progress_bar("graphs", even_if_piped=True) as show:
        report = auditing.audit(
            audited,
            waive=waive or (),
            require=require or (),
            time_limit=time_limit,
            seed=seed,
            thorough=thorough,
            weighted=weighted,
            max_vertices=max_vertices,
            shrink_time=shrink_time,
            progress=show,
        )
    record: dict[str, Any] = {"passed": report.passed, "checked": report.checked, "fault": None}
    record["unfinished"] = [asdict(series) for series in report.unfinished]
    record |= {"not_run": report.not_run, "unmet": report.unmet}
    if not as_json:
        emit("\n".join(map(printable, str(report).split("\n"))))
    if report.fault:
        record["fault"] = saved = _saved(report.fault, reproduce, out)
        if not as_json:
            emit(printable(f"Reproduce it with: {saved['reproduce']}") + _hint(report.fault))
    if counter and (not report.fault or report.fault.stage == "empty"):
        growth = growth_of(partial(count_nodes, counter), hard_family, time_limit)
        subject = growth.is_subject_to_the_bound
        record["growth"] = {"nodes": growth.nodes, "rate": growth.rate, "subject_to_bound": subject}
        record["growth"]["family"] = family
        if not as_json:
            emit(f"\n{growth}")
    if as_json:
        emit_json(record)
    if not report.passed:
        raise typer.Exit(CHECK_FAILED)


def _replay(solver: Callable[[Any], Any], file: Path, time_limit: float, weighted: bool) -> None:
    """Call the solver as the audit did, and print its answer or the lack of one."""
    from cliquebound.graphs.formats import read_graph
    from cliquebound.properties.audit import constructions, faults, function, judge
    from cliquebound.properties.laws import LawBroken

    judge.require_time_limit(time_limit)
    saved = read_graph(str(file), format="dimacs")
    weights = list(saved.attributes.get("weight", [1] * saved.order)) if weighted else None
    graph = constructions.with_weights(Graph.from_edges(saved.order, saved.edges()), weights)
    try:
        answer = function.from_function(solver).answer(graph, time_limit)
    except (faults.NoAnswer, LawBroken) as error:
        lines = (getattr(error, "traceback", "") or str(error)).split("\n")
        emit("\n".join(map(printable, lines)))
        raise typer.Exit(CHECK_FAILED) from None
    emit(printable(f"It answers {answer}, where the vertices count from 0."))


def _saved(
    fault: "Fault", reproduce: Callable[["Fault", Path], str], folder: Path
) -> dict[str, Any]:
    """Write a fault's graph to a new file in the folder, and return the fault's JSON record."""
    from cliquebound.properties.audit.program import as_dimacs

    make_folder(folder)
    names = (folder / f"counterexample{f'-{n}' if n > 1 else ''}.clq" for n in count(1))
    file = next(name for name in names if not name.exists())
    with atomic_write(file) as stream:
        stream.write(as_dimacs(fault.graph))
    return {
        "kind": fault.kind.value,
        "stage": fault.stage,
        "vertices": fault.graph.order,
        "edges": [fault.graph.labels_of(edge) for edge in fault.graph.edges().tolist()],
        "weights": fault.weights,
        "minimal": fault.is_minimal,
        "why_not_minimal": fault.why_not_minimal or None,
        "expected": fault.expected,
        "actual": fault.actual,
        "cause": fault.detail,
        "file": str(file),
        "reproduce": reproduce(fault, file),
    }


def _hint(fault: "Fault") -> str:
    """A further line with an option that may excuse the fault, or nothing."""
    if fault.stage == "empty":
        return "\nIf that graph does not matter to you, add --waive empty."
    if fault.stage == "zero-weights" or fault.stage.startswith("weights-"):
        return f"\nIf the solver is not meant for such weights, add --waive {fault.stage}."
    if fault.detail.startswith("0 is not a vertex"):
        return "\nIf the solver numbers the vertices from 0, add --zero-based."
    return ""
