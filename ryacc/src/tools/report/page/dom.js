// Building blocks of every view. Text enters the page only as text nodes, never as markup, so a
// name from the grammar cannot become an element.

/** How many rows of a table show at first, and how many entries of a list show at a time. */
const ROW_BATCH = 40;
const LIST_BATCH = 200;

const byId = (id) => document.getElementById(id);

/** Sets attributes (`on…` ones as listeners) and appends children: nodes, text or arrays of them. */
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child !== null && child !== false) node.append(child);
  }
  return node;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

// The namespace is read off an element that the browser parsed, so the page holds no URL at all.
const SVG = document.querySelector("svg").namespaceURI;
const svg = (tag, attributes = {}, ...children) => fill(document.createElementNS(SVG, tag), attributes, children);

function replace(node, ...children) {
  node.replaceChildren();
  fill(node, {}, children);
}

const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const faint = (...children) => html("span", { class: "faint" }, children);
const spaced = (nodes) => nodes.map((node) => [node, " "]);
const row = (...cells) => html("tr", {}, cells.map((cell) => html("td", {}, cell)));
const table = (headings, rows) =>
  html("table", {}, html("tr", {}, headings.map((heading) => html("th", { scope: "col" }, heading))), rows);

/** The first `count` values drawn, and a button that draws the next batch in its place. */
function folded(values, count, draw, batch = values.length) {
  const rest = values.slice(count);
  const unfold = ({ target }) => {
    const nodes = fill(new DocumentFragment(), {}, folded(rest, batch, draw, batch));
    const next = nodes.querySelector("a");
    target.replaceWith(nodes);
    next?.focus();
  };
  const more = rest.length > 0 && html("button", { class: "more", type: "button", onclick: unfold }, `${rest.length} more`);
  return [values.slice(0, count).map((value) => draw(value)), more];
}

/** The member of `list` that the last part of an address names, if there is one. */
const addressed = (list, id) => (/^\d+$/.test(id) ? list[Number(id)] : undefined);
