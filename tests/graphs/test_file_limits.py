"""A small file cannot take much memory or time, and no file can run code."""

import gzip
import io
import pickle
import tracemalloc
import zipfile
from functools import partial
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from cliquebound import InputError, read_graph

PADDING = b" " * (8 << 20)
SHEET = "xl/worksheets/sheet1.xml"
ENTITIES = '<!DOCTYPE a [<!ENTITY a "aaaaaaaa"><!ENTITY b "&a;&a;&a;&a;">]>'
GRAPHML = '<graphml><graph><node id="a"/></graph></graphml>'


def bytes_of(save, *values, **named):
    save(stream := io.BytesIO(), *values, **named)
    return stream.getvalue()


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def workbook(change):
    book = openpyxl.Workbook()
    book.active.append([1, 2])
    with zipfile.ZipFile(io.BytesIO(bytes_of(book.save))) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    return zipped(files | {SHEET: change(files[SHEET])})


def with_rows(rows):
    return workbook(lambda sheet: sheet.replace(b"</sheetData>", rows + b"</sheetData>"))


def understated(archive):
    size = len(PADDING).to_bytes(4, "little")
    assert archive.count(size) == 2
    return archive.replace(size, (99).to_bytes(4, "little"))


def npy_header(shape, kind="<i8"):
    header = {"descr": kind, "fortran_order": False, "shape": shape}
    return bytes_of(np.lib.format.write_array_header_1_0, header)


def sparse(order, **parts):
    parts = {"format": "coo", "data": [1], "row": [0], "col": [1]} | parts
    return bytes_of(np.savez, shape=[order, order], **parts)


FAR_CELLS = b"".join(b'<row><c r="XFD%d"><v>1</v></c></row>' % row for row in range(2, 200))
HOSTILE = {
    "npz of stated vertices": (partial(sparse, 99_999_999), "counted but not named"),
    "zip": (lambda: zipped({"g.txt": PADDING}), "expands more than"),
    "zip of gz": (lambda: zipped({"g.gz": gzip.compress(PADDING)}), "expands more than"),
    "zip of zip": (lambda: zipped({"g.zip": zipped({"g.txt": PADDING})}), "within an archive"),
    "zip with a false size": (lambda: understated(zipped({"g.txt": PADDING})), "not valid"),
    "zip with bzip2": (lambda: zipped({"g.txt": PADDING}, zipfile.ZIP_BZIP2), "deflate"),
    "xlsx": (lambda: workbook(lambda sheet: sheet + PADDING), "expands more than"),
    "xlsx with far cells": (lambda: with_rows(FAR_CELLS), "expands more than"),
    "xlsx with a far row": (lambda: with_rows(b'<row r="99999999999"/>'), "rows"),
    "xlsx with entities": (lambda: workbook(lambda s: ENTITIES.encode() + s), "entities"),
    "xlsx with defaults": (
        lambda: workbook(lambda sheet: b'<!DOCTYPE a [<!ATTLIST c x CDATA "y">]>' + sheet),
        "attribute lists",
    ),
    "npz": (lambda: bytes_of(np.savez_compressed, np.zeros((999, 999))), "expands more than"),
    "npz of many vertices": (partial(sparse, 10**12), "more than the limit"),
    "npz with false pointers": (
        partial(sparse, 2, format="csr", indptr=[0, 10**12, 10**12], indices=[1]),
        "pointers",
    ),
    "npy with a false shape": (partial(npy_header, (10**6, 10**6)), "cut short"),
    "npy of empty items": (partial(npy_header, (10**9, 2), "<U0"), "no bytes"),
    "json": (lambda: gzip.compress(b"[[1, 2]" + PADDING + b"]"), "expands more than"),
    "json nested": (lambda: "[" * 100_000, "nested too deeply"),
    "json number": (lambda: f"[[1, {'9' * 100_000}]]", "holds no graph"),
    "xml": (lambda: gzip.compress(GRAPHML.encode() + PADDING), "expands more than"),
    "graphml entities": (lambda: ENTITIES + GRAPHML, "entities"),
    "graphml in utf-16": (lambda: (ENTITIES + GRAPHML).encode("utf-16"), "entities"),
    "gexf entities": (lambda: ENTITIES + GRAPHML.replace("graphml", "gexf"), "entities"),
    "dot nested": (lambda: "graph " + "{" * 10_000, "nested too deeply"),
    "facts": (lambda: "node(1..999999999999).", "ranges are limited"),
    "facts multiplied": (lambda: "edge(1..1000000,1..1000000).", "ranges are limited"),
    "pajek": (lambda: f"*Vertices {10**12}\n", "more than the limit"),
    "declared": (lambda: f"# Nodes: {10**12} Edges: 1\n1 2\n", "more than the limit"),
}


@pytest.mark.parametrize("name", HOSTILE)
def test_a_small_file_is_refused_before_it_grows(saved, monkeypatch, name):
    monkeypatch.setattr("cliquebound.graphs.limits.ALWAYS_DECOMPRESSED_BYTES", 1 << 16)
    monkeypatch.setattr("cliquebound.graphs.formats.parsing.workbook._MOST_ROWS", 1000)
    make, message = HOSTILE[name]
    path = saved(make())
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=message):
            read_graph(path)
        assert tracemalloc.get_traced_memory()[1] < len(PADDING)
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    "content",
    [
        zipped({"g.txt": "1 2\n" * 999}),
        workbook(lambda sheet: sheet),
        bytes_of(np.savez_compressed, np.eye(40)),
        str([[1, 2]] * 999),
        GRAPHML + " " * 3000,
    ],
    ids=["zip", "xlsx", "npz", "json", "xml"],
)
def test_the_limit_on_size_holds_for_what_is_unpacked(saved, monkeypatch, content):
    assert read_graph(saved(content)).order
    monkeypatch.setattr("cliquebound.graphs.limits.MAX_INPUT_BYTES", 3000)
    with pytest.raises(InputError, match="larger than the limit"):
        read_graph(saved(content))


class Tripwire:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return Path.touch, (self.path,)


@pytest.mark.parametrize(
    "pack",
    [
        pickle.dumps,
        partial(pickle.dumps, protocol=0),
        lambda value: zipped({"g.npy": pickle.dumps(value)}),
        lambda value: bytes_of(np.save, np.array([[value, value]])),
        lambda value: bytes_of(np.savez, np.array([(value,)], dtype=[("source", object)])),
        lambda value: sparse(2, data=np.array([value])),
    ],
    ids=["pickle", "text pickle", "zip", "npy", "npz", "sparse"],
)
@pytest.mark.parametrize("name", ["g", "g.npy", "g.npz", "g.pickle"])
def test_no_reader_unpickles(saved, tmp_path, pack, name):
    with pytest.raises(InputError):
        read_graph(saved(pack(Tripwire(tmp_path / "ran")), name))
    assert not (tmp_path / "ran").exists()
