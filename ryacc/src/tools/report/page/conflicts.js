// The Conflicts view: a card for each group of conflicts with one cause, and the two trees of each
// conflict's example. In each tree, the rule that the parser would be acting on is marked.

/** The tree of a walk whose steps are `{open: rule}`, `{leaf: symbol}`, "dot" and "close". */
function derivationTree(steps) {
  const open = [{ children: [] }];
  for (const step of steps) {
    const parent = open.at(-1);
    if (step === "close") {
      if (parent.children.every((child) => child.kind === "dot")) parent.children.unshift(EMPTY_NODE);
      open.pop();
    } else if (step === "dot") {
      parent.marked = true;
      parent.children.push({ label: "•", kind: "dot" });
    } else {
      const node = symbolNode(step.leaf ?? data.rules[step.open].lhs, []);
      parent.children.push(node);
      if ("open" in step) open.push(node);
    }
  }
  return open[0].children;
}

function drawCase({ state, token, claim, sides }) {
  const side = ({ caption, steps }) => html("div", {}, html("p", {}, quoted(caption)), drawTrees(derivationTree(steps), caption));
  return [
    html("p", {}, "In ", stateLink(state, `state ${state}`), ", with ", drawSymbol(token), " next: ", quoted(claim)),
    html("div", { class: "columns" }, sides.map(side)),
  ];
}

/** Sets the parts of a message that stand between backquotes as code. */
const quoted = (message) => message.split(/`(.+?)`(?=[\s:,]|$)/).map((part, index) => (index % 2 ? html("code", {}, part) : part));

function drawGroup({ message, cases, advice, lines }, index) {
  const other = (conflict) => {
    const details = html("details", {}, html("summary", {}, `State ${conflict.state}, on `, drawSymbol(conflict.token)));
    details.addEventListener("toggle", () => fill(details, {}, drawCase(conflict)), { once: true });
    return details;
  };
  return html("article", { class: "card conflict", id: `conflicts/${index}` },
    html("h2", {}, quoted(message)),
    drawCase(cases[0]),
    advice !== null && [html("h3", {}, "Fix"), html("p", {}, quoted(advice))],
    lines.length > 0 && html("pre", {}, lines.join("\n")),
    cases.length > 1 && [html("h3", {}, "With the same cause"), folded(cases.slice(1), 8, other, LIST_BATCH)]);
}

const conflictsView = {
  hint: "Search conflicts",

  build() {
    this.cards = data.groups.map(drawGroup);
    const none = html("div", { class: "card" }, html("h2", {}, "No conflicts"), html("p", {}, "Each state's page tells what precedence decided there."));
    replace(byId("conflicts-view"), this.cards.length > 0 ? this.cards : none);
  },

  search(query) {
    const matches = matcher(query);
    for (const card of this.cards) card.hidden = !matches(card.textContent);
  },

  show(id) {
    reveal(byId(`conflicts/${id}`));
  },
};
