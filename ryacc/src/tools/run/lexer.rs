//! Input read by a lexer's spec. rlex splits the text and says what each action yields, as far as
//! that can be told without running it; here those names become the grammar's tokens.

use std::collections::BTreeMap;

use ryacc_common::{Diagnostic, Diagnostics, Source, Span};
use ryacc_lex::tools::{Inspection, Interpreter, Match, Outcome};
use serde::Serialize;

use super::input::{Input, LexicalError, Word};
use super::{ERROR_WEIGHT, check_size};
use crate::grammar::sets::TokenSet;
use crate::grammar::{Grammar, TokenId};

/// What the end of input is called in lexers for CUP and Bison, though no grammar declares it.
const END_NAMES: [&str; 2] = ["EOF", "YYEOF"];

/// A lexer, joined to a grammar.
pub struct Lexer<'a> {
    inspection: Inspection<'a>,
    tokens: TokenNames,
    trivia: TokenSet,
}

/// The tokens by what an action can call them.
struct TokenNames {
    by_name: BTreeMap<String, TokenId>,
    by_character: BTreeMap<char, TokenId>,
}

impl TokenNames {
    fn new(grammar: &Grammar, prefix: &str) -> Self {
        let tokens = grammar.tokens.entries().filter(|&(id, _)| id != TokenId::ERROR);
        let declared = tokens.clone().flat_map(|(id, token)| {
            token.variants.iter().chain([&token.name]).map(move |name| (name.as_str(), id))
        });
        let names = END_NAMES.map(|name| (name, TokenId::END)).into_iter().chain(declared);
        // Bison's C++ lexers leave the prefix out, as in `make_NUM`.
        let spellings =
            names.flat_map(|(name, id)| [(name.into(), id), ([prefix, name].concat(), id)]);
        Self {
            by_name: spellings.collect(),
            by_character: tokens.filter_map(|(id, token)| Some((token.character?, id))).collect(),
        }
    }

    fn named(&self, name: &str) -> Result<TokenId, Diagnostic> {
        self.by_name.get(name).copied().ok_or_else(|| {
            Diagnostic::error(format!("the grammar has no token `{name}`"))
                .suggest(name, self.by_name.keys().map(String::as_str))
        })
    }
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(
        grammar: &Grammar,
        token_prefix: &str,
        inspection: Inspection<'a>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        diagnostics.extend(inspection.diagnostics().clone());
        diagnostics.extend(inspection.interpreter()?.entry_warning());
        Some(Self {
            inspection,
            tokens: TokenNames::new(grammar, token_prefix),
            trivia: grammar.trivia(),
        })
    }

    fn interpreter(&self) -> Interpreter<'_> {
        self.inspection.interpreter().expect("the spec had no errors when it was read")
    }

    /// The tokens of `text`, which messages call `name`. An error has its place in the lexer's spec.
    pub fn lex(&self, name: &str, text: &[u8]) -> Result<Input, Diagnostic> {
        let shown = Shown::new(name, text);
        let (mut words, mut errors, mut end) = (Vec::new(), Vec::new(), None);
        let interpreter = self.interpreter();
        let mut matches = interpreter.matches(text);
        let mut last_rule = None;
        while end.is_none()
            && let Some(found) = matches.next()
        {
            let span = shown.span(found);
            let reached = |error: Diagnostic| {
                let place = shown.source.position(span.start());
                error.note(format!("the rule matched at {name}:{}:{}", place.line, place.column))
            };
            last_rule = found.rule;
            check_size(words.len() + ERROR_WEIGHT * errors.len())?;
            let meaning = match matches.is_unfinished() {
                true => Meaning::Error("the input ends within a token".to_owned()),
                false => self.meaning(&interpreter, found, text).map_err(reached)?,
            };
            match meaning {
                Meaning::Nothing => {}
                Meaning::Token(TokenId::END) => end = Some(span),
                Meaning::Token(token) => words.push(Word { token, span }),
                Meaning::Error(message) => {
                    errors.push(LexicalError { position: words.len(), span, message })
                }
            }
        }
        if let Some(rule) = last_rule.filter(|_| matches.is_stuck()) {
            let error =
                Diagnostic::error("the lexer is stuck: this rule gives back all that it matches");
            return Err(error.at(interpreter.rules()[rule].span));
        }
        let input =
            Input { source: shown.source, words, trivia: Vec::new(), errors, end, is_lexed: true };
        Ok(input.setting_trivia_aside(&self.trivia))
    }

    fn meaning(
        &self,
        interpreter: &Interpreter,
        found: Match,
        text: &[u8],
    ) -> Result<Meaning, Diagnostic> {
        let first_character = || {
            let first = &text[found.start..found.end.min(found.start + char::MAX_LEN_UTF8)];
            String::from_utf8_lossy(first).chars().next().unwrap_or_default()
        };
        let Some(index) = found.rule else {
            return Ok(Meaning::Error(format!(
                "no rule of the lexer matches {:?}",
                first_character()
            )));
        };
        let rule = &interpreter.rules()[index];
        let of_character = |character: char| match self.tokens.by_character.get(&character) {
            Some(&token) => Meaning::Token(token),
            None => Meaning::Error(format!("the grammar has no token {character:?}")),
        };
        match &rule.action.outcome {
            _ if rule.action.moves.is_none() => Err(interpreter.cannot_follow(index)),
            Outcome::Unknown => Err(interpreter.cannot_follow(index)),
            Outcome::Skip | Outcome::End => Ok(Meaning::Nothing),
            Outcome::Fail(message) => Ok(Meaning::Error(message.clone())),
            Outcome::Char(character) => Ok(of_character(*character)),
            Outcome::FirstChar => Ok(of_character(first_character())),
            Outcome::Token(name) => {
                self.tokens.named(name).map(Meaning::Token).map_err(|error| {
                    error.label(rule.span, format!("rule {} yields it", rule.number))
                })
            }
        }
    }

    /// What the report's `page/lexer.js` needs to do the same.
    pub(crate) fn page_data(&self) -> serde_json::Value {
        #[derive(Serialize)]
        struct PageLexer<'a, T> {
            tables: T,
            names: Vec<(&'a str, usize)>,
            characters: Vec<(char, usize)>,
        }
        let interpreter = self.interpreter();
        let data = PageLexer {
            tables: interpreter.tables(),
            names: self
                .tokens
                .by_name
                .iter()
                .map(|(name, token)| (&**name, token.index()))
                .collect(),
            characters: self
                .tokens
                .by_character
                .iter()
                .map(|(&character, token)| (character, token.index()))
                .collect(),
        };
        serde_json::to_value(data).expect("the tables are plain data")
    }
}

/// What a match gives the parser.
enum Meaning {
    Nothing,
    Token(TokenId),
    Error(String),
}

/// The input as messages show it. The lexer reads the bytes as they are, like a compiled one, but a
/// [`Source`] is UTF-8 without a byte-order mark or carriage returns.
struct Shown {
    source: Source,
    /// The offsets of the bytes that the source leaves out.
    dropped: Vec<usize>,
}

impl Shown {
    fn new(name: &str, bytes: &[u8]) -> Self {
        let chunks = bytes
            .utf8_chunks()
            .map(|chunk| chunk.valid().to_owned() + &"?".repeat(chunk.invalid().len()));
        let text: String = chunks.collect();
        let mark = text.len() - text.trim_start_matches('\u{feff}').len();
        let dropped =
            (0..mark).chain(text.match_indices("\r\n").map(|(offset, _)| offset)).collect();
        Self { source: Source::new(name, text), dropped }
    }

    fn span(&self, Match { start, end, .. }: Match) -> Span {
        let shift =
            |offset: usize| offset - self.dropped.partition_point(|&dropped| dropped < offset);
        let text = self.source.text();
        Span::new(text.floor_char_boundary(shift(start)), text.ceil_char_boundary(shift(end)))
    }
}
