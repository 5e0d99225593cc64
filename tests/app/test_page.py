"""The trace page in headless Chromium."""

import csv
import io
import json
import os
import re
import shlex
import shutil
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect, sync_playwright

from cliquebound import as_graph, branch_and_bound, trace, trace_page
from cliquebound.reference import chi, omega
from support import TRACEABLE

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
QUIET = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        # Chromium's sandbox does not run as root.
        launched = playwright.chromium.launch(
            executable_path=CHROMIUM, args=QUIET, chromium_sandbox=os.geteuid() != 0
        )
        yield launched
        launched.close()


@pytest.fixture(scope="module")
def tab(browser):
    """Opening a tab takes longer than most of the tests, so they share one."""
    page, errors, requests = browser.new_page(), [], []
    page.on("pageerror", lambda error: errors.append(error))
    page.on("console", lambda message: errors.append(message.text))
    page.on("request", lambda request: requests.append(request.url))
    return page, errors, requests


@pytest.fixture
def opened(tab, cli, tmp_path):
    """Open the page of a trace. It must raise no error and ask for nothing but itself."""
    page, errors, requests = tab
    errors.clear()
    requests.clear()
    page.set_viewport_size({"width": 1280, "height": 720})
    file = tmp_path / "trace.html"

    def open_page(*arguments):
        assert cli("trace", *arguments, "--html", file).status == 0
        page.goto(file.as_uri())
        return page

    yield open_page
    assert (errors, {url.partition("#")[0] for url in requests}) == ([], {file.as_uri()})


def test_stepping_shows_the_code_the_graph_the_tree_and_the_bound(opened):
    page = opened("c5:5")
    expect(page.locator(".block")).to_have_count(5)
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    expect(page.locator("li.lit")).to_contain_text("A3")
    expect(page.locator(".test")).to_have_text("level 0 + k 15 = 15 > best 10: branch")
    expect(page.locator(".chip")).to_have_count(15)
    page.click("#step")
    page.click("#step")
    expect(page.locator(".vertex.chosen .name")).to_have_text("24")
    expect(page.locator(".vertex.candidate")).to_have_count(22)
    expect(page.locator(".tree .call.made")).to_have_count(2)
    page.click("#back")
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".position")).to_contain_text("step 3 /")
    expect(page.locator(".tree .call.made")).to_have_count(1)


def test_a_click_goes_to_any_call(opened):
    page = opened("c5:5")
    page.locator(".tree .call").nth(31).click()
    expect(page.locator(".test")).to_have_text("level 1 + k 9 = 10 ≤ best 10: cut")
    expect(page.locator(".vertex.candidate")).to_have_count(18)


def test_play_runs_to_the_end_and_stops(opened):
    page = opened("c5:2")
    page.select_option("#speed", label="fast")
    page.click("#play")
    expect(page.locator(".story")).to_contain_text("omega = 4", timeout=30_000)
    expect(page.locator("#play")).to_have_text("Play")


def at_each_step(page, expression, kinds=None):
    """The value of a JavaScript expression at every step, or at those of some kinds."""
    script = f"""(kinds) => searches[0].frames.flatMap((frame, step) => {{
        if (kinds && !kinds.includes(frame.kind)) return [];
        show([step]);
        const all = (selector) => [...document.querySelectorAll(selector)];
        return [{expression}];
    }})"""
    return json.loads(page.evaluate(f"(kinds) => JSON.stringify(({script})(kinds))", kinds))


def require_true_reason(words, name, step, candidates, graph):
    """Work out the rule that the words state, which must be one of the solver's own."""
    classes, saved, k = len(step["classes"]), len(step["conflicts"]), step["bound"]
    loose = len(candidates) - sum(map(len, step["classes"]))
    cap = max(map(len, graph.neighbour_sets().values())) + 1
    rules = {
        r"\d+ colour class(?:es)?: ": (not loose, [classes], classes),
        "The bound is the number": (name == "carraghan_pardalos", [], len(candidates)),
        "The candidates meet": (name == "vcolor_u", [classes], classes),
        ".*fractional": (name == "mcc" and k < classes, [classes], k),
        ".*MaxSAT": (name == "maxclq", [classes, saved], classes - saved),
        ".*no triangle": (name == "bbmcx" and loose == saved, [classes, loose], classes),
        ".*top degree": (step["call"] == 1, [classes, loose, 1, cap], min(classes + loose, cap)),
    }
    ((applies, numbers, value),) = (rule for form, rule in rules.items() if re.match(form, words))
    assert (applies, list(map(int, re.findall(r"\d+", words))), value) == (True, [*numbers, k], k)


def require_the_count_of_solve(cli, page, source):
    for text in page.locator(".count").all_text_contents():
        flags, nodes = re.match(r"solve (--algorithm .*) reports (\d+) node", text).groups()
        solved = cli("solve", source, *shlex.split(flags), "--json")
        assert json.loads(solved.out)["nodes"] == int(nodes)


@pytest.mark.parametrize("name", TRACEABLE)
def test_every_sentence_of_every_algorithm_agrees_with_its_events(opened, cli, name):
    # Graphs on which each solver's own reasoning lowers a bound.
    source = {"mcc": "gnp:16,0.4,3", "bbmcx": "c5:3", "maxclq": "c5:2"}.get(name, "gnp:12,0.6")
    page, graph, events = opened(source, "--algorithm", name), as_graph(source), trace(source, name)
    texts = "['.test', '.story', '.verdict', '.warning'].map((s) => all(s)[0].textContent)"
    _, *shown = at_each_step(page, f"[all('.lit').length, ...{texts}]")
    left, levels, best = {}, {}, 0
    for index, (step, row) in enumerate(zip(events, shown, strict=True), start=1):
        (lit, test, story, verdict, warning), kind, call = row, step["event"], step["call"]
        assert (lit > 0, warning) == (True, "")
        if kind == "call":
            left[call], levels[call] = list(step["candidates"]), step["level"]
        elif kind == "backtrack":
            left[call].remove(step["vertex"])
        elif kind == "improved":
            best = len(step["clique"])
        if kind in ("branch", "cut"):
            k = step["bound"] or r"\d+"
            assert re.fullmatch(rf"level {step['level']} \+ k {k} = .* best {best}: {kind}", test)
        if verdict:
            part, room = graph.induced(left[call]), best - levels[call]
            assert ("no bound could cut" in verdict) == (omega(part) > room)
            assert "colouring" not in verdict or ("would cut" in verdict) == (chi(part) <= room)
        if index == len(shown):
            assert story.startswith(f"The search is over: omega = {omega(graph)},")
        elif kind == "coloured":
            assert story == step["reason"]
            require_true_reason(story, name, step, left[call], graph)
        else:
            numbers = {
                "call": [call, step.get("level"), len(step.get("candidates", ()))],
                "branch": [step.get("vertex")],
                "backtrack": [call, step.get("vertex")],
                "cut": [call],
            }.get(kind, [len(step.get("clique", ()))])
            assert list(map(int, re.findall(r"\d+", story))) == numbers
    special = {"mcc": "fractional", "maxclq": "MaxSAT", "bbmcx": "triangle", "mcr": "top degree"}
    assert any(special.get(name, "k =") in story for _, _, story, *_ in shown)
    require_the_count_of_solve(cli, page, source)


IDEA = """
from cliquebound import branch_and_bound, reference, solver

def by_degrees(graph):
    degrees = sorted(map(len, graph.values()), reverse=True)
    return sum(degree >= rank for rank, degree in enumerate(degrees))

def hasty(graph):
    return len(reference.first_fit(graph)) - (len(graph) > 5)

mine, wrong = branch_and_bound(bound=by_degrees), branch_and_bound(bound=hasty)
loose = branch_and_bound(lambda graph: 99)

@solver
def silent(graph):
    def number(search, candidates):
        return reference.Numbering({v: i for i, v in enumerate(candidates, start=1)}, [])
    yield reference.branch_and_bound(reference.Search(graph), list(graph), number)
"""


@pytest.fixture
def idea(saved):
    return saved(IDEA, "my idea.py")


def test_an_own_bound_is_named_in_the_words_and_the_code(opened, cli, idea):
    page = opened("c5:3", "-a", f"{idea}:mine", "--against", "exact_mc")
    mine = page.locator(".search").first
    page.keyboard.press("ArrowRight")
    expect(mine.locator(".lit")).to_contain_text("first clique")
    for _ in range(5):
        page.keyboard.press("ArrowRight")
    expect(mine.locator(".story")).to_have_text("by_degrees gives k = 10.")
    expect(mine.locator(".lit")).to_contain_text("by_degrees(candidates)")
    expect(mine.locator(".classes-panel")).to_be_hidden()
    require_the_count_of_solve(cli, page, "c5:3")


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("loose", "your_bound gives 99, but the number of candidates is less: k = 5."),
        ("silent", "The solver reports the bound 5, and gives no reason."),
    ],
)
def test_no_reason_is_made_up_for_an_own_solver(opened, cli, idea, name, words):
    page = opened("c5:1", "-a", f"{idea}:{name}")
    assert at_each_step(page, "all('.story')[0].textContent", ["coloured"])[0] == words
    assert all(at_each_step(page, "all('.lit').length"))
    assert words.removesuffix(".") in cli("trace", "c5:1", "-a", f"{idea}:{name}").out


def test_a_bound_below_omega_gets_a_warning(opened, idea):
    page = opened("gnp:9,0.6,25", "-a", f"{idea}:wrong", "--against", "exact_mc")
    warnings = page.locator(".warning")
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    expect(warnings).to_have_text(["Warning: k = 4 is below ω = 5, so the bound is unsound.", ""])
    page.click("#difference")
    expect(page.locator(".difference").last).to_contain_text("with an unsound bound")
    page.keyboard.press("End")
    expect(warnings.first).to_contain_text("of 5 vertices. It is lost at step 4, where k = 4 is")
    stories = page.locator(".story").all_text_contents()
    assert ["omega =" in story for story in stories] == [False, True]


def test_an_own_answer_that_cannot_be_checked_is_not_called_omega(opened, saved):
    code = (
        "from cliquebound import reference, solver\n"
        "@solver\ndef lazy(graph):\n"
        "    yield reference.Search(graph).offer(range(60, 100))\n"
    )
    graph = nx.gnp_random_graph(150, 0.9, 1)
    graph.add_edges_from(combinations(range(60, 100), 2))
    edges = "".join(f"e {u + 1} {v + 1}\n" for u, v in graph.edges)
    source = saved(f"p edge 150 {len(graph.edges)}\n{edges}", "hard.clq")
    page = opened(source, "-a", f"{saved(code, 'lazy.py')}:lazy")
    page.keyboard.press("End")
    expect(page.locator(".story")).to_contain_text("That is omega if the bound is sound.")


@pytest.mark.parametrize(("name", "limit"), [("maxclq", 3), ("vcolor_u", 20)])
def test_a_comparison_of_cut_traces_speaks_of_the_calls_shown(opened, name, limit):
    text = opened("c5:3", "--against", name, "--limit", limit).inner_text("#comparison")
    assert ("n the calls shown" in text, "Neither" in text) == (True, False)


def test_a_difference_says_when_no_bound_could_cut(opened):
    page = opened("c5:3", "--against", "vcolor_u")
    page.click("#difference")
    expect(page.locator(".difference")).to_contain_text(
        ["no bound could cut with its best clique of 0 vertices", "a larger best clique"]
    )
    expect(page.locator(".verdict").last).to_contain_text("of 0 vertices, no bound could cut")


def test_the_count_names_the_ordering_that_solve_needs(opened, cli):
    page = opened("gnp:14,0.6", "-a", "bbmc", "--ordering", "input", "--against", "bbmc")
    expect(page.locator(".count").first).to_contain_text("--algorithm bbmc --ordering input")
    require_the_count_of_solve(cli, page, "gnp:14,0.6")


def test_no_command_is_named_for_a_search_that_only_python_can_run():
    assert "solve --algorithm" not in trace_page("c5:2", colouring="dsatur").html
    assert "solve --algorithm" not in trace_page("c5:2", branch_and_bound(omega)).html


def sizes_on_screen(page, selector):
    """The font sizes of SVG texts in pixels, after scaling."""
    return page.locator(selector).evaluate_all(
        "(all) => all.map((e) => parseFloat(getComputedStyle(e).fontSize) * e.getScreenCTM().a)"
    )


def test_two_trees_are_legible_on_a_projector(opened):
    page = opened("c5:3", "--against", "vcolor_u")
    page.set_viewport_size({"width": 1366, "height": 768})
    for _ in range(4):
        page.click("#difference")
        assert is_in_view_of_its_panel(page, ".tree .current circle", ".tree-scroll")
    assert min(sizes_on_screen(page, ".tree text")) >= 14


def is_in_view_of_its_panel(page, selector, panel):
    return page.locator(selector).evaluate_all(
        """(all, panel) => all.length > 0 && all.every((e) => {
            const [a, b] = [e, e.closest(panel)].map((box) => box.getBoundingClientRect());
            return a.left > b.left - 2 && a.right < b.right + 2 &&
                a.top > b.top - 2 && a.bottom < b.bottom + 2;
        })""",
        panel,
    )


def ring_of(names, saved):
    text = io.StringIO()
    csv.writer(text).writerows(zip(names, names[1:] + names[:1], strict=True))
    return saved(text.getvalue(), "names.csv")


@pytest.mark.parametrize("against", [[], ["--against", "mcq"]])
def test_very_long_names_are_wrapped_and_legible(opened, saved, against):
    names = [f"{i} {'Department of Combinatorics ' * 3}"[: 49 + 5 * i] + "." for i in range(6)]
    names.append("x" * 75)
    page = opened(ring_of(names, saved), *against)
    page.set_viewport_size({"width": 1366, "height": 768})
    first = page.locator(".search").first
    assert first.locator(".name").all_text_contents() == names
    assert min(sizes_on_screen(page, ".name")) >= 12
    require_names_whole_and_apart(first)


def test_a_name_with_a_comma_reads_as_one(opened, saved):
    page = opened(ring_of(["Smith, John", "Ann", "Bo", "Cy"], saved))
    members = at_each_step(page, "all('.members').map((e) => e.textContent)", ["coloured"])[0]
    assert '"Smith, John", Bo' in members
    page.keyboard.press("End")
    expect(page.locator(".story")).to_contain_text('{"Smith, John", Ann}')


def grey(fill):
    """The lightness L* of a colour as the browser reports it, from 0 to 100."""
    channels = np.array(re.findall(r"\d+", fill), dtype=float) / 255
    return 116 * (((channels + 0.055) / 1.055) ** 2.4 @ [0.2126, 0.7152, 0.0722]) ** (1 / 3) - 16


@pytest.mark.parametrize("name", ["exact_mc", "bbmc", "maxclq", "carraghan_pardalos"])
@pytest.mark.parametrize("family", ["c5:5", "h13:2"])
def test_no_two_adjacent_vertices_look_alike_even_in_grey(opened, family, name):
    page = opened(family, "--algorithm", name, "--limit", 12)
    look = """all('.vertex').map((vertex) => vertex.matches('.candidate') && [
        vertex.querySelector('.colour').textContent,
        vertex.querySelector('.shape').getAttribute('d'),
        getComputedStyle(vertex.querySelector('.shape')).fill])"""
    edges = as_graph(family).edges().tolist()
    steps = at_each_step(page, look, ["coloured"])
    pairs = {(*at[u], *at[v]) for at in steps for u, v in edges if at[u] and at[v]}
    assert len(pairs) > 50
    for number, shape, fill, other_number, other_shape, other_fill in pairs:
        assert (number != other_number, fill != other_fill) == (True, True)
        assert shape != other_shape or abs(grey(fill) - grey(other_fill)) > 12


def test_dead_edges_lie_under_live_ones(opened):
    page = opened("c5:1")
    layers = "all('.graph .edges').map((path) => [path.classList[1], path.getAttribute('d')])"
    last_call = at_each_step(page, layers, ["call"])[-1]
    assert [(kind, d.count("M")) for kind, d in last_call] == [
        ("dead", 5),
        ("live", 0),
        ("chosen", 0),
    ]
    assert at_each_step(page, layers, ["call"])[0][1][1].count("M") == 5


@pytest.mark.parametrize(
    ("family", "name"),
    [("c5:2", "mcq"), ("h13:1", "bbmcx"), ("mycielski:4", "exact_mc")]
    + [(f"gnp:13,0.{3 + seed},{seed}", "carraghan_pardalos") for seed in range(0, 6, 2)],
)
def test_the_true_omega_and_chi_are_those_of_brute_force(opened, family, name):
    page, graph = opened(family, "--algorithm", name), as_graph(family)
    shown = """[all('.candidate .name'), all('.omega .sum, .chi .sum')]
        .map((found) => found.map((element) => element.textContent))"""
    for names, sums in at_each_step(page, shown, ["coloured", "cut"]):
        part = graph.induced(map(int, names))
        assert [int(text.split()[2]) for text in sums] == [chi(part), omega(part)]


def test_a_large_join_has_its_true_numbers(opened):
    page = opened("h13:15", "--limit", 1)
    assert page.locator(".sum").all_text_contents()[1:] == ["0 + 105 = 105", "0 + 60 = 60"]


def test_numbers_that_would_be_slow_are_said_to_be_left_out(opened):
    page = opened("gnp:150,0.9", "--limit", 1)
    assert page.locator(".sum").all_text_contents()[1:] == ["left out", "left out"]
    expect(page.locator(".story")).to_contain_text("would be slow")
    small = page.locator(".graph").bounding_box()["width"]
    page.click(".zoom")
    assert page.locator(".graph").bounding_box()["width"] > 2 * small


@pytest.mark.parametrize(
    ("family", "name", "words"),
    [
        ("c5:1", "exact_mc", "no colouring can show it"),
        ("c5:1", "bbmc", "no bound could cut"),
        ("cycle:6", "carraghan_pardalos", "a better colouring would cut"),
        ("c5:3", "maxclq", "No colouring alone could cut"),
    ],
)
def test_the_page_says_why_a_node_is_cut_or_not(opened, family, name, words):
    page = opened(family, "--algorithm", name)
    assert words in " ".join(at_each_step(page, "all('.verdict')[0].textContent"))


@pytest.mark.parametrize("name", ["maxclq", "bbmcx"])
def test_conflicts_are_shown_with_their_classes(opened, name):
    page = opened("c5:3", "--algorithm", name)
    boxes = """[all('.conflict').map((box) => [...box.querySelectorAll('.members')].map(
        (members) => members.textContent.split(', ').map(Number))),
        all('.vertex .tag').filter((tag) => tag.textContent).length]"""
    found = [step["conflicts"] for step in trace("c5:3", name) if "conflicts" in step]
    assert any(found)
    assert at_each_step(page, boxes, ["coloured"]) == [
        [conflicts, sum(len(members) for sets in conflicts for members in sets)]
        for conflicts in found
    ]


def test_two_searches_side_by_side_and_a_link_to_each_step(opened):
    page = opened("c5:3", "--algorithm", "mcq", "--against", "bbmcx")
    positions = page.locator(".position")
    expect(page.locator(".algorithm")).to_have_text(["mcq", "bbmcx"])
    left, right = (search.bounding_box() for search in page.locator(".search").all())
    assert (left["y"], left["x"] + left["width"] < right["x"]) == (right["y"], True)
    page.keyboard.press("ArrowRight")
    expect(page).to_have_url(re.compile("#step=1$"))
    page.locator(".tree").last.locator(".call").nth(1).click()
    expect(page).to_have_url(re.compile("#step=1,5$"))
    page.reload()
    expect(positions).to_contain_text(["step 1 /", "step 5 /"])
    page.evaluate("location.hash = 'step=99999'")
    expect(page.locator(".story")).to_contain_text(["omega = 6", "omega = 6"])
    page.evaluate("location.hash = 'step=nonsense'")
    expect(positions).to_contain_text(["step 0 /", "step 0 /"])


def test_two_pages_in_one_notebook_do_not_clash(browser):
    page, errors = browser.new_page(), []
    page.on("pageerror", lambda error: errors.append(error))
    triangle = [('"', "</iframe>"), ("</iframe>", "&amp;"), ("&amp;", '"')]
    page.set_content(trace_page("c5:2")._repr_html_() + trace_page(triangle)._repr_html_())
    first, second = (frame.content_frame for frame in page.locator("iframe").all())
    second.locator("#last").click()
    expect(second.locator(".story")).to_contain_text("omega = 3")
    expect(second.locator(".name")).to_have_text(['"', "</iframe>", "&amp;"])
    expect(first.locator(".position")).to_contain_text("step 0 /")
    expect(first.locator("#link")).to_be_hidden()
    page.close()
    assert errors == []


def test_labels_stay_text(opened, saved):
    labels = ["</script><img src=x onerror=alert(1)>", "<!--", "/*{script}*/", "ü&amp;"]
    rows = "".join(f"{a},{b}\n" for a, b in zip(labels, labels[1:] + labels[:1], strict=True))
    page = opened(saved(rows, "<b>.csv"))
    page.keyboard.press("End")
    assert page.locator(".vertex .name").all_text_contents() == labels
    assert "<b>.csv" in page.title()
    expect(page.locator("img, b")).to_have_count(0)


def test_long_names_are_whole_and_apart(opened, saved):
    families = nx.florentine_families_graph()
    page = opened(saved("".join(f"{a},{b}\n" for a, b in families.edges), "families.csv"))
    assert set(page.locator(".name").all_text_contents()) == set(families)
    require_names_whole_and_apart(page)


def require_names_whole_and_apart(search):
    boxes = search.locator(".graph, .name").evaluate_all(
        "(all) => all.map((e) => e.getBoundingClientRect())"
    )
    whole, *names = boxes
    assert all(whole["left"] <= box["left"] and box["right"] <= whole["right"] for box in names)
    for a, b in combinations(names, 2):
        assert any(
            max(a[low], b[low]) >= min(a[high], b[high])
            for low, high in [("left", "right"), ("top", "bottom")]
        )


def test_a_cut_trace_says_so(opened):
    page = opened("c5:12", "--limit", 100)
    expect(page.locator(".truncated")).to_contain_text("cut at 100 calls")
    expect(page.locator(".tree .call")).to_have_count(100)
    expect(page.locator(".count")).to_be_empty()


def test_the_graph_with_no_vertices_has_a_page(opened):
    page = opened("edgeless:0")
    page.keyboard.press("End")
    expect(page.locator(".story")).to_contain_text("omega = 0")


@pytest.mark.parametrize("against", [[], ["--against", "bbmcx"]])
def test_the_page_fits_the_screen(opened, against):
    page, root = opened("c5:5", *against), "document.documentElement"
    for size in [(1024, 768), (1366, 768), (1920, 1080)]:
        page.set_viewport_size({"width": size[0], "height": size[1]})
        assert tuple(page.evaluate(f"[{root}.scrollWidth, {root}.scrollHeight]")) == size


@pytest.mark.parametrize(
    ("name", "calls", "words"),
    [
        ("vcolor_u", 86, "111 nodes: vcolor_u also counts 25 calls with no candidates."),
        ("mcc", 81, "82 nodes: mcc counts the root as 2."),
        ("mcq_dyn", 70, "69 nodes: mcq_dyn does not count the root."),
    ],
)
def test_a_count_that_differs_from_that_of_solve_has_its_reason(opened, name, calls, words):
    page = opened("c5:3", "--against", name)
    page.keyboard.press("End")
    expect(page.locator(".tree-note")).to_contain_text(["8 of 8 calls", f"{calls} of {calls}"])
    expect(page.locator(".count")).to_have_text(
        [
            "solve --algorithm exact_mc reports 8 nodes, one for each call.",
            f"solve --algorithm {name} reports {words}",
        ]
    )


def is_in_full_view(locator):
    """No element is outside the window, clipped or covered."""
    return locator.evaluate_all("""(elements) => elements.length > 0 && elements.every((e) => {
        const { left, right, top, bottom } = e.getBoundingClientRect();
        const corners = [[left + 3, top + 3], [right - 3, bottom - 3]];
        return e.scrollWidth <= e.clientWidth &&
            corners.every(([x, y]) => e.contains(document.elementFromPoint(x, y)));
    })""")


@pytest.mark.parametrize("size", [(1366, 768), (1366, 650), (1024, 768)])
def test_the_running_lines_of_two_searches_are_whole_and_legible(opened, size):
    page = opened("c5:3", "--algorithm", "mcq", "--against", "bbmcx")
    page.set_viewport_size({"width": size[0], "height": size[1]})
    panel = page.locator(".code-panel").first
    height = panel.bounding_box()["height"]
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    lit = page.locator("li.lit")
    expect(lit).to_have_count(6)
    assert is_in_full_view(lit)
    assert lit.first.evaluate("(line) => parseFloat(getComputedStyle(line).fontSize)") >= 15
    assert panel.bounding_box()["height"] == pytest.approx(height, abs=0.5)


@pytest.mark.parametrize("against", [[], ["--against", "mcq"]])
def test_a_phone_shows_the_controls_with_the_code(opened, against):
    page = opened("c5:3", "--algorithm", "bbmcx", *against)
    page.set_viewport_size({"width": 360, "height": 640})
    for _ in range(3):
        page.click("#step")
    assert page.evaluate("[scrollY, document.documentElement.scrollWidth]") == [0, 360]
    assert is_in_full_view(page.locator("#back, #step, li.lit"))
    page.locator(".tree-panel").last.scroll_into_view_if_needed()
    assert is_in_full_view(page.locator("#back, #step"))


@pytest.mark.parametrize("steps", [0, 2])
def test_space_plays_after_a_click_on_a_button(opened, steps):
    page = opened("c5:5")
    page.click("#first")
    for _ in range(steps):
        page.keyboard.press("ArrowRight")
    page.keyboard.press("Space")
    expect(page.locator("#play")).to_have_text("Pause")
    page.keyboard.press("Space")
    expect(page.locator("#play")).to_have_text("Play")
    assert int(page.input_value("#slider")) >= steps


def test_space_presses_a_button_that_was_reached_by_tab(opened):
    page = opened("c5:1")
    page.focus("#play")
    for key in ("Tab", "Space", "Space"):
        page.keyboard.press(key)
    expect(page.locator(".position")).to_contain_text("step 2 /")
    expect(page.locator("#play")).to_have_text("Play")


def test_a_reload_during_fast_play_comes_back_to_the_same_step(opened):
    page = opened("c5:7")
    page.select_option("#speed", label="fast")
    page.click("#play")
    expect(page).to_have_url(re.compile(r"#step=[1-9]\d*$"))
    expect(page.locator("#play")).to_have_text("Pause")
    page.evaluate("addEventListener('pagehide', () => (sessionStorage.left = positions[0]))")
    page.reload()
    left = page.evaluate("sessionStorage.left")
    expect(page.locator(".position")).to_contain_text(f"step {left} /")
    expect(page).to_have_url(re.compile(f"#step={left}$"))


def test_the_last_step_names_the_clique(opened, saved):
    page = opened(saved("Ann,Bo\nBo,Cy\nCy,Ann\nCy,Di\n", "friends.csv"))
    page.keyboard.press("End")
    expect(page.locator(".story")).to_contain_text("omega = 3, with the clique {Ann, Bo, Cy}.")


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [
        ("exact_mc", "mcq", "Only exact_mc starts from a heuristic clique, of 4 vertices"),
        ("mcq", "mcc", "Only mcc starts from"),
        ("exact_mc", "mcc", None),
        ("mcq", "bbmc", None),
    ],
)
def test_the_page_says_when_only_one_search_has_a_heuristic_clique(opened, first, second, words):
    text = opened("c5:2", "--algorithm", first, "--against", second).inner_text("#comparison")
    assert words in text if words else "heuristic" not in text


@pytest.mark.parametrize("names", [("bbmc", "bbmcx"), ("exact_mc", "vcolor_u"), ("maxclq", "mcs")])
def test_each_difference_is_a_branch_inside_what_the_other_search_cuts(opened, names):
    page = opened("c5:3", "--algorithm", names[0], "--against", names[1])
    places = int(re.search(r"mark (\d+) place", page.inner_text("#comparison"))[1])
    sides = """(searches) => searches.map((search) => [
        '.test', '.difference', '.chosen .name', '.chosen .name, .candidate .name',
        '.current .differs',
    ].map((selector) => [...search.querySelectorAll(selector)].map((e) => e.textContent)))"""
    seen = set()
    for _ in range(places):
        page.dispatch_event("#difference", "click")
        seen.add(page.get_attribute("#link", "href"))
        shown = page.locator(".search").evaluate_all(sides)
        by_outcome = {test.split()[-1]: rest for (test,), *rest in shown}
        (words,), clique, reach, marks = by_outcome["cut"]
        (other_words,), other_clique, other_reach, other_marks = by_outcome["branch"]
        assert set(clique) <= set(other_clique) < set(other_reach) <= set(reach)
        assert ("must branch" in words, "cuts all of this" in other_words) == (True, True)
        assert len(marks) == len(other_marks) == 1
    assert len(seen) == places


def test_searches_that_never_meet_say_why(opened):
    text = opened("c5:3", "--algorithm", "mcq", "--against", "bbmcx").inner_text("#comparison")
    assert re.search("Neither search.*one begins with 14, and the other with 0", text), text


def test_a_search_does_not_differ_from_itself(opened):
    page = opened("gnp:14,0.6", "--algorithm", "mcq", "--against", "mcq")
    expect(page.locator("#comparison")).to_contain_text("Neither search")
    expect(page.locator("#difference")).to_be_hidden()
    expect(page.locator(".differs")).to_have_count(0)


def test_a_comparison_works_in_a_notebook(browser):
    page, errors = browser.new_page(viewport={"width": 1000, "height": 800}), []
    page.on("pageerror", lambda error: errors.append(error))
    exact = branch_and_bound(omega, name="exact")
    page.set_content(trace_page("c5:2", exact, against="exact_mc")._repr_html_())
    frame = page.locator("iframe").content_frame
    frame.locator("#difference").click()
    expect(frame.locator(".difference")).to_contain_text(["bound is weaker", "a tighter bound"])
    assert is_in_full_view(frame.locator("li.lit, .count"))
    frame.locator("#first").click()
    page.keyboard.press("Space")
    expect(frame.locator("#play")).to_have_text("Pause")
    frame.locator("#last").click()
    expect(frame.locator(".story")).to_contain_text(["with the clique {", "with the clique {"])
    page.close()
    assert errors == []
