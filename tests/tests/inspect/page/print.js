// Printing Tiger's report gives every rule and every set.
async function printedPages() {
  const { data: pdf } = await browser("Page.printToPDF");
  return atob(pdf).match(/\/Type \/Page\b/g).length;
}

same((await printedPages()) > 3, true, "the rules take several pages");
await act(() => browser("Emulation.setEmulatedMedia", { media: "print" }));
const last = findAll(".rule").at(-1).getBoundingClientRect();
same(last.bottom <= document.body.scrollHeight && document.body.scrollHeight > innerHeight, true, "the last rule is on the paper");
same(findAll(".rule svg").filter((diagram) => diagram.getBoundingClientRect().right > innerWidth).length, 0, "diagrams that are cut off");

await visit("sets");
same(shown("button.more").length > 0, true, "some sets are folded");
await printedPages();
same(shown("button.more").length, 0, "sets that print folded");
