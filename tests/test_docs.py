"""The manual's examples run, and its links and tables agree with the code."""

import doctest
import hashlib
import math
import re
import shlex
import shutil
import struct
import subprocess
import sys

import pytest

import cliquebound
from cliquebound import ALGORITHMS, proposition
from cliquebound.proofs import paper
from cliquebound.proofs.derivations.hard_families import H13, HARD_FAMILIES, NEVER_BELOW
from cliquebound.properties.invariants.table import sections
from support import ROOT

GROWTH = ROOT / "docs" / "hardness.md"
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


@pytest.fixture
def beside_its_files(page, tmp_path, monkeypatch):
    """A block that begins with a comment such as ``# idea.py`` is that file."""
    for block in blocks(page, "python"):
        if name := re.match(r"# (\w+\.py)\n", block):
            (tmp_path / name[1]).write_text(block)
    for block in blocks(page, "csv"):
        name, rows = block.removeprefix("# ").split("\n", 1)
        (tmp_path / name).write_text(rows)
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)


@pytest.mark.usefixtures("beside_its_files")
@pytest.mark.parametrize("page", [p for p in PAGES if ">>>" in p.read_text()], ids=lambda p: p.name)
def test_the_examples_hold(page):
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.usefixtures("beside_its_files")
@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "console")], ids=lambda p: p.name)
def test_the_sessions_hold(page, cli):
    """A command's output is as shown, where "..." stands for any text."""
    session = "".join(blocks(page, "console"))
    for command, shown in re.findall(
        r"^\$ cliquebound (.*)\n((?:[^$].*\n)*)", session, re.MULTILINE
    ):
        status, out, err = cli(*shlex.split(command, comments=True))
        assert status == ("exits with 1" in command), err
        assert doctest.OutputChecker().check_output(shown or "...", out, doctest.ELLIPSIS), out


# These take minutes or a cluster, and have tests of their own, or else name the reader's own files.
NOT_RUN = r"sweep --full|verify|audit|--scheduler|GRAPH|my\.clq|--formal|nauty-geng 9"


def commands(page):
    lines = "".join(blocks(page, "sh")).replace("\\\n", "").splitlines()
    ours = [line for line in lines if re.search(r"(^|&& |\| )cliquebound ", line)]
    return [line for line in ours if not re.search(NOT_RUN, line)]


@pytest.mark.slow
@pytest.mark.usefixtures("beside_its_files")
@pytest.mark.parametrize("page", [p for p in PAGES if commands(p)], ids=lambda p: p.name)
def test_the_commands_run(page):
    alias = f'cliquebound() {{ {shlex.quote(sys.executable)} -m cliquebound "$@"; }}; '
    for command in commands(page):
        if "nauty-geng" not in command or shutil.which("nauty-geng"):
            done = subprocess.run(["sh", "-c", alias + command], capture_output=True, text=True)
            assert done.returncode == ("exits with 1" in command), (command, done.stderr)


@pytest.mark.parametrize("name", ["own-algorithm.md", "conjectures.md"])
def test_an_idea_is_tested_in_under_60_lines(name):
    assert "".join(blocks(ROOT / "docs" / name, "(?:python|console)")).count("\n") < 60


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https:)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_language_page_has_the_table_of_invariants():
    text = (ROOT / "docs" / "language.md").read_text()
    listed = re.findall(
        r"^\| `(.*)` \| (.*) \|$", text.split("## Names")[1].split("\n## ")[0], re.M
    )
    assert listed == [row for meanings in sections().values() for row in meanings.items()]


def test_the_theorems_of_the_language_page_are_not_refuted():
    table = (ROOT / "docs" / "language.md").read_text().split("## Syntax")[0]
    rows = re.findall(r"^\|[^|]*\| `(.*?)` \|(?: `(.*)`)? \|$", table, re.MULTILINE)
    claims = [proposition(claim, given=given or None) for claim, given in rows]
    assert [claim.check(max_vertices=5).verdict for claim in claims] == ["not refuted"] * 6


@pytest.mark.usefixtures("beside_its_files")
@pytest.mark.parametrize("page", [ROOT / "docs" / "your-paper.md"])
def test_the_ledger_of_the_manual_runs_under_xdist(page):
    command = [sys.executable, "-m", "pytest", "-n", "2", "-p", "no:cacheprovider", "test_paper.py"]
    out = subprocess.run(command, capture_output=True, text=True).stdout
    assert ("1 failed, 4 passed" in out, "graph6      Dhc" in out) == (True, True), out


def test_ci_runs_the_test_command_of_the_readme():
    assert (ROOT / ".ci" / "run").read_text().splitlines()[-1] in PAGES[0].read_text()


def table_under(heading):
    section = GROWTH.read_text().split(f"\n## {heading}\n")[1].split("\n#")[0]
    rows = re.findall(r"^\|(.*)\|$", section, re.MULTILINE)[2:]
    return [[cell.strip() for cell in row.split("|")] for row in rows]


def lower_bounds(name):
    return [str(family.lower_bound_for(name) or "none") for family in HARD_FAMILIES.values()]


def test_the_growth_table_has_every_solver_with_its_lower_bounds():
    rows = [row[::2] for row in table_under("Every solver")]
    assert rows == [[f"`{name}`", *lower_bounds(name)] for name in ALGORITHMS]


def test_each_algorithm_that_the_paper_names_has_its_best_proved_bound():
    listed = set()
    for _, solvers, *cells in table_under("The algorithms that the paper names"):
        for name in solvers.replace("`", "").split(", "):
            lower_bound = H13.lower_bound_for(name)
            exponent = f"{math.log2(lower_bound.base) / 13:.4f}" if lower_bound else ""
            assert cells == [NEVER_BELOW.get(name, ""), *lower_bounds(name), exponent], name
            listed.add(name)
    # The paper's text names none of these.
    unnamed = {"auto", "bbmc", "bbmcx", "carraghan_pardalos", "ostergard"}
    assert set(paper.COLUMNS) <= listed - {""} == set(ALGORITHMS) - unnamed


def test_each_example_certificate_is_valid(tmp_path):
    """They are all about the five-cycle. The digests are computed as the page specifies them."""
    edges = hashlib.sha256(struct.pack("<10i", 0, 1, 0, 4, 1, 2, 2, 3, 3, 4)).hexdigest()
    weights = hashlib.sha256(struct.pack("<5q", *[7] * 5)).hexdigest()
    examples = [b for b in blocks(ROOT / "docs" / "certificates.md", "json") if '{"end"' in b]
    assert len(examples) == 5
    for example in examples:
        path = tmp_path / "proof.jsonl"
        path.write_text(example.replace("…", edges, 1).replace("…", weights))
        if '"colours"' in example:
            assert cliquebound.check_colouring_certificate("c5:1", path).colours == 3
        else:
            problem = "independent set" if '"independent"' in example else "clique"
            weight = [7] * 5 if '"unit"' in example else None
            answer = cliquebound.check_certificate("c5:1", path, problem=problem, weight=weight)
            assert len(answer) == 2


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_name_headings_that_exist(page):
    for file, anchor in re.findall(r"\]\((?!https:)([^)#]*)#([^)]+)\)", page.read_text()):
        text = (page.parent / file if file else page).read_text().lower()
        headings = re.findall(r"^#+ (.*)$", text, re.MULTILINE)
        assert anchor in {re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings}, file


def test_the_api_page_has_every_public_name():
    code = " ".join(re.findall(r"`([^`\n]+)`", (ROOT / "docs" / "api.md").read_text()))
    assert set(cliquebound.__all__) - set(re.findall(r"\w+", code)) == set()
