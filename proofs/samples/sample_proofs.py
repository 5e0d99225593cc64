"""Small certificates for the checks: the default solver's, and seeded ones that may be wrong."""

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

_ORDER, _SLIP_CHANCE = 6, 0.1


class Proof(NamedTuple):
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
        claimed = sum(self.weights[v] for v in self.clique)
        graph = complement(self.graph) if self.independent else self.graph
        return claimed == _heaviest(graph, self.weights, range(graph.order))

    def __str__(self) -> str:
        return f"{self.steps} for {self.clique} in {described(self.graph)}, weights {self.weights}"


def used_keys(proofs: Iterable[Proof]) -> list[str]:
    used = {key for proof in proofs for step in proof.steps for key in step if step[key]}
    return [key for key in STEP_KEYS if key in used]


def recorded_proof(graph: Graph, *, sparse: bool) -> Proof:
    """The shortcuts that would settle so small a graph before any search are off."""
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
        weights = [rng.randint(1, 1 + seed % 3) - _slips(rng) for _ in range(_ORDER)]
        steps = [{"peel": [_ORDER]}, *_Guesser(graph, weights, rng).steps(set(range(_ORDER)))]
        larger = Graph.from_edges(_ORDER + 1, graph.edges())
        exact = _heaviest(graph, weights, range(_ORDER))
        proofs += [Proof(larger, [*weights, exact + off], [_ORDER], steps) for off in (-1, 0, 1)]
    return proofs


def later_rule_proofs() -> list[Proof]:
    """Each rule for sets that formats 3 and 4 add, on the 5-cycle: for the optimum, then less."""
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
    turn: Step = {"orbit": every, "vertices": every, "generators": [[1, 2, 3, 4, 0]]}
    true = [Proof(cycle, [1] * 5, [0, 2], steps, 3, independent=True) for steps in on_sets]
    true.append(Proof(cycle, [1] * 5, [0, 1], [turn, {"classes": [[1, 4]]}], 3))
    true.append(Proof(cycle, [7] * 5, [0, 2], [{"unit": 7}, *on_sets[0]], 4, independent=True))
    return true + [proof._replace(clique=[0]) for proof in true]


def _heaviest(graph: Graph, weights: list[int], vertices: Iterable[int]) -> int:
    adjacent = graph.neighbour_sets()
    return max(
        sum(weights[v] for v in part)
        for part in subsets(vertices)
        if all(u in adjacent[v] for u, v in combinations(part, 2))
    )


def _slips(rng: random.Random) -> bool:
    return rng.random() < _SLIP_CHANCE


class _Guesser:
    """Its steps are well formed and nearly tight. It guesses conflicts, and slips now and then."""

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
            bounds = [_heaviest(self._graph, self._weights, b) - _slips(self._rng) for b in blocks]
            yield {"branch": branch, "blocks": blocks, "bounds": bounds}
            for block in blocks:
                yield from self.steps(set(block))
        else:
            yield {"branch": branch, **self._classes(rest)}
        for index, v in enumerate(branch):
            yield from self.steps(vertices.difference(branch[:index]) & self._adjacent[v])

    def _classes(self, rest: set[int]) -> Step:
        step: Step = {"classes": [], "shares": [], "absorbed": [], "amounts": []}
        owed = {v: self._weights[v] for v in rest}
        while unpaid := [v for v in rest if owed[v] > 0]:
            members: list[int] = []
            for v in self._some(unpaid, len(unpaid)):
                if self._adjacent[v].isdisjoint(members) or _slips(self._rng) * _slips(self._rng):
                    members.append(v)
            price = min(owed[v] for v in members)
            owed |= {v: owed[v] - price for v in members}
            numbers = range(len(step["classes"]))
            if len(numbers) > 1 and self._rng.random() < 0.4:
                tries = self._rng.randint(1, 3)
                step["absorbed"].append(
                    [[v, *self._rng.choices(numbers, k=tries)] for v in members]
                )
                step["amounts"].append(price)
            elif not _slips(self._rng):
                step["classes"].append(members)
                step["shares"].append(price)
        return step

    def _some(self, vertices: Iterable[int], most: int) -> list[int]:
        listed = sorted(vertices)
        return self._rng.sample(listed, min(most, len(listed)))
