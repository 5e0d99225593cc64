"""The typer application: the table of commands, in the order of ``--help``, and ``--version``."""

from typing import Annotated

import typer

import cliquebound
from cliquebound.cli.commands.audit import audit
from cliquebound.cli.commands.certify import certify
from cliquebound.cli.commands.check import check
from cliquebound.cli.commands.cliques import cliques
from cliquebound.cli.commands.colour import colour
from cliquebound.cli.commands.compare import compare
from cliquebound.cli.commands.compile import compile_kernels
from cliquebound.cli.commands.conjecture import conjecture
from cliquebound.cli.commands.generate import generate
from cliquebound.cli.commands.grade import grade
from cliquebound.cli.commands.hardness import hardness
from cliquebound.cli.commands.invariants import CommandListingInvariants, invariants
from cliquebound.cli.commands.solve import solve
from cliquebound.cli.commands.sweep import sweep
from cliquebound.cli.commands.trace import trace
from cliquebound.cli.commands.verify import verify
from cliquebound.cli.output import emit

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
    app.command(cls=CommandListingInvariants if command in (conjecture, invariants) else None)(
        command
    )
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
