"""``cliquebound grade``: check a class's answers to the exercises."""

from pathlib import Path
from typing import Annotated

import typer

from cliquebound.cli.files import require_output_file
from cliquebound.cli.output import emit, emit_json, notice
from cliquebound.cli.progress import progress_bar
from cliquebound.cli.typer_options import JsonOption
from cliquebound.graphs import InputError
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.system.atomic import write_text
from cliquebound.text.tables import Table, aligned, csv_table


def grade(
    folder: Annotated[
        Path,
        typer.Argument(metavar="FOLDER", help="A folder with one Python file for each student."),
    ],
    output: Annotated[
        str | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Write a CSV file with a row for each student and exercise, and its feedback.",
        ),
    ] = None,
    time_limit: Annotated[
        float,
        typer.Option(help="Seconds for each exercise, and for each top-level statement of a file."),
    ] = 60,
    as_json: JsonOption = False,
) -> None:
    """Grade a class's answers to the exercises.

    Each file defines answer_1 to answer_8, and runs in a process of its own. This is no sandbox:
    a file can do whatever you can, such as read or delete your files.

    Example: cliquebound grade submissions -o scores.csv
    """
    from cliquebound.exercises.grading import grade_file

    if not time_limit > 0:
        raise InputError(f"the time limit must be more than 0 seconds, not {time_limit:g}")
    files = _submissions(folder, output)
    if output is not None:
        require_output_file(output, *map(str, files))
    graded = []
    with progress_bar("students", even_if_piped=True) as show:
        show(0, len(files))
        for file in files:
            graded.append(grade_file(file, time_limit))
            show(len(graded), len(files))
    records = [score._asdict() for scores in graded for score in scores]
    table: Table = [["student", *(score.exercise for score in graded[0]), "passed"]]
    for scores in graded:
        marks = ["+" if score.passed else "." for score in scores]
        table.append([scores[0].student, *marks, marks.count("+")])
    try:
        if output is not None:
            write_text(output, csv_table(records))
    finally:  # A full disk must not cost the results, nor a closed pipe the file.
        if as_json:
            emit_json(records)
        else:
            emit(aligned(table))


def _submissions(folder: Path, output: str | None) -> list[Path]:
    """The folder's Python files, sorted. Other entries get a notice, so that none is overlooked."""
    try:
        entries = sorted(folder.iterdir())
    except OSError as error:
        raise InputError(f"{folder}: {error.strerror}") from None
    files = []
    for entry in entries:
        if entry.name.startswith((".", "__pycache__")):
            continue
        if entry.suffix.lower() == ".py" and entry.is_file():
            files.append(entry)
        elif output is None or entry.absolute() != Path(output).absolute():
            notice(f"{quoted(entry.name)} is not graded: it is no Python file")
    if not files:
        raise InputError(f"{folder}: holds no Python file")
    return files
