"""``cliquebound compile``: fill the cache of compiled kernels in advance."""

from typing import Annotated

import typer

from cliquebound.cli.output import emit
from cliquebound.cli.progress import progress_bar
from cliquebound.graphs import InputError
from cliquebound.graphs.limits import MAX_DENSE_VERTICES
from cliquebound.graphs.system.disk_cache import cache_folder
from cliquebound.registry import algorithm_named


def compile_kernels(
    algorithm: Annotated[
        list[str] | None,
        typer.Option(help="The algorithm to compile; by default auto. Repeatable."),
    ] = None,
    vertices: Annotated[
        int,
        typer.Option(
            min=1,
            max=MAX_DENSE_VERTICES,
            help="Compile for dense graphs of up to this many vertices.",
        ),
    ] = 2048,
) -> None:
    """Compile the solvers now instead of on first use, as for a container or a cluster."""
    from cliquebound.optimized.ahead_of_time import steps_for
    from cliquebound.optimized.engine import cache

    chosen = [algorithm_named(name) for name in algorithm or ["auto"]]
    for one in chosen:
        one.solver("optimized")
    steps = [step for one in chosen for step in steps_for(one.name, vertices)]
    with progress_bar("kernels") as show:
        for done, step in enumerate(steps):
            show(done, len(steps))
            step()
    if not (count := cache.stored_kernels()):
        raise InputError(f"no kernel could be stored in {cache_folder()}")
    emit(f"{count} kernels are in {cache_folder()}")
