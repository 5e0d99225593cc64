"""Pins the Python that the theorems on the text of reference/ rely on, but is not translated.

Python.v assumes that `neighbourhood` or `Call` does what its name says. So `reached_from` collects
the text of each definition in reference/ that a translated function can reach, for `sources` to
digest. It adds each statement of those modules that runs code on import, since that could replace a
name, and all code in the `__init__` files of their subpackages.

A digest misses a name that another module replaces. So `replaced_names` runs each source again, and
compares what it defines with the module that this process has loaded.
"""

import ast
import builtins
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from copy import deepcopy
from importlib import import_module
from pkgutil import iter_modules
from types import BuiltinFunctionType, CodeType, FunctionType
from typing import Any, NamedTuple

from cliquebound.proofs.formal.outline import code_of
from cliquebound.proofs.formal.programs import PACKAGE, file_of, source_of

# By the translated module: the names from which its theorem's code is run.
_ROOTS = {
    "exact_mc": [("exact_mc", "exact_mc")],
    "framework.loop": [
        ("framework.loop", "from_root"),
        ("framework.loop", "in_static_order"),
        ("framework.events", "outcome"),
    ],
}
# The bodies of these functions are in Programs.v, so only their signatures are pinned here.
_TRANSLATED = {"exact_mc": {"START"}, "framework.loop": {"branch_and_bound", "offer", "leaf"}}
# Two names that stand for many statements: those that run code on import, and all of a file.
_ON_IMPORT, _WHOLE_FILE = "<on import>", "<whole file>"


class Reached(NamedTuple):
    """The `modules` of reference/ that are reached, and their pinned `texts` by file and name."""

    modules: list[str]
    texts: dict[str, str]


def reached_from(module: str, source: Callable[[str], str]) -> Reached:
    """Collect all that a translated `module` relies on. `source` gives the text of any module.

    Comments, docstrings and layout do not count, nor local names in a translated module.
    """
    bound: dict[str, dict[str, list[ast.stmt]]] = {}
    texts, wanted = {}, list(_ROOTS[module])
    for home, name in wanted:  # The list grows by the names that each definition uses.
        if home not in bound:
            bound[home] = _statements_by_name(ast.parse(source(home)))
        if statements := bound[home].get(name):
            forms = (_form(statement, home, bound[home]) for statement in statements)
            texts[f"{file_of(home)} {name}"] = "\n".join(forms)
        used = {(home, _ON_IMPORT), *(use for s in statements or () for use in _uses(s, home))}
        if package := home.rpartition(".")[0]:
            # Its __init__ runs first. Even an assignment there, to __path__, can swap the module.
            used.add((package, _WHOLE_FILE))
        if _is_submodule(home, name):
            used.add((f"{home}.{name}", _WHOLE_FILE))
        wanted += sorted(used.difference(wanted))
    return Reached(sorted(bound), texts)


def _is_submodule(home: str, name: str) -> bool:
    """Whether `name` is a module in the package `home`. Its uses as `name.x` are not followed."""
    folders = getattr(import_module(f"{PACKAGE}.{home}"), "__path__", [])
    return any(found.name == name for found in iter_modules(folders))


def _statements_by_name(module: ast.Module) -> dict[str, list[ast.stmt]]:
    """All the statements that bind each name, so that a second binding changes its text."""
    found = {_WHOLE_FILE: code_of(module.body)}
    for statement in code_of(module.body):
        for name, part in _bindings(statement):
            found.setdefault(name, []).append(part)
    return found


def _bindings(statement: ast.stmt) -> Iterator[tuple[str, ast.stmt]]:
    match statement:
        case ast.ImportFrom(origin, names, 0) if names[0].name != "*":
            for alias in names:
                yield alias.asname or alias.name, ast.ImportFrom(origin, [alias], 0)
        case ast.FunctionDef(name) | ast.Assign([ast.Name(name)]) | ast.AnnAssign(ast.Name(name)):
            yield name, statement
            if _runs_code(statement):
                yield _ON_IMPORT, statement
        case ast.ClassDef(name):
            yield from [(name, statement), (_ON_IMPORT, statement)]
        case _:
            yield _ON_IMPORT, statement


def _runs_code(node: ast.AST) -> bool:
    """Whether defining this node calls something, or binds a further name."""
    parts = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.FunctionDef):
        parts = [part for part in parts if part not in node.body]
    is_active = isinstance(node, ast.Call | ast.NamedExpr) or getattr(node, "decorator_list", None)
    return bool(is_active) or any(map(_runs_code, parts))


def _uses(statement: ast.stmt, home: str) -> Iterator[tuple[str, str]]:
    """Yield each name that the statement may read, with its module. Extra names do no harm."""
    for node in ast.walk(statement):
        match node:
            case ast.Name(name):
                yield home, name
            case ast.ImportFrom(str(origin), names) if origin.startswith(f"{PACKAGE}."):
                yield from ((origin.removeprefix(f"{PACKAGE}."), alias.name) for alias in names)


def _form(statement: ast.stmt, home: str, globals_: Container[str]) -> str:
    """The text to digest for a statement of the module `home`."""
    if home not in _TRANSLATED:
        return _written(statement)
    statement = deepcopy(statement)
    for node in ast.walk(statement):
        if isinstance(node, ast.FunctionDef) and node.name in _TRANSLATED[home]:
            _keep_signatures(node)
    numbers: dict[str, str] = {}
    for node in ast.walk(statement):
        if isinstance(node, ast.FunctionDef):
            _number_locals(node, globals_, numbers)
    return _written(statement)


def _keep_signatures(function: ast.FunctionDef) -> None:
    """Strip a translated function down to its signature and those of its inner functions."""
    function.body = [inner for inner in function.body if isinstance(inner, ast.FunctionDef)]
    for inner in function.body:
        assert isinstance(inner, ast.FunctionDef)
        inner.name = ""
        _keep_signatures(inner)


def _number_locals(
    function: ast.FunctionDef, globals_: Container[str], numbers: dict[str, str]
) -> None:
    """Replace local names by numbers, except those that could mean a global or a built-in."""
    for node in ast.walk(function):
        if isinstance(node, ast.Name | ast.arg):
            field = "id" if isinstance(node, ast.Name) else "arg"
            name = getattr(node, field)
            if name.isidentifier() and name not in globals_ and not hasattr(builtins, name):
                setattr(node, field, numbers.setdefault(name, str(len(numbers))))


def _written(value: object) -> str:
    """Like `ast.dump`, without docstrings, and without the empty fields that versions differ in."""
    if isinstance(value, list):
        is_body = all(isinstance(item, ast.stmt) for item in value)
        return f"[{', '.join(map(_written, code_of(value) if is_body else value))}]"
    if not isinstance(value, ast.AST):
        return ascii(value)
    fields = [f"{key}={_written(v)}" for key, v in ast.iter_fields(value) if v not in (None, [])]
    return f"{type(value).__name__}({', '.join(fields)})"


# What Python itself adds to a module or a class, or sets anew for each.
_INCIDENTAL = {
    *("__builtins__", "__dict__", "__doc__", "__weakref__", "__slotnames__", "__annotations__"),
    *("__dataclass_fields__", "__dataclass_params__"),
}
_OF_A_FUNCTION = ("__code__", "__defaults__", "__kwdefaults__")


def replaced_names(modules: Iterable[str]) -> str:
    """List, for a message, the names in the loaded `modules` that differ from their sources."""
    return ", ".join(name for module in modules for name in _replaced_in(module))


def _replaced_in(module: str) -> Iterator[str]:
    live = vars(import_module(f"{PACKAGE}.{module}"))
    code = compile(source_of(module), live["__file__"], "exec", dont_inherit=True)
    fresh: dict[str, Any] = {"__name__": live["__name__"]}
    exec(code, fresh)
    comparison, exported = _Comparison(live, fresh), vars(import_module(PACKAGE))
    for name in sorted((fresh.keys() | _names_in(code)) - _INCIDENTAL):
        if name in fresh:
            is_same = name in live and comparison.same(live[name], fresh[name])
            is_own = getattr(fresh[name], "__module__", None) == live["__name__"]
            if is_own and name in exported["__all__"]:
                is_same = is_same and exported[name] is live[name]
        else:
            is_same = name.startswith("__") or (name not in live and _is_untouched_builtin(name))
        if not is_same:
            yield f"{module}.{name}"


def _names_in(code: CodeType) -> set[str]:
    """The built-in names among those that the code mentions."""
    inner = (_names_in(constant) for constant in code.co_consts if isinstance(constant, CodeType))
    return (set(code.co_names) & vars(builtins).keys()).union(*inner)


def _is_untouched_builtin(name: str) -> bool:
    value = getattr(builtins, name)
    is_native = isinstance(value, type | BuiltinFunctionType) and value.__module__ == "builtins"
    return is_native and value.__name__ == name


class _Comparison:
    """Compares objects of the `live` module with those that a `fresh` run of its source made."""

    def __init__(self, live: Mapping[str, Any], fresh: Mapping[str, Any]) -> None:
        self._live, self._fresh = live, fresh
        # Classes and their methods refer to each other. The objects are kept, so no id is reused.
        self._begun: dict[tuple[int, int], object] = {}

    def same(self, live: Any, fresh: Any) -> bool:
        if live is fresh or (id(live), id(fresh)) in self._begun:
            return True
        self._begun[key := (id(live), id(fresh))] = live, fresh
        is_same = self._same_parts(live, fresh)
        del self._begun[key]
        return is_same

    def _same_parts(self, live: Any, fresh: Any) -> bool:
        if type(fresh).__module__.startswith(PACKAGE) and hasattr(fresh, "__dict__"):
            return self.same(type(live), type(fresh)) and self.same(vars(live), vars(fresh))
        if type(live) is not type(fresh):
            return False
        match fresh:
            case FunctionType():
                is_at_home = live.__globals__ is self._live or fresh.__globals__ is not self._fresh
                return is_at_home and self.same(_parts_of(live), _parts_of(fresh))
            case type():
                return self.same(
                    [live.__qualname__, live.__bases__, dict(vars(live))],
                    [fresh.__qualname__, fresh.__bases__, dict(vars(fresh))],
                )
            case property():
                return self.same([live.fget, live.fset], [fresh.fget, fresh.fset])
            case staticmethod() | classmethod():
                return self.same(live.__func__, fresh.__func__)
            case dict():
                keys = fresh.keys() - _INCIDENTAL
                is_alike = live.keys() - _INCIDENTAL == keys
                return is_alike and all(self.same(live[key], fresh[key]) for key in keys)
            case list() | tuple():
                return len(live) == len(fresh) and all(map(self.same, live, fresh))
            case CodeType() | set() | frozenset():
                return bool(live == fresh)
        return repr(live) == repr(fresh)


def _parts_of(function: FunctionType) -> list[Any]:
    cells = [cell.cell_contents for cell in function.__closure__ or ()]
    return [*(getattr(function, name) for name in _OF_A_FUNCTION), cells]
