//! The directives of each notation, with what they mean.

use ryacc_common::Span;

use crate::analysis::index::span_at;
use crate::grammar::Dialect;
use crate::tools::lsp::snapshot::Snapshot;

#[derive(Clone, Copy)]
pub struct Directive {
    /// How it is written. It begins with its name.
    pub form: &'static str,
    pub meaning: &'static str,
}

impl Directive {
    pub fn name(self) -> &'static str {
        self.form.split(' ').next().unwrap_or_default()
    }
}

/// A section for each notation, and in it a line for each directive: its form, ` — `, its meaning.
const TABLE: &str = include_str!("directives.txt");

pub fn section(title: &str) -> impl Iterator<Item = Directive> {
    let lines =
        TABLE.lines().skip_while(move |line| line.strip_prefix("# ") != Some(title)).skip(1);
    lines
        .map_while(|line| line.split_once(" — "))
        .map(|(form, meaning)| Directive { form, meaning })
}

/// Whether a lexer's notation holds at `offset`.
pub fn is_in_lexer(file: &Snapshot, offset: usize) -> bool {
    span_at(file.index().lexer.as_slice(), offset).is_some()
}

/// Those that can stand at `offset`. Every notation may use the native ones too.
pub fn available(file: &Snapshot, offset: usize) -> Vec<Directive> {
    use ryacc_lex::Dialect as Lexer;
    let sections: &[_] = match (file.analysis().map(|it| it.spec().dialect), file.lexer_dialect()) {
        (None, Lexer::Flex) => &["flex", "lexer"],
        (None, Lexer::JLex | Lexer::JFlex) => &["JFlex", "lexer"],
        (None, Lexer::MlLex) => &["ML-Lex", "lexer"],
        _ if is_in_lexer(file, offset) => &["lexer"],
        (Some(Dialect::Bison), _) => &["grammar", "yacc", "Bison"],
        (Some(Dialect::Cup), _) => &["CUP", "grammar"],
        (Some(Dialect::MlYacc), _) => &["ML-Yacc", "grammar"],
        _ => &["grammar", "yacc"],
    };
    sections.iter().flat_map(|title| section(title)).collect()
}

pub fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '-' | '_')
}

/// The directive that the cursor is on.
pub fn at(file: &Snapshot, offset: usize) -> Option<(Span, Directive)> {
    let text = file.source().text();
    let start = match text[offset..].starts_with('%') {
        true => offset,
        false => text[..offset].trim_end_matches(is_name_character).strip_suffix('%')?.len(),
    };
    let span = Span::new(
        start,
        text.len() - text[start + 1..].trim_start_matches(is_name_character).len(),
    );
    let is_code = [&file.index().code, &file.index().comments]
        .iter()
        .any(|it| span_at(it, start + 1).is_some());
    let mut known = available(file, offset).into_iter().filter(|_| !is_code);
    Some((span, known.find(|directive| directive.name() == &text[span.range()])?))
}
