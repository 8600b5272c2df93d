// The LR loop of `runtime/driver.rs`, keeping every configuration so that the page can step back.
// A stack is a linked list of `{state, node, depth, below}`, which configurations share.

const QUIET_TOKENS = 3;
const MAX_STEPS = 200000;

const ACCEPT = { accept: true };

/** One of `{shift: state}`, `{reduce: rule}` and `ACCEPT`, or null for an error. */
function actionOn(state, token) {
  const { reductions, errors, fallback, accepts } = data.states[state];
  if (accepts) return ACCEPT;
  const target = successor(state, token);
  if (target !== undefined) return { shift: target };
  if (members(errors).includes(token)) return null;
  const rule = reductions.find(([, tokens]) => members(tokens).includes(token))?.[0] ?? fallback;
  return rule === null ? null : { reduce: rule };
}

function needsLookahead(state) {
  const { targets, reductions, errors, fallback, accepts } = data.states[state];
  const shifts = members(targets).some((target) => isToken(data.states[target].symbol));
  return !accepts && (fallback === null || shifts || reductions.length > 1 || members(errors).length > 0);
}

const pushed = (below, state, node) => ({ state, node, depth: below.depth + 1, below });

function reduced(stack, rule) {
  const { lhs, rhs, continues } = data.rules[rule];
  const children = rhs.map(() => {
    const { node } = stack;
    stack = stack.below;
    return node;
  });
  const node = { ...symbolNode(lhs, rhs.length > 0 ? children.reverse() : [EMPTY_NODE]), continues };
  return pushed(stack, successor(stack.state, lhs), node);
}

/** Whether the token would be shifted, after any reductions. */
function fits(stack, token) {
  let action = actionOn(stack.state, token);
  for (; action?.reduce !== undefined; action = actionOn(stack.state, token)) stack = reduced(stack, action.reduce);
  return action !== null;
}

function expectedAt(stack) {
  const written = Array.from({ length: data.tokenCount - 2 }, (_, index) => index + 2);
  return [...written, END].filter((token) => fits(stack, token));
}

/** A parse of `words`, each `{token, text}`. It has `steps`, `errors` and `outcome`. */
class Parse {
  steps = [];
  errors = [];
  position = 0;
  /** How many more tokens must be shifted before errors are reported again. */
  quiet = 0;
  /** The depth at which each state has shifted `error` since a token was last consumed. */
  retries = new Map();
  /** The stack as it stood when the lookahead was read; null if none has been. */
  mark = null;

  constructor(start, words) {
    this.words = words;
    this.stack = { state: start, node: null, depth: 0, below: null };
    while (!this.outcome) {
      if (this.steps.length < MAX_STEPS) this.step();
      else this.outcome = "stopped";
    }
  }

  get lookahead() {
    return this.words[this.position]?.token ?? END;
  }

  record(action) {
    this.steps.push({ stack: this.stack, position: this.position, action });
  }

  step() {
    if (this.mark === null && needsLookahead(this.stack.state)) this.mark = this.stack;
    const action = actionOn(this.stack.state, this.lookahead);
    if (action === null) {
      this.recover();
    } else if (action === ACCEPT) {
      this.record("accept");
      this.outcome = "accepted";
    } else if ("reduce" in action) {
      this.reduce(action.reduce);
    } else {
      this.record(`shift ${action.shift}`);
      const node = symbolNode(this.lookahead);
      node.label = this.words[this.position]?.text ?? node.label;
      this.stack = pushed(this.stack, action.shift, node);
      this.quiet = Math.max(this.quiet - 1, 0);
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
    this.mark = null;
  }

  drop() {
    if (this.position < this.words.length) this.record(`skip ${nameOf(this.lookahead)}`);
    this.consume();
  }

  recover() {
    let haven = this.stack;
    while (haven && successor(haven.state, ERROR) === undefined) haven = haven.below;
    const isCircling = haven !== null && this.retries.get(haven.state) <= haven.depth;
    if (haven) this.retries.set(haven.state, haven.depth);
    if (this.quiet === 0 && !isCircling) {
      this.errors.push({ position: this.position, expected: expectedAt(this.mark) });
      this.record("error");
    }
    const isHopeless = this.quiet === QUIET_TOKENS || isCircling;
    if (!haven || (isHopeless && this.lookahead === END)) {
      this.record("abort");
      this.outcome = "aborted";
      return;
    }
    for (; this.stack !== haven; this.stack = this.stack.below) this.record(`pop ${nameOf(data.states[this.stack.state].symbol)}`);
    this.record(`shift error ${successor(haven.state, ERROR)}`);
    this.mark = this.stack = pushed(haven, successor(haven.state, ERROR), symbolNode(ERROR));
    this.quiet = QUIET_TOKENS;
    if (isHopeless) this.drop();
  }
}
