//! Whether the code in a foreign notation is Rust.
//!
//! Parsing is not proof, since `return NUM;` is C and Java too. There must be a sign of Rust, or
//! else a token type and no sign of another language.

use ryacc_common::code::{Fragment, Language, check_rust, words};
use ryacc_common::{Source, Span};

use super::reader::Reader;
use crate::front::dialect::Dialect;
use crate::front::syntax::File;

/// Words with which only Rust's items begin.
const ITEM_OPENINGS: &str = "use pub fn impl mod trait derive macro_rules";
const RUST_TYPES: &str =
    "u8 u16 u32 u64 usize i8 i16 i32 i64 isize f32 f64 bool str input Option Vec";
const FOREIGN_WORDS: &str = "BEGIN ECHO NULL System YYBEGIN fprintf null printf yybegin yyleng \
    yylength yyless yylval yymore yypushback yyterminate";

/// What the code is if it is not Rust.
pub fn of_tool(dialect: Dialect) -> Language {
    match dialect {
        Dialect::Native => Language::Rust,
        Dialect::MlLex => Language::Sml,
        Dialect::Flex => Language::C,
        Dialect::JLex | Dialect::JFlex => Language::Java,
    }
}

/// Judges a file that was read as if its code were Rust.
pub fn is_rust(reader: &Reader) -> bool {
    let (source, file) = (reader.cursor.source(), &reader.file);
    let action_words = || file.actions().flat_map(|code| words(source, code, Language::Rust));
    let has_items =
        file.user_code.iter().any(|&code| words(source, code, Language::Rust).next().is_some());
    let has_type = file.token_type.is_some_and(|ty| source.slice(ty) != "int");
    declares_rust(source, file)
        || !reader.diagnostics.has_errors()
            && !action_words().any(|word| is_foreign(source, word))
            && (has_items || has_type || action_words().any(|word| is_rust_sign(source, word)))
            && all_parses(source, file)
}

/// Whether a declaration settles the matter, so that mistakes are reported as mistakes in Rust.
fn declares_rust(source: &Source, file: &File) -> bool {
    let words = |code| words(source, code, Language::Rust);
    let has_own_type = matches!(file.dialect, Dialect::JLex | Dialect::JFlex);
    let is_rust_type =
        |ty| !has_own_type || words(ty).any(|word| is_among(source.slice(word), RUST_TYPES));
    let opens_item = |&code: &Span| {
        words(code).next().is_some_and(|word| {
            is_among(source.slice(word), ITEM_OPENINGS) && !after(source, word).starts_with('"')
        })
    };
    !file.members.is_empty()
        || file.token_type.is_some_and(is_rust_type)
        || file.user_code.iter().any(opens_item)
}

fn all_parses(source: &Source, file: &File) -> bool {
    let parses = |fragment, code| check_rust(fragment, source.slice(code), 0).is_ok();
    file.user_code.iter().all(|&code| parses(Fragment::Items, code))
        && file.actions().all(|code| parses(Fragment::Statements, code))
}

fn is_foreign(source: &Source, word: Span) -> bool {
    let (text, after) = (source.slice(word), after(source, word));
    let is_static_member = text.starts_with(char::is_uppercase) && after.starts_with('.');
    let is_call = ["yytext", "lex", "continue"].contains(&text) && after.starts_with('(');
    let is_variant = source.text()[..word.start()].ends_with("::");
    let is_cpp = text == "yy" && after.starts_with("::") || is_among(text, "cout cerr endl");
    is_cpp || !is_variant && (is_among(text, FOREIGN_WORDS) || is_static_member || is_call)
}

fn is_rust_sign(source: &Source, word: Span) -> bool {
    let after = &source.text()[word.end()..];
    after.starts_with("::")
        || after.starts_with("!(")
        || source.slice(word) == "yy" && after.starts_with('.')
}

fn is_among(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|each| each == word)
}

fn after(source: &Source, word: Span) -> &str {
    source.text()[word.end()..].trim_start()
}
