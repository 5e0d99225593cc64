"""Small certificates for the checks: recorded, written by rule, or random and possibly wrong."""

import io
import json
import random
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from itertools import combinations
from pathlib import Path
from tempfile import gettempdir
from typing import NamedTuple

import numpy as np

from cliquebound.graphs import Graph, complement, families
from cliquebound.proofs.certificates import checker
from cliquebound.proofs.certificates.checker import Step
from cliquebound.proofs.samples.small_graphs import described, subsets

STEP_KEYS = ["peel", "branch", "blocks", "bounds", "classes", "shares", "absorbed", "amounts"]

# The vertices of a random proof's graph, and the chance of an error at each place that allows one.
_ORDER, _ERROR_CHANCE = 6, 0.1


class Proof(NamedTuple):
    """Steps offered for the claim that `clique` is a heaviest clique, or independent set."""

    graph: Graph
    weights: list[int]
    clique: list[int]
    steps: list[Step]
    version: int = 2
    independent: bool = False

    def is_accepted_by(self, check: Callable[..., object]) -> bool:
        header: Step = {
            "format": checker.FORMAT_NAME,
            "version": self.version,
            "clique": self.clique,
        }
        header |= {"independent": True} if self.independent else {}
        header |= {"vertices": self.graph.order, "edges": self.graph.size}
        header["sha256"] = checker.graph_digest(self.graph)
        weights = None if set(self.weights) == {1} else self.weights
        header["weights"] = checker.weights_digest(weights)
        records = (header, *self.steps, {"end": len(self.steps)})
        try:
            check(self.graph, (json.dumps(record).encode() for record in records), weights)
        except checker.InvalidCertificate:
            return False
        return True

    def is_true(self) -> bool:
        """Whether brute force confirms the claim, whatever the steps are."""
        claimed = sum(self.weights[v] for v in self.clique)
        graph = complement(self.graph) if self.independent else self.graph
        return claimed == _heaviest(graph, self.weights, range(graph.order))

    def __str__(self) -> str:
        return f"{self.steps} for {self.clique} in {described(self.graph)}, weights {self.weights}"


def used_keys(proofs: Iterable[Proof]) -> list[str]:
    used = {key for proof in proofs for step in proof.steps for key in step if step[key]}
    return [key for key in STEP_KEYS if key in used]


def recorded_proof(graph: Graph, *, sparse: bool) -> Proof:
    """Record the default solver's certificate, without the shortcuts that avoid a search."""
    from cliquebound.optimized import auto
    from cliquebound.optimized.proof_log.log import ProofLog
    from cliquebound.optimized.proof_log.spool import Spool

    text = io.BytesIO()
    with closing(Spool(Path(gettempdir(), "proof"))) as spool:
        record = ProofLog.begin(spool, np.arange(graph.order))
        result = auto(graph, record=record, threads=1, tries_first=False, joins=True, sparse=sparse)
        spool.write(text, record.proof)
    steps = list(map(json.loads, text.getvalue().splitlines()))
    return Proof(graph, [1] * graph.order, [graph.labels.index(v) for v in result.clique], steps)


def seeded_proofs(count: int) -> list[Proof]:
    """Random steps, each list offered for a bound that is one too low, exact, and one too high.

    The bound is the weight of a further, lone vertex, which is the clique and is peeled first.
    """
    proofs: list[Proof] = []
    for seed in range(count // 3):
        rng, graph = random.Random(seed), families.gnp(_ORDER, 0.6, seed)
        weights = [rng.randint(1, 1 + seed % 3) - _errs(rng) for _ in range(_ORDER)]
        steps = [{"peel": [_ORDER]}, *_Guesser(graph, weights, rng).steps(set(range(_ORDER)))]
        larger = Graph.from_edges(_ORDER + 1, graph.edges())
        exact = _heaviest(graph, weights, range(_ORDER))
        proofs += [Proof(larger, [*weights, exact + off], [_ORDER], steps) for off in (-1, 0, 1)]
    return proofs


def later_rule_proofs() -> list[Proof]:
    """Each rule for sets of formats 3 and 4, on the 5-cycle: for the optimum, then for less."""
    cycle, every = families.cycle(5), [0, 1, 2, 3, 4]
    on_sets: list[list[Step]] = [
        [{"fold": [0, 1, 4]}, {"drop": [2, 3]}, {"pay": [[3, 4]]}],
        [
            {"take": 0, "mirrors": [2, 3]},
            {"pay": [[2, 3]]},
            {"part": [1], "bound": 1},
            {"pay": [[1]]},
            {"pay": [[4]]},
        ],
        [{"complement": [0, 2, 4, 1, 3]}, {"classes": [[0, 2], [1, 3]], "absorbed": [[[4, 0, 1]]]}],
        [
            {"cliques": cycle.edges().tolist(), "halves": [every]}
            | {"multipliers": [0, 0, 0, 0, 0, 1], "scale": 1}
        ],
        [
            {"partition": [[0, 1], [2, 3], [4]]},
            {"learn": [16], "by": [2]},
            {"forget": [2]},
            {"learn": [], "by": [0, 1]},
        ],
    ]
    rotation: Step = {"orbit": every, "vertices": every, "generators": [[1, 2, 3, 4, 0]]}
    true = [Proof(cycle, [1] * 5, [0, 2], steps, 3, independent=True) for steps in on_sets]
    true.append(Proof(cycle, [1] * 5, [0, 1], [rotation, {"classes": [[1, 4]]}], 3))
    true.append(Proof(cycle, [7] * 5, [0, 2], [{"unit": 7}, *on_sets[0]], 4, independent=True))
    return true + [proof._replace(clique=[0]) for proof in true]


def _heaviest(graph: Graph, weights: list[int], vertices: Iterable[int]) -> int:
    adjacent = graph.neighbour_sets()
    return max(
        sum(weights[v] for v in part)
        for part in subsets(vertices)
        if all(u in adjacent[v] for u, v in combinations(part, 2))
    )


def _errs(rng: random.Random) -> bool:
    return rng.random() < _ERROR_CHANCE


class _Guesser:
    """Makes well-formed and nearly tight random steps, with guessed conflicts and errors."""

    def __init__(self, graph: Graph, weights: list[int], rng: random.Random) -> None:
        self._graph, self._weights, self._rng = graph, weights, rng
        self._adjacent = graph.neighbour_sets()

    def steps(self, vertices: set[int]) -> Iterator[Step]:
        if not vertices:
            return
        kind = self._rng.random()
        branch = self._some(vertices, 1 if kind < 0.15 else self._rng.choice([0, 0, 1, 2]))
        rest = vertices.difference(branch)
        if kind < 0.15:
            yield {"peel": branch}
            yield from self.steps(rest)
            return
        if kind < 0.3:
            blocks = [self._some(rest, len(rest) // 2) for _ in range(2)]
            bounds = [_heaviest(self._graph, self._weights, b) - _errs(self._rng) for b in blocks]
            yield {"branch": branch, "blocks": blocks, "bounds": bounds}
            for block in blocks:
                yield from self.steps(set(block))
        else:
            yield {"branch": branch, **self._classes(rest)}
        for index, v in enumerate(branch):
            yield from self.steps(vertices.difference(branch[:index]) & self._adjacent[v])

    def _classes(self, rest: set[int]) -> Step:
        step: Step = {"classes": [], "shares": [], "absorbed": [], "amounts": []}
        residual = {v: self._weights[v] for v in rest}
        while uncovered := [v for v in rest if residual[v] > 0]:
            members: list[int] = []
            for v in self._some(uncovered, len(uncovered)):
                if self._adjacent[v].isdisjoint(members) or _errs(self._rng) * _errs(self._rng):
                    members.append(v)
            weight = min(residual[v] for v in members)
            residual |= {v: residual[v] - weight for v in members}
            numbers = range(len(step["classes"]))
            if len(numbers) > 1 and self._rng.random() < 0.4:
                tries = self._rng.randint(1, 3)
                step["absorbed"].append(
                    [[v, *self._rng.choices(numbers, k=tries)] for v in members]
                )
                step["amounts"].append(weight)
            elif not _errs(self._rng):
                step["classes"].append(members)
                step["shares"].append(weight)
        return step

    def _some(self, vertices: Iterable[int], most: int) -> list[int]:
        listed = sorted(vertices)
        return self._rng.sample(listed, min(most, len(listed)))


class ColouringProof(NamedTuple):
    """Steps that are offered for the claim that `graph` needs so many `colours`."""

    graph: Graph
    colours: int
    steps: list[Step]

    def is_accepted_by(self, check: Callable[..., object]) -> bool:
        header: Step = {"format": checker.FORMAT_NAME, "version": 4, "colours": self.colours}
        header |= {"vertices": self.graph.order, "edges": self.graph.size}
        header["sha256"] = checker.graph_digest(self.graph)
        records = (header, *self.steps, {"end": len(self.steps)})
        try:
            check(self.graph, (json.dumps(record).encode() for record in records))
        except checker.InvalidCertificate:
            return False
        return True

    def __str__(self) -> str:
        return f"{self.steps} for {self.colours} colours in {described(self.graph)}"


def colouring_proofs() -> list[ColouringProof]:
    """Steps for 3 colours, offered for the 5-cycle, for 4 colours, and for the path inside it."""
    cycle, path = families.cycle(5), Graph.from_edges(5, [(0, 1), (1, 2), (2, 3), (3, 4)])
    ratio: Step = {"weighted": [0, 1, 2, 3, 4], "weights": [1] * 5, "bound": 2}
    apex: Step = {"apex": 0, "shadowed": [2, 3], "shadows": [4, 1]}
    rules: list[list[Step]] = [
        [ratio, {"fold": [0, 1, 4]}, {"pay": [[2, 3, 4]]}],
        [{"subgraph": [0, 1, 2, 3, 4]}, {"product": [0, 1]}, {"pay": [[4, 6], [7, 9]]}],
        [{"merge": [0, 2]}, *_by_clique(0, 3, 4), *_by_clique(0, 1, 2)],
        [apex, {"join": [2], "bound": 1}, *_by_clique(2), *_by_clique(3)],
    ]
    claims = [(cycle, 3), (cycle, 4), (path, 3)]
    return [ColouringProof(graph, colours, steps) for graph, colours in claims for steps in rules]


def _by_clique(*clique: int) -> list[Step]:
    return [{"weighted": clique, "weights": [1] * len(clique), "bound": 1}, {"pay": [clique]}]
