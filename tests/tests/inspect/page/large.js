// Every view of a real grammar opens, and builds no more than can be looked at.
const last = data.states.length - 1;
for (const address of ["sets", "states/0", `states/${last >> 1}`, `states/${last}`, "conflicts", "parse"]) {
  await visit(address);
  const elements = findAll(`#${shownView()} *`).length;
  same(elements > 2 && elements < 10000, true, `${elements} elements in ${address}`);
}
same(find("#parse-verdict").textContent, "Accepted.", "the example");
