// What the scripts that test a report share. Each of those is the body of an async function.

function same(actual, expected, what) {
  const [a, b] = [actual, expected].map((value) => JSON.stringify(value));
  if (a !== b) throw new Error(`${what}: ${a} is not ${b}`);
}

function holds(text, part, what) {
  if (!text.includes(part)) throw new Error(`${what}: ${JSON.stringify(text)} lacks ${JSON.stringify(part)}`);
}

const find = (selector) => document.querySelector(selector);
const findAll = (selector) => [...document.querySelectorAll(selector)];
const shown = (selector) => findAll(selector).filter((node) => node.checkVisibility());
const texts = (selector) => shown(selector).map((node) => node.textContent.trim());
const shownView = () => find("main > :not([hidden])").id;

/** Whether the reader sees the middle of the node: it is neither scrolled away nor covered. */
function isInSight(node) {
  const { x, y, width, height } = node.getBoundingClientRect();
  return node.contains(document.elementFromPoint(x + width / 2, y + height / 2));
}

var receiveFromBrowser;

/** Calls a method of the DevTools protocol. */
function browser(method, params = {}) {
  const answer = new Promise((resolve) => (receiveFromBrowser = resolve));
  sendToBrowser(JSON.stringify({ method, params }));
  return answer;
}

const once = (event) => new Promise((resolve) => addEventListener(event, resolve, { once: true }));
const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** Does something, and waits for the page to follow. */
async function act(action) {
  const [before, changed] = [location.hash, once("hashchange")];
  await action();
  if (location.hash !== before) await changed;
  await nextFrame();
}

const visit = (address) => act(() => (location.hash = address));
const travel = (steps) => act(() => (history.go(steps), once("hashchange")));
const resize = (width, height) => act(() => browser("Emulation.setDeviceMetricsOverride", { width, height, deviceScaleFactor: 1, mobile: false }));

const CONTROL = 2;
const KEY_CODES = { Backspace: 8, Tab: 9, Enter: 13, Escape: 27, End: 35, Home: 36, ArrowLeft: 37, ArrowRight: 39, ArrowDown: 40 };

function press(key, modifiers = 0) {
  const text = modifiers !== 0 ? "" : key === "Enter" ? "\r" : key.length === 1 ? key : "";
  return act(() => browser("Input.dispatchKeyEvent", { type: "keyDown", key, text, modifiers, windowsVirtualKeyCode: KEY_CODES[key] }));
}

const type = (text) => act(() => browser("Input.insertText", { text }));

async function click(node) {
  for (let tries = 0; tries < 3 && !isInSight(node); tries++) await act(() => node.scrollIntoView({ block: "center", inline: "center" }));
  const { x, y, width, height } = node.getBoundingClientRect();
  const event = (type) => browser("Input.dispatchMouseEvent", { type, x: x + width / 2, y: y + height / 2, button: "left", clickCount: 1 });
  await act(() => event("mousePressed").then(() => event("mouseReleased")));
}

/** Replaces what the search box, or the box for input, holds. */
async function enter(text) {
  await press("Escape");
  await press("/");
  await (text === "" ? press("Backspace") : type(text));
}

async function parse(text) {
  await enter(text);
  await click(find("#parse-form button"));
}

const verdict = () => find("#parse-verdict").textContent;

async function test(body) {
  if (document.readyState !== "complete") await once("load");
  await resize(1200, 800);
  await body();
}
