// The Rules and Sets views. The diagrams are already in the page; this adds each one's rules as text.

/** With more rules than this, their text stays folded until it is asked for. */
const MAX_UNFOLDED_RULES = 300;

/** The cards in order. Each has its own `rules`, and the `users` whose diagrams lead to it. */
function readCards() {
  const cards = [...document.querySelectorAll(".rule")].map((node) => ({ node, name: node.dataset.name, rules: [], users: new Set() }));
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
  const user = ({ node, name }) => [html("a", { class: "nonterminal", href: `#${node.id}` }, name), " "];
  return [
    rules.length > 0 && table(["Rule", "", "Line"], folded(rules, ROW_BATCH, draw, LIST_BATCH)),
    users.size > 0 && html("p", {}, faint("Used by "), folded([...users], SET_PREVIEW, user)),
    entered.length > 0 && html("p", {}, faint("Leads to states "), stateLinks(entered)),
  ];
}

const rulesView = {
  hint: "Search symbols",

  build() {
    const isSmall = data.rules.length <= MAX_UNFOLDED_RULES;
    this.cards = readCards().map((card) => {
      const text = [card.node.textContent, ...card.rules.map((rule) => itemText(rule))].join("\n");
      const details = html("details", isSmall ? { open: "" } : {}, html("summary", {}, "Rules, uses and states"));
      details.addEventListener("toggle", () => fill(details, {}, ruleDetails(card)), { once: true });
      card.node.append(details);
      return { card: card.node, text };
    });
  },

  search(query) {
    const matches = matcher(query);
    for (const { card, text } of this.cards) card.hidden = !matches(text);
  },

  show(id) {
    reveal(byId(`rules/${id}`));
  },
};

const setsView = {
  hint: "Search nonterminals",

  build() {
    this.card = html("div", { class: "card" });
    replace(byId("sets-view"), this.card, data.lexer && drawLexerRules());
  },

  search(query) {
    const matches = matcher(query);
    const found = data.sets.filter(({ symbol }) => matches(nameOf(symbol)));
    const draw = ({ symbol, nullable, first, follow }) =>
      row(drawSymbol(symbol), nullable ? "yes" : faint("no"), drawSymbols(members(first)), drawSymbols(members(follow)));
    replace(this.card, table(["Nonterminal", "Nullable", "FIRST", "FOLLOW"], folded(found, 2 * ROW_BATCH, draw, LIST_BATCH)));
  },
};
