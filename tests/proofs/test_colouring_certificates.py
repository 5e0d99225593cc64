"""Certificates for the chromatic number: both checkers judge alike, and accept no false bound."""

import json
import random
import shutil
from collections import Counter
from itertools import combinations

import pytest
from certificate_cases import (
    FORGED_COLOURINGS,
    VALID,
    VALID_COLOURINGS,
    by_clique,
    colouring_certificate,
)

from cliquebound import Graph, InvalidCertificate, reference
from cliquebound.graphs import families
from cliquebound.proofs.certificates import checker, colouring_rules, limits, proved_checker
from cliquebound.proofs.certificates.limits import lines_of
from support import alter, verdict_of

needs_ocaml = pytest.mark.skipif(not shutil.which("ocamlopt"), reason="OCaml is not installed")
either_checker = pytest.mark.parametrize(
    "module", [checker, pytest.param(proved_checker, marks=needs_ocaml)], ids=["python", "proved"]
)


@either_checker
@pytest.mark.parametrize("name", VALID_COLOURINGS)
def test_each_rule_is_accepted(module, name):
    graph, _, lines, _ = VALID_COLOURINGS[name]
    header = json.loads(lines[0])
    claim = header["colours"], header.get("colouring"), len(lines) - 2
    assert module.check_colouring(graph, lines) == claim


@either_checker
@pytest.mark.parametrize("name", FORGED_COLOURINGS)
def test_each_forgery_is_refused(module, name):
    graph, _, lines, reason = FORGED_COLOURINGS[name]
    with pytest.raises(InvalidCertificate, match=reason if module is checker else r"line \d: "):
        module.check_colouring(graph, lines)


@either_checker
def test_the_wrong_kind_of_certificate_is_named(module):
    graph, _, lines, _ = VALID_COLOURINGS["merge"]
    with pytest.raises(InvalidCertificate, match=r"line 1: .* is about the chromatic number"):
        module.check(graph, lines)
    for name, kind in {"orbit": "a clique", "fold": "an independent set"}.items():
        with pytest.raises(InvalidCertificate, match=f"line 1: .* is about {kind}"):
            module.check_colouring(graph, VALID[name].lines)


class Guesser:
    """Random proofs for a graph given as neighbour sets. It tries for any bound, true or not.

    Where a side condition fails, it sometimes goes on, so only the checker stands in the way.
    """

    def __init__(self, rng):
        self.rng = rng

    def colours(self, graph, bound, depth=3):
        if bound <= 0:
            return []
        rules = [self.subgraph, self.join, self.apex, self.merge] * 3 if depth else []
        self.rng.shuffle(rules)
        for rule in [*rules[:3], self.rng.choice([self.weighted, self.product]), self.weighted]:
            if found := graph and rule(graph, bound, depth - 1):
                return found
        return [{"subgraph": []}]

    def allows(self, condition):
        return condition or self.rng.random() < 0.15

    def some(self, vertices, most):
        return self.rng.sample(sorted(vertices), min(len(vertices), max(most, 0)))

    def subgraph(self, graph, bound, depth):
        kept = self.some(graph, len(graph) - self.rng.randrange(2))
        return [{"subgraph": kept}, *self.colours(induced(graph, kept), bound, depth)]

    def join(self, graph, bound, depth):
        part = self.some(graph, self.rng.randint(1, 2))
        rest = graph.keys() - part
        if self.allows(all(rest <= graph[v] for v in part)):
            of_part = min(bound, 1 + (part[0] in graph[part[-1]]))
            first = self.colours(induced(graph, part), of_part, 0)
            second = self.colours(induced(graph, rest), bound - of_part, depth)
            return [{"join": part, "bound": of_part}, *first, *second]
        return None

    def apex(self, graph, bound, depth):
        [apex] = self.some(graph, 1)
        shadowed = [v for v in graph if self.allows(v != apex and v not in graph[apex])]
        below, shadows = induced(graph, shadowed), []
        for v in shadowed:
            fit = [s for s in graph if self.allows(s in graph[apex])]
            shadows += self.some([s for s in fit if self.allows(below[v] <= graph[s])], 1)
        if shadowed and self.allows(len(shadows) == len(shadowed)):
            step = {"apex": apex, "shadowed": shadowed, "shadows": shadows}
            return [step, *self.colours(below, bound - 1, depth)]
        return None

    def merge(self, graph, bound, depth):
        u, v = (self.some(graph, 2) * 2)[:2]
        if self.allows(u != v and v not in graph[u]):
            merged = induced(joined(graph, u, graph[v] - {u}), graph.keys() - {v})
            cases = merged, joined(graph, u, {v} - {u})
            return [{"merge": [u, v]}, *(s for h in cases for s in self.colours(h, bound, depth))]
        return None

    def weighted(self, graph, bound, _):
        clique = max(cliques_of(graph), key=len)
        weights = {v: int(v in clique) + (self.rng.random() < 0.1) for v in graph}
        apart = {v: graph.keys() - graph[v] - {v} for v in graph}
        heaviest = max(sum(map(weights.get, members)) for members in cliques_of(apart))
        step = {"weighted": list(graph), "weights": list(weights.values()), "bound": heaviest}
        return [step, *branching(graph)]

    def product(self, graph, bound, _):
        k, clique = bound - 1, max(cliques_of(graph), key=len)
        clique = self.some(clique if self.rng.random() < 0.8 else graph, k)
        pairs = [
            (v, c)
            for v in graph.keys() - clique
            for c in range(k)
            if c >= len(clique) or clique[c] not in graph[v]
        ]
        product = {
            v * k + c: {u * k + d for u, d in pairs if (u in graph[v] if c == d else u == v)}
            for v, c in pairs
        }
        return [{"product": clique}, *branching(product)] if len(pairs) <= 10 else None


def induced(graph, vertices):
    return {v: graph[v].intersection(vertices) for v in vertices}


def joined(graph, vertex, others):
    return {
        v: graph[v] | (others if v == vertex else {vertex} if v in others else set()) for v in graph
    }


def cliques_of(graph):
    found = [[]]
    for v in graph:
        found += [[*clique, v] for clique in found if graph[v].issuperset(clique)]
    return found


def branching(graph):
    """Steps that prove any true bound on the independent sets."""
    if not graph:
        return []
    v = max(graph, key=lambda v: len(graph[v]))
    rest = graph.keys() - {v}
    cases = induced(graph, rest - graph[v]), induced(graph, rest)
    return [{"take": v}, *(step for case in cases for step in branching(case))]


def guessed_certificates(count):
    """Each with its steps, and whether its bound is true. Every other bound is one too high."""
    for seed in range(count):
        rng = random.Random(seed)
        graph = families.gnp(rng.randint(3, 6), rng.uniform(0.3, 0.8), seed)
        bound = reference.chi(graph) + seed % 2
        neighbours = {v: set(graph.neighbours(v).tolist()) for v in range(graph.order)}
        steps = Guesser(rng).colours(neighbours, bound, rng.randrange(3))
        yield graph, colouring_certificate(graph, bound, steps), steps, seed % 2 == 0


def test_no_accepted_certificate_states_a_false_bound():
    keys = Counter()
    for graph, lines, steps, is_true in guessed_certificates(2000):
        if verdict_of(checker.check_colouring, graph, lines):
            assert is_true, lines
            keys.update(key for step in steps for key in step)
    assert min(keys[k] for k in ("weighted", "subgraph", "join", "apex", "merge", "product")) >= 10


def agreed(graph, lines):
    verdict = verdict_of(checker.check_colouring, graph, lines)
    assert verdict_of(proved_checker.check_colouring, graph, lines) == verdict, lines
    return bool(verdict)


@needs_ocaml
@pytest.mark.formal
def test_both_checkers_agree_on_guessed_and_altered_certificates():
    verdicts = Counter(agreed(graph, lines) for graph, lines, *_ in guessed_certificates(600))
    rng = random.Random(0)
    for graph, _, lines, _ in list(VALID_COLOURINGS.values()) * 60:
        alter(records := list(map(json.loads, lines)), max(graph.order, 1), rng)
        verdicts[agreed(graph, [json.dumps(record).encode() for record in records])] += 1
    assert min(verdicts[True], verdicts[False]) > 100


def with_budget(monkeypatch, held):
    budget = limits.MemoryBudget(held)
    monkeypatch.setattr(limits.Limits, "budget", lambda *_: budget)
    return budget


@pytest.mark.parametrize("name", VALID_COLOURINGS)
def test_a_proof_gives_back_all_its_budget(monkeypatch, name):
    budget = with_budget(monkeypatch, 1000)
    checker.check_colouring(VALID_COLOURINGS[name].graph, VALID_COLOURINGS[name].lines)
    budget.use(1000, "it keeps some")
    with pytest.raises(InvalidCertificate):
        budget.use(1, "it has gained some")


def test_a_chain_of_joins_holds_one_step_at_a_time(monkeypatch):
    graph = Graph.from_edges(200, list(combinations(range(200), 2)))
    steps = [step for v in range(200) for step in ({"join": [v], "bound": 1}, *by_clique(v))]
    with_budget(monkeypatch, 300)
    assert checker.check_colouring(graph, colouring_certificate(graph, 200, steps)).steps == 600


def test_merges_that_nest_too_deeply_are_refused(monkeypatch):
    graph = Graph.from_edges(200, [])
    lines = colouring_certificate(graph, 1, [{"merge": [0, v]} for v in range(1, 200)])
    with_budget(monkeypatch, 5000)
    with pytest.raises(InvalidCertificate, match="nest more deeply"):
        checker.check_colouring(graph, lines)


@either_checker
def test_a_product_with_too_many_vertices_is_refused(module):
    graph = Graph.from_edges(600, [])
    with pytest.raises(InvalidCertificate, match=r"line 2: (a product may have|the step)"):
        module.check_colouring(graph, colouring_certificate(graph, 600, [{"product": []}]))


def test_the_edges_of_a_product_are_counted(monkeypatch):
    graph, _, lines, _ = VALID_COLOURINGS["product"]
    monkeypatch.setattr(colouring_rules, "MOST_PRODUCT_EDGES", 3)
    assert checker.check_colouring(graph, lines).colours == 3
    monkeypatch.setattr(colouring_rules, "MOST_PRODUCT_EDGES", 2)
    with pytest.raises(InvalidCertificate, match="at most 2 edges"):
        checker.check_colouring(graph, lines)


def test_a_line_may_be_as_large_as_the_product_needs(tmp_path):
    """A row for each edge of the product is more lists than the graph itself is allowed."""
    graph = Graph.from_edges(order := 40, list(combinations(range(40), 2)))
    k = order - 1
    by_colour = [[v * k + c for v in range(order)] for c in range(k)]
    edges = [pair for clique in by_colour for pair in combinations(clique, 2)]
    assert len(edges) > limits.Limits.of(graph).lists
    dual = {"cliques": edges + by_colour, "multipliers": [0] * len(edges) + [1] * k, "scale": 1}
    lines = colouring_certificate(graph, order, [{"product": []}, dual])
    (tmp_path / "proof").write_bytes(b"".join(lines))
    assert checker.check_colouring(graph, lines_of(tmp_path / "proof", graph)).colours == order
