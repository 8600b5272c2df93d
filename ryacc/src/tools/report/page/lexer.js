// The lexer of `--lexer`, run from its tables as `ryacc run` runs it. Rules count from 1.

/** So many matches in a row that consume nothing are taken for an endless loop. */
const MAX_IDLE = 10000;

const utf8 = (text) => new TextEncoder().encode(text);
const decoded = (bytes) => new TextDecoder().decode(bytes);
const isContinuation = (byte) => (byte & 0xc0) === 0x80;

/** For each length that the automaton survives, the rule that accepts that prefix, or null. */
function acceptedPrefixes({ classes, transitions, accepts }, state, bytes) {
  const accepted = [accepts[state]];
  for (const byte of bytes) {
    state = transitions[state][classes[byte]];
    if (state === 0) break;
    accepted.push(accepts[state]);
  }
  return accepted;
}

/** How much of the text that a rule matched is its token, rather than trailing context. */
function tokenLength(cut, text) {
  if (cut === "whole") return text.length;
  const { head, tail, search } = cut;
  if (!search) return head ?? text.length - tail;
  const heads = acceptedPrefixes(search.head, search.head.start, text);
  const tails = acceptedPrefixes(search.reversed_tail, search.reversed_tail.start, text.toReversed());
  return heads.findLastIndex((rule, length) => rule && tails[text.length - length]);
}

class Scanner {
  position = 0;
  /** Where the next token begins, after `more`. */
  kept = null;
  condition = 0;
  stack = [];

  constructor(tables, bytes) {
    Object.assign(this, { tables, bytes });
    for (const move of tables.entry_moves) this.apply(move, 0);
  }

  /** The next `{rule, start, end}` in bytes, where the rule is null if none matches. The last has `isEnd`. */
  next() {
    const { tables, bytes, position: from } = this;
    const start = this.kept ?? from;
    this.kept = null;
    const { within_line, at_line_start, at_end } = tables.start_states[this.condition];
    if (from === bytes.length) return { rule: at_end, start, end: from, isEnd: true };

    const accepted = acceptedPrefixes(tables.dfa, this.isAtLineStart() ? at_line_start : within_line, bytes.subarray(from));
    const length = accepted.findLastIndex((rule) => rule !== null);
    const rule = accepted[length] ?? null;
    if (rule === null) {
      do this.position++;
      while (!tables.bytes && isContinuation(bytes[this.position]));
    } else {
      this.position += tokenLength(tables.rules[rule - 1].cut, bytes.subarray(from, from + length));
      for (const move of tables.rules[rule - 1].moves ?? []) this.apply(move, start);
    }
    return { rule, start: rule === null ? from : start, end: this.position };
  }

  isAtLineStart() {
    const before = decoded(this.bytes.subarray(Math.max(0, this.position - 4), this.position));
    const splitsPair = before.endsWith("\r") && this.bytes[this.position] === 10;
    return this.position === 0 || (this.tables.line_breaks.some((mark) => before.endsWith(mark)) && !splitsPair);
  }

  apply(move, start) {
    if (move.push !== undefined) this.stack.push(this.condition);
    this.condition = move === "pop" ? (this.stack.pop() ?? 0) : (move.begin ?? move.push ?? this.condition);
    if (move === "more") this.kept = start;
    if (move.less !== undefined) this.position = Math.min(this.position, start + move.less);
    for (let count = move.push_back; count > 0 && this.position > start; ) {
      if (!isContinuation(this.bytes[--this.position])) count--;
    }
  }
}

/** The lexer's tokens by name and by character. */
const tokensByName = new Map(data.lexer?.names);
const tokensByCharacter = new Map(data.lexer?.characters);

/** The character, if any, and the token, if any, that a rule with this outcome makes of `text`. */
function yielded(outcome, text) {
  const character = outcome === "first_char" ? [...text][0] : outcome.char;
  return { character, token: character === undefined ? tokensByName.get(outcome.token) : tokensByCharacter.get(character) };
}

/** For each offset into the UTF-8 of `text`, the index into `text`. */
function indicesByOffset(text) {
  const indices = [];
  let index = 0;
  for (const character of text) {
    for (let count = utf8(character).length; count > 0; count--) indices.push(index);
    index += character.length;
  }
  return [...indices, index];
}

/**
 * Reads text as `{words, problems, endState}`. A word is `{token, text, start, end}`, and a problem
 * `{message, start, end}`. If an action cannot be followed, the result is a `refusal`, which is a problem.
 */
function lex(input) {
  const { tables } = data.lexer;
  const [scanner, indices] = [new Scanner(tables, utf8(input)), indicesByOffset(input)];
  const result = { words: [], problems: [] };
  for (let idle = 0; ; ) {
    const before = scanner.position;
    const { rule, isEnd, ...offsets } = scanner.next();
    const place = { start: indices[offsets.start], end: indices[offsets.end] };
    const text = input.slice(place.start, place.end);
    const refuse = (message) => ({ refusal: { message, ...place } });
    idle = scanner.position > before ? 0 : idle + 1;
    if (idle === MAX_IDLE) return refuse("The lexer is stuck: a rule gives back all that it matches");
    if (isEnd && scanner.condition !== 0) result.endState = tables.start_states[scanner.condition].name;
    if (rule === null && isEnd && text === "") return result;
    const fail = isEnd ? "The input ends within a token" : `No rule of the lexer matches ${JSON.stringify(text)}`;
    const { emits, outcome, moves, line } = tables.rules[rule - 1] ?? { emits: [], outcome: { fail } };
    if (moves === null || outcome === "unknown") return refuse(`Only running the action on line ${line} of the lexer would tell what this is`);
    for (const item of [...emits, outcome]) {
      const { character, token } = yielded(item, text);
      const word = item === outcome ? { text, ...place } : { text: "", start: place.start, end: place.start };
      if (token === END) return result;
      if (token !== undefined) result.words.push({ token, ...word });
      else if (item.token) return refuse(`Line ${line} of the lexer yields ${item.token}, which is not a token of the grammar`);
      else if (character) result.problems.push({ message: `The grammar has no token '${character}'`, ...place });
      else if (item.fail !== undefined) result.problems.push({ message: item.fail, ...place });
    }
    if (isEnd || outcome === "end") return result;
  }
}

function drawLexerRules() {
  const describe = (outcome) => outcome.token ?? (outcome.char ? `'${outcome.char}'` : faint(outcome.fail ?? outcome.replace("_", " ")));
  const rows = data.lexer.tables.rules.map(({ pattern, line, outcome }) =>
    row(String(line), html("code", {}, pattern), html("span", { class: "terminal" }, describe(outcome))));
  return html("div", { class: "card" }, html("h2", {}, "The lexer"), table(["Line", "Pattern", "Yields"], rows));
}
