"""Translates Python source into programs of Python.v.

The source is START of reference/exact_mc.py, and the loop of reference/framework/loop.py.
Whatever has no case here is refused. Variables are numbered as they appear, so names do not count.
Python.v treats lists as values, which is right only if a list that changes in place has a single
name. `Uses` enforces that.
"""

import ast
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from cliquebound.proofs.formal import outline
from cliquebound.proofs.formal.outline import OutsideSubset, code_of

# The number of a local's function, or None if the variable is shared; and its own number.
Variable = tuple[int | None, int]


@dataclass
class Uses:
    """What the translator saw done with each variable."""

    # By a method, such as append.
    changed: set[Variable] = field(default_factory=set)
    # Given an object that is not known to be a new list or dictionary.
    received: list[tuple[Variable, ast.AST]] = field(default_factory=list)
    # Its object, or a row of it, was put where it may be kept.
    given_away: list[tuple[Variable, ast.AST]] = field(default_factory=list)
    # Passed to a translated function, as this parameter.
    lent: list[tuple[Variable, Variable, ast.AST]] = field(default_factory=list)
    # The functions that change something in place, or run another.
    changing: set[int | None] = field(default_factory=set)

    def require_no_alias(self) -> None:
        """Raise `OutsideSubset` if a list that changes in place may have a second name.

        A list may be lent to a function during which it cannot change, and that keeps none.
        """
        borrowers = set()
        for variable, parameter, node in self.lent:
            if variable in self.changed:
                if parameter[0] in self.changing:
                    raise OutsideSubset(node, "aliasing, for it may change during the call")
                borrowers.add(parameter)
        for variable, node in self.given_away:
            if variable in self.changed | borrowers:
                raise OutsideSubset(node, "aliasing, for it changes in place and is not copied")
        for variable, node in self.received:
            if variable in self.changed:
                raise OutsideSubset(node, "aliasing, for it changes in place and may not be new")


_OPERATORS: dict[type, str] = {
    ast.Add: "Plus",
    ast.Sub: "Minus",
    ast.Gt: "Greater",
    ast.LtE: "AtMost",
    ast.Eq: "Equal",
}
_READERS = {"len": "Len", "tuple": "Copy"}
_ON_GRAPHS = {"induced": "Induced", "neighbourhood": "Neighbourhood", "without": "Without"}
_METHODS = {"append": "Append", "remove": "Remove", "pop": "Pop"}
# With the number of their fields. Coloured may leave out its conflicts.
_EVENTS = {
    *[("Call", 2), ("Coloured", 2), ("Coloured", 3), ("Branch", 4)],
    *[("Leaf", 1), ("Improved", 1), ("Backtrack", 1), ("Cut", 3)],
}
_RESERVED = {"map", "max", *_READERS, *_ON_GRAPHS, *(name for name, _ in _EVENTS)}
_FIELDS = ("graph", "clique", "best")
# A parameter is a variable, or the Search, or else the helper of Python.v that its role names.
_VARIABLE, _SEARCH = "variable", "search"


class Line(NamedTuple):
    """A piece of a Coq term, and the line of Python that it comes from."""

    text: str
    number: int
    depth: int = 0


class Translation(NamedTuple):
    """The `lines` of a Coq term, and a `legend` of the names behind its numbers."""

    lines: list[Line]
    legend: list[str]


def of_exact_mc(source: str) -> Translation:
    """Translate START, given the source of reference/exact_mc.py."""
    start = outline.definitions(source, outline.EXACT_MC)["START"]
    program = _Program()
    program.declare(start, [_VARIABLE, "Reordering", "HeuristicClique", "HeuristicColoring"])
    return program.translated()


def of_loop(source: str) -> Translation:
    """Translate `branch_and_bound` and the methods that it runs, given its module's source."""
    defined = outline.definitions(source, outline.LOOP)
    assert isinstance(defined["Search"], ast.ClassDef)
    *_, offer, leaf = code_of(defined["Search"].body)
    program = _Program(shared=list(_FIELDS))
    # Of the fields that the caller gives, only the clique is known to be a list of its own.
    program.uses.received += [((None, i), defined["Search"]) for i in (0, 2)]
    loop = program.declare(defined["branch_and_bound"], [_SEARCH, _VARIABLE, "Number", _VARIABLE])
    program.methods["offer"] = program.declare(offer, [_SEARCH, _VARIABLE])
    program.methods["leaf"] = program.declare(leaf, [_SEARCH])
    loop.callees[loop.node.name] = loop
    return program.translated()


@dataclass
class _Program:
    """The functions of one translation, and the variables that they share."""

    shared: list[str] = field(default_factory=list)
    functions: list["_Function"] = field(default_factory=list)
    methods: dict[str, "_Function"] = field(default_factory=dict)
    asked: set[str] = field(default_factory=set)
    uses: Uses = field(default_factory=Uses)

    def declare(
        self, node: ast.stmt, roles: list[str], outer: "_Function | None" = None
    ) -> "_Function":
        assert isinstance(node, ast.FunctionDef)
        self.functions.append(_Function(self, node, roles, outer))
        return self.functions[-1]

    def translated(self) -> Translation:
        lines: list[Line] = []
        for function in self.functions:  # The list grows as inner functions are met.
            lines.append(Line(";" if lines else "[", function.node.lineno))
            lines += function.block(function.node.body, 1)
        self.uses.require_no_alias()
        legend = [f"Shared: {', '.join(self.shared)}."] + [
            f"Function {f.index}, {f.node.name}: {', '.join(f.locals) or 'no locals'}."
            for f in self.functions
        ]
        return Translation([*lines, Line("]", lines[-1].number)], legend)


def _own_nodes(node: ast.AST) -> Iterator[ast.AST]:
    """Yield the nodes below this one, but none inside inner functions or comprehensions."""
    for child in ast.iter_child_nodes(node):
        yield child
        if not isinstance(child, ast.FunctionDef | ast.ListComp):
            yield from _own_nodes(child)


def _bound(function: ast.FunctionDef) -> list[tuple[str, ast.AST]]:
    """The names that are local to a function, parameters first, at each place that binds them."""
    outer = {name for s in function.body if isinstance(s, ast.Nonlocal) for name in s.names}
    bound: list[tuple[str, ast.AST]] = []
    for node in _own_nodes(function):
        match node:
            case ast.arg(name) | ast.Name(name, ast.Store()) if name not in outer:
                bound.append((name, node))
    return bound


def _mentions(name: str, *nodes: ast.AST) -> int:
    return sum(isinstance(n, ast.Name) and n.id == name for node in nodes for n in ast.walk(node))


def _listed(items: Sequence[str]) -> str:
    return f"[{'; '.join(items)}]"


def _term(variable: Variable) -> str:
    return f"{'Shared' if variable[0] is None else 'Local'} {variable[1]}"


class _Function:
    """The translator of one function. `roles` says what each of its parameters is."""

    def __init__(
        self, program: _Program, node: ast.FunctionDef, roles: list[str], outer: "_Function | None"
    ) -> None:
        self.program, self.uses, self.node, self.roles = program, program.uses, node, roles
        self.index, self.outer, self.bound = len(program.functions), outer, _bound(node)
        self.callees: dict[str, _Function] = {node.name: self} if outer else {}
        names = self._parameters()
        self.optional = names[len(names) - len(node.args.defaults) :]
        self.special = {n: role for n, role in zip(names, roles, strict=True) if role != _VARIABLE}
        self.locals = [name for name in names if name not in self.special]
        self.uses.received += [((self.index, i), node) for i in range(len(self.locals))]
        inner = [s for s in node.body if isinstance(s, ast.FunctionDef)]
        self.reserved = _RESERVED | {node.name}
        if outer:
            self.special, self.reserved = outer.special, outer.reserved
        for name, place in [*self.bound, *((f.name, f) for f in inner)]:
            is_parameter = isinstance(place, ast.arg) and not outer
            if name in self.reserved or (name in self.special and not is_parameter):
                raise OutsideSubset(place, f"{name} is rebound")
            if isinstance(place, ast.FunctionDef) and name in dict(self.bound):
                raise OutsideSubset(dict(self.bound)[name], f"{name} is rebound")
            self.reserved = self.reserved | {name} if place in inner else self.reserved
        # What an inner function mentions and does not bind is shared with it.
        self.cells = {
            name
            for name, _ in self.bound
            if any(_mentions(name, f) and name not in dict(_bound(f)) for f in inner)
        }
        if inner and (outer or _SEARCH in roles or self.cells & set(self.locals)):
            raise OutsideSubset(inner[0], "only START has inner functions, which do not see G")

    def _parameters(self) -> list[str]:
        node, given = self.node, self.node.args
        if given.posonlyargs or given.vararg or given.kwonlyargs or given.kwarg:
            raise OutsideSubset(node, "only plain parameters are translated")
        if len(given.args) != len(self.roles) or any(
            ast.unparse(default) != "None" for default in given.defaults
        ):
            raise OutsideSubset(node, "other parameters were expected")
        if node.decorator_list:
            raise OutsideSubset(node.decorator_list[0], "a decorator is not translated")
        if not any(isinstance(part, ast.Yield) for part in _own_nodes(node)):
            raise OutsideSubset(node, "it is no generator")
        return [parameter.arg for parameter in given.args]

    def block(self, body: Sequence[ast.stmt], depth: int) -> Iterator[Line]:
        for node in code_of(body):
            match node:
                case ast.Nonlocal(names) if self.outer and depth == 1:
                    if not set(names) <= dict(self.outer.bound).keys() - self.special.keys():
                        raise OutsideSubset(node, "a helper or a function is rebound")
                case ast.FunctionDef(name, given) if depth == 1:
                    roles = [_VARIABLE] * len(given.args)
                    self.callees[name] = self.program.declare(node, roles, self)
                case ast.If(test, inside, []) | ast.While(test, inside, []):
                    head = f"{type(node).__name__} ({self._expression(test, only_read=True)}) ("
                    yield Line(head, node.lineno, depth)
                    yield from self.block(inside, depth + 1)
                    yield Line(") >>", inside[-1].lineno, depth)
                case _:
                    yield Line(f"{self._statement(node)} >>", node.lineno, depth)
        yield Line("Pass", body[-1].end_lineno or body[-1].lineno, depth)

    def _statement(self, node: ast.stmt) -> str:
        match node:
            case ast.Return(value):
                return f"Return ({self._expression(value or ast.Constant(None))})"
            case ast.Expr(ast.Yield(ast.Call(ast.Name(kind), values, []))) if (
                kind,
                len(values),
            ) in _EVENTS:
                return f"Yield {kind} {_listed([self._expression(value) for value in values])}"
            case ast.Expr(ast.Yield(ast.Call(ast.Name(name), values, []))) if name in self.callees:
                return self._run(node, self.callees[name], values)
            case ast.Expr(ast.Yield(ast.Call(ast.Attribute(owner, name), values, []))) if (
                self._role(owner) == _SEARCH and name in self.program.methods
            ):
                return self._run(node, self.program.methods[name], [owner, *values])
            case ast.Expr(ast.Call(ast.Attribute(ast.Subscript(owner, i), "remove"), [value], [])):
                return "Assign ({}) ({})".format(*self._change("RemoveAt", owner, [i, value]))
            case ast.Expr(ast.Call(ast.Attribute(owner, name), values, [])) if name in _METHODS:
                return "Assign ({}) ({})".format(*self._change(_METHODS[name], owner, values))
            case ast.Assign(
                [ast.Tuple(targets)], ast.Call(ast.Attribute(owner, "popitem"), [], [])
            ):
                changed, result = self._change("PopItem", owner, [])
                return f"Unpack {_listed([changed, *map(self._target, targets)])} ({result})"
            case ast.Assign([ast.Tuple([first, *others])], value):
                result, is_new = self._expression(value), self._is_numbering(node, value)
                names = [self._target(first, is_new), *map(self._target, others)]
                return f"Unpack {_listed(names)} ({result})"
            case ast.Assign([target], value) | ast.AnnAssign(target, _, ast.expr() as value):
                is_new = ast.unparse(value) == "[]" or self._helper(value) == "HeuristicColoring"
                return f"Assign ({self._target(target, is_new)}) ({self._expression(value)})"
            case ast.AugAssign(target, ast.Add() | ast.Sub() as operator, value):
                result = self._operation(_OPERATORS[type(operator)], [target, value])
                return f"Assign ({self._target(target)}) ({result})"
        raise OutsideSubset(node, "this statement is not translated")

    def _run(self, node: ast.stmt, callee: "_Function", values: Sequence[ast.expr]) -> str:
        """Translate a call of a translated function.

        The Search and the helpers must be passed on as they came, and optional arguments left out.
        """
        if len(values) != len(callee.roles) - len(callee.optional):
            raise OutsideSubset(node, "other arguments were expected")
        self.uses.changing.add(self.index)
        terms: list[str] = []
        for role, value in zip(callee.roles, values, strict=False):
            if role != self._role(value):
                raise OutsideSubset(value, "another argument was expected")
            if role == _VARIABLE:
                is_lent = isinstance(value, ast.Name | ast.Attribute)
                if is_lent:
                    self.uses.lent.append((self._variable(value), (callee.index, len(terms)), node))
                terms.append(self._expression(value, only_read=is_lent))
        if set(callee.roles[len(values) :]) - {_VARIABLE}:
            raise OutsideSubset(node, "a helper is left out")
        return f"Run {callee.index} {_listed(terms + ['Const Nothing'] * len(callee.optional))}"

    def _change(self, method: str, owner: ast.expr, values: Sequence[ast.expr]) -> tuple[str, str]:
        """The variable that a method changes, and what it becomes."""
        variable = self._variable(owner)
        self.uses.changed.add(variable)
        self.uses.changing.add(self.index)
        return _term(variable), self._operation(method, [owner, *values], only_read=True)

    def _is_numbering(self, node: ast.stmt, value: ast.expr) -> bool:
        """Whether `value` is the numberer's answer, or else a root that is read only here."""
        match value:
            case ast.BoolOp(ast.Or(), [ast.Name(root), value]):
                is_once = node in self.node.body and _mentions(root, self.node) == 1
                return is_once and root in self.optional and self._helper(value) == "Number"
        return self._helper(value) == "Number"

    def _expression(self, node: ast.expr, only_read: bool = False) -> str:
        """Translate an expression. `only_read` says that its context keeps no reference to it."""
        match node:
            case ast.Name() | ast.Attribute():
                variable = self._variable(node)
                if not only_read:
                    self.uses.given_away.append((variable, node))
                return f"Var ({_term(variable)})"
            case ast.Constant(None):
                return "Const Nothing"
            case ast.Constant(number) if type(number) is int:
                return f"Const (Int {number})"
            case ast.List([]):
                return "Const (Ints [])"
            case ast.List([ast.Starred(first), ast.Starred(second)]):
                return self._operation("Chain", [first, second], only_read=True)
            case ast.Tuple(items):
                return self._operation("Pack", items)
            case ast.BoolOp(ast.Or(), [first, second]):
                return f"Or ({self._expression(first)}) ({self._expression(second)})"
            case ast.UnaryOp(ast.Not(), value):
                return self._operation("Not", [value], only_read=True)
            case ast.BinOp(a, sign, b) | ast.Compare(a, [sign], [b]) if type(sign) in _OPERATORS:
                return self._operation(_OPERATORS[type(sign)], [a, b])
            case ast.Subscript(value, index) if ast.unparse(index) == "-1":
                return self._operation("Last", [value], only_read=True)
            case ast.Subscript(value, index):
                return self._operation("Item", [value, index], only_read)
            case ast.ListComp(
                ast.Name(u),
                [
                    ast.comprehension(
                        ast.Name(each), keys, [ast.Compare(left, [ast.In()], [row])], 0
                    )
                ],
            ) if u == each == ast.unparse(left) and not _mentions(u, row):
                if isinstance(row, ast.Subscript):
                    return self._operation("Adjacent", [keys, row.value, row.slice], only_read=True)
            case ast.Call(ast.Name(name), values, []):
                return self._call(node, name, values)
        raise OutsideSubset(node, "this expression is not translated")

    def _call(self, node: ast.expr, name: str, values: list[ast.expr]) -> str:
        match name, values:
            case "tuple", [ast.Call(ast.Name("map"), [ast.Name("tuple"), value], [])]:
                return self._operation("CopyEach", [value], only_read=True)
            case "max", [ast.Call(ast.Attribute(value, "values"), [], [])]:
                return self._operation("MaxValue", [value], only_read=True)
            case _, [_] if name in _READERS:
                return self._operation(_READERS[name], values, only_read=True)
            case _, [_, _] if name in _ON_GRAPHS:
                return self._operation(_ON_GRAPHS[name], values)
        helper = self._helper(node)
        if helper in self.program.asked:
            raise OutsideSubset(node, "a helper may be called in one place only")
        self.program.asked.add(helper)
        match helper, values:
            case "Number", [search, value] if self._role(search) == _SEARCH:
                return f"Ask Number [Var (Shared 1); Var (Shared 2); {self._expression(value)}]"
            case "Reordering" | "HeuristicClique" | "HeuristicColoring", [value]:
                return f"Ask {helper} [{self._expression(value)}]"
        raise OutsideSubset(node, "this call is not translated")

    def _operation(self, name: str, values: Sequence[ast.expr], only_read: bool = False) -> str:
        return f"Op {name} {_listed([self._expression(value, only_read) for value in values])}"

    def _role(self, node: ast.expr) -> str:
        return self.special.get(node.id, _VARIABLE) if isinstance(node, ast.Name) else _VARIABLE

    def _helper(self, node: ast.expr) -> str:
        return self._role(node.func) if isinstance(node, ast.Call) else _VARIABLE

    def _target(self, node: ast.expr, is_new: bool = False) -> str:
        variable = self._variable(node)
        if isinstance(node, ast.Attribute) and node.attr != "best":
            raise OutsideSubset(node, "of the Search, only best may be assigned")
        if not is_new:
            self.uses.received.append((variable, node))
        return _term(variable)

    def _variable(self, node: ast.expr) -> Variable:
        match node:
            case ast.Attribute(owner, name) if self._role(owner) == _SEARCH and name in _FIELDS:
                return None, _FIELDS.index(name)
            case ast.Name(name) if name not in self.special:
                if name in dict(self.bound) and name not in self.cells:
                    return self.index, _numbered(self.locals, name)
                if name in (self.outer or self).cells:
                    return None, _numbered(self.program.shared, name)
        raise OutsideSubset(node, "this is no variable of the search")


def _numbered(names: list[str], name: str) -> int:
    if name not in names:
        names.append(name)
    return names.index(name)
