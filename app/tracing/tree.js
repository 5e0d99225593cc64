// The panel that draws the search tree: a disc for each call, with its first bound.

// Gives each call a depth and a column, with a parent centred over its children. Returns the tree's extent.
function placeCalls(calls) {
  let leaves = 0;
  for (const call of calls) {
    call.depth = call.parent ? calls[call.parent - 1].depth + 1 : 0;
    if (!call.children.length) call.column = leaves++;
  }
  for (const call of [...calls].reverse()) {
    if (call.children.length) call.column = (call.children[0].column + call.children.at(-1).column) / 2;
  }
  return { leaves, rows: 1 + calls.reduce((deepest, call) => Math.max(deepest, call.depth), 0) };
}

// Draws the tree, and returns the function that shows a state on it. A click calls `goTo` with a step.
function buildTree(part, calls, goTo) {
  const [svg, view] = [part("tree"), part("tree-scroll")];
  svg.replaceChildren();
  const { leaves, rows } = placeCalls(calls);
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  // A tree that needs more room scrolls, so that its numbers stay legible.
  const least = Math.max(25, 1.6 * rem);
  const room = view.getBoundingClientRect();
  const across = Math.max(least, Math.floor(room.width - rem) / Math.max(leaves, 1));
  const down = Math.min(4 * rem, Math.max(least, Math.floor(room.height - rem / 2) / rows));
  const r = Math.min(0.44 * across, 0.44 * down, 1.1 * rem);
  svg.setAttribute("width", across * leaves);
  svg.setAttribute("height", down * rows);
  const scrolls = across * leaves > room.width || down * rows > room.height;
  const [links, discs] = [draw(svg, "g"), draw(svg, "g")];
  for (const call of calls) {
    [call.x, call.y] = [(call.column + 0.5) * across, (call.depth + 0.5) * down];
    const above = calls[call.parent - 1] ?? call;
    call.link = draw(links, "line", { class: "link", x1: above.x, y1: above.y, x2: call.x, y2: call.y });
    call.disc = draw(discs, "g", { class: "call", transform: `translate(${call.x} ${call.y})` });
    draw(call.disc, "title", {}, `call ${call.call}: level ${call.level}, k = ${call.bound}`);
    if (call.differs) draw(call.disc, "rect", { class: "differs", x: -1.1 * r, y: -1.1 * r, width: 2.2 * r, height: 2.2 * r });
    draw(call.disc, "circle", { r });
    draw(call.disc, "text", { "font-size": (call.bound > 99 ? 1 : 1.3) * r }, call.bound);
    call.disc.addEventListener("click", () => goTo(call.frame));
  }

  return ({ call: current, made }) => {
    const path = new Set();
    for (let call = current; call; call = calls[call.parent - 1]) path.add(call);
    for (const call of calls) {
      const flags = { made: call.call <= made, open: path.has(call) };
      mark(call.link, flags);
      mark(call.disc, { ...flags, current: call === current });
    }
    const isAside = (at, from, extent) => at < from + 20 || at > from + extent - 20;
    if (scrolls && current && isAside(current.x, view.scrollLeft, view.clientWidth)) {
      view.scrollLeft = current.x - view.clientWidth / 2;
    }
    if (scrolls && current && isAside(current.y, view.scrollTop, view.clientHeight)) {
      view.scrollTop = current.y - view.clientHeight / 2;
    }
    part("tree-note").textContent = `${made.toLocaleString("en")} of ${counted(calls.length, "call")}; click one to go there`;
  };
}
