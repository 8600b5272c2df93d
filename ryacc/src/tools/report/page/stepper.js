// The Parse view: a box for input, and the parse of it, one configuration at a time.

/** How many rows of the trace show, and how many symbols of the stack and of the input in each. */
const TRACE_ROWS = 7;
const TRACE_SYMBOLS = 12;

const spellings = new Map(data.spellings);

/** The tokens that a text names, as `run/words.rs` reads them. */
function readNames(text) {
  const withBlanks = [...spellings.keys()].filter((name) => /^['"].* /.test(name));
  const input = { words: [], problems: [] };
  for (let rest = text.trim(); rest !== ""; ) {
    const word = withBlanks.find((name) => rest.startsWith(name)) ?? rest.match(/^\S+/)[0];
    if (!spellings.has(word)) return { refusal: `The grammar has no token ${word}` };
    if (spellings.get(word) === END) break;
    input.words.push({ token: spellings.get(word) });
    rest = rest.slice(word.length).trimStart();
  }
  return input;
}

function verdict({ words, errors, outcome }, problems) {
  const syntax = errors.map(({ position, expected }) => {
    const found = position < words.length ? `token ${position + 1}, ${nameOf(words[position].token)}` : "the end of input";
    const more = expected.length > SET_PREVIEW ? ` and ${expected.length - SET_PREVIEW} more` : "";
    return `Syntax error at ${found}: expected ${expected.slice(0, SET_PREVIEW).map(nameOf).join(" ")}${more}`;
  });
  const repair = errors.length > 0 && data.repairs ? ["This page makes no repairs; `ryacc run` shows them."] : [];
  const stopped = outcome === "stopped" ? [`Stopped at the limit of ${MAX_STEPS} steps.`] : [];
  return [...problems, ...syntax.slice(0, TRACE_ROWS), ...repair, ...stopped];
}

/** The entries of a stack, from the bottom up, but no more than `limit`. */
function entries(stack, limit = Infinity) {
  const all = [];
  for (; stack && all.length < limit; stack = stack.below) all.push(stack);
  return all.reverse();
}

function traceRow({ stack, position, action }, words) {
  const shown = entries(stack, TRACE_SYMBOLS);
  const states = shown.map(({ state, below }) => [below && [drawSymbol(data.states[state].symbol), " "], stateLink(state), " "]);
  const unread = words.slice(position, position + TRACE_SYMBOLS).map(({ token }) => drawSymbol(token));
  const end = position + TRACE_SYMBOLS < words.length ? "…" : drawSymbol(END);
  return row([shown[0].below && "… ", states], [spaced(unread), end], action);
}

const parseView = {
  build() {
    const box = byId("parse-input");
    fill(byId("parse-start"), {}, data.starts.map((symbol) => html("option", {}, nameOf(symbol))));
    byId("parse-start").hidden = data.starts.length === 1;
    byId("parse-mode").hidden = !data.lexer;
    box.value = example(0);
    byId("parse-form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.run();
      byId("parse-view").focus();
    });
    byId("parse-mode").addEventListener("change", () => box.select());
    byId("step-slider").addEventListener("input", ({ target }) => this.go(Number(target.value)));
    const buttons = { first: "Home", back: "ArrowLeft", forward: "ArrowRight", last: "End" };
    for (const [name, key] of Object.entries(buttons)) byId(`step-${name}`).addEventListener("click", this.keys[key]);
    this.run();
  },

  keys: {
    Home: () => parseView.go(0),
    ArrowLeft: () => parseView.go(parseView.step - 1),
    ArrowRight: () => parseView.go(parseView.step + 1),
    End: () => parseView.go(Infinity),
  },

  run() {
    const read = byId("parse-mode").value === "text" ? lex : readNames;
    const { words, problems, refusal } = read(byId("parse-input").value);
    this.parse = refusal ? null : new Parse(byId("parse-start").selectedIndex, words);
    const faults = refusal ? [refusal] : verdict(this.parse, problems);
    byId("parse-verdict").textContent = faults.join("\n") || "Accepted.";
    byId("parse-verdict").className = faults.length > 0 ? "rejected" : "";
    byId("parse-steps").hidden = !this.parse;
    this.go(0);
  },

  go(wanted) {
    if (!this.parse) return;
    const { steps, words } = this.parse;
    this.step = Math.max(0, Math.min(wanted, steps.length - 1));
    Object.assign(byId("step-slider"), { max: steps.length - 1, value: this.step });
    byId("step-count").textContent = `Step ${this.step + 1} of ${steps.length}`;

    const first = Math.max(0, Math.min(this.step - (TRACE_ROWS >> 1), steps.length - TRACE_ROWS));
    const rows = steps.slice(first, first + TRACE_ROWS).map((step) => traceRow(step, words));
    rows[this.step - first].className = "current";
    const { stack } = steps[this.step];
    const trees = entries(stack).slice(1).map(({ node }) => node);
    replace(byId("step-detail"),
      html("div", { class: "card trace" }, table(["Stack", "Input", "Action"], rows)),
      html("div", { class: "columns card" },
        html("div", {}, html("h2", {}, "Trees on the stack"), trees.length > 0 ? drawTrees(trees, "The trees on the stack") : faint("None yet.")),
        html("div", {}, html("h2", {}, stateLink(stack.state, `State ${stack.state}`)), drawItems(data.states[stack.state].kernel))));
  },
};
