"""Parsing a certificate's lines as JSON objects, and checking the types of their values."""

import json
from collections.abc import Collection, Container, Iterable
from itertools import chain
from typing import Any

Step = dict[str, Any]


class InvalidCertificate(Exception):  # noqa: N818 - reads as the fact it reports
    """The certificate does not prove its claim about this graph."""


def require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise InvalidCertificate(otherwise)


def require_keys(step: Step, allowed: set[str]) -> None:
    require(step.keys() <= allowed, "the step has a key that does not belong to it")


def number(value: Any) -> int:
    """Require a non-negative integer. JSON's `true` is refused, though Python takes it for 1."""
    require(type(value) is int and value >= 0, "expected integers, and none below 0")
    return int(value)


def numbers(value: Any) -> list[int]:
    """Require a list of non-negative integers."""
    require(type(value) is list and set(map(type, value)) <= {int}, "expected integers")
    require(not value or min(value) >= 0, "expected integers, and none below 0")
    return list(value)


def lists(value: Any) -> list[list[Any]]:
    require(type(value) is list and set(map(type, value)) <= {list}, "expected lists")
    return list(value)


def lists_of_numbers(value: Any) -> list[list[int]]:
    outer = lists(value)
    numbers(list(chain.from_iterable(outer)))
    return outer


def amounts_in(step: Step, key: str, items: Collection[Any]) -> list[int]:
    """Read the step's `key` as one integer for each of `items`, or all 1 if the key is left out."""
    found = numbers(step[key]) if key in step else [1] * len(items)
    require(len(found) == len(items), f"there are too many or too few {key}")
    return found


def distinct(value: Any, vertices: Container[int]) -> list[int]:
    """Require a list of some of the `vertices`, none of them twice."""
    listed = numbers(value)
    is_subset = len(set(filter(vertices.__contains__, listed))) == len(listed)
    require(is_subset, "each vertex must be one of the step's subgraph, and be listed once")
    return listed


def all_of(value: Any, vertices: Collection[int]) -> list[int]:
    """Require a list of all the `vertices`, each once."""
    listed = distinct(value, vertices)
    require(len(listed) == len(vertices), "the step must list all the vertices of its subgraph")
    return listed


def _no_fraction(_: str) -> None:
    raise InvalidCertificate("expected integers")


def _object(pairs: list[tuple[str, Any]]) -> Step:
    record = dict(pairs)
    require(len(record) == len(pairs), "a key is repeated")
    return record


_DECODER = json.JSONDecoder(
    parse_float=_no_fraction, parse_constant=_no_fraction, object_pairs_hook=_object
)


def record_of(line: bytes) -> Step:
    """Parse one line, which must be a JSON object without fractions or repeated keys."""
    try:
        record = _DECODER.decode(line.decode().lstrip("\ufeff"))
    except (ValueError, RecursionError):
        record = None
    if type(record) is not dict:
        raise InvalidCertificate("not a JSON object: cut short, or not a certificate")
    return record


class Reader:
    """Parses lines one by one. `line` is the number of the last one, and `length` its bytes."""

    def __init__(self, lines: Iterable[bytes]) -> None:
        self._lines, self.line, self.length = iter(lines), 0, 0

    def take(self) -> Step:
        self.line += 1
        if (text := next(self._lines, None)) is None:
            raise InvalidCertificate("cut short: the file ends before the proof does")
        self.length = len(text)
        return record_of(text)

    def is_exhausted(self) -> bool:
        """Whether only blank lines are left. This consumes the lines."""
        return not any(text.strip() for text in self._lines)
