"""A small compressed certificate cannot take much memory, and the solvers' own fit the limits."""

import gzip
import json
import tracemalloc

import numpy as np
import pytest

from cliquebound import Graph, InvalidCertificate, as_graph, check_certificate
from cliquebound.optimized.solver import auto
from cliquebound.optimized.weighted.solver import heaviest_clique
from cliquebound.proofs.certificates import checker
from cliquebound.proofs.certificates.limits import Limits
from support import recorded

MANY = 10_000_000


def header(graph):
    fields = {"format": checker.FORMAT_NAME, "version": 2, "clique": [0, 1]}
    fields |= {"vertices": graph.order, "edges": graph.size, "sha256": checker.graph_digest(graph)}
    return json.dumps(fields).encode() + b"\n"


def step(text, item, count=MANY):
    return text % ((item + b",") * count + item) + b"\n"


def whole_block(order, bounds=(2,)):
    blocks = [[*range(order)]] * len(bounds)
    return json.dumps({"blocks": blocks, "bounds": bounds}).encode() + b"\n"


def proof(order):
    classes = [[*range(first, order, 2)] for first in (0, 1)]
    return json.dumps({"classes": classes}).encode() + b'\n{"end":1}\n'


# For a cycle of n vertices.
HOSTILE = {
    "classes": (lambda n: step(b'{"classes":[%s]}', b"[]"), "the limit"),
    "fewer classes": (lambda n: step(b'{"classes":[%s]}', b"[]", 50_000), "lists, the limit"),
    "blocks": (lambda n: step(b'{"blocks":[%s]}', b"[]"), "the limit"),
    "objects": (lambda n: step(b'{"classes":[%s]}', b"{}", 50_000), "lists, the limit"),
    "absorbed": (lambda n: step(b'{"absorbed":[%s]}', b"[[0]]", MANY // 2), "the limit"),
    "shares": (lambda n: step(b'{"shares":[%s]}', b"0"), "the limit"),
    "repeated vertices": (lambda n: step(b'{"classes":[[%s]]}', b"0", 5000 * n), "items, the"),
    "nested lists": (lambda n: b"[" * MANY, "the limit"),
    "one endless line": (lambda n: b" " * 3 * MANY, "bytes, the limit"),
    "nested peels": (lambda n: b'{"peel":[]}\n' * 1_000_000, "nest more deeply"),
    "nested blocks": (lambda n: whole_block(n) * (MANY // 4 // n), "nest more deeply"),
    "borrowed bounds": (lambda n: whole_block(n, (MANY, -MANY)), "none below 0"),
    "blank lines": (lambda n: proof(n) + b"\n" * MANY, "are blank"),
}


def packed(saved, order, name):
    graph = as_graph(f"cycle:{order}")
    return saved(gzip.compress(header(graph) + HOSTILE[name][0](order), 1))


@pytest.mark.parametrize("name", HOSTILE)
@pytest.mark.parametrize("order", [100, 1000])
def test_an_oversized_certificate_is_refused_within_bounded_memory(saved, order, name):
    path = packed(saved, order, name)
    tracemalloc.start()
    try:
        with pytest.raises(InvalidCertificate, match=rf"line \d+: .*{HOSTILE[name][1]}"):
            check_certificate(f"cycle:{order}", path)
        assert tracemalloc.get_traced_memory()[1] < 100_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("name", ["classes", "nested blocks", "blank lines"])
def test_the_veripb_export_refuses_an_oversized_certificate(cli, saved, tmp_path, name):
    path = packed(saved, 100, name)
    status, out, _ = cli("check", "cycle:100", path, "--veripb", tmp_path / "out")
    assert (status, HOSTILE[name][1] in out, list(tmp_path.iterdir())) == (1, True, [path])


def test_a_few_blank_lines_may_follow(saved):
    path = saved(header(as_graph("cycle:10")) + proof(10) + b" \r\n" * 1000)
    assert len(check_certificate("cycle:10", path)) == 2


def sparse(order, size):
    return Graph.from_edges(order, np.random.RandomState(0).randint(order, size=(size, 2)))


def threshold(order):
    """Its joins nest as deeply as any."""
    return Graph.from_edges(order, [(u, v) for v in range(1, order, 2) for u in range(v)])


def bipartite(order, density):
    """With unequal weights, its classes are large and overlap much."""
    rows, columns = np.nonzero(np.random.RandomState(0).random_sample([order // 2] * 2) < density)
    return Graph.from_edges(order, np.column_stack([rows, columns + order // 2]))


@pytest.mark.parametrize("is_weighted", [False, True])
@pytest.mark.parametrize(
    "make",
    [
        lambda: as_graph("gnp:90,0.9"),
        lambda: as_graph("c5:100"),
        lambda: threshold(400),
        lambda: sparse(1024, 20_000),
        lambda: bipartite(1024, 0.07),
        pytest.param(lambda: bipartite(3000, 0.13), marks=pytest.mark.slow),
        pytest.param(lambda: sparse(1_000_000, 1_500_000), marks=pytest.mark.slow),
    ],
    ids=["dense", "join", "threshold", "sparse", "bipartite", "large bipartite", "million"],
)
def test_the_solvers_use_half_of_the_limits_at_most(saved, monkeypatch, make, is_weighted):
    graph = make()
    weights = np.random.RandomState(1).randint(1, 1 << 40, graph.order) if is_weighted else None
    result, lines = recorded(heaviest_clique if is_weighted else auto, graph, weights)
    half = Limits(*(limit // 2 for limit in Limits.of(graph)))
    monkeypatch.setattr(Limits, "of", lambda _: half)
    weight = dict(zip(graph.labels, weights.tolist(), strict=True)) if is_weighted else None
    assert len(check_certificate(graph, saved(b"\n".join(lines)), weight=weight)) == result.size
