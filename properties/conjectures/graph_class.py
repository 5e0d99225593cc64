"""Classes of graphs that nauty can generate, and reading such a class from a hypothesis.

Generating only the class lets an enumeration reach far more vertices than filtering all graphs.
"""

import ast
from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from typing import Any

from cliquebound.properties.conjectures.conjecture import Conjecture
from cliquebound.properties.conjectures.parser import Statement
from cliquebound.properties.invariants.arithmetic import EXACT

# An upper bound on the degree or the order that excludes no graph.
_NO_LIMIT = 1 << 30
# Each comparison, with the one that holds when its sides are swapped.
_MIRRORED: dict[Any, Any] = {
    ast.Lt: ast.Gt,
    ast.LtE: ast.GtE,
    ast.Gt: ast.Lt,
    ast.GtE: ast.LtE,
    ast.Eq: ast.Eq,
}


@dataclass(frozen=True)
class GraphClass:
    """The graphs that have all these properties. ``a & b`` is the intersection of two classes.

    `girth` is a lower bound of 3, 4 or 5, and `min_degree` and `max_degree` bound every degree.
    """

    connected: bool = False
    tree: bool = False
    bipartite: bool = False
    regular: bool = False
    girth: int = 3
    min_degree: int = 0
    least_order: int = 1
    max_degree: int = _NO_LIMIT
    most_order: int = _NO_LIMIT

    def __and__(self, other: "GraphClass") -> "GraphClass":
        return GraphClass(
            **{
                name: (min if name in ("max_degree", "most_order") else max)(
                    getattr(self, name), getattr(other, name)
                )
                for name in (field.name for field in fields(self))
            }
        )

    @property
    def is_empty(self) -> bool:
        """Whether it is plain that no graph of three or more vertices is in it."""
        is_no_tree = self.regular or self.min_degree > 1 or self.max_degree < 2
        return self.min_degree > self.max_degree or (self.tree and is_no_tree)

    @property
    def name(self) -> str:
        """The class in words, such as "connected graphs with degrees at most 3", without orders."""
        is_one_degree = self.min_degree == self.max_degree
        words = [
            "connected" * (self.connected and not self.tree),
            "bipartite" * (self.bipartite and not self.tree),
            "triangle-free" * (self.girth == 4 and not (self.bipartite or self.tree)),
            f"{self.min_degree}-regular" if is_one_degree else "regular" * self.regular,
            "trees" if self.tree else "graphs",
        ]
        limits = [
            "girth at least 5" * (self.girth == 5 and not self.tree),
            f"degrees at least {self.min_degree}" * (self.min_degree > 0 and not is_one_degree),
            f"degrees at most {self.max_degree}"
            * (self.max_degree < _NO_LIMIT and not is_one_degree),
        ]
        having = " and ".join(filter(None, limits))
        return " ".join(filter(None, [*words, having and f"with {having}"]))


def class_of(conjecture: Conjecture) -> GraphClass:
    """A class that holds every graph G that meets the hypothesis, read from its conjuncts."""
    found, hypothesis = GraphClass(), conjecture.hypothesis
    if isinstance(hypothesis, Statement):
        for conjunct in _conjuncts(hypothesis.tree):
            for narrower in _classes(conjunct, hypothesis):
                found &= narrower
    return replace(found, connected=found.connected or found.tree)


def _conjuncts(node: ast.expr) -> Iterator[ast.expr]:
    if isinstance(node, ast.BoolOp) and isinstance(node.op, ast.And):
        for operand in node.values:
            yield from _conjuncts(operand)
    else:
        yield node


def _invariant(node: ast.expr, statement: Statement) -> str | None:
    """The name of the table that the node applies to G, if it does."""
    match node:
        case ast.Name(name) | ast.Call(ast.Name(name), [ast.Name("G")]):
            return name if name in statement.names else None
    return None


def _classes(node: ast.expr, statement: Statement) -> Iterator[GraphClass]:
    """Yield classes that each contain every graph on which the condition `node` holds."""
    match _invariant(node, statement):
        case "connected" | "tree" | "bipartite" | "regular" as name:
            yield GraphClass(**{name: True})
        case "triangle_free":
            yield GraphClass(girth=4)
    if not isinstance(node, ast.Compare):
        return
    sides = [node.left, *node.comparators]
    for left, kind, right in zip(sides, map(type, node.ops), sides[1:], strict=False):
        for term, relation, constant in ((left, kind, right), (right, _MIRRORED.get(kind), left)):
            if constant in statement.constants and relation in _MIRRORED:
                value = statement.constants[constant]
                below, above = EXACT.floor(value), EXACT.ceil(value)
                least = below + 1 if relation is ast.Gt else above
                most = above - 1 if relation is ast.Lt else below
                least = 0 if relation in (ast.Lt, ast.LtE) else least
                most = _NO_LIMIT if relation in (ast.Gt, ast.GtE) else most
                bounds = (int(min(max(bound, 0), _NO_LIMIT)) for bound in (least, most))
                yield _bounded(_invariant(term, statement), *bounds)


def _bounded(name: str | None, least: int, most: int) -> GraphClass:
    """Return a class with every graph whose invariant `name` is from `least` to `most`."""
    match name:
        case "n":
            return GraphClass(least_order=max(least, 1), most_order=most)
        case "max_degree":
            return GraphClass(max_degree=most)
        case "min_degree":
            return GraphClass(min_degree=least)
        case "girth":
            return GraphClass(girth=min(max(least, 3), 5))
        case "omega" if most <= 2:
            return GraphClass(girth=4)
        case "triangles" if most == 0:
            return GraphClass(girth=4)
    return GraphClass()
