//! The definitions of flex and JLex, which are text that is pasted in at each use.
//!
//! Nearly always that text is a pattern by itself, and pasting it is the same as grouping it. Such
//! a use stays a reference by name, which `convert` can keep. Only the others are really pasted:
//! JLex's `a|b` before more, flex's `^a` or `a$`, and whatever does not parse alone.

use rustc_hash::FxHashMap;
use ryacc_common::{Cursor, Diagnostic, Span};

use super::{Compatibility, Parser, Place};
use crate::front::dialect::Dialect;
use crate::front::read::Result;
use crate::front::read::reader::Reader;
use crate::front::read::scan::{ends_line, name};
use crate::front::syntax::{Definition, Expr, ExprKind, Name};
use crate::limits::Limit;

#[derive(Default)]
pub struct Macros {
    declared: Vec<(Name, Span)>,
    by_name: FxHashMap<String, Macro>,
    /// How much text has been pasted in the whole file.
    pasted: usize,
}

#[derive(Clone, Copy)]
struct Macro {
    text: Span,
    shape: Shape,
}

/// How tightly a macro's text holds together.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Atom,
    Sequence,
    Choice,
    /// Not known to be a pattern.
    Text,
}

/// How one use of a macro is read.
enum Use {
    ByName,
    /// Its text, as if in parentheses.
    Parenthesised,
    /// Its text, as if written there.
    Bare,
}

impl Macros {
    pub fn declare(&mut self, name: Name, text: Span) {
        self.by_name.insert(name.text.clone(), Macro { text, shape: Shape::Text });
        self.declared.push((name, text));
    }

    /// Records a definition that is never pasted.
    pub fn mention(&mut self, name: &Name) {
        self.by_name.insert(name.text.clone(), Macro { text: name.span, shape: Shape::Atom });
    }

    pub fn knows(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }
}

impl Reader<'_> {
    /// Makes definitions of the declared macros. A mistake in one is reported only if it is used.
    pub fn parse_macros(&mut self) {
        let (resume_at, declared) = (self.cursor, std::mem::take(&mut self.macros.declared));
        // The first round finds the shapes, so that the second keeps forward references by name.
        for is_last_round in [false, true] {
            for (name, text) in &declared {
                let expr = self.parse_macro(*text);
                if let Some(known) =
                    self.macros.by_name.get_mut(&name.text).filter(|known| known.text == *text)
                {
                    known.shape = expr.as_ref().map_or(Shape::Text, shape);
                }
                if is_last_round {
                    self.file.definitions.push(Definition { name: name.clone(), expr });
                }
            }
            self.macros.pasted = 0;
        }
        self.cursor = resume_at;
    }

    fn parse_macro(&mut self, text: Span) -> Option<Expr> {
        let start = Cursor::within(self.cursor.source(), text);
        self.cursor = start;
        let expr = self.definition_body(&start).ok()?;
        (!start.at("^") && ends_line(&self.cursor)).then_some(expr)
    }

    /// Whether `{name}` comes next.
    pub fn at_reference(&self) -> bool {
        reference(&mut { self.cursor }).is_some()
    }
}

fn shape(expr: &Expr) -> Shape {
    match &expr.kind {
        ExprKind::Choice(_) => Shape::Choice,
        ExprKind::Unit(_) | ExprKind::Dot | ExprKind::Class(_) | ExprKind::Group(_) => Shape::Atom,
        _ => Shape::Sequence,
    }
}

/// Reads `{name}`, if that comes next.
pub(super) fn reference(cursor: &mut Cursor) -> Option<Name> {
    let mut ahead = *cursor;
    ahead.eat("{").then_some(())?;
    ahead.eat_while(|next| next == ' ');
    let name = name(&mut ahead)?;
    ahead.eat_while(|next| next == ' ');
    ahead.eat("}").then(|| *cursor = ahead)?;
    Some(name)
}

impl Parser<'_, '_> {
    /// Goes back to where macros were used, once their text has been read.
    pub(super) fn resume(&mut self) {
        while self.cursor.at_end()
            && let Some((cursor, _)) = self.suspended.pop()
        {
            self.cursor = cursor;
        }
    }

    /// Pastes the macros that begin a rule and are not patterns, since one may hold the `^`.
    pub(super) fn paste_leading_macros(&mut self) -> Result {
        let mut ahead = self.cursor;
        while let Some(name) = reference(&mut ahead)
            && let Some(known) = self.reader.macros.by_name.get(&name.text)
            && self.cursor.source().slice(known.text).starts_with('^')
        {
            self.cursor = ahead;
            self.paste(&name)?;
            ahead = self.cursor;
        }
        Ok(())
    }

    /// Adds the use of a definition, just read, to the `parts` of a sequence.
    pub(super) fn use_definition(&mut self, name: Name, parts: &mut Vec<Expr>) -> Result {
        let span = Span::new(name.span.start() - 1, self.cursor.offset());
        let known = self.reader.macros.by_name.get(&name.text).copied();
        let kind = match known.map_or(Use::ByName, |known| self.use_of(known, parts.is_empty())) {
            Use::ByName => ExprKind::Reference(name),
            Use::Parenthesised => ExprKind::Group(self.pasted_group(&name)?.into()),
            Use::Bare => {
                if known.is_some_and(|known| known.shape != Shape::Text) {
                    self.unlike_jflex(span, "pastes a definition without parentheses");
                }
                self.paste(&name)?;
                return self.nested(|parser| parser.atom(parts));
            }
        };
        parts.push(Expr::new(kind, span)?);
        Ok(())
    }

    fn use_of(&self, Macro { text, shape }: Macro, begins_sequence: bool) -> Use {
        let text = self.cursor.source().slice(text);
        match (self.dialect, shape) {
            (_, Shape::Atom) => Use::ByName,
            (Dialect::JLex, _) if self.holds_together(shape, begins_sequence) => Use::ByName,
            (Dialect::JLex, _) => Use::Bare,
            _ if self.flex_omits_parentheses(text, begins_sequence) => Use::Bare,
            (_, Shape::Text) if text.contains('/') => Use::Bare,
            (_, Shape::Text) => Use::Parenthesised,
            _ => Use::ByName,
        }
    }

    /// flex leaves them out wherever they might enclose an anchor or trailing context.
    fn flex_omits_parentheses(&self, text: &str, begins_sequence: bool) -> bool {
        let outer = self.suspended.iter().rev().map(|(cursor, _)| cursor);
        let next = std::iter::once(&self.cursor).chain(outer).find_map(Cursor::peek);
        let ends_tail =
            self.in_tail && !self.extended && next.is_some_and(|next| next.is_ascii_whitespace());
        text.starts_with('^')
            || text.ends_with('$')
            || ends_tail && !begins_sequence
            || self.reader.compatibility == Compatibility::Lex
    }

    /// Whether text of this shape, pasted bare just before the cursor, is read as one group.
    fn holds_together(&self, shape: Shape, begins_sequence: bool) -> bool {
        // What follows the end of a macro's text is not known yet.
        let is_seen = !self.cursor.at_end() || self.suspended.is_empty();
        match shape {
            Shape::Text => false,
            Shape::Atom => true,
            Shape::Sequence => is_seen && !self.cursor.rest().starts_with(['*', '+', '?']),
            // A definition that is only `{name}` must have the shape of that one.
            Shape::Choice => {
                let is_delimited = self.cursor.rest().starts_with(['|', ')'])
                    || self.at_end() && self.place == Place::Rule;
                is_seen && begins_sequence && is_delimited
            }
        }
    }

    /// Reads a macro's text as if it stood in parentheses.
    fn pasted_group(&mut self, name: &Name) -> Result<Expr> {
        self.paste(name)?;
        let outer = std::mem::take(&mut self.suspended);
        self.enclosing.extend(outer.last().map(|(_, text)| *text));
        let expr = self.nested(Self::whole_choice);
        self.enclosing.pop();
        self.suspended = outer;
        let expr = expr?;
        if !ends_line(&self.cursor) {
            return Err(Diagnostic::error("a blank ends a pattern in flex")
                .at(self.cursor.next_span())
                .label(name.span, "in the definition used here")
                .help("to match it, write `\" \"`"));
        }
        self.cursor.eat_line();
        Ok(expr)
    }

    /// Goes on reading in the text of a macro.
    pub(super) fn paste(&mut self, name: &Name) -> Result {
        let Some(&Macro { text, .. }) = self.reader.macros.by_name.get(&name.text) else {
            return Err(name.undefined());
        };
        let mut open = self.suspended.iter().map(|(_, open)| open).chain(&self.enclosing);
        if open.any(|open| *open == text) {
            return Err(name.circular());
        }
        self.reader.macros.pasted += text.range().len() + self.suspended.len() + 1;
        if self.reader.macros.pasted > Limit::Expansion.value() {
            return Err(Limit::Expansion.exceeded(self.reader.cursor.next_span()));
        }
        self.suspended.push((self.cursor, text));
        self.cursor = Cursor::within(self.cursor.source(), text);
        Ok(())
    }
}
