"""The proved checker as a program: building it, running it, and that the Python one agrees."""

import json
import os
import random
import shutil
import stat
import subprocess
import tempfile
from collections import Counter

import pytest
from certificate_cases import REFUSED, VALID, VALID_COLOURINGS, certificate

from cliquebound import (
    Graph,
    InputError,
    InvalidCertificate,
    check_certificate,
    max_clique,
    max_independent_set,
    write_certificate,
)
from cliquebound.graphs import as_graph, families
from cliquebound.proofs.certificates import checker, ocaml, proved_checker
from cliquebound.proofs.claims.soundness import FORGED
from cliquebound.proofs.samples.sample_proofs import later_rule_proofs, seeded_proofs
from support import alter, places, verdict_of

needs_ocaml = pytest.mark.skipif(not shutil.which("ocamlopt"), reason="OCaml is not installed")
FOLD = VALID["fold"]


def agreed(graph, lines, weights=None):
    verdict = verdict_of(checker.check, graph, lines, weights)
    assert verdict_of(proved_checker.check, graph, lines, weights) == verdict, lines
    return verdict


@needs_ocaml
@pytest.mark.parametrize("name", VALID)
def test_both_checkers_agree_on_each_rule(name):
    graph, weights, lines, _ = VALID[name]
    assert agreed(graph, lines, weights)


@needs_ocaml
@pytest.mark.parametrize("name", REFUSED)
def test_the_proved_checker_refuses_each_forgery(name):
    graph, weights, lines, _ = REFUSED[name]
    with pytest.raises(InvalidCertificate, match=r"line \d: "):
        proved_checker.check(graph, lines, weights)


@needs_ocaml
def test_both_checkers_agree_on_the_ledgers_samples():
    for proof in later_rule_proofs():
        assert proof.is_accepted_by(proved_checker.check) == proof.is_true(), proof
    for proof in [*FORGED.values(), *seeded_proofs(90)]:
        assert proof.is_accepted_by(proved_checker.check) == proof.is_accepted_by(checker.check)


def verdicts_after_alterations(graph, lines, weights, rng, count):
    for _ in range(count):
        records = list(map(json.loads, lines))
        for _ in range(rng.choice([1, 1, 2])):
            alter(records, max(graph.order, 1), rng)
        yield bool(agreed(graph, [json.dumps(record).encode() for record in records], weights))


@needs_ocaml
@pytest.mark.formal
def test_both_checkers_agree_on_altered_examples():
    rng, verdicts = random.Random(0), Counter()
    for case in VALID.values():
        verdicts.update(verdicts_after_alterations(case.graph, case.lines, case.weights, rng, 80))
    assert min(verdicts[True], verdicts[False]) > 50


@needs_ocaml
@pytest.mark.formal
def test_both_checkers_agree_on_altered_certificates_of_the_solver(tmp_path):
    path, keys, verdicts = tmp_path / "proof", set(), Counter()
    for seed in range(24):
        rng = random.Random(seed)
        graph = families.gnp(order := rng.randint(30, 110), rng.uniform(2, 8) / order, seed)
        weights = [rng.randint(1, 20) for _ in range(order)] if seed % 2 else None
        problem, solve = (
            ("independent set", max_independent_set) if seed % 6 else ("clique", max_clique)
        )
        result = solve(graph, weight=weights, threads=1)
        assert write_certificate(graph, result, path, weight=weights, threads=1, problem=problem)
        lines = path.read_bytes().splitlines()
        assert agreed(graph, lines, weights)
        keys.update(*map(json.loads, lines))
        verdicts.update(verdicts_after_alterations(graph, lines, weights, rng, 40))
    assert keys >= {"pay", "fold", "drop"}
    assert min(verdicts[True], verdicts[False]) > 10


def on_text(tmp_path, text, weight):
    """Whether vertex 1 of the edge between 1 and 2, beside 3, is shown to weigh so much."""
    (tmp_path / "text").write_bytes(text)
    steps = [{"pay": [[0, 1], [2]], "amounts": [weight, 1]}]
    lines = certificate(Graph.from_edges(3, [(0, 1)]), None, [0, 2], steps)
    return proved_checker.run(ocaml.program_in(tmp_path), tmp_path / "text", lines)


@needs_ocaml
@pytest.mark.parametrize(
    ("text", "weight"),
    [
        (b"p edge 3 1\ne 1 2\n", 1),
        (b"c \xff\n\ncomment\r\n p\tcol  3 4 \r\n\r\ne 2 1\ne 1 2\ne 3 3\nc\ne 01 002", 1),
        (b"c\nc (c) 1993\np edge 3 1\ne 1 2\ne 2 1\r", 1),
        (b"p edge 3 1\nn 2 0\ne 1 2\nn 1 1000000000000\n", 10**12),
    ],
)
def test_plain_dimacs_is_read(tmp_path, text, weight):
    assert on_text(tmp_path, text, weight) == ([0, 2], 1, True)
    with pytest.raises(InvalidCertificate):
        on_text(tmp_path, text, weight + 1)


@needs_ocaml
@pytest.mark.parametrize(
    "line",
    [
        *("e 0 1", "e 1 4", "e 1", "e 1 2 3", "e 1 -2", "e1 2", "1 2", "E 1 2", "p edge 3 1"),
        *("n 1 1", "n 0 1", "n 4 1", "n 2 1.5", "v 2 1"),
    ],
)
def test_any_other_line_is_refused(tmp_path, line):
    with pytest.raises(InputError, match=r"line 4 .* is not plain DIMACS"):
        on_text(tmp_path, f"p edge 3 1\ne 1 2\nn 1 1\n{line}\n".encode(), 1)


@needs_ocaml
@pytest.mark.parametrize(
    ("text", "message"),
    [
        (b"c nothing\n", "no p line"),
        (b"e 1 2\np edge 3 1\n", "line 1 "),
        (b"p td 3 1\n", "line 1 "),
        (b"p edge 3\ne 1 2\n", "line 1 "),
        (b"p edge 3 1\nc\re 1 3\ne 1 2\n", "line 2 "),
        (b"p edge 3 1\ne 1\r2\n", "line 2 "),
        (b"p edge 3 1\nc\x0ce 1 3\ne 1 2\n", "line 2 "),
        (b"p edge 3 2\ne 1 2\n", "states 2 edges, but 1 follow"),
        (b"p edge 3 0\ne 1 2\n", "states 0 edges, but 1 follow"),
        (b"\nc (1). %*\np edge 3 1\ne 1 2\nc *% edge(1,3).\n", "line 2 "),
        (b'p edge 3 1\ne 1 2\ncreator "x" graph [\n', "line 3 "),
        pytest.param(b"cc cd\n" * 20_000 + b"p edge 3 1\ne 1 2\n", "before its p", id="late"),
        (b"p edge 3 1\ne 1 2\nn 1 %d\n" % (2**63 + 1), "overflows"),
    ],
)
def test_a_text_without_a_verdict(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        on_text(tmp_path, text, 1)


def edited_program(folder, old, new):
    source = shutil.copytree(ocaml.SOURCE, folder / "ocaml")
    text = (source / "main.ml").read_text()
    assert text.count(old) == 1
    (source / "main.ml").write_text(text.replace(old, new))
    return ocaml.program_in(folder, source)


@needs_ocaml
@pytest.mark.formal
def test_a_number_that_overflows_in_the_untrusted_reader_proves_nothing(tmp_path):
    guarded = "if n < max_int / 10 || n <= (max_int - d) / 10 then (10 * n) + d else max_int"
    program = edited_program(tmp_path, guarded, "(10 * n) + d")
    graph = tmp_path / "graph"
    # This wraps to -1. Each key of each rule gets it in each of its places.
    wrapped, keys = 2**63 - 1, set()
    for case in [*VALID.values(), *VALID_COLOURINGS.values()]:
        proved_checker.write_dimacs(case.graph, case.weights, graph)
        records = list(map(json.loads, case.lines))
        parts = [(records[0], k) for k in ("clique", "colours", "colouring") if k in records[0]]
        parts += [(step, key) for step in records[1:-1] for key in step]
        for record, key in parts:
            for container, index in [(record, key), *places(record[key])]:
                if type(old := container[index]) is int and key not in ("scale", "multipliers"):
                    container[index] = wrapped
                    with pytest.raises(InvalidCertificate, match="a number is below 0"):
                        proved_checker.run(
                            program, graph, [json.dumps(r).encode() for r in records]
                        )
                    container[index] = old
                    keys.add(key)
    assert keys >= {"clique", "pay", "amounts", "bound", "take", "learn", "halves", "generators"}
    assert keys >= {"colours", "colouring", "weights", "apex", "shadows", "merge", "product"}


PIECES = [
    *(
        b"\r",
        b"\r\n",
        b"\n",
        b" ",
        b"\t",
        b"\x0b",
        b"\x0c",
        b"\x1c",
        b"\x1a",
        b"\0",
        b"\x85",
        b"\xa0",
    ),
    *(mark.encode() for mark in "\x85\xa0\u2028\ufeff\u0663"),
    *(b"c", b"c ", b"e", b"n", b"p", b"0", b"1", b"3", b"#", b"%", b'"', b"-", b".", b"_", b"//"),
    *(b"e 1 4", b"\re 2 4", b"\nc\re 1 4", b"\nn 3 5", b"\nv 3 5", b"\ne 4 1", b"\ne 2 2", b"\nc"),
]


def mutated(text, rng):
    for _ in range(rng.choice([1, 1, 2, 3])):
        lines = text.split(b"\n")
        if rng.random() < 0.2:
            at = rng.randrange(len(lines))
            lines[at : at + 1] = [lines[at]] * rng.choice([0, 2])
            text = b"\n".join(lines)
        else:
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice([b"", *PIECES]) + text[at + rng.choice([0, 0, 1, 2]) :]
    return text


@needs_ocaml
@pytest.mark.formal
def test_the_checker_alone_and_python_never_read_a_text_as_two_graphs(tmp_path):
    shown = """
      for v = 0 to graph.vertex_count - 1 do
        Printf.printf "%d" (Checker.weight graph.given_weights v);
        let neighbours = Checker.elements (Checker.row graph.edge_rows v) in
        List.iter (Printf.printf " %d") (List.sort compare neighbours);
        print_newline ()
      done;
      if true then exit 0;"""
    reading = "  let graph = read_graph graph_path in"
    program, file = edited_program(tmp_path, reading, reading + shown), tmp_path / "text"
    plain = b"c a graph\np edge 4 3\ne 1 2\nc more\nn 2 7\ne 2 3\ne 3 4\nc end\n"
    rng, statuses = random.Random(0), Counter()
    for _ in range(1500):
        file.write_bytes(text := mutated(plain, rng))
        done = subprocess.run([program, file, "-"], capture_output=True, stdin=subprocess.DEVNULL)
        statuses[done.returncode] += 1
        if done.returncode == 0:
            graph = as_graph(file, weighted=True)
            weights = graph.attributes.get("weight", [1] * graph.order)
            expected = [[weights[v], *graph.neighbours(v).tolist()] for v in range(graph.order)]
            assert [list(map(int, row.split())) for row in done.stdout.splitlines()] == expected, (
                text
            )
    assert statuses.keys() == {0, 2}
    assert min(statuses.values()) > 200


@pytest.mark.parametrize("formal", [False, pytest.param(True, marks=needs_ocaml)])
def test_an_answer_that_the_headers_own_clique_beats_is_invalid(tmp_path, formal):
    graph, weight, path = Graph.from_edges(3, []), [1000, 999.1, 1e-30], tmp_path / "proof"
    assert write_certificate(graph, [0], path, weight=weight)
    header, rest = path.read_text().split("\n", 1)
    path.write_text(f"{json.dumps(json.loads(header) | {'answer': [1]})}\n{rest}")
    with pytest.raises(InvalidCertificate, match="the header itself shows a better one"):
        check_certificate(graph, path, weight=weight, formal=formal)


@needs_ocaml
@pytest.mark.parametrize(
    ("clique", "answer", "proved"),
    [([0, 2], [1, 2], [1, 2]), ([0, 2], [2], None), ([0, 2], [0, 1], None), ([0, 1], [0, 2], None)],
)
def test_the_checker_alone_holds_the_answer_to_the_proof(tmp_path, clique, answer, proved):
    (tmp_path / "text").write_bytes(b"p edge 3 1\ne 1 2\n")
    header, *rest = certificate(
        Graph.from_edges(3, [(0, 1)]), None, clique, [{"pay": [[0, 1], [2]]}]
    )
    lines = [json.dumps(json.loads(header) | {"answer": answer}).encode(), *rest]
    found = verdict_of(proved_checker.run, ocaml.program_in(tmp_path), tmp_path / "text", lines)
    assert (found and found.clique) == proved


@needs_ocaml
def test_the_digests_are_compared():
    with pytest.raises(InvalidCertificate, match="line 1: it was made with no weights"):
        proved_checker.check(FOLD.graph, FOLD.lines, [1] * 5)


@needs_ocaml
def test_a_refusal_ends_the_reading():
    def endless():
        yield FOLD.lines[0]
        while True:
            yield b'{"pay":[[0,2]]}'

    with pytest.raises(InvalidCertificate, match="line 2: "):
        proved_checker.check(FOLD.graph, endless())


@needs_ocaml
@pytest.mark.parametrize("stop", [KeyboardInterrupt(), InvalidCertificate("damaged")])
def test_a_stopped_check_leaves_no_file_or_process(monkeypatch, tmp_path, stop):
    started, start = [], proved_checker.subprocess.Popen

    def watched(*given, **options):
        started.append(start(*given, **options))
        return started[-1]

    def lines():
        yield from FOLD.lines[:2]
        raise stop

    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(proved_checker.subprocess, "Popen", watched)
    with pytest.raises(type(stop), match=r"^$|^line 3: damaged$"):
        proved_checker.check(FOLD.graph, lines())
    assert (list(tmp_path.iterdir()), started[-1].returncode is None) == ([], False)


def test_without_ocaml_the_error_says_how_to_get_it(cli, saved, monkeypatch):
    monkeypatch.setenv("PATH", "")
    status, out, err = cli("check", "cycle:5", saved(b"".join(FOLD.lines)), "--cover", "--formal")
    assert (status, out, "sudo apt-get install ocaml-nox" in err) == (2, "", True)


@pytest.fixture
def builds(monkeypatch, tmp_path):
    """Run a stand-in for the checker as a new process would, and count how often it is built."""
    made, compiled = [], ocaml._compiled
    monkeypatch.setattr(ocaml, "_compiled", lambda texts: made.append(1) or compiled(texts))
    monkeypatch.setenv("CLIQUEBOUND_CACHE_DIR", str(tmp_path / "cache"))
    (tmp_path / "checker.ml").touch()

    def builds(main='print_string "valid: 2 steps prove this clique maximum: 7"'):
        monkeypatch.setattr(ocaml, "_built", {})
        (tmp_path / "main.ml").write_text(f"let () = {main}")
        assert proved_checker.check(FOLD.graph, FOLD.lines, source=tmp_path) == ([7], 2, False)
        return len(made)

    return builds


@needs_ocaml
def test_the_program_is_rebuilt_only_if_the_cached_one_is_unusable(builds, tmp_path, monkeypatch):
    assert (builds(), builds()) == (1, 1)
    (stored,) = (tmp_path / "cache" / "checker").iterdir()
    assert stat.S_IMODE(stored.stat().st_mode) == 0o600
    stored.chmod(0o666)
    assert builds() == 2
    os.truncate(stored, 1000)
    assert (builds(), builds()) == (3, 3)
    monkeypatch.setattr(ocaml, "_version_of", lambda _: "another")
    assert builds() == 4
    monkeypatch.setenv("CLIQUEBOUND_CACHE_DIR", str(stored / "unwritable"))
    assert builds() == 5


@needs_ocaml
@pytest.mark.parametrize(
    ("main", "message"), [("exit 0", "gave no verdict"), ("nonsense", "cannot build")]
)
def test_a_broken_program_accepts_nothing(builds, main, message):
    with pytest.raises(InputError, match=message):
        builds(main)
