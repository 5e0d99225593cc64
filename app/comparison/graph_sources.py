"""The graphs of a comparison: files, folders, families, and ranges of a family's numbers."""

import logging
import re
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from itertools import islice, product
from math import prod
from pathlib import Path

from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.families import require_family
from cliquebound.graphs.normalise import names_family
from cliquebound.graphs.system.compression import STANDARD_INPUT

# The most graphs that one source with ranges may stand for.
_MOST_IN_A_RANGE = 10_000
_NUMBER = r"(\d{1,9}(?:\.\d{1,9})?)"
_log = logging.getLogger("cliquebound")

Reader = Callable[[str], Iterable[tuple[int | None, Graph]]]


class GraphSources:
    """An iterable of names and graphs, each built when it is reached.

    Graph i of a file is named ``FILE#i``. All are checked at once, so that a bad one is refused
    before any search. That reads each file, but keeps only what cannot be read again, such as a
    pipe.
    """

    def __init__(self, sources: Iterable[str], read: Reader) -> None:
        self._read = read
        self._sizes: dict[str, int] = {}
        self._kept: dict[str, list[tuple[int | None, Graph]]] = {}
        for source in sources:
            is_folder, before = Path(source).is_dir(), len(self._sizes)
            for name in _files_in(source) if is_folder else _expanded(source):
                try:
                    if name not in self._sizes:
                        self._sizes[name] = self._checked_size(name)
                except InputError as error:
                    if not is_folder:
                        raise
                    _log.warning("left out: %s", error)
            if is_folder and len(self._sizes) == before:
                raise InputError(f"{source}: the folder holds no graph that was not already given")

    def __len__(self) -> int:
        return sum(self._sizes.values())

    def __iter__(self) -> Iterator[tuple[str, Graph]]:
        for name in self._sizes:
            for number, graph in self._kept[name] if name in self._kept else self._read(name):
                yield f"{name}#{number}" if number else name, graph

    def _checked_size(self, name: str) -> int:
        """Check a file or a family, and return how many graphs it stands for."""
        if names_family(name):
            require_family(name)
            return 1
        if name == STANDARD_INPUT or not Path(name).is_file() or name.startswith("/dev/"):
            self._kept[name] = list(self._read(name))
            return len(self._kept[name])
        _log.addFilter(_drop_remark)  # The second reading makes the same remarks.
        try:
            return sum(1 for _ in self._read(name))
        finally:
            _log.removeFilter(_drop_remark)


def _drop_remark(_: logging.LogRecord) -> bool:
    return False


def _files_in(folder: str) -> list[str]:
    files = (file for file in Path(folder).iterdir() if file.is_file() and file.name[0] != ".")
    return sorted(map(str, files))


def _expanded(source: str) -> Iterator[str]:
    """The names that a source stands for, with its ranges written out.

    ``c5:1..3`` is c5:1, c5:2 and c5:3. ``gnp:60,0.5..0.9..0.1`` goes in steps of 0.1.
    """
    if not (names_family(source) and ".." in source):
        return iter([source])
    family, _, arguments = source.partition(":")
    choices = [list(islice(_values(word), _MOST_IN_A_RANGE + 1)) for word in arguments.split(",")]
    if not 0 < prod(map(len, choices)) <= _MOST_IN_A_RANGE:
        raise InputError(f"{quoted(source)}: a range must hold 1 to {_MOST_IN_A_RANGE:,} graphs")
    return (f"{family}:{','.join(values)}" for values in product(*choices))


def _values(argument: str) -> Iterator[str]:
    """The numbers of a range. They are decimals, since in floats 0.1 + 0.2 would pass 0.3."""
    if ".." not in argument:
        yield argument
        return
    if not (found := re.fullmatch(rf"{_NUMBER}\.\.{_NUMBER}(?:\.\.{_NUMBER})?", argument)):
        form = "FIRST..LAST or FIRST..LAST..STEP, with numbers such as 12 or 0.5"
        raise InputError(f"{quoted(argument)}: a range is {form}")
    value, last, step = map(Decimal, found.groups("1"))
    if not found[3] and "." in found[1] + found[2]:
        raise InputError(f"{quoted(argument)}: a range of decimals needs a step: FIRST..LAST..STEP")
    if not step:
        raise InputError(f"{quoted(argument)}: the step of a range must be above 0")
    while value <= last:
        yield f"{value.normalize():f}"
        value += step
