"""Helpers that several test files use: sample graphs, planted faults and altered certificates."""

import csv
import inspect
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import replace
from functools import cache
from importlib import import_module
from itertools import tee
from pathlib import Path
from pkgutil import walk_packages

import numpy as np
import pytest

from cliquebound import ALGORITHMS, Graph, InputError, InvalidCertificate
from cliquebound.certificates.writer import ProofWriter
from cliquebound.graphs import join
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized.search.steps import run_to_the_end
from cliquebound.proofs.certificates import proved_checker
from cliquebound.proofs.samples.sample_proofs import STEP_KEYS

ROOT = Path(__file__).parents[1]
PUBLIC_GRAPHS = Path(os.environ.get("CLIQUEBOUND_GRAPHS", ROOT.parent / "shared" / "graphs"))
COMMAND = [sys.executable, "-m", "cliquebound"]

SOLVERS = [(name, engine) for name, entry in ALGORITHMS.items() for engine in entry.engines]
TRACEABLE = [name for name, entry in ALGORITHMS.items() if entry.traceable]
TWINS = [name for name, entry in ALGORITHMS.items() if entry.has_twins]


def public_graphs(wanted=lambda row: True):
    """The rows of expected.csv as test cases. The graphs are other people's, so not in here."""
    if not PUBLIC_GRAPHS.is_dir():
        reason = "the public benchmark graphs were not found: set CLIQUEBOUND_GRAPHS"
        return [pytest.param(None, marks=pytest.mark.skip(reason=reason))]
    with (PUBLIC_GRAPHS / "expected.csv").open() as file:
        rows = [row | {"path": PUBLIC_GRAPHS / row["file"]} for row in csv.DictReader(file)]
    return [
        pytest.param(row, id=row["path"].name, marks=_marks(row)) for row in rows if wanted(row)
    ]


def _marks(row):
    return [pytest.mark.slow] * (int(row["bbmc_degree_calls"] or 0) > 4_000_000)


def near_join(parts, share, seed):
    """The join of the parts, less about this share of the edges between them."""
    edges = join(*parts).edges()
    part_of = np.repeat(range(len(parts)), [part.order for part in parts])
    is_inside = part_of[edges[:, 0]] == part_of[edges[:, 1]]
    is_kept = is_inside | (np.random.RandomState(seed).random_sample(len(edges)) >= share)
    return Graph.from_edges(len(part_of), edges[is_kept])


def substituted(outer, parts):
    """Vertex v of `outer` becomes the graph `parts[v]`, which is then a module."""
    part_of = np.repeat(range(outer.order), [part.order for part in parts])
    is_inside = part_of[:, None] == part_of
    between = outer.matrix()[part_of][:, part_of]
    return Graph.from_matrix(np.where(is_inside, join(*parts).matrix(), between))


@cache
def _import_all_of(package):
    for found in walk_packages(import_module(package).__path__, f"{package}."):
        import_module(found.name)


def rewritten(module, old, new):
    """The names of a copy of the module with one piece of its source replaced."""
    if module.startswith("optimized."):
        # A module that is first imported while a fault is planted would keep the fault for good.
        _import_all_of("cliquebound.optimized")
    source = inspect.getsource(import_module(f"cliquebound.{module}"))
    assert source.count(old) == 1
    namespace = {"__name__": "rewritten"}
    exec(source.replace(old, new), namespace)
    return namespace


def plant(monkeypatch, module, name, old, new, *users):
    """Put a fault in a solver's module, and in the modules that have imported that name."""
    faulty = rewritten(f"optimized.{module}", old, new)[name]
    for user in (module, *users):
        monkeypatch.setattr(f"cliquebound.optimized.{user}.{name}", faulty)


def exact_mc_with(old, new):
    return rewritten("reference.exact_mc", old, new)["exact_mc"]


def checker_with(old, new):
    """The Python checker with one edit to its loop, or to the rules for cliques."""
    if old in inspect.getsource(import_module("cliquebound.proofs.certificates.checker")):
        return {"check_certificate": rewritten("proofs.certificates.checker", old, new)["check"]}
    namespace = rewritten("proofs.certificates.checker", "def check(", "def check(")
    namespace["CliqueGoal"] = rewritten("proofs.certificates.clique_rules", old, new)["CliqueGoal"]
    return {"check_certificate": namespace["check"]}


def places(value):
    """Each entry of each list and object inside a value, as its container and key."""
    keys = (
        value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    )
    for key in list(keys):
        yield value, key
        yield from places(value[key])


def alter(records, order, rng):
    """Make one random change to a certificate. Return its key."""
    line = rng.choice(records)
    if not line or rng.random() < 0.1:
        line[rng.choice(STEP_KEYS)] = [rng.randint(-1, 2) for _ in line.get("classes", [0])]
        return None
    field = rng.choice(list(line))
    container, key = rng.choice([(line, field), *places(line[field])])
    value, kind = container[key], rng.random()
    if kind < 0.3:
        del container[key]
    elif kind < 0.5 and isinstance(value, list):
        value.append(rng.choice([*value, rng.randrange(order)]))
    elif kind < 0.9:
        container[key] = rng.randrange(order) if kind < 0.7 or type(value) is not int else value - 1
    else:
        container[key] = rng.choice([None, True, -1, 0.5, "0", [], {}, [[]], 10**30])
    return field


def verdict_of(check, *given):
    """What a checker proves, or None if it refuses."""
    try:
        return check(*given)
    except (InvalidCertificate, InputError):
        return None


def compared_with_the_proved_checker(check):
    """Wrap a checker, so that the test fails if the proved checker has another verdict."""

    def compared(graph, lines, weights=None):
        lines, seen = tee(lines)
        try:
            verdict = check(graph, lines, weights)
        except InvalidCertificate as error:
            # Only the Python checker limits its memory. An endless file has no verdict either.
            if not re.search("limit|blank|packed", str(error)):
                assert verdict_of(proved_checker.check, graph, seen, weights) is None
            raise
        assert verdict_of(proved_checker.check, graph, seen, weights) == verdict
        return verdict

    return compared


def join_less_an_edge(*parts):
    whole = join(*parts)
    across = [edge for edge in whole.edges().tolist() if edge != [0, whole.order - 1]]
    return Graph.from_edges(whole.order, across) if len(parts) > 1 else whole


def keeps_to_thresholds(solve, optimum, **options):
    """Assert that `solve` finds an optimum above a threshold, and claims no bound below that."""
    for threshold in (max(optimum - 2, 0), max(optimum - 1, 0), optimum, optimum + 1, 3 * optimum):
        found = solve(threshold=threshold, **options)
        assert found.lower_bound <= optimum <= found.upper_bound <= max(optimum, threshold), options
        assert threshold >= optimum or found.lower_bound == optimum, options


def labelled_edges(graph):
    return {frozenset(graph.labels_of(edge)) for edge in graph.edges().tolist()}


def run_python(code, **options):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, **options)


def recorded(solve, graph, weights=None, **settings):
    """A solver's result, and the lines of the certificate that it records."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "proof")
        with ProofWriter(graph, weights, path) as writer:
            numbered = replace(graph, labels=range(graph.order))
            given = [] if weights is None else [weights]
            result = solve(numbered, *given, record=writer.record, **settings)
            assert writer.finish(result.clique)
        return result, path.read_bytes().splitlines()


def returned_by(steps):
    """Run a resumable search to its end, and give what its generator returns."""
    values = []

    def outer():
        values.append((yield from steps))

    run_to_the_end(outer(), Monitor(Graph.from_edges(0, [])))
    return values[0]
