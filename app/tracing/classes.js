// The panel that lists the vertices of each colour class. A conflict is a group of classes that no clique
// meets all of, and is drawn as a box around them.

function showClasses(part, { classes, classesLeft, colours, conflicts }) {
  const list = part("classes");
  list.replaceChildren();
  function chip(parent, members) {
    const entry = append(parent, "span", "chip");
    drawMark(icon(entry))(candidateLook(colours.get(members[0])));
    append(entry, "i", "members", listOf(members));
  }
  for (const { letter, sets } of conflicts) {
    const box = append(list, "div", "conflict");
    box.title = `A clique meets at most ${sets.length - 1} of these ${sets.length} sets.`;
    append(box, "span", "letter", letter);
    sets.forEach((members) => chip(box, members));
  }
  const inConflict = new Set(conflicts.flatMap(({ sets }) => sets.flat()));
  classes.filter((members) => members.length && !inConflict.has(members[0])).forEach((members) => chip(list, members));
  part("classes-note").textContent =
    conflicts.length ? "no clique meets every set in a box" : classesLeft ? "a clique has at most one of each" : "none";
}
