//! Trees of random grammars that use all the notation, against a slow builder that follows the
//! manual's rules while it derives each sentence.

use std::fmt::Write;

use fastrand::Rng;
use ryacc_tests::{Run, Scratch, Tool, case_count};

use crate::Form;

const RULES: [&str; 4] = ["s", "first_rule", "other", "last"];

#[derive(Clone)]
enum Term {
    Token(char),
    Rule(usize),
    Repeated(Box<Term>, char),
    Group(Vec<Alternative>),
}

#[derive(Clone)]
struct Alternative {
    terms: Vec<(Term, Option<String>)>,
    arrow: Option<&'static str>,
}

/// A token, or a node with its children; and its label.
struct Item {
    name: String,
    children: Option<Vec<Item>>,
    label: Option<String>,
}

struct Sample {
    rules: Vec<Vec<Alternative>>,
    is_hidden: [bool; 4],
    rng: Rng,
    labels: usize,
}

impl Sample {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let is_hidden = std::array::from_fn(|rule| rule > 0 && rng.u8(..4) == 0);
        let mut sample = Self { rules: Vec::new(), is_hidden, rng, labels: 0 };
        for rule in 0..RULES.len() {
            // The first alternative uses only later rules, so every derivation can end.
            let alternatives = (0..sample.rng.usize(1..=3))
                .map(|at| sample.alternative(if at == 0 { rule + 1 } else { 0 }, 2));
            let alternatives = alternatives.collect();
            sample.rules.push(alternatives);
        }
        sample
    }

    fn alternative(&mut self, lowest: usize, depth: usize) -> Alternative {
        let length = [0, 1, 1, 2, 2, 3, 3, 4][self.rng.usize(..8)].max(usize::from(depth < 2));
        let terms = Vec::from_iter((0..length).map(|_| {
            self.labels += 1;
            let label = (length > 1 && self.rng.u8(..3) == 0).then(|| format!("l{}", self.labels));
            (self.term(lowest, depth), label)
        }));
        Alternative {
            terms,
            arrow: self.rng.choice(["X", "Y"]).filter(|_| length > 0 && self.rng.u8(..4) == 0),
        }
    }

    fn term(&mut self, lowest: usize, depth: usize) -> Term {
        match self.rng.u8(..10) {
            0..3 if lowest < RULES.len() => Term::Rule(self.rng.usize(lowest..RULES.len())),
            3 if depth > 0 => Term::Repeated(
                Box::new(self.term(lowest, 0)),
                self.rng.choice(['?', '*', '+']).unwrap(),
            ),
            4 if depth > 0 => {
                Term::Group(vec![self.alternative(lowest, depth - 1), self.alternative(lowest, 0)])
            }
            _ => Term::Token(self.rng.lowercase()),
        }
    }

    fn text(&self) -> String {
        let mut text = "%tree\n".to_owned();
        for (name, _) in RULES.iter().zip(self.is_hidden).filter(|&(_, is_hidden)| is_hidden) {
            writeln!(text, "%hide {name}").unwrap();
        }
        let rules = RULES
            .iter()
            .zip(&self.rules)
            .map(|(name, rule)| format!("{name} : {} ;\n", choice(rule)));
        text + "%%\n" + &String::from_iter(rules)
    }

    fn derive(&mut self, term: &Term, budget: usize) -> Vec<Item> {
        let mut pick = |all: &[Alternative]| {
            all[if budget == 0 { 0 } else { self.rng.usize(..all.len()) }].clone()
        };
        match term {
            Term::Token(letter) => {
                vec![Item { name: letter.to_string(), children: None, label: None }]
            }
            Term::Rule(rule) => {
                let alternative = pick(&self.rules[*rule].clone());
                let is_unit = matches!(alternative.terms[..], [(Term::Rule(_), _)]);
                let named = (!self.is_hidden[*rule] && !is_unit)
                    .then(|| ["S", "FirstRule", "Other", "Last"][*rule]);
                self.expand(&alternative, named, budget.saturating_sub(1))
            }
            Term::Group(alternatives) => {
                let alternative = pick(alternatives);
                self.expand(&alternative, None, budget)
            }
            Term::Repeated(inner, mark) => {
                let count =
                    self.rng.usize(usize::from(*mark == '+')..=if *mark == '?' { 1 } else { 3 });
                (0..count).flat_map(|_| self.derive(inner, budget / 2)).collect()
            }
        }
    }

    fn expand(
        &mut self,
        alternative: &Alternative,
        named: Option<&str>,
        budget: usize,
    ) -> Vec<Item> {
        let mut items = Vec::new();
        for (term, label) in &alternative.terms {
            let given = self.derive(term, budget).into_iter();
            items.extend(given.map(|item| Item { label: label.clone().or(item.label), ..item }));
        }
        match alternative.arrow.or(named).filter(|_| !items.is_empty()) {
            Some(name) => vec![Item { name: name.to_owned(), children: Some(items), label: None }],
            None => items,
        }
    }

    /// A sentence with a blank after each token, and the dump of its tree.
    fn sentence(&mut self) -> (String, String) {
        let alternative = self.rules[0][self.rng.usize(..self.rules[0].len())].clone();
        let empty = Item { name: "S".to_owned(), children: Some(Vec::new()), label: None };
        let root = self.expand(&alternative, Some("S"), 4).pop().unwrap_or(empty);
        let mut text = String::new();
        let within =
            String::from_iter(root.children.iter().flatten().map(|it| dump(it, 1, &mut text)));
        let dumped = format!("{} 0..{}\n{within}", root.name, text.len());
        (text, dumped)
    }
}

fn choice(alternatives: &[Alternative]) -> String {
    let written = |Alternative { terms, arrow }: &Alternative| {
        let terms = terms.iter().map(|(term, label)| {
            spelling(term) + &label.as_ref().map_or(String::new(), |it| format!(":{it}"))
        });
        Vec::from_iter(terms.chain(arrow.map(|name| format!("-> {name}")))).join(" ")
    };
    Vec::from_iter(alternatives.iter().map(written)).join(" | ")
}

fn spelling(term: &Term) -> String {
    match term {
        Term::Token(letter) => format!("'{letter}'"),
        Term::Rule(rule) => RULES[*rule].to_owned(),
        Term::Repeated(inner, mark) => format!("{}{mark}", spelling(inner)),
        Term::Group(alternatives) => format!("({})", choice(alternatives)),
    }
}

fn dump(Item { name, children, label }: &Item, depth: usize, text: &mut String) -> String {
    let head = "  ".repeat(depth) + &label.as_ref().map_or(String::new(), |it| format!("{it}: "));
    let start = text.len();
    let Some(children) = children else {
        write!(text, "{name} ").unwrap();
        return format!("{head}{name:?} {start}..{}\n", start + 1);
    };
    let within = String::from_iter(children.iter().map(|child| dump(child, depth + 1, text)));
    format!("{head}{name} {start}..{}\n{within}", text.len() - 1)
}

/// Those without conflicts, whose sentences have one tree each.
fn samples(scratch: &Scratch, count: u64) -> impl Iterator<Item = Sample> {
    let is_sound = |sample: &Sample| {
        let checked = scratch.tool(Tool::Ryacc).args(["check", "-"]).run_on(sample.text());
        checked.status == Some(0)
            && sample.text().len() > 200
            && !checked.stderr.contains("useless")
    };
    (0..).map(Sample::new).filter(is_sound).take(count as usize)
}

fn interpreted(scratch: &Scratch, grammar: &str, text: &str) -> String {
    scratch.tool(Tool::Ryacc).args(["run", "-", "--tokens", text]).run_on(grammar).stdout
}

#[test]
fn run_gives_the_slow_builders_tree() {
    let scratch = Scratch::new();
    for mut sample in samples(&scratch, case_count(30)) {
        for (text, expected) in (0..3).map(|_| sample.sentence()).collect::<Vec<_>>() {
            assert_eq!(interpreted(&scratch, &sample.text(), &text), expected, "{}", sample.text());
        }
    }
}

const MAIN: &str = r#"
    macro_rules! dump { ($module:ident) => { |text: &str| {
        let token = |(at, letter)| Some((at, $module::Token::from_char(letter)?, at + 1));
        let tokens = text.char_indices().filter_map(token).map(Ok::<_, std::convert::Infallible>);
        format!("{:?}\n", $module::parse_tree(text, tokens))
    } } }
    fn main() {
        for line in std::io::stdin().lines().map(Result::unwrap) {
            let (number, text) = line.split_once(' ').unwrap();
            print!("{}$", PARSERS[number.parse::<usize>().unwrap()](text));
        }
    }"#;

#[test]
fn compiled_parsers_give_that_tree_and_repair_as_run_does() {
    let scratch = Scratch::new();
    let (mut main, mut parsers, mut input, mut expected) =
        (MAIN.to_owned(), String::new(), String::new(), Vec::new());
    for (number, mut sample) in samples(&scratch, case_count(4)).enumerate() {
        main += &Form::BOTH[number % 2].generate(&scratch, &format!("g{number}"), &sample.text());
        write!(parsers, "dump!(g{number}_y),").unwrap();
        let mut cases = Vec::from_iter((0..50).map(|_| sample.sentence()));
        let words = String::from_iter(cases.iter().map(|case| case.0.as_str())).repeat(8);
        for length in [2, 6, 10, 20, 40, 1500] {
            let text = words[..words.len().min(2 * length)].to_owned();
            cases.push((text.clone(), interpreted(&scratch, &sample.text(), &text)));
        }
        input.extend(cases.iter().map(|(text, _)| format!("{number} {text}\n")));
        expected.extend(cases.into_iter().map(|(_, dump)| (dump, sample.text())));
    }
    write!(main, "const PARSERS: &[fn(&str) -> String] = &[{parsers}];").unwrap();
    let output = scratch.compile(&main, &["-Awarnings"]).run_on(input).succeeds();
    assert_eq!(output.matches('$').count(), expected.len());
    for (ours, (expected, grammar)) in output.split('$').zip(expected) {
        assert_eq!(ours, expected, "{grammar}");
    }
}
