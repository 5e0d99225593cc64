"""``cliquebound grade``: whatever one answer does, the others are graded."""

import csv
import json
import os
import select
import sys
from pathlib import Path

import pytest

FIRST = 'from cliquebound.graphs import join\nanswer_1 = join("c5:2", "complete:1")\n'
FOURTH = "answer_4 = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (0, 5), (1, 5)]\n"
unix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs Unix processes")


@pytest.fixture
def grade(cli, tmp_path):
    """Grade these texts, by student. Return each student's rows of the CSV file, by exercise."""

    def run(texts, *options):
        (folder := tmp_path / "class").mkdir()
        for student, text in texts.items():
            (folder / f"{student}.py").write_text(text)
        status, _, err = cli("grade", folder, "-o", tmp_path / "scores.csv", *options)
        assert status == 0, err
        with (tmp_path / "scores.csv").open(newline="") as stream:
            rows = list(csv.DictReader(stream))
        assert list(rows[0]) == ["student", "exercise", "passed", "feedback"]
        assert [int(row["exercise"]) for row in rows] == [*range(1, 9)] * len(texts)
        scores = {}
        for row in rows:
            scores.setdefault(row["student"], {})[int(row["exercise"])] = row
        return scores

    return run


def passed(rows):
    return [number for number, row in rows.items() if row["passed"] == "True"]


def test_a_right_a_wrong_a_looping_and_an_exiting_submission(grade):
    right = f"import sys\nsys.path[:0] = {[str(Path(__file__).parent)]!r}\n"
    right += "from test_exercises import RIGHT\n"
    right += "globals().update({f'answer_{number}': answer for number, answer in RIGHT})"
    scores = grade(
        {
            "right": right,
            "wrong": "answer_1 = 'c5:2'\nanswer_2 = lambda graph: [list(graph)]",
            "looping": f"{FIRST}def answer_2(graph):\n    while True: pass\n{FOURTH}",
            "exiting": f"import sys\nanswer_2 = lambda graph: sys.exit()\nsys.exit(0)\n{FOURTH}",
            "unparsed": f"{FIRST}def answer_2(:",
        }
    )
    assert {student: passed(rows) for student, rows in scores.items()} == {
        "exiting": [4],
        "looping": [1, 4],
        "right": [*range(1, 9)],
        "unparsed": [],
        "wrong": [],
    }
    assert scores["wrong"][2]["feedback"].endswith("2 vertices and 1 edge, 0-1.")
    assert scores["wrong"][3]["feedback"] == "The file defines no answer_3."
    assert "never end" in scores["looping"][2]["feedback"]
    assert "sys.exit in line 2" in scores["exiting"][2]["feedback"]
    assert "sys.exit in line 3" in scores["exiting"][1]["feedback"]
    assert "SyntaxError: invalid syntax (unparsed.py, line 3)" in scores["unparsed"][1]["feedback"]


@pytest.mark.slow
@unix_only
def test_a_dead_process_costs_one_exercise(grade):
    text = f"""from __future__ import annotations
import ctypes, os
{FIRST}
def answer_2(graph: Undefined): os._exit(0)
answer_3 = input()
{FOURTH}
def answer_5(graph): ctypes.string_at(0)
def answer_6(graph): raise KeyboardInterrupt
if __name__ == "__main__": del answer_4
"""
    rows = grade({"a": text})["a"]
    assert passed(rows) == [1, 4]
    causes = {2: "exit status 0", 3: "EOFError", 5: "Segmentation", 6: "KeyboardInterrupt"}
    for number, cause in causes.items():
        assert cause in rows[number]["feedback"]


@pytest.mark.slow
def test_the_time_limit_ends_what_counting_lines_cannot(grade):
    text = f"""{FIRST}while True: print("x" * 1000)
def answer_2(graph): __import__("time").sleep(1000)
{FOURTH}"""
    rows = grade({"a": text}, "--time-limit", 2)["a"]
    assert passed(rows) == [1, 4]
    assert "did not end within 2 s" in rows[2]["feedback"]
    assert "line 3 failed. It did not end" in rows[3]["feedback"]


@pytest.mark.slow
def test_a_file_that_keeps_dying_is_given_up(grade):
    rows = grade({"a": "import os\n" + "os._exit(3)\n" * 1000})["a"]
    assert rows[8]["feedback"].startswith("The file cannot be run. It ended the process")


@unix_only
def test_nothing_is_left_behind(grade, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    os.mkfifo(pipe := tmp_path / "pipe")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    text = f"""import os, subprocess, threading, time
subprocess.Popen(["sleep", "100"], stdout=(pipe := open({str(pipe)!r}, "wb", 0)))
pipe.write(b"x")
threading.Thread(target=time.sleep, args=[100]).start()
open("litter", "w")
os.fork()
{FOURTH}"""
    assert passed(grade({"a": text})["a"]) == [4]
    assert os.read(reader, 9) == b"x"
    # The pipe ends when its last writer has died.
    assert select.select([reader], [], [], 30)[0]
    assert os.read(reader, 9) == b""
    os.close(reader)
    assert not (tmp_path / "litter").exists()


def test_no_cell_is_a_formula_or_too_long_for_a_spreadsheet(grade):
    text = r"def answer_2(graph): raise ValueError('\n=1+1\r\x1b\ud800' + 'x' * 99_999)"
    feedback = grade({"=1+1, 'x'": text})["'=1+1, 'x'"][2]["feedback"]
    assert feedback.startswith(r"It raised ValueError in line 1 of answer_2: \n=1+1\r\x1b")
    assert len(feedback) < 2100


def test_json_and_the_files_that_are_not_graded(cli, saved, tmp_path):
    saved(FOURTH, "random.py"), saved("{}", "late.ipynb"), saved("", ".hidden.py")
    status, out, err = cli("grade", tmp_path, "--json")
    assert [(r["student"], r["exercise"]) for r in json.loads(out) if r["passed"]] == [
        ("random", 4)
    ]
    assert (status, len(json.loads(out))) == (0, 8)
    assert "'late.ipynb' is not graded" in err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["missing"], "missing: No such file"),
        (["empty"], "holds no Python file"),
        ([".", "-o", "a.py"], "it is the input"),
        ([".", "-o", "missing/scores.csv"], "no such folder"),
        ([".", "--time-limit", "nan"], "more than 0 seconds"),
    ],
)
def test_bad_input_is_refused(cli, saved, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "empty").mkdir()
    file = saved(FOURTH, "a.py")
    status, _, err = cli("grade", *arguments)
    assert (status, cause in err, file.read_text()) == (2, True, FOURTH)
