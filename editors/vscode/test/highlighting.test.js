// The grammars, run by VS Code's own tokenizer on the project's examples.
const assert = require("node:assert");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const read = (file) => fs.readFileSync(path.join(__dirname, "..", file), "utf8");

// VS Code brings the real one. Like it, this takes strings and comments whole and balances no braces.
const rust = {
  scopeName: "source.rust",
  patterns: [
    { name: "string.rust", match: `"(\\\\.|[^"\\\\])*"|'(\\\\.|[^'\\\\])'` },
    { name: "comment.rust", match: "//.*" },
    { name: "keyword.rust", match: "\\b(let|use|fn|continue)\\b" },
  ],
};

const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
  loadGrammar: async (scope) => {
    const listed = JSON.parse(read("package.json")).contributes.grammars.find((it) => it.scopeName === scope);
    return listed ? JSON.parse(read(listed.path)) : rust;
  },
});

/** Asserts that the last token of each given text has the given scope innermost. */
async function check(scope, text, expected) {
  const grammar = await registry.loadGrammar(scope);
  const found = new Map();
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    tokens.forEach((token) => found.set(line.slice(token.startIndex, token.endIndex).trim(), token.scopes.at(-1)));
    state = ruleStack;
  }
  assert.deepStrictEqual(Object.fromEntries(Object.keys(expected).map((word) => [word, found.get(word)])), expected);
}

test("the calculator's grammar", () =>
  check("source.ryacc", read("../../examples/calc/src/calc.y"), {
    use: "keyword.rust",
    "%inline": "keyword.control.ryacc",
    '">="': "string.quoted.double.ryacc",
    statement: "entity.name.function.ryacc",
    arguments: "variable.parameter.ryacc",
    "f64::powf": "meta.embedded.block.rust",
  }));

test("the lexer of JSON", () =>
  check("source.rlex", read("../../examples/json/src/json.lex"), {
    use: "keyword.rust",
    continue: "keyword.rust",
    '"}"': "string.quoted.double.rlex",
    "{escape}": "entity.name.function.rlex",
    '"this string is not closed"': "string.rust",
  }));

test("an action ends at its own brace, and Rust follows the second %%", () =>
  check("source.ryacc", `%lexer {\nd = [}];\n%%\n{d}+ => { continue }\n}\n%%\ns : A { if a { "}" } let b = $1; } B ;\n%%\nfn f() {}`, {
    continue: "keyword.rust",
    "{d}": "entity.name.function.rlex",
    let: "keyword.rust",
    $1: "variable.language.ryacc",
    B: "variable.other.enummember.ryacc",
    fn: "keyword.rust",
  }));

test("flex's notation", () =>
  check("source.rlex-flex", `D [0-9]\n%%\n<A>{D}+ { let a = 1; }\n"b" ;`, {
    "<A>": "entity.name.namespace.rlex",
    "{D}": "entity.name.function.rlex",
    let: "keyword.rust",
    '"b"': "string.quoted.double.rlex",
  }));
