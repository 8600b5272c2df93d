//! What a converted lexer yields: a grammar's `Token`, a `Token` of its own, or numbers.

use ryacc_common::distinct;

use super::grammar::Grammar;
use crate::spec::lower::identifier;
use crate::tools::follow::Outcome;

pub enum TokenType<'s> {
    OfGrammar(Grammar<'s>),
    /// It has the same variants and `from_char` as a grammar's would, but no values.
    Own {
        variants: Vec<String>,
        has_characters: bool,
    },
    Number,
    Unit,
}

pub fn is_number(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_digit())
}

impl TokenType<'_> {
    /// The type for a lexer by itself, whose actions yield `outcomes`.
    pub fn own(outcomes: &[&Outcome]) -> Self {
        let names = outcomes.iter().filter_map(|outcome| match outcome {
            Outcome::Token(name) => Some(name.as_str()),
            _ => None,
        });
        let variants = distinct(names.clone().filter(|name| !is_number(name)).map(identifier));
        let has_characters =
            outcomes.iter().any(|outcome| matches!(outcome, Outcome::Char(_) | Outcome::FirstChar));
        if has_characters || !variants.is_empty() {
            TokenType::Own { variants, has_characters }
        } else if names.count() > 0 {
            TokenType::Number
        } else {
            TokenType::Unit
        }
    }

    pub fn name(&self) -> &'static str {
        match self {
            TokenType::OfGrammar(_) | TokenType::Own { .. } => "Token",
            TokenType::Number => "i32",
            TokenType::Unit => "()",
        }
    }

    /// The Rust that brings the type into scope.
    pub fn items(&self) -> String {
        match self {
            TokenType::OfGrammar(grammar) => format!("use super::{}::Token;\n", grammar.module),
            TokenType::Own { variants, has_characters } => definition(variants, *has_characters),
            TokenType::Number | TokenType::Unit => String::new(),
        }
    }
}

fn definition(variants: &[String], has_characters: bool) -> String {
    let mut text = "// To serve a parser, replace this with `use super::NAME_y::Token;`.\n\
        #[allow(dead_code, non_camel_case_types)]\n#[derive(Clone, Copy, Debug, PartialEq, Eq)]\npub enum Token {\n"
        .to_owned();
    text.extend(variants.iter().map(|variant| format!("    {variant},\n")));
    if has_characters {
        let mut variant = "Char".to_owned();
        while variants.contains(&variant) {
            variant.push('_');
        }
        text += &format!(
            "    {variant}(char),\n}}\n\nimpl Token {{\n    \
             pub fn from_char(character: char) -> Option<Token> {{\n        \
             Some(Token::{variant}(character))\n    }}\n"
        );
    }
    text + "}\n"
}
