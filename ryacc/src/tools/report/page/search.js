// What the views' searches share: matching, ranking, and marking what was found.

const normalised = (query) => query.trim().toLowerCase().replace(/\s+/g, " ");

/** A test of whether a text holds the query, whatever the case and spacing. */
function matcher(query) {
  const wanted = normalised(query);
  return (text) => text.toLowerCase().includes(wanted);
}

/** The values whose names hold the query: that very name first, then those that begin with it. */
function byLikeness(values, query, name = (value) => value.name) {
  const wanted = normalised(query);
  const rank = (text) => [text === query.trim(), text.toLowerCase() === wanted, text.toLowerCase().startsWith(wanted), true].indexOf(true);
  return values.filter((value) => name(value).toLowerCase().includes(wanted)).sort((a, b) => rank(name(a)) - rank(name(b)));
}

/** Marks each symbol under `node` whose name holds a word of the query, and unmarks the others. */
function markMatches(node, query = "") {
  const words = normalised(query).split(" ").map((word) => word.replace(/(?<=.):$/, "")).filter((word) => word !== "");
  for (const symbol of node.querySelectorAll(words.length > 0 ? ".terminal, .nonterminal, .name" : ".match")) {
    const name = symbol.textContent.toLowerCase();
    symbol.classList.toggle("match", words.some((word) => name.includes(word)));
  }
  return node;
}
