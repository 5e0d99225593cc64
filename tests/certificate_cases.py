"""Small certificates that any checker must accept or refuse.

A forgery breaks one condition of one rule, and is otherwise a complete proof.
"""

import json
from typing import NamedTuple

from cliquebound import Graph
from cliquebound.proofs.certificates import checker


class Case(NamedTuple):
    """`reason` is part of what the Python checker says in refusing it."""

    graph: Graph
    weights: list[int] | None
    lines: list[bytes]
    reason: str | None


def certificate(graph, weights, answer, steps, **changes):
    """The lines of a certificate, with `changes` to its header. A step may be given as text."""
    header = {"format": checker.FORMAT_NAME, "version": 3, "independent": True, "clique": answer}
    header |= {"vertices": graph.order, "edges": graph.size, "sha256": checker.graph_digest(graph)}
    if weights is not None:
        header["weights"] = checker.weights_digest(weights)
    end = changes.pop("end", len(steps))
    header = {key: value for key, value in (header | changes).items() if value is not None}
    records = [header, *steps, {"end": end}]
    texts = (r if isinstance(r, str) else json.dumps(r, separators=(",", ":")) for r in records)
    return [text.encode() + b"\n" for text in texts]


def sets(edges, answer, *steps, order=0, weights=None, reason=None, **changes):
    """A case about independent sets. The `edges` "01 12" are a path."""
    pairs = [(int(u), int(v)) for u, v in edges.split()]
    order = order or (len(weights) if weights else max(map(max, pairs)) + 1)
    graph = Graph.from_edges(order, pairs)
    return Case(graph, weights, certificate(graph, weights, answer, steps, **changes), reason)


def cliques(*given, **options):
    return sets(*given, independent=None, **options)


def newer(kind, *given, **options):
    """`sets` or `cliques`, in format 4."""
    return kind(*given, version=4, **options)


def pay(*listed, **more):
    return {"pay": list(listed), **more}


def learn(clause, *by):
    return {"learn": clause, "by": list(by)}


EDGE, P3, P4, K3 = "01", "01 12", "01 12 23", "01 12 02"
C4, C5 = "01 12 23 03", "01 12 23 34 04"
C5_EDGES = [[0, 1], [1, 2], [2, 3], [3, 4], [0, 4]]
ODD_CYCLE = {"cliques": C5_EDGES, "halves": [[0, 1, 2, 3, 4]], "multipliers": [0] * 5 + [1]}
C5_PARTS = {"partition": [[0, 1], [2, 3], [4]]}
ROTATION = {"orbit": [0, 1, 2, 3, 4], "vertices": [0, 1, 2, 3, 4], "generators": [[1, 2, 3, 4, 0]]}
P3_DUAL = {"cliques": [[0, 1], [1, 2]], "multipliers": [1, 1], "scale": 1}
EDGE_DUAL = {"cliques": [[0, 1]], "multipliers": [1], "scale": 1}
C5_CLASSES = {"classes": [[0, 2], [1, 3]], "absorbed": [[[4, 0, 1]]]}
NOTHING = {"scale": 1}

# fmt: off
VALID = {
    "no vertex": Case(none := Graph.from_edges(0, []), None, certificate(none, None, [], []), None),
    "pay": sets(P4, [0, 2], pay([0, 1], [2, 3])),
    "pay with absent vertices": sets(P3, [0, 2], pay([0, 1, 9, 9], [1, 1, 2])),
    "pay in amounts": sets(P3, [1], pay([0, 1], [1, 2], amounts=[2, 3]), weights=[2, 5, 3]),
    "pay nothing": sets(EDGE, [0], pay([1], [0], amounts=[0, 1]), weights=[1, 0]),
    "fold": sets(C5, [0, 2], {"fold": [0, 1, 4]}, pay([2, 3, 4])),
    "fold a triangle": sets(K3, [0], {"fold": [0, 1, 2]}),
    "drop": sets(EDGE, [0], {"drop": [1, 0]}, pay([0])),
    "drop by a way out": sets(P4, [0, 2], {"drop": [0, 1, 3]}, pay([1, 2], [3])),
    "take": sets(C5, [0, 2], {"take": 0}, pay([2, 3]), pay([1, 2], [3, 4])),
    "take with mirrors": sets(
        C5, [0, 2], {"take": 0, "mirrors": [2, 3, 3]}, pay([2, 3]), pay([1], [4])),
    "a fold is undone": sets(
        C5 + " 56", [0, 2, 5], {"take": 5}, {"fold": [0, 1, 4]}, pay([2, 3, 4]),
        {"fold": [0, 1, 4]}, pay([2, 3, 4], [6])),
    "part": sets(P4, [0, 2], {"part": [0, 1], "bound": 1}, pay([0, 1]), pay([2, 3])),
    "part in a branch": sets(
        K3, [0, 3], {"take": 3}, {"part": [0, 1, 2], "bound": 1}, pay([0, 1, 2]), pay([0, 1, 2]),
        order=4),
    "complement": sets(P3, [0, 2], {"complement": [1, 2, 0]}, {"classes": [[0, 1], [2]]}),
    "complement of cliques": cliques(P3, [0, 1], {"complement": [1, 2, 0]}, pay([1, 2], [0])),
    "complement twice": sets(
        P3, [0, 2], {"complement": [1, 2, 0]}, {"complement": [2, 0, 1]}, pay([0, 1], [2])),
    "orbit": cliques(C5, [0, 1], ROTATION, {"classes": [[1, 4]]}),
    "dual": sets(P3, [0, 2], P3_DUAL),
    "dual with a half": sets(C5, [0, 2], ODD_CYCLE | {"scale": 1}),
    "dual with a fraction": sets(
        C5, [0, 2], {"cliques": C5_EDGES, "multipliers": [10**99] * 5, "scale": 2 * 10**99}),
    "dual with an empty clique": sets(
        EDGE, [0], {"cliques": [[0, 1], [7]], "multipliers": [1, 5], "scale": 1}),
    "dual that excludes": sets(P3, [0, 2], NOTHING | {"excluded": [1]}, pay([0], [2])),
    "learning": sets(C5, [0, 2], C5_PARTS, learn([], 2, 0, 1)),
    "learning a fact": sets(
        C5, [0, 2], C5_PARTS, learn([16], 2), {"forget": [2, 3, 99]}, learn([], 99, 0, 1)),
    "learning of no vertex": sets(
        C5, [0, 2], C5_PARTS, learn([4 * 10**17], 2, 0, 1), learn([], 3, 2, 0, 1)),
    "learning with slack": sets(
        K3, [0], {"partition": [[0], [1], [2]]}, learn([1], 1, 2), learn([], 0, 1, 2)),
    "unit": newer(sets, C5, [0, 2], {"unit": 7}, C5_PARTS, learn([], 2, 0, 1), weights=[7] * 5),
    "unit for cliques": newer(cliques, C5, [0, 1], {"unit": 7}, C5_CLASSES, weights=[7] * 5),
    "unit twice": newer(
        cliques, C5, [0, 1], {"unit": 7}, {"unit": 1}, C5_CLASSES, weights=[7] * 5),
    "unit above some weights": newer(
        sets, K3, [0], {"unit": 7}, pay([0, 1, 2]), weights=[7, 3, 0]),
    "unit beside a heavier vertex": newer(
        cliques, "", [2], {"blocks": [[0, 1]], "bounds": [3], "branch": [2]}, {"unit": 2},
        {"classes": [[0, 1]]}, weights=[2, 2, 9]),
    "unit in a branch": newer(
        sets, "01 23", [0, 2], {"take": 2}, {"unit": 3}, pay([0, 1]),
        pay([0, 1], [3], amounts=[3, 5]), weights=[3, 3, 5, 5]),
    "format 3 in format 4": newer(sets, P4, [0, 2], pay([0, 1], [2, 3])),
    "format 2 in format 3": cliques(C5, [0, 1], C5_CLASSES),
    "no bounds for no blocks": cliques(EDGE, [0, 1], {"blocks": []}, version=2),
}

NO_CLIQUE, ONCE, ABSENT = "a clique of different", "be listed once", "one of the step's subgraph"
BELOW, KEY, ALL = "a bound below 0", "does not belong", "list all the vertices"

FORGED = {
    "answer with an edge": sets(EDGE, [0, 1], pay([0, 1]), reason="holds an edge"),
    "answer with a repeat": sets(EDGE, [0, 0], pay([0, 1]), reason="repeats"),
    "pay no clique": sets(P3, [1], pay([0, 1, 2]), reason=NO_CLIQUE),
    "pay a vertex twice": sets(
        "", [0], pay([0, 0], amounts=[2]), pay([0]), weights=[5], reason=NO_CLIQUE),
    "pay too much": sets(P3, [1], pay([0, 1], [2]), reason=BELOW),
    "pay for nothing": sets(EDGE, [0], pay([0, 1], [1]), reason=BELOW),
    "fold non-neighbours": sets("", [0], {"fold": [0, 1]}, order=2, reason="not adjacent"),
    "fold no clique": sets(P3, [1], {"fold": [0, 1, 2]}, reason="is no clique"),
    "fold the heaviest": sets(K3, [0], {"fold": [0, 1, 2]}, weights=[1, 1, 2], reason=BELOW),
    "drop without a witness": sets("", [], {"drop": [0]}, order=1, reason="needs two"),
    "drop by a lighter": sets(
        EDGE, [0], {"drop": [1, 0]}, pay([0]), weights=[1, 2], reason="lighter"),
    "drop with a way out": sets(P3, [1], {"drop": [0, 1]}, pay([1, 2]), reason="ways out"),
    "drop with two ways out": sets(
        "01 12 13 24", [0, 2, 3], {"drop": [0, 1, 4]}, pay([1, 3], [2, 4]), reason="ways out"),
    "drop with no way out": sets(K3, [0], {"drop": [0, 1, 2]}, pay([1, 2]), reason="ways out"),
    "drop with two inside": sets(P3, [1], {"drop": [0, 1, 1]}, pay([1, 2]), reason="one neighbour"),
    "take too much": sets("", [], {"take": 0}, order=1, reason=BELOW),
    "mirror of itself": sets(EDGE, [0], {"take": 0, "mirrors": [0]}, pay([1]), reason="itself"),
    "mirror lacks no clique": sets(
        P3, [1], {"take": 1, "mirrors": [0]}, pay([2]), reason="are no clique"),
    "mirror lacks a heavier": sets(
        EDGE, [0], {"take": 0, "mirrors": [1]}, weights=[1, 2], reason="heavier"),
    "part above the bound": sets(
        "", [], {"part": [0], "bound": 1}, pay([0]), order=1, reason="bound"),
    "part with a repeat": sets(
        EDGE, [0], {"part": [0, 1, 1], "bound": 1}, pay([0, 1]), reason=ONCE),
    "complement of some": sets(P3, [1], {"complement": [0, 1]}, {"classes": [[0, 1]]}, reason=ALL),
    "complement of some cliques": cliques(EDGE, [0], {"complement": [0]}, pay([0]), reason=ALL),
    "orbit by no automorphism": cliques(
        "12", [0], {"orbit": [0, 1], "vertices": [0, 1, 2], "generators": [[1, 0, 2]]}, {},
        reason="keep adjacency"),
    "orbit of other weights": cliques(
        "", [0], {"orbit": [0, 1], "vertices": [0, 1], "generators": [[1, 0]]}, weights=[1, 2],
        reason="keep the weights"),
    "orbit by no permutation": cliques(
        "", [0], {"orbit": [0, 1], "vertices": [0, 1], "generators": [[1, 1]]}, order=2,
        reason=ONCE),
    "orbit out of reach": cliques(
        "12", [0], {"orbit": [0, 1, 2], "vertices": [0, 1, 2], "generators": [[0, 2, 1]]},
        reason="no earlier"),
    "orbit out of order": cliques(
        C5, [0, 1], ROTATION | {"orbit": [0, 2, 1, 3, 4]}, {"classes": [[1, 4]]},
        reason="no earlier"),
    "orbit in some vertices": cliques(
        "", [0], {"orbit": [0, 1], "vertices": [0, 1], "generators": [[1, 0]]}, {}, order=3,
        reason=ALL),
    "dual of no clique": sets(P3, [1], EDGE_DUAL | {"cliques": [[0, 1, 2]]}, reason=NO_CLIQUE),
    "dual at the bound": sets(P3, [1], P3_DUAL, reason="exceeds the bound"),
    "dual with costs left": sets(P3, [1], EDGE_DUAL, reason="exceeds the bound"),
    "dual rounds a half down": sets(
        EDGE, [], {"cliques": [[0, 1]], "halves": [[0]], "multipliers": [0, 1], "scale": 1},
        reason="exceeds the bound"),
    "dual of 101 digits": sets(
        EDGE, [0], EDGE_DUAL | {"multipliers": [10**100], "scale": 10**100}, reason="100 digits"),
    "dual excludes too much": sets(
        P3, [1], P3_DUAL | {"excluded": [0]}, pay([1, 2]), reason="rule out"),
    "dual excludes in turn": sets(
        P3, [1], NOTHING | {"excluded": [1, 0, 2]}, reason="rule out"),
    "partition into no cliques": sets(
        P3, [1], {"partition": [[0, 1, 2], []]}, learn([], 1), reason="no clique"),
    "partition of some": sets(
        P3, [1], {"partition": [[0], [1]]}, learn([], 0, 1), reason="leaves out"),
    "partition of weights": sets(
        EDGE, [0], {"partition": [[0], [1]]}, learn([], 0, 1), weights=[1, 2], reason="above 1"),
    "learn from too little": sets(C5, [0, 2], C5_PARTS, learn([], 2, 0), reason="no conflict"),
    "learn out of order": sets(C5, [0, 2], C5_PARTS, learn([], 0, 1, 2), reason="no conflict"),
    "learn beyond the slack": sets(C5, [0], C5_PARTS, learn([], 2, 0, 1), reason="no conflict"),
    "learn from the forgotten": sets(
        C5, [0, 2], C5_PARTS, {"forget": [2]}, learn([], 2, 0, 1), reason="no conflict"),
    "learn from the last assumptions": sets(
        C5, [0, 2], C5_PARTS, learn([16, 16], 2), {"forget": [2]}, learn([], 3, 0, 1),
        reason="no conflict"),
    "learn of no such clique": sets(
        C5, [0, 2], C5_PARTS, learn([15], 2, 0, 1), learn([], 2, 0, 1), reason="partition lacks"),
    "unit below a weight": newer(
        sets, EDGE, [0], {"unit": 2}, pay([0, 1]), weights=[2, 3], reason="more than the unit"),
    "unit below a weight in a clique": newer(
        cliques, "", [0], {"unit": 2}, {"classes": [[0, 1]]}, weights=[2, 3],
        reason="more than the unit"),
    "unit rounds down": newer(
        sets, EDGE, [1], {"unit": 4}, pay([0, 1]), weights=[4, 3], reason=BELOW),
    "unit rounds down for cliques": newer(
        cliques, "", [1], {"unit": 4}, {"branch": [0, 1]}, weights=[4, 3], reason=BELOW),
}

NUMBERS, LISTS, NO_STEP = "integers", "expected lists", "no step for"

# These are meaningless, or break the format's syntax.
MALFORMED = {
    "independent in format 2": sets(EDGE, [0], pay([0, 1]), version=2, reason="needs format 3"),
    "independent as a number": sets(EDGE, [0], pay([0, 1]), independent=1, reason="true or false"),
    "answer outside": sets(EDGE, [2], pay([0, 1]), reason="graph lacks"),
    "true for a count": sets("", [0], pay([0]), order=1, vertices=True, reason=NUMBERS),
    "true for the end": sets(EDGE, [0], pay([0, 1]), end=True, reason="no end mark"),
    "true in the answer": sets(EDGE, [True], pay([0, 1]), reason=NUMBERS),
    "true in a clique": sets(EDGE, [0], pay([0, True]), reason=NUMBERS),
    "true to take": sets(EDGE, [0], {"take": True}, pay([0]), reason=NUMBERS),
    "true in a class": cliques("", [0], {"classes": [[0, True]]}, order=2, reason=NUMBERS),
    "true in a conflict": cliques(
        C5, [0, 1], C5_CLASSES | {"absorbed": [[[4, 0, True]]]}, reason=NUMBERS),
    "text for classes": cliques(EDGE, [0, 1], {"classes": ""}, reason=LISTS),
    "text for a class": cliques(EDGE, [0, 1], {"classes": [""], "shares": [0]}, reason=LISTS),
    "text for groups": cliques(EDGE, [0, 1], {"absorbed": ""}, reason=LISTS),
    "text for a group": cliques(EDGE, [0, 1], {"absorbed": [""]}, reason=LISTS),
    "an object for blocks": cliques(EDGE, [0, 1], {"blocks": {}, "bounds": []}, reason=LISTS),
    "an empty conflict": cliques(EDGE, [0, 1], {"absorbed": [[[]]]}, reason="its vertex"),
    "no such class": cliques(
        C5, [0, 1], C5_CLASSES | {"absorbed": [[[4, 0, 1, 2]]]}, reason="step lacks"),
    "a repeated key": sets(EDGE, [0], '{"pay":[],"pay":[[0,1]]}', reason="repeated"),
    "a repeated key in format 2": cliques(
        EDGE, [0, 1], '{"branch":[],"branch":[]}', version=2, reason="repeated"),
    "a fraction": sets(EDGE, [0], '{"pay":[[0,1.0]]}', reason=NUMBERS),
    "a negative vertex": sets(EDGE, [0], pay([0, 1, -1]), reason="none below 0"),
    "a negative amount": sets(
        P3, [1], pay([], [0, 1], [2], amounts=[-1, 1, 1]), reason="none below 0"),
    "a negative multiplier": sets(
        P3, [1], {"cliques": [[0, 1], [0, 1]], "multipliers": [2, -1], "scale": 1},
        reason="none below 0"),
    "too few amounts": sets(EDGE, [0], pay([0, 1], [], amounts=[1]), reason="too few"),
    "two steps in one": sets(EDGE, [0], pay([0, 1], fold=[0, 1]), reason=KEY),
    "peel in format 1": cliques(EDGE, [0, 1], {"peel": [0, 1]}, {}, version=1, reason=KEY),
    "orbit in format 2": cliques(
        C5, [0, 1], ROTATION, {"classes": [[1, 4]]}, version=2, reason=KEY),
    "complement in format 2": cliques(
        EDGE, [0, 1], {"complement": [0, 1]}, pay([0], [1]), version=2, reason=KEY),
    "unit in format 3": sets(EDGE, [0], {"unit": 1}, pay([0, 1]), reason=KEY),
    "unit in format 2": cliques(EDGE, [0, 1], {"unit": 1}, {}, version=2, reason=KEY),
    "a unit of 0": newer(sets, EDGE, [0], {"unit": 0}, NOTHING, weights=[0, 0], reason="1 or more"),
    "true for a unit": newer(cliques, EDGE, [0, 1], {"unit": True}, {}, reason=NUMBERS),
    "unit with a branch": newer(cliques, EDGE, [0, 1], {"unit": 1, "branch": []}, {}, reason=KEY),
    "unit while learning": newer(
        sets, C5, [0, 2], C5_PARTS, {"unit": 1}, learn([], 2, 0, 1), reason="must go on"),
    "a unit beyond its branch": newer(
        sets, "01 02", [2], {"take": 1}, {"unit": 3}, pay([2]), pay([0, 2]), weights=[1, 0, 3],
        reason=KEY),
    "pay for cliques": cliques("", [0], pay([0]), order=1, reason=KEY),
    "classes for sets": sets("", [0], {"classes": [[0]]}, order=1, reason=NO_STEP),
    "nothing for sets": sets("", [0], {}, order=1, reason=NO_STEP),
    "learn without a partition": sets(EDGE, [0], learn([]), reason=NO_STEP),
    "pay while learning": sets(C5, [0, 2], C5_PARTS, pay([0, 1]), reason="must go on"),
    "fold a repeat": sets(K3, [0], {"fold": [0, 1, 2, 1]}, reason=ONCE),
    "fold one vertex": sets("", [0], {"fold": [0]}, order=1, reason="needs two"),
    "fold the deleted": sets(K3, [0], {"drop": [2, 0]}, {"fold": [0, 1, 2]}, reason=ABSENT),
    "drop by the deleted": sets(EDGE, [], {"drop": [0, 1]}, {"drop": [1, 0]}, reason=ABSENT),
    "take the absent": sets(EDGE, [0], {"take": 2}, pay([0, 1]), reason=ABSENT),
    "mirror absent": sets(EDGE, [0], {"take": 0, "mirrors": [2]}, pay([1]), reason=ABSENT),
    "part without a bound": sets(EDGE, [0], {"part": []}, pay([0, 1]), reason=NUMBERS),
    "complement with a repeat": sets(
        P3, [1], {"complement": [0, 1, 1]}, {"classes": [[0, 1, 2]]}, reason=ONCE),
    "an empty orbit": cliques(
        EDGE, [0, 1], {"orbit": [], "vertices": [0, 1]}, {}, reason="is empty"),
    "orbit with a repeat": cliques(
        C5, [0, 1], ROTATION | {"orbit": [0, 1, 2, 3, 4, 0]}, {"classes": [[1, 4]]}, reason=ONCE),
    "a scale of 0": sets(EDGE, [0], EDGE_DUAL | {"scale": 0}, reason="1 or more"),
    "a half of itself": sets(
        EDGE, [0], EDGE_DUAL | {"halves": [[1]], "multipliers": [1, 0]}, reason="earlier rows"),
    "too many multipliers": sets(
        EDGE, [0], EDGE_DUAL | {"multipliers": [1, 0]}, reason="one multiplier"),
    "excluded twice": sets(P3, [0, 2], NOTHING | {"excluded": [1, 1]}, pay([0], [2]), reason=ONCE),
    "partition with too few": sets(
        EDGE, [0], {"partition": [[0, 1]]}, learn([0, 1]), learn([], 0), reason="needs more"),
    "partition with the absent": sets(
        EDGE, [0], {"partition": [[0], [1], [2]]}, learn([], 0, 1), reason=ABSENT),
}
# fmt: on

REFUSED = FORGED | MALFORMED


def colouring_certificate(graph, colours, steps, **changes):
    header = {"version": 4, "independent": None, "colours": colours} | changes
    return certificate(graph, None, header.pop("clique", None), steps, **header)


def needs(edges, colours, *steps, order=0, reason=None, **changes):
    """A case that claims that the graph needs so many `colours`."""
    graph = sets(edges, [], order=order).graph
    return Case(graph, None, colouring_certificate(graph, colours, steps, **changes), reason)


def weighted(vertices, bound, weights=None):
    return {"weighted": vertices, "weights": weights or [1] * len(vertices), "bound": bound}


def by_clique(*vertices):
    """The two steps by which a clique shows that it needs a colour for each vertex."""
    return weighted(list(vertices), 1), pay(list(vertices))


def apex(vertex, shadowed, shadows):
    return {"apex": vertex, "shadowed": shadowed, "shadows": shadows}


WHEEL = C5 + " 05 15 25 35 45"
BY_RATIO = weighted([0, 1, 2, 3, 4], 2), ODD_CYCLE | {"scale": 1}
# With 0 and 1 coloured in advance, the product of C5 is the path 4 - 6 - 7 - 9.
C5_PRODUCT = {"product": [0, 1]}, pay([4, 6], [7, 9])
# Merging 0 and 2 in C5 gives the triangle 0 3 4, and joining them the triangle 0 1 2.
C5_MERGE = {"merge": [0, 2]}, *by_clique(0, 3, 4), *by_clique(0, 1, 2)

# fmt: off
VALID_COLOURINGS = {
    "no colours": needs(EDGE, 0),
    "no vertex": Case(none, None, colouring_certificate(none, 0, [], colouring=[]), None),
    "a clique": needs(K3, 3, *by_clique(0, 1, 2)),
    "a colouring": needs(C5, 3, *BY_RATIO, colouring=[0, 1, 0, 1, 2]),
    "large weights and 0": needs(
        WHEEL, 3, weighted([5, 0, 1, 2], 2**40, [2**40, 2**40, 1, 0]),
        pay([5, 0, 1], [2], amounts=[2**40, 0])),
    "weights and a complement": needs(
        K3, 3, weighted([0, 1, 2], 7, [7] * 3), {"unit": 7}, {"complement": [2, 0, 1]},
        {"classes": [[0, 1, 2]]}),
    "subgraph": needs(WHEEL, 3, {"subgraph": [4, 3, 2, 1, 0]}, *C5_PRODUCT),
    "join": needs(WHEEL, 4, {"join": [5], "bound": 1}, *by_clique(5), *BY_RATIO),
    "join with bounds of 0": needs(
        K3, 1, {"join": [0], "bound": 0}, {"join": [1], "bound": 1}, *by_clique(1)),
    "apex": needs(C5, 3, apex(0, [2, 3], [4, 1]), *by_clique(2, 3)),
    "apex with one shadow for two": needs(
        EDGE, 2, apex(0, [2, 3], [1, 1]), {"apex": 2}, order=4),
    "merge": needs(C5, 3, *C5_MERGE),
    "merge twice": needs(
        "01 12 23 34 45 56 06", 3, {"merge": [0, 2]}, {"merge": [0, 4]}, *by_clique(0, 5, 6),
        *by_clique(0, 3, 4), *by_clique(0, 1, 2)),
    "product": needs(C5, 3, *C5_PRODUCT),
    "product with no clique": needs(K3, 3, {"product": []}, pay([0, 2, 4], [1, 3, 5])),
    "product with no colour": needs(EDGE, 1, {"product": []}),
    "product after a merge": needs(
        C5, 3, {"merge": [0, 2]}, {"product": [0]}, pay([3], [7, 9]), {"product": [0, 1]},
        pay([6, 7], [9])),
}

NOT_JOINED, NO_VERTEX, APART = "not adjacent to all", "leave no vertex", "is the apex, or adjacent"

FORGED_COLOURINGS = {
    "format 3": needs(EDGE, 2, *by_clique(0, 1), version=3, reason="needs format 4"),
    "a clique too": needs(EDGE, 2, *by_clique(0, 1), clique=[0, 1], reason="both colours and"),
    "more colours than vertices": needs(EDGE, 10**15, {"product": []}, reason="more colours than"),
    "no steps": needs(EDGE, 1, reason=KEY),
    "a wrong end mark": needs(EDGE, 2, *by_clique(0, 1), end=1, reason="no end mark"),
    "colouring improper": needs(EDGE, 1, *by_clique(0), colouring=[0, 0], reason="both ends"),
    "colouring too high": needs(EDGE, 1, *by_clique(0), colouring=[0, 1], reason="from 1 on"),
    "colouring too short": needs(EDGE, 2, *by_clique(0, 1), colouring=[1], reason="each vertex"),
    "colouring too long": needs(
        EDGE, 2, *by_clique(0, 1), colouring=[0, 1, 0], reason="each vertex"),
    "a step for sets": needs(EDGE, 1, pay([0, 1]), reason="about colourings"),
    "a complement": needs(EDGE, 1, {"complement": [0, 1]}, reason="about colourings"),
    "a step for colourings too late": needs(
        EDGE, 2, weighted([0, 1], 1), {"subgraph": []}, reason="about independent sets"),
    "two steps in one": needs(EDGE, 1, {"product": [], "subgraph": [0]}, reason=KEY),
    "weighted too light": needs(C4, 3, weighted([0, 1, 2, 3], 2), pay([0, 1], [2, 3]),
        reason="too light"),
    "weighted twice": needs(P3, 3, weighted([0, 1, 1], 1), pay([0, 1]), reason=ONCE),
    "weighted absent": needs("", 1, {"subgraph": [0]}, *by_clique(1), order=2, reason=ABSENT),
    "weighted with a weight over": needs(
        P3, 2, weighted([0, 1], 1, [1, 1, 1]), pay([0, 1]), reason="too few weights"),
    "weighted with a weight short": needs(
        P3, 2, weighted([0, 1], 1, [1]), pay([0, 1]), reason="too few weights"),
    "weighted with a false bound": needs(
        P3, 3, weighted([0, 1], 1, [2, 1]), pay([0, 1], [0]), reason=BELOW),
    "subgraph absent": needs(
        K3, 3, {"subgraph": [0, 1]}, {"subgraph": [0, 1, 2]}, *by_clique(0, 1, 2), reason=ABSENT),
    "subgraph twice": needs(EDGE, 1, {"subgraph": [0, 0]}, *by_clique(0), reason=ONCE),
    "subgraph empty": needs(P3, 3, {"subgraph": []}, reason=NO_VERTEX),
    "join no join": needs(
        P3, 3, {"join": [0], "bound": 1}, *by_clique(0), *by_clique(1, 2), reason=NOT_JOINED),
    "join above the bound": needs(
        K3, 1, {"join": [0, 1], "bound": 2}, *by_clique(0, 1), reason="more than 1"),
    "join twice": needs(EDGE, 1, {"join": [0, 0], "bound": 1}, *by_clique(0), reason=ONCE),
    "join keeps no part": needs(
        P3, 3, {"join": [1], "bound": 1}, *by_clique(1), *by_clique(0, 1), reason=ABSENT),
    "join of nothing": needs(P3, 3, {"join": [], "bound": 3}, reason=NO_VERTEX),
    "join of everything": needs(
        P3, 3, {"join": [0, 1, 2], "bound": 2}, *by_clique(0, 1), reason=NO_VERTEX),
    "apex absent": needs(EDGE, 1, {"apex": 2}, reason=ABSENT),
    "apex shadowed": needs(EDGE, 2, apex(0, [0], [1]), *by_clique(0), reason=APART),
    "apex adjacent": needs(EDGE, 2, apex(0, [1], [1]), *by_clique(1), reason=APART),
    "apex shadowed twice": needs(P3, 2, apex(0, [2, 2], [1, 1]), *by_clique(2), reason=ONCE),
    "apex a shadow short": needs(
        "12", 2, apex(1, [0], []), *by_clique(0), reason="too few shadows"),
    "apex a shadow over": needs(
        P3, 2, apex(0, [2], [1, 1]), *by_clique(2), reason="too few shadows"),
    "apex far from a shadow": needs(
        "12", 3, apex(0, [1, 2], [1, 2]), *by_clique(1, 2), reason="no neighbour of the apex"),
    "apex with an absent shadow": needs(
        P3, 2, {"subgraph": [0, 2]}, apex(0, [2], [1]), *by_clique(2),
        reason="no neighbour of the apex"),
    "apex with a false shadow": needs(
        P4, 3, apex(0, [2, 3], [1, 1]), *by_clique(2, 3), reason="lacks a neighbour"),
    "merge adjacent": needs(
        EDGE, 1, {"merge": [0, 1]}, *by_clique(0), *by_clique(0), reason="are adjacent"),
    "merge one": needs(EDGE, 1, {"merge": [0, 0]}, *by_clique(1), *by_clique(1), reason=ONCE),
    "merge three": needs(
        "", 1, {"merge": [0, 1, 2]}, *by_clique(0), *by_clique(0), order=3, reason="needs two"),
    "merge absent": needs(EDGE, 1, {"merge": [0, 2]}, *by_clique(0), *by_clique(0), reason=ABSENT),
    "merge into an absent one": needs(
        EDGE, 1, {"merge": [2, 0]}, *by_clique(1), *by_clique(1), reason=ABSENT),
    "merge keeps no second vertex": needs(
        P3, 2, {"merge": [0, 2]}, *by_clique(1, 2), *by_clique(1, 2), reason=ABSENT),
    "merge with one branch": needs(P4, 3, {"merge": [0, 3]}, *by_clique(0, 1, 2), reason=KEY),
    "merge is undone": needs(
        P4, 3, {"merge": [0, 3]}, *by_clique(0, 1, 2), *by_clique(0, 1, 2), reason=NO_CLIQUE),
    "merge in a branch is undone": needs(
        "01 12 23 34", 3, {"merge": [1, 4]}, {"merge": [0, 2]}, *by_clique(0, 1, 3),
        *by_clique(0, 1, 2), *by_clique(0, 1, 2), reason=NO_CLIQUE),
    "product no clique": needs(P3, 3, {"product": [0, 2]}, reason="are no clique"),
    "product twice": needs(P3, 3, {"product": [0, 0]}, pay([4, 5]), reason=ONCE),
    "product too many": needs(K3, 2, {"product": [0, 1]}, reason="more than 1 vertices"),
    "product of a clique alone": needs(
        P3, 3, {"subgraph": [0, 1]}, {"product": [0, 1]}, reason="no vertex to colour"),
    "product that has a colouring": needs(P3, 3, {"product": [0, 1]}, pay([4]), reason=BELOW),
    "product across colours": needs(
        P4, 3, {"product": [0, 1]}, pay([4, 6, 7]), reason=NO_CLIQUE),
}
# fmt: on
