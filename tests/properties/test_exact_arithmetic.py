"""Exact arithmetic tells ties from near-ties, and quick arithmetic notes each of its guesses."""

import operator
import random

import mpmath
import networkx as nx
import pytest

from cliquebound.graphs import InputError, as_graph
from cliquebound.properties.conjectures.conjecture import Conjecture
from cliquebound.properties.conjectures.joins import decide
from cliquebound.properties.conjectures.parser import Statement
from cliquebound.properties.conjectures.terms import Scope
from cliquebound.properties.invariants import Invariants, Undecided, Undefined
from cliquebound.properties.invariants.arithmetic import EXACT, QuickArithmetic, written

GRAPHS = {
    "K5": nx.complete_graph(5),
    "C5": nx.cycle_graph(5),
    "C7": nx.cycle_graph(7),
    "P4": nx.path_graph(4),
    "P7": nx.path_graph(7),
    "star": nx.star_graph(3),
    "Petersen": nx.petersen_graph(),
    "random": nx.gnp_random_graph(12, 0.5, 1),
}
UNDEFINED, UNDECIDED = "undefined", "undecided"


def verdict(text, graph, arithmetic=EXACT, using=None):
    known = Invariants(nx.to_numpy_array(GRAPHS[graph]).astype(bool))
    statement = Statement(text, using)
    try:
        return statement.holds(Scope([known], arithmetic))
    except Undefined:
        return UNDEFINED
    except Undecided:
        return UNDECIDED


def check(text, graph, expected, using=None):
    assert verdict(text, graph, EXACT, using) == expected, (text, graph)
    quick = verdict(text, graph, arithmetic := QuickArithmetic(), using)
    assert arithmetic.has_guessed or quick in (expected, UNDECIDED), (text, graph)


TIES = [
    ("K5", "sqrt(2) * sqrt(3)", "sqrt(6)"),
    ("K5", "sqrt(2) + sqrt(3)", "sqrt(5 + 2 * sqrt(6))"),
    ("K5", "1 / (sqrt(n) - 2)", "sqrt(n) + 2"),
    ("K5", "(2 ** (1 / 3)) ** 3", "2"),
    ("K5", "(7 + 5 * sqrt(2)) ** (1 / 3)", "1 + sqrt(2)"),
    ("K5", "0.1 + 0.2", "0.3"),
    ("K5", "log(6)", "log(2) + log(3)"),
    ("K5", "log(125, n)", "3"),
    ("K5", "log(1 / 8, 4)", "-3 / 2"),
    ("K5", "log(sqrt(n))", "log(n) / 2"),
    ("K5", "2 ** log(n, 2)", "n"),
    ("K5", "(-2) ** log(8, 2)", "-8"),
    ("K5", "(-1) ** spectrum[0]", "1"),
    ("K5", "(-2) ** -(sqrt(2) * sqrt(2))", "1 / 4"),
    ("K5", "1 + spectrum[0]", "chi"),
    ("K5", "sqrt(8) % sqrt(2)", "0"),
    ("C5", "spectrum[1]", "(sqrt(5) - 1) / 2"),
    ("C5", "spectrum[1]", "spectrum[2]"),
    ("C5", "spectrum[1] * spectrum[-1]", "-1"),
    ("C7", "laplacian_spectrum[0]", "2 - spectrum[-1]"),
    ("C7", "spectrum(complement(G))[1]", "-1 - spectrum[-1]"),
    ("P7", "spectrum[3]", "0"),
    ("P7", "spectrum[0]", "-spectrum[-1]"),
    ("P7", "spectrum[0]", "sqrt(2 + sqrt(2))"),
    ("P4", "sum(abs(x) for x in spectrum)", "2 * sqrt(5)"),
    ("P4", "spectrum(cartesian(G, G))[0]", "2 * spectrum[0]"),
    ("star", "spectrum[0]", "sqrt(n - 1)"),
    ("star", "sum(1 / sqrt(degree(u) * degree(v)) for u, v in E)", "sqrt(n - 1)"),
    ("Petersen", "1 - spectrum[0] / spectrum[-1]", "fractional_chi"),
    ("random", "sum(spectrum)", "0"),
    ("random", "sum(x ** 2 for x in spectrum)", "2 * m"),
    ("random", "sum(x * x * x / 6 for x in spectrum)", "triangles"),
    ("random", "sum(laplacian_spectrum)", "2 * m"),
    ("random", "sum(distance_spectrum)", "0"),
    ("random", "laplacian_spectrum[-1]", "0"),
    ("random", "max(spectrum)", "spectrum[0]"),
]


@pytest.mark.parametrize(("graph", "left", "right"), TIES)
def test_a_tie_is_a_tie_also_under_floor_and_ceil(graph, left, right):
    check(f"{left} == {right}", graph, True)
    check(f"{left} < {right} or {left} > {right}", graph, False)
    whole = f"({left}) - ({right}) + 3"
    check(f"floor({whole}) == ceil({whole}) == 3", graph, True)
    check(f"1 / ({whole} - 3) > 0", graph, UNDEFINED)
    check(f"sqrt({whole} - 3) == 0", graph, True)


@pytest.mark.parametrize("tiny", ["10 ** -30", "10 ** -200"])
@pytest.mark.parametrize(("graph", "left", "right"), TIES)
def test_a_near_tie_is_no_tie(graph, left, right, tiny):
    check(f"{right} - {tiny} < {left} < {right} + {tiny}", graph, True)
    zero = f"({left}) - ({right})"
    check(f"floor({zero} - {tiny}) == -1 and ceil({zero} + {tiny}) == 1", graph, True)
    check(f"sqrt({zero} - {tiny}) >= 0", graph, UNDEFINED)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("girth > 10 ** 400", True),
        ("girth == girth + 1 == 2 * girth == girth / 2 == girth ** 2 == sqrt(girth)", True),
        ("-girth < spectrum[-1] < 1 / 2 < girth", True),
        ("spectrum[0] - girth == 1 / 2 - girth == spectrum[-1] * girth == -girth", True),
        ("1 / girth == spectrum[0] / girth == 2 ** -girth == (1 / 2) ** girth == 0", True),
        ("floor(girth) == ceil(girth) == log(girth) == abs(-girth) == girth", True),
        ("min(girth, spectrum[0]) == spectrum[0] and max(girth, spectrum[0]) == girth", True),
        ("sum(x + girth for x in spectrum) == girth", True),
        ("(-girth) ** 3 < 0 < (-girth) ** 2", True),
        ("(-girth) ** (sqrt(3) * sqrt(3)) < 0", True),
        ("girth * (spectrum[3] + 10 ** -30) > 0", True),
        ("girth * spectrum[3] > 0", UNDEFINED),
        ("girth - girth == 0", UNDEFINED),
        ("girth / girth == 1", UNDEFINED),
        ("girth % 2 == 0", UNDEFINED),
        ("degrees[girth] > 0", UNDEFINED),
        ("(-2) ** sqrt(2) > 0", UNDEFINED),
        ("n(complement(G if 1 / 0 > 1 else G)) > 0", UNDEFINED),
    ],
)
def test_infinite_and_undefined_terms_follow_their_rules(text, expected):
    check(text, "P7", expected)


def test_a_float_of_the_user_decides_no_close_comparison():
    using = {"root": lambda graph: graph.order**0.5}
    assert verdict("root > sqrt(n)", "C5", using=using) == UNDECIDED
    assert verdict("root > sqrt(n) - 10 ** -6", "C5", using=using) is True


@pytest.mark.parametrize(
    ("graph", "text"),
    [
        ("Petersen", "distinct(spectrum) == 3"),
        ("C7", "distinct(spectrum) == 4"),
        ("P7", "is_zero(spectrum[3])"),
        ("P7", "is_zero(spectrum[0] + spectrum[-1])"),
    ],
)
def test_a_function_of_the_user_sees_a_tie_as_a_tie(graph, text):
    using = {"distinct": lambda numbers: len(set(numbers)), "is_zero": lambda x: x == 0}
    check(text, graph, True, using)


def test_a_function_of_the_user_numbers_the_vertices_as_the_language_does():
    labelled = Invariants(as_graph(nx.path_graph([1, 2, 3])))
    using = {"valency": lambda graph, vertex: graph.to_networkx().degree[vertex]}
    statement = Statement("all(valency(G, v) == degree(v) for v in V)", using)
    assert statement.holds(Scope([labelled], EXACT))


def test_an_irrational_number_may_be_beyond_the_range_of_floats():
    check("(sqrt(n) * 10 ** 400) ** 2 == n * 10 ** 800", "K5", True)
    assert written(EXACT.sqrt(2) * 10**400) == "1.414213562e+400..."
    assert written(EXACT.divide(EXACT.sqrt(2), 10**400)) == "1.414213562e-400..."


def test_the_floor_of_a_number_of_billions_of_bits_is_not_written_out():
    text = "floor(1 / (sqrt(n) / 10 ** 7000) ** 200000) > 0"
    assert verdict(text, "K5") == verdict(text, "K5", QuickArithmetic()) == UNDECIDED


@pytest.mark.parametrize("text", ["n // 7 + n // 7 + n // 7 <= n", "n % 61 < 61"])
def test_rounding_that_repeats_soon_is_decided_on_a_family(text):
    assert decide(Conjecture(text), as_graph(GRAPHS["C5"]), "c5").verdict == "proved"


def test_a_huge_constant_power_is_refused():
    with pytest.raises(InputError, match="too large"):
        Statement("n < 9 ** 9 ** 9")


# The independent evaluator works to DIGITS, and takes a number that is CLOSE to whole for whole.
DIGITS, CLOSE = 150, mpmath.mpf(10) ** -100


def snapped(number):
    if number is None or isinstance(number, mpmath.mpc):
        return None
    return mpmath.nint(number) if abs(number - mpmath.nint(number)) < CLOSE else number


def floor_of(top, bottom):
    return mpmath.floor(snapped(top / bottom))


FORMS = {
    "({} + {})": operator.add,
    "({} - {})": operator.sub,
    "({} * {})": operator.mul,
    "({} / {})": operator.truediv,
    "({} // {})": floor_of,
    "({} % {})": lambda a, b: a - b * floor_of(a, b),
    "min({}, {})": min,
    "max({}, {})": max,
    "({} < {})": lambda a, b: mpmath.mpf(snapped(a - b) < 0),
    "(-{})": operator.neg,
    "abs({})": abs,
    "floor({})": mpmath.floor,
    "ceil({})": mpmath.ceil,
    "sqrt({})": mpmath.sqrt,
    "log({})": lambda a: mpmath.log(a) if a > 0 else None,
    "({} ** 2)": lambda a: a * a,
    "({} ** -3)": lambda a: 1 / a**3,
    "({} ** (2 / 3))": lambda a: mpmath.cbrt(a) ** 2,
    "({} ** sqrt(2))": lambda a: a ** mpmath.sqrt(2),
    "({} ** spectrum[0] ** 0)": lambda a: a,
}


def leaves_of(graph):
    values = mpmath.eigsy(mpmath.matrix(nx.to_numpy_array(graph).tolist()), eigvals_only=True)
    leaves = {f"spectrum[{i}]": snapped(x) for i, x in enumerate(sorted(values, reverse=True))}
    leaves |= {text: mpmath.mpf(text) for text in ("0", "1", "2", "3", "0.5", "0.1")}
    return leaves | {"n": mpmath.mpf(len(graph)), "sqrt(2)": mpmath.sqrt(2)}


def random_term(rng, leaves, depth):
    """Its text, and its value or None."""
    if not depth or rng.random() < 0.1:
        return rng.choice(list(leaves.items()))
    form = rng.choice(list(FORMS))
    parts = [random_term(rng, leaves, depth - 1) for _ in range(form.count("{}"))]
    texts, values = zip(*parts, strict=True)
    try:
        value = None if any(v is None for v in values) else snapped(FORMS[form](*values))
    except ZeroDivisionError:
        value = None
    return form.format(*texts), value


@pytest.mark.parametrize("count", [150, pytest.param(2000, marks=pytest.mark.slow)])
@pytest.mark.parametrize("graph", ["K5", "C5", "C7", "P7", "star"])
def test_random_terms_have_the_values_that_mpmath_gives(graph, count):
    rng, undecided = random.Random(graph), 0
    with mpmath.workdps(DIGITS):
        leaves = leaves_of(GRAPHS[graph])
        for _ in range(count):
            text, value = random_term(rng, leaves, rng.randint(1, 4))
            if value is None:
                claims = {f"{text} > 0": UNDEFINED}
            else:
                digits = int(mpmath.floor(snapped(value * 10**30)))
                claims = {
                    f"floor({text} * 10 ** 30) == {digits}": True,
                    f"floor({text}) == {int(mpmath.floor(value))}": True,
                    f"{text} > 0": value > 0,
                }
            for claim, expected in claims.items():
                if verdict(claim, graph) == UNDECIDED:
                    undecided += 1
                else:
                    check(claim, graph, expected)
    assert undecided <= count // 50
