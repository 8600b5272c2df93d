// Moves between the views, by address and by key.
//
// A view has `build()`, called when it first shows, and may have `show(id)` for the address
// `#view/id`, `search(query)` with a `hint`, `submit()` for Enter in the search box, and `keys`.

const views = { rules: rulesView, sets: setsView, states: statesView, conflicts: conflictsView, parse: parseView };
const searchBox = byId("search");
let view = rulesView;

function search(query) {
  view.query = searchBox.value = query;
  view.search?.(query);
}

/** Scrolls to a card, and ends a search that hides it. */
function reveal(card) {
  if (card?.hidden) search("");
  card?.scrollIntoView();
}

function route() {
  const [wanted, id] = location.hash.slice(1).split("/");
  const name = Object.hasOwn(views, wanted) ? wanted : "rules";
  view = views[name];
  for (const other of Object.keys(views)) {
    byId(`${other}-view`).hidden = other !== name;
    document.querySelector(`nav [href="#${other}"]`).ariaCurrent = other === name ? "page" : null;
  }
  if (view.query === undefined) {
    view.build();
    search("");
  }
  searchBox.value = view.query;
  searchBox.placeholder = view.hint ?? "";
  searchBox.disabled = !view.search;
  byId(`${name}-view`).focus({ preventScroll: true });
  view.show?.(id);
}

function switchTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
}

function commandFor({ key, target }) {
  if (target.matches("input, textarea, select")) {
    if (key === "Escape") return () => document.querySelector("main > :not([hidden])").focus();
    if (key === "Enter" && target === searchBox) return () => view.submit?.();
    if (key === "Enter" && target.matches("textarea")) return () => target.form.requestSubmit();
    return undefined;
  }
  const chosen = Object.keys(views)[key - 1];
  if (chosen) return () => (location.hash = chosen);
  return { "/": () => (view.search ? searchBox : byId("parse-input")).select(), t: switchTheme, ...view.keys }[key];
}

addEventListener("keydown", (event) => {
  const isModified = event.altKey || event.ctrlKey || event.metaKey || (event.shiftKey && event.key === "Enter");
  const command = !isModified && commandFor(event);
  if (command) {
    event.preventDefault();
    command();
  }
});
addEventListener("hashchange", route);
searchBox.addEventListener("input", () => search(searchBox.value));
byId("theme").addEventListener("click", switchTheme);
route();
