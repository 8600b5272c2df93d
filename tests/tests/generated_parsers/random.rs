//! Seeded grammars with values, precedence and `error` productions, and inputs that nearly fit them.
//!
//! The actions are Rust and C at once. They log their line and each value that they consume, and
//! number the values that they make, so equal logs mean equal trees.

use std::fmt::Write;

use fastrand::Rng;

/// The first two have values.
pub const TOKENS: [&str; 5] = ["a", "b", "c", "d", "e"];
const NONTERMINALS: [&str; 4] = ["S", "A", "B", "C"];
const TYPES: [(&str, &str); 5] =
    [("a", "Value"), ("b", "Other"), ("S", "Value"), ("A", "Value"), ("B", "Other")];

type Rule = (&'static str, Vec<&'static str>);

pub struct Sample {
    /// Each alternative stands on a line of its own.
    pub text: String,
    rules: Vec<Rule>,
    rng: Rng,
}

impl Sample {
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut text = "%token <Value> a\n%token <Other> b\n%token c d e\n".to_owned();
        text += "%type <Value> S A\n%type <Other> B\n";
        for token in &TOKENS[..rng.usize(..3)] {
            writeln!(text, "{} {token}", ["%left", "%right", "%nonassoc"][rng.usize(..3)]).unwrap();
        }
        text += "%%\n";
        let rules = rules(&mut rng);
        let steers = rng.bool();
        for rule @ (lhs, rhs) in &rules {
            let action = action(rule, text.lines().count() + 1, steers, &mut rng);
            writeln!(text, "{lhs} : {} {action} ;", rhs.join(" ")).unwrap();
        }
        Self { text, rules, rng }
    }

    /// At least `length` tokens, if the grammar allows, with up to three slips. Each is one letter.
    pub fn input(&mut self, length: usize) -> String {
        let mut words = String::new();
        for _ in 0..=length {
            self.derive("S", 5, &mut words);
            if words.len() >= length {
                break;
            }
        }
        words.truncate(length + 30);
        for _ in 0..self.rng.usize(..4) {
            let at = self.rng.usize(..=words.len());
            let removed = at..words.len().min(at + self.rng.usize(..2));
            let inserted = self.rng.choice(TOKENS).filter(|_| self.rng.bool());
            words.replace_range(removed, inserted.unwrap_or_default());
        }
        words
    }

    fn derive(&mut self, symbol: &'static str, depth: usize, words: &mut String) {
        let is_usable = |(lhs, rhs): &&Rule| *lhs == symbol && !rhs.contains(&"error");
        let alternatives: Vec<_> = self.rules.iter().filter(is_usable).cloned().collect();
        if alternatives.is_empty() {
            return words.push_str(symbol);
        }
        let choice = if depth == 0 { 0 } else { self.rng.usize(..alternatives.len()) };
        for &inner in &alternatives[choice].1 {
            self.derive(inner, depth.saturating_sub(1), words);
        }
    }
}

/// The first alternative of each nonterminal uses only later ones, so every derivation can end.
fn rules(rng: &mut Rng) -> Vec<Rule> {
    let mut rules = vec![("S", vec!["A"]), ("S", vec!["S", "A"])];
    let recoveries =
        [("S", vec!["S", "error"]), ("S", vec!["S", "error", "e"]), ("S", vec!["error", "A"])];
    rules.extend(recoveries.into_iter().nth(rng.usize(..4)));
    for (index, &lhs) in NONTERMINALS.iter().enumerate().skip(1) {
        for alternative in 0..rng.usize(2..=4) {
            let usable = &NONTERMINALS[if alternative == 0 { index + 1 } else { 0 }..];
            let length = [0, 1, 1, 2, 2, 3, 3, 4][rng.usize(..8)];
            let symbols = (0..length).map(|_| match rng.u8(..10) {
                0..2 if alternative > 0 => "error",
                2..5 if !usable.is_empty() => usable[rng.usize(..usable.len())],
                _ => TOKENS[rng.usize(..TOKENS.len())],
            });
            let rule = (lhs, symbols.collect());
            if !rules.contains(&rule) {
                rules.push(rule);
            }
        }
    }
    rules
}

fn type_of(symbol: &str) -> Option<&'static str> {
    TYPES.iter().find(|(name, _)| *name == symbol).map(|&(_, ty)| ty)
}

/// Some rules go without, since the generator folds those away.
fn action((lhs, rhs): &Rule, line: usize, steers: bool, rng: &mut Rng) -> String {
    let passes_up = rhs.first().and_then(|first| type_of(first)) == type_of(lhs);
    if passes_up && rng.bool() {
        return String::new();
    }
    let mut code = format!("note({line});");
    for (position, _) in (1..).zip(rhs).filter(|(_, symbol)| type_of(symbol).is_some()) {
        code.extend((rng.u8(..4) > 0).then(|| format!(" take(${position});")));
    }
    code.extend(type_of(lhs).map(|_| " $$ = make();"));
    if steers && rhs.contains(&"error") {
        code += ["", " yyerrok();", " yyerrok();", " yyclearin();"][rng.usize(..4)];
    }
    format!("{{ {code} }}")
}
