"""`chromatic_number` and ``cliquebound colour``: each option, and the files read and written."""

import json
from itertools import combinations, product

import networkx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound import Graph, InputError, Interrupted, StopSearch, as_graph, reference
from cliquebound import chromatic_number as colour
from cliquebound.colouring.edges import edge_colours
from cliquebound.colouring.problem import ColouringProblem
from cliquebound.optimized.chromatic import list_colouring

NAMES = ["Mon", 0, "1", "Tue"]
PATH = [("a", "b"), ("b", "c")]


def fewest(items, conflicts, lists):
    """By trying each assignment. None if none is proper."""

    def extend(colours, spare):
        if len(colours) == len(items):
            yield len(set(colours.values()))
            return
        item = items[len(colours)]
        for one in lists.get(item, [*NAMES, *range(10, spare + 1)]):
            if all(colours.get(other) != one for other in items if {item, other} in conflicts):
                yield from extend(colours | {item: one}, spare + (one == spare))

    return min(extend({}, 10), default=None)


@st.composite
def questions(draw):
    kind, order = draw(st.sampled_from(["", "complement", "edges"])), draw(st.integers(0, 5))
    pairs = list(combinations(range(order), 2))
    edges = [pair for pair in pairs if draw(st.booleans())][: 5 if kind == "edges" else None]
    items = edges if kind == "edges" else list(range(order))
    if kind == "edges":
        conflicts = [{e, f} for e, f in combinations(edges, 2) if {*e} & {*f}]
    else:
        conflicts = [{*pair} for pair in pairs if (pair in edges) != bool(kind)]
    fixed, allowed, has_lists = {}, {}, draw(st.booleans())
    for item in items:
        role, name = draw(st.integers(0, 3)), draw(st.sampled_from(NAMES))
        if role == 1 and all(fixed[v] != name for v in fixed if {v, item} in conflicts):
            fixed[item] = name
        elif role > 1 and has_lists:
            allowed[item] = draw(st.lists(st.sampled_from(NAMES), min_size=1, max_size=3))
    options = {"fixed": fixed, "allowed": allowed} | ({kind: True} if kind else {})
    return Graph.from_edges(order, edges), options, items, conflicts


@settings(max_examples=250, derandomize=True, deadline=None)
@given(questions(), st.integers(0, 5), st.booleans(), st.booleans())
def test_each_option_agrees_with_brute_force(question, target, has_sat, is_exact_only):
    graph, options, items, conflicts = question
    lists = options["allowed"] | {item: [name] for item, name in options["fixed"].items()}
    best = fewest(items, conflicts, lists)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(list_colouring, "has_sat_solver", lambda: has_sat)
        if is_exact_only:
            patch.setattr(list_colouring._Search, "_crowded_clique", lambda _: [])
            patch.setattr(
                list_colouring, "_TABLE", [list_colouring._TABLE[-1]._replace(after=lambda _: 0)]
            )
        found, decided = colour(graph, **options), colour(graph, at_most=target, **options)
    assert decided.reached == (best is not None and best <= target)
    assert (found.feasible, found.optimal) == (best is not None,) * 2
    needed = fewest(found.bound_vertices, conflicts, lists)
    assert needed == best
    if best is None:
        return
    for answer in found, decided:
        colour_of = answer.colour_of
        assert sorted(colour_of) == items
        assert all(colour_of[u] != colour_of[v] for u, v in conflicts)
        assert all(colour_of[item] in names for item, names in lists.items())
        assert len(set(map(str, colour_of.values()))) == answer.colours
    assert found.colours == colour(graph, 0, start=found, **options).colours == best
    problem = ColouringProblem.of(graph, **options)
    if (plain := problem.graph_of_proof()) is not None:
        colours = problem.colours_in_proof(found)
        assert reference.chi(plain) == len(set(colours)) == best
        assert all(colours[u] != colours[v] for u, v in plain.edges())


def test_the_first_edge_colouring_meets_the_theorems_of_vizing_and_konig():
    for seed, density in product(range(40), (0.3, 0.8, 1)):
        general = networkx.gnp_random_graph(5 + seed % 13, density, seed)
        bipartite = networkx.bipartite.random_graph(9, 8, density, seed)
        for graph, extra in (as_graph(general), 1), (as_graph(bipartite), 0):
            colours = edge_colours(graph)
            ends = {(v, c) for edge, c in zip(graph.edges(), colours, strict=True) for v in edge}
            assert len(ends) == 2 * graph.size
            assert len(set(colours)) <= graph.degrees().max() + extra


def test_a_clique_with_too_few_slots_is_named():
    found = colour(networkx.complete_graph(21), allowed=dict.fromkeys(range(21), range(20)))
    assert (found.feasible, found.bound_source) == (False, "allowed colours")


@pytest.mark.parametrize("options", [{"fixed": {1: "x"}}, {"allowed": {1: ["x", "y"]}}])
def test_a_stopped_search_gives_the_callers_names(options):
    def raising(kind):
        def progress(_):
            raise kind

        return colour("gnp:150,0.5", progress=progress, at_most=17, **options)

    with pytest.raises(Interrupted) as stop:
        raising(KeyboardInterrupt)
    for found in stop.value.result, raising(StopSearch):
        assert (found.colour_of[1] in ("x", "y"), found.reached) == (True, None)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"fixed": {"a": 1, "b": 1}}, "'a' and 'b' are adjacent"),
        ({"fixed": {"z": 1}}, "no vertex 'z'"),
        ({"fixed": {"a": 1}, "allowed": {"a": [2, 3]}}, "not allowed"),
        ({"allowed": {"a": "red"}}, "a list of colours"),
        ({"start": {"a": 1}}, "'b' has no colour"),
        ({"start": {"a": 1, "b": 2, "c": 1}, "fixed": {"a": 2}}, "may not have 1"),
        ({"at_most": 2.5}, "an integer"),
        ({"edges": True, "complement": True}, "choose one"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(InputError, match=message):
        colour(PATH, **options)


@pytest.mark.parametrize("kind", [[], ["--edges"], ["--complement"]])
def test_a_written_table_reads_back(cli, saved, tmp_path, kind):
    labels = ["vertex", "=1+1", "'=1+1", "a, b", "# c", 'say "x"', "007", "-3", "é;f"]
    network = networkx.complete_graph(labels)
    graph = saved("\n".join(networkx.generate_graphml(network)), "g.graphml")
    first, second = tmp_path / "1.csv", tmp_path / "2.csv"
    cli("colour", graph, *kind, "--at-most", "12", "-o", first)
    assert "\n=" not in first.read_text()
    assert cli("colour", graph, *kind, "--fixed", first, "--start", first, "-o", second)[0] == 0
    assert second.read_text() == first.read_text()
    cli("solve", graph, "-o", first)
    assert json.loads(cli("solve", graph, "--start", first, "--json").out)["size"] == 9


@pytest.mark.parametrize(
    ("option", "text", "shown"),
    [
        ("--fixed", "Exam;Slot\na;Mon 9:00\nb;\n", '"Mon 9:00": a c'),
        ("--allowed", "a,x\nb,x\n", "no colouring keeps"),
        ("--allowed", "a,x,y\nb,x\nc,z\nc,y\n", "y: a c"),
        ("--fixed", "aa,x\nb,y\n", "line 1: the graph has no vertex 'aa'"),
        ("--fixed", "a,x\na,y\n", "line 2: 'a' is given a second colour"),
        ("--allowed", "a Mon 9:00\n", "one colour or several"),
        ("--allowed", "exam,slot,room\na,x,y\n", "expected the columns"),
    ],
)
def test_a_table_of_colours_is_read_or_refused(cli, saved, option, text, shown):
    _, out, err = cli("colour", saved("a b\nb c\n"), option, saved(text, "colours.csv"))
    assert shown in out + err


@pytest.mark.parametrize("command", ["solve", "colour"])
def test_a_picture_is_drawn_or_refused_before_the_search(cli, saved, tmp_path, command):
    assert cli(command, "c5:1", "-o", tmp_path / "a.svg")[0] == 0
    assert "fill: #e69f00" in (tmp_path / "a.svg").read_text()
    table = saved("a,b\nb,c\n", "g.csv")
    for graph, name, cause in [
        ("gnp:401,0.9", "b.png", "limited to 400"),
        ("c5:1", "b.txt", "must end in"),
        (table, "g.csv", "it is the input"),
    ]:
        status, out, err = cli(command, graph, "-o", tmp_path / name)
        assert (status, out, cause in err) == (2, "", True)
