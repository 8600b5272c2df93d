// Tiger's report on a narrow screen.
await resize(390, 700);
await visit("states/40");
same(shown("#state-detail .items code").length > 0, true, "there are items");
same(find("#state-detail").clientWidth > 340, true, "the state has the whole width");
same(find("#state-detail .items td:nth-child(2)").clientWidth > 280, true, "so has an item");

await visit("parse");
await parse("let var a := 1 function f(x: int): int = x * (a + 2) in f(a) + f(f(3)) end");
for (let step = 0; step < parseView.parse.steps.length; step += 7) {
  await act(() => (parseView.draw(step), byId("step-forward").click()));
  same(isInSight(find("tr.current td")), true, `the row of step ${step}`);
  const root = findAll("#step-trees .root").at(-1);
  same(!root || isInSight(root), true, `the newest tree of step ${step}`);
  same(isInSight(find("#step-forward")), true, `the button at step ${step}`);
}

for (const address of ["rules", "sets", "states", "conflicts", "parse"]) {
  await visit(address);
  const section = find(`#${shownView()}`);
  same([document.body.scrollWidth, section.scrollWidth - section.clientWidth], [390, 0], `sideways scrolling in ${address}`);
}
