"""One module for each command, which `cli.typer_app` registers.

The docstring of a command's function is its ``--help`` text. ``--help`` imports all these modules,
so each imports its solvers and heavy libraries inside its functions.
"""
