"""Exports a certificate for VeriPB, a third party's checker of pseudo-Boolean proofs.

The *model* has a variable for each vertex and a constraint for each non-edge. The proof is in
cutting planes. A *sum* is a constraint in the reverse Polish notation of VeriPB's rule `pol`.

Each step is translated once our own checker has accepted it. A goal is refuted as a *hypothesis*: a
constraint that asks for a clique that is too heavy. Once the goal's *context* of variables is true,
propagation leaves only the goal's vertices open in it. The goal ends in the clause that its context
is not all true, and its other constraints are deleted.
"""

import os
from array import array
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.system.atomic import atomic_write
from cliquebound.proofs.certificates import checker
from cliquebound.proofs.certificates.checker import Step
from cliquebound.proofs.certificates.limits import lines_of
from cliquebound.proofs.certificates.records import record_of

# The rules of later certificate formats have no translation.
LATEST_EXPORTABLE = 2
# A model may have this many constraints: about 250 MB of text, and several gigabytes in VeriPB.
MOST_NON_EDGES = 10_000_000
# Only a class of at least this size keeps its constraint for later steps. A smaller one is derived
# again as quickly as it is looked up.
_SMALLEST_CLASS_KEPT = 4


def count_non_edges(graph: Graph) -> int:
    return graph.order * (graph.order - 1) // 2 - graph.size


def require_modest_model(constraints: int) -> None:
    if constraints > MOST_NON_EDGES:
        raise InputError(
            f"the model for VeriPB would have {constraints:,} constraints, one for each pair of"
            f" vertices that exclude each other; the limit is {MOST_NON_EDGES:,}"
        )


def variable(vertex: int) -> str:
    return f"x{vertex + 1}"


class Model:
    """The model of a graph. Constraints are numbered from 1, in the order of the non-edges."""

    def __init__(self, graph: Graph, weights: Sequence[int] | None) -> None:
        self.size = count_non_edges(graph)
        require_modest_model(self.size)
        self.graph, self.weights = graph, [1] * graph.order if weights is None else weights
        self._later = [self._later_non_neighbours(vertex) for vertex in range(graph.order)]
        self._first = list(accumulate(map(len, self._later), initial=1))

    def non_edge(self, u: int, v: int) -> int:
        """The number of the constraint between u and v, where u < v."""
        return self._first[u] + bisect_left(self._later[u], v)

    def text(self) -> Iterator[str]:
        """Yield the text of the .opb file, piece by piece."""
        yield f"* #variable= {self.graph.order} #constraint= {self.size}\n"
        terms = [f"{-weight} {variable(v)}" for v, weight in enumerate(self.weights)]
        yield " ".join(["min:", *terms, ";\n"])
        for u, later in enumerate(self._later):
            yield "".join([f"-1 {variable(u)} -1 {variable(v)} >= -1 ;\n" for v in later])

    def _later_non_neighbours(self, vertex: int) -> Sequence[int]:
        is_non_neighbour = np.arange(self.graph.order) > vertex
        is_non_neighbour[self.graph.neighbours(vertex)] = False
        return array("i", np.flatnonzero(is_non_neighbour).tolist())


class Derived(NamedTuple):
    """Constraint `number` says that a clique has at most one of `members`."""

    members: frozenset[int]
    number: int


class Log:
    """Writes proof lines, and numbers their constraints as VeriPB does.

    Each constraint has a level, by which it is deleted. Methods that add one return its number.
    """

    def __init__(self, write: Callable[[str], object], model: Model) -> None:
        self._write, self._last = write, model.size
        self._level = self._deepest = 0
        write(f"pseudo-Boolean proof version 1.2\nf {model.size}\n")

    def solution(self, literals: Iterable[str]) -> int:
        """Log a solution, which adds the constraint that asks for a better one."""
        return self._add(0, " ".join(["o", *literals]))

    def sum(self, level: int, notation: str) -> int:
        return self._add(level, f"pol {notation}")

    def exclude(self, level: int, variables: Iterable[str]) -> int:
        """Add, by propagation, the clause that these variables are not all true."""
        return self._add(level, f"rup {''.join(f'1 ~{name} ' for name in variables)}>= 1 ;")

    def define(
        self, level: int, name: str, weights: Mapping[int, int], least: int
    ) -> tuple[int, int]:
        """Define a variable as: the chosen vertices weigh `least` or more.

        Returns the numbers of its two constraints, "only if" and "if".
        """
        terms = [(weight, variable(v)) for v, weight in weights.items() if weight]
        chosen = "".join(f"{weight} {x} " for weight, x in terms)
        left_out = "".join(f"{weight} ~{x} " for weight, x in terms)
        excess = sum(weights.values()) - least + 1
        return (
            self._add(level, f"red {least} ~{name} {chosen}>= {least} ; {name} -> 0"),
            self._add(level, f"red {max(excess, 1)} {name} {left_out}>= {excess} ; {name} -> 1"),
        )

    def delete_from(self, level: int) -> None:
        if level <= self._deepest:
            self._write(f"w {level}\n")
            self._deepest = level - 1

    def conclude(self) -> None:
        """End the proof, whose last constraint is a contradiction."""
        self._write(f"c {self._last}\n")

    def _add(self, level: int, line: str) -> int:
        if level != self._level:
            self._write(f"# {level}\n")
        self._write(line + "\n")
        self._level, self._deepest = level, max(level, self._deepest)
        self._last += 1
        return self._last


def added(sums: Sequence[str | int]) -> str:
    return " ".join([str(sums[0]), *(f"{other} +" for other in sums[1:])])


def times(notation: str | int, factor: int) -> str:
    return str(notation) if factor == 1 else f"{notation} {factor} *"


def at_most_one(model: Model, members: Collection[int], known: Mapping[int, Derived]) -> str:
    """The sum that says that a clique has at most one of the independent vertices `members`.

    `known` may have that constraint for a superset, under any of its members.
    """
    first, *others = ordered = sorted(members)
    if not others:
        return f"~{variable(first)}"
    wider = known.get(first)
    if wider and wider.members.issuperset(others):
        spare = sorted(wider.members.difference(members))
        if len(spare) < len(others) * len(ordered) // 2:
            return " ".join([str(wider.number), *(f"{variable(v)} w" for v in spare)])
    parts = [str(model.non_edge(first, others[0]))]
    for count, v in enumerate(ordered[2:], start=2):
        # With X for the first `count`: count (X + v) <= 2 count - 1, which rounds down.
        parts += [f"{count - 1} *"] * (count > 2)
        parts += [f"{model.non_edge(u, v)} +" for u in ordered[:count]]
        parts.append(f"{count} d")
    return " ".join(parts)


def at_most(one: str, count: int, each: str) -> str:
    """Sharpens a bound Z on `count` independent vertices X, where Z is a sum of literals.

    From `one`, X <= 1, and `each`, X <= count Z, follows X <= Z.
    """
    return each if count == 1 else f"{times(one, count - 1)} {each} + {count} d"


class _Goal(NamedTuple):
    """An open goal. `known` has the at-most-one constraints that earlier steps have derived."""

    vertices: set[int]
    hypothesis: int
    context: tuple[str, ...]
    level: int
    known: Mapping[int, Derived]


class Translation:
    """Takes the records of a certificate in order, and writes the proof as it goes."""

    def __init__(self, model: Model, write: Callable[[str], object]) -> None:
        self._model, self._log = model, Log(write, model)
        self._pending: list[Iterator[_Goal]] = []
        self._goal: _Goal | None = None
        self._empty_goals_have_steps = False
        self.is_complete = False

    def take(self, record: Step) -> None:
        if self._goal is None:
            self._empty_goals_have_steps = record["version"] == 1
            self._pending.append(iter([self._first_goal(set(record["clique"]))]))
        else:
            self._pending.append(self._refute(self._goal, record))
        while self._pending:
            self._goal = next(self._pending[-1], None)
            if self._goal is None:
                self._pending.pop()
            elif self._goal.vertices or self._empty_goals_have_steps:
                return
            else:
                self._log.exclude(self._goal.level, self._goal.context)
        self._log.conclude()
        self.is_complete = True

    def _first_goal(self, clique: set[int]) -> _Goal:
        vertices = range(self._model.graph.order)
        better = self._log.solution("~" * (v not in clique) + variable(v) for v in vertices)
        return _Goal(set(vertices), better, (), 0, {})

    def _refute(self, goal: _Goal, step: Step) -> Iterator[_Goal]:
        """Translate one step, and yield its subgoals, each to be translated before the next."""
        inner = goal._replace(level=goal.level + 1)
        if "peel" in step:
            for v in step["peel"]:
                goal.vertices.remove(v)
                self._log.exclude(inner.level, (*goal.context, variable(v)))
            yield inner
        elif "blocks" in step:
            yield from self._bound_by_blocks(inner, step)
        else:
            inner = self._bound_by_classes(inner, step)
        for v in step.get("branch", []):
            goal.vertices.remove(v)
            neighbours = goal.vertices.intersection(self._model.graph.neighbours(v).tolist())
            yield inner._replace(vertices=neighbours, context=(*goal.context, variable(v)))
        self._log.exclude(goal.level, goal.context)
        if goal.level:
            self._log.delete_from(inner.level)

    def _bound_by_blocks(self, goal: _Goal, step: Step) -> Iterator[_Goal]:
        """Yield a goal for each block, whose context says that the block exceeds its bound."""
        sums = [goal.hypothesis]
        for index, (block, bound) in enumerate(
            zip(step["blocks"], step.get("bounds", []), strict=True)
        ):
            name, weights = f"y{goal.level}_{index}", {v: self._model.weights[v] for v in block}
            exceeds, or_is_bounded = self._log.define(goal.level, name, weights, bound + 1)
            yield goal._replace(vertices=set(block), hypothesis=exceeds, context=(name,))
            sums.append(or_is_bounded)
        self._log.sum(goal.level, added(sums))

    def _bound_by_classes(self, goal: _Goal, step: Step) -> _Goal:
        """Adds the classes and groups to the hypothesis. The branches may use the classes again."""
        classes = [frozenset(members) for members in step.get("classes", [])]
        if step.get("branch"):
            goal = self._keeping(goal, classes)
        sums, spent = self._absorb(goal, step, classes)
        for index, weight in enumerate(step.get("shares", [1] * len(classes))):
            if weight > spent[index] and classes[index]:
                one = at_most_one(self._model, classes[index], goal.known)
                sums.append(times(one, weight - spent[index]))
        if sums:
            self._log.sum(goal.level, added([goal.hypothesis, *sums]))
        self._log.delete_from(goal.level + 1)
        return goal

    def _keeping(self, goal: _Goal, classes: list[frozenset[int]]) -> _Goal:
        """Derive the constraints of the larger classes now, so that the branches can reuse them."""
        known = dict(goal.known)
        for members in classes:
            if len(members) >= _SMALLEST_CLASS_KEPT:
                one = at_most_one(self._model, members, goal.known)
                number = int(one) if one.isdigit() else self._log.sum(goal.level, one)
                known |= dict.fromkeys(members, Derived(members, number))
        return goal._replace(known=known)

    def _absorb(
        self, goal: _Goal, step: Step, classes: list[frozenset[int]]
    ) -> tuple[list[str], Counter[int]]:
        """The sums for the groups and the classes that they blame, and what each class spends.

        A variable says that a class is met. It cancels out, so the next step may use its name.
        """
        groups, level = step.get("absorbed", []), goal.level + 1
        sums: list[str] = []
        spent: Counter[int] = Counter()
        is_met: dict[int, int] = {}
        for group, amount in zip(groups, step.get("amounts", [1] * len(groups)), strict=True):
            conflicts = {v: sorted(set(indices)) for v, *indices in group}
            if not (conflicts and amount):
                continue
            for index in sorted(set().union(*conflicts.values())):
                spent[index] += amount
                if index not in is_met:
                    members = dict.fromkeys(sorted(classes[index]), 1)
                    _, is_met[index] = self._log.define(level, _met(index), members, 1)
            clauses = [
                self._log.exclude(level, [variable(v), *map(_met, indices)])
                for v, indices in conflicts.items()
            ]
            one = at_most_one(self._model, conflicts, goal.known)
            sums.append(times(at_most(one, len(conflicts), added(clauses)), amount))
        for index, amount in spent.items():
            bound = str(is_met[index])
            if classes[index]:
                one = at_most_one(self._model, classes[index], goal.known)
                bound = at_most(one, len(classes[index]), bound)
            sums.append(times(bound, amount))
        return sums, spent


def _met(index: int) -> str:
    return f"z{index:d}"


def file_names(prefix: str | os.PathLike[str]) -> tuple[str, str]:
    """The names of the model's file and of the proof's."""
    return f"{os.fspath(prefix)}.opb", f"{os.fspath(prefix)}.pbp"


def _require_exportable(version: int) -> None:
    if version > LATEST_EXPORTABLE:
        raise InputError(
            f"the rules of certificate format {version} have no translation for VeriPB; "
            "make the certificate with --certificate-format 2"
        )


def export(
    graph: Graph,
    certificate: str | os.PathLike[str],
    prefix: str | os.PathLike[str],
    weights: Sequence[int] | None = None,
) -> checker.Checked:
    """Check a certificate, and write its model and proof to `prefix`.opb and `prefix`.pbp.

    The files appear only if the certificate is valid. It is read once, so it may be a pipe.
    """
    model, (model_name, proof_name) = Model(graph, weights), file_names(prefix)
    with atomic_write(proof_name) as proof:
        translation = Translation(model, lambda text: proof.write(text.encode()))
        try:
            with closing(lines_of(certificate, graph)) as lines:
                checked = checker.check(graph, _translating(lines, translation), weights)
        except InputError as error:
            raise InputError(f"{certificate}: {error}") from None
        # A full disk must show before the model is in place.
        proof.flush()
        with atomic_write(model_name) as file:
            file.writelines(text.encode() for text in model.text())
    return checked


def _translating(lines: Iterable[bytes], translation: Translation) -> Iterator[bytes]:
    """Pass the lines to the checker, and translate each once the checker asks for the next."""
    for index, line in enumerate(lines):
        yield line
        if index == 0:
            _require_exportable(record_of(line)["version"])
        if not translation.is_complete:
            translation.take(record_of(line))
