//! Seeded grammars, each as an LR parser and by recursive descent, on inputs that nearly fit them.

use std::fmt::Write;

use fastrand::Rng;
use ryacc_tests::{Run, Scratch, Tool, case_count};

use super::FORM;

const LETTERS: &str = "abcdefghijklmnop";
const NONTERMINALS: usize = 4;
/// How many inputs of each grammar `ryacc run` parses too.
const RUN: usize = 6;

enum Term {
    Letter(char),
    Rule(usize),
    /// Its parts, and then one of `?`, `*`, `+` or nothing.
    Group(Vec<Term>, &'static str),
    Separated(Box<Term>, char),
    MidRule,
}

struct Sample {
    rules: Vec<Vec<Vec<Term>>>,
    rng: Rng,
}

fn letter(rng: &mut Rng) -> char {
    rng.choice(LETTERS.as_bytes()).map(|&it| it.into()).unwrap()
}

/// It uses only the rules from `lowest` on.
fn term(rng: &mut Rng, lowest: usize, depth: usize) -> Term {
    match rng.u8(..12) {
        0..4 if lowest < NONTERMINALS => Term::Rule(rng.usize(lowest..NONTERMINALS)),
        4..7 if depth > 0 => {
            let parts = (0..rng.usize(1..3)).map(|_| term(rng, lowest, depth - 1)).collect();
            Term::Group(parts, ["?", "*", "+", ""][rng.usize(..4)])
        }
        7 if depth > 0 => Term::Separated(Box::new(term(rng, lowest, 0)), letter(rng)),
        _ => Term::Letter(letter(rng)),
    }
}

impl Term {
    fn text(&self) -> String {
        match self {
            Self::Letter(letter) => format!("'{letter}'"),
            Self::Rule(index) => format!("r{index}"),
            Self::Group(parts, sign) => {
                format!("({}){sign}", Vec::from_iter(parts.iter().map(Self::text)).join(" "))
            }
            Self::Separated(item, separator) => {
                format!("separated({}, '{separator}')", item.text())
            }
            Self::MidRule => "{ log.push(format!(\"{:?}\", @1)); }".to_owned(),
        }
    }
}

impl Sample {
    /// The first alternative of each rule uses only later rules, so every derivation can end.
    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut alternative = |rule: usize, index: usize| {
            let lowest = if index == 0 { rule + 1 } else { 0 };
            let mut terms = match rng.u8(..8) {
                0 if index > 0 => return Vec::new(),
                1..3 if index > 0 => vec![Term::Rule(rule), Term::Letter(letter(&mut rng))],
                1..4 => vec![term(&mut rng, rule + 1, 1)],
                4 => vec![Term::Letter(letter(&mut rng)), Term::MidRule],
                _ => vec![Term::Letter(letter(&mut rng))],
            };
            terms.extend((0..rng.usize(..3)).map(|_| term(&mut rng, lowest, 2)));
            terms
        };
        let rules = (0..NONTERMINALS)
            .map(|rule| (0..2 + rule % 2).map(|it| alternative(rule, it)).collect());
        Self { rules: rules.collect(), rng }
    }

    /// Each value spells out the spans and the values that it is made from.
    fn text(&self) -> String {
        let tokens = String::from_iter(LETTERS.chars().map(|it| format!(" '{it}'")));
        let mut text = format!("%tree\n%token{tokens}\n%param log: &mut Vec<String>\n");
        text += "%type <String> r0 r1 r2 r3\n%%\n";
        for (rule, alternatives) in self.rules.iter().enumerate() {
            for (index, terms) in alternatives.iter().enumerate() {
                write!(text, "r{rule} :").unwrap();
                let mut parts = String::new();
                for (position, term) in (1..).zip(terms) {
                    write!(text, " {}", term.text()).unwrap();
                    if !matches!(term, Term::MidRule) {
                        write!(text, ":v{position}").unwrap();
                        write!(parts, "(v{position}, @{position}), ").unwrap();
                    }
                }
                let value = format!("format!(\"{rule}.{index}{{:?}}\", (@$, {parts}))");
                writeln!(text, " {{ log.push(\"{rule}.{index}\".into()); {value}.replace(['\"', '\\\\'], \"\") }} ;").unwrap();
            }
        }
        text
    }

    fn input(&mut self) -> String {
        let mut words = String::new();
        derive(&self.rules, &Term::Rule(0), 4, &mut self.rng, &mut words);
        for _ in 0..self.rng.usize(..6).saturating_sub(2) {
            let at = self.rng.usize(..=words.len());
            let removed = at..words.len().min(at + self.rng.usize(..2));
            let inserted = self.rng.bool().then(|| letter(&mut self.rng));
            words.replace_range(removed, &String::from_iter(inserted));
        }
        Vec::from_iter(words.chars().map(String::from)).join(" ")
    }
}

fn derive(rules: &[Vec<Vec<Term>>], term: &Term, depth: usize, rng: &mut Rng, words: &mut String) {
    match term {
        Term::Letter(letter) => words.push(*letter),
        Term::Rule(rule) => {
            let choice = if depth == 0 { 0 } else { rng.usize(..rules[*rule].len()) };
            rules[*rule][choice]
                .iter()
                .for_each(|it| derive(rules, it, depth.saturating_sub(1), rng, words));
        }
        Term::Group(parts, sign) => {
            let (least, most) = (
                usize::from(matches!(*sign, "" | "+")),
                1 + usize::from(matches!(*sign, "*" | "+")),
            );
            for _ in 0..rng.usize(least..=most) {
                parts.iter().for_each(|it| derive(rules, it, depth, rng, words));
            }
        }
        Term::Separated(item, separator) => {
            for index in 0..rng.usize(..3) {
                words.extend((index > 0).then_some(separator));
                derive(rules, item, depth, rng, words);
            }
        }
        Term::MidRule => {}
    }
}

/// Compares the twins, and prints what descent makes of the first inputs.
const COMPARE: &str = r#"
macro_rules! outcome {
    ($parser:ident, $text:expr) => {{
        let tokens = || $text.char_indices().filter(|it| it.1 != ' ').map(|(at, it)| {
            Ok::<_, std::convert::Infallible>((at, $parser::Token::from_char(it).unwrap(), at + 1))
        });
        let (mut log, tree) = (Vec::new(), $parser::parse_tree($text, tokens()));
        assert_eq!(tree.root().tokens().count(), tokens().count());
        let places = Vec::from_iter(tree.errors().iter().map(|it| (it.span().start + 1) / 2));
        let outcome = match $parser::parse(tokens(), &mut log) {
            Ok(value) => {
                let next = Vec::from_iter((0..=$text.len().min(12)).map(|at| tree.expected_at(at)));
                Ok(format!("{value} {log:?} {tree:?} {next:?}"))
            }
            Err(failure) => Err(format!("{:?} {}", failure.errors[0].span(), failure.errors[0])),
        };
        (outcome, format!("{places:?}\n{}", format!("{tree:?}").trim_end()))
    }};
}
macro_rules! compare {
    ($lr:ident, $descent:ident, $inputs:expr) => {{
        let mut accepted = 0;
        for (index, text) in $inputs.into_iter().enumerate() {
            let (outcome, shown) = outcome!($descent, text);
            assert_eq!(outcome, outcome!($lr, text).0, "{} on {text}", stringify!($descent));
            accepted += usize::from(outcome.is_ok());
            if index < RUN {
                println!("{shown}");
            }
        }
        assert!((1..$inputs.len()).contains(&accepted));
    }};
}
"#;

/// The places of the errors and the tree, by `ryacc run`.
fn interpreted(scratch: &Scratch, grammar: &str, input: &str) -> String {
    let run = |format| {
        let arguments = ["run", grammar, "--tokens", input, "--format", format];
        scratch.tool(Tool::Ryacc).args(arguments).run()
    };
    let dump = run("json").json();
    let places = dump["errors"].as_array().unwrap().iter().map(|it| it["token"].as_u64().unwrap());
    format!("{:?}\n{}", Vec::from_iter(places), run("text").stdout)
}

#[test]
fn descent_agrees_with_the_lr_parser_and_with_ryacc_run() {
    let scratch = Scratch::new();
    let generates = |name: &str, text: String| {
        scratch.write(name, text);
        let status = scratch.tool(Tool::Ryacc).arg(name).run().status;
        assert!(matches!(status, Some(0 | 1)), "{name}");
        status == Some(0)
    };
    let samples = (0..).map(|seed| (seed, Sample::new(seed))).filter(|(seed, sample)| {
        generates(&format!("descent{seed}.y"), format!("{FORM}{}", sample.text()))
            && generates(
                &format!("lr{seed}.y"),
                format!("%define parse.form packed\n{}", sample.text()),
            )
    });
    let (mut modules, mut calls, mut shown) = (String::new(), String::new(), String::new());
    for (seed, mut sample) in samples.take(case_count(6) as usize) {
        let inputs = Vec::from_iter((0..200).map(|_| sample.input()));
        writeln!(modules, "mod lr{seed}_y; mod descent{seed}_y;").unwrap();
        writeln!(calls, "compare!(lr{seed}_y, descent{seed}_y, {inputs:?});").unwrap();
        shown.extend(
            inputs[..RUN].iter().map(|it| interpreted(&scratch, &format!("descent{seed}.y"), it)),
        );
    }
    let main = format!("{modules}const RUN: usize = {RUN};{COMPARE}fn main() {{\n{calls}}}");
    assert_eq!(scratch.compile(&main, &[]).run().succeeds(), shown);
}
