"""``cliquebound audit`` on external programs: faults, reports, options and reading their output."""

import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
from types import SimpleNamespace

import pytest

from cliquebound import Graph, InputError, as_graph
from cliquebound.properties.audit.answers import AnswerReader, compiled
from cliquebound.properties.audit.faults import NoAnswer
from cliquebound.properties.audit.ladders import BUILDERS
from cliquebound.properties.audit.program import Program
from cliquebound.properties.audit.stages import STAGES
from cliquebound.properties.laws import LawBroken

# A small exact solver, with a place to plant a fault.
SOLVER = """
import os, sys, time
rows = [line.split() for line in (open(sys.argv[1]) if sys.argv[1:] else sys.stdin)]
near = {v: set() for v in range(1, int(rows[0][2]) + 1)}
for _, u, v in rows[1:]:
    near[int(u)].add(int(v)); near[int(v)].add(int(u))
nodes = 0
def largest(left):
    global nodes
    nodes += 1
    if not left: return []
    pivot = max(left, key=lambda u: len(left & near[u]))
    best = []
    for v in left - near[pivot]:
        best = max(best, [v, *largest(left & near[v])], key=len)
        left = left - {v}
    return best
clique = largest(set(near))
FAULT
print("nodes:", nodes)
print("clique:", *clique)
"""
WEIGHTED_TRIANGLE = Graph.from_edges(3, [(0, 1), (0, 2), (1, 2)], range(1, 4)).having(
    {"weight": [2, 3, 4]}
)
FEW = [f"--waive={stage}" for stage in STAGES if stage not in ("edge-cases", "empty")]
NOT_FOR_CLIQUER = ["zero-weights", "weights-32", "weights-53"]
needs_cliquer = pytest.mark.skipif(not shutil.which("cliquer"), reason="cliquer is not installed")


@pytest.fixture
def audit(cli, saved, tmp_path):
    def run(fault="", *options, file="{}"):
        script = saved(SOLVER.replace("FAULT", fault), "my solver.py")
        command = f"{shlex.join([sys.executable, '-S', str(script)])} {file}"
        status, out, _ = cli("audit", "--command", command, "--out", tmp_path, "--json", *options)
        return status, json.loads(out)

    return run


@pytest.mark.parametrize("file", ["{}", ""])
def test_a_right_program_passes(audit, file):
    assert audit("", *FEW, file=file) == (
        0,
        {
            "passed": True,
            "checked": {"edge-cases": 12, "empty": 1},
            "fault": None,
            "unfinished": [],
            "not_run": [],
            "unmet": [],
        },
    )


@pytest.mark.parametrize(
    ("fault", "kind", "vertices"),
    [
        ("if len(clique) > 3: clique.pop()", "wrong answer", 4),
        ("if len(clique) > 3: clique[0] = clique[1]", "wrong answer", 4),
        ("if not all(near.values()): os.abort()", "crash", 1),
        ("if len(near) > 4: time.sleep(99)", "hang", 5),
        ("if len(near) > 4: sys.exit(print('sorry'))", "unreadable output", 5),
        ("while len(near) > 11: print('x' * 99999)", "unreadable output", 12),
    ],
)
def test_faults_are_told_apart_and_shrunk(audit, fault, kind, vertices):
    status, report = audit(fault, *FEW, "--time-limit=2")
    assert (status, report["fault"]["kind"], report["fault"]["vertices"]) == (1, kind, vertices)
    assert as_graph(report["fault"]["file"]).order == vertices


def test_a_bug_past_64_vertices_is_reproduced_by_the_printed_command(audit, saved):
    precious = saved("precious", "counterexample.clq")
    others = [f"--waive={stage}" for stage in STAGES if stage != "boundaries"]
    bug = "clique = largest({v for v in near if v <= 64})"
    fault = audit(bug, *others, "--shrink-time=300")[1]["fault"]
    assert (fault["vertices"], len(fault["edges"]), len(fault["expected"])) == (65, 1, 2)
    again = subprocess.run(fault["reproduce"], shell=True, capture_output=True, text=True)
    assert again.stdout.endswith(f"clique: {fault['actual'][0]}\n")
    assert precious.read_text() == "precious"


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_terminated_audit_ends_its_program(tmp_path, name):
    os.mkfifo(told := tmp_path / "pid")
    command = shlex.join(["sh", "-c", 'echo $$ > "$0"; exec sleep 100', str(told)])
    options = ["--command", command, "--time-limit", "100"]
    with subprocess.Popen(
        [sys.executable, "-m", "cliquebound", "audit", *options],
        # Under nohup the signal would be ignored, as it should be.
        preexec_fn=lambda: signal.signal(signal.Signals[name], signal.SIG_DFL),
    ) as audit:
        program = int(told.read_text())
        audit.send_signal(signal.Signals[name])
    assert audit.returncode == 128 + signal.Signals[name]
    with pytest.raises(ProcessLookupError):
        os.kill(program, 0)


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize(("name", "end"), [("SIGTERM", SystemExit), ("SIGINT", KeyboardInterrupt)])
def test_a_signal_while_the_program_starts_ends_it_too(monkeypatch, name, end):
    started, start = [], subprocess.Popen

    def start_and_signal(*arguments, **options):
        started.append(start(*arguments, **options))
        signal.raise_signal(signal.Signals[name])
        return started[0]

    monkeypatch.setattr(subprocess, "Popen", start_and_signal)
    # A shell ignores Ctrl-C for its background jobs.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(end):
            Program("sleep 100").output_on(as_graph("c5:1"), 100)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert started[0].returncode == -signal.SIGKILL


def test_no_shell_is_involved(audit, tmp_path):
    assert audit("", *FEW, file=f"{{}} ; touch {tmp_path}/touched")[0] == 0
    assert not (tmp_path / "touched").exists()


@pytest.mark.parametrize(("count", "is_subject"), [("", True), ("nodes = len(near)", False)])
def test_growth_is_measured_on_c5(audit, count, is_subject):
    growth = audit(count, *FEW, r"--nodes-pattern=nodes: (\d+)", "--time-limit=4")[1]["growth"]
    assert growth["subject_to_bound"] is is_subject
    assert growth["rate"] == pytest.approx(5 if is_subject else 1.1, abs=0.2)


def test_growth_is_measured_on_h13(audit):
    options = (*FEW, r"--nodes-pattern=nodes: (\d+)", "--family=h13", "--time-limit=4")
    growth = audit("nodes = len(near)", *options)[1]["growth"]
    assert (growth["family"], growth["nodes"]["2"]) == ("h13", 26)


@needs_cliquer
def test_cliquer_passes_but_for_the_graph_with_no_vertices(cli, tmp_path):
    arguments = ["audit", "--command", "cliquer -u -q -q {}", "--out", tmp_path, *FEW]
    status, out, _ = cli(*arguments)
    assert status == 1
    assert out.startswith("FAILED: refuses the graph with no vertices")
    assert "--waive empty" in out
    assert cli(*arguments, "--waive", "empty").status == 0


@needs_cliquer
@pytest.mark.slow
@pytest.mark.parametrize(
    "options",
    [
        ["--command=cliquer -u -q -q {}"],
        ["--command=cliquer -q -q {}", "--weighted", *(f"--waive={s}" for s in NOT_FOR_CLIQUER)],
    ],
)
def test_cliquer_passes_every_stage(cli, tmp_path, options):
    status, out, _ = cli("audit", *options, "--waive=empty", "--time-limit=1", "--out", tmp_path)
    assert status == 0, out
    assert all(f"{stage} " in out for stage in BUILDERS)


@needs_cliquer
def test_a_weighted_fault_is_saved_with_its_weights(cli, tmp_path):
    options = ["--weighted", "--json", "--out", tmp_path, *FEW]
    fault = json.loads(cli("audit", "--command=cliquer -q -q -m 1 {}", *options).out)["fault"]
    assert as_graph(fault["file"]).attributes["weight"] == fault["weights"]
    assert (fault["kind"], fault["minimal"]) == ("wrong answer", True)


def test_what_is_not_finished_is_reported_apart(audit):
    others = [f"--waive={stage}" for stage in STAGES if stage != "boundaries"]
    status, report = audit("time.sleep(99 * (len(near) > 124))", *others, "--time-limit=1")
    left = {"graphs": 12, "vertices": 128, "timed_out": True, "largest_passed": 124}
    assert (status, report["fault"]) == (0, None)
    assert report["unfinished"] == [{"stage": "boundaries", "ladder": "boundaries", **left}]


def test_a_required_stage_that_does_not_run_fails_the_command(audit):
    options = [option for option in FEW if option != "--waive=boundaries"]
    status, report = audit("", *options, "--max-vertices=3", "--require=boundaries")
    assert (status, report["passed"], report["fault"]) == (1, False, None)
    assert report["unmet"] == report["not_run"] == ["boundaries"]


def test_shrinking_that_is_cut_short_is_in_the_json(audit):
    fault = audit("clique.pop()", *FEW, "--shrink-time=0")[1]["fault"]
    assert (fault["minimal"], "--shrink-time" in fault["why_not_minimal"]) == (False, True)


def test_a_wrong_nodes_pattern_is_refused_after_one_run(cli, saved, tmp_path):
    script = saved(SOLVER.replace("FAULT", f"open({str(tmp_path / 'runs')!r}, 'a').write('x')"))
    command = shlex.join([sys.executable, "-S", str(script)])
    status, _, err = cli("audit", "--command", command, r"--nodes-pattern=calls: (\d+)")
    assert (status, (tmp_path / "runs").read_text()) == (2, "x")
    assert "--nodes-pattern" in err


@pytest.mark.parametrize(
    "options",
    [
        ["--command=./no-such-solver {}"],
        ["--command='"],
        ["--command="],
        ["--command=true", "--pattern=("],
    ],
)
def test_bad_usage_is_refused(cli, options):
    assert cli("audit", *options, *FEW).status == 2


def test_the_help_names_every_stage(cli):
    assert ", ".join(STAGES) in " ".join(cli("audit", "--help").out.split()).replace("- ", "-")


@pytest.mark.parametrize(
    ("on_a_triangle", "on_one_vertex", "answers"),
    [
        ("3\n", "1\n", [3, 1]),
        ("1 2 3\n", "1\n", [[1, 2, 3], [1]]),
        ("[1, 2, 3]", "[1]", [[1, 2, 3], [1]]),
        ("3\n1 2 3\n", "1\n1\n", [[1, 2, 3], [1]]),
        ("size=3, weight=3:   1 2 3", "size=1, weight=1:   1", [[1, 2, 3], [1]]),
        ("omega = 3\nclique = 1 2 3\nruntime = 7", "omega = 1\nclique = 1", [[1, 2, 3], [1]]),
        ("size 2 so far\nMaximum Clique Size: 3", "Maximum Clique Size: 1", [3, 1]),
        ("max clique: 3", "max clique: 1", [3, 1]),
        ('{"size": 3, "clique": [1, 2, 3]}', '{"size": 1}', [[1, 2, 3], 1]),
    ],
)
def test_usual_outputs_need_no_pattern(on_a_triangle, on_one_vertex, answers):
    read = AnswerReader().read
    graphs = as_graph("complete:3"), as_graph("complete:1")
    assert list(map(read, (on_a_triangle, on_one_vertex), graphs)) == answers


@pytest.mark.parametrize(
    ("output", "answer"),
    [
        ("9", 9),
        ("9.000", 9),
        ("size: 3\nweight = 9", 9),
        ('{"weight": 9}', 9),
        ("9\n1 2 3", [1, 2, 3]),
        ("3\n1 2 3", [1, 2, 3]),
        ("size=3, weight=9:   1 2 3", [1, 2, 3]),
    ],
)
def test_weighted_outputs_need_no_pattern(output, answer):
    assert AnswerReader().read(output, WEIGHTED_TRIANGLE) == answer


def test_a_stated_weight_must_be_there_and_be_true():
    with pytest.raises(LawBroken, match="states the weight -9"):
        AnswerReader().read("size=3, weight=-9:   1 2 3", WEIGHTED_TRIANGLE)
    with pytest.raises(NoAnswer, match="no weight or clique"):
        AnswerReader().read("size: 3", WEIGHTED_TRIANGLE)


def test_patterns_are_applied_and_contradictions_are_refused():
    triangle = as_graph("complete:3")
    assert AnswerReader(compiled(r"w=(\d+)")).read("w=2\nw=3", triangle) == 3
    assert AnswerReader(compiled(r"<(?P<clique>.*)>")).read("<2>", triangle) == [2]
    with pytest.raises(NoAnswer, match="is not in its output"):
        AnswerReader(compiled(r"w=(\d+)")).read("3", triangle)
    with pytest.raises(LawBroken, match="states the size 3"):
        AnswerReader().read("size: 3\nclique: 1 2", triangle)


@pytest.fixture
def windows(monkeypatch):
    system = SimpleNamespace(platform="win32")
    monkeypatch.setattr("cliquebound.properties.audit.program.sys", system)


@pytest.mark.usefixtures("windows")
@pytest.mark.parametrize(
    ("command", "words"),
    [
        (r"C:\tools\solve.exe {}", [r"C:\tools\solve.exe", "{}"]),
        (r'"C:\My Tools\s.exe" --in="a b" ""', [r"C:\My Tools\s.exe", "--in=a b", ""]),
        (r"\\host\O'Neil\s.exe out\ 'a b'", [r"\\host\O'Neil\s.exe", "out\\", "a b"]),
        (r's "say \"x\"" "a b\\"', ["s", 'say "x"', "a b\\"]),
    ],
)
def test_a_windows_command_keeps_its_backslashes(command, words):
    assert Program(command).words == words
    assert Program(subprocess.list2cmdline(words)).words == words


@pytest.mark.usefixtures("windows")
def test_a_windows_command_is_quoted_as_there():
    assert Program(r"bin\s.exe").command_for("a b.clq") == r'bin\s.exe < "a b.clq"'
    with pytest.raises(InputError, match="No closing quotation"):
        Program('s.exe "a b')


def test_windows_line_ends_do_not_reach_the_patterns():
    program = Program(shlex.join([sys.executable, "-S", "-c", r"print('size 2\r')"]))
    assert program.output_on(as_graph("c5:1"), 60) == "size 2\n"
