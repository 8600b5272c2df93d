// Moves between the views, by address and by key.
//
// A view has `build()`, called when it first shows, and may have `show(id)` for the address
// `#view/id`, `search(query)` with a `hint`, `submit()` for Enter in the search box, and `keys`. A search
// returns how many things it found.

const views = { rules: rulesView, sets: setsView, states: statesView, conflicts: conflictsView, parse: parseView };
const searchBox = byId("search");
let view = rulesView;

/** Where the reader was in each entry of the history, by the number in the entry's state. */
const places = new Map();
let entry = null;

const shownSection = () => document.querySelector("main > :not([hidden])");
const notify = (message) => (byId("notice").textContent = message);

function search(query) {
  view.query = searchBox.value = query;
  view.findsNothing = view.search?.(query) === 0 && query.trim() !== "";
  notifyOfSearch();
}

const notifyOfSearch = () => notify(view.findsNothing ? `Nothing matches “${view.query.trim()}”.` : "");

/** Scrolls to a card and gives it the focus. It ends a search that hides the card. */
function reveal(card, messageIfAbsent) {
  if (!card) return notify(messageIfAbsent);
  if (card.hidden) search("");
  card.classList.add("target");
  card.focus({ preventScroll: true });
  card.scrollIntoView();
}

/** Cards out of sight have no true height, so a place is told by a card that shows. */
function currentPlace() {
  const section = shownSection();
  const isInView = (card) => card.getBoundingClientRect().bottom > section.getBoundingClientRect().top;
  const focus = document.activeElement;
  const card = [focus.closest("article"), ...section.children].find((card) => card && isInView(card) && card.getBoundingClientRect().top < innerHeight);
  return { query: view.query, focus, card, top: card?.getBoundingClientRect().top };
}

function returnTo({ query, focus, card, top }) {
  if (query !== view.query) search(query);
  if (shownSection().contains(focus)) focus.focus({ preventScroll: true });
  if (!card) return;
  // The first scroll lays out the card and its neighbours.
  card.scrollIntoView();
  shownSection().scrollTop += card.getBoundingClientRect().top - top;
}

function route() {
  if (entry !== null) places.set(entry, currentPlace());
  const place = history.state === entry ? undefined : places.get(history.state);
  entry = history.state ?? Math.random();
  history.replaceState(entry, "");

  const [wanted, id] = location.hash.slice(1).split("/");
  const name = Object.hasOwn(views, wanted) ? wanted : "rules";
  view = views[name];
  for (const other of Object.keys(views)) {
    byId(`${other}-view`).hidden = other !== name;
    document.querySelector(`nav [href="#${other}"]`).ariaCurrent = other === name ? "page" : null;
  }
  if (view.query === undefined) {
    if (view !== rulesView) view.build();
    search("");
  }
  searchBox.value = view.query;
  searchBox.placeholder = view.hint ?? "";
  searchBox.disabled = !view.search;
  notifyOfSearch();
  if (wanted !== "" && wanted !== name) notify(`There is no view called “${wanted}”.`);
  document.querySelector(".target")?.classList.remove("target");
  shownSection().focus({ preventScroll: true });
  view.show?.(id);
  if (place) returnTo(place);
}

/** Paper has no buttons. */
function unfoldAll() {
  for (let more; (more = shownSection().querySelector("button.more:not(#state-list *, details:not([open]) *)")); ) more.click();
}

function switchTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
}

function commandFor({ key, target, altKey, ctrlKey, metaKey }) {
  if (key === "Enter" && (ctrlKey || metaKey) && target.matches("textarea")) return () => target.form.requestSubmit();
  if (altKey || ctrlKey || metaKey) return undefined;
  if (target.matches("input, textarea, select")) {
    if (key === "Escape") return () => shownSection().focus();
    if (key === "Enter" && target === searchBox) return () => view.submit?.();
    return undefined;
  }
  const chosen = Object.keys(views)[key - 1];
  if (chosen) return () => (location.hash = chosen);
  return { "/": () => (view.search ? searchBox : byId("parse-input")).select(), t: switchTheme, ...view.keys }[key];
}

addEventListener("keydown", (event) => {
  const command = commandFor(event);
  if (command) {
    event.preventDefault();
    command();
  }
});
addEventListener("hashchange", route);
addEventListener("beforeprint", unfoldAll);
// A link to where the reader already is changes no address.
addEventListener("click", ({ target }) => target.closest("a")?.getAttribute("href") === location.hash && route());
searchBox.addEventListener("input", () => search(searchBox.value));
byId("theme").addEventListener("click", switchTheme);
history.scrollRestoration = "manual";
rulesView.build();
route();
