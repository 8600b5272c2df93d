// The Parse view: a box for input, and the parse of it, one configuration at a time.

/** How many rows of the trace show, and how many symbols of the stack and of the input in each. */
const TRACE_ROWS = 7;
const TRACE_SYMBOLS = 12;

const spellings = new Map(data.spellings);

/** The tokens that a text names, as `ryacc run --tokens` reads them, in the form that `lex` gives. */
function readNames(text) {
  const withBlanks = [...spellings.keys()].filter((name) => /^['"].* /.test(name));
  const input = { words: [], problems: [] };
  for (let rest = text.trimStart(); rest !== ""; ) {
    const word = withBlanks.find((name) => rest.startsWith(name)) ?? rest.match(/^\S+/)[0];
    const place = { start: text.length - rest.length, end: text.length - rest.length + word.length };
    const hint = data.lexer ? "; choose Text to use the lexer" : "; without a lexer, the input is the names of tokens";
    if (!spellings.has(word)) return { refusal: { message: `The grammar has no token ${word}${hint}`, ...place } };
    if (spellings.get(word) === END) break;
    input.words.push({ token: spellings.get(word), ...place });
    rest = rest.slice(word.length).trimStart();
  }
  return input;
}

/** The entries of a stack, from the bottom up, but no more than `limit`. */
function entries(stack, limit = Infinity) {
  const all = [];
  for (; stack && all.length < limit; stack = stack.below) all.push(stack);
  return all.reverse();
}

function traceRow({ stack, position, action }, words) {
  const shown = entries(stack, TRACE_SYMBOLS);
  const states = shown.map((entry) => [entry.below && [drawSymbol(symbolOf(entry.row)), " "], stateLink(stateOf(entry.row)), " "]);
  const unread = words.slice(position, position + TRACE_SYMBOLS).map(({ token }) => drawSymbol(token));
  const end = position + TRACE_SYMBOLS < words.length ? "…" : drawSymbol(END);
  return row([shown[0].below && "… ", states], [spaced(unread), end], action);
}

/** Scrolls the trees so that the root on top of the stack shows. */
function centreNewestTree() {
  const frame = byId("step-trees").querySelector(".scroll");
  if (!frame) return;
  const { x, y, width } = [...frame.querySelectorAll(".root")].at(-1).getBBox();
  frame.scrollTo(x + (width - frame.clientWidth) / 2, y - TREE.gap);
}

const parseView = {
  build() {
    const box = byId("parse-input");
    fill(byId("parse-start"), {}, data.starts.map((symbol) => html("option", {}, nameOf(symbol))));
    byId("parse-start").hidden = data.starts.length === 1;
    byId("parse-mode").hidden = !data.lexer;
    if (!data.lexer) byId("parse-mode").value = "tokens";
    this.offerExample();
    byId("parse-form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.run();
      byId("parse-view").focus();
    });
    // Enter begins a new line, and also parses what there is.
    box.addEventListener("input", ({ inputType }) => (inputType === "insertLineBreak" ? this.run() : this.forget()));
    for (const choice of ["parse-mode", "parse-start"]) {
      byId(choice).addEventListener("change", () => {
        if (box.value === this.example) this.offerExample();
        this.forget();
      });
    }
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

  isLexed: () => byId("parse-mode").value === "text",

  offerExample() {
    byId("parse-input").value = this.example = example(byId("parse-start").selectedIndex, this.isLexed());
  },

  /** Removes a parse that is no longer that of the input. */
  forget() {
    this.parse = null;
    clearVerdict();
    byId("parse-steps").hidden = true;
  },

  run() {
    const text = byId("parse-input").value;
    const input = this.isLexed() ? lex(text) : readNames(text);
    this.parse = input.refusal ? null : new Parse(byId("parse-start").selectedIndex, input);
    showVerdict(text, input, this.parse, this.isLexed());
    byId("parse-steps").hidden = !this.parse;
    if (this.parse) this.draw(0);
  },

  jump(step) {
    byId("parse-steps").focus({ preventScroll: true });
    this.go(step);
  },

  /** Shows a step, and brings its row and its trees into view. */
  go(step) {
    if (!this.parse) return;
    this.draw(step);
    const [frame, steps, trees] = ["parse-view", "parse-steps", "step-trees"].map((id) => byId(id).getBoundingClientRect());
    if (trees.bottom > frame.bottom || steps.top < frame.top) byId("parse-steps").scrollIntoView();
  },

  draw(wanted) {
    const { steps, words } = this.parse;
    this.step = Math.max(0, Math.min(wanted, steps.length - 1));
    Object.assign(byId("step-slider"), { max: steps.length - 1, value: this.step });
    byId("step-count").textContent = `Step ${this.step + 1} of ${steps.length}`;

    const first = Math.max(0, Math.min(this.step - (TRACE_ROWS >> 1), steps.length - TRACE_ROWS));
    const rows = steps.slice(first, first + TRACE_ROWS).map((step) => traceRow(step, words));
    rows[this.step - first].className = "current";
    const { stack } = steps[this.step];
    const state = stateOf(stack.row);
    const trees = entries(stack).slice(1).map(({ node }) => node);
    replace(byId("step-detail"),
      html("div", { class: "card trace" }, table(["Stack", "Input", "Action"], rows)),
      html("div", { class: "columns card" },
        html("div", { id: "step-trees" }, html("h2", {}, "Trees on the stack"), trees.length > 0 ? drawTrees(trees, "The trees on the stack") : faint("None yet.")),
        html("div", {}, html("h2", {}, stateLink(state, `State ${state}`)), drawItems(data.states[state].kernel))));
    centreNewestTree();
  },
};
