//! Runs GLR parsers whose values are texts. A line of input is a parser's number and its tokens, and
//! the line of output is the value, or else the kind of the first error.

use std::cell::Cell;

thread_local!(static ALIVE: Cell<usize> = Cell::default());

/// A tree in brackets, or a number of trees. It is counted, so that a leak shows.
pub struct Value(String);

impl Value {
    pub fn new(text: impl ToString) -> Self {
        ALIVE.set(ALIVE.get() + 1);
        Self(text.to_string())
    }

    fn number(&self) -> u128 {
        self.0.parse().unwrap()
    }
}

impl Clone for Value {
    fn clone(&self) -> Self {
        Self::new(&self.0)
    }
}

impl Drop for Value {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
    }
}

pub fn tree(rule: usize, children: &[Value]) -> Value {
    Value::new(format!("({rule}{})", String::from_iter(children.iter().map(|child| &*child.0))))
}

pub fn product(children: &[Value]) -> Value {
    Value::new(children.iter().map(Value::number).product::<u128>())
}

pub fn sum(first: Value, second: Value) -> Value {
    Value::new(first.number() + second.number())
}

/// Parses a text, by pushing or else by pulling.
pub type Parse = fn(&str, bool) -> Result<Value, String>;

macro_rules! parse {
    ($module:ident) => {
        |text, pushes| {
            let tokens = text.char_indices().map(|(at, letter)| {
                let token = match letter {
                    'a' => $module::Token::a(Value::new(1)),
                    'b' => $module::Token::b,
                    _ => $module::Token::c,
                };
                Ok::<_, std::convert::Infallible>((at, token, at + 1))
            });
            let result = if pushes {
                let mut parser = $module::Parser::new();
                for token in tokens {
                    // Asking must change nothing.
                    _ = (parser.expected(), parser.is_complete(), parser.push(token));
                }
                let (is_complete, result) = (parser.is_complete(), parser.finish());
                assert!(is_complete || result.is_err());
                result
            } else {
                $module::parse(tokens)
            };
            result.map_err(|failure| match &failure.errors[0] {
                $module::ParseError::Syntax { span, expected, .. } => {
                    let letters = expected.iter().map(|kind| kind.name().replace("end of input", "$"));
                    let mut letters = Vec::from_iter(letters);
                    letters.sort();
                    format!("error {} {}", span.start, letters.concat())
                }
                other if other.to_string().contains("ambiguous") => "ambiguous".to_owned(),
                other => other.to_string(),
            })
        }
    };
}

pub fn serve(parsers: &[Parse]) {
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let (number, text) = line.split_once(' ').unwrap();
        let parse = parsers[number.parse::<usize>().unwrap()];
        let [pulled, pushed] = [false, true].map(|pushes| match parse(text, pushes) {
            Ok(value) => value.0.clone(),
            Err(error) => error,
        });
        assert_eq!((&pulled, ALIVE.get()), (&pushed, 0), "{line}");
        println!("{pulled}");
    }
}
