"""The graphs that a command reads, and the files that it may write."""

import csv
import os
import re
from collections.abc import Iterator
from dataclasses import asdict
from itertools import chain, islice
from pathlib import Path

from cliquebound.graphs import Graph, InputError, as_graph
from cliquebound.graphs.edge_tables.columns import Columns, are_columns
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.formats import read_graph, read_graphs
from cliquebound.graphs.formats.parsing.source import ReadOptions
from cliquebound.graphs.normalise import names_family
from cliquebound.graphs.system.atomic import note_input, require_not_input


def load_graph(name: str, reading: ReadOptions) -> Graph:
    """The one graph that a file's name or a family stands for."""
    return _family(name, reading) if names_family(name) else read_graph(name, **asdict(reading))


def load_graphs(name: str, reading: ReadOptions) -> Iterator[Graph]:
    """Each graph that a file's name or a family stands for."""
    return (
        iter([_family(name, reading)])
        if names_family(name)
        else read_graphs(name, **asdict(reading))
    )


def _family(name: str, reading: ReadOptions) -> Graph:
    return as_graph(name, threshold=reading.threshold)


def numbered_graphs(name: str, reading: ReadOptions) -> Iterator[tuple[int | None, Graph]]:
    """Each graph with its number from 1, or with None if it is the only one."""
    graphs = load_graphs(name, reading)
    first_two = list(islice(graphs, 2))
    return (
        iter([(None, first_two[0])])
        if len(first_two) == 1
        else enumerate(chain(first_two, graphs), 1)
    )


def columns_in(text: str | None) -> Columns | None:
    """Parse ``--columns``. An entry of digits is a column's number, and any other is its name."""
    if text is None:
        return None
    entries = map(str.strip, next(csv.reader([" ".join(text.splitlines())], skipinitialspace=True)))
    columns = tuple(int(one) if re.fullmatch("[0-9]{1,6}", one) else one for one in entries)
    if not are_columns(columns):
        raise InputError(
            "--columns takes two numbers from 1 or names, such as 2,3, and perhaps a third "
            f"for the value, not {quoted(text)}"
        )
    return columns


def two_columns(text: str | None, option: str) -> tuple[int, int] | None:
    """Parse the two column numbers that an `option` was given, such as ``1,3``."""
    if text is None:
        return None
    if not (found := re.fullmatch(r"\s*([1-9][0-9]{0,5})\s*,\s*([1-9][0-9]{0,5})\s*", text)):
        raise InputError(f"{option} takes two numbers from 1, such as 2,3, not {quoted(text)}")
    return int(found[1]), int(found[2])


def require_output_file(name: str, *sources: str | None) -> None:
    """Refuse, before any work is done, a file that cannot be written or is one of the inputs."""
    if name == "-":
        raise InputError("this output needs a file's name, not -")
    for source in filter(None, sources):
        note_input(source)
    require_not_input(name)
    if Path(name).is_dir():
        raise InputError(f"{name}: cannot write: it is a folder")
    if not os.access(Path(name).parent, os.F_OK):
        raise InputError(f"{name}: cannot write: there is no such folder")
