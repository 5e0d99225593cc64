"""The proofs that the search for the chromatic number logs, for each kind of lower bound."""

import json
import random
import tempfile
from contextlib import closing
from pathlib import Path

import pytest
from hypothesis import given, settings

from cliquebound import as_graph, reference
from cliquebound.colouring.certificate_writer import ColouringWriter
from cliquebound.graphs import families, join
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic import driver, subsolvers
from cliquebound.optimized.chromatic.solver import fewest_colours
from cliquebound.optimized.search.scheduler import Row, always
from cliquebound.proofs.certificates import checker, proved_checker
from cliquebound.proofs.certificates.checker import InvalidCertificate
from cliquebound.properties import strategies
from support import plant, rewritten

_BATCH = 10
PRICING = [Row(subsolvers.BRANCH_AND_PRICE, always, 1)]
REFUTING = [Row(subsolvers.SAT, always, 1), Row(subsolvers.PRODUCT, subsolvers.lacks_a_proof, 1)]
CHECKERS = [checker, pytest.param(proved_checker, marks=pytest.mark.formal)]


def pytest_generate_tests(metafunc):
    if "first_seed" in metafunc.fixturenames:
        metafunc.parametrize("first_seed", range(0, metafunc.config.getoption("--stress"), _BATCH))


def recorded(graph, **options):
    """The result of a search, and the lines of the certificate for its lower bound."""
    with tempfile.TemporaryDirectory() as folder:
        with closing(ColouringWriter(graph, path := Path(folder, "proof"))) as writer:
            found = fewest_colours(graph, record=writer.record, **options)
            writer.finish(found.lower_bound, None)
        return found, path.read_bytes().splitlines()


@settings(max_examples=60)
@given(strategies.small_graphs() | strategies.joins(2, 5))
def test_every_route_agrees_with_brute_force_and_is_certified(graph):
    chi = reference.chi(graph)
    for table, depth in (subsolvers.TABLE, 24), (PRICING, 0), (REFUTING, 0):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(driver, "TABLE", table)
            patch.setattr(tuning, "DEEPEST_SPLIT", depth)
            patch.setattr(tuning, "SMALL_COLOURING_ORDER", 14 * bool(depth))
            found, lines = recorded(graph)
        assert found.colours == checker.check_colouring(graph, lines).colours == chi
        part = graph.induced(map(graph.labels.index, found.bound_vertices))
        assert reference.chi(part) == chi


def test_seeded_graphs_by_branch_and_price_agree_with_the_sat_solver(first_seed, monkeypatch):
    for seed in range(first_seed, first_seed + _BATCH):
        rng = random.Random(seed)
        graph = families.gnp(rng.randint(18, 32), rng.uniform(0.3, 0.8), seed)
        monkeypatch.setattr(driver, "TABLE", REFUTING)
        chi = fewest_colours(graph).colours
        monkeypatch.setattr(driver, "TABLE", PRICING)
        monkeypatch.setattr(tuning, "MOST_LISTED_ENTRIES", [0, 1 << 19][seed % 2])
        plain, (found, lines) = fewest_colours(graph), recorded(graph)
        assert (plain.lower_bound, plain.colours, found.colours) == (chi, chi, chi), seed
        assert checker.check_colouring(graph, lines).colours == chi
        for most in (chi - 1, chi):
            decided = fewest_colours(graph, at_most=most)
            assert (decided.colours <= most, decided.lower_bound > most) == (
                most == chi,
                most < chi,
            )


@pytest.mark.parametrize("by", CHECKERS)
@pytest.mark.parametrize(
    ("source", "chi", "bound", "key"),
    [
        ("complete:20", 20, "clique", "weighted"),
        ("c5:30", 90, "join", "join"),
        ("h13:5", 35, "join", "weighted"),
        ("mycielski:7", 7, "Mycielski", "apex"),
        ("cycle:31", 3, "independence number", "weighted"),
        ("gnp:60,0.15,1", 5, "exhaustive search", "product"),
        ("gnp:80,0.7,1", None, "branch and price", "merge"),
    ],
)
def test_each_kind_of_bound_is_certified(by, source, chi, bound, key):
    found, lines = recorded(graph := as_graph(source))
    assert (found.optimal, found.bound_source) == (True, bound)
    assert by.check_colouring(graph, lines).colours == (chi or found.colours)
    assert any(key in json.loads(line) for line in lines[1:])


def test_a_stopped_search_has_a_proof_of_its_lower_bound():
    found, lines = recorded(graph := families.gnp(150, 0.5), time_limit=0.3)
    assert found.colours > checker.check_colouring(graph, lines).colours == found.lower_bound


ALPHA = [Row(subsolvers.INDEPENDENT_SET, always, 1), *REFUTING]
GROETZSCH = families.mycielski(4)
# The table, the graph, and the module, name and change of a fault that overstates a bound.
FAULTS = {
    "clique": (
        REFUTING,
        families.cycle(31),
        "parts",
        "Part.note_clique",
        "len(names), Reason",
        "len(names) + 1, Reason",
    ),
    "alpha": (
        ALPHA,
        families.cycle(31),
        "subsolvers",
        "_bound_by_alpha",
        "bound=bounds.proved",
        "bound=bounds.proved - 1",
    ),
    "fractional": (
        PRICING,
        GROETZSCH,
        "branch_and_price",
        "_bounded",
        "(total - 1) // (bound - 1)",
        "total // (bound - 1) + SCALE",
    ),
    "branch": (
        PRICING,
        GROETZSCH,
        "branch_and_price",
        "branch_and_price",
        "node.separated(*pair), node",
        "node.merged(*pair), node",
    ),
    "join": (
        REFUTING,
        join(GROETZSCH, GROETZSCH),
        "driver",
        "_add_bounds",
        "raise_lower(bound,",
        "raise_lower(bound + 1,",
    ),
    "subgraph": (
        REFUTING,
        as_graph([*GROETZSCH.edges().tolist(), (0, 11)]),
        "driver",
        "_take_bound_of",
        "raise_lower(subgraph.lower,",
        "raise_lower(subgraph.lower + 1,",
    ),
    "Mycielski": (
        subsolvers.TABLE,
        families.mycielski(7),
        "mycielski",
        "_shadows",
        "shadows.bit_length() - 1",
        "rows[apex].bit_length() - 1",
    ),
    "refutation": (
        REFUTING,
        families.cycle(31),
        "product",
        "_product",
        "is_allowed = np.ones((graph.order, colours), np.bool_)",
        "is_allowed = np.arange(graph.order * colours).reshape(-1, colours) != 31",
    ),
}


@pytest.mark.parametrize("by", CHECKERS)
@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_in_a_bound_gives_a_certificate_that_is_refused(by, fault, monkeypatch):
    table, graph, module, name, old, new = FAULTS[fault]
    monkeypatch.setattr(tuning, "SMALL_COLOURING_ORDER", 0)
    monkeypatch.setattr(driver, "TABLE", table)
    assert by.check_colouring(graph, recorded(graph)[1]).colours > 2
    if fault == "clique":
        faulty = rewritten("optimized.chromatic.parts", old, new)["Part"].note_clique
        monkeypatch.setattr("cliquebound.optimized.chromatic.parts.Part.note_clique", faulty)
    else:
        plant(monkeypatch, f"chromatic.{module}", name, old, new)
    if fault == "alpha":
        faulty = subsolvers.INDEPENDENT_SET._replace(search=subsolvers._bound_by_alpha)
        monkeypatch.setattr(driver, "TABLE", [Row(faulty, always, 1)])
    with pytest.raises(InvalidCertificate):
        by.check_colouring(graph, recorded(graph, time_limit=60)[1])
