"""The Python that the theorems on the Python text rely on, and that is not translated.

Python.v takes `neighbourhood` or `Call` at its word. So each definition in reference/ that a
translated function can reach, through any number of others, is written here in a form to digest.
So is each statement of those modules that runs code on import, since it could replace a name.
"""

import ast
import builtins
from collections.abc import Callable, Container, Iterator
from copy import deepcopy
from typing import NamedTuple

from cliquebound.proofs.formal.outline import code_of

PACKAGE = "cliquebound.reference"

# By the translated module: the names from which its theorem's code is run.
_ROOTS = {
    "exact_mc": [("exact_mc", "exact_mc")],
    "loop": [("loop", "from_root"), ("loop", "in_static_order"), ("events", "outcome")],
}
# The bodies of these functions are in Programs.v, so only their signatures are pinned here.
_TRANSLATED = {"exact_mc": {"START"}, "loop": {"branch_and_bound", "offer", "leaf"}}
_ON_IMPORT = "<on import>"


class Reached(NamedTuple):
    """The `modules` of reference/, and by file and name the `texts` that are used of them."""

    modules: list[str]
    texts: dict[str, str]


def reached_from(module: str, source: Callable[[str], str]) -> Reached:
    """Comments, docstrings and layout do not count, nor local names in a translated module."""
    bound: dict[str, dict[str, list[ast.stmt]]] = {}
    texts, wanted = {}, list(_ROOTS[module])
    for home, name in wanted:  # The list grows by the names that each definition uses.
        if home not in bound:
            bound[home] = _statements_by_name(ast.parse(source(home)))
        if statements := bound[home].get(name):
            forms = (_form(statement, home, bound[home]) for statement in statements)
            texts[f"reference/{home}.py {name}"] = "\n".join(forms)
        used = {(home, _ON_IMPORT), *(use for s in statements or () for use in _uses(s, home))}
        wanted += sorted(used.difference(wanted))
    return Reached(sorted(bound), texts)


def _statements_by_name(module: ast.Module) -> dict[str, list[ast.stmt]]:
    """All the statements that bind each name, so that a second binding changes its text."""
    found: dict[str, list[ast.stmt]] = {}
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
    """Whether it calls something, or binds a further name, as it is defined."""
    parts = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.FunctionDef):
        parts = [part for part in parts if part not in node.body]
    is_active = isinstance(node, ast.Call | ast.NamedExpr) or getattr(node, "decorator_list", None)
    return bool(is_active) or any(map(_runs_code, parts))


def _uses(statement: ast.stmt, home: str) -> Iterator[tuple[str, str]]:
    """Each name that it may read, with its module. A local name only makes that too many."""
    for node in ast.walk(statement):
        match node:
            case ast.Name(name):
                yield home, name
            case ast.ImportFrom(str(origin), names) if origin.startswith(f"{PACKAGE}."):
                yield from ((origin.removeprefix(f"{PACKAGE}."), alias.name) for alias in names)


def _form(statement: ast.stmt, home: str, globals_: Container[str]) -> str:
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
    function.body = [inner for inner in function.body if isinstance(inner, ast.FunctionDef)]
    for inner in function.body:
        assert isinstance(inner, ast.FunctionDef)
        inner.name = ""
        _keep_signatures(inner)


def _number_locals(
    function: ast.FunctionDef, globals_: Container[str], numbers: dict[str, str]
) -> None:
    """A name that could also mean a global or a built-in keeps its spelling."""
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
