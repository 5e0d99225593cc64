"""A certificate's first line: its format, what it was made for, and its claim."""

import hashlib
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cliquebound.graphs import Graph, InputError
from cliquebound.proofs.certificates.records import Step, number, numbers, require

FORMAT_NAME = "cliquebound-certificate"
FORMAT_VERSION = 4


class Header(NamedTuple):
    """The claim that `clique` is a maximum clique, or else a maximum `independent` set."""

    version: int
    independent: bool
    clique: list[int]


class ColouringHeader(NamedTuple):
    """The claim that the graph needs at least `colours`, and with a `colouring` exactly so many."""

    version: int
    colours: int
    colouring: list[int] | None


def graph_digest(graph: Graph) -> str:
    """A hash of the edges, to recognise a certificate for another graph. No proof relies on it."""
    return hashlib.sha256(graph.edges().astype("<i4").tobytes()).hexdigest()


def weights_digest(weights: Sequence[int] | None) -> str | None:
    return (
        None if weights is None else hashlib.sha256(np.array(weights, "<i8").tobytes()).hexdigest()
    )


def is_about_colouring(record: Step) -> bool:
    """Whether this first line claims a bound on the chromatic number."""
    return "colours" in record


def read_header(record: Step) -> Header:
    """Parse the header of a certificate for a clique or an independent set."""
    version, independent = _version_in(record), record.get("independent", False)
    require(
        not is_about_colouring(record),
        "this certificate is about the chromatic number, not a clique or an independent set",
    )
    require(type(independent) is bool, "independent must be true or false")
    require(version >= 3 or not independent, "a proof about independent sets needs format 3")
    return Header(version, independent, numbers(record.get("clique")))


def check_header(record: Step, graph: Graph, weights: Sequence[int] | None) -> Header:
    """Parse the header, and require that it is for this graph and these weights.

    Its claim is still to be checked.
    """
    header = read_header(record)
    _require_same_graph(record, graph)
    is_same = record.get("weights") == weights_digest(weights)
    if record.get("weights"):
        require(is_same, "it was made with other weights: give those that you solved with")
    else:
        require(is_same, "it was made with no weights: check it without any")
    return header


def check_colouring_header(record: Step, graph: Graph) -> ColouringHeader:
    """Parse a header about colourings, and require that it is for this graph.

    Its claim is still to be checked.
    """
    version = _version_in(record)
    kind = "an independent set" if record.get("independent") else "a clique"
    is_right_kind = is_about_colouring(record)
    require(is_right_kind, f"this certificate is about {kind}, not the chromatic number")
    require("clique" not in record, "the header has both colours and a clique")
    require(version >= 4, "a proof about colourings needs format 4")
    _require_same_graph(record, graph)
    colours = number(record["colours"])
    require(colours <= graph.order, "no graph needs more colours than it has vertices")
    colouring = numbers(record["colouring"]) if "colouring" in record else None
    return ColouringHeader(version, colours, colouring)


def _version_in(record: Step) -> int:
    require(record.get("format") == FORMAT_NAME, "this is not a certificate")
    version = record.get("version", 0)
    require(type(version) is int and version >= 1, "the format version is unknown")
    if version > FORMAT_VERSION:
        raise InputError(f"certificate format {version} needs a later release of cliquebound")
    return int(version)


def _require_same_graph(record: Step, graph: Graph) -> None:
    counts = numbers([record.get("vertices"), record.get("edges")])
    is_same = counts == [graph.order, graph.size] and record.get("sha256") == graph_digest(graph)
    require(is_same, "it was made for another graph, another numbering, or the complement")
