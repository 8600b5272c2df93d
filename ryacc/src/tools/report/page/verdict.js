// What the Parse view says of an input: each problem with its place, and what the page cannot know.

/** How many problems show at first, and how many characters of the line on each side of one. */
const PROBLEM_BATCH = 20;
const EXCERPT_REACH = 40;

const describeToken = (token) => data.tokens[token].description;

/** Where all that can begin a described nonterminal is expected, its description stands for those tokens. */
function phrases(expected) {
  const [described, left] = [[], new Set(expected)];
  for (const [text, list] of data.descriptions) {
    const first = members(list);
    if (first.every((token) => expected.includes(token)) && first.filter((token) => left.delete(token)).length > 0) described.push(text);
  }
  return [...described, ...[...left].map(describeToken)];
}

function describeExpected(expected) {
  const all = phrases(expected);
  const names = all.slice(0, SET_PREVIEW);
  if (all.length > SET_PREVIEW) return `expected one of ${names.join(", ")} and ${all.length - SET_PREVIEW} more`;
  if (all.length === 0) return "no token can come here";
  return `expected ${[names.slice(0, -1).join(", "), names.at(-1)].filter((part) => part !== "").join(" or ")}`;
}

/** A parse's syntax errors, each as `{message, start, end, step}`. */
function syntaxProblems({ words, errors }) {
  const last = words.at(-1)?.end ?? 0;
  return errors.map(({ position, step, expected }) => {
    const { token, start, end } = words[position] ?? { token: END, start: last, end: last };
    return { message: `Unexpected ${describeToken(token)}; ${describeExpected(expected)}`, start, end, step };
  });
}

/** The line around a problem, with the problem marked. */
function drawExcerpt(text, lineStart, { start, end }) {
  const [line] = text.slice(start).split("\n", 1);
  const markEnd = Math.min(end - start, line.length, EXCERPT_REACH);
  const from = Math.max(lineStart, start - EXCERPT_REACH);
  return html("pre", {},
    from > lineStart && "…", text.slice(from, start),
    html("mark", {}, line.slice(0, markEnd) || " "),
    line.slice(markEnd, markEnd + EXCERPT_REACH), line.length > markEnd + EXCERPT_REACH && "…");
}

function drawProblem(text, problem) {
  const lines = text.slice(0, problem.start).split("\n");
  const button = (label, onclick) => [html("button", { class: "link", type: "button", onclick }, label)];
  const select = () => {
    const box = byId("parse-input");
    box.setSelectionRange(problem.start, problem.start);
    box.focus();
    box.setSelectionRange(problem.start, problem.end);
  };
  return html("div", { class: "problem" },
    html("p", {},
      button(`Line ${lines.length}, column ${[...lines.at(-1)].length + 1}`, select), `: ${problem.message}. `,
      problem.step !== undefined && button(`Go to step ${problem.step + 1}`, () => parseView.jump(problem.step))),
    drawExcerpt(text, problem.start - lines.at(-1).length, problem));
}

/** Says how `text` fared. `input` is what `lex` or `readNames` made of it, and `parse` is null if they refused. */
function showVerdict(text, input, parse, isLexed) {
  const problems = parse ? [...input.problems, ...syntaxProblems(parse)].sort((a, b) => a.start - b.start) : [input.refusal];
  const isStopped = parse?.outcome === "stopped";
  const isForked = parse?.outcome === "forked";
  const findings = [
    !parse ? "Not parsed." : problems.length > 0 && `${plural(problems.length, "error")}.`,
    isStopped && `Stopped at the limit of ${MAX_STEPS} steps.`,
    isForked && `Stopped at step ${parse.steps.length}, where the GLR parser forks.`,
  ].filter(Boolean);
  if (input.endState) findings.push(`${findings.length > 0 ? "The" : "The tokens are accepted, but the"} text ends in the lexer's start state ${input.endState}.`);
  const notes = [
    isForked && "This page follows only one stack; `ryacc run` follows them all.",
    isLexed && "The lexer's actions do not run here, so an error that only an action would notice is not reported.",
    parse?.errors.length > 0 && data.repairs && "This page makes no repairs; `ryacc run` shows them.",
  ].filter(Boolean);
  byId("parse-verdict").textContent = findings.join(" ") || "Accepted.";
  byId("parse-verdict").className = findings.length > 0 ? "rejected" : "";
  replace(byId("parse-details"),
    folded(problems, PROBLEM_BATCH, (problem) => drawProblem(text, problem), LIST_BATCH),
    notes.map((note) => html("p", { class: "faint" }, quoted(note))));
}

function clearVerdict() {
  replace(byId("parse-verdict"));
  replace(byId("parse-details"));
}
