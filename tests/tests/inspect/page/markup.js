// The report on cases/markup.y, whose tokens and file name would be markup if they were let.
same(find("h1").textContent, "<img src=x>{{data}}.y", "the title");
for (const address of ["rules", "sets", "states/0", "conflicts", "parse"]) {
  await visit(address);
  if (address === "parse") {
    await press("/");
    await type(`x "${given}" x`);
    await press("Enter", CONTROL);
    await press("End");
  }
  same(find(`#${shownView()}`).textContent.includes(given), true, `the name shows in ${address}`);
  same(findAll("img, main script").length, 0, `elements from names in ${address}`);
}
