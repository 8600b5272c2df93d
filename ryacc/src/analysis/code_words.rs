//! What a word of the user's code may be, judged by its neighbours. The code may be half typed and in
//! any language, so it is not parsed.

use ryacc_common::code::{Language, is_word_character, words};
use ryacc_common::{Source, Span};

/// The word that `text` ends in, but for blanks.
pub fn last_word(text: &str) -> &str {
    let text = text.trim_end();
    &text[text.trim_end_matches(is_word_character).len()..]
}

/// The `Token` of `Token::`, or the `sym` of `sym.`, if `before` ends so.
pub fn qualifier(before: &str) -> Option<&str> {
    let before = before.trim_end();
    let is_range = before.ends_with("..");
    before.strip_suffix("::").or(before.strip_suffix('.').filter(|_| !is_range)).map(last_word)
}

/// Whether `before` ends where a value is returned.
pub fn is_returned(before: &str) -> bool {
    last_word(before.trim_end_matches(['(', ' '])) == "return"
}

/// The words that could be the names of tokens: `Token::NUM`, `return NUM;`, `sym.NUM`, `make_NUM`.
pub fn token_words(source: &Source, code: &[Span], language: Language) -> Vec<Span> {
    let text = source.text();
    let renamed = text.match_indices("Token as ").map(|(at, found)| &text[at + found.len()..]);
    let aliases: Vec<_> =
        renamed.filter_map(|rest| rest.split(|c| !is_word_character(c)).next()).collect();
    let imports_variants = text.contains("Token::*") || text.contains("Token::{");
    let all = code.iter().flat_map(|&code| words(source, code, language));
    let found = all.filter_map(|word| {
        let (before, name) = (&text[..word.start()], source.slice(word));
        let is_token = match (language, qualifier(before)) {
            (Language::Rust, Some(owner)) => owner == "Token" || aliases.contains(&owner),
            (Language::Rust, None) => imports_variants,
            _ => name.contains(char::is_uppercase) || is_returned(before),
        };
        let bare = name.strip_prefix("make_").filter(|_| language == Language::C).unwrap_or(name);
        is_token.then(|| Span::new(word.end() - bare.len(), word.end()))
    });
    found.collect()
}

/// The part of `word` that names a token, if `is_token` knows it. Bison's `api.token.prefix` may
/// stand before it.
pub fn token_name(
    source: &Source,
    word: Span,
    prefix: &str,
    is_token: impl Fn(&str) -> bool,
) -> Option<Span> {
    let text = source.slice(word);
    let name = text.strip_prefix(prefix).into_iter().chain([text]).find(|name| is_token(name))?;
    Some(Span::new(word.end() - name.len(), word.end()))
}

/// What a word is to a Rust struct expression or pattern around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldUse {
    /// The `a` of `Pair { a: 1 }`, which is no variable.
    Name,
    /// The `a` of `Pair { a }`, which is both a field and a variable.
    Shorthand,
}

/// `code` is the action that holds `word`.
pub fn field_use(source: &Source, code: Span, word: Span) -> Option<FieldUse> {
    let before = source.slice(Span::new(code.start(), word.start())).trim_end();
    let after = source.slice(Span::new(word.end(), code.end())).trim_start();
    let kind = match after.chars().next()? {
        ':' if !after.starts_with("::") => FieldUse::Name,
        ',' | '}' => FieldUse::Shorthand,
        _ => return None,
    };
    before.ends_with(['{', ',']).then_some(())?;
    let head = before[..=last_open(before, &[])?].strip_suffix('{')?;
    // In `if x == Kind::A { a }` the brace opens a block.
    let statement = &head[last_open(head, &[';', ',']).map_or(0, |at| at + 1)..];
    let mut keywords = statement.rsplit(|c| !is_word_character(c));
    let keyword =
        keywords.find(|word| matches!(*word, "if" | "while" | "match" | "in" | "let" | "else"));
    let is_condition = match keyword {
        Some("let") => statement.contains("if let") && statement.contains('='),
        Some("else") | None => false,
        Some(_) => !statement.contains('}'),
    };
    (last_word(head).starts_with(char::is_uppercase) && !is_condition).then_some(kind)
}

/// The offset of the last bracket in `text` that is still open, or of a later one of the `stops`.
fn last_open(text: &str, stops: &[char]) -> Option<usize> {
    let mut depth = 0;
    text.rfind(|character| {
        depth += i32::from(")]}".contains(character)) - i32::from("([{".contains(character));
        depth < 0 || depth == 0 && stops.contains(&character)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_are_told_from_variables() {
        let (name, shorthand) = (Some(FieldUse::Name), Some(FieldUse::Shorthand));
        let cases = [
            ("Pair { x, y: 1 }", shorthand),
            ("Exp::Pair { y: f(1, 2), x }", shorthand),
            ("Pair { x: 1 }", name),
            ("if a { Pair { x } } else { b }", shorthand),
            ("match a { 1 => Pair { x }, _ => b }", shorthand),
            ("if a == Kind::A { x } else { b }", None),
            ("if let Some(a) = B { x } else { b }", None),
            ("Pair { y: f(1, x, 2) }", None),
            ("Pair { y: x }", None),
            ("{ x }", None),
        ];
        for (code, expected) in cases {
            let at = code.rfind('x').unwrap();
            let found =
                field_use(&Source::new("", code), Span::new(0, code.len()), Span::new(at, at + 1));
            assert_eq!(found, expected, "{code}");
        }
    }
}
