// A tour of the report on cases/operators.y, with keys alone.
same(findAll("#rules-view svg").length, 1, "diagrams");

await press("2");
same(findAll("#sets-view td").map((cell) => cell.textContent.trim()), ["E", "no", "id '('", "$end '+' '*' ')'"], "sets");

await press("3");
await press("/");
await type("'*' E .");
same(findAll("#state-list a b").map((number) => number.textContent), ["10"], "states found");
await press("Enter");
same(find("#state-detail h2").textContent, "State 10", "the state shown");
await press("/");
await press("Backspace");
await press("Escape");
await press("ArrowLeft");
same(find("#state-detail").textContent.includes("%left '+'"), true, "what precedence decided in state 9");

await click(find("#state-detail a[href^='#conflicts']"));
same(shownView(), "conflicts-view", "the view");
const [shifting, reducing] = findAll("#conflicts-view svg");
same(shifting.innerHTML === reducing.innerHTML, false, "the trees are alike");

await press("5");
same(find("#parse-verdict").textContent, "Accepted.", "the example");
await press("/");
await type("id + id");
await press("Enter", CONTROL);
const actionAfter = async (key) => (await press(key), find("tr.current").lastChild.textContent);
same(await actionAfter("ArrowRight"), "reduce 4 (E: id)", "forwards");
same(await actionAfter("End"), "accept", "the last step");
same(findAll("#step-detail svg text").map((node) => node.textContent), ["E", "E", "id", "'+'", "E", "id", "$end"], "the trees");
same(await actionAfter("ArrowLeft"), "shift 5", "back");
same(await actionAfter("Home"), "shift 1", "the first step");

const light = getComputedStyle(document.body).backgroundColor;
await press("t");
same(getComputedStyle(document.body).backgroundColor === light, false, "the colours stayed");
