// Draws a row of trees as SVG. A node is `{label, kind, marked, children, continues}`.
//
// Leaves stand in order on one baseline, so two derivations of a string share their bottom row and
// differ only above it. Each subtree has a column of its own, which keeps branches from crossing.

const TREE = { charWidth: 7.9, padding: 16, gap: 10, boxHeight: 24, levelHeight: 48, maxNodes: 3000 };

/** A node that `continues` a list such as `X*` shows its first child's items as its own. */
function childrenLastFirst(node) {
  const children = [];
  for (; node.continues; node = node.children[0]) children.push(...node.children.slice(1).reverse());
  return children.concat((node.children ?? []).toReversed());
}

/** The nodes with their parents, each before its children; or null if there are too many to draw. */
function preorder(roots) {
  const places = [];
  const pending = roots.map((node) => ({ node, parent: null })).reverse();
  while (pending.length > 0) {
    if (places.length === TREE.maxNodes) return null;
    const place = Object.assign(pending.pop(), { children: [] });
    places.push(place);
    place.parent?.children.push(place);
    for (const node of childrenLastFirst(place.node)) pending.push({ node, parent: place });
  }
  return places;
}

/** Gives each place its `level` above the leaves and its centre `x`, and returns the whole width. */
function arrange(places) {
  for (const place of places.toReversed()) {
    place.box = [...place.node.label].length * TREE.charWidth + TREE.padding;
    place.inner = place.children.reduce((sum, child) => sum + child.column, 0);
    place.column = Math.max(place.inner, place.box + TREE.gap);
    place.level = place.children.reduce((level, child) => Math.max(level, child.level + 1), 0);
  }
  const all = { next: 0 };
  for (const place of places) {
    const owner = place.parent ?? all;
    place.x = owner.next + place.column / 2;
    place.next = owner.next + (place.column - place.inner) / 2;
    owner.next += place.column;
  }
  return all.next;
}

function drawTrees(roots, description) {
  const places = preorder(roots);
  if (!places) return faint(`More than ${TREE.maxNodes} nodes; \`ryacc run\` prints the whole tree.`);
  const width = arrange(places);
  const top = places.reduce((level, place) => Math.max(level, place.level), 0);
  const y = (place) => 1 + (top - place.level) * TREE.levelHeight;

  const branches = places.filter((place) => place.parent && place.node.kind !== "dot").map((place) => {
    const start = y(place.parent) + TREE.boxHeight;
    const bend = y(place.parent) + TREE.levelHeight;
    const d = `M${place.parent.x} ${start}C${place.parent.x} ${bend} ${place.x} ${start} ${place.x} ${bend}V${y(place)}`;
    return svg("path", { d, class: place.parent.node.marked ? "marked" : "" });
  });
  const boxes = places.map((place) =>
    svg("g", { class: `${place.node.kind} ${place.node.marked ? "marked" : ""} ${place.parent ? "" : "root"}` },
      svg("rect", { x: place.x - place.box / 2, y: y(place), width: place.box, height: TREE.boxHeight }),
      svg("text", { x: place.x, y: y(place) + TREE.boxHeight / 2 }, place.node.label)));
  const height = top * TREE.levelHeight + TREE.boxHeight + 2;
  return html("div", { class: "scroll" }, svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": description }, branches, boxes));
}
