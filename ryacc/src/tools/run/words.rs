//! Input given as the names of its tokens: `NUM '+' ID`, or `number + name`.

use std::collections::BTreeMap;

use ryacc_common::{Diagnostic, Diagnostics, Source, Span};

use super::input::{Input, Word};
use crate::grammar::{Grammar, TokenId};

/// Every way to write a token. Where two collide, a name beats a character, and that an alias.
pub fn spellings(grammar: &Grammar) -> BTreeMap<String, TokenId> {
    let mut spellings = BTreeMap::new();
    let tokens = grammar.tokens.entries().filter(|&(id, _)| id != TokenId::ERROR);
    for (id, token) in tokens.clone() {
        spellings.extend(token.variants.iter().map(|variant| (variant.clone(), id)));
    }
    for (id, token) in tokens.clone() {
        let aliases = token.alias.iter().flat_map(|alias| [alias.clone(), format!("\"{alias}\"")]);
        spellings.extend(aliases.map(|alias| (alias, id)));
    }
    spellings
        .extend(tokens.clone().filter_map(|(id, token)| Some((token.character?.to_string(), id))));
    spellings.extend(tokens.map(|(id, token)| (token.name.clone(), id)));
    spellings
}

/// Words are parted by white space, except within the quotes of a token that the grammar has.
pub fn read(grammar: &Grammar, source: &Source) -> Result<Input, Diagnostics> {
    let spellings = spellings(grammar);
    let with_blanks =
        spellings.keys().filter(|name| name.starts_with(['\'', '"']) && name.contains(' '));
    let with_blanks: Vec<_> = with_blanks.collect();
    let (mut words, mut end) = (Vec::new(), None);
    let mut mistakes = Diagnostics::new();
    let mut rest = source.text().trim_start();
    while !rest.is_empty() && end.is_none() && !mistakes.is_full() {
        let length = match with_blanks.iter().find(|name| rest.starts_with(name.as_str())) {
            Some(name) => name.len(),
            None => rest.find(char::is_whitespace).unwrap_or(rest.len()),
        };
        let start = source.text().len() - rest.len();
        let (word, span) = (&rest[..length], Span::new(start, start + length));
        match spellings.get(word) {
            Some(&TokenId::END) => end = Some(span),
            Some(&token) => words.push(Word { token, span }),
            None => mistakes.push(unknown(grammar, word, &spellings).at(span)),
        }
        rest = rest[length..].trim_start();
    }
    let input = Input {
        source: source.clone(),
        words,
        trivia: Vec::new(),
        errors: Vec::new(),
        end,
        is_lexed: false,
    };
    let input = input.setting_trivia_aside(&grammar.trivia());
    if mistakes.is_empty() { Ok(input) } else { Err(mistakes) }
}

fn unknown(grammar: &Grammar, word: &str, spellings: &BTreeMap<String, TokenId>) -> Diagnostic {
    if word == grammar.name(TokenId::ERROR) {
        Diagnostic::error("`error` is never input: only recovery makes it")
    } else if grammar.nonterminals.iter().any(|nonterminal| nonterminal.name == word) {
        Diagnostic::error(format!("`{word}` is a nonterminal, not a token"))
    } else {
        Diagnostic::error(format!("the grammar has no token `{word}`"))
            .suggest(word, spellings.keys().map(String::as_str))
    }
}
