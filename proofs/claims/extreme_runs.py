"""Our claims on the shortest and the longest runs of EXACT_MC.

Some runs reach the lower bounds on its calls, and no run exceeds a Fibonacci number.
"""

from collections.abc import Callable
from typing import Any

import sympy

from cliquebound.graphs import Graph, families
from cliquebound.proofs.derivations import best_runs
from cliquebound.proofs.derivations.hard_families import C5, H13, HardFamily
from cliquebound.proofs.harness.claim import Evidence, Steps, claim, require, require_equal
from cliquebound.proofs.harness.subject import Subject
from cliquebound.proofs.samples.small_graphs import ALL_GRAPHS, all_graphs, described

# No first clique and one vertex to a class: the weakest bounds that the scheme allows.
_WEAKEST: dict[str, Any] = {
    "ordering": list,
    "clique": lambda _: [],
    "colouring": lambda graph: [[v] for v in graph],
}
# The upper bound is compared with runs on split graphs of up to this many vertices.
_LARGEST_SPLIT = 12


def _require_lower_bound_reached(
    subject: Subject,
    family: HardFamily,
    member: Callable[[int], Graph],
    plan: best_runs.Plan,
    last_q: int,
) -> str:
    counts = []
    for q in range(1, last_q + 1):
        calls = subject.exact_mc(member(q), **best_runs.heuristics(member(1), plan, q)).nodes
        require_equal(calls, family.base**q, f"the calls on {family.title} at q = {q}")
        counts.append(str(calls))
    return (
        "With a maximum clique to start from, and colourings that follow a best search of each "
        f"copy in turn, our exact_mc makes {', '.join(counts)} calls for q = 1 to {last_q}."
    )


@claim(
    "floor-is-reached",
    "some run makes just 2^q calls",
    Evidence.PROVED,
    "every q",
    theorem="floor_is_reached",
    states="Theorem, not in the paper. For every q >= 1, some proper heuristics make EXACT_MC "
    "finish C(5,q) in exactly 2^q calls. So the bound of Proposition 6.1 cannot be raised on that "
    "family.",
    in_paper=False,
)
def lower_bound_is_reached(subject: Subject) -> Steps:
    yield _require_lower_bound_reached(subject, C5, subject.c5, best_runs.C5_PLAN, 8)


@claim(
    "h13-floor-is-reached",
    "some run makes just 9^q calls",
    Evidence.PROVED,
    "every q",
    theorem="h13_floor_is_reached",
    states="Theorem, not in the paper. For every q >= 1, some proper heuristics make EXACT_MC "
    "finish h13:q in exactly 9^q calls. So the bound of h13-calls cannot be raised.",
    in_paper=False,
)
def h13_lower_bound_is_reached(subject: Subject) -> Steps:
    yield _require_lower_bound_reached(subject, H13, subject.h13, best_runs.H13_PLAN, 3)


def _most_calls(n: int) -> int:
    # sympy counts from F(0) = 0.
    return int(sympy.fibonacci(n + 1))


def _weakest_calls(subject: Subject, graph: Graph) -> int:
    calls = subject.exact_mc(graph, **_WEAKEST).nodes
    is_within = calls <= _most_calls(graph.order)
    require(is_within, f"{calls} calls, over the upper bound: {described(graph)}")
    return calls


@claim(
    "fibonacci-ceiling",
    "no run exceeds a Fibonacci number",
    Evidence.PROVED,
    "every graph, order, first clique and proper colouring",
    theorem="fibonacci_ceiling",
    states="Theorem, not in the paper. No run of EXACT_MC on n vertices makes more than f(n) "
    "calls, where f(0) = f(1) = 1 and f(n) = f(n-1) + f(n-2). That grows as about 2^(0.6942 n).",
    in_paper=False,
)
def fibonacci_upper_bound(subject: Subject) -> Steps:
    n, f = sympy.Symbol("n", integer=True), sympy.Function("f")
    solved = sympy.rsolve(f(n) - f(n - 1) - f(n - 2), f(n), {f(0): 1, f(1): 1})
    for order in range(8):
        require_equal(sympy.expand(solved.subs(n, order)), _most_calls(order), f"f({order})")
    rate = max(power.base for power in solved.atoms(sympy.Pow) if power.exp == n)
    exponent = f"{float(sympy.log(rate, 2)):.4f}"
    require_equal(exponent, "0.6942", "the exponent")
    yield f"sympy solves the recurrence. It grows by the golden ratio {rate}, about 2^{exponent}."
    for graph in all_graphs():
        _weakest_calls(subject, graph)
    yield (
        "With no first clique and one vertex to a class, our exact_mc keeps to the upper bound on "
        f"{ALL_GRAPHS}, in one numbering each."
    )
    for order in range(2, _LARGEST_SPLIT + 1):
        splits = (
            subject.join(families.edgeless(order - k), families.complete(k))
            for k in range(1, order // 2 + 1)
        )
        most = max(_weakest_calls(subject, graph) for graph in splits)
        require(order * most >= _most_calls(order), f"at most {most} calls on {order} vertices")
    yield (
        "Sampled: on an independent set joined to a clique, those heuristics come within a factor "
        f"n of it for n <= {_LARGEST_SPLIT}, and there make {most} calls of {_most_calls(order)}."
    )


CLAIMS = [lower_bound_is_reached, h13_lower_bound_is_reached, fibonacci_upper_bound]
