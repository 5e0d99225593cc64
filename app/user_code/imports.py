"""The modules that a user's file imports from its own folder, or from folders that it adds.

Each file has a `Scope`, so two files may each have a ``helper.py``. A scope can also import from
texts that were read earlier, so that a worker runs what was digested, whatever is on its disk.
"""

import ast
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import ClassVar, NamedTuple

from cliquebound.graphs.errors import InputError
from cliquebound.graphs.system.atomic import note_input


class ModuleText(NamedTuple):
    """A module as it was read. For a package without ``__init__.py``, `file` is its folder."""

    name: str
    file: Path
    text: bytes
    is_package: bool


class Scope:
    """The entries of `sys.path` and `sys.modules` that belong to one of the user's files.

    It is also an import finder and loader. Given `texts`, it imports from those, and not from the
    folder.
    """

    _active: ClassVar["Scope | None"] = None

    def __init__(self, folder: Path, texts: Iterable[ModuleText] | None) -> None:
        self._folder = folder
        self._texts = {module.name: module for module in texts or ()}
        self._paths = [str(folder)] if texts is None else []
        self._modules: dict[str, ModuleType] = {}
        self._foreign: set[str] = set()

    def activate(self) -> None:
        """Put this scope's paths and modules in place of those of the active scope.

        It stays active until another is, because a function may import when it is called.
        """
        if Scope._active is self:
            return
        if Scope._active:
            Scope._active._leave()
        Scope._active, self._foreign = self, set(sys.modules)
        sys.modules.update(self._modules)
        sys.path += self._paths  # Last, so that a file beside it cannot shadow a library.
        sys.meta_path.insert(0, self)

    def _leave(self) -> None:
        self._modules = {
            name: sys.modules.pop(name) for name in self._loaded() if name not in self._foreign
        }
        for path in self._paths:
            if path in sys.path:
                del sys.path[-1 - sys.path[::-1].index(path)]
        if self in sys.meta_path:
            sys.meta_path.remove(self)

    @contextmanager
    def noting_new_paths(self) -> Iterator[None]:
        """Make whatever the block adds to `sys.path` a part of this scope."""
        before = list(sys.path)
        try:
            yield
        finally:
            self._paths += [path for path in sys.path if path not in before]

    def files(self) -> list[str]:
        """The paths of this scope's loaded modules."""
        loaded = (getattr(sys.modules[name], "__file__", None) for name in self._loaded())
        return list(filter(None, loaded))

    def texts(self, main: bytes) -> tuple[ModuleText, ...]:
        """Read the user's loaded modules, and those that they or `main` could import later."""
        found: dict[str, ModuleText] = {}
        names, seen = [*self._loaded(), *_names_in(main)], set[str]()
        while names:
            if (top := names.pop().partition(".")[0]) in seen or not top.isidentifier():
                continue
            seen.add(top)
            spec = getattr(sys.modules.get(top), "__spec__", None) or PathFinder.find_spec(top)
            if spec and self._is_own(top, spec):
                for module in _read(top, spec):
                    found[module.name] = module
                    names += _names_in(module.text)
        return tuple(found[name] for name in sorted(found))

    def _loaded(self) -> list[str]:
        modules = sys.modules.copy()
        tops = {
            name
            for name, module in modules.items()
            if "." not in name and self._is_own(name, getattr(module, "__spec__", None))
        }
        return [name for name in modules if name.partition(".")[0] in tops]

    def _is_own(self, top: str, spec: ModuleSpec | None) -> bool:
        """Whether a top-level module is the user's: from one of this scope's folders or texts."""
        if spec is None or top == "cliquebound":
            return False
        places = spec.submodule_search_locations or [str(spec.origin)] * spec.has_location
        folders = {self._folder, *(Path(path).absolute() for path in self._paths)}
        return top in self._texts or any(Path(p).parent in folders for p in places)

    def find_spec(self, name: str, *_: object, **__: object) -> ModuleSpec | None:
        if not (module := self._texts.get(name)):
            return None
        if module.file.suffix in (".so", ".pyd", ".pyc"):
            if not module.file.is_file() or module.file.read_bytes() != module.text:
                raise InputError(f"{module.file} is missing on a worker, or differs there")
            return spec_from_file_location(name, module.file)
        spec = ModuleSpec(name, self, origin=str(module.file), is_package=module.is_package)  # type: ignore[arg-type]
        spec.has_location = module.file.suffix == ".py"
        if module.is_package:
            folder = module.file.parent if spec.has_location else module.file
            spec.submodule_search_locations = [str(folder)]
        return spec

    def create_module(self, _spec: ModuleSpec) -> None:
        """Return None, so that Python creates the module in its usual way."""

    def exec_module(self, module: ModuleType) -> None:
        _, file, text, _ = self._texts[module.__name__]
        exec(compile(text, str(file), "exec", dont_inherit=True), vars(module))


def _names_in(text: bytes) -> Iterator[str]:
    """The modules that a text imports anywhere. If it imports by name, any string may be one."""
    with suppress(SyntaxError, ValueError):
        nodes = list(ast.walk(ast.parse(text)))
        is_dynamic = b"import_module" in text or b"__import__" in text
        for node in nodes:
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                yield node.module
            elif is_dynamic and isinstance(node, ast.Constant) and isinstance(node.value, str):
                yield node.value


def _read(name: str, spec: ModuleSpec) -> Iterator[ModuleText]:
    """Yield the text of a module, or of a package and all that is in it."""
    folders = list(spec.submodule_search_locations or ())
    if spec.origin and spec.has_location:
        note_input(file := Path(spec.origin))
        try:
            yield ModuleText(name, file, file.read_bytes(), bool(folders))
        except OSError as error:
            raise InputError(f"{file}: {error.strerror}") from None
    elif folders:
        yield ModuleText(name, Path(folders[0]), b"", True)
    stems = {entry.name.partition(".")[0] for folder in folders for entry in Path(folder).glob("*")}
    for stem in stems:
        # Asked for a dotted name, the finder could need the package to be imported.
        is_module = stem.isidentifier() and stem not in ("__init__", "__pycache__")
        if is_module and (inner := PathFinder.find_spec(stem, folders)):
            if not inner.has_location:
                inner.submodule_search_locations = [str(Path(f, stem)) for f in folders]
            yield from _read(f"{name}.{stem}", inner)
