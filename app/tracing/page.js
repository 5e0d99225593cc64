// The main script: it builds the panels of each search, and connects the controls that step through them.

// Adds the panels of one search to the page. `side` is its index among the searches.
function buildSearch({ name, summary, isOwn, count, pseudocode, events }, side) {
  const article = byId("searches").appendChild(byId("search").content.firstElementChild.cloneNode(true));
  const part = (className) => article.querySelector(`.${className}`);
  const { calls, frames } = replay(events);
  const last = frames.length - 1;
  const isTruncated = frames[last].kind === "truncated";
  part("algorithm").textContent = name;
  part("summary").textContent = summary;
  part("count").textContent = count;
  mark(article, { unclassed: calls.length && calls.every((call) => !call.classes?.length) });
  for (const panel of article.querySelectorAll("section:not(.code-panel)")) panel.dataset.search = name;
  if (isTruncated) {
    part("truncated").hidden = false;
    part("truncated").textContent = `trace cut at ${counted(calls.length, "call")}`;
  }
  const lines = pseudocode.map((line) => append(part("code"), "li", "", `${line.step.padEnd(2)} ${line.text}`));
  const showBound = buildBound(part, frames, isOwn);
  let [showGraph, showTree, isEnlarged] = [null, null, hasWrappedNames];
  part("zoom").addEventListener("click", () => {
    isEnlarged = !isEnlarged;
    layOut();
  });

  function drawPanels() {
    part("zoom").textContent = isEnlarged ? "Fit" : "Enlarge";
    showGraph = buildGraph(part, isEnlarged);
    showTree = buildTree(part, calls, (step) => jump(positions.map((at, i) => (i === side ? step : at))));
  }

  function showStep(wanted) {
    const step = Math.min(wanted, last);
    const state = stateAt(frames[step]);
    lines.forEach((line, i) => mark(line, { lit: pseudocode[i].events.split(" ").includes(state.kind) }));
    showBound(state, step === last && !isTruncated);
    showClasses(part, state);
    showGraph(state);
    showTree(state);
    part("position").textContent = `step ${step} / ${last}`;
  }

  return { name, calls, frames, last, isTruncated, drawPanels, showStep };
}

const searches = data.searches.map(buildSearch);
const differences = differencesOf(searches);
differences.forEach((difference) => markDifference(searches, difference));
const lastStep = Math.max(...searches.map((search) => search.last));
const allAt = (step) => searches.map(() => step);
// The current step of each search. The shorter one's runs on past its end, so that going back keeps them level.
let positions = allAt(0);
let timer = null;

const isOver = () => searches.every((search, i) => positions[i] >= search.last);
const moved = (steps) => positions.map((at) => at + steps);

function show(wanted) {
  positions = wanted.map((step) => Math.max(0, Math.min(lastStep, step)));
  searches.forEach((search, i) => search.showStep(positions[i]));
  byId("slider").value = Math.max(...positions);
  byId("link").href = `#step=${[...new Set(positions)].join()}`;
}

function showWithAddress(wanted) {
  show(wanted);
  updateAddress();
}

// Returns the step of each search that a URL names, as in #step=3,5.
function stepsIn(address) {
  const [, first = 0, second = first] = /#step=(\d+)(?:,(\d+))?$/.exec(address) ?? [];
  return [first, second].slice(0, searches.length).map(Number);
}

function setPlaying(isPlaying) {
  clearInterval(timer);
  timer = isPlaying ? setInterval(advance, Number(byId("speed").value)) : null;
  byId("play").textContent = isPlaying ? "Pause" : "Play";
}

function advance() {
  showWithAddress(moved(1));
  if (isOver()) setPlaying(false);
}

function jump(wanted) {
  setPlaying(false);
  showWithAddress(wanted);
}

function layOut() {
  searches.forEach((search) => search.drawPanels());
  show(positions);
}

// Returns the difference after the one that is shown, or else the next in the first search. It wraps around.
function nextDifference() {
  const shown = differences.findIndex(({ steps }) => steps.join() === positions.join());
  const next = shown < 0 ? differences.find(({ steps }) => steps[0] >= positions[0]) : differences[shown + 1];
  return next ?? differences[0];
}

// Returns a remark if the two searches first branch on different vertices, and otherwise "".
function orderNote() {
  const firsts = searches.map(({ frames }) => frames.find(({ kind }) => kind === "branch")?.event.vertex);
  if (firsts.includes(undefined) || firsts[0] === firsts[1]) return "";
  const [one, other] = firsts.map(nameOf);
  return ` They take the vertices in different orders: one begins with ${one}, and the other with ${other}.`;
}

function showComparison() {
  const isPartial = searches.some((search) => search.isTruncated);
  const none = isPartial
    ? "In the calls shown, neither search branches inside a subproblem that the other cuts. A higher limit shows more."
    : "Neither search branches inside a subproblem that the other cuts.";
  const places = differences.length
    ? `Squares in the trees mark ${counted(differences.length, "place")} where one search cuts and the other must branch${isPartial ? ", in the calls shown" : ""}.`
    : none + orderNote();
  byId("comparison").textContent = `${data.headStart} ${places}`;
  byId("comparison").hidden = false;
  byId("difference").hidden = !differences.length;
}

const actions = {
  first: () => jump(allAt(0)),
  back: () => jump(moved(-1)),
  step: () => jump(moved(isOver() ? 0 : 1)),
  last: () => jump(allAt(lastStep)),
  difference: () => jump(nextDifference().steps),
  play: () => {
    if (isOver()) show(allAt(0));
    setPlaying(timer === null);
  },
};
const KEYS = { Home: "first", ArrowLeft: "back", ArrowRight: "step", End: "last", " ": "play" };

for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
// Space presses a button that has the focus, so only a button that was reached by Tab may keep it.
const releaseButton = () => document.activeElement.closest("button")?.blur();
document.addEventListener("click", (event) => event.detail && releaseButton());
document.addEventListener("keydown", (event) => {
  const isTheirs = event.altKey || event.ctrlKey || event.metaKey ||
    (event.key === " " && event.target.matches("button"));
  if (isTheirs || !Object.hasOwn(KEYS, event.key)) return;
  event.preventDefault();
  releaseButton();
  actions[KEYS[event.key]]();
});
byId("slider").max = lastStep;
byId("slider").addEventListener("input", (event) => jump(allAt(Number(event.target.value))));
byId("speed").addEventListener("change", () => setPlaying(timer !== null));
byId("link").hidden = !hasAddress;
window.addEventListener("hashchange", (event) => jump(stepsIn(event.newURL)));

document.title = byId("title").textContent = data.title;
mark(document.body, { pair: searches.length > 1, "wrapped-names": hasWrappedNames });
buildLegend(searches.some(({ calls }) => calls.some((call) => call.conflicts.length)));
if (searches.length > 1) showComparison();
positions = stepsIn(openingAddress());
layOut();
if (positions.some(Boolean)) updateAddress();
// The room for a drawing changes with the window, and when the headings are first filled.
const observer = new ResizeObserver(() => requestAnimationFrame(layOut));
for (const view of document.querySelectorAll(".graph-scroll, .tree-scroll")) observer.observe(view, { box: "border-box" });
