// Giving input to cases/statements.y, which has a lexer and two start symbols.
await visit("parse");
same([find("#parse-mode").value, verdict()], ["text", "Accepted."], "at first");
same(/NUM|^$/.test(find("#parse-input").value), false, "the example is no text");
await parse("2 * (3 + 8);");
same(verdict(), "Accepted.", "the text");

const choose = async (id) => (find(id).focus(), press("ArrowDown"));
const changes = { input: () => enter("2;"), "start symbol": () => choose("#parse-start"), mode: () => choose("#parse-mode") };
for (const [what, change] of Object.entries(changes)) {
  await click(find("#parse-form button"));
  same(verdict() === "", false, `no verdict before a change of the ${what}`);
  await change();
  same([verdict(), texts("#parse-details *, #parse-steps")], ["", []], `after a change of the ${what}`);
}

await enter("NUM +");
for (const key of ["Enter", "1", "t"]) await press(key);
same([shownView(), find("#parse-input").value], ["parse-view", "NUM +\n1t"], "after a second line");
