//! The token that a statement yields, in the usual idioms of each language.

use ryacc_common::code::Language;
use serde::Serialize;

use super::tokens::{inside, path};

/// What an action yields.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    /// Nothing: lexing goes on.
    Skip,
    /// The token of this name or number: `PLUS` for `Token::PLUS`, `Tokens.PLUS(…)` or `sym.PLUS`.
    Token(String),
    /// The token that is this character.
    Char(char),
    /// The token that is the first character of the text.
    FirstChar,
    /// The end of input.
    End,
    /// An error, with its message if that is a literal.
    Fail(String),
    /// What only running the action would tell.
    Unknown,
}

/// The ways to write the first character of the text, without their white space.
const FIRST_CHARACTER: [&str; 4] = ["*yytext", "yytext[0]", "yycharat(0)", "yytext().charAt(0)"];

/// What the action yields if it ends at `statement`, which `is_value` if it is last and has no `;`.
pub fn of_statement(statement: &[&str], is_value: bool, language: Language) -> Option<Outcome> {
    match statement {
        ["continue"] | ["continue" | "lex", "(", ")"] | ["break"] => Some(Outcome::Skip),
        ["yyterminate", "(", ")"] => Some(Outcome::End),
        ["throw" | "raise", ..] | ["panic", "!", ..] => Some(failure(statement)),
        ["return", value @ ..] => Some(of_value(value, language)),
        _ if is_value && matches!(language, Language::Rust | Language::Sml) => {
            Some(of_value(statement, language))
        }
        _ => None,
    }
}

pub fn failure(tokens: &[&str]) -> Outcome {
    let message = tokens.iter().find_map(|token| token.strip_prefix('"')?.strip_suffix('"'));
    Outcome::Fail(message.unwrap_or("the action fails").to_owned())
}

pub fn of_value(mut value: &[&str], language: Language) -> Outcome {
    for _ in 0..super::MAX_DEPTH {
        value = match value {
            ["Ok" | "Some" | "SOME", rest @ ..] => rest,
            ["(", "int", ")", rest @ ..] | ["(", "unsigned", "char", ")", rest @ ..] => rest,
            _ => inside(value).unwrap_or(value),
        };
    }
    let (name, arguments) = path(value);
    let is_c_or_java = matches!(language, Language::C | Language::Java);
    match (&name[..], value) {
        (["Err"], _) => failure(value),
        ([.., "from_char"], _) => from_char(arguments),
        (_, [literal] | ["b" | "#", literal]) if let Some(character) = character(literal) => {
            Outcome::Char(character)
        }
        (_, ["0" | "null" | "EOF" | "YYEOF" | "YY_NULL"]) if is_c_or_java => Outcome::End,
        _ if FIRST_CHARACTER.contains(&value.concat().as_str()) => Outcome::FirstChar,
        _ if is_c_or_java && !arguments.is_empty() => of_call(value),
        ([.., last], _) if names_token(&name, arguments, language) => {
            Outcome::Token((*last).to_owned())
        }
        _ => Outcome::Unknown,
    }
}

/// Whether a path with these arguments is a constant or a constructor, and not a variable or a
/// function.
fn names_token(name: &[&str], arguments: &[&str], language: Language) -> bool {
    let is_whole = arguments.is_empty()
        || inside(arguments).is_some()
        || language == Language::Sml && arguments.len() == 1;
    let is_constant = |word: &str| {
        word.starts_with(|first: char| first.is_ascii_digit()) || word.contains(char::is_uppercase)
    };
    is_whole
        && match name {
            ["Token" | "Tokens" | "sym", last] => !last.starts_with("from") && *last != "new",
            [.., last] if arguments.is_empty() => is_constant(last),
            [.., last] => last.starts_with(char::is_uppercase),
            [] => false,
        }
}

/// `Token::from_char(…)`, with whatever unwraps it.
fn from_char(arguments: &[&str]) -> Outcome {
    const FIRST: [&str; 4] =
        ["(yytext.chars().next()", "(yytext.as_bytes()[0]", "(yytext[0]", "(yytext.parse"];
    match arguments {
        ["(", literal, ")", ..] => character(literal).map_or(Outcome::Unknown, Outcome::Char),
        _ => {
            let text = arguments.concat().replace("char::from(", "");
            if FIRST.iter().any(|first| text.starts_with(first)) {
                Outcome::FirstChar
            } else {
                Outcome::Unknown
            }
        }
    }
}

/// `new Symbol(sym.PLUS, …)`, `token(PLUS)` and Bison's `make_PLUS(…)`.
fn of_call(call: &[&str]) -> Outcome {
    let (callee, arguments) = path(call.strip_prefix(&["new"]).unwrap_or(call));
    let (Some(callee), Some(arguments)) = (callee.last(), inside(arguments)) else {
        return Outcome::Unknown;
    };
    if let Some(name) =
        callee.strip_prefix("make_").filter(|name| name.starts_with(char::is_uppercase))
    {
        return Outcome::Token(name.to_owned());
    }
    // CUP's symbol factory takes a name for messages first.
    let mut arguments = arguments
        .split(|token| *token == ",")
        .filter(|argument| !matches!(argument, [text] if text.starts_with('"')));
    let (name, rest) = path(arguments.next().unwrap_or_default());
    let wraps = ["tok", "sym"].iter().any(|part| callee.to_lowercase().contains(part));
    match name.last() {
        Some(&"EOF") if wraps => Outcome::End,
        Some(last) if wraps && rest.is_empty() && names_token(&name, rest, Language::Java) => {
            Outcome::Token((*last).to_owned())
        }
        _ => Outcome::Unknown,
    }
}

/// The value of a character literal.
fn character(literal: &str) -> Option<char> {
    let inside = literal.strip_prefix('\'')?.strip_suffix('\'')?;
    match inside {
        "\\n" => Some('\n'),
        "\\t" => Some('\t'),
        "\\r" => Some('\r'),
        "\\\\" | "\\'" | "\\\"" => inside.chars().nth(1),
        _ => inside.parse().ok(),
    }
}
