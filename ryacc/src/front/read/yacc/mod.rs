//! The native notation, and Bison's and POSIX yacc's, which it extends:
//! declarations, `%%`, rules, and perhaps `%%` and more code.

mod bison;
mod declarations;
mod lexer;
mod rules;
mod settings;
mod slips;
mod terms;
mod value_types;

use ryacc_common::{Diagnostic, Span};

pub use self::declarations::declaration;
#[cfg(feature = "inspect")]
pub use self::value_types::union_members;
use super::reader::Reader;
use crate::front::syntax::Host;

pub fn read(reader: &mut Reader) {
    reader.advance();
    let at_declaration = |reader: &Reader| {
        reader.at("%") || (reader.cursor.at_line_start() && rules::at_rule(reader))
    };
    while !reader.is_done() && !reader.at("%%") && !rules::at_rule(reader) {
        if !reader.eat(";") && !bison::skip_line_directive(reader) {
            reader.recovering(at_declaration, declaration);
        }
    }
    let has_separator = separator(reader);
    rules::read(reader);
    // Where a rule has strayed among the declarations, the first `%%` is still to come.
    if !has_separator && rules::follow_separator(reader) {
        reader.eat("%%");
        rules::read(reader);
    }
    if reader.cursor.eat("%%") && !reader.cursor.rest().trim().is_empty() {
        let rest = Span::new(reader.offset(), reader.cursor.source().text().len());
        reader.spec.epilogue = Some(reader.code(rest));
    }
    if reader.spec.host == Host::Rust {
        value_types::resolve(reader.cursor.source(), &mut reader.spec);
    }
}

/// Reads the first `%%`, and says whether it was there.
fn separator(reader: &mut Reader) -> bool {
    let start = reader.offset();
    let found = reader.eat("%%");
    if !found && !reader.cursor.at_end() {
        let error = Diagnostic::error("expected `%%` before the first rule");
        let word = reader.peek_name().len().max(reader.peek_directive().len());
        reader.diagnostics.push(error.at(Span::new(start, start + word)));
    }
    reader.spec.separator = reader.span_from(if found { start } else { reader.end });
    found
}
