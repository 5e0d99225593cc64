"""Reading a solver's answer, and its node count, from the output of a program."""

import json
import re
from contextlib import suppress

from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.errors import quoted
from cliquebound.properties.audit.faults import Kind, NoAnswer, SolverUnderTest
from cliquebound.properties.audit.judge import require_stated_weight
from cliquebound.properties.audit.oracle import is_weighted, weights_of
from cliquebound.properties.audit.program import Program
from cliquebound.properties.laws import Answer, LawBroken

# A list of vertices up to the end of the line, in brackets or not.
_LIST = r"[ \t]*[\[({]?(?P<clique>(?>[ \t,]*+-?\d{1,9}+)*+)[ \t,]*[\])}]?[ \t\r]*$"
# What may precede that list: cliquer's "size=3, weight=3:", "maximum clique:" and its like, or "v".
_LEAD = r"size=\d+, weight=-?\d+:|(?:[a-z]+ ){0,2}(?:clique|solution)[ \t]*[:=]?|v\b"
_CLIQUE_LINE = re.compile(rf"^(?:{_LEAD}){_LIST}", re.I | re.M)
_SIZE = re.compile(r"\b(?:size|omega|clique number)(?: is)?[ \t]*[:=]?[ \t]*(\d{1,9})\b", re.I)
_WEIGHT = re.compile(r"\bweight(?: is)?[ \t]*[:=]?[ \t]*(-?\d{1,30})(?:\.0*)?(?!\.?\d)", re.I)
_ONLY_NUMBERS = re.compile(r"(?>[-\d\s,\[\](){}]|(?<=\d)\.0+(?!\d))*+")
_FIELDS = ("size", "clique", "weight")


def compiled(pattern: str) -> re.Pattern[str]:
    """Compile a user's regular expression, which must have a group, or raise `InputError`."""
    try:
        found = re.compile(pattern, re.M)
    except re.error as error:
        raise InputError(f"the pattern {quoted(pattern)} is invalid: {error}") from None
    if not found.groups:
        raise InputError(f"the pattern {quoted(pattern)} needs a group, in round brackets")
    return found


def last_match(pattern: re.Pattern[str], output: str) -> re.Match[str]:
    """Return the last match in the output, since solvers print progress before their result."""
    matches = list(pattern.finditer(output))
    if not matches:
        raise NoAnswer(Kind.UNREADABLE, f"{quoted(pattern.pattern)} is not in {_ending(output)}")
    return matches[-1]


def node_count(pattern: re.Pattern[str], output: str) -> int:
    """Return the integer in the first group of the pattern's last match, or raise `NoAnswer`."""
    found = last_match(pattern, output)[1] or ""
    digits = re.sub(r"[,_ ]", "", found)
    if not re.fullmatch(r"[0-9]{1,30}", digits):
        raise NoAnswer(Kind.UNREADABLE, f"{found!r} is not a node count")
    return int(digits)


def from_program(
    program: Program, pattern: str | None = None, first_label: int = 1
) -> SolverUnderTest:
    """Make a program a `SolverUnderTest`, whose output is read by `pattern` if one is given."""
    reader = AnswerReader(compiled(pattern) if pattern else None)
    return SolverUnderTest(
        lambda g, seconds: reader.read(program.output_on(g, seconds), g), first_label
    )


class AnswerReader:
    """Reads the answers of one program: by a pattern, as JSON, as bare numbers, or from its words.

    Bare numbers may be a size, a clique, or a size or weight followed by a clique. The output on
    the audit's first graph, a triangle, settles which. If the graph has weights, a number that
    stands alone is the weight.
    """

    def __init__(self, pattern: re.Pattern[str] | None = None) -> None:
        self._pattern = pattern
        self._lists_vertices: bool | None = None
        self._starts_with_size = self._starts_with_weight = False

    def read(self, output: str, graph: Graph) -> Answer:
        """Return the clique, size or weight in the output.

        Raise `NoAnswer` if there is none, and `LawBroken` if the output contradicts itself.
        """
        if self._pattern:
            found = last_match(self._pattern, output)
            fields = [found.groupdict().get(name) for name in _FIELDS]
            if fields == [None] * len(fields):
                return self._unlabelled(found[1] or "", graph)
            return _consistent(graph, *fields)
        with suppress(ValueError, RecursionError):
            record = json.loads(output)
            if isinstance(record, dict) and record.keys() & set(_FIELDS):
                fields = [None if record.get(k) is None else str(record[k]) for k in _FIELDS]
                return _consistent(graph, *fields)
        if _ONLY_NUMBERS.fullmatch(output):
            return self._unlabelled(output, graph)
        sizes, cliques = _SIZE.findall(output), _CLIQUE_LINE.findall(output)
        weights = _WEIGHT.findall(output) if is_weighted(graph) else []
        if cliques and not sizes and not weights:
            return self._unlabelled(cliques[-1], graph)
        if not cliques and not (weights if is_weighted(graph) else sizes):
            missing = f"no {_measure(graph)} or clique in {_ending(output)}; try --pattern"
            raise NoAnswer(Kind.UNREADABLE, missing)
        return _consistent(graph, *(x[-1] if x else None for x in (sizes, cliques, weights)))

    def _unlabelled(self, text: str, graph: Graph) -> Answer:
        """Interpret bare numbers, in the form that the first graph with an edge has shown."""
        numbers = _numbers(text)
        if not numbers and graph.order and not re.search(r"[\[({]", text):
            raise NoAnswer(Kind.UNREADABLE, "it printed no answer")
        if self._lists_vertices is None and graph.size:
            self._lists_vertices = len(numbers) != 1
            self._starts_with_size = numbers[:1] == [graph.order] == [len(numbers) - 1]
            has_one_more = len(numbers) == graph.order + 1
            self._starts_with_weight = has_one_more and numbers[0] == sum(weights_of(graph))
        if self._starts_with_size and numbers:
            return _consistent(graph, str(numbers[0]), str(numbers[1:]), None)
        if self._starts_with_weight and numbers:
            return _consistent(graph, None, str(numbers[1:]), str(numbers[0]))
        return numbers[0] if len(numbers) == 1 and not self._lists_vertices else numbers


def _consistent(graph: Graph, size: str | None, clique: str | None, weight: str | None) -> Answer:
    """Return the answer in these fields, after checking a stated size or weight of a clique."""
    if clique is None:
        return _number(weight if is_weighted(graph) else size, _measure(graph))
    members = _numbers(clique)
    if size is not None and (stated := _number(size, "size")) != len(members):
        raise LawBroken(f"it states the size {stated}, but lists {members}")
    if weight is not None and is_weighted(graph):
        require_stated_weight(graph, members, _number(weight, "weight"))
    return members


def _measure(graph: Graph) -> str:
    return "weight" if is_weighted(graph) else "size"


def _number(text: str | None, what: str) -> int:
    if text is None:
        raise NoAnswer(Kind.UNREADABLE, f"it gives neither a {what} nor a clique")
    if len(numbers := _numbers(text)) != 1:
        raise NoAnswer(Kind.UNREADABLE, f"{quoted(text)} is not a {what}")
    return numbers[0]


def _numbers(text: str) -> list[int]:
    return [int(digits) for digits in re.findall(r"(-?\d{1,30})(?:\.0+(?!\d))?", text)]


def _ending(output: str) -> str:
    return f"its output, which ends {output.strip()[-120:]!r}"
