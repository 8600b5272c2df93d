// The report on cases/properties.y, which holds its lexer and names its nodes.
same(texts("#rules-view svg .name"), ["-> Get", "-> Set"], "the kinds of node");
await enter("-> Set");
same(shown(".rule").map((card) => card.dataset.name), ["statement"], "a search for a kind");

await visit("parse");
same([find("#parse-mode").value, verdict()], ["text", "Accepted."], "at first");
await parse("set # a comment\nget = set;");
same(verdict(), "Accepted.", "trivia, and keywords as names");
await press("End");
holds(texts("#step-trees text").join(), "statement → Set", "the kind of a node");
await parse("set x = ;");
holds(find(".problem").textContent, "expected a value.", "a description");
