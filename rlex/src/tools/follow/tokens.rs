//! Code in any language, as tokens and statements. This is enough to know the simple actions.

use ryacc_common::code::is_word_character;
pub use ryacc_common::code::tokens;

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
