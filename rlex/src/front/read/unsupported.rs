//! What other tools do and rlex does not. Each is a warning, and an error on generating.

use ryacc_common::code::{Language, words};
use ryacc_common::{Diagnostic, Source, Span};

use super::reader::Reader;

pub const INSTEAD_OF_REJECT: &str =
    "merge the rules that overlap, and tell them apart in one action";

impl Reader<'_> {
    pub fn unsupported(&mut self, what: &str, span: Span, help: &str) {
        let warning = Diagnostic::warning(format!("`{what}` is not supported")).at(span).help(help);
        self.file.unsupported.push(warning);
    }

    /// Finds where the code of a flex or ML-Lex spec steers the automaton as no Rust action can.
    pub fn find_unsupported_calls(&mut self) {
        let (source, language) = (self.cursor.source(), self.file.language);
        // C's functions and macros can do so on an action's behalf.
        let helpers = self.file.user_code.iter().copied().filter(|_| language == Language::C);
        let code: Vec<_> = self.file.actions().chain(helpers).collect();
        for word in code.into_iter().flat_map(|code| words(source, code, language)) {
            if let Some(help) = replacement(source, word, language) {
                self.unsupported(source.slice(word), word, help);
            }
        }
    }
}

/// What to do in place of `word`, if it is not supported.
fn replacement(source: &Source, word: Span, language: Language) -> Option<&'static str> {
    let is_member = source.text()[..word.start()].ends_with(['.', ':', '>']);
    let is_c_call =
        language == Language::C && source.text()[word.end()..].trim_start().starts_with('(');
    match source.slice(word) {
        _ if is_member => None,
        "REJECT" => Some(INSTEAD_OF_REJECT),
        "unput" | "yyunput" if is_c_call => Some("`yy.less(n)` gives back text that was matched"),
        "input" | "yyinput" if is_c_call => {
            Some("match the text with rules in a start state of their own")
        }
        "yy_set_bol" if is_c_call => Some("use a start state in place of `^`"),
        "yypush_buffer_state" if is_c_call => Some("run a second `Lexer` on the other text"),
        _ => None,
    }
}
