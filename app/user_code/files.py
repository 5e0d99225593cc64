"""Loading what a command names as ``FILE.py:NAME``: a solver, a bound or a proposition.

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


class UserFile(NamedTuple):
    """A Python file of the user's, with the argument `given` that names it.

    It carries the file's `text`, so that a worker on another machine needs no copy. Once it is
    `pinned`, it also carries the user's `modules` that it imports.
    """

    given: str
    path: Path
    text: bytes
    modules: tuple[ModuleText, ...] | None = None

    @classmethod
    def named(cls, given: str) -> Self | None:
        """Read the file in ``FILE.py:NAME``, or return None if `given` has another form."""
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
        """Run the file, unless it has run already, and return all that it defines."""
        module, scope = _loaded(self.path, self.text, self.modules)
        scope.activate()
        for imported in scope.files() if self.modules is None else ():
            note_input(imported)
        return vars(module)

    def value(self) -> Any:
        """The object that the file defines under the given NAME."""
        (file, _, name), names = self.given.rpartition(":"), self.variables()
        if name not in names:
            offered = ", ".join(n for n, value in names.items() if callable(value) and n[0] != "_")
            raise InputError(f"{file} defines no {quoted(name)}; it has {offered or 'no function'}")
        return names[name]

    def algorithm(self) -> Algorithm:
        """The named object as an `Algorithm`. It may be a solver, or a plain function."""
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
        """A digest of the file's text, and that of the user's modules that it imports."""
        modules = [(module.name, module.text) for module in self.pinned().modules or ()]
        return hashlib.sha256(self.text + repr(modules or "").encode()).hexdigest()[:16]


def algorithm_from(given: str) -> Algorithm:
    """The algorithm that an option names: a built-in one, or ``FILE.py:NAME``."""
    return own.algorithm() if (own := UserFile.named(given)) else algorithm_named(given)


# The paths of the user's files that have run, by which their frames in a traceback are known.
_LOADED: set[str] = set()


@cache
def _loaded(
    path: Path, text: bytes, modules: tuple[ModuleText, ...] | None
) -> tuple[ModuleType, Scope]:
    """Run a file's text as a new module, and return that with the scope of its imports."""
    module = ModuleType(f"_own_{hashlib.sha256(bytes(path) + text).hexdigest()[:8]}")
    module.__file__, sys.modules[module.__name__] = str(path), module
    (scope := Scope(path.parent, modules)).activate()
    _LOADED.update([str(path), *(str(imported.file) for imported in modules or ())])
    with reporting_user_errors(), scope.noting_new_paths():
        try:
            code = compile(text, str(path), "exec")
        except (SyntaxError, ValueError) as error:
            raise InputError(f"{path.name}: {error}") from None
        exec(code, vars(module))
    return module, scope


@contextmanager
def reporting_user_errors() -> Iterator[None]:
    """Turn an exception or an exit in the user's code into an `InputError` that gives its line."""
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
