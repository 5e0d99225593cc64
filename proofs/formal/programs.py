"""Writes python/Programs.v, which holds the translations that the theorems are proved about.

After an edit of the Python that changes its translation, renew the file and repair the proofs:

    python -m cliquebound.proofs.formal.programs > proofs/formal/python/Programs.v
    python -m cliquebound.proofs.formal.sources > proofs/formal/reviewed.txt
"""

import inspect
import re
import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from textwrap import fill

from cliquebound.proofs.formal import translator
from cliquebound.proofs.formal.translator import Translation

FILE = "python/Programs.v"
# Here and in pins.py, a module is named by its dotted path below this package.
PACKAGE = "cliquebound.reference"
TRANSLATORS = {"exact_mc": translator.of_exact_mc, "framework.loop": translator.of_loop}

_HEADER = """(* Written by programs.py from the Python source. Variables are numbered from 0. *)

From Coq Require Import List.
From Cliquebound Require Import Python.
Import ListNotations.
"""


def source_of(module: str) -> str:
    """The text of a module of reference/, such as "framework.loop"."""
    return inspect.getsource(import_module(f"{PACKAGE}.{module}"))


def file_of(module: str) -> str:
    """The path in the repository of a module or a subpackage of reference/."""
    is_package = hasattr(import_module(f"{PACKAGE}.{module}"), "__path__")
    return f"reference/{module.replace('.', '/')}{'/__init__' * is_package}.py"


def program_name(module: str) -> str:
    """The name in Programs.v of a module's translation: "loop" for "framework.loop"."""
    return module.rpartition(".")[2]


def file_text(source: Callable[[str], str] = source_of) -> str:
    """What Programs.v should contain."""
    parts = [_HEADER]
    for module, translate in TRANSLATORS.items():
        lines, legend = translate(source(module))
        notes = [fill(note, 96, initial_indent="   ", subsequent_indent="     ") for note in legend]
        parts += ["\n".join([f"(* {file_of(module)}", *notes]) + " *)"]
        parts += [f"Definition {program_name(module)} : program :="]
        for text, _, depth in lines:
            margin = "  " * depth
            parts += [fill(text, 99, initial_indent=margin, subsequent_indent=margin + "    ")]
        parts[-1] += ".\n"
    return "\n".join(parts)


def term(fresh: Translation) -> str:
    return " ".join(line.text for line in fresh.lines)


def first_departure(module: str, fresh: Translation, folder: Path) -> int | None:
    """The first line of Python whose translation is not the one in the file."""
    text = re.sub(r"\(\*.*?\*\)", "", (folder / FILE).read_text(encoding="utf-8"), flags=re.DOTALL)
    opening = f"Definition {program_name(module)} : program :="
    left = " ".join(text.split()).partition(opening)[2]
    for line in fresh.lines:
        if not left.startswith(f" {line.text}"):
            return line.number
        left = left.removeprefix(f" {line.text}")
    return None if left.startswith(".") else fresh.lines[-1].number


if __name__ == "__main__":
    sys.stdout.write(file_text())
