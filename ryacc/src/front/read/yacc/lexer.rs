//! Finding the end of `%lexer { … }`. What it holds is rlex's to read.
//!
//! Patterns have braces and quotes that do not pair, so this knows just enough of their notation to
//! pass over escapes, strings, classes and comments, and to tell where Rust begins.

use ryacc_common::code::{Language, skip_bracketed, skip_until};
use ryacc_common::{Comments, Cursor, Diagnostic, Span};

use crate::front::read::reader::{Read, Reader};
use crate::front::syntax::DeclarationKind;

pub fn read(reader: &mut Reader, start: usize) -> Read {
    let opening = reader.cursor.next_span();
    if !reader.cursor.eat("{") {
        return Err(reader.expected("`{`"));
    }
    let Some(end) = closing_brace(reader.cursor).or_else(|| lone_brace(reader.cursor)) else {
        // Nothing after it can be told from the lexer.
        reader.cursor.seek(usize::MAX);
        return Err(Diagnostic::error("unclosed `{`").label(opening, "no `}` closes this"));
    };
    reader.cursor.seek(end);
    reader.eat("}");
    reader.declare(start, DeclarationKind::Lexer(reader.code(Span::new(opening.end(), end))));
    Ok(())
}

/// `None` if the lexer has a mistake that may hide it.
fn closing_brace(mut cursor: Cursor) -> Option<usize> {
    let mut has_separator = false;
    loop {
        cursor.skip_trivia(Comments::Rust).ok()?;
        if cursor.skip_comment(Comments::Sml).ok()? {
            continue;
        }
        if cursor.eat("=>") {
            cursor.skip_trivia(Comments::Rust).ok()?;
            if cursor.at("(") || cursor.at("{") {
                skip_bracketed(&mut cursor, Language::Rust).ok()?;
            }
        } else if cursor.eat("%%") {
            (!std::mem::replace(&mut has_separator, true)).then_some(())?;
        } else if ["%type", "%arg", "%field"].iter().any(|directive| cursor.eat(directive)) {
            skip_rust_line(&mut cursor)?;
        } else {
            match cursor.bump()? {
                '}' => return Some(cursor.offset() - 1),
                '\\' if cursor.at("u{") || cursor.at("p{") || cursor.at("P{") => {
                    skip_through(&mut cursor, '}')?
                }
                '\\' => _ = cursor.bump(),
                '{' => skip_through(&mut cursor, '}')?,
                '"' => skip_through(&mut cursor, '"')?,
                '[' => skip_class(&mut cursor)?,
                _ => {}
            }
        }
    }
}

/// The first `}` that has a line to itself and a declaration or `%%` after it.
fn lone_brace(mut cursor: Cursor) -> Option<usize> {
    while !cursor.at_end() {
        let line = cursor.eat_line();
        let mut ahead = cursor;
        if line.trim() == "}" && ahead.skip_trivia(Comments::C).is_ok() && ahead.at("%") {
            return Some(cursor.offset() - line.trim_start().len());
        }
        cursor.bump();
    }
    None
}

/// Reads up to the `;` or the line end that is outside brackets, or the end of the block.
fn skip_rust_line(cursor: &mut Cursor) -> Option<()> {
    let mut depth = 0_usize;
    let mut awaits_value = false;
    let read = skip_until(cursor, Language::Rust, |at| {
        let next = at.peek().unwrap_or_default();
        let ends = depth == 0 && (matches!(next, ';' | '}') || next == '\n' && !awaits_value);
        awaits_value = next == '=' || awaits_value && next.is_whitespace();
        match next {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        ends
    });
    read.ok().map(drop)
}

/// Reads through the next `close` on the line that is not escaped.
fn skip_through(cursor: &mut Cursor, close: char) -> Option<()> {
    loop {
        match cursor.bump()? {
            '\n' => return None,
            '\\' => _ = cursor.bump(),
            '[' if close == ']' && cursor.at(":") => skip_posix_class(cursor),
            next if next == close => return Some(()),
            _ => {}
        }
    }
}

fn skip_posix_class(cursor: &mut Cursor) {
    let mut ahead = *cursor;
    ahead.eat(":");
    ahead.eat_while(|next| next.is_ascii_alphabetic() || next == '^');
    if ahead.eat(":]") {
        *cursor = ahead;
    }
}

/// A first `]` is a member, but in `[^]`, which matches anything, unless another `]` follows closely.
fn skip_class(cursor: &mut Cursor) -> Option<()> {
    let is_negated = cursor.eat("^");
    if cursor.eat("]") && is_negated {
        let mut ahead = *cursor;
        let members = ahead.eat_while(|next| !"[]\"".contains(next) && !next.is_ascii_whitespace());
        if !ahead.at("]") || members.ends_with('\\') {
            return Some(());
        }
    }
    skip_through(cursor, ']')
}

#[cfg(test)]
mod tests {
    use ryacc_common::Source;

    use super::*;

    #[test]
    fn braces_and_quotes_in_patterns_do_not_count() {
        let lexers = [
            r#" "}" => (A); \} => (B); [}"] => (C); [^]}] => (D); []}] => (E); "#,
            r#" d = [[:digit:]}]{1,3}; %% {d} \u{7d} \p{L} ' => { '}' } [^] "\"}" => ("}"); "#,
            "\n%field a: A =\n  A { b: '}' } // }\n%%\nx => {\n  f()\n}\n/* } */ (* } *)\n",
            " %type Token<'input> ",
        ];
        for lexer in lexers {
            let source = Source::new("a.y", format!("{lexer}}} %% s : '}}' {{}} ;"));
            assert_eq!(closing_brace(Cursor::new(&source)), Some(lexer.len()), "{lexer}");
        }
    }
}
