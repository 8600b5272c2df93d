//! Foreign actions as Rust, as far as that needs no understanding of their language: tokens,
//! skipping, start states, `yyless` and `yymore`. What is left of an action is one `todo!()`.

use ryacc_common::code::Language;

use super::token_type::{TokenType, is_number};
use crate::front::regex::{Alphabet, Regex};
use crate::spec::lower::identifier;
use crate::spec::{ConditionId, Rule, Spec};
use crate::tools::follow::statements::{Kind, Statement};
use crate::tools::follow::tokens::nesting;
use crate::tools::follow::{Move, Outcome};

pub const TODO: &str = "todo!()";

/// Parts of the names that arguments have if they only say where a token is.
const POSITIONS: [&str; 7] = ["pos", "line", "col", "loc", "yychar", "left", "right"];

pub struct Translator<'a> {
    pub spec: &'a Spec,
    pub language: Language,
    pub token_type: &'a TokenType<'a>,
    /// Whether flex's `YY_USER_ACTION` may give any token a value.
    pub has_user_action: bool,
}

/// What an action yields, if it gets that far. A lexer's end needs no token.
pub fn outcome<'a>(statements: &'a [Statement], rule: &Rule) -> &'a Outcome {
    match statements.last().map(|last| &last.kind) {
        Some(Kind::Yield(Outcome::End)) if rule.pattern.is_none() => &Outcome::Skip,
        Some(Kind::Yield(Outcome::Token(name))) if rule.pattern.is_none() && name == "EOF" => {
            &Outcome::Skip
        }
        Some(Kind::Yield(outcome)) => outcome,
        _ => &Outcome::Skip,
    }
}

impl Translator<'_> {
    /// The statements and the value, on one line.
    pub fn translate(&self, statements: &[Statement], rule: &Rule) -> String {
        let (mut rust, mut is_left) = (Vec::new(), false);
        for Statement { tokens, kind } in statements {
            let step = match kind {
                Kind::Move(step) => Some(self.step(*step, rule)),
                Kind::Steers => less_by_length(tokens).map(all_but),
                Kind::MayLeave => None,
                Kind::Yield(_) => break,
                Kind::Other => {
                    is_left = true;
                    continue;
                }
            };
            // `yytext` stays whole in Rust, so a second `less` would count from the wrong end.
            let is_less = |step: &String| step.starts_with("yy.less");
            match step.filter(|step| !is_less(step) || !rust.iter().any(is_less)) {
                Some(step) => rust.push(step),
                None => return [rust, vec![TODO.to_owned()]].concat().join("; "),
            }
        }
        // With a grammar, what is left keeps its token, so that `ryacc run` can follow the lexer.
        let keeps_value = !is_left || matches!(self.token_type, TokenType::OfGrammar(_));
        match self.value(statements, rule, is_left).filter(|_| keeps_value) {
            Some(value) if is_left && !value.contains(TODO) => {
                rust.extend([TODO.to_owned(), value])
            }
            Some(value) => rust.push(value),
            None => rust.push(TODO.to_owned()),
        }
        rust.join("; ")
    }

    fn step(&self, step: Move, rule: &Rule) -> String {
        let name = |condition| &self.spec.conditions[ConditionId::new(condition)].name;
        let units = |head: &Regex| head.units(self.spec.settings.alphabet).bounds();
        let is_ascii = || {
            rule.pattern.as_ref().and_then(|it| units(&it.head)).is_none_or(|(_, last)| last < 0x80)
        };
        match step {
            Move::Begin(condition) => format!("yy.begin({})", name(condition)),
            Move::Push(condition) => format!("yy.push({})", name(condition)),
            Move::Pop => "yy.pop()".to_owned(),
            Move::Less(length) => format!("yy.less({length})"),
            Move::PushBack(count)
                if count == 0 || self.spec.settings.alphabet == Alphabet::Bytes || is_ascii() =>
            {
                all_but(count)
            }
            Move::PushBack(count) => {
                format!(
                    "yy.less(yytext.char_indices().nth_back({}).map_or(0, |(at, _)| at))",
                    count - 1
                )
            }
            Move::More => "yy.more()".to_owned(),
        }
    }

    /// `has_other_work` tells that some statements are not translated.
    fn value(&self, statements: &[Statement], rule: &Rule, has_other_work: bool) -> Option<String> {
        let last = statements.last().map_or(&[][..], |last| &last.tokens);
        let from_char =
            |character| format!("Token::from_char({character}).ok_or(\"unexpected character\")?");
        match (outcome(statements, rule), self.token_type) {
            (Outcome::Skip, _) => (!may_be_macro(statements)).then(|| "continue".to_owned()),
            (Outcome::Token(name), TokenType::Number) => name
                .parse()
                .ok()
                .filter(|_| !name.starts_with('0'))
                .map(|number: i32| number.to_string()),
            (Outcome::Token(name), TokenType::Own { .. }) if !is_number(name) => {
                (!self.passes_value(last, name)).then(|| format!("Token::{}", identifier(name)))
            }
            (Outcome::Token(name), TokenType::OfGrammar(grammar)) => {
                let token = grammar.token(name)?;
                let sets_value = statements.iter().any(|it| it.tokens.contains(&"yylval"));
                let is_bare = self.language == Language::C && last.last() == Some(&name.as_str());
                let value =
                    match grammar.has_value(token, sets_value || self.passes_value(last, name)) {
                        false => "",
                        true if is_bare && !has_other_work && !self.has_user_action => {
                            "(Default::default())"
                        }
                        true => "(todo!())",
                    };
                Some(format!("Token::{}{value}", identifier(token)))
            }
            (Outcome::Char(character), TokenType::OfGrammar(grammar))
                if grammar.has_value(&format!("{character:?}"), false) =>
            {
                None
            }
            (Outcome::Char(character), _) => Some(from_char(format!("{character:?}"))),
            (Outcome::FirstChar, _) => Some(from_char(match self.spec.settings.alphabet {
                Alphabet::Bytes => "char::from(yytext[0])".to_owned(),
                Alphabet::Chars => "yytext.chars().next().unwrap()".to_owned(),
            })),
            _ => None,
        }
    }

    /// Whether the token `name` is made with an argument that is no position.
    fn passes_value(&self, statement: &[&str], name: &str) -> bool {
        let after = statement
            .iter()
            .position(|word| word.ends_with(name))
            .map_or(&[][..], |at| &statement[at + 1..]);
        let list = after.strip_prefix(&["("]).or(after.strip_prefix(&[","])).unwrap_or(after);
        let mut depth = 0;
        let ends_argument = |word: &&str| {
            depth += nesting(word);
            depth < 0 || depth == 0 && *word == ","
        };
        let arguments = list.split(ends_argument).filter(|argument| !argument.is_empty());
        let arguments: Vec<_> =
            arguments.map(|argument| argument.concat().to_lowercase()).collect();
        // ML-Yacc's tokens end in two positions, for which a lexer may give 0.
        let is_ml = self.language == Language::Sml;
        let is_position = |text: &String| {
            POSITIONS.iter().any(|part| text.contains(part)) || is_ml && text == "0"
        };
        is_ml && arguments.len() > 2 || !arguments.iter().all(is_position)
    }
}

/// Whether the action ends in a name in capitals, which in C may hide a `return`.
fn may_be_macro(statements: &[Statement]) -> bool {
    statements.last().is_some_and(|last| {
        matches!(last.kind, Kind::Other)
            && last.tokens[0].starts_with(char::is_uppercase)
            && !last.tokens[0].contains(char::is_lowercase)
    })
}

/// The `n` of `yyless(yyleng - n)`.
fn less_by_length(statement: &[&str]) -> Option<usize> {
    let argument = statement.strip_prefix(&["yyless", "("])?.strip_suffix(&[")"])?;
    match argument
        .strip_prefix(&["yyleng"])
        .or(argument.strip_prefix(&["strlen", "(", "yytext", ")"]))?
    {
        [] => Some(0),
        ["-", count] => count.parse().ok(),
        _ => None,
    }
}

fn all_but(bytes: usize) -> String {
    if bytes == 0 {
        "yy.less(yytext.len())".to_owned()
    } else {
        format!("yy.less(yytext.len() - {bytes})")
    }
}
