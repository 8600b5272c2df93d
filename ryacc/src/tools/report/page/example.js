// A short sentence of the grammar, so that the Parse view has something to show at first.

/** The most nodes that an example's tree may have. */
const MAX_EXAMPLE = 200;

/** For each symbol that has a small tree without `error`, its `size` and the `rule` at its root. */
function smallestTrees() {
  const smallest = data.symbols.map((_, symbol) => ({ size: isToken(symbol) && symbol !== ERROR ? 1 : MAX_EXAMPLE }));
  for (let changed = true; changed; ) {
    changed = false;
    data.rules.forEach(({ lhs, rhs }, rule) => {
      const size = rhs.reduce((sum, symbol) => sum + smallest[symbol].size, 1);
      if (size < smallest[lhs].size) changed = smallest[lhs] = { size, rule };
    });
  }
  return smallest;
}

/** Takes an unused rule of several symbols at the first `detours` chances, and else the shortest way. */
function sentence(start, smallest, detours) {
  const used = new Set();
  const isSmall = (symbol) => smallest[symbol].size < MAX_EXAMPLE;
  const isDetour = (rule) => !used.has(rule) && data.rules[rule].rhs.length > 1 && data.rules[rule].rhs.every(isSmall);
  const derive = (symbol) => {
    if (isToken(symbol)) return [symbol];
    const detour = used.size < detours ? rulesOf.get(symbol).find(isDetour) : undefined;
    if (detour !== undefined) used.add(detour);
    return data.rules[detour ?? smallest[symbol].rule].rhs.flatMap(derive);
  };
  return isSmall(start) ? derive(start) : [];
}

/** Conflicts may keep the parser from accepting a sentence, so each is tried. */
function example(start) {
  const smallest = smallestTrees();
  const sentences = [2, 3, 1, 0].map((detours) => sentence(data.starts[start], smallest, detours));
  const isAccepted = (tokens) => new Parse(start, tokens.map((token) => ({ token }))).errors.length === 0;
  return (sentences.find(isAccepted) ?? []).map(nameOf).join(" ");
}
