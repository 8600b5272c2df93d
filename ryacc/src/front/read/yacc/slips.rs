//! Warnings of text that can be read, but probably not as it was meant.

use ryacc_common::{Diagnostic, Span};

use crate::front::read::reader::Reader;
use crate::front::syntax::{Code, Term, TermKind};

/// For the name that comes next, as in `sum : term: a '+' term: b`.
pub fn rule_in_mid_line(reader: &Reader) -> Diagnostic {
    let name = reader.peek_name();
    Diagnostic::warning(format!("a new rule for `{name}` begins here"))
        .at(Span::new(reader.offset(), reader.offset() + name.len()))
        .help(format!("a label has no spaces, as in `{name}:a`; or end the rule before with `;`"))
}

pub fn typed_last_action(ty: &Code) -> Diagnostic {
    Diagnostic::warning("only a mid-rule action takes a type")
        .at(ty.span)
        .help("the last action has the type of its rule, which `%type` declares")
}

pub fn type_without_symbols(ty: &Code) -> Diagnostic {
    Diagnostic::warning("no symbol gets this type")
        .at(ty.span)
        .help("a type stands before the names that it is for")
}

/// For a `term` just read from a textbook's `E : E + T | ( E )`, whose signs are meant as tokens.
pub fn unquoted_sign(reader: &Reader, term: &Term) -> Option<Diagnostic> {
    match &term.kind {
        TermKind::Repeat { item, repetition } => {
            let sign = repetition.operator();
            let span = Span::new(term.span.end() - sign.len(), term.span.end());
            let is_infix = item.span.end() < span.start() && reader.at_symbol();
            (is_infix && matches!(item.kind, TermKind::Symbol(_))).then(|| {
                Diagnostic::warning(format!("this `{sign}` is an operator, not a token"))
                    .at(span)
                    .help(format!("write `'{sign}'` for a token, or else drop the space before it"))
            })
        }
        TermKind::Group { ty: None, alternatives } => {
            let [only] = &alternatives[..] else { return None };
            let is_named = only.node.is_some() || only.labels().next().is_some();
            let is_idle = only.action.is_none() && only.prec.is_none() && !is_named;
            let is_idle = is_idle && only.elements.len() < 2;
            is_idle.then(|| {
                Diagnostic::warning("these parentheses make a group, and are not tokens")
                    .at(term.span)
                    .help("write `'('` and `')'` for tokens")
            })
        }
        _ => None,
    }
}
