"""The checker takes each rule of formats 3 and 4, and nothing false."""

import json
import random
import sys
from itertools import combinations

import pytest
from certificate_cases import FORGED, REFUSED, VALID, certificate

from cliquebound import Graph, InvalidCertificate
from cliquebound.graphs import families
from cliquebound.proofs.certificates import checker, complement_rule, records
from cliquebound.proofs.certificates.limits import Limits


def check(case):
    return checker.check(case.graph, case.lines, case.weights)


@pytest.mark.parametrize("name", VALID)
def test_each_valid_example_is_accepted(name):
    header, *steps, _ = map(json.loads, VALID[name].lines)
    assert check(VALID[name]) == (header["clique"], len(steps), "independent" in header)


@pytest.mark.parametrize("name", REFUSED)
def test_each_forgery_is_refused(name):
    with pytest.raises(InvalidCertificate, match=rf"line \d: .*{REFUSED[name].reason}"):
        check(REFUSED[name])


@pytest.mark.parametrize("name", FORGED)
def test_a_forgery_has_no_other_fault(monkeypatch, name):
    require = records.require

    def lenient(holds, otherwise):
        require(holds or FORGED[name].reason in otherwise, otherwise)

    for module in list(sys.modules.values()):
        if vars(module).get("require") is require:
            monkeypatch.setattr(module, "require", lenient)
    check(FORGED[name])


@pytest.mark.parametrize("independent", [True, None])
def test_the_size_of_a_complement_is_limited(independent):
    graph = Graph.from_edges(complement_rule.MOST_VERTICES + 1, [])
    step = {"complement": list(range(graph.order))}
    with pytest.raises(InvalidCertificate, match="at most 16,384"):
        checker.check(graph, certificate(graph, None, [], [step], independent=independent))


def test_a_long_run_of_steps_holds_nothing():
    graph = Graph.from_edges(order := 30_000, [(v, v + 1) for v in range(order - 1)])
    steps = [{"fold": [v + 1, v + 2, 0]} for v in range(0, order - 2, 2)] + [
        {"fold": [0, order - 1]}
    ]
    lines = certificate(graph, None, list(range(0, order, 2)), steps)
    assert checker.check(graph, lines).steps == order // 2


def random_step(rng, vertices):
    """Often valid, on a few vertices."""

    def some(least, most):
        return rng.sample(vertices, min(rng.randint(least, most), len(vertices)))

    def several(most):
        return [some(1, 3) for _ in range(rng.randint(1, most))]

    if rng.random() < 0.01:  # Rarely, for too large a unit leaves a goal that is false.
        return {"unit": rng.randint(0, 3)}
    match rng.randrange(12):
        case 0:
            return {"pay": [some(1, 3)], "amounts": [rng.randint(0, 2)]}
        case 1:
            return {"fold": some(2, 4)}
        case 2:
            return {"drop": some(2, 3)}
        case 3:
            return {"take": rng.choice(vertices), "mirrors": some(0, 2)}
        case 4:
            return {"part": some(1, 5), "bound": rng.randint(0, 3)}
        case 5:
            return {"complement": some(9, 9)}
        case 6:
            generators = [some(9, 9) for _ in range(rng.randint(0, 1))]
            return {"orbit": some(1, 2), "vertices": vertices, "generators": generators}
        case 7 | 8:
            cliques = several(3)
            halves = [rng.choices(range(len(cliques)), k=3) for _ in range(rng.randint(0, 1))]
            step = {"cliques": cliques, "halves": halves, "scale": rng.randint(1, 2)}
            step["multipliers"] = rng.choices(range(3), k=len(cliques + halves))
            return step | ({"excluded": some(1, 2)} if rng.random() < 0.7 else {})
        case 9:
            return {"partition": [[v] for v in vertices] + several(1)[: rng.randint(0, 1)]}
        case 10:
            return {"forget": [rng.randrange(12)]} if rng.random() < 0.1 else {"peel": some(1, 2)}
    clause = rng.sample(range(4 * max(vertices) + 4), rng.randint(0, 2))
    return {"learn": clause, "by": rng.choices(range(len(vertices) + 6), k=25)}


def grown_proof(monkeypatch, rng, graph, weights, answer, independent):
    """Adds each random step that the checker takes. None if they do not reach the end."""
    steps, current = [], []
    # The checker asks this of each goal that takes a line, so the last is the one that is open.
    for kind in (checker.CliqueGoal, checker.IndependenceGoal):
        monkeypatch.setattr(kind, "held_by", lambda goal, *_: current.append([*goal.vertices]) or 0)
    header, _ = certificate(graph, weights, answer, [], independent=independent, version=4)
    for _ in range(50):
        try:
            checker.check(graph, [header, *steps, b'{"end":%d}' % len(steps)], weights)
        except InvalidCertificate as error:
            if not str(error).startswith(f"line {len(steps) + 2}: "):
                steps.pop()
            steps.append(json.dumps(random_step(rng, current[-1])).encode())
        else:
            return list(map(json.loads, steps))
    return None


def test_random_steps_prove_nothing_false(monkeypatch):
    used, proofs, limits = set(), 0, Limits.of(families.complete(6))
    monkeypatch.setattr(Limits, "of", lambda _: limits)
    for seed in range(300):
        rng = random.Random(seed)
        graph = families.gnp(rng.randint(3, 6), rng.choice([0.3, 0.5, 0.7]), seed)
        weights = [rng.randint(0, 3) if seed % 2 else 1 for _ in range(graph.order)]
        independent, adjacent = seed % 5 > 0, graph.matrix().tolist()
        answers = {
            sum(weights[v] for v in subset): list(subset)
            for size in range(graph.order + 1)
            for subset in combinations(range(graph.order), size)
            if all(adjacent[u][v] != independent for u, v in combinations(subset, 2))
        }
        value = rng.choice(sorted(answers)[-2:])
        steps = grown_proof(monkeypatch, rng, graph, weights, answers[value], independent)
        if steps is not None:
            assert value == max(answers), (seed, steps)
            used, proofs = used.union(*steps), proofs + 1
    assert proofs > 40
    assert used >= {"pay", "fold", "drop", "take", "part", "complement", "orbit", "excluded"}
    assert used >= {"halves", "learn", "unit"}


def hostile_folds(order):
    """Each joins one more vertex to all the leaves of a star."""
    hub, half = 0, order // 2
    edges = [(hub, leaf) for leaf in range(half + 1, order)]
    edges += [(0, 1), *combinations(range(1, 150), 2)]
    return Graph.from_edges(order, edges), [{"fold": [1, hub, *range(2, 150)]}]


def on_a_cycle(order, steps):
    return lambda: (families.cycle(order), steps)


SINGLES = {"partition": [[v] for v in range(100)]}
HOSTILE = {
    "folds add": lambda: hostile_folds(4000),
    "parts and": on_a_cycle(1000, [{"part": [*range(1000)], "bound": 1}] * 100),
    "steps nest": on_a_cycle(1000, [{"complement": [*range(1000)]}] * 200),
    "branches change": on_a_cycle(
        1000,
        [
            step
            for v in range(0, 900, 3)
            for step in ({"take": v}, {"pay": [[u] for u in range(1000)], "amounts": [0] * 1000})
        ],
    ),
    "halves are": on_a_cycle(
        10, [{"cliques": [[0, 1]], "halves": [[i] * 64 for i in range(3000)], "scale": 1}]
    ),
    "clauses are": on_a_cycle(100, [SINGLES] + [{"learn": [0, 1] * 1000}] * 500),
}


@pytest.mark.parametrize("excess", HOSTILE)
def test_what_steps_make_is_limited(monkeypatch, excess):
    graph, steps = HOSTILE[excess]()
    small = Limits.of(graph)._replace(held=50_000, derived=50_000)
    monkeypatch.setattr(Limits, "of", lambda _: small)
    answer = [0] if excess == "folds add" else [*range(0, graph.order, 2)]
    with pytest.raises(InvalidCertificate, match=f"(the {excess}|complements).* than the limit"):
        checker.check(graph, certificate(graph, None, answer, steps))


def test_all_the_budget_comes_back(monkeypatch):
    """Otherwise a long proof would exhaust the memory budget."""
    budget = Limits.of(families.cycle(5)).budget(3)
    before = vars(budget).copy()
    monkeypatch.setattr(Limits, "budget", lambda *_: budget)
    for name, case in VALID.items():
        check(case)
        assert vars(budget) == before, name
