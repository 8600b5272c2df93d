// The conflicts of awk's grammar.
await visit("conflicts");
const causes = findAll("#causes tr").slice(1);
const counts = causes.map(({ cells }) => parseInt(cells[1].textContent));
same(counts, counts.toSorted((a, b) => b - a), "the order of the rules");
holds(causes[0].cells[1].textContent, "(69%)", "the share of the first rule");
holds(causes[0].cells[2].textContent, "shifts", "what the parser does");

const sizes = conflictsView.bySize.map(({ cases }) => cases.length);
same(texts(".conflict h2").map((title) => Number(title.match(/^Group \d+: (\d*)/)[1] || 1)), sizes.toSorted((a, b) => b - a), "the order of the groups");
same(findAll(".conflict").every((card) => card.querySelector(".choice a[href^='#rules/']")), true, "each group says what wins");
await click(causes[0].cells[3].querySelector("a:last-of-type"));
same(isInSight(find(".conflict.target h2")), true, "the group that the link names");

await enter("NUMBER");
same(shown(".conflict").map((card) => card.querySelector(".match").textContent), ["NUMBER", "NUMBER", "NUMBER"], "the groups found");
