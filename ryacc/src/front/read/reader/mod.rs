//! The words, brackets and comments that all notations share.
//!
//! Between calls the cursor rests on a token: white space and comments are read with the token
//! before them. `end` remembers where that token ended, so adjacency can still be told.

mod literal;
mod words;

use ryacc_common::code::{is_word_character, skip_bracketed, skip_until};
use ryacc_common::{Comments, Cursor, Diagnostic, Diagnostics, Source, Span, unexpected_character};

use crate::front::syntax::{
    Alternative, Code, Comment, Declaration, DeclarationKind, Dialect, Host, Spec, unsupported,
};

pub type Read<T = ()> = Result<T, Diagnostic>;

/// A spec under construction, and the place that reading has reached.
pub struct Reader<'s> {
    pub cursor: Cursor<'s>,
    /// Where the last token ended.
    pub end: usize,
    pub spec: Spec,
    pub diagnostics: Diagnostics,
}

impl<'s> Reader<'s> {
    pub fn new(source: &'s Source, dialect: Dialect, host: Host) -> Self {
        let spec = Spec { dialect, host, ..Spec::default() };
        Self { cursor: Cursor::new(source), end: 0, spec, diagnostics: Diagnostics::new() }
    }

    pub fn offset(&self) -> usize {
        self.cursor.offset()
    }

    /// The tokens read since `start`.
    pub fn span_from(&self, start: usize) -> Span {
        Span::new(start, self.end.max(start))
    }

    pub fn text(&self, span: Span) -> &'s str {
        self.cursor.source().slice(span)
    }

    pub fn code(&self, span: Span) -> Code {
        Code { text: self.text(span).to_owned(), span }
    }

    /// Whether there is no more to read, or no point in it.
    pub fn is_done(&self) -> bool {
        self.cursor.at_end() || self.diagnostics.is_full()
    }

    /// Whether `text` comes next with no space before it.
    pub fn touches(&self, text: &str) -> bool {
        self.offset() == self.end && self.at(text)
    }

    pub fn at(&self, text: &str) -> bool {
        self.cursor.at(text)
    }

    fn comments(&self) -> Comments {
        if self.spec.dialect == Dialect::MlYacc { Comments::Sml } else { Comments::C }
    }

    /// Ends a token that was read from the cursor, and moves to the next.
    pub fn advance(&mut self) {
        self.end = self.offset();
        loop {
            self.cursor.skip_white_space();
            let start = self.offset();
            match self.cursor.skip_comment(self.comments()) {
                Ok(true) => self.keep_comment(self.cursor.span_from(start)),
                Ok(false) if self.skip_pasted_blank() => {}
                Ok(false) => return,
                Err(error) => self.fail(error, start),
            }
        }
    }

    /// A blank that is not ASCII is a mistake, but what was meant is clear.
    fn skip_pasted_blank(&mut self) -> bool {
        let is_blank = |c: &char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}');
        let Some(blank) = self.cursor.peek().filter(is_blank) else { return false };
        self.diagnostics.push(unexpected_character(blank, self.offset()));
        self.cursor.eat_while(|next| next == blank);
        true
    }

    /// Keeps the comment at `span`, which has just been read.
    pub fn keep_comment(&mut self, span: Span) {
        let whole = self.text(span);
        let is_line = whole.starts_with("//");
        let text = whole[2..whole.len() - if is_line { 0 } else { 2 }].to_owned();
        let before = self.text(Span::new(0, span.start())).trim_end_matches([' ', '\t']);
        let is_trailing = !before.is_empty() && !before.ends_with('\n');
        let blanks = { self.cursor }.eat_while(|next| next.is_ascii_whitespace());
        let stands_apart = blanks.matches('\n').count() > 1;
        self.spec.comments.push(Comment { text, span, is_line, is_trailing, stands_apart });
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.cursor.eat(text);
        if found {
            self.advance();
        }
        found
    }

    pub fn expect(&mut self, text: &str) -> Read {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// The error for whatever comes next, where `what` should.
    pub fn expected(&self, what: &str) -> Diagnostic {
        let error = |found: &str| Diagnostic::error(format!("expected {what}, found {found}"));
        let Some(next) = self.cursor.peek() else {
            return error("the end of the file").at(Span::at(self.end));
        };
        if !next.is_ascii_graphic() && !next.is_alphanumeric() {
            return unexpected_character(next, self.offset());
        }
        let mut ahead = self.cursor;
        let is_compound =
            ["%%", "%{", "%}", "{:", ":}", "::=", "->"].iter().any(|sign| ahead.eat(sign));
        if !is_compound && ahead.bump().is_some_and(|first| first == '%' || first.is_alphanumeric())
        {
            ahead.eat_while(|c| is_word_character(c) || c == '-');
        }
        let span = ahead.span_from(self.offset());
        error(&format!("`{}`", self.text(span))).at(span)
    }

    /// Records `error`, and that the text since `start` was not understood.
    pub fn fail(&mut self, error: Diagnostic, start: usize) {
        self.diagnostics.push(error);
        self.spec.skipped.push(self.cursor.span_from(start));
    }

    /// Reads the code between `open`, which is a bracket, and its partner.
    pub fn bracketed(&mut self, open: &str) -> Read<Code> {
        if !self.at(open) {
            return Err(self.expected(&format!("`{open}`")));
        }
        let inside = skip_bracketed(&mut self.cursor, self.spec.host.language());
        self.advance();
        Ok(self.code(inside?))
    }

    /// Reads the code between `open`, which comes next, and `close`.
    pub fn delimited(&mut self, open: &str, close: &str) -> Read<Code> {
        let opening = Span::new(self.offset(), self.offset() + open.len());
        if !self.cursor.eat(open) {
            return Err(self.expected(&format!("`{open}`")));
        }
        let inside = skip_until(&mut self.cursor, self.spec.host.language(), |at| at.at(close))?;
        if !self.eat(close) {
            let error = Diagnostic::error(format!("unclosed `{open}`"));
            return Err(error.label(opening, format!("no `{close}` closes this")));
        }
        Ok(self.code(inside))
    }

    /// Reads a type up to the first place outside its brackets where `stop` holds.
    pub fn type_until(&mut self, stop: impl Fn(&Self) -> bool) -> Read<Code> {
        let start = self.offset();
        // Within other brackets, `<` and `>` may be operators, as in `[u8; 1 << 2]`.
        let (mut angles, mut brackets) = (0_usize, 0_usize);
        while !self.cursor.at_end() && (angles + brackets > 0 || !stop(self)) {
            let is_remainder = |next: char| brackets > 0 && (next == ' ' || next.is_ascii_digit());
            if self.at("%") && !self.cursor.peek_second().is_some_and(is_remainder) {
                break;
            }
            if self.cursor.eat_while(is_word_character).is_empty() && !self.eat_arrow() {
                match self.cursor.bump() {
                    Some('(' | '[' | '{') => brackets += 1,
                    Some(')' | ']' | '}') => brackets = brackets.saturating_sub(1),
                    Some('<') if brackets == 0 => angles += 1,
                    Some('>') if brackets == 0 => angles = angles.saturating_sub(1),
                    _ => {}
                }
            }
            self.advance();
        }
        if self.offset() == start {
            return Err(self.expected("a type"));
        }
        Ok(self.code(self.span_from(start)))
    }

    /// Reads `->`, or the `<-` of a channel in Go, which no digit follows as in Rust's `Shift<-1>`.
    fn eat_arrow(&mut self) -> bool {
        let after = self.cursor.rest().strip_prefix("<-").map(str::trim_start);
        let is_channel = after.is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()));
        self.cursor.eat(if is_channel { "<-" } else { "->" })
    }

    /// Whether a line ends between the last token and the next.
    pub fn at_new_line(&self) -> bool {
        self.text(Span::new(self.end, self.offset())).contains('\n')
    }

    /// Passes over one token, whatever it is.
    pub fn skip_token(&mut self) {
        let start = self.offset();
        match self.spec.dialect {
            Dialect::Cup if self.at("{:") => _ = self.delimited("{:", ":}"),
            Dialect::MlYacc if self.at("(") => _ = self.bracketed("("),
            _ if self.at("{") => _ = self.bracketed("{"),
            _ if self.at_symbol() => _ = self.symbol(),
            _ => {}
        }
        if self.offset() == start {
            self.cursor.bump();
        }
        if self.end <= start {
            self.advance();
        }
    }

    /// Runs `read`. If it fails, reports that and passes over tokens until `resume` holds.
    pub fn recovering(
        &mut self,
        resume: impl Fn(&Self) -> bool,
        read: impl FnOnce(&mut Self) -> Read,
    ) {
        let start = self.offset();
        if let Err(error) = read(self) {
            while !self.is_done() && (self.offset() == start || !resume(self)) {
                self.skip_token();
            }
            self.fail(error, start);
        }
    }

    /// Reads alternatives, the first after `opening` and the others after `|`. `read` is given the
    /// place of that sign, and a mistake costs only the text up to where `at_end` holds.
    pub fn alternatives(
        &mut self,
        mut opening: &str,
        at_end: fn(&Self) -> bool,
        mut read: impl FnMut(&mut Self, Span) -> Read<Alternative>,
    ) -> Vec<Alternative> {
        let mut alternatives = Vec::new();
        while self.at(opening) {
            let sign = Span::new(self.offset(), self.offset() + opening.len());
            self.eat(std::mem::replace(&mut opening, "|"));
            self.recovering(at_end, |reader| read(reader, sign).map(|one| alternatives.push(one)));
        }
        alternatives
    }

    /// Adds the declaration that was read since `start`.
    pub fn declare(&mut self, start: usize, kind: DeclarationKind) {
        self.spec.declarations.push(Declaration { kind, span: self.span_from(start) });
    }

    /// Notes that what was read since `start` means nothing in Rust.
    pub fn pass_over(&mut self, start: usize) {
        let text = self.text(self.span_from(start)).to_owned();
        self.declare(start, DeclarationKind::PassedOver(text));
    }

    /// Notes that `feature`, read since `start`, is one that ryacc lacks.
    pub fn lacks(&mut self, feature: &str, start: usize, consequence: &str) {
        self.spec.unsupported.push(unsupported(feature, self.span_from(start), consequence));
    }
}
