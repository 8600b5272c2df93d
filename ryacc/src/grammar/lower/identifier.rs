//! Rust identifiers for names and literals that are not.

use rustc_hash::FxHashSet;
use ryacc_common::code::is_rust_keyword;

use crate::front::syntax::Spelling;

const SIGNS: &str = "!Bang \"Quote #Hash $Dollar %Percent &Ampersand 'Apostrophe (LeftParen \
    )RightParen *Star +Plus ,Comma -Minus .Dot /Slash :Colon ;Semicolon <Less =Equals >Greater \
    ?Question @At [LeftBracket \\Backslash ]RightBracket ^Caret _Underscore `Backtick {LeftBrace \
    |Bar }RightBrace ~Tilde \nNewline \tTab \rReturn";

fn is_identifier_part(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric() || character == '_';
    }
    character.is_alphanumeric() && syn::parse_str::<syn::Ident>(&format!("a{character}")).is_ok()
}

/// `name`, with `_` for each character that Rust refuses, and after it if it is a keyword.
pub fn identifier(name: &str) -> String {
    let mut text: String =
        name.chars().map(|c| if is_identifier_part(c) { c } else { '_' }).collect();
    let may_begin = |first: char| match first {
        _ if first.is_ascii() => !first.is_ascii_digit(),
        _ => syn::parse_str::<syn::Ident>(&first.to_string()).is_ok(),
    };
    if !text.starts_with(may_begin) {
        text.insert(0, '_');
    }
    if is_rust_keyword(&text) {
        text.push('_');
    }
    text
}

/// The variant for a token: its name, or its literal spelt out, as `ColonEquals` is for `":="`.
pub fn variant(spelling: &Spelling) -> String {
    match spelling {
        Spelling::Name(name) => identifier(name),
        Spelling::Character(character) if character.is_ascii_alphanumeric() => {
            format!("Char_{character}")
        }
        Spelling::Character(character) => identifier(&spell_out(&character.to_string())),
        Spelling::String(text) => identifier(&spell_out(text)),
    }
}

fn spell_out(text: &str) -> String {
    let mut words = String::new();
    let mut in_word = false;
    for character in text.chars() {
        match SIGNS.split(' ').find_map(|sign| sign.strip_prefix(character)) {
            _ if character.is_ascii_alphanumeric() && in_word => words.push(character),
            _ if character.is_ascii_alphanumeric() => words.push(character.to_ascii_uppercase()),
            _ if in_word && matches!(character, ' ' | '_') => {}
            Some(name) => words += name,
            None if character == ' ' => words += "Space",
            None => words += &format!("U{:04X}", u32::from(character)),
        }
        in_word = character.is_ascii_alphanumeric();
    }
    words
}

/// Takes `name`, with a `_` added if it is in `taken`, and a number if that is too.
pub fn distinct(name: String, taken: &mut FxHashSet<String>) -> String {
    let (mut candidate, mut number) = (name.clone(), taken.len());
    if taken.contains(&candidate) {
        candidate.push('_');
    }
    while !taken.insert(candidate.clone()) {
        candidate = format!("{name}_{number}");
        number += 1;
    }
    candidate
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn namesakes_are_told_apart() {
        let mut taken = FxHashSet::default();
        let names = ["a", "a_3", "a", "a"].map(|name| distinct(name.to_owned(), &mut taken));
        assert_eq!(names, ["a", "a_3", "a_", "a_4"]);
    }

    #[test]
    fn every_spelling_gives_an_identifier() {
        let name = |text: &str| variant(&Spelling::Name(text.into()));
        let string = |text: &str| variant(&Spelling::String(text.into()));
        assert_eq!(
            [name("a.b-c"), name("if"), name("größe"), name("x²")],
            ["a_b_c", "if_", "größe", "x_"]
        );
        assert_eq!(
            [string(":="), string("else if"), string("self"), string("2d")],
            ["ColonEquals", "ElseIf", "Self_", "_2d"]
        );
        assert_eq!([string(""), string("λ")], ["__", "U03BB"]);
        assert_eq!(
            ['+', 'a', ' '].map(|c| variant(&Spelling::Character(c))),
            ["Plus", "Char_a", "Space"]
        );
    }
}
