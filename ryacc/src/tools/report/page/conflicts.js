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

/** What the parser does in a conflict, and what it leaves undone. */
function drawChoice({ token, loser, winner }) {
  const reduction = (rule) => [ruleLink(rule), ", ", drawItem(rule)];
  const taken = winner === null ? ["shifts ", drawSymbol(token)] : ["reduces by ", reduction(winner)];
  return html("p", { class: "choice" }, "The parser ", html("b", {}, taken), " and does not reduce by ", reduction(loser));
}

function drawCase(conflict) {
  const { state, token, claim, sides } = conflict;
  const side = ({ caption, steps }, index) =>
    html("div", {}, html("p", {}, quoted(caption), " ", index === 0 && html("span", { class: "badge" }, "taken")), drawTrees(derivationTree(steps), caption));
  return [
    html("p", {}, "In ", stateLink(state, `state ${state}`), ", with ", drawSymbol(token), " next: ", quoted(claim)),
    html("div", { class: "columns" }, sides.map(side)),
    drawChoice(conflict),
  ];
}

/** Sets the parts of a message that stand between backquotes as code. */
const quoted = (message) => message.split(/`(.+?)`(?=[\s:,]|$)/).map((part, index) => (index % 2 ? html("code", {}, part) : part));

/** The first of `cases` is drawn in full. */
function drawGroup({ message, advice, lines }, cases, query) {
  const other = (conflict) => {
    const details = html("details", {}, html("summary", {}, `State ${conflict.state}, on `, drawSymbol(conflict.token)));
    details.addEventListener("toggle", () => markMatches(fill(details, {}, drawCase(conflict)), query), { once: true });
    return details;
  };
  return [
    html("h2", {}, quoted(message)),
    drawCase(cases[0]),
    advice !== null && [html("h3", {}, "Fix"), html("p", {}, quoted(advice))],
    lines.length > 0 && html("pre", {}, lines.join("\n")),
    cases.length > 1 && [html("h3", {}, "With the same cause"), folded(cases.slice(1), 8, other, LIST_BATCH)],
  ];
}

const rulesIn = ({ loser, winner }) => (winner === null ? [loser] : [loser, winner]);

/** All that a search finds in a conflict, whether or not it has been drawn. */
const caseText = (conflict) =>
  [`state ${conflict.state}`, nameOf(conflict.token), conflict.claim, ...rulesIn(conflict).map((rule) => itemText(rule))].join("\n");

/** The rules that the parser could reduce in some conflict, those with the most conflicts first. */
function drawCauses(groups) {
  const all = groups.flatMap(({ cases, index }) => cases.map((conflict) => ({ ...conflict, group: index })));
  const parts = all.flatMap((conflict) => rulesIn(conflict).map((rule) => ({ rule, conflict })));
  const causes = [...Map.groupBy(parts, ({ rule }) => rule)].sort(([, a], [, b]) => b.length - a.length);
  const draw = ([rule, parts]) => {
    const outcome = ({ conflict: { loser, winner } }) => (loser !== rule ? "reduces by it" : winner === null ? "shifts" : `reduces by rule ${winner}`);
    const outcomes = [...Map.groupBy(parts, outcome)].map(([text, { length }]) => (length < parts.length ? `${text} (${length})` : text));
    const link = (group) => [html("a", { href: `#conflicts/${group}` }, String(groups.findIndex(({ index }) => index === group) + 1)), " "];
    const share = `${parts.length} (${Math.round((100 * parts.length) / all.length)}%)`;
    return row([ruleLink(rule), " ", drawItem(rule)], share, outcomes.join(", "), folded([...new Set(parts.map(({ conflict }) => conflict.group))], SET_PREVIEW, link));
  };
  return html("div", { class: "card", id: "causes" },
    html("h2", {}, `The rules behind the ${plural(all.length, "conflict")}`),
    table(["Rule", "Conflicts", "The parser", "Groups"], folded(causes, 5, draw, LIST_BATCH)));
}

const conflictsView = {
  hint: "Search conflicts",

  build() {
    const card = () => html("article", { class: "card conflict", tabindex: -1 });
    this.groups = data.groups.map((group, index) => ({ ...group, index, node: card(), texts: group.cases.map(caseText) }));
    this.bySize = this.groups.toSorted((a, b) => b.cases.length - a.cases.length);
    const none = html("div", { class: "card" }, html("h2", {}, "No conflicts"), html("p", {}, "Each state's page tells what precedence decided there."));
    this.overview = this.groups.length === 0 ? none : this.groups.length > 1 ? drawCauses(this.bySize) : null;
    replace(byId("conflicts-view"), this.overview, this.bySize.map(({ node }) => node));
  },

  /** In each group, the conflicts that match come first. */
  search(query) {
    const matches = matcher(query);
    this.bySize.forEach((group, rank) => {
      const { node, cases, texts, message, advice, lines } = group;
      const { true: found = [], false: others = [] } = Object.groupBy(cases, (_, index) => matches(texts[index]));
      node.hidden = found.length === 0 && ![message, advice ?? "", ...lines].some(matches);
      if (node.hidden) return;
      const numbered = this.groups.length > 1 ? { ...group, message: `Group ${rank + 1}: ${message}` } : group;
      replace(node, drawGroup(numbered, [...found, ...others], query));
      markMatches(node, query);
    });
    if (this.overview) this.overview.hidden = query.trim() !== "";
    return this.groups.filter(({ node }) => !node.hidden).length;
  },

  show(id) {
    if (id !== undefined) reveal(addressed(this.groups, id)?.node, `There is no group of conflicts ${id}.`);
  },
};
