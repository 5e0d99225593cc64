// The panel that draws the graph. Each block (a part of a join) is a ring, with the names outside.

// The least distance between the centres of two vertices.
const SPACING = 2 * RING + 2;
// The height that each vertex needs for a wrapped name.
const ROW = Math.max(SPACING, mostLines * NAME_LEADING + 10);
// Below this scale the numbers, or long names, cannot be read, so the graph can be enlarged.
const LEGIBLE = hasLongNames ? 0.72 : 0.5;
// The scale of a graph that has been enlarged.
const ENLARGED = 0.72;

// Returns places on two arcs, with a row for each vertex, so that names of several lines stay apart.
function rowPlaces(size) {
  const half = Math.ceil(size / 2);
  const r = (half * ROW) / 2;
  return Array.from({ length: size }, (_, i) => {
    const [side, down] = [i < half ? 1 : -1, ((i % half) + 0.5) * ROW - r];
    const across = Math.sqrt(r * r - down * down);
    return { x: side * across, y: side * down, dx: (side * across) / r, dy: (side * down) / r };
  });
}

// Returns places on a ring around the origin. Long names would collide at the top of a ring, so they get two arcs.
function ringPlaces(size) {
  if (hasWrappedNames) return rowPlaces(size);
  const at = (r, angle) => ({ x: r * Math.sin(angle), y: -r * Math.cos(angle), dx: Math.sin(angle), dy: -Math.cos(angle) });
  if (!hasLongNames || size <= 7) {
    const r = size < 2 ? 0 : Math.max(48, SPACING / 2 / Math.sin(Math.PI / size));
    return Array.from({ length: size }, (_, i) => at(r, (2 * Math.PI * i) / size));
  }
  const [half, gap] = [Math.ceil(size / 2), 0.45];
  const turn = (Math.PI - 2 * gap) / (half - 1);
  const r = SPACING / 2 / Math.sin(turn / 2);
  return Array.from({ length: size }, (_, i) => at(r, (i < half ? 0 : Math.PI) + gap + (i % half) * turn));
}

function drawName(group, v, { dx, dy }) {
  const isBeside = hasLongNames && Math.abs(dx) > 0.1;
  const away = RING + 11;
  const [x, y] = isBeside ? [Math.sign(dx) * (RING + 4), 0] : [(away + nameWidths[v] / 4) * dx, away * dy];
  const name = draw(group, "text", { class: "name", "font-size": NAME_SIZE });
  const top = y - ((nameLines[v].length - 1) * NAME_LEADING) / 2;
  nameLines[v].forEach((line, i) => draw(name, "tspan", { x, y: top + i * NAME_LEADING }, line));
  if (isBeside) name.style.textAnchor = dx > 0 ? "start" : "end";
}

// Lays the blocks out in the grid that lets them be largest in `room`.
function graphLayout(room) {
  const rings = data.blocks.map((block) => ringPlaces(block.length));
  const reach = (axis) => Math.max(0, ...rings.flat().map((place) => Math.abs(place[axis])));
  const margin = hasWrappedNames ? ROW / 2 + 4 : RING + 23;
  const cell = { width: 2 * (reach("x") + RING + nameRoom + 9), height: 2 * (reach("y") + margin) };
  const rowsFor = (columns) => Math.ceil(rings.length / columns);
  const scaleFor = (columns) =>
    Math.min(room.width / columns / cell.width, room.height / rowsFor(columns) / cell.height);
  const columns = rings.reduce((best, _, i) => (scaleFor(i + 1) > scaleFor(best) ? i + 1 : best), 1);
  const centres = rings.map((_, i) => [((i % columns) + 0.5) * cell.width, (Math.floor(i / columns) + 0.5) * cell.height]);
  const places = [];
  data.blocks.forEach((block, i) => block.forEach((v, position) => {
    const place = rings[i][position];
    const beside = [block.at(position - 1), block[(position + 1) % block.length]];
    places[v] = { ...place, beside, centre: centres[i], x: centres[i][0] + place.x, y: centres[i][1] + place.y };
  }));
  const [width, height] = [columns * cell.width, rowsFor(columns) * cell.height];
  return { cell, centres, places, width, height, scale: scaleFor(columns) };
}

const point = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;

// Returns the SVG path of an edge.
// An edge that ran behind a third vertex would seem to end there, so it bends towards the centre.
function edgePath(places, u, v) {
  const [a, b] = [places[u], places[v]];
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  const isGrazed = (w) => {
    const [x, y] = [places[w].x - a.x, places[w].y - a.y];
    const along = (x * (b.x - a.x) + y * (b.y - a.y)) / length;
    const across = (x * (b.y - a.y) - y * (b.x - a.x)) / length;
    return w !== u && w !== v && along > 0 && along < length && Math.abs(across) < RING - 3;
  };
  if (![...a.beside, ...b.beside].some(isGrazed)) return `M${point(a)}L${point(b)}`;
  const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
  const [dx, dy] = [a.centre[0] - middle.x, a.centre[1] - middle.y];
  const pull = Math.min(1, (0.45 * length) / Math.hypot(dx, dy));
  return `M${point(a)}Q${point({ x: middle.x + pull * dx, y: middle.y + pull * dy })} ${point(b)}`;
}

// Draws the graph, and returns the function that shows a state on it.
function buildGraph(part, isEnlarged) {
  const svg = part("graph");
  svg.replaceChildren();
  const { cell, centres, places, width, height, scale } = graphLayout(part("graph-scroll").getBoundingClientRect());
  part("zoom").hidden = scale >= LEGIBLE;
  const shownScale = isEnlarged && scale < LEGIBLE ? ENLARGED : scale;
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.setAttribute("width", Math.floor(width * shownScale));
  svg.setAttribute("height", Math.floor(height * shownScale));
  if (centres.length > 1) {
    part("graph-note").textContent = `a join of ${centres.length} blocks: all edges between blocks are there, but not drawn`;
    for (const [x, y] of centres) {
      const corner = { x: x - cell.width / 2 + 2, y: y - cell.height / 2 + 2 };
      draw(svg, "rect", { class: "block", ...corner, width: cell.width - 4, height: cell.height - 4, rx: 18 });
    }
  }
  const lines = data.edges.map(([u, v]) => edgePath(places, u, v));
  // In this order, so that no dead edge hides a live one.
  const layers = ["dead", "live", "chosen"].map((kind) => draw(svg, "path", { class: `edges ${kind}` }));
  const vertices = data.labels.map((label, v) => {
    const group = draw(svg, "g", { class: "vertex", transform: `translate(${point(places[v])})` });
    draw(group, "title", {}, label);
    const dress = drawMark(group);
    drawName(group, v, places[v]);
    const { dx, dy } = places[v];
    return { group, dress, tag: draw(group, "text", { class: "tag", x: -RING * dx, y: -RING * dy }) };
  });

  return ({ event, best, clique, candidates, colours, conflicts }) => {
    const chosen = new Set(clique);
    const letters = new Map(conflicts.flatMap(({ letter, sets }) => sets.flat().map((v) => [v, letter])));
    vertices.forEach(({ group, dress, tag }, v) => {
      const flags = { chosen: chosen.has(v), candidate: candidates.has(v), out: !chosen.has(v) && !candidates.has(v) };
      mark(group, { ...flags, best: best.includes(v), active: event?.vertex === v });
      dress(flags.candidate ? candidateLook(colours.get(v)) : flags.chosen ? LOOKS.chosen : LOOKS.out);
      tag.textContent = letters.get(v) ?? "";
    });
    const layerOf = ([u, v]) => (chosen.has(u) && chosen.has(v) ? 2 : Number(candidates.has(u) && candidates.has(v)));
    layers.forEach((path, layer) =>
      path.setAttribute("d", lines.filter((_, index) => layerOf(data.edges[index]) === layer).join("")));
  };
}
