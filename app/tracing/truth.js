// The true omega and chi of a set of vertices, worked out when a step is shown.
// Each is exact, or null if its search runs out of work. Work is counted, so any machine decides alike.

// The most pairs of vertices that a search for omega or chi of one part may look at: a few hundredths of a second.
const MOST_WORK = 4_000_000;

const adjacent = (() => {
  const blockOf = [];
  data.blocks.forEach((block, index) => block.forEach((v) => (blockOf[v] = index)));
  const rows = blockOf.map((own) => Uint8Array.from(blockOf, (other) => own !== other));
  for (const [u, v] of data.edges) rows[u][v] = rows[v][u] = 1;
  return rows;
})();

// Returns the parts of a join, which are the components of the complement. Omega and chi add over them.
function joinParts(vertices) {
  const parts = [];
  let unreached = [...vertices];
  while (unreached.length) {
    const part = [unreached.pop()];
    for (const v of part) {
      part.push(...unreached.filter((u) => !adjacent[v][u]));
      unreached = unreached.filter((u) => adjacent[v][u]);
    }
    parts.push(part.sort((u, v) => u - v));
  }
  return parts;
}

// Finds a clique by branch and bound on first-fit colourings. It is a largest one if `isExact`.
function largestClique(vertices) {
  let [best, work] = [[], 0];
  function extend(clique, candidates) {
    if (clique.length > best.length) best = clique;
    work += candidates.length ** 2 + 50;
    const classes = [];
    for (const v of candidates) {
      const home = classes.find((members) => !members.some((u) => adjacent[v][u]));
      if (home) home.push(v);
      else classes.push([v]);
    }
    while (classes.length && clique.length + classes.length > best.length && work <= MOST_WORK) {
      const v = classes.at(-1).pop();
      if (!classes.at(-1).length) classes.pop();
      candidates = candidates.filter((u) => u !== v);
      extend([...clique, v], candidates.filter((u) => adjacent[v][u]));
    }
  }
  extend([], vertices);
  return { clique: best, isExact: work <= MOST_WORK };
}

// Returns chi or null, by branch and bound in DSATUR's order, after giving each vertex of `clique` a colour of its own.
function fewestColours(vertices, clique) {
  let [fewest, work] = [vertices.length, 0];
  const uncoloured = new Set(vertices);
  // For each vertex, its neighbours of each colour, and the number of colours among them.
  const seen = adjacent.map(() => null);
  const saturation = new Int32Array(adjacent.length);
  for (const v of vertices) seen[v] = new Int32Array(vertices.length);
  function updateSaturation(v, colour, change) {
    work += 4 * vertices.length;
    for (const u of vertices) {
      if (!adjacent[v][u]) continue;
      saturation[u] -= seen[u][colour] > 0;
      seen[u][colour] += change;
      saturation[u] += seen[u][colour] > 0;
    }
  }
  function extend(used) {
    if (!uncoloured.size) {
      fewest = used;
      return;
    }
    let v = null;
    for (const u of vertices) if (uncoloured.has(u) && (v === null || saturation[u] > saturation[v])) v = u;
    uncoloured.delete(v);
    for (let colour = 0; colour <= used && work <= MOST_WORK; colour++) {
      if (seen[v][colour] || Math.max(used, colour + 1) >= fewest) continue;
      updateSaturation(v, colour, 1);
      extend(Math.max(used, colour + 1));
      updateSaturation(v, colour, -1);
    }
    uncoloured.add(v);
  }
  clique.forEach((v, colour) => {
    uncoloured.delete(v);
    updateSaturation(v, colour, 1);
  });
  extend(clique.length);
  return work <= MOST_WORK || fewest === clique.length ? fewest : null;
}

const knownParts = new Map();

function truthOfPart(part) {
  const key = part.join();
  if (!knownParts.has(key)) {
    const degrees = new Map(part.map((v) => [v, part.filter((u) => adjacent[v][u]).length]));
    const byDegree = [...part].sort((u, v) => degrees.get(v) - degrees.get(u));
    const { clique, isExact } = largestClique(byDegree);
    knownParts.set(key, { clique, omega: isExact ? clique.length : null, chi: fewestColours(byDegree, clique) });
  }
  return knownParts.get(key);
}

// Returns omega, chi and a clique of the vertices.
// The clique is the largest that was found, so it is a lower bound even where omega is null.
function truthOf(vertices) {
  const parts = joinParts(vertices).map(truthOfPart);
  const total = (name) =>
    parts.some((part) => part[name] === null) ? null : parts.reduce((sum, part) => sum + part[name], 0);
  return { clique: parts.flatMap((part) => part.clique), omega: total("omega"), chi: total("chi") };
}
