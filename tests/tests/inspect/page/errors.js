// Syntax errors in cases/statements.y.
await visit("parse");
await parse(`${"1 + 2 * 3;\n".repeat(70)}(4 + 5) 678 + 9;\n1;`);
const [problem] = findAll(".problem");
holds(problem.textContent, `Line 71, column 9: Unexpected "number"; expected '+', '*' or ';'.`, "the message");
same(texts(".problem pre, .problem mark"), ["(4 + 5) 678 + 9;", "678"], "the line and its mark");
const [place, step] = problem.querySelectorAll("button");
await click(step);
same([find("tr.current").lastChild.textContent, isInSight(find("tr.current td"))], ["error", true], "the step");
await click(place);
const box = document.activeElement;
same(box.value.slice(box.selectionStart, box.selectionEnd), "678", "the selection");

await parse("1 é + 2 +");
same(texts(".problem p > button:first-child"), ["Line 1, column 3", "Line 1, column 10"], "places after a wide character");

await parse("1 +;\n".repeat(10));
same([verdict(), findAll(".problem").length], ["10 errors.", 10], "ten errors");
await parse("1 +;\n".repeat(23));
same([findAll(".problem").length, texts("#parse-details button.more")], [20, ["3 more"]], "many errors");
