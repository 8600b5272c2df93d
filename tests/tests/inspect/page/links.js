// Following links in Tiger's rules, and coming back.
const card = (name) => find(`.rule[data-name="${name}"]`);
const linkIn = (name) => [...card(name).querySelectorAll("svg a")].findLast((link) => link.textContent !== name);

for (const query of ["", "exp"]) {
  await visit("rules");
  await enter(query);
  await act(() => card("exp").scrollIntoView());
  const link = linkIn("exp");
  await act(() => link.scrollIntoView({ block: "center" }));
  const top = Math.round(link.getBoundingClientRect().top);
  await click(link);
  same(isInSight(card(link.textContent).querySelector("h2")), true, "the rule that the link names");
  await enter("no such thing");
  await travel(-1);
  same(find("#search").value, query, "the search after Back");
  same(Math.abs(link.getBoundingClientRect().top - top) < 2, true, "the link is where it was");
  await travel(1);
  same(find("#search").value, "no such thing", "the search after Forward");
}

await enter("");
const link = linkIn("exp");
for (const turn of ["at first", "when the address stays the same"]) {
  link.focus();
  await press("Enter");
  await press("Tab");
  const first = card(link.textContent).querySelector("a, summary");
  same(document.activeElement === first, true, `Tab goes to the rule's first link ${turn}`);
}
