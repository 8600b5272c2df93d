// A short sentence of the grammar, so that the Parse view has something to show at first.

/** The most nodes that an example's tree may have. */
const MAX_EXAMPLE = 200;

/** For each symbol that has a small tree of usable tokens, its `size`, the `rule` at its root, and whether it `isEmpty`. */
function smallestTrees(isUsable) {
  const smallest = data.symbols.map((_, symbol) => ({ size: isToken(symbol) && symbol !== ERROR && isUsable(symbol) ? 1 : MAX_EXAMPLE }));
  for (let changed = true; changed; ) {
    changed = false;
    data.rules.forEach(({ lhs, rhs }, rule) => {
      const size = rhs.reduce((sum, symbol) => sum + smallest[symbol].size, 1);
      if (size < smallest[lhs].size) changed = smallest[lhs] = { size, rule, isEmpty: rhs.every((symbol) => smallest[symbol].isEmpty) };
    });
  }
  return smallest;
}

/**
 * Takes an unused rule of several symbols at the first `detours` chances, and else the shortest way.
 * Until then it also avoids the empty string.
 */
function sentence(start, smallest, detours) {
  const used = new Set();
  const isSmall = (symbol) => smallest[symbol].size < MAX_EXAMPLE;
  const derive = (symbol) => {
    if (isToken(symbol)) return [symbol];
    const unused = (length) => rulesOf.get(symbol).find((rule) => !used.has(rule) && data.rules[rule].rhs.length >= length && data.rules[rule].rhs.every(isSmall));
    const detour = detours > 0 ? (unused(2) ?? (smallest[symbol].isEmpty ? unused(1) : undefined)) : undefined;
    used.add(detour);
    if (data.rules[detour]?.rhs.length > 1) detours--;
    return data.rules[detour ?? smallest[symbol].rule].rhs.flatMap(derive);
  };
  return isSmall(start) ? derive(start) : [];
}

/** The characters that an example may use, the more natural first. */
const EXAMPLE_CHARACTERS = "xabcdefghijklmnopqrstuvwyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";

/** A shortest text for each token that the lexer can make in its first start state. */
function tokenTexts() {
  const { dfa, rules, start_states } = data.lexer.tables;
  const texts = new Map();
  const note = (state, text) => {
    const { token } = yielded(rules[dfa.accepts[state] - 1]?.outcome ?? {}, text);
    if (!texts.has(token)) texts.set(token, text);
  };
  const paths = new Map([[start_states[0].within_line, ""]]);
  for (const [state, path] of paths) {
    for (const character of EXAMPLE_CHARACTERS) {
      const next = dfa.transitions[state][dfa.classes[character.charCodeAt(0)]];
      note(next, path + character);
      if (next !== 0 && !paths.has(next)) paths.set(next, path + character);
    }
  }
  return texts;
}

/** Conflicts may keep the parser from accepting a sentence, and the lexer may lack a token, so each is tried. */
function example(start, isText) {
  const texts = isText ? tokenTexts() : null;
  const smallest = smallestTrees((token) => !isText || texts.has(token));
  const spelt = (tokens) => tokens.map((token) => texts?.get(token) ?? nameOf(token)).join(" ");
  const isAccepted = (text) => {
    const input = isText ? lex(text) : readNames(text);
    return input.problems?.length === 0 && new Parse(start, input).errors.length === 0;
  };
  return [2, 3, 1, 0].map((detours) => spelt(sentence(data.starts[start], smallest, detours))).find(isAccepted) ?? "";
}
