"""The export for VeriPB. The tests that run it skip unless `veripb` is on the path."""

import json
import random
import shutil
import subprocess
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest

from cliquebound import Graph, as_graph
from cliquebound.graphs import families
from cliquebound.optimized import auto
from cliquebound.proofs import veripb
from cliquebound.proofs.certificates import checker
from cliquebound.proofs.veripb import export, file_names
from oracles import format_1_writer
from support import near_join, public_graphs, recorded

needs_veripb = pytest.mark.skipif(not shutil.which("veripb"), reason="veripb is not on the path")

BARE = {"threads": 1, "tries_first": False, "local_search": False, "sparse": False}
C5 = Graph.from_edges(5, [(0, 1), (1, 2), (2, 3), (3, 4), (0, 4)])
C5_CLASSES = {"classes": [[0, 2], [1, 3]]}
PATH = Graph.from_edges(3, [(0, 1), (1, 2)])
HUGE = 10**17

# Each is a graph, its weights, the clique and the steps.
WRITTEN = {
    "no vertices": (Graph.from_edges(0, []), None, [], []),
    "one vertex": (Graph.from_edges(1, []), None, [0], [{}]),
    "no non-edges": (Graph.from_edges(3, [(0, 1), (0, 2), (1, 2)]), None, [0, 1, 2], [{}]),
    "no edges": (Graph.from_edges(6, []), None, [3], [{"classes": [[5, 4, 3, 2, 1, 0]]}]),
    "all weights zero": (PATH, [0, 0, 0], [], [{}]),
    "a weightless hub": (PATH, [2, 0, 3], [2], [{"classes": [[0, 2]], "shares": [3]}]),
    "peel": (C5, [1, 2, 3, 4, 1], [2, 3], [{"peel": [0, 1, 4, 2, 3]}]),
    "branch": (PATH, [2, 1, 3], [1, 2], [{"branch": [0, 2, 1]}, {}, {}]),
    "own weight": (PATH, [2, 1, 3], [1, 2], [{"classes": [[0, 2]], "shares": [2]}]),
    "overlapping classes": (
        C5,
        [2] * 5,
        [0, 1],
        [
            {"classes": [[0, 2], [1, 3], [0, 3], [0, 2]], "shares": [1, 2, 0, 1], "branch": [4]},
            {"classes": [[0, 3]], "shares": [2]},
        ],
    ),
    "amounts": (
        C5,
        [3 * HUGE] * 5,
        [0, 1],
        [
            C5_CLASSES
            | {"shares": [3 * HUGE] * 2, "absorbed": [[[4, 0, 1]], [[4, 1, 0]]]}
            | {"amounts": [HUGE, 2 * HUGE]}
        ],
    ),
    "repeats and empty lists": (
        C5,
        [1, 2, 1, 1, 1],
        [0, 1],
        [
            {"classes": [[0, 2, 2], [True, 3], []], "shares": [1, 1, 1]}
            | {"absorbed": [[], [[4, 0, 1, 0], [4, True, 0]], [[1, 2]], [[3, 2]]]}
            | {"amounts": [1, 1, 1, 0]}
        ],
    ),
    "blocks that overlap, are empty or are light": (
        C5,
        [4, 4, 1, 0, 1],
        [0, 1],
        [
            {"blocks": [[0, 2], [], [2, 3], [3]], "bounds": [4, 0, 2, 0], "branch": [1]},
            {"blocks": [[0, 2]], "bounds": [4]},
            {"classes": [[0, 2]], "shares": [4]},
            {},
            {},
            {"classes": [[0, 2]], "shares": [4]},
        ],
    ),
}


def lines_for(graph, weights, clique, steps):
    header = {"format": checker.FORMAT_NAME, "version": 2, "clique": clique}
    header |= {"vertices": graph.order, "edges": graph.size, "sha256": checker.graph_digest(graph)}
    header |= {"weights": checker.weights_digest(weights)}
    return [json.dumps(record).encode() for record in [header, *steps, {"end": len(steps)}]]


def exported(folder, graph, lines, weights=None):
    (folder / "proof").write_bytes(b"\n".join(lines))
    export(graph, folder / "proof", folder / "out", weights)
    return folder / "out"


def verdict(prefix):
    command = ["veripb", "--requireUnsat", "--checkDeletion", *file_names(prefix)]
    return subprocess.run(command, capture_output=True, text=True)


def assert_accepted(prefix):
    run = verdict(prefix)
    assert (run.returncode, "Verification succeeded" in run.stdout) == (0, True), run


def assert_refused_with_a_vertex_less(prefix):
    proof = Path(file_names(prefix)[1])
    lines = proof.read_text().splitlines()
    assert lines[2].startswith("o ")
    lines[2] = lines[2].replace(" x", " ~x", 1)
    proof.write_text("\n".join(lines) + "\n")
    run = verdict(prefix)
    assert (run.returncode != 0, "Verification failed" in run.stdout) == (True, True), run


def solver_certificates():
    for seed in range(2):
        dense, sparse = families.gnp(45, 0.75, seed), families.gnp(120, 0.05, seed)
        parts = [families.gnp(9, 0.4, seed + k) for k in range(4)]
        for graph, settings in [
            (dense, {"infra_chromatic": True}),
            (dense, {"infra_chromatic": False, "threads": 2}),
            (sparse, {"sparse": True}),
            (near_join(parts, 0.03 * seed, seed), {"joins": True, "blocks": True}),
        ]:
            yield graph, recorded(auto, graph, **BARE | settings)[1]


class WeightedProver:
    """Writes steps of every kind at random: overlapping classes, groups, blocks and peeling."""

    def __init__(self, graph, weights, rng):
        self.near, self.weights, self.rng = graph.neighbour_sets(), weights, rng

    def weight(self, vertices):
        return sum(self.weights[v] for v in vertices)

    def best(self, vertices):
        cliques = [[v, *self.best({u for u in vertices & self.near[v] if u > v})] for v in vertices]
        return max(cliques, key=self.weight, default=[])

    def steps(self, vertices, bound):
        if not vertices:
            return
        order = self.rng.sample(sorted(vertices), len(vertices))
        light = [v for v in order if self.weight(vertices & self.near[v] | {v}) <= bound]
        if light and self.rng.random() < 0.3:
            yield {"peel": light}
            yield from self.steps(vertices - set(light), bound)
            return
        blocks = [order[: len(order) // 3], order[len(order) // 4 : len(order) // 2]]
        bounds = [self.weight(self.best(set(block))) for block in blocks]
        if sum(bounds) <= bound and self.rng.random() < 0.4:
            step = {"blocks": blocks, "bounds": bounds, "branch": order[len(order) // 2 :]}
            yield step
            for block, most in zip(blocks, bounds, strict=True):
                yield from self.steps(set(block), most)
        else:
            yield (step := self.by_classes(order, bound))
        for v in step["branch"]:
            vertices = vertices - {v}
            yield from self.steps(vertices & self.near[v], bound - self.weights[v])

    def independent(self, vertices):
        members = []
        for v in vertices:
            members += [v] * self.near[v].isdisjoint(members)
        return members

    def by_classes(self, order, budget):
        residual = {v: self.weights[v] for v in order}
        step = {"classes": [], "shares": [], "absorbed": [], "amounts": []}
        while budget and (members := self.independent(v for v in order if residual[v])):
            weight = min(budget, *(residual[v] for v in members))
            step["classes"].append(members)
            step["shares"].append(weight)
            budget -= weight
            residual |= {v: residual[v] - weight for v in members}
        unspent = list(step["shares"])
        for _ in order:
            usable = [index for index, left in enumerate(unspent) if left]
            found = {v: self.conflict(v, step["classes"], usable) for v in order if residual[v]}
            if members := self.independent(v for v in found if found[v]):
                blamed = {index for v in members for index in found[v]}
                amount = min([residual[v] for v in members] + [unspent[index] for index in blamed])
                step["absorbed"].append([[v, *found[v]] for v in members])
                step["amounts"].append(amount)
                residual |= {v: residual[v] - amount for v in members}
                unspent = [left - amount * (i in blamed) for i, left in enumerate(unspent)]
        branch = [v for v in order if residual[v]]
        step["classes"] = [[v for v in members if not residual[v]] for members in step["classes"]]
        step["absorbed"] = [[c for c in group if not residual[c[0]]] for group in step["absorbed"]]
        return step | {"branch": branch}

    def conflict(self, vertex, classes, usable):
        for first, second in combinations(usable, 2):
            forced = self.near[vertex].intersection(classes[first])
            if len(forced) == 1 and vertex not in classes[first]:
                (u,), members = forced, set(classes[second])
                if not members & ({u, vertex} | self.near[u] & self.near[vertex]):
                    return [first, second]
        return []


def weighted_certificates():
    for seed in range(6):
        rng, graph = random.Random(seed), families.gnp(24, 0.55, seed)
        weights = [rng.randint(0, 9) * (HUGE // 100 if seed == 5 else 1) for _ in range(24)]
        prover, vertices = WeightedProver(graph, weights, rng), set(range(24))
        clique = prover.best(vertices)
        steps = list(prover.steps(vertices, prover.weight(clique)))
        yield graph, lines_for(graph, weights, clique, steps), weights


def keys_used(lines):
    return {key for line in lines[1:-1] for key, value in json.loads(line).items() if value}


@needs_veripb
@pytest.mark.parametrize("name", WRITTEN)
def test_veripb_accepts_each_kind_of_step_and_edge_case(tmp_path, name):
    graph, weights, *_ = WRITTEN[name]
    assert_accepted(exported(tmp_path, graph, lines_for(*WRITTEN[name]), weights))


@needs_veripb
def test_veripb_accepts_the_solvers_certificates(tmp_path):
    used = set()
    for graph, lines in solver_certificates():
        assert_accepted(exported(tmp_path, graph, lines))
        used |= keys_used(lines)
    assert used >= {"peel", "branch", "blocks", "classes", "absorbed"}
    assert_refused_with_a_vertex_less(tmp_path / "out")


@needs_veripb
def test_veripb_accepts_weighted_certificates(tmp_path):
    used = set()
    for graph, lines, weights in weighted_certificates():
        assert_accepted(exported(tmp_path, graph, lines, weights))
        used |= keys_used(lines)
    assert used >= {"peel", "branch", "blocks", "shares", "amounts"}


@needs_veripb
@pytest.mark.parametrize("name", ["gnp:30,0.6", "c5:2"])
def test_veripb_accepts_format_1(tmp_path, name):
    graph = as_graph(name)
    clique = [graph.labels.index(label) for label in auto(graph).clique]
    blocks = [([0, 1, 2, 3, 4], 2), ([5, 6, 7, 8, 9], 2)] if name == "c5:2" else []
    format_1_writer.write_certificate(tmp_path / "proof", graph, clique, range(graph.order), blocks)
    export(graph, tmp_path / "proof", tmp_path / "out")
    assert_accepted(tmp_path / "out")
    assert_refused_with_a_vertex_less(tmp_path / "out")


@needs_veripb
@pytest.mark.parametrize("options", [[], ["--complement"], ["--cover"]])
def test_the_check_command_exports(cli, tmp_path, options):
    proof, prefix = tmp_path / "proof.gz", tmp_path / "out"
    assert cli("solve", "gnp:25,0.3", "--certificate", proof, *options).status == 0
    plain = json.loads(cli("check", "gnp:25,0.3", proof, "--json", *options).out)
    out = cli("check", "gnp:25,0.3", proof, "--json", "--veripb", prefix, *options).out
    assert json.loads(out) == plain | {"veripb": list(file_names(prefix))}
    edges = as_graph("gnp:25,0.3").size
    assert (
        f"#constraint= {edges if options else 300 - edges}\n" in Path(f"{prefix}.opb").read_text()
    )
    assert_accepted(prefix)


@needs_veripb
def test_the_check_command_exports_weights(cli, tmp_path, saved):
    graph = saved("p edge 3 2\nn 1 2\nn 2 1\nn 3 3\ne 1 2\ne 2 3\n", "path.clq")
    proof = saved(b"\n".join(lines_for(*WRITTEN["own weight"])).decode(), "proof")
    assert cli("check", graph, proof, "--weighted", "--veripb", tmp_path / "out").status == 0
    assert "min: -2 x1 -1 x2 -3 x3 ;" in (tmp_path / "out.opb").read_text()
    assert_accepted(tmp_path / "out")
    assert_refused_with_a_vertex_less(tmp_path / "out")


@needs_veripb
@pytest.mark.slow
@pytest.mark.parametrize(
    "row",
    public_graphs(
        lambda row: any(n in row["file"] for n in ("brock200_2", "gen200_p0.9_44", "evil-N154"))
    ),
)
def test_public_graphs(tmp_path, row):
    graph = as_graph(row["path"])
    assert_accepted(exported(tmp_path, graph, recorded(auto, graph)[1]))
    assert_refused_with_a_vertex_less(tmp_path / "out")


def test_the_model_is_the_graph_and_the_proof_assumes_nothing(tmp_path):
    for graph, lines, weights in weighted_certificates():
        prefix = exported(tmp_path, graph, lines, weights)
        model, proof = (Path(name).read_text().splitlines() for name in file_names(prefix))
        non_edges = np.argwhere(np.triu(~graph.matrix(), 1)) + 1
        assert model == [
            f"* #variable= {graph.order} #constraint= {len(non_edges)}",
            "min: " + "".join(f"{-w} x{v} " for v, w in enumerate(weights, 1)) + ";",
            *(f"-1 x{u} -1 x{v} >= -1 ;" for u, v in non_edges),
        ]
        rules = [line.split()[0] for line in proof[1:]]
        assert (rules[:2], rules[-1]) == (["f", "o"], "c")
        assert set(rules[2:-1]) <= {"pol", "rup", "red", "#", "w"}


@pytest.fixture
def valid(saved):
    steps = [{"classes": [[0, 2], [1, 3]], "absorbed": [[[4, 0, 1]]]}]
    return saved(b"\n".join(lines_for(as_graph("c5:1"), None, [0, 1], steps)).decode(), "proof")


@pytest.mark.parametrize(
    "change", [("[4, 0, 1]", "[4, 0]"), ("[4, 0, 1]", "7"), ('"end": 1', '"end": 2'), ("}", "")]
)
def test_an_invalid_certificate_writes_nothing(cli, tmp_path, valid, change):
    Path(valid).write_text(Path(valid).read_text().replace(*change))
    (tmp_path / "out.opb").write_text("old")
    assert cli("check", "c5:1", valid, "--veripb", tmp_path / "out").status == 1
    assert {path.name for path in tmp_path.iterdir()} == {"proof", "out.opb"}
    assert (tmp_path / "out.opb").read_text() == "old"


@pytest.mark.parametrize("ending", [".opb", ".pbp"])
def test_an_input_is_not_overwritten(cli, tmp_path, valid, ending):
    path = Path(valid).rename(tmp_path / f"out{ending}")
    assert "it is the input" in cli("check", "c5:1", path, "--veripb", tmp_path / "out").err
    assert cli("check", "c5:1", path, "--veripb", tmp_path / "other").out.count("other.") == 2


@pytest.mark.parametrize(
    ("prefix", "message"),
    [("", "start of a file's name"), ("./", "start of a file's name"), ("no/x", "no such folder")],
)
def test_a_bad_prefix_is_refused(cli, valid, prefix, message):
    assert message in cli("check", "c5:1", valid, "--veripb", prefix).err


def test_a_huge_model_is_refused_before_the_certificate_is_read(cli, tmp_path):
    err = cli("check", "cycle:5000", tmp_path / "missing", "--veripb", tmp_path / "out").err
    assert "12,492,500 constraints" in err
    assert f"{veripb.MOST_NON_EDGES:,}" in err
    assert not list(tmp_path.iterdir())
