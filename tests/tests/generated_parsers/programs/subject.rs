//! Runs the parsers of random grammars, and holds each to what it can be held to on its own.
//!
//! A line of input is a grammar's number and its tokens. The line of output is what the parse did.

use std::cell::{Cell, RefCell};
use std::ops::Range;

thread_local! {
    static LOG: RefCell<Vec<String>> = RefCell::default();
    static MADE: Cell<usize> = Cell::default();
    static ALIVE: Cell<usize> = Cell::default();
}

/// Neither `Clone`, `Default` nor `Debug`, and counted.
pub struct Value(usize);
pub type Other = Box<Value>;

impl Drop for Value {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
    }
}

pub fn value<T: From<Value>>(number: usize) -> T {
    ALIVE.set(ALIVE.get() + 1);
    Value(number).into()
}

/// Tokens are numbered by their place, and the values of rules from a million.
pub fn make<T: From<Value>>() -> T {
    value(1_000_000 + MADE.replace(MADE.get() + 1))
}

pub fn take(value: impl std::borrow::Borrow<Value>) {
    LOG.with_borrow_mut(|log| log.push(format!("v{}", value.borrow().0)));
}

pub fn note(line: usize) {
    LOG.with_borrow_mut(|log| log.push(format!("r{line}")));
}

#[derive(Debug, PartialEq)]
pub struct Error {
    pub place: usize,
    pub expected: String,
    pub edits: Vec<(Range<usize>, String)>,
}

#[derive(Debug, PartialEq)]
pub struct Outcome {
    reached_end: bool,
    log: Vec<String>,
    errors: Vec<Error>,
}

impl Outcome {
    pub fn new(reached_end: bool, errors: Vec<Error>) -> Self {
        assert_eq!(ALIVE.get(), 0, "every value is dropped");
        MADE.set(0);
        Self { reached_end, log: LOG.take(), errors }
    }

    fn rules(&self) -> Vec<&String> {
        self.log.iter().filter(|entry| entry.starts_with('r')).collect()
    }
}

/// Parses a text, by pushing or else by pulling.
pub type Parse = fn(&str, bool) -> Outcome;

macro_rules! parse {
    ($module:ident) => {
        |text, pushes| {
            use $module::{Parser, Token, TokenKind, parse};
            let tokens = text.char_indices().map(|(at, letter)| {
                let token = match letter {
                    'a' => Token::a(value(at)),
                    'b' => Token::b(value(at)),
                    'c' => Token::c,
                    'd' => Token::d,
                    _ => Token::e,
                };
                Ok::<_, std::convert::Infallible>((at, token, at + 1))
            });
            let result = if pushes {
                let mut parser = Parser::new();
                tokens.for_each(|token| _ = parser.push(token));
                parser.finish()
            } else {
                parse(tokens)
            };
            let (result, errors) = match result {
                Ok(result) => (Some(result), Vec::new()),
                Err(failure) => (failure.recovered, failure.errors),
            };
            let letters = |kinds: &[TokenKind]| -> String {
                kinds.iter().map(|kind| kind.name().replace("end of input", "$")).collect()
            };
            let errors = errors.iter().map(|error| Error {
                place: match error {
                    $module::ParseError::Syntax { span, .. } if !span.is_empty() => span.start,
                    _ => text.len(),
                },
                expected: letters(error.expected()),
                edits: Vec::from_iter(
                    error.repair().iter().map(|edit| (edit.span.clone(), letters(&edit.inserted))),
                ),
            });
            Outcome::new(result.map(take).is_some(), errors.collect())
        }
    };
}

/// A token is expected at the first error exactly if the parse gets past it there.
fn check_expected(parse: Parse, text: &str, error: &Error) {
    let fits = |next: &char| {
        let other = format!("{}{next}", &text[..error.place]).replace('$', "");
        parse(&other, false).errors.first().is_none_or(|first| first.place > error.place)
    };
    assert_eq!(error.expected, String::from_iter("abcde$".chars().filter(fits)), "{text}");
}

/// The repaired input parses cleanly, and by the very actions that have run.
fn check_repairs(parse: Parse, text: &str, outcome: &Outcome) {
    let mut repaired = text.to_owned();
    for (span, inserted) in outcome.errors.iter().flat_map(|error| &error.edits).rev() {
        repaired.replace_range(span.clone(), inserted);
    }
    let clean = parse(&repaired, false);
    assert_eq!((&clean.errors, clean.rules()), (&vec![], outcome.rules()), "{text}");
}

/// Each grammar has one parser or more, which must agree.
pub fn serve(grammars: &[&[Parse]]) {
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let (number, text) = line.split_once(' ').unwrap();
        let parsers = grammars[number.parse::<usize>().unwrap()];
        let outcome = parsers[0](text, false);
        for (parse, pushes) in parsers.iter().flat_map(|parse| [(parse, false), (parse, true)]) {
            assert_eq!(parse(text, pushes), outcome, "{line}, pushing: {pushes}");
        }
        if let Some(error) = outcome.errors.first().filter(|error| error.place < 100) {
            check_expected(parsers[0], text, error);
        }
        if outcome.errors.iter().all(|error| !error.edits.is_empty()) {
            check_repairs(parsers[0], text, &outcome);
        }
        let errors = outcome.errors.iter().map(|Error { place, expected, edits }| {
            let edits = edits.iter().map(|(span, inserted)| format!(",{span:?}={inserted}"));
            format!("{place}:{expected}{}", edits.collect::<String>())
        });
        let errors = errors.collect::<Vec<_>>().join(" ");
        println!("{}|{}|{errors}", outcome.reached_end, outcome.log.join(" "));
    }
}
