"""The table of commands. Each imports its heavy parts late, so that it starts quickly."""

from typing import Annotated

import typer

import cliquebound
from cliquebound.cli.audit import audit
from cliquebound.cli.certify import certify
from cliquebound.cli.check import check
from cliquebound.cli.cliques import cliques
from cliquebound.cli.colour import colour
from cliquebound.cli.compare import compare
from cliquebound.cli.compile import compile_kernels
from cliquebound.cli.conjecture import conjecture
from cliquebound.cli.generate import generate
from cliquebound.cli.grade import grade
from cliquebound.cli.hardness import hardness
from cliquebound.cli.invariants import WithTheNames, invariants
from cliquebound.cli.output import emit
from cliquebound.cli.solve import solve
from cliquebound.cli.sweep import sweep
from cliquebound.cli.trace import trace
from cliquebound.cli.verify import verify

app = typer.Typer(
    help="Exact maximum clique algorithms that you can read, run fast, and check.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    *(solve, cliques, colour, invariants, certify, check),
    *(verify, sweep, conjecture),
    *(audit, trace, hardness, compare, generate, grade),
):
    app.command(cls=WithTheNames if command in (conjecture, invariants) else None)(command)
app.command("color", hidden=True)(colour)
app.command("compile")(compile_kernels)


def _show_version(is_asked: bool) -> None:
    if is_asked:
        emit(f"cliquebound {cliquebound.__version__}")
        raise typer.Exit


@app.callback()
def _before_any_command(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    pass
