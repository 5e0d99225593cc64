"""Faults planted in the Coq development, and in what it is tied to."""

import json
import re
import shutil

import pytest

from cliquebound import reference
from cliquebound.proofs import ledger
from cliquebound.proofs.certificates import proved_checker
from cliquebound.proofs.formal import coq, extraction, sources, terms
from cliquebound.proofs.harness.subject import Subject
from support import checker_with, exact_mc_with, join_less_an_edge, rewritten

# Each says less than the original, or speaks of something else.
WEAKENED = {
    "a smaller lower bound": ("Statements.v", "-> 2 ^ q <= Calls", "-> q <= Calls"),
    "a further premise": ("Statements.v", "1 <= q -> run (C5q", "9 <= q -> run (C5q"),
    "a word redefined": ("Statements.v", "(** Section 4 *)", "Definition omega (G : graph) := 0."),
    "a run that cuts early": ("Definitions.v", "length C <= length", "length C - 1 <= length"),
    "a run that counts twice": ("Definitions.v", "Calls s + 1", "Calls s + 2"),
    "improper colourings": ("Definitions.v", " /\\ independent G class = true", ""),
    "a join that is none": ("Definitions.v", "edge H (u - n) (v - n)", "edge H u v"),
    "larger blocks": ("Definitions.v", "length block <= K", "length block <= K + 3"),
    "another graph for H13": (
        "Definitions.v",
        "[2; 3; 4; 6; 7; 9; 10; 11]",
        "[2; 3; 4; 9; 10; 11]",
    ),
    "a path for the cycle": ("Definitions.v", "(u + 1) mod 5", "u + 1"),
    "a step that is not checked": ("Rules.v", "allowed aim s = true -> ", ""),
    "an empty goal below 0": ("Rules.v", "0 <= b -> derivable", "-1 <= b -> derivable"),
    "a forced vertex in a class": ("Rules.v", "negb (existsb (among forced) class) &&", ""),
    "another recurrence": ("ColumnStatements.v", "[5; 5; 1]", "[5; 5; 2]"),
    "a solver that cuts early": ("Solvers.v", "level + bound <=? best", "level + bound <=? S best"),
    "no weight for vertex 1": ("Dimacs.v", "Weight v _ => 1 <= v", "Weight v _ => 2 <= v"),
    "another missing weight": ("Dimacs.v", "=> w | _ => 1 end", "=> w | _ => 0 end"),
    "a text that counts from 0": ("Dimacs.v", "(a =? S u) && (b =? S v)", "(a =? u) && (b =? v)"),
    "an answer with repeats": ("CheckerStatements.v", "NoDup Q /\\ ", ""),
    "a bound above chi": ("CheckerStatements.v", "b <= chi G", "b <= chi G + 1"),
    "negative class weights": ("Rules.v", " && (0 <=? snd s)", ""),
}


def edit(folder, name, old, new):
    text = (folder / name).read_text()
    assert text.count(old) == 1
    (folder / name).write_text(text.replace(old, new))


@pytest.fixture
def copied(tmp_path):
    return shutil.copytree(sources.FOLDER, tmp_path / "formal")


def failure(id, **subject):
    entry = (ledger.LEDGER | ledger.NEEDING_COQ)[id]
    return ledger.run_check(entry, Subject(**subject)).failure or ""


@pytest.mark.parametrize("change", WEAKENED.values(), ids=WEAKENED)
def test_a_weakening_breaks_the_cited_claims_even_without_coq(copied, change):
    edit(copied, *change)
    (finding,) = ledger.verify(["4.1"], Subject(formal_folder=copied))
    assert f"changed since reviewed.txt was written: {change[0]}" in finding.failure


@pytest.mark.parametrize("hidden", ["Theorem t : True. Proof. easy. Qed.", "Definition chi := 0."])
def test_a_string_in_a_comment_hides_nothing(copied, hidden):
    edit(copied, "Statements.v", "(** Section 4 *)", f'(* "(*" *) {hidden} (* "*)" *)')
    assert "changed since" in failure("formal-text", formal_folder=copied)


@pytest.mark.parametrize(
    ("tools", "command"), [({"rocq"}, ["rocq", "compile"]), ({"coqc", "rocq"}, ["coqc"])]
)
def test_rocq_serves_where_there_is_no_coqc(monkeypatch, tools, command):
    monkeypatch.setattr(shutil, "which", lambda tool: tool in tools or None)
    assert coq._command_for("coqc") == command


def test_comments_and_spacing_may_change(copied):
    edit(copied, "Statements.v", "(** Section 4 *)", "(* The (* nested *) join. Admitted. *)\n\n")
    assert failure("formal-text", formal_folder=copied) == ""


@pytest.mark.parametrize("words", ["Axiom a : False.", "Admitted.", "native_compute."])
def test_forbidden_words(copied, words):
    edit(copied, "lemmas/Sets.v", "Lemma filter_split", f"{words} Lemma filter_split")
    assert "Sets.v has" in failure("formal-text", formal_folder=copied)


ACCEPT_ALL = 'Constant accepts => "fun _ _ _ _ _ _ _ -> true".'


@pytest.mark.parametrize(
    "words",
    [
        f"Extract {ACCEPT_ALL}",
        f"#[local]Extract(* a (* b *) *)Inlined\n{ACCEPT_ALL}",
        f'(* "(*" *) Time Local Extract {ACCEPT_ALL} (* "*)" *)',
        'Extract Inductive bool => "bool" ["true" "true"].',
        "Extraction Implicit accepts [answer].",
        "Global Unset Extraction Optimize.",
        "From Coq Require ExtrOcamlNatInt.",
        "Require Coq.extraction.ExtrOcamlZInt.",
        "From Coq Require Import List (* and *) Program.",
        "From Coq.Program Require Utils.",
        "From Elsewhere Require List.",
        "Require Import(notations) Recdef.",
        'Declare (* a *) ML Module "plugin".',
        'Load "directives.txt".',
        'Cd "..".',
        'Notation "a +(* b" := (a + b) (at level 50).',
    ],
)
@pytest.mark.parametrize("name", ["checker/Verdict.v", "lemmas/Extract.v"])
def test_only_one_file_directs_extraction(copied, name, words):
    with (copied / name).open("a") as file:
        file.write(words)
    assert f"{name.partition('/')[2]} has" in failure("formal-text", formal_folder=copied)


def test_no_file_takes_the_name_of_a_module_whose_functions_are_replaced(copied):
    (copied / "checker/Nat.v").write_text("Definition leb (a b : nat) := false.")
    assert "Nat.v has the name" in failure("formal-text", formal_folder=copied)


@pytest.mark.parametrize(
    "change",
    [
        ("ocaml/checker.ml", "Nat.leb v n0", "Nat.leb 0 n0"),
        ("ocaml/coq-version.txt", "8.", "7."),
        ("checker/Extract.v", "a lsr 1", "a lsr 2"),
        ("ocaml/main.ml", "Char.code text.[k]", "Char.code text.[0]"),
    ],
)
def test_what_the_proved_checker_trusts_is_digested(copied, change):
    edit(copied, *change)
    assert change[0] in failure("formal-text", formal_folder=copied)


@pytest.mark.parametrize(
    ("id", "name"), [("proved-checker", "accepts"), ("proved-colours", "accepts_colours")]
)
def test_a_program_that_calls_another_function(copied, id, name):
    edit(copied, "ocaml/main.ml", f"Checker.{name} ", "Checker.settles ")
    assert f"does not use {name}" in failure(id, formal_folder=copied)


def test_a_text_that_loses_the_weights(monkeypatch):
    faulty = rewritten("proofs.certificates.proved_checker", "weights or ()", "()")
    monkeypatch.setattr(proved_checker, "write_dimacs", faulty["write_dimacs"])
    assert "the text of" in failure("proved-checker")


def test_the_ledger_cites_the_theorems_that_there_are():
    cited = {entry.theorem for entry in (ledger.LEDGER | ledger.NEEDING_COQ).values()} - {""}
    on_definitions = {"omega_is_largest", "alpha_is_omega_of_complement", "chi_is_least"}
    on_rules = {"each_rule_is_sound", "an_edge_of_C5_is_certified", "a_path_is_certified"}
    on_premises = {"colours_are_sound_numbers"}
    assert cited | on_definitions | on_rules | on_premises == set(sources.theorems())


def test_events_are_written_with_the_arguments_that_coq_declares():
    replay = (sources.FOLDER / "lemmas/Replay.v").read_text()
    declaration = re.search(r"Inductive event :=(.*?)\.\n", replay, re.DOTALL)[1]
    declared = {
        (line.split()[0], len(" ".join(re.findall(r"\(([\w ]+):", line)).split()))
        for line in declaration.split("|")[1:]
    }
    trace = terms.Trace.of(reference.exact_mc, Subject().c5(2), clique=lambda graph: [])
    written = [terms.event_term(event).split() for event in trace.events]
    assert {(name, len(arguments)) for name, *arguments in written} == declared


def test_without_coq_the_error_says_how_to_get_it(cli, monkeypatch):
    monkeypatch.setenv("PATH", "")
    status, out, err = cli("verify", "--formal")
    assert (status, out, "apt-get install coq" in err) == (2, "", True)
    assert "add --formal" in cli("verify", "formal-traces").err


def test_coq_without_ocaml_is_an_error_and_breaks_no_claim(cli, monkeypatch, tmp_path):
    (rocq := tmp_path / "rocq").write_text("#!/bin/sh\necho 9.2\n")
    rocq.chmod(0o700)
    monkeypatch.setenv("PATH", str(tmp_path))
    status, out, err = cli("verify", "--formal")
    assert (status, out, "apt-get install ocaml-nox" in err) == (2, "", True)


@pytest.fixture(scope="module")
def built():
    if not shutil.which("coqc"):
        pytest.skip("Coq is not installed")
    with coq.scratch_copy() as made:
        made.build()
        yield made


def failure_after(built, folder, name, old, new):
    """Only what depends on the edited file is compiled again."""
    edit(shutil.copytree(built.folder, folder), name, old, new)
    (folder / name).with_suffix(".vo").unlink()
    return failure("formal-proofs", coq=coq.Coq(folder, lambda _: None), formal_folder=folder)


@pytest.mark.formal
@pytest.mark.parametrize("change", WEAKENED.values(), ids=WEAKENED)
def test_coq_refuses_each_weakening_too(built, tmp_path, change):
    assert "coqc failed" in failure_after(built, tmp_path / "edited", *change)


@pytest.mark.formal
@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Proof. exact Joins.chi_join. Qed.", "Admitted.", "not closed: Axioms:"),
        ("(** Section 4 *)", "Axiom unused : False.", "coqchk reports: Axioms:"),
    ],
)
def test_coq_finds_an_assumption(built, tmp_path, old, new, message):
    assert message in failure_after(built, tmp_path / "edited", "Statements.v", old, new)


@pytest.mark.formal
@pytest.mark.parametrize("name", ["mcq", "mcr_table", "imaxclique"])
def test_another_solver_in_python_is_noticed(built, name):
    def solver(asked):
        return reference.mcs if asked == name else getattr(reference, asked)

    assert f"{name} and its model differ" in failure("formal-solvers", coq=built, solver=solver)


@pytest.mark.formal
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("level + k >", "level + k - 1 >"),
        ("yield EXACT_MC(G_next, level + 1)", "if Calls != 31: yield EXACT_MC(G_next, level + 1)"),
        ("Calls += 1", "Calls += 7"),
        ("len(Q_curr) > len(Q_max)", "len(Q_curr) > len(Q_max) + 1"),
        ("checked_colouring(colouring),", "lambda g: [list(g)],"),
    ],
)
def test_the_traces_of_a_faulty_solver_are_refused(built, old, new):
    assert "Coq refuses" in failure("formal-traces", coq=built, exact_mc=exact_mc_with(old, new))


@pytest.mark.formal
@pytest.mark.parametrize(
    "fault",
    [
        {"chi": reference.omega},
        {"omega": lambda graph: min(reference.omega(graph), 4)},
        {"join": join_less_an_edge},
    ],
)
def test_other_definitions_in_python_are_noticed(built, fault):
    assert "found" in failure("formal-definitions", coq=built, **fault)


@pytest.mark.formal
@pytest.mark.parametrize(
    ("old", "new", "alone"),
    [
        (" or not members.isdisjoint(forced)", "", "Python"),
        ("unspent[blamed] -= amount", "pass", "Python"),
        ("residual <= slack,", "residual < slack,", "Coq"),
    ],
)
def test_other_rules_in_python_are_noticed(built, old, new, alone):
    found = failure("formal-certificates", coq=built, **checker_with(old, new))
    assert f"only {alone} accepts" in found


@pytest.mark.formal
@pytest.mark.parametrize(
    ("is_same_coq", "is_faulty", "message"),
    [(True, False, "is not what Coq"), (False, False, ""), (False, True, "the shipped program")],
    ids=["reworded", "reworded by another Coq", "faulty, and by another Coq"],
)
def test_a_shipped_checker_that_differs(built, copied, is_same_coq, is_faulty, message):
    extraction.renew(built, copied)
    assert failure("formal-extraction", coq=built, formal_folder=copied) == ""
    with (copied / "ocaml/checker.ml").open("a") as file:
        answer = "[0; 2]" if is_faulty else "answer"
        file.write(f"let accepts next r n old kind g answer = accepts next r n old kind g {answer}")
    if not is_same_coq:
        (copied / "ocaml/coq-version.txt").write_text("8.0")
    found = failure("formal-extraction", coq=built, formal_folder=copied)
    assert message in found
    assert bool(found) == bool(message)


@pytest.mark.formal
@pytest.mark.skipif(not shutil.which("coqc"), reason="Coq is not installed")
def test_no_permitted_library_loads_extraction(tmp_path):
    required = f"From Coq Require Import {' '.join(sorted(sources.LIBRARIES))}."
    (tmp_path / "All.v").write_text(f"{required} Extraction nat.")
    with pytest.raises(coq.CoqError, match="Syntax error"):
        coq.Coq(tmp_path, lambda _: None).build()


@pytest.mark.formal
def test_a_directive_that_is_extracted_again_fails_on_the_forgeries(built, copied, tmp_path):
    """Even if the search for directives missed it, and both texts are the same."""
    folder = shutil.copytree(built.folder, tmp_path / "edited")
    with (folder / "checker/Verdict.v").open("a") as file:
        file.write(f"Require Extraction. Extract {ACCEPT_ALL}")
    (folder / "checker/Verdict.vo").unlink()
    extraction.renew(edited := coq.Coq(folder, lambda _: None), copied)
    assert "program accepts" in failure("formal-extraction", coq=edited, formal_folder=copied)


@pytest.mark.formal
@pytest.mark.usefixtures("built")
def test_only_a_recheck_is_reported_as_one(cli):
    for flags in ([], ["--formal"]):
        (row,) = json.loads(cli("verify", "4.1", "--json", *flags).out)
        assert row["formal"] == {"theorem": "proposition_4_1", "rechecked": bool(flags)}
