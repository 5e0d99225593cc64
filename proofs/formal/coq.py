"""Running Coq on a scratch copy of the proofs, since an installed package may be read-only."""

import json
import re
import shutil
import subprocess
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

from cliquebound.graphs.errors import InputError
from cliquebound.graphs.system.machine import available_cores
from cliquebound.graphs.system.temporary_files import temporary_folder
from cliquebound.proofs.formal import sources

# Each tool of Coq 8, and the subcommand of Rocq 9 that replaces it.
_TOOLS = {"coqc": "compile", "coqdep": "dep", "coqchk": "check"}
_LIBRARY = ("-Q", ".", "Cliquebound")
# The modules that every evaluated term may use.
_OPENED = ("Definitions", "Rules", "lemmas.Replay", "lemmas.Steps")
_PRELUDE = f"""From Coq Require Import BinInt List.
From Cliquebound Require Import {" ".join(_OPENED)}.
Import ListNotations.
Set Printing Depth 1000000.
"""


class CoqError(Exception):
    """Coq refused a proof."""


class Coq:
    """Runs Coq on the proofs in `folder`. `on_stage` is told of each step before it starts."""

    def __init__(self, folder: Path, on_stage: Callable[[str], None]) -> None:
        self.folder = folder
        self._on_stage, self._statements = on_stage, sources.statement_modules(folder)

    def version(self) -> str:
        return self._run("coqc", "--print-version").split()[0]

    def build(self, modules: Iterable[str] | None = None) -> int:
        """Compile these modules, by default all, and what they need. Return the number of files.

        What is already compiled counts, but is not compiled again.
        """
        names = sorted(f.relative_to(self.folder).as_posix() for f in self.folder.rglob("*.v"))
        needs = {
            f"{found[1]}.v": {f"{name}.v" for name in re.findall(r"(\S+)\.vo\b", found[2])}
            & set(names)
            for found in re.finditer(
                r"^(\S+)\.vo [^:]*:(.*)", self._run("coqdep", *_LIBRARY, *names), re.M
            )
        }
        if modules is not None:
            names = sorted({f"{module.replace('.', '/')}.v" for module in modules})
            for name in names:  # The list grows by what each file needs.
                if name not in needs:
                    raise CoqError(f"there is no file {name}")
                names += sorted(needs[name].difference(names))
            needs = {name: needs[name] for name in names}
        order, running = TopologicalSorter(needs), dict[Future[None], str]()
        order.prepare()
        with ThreadPoolExecutor(available_cores()) as threads:
            while order.is_active():
                running |= {
                    threads.submit(self._compile, name, needs[name]): name
                    for name in order.get_ready()
                }
                for done in wait(running, return_when=FIRST_COMPLETED)[0]:
                    if done.exception():
                        threads.shutdown(cancel_futures=True)
                    done.result()
                    order.done(running.pop(done))
        return len(names)

    def _compile(self, name: str, needed: set[str]) -> None:
        own, *others = ((self.folder / file).with_suffix(".vo") for file in (name, *needed))
        if not own.exists() or any(o.stat().st_mtime_ns > own.stat().st_mtime_ns for o in others):
            self._on_stage(f"compiling {Path(name).name}")
            self._run("coqc", *_LIBRARY, name)

    def assumptions(self, theorems: Mapping[str, str]) -> list[str]:
        """What `Print Assumptions` lists for these theorems, beyond that they are closed."""
        self.build(modules := sorted(set(theorems.values())))
        self._on_stage("listing assumptions")
        queries = [f"Print Assumptions {module}.{name}." for name, module in theorems.items()]
        printed = self._query([f"From Cliquebound Require {' '.join(modules)}.", *queries])
        closed = "Closed under the global context"
        if printed.count(closed) == len(theorems):
            return []
        return printed.replace(closed, "").split() or ["(Coq gave no answer)"]

    def recheck(self) -> list[str]:
        """Run the independent checker. Return what it had to assume, standard library included."""
        self.build(self._statements)
        self._on_stage("rechecking with coqchk, about a minute")
        options = ("-silent", "-o", "-bytecode-compiler", "yes")
        modules = [f"Cliquebound.{module}" for module in self._statements]
        summary = self._run("coqchk", *options, *_LIBRARY, *modules)
        items = [" ".join(item.split()) for item in summary.split("\n* ")[1:]]
        if not any(item.startswith("Axioms:") for item in items):
            raise CoqError("coqchk gave no summary")
        return [item for item in items if not item.endswith("<none>") and "Theory:" not in item]

    def evaluate(self, terms: Sequence[str], what: str, imports: Sequence[str] = ()) -> list[Any]:
        """The values of terms that give numbers, booleans, or lists of them."""
        self.build([*_OPENED, *imports])
        self._on_stage(what)
        opened = [f"From Cliquebound Require Import {module}." for module in imports]
        printed = self._query([_PRELUDE, *opened, *(f"Eval vm_compute in {t}." for t in terms)])
        values = re.findall(r"^\s*= (.*?)^\s*: ", printed, re.MULTILINE | re.DOTALL)
        if len(values) != len(terms):
            raise CoqError(f"Coq gave {len(values)} values for {len(terms)} terms")
        return [json.loads(value.replace(";", ",")) for value in values]

    def _query(self, commands: Sequence[str]) -> str:
        with temporary_folder() as folder:
            file = Path(folder, "Query.v")
            file.write_text("\n".join(commands) + "\n", encoding="utf-8")
            return self._run("coqc", *_LIBRARY, "-noglob", str(file))

    def _run(self, *command: str) -> str:
        done = subprocess.run(
            [*(_command_for(command[0]) or command[:1]), *command[1:]],
            cwd=self.folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT if command[0] != "coqdep" else subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
        if done.returncode:
            said = " ".join(f"{done.stdout} {done.stderr or ''}".split())
            raise CoqError(f"{command[0]} failed: {said[:400]}")
        return done.stdout


def _command_for(tool: str) -> list[str] | None:
    if shutil.which(tool):
        return [tool]
    return ["rocq", _TOOLS[tool]] if shutil.which("rocq") else None


@contextmanager
def scratch_copy(
    folder: Path = sources.FOLDER, on_stage: Callable[[str], None] = lambda _: None
) -> Iterator[Coq]:
    """Give a `Coq` on a temporary copy of the sources alone, so no earlier build is trusted."""
    if missing := [tool for tool in _TOOLS if not _command_for(tool)]:
        raise InputError(
            f"rechecking the proofs needs Coq or Rocq, and neither {missing[0]} nor rocq is on the "
            "path. Install it with: sudo apt-get install coq (Debian, Ubuntu), or opam install coq"
        )
    with temporary_folder() as scratch:
        for file in folder.rglob("*.v"):
            copy = Path(scratch, file.relative_to(folder))
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
        yield Coq(scratch, on_stage)
