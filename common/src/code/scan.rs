//! Finding the end of a fragment of code, and the words in it, without parsing it.

use super::literal::is_word_character;
use super::{Language, Opaque, skip_opaque};
use crate::{Cursor, Diagnostic, Source, Span};

/// Reads from the `{`, `(` or `[` at the cursor through its partner, and returns the span between
/// the two. Only that kind of bracket is counted, so a mistake with another stays inside.
pub fn skip_bracketed(cursor: &mut Cursor, language: Language) -> Result<Span, Diagnostic> {
    let opening = cursor.next_span();
    let (open, close) = match cursor.bump() {
        Some('(') => ('(', ')'),
        Some('[') => ('[', ']'),
        _ => ('{', '}'),
    };
    let mut depth = 1;
    while depth > 0 {
        if skip_opaque(cursor, language)?.is_some() {
            continue;
        }
        match cursor.bump() {
            Some(next) if next == open => depth += 1,
            Some(next) if next == close => depth -= 1,
            Some(_) => {}
            None => {
                return Err(Diagnostic::error(format!("unclosed `{open}`"))
                    .label(opening, format!("no `{close}` closes this")));
            }
        }
    }
    Ok(Span::new(opening.end(), cursor.offset() - 1))
}

/// Reads code up to the first place outside strings and comments where `stop` holds, or to the
/// end, and returns its span. What stopped it is left for the caller.
pub fn skip_until(
    cursor: &mut Cursor,
    language: Language,
    mut stop: impl FnMut(&Cursor) -> bool,
) -> Result<Span, Diagnostic> {
    let start = cursor.offset();
    while !cursor.at_end() && !stop(cursor) {
        if skip_opaque(cursor, language)?.is_none() {
            cursor.bump();
        }
    }
    Ok(cursor.span_from(start))
}

/// The identifiers, keywords and numbers in `code`, outside its strings and comments.
pub fn words(source: &Source, code: Span, language: Language) -> impl Iterator<Item = Span> {
    let mut cursor = Cursor::within(source, code);
    std::iter::from_fn(move || {
        skip_until(&mut cursor, language, |at| at.peek().is_some_and(is_word_character)).ok()?;
        let start = cursor.offset();
        (!cursor.eat_while(is_word_character).is_empty()).then(|| cursor.span_from(start))
    })
}

/// The words, literals and single signs of `code`, but that `::` is one. Comments are left out.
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

/// Whether `word` stands whole anywhere in `code`. Strings count, since `format!("{word}")` uses it.
pub fn mentions(code: &str, word: &str) -> bool {
    code.match_indices(word).any(|(start, _)| {
        !code[..start].ends_with(is_word_character)
            && !code[start + word.len()..].starts_with(is_word_character)
    })
}

/// Fails if a character of `code` outside its comments had its encoding guessed.
pub fn check_literal_encoding(
    source: &Source,
    code: Span,
    language: Language,
) -> Result<(), Diagnostic> {
    if source.check_encoding(code).is_ok() {
        return Ok(());
    }
    let mut cursor = Cursor::within(source, code);
    while !cursor.at_end() {
        let start = cursor.offset();
        match skip_opaque(&mut cursor, language)? {
            Some(Opaque::Comment) => continue,
            Some(Opaque::Literal) => {}
            None => _ = cursor.bump(),
        }
        source.check_encoding(cursor.span_from(start))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::Language::*;
    use super::*;

    #[test]
    fn brackets_in_literals_and_comments_do_not_count() {
        let actions = [
            (Rust, r###"{ '}'; '\''; b'{'; '\u{7d}'; r#"}"{"#; br"\"; "\"}"; '"' }"###),
            (Rust, "{ /* /* } */ } */ // }\n 'a: loop { break 'a } f::<'a,'b>('é') }"),
            (C, r#"{ /* /* } */ '}'; '\''; 1'000; L'}'; R"x(}")x"; "}\\"; }"#),
            (C, "{\n#if 0\ndon't\n#endif\n}"),
            (C, "{ // \\\n } \\\n } \n }"),
            (Java, "{ \"\"\"\n } \" \"\"\"; '{' }"),
            (Go, "{ `}\\`; '}' }"),
            (Sml, r#"(x' (* ) (* ) *) *) #")" "a\  \" "\^\" 'a)"#),
        ];
        for (language, action) in actions {
            let source = Source::new("a", format!("{action} }} )"));
            let inside = skip_bracketed(&mut Cursor::new(&source), language).unwrap();
            assert_eq!(source.slice(inside), &action[1..action.len() - 1]);
        }
    }

    #[test]
    fn what_is_unclosed_is_named() {
        for (text, message) in
            [("{ {}", "unclosed `{`"), ("{ \"}", "unclosed string"), ("{ /* }", "unclosed comment")]
        {
            let source = Source::new("a", text);
            assert_eq!(
                skip_bracketed(&mut Cursor::new(&source), Rust).unwrap_err().message,
                message
            );
        }
    }

    #[test]
    fn words_leave_out_strings_and_comments() {
        let source = Source::new("a", "f(\"REJECT\") /* no */ + x_1");
        let found = words(&source, Span::new(0, source.text().len()), C);
        assert!(found.map(|word| source.slice(word)).eq(["f", "x_1"]));
    }

    #[test]
    fn a_guessed_encoding_matters_outside_comments() {
        let check = |bytes: &[u8]| {
            let source = Source::from_bytes("a", bytes);
            check_literal_encoding(&source, Span::new(0, source.text().len()), Rust)
        };
        assert!(check(b"1 /* \xe9 */").is_ok());
        assert!(check(b"\"\xe9\"").is_err());
    }
}
