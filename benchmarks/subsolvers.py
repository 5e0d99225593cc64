"""The default solver for independent sets beside each of its exact subsolvers alone.

Times are seconds on one thread; where a run does not finish, its gap stands in brackets. The target
is at most three times the best time plus half a second, or else at most twice the best gap.
"""

import argparse
from typing import Any

from harness import instance_name, print_header, print_row

from cliquebound import Result, as_graph
from cliquebound.optimized.solver import solve
from cliquebound.solving.problem import Problem

SWITCHES = ("learning", "lp", "cliques", "narrow_order")
OFF = dict.fromkeys(SWITCHES, False)
ALONE: dict[str, dict[str, Any]] = {name: OFF | {name: True} for name in SWITCHES}
ALONE["branch_and_reduce"] = OFF


def cell(result: Result) -> str:
    return f"{result.seconds:.2f}" if result.optimal else f"({gap(result)})"


def gap(result: Result) -> int:
    return int(result.upper_bound - result.lower_bound)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+", help="those whose names begin with w- have weights")
    parser.add_argument("--time-limit", type=float, default=8)
    arguments = parser.parse_args()

    print_header("instance", "default", *ALONE, "target")
    for source in arguments.graphs:
        name, limit = instance_name(source), arguments.time_limit
        weight = "weight" if name.startswith("w-") else None
        instance = Problem.of(as_graph(source), weight=weight, independent=True).instance
        given: dict[str, Any] = {"independent": True, "threads": 1}
        default = solve(instance.graph, instance.integer_weights, time_limit=limit, **given)
        if default.optimal:  # A subsolver that takes longer cannot change the verdict.
            limit = min(limit, default.seconds + 0.1)
        alone = [
            solve(instance.graph, instance.integer_weights, time_limit=limit, **given, **switches)
            for switches in ALONE.values()
        ]
        if times := [result.seconds for result in alone if result.optimal]:
            is_met = default.optimal and default.seconds <= 3 * min(times) + 0.5
        else:
            is_met = gap(default) <= 2 * min(map(gap, alone))
        print_row([name, *map(cell, [default, *alone]), "met" if is_met else "missed"])


if __name__ == "__main__":
    main()
