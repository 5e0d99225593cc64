"""Building the proved checker from its OCaml source, once for each source and compiler."""

import hashlib
import os
import platform
import shutil
import stat
import subprocess
from functools import cache
from pathlib import Path

from cliquebound.graphs.errors import InputError
from cliquebound.graphs.system import disk_cache
from cliquebound.graphs.system.disk_cache import cache_folder
from cliquebound.graphs.system.temporary_files import temporary_folder

SOURCE = Path(__file__).parents[1] / "formal" / "ocaml"
# In the order of linking. The first is extracted by Coq, and the second only reads and prints.
_FILES = ("checker.ml", "main.ml")
_FLAGS = ("-w", "-a", "-inline", "200")
_NAME = "checker.exe"
# The programs that this process has built or loaded, by their place in the cache, which may be
# unwritable.
_built: dict[Path, bytes] = {}


def program_in(folder: Path, source: Path = SOURCE) -> Path:
    """Put the proved checker in a private `folder`, and return its path.

    Running a copy ensures that what runs is what was found intact in the cache.
    """
    program = folder / _NAME
    program.write_bytes(_machine_code(source))
    program.chmod(stat.S_IRWXU)
    return program


def require_compiler() -> str:
    """Return the path of ocamlopt, or raise an `InputError` that says how to install it."""
    if not (compiler := shutil.which("ocamlopt")):
        raise InputError(
            "the proved checker is built with OCaml, and ocamlopt is not on the path. "
            "Install it with: sudo apt-get install ocaml-nox (Debian, Ubuntu), or see ocaml.org"
        )
    return compiler


def _machine_code(source: Path) -> bytes:
    """The program's bytes, from this process's memory, from the cache, or freshly compiled."""
    compiler = require_compiler()
    texts = {name: (source / name).read_bytes() for name in _FILES}
    made_from = texts, _FLAGS, _version_of(compiler), platform.platform()
    place = cache_folder() / "checker" / hashlib.sha256(repr(made_from).encode()).hexdigest()[:16]
    if place not in _built:
        if (code := disk_cache.load_code(place)) is None:
            disk_cache.save_code(place, code := _compiled(texts))
        _built[place] = code
    return _built[place]


@cache
def _version_of(_compiler: str) -> str:
    return _ocamlopt("-version")


def _compiled(texts: dict[str, bytes]) -> bytes:
    with temporary_folder() as folder:
        for name, text in texts.items():
            (folder / name).write_bytes(text)
        _ocamlopt(*_FLAGS, *texts, "-o", _NAME, folder=folder)
        return (folder / _NAME).read_bytes()


def _ocamlopt(*arguments: str, folder: Path | None = None) -> str:
    # OCAMLPARAM adds flags that the cache's key would miss.
    settings = {name: value for name, value in os.environ.items() if name != "OCAMLPARAM"}
    done = subprocess.run(
        ["ocamlopt", *arguments],
        cwd=folder,
        env=settings | ({"TMPDIR": str(folder)} if folder else {}),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    if done.returncode:
        said = " ".join(done.stdout.split())[:400]
        raise InputError(f"ocamlopt cannot build the proved checker: {said}")
    return done.stdout
