"""A certificate's first line: its format, what it was made for, and its claim."""

import hashlib
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cliquebound.graphs import Graph, InputError
from cliquebound.proofs.certificates.records import Step, numbers, require

FORMAT_NAME = "cliquebound-certificate"
FORMAT_VERSION = 4


class Header(NamedTuple):
    """The claim that `clique` is a maximum clique, or else a maximum `independent` set."""

    version: int
    independent: bool
    clique: list[int]


def graph_digest(graph: Graph) -> str:
    """Tells a certificate for another graph from a damaged one. No proof relies on it."""
    return hashlib.sha256(graph.edges().astype("<i4").tobytes()).hexdigest()


def weights_digest(weights: Sequence[int] | None) -> str | None:
    return (
        None if weights is None else hashlib.sha256(np.array(weights, "<i8").tobytes()).hexdigest()
    )


def read_header(record: Step) -> Header:
    require(record.get("format") == FORMAT_NAME, "this is not a certificate")
    version, independent = record.get("version", 0), record.get("independent", False)
    require(type(version) is int and version >= 1, "the format version is unknown")
    if version > FORMAT_VERSION:
        raise InputError(f"certificate format {version} needs a later release of cliquebound")
    require(type(independent) is bool, "independent must be true or false")
    require(version >= 3 or not independent, "a proof about independent sets needs format 3")
    return Header(version, independent, numbers(record.get("clique")))


def check_header(record: Step, graph: Graph, weights: Sequence[int] | None) -> Header:
    """That it was made for this graph and these weights. The claim is still to be checked."""
    header = read_header(record)
    counts = numbers([record.get("vertices"), record.get("edges")])
    is_same = counts == [graph.order, graph.size] and record.get("sha256") == graph_digest(graph)
    require(is_same, "it was made for another graph, another numbering, or the complement")
    is_same = record.get("weights") == weights_digest(weights)
    if record.get("weights"):
        require(is_same, "it was made with other weights: give those that you solved with")
    else:
        require(is_same, "it was made with no weights: check it without any")
    return header
