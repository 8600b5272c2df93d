//! Code in any language, as tokens and statements. This is enough to know the simple actions.

use ryacc_common::code::{Language, Opaque, skip_opaque};
use ryacc_common::{Cursor, Source, Span};

/// Words, literals, and single marks but for `::`. Comments are left out.
pub fn tokens(source: &Source, code: Span, language: Language) -> Vec<&str> {
    let mut cursor = Cursor::within(source, code);
    let mut tokens = Vec::new();
    loop {
        cursor.skip_white_space();
        let start = cursor.offset();
        match skip_opaque(&mut cursor, language) {
            _ if start == code.end() => return tokens,
            Ok(Some(Opaque::Comment)) => continue,
            Ok(None) if cursor.eat_while(is_word_character).is_empty() && !cursor.eat("::") => {
                _ = cursor.bump()
            }
            _ => {}
        }
        tokens.push(source.slice(cursor.span_from(start)));
    }
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub fn is_word(token: &str) -> bool {
    token.starts_with(is_word_character)
}

/// How a token changes the depth of brackets.
pub fn nesting(token: &str) -> isize {
    match token {
        "(" | "[" | "{" => 1,
        ")" | "]" | "}" => -1,
        _ => 0,
    }
}

/// The inside of `tokens`, if they are one pair of parentheses or braces and what it holds.
pub fn inside<'a, 's>(tokens: &'a [&'s str]) -> Option<&'a [&'s str]> {
    let ["(" | "{", inside @ .., ")" | "}"] = tokens else { return None };
    let mut depth = 0;
    let stays_inside = |token: &&str| {
        depth += nesting(token);
        depth >= 0
    };
    inside.iter().all(stays_inside).then_some(inside)
}

/// The statements, each with its `;`. One that has blocks ends with the last of them.
pub fn statements<'a, 's>(tokens: &'a [&'s str]) -> Vec<&'a [&'s str]> {
    let mut statements = Vec::new();
    let (mut start, mut depth) = (0, 0);
    for (index, &token) in tokens.iter().enumerate() {
        depth += nesting(token);
        let has_blocks =
            ["{", "if", "for", "loop", "match", "switch", "try", "while"].contains(&tokens[start]);
        let goes_on = matches!(tokens.get(index + 1), Some(&("else" | "catch" | ";")));
        if index + 1 == tokens.len()
            || depth == 0 && !goes_on && (token == ";" || token == "}" && has_blocks)
        {
            statements.push(&tokens[start..=index]);
            start = index + 1;
        }
    }
    statements
}

/// Splits off a path such as `Token::PLUS` or `sym.PLUS`, as its segments.
pub fn path<'a, 's>(mut tokens: &'a [&'s str]) -> (Vec<&'s str>, &'a [&'s str]) {
    let mut segments = Vec::new();
    while let [word, rest @ ..] = tokens
        && is_word(word)
    {
        segments.push(*word);
        let ["::" | ".", rest @ ..] = rest else { return (segments, rest) };
        tokens = rest;
    }
    (segments, tokens)
}
