"""The outlines of the translated modules: what each may contain around its translated functions.

The translator assumes that `len`, `induced` or `Call` has its usual meaning. That is right only if
the module binds each name once, and to what its outline says. In an outline, a body of ``...``
stands for any body.
"""

import ast
import builtins
from collections.abc import Container, Iterator, Sequence
from itertools import zip_longest

_EVENTS = """
from cliquebound.reference.basics.colourings import first_fit
from cliquebound.reference.framework.events import (
    Backtrack, Branch, Call, Coloured, Cut, Improved, Leaf, Steps
)
"""

EXACT_MC = f"""{_EVENTS}
from cliquebound.reference.basics.adjacency import (
    Adjacency, CliqueHeuristic, ColouringHeuristic, Ordering, induced, neighbourhood, without
)
from cliquebound.reference.framework.guards import (
    checked_clique, checked_colouring, checked_ordering
)
from cliquebound.reference.basics.greedy_clique import greedy_clique
from cliquebound.reference.basics.orderings import ordering_named
from cliquebound.reference.framework.solver import solver

def START(): ...

@solver()
def exact_mc(graph, ordering="singletons-last", clique=greedy_clique, colouring=first_fit):
    return START(
        graph,
        checked_ordering(ordering_named(ordering)),
        checked_clique(clique),
        checked_colouring(colouring),
    )
"""

LOOP = f"""{_EVENTS}
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple
from cliquebound.reference.basics.adjacency import Adjacency, Colouring
from cliquebound.reference.framework.events import Conflict

@dataclass
class Search:
    graph: Adjacency
    clique: list[int] = field(default_factory=list)
    best: Sequence[int] = ()
    @property
    def threshold(): ...
    def offer(): ...
    def leaf(): ...

class Numbering(NamedTuple):
    numbers: dict[int, int]
    classes: Colouring
    found: Sequence[int] = ()
    conflicts: Sequence[Conflict] = ()

Numberer = Callable[[Search, list[int]], Numbering]

def branch_and_bound(): ...
"""

# What annotations and defaults may be made of. Even these can raise, so pins.py pins them too.
_INERT = (
    *(ast.Name, ast.Constant, ast.Subscript, ast.Tuple, ast.List),
    *(ast.BinOp, ast.BitOr, ast.Load),
)


class OutsideSubset(Exception):  # noqa: N818 - reads as the fact it reports
    """The text has something to which Python.v gives no meaning, or a wrong one."""

    def __init__(self, node: ast.AST, reason: str) -> None:
        text = ast.unparse(node).partition("\n")[0]
        super().__init__(f"line {getattr(node, 'lineno', 1)}: {reason}: {text}")


def definitions(source: str, outline: str) -> dict[str, ast.stmt]:
    """Check a module against its outline, and return the statement that binds each name.

    The module may have plain functions beyond those of the outline.
    """
    module, wanted = ast.parse(source), dict(_bindings(ast.parse(outline)))
    for node in ast.walk(module):
        _require_inert(node)
    found: dict[str, ast.stmt] = {}
    for name, statement in _bindings(module):
        if name in found or hasattr(builtins, name):
            raise OutsideSubset(statement, f"{name} is rebound")
        if name in wanted:
            _require_same(statement, wanted[name])
        elif not isinstance(statement, ast.FunctionDef) or statement.decorator_list:
            raise OutsideSubset(statement, f"{name} is not in the module's outline")
        found[name] = statement
    for node in ast.walk(module):
        _require_global_annotations(node, found.keys())
    if missing := wanted.keys() - found.keys():
        raise OutsideSubset(module.body[0] if module.body else module, f"{min(missing)} is missing")
    return found


def code_of(body: Sequence[ast.stmt]) -> list[ast.stmt]:
    """The statements, less docstrings."""
    return [
        statement
        for statement in body
        if not isinstance(statement, ast.Expr)
        or not isinstance(statement.value, ast.Constant)
        or not isinstance(statement.value.value, str)
    ]


def _bindings(module: ast.Module) -> Iterator[tuple[str, ast.stmt]]:
    for statement in code_of(module.body):
        match statement:
            case ast.ImportFrom(origin, names, level):
                for alias in names:
                    alone = ast.ImportFrom(origin, [alias], level)
                    yield alias.asname or alias.name, ast.copy_location(alone, alias)
            case ast.FunctionDef(name) | ast.ClassDef(name) | ast.Assign([ast.Name(name)]):
                yield name, statement
            case _:
                raise OutsideSubset(statement, "not in the module's outline")


def _require_inert(node: ast.AST) -> None:
    """Refuse `global`, and an annotation or a default that runs code."""
    if isinstance(node, ast.Global):
        raise OutsideSubset(node, "a name of the module could be rebound")
    parts = [getattr(node, "annotation", None), getattr(node, "returns", None)]
    if isinstance(node, ast.arguments):
        parts += [*node.defaults, *node.kw_defaults]
    for part in filter(None, parts):
        if not all(isinstance(piece, _INERT) for piece in ast.walk(part)):
            raise OutsideSubset(part, "an annotation or a default runs code")


def _require_global_annotations(node: ast.AST, names: Container[str]) -> None:
    """Refuse an annotation that reads a variable of the search, since evaluating it may raise."""
    part = node.annotation if isinstance(node, ast.arg) else getattr(node, "returns", None)
    for piece in ast.walk(part) if part else ():
        if isinstance(piece, ast.Name) and not (piece.id in names or hasattr(builtins, piece.id)):
            raise OutsideSubset(piece, "an annotation names no type of the module")


def _require_same(found: ast.AST, wanted: ast.AST) -> None:
    if isinstance(wanted, ast.FunctionDef | ast.ClassDef) and type(found) is type(wanted):
        is_open = ast.unparse(wanted.body[0]) == "..."
        is_same = getattr(found, "name", "") == wanted.name
        for mine, theirs in zip(_parts(found, is_open), _parts(wanted, is_open), strict=True):
            for part, expected in zip_longest(mine, theirs):
                if part is None or expected is None:
                    raise OutsideSubset(part or found, "differs from the module's outline")
                _require_same(part, expected)
    elif isinstance(found, ast.arg) and isinstance(wanted, ast.arg):
        is_same = found.arg == wanted.arg
    else:
        is_same = ast.dump(found) == ast.dump(wanted)
    if not is_same:
        raise OutsideSubset(found, "differs from the module's outline")


def _parts(node: ast.AST, is_open: bool) -> list[Sequence[ast.AST]]:
    if isinstance(node, ast.ClassDef):
        return [node.decorator_list, node.bases, node.keywords, code_of(node.body)]
    assert isinstance(node, ast.FunctionDef)
    if is_open:
        return [node.decorator_list]
    return [node.decorator_list, list(ast.iter_child_nodes(node.args)), code_of(node.body)]
