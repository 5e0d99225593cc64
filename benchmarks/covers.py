"""Minimum vertex covers: side by side with a peer, and on three graphs of a million vertices.

    python benchmarks/covers.py --peer vc_solver --expected covers.csv pace/*.gr.xz
    python benchmarks/covers.py --million

Both sides run as a process with one thread, read a PACE file from standard input, and print a PACE
solution. Times are those of the whole process, so ours include starting Python. A second ratio
leaves that out, and loading the kernels, as the other benchmarks do.
"""

import argparse
import csv
import lzma
import os
import re
import resource
import shlex
import statistics
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from harness import print_header, print_row

from cliquebound.graphs import Graph, as_graph

OURS = """
import gc, sys, time
gc.set_threshold(200_000)  # As the command does.
from cliquebound import as_graph, min_vertex_cover
started = time.perf_counter()
graph = as_graph(sys.argv[1])
reading = time.perf_counter() - started
cover = min_vertex_cover(graph, threads=1)
print("c seconds", reading + cover.seconds)
print("s vc", graph.order, cover.size)
print("\\n".join(map(str, cover.members)))
gc.freeze()
"""
WARM_UP = """
from cliquebound.optimized.independent_sets import decomposition
from cliquebound.optimized.ahead_of_time import steps_for
for step in steps_for("auto", 2048):
    step()
"""
MILLION = ("tree", "grid", "power-law")


def million(kind: str, side: int = 1000) -> Graph:
    """A graph of a million vertices, numbered at random so that no vertex order helps."""
    order, rng = side * side, np.random.default_rng(0)
    later = np.arange(1, order)
    if kind == "tree":
        edges = np.column_stack([later, rng.integers(later)])
    elif kind == "grid":
        right, down = later[later % side > 0], later[later >= side]
        edges = np.column_stack([np.r_[right, down], np.r_[right - 1, down - side]])
    else:
        # Chung and Lu's model, with exponent 2.5 and mean degree 6.
        edges = (order * rng.random((3 * order, 2)) ** 3).astype(np.int64)
    return Graph.from_edges(order, rng.permutation(order)[edges])


def solve_a_million(kind: str) -> None:
    from cliquebound.optimized.covers.solver import independent_set

    graph = million(kind)
    result = independent_set(graph, threads=1, time_limit=60)
    chosen = np.zeros(graph.order, dtype=np.bool_)
    chosen[np.array(result.members)] = True
    if chosen[graph.edges()].all(axis=1).any():
        raise SystemExit(f"the set in the {kind} is not independent")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    cover = graph.order - result.size
    print_row([kind, graph.size, cover, result.optimal, f"{result.seconds:.2f}", f"{peak:.0f}"])


def timed_cover(
    command: list[str], file: Path, graph: Graph, limit: float
) -> tuple[float, int, float] | None:
    """The seconds taken, the size of the checked cover, and the seconds without start-up."""
    started = time.perf_counter()
    try:
        with file.open() as text:
            done = subprocess.run(command, stdin=text, capture_output=True, timeout=limit)
    except subprocess.TimeoutExpired:
        return None
    seconds = time.perf_counter() - started
    if done.returncode:
        print(f"{command[0]} failed: {done.stderr.decode()}", file=sys.stderr)
        return None
    cover = {line.strip() for line in done.stdout.decode().splitlines() if line[:1].isdigit()}
    covered = np.array([str(label) in cover for label in graph.labels])
    if not covered[graph.edges()].any(axis=1).all():
        raise SystemExit(f"{command[0]} gave something that is no cover")
    own = re.search(rb"^c seconds (\S+)", done.stdout, re.M)
    return seconds, len(cover), float(own[1]) if own else seconds


def side_by_side(arguments: argparse.Namespace, scratch: Path) -> None:
    expected = {}
    if arguments.expected:
        rows = csv.DictReader(arguments.expected.read_text().splitlines())
        expected = {Path(row["file"]).name: int(row["cover"]) for row in rows if row["cover"]}
    commands = {"ours": [sys.executable, "-c", OURS, str(scratch)]}
    if arguments.peer:
        commands["peer"] = shlex.split(arguments.peer)
    times: dict[str, dict[Path, tuple[float, float]]] = {name: {} for name in commands}
    print_header("instance", "vertices", "cover", "listed", *(f"{name}, s" for name in commands))
    for file in arguments.files:
        data = file.read_bytes()
        scratch.write_bytes(lzma.decompress(data) if file.suffix == ".xz" else data)
        graph, sizes, cells = as_graph(scratch), set(), []
        for name, command in commands.items():
            if outcome := timed_cover(command, scratch, graph, arguments.time_limit):
                times[name][file] = outcome[0], outcome[2]
                sizes.add(outcome[1])
            cells.append(f"{outcome[0]:.2f}" if outcome else f">{arguments.time_limit:g}")
        listed = expected.get(file.name)
        print_row([file.name, graph.order, min(sizes, default=""), listed or "", *cells])
        if len(sizes) > 1 or (sizes and listed and min(sizes) > listed):
            raise SystemExit(f"covers of {sizes} were called minimum, and {listed} is listed")
    print("\nsolved:", ", ".join(f"{name} {len(solved)}" for name, solved in times.items()))
    if both := times["ours"].keys() & times.get("peer", {}).keys():
        whole, running = (
            statistics.geometric_mean(times["peer"][f][i] / times["ours"][f][i] for f in both)
            for i in (0, 1)
        )
        print(f"on the {len(both)} that both solve, {whole:.2f} times as fast in geometric mean,")
        print(f"and {running:.2f} times without start-up")


def warm_up(folder: Path) -> None:
    """Compile the kernels outside the times, and the bytecode too, as an installation does."""
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ["PYTHONPYCACHEPREFIX"] = str(folder / "bytecode")
    (folder / "edge.gr").write_text("p td 2 1\n1 2\n")
    subprocess.run([sys.executable, "-c", WARM_UP], check=True)
    subprocess.run(
        [sys.executable, "-c", OURS, folder / "edge.gr"], check=True, capture_output=True
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="PACE .gr or .gr.xz files")
    parser.add_argument("--peer", metavar="COMMAND")
    parser.add_argument("--expected", type=Path, metavar="CSV", help="columns file and cover")
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--million", nargs="?", const="all", choices=["all", *MILLION])
    arguments = parser.parse_args()
    if arguments.million in MILLION:
        return solve_a_million(arguments.million)
    if arguments.million:
        print_header("graph", "edges", "cover", "optimal", "seconds", "peak MB")
        for kind in MILLION:
            subprocess.run([sys.executable, __file__, "--million", kind], check=True)
    if arguments.files:
        with TemporaryDirectory() as folder:
            warm_up(Path(folder))
            side_by_side(arguments, Path(folder, "instance.gr"))


if __name__ == "__main__":
    main()
