"""The table of file formats. To add a format, write its module and add a row to `FORMATS`."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum, auto
from functools import partial
from typing import BinaryIO

from cliquebound.graphs.formats import (
    adjacency_list,
    adjacency_matrix,
    asp,
    dimacs,
    dimacs_binary,
    dot,
    gml,
    graph6,
    groups,
    json_graphs,
    lad_and_nde,
    lgl,
    matrix_market,
    metis,
    numpy_files,
    pajek,
    sif,
    sized_edge_list,
    tgf,
    two_rows,
    weights_first,
    written_pairs,
    xml_graphs,
)
from cliquebound.graphs.formats.edge_list import reader as edge_list
from cliquebound.graphs.formats.edge_list import writer as edge_list_writer
from cliquebound.graphs.formats.parsing import lexer
from cliquebound.graphs.formats.parsing.source import Fit, Source
from cliquebound.graphs.graph import Graph

Reader = Callable[[Source], Graph | Iterable[Graph]]
Writer = Callable[[Graph, BinaryIO], None]


class Evidence(IntEnum):
    """The kinds of evidence that a file has some format, the strongest first."""

    # The first bytes of a binary file.
    BYTES = auto()
    # Text that only this format has, such as a banner or a keyword.
    SIGNATURE = auto()
    # The user's choice, or a suffix that only this format has.
    NAME = auto()
    # Stated counts agree, or each name has its row.
    COUNTS = auto()
    # There is a weight for each vertex.
    WEIGHTS = auto()
    # The rows have the lengths and contents that the format asks for.
    SHAPE = auto()
    # Most rows have two fields or more.
    PAIRS = auto()


@dataclass(frozen=True)
class Format:
    """A row of the catalogue: a format, and one way to `recognise` it, with that way's `evidence`.

    `suffixes` are separated by spaces. With a `dialect`, the recogniser and the reader get the file
    without its comments.
    """

    name: str
    suffixes: str
    evidence: Evidence
    dialect: lexer.Dialect | None
    recognise: Callable[[Source], Fit]
    read: Reader
    write: Writer | None = None
    # False where other files have these suffixes too.
    is_suffix_conclusive: bool = True


BYTES, SIGNATURE, NAME, COUNTS, WEIGHTS, SHAPE, PAIRS = Evidence
NUMBERS, TABLE = lexer.NUMBERS, lexer.TABLE
# fmt: off
FORMATS = [
    Format("dimacs-binary", ".b", BYTES, None, dimacs_binary.has_signature, dimacs_binary.read,
           dimacs_binary.write),
    Format("numpy", ".npy .npz", BYTES, None, numpy_files.has_signature, numpy_files.read),
    Format("mtx", ".mtx", SIGNATURE, NUMBERS, matrix_market.has_signature, matrix_market.read),
    Format("graphml", ".graphml .graphmlz", SIGNATURE, None,
           partial(xml_graphs.has_element, "graphml"), xml_graphs.read_graphml),
    Format("gexf", ".gexf", SIGNATURE, None, partial(xml_graphs.has_element, "gexf"),
           xml_graphs.read_gexf),
    Format("json", ".json .cyjs", SIGNATURE, None, json_graphs.has_signature, json_graphs.read),
    Format("dot", ".dot .gv", SIGNATURE, None, dot.has_signature, dot.read),
    Format("gml", ".gml", SIGNATURE, None, gml.has_signature, gml.read),
    Format("pajek", ".net .paj", SIGNATURE, lexer.PAJEK, pajek.has_signature, pajek.read,
           is_suffix_conclusive=False),
    Format("asp", ".lp .asp", SIGNATURE, None, asp.has_signature, asp.read),
    Format("tuples", "", SIGNATURE, TABLE, written_pairs.is_printed_list,
           written_pairs.read_tuples),
    Format("dimacs", ".clq .col .dimacs .mis .gr .wclq", SIGNATURE, NUMBERS, dimacs.has_signature,
           dimacs.read, dimacs.write),
    Format("graph6", ".g6 .graph6", SIGNATURE, None, graph6.has_signature, graph6.read,
           graph6.write),
    Format("sparse6", ".s6 .sparse6 .d6 .digraph6", NAME, None, graph6.has_signature, graph6.read),
    Format("mtx", "", COUNTS, NUMBERS, matrix_market.fits, matrix_market.read),
    Format("metis", ".graph .metis", COUNTS, NUMBERS, metis.fits, metis.read),
    Format("lad", ".lad", COUNTS, NUMBERS, lad_and_nde.fits_lad, lad_and_nde.read_lad),
    Format("nde", ".nde", COUNTS, NUMBERS, lad_and_nde.fits_nde, lad_and_nde.read_nde),
    Format("tgf", ".tgf", COUNTS, lexer.TGF, tgf.fits, tgf.read),
    Format("lgl", ".lgl", COUNTS, lexer.LGL, lgl.fits, lgl.read),
    Format("adjlist", ".adjlist", COUNTS, lexer.NEIGHBOURS, adjacency_list.fits,
           adjacency_list.read),
    Format("weights-first", "", WEIGHTS, TABLE, weights_first.fits, weights_first.read),
    Format("sif", ".sif", SHAPE, lexer.SIF, sif.fits, sif.read),
    Format("hyphens", "", SHAPE, TABLE, written_pairs.fits_hyphens, written_pairs.read_hyphens),
    Format("tuples", "", SHAPE, TABLE, written_pairs.fits_tuples, written_pairs.read_tuples),
    Format("two-rows", "", SHAPE, TABLE, two_rows.fits, two_rows.read),
    Format("sized", "", SHAPE, TABLE, sized_edge_list.fits, sized_edge_list.read),
    Format("matrix", "", SHAPE, TABLE, adjacency_matrix.fits, adjacency_matrix.read),
    Format("groups", "", SHAPE, TABLE, groups.fits, groups.read),
    Format("edgelist", ".txt .edges .edgelist .el .tsv .ncol", PAIRS, TABLE, edge_list.fits,
           edge_list.read, edge_list_writer.write_plain, is_suffix_conclusive=False),
    Format("csv", ".csv", PAIRS, TABLE, edge_list.fits, edge_list.read, edge_list_writer.write_csv,
           is_suffix_conclusive=False),
]
# fmt: on
ALIASES = {"pace": "dimacs", "matrix-market": "mtx", "digraph6": "graph6", "edges": "edgelist"}
ALIASES |= {"npy": "numpy", "npz": "numpy"}
# The formats whose readers apply a threshold, and those that can find a column by its name.
WITH_COLUMN_NAMES = ("edgelist", "csv", "json", "numpy")
WITH_VALUES = (*WITH_COLUMN_NAMES, "sized", "matrix", "mtx")
READERS: dict[str, Reader] = {row.name: row.read for row in FORMATS}
BY_NAME = {row.name: row for row in FORMATS}
WRITERS: dict[str, Writer] = {row.name: row.write for row in FORMATS if row.write}
BY_SUFFIX = {suffix: row for row in FORMATS for suffix in row.suffixes.split()}
