//! The cases in `splits/`, one file for each notation.
//!
//! | Line | Is |
//! |---|---|
//! | `# name` | the start of a case |
//! | `define TEXT` | a line of definitions |
//! | `rule PATTERN`, `rule PATTERN -> STATE` | a rule; its action prints its number, and may change state |
//! | `bar PATTERN \| TEXT` | a rule whose action is that of the next |
//! | `line TEXT` | any other line among the rules |
//! | `split 1 "ab" 0 "c"` | a text, as its tokens and their rules; a list is bytes, and 0 is no rule |
//! | `warns TEXT` | a part of a warning; without such a line there must be none |
//!
//! A line that begins with a blank continues the one above.

use serde_json::Value;

use crate::notation::Notation;

/// The number of a rule, and the length of its token in bytes.
pub type Token = (u64, u64);

#[derive(Default)]
pub struct Case {
    pub name: String,
    pub definitions: String,
    pub lines: Vec<Line>,
    pub splits: Vec<(Vec<u8>, Vec<Token>)>,
    pub warnings: Vec<String>,
}

pub enum Line {
    Rule(Rule),
    /// A whole rule that has the action of the next.
    Bar(String),
    Other(String),
}

#[derive(Default)]
pub struct Rule {
    pub pattern: String,
    pub next_state: Option<String>,
    /// How many characters the action keeps in flex, or gives back in JFlex.
    pub less: Option<usize>,
}

pub fn cases(notation: Notation) -> Vec<Case> {
    let path = crate::data(&format!("splits/{}.txt", notation.name()));
    let text = std::fs::read_to_string(path).unwrap().replace("\n ", "\0 ");
    let mut cases = Vec::new();
    for line in text.lines().filter(|line| !line.is_empty()) {
        let (kind, rest) = line.split_once(' ').unwrap();
        let rest = rest.replace('\0', "\n");
        if kind == "#" {
            cases.push(Case { name: format!("{}: {rest}", notation.name()), ..Case::default() });
        } else {
            cases.last_mut().unwrap().add(kind, rest);
        }
    }
    cases
}

impl Case {
    fn add(&mut self, kind: &str, text: String) {
        match kind {
            "define" => self.definitions += &(text + "\n"),
            "rule" => {
                let mut parts = text.split(" -> ").map(str::to_owned);
                let (pattern, next_state) = (parts.next().unwrap(), parts.next());
                self.lines.push(Line::Rule(Rule { pattern, next_state, less: None }));
            }
            "bar" => self.lines.push(Line::Bar(text)),
            "line" => self.lines.push(Line::Other(text)),
            "split" => self.splits.push(split(&text)),
            "warns" => self.warnings.push(text),
            _ => panic!("{}: unknown line {kind}", self.name),
        }
    }

    /// The number that is printed when the rule numbered `rule` matches.
    pub fn action_of(&self, rule: u64) -> u64 {
        let rules = (1..).zip(self.lines.iter().filter(|line| !matches!(line, Line::Other(_))));
        let mut actions = rules.filter(|(_, line)| matches!(line, Line::Rule(_)));
        actions.find(|&(number, _)| number >= rule).map_or(0, |(number, _)| number)
    }
}

fn split(text: &str) -> (Vec<u8>, Vec<Token>) {
    let values: Vec<Value> =
        serde_json::Deserializer::from_str(text).into_iter().map(Result::unwrap).collect();
    let (mut input, mut tokens) = (Vec::new(), Vec::new());
    for pair in values.chunks(2) {
        let bytes: Vec<u8> = match &pair[1] {
            Value::String(text) => text.clone().into(),
            list => serde_json::from_value(list.clone()).unwrap(),
        };
        tokens.push((pair[0].as_u64().unwrap(), bytes.len() as u64));
        input.extend(bytes);
    }
    (input, tokens)
}
