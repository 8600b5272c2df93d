// Searching PostgreSQL's rules.
const names = () => shown(".rule").map((card) => card.dataset.name);
const before = names();
await enter("SelectStmt");
same(names()[0], "SelectStmt", "the first result");
same(names().length > 5 && shown(".rule").every((card) => card.querySelector(".match")), true, "each result has a mark");
same(shown(".match").filter((mark) => !/SelectStmt/i.test(mark.textContent)).length, 0, "wrong marks");
await enter("");
same([names(), findAll(".match").length], [before, 0], "after the search");
