//! What white space and comments do in a pattern, and where a pattern ends.

use ryacc_common::code::Language;
use ryacc_common::{Comments, Cursor};

use super::{Parser, Place};
use crate::front::dialect::Dialect;
use crate::front::read::Result;
use crate::front::read::scan::{ends_line, indentation, is_blank, name, skip_blanks};

impl Parser<'_, '_> {
    /// Skips what the notation ignores between the parts of a pattern.
    pub(super) fn skip_layout(&mut self) -> Result {
        self.skip(false)
    }

    /// The same where the pattern cannot end, and so may go on below.
    pub(super) fn skip_layout_before_operand(&mut self) -> Result {
        self.skip(true)
    }

    fn skip(&mut self, needs_operand: bool) -> Result {
        loop {
            self.resume();
            let start = self.cursor.offset();
            match self.dialect {
                Dialect::MlLex => self.cursor.skip_white_space(),
                Dialect::Flex if self.cursor.eat("(?#") => {
                    self.cursor.eat_while(|next| next != ')');
                    self.cursor.bump();
                }
                Dialect::Flex if self.extended => self.cursor.skip_trivia(Comments::C)?,
                Dialect::Flex | Dialect::JLex => {}
                Dialect::Native | Dialect::JFlex => self.skip_within_item(needs_operand)?,
            }
            if self.cursor.offset() == start {
                return Ok(());
            }
        }
    }

    /// Skips blanks and then one comment, or all up to the line on which the pattern goes on.
    fn skip_within_item(&mut self, needs_operand: bool) -> Result {
        skip_blanks(&mut self.cursor);
        if self.skip_comment()? || !self.cursor.at("\n") {
            return Ok(());
        }
        let mut ahead = self.cursor;
        ahead.skip_trivia(Comments::Rust)?;
        if !ahead.at("%%") && !ahead.at_end() && (needs_operand || self.continues_at(ahead)) {
            self.cursor.skip_white_space();
            while self.skip_comment()? {
                self.cursor.skip_white_space();
            }
        }
        Ok(())
    }

    /// `a/*` is never trailing context, since `*` cannot begin one.
    fn skip_comment(&mut self) -> Result<bool> {
        let start = self.cursor.offset();
        let found = self.cursor.skip_comment(Comments::Rust)?;
        self.reader.file.remarks.extend(found.then(|| self.cursor.span_from(start)));
        Ok(found)
    }

    /// Whether a line that begins at `next` belongs to the pattern above it.
    fn continues_at(&self, next: Cursor) -> bool {
        if self.dialect == Dialect::JFlex {
            return next.rest().starts_with(|first| "|\"!~()*+?$^.[/{".contains(first))
                || at_predefined_class(&next)
                || next.at("\\R");
        }
        indentation(&next) > self.indentation
            || next.rest().starts_with(['|', ')'])
            || next.at(if self.place == Place::Rule { "=>" } else { ";" })
    }

    pub(super) fn at_end(&self) -> bool {
        let cursor = &self.cursor;
        let Some(next) = cursor.peek() else { return true };
        let mut after = *cursor;
        after.bump();
        match (self.dialect, next) {
            (_, '\n') => true,
            (Dialect::Flex | Dialect::JLex, _) => is_blank(next),
            (Dialect::JFlex, '|') => {
                self.place == Place::Rule
                    && after.rest().trim_start_matches(is_blank).starts_with('\n')
            }
            (Dialect::JFlex, '{') => self.at_jflex_action(),
            (Dialect::JFlex, _) => false,
            (Dialect::Native, ';') => self.place == Place::Definition || ends_line(&after),
            (_, ';') => true,
            _ => cursor.at("=>"),
        }
    }

    /// Whether a `{` opens an action, and not `{name}` or `{n,m}`.
    fn at_jflex_action(&self) -> bool {
        let mut ahead = self.cursor;
        ahead.bump();
        skip_blanks(&mut ahead);
        let name = name(&mut ahead);
        let counts = ahead.eat_while(|next| next.is_ascii_digit() || next == ',' || is_blank(next));
        if name.is_none() && counts.is_empty() || !ahead.eat("}") {
            return true;
        }
        // In Rust, `{ Name }` and `{ 1 }` are actions too, unless one follows.
        let is_defined = name.is_some_and(|name| self.reader.macros.knows(&name.text));
        let stands_alone =
            self.cursor.previous().is_some_and(char::is_whitespace) && ends_line(&ahead);
        self.reader.file.language == Language::Rust
            && self.place == Place::Rule
            && stands_alone
            && !is_defined
    }

    pub(super) fn at_end_of_sequence(&mut self) -> Result<bool> {
        Ok(match self.cursor.peek() {
            Some('|' | ')') => true,
            Some('/') => self.dialect != Dialect::JLex,
            Some('$') => self.at_final_dollar()?,
            _ => self.at_end(),
        })
    }

    /// Whether nothing follows the `$` at the cursor. Only then is it an anchor.
    fn at_final_dollar(&mut self) -> Result<bool> {
        let saved = (self.cursor, self.suspended.clone());
        self.cursor.bump();
        self.skip_layout()?;
        let is_final = self.at_end();
        (self.cursor, self.suspended) = saved;
        Ok(is_final)
    }
}

/// Whether one of JFlex's classes comes next: it ignores all white space before one.
pub(super) fn at_predefined_class(cursor: &Cursor) -> bool {
    const CLASSES: &str = "\\d \\D \\s \\S \\w \\W \\p{ \\P{ [:jletter:] [:jletterdigit:] \
        [:letter:] [:digit:] [:uppercase:] [:lowercase:]";
    CLASSES.split(' ').any(|class| cursor.at(class))
}
