// The data from page.py, and the DOM helpers that every script uses.
// Labels reach the page through textContent only, so they are never read as HTML.

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

// Adds an HTML element to `parent`, and returns it.
function append(parent, tag, className = "", text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

// Adds an SVG element to `parent`, and returns it.
function draw(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

// Switches each CSS class that `flags` names on or off.
function mark(element, flags) {
  for (const [name, isOn] of Object.entries(flags)) element.classList.toggle(name, Boolean(isOn));
}

const counted = (count, one, many = `${one}s`) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
