"""The language of propositions: Python's expression syntax, parsed and checked, and never run.

Each node of the syntax tree that the language allows becomes one of the `terms`. Any other node, or
a term of the wrong kind, is refused with its column.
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

_LONGEST, _DEEPEST, _MOST_NESTED_LOOPS = 2000, 100, 5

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
_OF_MANY = ("sum", "min", "max", "all", "any", "len")
# The signs of left - right that satisfy each comparison.
_SIGNS = {
    ast.Eq: {0},
    ast.NotEq: {-1, 1},
    ast.Lt: {-1},
    ast.LtE: {-1, 0},
    ast.Gt: {1},
    ast.GtE: {0, 1},
}
_ITEM_OF = {Kind.LIST: Kind.NUMBER, Kind.VERTICES: Kind.VERTEX, Kind.EDGES: Kind.VERTICES}


class Statement:
    """A condition on the graph G, or on G and H. `using` adds the user's functions, by name.

    `holds` is its term, and `graphs` is 2 if it speaks of H. `names` are those that it uses of the
    table, and `own_names` those of the user. Errors call it by its `role`.

    >>> five_cycle = Scope([Invariants(families.cycle(5))], EXACT)
    >>> Statement("omega < chi <= 1 + spectrum[0]").holds(five_cycle)
    True
    """

    def __init__(
        self, text: str, using: Mapping[str, Function] | None = None, role: str = "the statement"
    ) -> None:
        self.text = " ".join(text.split())
        reader = _Reader(text, _checked_functions(using), role)
        self.tree = reader.parsed()
        self.holds: Term = reader.term(self.tree, Kind.TRUTH, _Place({}, is_shown=True))
        self.graphs, self.names, self.own_names = reader.graphs, reader.names, reader.own_names
        # The value of each part of the tree that is a rational constant.
        self.constants = reader.constants


def _checked_functions(using: Mapping[str, Function] | None) -> Mapping[str, Function]:
    if not isinstance(using, Mapping | None):
        raise InputError(
            f'using takes a dictionary, as in {{"name": function}}, not {quoted(using)}'
        )
    for name, function in (using or {}).items():
        is_name = isinstance(name, str) and name.isascii() and name.isidentifier()
        if not is_name or keyword.iskeyword(name) or name in (*_GRAPHS, *_FUNCTIONS, *_OF_MANY):
            raise InputError(f"using: {quoted(name)} cannot be the name of a function")
        if not callable(function):
            raise InputError(f"using: {name} must be a function, not {quoted(function)}")
    return using or {}


class _Place(NamedTuple):
    """Where a node stands: the `variables` in force, with their kinds and keys, and its nesting.

    What is compared at a place that `is_shown` is reported with a counterexample.
    """

    variables: dict[str, tuple[Kind, int]]
    is_shown: bool = False
    depth: int = 0
    loops: int = 0


# The kind is None for a call of the user's function, which is converted to what is needed.
_Typed = tuple[Kind | None, Term]


class _Reader:
    """Turns the text of one statement into terms, and notes what it uses."""

    def __init__(self, text: str, using: Mapping[str, Function], role: str) -> None:
        blanked = "".join(" " if char.isspace() else char for char in text)
        self._text, self._indent = blanked.strip(), len(blanked) - len(blanked.lstrip())
        self._using, self._role, self._keys = using, role, 0
        self.graphs, self.names, self.own_names = 1, set[str](), set[str]()
        self.constants: dict[ast.expr, Any] = {}

    def parsed(self) -> ast.expr:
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

    def term(self, node: ast.expr, kind: Kind, place: _Place) -> Term:
        """The term for a node that must be of this `kind`."""
        place = place if kind == Kind.TRUTH else place._replace(is_shown=False)
        return self._as_kind(node, self._typed(node, place), kind, place)

    def _as_kind(self, node: ast.expr, typed: _Typed, kind: Kind, place: _Place) -> Term:
        found, term = typed
        if found is None:
            term = user_functions.converted(self._source(node), term, kind)
            return self._fact(node, term, place) if kind == Kind.TRUTH else term
        if (found, kind) == (Kind.TRUTH, Kind.NUMBER):
            return lambda scope: int(term(scope))
        if found != kind:
            raise self._error(node.col_offset, f"expected {kind}")
        return term

    def _typed(self, node: ast.expr, place: _Place) -> _Typed:
        if place.depth > _DEEPEST:
            raise self._error(node.col_offset, "it is nested too deeply")
        place = place._replace(depth=place.depth + 1)
        match node:
            case ast.Constant(number) if type(number) is int:
                return self._constant(node, number)
            case ast.Constant(float()) if self._source(node).replace(".", "").isdigit():
                return self._constant(node, fmpq(*Fraction(self._source(node)).as_integer_ratio()))
            case ast.Name(name):
                return self._named(node, name, None, place)
            case ast.Call(ast.Name(name), arguments, []):
                return self._named(node, name, arguments, place)
            case ast.BinOp(_, ast.BitXor()):
                column = self._text.index("^", node.left.end_col_offset)
                raise self._error(column, "write ** for a power, not ^")
            case ast.BinOp(left, kind, right) if type(kind) in _PYTHONS_OPERATORS | _OPERATORS:
                return self._folded(node, self._operated(kind, left, right, place), [left, right])
            case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
                term, factor = (
                    self.term(operand, Kind.NUMBER, place),
                    1 - 2 * (type(sign) is ast.USub),
                )
                return self._folded(node, lambda scope: term(scope) * factor, [operand])
            case ast.UnaryOp(ast.Not(), operand):
                term = self.term(operand, Kind.TRUTH, place)
                return Kind.TRUTH, lambda scope: not term(scope)
            case ast.BoolOp(kind, operands):
                conditions = [self.term(operand, Kind.TRUTH, place) for operand in operands]
                return Kind.TRUTH, terms.connective(conditions, isinstance(kind, ast.Or))
            case ast.Compare(member, [ast.In() | ast.NotIn() as test], [members]):
                vertex = self.term(member, Kind.VERTEX, place)
                vertices, wanted = self.term(members, Kind.VERTICES, place), type(test) is ast.In
                is_so = self._fact(node, lambda s: (vertex(s) in vertices(s)) == wanted, place)
                return Kind.TRUTH, is_so
            case ast.Compare(first, kinds, others) if _SIGNS.keys() >= set(map(type, kinds)):
                left_side, *sides = self._sides([first, *others], place)
                links = [
                    (_SIGNS[type(kind)], side) for kind, side in zip(kinds, sides, strict=True)
                ]
                return Kind.TRUTH, terms.comparison(left_side, links)
            case ast.IfExp():
                return self._conditional(node, place)
            case ast.Subscript(items, index):
                return self._indexed(items, index, place)
            case ast.GeneratorExp() | ast.ListComp():
                raise self._error(
                    node.col_offset, f"a generator must stand in {', '.join(_OF_MANY)}"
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
        """A number. If its operands are constants, it is computed now, and refused if huge."""
        if all(operand in self.constants for operand in operands):
            with suppress(Undefined, Undecided):
                if isinstance(value := self._tried(node, term, []), RATIONAL):
                    return self._constant(node, value)
        return Kind.NUMBER, term

    def _tried(self, node: ast.expr, term: Term, graphs: list[Invariants]) -> Any:
        try:
            return term(Scope(graphs, EXACT))
        except TooLarge as error:
            raise self._error(node.col_offset, f"this is {error.reason}") from None

    def _operated(self, kind: ast.operator, left: ast.expr, right: ast.expr, place: _Place) -> Term:
        one, other = self.term(left, Kind.NUMBER, place), self.term(right, Kind.NUMBER, place)
        if operate := _PYTHONS_OPERATORS.get(type(kind)):
            return lambda scope: operate(one(scope), other(scope))
        method = _OPERATORS[type(kind)]
        return lambda scope: getattr(scope.arithmetic, method)(one(scope), other(scope))

    def _sides(self, nodes: list[ast.expr], place: _Place) -> list[Term]:
        """What a comparison compares: numbers, or else vertices."""
        hidden = place._replace(is_shown=False)
        typed = [self._typed(node, hidden) for node in nodes]
        kind = Kind.VERTEX if typed[0][0] == Kind.VERTEX else Kind.NUMBER
        sides = []
        for node, one in zip(nodes, typed, strict=True):
            side = self._as_kind(node, one, kind, hidden)
            is_shown = place.is_shown and not isinstance(node, ast.Constant)
            noting = terms.shown(self._source(node), side, kind == Kind.VERTEX)
            sides.append(noting if is_shown else side)
        return sides

    def _fact(self, node: ast.expr, term: Term, place: _Place) -> Term:
        return terms.fact(terms.shown(self._source(node), term) if place.is_shown else term)

    def _conditional(self, node: ast.IfExp, place: _Place) -> _Typed:
        test = self.term(node.test, Kind.TRUTH, place._replace(is_shown=False))
        branches = [(one, self._typed(one, place)) for one in (node.body, node.orelse)]
        kinds = [kind for _, (kind, _) in branches if kind]
        kind = Kind.NUMBER if Kind.NUMBER in kinds or not kinds else kinds[0]
        then, otherwise = (self._as_kind(one, typed, kind, place) for one, typed in branches)
        return kind, lambda scope: (then if test(scope) else otherwise)(scope)

    def _collection(
        self, node: ast.expr, place: _Place, own: Kind = Kind.LIST
    ) -> tuple[Kind, Term]:
        """A list or a set. What the user's function returns is taken to be of the kind `own`."""
        typed = self._typed(node, place._replace(is_shown=False))
        kind = typed[0] or own
        if kind not in _ITEM_OF:
            raise self._error(node.col_offset, "expected a list or a set, such as degrees or V")
        return kind, self._as_kind(node, typed, kind, place)

    def _indexed(self, node: ast.expr, index: ast.expr, place: _Place) -> _Typed:
        kind, items = self._collection(node, place)
        if not isinstance(index, ast.Slice):
            return _ITEM_OF[kind], terms.item(items, self.term(index, Kind.NUMBER, place))
        ends = [index.lower, index.upper, index.step]
        return kind, terms.part(
            items, [self.term(end, Kind.NUMBER, place) if end else None for end in ends]
        )

    def _named(
        self, node: ast.expr, name: str, arguments: list[ast.expr] | None, place: _Place
    ) -> _Typed:
        """A name, or a call of it if there are `arguments`."""
        if arguments is None and name in place.variables:
            kind, key = place.variables[name]
            return kind, lambda scope: scope.variables[key]
        if arguments is None and name in _GRAPHS:
            self.graphs = max(self.graphs, (index := _GRAPHS.index(name)) + 1)
            return Kind.GRAPH, lambda scope: scope.graphs[index]
        if name in self._using:
            self.own_names.add(name)
            hidden = place._replace(is_shown=False)
            given = [self._typed(one, hidden) for one in ([_G] if arguments is None else arguments)]
            return None, user_functions.call(name, self._using[name], given)
        if name in TABLE:
            self.names.add(name)
            return self._of_table(node, name, arguments, place)
        if name in _FUNCTIONS:
            self._require_count(node, name, arguments, 1, 2 if name == "log" else 1)
            numbers, method = self._numbers(arguments or [], place), _FUNCTIONS[name]
            return self._folded(
                node, lambda s: getattr(s.arithmetic, method)(*numbers(s)), arguments or []
            )
        if name in _OF_MANY:
            self._require_count(node, name, arguments, 1, _LONGEST if name in ("min", "max") else 1)
            gives, term = self._of_many(name, arguments or [], place)
            inside = {inner.id for inner in ast.walk(node) if isinstance(inner, ast.Name)}
            free = [place.variables[name] for name in sorted(inside & place.variables.keys())]
            are_vertices = all(kind == Kind.VERTEX for kind, _ in free)
            if gives == Kind.NUMBER and place.variables and are_vertices and len(free) < 2:
                term = terms.remembered(term, [key for _, key in free])
            return gives, term
        raise self._unknown(node, name, place)

    def _of_table(
        self, node: ast.expr, name: str, arguments: list[ast.expr] | None, place: _Place
    ) -> _Typed:
        entry = TABLE[name]
        if arguments is None and entry.takes == (Kind.GRAPH,) and entry.gives != Kind.GRAPH:
            arguments = [_G]
        self._require_count(node, name, arguments, len(entry.takes), len(entry.takes))
        pairs = zip(arguments or [], entry.takes, strict=True)
        given = [self.term(argument, kind, place) for argument, kind in pairs]
        term = _in_g(entry.compute, given) if entry.is_in_g else _of_graphs(name, given)
        if entry.gives == Kind.GRAPH and _has_only_graphs(node, self._using):
            # What is too large even from four vertices could be tested on next to nothing.
            with suppress(Undefined, Undecided):
                self._tried(node, term, [Invariants(families.complete(4))] * 2)
        return entry.gives, self._fact(node, term, place) if entry.gives == Kind.TRUTH else term

    def _numbers(self, nodes: list[ast.expr], place: _Place) -> Callable[[Scope], list[Any]]:
        numbers = [self.term(node, Kind.NUMBER, place) for node in nodes]
        return lambda scope: [number(scope) for number in numbers]

    def _of_many(self, name: str, arguments: list[ast.expr], place: _Place) -> _Typed:
        """A call of sum, min, max, all, any or len."""
        is_quantifier, first = name in ("all", "any"), arguments[0]
        values: Callable[[Scope], Any]
        if len(arguments) > 1:
            values = self._numbers(arguments, place)
        elif isinstance(first, ast.GeneratorExp | ast.ListComp):
            loops, inside = self._loops(first.generators, place)
            if name == "len":
                element = self._typed(first.elt, inside._replace(is_shown=False))[1]
            else:
                element = self.term(first.elt, Kind.TRUTH if is_quantifier else Kind.NUMBER, inside)
            values = terms.generated(element, loops)
            if is_quantifier:
                new = inside.variables.items() - place.variables.items() if place.is_shown else ()
                shown = [Side(text, key, kind != Kind.NUMBER) for text, (kind, key) in new]
                return Kind.TRUTH, terms.quantifier(values, name == "any", sorted(shown))
        elif is_quantifier:
            example = f"{name}(degree(v) > 1 for v in V)"
            raise self._error(first.col_offset, f"expected a generator, as in {example}")
        elif name == "len":
            values = self._collection(first, place)[1]
        else:
            values = self.term(first, Kind.LIST, place)
        if name == "len":
            return Kind.NUMBER, lambda scope: len(list(values(scope)))
        if name == "sum":
            return Kind.NUMBER, lambda scope: scope.arithmetic.total(list(values(scope)))
        sign = 1 if name == "max" else -1
        return Kind.NUMBER, lambda scope: scope.arithmetic.extreme(list(values(scope)), sign)

    def _loops(self, clauses: list[ast.comprehension], place: _Place) -> tuple[list[Loop], _Place]:
        """The ``for`` clauses of a generator, and the place inside them."""
        loops = []
        for clause in clauses:
            target = clause.target
            if clause.is_async:
                raise self._error(target.col_offset, "async is not allowed")
            if place.loops >= _MOST_NESTED_LOOPS:
                cause = f"more than {_MOST_NESTED_LOOPS} nested loops would take too long"
                raise self._error(target.col_offset, cause)
            own = Kind.EDGES if isinstance(target, ast.Tuple) else Kind.LIST
            kind, items = self._collection(clause.iter, place, own)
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
            place = place._replace(variables=place.variables | variables, loops=place.loops + 1)
            hidden = place._replace(is_shown=False)
            loops.append(Loop(keys, items, [self.term(c, Kind.TRUTH, hidden) for c in clause.ifs]))
        return loops, place

    def _require_count(
        self, node: ast.expr, name: str, arguments: list[ast.expr] | None, least: int, most: int
    ) -> None:
        if not least <= len(arguments or ()) <= most or (arguments is not None and not most):
            more = "" if least == most else " or two" if most == 2 else " or more"
            wanted = counted(least, "argument") + more
            raise self._error(node.col_offset, f"{name} takes {wanted}")

    def _unknown(self, node: ast.expr, name: str, place: _Place) -> InputError:
        known = [*place.variables, *self._using, *TABLE, *_FUNCTIONS, *_OF_MANY, *_GRAPHS]
        by_lower = {one.lower(): one for one in reversed(known)}
        nearest = difflib.get_close_matches(name.lower(), by_lower, n=1)
        if name in (*_GRAPHS, *place.variables):
            return self._error(node.col_offset, f"{name} is no function; write * for a product")
        hint = "`cliquebound conjecture --help` lists the names"
        hint = f"did you mean {by_lower[nearest[0]]}?" if nearest else hint
        return self._error(node.col_offset, f"{quoted(name)} is unknown; {hint}")

    def _source(self, node: ast.expr) -> str:
        return " ".join(self._text[node.col_offset : node.end_col_offset].split())

    def _error(self, offset: int, cause: str) -> InputError:
        return InputError(f"{self._role}, at column {self._indent + offset + 1}: {cause}")


# What a bare invariant is of.
_G = ast.Name("G", col_offset=0, end_col_offset=0)


def _has_only_graphs(node: ast.expr, using: Mapping[str, Function]) -> bool:
    """Whether it is made of G, H and the table's operations alone."""
    operations = {name for name, entry in TABLE.items() if entry.gives == Kind.GRAPH} - set(using)
    names = {inner.id for inner in ast.walk(node) if isinstance(inner, ast.Name)}
    return names <= {*_GRAPHS, *operations}


def _in_g(compute: Callable[..., Any], vertices: list[Term]) -> Term:
    if len(vertices) == 1:  # The commonest term inside a loop.
        (vertex,) = vertices
        return lambda scope: compute(scope.graphs[0], vertex(scope))
    return lambda scope: compute(scope.graphs[0], *[vertex(scope) for vertex in vertices])


def _of_graphs(name: str, graphs: list[Term]) -> Term:
    first, *others = graphs
    if TABLE[name].gives == Kind.GRAPH:
        return lambda scope: first(scope).apply(name, *[other(scope) for other in others])
    if TABLE[name].gives == Kind.LIST:
        return lambda scope: terms.numbers_of(getattr(first(scope), name), scope)
    return lambda scope: getattr(first(scope), name)
