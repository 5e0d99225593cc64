// The panel that explains why a node is cut or not. Its bars compare the bound k, and the exact chi and
// omega of the candidates, with the best clique so far.

const sized = (clique) => counted(clique.length, "vertex", "vertices");

// Returns the sentence that says what happens at this step.
function describeStep(state) {
  const { kind, event, call, best } = state;
  switch (kind) {
    case "start": return "Press Step or Play, or use the arrow keys.";
    case "first": return `The first clique has ${sized(best)}.`;
    case "found": case "improved": return `A new best clique, of ${sized(best)}.`;
    case "call": return `Call ${call.call}, at level ${call.level}, has ${counted(call.candidates.length, "candidate")}.`;
    case "coloured": return event.reason;
    case "branch": return `The bound allows a larger clique, so branch on ${nameOf(event.vertex)}.`;
    case "leaf": return `No candidate is left: the clique has ${sized(event.clique)}.`;
    case "backtrack": return `Back in call ${call.call}, ${nameOf(event.vertex)} is done with.`;
    case "cut":
      return event.bound
        ? `By its bound, nothing left in call ${call.call} can beat the best clique.`
        : `The solver has no candidate left to branch on in call ${call.call}.`;
    case "truncated": return "The search goes on, but the trace ends here. A higher limit shows more.";
  }
}

const setOf = (vertices) => `{${listOf([...vertices].sort((u, v) => u - v))}}`;

const shortfall = (bound, { clique, omega }) => `k = ${bound} is below ω ${omega === null ? "≥" : "="} ${clique.length}`;

// Returns the sentence and the warning for the last step. The answer of the user's own solver is called omega
// only if the page finds so too.
function ending({ best }, frames, isOwn) {
  const { clique, omega } = truthOf(data.labels.keys());
  const bare = `The search is over, with the clique ${setOf(best)} of ${sized(best)}.`;
  if (clique.length > best.length) {
    const isHeld = ({ clique: chosen, candidates }) =>
      chosen.every((v) => clique.includes(v)) && clique.every((v) => chosen.includes(v) || candidates.has(v));
    const step = frames.findIndex((frame) => frame.kind === "cut" && isHeld(stateAt(frame)));
    const cut = step < 0 ? null : stateAt(frames[step]);
    const where = cut ? ` It is lost at step ${step}, where ${shortfall(cut.bound, truthOf(cut.candidates))}.` : "";
    return [bare, `Warning: ${setOf(clique)} is a larger clique, of ${sized(clique)}.${where}`];
  }
  if (isOwn && omega === null) return [`${bare} That is omega if the bound is sound.`, ""];
  return [`The search is over: omega = ${best.length}, with the clique ${setOf(best)}.`, ""];
}

// Returns a warning if the candidates hold a clique that is larger than their bound, and otherwise "".
function warningOf({ kind, level, bound, best }, { clique, omega }) {
  if (bound === null || bound >= clique.length) return "";
  const isLost = kind === "cut" && level + clique.length > best.length;
  const loss = isLost ? ` This cut loses a clique of ${level + clique.length} vertices.` : "";
  return `Warning: ${shortfall(bound, { clique, omega })}, so the bound is unsound.${loss}`;
}

// Says whether a better colouring or bound could cut here, given that this bound is sound.
// `room` is the most that the candidates can add without beating the best.
function verdict({ level, bound, best, classesLeft, difference }, { omega, chi }) {
  const room = best.length - level;
  if (bound <= room) return chi !== null && chi > room ? "No colouring alone could cut here: k is below χ." : "";
  if (omega === null) return "";
  // Beside a search that does cut here, say what this one lacks.
  if (omega > room && difference) return `With a best clique of ${sized(best)}, no bound could cut.`;
  if (omega > room) return "There is a larger clique here, so no bound could cut.";
  if (chi === null) return "There is no larger clique here, but this bound cannot show it.";
  if (chi > room) return "There is no larger clique here, but no colouring can show it.";
  return `There is no larger clique here, and ${classesLeft ? "a better" : "an optimal"} colouring would cut.`;
}

// Draws the bars, and returns the function that shows a state on them.
function buildBound(part, frames, isOwn) {
  // The scale stays still where the tests are close, and widens only for a bound far above the best.
  const usual = 1.5 * frames.at(-1).best.length || 1;
  const share = (size) => `calc(100% * ${size} / var(--longest))`;
  const [showK, showChi, showOmega] = [
    ["k", "k, the bound"],
    ["chi", "χ, fewest colours"],
    ["omega", "ω, largest clique"],
  ].map(([name, caption]) => {
    const bar = append(part("bars"), "div", `bar ${name}`);
    append(bar, "span", "", caption).title = "Of the candidates";
    const track = append(bar, "span", "track");
    const [first, rest] = [append(track, "span", "level"), append(track, "span", "rest")];
    const sum = append(bar, "span", "sum");
    return (level, value, best, otherwise) => {
      first.style.width = share(level);
      rest.style.width = share(value ?? 0);
      mark(bar, { beyond: level + value > best });
      sum.textContent = value === null ? otherwise : `${level} + ${value} = ${level + value}`;
    };
  });

  return (state, isOver) => {
    const { level, bound, candidates } = state;
    const [best, truth] = [state.best.length, truthOf(candidates)];
    const isTested = bound !== null;
    const goesOn = isTested && level + bound > best;
    part("test").textContent = isTested
      ? `level ${level} + k ${bound} = ${level + bound} ${goesOn ? ">" : "≤"} best ${best}: ${goesOn ? "branch" : "cut"}`
      : `level ${level}, best ${best}`;
    mark(part("test"), { go: goesOn, stop: isTested && !goesOn });
    part("bars").style.setProperty("--longest", Math.max(usual, level + bound, level + truth.chi, level + truth.omega));
    part("bars").style.setProperty("--best", `calc(${share(best)} - 2px)`);
    showK(level, bound, best, "not tested");
    showChi(level, truth.chi, best, "left out");
    showOmega(level, truth.omega, best, "left out");
    const unknown = [truth.chi === null && "χ", truth.omega === null && "ω"].filter(Boolean);
    const omission = unknown.length ? ` Finding ${unknown.join(" and ")} of these candidates would be slow.` : "";
    const warning = warningOf(state, truth);
    const [words, lastWarning] = isOver ? ending(state, frames, isOwn) : [describeStep(state), ""];
    part("warning").textContent = lastWarning || warning;
    part("story").textContent = words + omission;
    part("difference").textContent = state.difference && !warning ? state.difference() : "";
    part("verdict").textContent = isTested && !warning && !lastWarning ? verdict(state, truth) : "";
  };
}
