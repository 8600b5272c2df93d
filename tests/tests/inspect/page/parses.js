// The Parse view beside `ryacc run --trace`, on each input that is given.

/** Goes to the last step and back, and reads each step off the page. */
function stepThrough(trace) {
  const check = (step) => {
    const { stack, input, action } = trace[step];
    same(findAll("tr.current td").map((cell) => cell.textContent.trim()), [stack, input, action], `step ${step}`);
  };
  for (let step = 0; step < trace.length; step++, byId("step-forward").click()) check(step);
  for (let step = trace.length - 1; step >= 0; step--, byId("step-back").click()) check(step);
  check(0);
}

await visit("parse");
for (const [index, { mode, input, run }] of given.entries()) {
  find("#parse-mode").value = mode;
  find("#parse-input").value = input;
  find("#parse-form").requestSubmit();
  const { words, steps, errors } = parseView.parse;
  same(words.map(({ token }) => nameOf(token)), run.tokens.map(({ name }) => name), `tokens of ${input}`);
  if (mode === "text") same(words.map(({ text }) => text), run.tokens.map(({ text }) => text), `texts of ${input}`);
  same(steps.map(({ action }) => action), run.trace.map(({ action }) => action), `steps on ${input}`);
  same(
    errors.map(({ position, expected }) => [position, expected.map(nameOf)]),
    run.errors.filter(({ kind }) => kind === "syntax").map(({ token, expected }) => [token, expected]),
    `errors in ${input}`);
  if (index < 2) stepThrough(run.trace);
  same(find("#parse-verdict").textContent === "Accepted.", run.accepted, `the verdict on ${input}`);
}
