"""The search for counterexamples on a table of statements, each in a process of its own.

The CSV file has the columns id, given, statement and status, which is "refuted" for a false one.
The time is that of the whole command, with its start-up and its shrinking.
"""

import argparse
import csv
import json
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path
from typing import Any

from harness import print_header, print_row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("--time-limit", default="30")
    parser.add_argument("--seed", default="0")
    arguments = parser.parse_args()
    options = ["--json", "--time-limit", arguments.time_limit, "--seed", arguments.seed]

    print_header("statement", "status", "verdict", "vertices", "seconds", "found by")
    counts: Counter[tuple[bool, str]] = Counter()
    for row in csv.DictReader(arguments.table.read_text().splitlines()):
        given = [f"--given={row['given']}"] * bool(row["given"])
        command = [sys.executable, "-m", "cliquebound", "conjecture", *options, *given]
        started = time.perf_counter()
        done = subprocess.run([*command, "--", row["statement"]], capture_output=True, text=True)
        seconds = f"{time.perf_counter() - started:.1f}"
        report: dict[str, Any] = (
            json.loads(done.stdout) if done.stdout else {"verdict": done.stderr.strip()}
        )
        found = report.get("counterexample") or {"n": "", "origin": ""}
        print_row(
            [row["id"], row["status"], report["verdict"], found["n"], seconds, found["origin"]]
        )
        counts[row["status"] == "refuted", report["verdict"]] += 1
    for (is_false, verdict), count in sorted(counts.items()):
        print(f"\n{'false' if is_false else 'true or open'} statements, {verdict}: {count}", end="")
    print()


if __name__ == "__main__":
    main()
