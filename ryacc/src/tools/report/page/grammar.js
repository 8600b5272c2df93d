// The data that `data.rs` wrote, and how its symbols, rules and items are drawn.
//
// Symbols are numbered with the tokens first. Sets are indices into `data.lists`, where each distinct
// set stands once, as the differences between its members.

const data = JSON.parse(byId("data").textContent);
const END = 0;
const ERROR = 1;

/** How many members of a set show before the rest are folded away. */
const SET_PREVIEW = 16;

const isToken = (symbol) => symbol < data.tokens.length;
const kindOf = (symbol) => (isToken(symbol) ? "terminal" : "nonterminal");
const nameOf = (symbol) => data.symbols[symbol];

function members(list) {
  let member = 0;
  return data.lists[list].map((difference) => (member += difference));
}

/** For each nonterminal, the numbers of its rules. */
const rulesOf = Map.groupBy(data.rules.keys(), (rule) => data.rules[rule].lhs);

/** The card on which a symbol's rules were written, or null. */
const homeOf = (symbol) => data.homes[symbol - data.tokens.length] ?? null;

function drawSymbol(symbol) {
  if (homeOf(symbol) === null) return html("span", { class: kindOf(symbol) }, nameOf(symbol));
  return html("a", { class: "nonterminal", href: `#rules/${homeOf(symbol)}` }, nameOf(symbol));
}

const drawSymbols = (symbols) => html("span", { class: "set" }, folded(symbols, SET_PREVIEW, (symbol) => [drawSymbol(symbol), " "]));
const stateLink = (state, text = String(state)) => html("a", { href: `#states/${state}` }, text);
const stateLinks = (states) => folded(states, 2 * SET_PREVIEW, (state) => [stateLink(state), " "]);

/** The rule's right side, with a dot if one is given. */
function rightSide(rule, dot, draw, drawDot) {
  const parts = data.rules[rule].rhs.map(draw);
  if (dot !== undefined) parts.splice(dot, 0, drawDot);
  return parts.length > 0 ? parts : ["%empty"];
}

const itemText = (rule, dot) => `${nameOf(data.rules[rule].lhs)}: ${rightSide(rule, dot, nameOf, "•").join(" ")}`;

function drawItem(rule, dot) {
  const body = rightSide(rule, dot, drawSymbol, html("span", { class: "dot" }, "•"));
  return html("code", {}, drawSymbol(data.rules[rule].lhs), ": ", spaced(body));
}

/** The actions and gotos of a state, as the table shows them. */
const movesOf = (state) => data.moves[data.states[state].moves];

/** A link to the card on which a rule was written, if it has one. */
function ruleLink(rule) {
  const home = homeOf(data.rules[rule].lhs);
  return home === null ? `rule ${rule}` : html("a", { href: `#rules/${home}` }, `rule ${rule}`);
}

const symbolNode = (symbol, children) => ({ label: nameOf(symbol), kind: kindOf(symbol), children });
const EMPTY_NODE = { label: "ε", kind: "empty" };
