"""Edits planted in the text of EXACT_MC and of the shared loop."""

import builtins
import re
import shutil
import sys

import pytest

from cliquebound import reference
from cliquebound.graphs import Graph, families
from cliquebound.proofs import ledger
from cliquebound.proofs.claims.python_text import held_to_premise
from cliquebound.proofs.formal import coq, programs, sources
from cliquebound.proofs.harness.claim import CheckFailed
from cliquebound.proofs.harness.subject import Subject
from cliquebound.proofs.samples.small_graphs import seeded_graphs
from cliquebound.reference.basics import adjacency
from cliquebound.reference.framework import events, loop
from cliquebound.reference.framework.events import outcome
from support import exact_mc_with

LOOP, ADJACENCY = "framework.loop", "basics.adjacency"
CLAIM = {"exact_mc": "python-is-a-run", LOOP: "python-loop-is-right"}
EXACT_MC = sys.modules["cliquebound.reference.exact_mc"]
COUNT = "        Calls += 1\n"
CALL = "        yield Call(tuple(Q_curr), tuple(G_level))\n"
LEVEL = "    level = len(search.clique)\n"
BACK = "        search.clique.pop()\n"

# Each is in the subset, and makes the theorem false.
FAULTS = {
    "a fault at depth 977": ("exact_mc", COUNT, f"        if level == 977: return\n{COUNT}"),
    "a deleted Call": ("exact_mc", CALL, ""),
    "a deleted Improved": ("exact_mc", "                yield Improved(Q_max)\n", ""),
    "an early cut": ("exact_mc", "level + k >", "level + k - 1 >"),
    "the loop's fault at depth 977": (LOOP, LEVEL, f"{LEVEL}    if level == 977: return\n"),
    "the loop's early cut": (LOOP, "<= len(search.best):", "<= len(search.best) + 1:"),
}
DEPARTURES = FAULTS | {
    "a deleted Backtrack": ("exact_mc", "            yield Backtrack(v)\n", ""),
    "a wrong bound in an event": ("exact_mc", "Branch(v, level, k,", "Branch(v, k, level,"),
    "a turned comparison": ("exact_mc", "len(Q_curr) > len(Q_max)", "len(Q_max) > len(Q_curr)"),
    "a wrong result": ("exact_mc", "return Q_max, Calls", "return Q_max, Calls + 1"),
    "a clique that keeps its vertex": (LOOP, BACK, ""),
    "an offer in silence": (LOOP, "yield Improved(self.best)", "yield Leaf(self.best)"),
    "found, without the clique": (LOOP, "[*search.clique, *found]", "found"),
}
# The old text, the new, and what the failure says of the new text's line.
REFUSED = {
    "exact_mc": [
        ("Q_max = tuple(Q_curr)", "Q_max = Q_curr", "aliasing"),
        ("Q_max = tuple(Q_curr)", "Q_max = Q_curr or Q_max", "aliasing"),
        ("Leaf(tuple(Q_curr))", "Leaf(Q_curr)", "aliasing"),
        ("tuple(map(tuple, C))", "C", "aliasing"),
        ("k = len(C)", "k = len(C); row = C[0]", "aliasing"),
        ("Q_curr: list[int] = []", "Q_curr = HEURISTIC_CLIQUE", "no variable"),
        ("Q_curr: list[int] = []", "Q_curr = tuple(G)", "aliasing"),
        ("Q_curr: list[int] = []", "Q_curr = Q_max = []", "not translated"),
        ("level + k >", "level + k >=", "not translated"),
        ("Calls += 1", "Calls += True", "not translated"),
        ("C[k - 1][-1]", "C[k - 1][-2]", "not translated"),
        ("k = len(C)", "k = len(HEURISTIC_COLORING(G_level))", "one place only"),
        ("k = len(C)", "k = len(C); len = 0", "len is rebound"),
        ("k = len(C)", "k = len(C); Call = 0", "Call is rebound"),
        ("k = len(C)", "k = len(C); EXACT_MC = 0", "EXACT_MC is rebound"),
        ("k = len(C)", "k = len(C); HEURISTIC_COLORING = 0", "is rebound"),
        ("    Calls = 0", "    Calls = 0; EXACT_MC = 0", "EXACT_MC is rebound"),
        ("    Calls = 0", "    Calls = 0; without = 0", "without is rebound"),
        ("    Calls = 0", "    Calls = 0; global tuple", "could be rebound"),
        ("nonlocal Q_max, Calls", "nonlocal Q_max, Calls, HEURISTIC_COLORING", "is rebound"),
        ("level: int)", "tuple: int)", "tuple is rebound"),
        ("level: int)", "level: print())", "runs code"),
        ("level: int)", "level: Q_max[1])", "names no type"),
        ("level: int) -> Steps", "level: int) -> G[0]", "names no type"),
        ("def START(", "len = max\ndef START(", "len is rebound"),
        ("def START(", "def without(graph, v): return graph\ndef START(", "is rebound"),
        ("def START(", "import os\ndef START(", "outline"),
        ("def START(", "Call.clique = ()\ndef START(", "outline"),
        ("def START(", "@solver\ndef START(", "outline"),
        ("    def EXACT_MC(", "    @solver\n    def EXACT_MC(", "decorator"),
        ("    without,", "    neighbourhood as without,", "outline"),
        ("    Cut,", "    Cut, flatten,", "outline"),
        ("@solver()", "@solver(root_nodes=0)", "outline"),
    ],
    LOOP: [
        ("self.best = tuple(clique)", "self.best = clique", "aliasing"),
        ("Leaf(tuple(self.clique))", "Leaf(self.clique)", "aliasing"),
        ("level = len(search.clique)", "level = len(search.clique); kept = numbers", "aliasing"),
        ("level = len(search.clique)", "search.clique = []", "only best"),
        ("search.graph[v]], number)", "search.graph[v]], by_first_fit)", "another argument"),
        ("search.graph[v]], number)", "search.graph[v]], number, root)", "other arguments"),
        ("if u in search.graph[v]", "if u not in search.graph[v]", "not translated"),
        ("        v, bound =", "        v, max =", "max is rebound"),
        ("    best: Sequence[int] = ()", "    best: Sequence[int] = (0, 1)", "outline"),
        ("    def leaf(self)", "    def __bool__(self): ...\n    def leaf(self)", "outline"),
        ("def from_root(", "def branch_and_bound(", "is rebound"),
    ],
}


def edited(module, old, new):
    """A subject's `source`, and the line at which the edit begins."""
    text = programs.source_of(module)
    assert text.count(old) == 1
    changed = {module: text.replace(old, new)}
    line = text[: text.index(old)].count("\n") + 1
    return lambda name: changed.get(name) or programs.source_of(name), line


def failure(module, **subject):
    return ledger.run_check(ledger.LEDGER[CLAIM[module]], Subject(**subject)).failure or ""


@pytest.mark.parametrize("change", DEPARTURES.values(), ids=DEPARTURES)
def test_another_program_breaks_the_claim_near_its_line(change):
    source, line = edited(*change)
    found = re.search(
        r"\.py, line (\d+): this is not the program", failure(change[0], source=source)
    )
    assert abs(int(found[1]) - line) <= 1


@pytest.mark.parametrize(
    ("module", "old", "new", "reason"),
    [(module, *row) for module, rows in REFUSED.items() for row in rows],
)
def test_what_is_outside_the_subset_is_refused_with_its_line(module, old, new, reason):
    source, line = edited(module, old, new)
    found = failure(module, source=source)
    assert found.startswith(f"{programs.file_of(module)}, line {line}: ")
    assert reason in found


@pytest.mark.parametrize(
    ("old", "new"),
    [("checked_colouring(colouring),", "colouring,"), ("        graph,\n", "        {},\n")],
)
def test_the_wrapper_must_pass_the_graph_and_the_guarded_heuristics(old, new):
    source, _ = edited("exact_mc", old, new)
    assert "outline: return START(" in failure("exact_mc", source=source)


def test_a_list_is_not_lent_to_a_function_that_could_change_it():
    source, _ = edited(LOOP, "self.best = tuple(clique)", "self.clique.pop()")
    assert "may change during the call" in failure(LOOP, source=source)


@pytest.mark.parametrize(
    ("module", "pattern", "new"),
    [
        ("exact_mc", r"\b(k|v|C|G|G_next|level|Q_curr|Calls|EXACT_MC|REORDERING)\b", r"my_\1"),
        ("exact_mc", r"# step.*", "# (* Another comment."),
        ("exact_mc", r"( +)nonlocal", r'\1"""A docstring."""\n\n\1nonlocal'),
        ("exact_mc", r"step for step", "closely"),
        ("exact_mc", r"k = len\(C\)", "k: int = (len(\nC))"),
        (LOOP, r"\b(v|u|bound|level|search|self|candidates|number|root)\b", r"my_\1"),
        (LOOP, r"\Z", "\n\ndef another_numberer(search, candidates):\n    return None\n"),
    ],
)
def test_names_comments_docstrings_and_layout_may_change(module, pattern, new):
    text, count = re.subn(pattern, new, programs.source_of(module))
    assert count
    source = lambda name: text if name == module else programs.source_of(name)  # noqa: E731
    assert failure(module, source=source) == ""


ROW = "if u in graph[vertex]))"
LAST = "def complement("
# The edit, and the name that is reported.
UNTRANSLATED = [
    (ADJACENCY, ROW, "if u in graph[vertex] and u < 200))", "adjacency.py neighbourhood"),
    (ADJACENCY, "= list(vertices)", "= list(vertices)[:200]", "adjacency.py induced"),
    (ADJACENCY, "def without(", "@cache\ndef without(", "adjacency.py without"),
    (ADJACENCY, "vertex: int)", "vertex: int = 0)", "adjacency.py neighbourhood"),
    (ADJACENCY, LAST, f"neighbourhood = without\n{LAST}", "adjacency.py neighbourhood"),
    (ADJACENCY, LAST, f"def list(items): return []\n{LAST}", "adjacency.py list"),
    (ADJACENCY, LAST, f"from os import getenv as induced\n{LAST}", "adjacency.py induced"),
    (ADJACENCY, LAST, f"from os import *\n{LAST}", "<on import>"),
    (ADJACENCY, LAST, f"induced.__code__ = without.__code__\n{LAST}", "<on import>"),
    (ADJACENCY, LAST, f"_ = globals().update(induced=without)\n{LAST}", "<on import>"),
    (ADJACENCY, LAST, f"if True:\n    induced = without\n{LAST}", "<on import>"),
    ("framework.events", "callers.append(step)", "callers[977:] = [step]", "events.py flatten"),
    (
        "framework.events",
        "    vertex: int\n    level: int",
        "    level: int\n    vertex: int",
        "Branch",
    ),
    ("framework.guards", "if times > 1", "if times > 2", "guards.py _require_distinct_vertices"),
    (
        "framework.solver",
        "monitor.offer(clique)",
        "monitor.offer(clique[:200])",
        "solver.py Solver",
    ),
    (ADJACENCY, ROW, f"{ROW}; from cliquebound.reference.basics import maxsat", "maxsat.py <whole"),
    ("exact_mc", "level: int)", "level: int[1])", "exact_mc.py START"),
    ("exact_mc", "    graph: Adjacency,", "    graph: Steps,", "exact_mc.py exact_mc"),
    (LOOP, "- len(self.clique)", "- len(self.clique) + 1", "loop.py Search"),
    (LOOP, "list(root.numbers)", "list(root.numbers)[:200]", "loop.py from_root"),
    (LOOP, "self, clique: Sequence[int]", "self, clique: int", "loop.py Search"),
]


@pytest.mark.parametrize(("module", "old", "new", "name"), UNTRANSLATED)
def test_what_is_not_translated_is_pinned(module, old, new, name):
    found = failure(module if module in CLAIM else "exact_mc", source=edited(module, old, new)[0])
    assert found.startswith("changed since reviewed.txt was written: ")
    assert name in found


@pytest.mark.parametrize("module", CLAIM)
@pytest.mark.parametrize(
    ("package", "code"),
    [("basics", "__path__ = ['elsewhere']"), ("framework", "def __getattr__(name): ...")],
)
def test_any_code_in_a_subpackages_init_is_pinned(module, package, code):
    def source(name):
        return programs.source_of(name) + code * (name == package)

    assert f"reference/{package}/__init__.py <whole file>" in failure(module, source=source)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("The subgraph on", "The graph that is left on"),
        (LAST, f"def another(graph):  # A comment.\n    return len(graph)\n{LAST}"),
        ("frozenset(graph) - graph[v] - {v}", "frozenset(graph) - {v} - graph[v]"),
    ],
)
def test_what_the_search_does_not_reach_may_change(old, new):
    assert failure("exact_mc", source=edited(ADJACENCY, old, new)[0]) == ""


def faulty_neighbourhood(graph, vertex):
    return adjacency.induced(graph, (u for u in graph if u in graph[vertex] and u < 200))


@pytest.mark.parametrize(
    ("owner", "name", "value", "reported"),
    [
        (adjacency, "neighbourhood", faulty_neighbourhood, "adjacency.neighbourhood"),
        (EXACT_MC, "neighbourhood", faulty_neighbourhood, "exact_mc.neighbourhood"),
        (EXACT_MC, "len", lambda items: min(len(items), 200), "exact_mc.len"),
        (adjacency.neighbourhood, "__code__", faulty_neighbourhood.__code__, "neighbourhood"),
        (reference.exact_mc, "root_nodes", 0, "exact_mc.exact_mc"),
        (reference, "exact_mc", reference.mcq, "exact_mc.exact_mc"),
        (events.Improved, "__post_init__", lambda _: None, "events.Improved"),
        (builtins, "sorted", lambda *a, real=sorted, **k: real(*a, **k), "guards.sorted"),
        (loop.Search, "threshold", property(lambda _: 9), "loop.Search"),
        (loop.branch_and_bound, "__defaults__", (loop.Numbering({}, []),), "loop.branch_and"),
    ],
)
def test_a_name_that_other_code_replaces_is_noticed(monkeypatch, owner, name, value, reported):
    monkeypatch.setattr(owner, name, value, raising=False)
    found = failure(LOOP if reported.startswith("loop.") else "exact_mc")
    assert "other code has set it" in found
    assert reported in found


@pytest.mark.parametrize("name", ["an early cut", "the loop's early cut"])
def test_a_fault_with_its_translation_renewed_is_noticed_without_coq(tmp_path, name):
    source, _ = edited(*FAULTS[name])
    folder = shutil.copytree(sources.FOLDER, tmp_path / "formal")
    (folder / programs.FILE).write_text(programs.file_text(source))
    (found,) = ledger.verify([CLAIM[FAULTS[name][0]]], Subject(source=source, formal_folder=folder))
    assert f"changed since reviewed.txt was written: {programs.FILE}" in found.failure


def test_a_fault_in_the_text_breaks_no_other_claim():
    source, _ = edited(*FAULTS["a fault at depth 977"])
    findings = ledger.verify(["4.1", *CLAIM.values()], Subject(source=source))
    assert [bool(finding.failure) for finding in findings] == [False, True, False]
    assert not any(set(entry.depends_on) & {*CLAIM.values()} for entry in ledger.LEDGER.values())


@pytest.mark.parametrize(
    "name",
    [
        *("auto", "babel", "balas_yu", "bbmc", "bbmcx", "carraghan_pardalos", "fahle", "mcc"),
        *("mcq", "mcq_dyn", "mcr", "mcr_table", "mcs", "mcs_table", "ostergard", "vcolor_u"),
    ],
)
def test_the_solvers_on_the_loop_meet_the_premise(name, monkeypatch):
    real, nodes = loop.branch_and_bound, []

    def checked(search, candidates, number, root=None):
        nodes.append(candidates)
        answer = held_to_premise(lambda *node: root or number(*node))
        return real(search, candidates, number, answer(search, candidates) if candidates else None)

    for path, module in list(sys.modules.items()):
        if path.startswith("cliquebound.") and vars(module).get("branch_and_bound") is real:
            monkeypatch.setattr(module, "branch_and_bound", checked)
    for graph in [families.h13(1), *seeded_graphs(20, range(13))]:
        getattr(reference, name)(graph)
    assert nodes


def test_a_zero_after_a_vertex_that_needs_a_branch_is_unsound():
    """The isolated vertex 2 needs no branch, but the loop takes its 0 for a bound on all three."""
    graph = Graph.from_edges(3, [(0, 1)]).neighbour_sets()

    def number(search, candidates):
        return loop.Numbering({0: 1, 1: 2, 2: 0}, [])

    search = loop.Search(graph)
    outcome(loop.branch_and_bound(search, [0, 1, 2], number))
    assert not search.best
    with pytest.raises(CheckFailed, match="not sound"):
        held_to_premise(number)(loop.Search(graph), [0, 1, 2])


@pytest.fixture(scope="module")
def built():
    """Only what these theorems need."""
    if not shutil.which("coqc"):
        pytest.skip("Coq is not installed")
    with coq.scratch_copy() as made:
        made.build(["PythonStatements"])
        yield made


@pytest.mark.formal
def test_coq_proves_the_theorems_of_the_text_as_it_is(built):
    findings = list(ledger.verify(CLAIM.values(), Subject(coq=built)))
    assert [(found.failure, found.is_rechecked) for found in findings] == [(None, True)] * 2
    assert "Print Assumptions is closed for python_is_a_run" in findings[0].steps[1]
    assert {file.parent.name for file in built.folder.glob("*/*.vo")} == {"lemmas", "python"}


@pytest.mark.formal
@pytest.mark.parametrize("is_in_the_text", [False, True])
def test_one_claim_alone_still_needs_a_closed_and_unchanged_theorem(
    built, tmp_path, is_in_the_text
):
    folder = shutil.copytree(built.folder, tmp_path / "built")
    file = folder / "PythonStatements.v"
    file.write_text(file.read_text().replace("Proof. exact Loop.search_is_right. Qed", "Admitted"))
    file.with_suffix(".vo").unlink()
    subject = Subject(coq=coq.Coq(folder, lambda _: None))
    if is_in_the_text:
        subject = Subject(coq=subject.coq, formal_folder=folder)
    (found,) = ledger.verify([CLAIM[LOOP]], subject)
    assert ("has Admitted" if is_in_the_text else "is not closed: Axioms:") in found.failure


@pytest.mark.formal
@pytest.mark.parametrize("change", FAULTS.values(), ids=FAULTS)
def test_the_proof_breaks_on_the_translation_of_a_fault(built, tmp_path, change):
    folder = shutil.copytree(built.folder, tmp_path / "formal")
    proof = {"exact_mc": "ExactMc", LOOP: "Loop"}[change[0]]
    (folder / programs.FILE).write_text(programs.file_text(edited(*change)[0]))
    for stale in ("Programs", proof):
        (folder / "python" / f"{stale}.vo").unlink()
    with pytest.raises(coq.CoqError, match=rf"coqc failed: File .*{proof}\.v"):
        coq.Coq(folder, lambda _: None).build([f"python.{proof}"])


@pytest.mark.formal
def test_coq_itself_compares_the_translation_with_the_term_that_it_compiled(built, tmp_path):
    source, _ = edited(*FAULTS["a fault at depth 977"])
    (tmp_path / "python").mkdir()
    shutil.copy(sources.FOLDER / "reviewed.txt", tmp_path)
    (tmp_path / programs.FILE).write_text(programs.file_text(source))
    assert failure("exact_mc", source=source, formal_folder=tmp_path) == ""
    assert "coqc failed" in failure("exact_mc", source=source, formal_folder=tmp_path, coq=built)


@pytest.mark.formal
def test_events_that_python_does_not_yield_are_noticed(built):
    faulty = exact_mc_with("yield Backtrack(v)", "yield Backtrack(v + 1)")
    assert "Python.v and Python differ" in failure("exact_mc", coq=built, exact_mc=faulty)
