"""Writing certificates for cliques: the file, failures on the way, and ``cliquebound certify``."""

import errno
import json
import os

import pytest

from cliquebound import (
    InputError,
    NotMaximum,
    as_graph,
    check_certificate,
    max_clique,
    write_certificate,
)
from cliquebound.graphs import Graph, families
from cliquebound.optimized import auto
from cliquebound.optimized.proof_log.journal import Journal
from cliquebound.optimized.proof_log.spool import Spool
from cliquebound.proofs.certificates import checker
from support import recorded

KITE = "a b\nb c\na c\nc d\n"


@pytest.mark.parametrize(
    ("suffix", "start"), [("", b"{"), (".gz", b"\x1f\x8b"), (".xz", b"\xfd7z")]
)
def test_the_file_name_chooses_the_compression(cli, tmp_path, suffix, start):
    path = tmp_path / f"proof{suffix}"
    assert cli("solve", "gnp:120,0.8", "--certificate", path).status == 0
    data = path.read_bytes()
    assert (data.startswith(start), list(tmp_path.iterdir())) == (True, [path])
    assert cli("check", "gnp:120,0.8", path).status == 0
    path.write_bytes(data[: len(data) // 2])
    status, out, _ = cli("check", "gnp:120,0.8", path)
    assert (status, "cut short" in out) == (1, True)


def test_the_steps_of_several_threads_form_one_valid_proof(monkeypatch):
    donations, donate = [], Journal.donate
    monkeypatch.setattr(Journal, "donate", lambda *given: donations.append(donate(*given)))
    monkeypatch.setattr("cliquebound.optimized.engine.pacing.Pacer.__next__", lambda _: 3)
    # How often work changes hands is up to the scheduler, so go on until it has.
    for seed in range(50):
        graph = families.gnp(110, 0.8, seed)
        result, lines = recorded(auto, graph, threads=4, tries_first=False, local_search=False)
        assert len(checker.check(graph, lines).clique) == result.size
        if len(donations) > 3:
            break
    assert len(donations) > 3


def test_a_large_sparse_graph_is_certified(tmp_path):
    dense = families.gnp(60, 0.7).edges()
    graph = Graph.from_edges(
        30_000, [*dense.tolist(), *((v, v * v % 30_000) for v in range(30_000))]
    )
    assert write_certificate(graph, max_clique(graph), tmp_path / "p")
    assert len(check_certificate(graph, tmp_path / "p")) == max_clique(graph).size


@pytest.mark.parametrize("failing", ["tempfile.TemporaryFile", "os.fsync"])
def test_a_full_disk_leaves_no_file_and_the_clique(cli, tmp_path, monkeypatch, failing):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    size = max_clique("gnp:120,0.8").size
    monkeypatch.setattr(failing, full)
    status, out, err = cli("solve", "gnp:120,0.8", "--certificate", tmp_path / "p", "--json")
    assert (status, json.loads(out)["size"], list(tmp_path.iterdir())) == (2, size, [])
    assert "No space left" in err


def test_ctrl_c_leaves_no_file_and_the_clique(cli, tmp_path, monkeypatch):
    def press(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Spool, "keep", press)
    status, out, _ = cli("solve", "gnp:120,0.8", "--certificate", tmp_path / "p", "--json")
    assert (status, json.loads(out)["size"] > 10, list(tmp_path.iterdir())) == (130, True, [])


@pytest.mark.parametrize(
    "text",
    [
        "a b c",
        "c\r\nb\r\na\r\n",
        '["a", "b", "c"]',
        "{'a', 'b', 'c'}",
        '{"size": 3, "clique": ["a", "b", "c"]}',
        "size=3, weight=3:   a b c\n",
        "s cqu 3\nv a\nv b\nv c\n",
        "size    3 (optimal)\nclique  a b c\n",
    ],
)
def test_certify_proves_a_clique_from_elsewhere(cli, saved, tmp_path, text):
    graph, path = saved(KITE), tmp_path / "p"
    status, out, _ = cli("certify", graph, "--clique", saved(text, "found"), "-o", path, "--json")
    assert (status, json.loads(out)) == (
        0,
        {"certified": True, "size": 3, "clique": ["a", "b", "c"]},
    )
    assert check_certificate(graph, path) == ["a", "b", "c"]


@pytest.mark.parametrize(
    ("text", "status", "message"),
    [
        ("c d", 1, "not a maximum clique; a better one has 3 vertices: a b c"),
        ("[]", 1, "a better one has 3"),
        ("a b d", 1, "'a' and 'd' are not adjacent"),
        ("a b x", 2, "no vertex 'x'"),
        ("a a b", 2, "listed twice"),
        ("", 2, "empty"),
    ],
)
def test_certify_refuses_a_wrong_answer(cli, saved, tmp_path, text, status, message):
    done = cli("certify", saved(KITE), "--clique", saved(text, "found"), "-o", tmp_path / "p")
    assert (done.status, message in done.out + done.err) == (status, True), done
    assert not (tmp_path / "p").exists()


def test_a_plain_list_is_the_clique_that_is_proved(tmp_path):
    assert write_certificate("c5:2", [8, 3, 9, 2], tmp_path / "p")
    assert check_certificate("c5:2", tmp_path / "p") == [2, 3, 8, 9]
    with pytest.raises(NotMaximum) as refusal:
        write_certificate("gnp:400,0.9", [0], tmp_path / "q")
    assert len(refusal.value.better) > 1
    with pytest.raises(InputError, match="list of vertices"):
        write_certificate(as_graph("c5:2"), 4, tmp_path / "q")


@pytest.mark.parametrize("options", [["--cover"], ["--complement"], ["--algorithm", "mcq"]])
def test_other_problems_and_algorithms_are_certified(cli, tmp_path, options):
    solved = json.loads(
        cli("solve", "gnp:40,0.3", *options, "--certificate", tmp_path / "p", "--json").out
    )
    asked = options[: len(options) == 1]
    assert (
        json.loads(cli("check", "gnp:40,0.3", tmp_path / "p", *asked, "--json").out)["clique"]
        == solved["clique"]
    )


def test_a_cover_too_large_for_format_2_is_refused_before_the_search(cli, saved, tmp_path):
    options = "--cover", "--certificate", tmp_path / "p", "--certificate-format=2"
    status, out, err = cli("solve", saved("p edge 20000 1\ne 1 2\n"), *options)
    assert (status, out, "limited to 16,384" in err) == (2, "", True)
