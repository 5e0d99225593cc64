// The vertices' names: quoted in a sentence or a list, and wrapped in the drawing.

// The font size of a name, and the distance between its lines.
const NAME_SIZE = 17;
const NAME_LEADING = 19;
// The greatest width of a line of a name. A longer name is wrapped, and never cut or shrunk.
const WIDEST_NAME = 260;

// Returns a vertex's name, in quotes if it could be read as several names, or as none.
const nameOf = (v) => (/[,{}"]|^\s|\s$|^$/.test(data.labels[v]) ? JSON.stringify(data.labels[v]) : data.labels[v]);
const listOf = (vertices) => vertices.map(nameOf).join(", ");

const widthOf = (() => {
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = `italic ${NAME_SIZE}px system-ui, sans-serif`;
  return (text) => ruler.measureText(text).width;
})();

// Breaks a label into lines: at a space, or inside a word that is too wide by itself.
function wrapped(label) {
  const pieces = label.split(/(?= )/).flatMap((word) => (widthOf(word) > WIDEST_NAME ? [...word] : [word]));
  const lines = [""];
  for (const piece of pieces) {
    if (lines.at(-1) && widthOf(lines.at(-1) + piece) > WIDEST_NAME) lines.push("");
    lines[lines.length - 1] += piece;
  }
  return lines;
}

const nameLines = data.labels.map(wrapped);
const nameWidths = nameLines.map((lines) => Math.max(...lines.map(widthOf)));
const nameRoom = Math.max(0, ...nameWidths);
const mostLines = Math.max(1, ...nameLines.map((lines) => lines.length));
const hasLongNames = nameRoom > 2.1 * NAME_SIZE;
const hasWrappedNames = mostLines > 1;
