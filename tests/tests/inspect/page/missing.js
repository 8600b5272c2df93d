// Addresses and searches that lead nowhere, on cases/operators.y.
for (const id of ["9999", "-1", "length", ""]) {
  await visit(`states/${id}`);
  same(texts("#state-detail h2"), [`There is no state ${id}`.trim()], "the state");
}
for (const address of ["rules/9999", "conflicts/9999", "nowhere"]) {
  await visit(address);
  holds(texts("#notice").join(), "There is no ", address);
}
for (const address of ["rules", "sets", "states", "conflicts"]) {
  await visit(address);
  same(find("#notice").textContent, "", `the notice on entering ${address}`);
  await enter("zebra");
  same(texts("#notice"), ["Nothing matches “zebra”."], `a search in ${address}`);
  await enter("");
  same(find("#notice").textContent, "", `the notice after a search in ${address}`);
}
