"""The table of formats. A new one is a file and a row."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum, auto
from functools import partial
from typing import BinaryIO

from cliquebound.graphs.formats import (
    adjacency_list,
    counted,
    dimacs,
    dimacs_binary,
    dot,
    edge_list,
    edge_list_writer,
    facts,
    gml,
    graph6,
    groups,
    json_graphs,
    lexer,
    lgl,
    matrix_market,
    matrix_table,
    metis,
    numpy_files,
    pajek,
    sif,
    size_line,
    tgf,
    two_rows,
    weights_first,
    written_pairs,
    xml_graphs,
)
from cliquebound.graphs.formats.source import Fit, Source
from cliquebound.graphs.graph import Graph

Reader = Callable[[Source], Graph | Iterable[Graph]]
Writer = Callable[[Graph, BinaryIO], None]


class Evidence(IntEnum):
    """What a candidate reading goes by, the strongest first."""

    BYTES = auto()
    MARK = auto()
    # The user's choice, or a telling suffix.
    NAME = auto()
    # Stated counts agree, or each name has its row.
    COUNTS = auto()
    # There is a weight for each vertex.
    WEIGHTS = auto()
    SHAPE = auto()
    PAIRS = auto()


@dataclass(frozen=True)
class Format:
    """With a `dialect`, the recogniser and the reader get the file without its comments."""

    name: str
    suffixes: str
    evidence: Evidence
    dialect: lexer.Dialect | None
    recognise: Callable[[Source], Fit]
    read: Reader
    write: Writer | None = None
    # False where other files have these suffixes too.
    is_name_telling: bool = True


BYTES, MARK, NAME, COUNTS, WEIGHTS, SHAPE, PAIRS = Evidence
NUMBERS, TABLE = lexer.NUMBERS, lexer.TABLE
# fmt: off
FORMATS = [
    Format("dimacs-binary", ".b", BYTES, None, dimacs_binary.is_marked, dimacs_binary.read,
           dimacs_binary.write),
    Format("numpy", ".npy .npz", BYTES, None, numpy_files.is_marked, numpy_files.read),
    Format("mtx", ".mtx", MARK, NUMBERS, matrix_market.is_marked, matrix_market.read),
    Format("graphml", ".graphml .graphmlz", MARK, None, partial(xml_graphs.has_element, "graphml"),
           xml_graphs.read_graphml),
    Format("gexf", ".gexf", MARK, None, partial(xml_graphs.has_element, "gexf"),
           xml_graphs.read_gexf),
    Format("json", ".json .cyjs", MARK, None, json_graphs.is_marked, json_graphs.read),
    Format("dot", ".dot .gv", MARK, None, dot.is_marked, dot.read),
    Format("gml", ".gml", MARK, None, gml.is_marked, gml.read),
    Format("pajek", ".net .paj", MARK, lexer.PAJEK, pajek.is_marked, pajek.read,
           is_name_telling=False),
    Format("asp", ".lp .asp", MARK, None, facts.is_marked, facts.read),
    Format("tuples", "", MARK, TABLE, written_pairs.is_printed_list, written_pairs.read_tuples),
    Format("dimacs", ".clq .col .dimacs .mis .gr .wclq", MARK, NUMBERS, dimacs.is_marked,
           dimacs.read, dimacs.write),
    Format("graph6", ".g6 .graph6", MARK, None, graph6.is_marked, graph6.read, graph6.write),
    Format("sparse6", ".s6 .sparse6 .d6 .digraph6", NAME, None, graph6.is_marked, graph6.read),
    Format("mtx", "", COUNTS, NUMBERS, matrix_market.fits, matrix_market.read),
    Format("metis", ".graph .metis", COUNTS, NUMBERS, metis.fits, metis.read),
    Format("lad", ".lad", COUNTS, NUMBERS, counted.fits_lad, counted.read_lad),
    Format("nde", ".nde", COUNTS, NUMBERS, counted.fits_nde, counted.read_nde),
    Format("tgf", ".tgf", COUNTS, lexer.TGF, tgf.fits, tgf.read),
    Format("lgl", ".lgl", COUNTS, lexer.LGL, lgl.fits, lgl.read),
    Format("adjlist", ".adjlist", COUNTS, lexer.NEIGHBOURS, adjacency_list.fits,
           adjacency_list.read),
    Format("weights-first", "", WEIGHTS, TABLE, weights_first.fits, weights_first.read),
    Format("sif", ".sif", SHAPE, lexer.SIF, sif.fits, sif.read),
    Format("hyphens", "", SHAPE, TABLE, written_pairs.fits_hyphens, written_pairs.read_hyphens),
    Format("tuples", "", SHAPE, TABLE, written_pairs.fits_tuples, written_pairs.read_tuples),
    Format("two-rows", "", SHAPE, TABLE, two_rows.fits, two_rows.read),
    Format("sized", "", SHAPE, TABLE, size_line.fits, size_line.read),
    Format("matrix", "", SHAPE, TABLE, matrix_table.fits, matrix_table.read),
    Format("groups", "", SHAPE, TABLE, groups.fits, groups.read),
    Format("edgelist", ".txt .edges .edgelist .el .tsv .ncol", PAIRS, TABLE, edge_list.fits,
           edge_list.read, edge_list_writer.write_plain, is_name_telling=False),
    Format("csv", ".csv", PAIRS, TABLE, edge_list.fits, edge_list.read, edge_list_writer.write_csv,
           is_name_telling=False),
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
