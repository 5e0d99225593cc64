"""Something of the user's own that a command names as ``FILE.py:NAME``.

Only the commands read such names: a string that is passed to the library never runs a file.
"""

import hashlib
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple, Self

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.system.atomic import note_input
from cliquebound.registry import Algorithm, algorithm_named
from cliquebound.user_code.imports import ModuleText, Scope


class OwnFile(NamedTuple):
    """It carries the file's text, so that a worker on another machine needs no copy.

    Once it is `pinned`, it also carries the user's `modules` that it imports.
    """

    given: str
    path: Path
    text: bytes
    modules: tuple[ModuleText, ...] | None = None

    @classmethod
    def named(cls, given: str) -> Self | None:
        if not (found := re.fullmatch(r"(.+\.py)(?::(\w*))?", given, re.DOTALL)):
            return None
        if not found[2]:
            raise InputError(f"{found[1]}: name what to take from it, as in {found[1]}:mine")
        return cls.read(found[1], given)

    @classmethod
    def read(cls, file: str, given: str) -> Self:
        note_input(file)
        try:
            return cls(given, Path(file).resolve(), Path(file).read_bytes())
        except OSError as error:
            raise InputError(f"{file}: {error.strerror}") from None

    def variables(self) -> dict[str, Any]:
        """All that the file defines."""
        module, scope = _loaded(self.path, self.text, self.modules)
        scope.activate()
        for imported in scope.files() if self.modules is None else ():
            note_input(imported)
        return vars(module)

    def value(self) -> Any:
        (file, _, name), names = self.given.rpartition(":"), self.variables()
        if name not in names:
            offered = ", ".join(n for n, value in names.items() if callable(value) and n[0] != "_")
            raise InputError(f"{file} defines no {quoted(name)}; it has {offered or 'no function'}")
        return names[name]

    def algorithm(self) -> Algorithm:
        """A solver, or a plain function such as the audit takes."""
        try:
            value = self.value()
            if callable(value) and not type(value).__module__.startswith("cliquebound."):
                return self._plain_function(value)
            return replace(algorithm_named(value), name=self.given)
        except InputError as error:
            raise InputError(f"{self.given}: {error}") from None

    def _plain_function(self, function: Any) -> Algorithm:
        from cliquebound.user_code.functions import FunctionSolver

        return Algorithm(
            self.given, "your own", ("reference",), traceable=False, has_twins=False,
            own=FunctionSolver(function, self.given, self.path), is_plain_function=True,
        )  # fmt: skip

    def pinned(self) -> Self:
        """A copy that always runs the present text of the user's modules, on any machine."""
        if self.modules is not None:
            return self
        (scope := _loaded(self.path, self.text, None)[1]).activate()
        return self._replace(modules=scope.texts(self.text))

    def digest(self) -> str:
        """Of its text and that of the user's modules that it imports."""
        modules = [(module.name, module.text) for module in self.pinned().modules or ()]
        return hashlib.sha256(self.text + repr(modules or "").encode()).hexdigest()[:16]


def algorithm_from(given: str) -> Algorithm:
    return own.algorithm() if (own := OwnFile.named(given)) else algorithm_named(given)


_LOADED: set[str] = set()


@cache
def _loaded(
    path: Path, text: bytes, modules: tuple[ModuleText, ...] | None
) -> tuple[ModuleType, Scope]:
    module = ModuleType(f"_own_{hashlib.sha256(bytes(path) + text).hexdigest()[:8]}")
    module.__file__, sys.modules[module.__name__] = str(path), module
    (scope := Scope(path.parent, modules)).activate()
    _LOADED.update([str(path), *(str(imported.file) for imported in modules or ())])
    with blaming_own_files(), scope.noting_new_paths():
        try:
            code = compile(text, str(path), "exec")
        except (SyntaxError, ValueError) as error:
            raise InputError(f"{path.name}: {error}") from None
        exec(code, vars(module))
    return module, scope


@contextmanager
def blaming_own_files() -> Iterator[None]:
    """An error or an exit in the user's code is bad input: it gets one line, with the place."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except (Exception, SystemExit) as error:
        if not _LOADED:
            raise
        import traceback

        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename in _LOADED]
        if not frames:
            raise
        place = f"{Path(frames[-1].filename).name}, line {frames[-1].lineno}"
        raise InputError(f"{place}: {type(error).__name__}: {error}") from None
