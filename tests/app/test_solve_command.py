"""``cliquebound solve`` and ``generate``: output, exit statuses, and parsing without typer."""

import json
import os
import pty
import re
import signal
import subprocess
from importlib.metadata import version
from pathlib import Path

import pytest

from cliquebound.cli import shortcut, typer_app
from support import COMMAND


def test_json_has_the_documented_keys(cli):
    status, out, err = cli(
        "solve", "hamming:6,4", "--algorithm=bbmc", "--ordering=degree", "--json"
    )
    answer = json.loads(out)
    assert (status, err, len(answer.pop("clique"))) == (0, "", 4)
    assert answer.pop("seconds") >= 0
    assert answer == {
        "size": 4,
        "optimal": True,
        "upper_bound": 4,
        "nodes": 82,
        "algorithm": "bbmc",
        "vertices": 64,
        "edges": 704,
    }


def test_generate_pipes_into_solve(cli):
    written = cli("generate", "c5:3", "--shuffle", 1).out
    assert "size    6 (optimal)" in cli("solve", "-", stdin=written.encode()).out


def test_generate_advises_its_own_option_for_the_input(cli, saved):
    unclear = saved("1 2 3\n2 3 4\n0 1\n")
    assert " --format" in cli("solve", unclear).err
    advice = cli("generate", unclear).err
    assert (" --input-format" in advice, " --format" in advice) == (True, False)


def test_the_complement_gives_an_independent_set(cli, tmp_path):
    cli("generate", "cycle:9", "-o", tmp_path / "g.clq.b.xz")
    assert (
        json.loads(cli("solve", tmp_path / "g.clq.b.xz", "--complement", "--json").out)["size"] == 4
    )


def test_an_independent_set_is_not_called_a_clique(cli):
    out = cli("solve", "cycle:6", "--complement").out
    assert ("independent set" in out, "clique" in out) == (True, False)


def test_a_time_limit_is_not_a_failure(cli):
    status, out, _ = cli("solve", "gnp:400,0.9", "--time-limit", 0.05)
    assert status == 0
    assert "not proved optimal" in out


@pytest.mark.parametrize("content", [None, "", "p edge 3 3\ne 1 2\n", "p edge 3 1\ne 1 \x1b[2J\n"])
def test_a_bad_file_gets_one_line_and_status_two(cli, saved, tmp_path, content):
    path = tmp_path / "missing.clq" if content is None else saved(content)
    status, out, err = cli("solve", path)
    assert (status, out) == (2, "")
    assert err.startswith(f"cliquebound: error: {path}: ")
    assert err[:-1].isprintable()


def test_an_unwritable_output_is_bad_usage(cli, tmp_path):
    status, _, err = cli("generate", "c5:1", "-o", tmp_path / "no" / "g.clq")
    assert status == 2
    assert "cannot write" in err


@pytest.mark.parametrize("command", ["solve --certificate", "trace --html", "generate -o"])
def test_no_output_replaces_the_input(cli, saved, tmp_path, command):
    name, option = command.split()
    (link := tmp_path / "link").symlink_to(path := saved("1 2\n2 3\n"))
    for output in (path, link):
        status, out, err = cli(name, path, option, output)
        assert (status, out, "it is the input" in err) == (2, "", True)
    assert path.read_text() == "1 2\n2 3\n"


def test_a_certificate_with_nowhere_to_go_is_refused_before_the_search(cli, tmp_path):
    for path in ("-", tmp_path / "no" / "proof"):
        assert cli("solve", "c5:1", "--certificate", path)[:2] == (2, "")


@pytest.mark.parametrize("command", ["generate", "trace"])
def test_a_closed_pipe_ends_a_command_quietly(command):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, command, "c5:2"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no /dev/full")
@pytest.mark.parametrize("command", ["generate", "trace"])
def test_a_full_disk_gets_one_line(command):
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*COMMAND, command, "c5:2"], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)
    assert b"standard output: cannot write" in done.stderr


def test_the_version_is_printed(cli):
    assert cli("--version").out == f"cliquebound {version('cliquebound')}\n"


@pytest.mark.parametrize("algorithm", ["auto", "bbmc"])
def test_ctrl_c_in_compiled_code_prints_the_best_so_far(algorithm):
    screen, terminal = pty.openpty()
    arguments = [*COMMAND, "solve", "gnp:500,0.9", "--json", "--algorithm", algorithm]
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(
        [*arguments, "--time-limit=60"],
        stdout=subprocess.PIPE,
        stderr=terminal,
        env=environment,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(terminal)
        shown = b""
        # Thousands of nodes on the status line mean that the compiled search is under way.
        while not re.search(rb"\d,\d\d\d nodes", shown):
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        answer = json.loads(process.stdout.read())
    os.close(screen)
    assert process.returncode == 130
    assert 30 < answer["size"] < answer["upper_bound"]
    assert not answer["optimal"]


@pytest.mark.parametrize(
    "words",
    [
        ["c5:2"],
        ["-", *shortcut.SWITCHES],
        *([flag, "3", "c5:2"] for flag in shortcut.VALUES),
        ["--threads", "1", "c5:2", "--threads", "2"],
    ],
)
def test_the_shortcut_reads_a_command_as_typer_does(words, monkeypatch):
    read = []
    monkeypatch.setattr("cliquebound.cli.commands.solve.run_solve", read.append)
    typer_app.app(["solve", *words], standalone_mode=False)
    assert read == [shortcut.plain_request(["solve", *words])]


@pytest.mark.parametrize("words", [[], ["a", "b"], ["a", "--threads"], ["a", "--threads", "x"]])
def test_the_shortcut_leaves_mistakes_to_typer(words, cli):
    status, _, err = cli("solve", *words)
    assert (status, "Error" in err) == (2, True)
