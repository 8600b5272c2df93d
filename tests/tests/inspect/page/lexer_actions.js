// Only an action of Tiger's lexer knows that a string must be closed.
await visit("parse");
same(verdict(), "Accepted.", "the example");
await parse('1 "abc');
same(verdict() === "Accepted.", false, "an unclosed string is accepted");
holds(find("#parse-details").textContent, "actions do not run", "the note");
