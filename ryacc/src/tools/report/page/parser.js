// The LR loop of generated parsers, on their own rows, keeping every configuration so that the page can
// step back. A stack is a linked list of `{row, node, depth, below}`, which configurations share.

const QUIET_TOKENS = 3;
/** How many tokens after text that the lexer refused an error can be put down to that text. */
const GAP_REACH = 3;
const MAX_STEPS = 200000;

const ACCEPT = { accept: true };

/** The state that a row stands for. */
const stateOf = (row) => data.rows[row][0];
const symbolOf = (row) => data.states[stateOf(row)].symbol;
const needsLookahead = (row) => data.rows[row][2];

/** The row's moves, with a map from each symbol to what is not done by default. */
function unpacked(row) {
  const moves = data.moves[data.rows[row][1]];
  moves.bySymbol ??= new Map([
    ...members(moves.targets).map((target) => [symbolOf(target), { shift: target }]),
    ...moves.reductions.flatMap(([rule, tokens]) => members(tokens).map((token) => [token, { reduce: rule }])),
    ...members(moves.errors).map((token) => [token, null]),
  ]);
  return moves;
}

/** One of `{shift: row}`, `{reduce: rule}` and `ACCEPT`, or null for an error. */
function actionOn(row, token) {
  const moves = unpacked(row);
  if (moves.accepts) return ACCEPT;
  if (moves.bySymbol.has(token)) return moves.bySymbol.get(token);
  return moves.default === null ? null : { reduce: moves.default };
}

/** Whether a GLR parser follows several actions here. The row has an error in their place. */
const isFork = (row, token) => data.forks.some(([state, tokens]) => state === stateOf(row) && tokens.includes(token));

/** Where the symbol leads from the row, if anywhere. */
const successor = (row, symbol) => unpacked(row).bySymbol.get(symbol)?.shift;

const pushed = (below, row, node) => ({ row, node, depth: below.depth + 1, below });

function reduced(stack, rule) {
  const { lhs, rhs, continues, kind } = data.rules[rule];
  const children = rhs.map(() => {
    const { node } = stack;
    stack = stack.below;
    return node;
  });
  const node = { ...symbolNode(lhs, rhs.length > 0 ? children.reverse() : [EMPTY_NODE]), continues };
  if (kind) node.label += ` → ${kind}`;
  return pushed(stack, successor(stack.row, lhs), node);
}

/** The stack after the token has been shifted, with any reductions before that; null if it does not fit. */
function afterShifting(stack, token) {
  let action = actionOn(stack.row, token);
  for (; action?.reduce !== undefined; action = actionOn(stack.row, token)) stack = reduced(stack, action.reduce);
  if (action === null) return isFork(stack.row, token) ? stack : null;
  return action === ACCEPT ? stack : pushed(stack, action.shift, null);
}

const fits = (stack, token) => afterShifting(stack, token) !== null;
const WRITTEN_TOKENS = [...data.tokens.keys()].slice(ERROR + 1);

/** What a token is read as: its `%fallback`, if only that fits. */
function readAs(stack, token) {
  const { fallback } = data.tokens[token];
  return fallback !== null && !fits(stack, token) && fits(stack, fallback) ? fallback : token;
}

const expectedAt = (stack) => [...WRITTEN_TOKENS, END].filter((token) => fits(stack, token));

/**
 * Whether an error at `found` only follows from refused text: some token would have fitted in that gap,
 * and unless the error comes at once, would have avoided it.
 */
function gapExplains({ stack, after }, found) {
  const parsed = after.length > 0 ? [...after, found] : [];
  const offer = (stack, token) => stack && afterShifting(stack, readAs(stack, token));
  return WRITTEN_TOKENS.some((lost) => [lost, ...parsed].reduce(offer, stack) !== null);
}

/** A parse of what `lex` or `readNames` gave. It has `steps`, `errors` and `outcome`. An error has the index of its `step`. */
class Parse {
  steps = [];
  errors = [];
  position = 0;
  /** How many more tokens must be shifted before errors are reported again. */
  quiet = 0;
  /** The depth at which each row has shifted `error` since a token was last consumed. */
  retries = new Map();
  /** The stack as it stood when the lookahead was read; null if none has been. */
  mark = null;
  /** What the lookahead is read as, once `%fallback` has had its say. */
  reading = null;

  /** Text that the lexer refused a moment ago: the `stack` there, and the tokens shifted `after` it. */
  gap = null;

  constructor(start, { words, problems }) {
    this.refusals = problems.map(({ start }) => start).reverse();
    this.words = words.filter(({ token }) => !data.tokens[token].isTrivia);
    this.stack = { row: start, node: null, depth: 0, below: null };
    while (!this.outcome) {
      if (this.steps.length < MAX_STEPS) this.step();
      else this.outcome = "stopped";
    }
  }

  get lookahead() {
    return this.reading ?? this.words[this.position]?.token ?? END;
  }

  read() {
    for (; this.refusals.at(-1) < (this.words[this.position]?.start ?? Infinity); this.refusals.pop()) this.gap = { stack: this.stack, after: [] };
    this.mark = this.stack;
    this.reading = readAs(this.stack, this.lookahead);
  }

  record(action) {
    this.steps.push({ stack: this.stack, position: this.position, action });
  }

  step() {
    if (this.mark === null && needsLookahead(this.stack.row)) this.read();
    const action = actionOn(this.stack.row, this.lookahead);
    if (action === null && isFork(this.stack.row, this.lookahead)) {
      this.record("fork");
      this.outcome = "forked";
    } else if (action === null) {
      this.recover();
    } else if (action === ACCEPT) {
      this.record("accept");
      this.outcome = "accepted";
    } else if ("reduce" in action) {
      this.reduce(action.reduce);
    } else {
      this.record(`shift ${stateOf(action.shift)}`);
      const node = symbolNode(this.lookahead);
      node.label = this.words[this.position]?.text ?? node.label;
      this.stack = pushed(this.stack, action.shift, node);
      this.quiet = Math.max(this.quiet - 1, 0);
      if (this.gap?.after.push(this.lookahead) === GAP_REACH) this.gap = null;
      this.consume();
    }
  }

  reduce(rule) {
    this.record(`reduce ${rule} (${itemText(rule)})`);
    this.stack = reduced(this.stack, rule);
    if (data.rules[rule].errok) this.quiet = 0;
    if (data.rules[rule].clearin && this.mark !== null) this.drop();
  }

  consume() {
    if (this.lookahead !== END) this.retries.clear();
    this.position = Math.min(this.position + 1, this.words.length);
    this.mark = this.reading = null;
  }

  drop() {
    if (this.position < this.words.length) this.record(`skip ${nameOf(this.words[this.position].token)}`);
    this.consume();
  }

  recover() {
    // The highest part of the stack on which `error` can be shifted.
    let kept = this.stack;
    while (kept && successor(kept.row, ERROR) === undefined) kept = kept.below;
    const isRepeated = kept !== null && this.retries.get(kept.row) <= kept.depth;
    if (kept) this.retries.set(kept.row, kept.depth);
    const isExplained = this.gap !== null && gapExplains(this.gap, this.lookahead);
    this.gap = null;
    if (this.quiet === 0 && !isRepeated && !isExplained) {
      this.errors.push({ position: this.position, step: this.steps.length, expected: expectedAt(this.mark) });
      this.record("error");
    }
    const dropsToken = this.quiet === QUIET_TOKENS || isRepeated;
    if (!kept || (dropsToken && this.lookahead === END)) {
      this.record("abort");
      this.outcome = "aborted";
      return;
    }
    for (; this.stack !== kept; this.stack = this.stack.below) this.record(`pop ${nameOf(symbolOf(this.stack.row))}`);
    const next = successor(kept.row, ERROR);
    this.record(`shift error ${stateOf(next)}`);
    this.stack = pushed(kept, next, symbolNode(ERROR));
    this.quiet = QUIET_TOKENS;
    if (dropsToken) this.drop();
    else this.read();
  }
}
