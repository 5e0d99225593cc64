"""The ranges, labels, tables and plots of `compare`."""

import json
import math
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

import cliquebound
from cliquebound import InputError
from cliquebound.cli.commands import compare
from cliquebound.comparison import runs
from cliquebound.comparison.graph_sources import GraphSources
from cliquebound.comparison.machine import this_machine
from cliquebound.comparison.plots import cactus_plot, growth_plot
from cliquebound.comparison.report import Report
from cliquebound.comparison.runs import Cell, Origin, Outcome
from cliquebound.comparison.series import series_of, spread_of
from cliquebound.comparison.solvers import Answer
from cliquebound.text.latex import latex_text

FAILED = Answer(None, None, None, 0.1, error="a crash")
AWKWARD = '_Régin & $ω_1$ 100% #{~^\\input{x}} "<|>" ąþ Ж中🙂 \t!` \\'
# As commit 4519bbb stored fomin's run on c5:1, with its solver fingerprint set to "release".
RELEASED_KEY = "ede36a10b72ffcfa227af537"
RELEASED_CELL = (
    '{"format": 1, "graph": "c5:1", "algorithm": "fomin", "size": 2, "upper_bound": 2, '
    '"nodes": 4, "seconds": 0.00022471699958259705, "is_witnessed": true, "error": null}\n'
)

needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def without_plots(monkeypatch):
    monkeypatch.setattr(compare, "_PLOTS", [])


def solved(nodes, seconds=1.0):
    return Answer(2, 2, nodes, seconds, True)


def stopped(nodes):
    return Answer(2, 9, nodes, 10.2, True)


def report_of(graphs, labels=(), **columns):
    origin = Origin("1.0", "a laptop")
    outcomes = [
        Outcome(Cell(place, graph, 5, name, ""), answers[place], "", origin)
        for place, graph in enumerate(graphs)
        for name, answers in columns.items()
    ]
    return Report(outcomes, 10, dict(labels))


def legend_of(figure):
    return [text.get_text().replace("\n", " ") for text in figure.legends[0].get_texts()]


def expanded(source):
    return [name for name, _ in GraphSources([source], lambda _: [(None, None)])]


@pytest.mark.parametrize(
    ("given", "values"),
    [
        ("0.1..0.3..0.1", "0.1 0.2 0.3"),
        ("0..1..0.25", "0 0.25 0.5 0.75 1"),
        ("0.50..0.75..0.1", "0.5 0.6 0.7"),
        ("0.0000001..0.0000002..0.0000001", "0.0000001 0.0000002"),
    ],
)
def test_a_range_of_decimals_is_exact(given, values):
    assert expanded(f"gnp:10..20..10,{given}") == [
        f"gnp:{n},{p}" for n in (10, 20) for p in values.split()
    ]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("gnp:9,0.5..0.9", "needs a step"),
        ("gnp:9,0.5..0.9..0.0", "above 0"),
        ("gnp:9,0.9..0.5..0.1", "1 to 10,000"),
        ("gnp:9,0..1..0.000000001", "1 to 10,000"),
        ("gnp:9,0...5", "FIRST..LAST"),
        ("c5:1..2..0.5", "'c5:1.5': expected"),
    ],
)
def test_a_bad_range_is_refused(source, cause):
    with pytest.raises(InputError, match=cause):
        expanded(source)


@pytest.mark.parametrize(
    ("sources", "expected"),
    [
        ("gnp:9,0.1..0.2..0.1,1..5", [("gnp:9,p", "p", [5, 5])]),
        ("gnp:9,0.5,1..3", [("gnp:n,0.5", "n", [3])]),
        ("gnp:7..9,0..1", [("gnp:n,0", "n", [1, 1, 1]), ("gnp:n,1", "n", [1, 1, 1])]),
        ("gnp:9,0.5 GNP:9,0.50,0..1", [("gnp:n,0.5", "n", [2])]),
        ("circulant:9,1,2..3", [("circulant:9,1,d2", "d2", [1, 1])]),
        ("c5:1..2 cycle:5 h13:1", [("c5:q", "q", [1, 1]), ("other graphs", "vertices", [2])]),
    ],
)
def test_graphs_are_arranged_by_what_varies(sources, expected):
    names = [name for source in sources.split() for name in expanded(source)]
    found = series_of(dict.fromkeys(names, 5))
    assert [(s.title, s.variable, [*map(len, s.graphs.values())]) for s in found] == expected


@pytest.mark.parametrize(
    ("answers", "measure", "expected"),
    [
        ([solved(1), solved(90), solved(5)], "nodes", (5, 1, 90, False)),
        ([solved(1), solved(5), stopped(70)], "nodes", (5, 1, 70, True)),
        ([solved(1), solved(5), stopped(3)], "nodes", (math.nan, 1, 5, True)),
        ([solved(1, 1), solved(1, 2), stopped(3)], "seconds", (2, 1, 10, True)),
        ([solved(1), stopped(3), stopped(3)], "seconds", (math.nan, 1, 10, True)),
        ([solved(1), solved(5), FAILED], "nodes", (math.nan, 1, 5, False)),
        ([solved(None)], "nodes", (math.nan, math.nan, math.nan, False)),
    ],
)
def test_a_median_is_given_only_if_no_unfinished_run_could_change_it(answers, measure, expected):
    assert tuple(spread_of(answers, measure, 10)) == pytest.approx(expected, nan_ok=True)


def test_the_plot_has_the_median_and_the_range_with_ticks_at_the_data():
    answers = [*map(solved, (1, 90, 5, 40, 30, 20))]
    figure = growth_plot(report_of(expanded("gnp:5,0.15..0.85..0.7,1..3"), mcq=answers))
    axes = figure.axes[0]
    assert axes.lines[0].get_xydata().tolist() == [[0.15, 5], [0.85, 30]]
    assert [bar[:, 1].tolist() for bar in axes.collections[0].get_segments()] == [[1, 90], [20, 40]]
    assert (axes.get_xlabel(), list(axes.get_xticks())) == ("p", [0.15, 0.85])
    assert legend_of(figure) == ["mcq", "median and range of 3 seeds"]


@pytest.mark.parametrize(
    ("source", "solver", "bounds"),
    [
        ("c5:2..3", "auto", {"by colouring": [4, 8]}),
        ("c5:2..3", "mcc", {"by colouring": [4, 8], "by fractional colouring": [2, 4]}),
        ("c5:2..3", "maxclq", {"by colouring": [4, 8]}),
        ("h13:2..3", "maxclq", {"by colouring": [81, 729], "by disjoint conflicts": [16, 64]}),
        ("h13:2..3", "bbmcx", {"by colouring": [81, 729], "by blocks of 7 vertices": [25, 125]}),
        ("woven:2..3", "mcq", {}),
        ("cycle-join:7,2..3", "mcq", {}),
    ],
)
def test_only_a_proved_bound_is_drawn_and_names_its_kind_of_search(source, solver, bounds):
    figure = growth_plot(report_of(expanded(source), **{solver: [solved(1), solved(2)]}))
    kinds = [text.partition("prunes ")[2] for text in legend_of(figure)[1:]]
    lines = [list(line.get_ydata()) for line in figure.axes[0].lines[1:]]
    assert dict(zip(kinds, lines, strict=True)) == bounds


def test_a_bound_far_above_the_solvers_starts_in_view():
    axes = growth_plot(report_of(["c5:30", "c5:90"], auto=[solved(1), solved(2)])).axes[0]
    assert 2**30 < axes.get_ylim()[1] < 2**40


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("answer", [FAILED, stopped(0), solved(0, 0), solved(None)])
def test_plots_are_drawn_without_data_and_with_any_label(answer):
    report = report_of(["c5:1"], {"a": AWKWARD}, a=[answer])
    for figure in cactus_plot(report), growth_plot(report):
        figure.draw_without_rendering()
        assert legend_of(figure)[0].startswith("_Régin & $ω_1$")


def test_the_summary_does_not_reward_a_time_out():
    report = report_of(
        "xyz",
        a=[solved(1000, 0.00012345), solved(7, 9.996), solved(1)],
        b=[solved(2, 0.5), stopped(3), FAILED],
    )
    assert [" ".join(line.split()) for line in report.text().splitlines()[1:]] == [
        "x 5 2 1,000 0.000123 2 0.500",
        "y 5 2 7 10.0 - >10",
        "z 5 2 1 1.00 failed failed",
        "solved 3 of 3 1 of 3",
        "total* 1,000 0.000123 2 0.500",
        "",
        "* Only over what every solver finished: 1 of 3 graphs.",
        ">10 marks a run that reached the time limit.",
        "Time limit: 10 s for each solver on each graph.",
        "All runs: cliquebound 1.0 on a laptop.",
    ]
    assert r"y & 5 & 2 & 7 & 10.0 & - & \textgreater{}10 \\" in report.latex()
    assert r"total{*} &  &  & 1,000 & 0.000123 & 2 & 0.500 \\" in report.latex()


def test_a_table_says_that_its_answers_disagree():
    report = report_of("x", a=[solved(1)], b=[Answer(3, 3, 1, 1.0)])
    assert "The answers disagree on x." in report.latex()


def pdflatex(file):
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", file]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    log = Path(file).with_suffix(".log").read_text(errors="replace")
    assert (done.returncode, "Missing character" in log) == (0, False), done.stdout
    return log


@needs_latex
def test_the_table_compiles_alone_and_in_a_document():
    every = "".join(map(chr, [*range(1, 0x180), *range(0x391, 0x3CA), *range(0x2010, 0x2020)]))
    graphs = ["[1]", "*", *(every[at : at + 7] for at in range(0, len(every), 7))]
    count = len(graphs)
    report = report_of(graphs, {"a": AWKWARD}, a=[solved(1)] * count, b=[stopped(1)] * count)
    Path("comparison.tex").write_text(report.latex(), encoding="utf-8")
    log = pdflatex("comparison.tex")
    assert ("Overfull" in log, "(2 pages" in log) == (False, True), log
    Path("paper.tex").write_text(
        r"\documentclass{article}\begin{document}\begin{table}\input{comparison.tex}\end{table}"
        r"\typeout{The paper goes on.}\end{document}"
    )
    assert "The paper goes on." in pdflatex("paper.tex")


def test_latex_keeps_letters_and_makes_no_ligatures():
    assert latex_text("ï ß {--- 中") == r"\"{\i} \ss{} \{-{}-{}- \cliqueboundchar{4E2D}{中}"


def test_every_report_has_the_label_and_the_conditions(cli):
    status, out, err = cli("compare", "c5:1..2", "-a", "fomin", "--label=FOMIN=k=2", "--out=.")
    assert (status, out) == (0, Path("comparison.txt").read_text()), err
    for file in "comparison.txt", "comparison.csv", "comparison.json", "growth.svg", "cactus.svg":
        text = Path(file).read_text()
        assert all(part in text for part in ("k=2", cliquebound.__version__, this_machine()[:9]))
    assert "Time limit: 10 s" in Path("comparison.tex").read_text()
    for plot in "growth", "cactus":
        pdf = Path(f"{plot}.pdf").read_bytes()
        assert (pdf[:5], b"/Type3" in pdf) == (b"%PDF-", False)


@pytest.mark.usefixtures("without_plots")
def test_a_released_cell_is_used_whole_under_any_label(cli, monkeypatch):
    monkeypatch.setattr(runs, "solver_fingerprint", lambda: "release")
    (stored := Path(f"compared/{RELEASED_KEY}.json")).parent.mkdir()
    stored.write_text(RELEASED_CELL)
    status, out, err = cli("compare", "c5:1", "-a", "fomin", "--label=fomin=F", "--out=.", "--json")
    assert (status, stored.read_text()) == (0, RELEASED_CELL), err
    [record], released = json.loads(out), json.loads(RELEASED_CELL)
    assert record["seconds"] == round(released["seconds"], 6)
    assert (record["algorithm"], record["label"], record["machine"]) == ("fomin", "F", None)
    assert "version and machine not recorded" in Path("comparison.txt").read_text()


@pytest.mark.usefixtures("without_plots")
def test_a_resumed_comparison_names_the_machine_of_each_run(cli):
    cli("compare", "c5:1", "-a", "fomin", "--out=.")
    [stored] = Path("compared").iterdir()
    stored.write_text(json.dumps(json.loads(stored.read_text()) | {"machine": "another"}))
    out = cli("compare", "c5:1..3", "-a", "fomin", "--label=fomin=F", "--out=.").out
    assert out.splitlines()[-2:] == [
        f"1 run: cliquebound {cliquebound.__version__} on another.",
        f"2 runs: cliquebound {cliquebound.__version__} on {this_machine()}.",
    ]


@pytest.mark.parametrize(
    ("labels", "cause"),
    [
        (["mcq=A"], "one of 'fomin', 'babel'"),
        (["fomin"], "expected SOLVER=TEXT"),
        (["fomin= "], "expected SOLVER=TEXT"),
        (["fomin=babel"], "shown as 'babel'"),
        (["fomin=A", "fomin=B"], "two labels"),
    ],
)
def test_a_bad_label_is_refused_before_any_search(cli, labels, cause):
    status, _, err = cli("compare", "c5:1", "-a", "fomin,babel", *(f"--label={x}" for x in labels))
    assert (status, cause in err, list(Path().iterdir())) == (2, True, []), err


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("sh"), reason="the solver is a shell script")
@pytest.mark.usefixtures("without_plots")
@pytest.mark.parametrize("solvers", [[], ["-a", "fomin", "--command", "fomin=./solver {}"]])
def test_the_options_that_an_error_suggests_work(cli, solvers):
    Path("solver").write_text("#!/bin/sh\necho 3\n")
    Path("solver").chmod(0o755)
    advice = re.search(r"--command '.*'", cli("compare", "complete:3", *solvers).err)[0]
    status, out, err = cli("compare", "complete:3", *shlex.split(advice), "--json")
    assert (status, json.loads(out)[0]["size"]) == (0, 3), err
