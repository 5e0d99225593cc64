"""The parser of the language of propositions, which makes a `Statement` from text.

The language has Python's expression syntax, but the text is never run as Python. Each node of the
syntax tree that the language allows becomes one of the `terms`. Any other node, or a term of the
wrong kind, is refused with its column.
"""

import ast
import difflib
import keyword
import operator
import warnings
from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from typing import Any, NamedTuple

from flint import fmpq

from cliquebound.graphs import InputError, families
from cliquebound.graphs.errors import counted, quoted
from cliquebound.properties.conjectures import terms, user_functions
from cliquebound.properties.conjectures.terms import Loop, Scope, Side, Term
from cliquebound.properties.conjectures.user_functions import Function
from cliquebound.properties.invariants import Invariants, Undecided, Undefined
from cliquebound.properties.invariants.arithmetic import EXACT
from cliquebound.properties.invariants.errors import TooLarge
from cliquebound.properties.invariants.reals import RATIONAL
from cliquebound.properties.invariants.table import TABLE, Kind

# The most characters of a statement.
_LONGEST = 2000
# The deepest nesting of a statement's syntax tree.
_DEEPEST = 100
# The most ``for`` clauses that may be nested in a statement.
_MOST_NESTED_LOOPS = 5

_GRAPHS = ("G", "H")
_PYTHONS_OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul}
# The other operators and the functions, by the method of `Arithmetic` that computes each.
_OPERATORS = {
    ast.Div: "divide",
    ast.FloorDiv: "floor_divide",
    ast.Mod: "remainder",
    ast.Pow: "power",
}
_FUNCTIONS = {"abs": "absolute", "floor": "floor", "ceil": "ceil", "sqrt": "sqrt", "log": "log"}
_AGGREGATES = ("sum", "min", "max", "all", "any", "len")
# The signs of left - right that satisfy each comparison.
_SIGNS = {
    ast.Eq: {0},
    ast.NotEq: {-1, 1},
    ast.Lt: {-1},
    ast.LtE: {-1, 0},
    ast.Gt: {1},
    ast.GtE: {0, 1},
}
# The kind of the items of each kind of collection.
_ITEM_OF = {Kind.LIST: Kind.NUMBER, Kind.VERTICES: Kind.VERTEX, Kind.EDGES: Kind.VERTICES}


class Statement:
    """A parsed condition on the graph G, or on G and H. `using` adds the user's functions.

    `holds` is the term that evaluates it, and `graphs` is 2 if it speaks of H. `names` are the rows
    of the table of invariants that it uses, and `own_names` the user's functions. Errors call it by
    its `role`.

    >>> five_cycle = Scope([Invariants(families.cycle(5))], EXACT)
    >>> Statement("omega < chi <= 1 + spectrum[0]").holds(five_cycle)
    True
    """

    def __init__(
        self, text: str, using: Mapping[str, Function] | None = None, role: str = "the statement"
    ) -> None:
        self.text = " ".join(text.split())
        parser = _Parser(text, _checked_functions(using), role)
        self.tree = parser.parsed()
        self.holds: Term = parser.term(self.tree, Kind.TRUTH, _Context({}, is_shown=True))
        self.graphs, self.names, self.own_names = parser.graphs, parser.names, parser.own_names
        # The value of each part of the tree that is a rational constant.
        self.constants = parser.constants


def _checked_functions(using: Mapping[str, Function] | None) -> Mapping[str, Function]:
    if not isinstance(using, Mapping | None):
        raise InputError(
            f'using takes a dictionary, as in {{"name": function}}, not {quoted(using)}'
        )
    for name, function in (using or {}).items():
        is_name = isinstance(name, str) and name.isascii() and name.isidentifier()
        if not is_name or keyword.iskeyword(name) or name in (*_GRAPHS, *_FUNCTIONS, *_AGGREGATES):
            raise InputError(f"using: {quoted(name)} cannot be the name of a function")
        if not callable(function):
            raise InputError(f"using: {name} must be a function, not {quoted(function)}")
    return using or {}


class _Context(NamedTuple):
    """The surroundings of a node: the `variables` in force, with kinds and keys, and its nesting.

    If `is_shown`, the values that the node compares are reported with a counterexample.
    """

    variables: dict[str, tuple[Kind, int]]
    is_shown: bool = False
    depth: int = 0
    loops: int = 0


# A term with its kind. The kind is None for a call of the user's function, whose result is
# converted to what is needed.
_Typed = tuple[Kind | None, Term]


class _Parser:
    """Turns the text of one statement into terms, and notes what it uses."""

    def __init__(self, text: str, using: Mapping[str, Function], role: str) -> None:
        blanked = "".join(" " if char.isspace() else char for char in text)
        self._text, self._indent = blanked.strip(), len(blanked) - len(blanked.lstrip())
        self._using, self._role, self._keys = using, role, 0
        self.graphs, self.names, self.own_names = 1, set[str](), set[str]()
        self.constants: dict[ast.expr, Any] = {}

    def parsed(self) -> ast.expr:
        """Return the syntax tree of the text, or raise `InputError`."""
        if len(self._text) > _LONGEST:
            raise InputError(f"{self._role} is longer than {_LONGEST:,} characters")
        for column, char in enumerate(self._text):
            if char == "#" or not (char.isascii() and char.isprintable()):
                instead = {"≤": "<=", "≥": ">=", "≠": "!=", "χ": "chi", "ω": "omega"}.get(char)
                hint = f"; write {instead}" if instead else ""
                raise self._error(column, f"{quoted(char)} has no meaning here{hint}")
        try:
            with warnings.catch_warnings(action="ignore"):
                return ast.parse(self._text, mode="eval").body
        except SyntaxError as error:
            column = (error.offset or len(self._text) + 1) - 1
            hint = "; write == for equality, and * for a product"
            raise self._error(column, error.msg.partition(".")[0] + hint) from None
        except (RecursionError, MemoryError):
            raise self._error(0, "it is nested too deeply") from None

    def term(self, node: ast.expr, kind: Kind, context: _Context) -> Term:
        """The term for a node that must be of this `kind`."""
        context = context if kind == Kind.TRUTH else context._replace(is_shown=False)
        return self._as_kind(node, self._typed(node, context), kind, context)

    def _as_kind(self, node: ast.expr, typed: _Typed, kind: Kind, context: _Context) -> Term:
        """Convert a typed term to `kind`, or refuse it. A truth value counts as 0 or 1."""
        found, term = typed
        if found is None:
            term = user_functions.converted(self._source(node), term, kind)
            return self._fact(node, term, context) if kind == Kind.TRUTH else term
        if (found, kind) == (Kind.TRUTH, Kind.NUMBER):
            return lambda scope: int(term(scope))
        if found != kind:
            raise self._error(node.col_offset, f"expected {kind}")
        return term

    def _typed(self, node: ast.expr, context: _Context) -> _Typed:
        """Return the term for any node of the language, with its kind."""
        if context.depth > _DEEPEST:
            raise self._error(node.col_offset, "it is nested too deeply")
        context = context._replace(depth=context.depth + 1)
        match node:
            case ast.Constant(number) if type(number) is int:
                return self._constant(node, number)
            case ast.Constant(float()) if self._source(node).replace(".", "").isdigit():
                return self._constant(node, fmpq(*Fraction(self._source(node)).as_integer_ratio()))
            case ast.Name(name):
                return self._named(node, name, None, context)
            case ast.Call(ast.Name(name), arguments, []):
                return self._named(node, name, arguments, context)
            case ast.BinOp(_, ast.BitXor()):
                column = self._text.index("^", node.left.end_col_offset)
                raise self._error(column, "write ** for a power, not ^")
            case ast.BinOp(left, kind, right) if type(kind) in _PYTHONS_OPERATORS | _OPERATORS:
                return self._folded(node, self._operated(kind, left, right, context), [left, right])
            case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
                term, factor = (
                    self.term(operand, Kind.NUMBER, context),
                    1 - 2 * (type(sign) is ast.USub),
                )
                return self._folded(node, lambda scope: term(scope) * factor, [operand])
            case ast.UnaryOp(ast.Not(), operand):
                term = self.term(operand, Kind.TRUTH, context)
                return Kind.TRUTH, lambda scope: not term(scope)
            case ast.BoolOp(kind, operands):
                conditions = [self.term(operand, Kind.TRUTH, context) for operand in operands]
                return Kind.TRUTH, terms.connective(conditions, isinstance(kind, ast.Or))
            case ast.Compare(member, [ast.In() | ast.NotIn() as test], [members]):
                vertex = self.term(member, Kind.VERTEX, context)
                vertices, wanted = self.term(members, Kind.VERTICES, context), type(test) is ast.In
                is_so = self._fact(node, lambda s: (vertex(s) in vertices(s)) == wanted, context)
                return Kind.TRUTH, is_so
            case ast.Compare(first, kinds, others) if _SIGNS.keys() >= set(map(type, kinds)):
                left_side, *sides = self._sides([first, *others], context)
                links = [
                    (_SIGNS[type(kind)], side) for kind, side in zip(kinds, sides, strict=True)
                ]
                return Kind.TRUTH, terms.comparison(left_side, links)
            case ast.IfExp():
                return self._conditional(node, context)
            case ast.Subscript(items, index):
                return self._indexed(items, index, context)
            case ast.GeneratorExp() | ast.ListComp():
                raise self._error(
                    node.col_offset, f"a generator must stand in {', '.join(_AGGREGATES)}"
                )
        raise self._error(
            node.col_offset,
            f"{quoted(self._source(node))} is not allowed; `cliquebound conjecture --help` "
            "describes the language",
        )

    def _constant(self, node: ast.expr, value: Any) -> _Typed:
        self.constants[node] = value
        return Kind.NUMBER, lambda _: value

    def _folded(self, node: ast.expr, term: Term, operands: list[ast.expr]) -> _Typed:
        """Return a numeric term, folded into a constant if its operands are and it is rational."""
        if all(operand in self.constants for operand in operands):
            with suppress(Undefined, Undecided):
                if isinstance(value := self._tried(node, term, []), RATIONAL):
                    return self._constant(node, value)
        return Kind.NUMBER, term

    def _tried(self, node: ast.expr, term: Term, graphs: list[Invariants]) -> Any:
        """Evaluate a term while parsing, and refuse it if it is too large."""
        try:
            return term(Scope(graphs, EXACT))
        except TooLarge as error:
            raise self._error(node.col_offset, f"this is {error.reason}") from None

    def _operated(
        self, kind: ast.operator, left: ast.expr, right: ast.expr, context: _Context
    ) -> Term:
        one, other = self.term(left, Kind.NUMBER, context), self.term(right, Kind.NUMBER, context)
        if operate := _PYTHONS_OPERATORS.get(type(kind)):
            return lambda scope: operate(one(scope), other(scope))
        method = _OPERATORS[type(kind)]
        return lambda scope: getattr(scope.arithmetic, method)(one(scope), other(scope))

    def _sides(self, nodes: list[ast.expr], context: _Context) -> list[Term]:
        """Return the terms that a comparison compares: numbers, or else vertices."""
        hidden = context._replace(is_shown=False)
        typed = [self._typed(node, hidden) for node in nodes]
        kind = Kind.VERTEX if typed[0][0] == Kind.VERTEX else Kind.NUMBER
        sides = []
        for node, one in zip(nodes, typed, strict=True):
            side = self._as_kind(node, one, kind, hidden)
            is_shown = context.is_shown and not isinstance(node, ast.Constant)
            noting = terms.shown(self._source(node), side, kind == Kind.VERTEX)
            sides.append(noting if is_shown else side)
        return sides

    def _fact(self, node: ast.expr, term: Term, context: _Context) -> Term:
        """Return the term for a condition that compares nothing, such as ``connected``."""
        return terms.fact(terms.shown(self._source(node), term) if context.is_shown else term)

    def _conditional(self, node: ast.IfExp, context: _Context) -> _Typed:
        test = self.term(node.test, Kind.TRUTH, context._replace(is_shown=False))
        branches = [(one, self._typed(one, context)) for one in (node.body, node.orelse)]
        kinds = [kind for _, (kind, _) in branches if kind]
        kind = Kind.NUMBER if Kind.NUMBER in kinds or not kinds else kinds[0]
        then, otherwise = (self._as_kind(one, typed, kind, context) for one, typed in branches)
        return kind, lambda scope: (then if test(scope) else otherwise)(scope)

    def _collection(
        self, node: ast.expr, context: _Context, own: Kind = Kind.LIST
    ) -> tuple[Kind, Term]:
        """Return the term for a list or a set. `own` is the kind for a user's function."""
        typed = self._typed(node, context._replace(is_shown=False))
        kind = typed[0] or own
        if kind not in _ITEM_OF:
            raise self._error(node.col_offset, "expected a list or a set, such as degrees or V")
        return kind, self._as_kind(node, typed, kind, context)

    def _indexed(self, node: ast.expr, index: ast.expr, context: _Context) -> _Typed:
        kind, items = self._collection(node, context)
        if not isinstance(index, ast.Slice):
            return _ITEM_OF[kind], terms.item(items, self.term(index, Kind.NUMBER, context))
        ends = [index.lower, index.upper, index.step]
        return kind, terms.part(
            items, [self.term(end, Kind.NUMBER, context) if end else None for end in ends]
        )

    def _named(
        self, node: ast.expr, name: str, arguments: list[ast.expr] | None, context: _Context
    ) -> _Typed:
        """Return the term for a name, or for a call of it if there are `arguments`."""
        if arguments is None and name in context.variables:
            kind, key = context.variables[name]
            return kind, lambda scope: scope.variables[key]
        if arguments is None and name in _GRAPHS:
            self.graphs = max(self.graphs, (index := _GRAPHS.index(name)) + 1)
            return Kind.GRAPH, lambda scope: scope.graphs[index]
        if name in self._using:
            self.own_names.add(name)
            hidden = context._replace(is_shown=False)
            given = [self._typed(one, hidden) for one in ([_G] if arguments is None else arguments)]
            return None, user_functions.call(name, self._using[name], given)
        if name in TABLE:
            self.names.add(name)
            return self._of_table(node, name, arguments, context)
        if name in _FUNCTIONS:
            self._require_count(node, name, arguments, 1, 2 if name == "log" else 1)
            numbers, method = self._numbers(arguments or [], context), _FUNCTIONS[name]
            return self._folded(
                node, lambda s: getattr(s.arithmetic, method)(*numbers(s)), arguments or []
            )
        if name in _AGGREGATES:
            self._require_count(node, name, arguments, 1, _LONGEST if name in ("min", "max") else 1)
            gives, term = self._aggregate(name, arguments or [], context)
            inside = {inner.id for inner in ast.walk(node) if isinstance(inner, ast.Name)}
            free = [context.variables[name] for name in sorted(inside & context.variables.keys())]
            are_vertices = all(kind == Kind.VERTEX for kind, _ in free)
            if gives == Kind.NUMBER and context.variables and are_vertices and len(free) < 2:
                term = terms.remembered(term, [key for _, key in free])
            return gives, term
        raise self._unknown(node, name, context)

    def _of_table(
        self, node: ast.expr, name: str, arguments: list[ast.expr] | None, context: _Context
    ) -> _Typed:
        """Return the term for a row of the table of invariants, applied to its arguments."""
        entry = TABLE[name]
        if arguments is None and entry.takes == (Kind.GRAPH,) and entry.gives != Kind.GRAPH:
            arguments = [_G]
        self._require_count(node, name, arguments, len(entry.takes), len(entry.takes))
        pairs = zip(arguments or [], entry.takes, strict=True)
        given = [self.term(argument, kind, context) for argument, kind in pairs]
        term = _in_g(entry.compute, given) if entry.is_in_g else _of_graphs(name, given)
        if entry.gives == Kind.GRAPH and _has_only_graphs(node, self._using):
            # What is too large even from four vertices could be tested on next to nothing.
            with suppress(Undefined, Undecided):
                self._tried(node, term, [Invariants(families.complete(4))] * 2)
        return entry.gives, self._fact(node, term, context) if entry.gives == Kind.TRUTH else term

    def _numbers(self, nodes: list[ast.expr], context: _Context) -> Callable[[Scope], list[Any]]:
        numbers = [self.term(node, Kind.NUMBER, context) for node in nodes]
        return lambda scope: [number(scope) for number in numbers]

    def _aggregate(self, name: str, arguments: list[ast.expr], context: _Context) -> _Typed:
        """Return the term for a call of sum, min, max, all, any or len."""
        is_quantifier, first = name in ("all", "any"), arguments[0]
        values: Callable[[Scope], Any]
        if len(arguments) > 1:
            values = self._numbers(arguments, context)
        elif isinstance(first, ast.GeneratorExp | ast.ListComp):
            loops, inside = self._loops(first.generators, context)
            if name == "len":
                element = self._typed(first.elt, inside._replace(is_shown=False))[1]
            else:
                element = self.term(first.elt, Kind.TRUTH if is_quantifier else Kind.NUMBER, inside)
            values = terms.generated(element, loops)
            if is_quantifier:
                new = (
                    inside.variables.items() - context.variables.items() if context.is_shown else ()
                )
                shown = [Side(text, key, kind != Kind.NUMBER) for text, (kind, key) in new]
                return Kind.TRUTH, terms.quantifier(values, name == "any", sorted(shown))
        elif is_quantifier:
            example = f"{name}(degree(v) > 1 for v in V)"
            raise self._error(first.col_offset, f"expected a generator, as in {example}")
        elif name == "len":
            values = self._collection(first, context)[1]
        else:
            values = self.term(first, Kind.LIST, context)
        if name == "len":
            return Kind.NUMBER, lambda scope: len(list(values(scope)))
        if name == "sum":
            return Kind.NUMBER, lambda scope: scope.arithmetic.total(list(values(scope)))
        sign = 1 if name == "max" else -1
        return Kind.NUMBER, lambda scope: scope.arithmetic.extreme(list(values(scope)), sign)

    def _loops(
        self, clauses: list[ast.comprehension], context: _Context
    ) -> tuple[list[Loop], _Context]:
        """The ``for`` clauses of a generator, and the context inside them."""
        loops = []
        for clause in clauses:
            target = clause.target
            if clause.is_async:
                raise self._error(target.col_offset, "async is not allowed")
            if context.loops >= _MOST_NESTED_LOOPS:
                cause = f"more than {_MOST_NESTED_LOOPS} nested loops would take too long"
                raise self._error(target.col_offset, cause)
            own = Kind.EDGES if isinstance(target, ast.Tuple) else Kind.LIST
            kind, items = self._collection(clause.iter, context, own)
            match target:
                case ast.Name(name) if name not in _GRAPHS:
                    new = {name: _ITEM_OF[kind]}
                case ast.Tuple([ast.Name(u), ast.Name(v)]) if (
                    kind == Kind.EDGES and len({u, v, *_GRAPHS}) == 4
                ):
                    new = {u: Kind.VERTEX, v: Kind.VERTEX}
                case _:
                    raise self._error(target.col_offset, "expected a name, or u, v for an edge")
            keys = list(range(self._keys, self._keys + len(new)))
            self._keys += len(new)
            variables = {name: (new[name], key) for name, key in zip(new, keys, strict=True)}
            context = context._replace(
                variables=context.variables | variables, loops=context.loops + 1
            )
            hidden = context._replace(is_shown=False)
            loops.append(Loop(keys, items, [self.term(c, Kind.TRUTH, hidden) for c in clause.ifs]))
        return loops, context

    def _require_count(
        self, node: ast.expr, name: str, arguments: list[ast.expr] | None, least: int, most: int
    ) -> None:
        if not least <= len(arguments or ()) <= most or (arguments is not None and not most):
            more = "" if least == most else " or two" if most == 2 else " or more"
            wanted = counted(least, "argument") + more
            raise self._error(node.col_offset, f"{name} takes {wanted}")

    def _unknown(self, node: ast.expr, name: str, context: _Context) -> InputError:
        """Return the error for an unknown name, with the nearest known one as a hint."""
        known = [*context.variables, *self._using, *TABLE, *_FUNCTIONS, *_AGGREGATES, *_GRAPHS]
        by_lower = {one.lower(): one for one in reversed(known)}
        nearest = difflib.get_close_matches(name.lower(), by_lower, n=1)
        if name in (*_GRAPHS, *context.variables):
            return self._error(node.col_offset, f"{name} is no function; write * for a product")
        hint = "`cliquebound conjecture --help` lists the names"
        hint = f"did you mean {by_lower[nearest[0]]}?" if nearest else hint
        return self._error(node.col_offset, f"{quoted(name)} is unknown; {hint}")

    def _source(self, node: ast.expr) -> str:
        return " ".join(self._text[node.col_offset : node.end_col_offset].split())

    def _error(self, offset: int, cause: str) -> InputError:
        return InputError(f"{self._role}, at column {self._indent + offset + 1}: {cause}")


# The argument that is implied when an invariant is written without one.
_G = ast.Name("G", col_offset=0, end_col_offset=0)


def _has_only_graphs(node: ast.expr, using: Mapping[str, Function]) -> bool:
    """Whether the node is made of G, H and the table's operations alone."""
    operations = {name for name, entry in TABLE.items() if entry.gives == Kind.GRAPH} - set(using)
    names = {inner.id for inner in ast.walk(node) if isinstance(inner, ast.Name)}
    return names <= {*_GRAPHS, *operations}


def _in_g(compute: Callable[..., Any], vertices: list[Term]) -> Term:
    """Return the term for a function of some `vertices` of G."""
    if len(vertices) == 1:  # The commonest term inside a loop.
        (vertex,) = vertices
        return lambda scope: compute(scope.graphs[0], vertex(scope))
    return lambda scope: compute(scope.graphs[0], *[vertex(scope) for vertex in vertices])


def _of_graphs(name: str, graphs: list[Term]) -> Term:
    """Return the term for an invariant of a graph, or for an operation on `graphs`."""
    first, *others = graphs
    if TABLE[name].gives == Kind.GRAPH:
        return lambda scope: first(scope).apply(name, *[other(scope) for other in others])
    if TABLE[name].gives == Kind.LIST:
        return lambda scope: terms.numbers_of(getattr(first(scope), name), scope)
    return lambda scope: getattr(first(scope), name)
