"""python/Programs.v, which holds the translations that the theorems are proved about.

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

from cliquebound.proofs.formal import translation
from cliquebound.proofs.formal.translation import Translation

FILE = "python/Programs.v"
# By the name of the module in reference/.
TRANSLATORS = {"exact_mc": translation.of_exact_mc, "loop": translation.of_loop}

_HEADER = """(* Written by programs.py from the Python source. Variables are numbered from 0. *)

From Coq Require Import List.
From Cliquebound Require Import Python.
Import ListNotations.
"""


def source_of(module: str) -> str:
    return inspect.getsource(import_module(f"cliquebound.reference.{module}"))


def file_text(source: Callable[[str], str] = source_of) -> str:
    parts = [_HEADER]
    for module, translate in TRANSLATORS.items():
        lines, legend = translate(source(module))
        notes = [fill(note, 96, initial_indent="   ", subsequent_indent="     ") for note in legend]
        parts += ["\n".join([f"(* reference/{module}.py", *notes]) + " *)"]
        parts += [f"Definition {module} : program :="]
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
    left = " ".join(text.split()).partition(f"Definition {module} : program :=")[2]
    for line in fresh.lines:
        if not left.startswith(f" {line.text}"):
            return line.number
        left = left.removeprefix(f" {line.text}")
    return None if left.startswith(".") else fresh.lines[-1].number


if __name__ == "__main__":
    sys.stdout.write(file_text())
