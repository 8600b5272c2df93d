// The Rules and Sets views. The diagrams are already in the page; this adds each one's rules as text.

/** With more rules than this, their text stays folded until it is asked for. */
const MAX_UNFOLDED_RULES = 300;

/** The cards in order. Each has its own `rules`, and the `users` whose diagrams lead to it. */
function readCards() {
  const cards = [...document.querySelectorAll(".rule")].map((node) => ({ node, address: `#${node.id}`, name: node.dataset.name, rules: [], users: new Set() }));
  for (const card of cards) {
    for (const link of card.node.querySelectorAll("a")) cards[link.getAttribute("href").split("/")[1]].users.add(card);
  }
  // What `X*` and groups are lowered to is not the user's, but each use of a rule with parameters is.
  data.rules.forEach(({ lhs }, rule) => {
    const card = cards[homeOf(lhs)];
    if (card && nameOf(lhs).split("(")[0] === card.name) card.rules.push(rule);
  });
  return cards;
}

function ruleDetails({ rules, users }) {
  const defined = new Set(rules.map((rule) => data.rules[rule].lhs));
  const entered = [...data.states.keys()].filter((state) => defined.has(data.states[state].symbol));
  const draw = (rule) => row(faint(String(rule)), drawItem(rule), faint(String(data.rules[rule].line)));
  const user = ({ address, name }) => [html("a", { class: "nonterminal", href: address }, name), " "];
  return [
    rules.length > 0 && table(["Rule", "", "Line"], folded(rules, ROW_BATCH, draw, LIST_BATCH)),
    users.size > 0 && html("p", {}, faint("Used by "), folded([...users], SET_PREVIEW, user)),
    entered.length > 0 && html("p", {}, faint("Leads to states "), stateLinks(entered)),
  ];
}

/** How many of the cards whose own names match a search are moved to the top. */
const MAX_PROMOTED = 30;

const rulesView = {
  hint: "Search symbols",
  promoted: [],

  build() {
    const isSmall = data.rules.length <= MAX_UNFOLDED_RULES;
    this.cards = readCards().map((card, index) => {
      const { node, name, rules } = card;
      const labels = [...node.querySelectorAll("h2, text")].map((label) => label.textContent);
      const details = html("details", isSmall ? { open: "" } : {}, html("summary", {}, "Rules, uses and states"));
      details.addEventListener("toggle", () => markMatches(fill(details, {}, ruleDetails(card)), this.query), { once: true });
      node.append(details);
      // The browser would scroll to an id before `route` has noted where the reader was.
      node.removeAttribute("id");
      node.tabIndex = -1;
      return { node, name, index, text: [...labels, ...rules.map((rule) => itemText(rule))].join("\n") };
    });
  },

  search(query) {
    const matches = matcher(query);
    for (const { node, text } of this.cards) {
      node.hidden = !matches(text);
      if (!node.hidden) markMatches(node, query);
    }
    this.promote(query.trim() === "" ? [] : byLikeness(this.cards, query).slice(0, MAX_PROMOTED));
    byId("rules-view").scrollTop = 0;
    return this.cards.filter(({ node }) => !node.hidden).length;
  },

  /** Puts the cards that were at the top back in their places, and these there. */
  promote(cards) {
    const section = byId("rules-view");
    for (const { node, index } of this.promoted.toSorted((a, b) => b.index - a.index)) section.insertBefore(node, this.cards[index + 1]?.node ?? null);
    section.prepend(...cards.map(({ node }) => node));
    this.promoted = cards;
  },

  submit() {
    byId("rules-view").querySelector(".rule:not([hidden])")?.focus();
  },

  show(id) {
    if (id !== undefined) reveal(addressed(this.cards, id)?.node, `There is no definition ${id}.`);
  },
};

const setsView = {
  hint: "Search nonterminals",

  build() {
    this.card = html("div", { class: "card" });
    replace(byId("sets-view"), this.card, data.lexer && drawLexerRules());
  },

  search(query) {
    const found = byLikeness(data.sets, query, ({ symbol }) => nameOf(symbol));
    const draw = ({ symbol, nullable, first, follow }) =>
      row(drawSymbol(symbol), nullable ? "yes" : faint("no"), drawSymbols(members(first)), drawSymbols(members(follow)));
    replace(this.card, table(["Nonterminal", "Nullable", "FIRST", "FOLLOW"], folded(found, 2 * ROW_BATCH, draw, LIST_BATCH)));
    this.card.hidden = found.length === 0;
    return found.length;
  },
};
