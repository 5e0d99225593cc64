// Replays the events of a search (the records of records.py), to give its state at any step.

// Returns the tree of calls, and a frame for each event. A frame has its call, the best clique so far,
// how many vertices that call has dropped, and how many calls have been made.
function replay(events) {
  const calls = [null];
  const frames = [{ kind: "start", call: null, best: [], made: 0 }];
  for (const event of events) {
    const previous = frames.at(-1);
    let kind = event.event;
    if (kind === "call") {
      calls.push({ ...event, children: [], dropped: [], frame: frames.length });
      calls[event.parent]?.children.push(calls.at(-1));
    }
    const call = calls[event.call] ?? null;
    if (kind === "coloured") Object.assign(call, event, { frame: frames.length });
    if (kind === "backtrack") call.dropped.push(event.vertex);
    if (kind === "improved" && previous.kind !== "leaf") kind = call ? "found" : "first";
    const best = event.event === "improved" ? event.clique : previous.best;
    frames.push({ kind, event, call, best, dropped: call?.dropped.length, made: calls.length - 1 });
  }
  return { calls: calls.slice(1), frames };
}

// Returns the frame with its clique, its candidates, what is left of their classes, and any bound that is tested.
function stateAt(frame) {
  const { kind, event, call } = frame;
  const atLeaf = kind === "leaf" || kind === "improved";
  const clique = atLeaf ? event.clique : (call?.clique ?? []);
  const candidates = new Set(atLeaf ? [] : (call?.candidates ?? data.labels.keys()));
  call?.dropped.slice(0, frame.dropped).forEach((v) => candidates.delete(v));
  const left = (sets) => sets.map((members) => members.filter((v) => candidates.has(v)));
  const isColoured = call?.classes && kind !== "call";
  const classes = isColoured ? left(call.classes) : [];
  const colours = new Map(classes.flatMap((members, colour) => members.map((v) => [v, colour])));
  const conflicts = (isColoured ? call.conflicts : [])
    .map((sets, index) => ({ letter: letterOf(index), sets: left(sets) }))
    .filter(({ sets }) => sets.every((members) => members.length));
  const classesLeft = new Set(colours.values()).size;
  const state = { ...frame, clique, level: clique.length, candidates, classes, classesLeft, colours, conflicts };
  return { ...state, bound: ["coloured", "branch", "cut"].includes(kind) ? event.bound || unstatedBound(state) : null };
}

// Returns the bound to show for an event whose bound is 0.
// A bound of 0 says only that no candidate left needs a branch. Their classes may say more.
function unstatedBound({ level, best, candidates, classesLeft, colours, conflicts }) {
  const inConflict = conflicts.flatMap(({ sets }) => sets.flat());
  const isCovered = [...candidates].every((v) => colours.has(v) || inConflict.includes(v));
  return Math.max(0, Math.min(best.length - level, isCovered ? classesLeft : Infinity));
}

const letterOf = (index) =>
  (index < 26 ? "" : letterOf(Math.floor(index / 26) - 1)) + String.fromCharCode(97 + (index % 26));
