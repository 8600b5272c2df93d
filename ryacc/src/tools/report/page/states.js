// The States view: a list that can be searched, and one state in full. Only what shows is built, so a
// grammar with thousands of states costs no more than a small one.

/** A table of `[rule, dot, lookaheads]`. */
function drawItems(items) {
  const draw = ([rule, dot, lookaheads]) =>
    row(faint(String(rule)), drawItem(rule, dot), lookaheads === null ? "" : drawSymbols(members(lookaheads)));
  const hasLookaheads = items.some(([, , lookaheads]) => lookaheads !== null);
  return fill(table(["Rule", "Item", hasLookaheads ? "Lookaheads" : ""], folded(items, ROW_BATCH, draw, LIST_BATCH)), { class: "items" }, []);
}

function drawMoves(state) {
  const { targets, reductions, errors, default: byDefault, accepts } = movesOf(state);
  const reduce = (rule) => [`reduce ${rule} `, drawItem(rule)];
  const move = (target) => {
    const { symbol } = data.states[target];
    return row(drawSymbol(symbol), stateLink(target, `${isToken(symbol) ? "shift" : "go to"} ${target}`));
  };
  const bySymbol = members(targets).sort((a, b) => data.states[a].symbol - data.states[b].symbol);
  return table(["On", "Action"], [
    accepts && row(drawSymbol(END), "accept"),
    reductions.map(([rule, tokens]) => row([drawSymbols(members(tokens)), rule === byDefault && faint(" and by default")], reduce(rule))),
    members(errors).length > 0 && row(drawSymbols(members(errors)), "error"),
    folded(bySymbol, ROW_BATCH, move, LIST_BATCH),
  ]);
}

const statesView = {
  hint: "Number, symbol or item",
  current: 0,

  build() {
    // The item that has come furthest says most about its state, so the list shows that one.
    this.texts = data.states.map(({ kernel }) => kernel.toSorted((a, b) => b[1] - a[1]).map(([rule, dot]) => itemText(rule, dot)));
    this.predecessors = data.states.map(() => []);
    // The first predecessor that a breadth-first search finds gives a shortest path.
    this.parents = new Map(data.starts.map((_, state) => [state, null]));
    for (const state of this.parents.keys()) {
      for (const target of members(movesOf(state).targets)) {
        this.predecessors[target].push(state);
        if (!this.parents.has(target)) this.parents.set(target, state);
      }
    }
  },

  /** A `.` in the query stands for the dot. */
  search(query) {
    const matches = matcher(query.replace(/(?<=^|\s)\.(?=\s|$)/g, "•"));
    const holds = (text) => matches(text) || matches(text.replace(" •", ""));
    const number = /^\s*\d+\s*$/.test(query) ? Number(query) : -1;
    this.found = [...data.states.keys()].filter((state) => state !== number && this.texts[state].some(holds));
    if (data.states[number]) this.found.unshift(number);
    const entry = (state) =>
      html("a", { href: `#states/${state}`, class: data.states[state].conflicts.length > 0 ? "conflicted" : "", tabindex: -1 },
        html("b", {}, String(state)), this.texts[state].find(holds) ?? this.texts[state][0]);
    const count = html("p", { class: "faint", role: "status" }, `${this.found.length} of ${data.states.length} states`);
    replace(byId("state-list"), count, folded(this.found, LIST_BATCH, entry, LIST_BATCH));
    this.markCurrent();
    return this.found.length;
  },

  submit() {
    if (this.found.length > 0) location.hash = `states/${this.found[0]}`;
  },

  keys: {
    ArrowLeft: () => statesView.move(-1),
    ArrowRight: () => statesView.move(1),
  },

  move(offset) {
    const next = this.found[this.found.indexOf(this.current) + offset];
    if (next !== undefined) location.hash = `states/${next}`;
  },

  markCurrent() {
    byId("state-list").querySelector("[aria-current]")?.removeAttribute("aria-current");
    const entry = byId("state-list").querySelector(`[href="#states/${this.current}"]`);
    entry?.setAttribute("aria-current", "true");
    entry?.scrollIntoView({ block: "nearest" });
  },

  show(id) {
    const isMissing = id !== undefined && !addressed(data.states, id);
    if (id !== undefined) this.current = isMissing ? null : Number(id);
    else this.current ??= 0;
    const detail = byId("state-detail");
    const apology = [html("h2", {}, `There is no state ${id}`), html("p", {}, "The states go from ", stateLink(0), " to ", stateLink(data.states.length - 1), ".")];
    replace(detail, isMissing ? apology : this.draw(this.current));
    detail.scrollTop = 0;
    detail.focus({ preventScroll: true });
    this.markCurrent();
  },

  draw(state) {
    const { kernel, predicted, conflicts, decisions } = data.states[state];
    const closure = predicted.flatMap(([symbol, lookaheads]) => rulesOf.get(symbol).map((rule) => [rule, 0, lookaheads]));
    const conflict = ([token, rule, group]) =>
      row(drawSymbol(token), [`reduce ${rule} `, drawItem(rule), " loses"], html("a", { href: `#conflicts/${group}` }, "why"));
    const section = (title, values, content) => values.length > 0 && [html("h3", {}, title), content];
    const rows = (values, draw) => html("table", {}, folded(values, ROW_BATCH, draw, LIST_BATCH));
    const sources = this.predecessors[state].toSorted((a, b) => a - b);
    return [
      html("div", { class: "heading" }, html("h2", {}, `State ${state}`), conflicts.length > 0 && html("span", { class: "badge" }, "conflict")),
      html("p", {}, this.drawPath(state)),
      section("Kernel", kernel, drawItems(kernel)),
      section("Predicted", closure, drawItems(closure)),
      section("Conflicts", conflicts, rows(conflicts, conflict)),
      html("h3", {}, "Actions and gotos"),
      drawMoves(state),
      section("Decided by precedence", decisions, rows(decisions, ([token, text]) => row(drawSymbol(token), html("code", {}, data.decisions[text])))),
      section("Entered from", sources, stateLinks(sources)),
    ];
  },

  drawPath(state) {
    const path = [];
    for (let at = state; at !== null && at !== undefined; at = this.parents.get(at)) path.unshift(at);
    if (path.length === 1) return faint(state < data.starts.length ? "The parse begins here." : "The parser never gets here.");
    return [faint("Reached by "), spaced(path.slice(1).map((at) => html("code", {}, stateLink(at, nameOf(data.states[at].symbol)))))];
  },
};
