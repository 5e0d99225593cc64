"""What a certificate costs: solving with and without one on one thread, and checking it.

    python benchmarks/certificates.py dimacs/* weighted/*
    python benchmarks/certificates.py --covers --limit 10 pace/* sparse-weighted/* million:tree

For cliques, solving is timed in this process, from the loaded graph to the finished file, and
graphs that are not solved within the limit are left out. With --covers, each solve is a process of
its own, and those that end within the limit are counted. A check is always a whole process: of the
Python checker, and of the proved one, whose time includes writing the graph for it.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import replace
from functools import partial
from pathlib import Path

from covers import MILLION, million
from harness import fastest, instance_name, print_header, print_row

from cliquebound.certificates.writer import ProofWriter
from cliquebound.graphs.formats import dimacs
from cliquebound.proofs.certificates import ocaml
from cliquebound.solving.driver import solve
from cliquebound.solving.options import Options
from cliquebound.solving.problem import Problem
from cliquebound.solving.vertex_sets import vertices_named

_OPTIONS = Options(threads=1)
_COMMAND = [sys.executable, "-m", "cliquebound"]
_CHECKERS = {"check": [], "proved check": ["--formal"]}
_CHECK_COLUMNS = [column for name in _CHECKERS for column in (name, "peak MB")]
# A child's peak memory starts at its parent's, so a small process stands between.
_MEASURING = """
import resource, signal, subprocess, sys
with subprocess.Popen(sys.argv[2:], stdout=sys.stderr) as process:
    try:
        process.wait(float(sys.argv[1]))
    except subprocess.TimeoutExpired:
        process.send_signal(signal.SIGINT)
    else:
        print(process.returncode, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def certify(problem: Problem, path: Path) -> None:
    with ProofWriter(problem.graph, problem.instance.integer_weights, path) as writer:
        result = solve(problem, replace(_OPTIONS, record=writer.record))
        if not writer.finish(vertices_named(problem.graph, result.clique)):
            raise SystemExit("no certificate was written")


def check(arguments: list[str], limit: float) -> tuple[float, int] | None:
    """The seconds and the peak megabytes of the largest process, or None if time ran out."""
    command = [sys.executable, "-c", _MEASURING, str(limit), *_COMMAND, "check", *arguments]
    started = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    if not done.stdout:
        return None
    status, peak = map(int, done.stdout.split())
    if status:
        raise SystemExit(f"check {' '.join(arguments)}: {done.stderr}")
    return time.perf_counter() - started, peak >> 10


def checks(arguments: list[str], limits: dict[str, float], counts: Counter[str]) -> list[object]:
    cells: list[object] = []
    for name, flags in _CHECKERS.items():
        if not (limit := limits[name]):
            cells += ["", ""]
            continue
        cost = check([*arguments, *flags], limit)
        counts[name] += cost is not None
        cells += [f"{cost[0]:.1f}", cost[1]] if cost else [f">{limit:g}", ""]
    return cells


def is_weighted(source: str) -> bool:
    return ".wclq" in source or ".mwvc" in source


def for_cliques(
    sources: list[str], limit: float, check_limits: dict[str, float], folder: Path
) -> None:
    print_header("instance", "solve", "certify", "allowed", "MB", *_CHECK_COLUMNS)
    path = folder / "proof.jsonl"
    for source in sources:
        problem = Problem.of(source, weight="weight" if is_weighted(source) else None)
        if not solve(problem, replace(_OPTIONS, time_limit=limit)).optimal:
            continue
        solving = fastest(partial(solve, problem, _OPTIONS), repeats=2)[0]
        certifying = min(fastest(partial(certify, problem, path), 1)[0] for _ in range(2))
        seconds = (f"{value:.3f}" for value in (solving, certifying, 5 * solving + 1))
        size = f"{path.stat().st_size / 1e6:.3f}"
        arguments = [source, str(path), *["--weighted"] * is_weighted(source)]
        costs = checks(arguments, check_limits, Counter())
        print_row([instance_name(source), *seconds, size, *costs])


def solved_in(arguments: list[str], limit: float) -> float | None:
    """The seconds of the whole process, if it proves its answer optimal."""
    command = [*_COMMAND, "solve", *arguments, "--threads=1", f"--time-limit={limit}", "--json"]
    started = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        print(done.stderr, file=sys.stderr)
        return None
    return time.perf_counter() - started if json.loads(done.stdout)["optimal"] else None


def file_of(source: str, folder: Path) -> str:
    family, _, kind = source.partition(":")
    if family != "million" or kind not in MILLION:
        return source
    with (folder / "million.clq").open("wb") as file:
        dimacs.write(million(kind).noting(loops=()), file)
    return file.name


def for_covers(
    sources: list[str], limit: float, check_limits: dict[str, float], folder: Path
) -> None:
    print_header("instance", "solve", "certify", "MB", *_CHECK_COLUMNS)
    path = folder / "proof.jsonl"
    counts = Counter(dict.fromkeys(["solve", "certify", *_CHECKERS], 0))
    for source in sources:
        path.unlink(missing_ok=True)
        given = [file_of(source, folder), "--cover", *["--weighted"] * is_weighted(source)]
        solving = solved_in(given, limit)
        certifying = solved_in([*given, f"--certificate={path}"], limit)
        cells: list[object] = []
        for name, seconds in (("solve", solving), ("certify", path.exists() and certifying)):
            counts[name] += bool(seconds)
            cells.append(f"{seconds:.2f}" if seconds else f">{limit:g}")
        if path.exists():
            cells.append(f"{path.stat().st_size / 1e6:.3f}")
            cells += checks([*given, str(path)], check_limits, counts)
        else:
            cells += [""] * (1 + len(_CHECK_COLUMNS))
        print_row([instance_name(source), *cells])
    print(f"\nof {len(sources)}:", ", ".join(f"{name} {count}" for name, count in counts.items()))


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("graphs", nargs="+", help="a .wclq or .mwvc is solved with its weights")
    parser.add_argument("--covers", action="store_true", help=f"also takes million:{MILLION[0]}")
    parser.add_argument("--limit", type=float, default=1, help="seconds for solving")
    parser.add_argument("--check-limit", type=float, default=600, help="seconds for each check")
    parser.add_argument("--only-proved", action="store_true", help="leave out the Python checker")
    arguments = parser.parse_args()
    limits = dict.fromkeys(_CHECKERS, arguments.check_limit)
    limits["check"] *= not arguments.only_proved
    with tempfile.TemporaryDirectory() as folder:
        ocaml.program_in(Path(folder))  # So that no time includes building it.
        measure = for_covers if arguments.covers else for_cliques
        measure(arguments.graphs, arguments.limit, limits, Path(folder))


if __name__ == "__main__":
    main()
