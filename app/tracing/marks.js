// The marks that stand for vertices, and the legend. A look is a mark's shape, fill, ink and text.
// A class has its number, a shape and a shade, so hue is never needed to tell two apart.
// Seven shapes and four shades give 28 pairs; beyond that the number and the hue still differ.

// The radius of the ring around a vertex, in the units of the drawing.
const RING = 25;

const disc = (r) => `M${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
const star = Array.from({ length: 12 }, (_, corner) => {
  const [r, angle] = [corner % 2 ? 13.5 : 22, (corner * Math.PI) / 6];
  return `${(r * Math.sin(angle)).toFixed(1)} ${(r * Math.cos(angle)).toFixed(1)}`;
});
const SHAPES = [
  disc(17),
  "M-15-15h30v30h-30z",
  "M0-24 22 13H-22z",
  "M0-22 22 0 0 22-22 0z",
  "M-9-20h18v11h11v18h-11v11h-18v-11h-11v-18h11z",
  "M0 24 22-13H-22z",
  `M${star.join(" ")}z`,
];
// Relative luminances, evenly spaced to the eye.
const SHADES = [0.52, 0.13, 0.8, 0.29];

// Returns the hue as a CSS colour, mixed with white or black until it has the luminance.
function shaded(hue, luminance) {
  const pure = [0, 120, 240].map((primary) => 0.04 + 0.96 * ((1 + Math.cos(((hue - primary) * Math.PI) / 180)) / 2) ** 3);
  const own = 0.2126 * pure[0] + 0.7152 * pure[1] + 0.0722 * pure[2];
  const mixed = pure.map((c) => (luminance < own ? (c * luminance) / own : 1 - ((1 - c) * (1 - luminance)) / (1 - own)));
  return `rgb(${mixed.map((c) => Math.round(255 * (1.055 * c ** (1 / 2.4) - 0.055))).join(" ")})`;
}

function classLook(colour) {
  const shade = SHADES[colour % SHADES.length];
  return {
    path: SHAPES[colour % SHAPES.length],
    // Classes of one shade are four steps apart, which is the golden angle, so their hues stay apart.
    fill: shaded(40 + (180 + 137.508 / 4) * colour, shade),
    ink: shade < 0.2 ? "#fff" : "#000",
    text: colour + 1,
  };
}

const LOOKS = {
  chosen: { path: disc(17), fill: "#1a1a1a", ink: "#fff", text: "Q" },
  unclassed: { path: disc(14), fill: "#fff", ink: "#000", text: "–" },
  out: { path: disc(6), fill: "#fff", ink: "#000", text: "" },
};
const candidateLook = (colour) => (colour === undefined ? LOOKS.unclassed : classLook(colour));

// Draws a vertex in `group`, and returns the function that gives it a look.
function drawMark(group) {
  draw(group, "circle", { class: "halo", r: RING });
  draw(group, "circle", { class: "ring", r: RING });
  const shape = draw(group, "path", { class: "shape" });
  const number = draw(group, "text", { class: "colour" });
  return ({ path, fill, ink, text }) => {
    shape.setAttribute("d", path);
    shape.setAttribute("fill", fill);
    number.setAttribute("fill", ink);
    number.setAttribute("font-size", [16, 16, 14, 11][String(text).length]);
    number.textContent = text;
  };
}

const icon = (parent, className = "", reach = 24) =>
  draw(parent, "svg", { class: `icon ${className}`, viewBox: `${-reach} ${-reach} ${2 * reach} ${2 * reach}` });

function buildLegend(hasConflicts) {
  function key(text, ...drawings) {
    const entry = append(byId("legend"), "span", "key");
    drawings.forEach((drawing) => drawing(entry));
    append(entry, "span", "", text);
  }
  const vertex = (look, className) => (entry) => drawMark(icon(entry, className, className ? 29 : 24))(look);
  const edge = (kind) => (entry) => draw(icon(entry, "", 12), "path", { class: `edges ${kind}`, d: "M-9 0H9" });
  const call = (kind) => (entry) => {
    const group = draw(icon(entry, "", 14), "g", { class: `call ${kind}` });
    draw(group, "circle", { r: 11 });
    draw(group, "text", { "font-size": 14 }, "k");
  };
  key("candidates, with their class; names are outside", ...[0, 1, 2].map((colour) => vertex(classLook(colour))));
  key("candidate in no class", vertex(LOOKS.unclassed));
  key("in the clique Q", vertex(LOOKS.chosen));
  key("out", vertex(LOOKS.out, "out"));
  key("in the best clique", vertex(LOOKS.out, "out best"));
  key("this step's vertex v", vertex(LOOKS.out, "out active"));
  if (hasConflicts) key("in conflict a", (entry) => draw(icon(entry, "", 12), "text", { class: "tag" }, "a"));
  key("edge in Q", edge("chosen"));
  key("between candidates", edge("live"));
  key("other edge", edge("dead"));
  key("this call, with its first k", call("made open current"));
  key("calls that led to it", call("made open"));
  key("finished", call("made"));
  key("to come", call(""));
  const bar = (fill) => (entry) => draw(icon(entry, "", 12), "path", { d: "M-11-6h22v12h-22z", fill });
  key("level, the size of Q", bar("#1a1a1a"));
  key("the best's size", (entry) => draw(icon(entry, "best", 12), "path", { class: "ring", d: "M0-10V10" }));
  key("beats it", bar("#0072b2"));
  key("does not", bar("#b5bcc4"));
}
