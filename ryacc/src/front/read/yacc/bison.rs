//! The directives of Bison and of other yaccs that the native notation does without.

use std::num::NonZeroU32;

use ryacc_common::code::{Fragment, Language, check_rust, is_word_character};
use ryacc_common::{Cursor, Diagnostic, Span};

use super::rules;
use crate::front::read::reader::{Read, Reader};
use crate::front::syntax::{
    Alternative, Annotation, AnnotationKind, DeclarationKind, Dialect, Host, Name, Setting,
    unsupported,
};

/// These name files, shape the C interface, or free and print values, which Rust does by itself.
pub const MEANINGLESS: &str = "%debug %defines %destructor %error-verbose %file-prefix \
    %fixed-output-files %header %ident %language %lex-param %locations %name-prefix %no-lines \
    %output %printer %pure-parser %require %skeleton %token-table %union %yacc";

/// Reads what follows `directive`, and says whether it is one of these.
pub fn read(reader: &mut Reader, directive: &str, start: usize) -> Read<bool> {
    match directive {
        "%code" => return code(reader, start).map(|()| true),
        "%initial-action" => {
            let code = reader.bracketed("{")?;
            reader.declare(start, DeclarationKind::InitialAction(code));
            return Ok(true);
        }
        _ if MEANINGLESS.split(' ').any(|known| known == directive) => {}
        _ => return Ok(false),
    }
    skip_arguments(reader)?;
    if directive == "%skeleton" && reader.text(reader.span_from(start)).contains("glr") {
        reader.declare(start, DeclarationKind::Setting(Setting::Glr));
    } else {
        reader.pass_over(start);
    }
    Ok(true)
}

fn skip_arguments(reader: &mut Reader) -> Read {
    while !rules::at_rule(reader) {
        if reader.at("{") {
            reader.bracketed("{")?;
        } else if reader.at_symbol() {
            reader.symbol()?;
        } else if reader.eat("<") {
            if !reader.at(">") {
                reader.type_until(|reader| reader.at(">"))?;
            }
            reader.expect(">")?;
        } else if !reader.eat("=") && !reader.eat(",") {
            break;
        }
    }
    Ok(())
}

/// `%code { … }` or `%code requires { … }`.
fn code(reader: &mut Reader, start: usize) -> Read {
    let qualifier = reader.at_name().then(|| reader.name("a qualifier")).transpose()?;
    let items = reader.bracketed("{")?;
    // A skeleton may have places of its own, for code that is no items.
    if let Some(Name { text, span }) = qualifier
        && !["requires", "provides", "top", "imports"].contains(&&*text)
        && reader.spec.host == Host::Rust
        && check_rust(Fragment::Items, &items.text, 0).is_err()
    {
        let consequence = "only items can be added to the parser; keep its state in a `%param`";
        let place = Span::new(start, span.end());
        reader.spec.unsupported.push(unsupported(&format!("%code {text}"), place, consequence));
        reader.pass_over(start);
    } else {
        reader.declare(start, DeclarationKind::Items(items));
    }
    Ok(())
}

/// `%parse-param {…} {…}`, where each block is Rust's `name: T` or else another language's.
pub fn params(reader: &mut Reader, start: usize) -> Read {
    while reader.at("{") {
        let block = reader.bracketed("{")?;
        let mut inside = Cursor::within(reader.cursor.source(), block.span);
        inside.skip_white_space();
        let name_start = inside.offset();
        let text = inside.eat_while(is_word_character).to_owned();
        let name = Name { text, span: inside.span_from(name_start) };
        inside.skip_white_space();
        if reader.spec.host.language() == Language::Rust && inside.eat(":") && !inside.at(":") {
            let ty = reader.code(Span::new(inside.offset(), block.span.end()));
            reader.declare(start, DeclarationKind::Param { name, ty });
        } else if !reader.at("{") {
            reader.pass_over(start);
        }
    }
    Ok(())
}

/// Reads an annotation of `alternative`, if one comes next.
pub fn annotation(reader: &mut Reader, alternative: &mut Alternative) -> Read<bool> {
    let start = reader.offset();
    let kind = if reader.eat_directive("%dprec") {
        let rank = u32::try_from(reader.number()?).ok().and_then(NonZeroU32::new);
        let error = || Diagnostic::error("`%dprec` needs a number from 1 up");
        AnnotationKind::Dprec(rank.ok_or_else(|| error().at(reader.span_from(start)))?)
    } else if reader.eat_directive("%merge") {
        let function = super::declarations::type_tag(reader)?;
        AnnotationKind::Merge(function.ok_or_else(|| reader.expected("`<`, a function and `>`"))?)
    } else if reader.eat_directive("%expect") {
        AnnotationKind::Expect(reader.number()?)
    } else if reader.eat_directive("%expect-rr") {
        AnnotationKind::ExpectRr(reader.number()?)
    } else if reader.eat("%?") {
        reader.bracketed("{")?;
        let consequence =
            "no code runs until one reading is left; choose with `%dprec` or `%merge`";
        reader.lacks("%?", start, consequence);
        return Ok(true);
    } else {
        return Ok(false);
    };
    alternative.annotations.push(Annotation { kind, span: reader.span_from(start) });
    Ok(true)
}

/// Before POSIX, an action was written `= { … }`.
pub fn skip_equals_before_action(reader: &mut Reader) {
    let after_sign = reader.cursor.rest().strip_prefix('=');
    if after_sign.is_some_and(|rest| rest.trim_start().starts_with('{')) {
        reader.eat("=");
    }
}

/// Passes over what may stand between the symbols of a rule and means nothing.
pub fn skip_filler(reader: &mut Reader) -> bool {
    (reader.spec.dialect == Dialect::Bison && reader.eat(",")) || skip_line_directive(reader)
}

/// Passes over a `#line` that a preprocessor has left.
pub fn skip_line_directive(reader: &mut Reader) -> bool {
    let found = reader.cursor.at_line_start() && reader.at("#line ");
    if found {
        reader.cursor.eat_line();
        reader.advance();
    }
    found
}
